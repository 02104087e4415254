"""The least and greatest values of a function on a box: exact where they can be found, else safe.

Nothing here rests on sampling, which can miss a narrow peak.
"""

from __future__ import annotations

import contextlib
from collections.abc import Iterable, Mapping
from itertools import combinations

import sympy as sp
from sympy import Expr, S, Symbol

from ..algebra.exppoly import as_exppoly
from ..algebra.facts import Facts
from ..algebra.flat import flat, size
from ..algebra.pieces import SWITCHES, Piece, split
from ..algebra.tidy import compact
from ..algebra.zeros import linear_parts, zeros
from ..errors import HeatsymError
from .enclosures import enclosed

Range = tuple[Expr, Expr]
Box = Mapping[Symbol, Range]

_RISING = (sp.exp, sp.log, sp.sinh, sp.tanh, sp.atan, sp.asin, sp.erf, sp.floor, sp.ceiling)
_FALLING = (sp.erfc, sp.acos)
_FIXED = {sp.sin: (-1, 1), sp.cos: (-1, 1), sp.sign: (-1, 1), sp.Heaviside: (0, 1)}
_FIXED |= {sp.sech: (0, 1), sp.besselj: (-1, 1)}
_SMOOTH = (sp.exp, sp.log, sp.sin, sp.cos, sp.sinh, sp.cosh, sp.tanh, sp.atan, sp.erf, sp.erfc)
_ROOT = 12  # the highest root that SymPy may factor in
_SMALL = 60  # nodes in an expression that SymPy may factor, or take the limit of


class NoBound(Exception):
    """Not even a safe bound was found."""


class Extremes:
    """Works from what is known to be positive, and assumes nothing more."""

    def __init__(self, positive: Iterable[Expr]) -> None:
        self.positive = tuple(positive)
        self.facts = Facts(self.positive)

    def of(self, expr: Expr, box: Box) -> Range:
        """An interval, perhaps infinite, that holds every value."""
        held = [variable for variable in box if expr.has(variable)]
        if not held:
            return expr, expr
        if expr.is_Symbol:
            return box[expr]
        constant, rest = expr.as_independent(*held, as_Add=expr.is_Add)
        if rest != expr:
            return self._combined(expr.func, (constant, constant), self.of(rest, box))
        for x in held if expr.has(*SWITCHES) else ():
            pieces = self._pieces(expr, x, box)
            if pieces and pieces[0].value != expr:
                parts = (self.of(p.value, {**box, x: (p.lower, p.upper)}) for p in pieces)
                return self.hull(value for part in parts for value in part)
        if len(held) > 1:
            return self._composed(expr, box)
        with contextlib.suppress(NoBound):
            return self._by_calculus(expr, held[0], *box[held[0]])
        close = enclosed(expr, held[0], *box[held[0]])
        if close is None:
            return self._composed(expr, box)
        low, high = self.hull(close)
        with contextlib.suppress(NoBound):
            coarse = self._composed(expr, box)
            low, high = self.hull((low, coarse[0]))[1], self.hull((high, coarse[1]))[0]
        return low, high

    def hull(self, values: Iterable[Expr]) -> Range:
        found = list(dict.fromkeys(v for whole in values for v in _unpacked(whole, sp.Min, sp.Max)))
        if any(value.has(S.NaN, S.ComplexInfinity, sp.I, sp.AccumBounds) for value in found):
            raise NoBound
        return self._extreme(found, sp.Min), self._extreme(found, sp.Max)

    def _extreme(self, values: list[Expr], function: type) -> Expr:
        wanted, best = 1 if function is sp.Max else -1, []  # type: ignore[var-annotated]
        for value in (v for whole in values for v in _unpacked(whole, function)):
            signs = [self._order(value, other) for other in best]
            if 0 not in signs and -wanted not in signs:
                best = [other for other, sign in zip(best, signs, strict=True) if sign is None]
                best.append(value)
        tidy = [min(value, compact(value), key=size) for value in best]
        return tidy[0] if len(tidy) == 1 else function(*tidy, evaluate=False)

    def _order(self, first: Expr, second: Expr) -> int | None:
        if first == second:
            return 0
        if first.is_infinite or second.is_infinite:
            return int(sp.sign(first) if first.is_infinite else -sp.sign(second))
        if first.has(sp.Min, sp.Max) or second.has(sp.Min, sp.Max):
            return None
        return self.facts.proven_sign(first - second)

    def _pieces(self, expr: Expr, x: Symbol, box: Box) -> tuple[Piece, ...]:
        trial = Facts(self.positive)
        with contextlib.suppress(HeatsymError, NoBound):
            for test in _tests(expr):  # `split` would search for zeros that no formula gives
                if not _is_quadratic_in_pieces(test, x):
                    _zeros(test, x, *box[x], Facts(self.positive))
            pieces = split(expr, x, *box[x], trial, set(box) - {x}).pieces
            if not trial.assumed:
                return pieces
        return ()

    def _by_calculus(self, expr: Expr, x: Symbol, lower: Expr, upper: Expr) -> Range:
        """The values at the ends, where the slope vanishes, and where the formula has an edge."""
        calls = [call for call in expr.atoms(sp.Function, sp.Min, sp.Max) if call.has(x)]
        if size(expr) > _SMALL or not all(isinstance(call, _SMOOTH) for call in calls):
            raise NoBound
        if any(p.base.has(x) and p.exp.free_symbols for p in expr.atoms(sp.Pow)):
            raise NoBound
        edges = [call.args[0] for call in calls if isinstance(call, sp.log)]
        edges += [p.base for p in expr.atoms(sp.Pow) if not (p.exp.is_Integer and p.exp > 0)]
        trial = Facts(self.positive)
        try:
            points = [p for e in (*edges, expr.diff(x)) for p in _zeros(e, x, lower, upper, trial)]
        except HeatsymError:
            raise NoBound from None
        if any(isinstance(condition, sp.Gt) for condition in trial.assumed):
            raise NoBound
        values = [self._limit(expr, x, lower, "+"), self._limit(expr, x, upper, "-")]
        for point in points:
            sides = {self._order(point, lower), self._order(upper, point)}
            if sides & {0, -1}:
                continue
            if any(
                p.exp.is_negative and self._order(p.base, S.Zero) is None
                for p in point.atoms(sp.Pow)
            ):
                raise NoBound
            if None in sides and as_exppoly(expr, x) is None:  # it may mean nothing outside
                raise NoBound
            values.append(expr.xreplace({x: point}))
        return self.hull(values)

    def _limit(self, expr: Expr, x: Symbol, end: Expr, side: str) -> Expr:
        unsettled = (S.NaN, S.ComplexInfinity, S.Infinity, S.NegativeInfinity, sp.AccumBounds)
        if not end.is_infinite and not (value := expr.xreplace({x: end})).has(*unsettled):
            return value
        signs = {s: self.facts.proven_sign(s) for s in (expr.free_symbols | end.free_symbols) - {x}}
        if None in signs.values():
            raise NoBound
        change = {symbol: sign * sp.Dummy(positive=True) for symbol, sign in signs.items()}
        try:
            value = sp.limit(expr.xreplace(change), x, end.xreplace(change), side)
        except (NotImplementedError, ValueError, TypeError, sp.PoleError):
            raise NoBound from None
        if value.has(sp.Limit) or (value.has(*unsettled) and not value.is_Number):
            raise NoBound
        return value.xreplace({signs[s] * new: signs[s] * s for s, new in change.items()})

    def _composed(self, expr: Expr, box: Box) -> Range:
        """From the ranges of the parts; exact where no two of them share a variable."""
        if expr.is_Add or expr.is_Mul:
            groups: dict[frozenset[Symbol], list[Expr]] = {}
            for part in expr.args:
                groups.setdefault(frozenset(part.free_symbols & set(box)), []).append(part)
            parts = expr.args if len(groups) == 1 else [expr.func(*g) for g in groups.values()]
            total, *others = (self.of(part, box) for part in parts)
            for other in others:
                total = self._combined(expr.func, total, other)
            return total
        if isinstance(expr, sp.Piecewise | sp.Min | sp.Max):
            cases = [case.expr for case in expr.args] if expr.is_Piecewise else expr.args
            ranges = [self.of(case, box) for case in cases]
            if expr.is_Piecewise:
                return self.hull(value for pair in ranges for value in pair)
            low, high = (self._extreme(list(ends), expr.func) for ends in zip(*ranges, strict=True))
            return low, high
        if expr.func in _FIXED and (expr.func is not sp.besselj or expr.args[0].is_nonnegative):
            low, high = _FIXED[expr.func]
            return S(low), S(high)
        if expr.is_Pow:
            return self._power(expr, box)
        if not isinstance(expr, (*_RISING, *_FALLING, sp.Abs, sp.cosh)):
            raise NoBound
        ends = self.of(expr.args[0], box)
        if isinstance(expr, sp.Abs | sp.cosh):
            ends = self._sizes(ends)
        if isinstance(expr, sp.log) and ends[0] == 0:
            return S.NegativeInfinity, sp.log(ends[1])
        return self._real([end if isinstance(expr, sp.Abs) else expr.func(end) for end in ends])

    def _real(self, values: list[Expr]) -> Range:
        if any(value.is_number and not value.is_extended_real for value in values):
            raise NoBound
        return self.hull(values)

    def _sizes(self, ends: Range) -> Range:
        """The range of the absolute value."""
        low, high = ends
        return self._extreme([low, -high, S.Zero], sp.Max), self._extreme([-low, high], sp.Max)

    def _power(self, expr: Expr, box: Box) -> Range:
        base, power = expr.args
        if power.has(*box):
            return self.of(sp.exp(power * sp.log(base), evaluate=False), box)
        ends, sign = self.of(base, box), self._order(power, S.Zero)
        if power.free_symbols and self._order(ends[0], S.Zero) not in (0, 1):
            raise NoBound
        if power.is_even or not power.is_integer:
            ends = self._sizes(ends)
        sides = {self._order(end, S.Zero) for end in ends}
        if sign is None:
            raise NoBound
        if sign < 0 and sides not in ({1}, {-1}):
            return (
                ends[1] ** power if sides == {0, 1} and ends[0] == 0 else -S.Infinity
            ), S.Infinity
        if sign > 0 and ends[0] == 0:
            return S.Zero, ends[1] if ends[1].is_infinite else ends[1] ** power
        return self._real([end**power for end in ends])

    def _combined(self, operation: type, first: Range, second: Range) -> Range:
        if operation is sp.Add:
            low, high = (
                a if a.is_infinite else b if b.is_infinite else a + b
                for a, b in zip(first, second, strict=True)
            )
            return low, high
        return self.hull(self._product(a, b) for a in first for b in second)

    def _product(self, first: Expr, second: Expr) -> Expr:
        if not (first.is_infinite or second.is_infinite):
            return first * second
        signs = [self._order(factor, S.Zero) for factor in (first, second)]
        if signs[0] is None or signs[1] is None:
            raise NoBound
        return S.Zero if 0 in signs else signs[0] * signs[1] * S.Infinity


def _unpacked(value: Expr, *functions: type) -> list[Expr]:
    if value.func not in functions:
        return [value]
    return [inner for part in value.args for inner in _unpacked(part, *functions)]


def _tests(expr: Expr) -> list[Expr]:
    """The functions at whose zeros `expr` switches."""
    tests = [relation.lhs - relation.rhs for relation in expr.atoms(sp.Rel)]
    tests += [node.args[0] for node in expr.atoms(sp.Abs, sp.sign, sp.Heaviside)]
    pairs = (pair for node in expr.atoms(sp.Min, sp.Max) for pair in combinations(node.args, 2))
    return tests + [first - second for first, second in pairs]


def _is_quadratic_in_pieces(expr: Expr, x: Symbol) -> bool:
    kinks = (sp.Abs, sp.Min, sp.Max)
    parts = [part for node in expr.atoms(*kinks) for part in node.args]
    if any(not part.has(*kinks) and linear_parts(part, x) is None for part in parts):
        return False
    flattened = (e.xreplace({k: sp.Dummy() * x for k in e.atoms(*kinks)}) for e in (expr, *parts))
    return all(e.is_polynomial(x) and sp.degree(e, x) <= 2 for e in flattened)


def _zeros(expr: Expr, x: Symbol, lower: Expr, upper: Expr, facts: Facts) -> list[Expr]:
    """Points that include every change of sign, from formulas alone."""
    points = []
    # SymPy would take e^(1000x), 2^(1000x) or x^0.999 for a power of degree 1000. Square roots
    # stay in sight, as a slope's terms must come over one denominator.
    steep = (p for p in expr.atoms(sp.Pow) if not (p.exp.is_Rational and p.exp.q <= _ROOT))
    opaque = {node: sp.Dummy() for node in (*expr.atoms(sp.exp), *steep)}
    factored = sp.factor(expr.xreplace(opaque)).xreplace({new: old for old, new in opaque.items()})
    for factor in sp.Mul.make_args(factored):
        base = factor.base if factor.is_Pow else factor
        if not base.has(x) or isinstance(base, sp.exp | sp.cosh):
            continue
        found = zeros(base, x, lower, upper, facts) if _has_formula(flat(base), x) else None
        if found is None:
            raise NoBound
        points += found
    return points


def _has_formula(expr: Expr, x: Symbol) -> bool:
    """Whether `zeros` solves it without searching."""
    if expr.is_polynomial(x):
        return bool(sp.degree(expr, x) <= 2)
    constant, moving = expr.as_independent(x, as_Add=True)
    call = moving.as_independent(x, as_Add=False)[1]
    known = (sp.exp, sp.log, sp.sin, sp.cos, *((sp.sinh, sp.tanh) if constant == 0 else ()))
    return isinstance(call, known) and linear_parts(call.args[0], x) is not None
