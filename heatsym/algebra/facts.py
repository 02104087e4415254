"""Signs and zeros of expressions with parameters: proved, or assumed and put on record."""

from __future__ import annotations

import random
from collections.abc import Iterable, Iterator

import sympy as sp
from sympy import Dummy, Expr, S, Symbol
from sympy.core.function import AppliedUndef

from .. import limits
from ..errors import UnsupportedError
from .clock import tick
from .flat import factored, flat
from .roots import Root

_KINKS = (sp.Abs, sp.Min, sp.Max, sp.sign, sp.Heaviside, sp.Piecewise, sp.floor, sp.ceiling)
_TRIES = 60


def number_sign(number: Expr) -> int | None:
    """The sign of a constant; None if it is not a finite real number, or cannot be told.

    A constant counts as zero if it cancels to more digits than its parts can account for.
    """
    if number.is_Rational:
        return (number.p > 0) - (number.p < 0)
    tick()
    most = 4 * limits.NUMBER_DIGITS
    # Roots are dear at high precision, so with them go only as far as is needed.
    digits = min(most, _may_cancel(number)) if number.has(Root) else most
    value = number.evalf(15, maxn=digits)
    real, imaginary = (value, S.Zero) if value.is_Float else value.as_real_imag()
    if not all(part.is_Float or part == 0 for part in (real, imaginary)) or _digits_left(imaginary):
        return None
    if _digits_left(real):
        return -1 if real._mpf_[0] else 1
    return 0 if _may_cancel(number, written=0) <= most else None


def _may_cancel(number: Expr, written: int = 6) -> int:
    """A generous count of the digits that could cancel in a constant that is not zero."""
    length = max(((abs(n.p) * n.q).bit_length() // 3 for n in number.atoms(sp.Rational)), default=0)
    growing = number.atoms(sp.exp, sp.sinh, sp.cosh, sp.besseli, sp.besselk)
    sizes = [abs(node.args[-1].evalf(3)) for node in growing]
    return 60 + written * length + int(2 * max((s for s in sizes if s.is_Float), default=0))


def _digits_left(value: Expr) -> bool:
    return value.is_Float and value._prec > 2 and value._mpf_[1] != 0


class Facts:
    """What is known of the parameters. `assumed` lists what had to be added to go on.

    Each inequality is built in by a change of variables (L > a becomes L = a + p with p > 0), after
    which most signs can be read off, and random values of the new variables meet them all.
    """

    def __init__(self, positive: Iterable[Expr] = ()) -> None:
        self.assumed: list[sp.Rel] = []
        self._positive: list[Expr] = []
        self._change: dict[Symbol, Expr] = {}
        for expr in positive:
            self.learn(expr)

    def learn(self, positive: Expr) -> None:
        """Take it as given that an expression is positive."""
        new = positive.is_Symbol and len(positive.assumptions0) < 2 and positive not in self._change
        if not new and self.proven_sign(positive) is not None:
            return
        self._positive.append(positive)
        changed = flat(positive.xreplace(self._change))
        step = {positive: Dummy("p", positive=True)} if new else _build_in(changed)
        self._change = step | {old: new.xreplace(step) for old, new in self._change.items()}

    def proven_sign(self, expr: Expr) -> int | None:
        """−1, 0 or 1 where that follows from what is known, else None."""
        if expr.is_Number and expr is not S.NaN:
            return number_sign(expr) if expr.is_Rational else int(sp.sign(expr))
        if not expr.free_symbols:
            return None if expr.has(AppliedUndef) else number_sign(expr)
        if expr in self._positive:
            return 1
        if expr.is_Mul:
            signs = [self.proven_sign(factor) for factor in expr.args]
            if None not in signs:
                return int(sp.prod(signs))
        changed = flat(expr.xreplace(self._change))
        if not changed.free_symbols:
            return self.proven_sign(changed)
        sign = _evident_sign(changed)
        if sign is None and changed.is_Add:
            sign = _evident_sign(factored(changed))
        if sign is None:
            ratios = (flat(expr) / flat(known) for known in self._positive)
            sign = next((number_sign(ratio) for ratio in ratios if ratio.is_Number), None)
        return sign

    def sign(self, expr: Expr, prefer: int = 1) -> int:
        """The sign; where it is open, `prefer` is assumed if that is possible."""
        sign = self.proven_sign(expr)
        if sign is not None:
            return sign
        if self.is_zero(expr):
            return 0
        if not expr.free_symbols or expr.has(AppliedUndef):
            raise UnsupportedError(f"the sign of {expr} is needed, and cannot be found")
        if expr.is_Mul:
            *first, last = sorted(expr.args, key=lambda factor: self.proven_sign(factor) is None)
            sign = int(sp.prod([self.sign(factor) for factor in first]))
            return sign * self.sign(last, sign * prefer)
        if expr.is_Pow and expr.exp.is_Integer and expr.exp % 2:
            return self.sign(expr.base, prefer)
        if expr.is_Pow and expr.exp.is_Integer:
            self.nonzero(expr.base)
            return 1
        samples = self.samples(expr.free_symbols, _TRIES)
        possible = any(number_sign(expr.xreplace(sample)) == prefer for sample in samples)
        sign = prefer if possible else -prefer
        larger, smaller = _sides(flat(sign * expr))
        self.record(sp.Gt(larger, smaller, evaluate=False))
        self.learn(sign * expr)
        return sign

    def nonzero(self, expr: Expr) -> None:
        """Note that a formula divides by `expr`, which is not identically zero."""
        if not expr.free_symbols or self.proven_sign(expr) is not None:
            return
        for factor in sp.Mul.make_args(factored(expr)):
            base, power = factor.as_base_exp()
            if power.is_positive and base.free_symbols and self.proven_sign(base) is None:
                self.record(sp.Ne(*_sides(base), evaluate=False))

    def record(self, condition: sp.Rel) -> None:
        if condition not in self.assumed:
            self.assumed.append(condition)

    def is_zero(self, expr: Expr) -> bool:
        """Whether `expr` vanishes for all values of its symbols."""
        expr = flat(expr)
        if expr.is_Atom:
            return expr == 0
        if all(_is_monomial(term) for term in sp.Add.make_args(expr)):
            return False
        opaque = expr.atoms(AppliedUndef, sp.Integral, sp.Derivative, sp.DiracDelta)
        expr = expr.xreplace({node: Dummy() for node in opaque})
        count = 24 if expr.has(*_KINKS) else 3 if expr.free_symbols else 1
        samples = self.samples(expr.free_symbols, count)
        zeros = (number_sign(expr.xreplace(sample)) == 0 for sample in samples)
        return next(zeros, False) and all(zeros)

    def samples(self, symbols: set[Symbol], count: int) -> Iterator[dict[Symbol, Expr]]:
        """Up to `count` seeded sets of values for `symbols` that meet all that is known."""
        symbols = symbols.union(*(known.free_symbols for known in self._positive))
        changed = {s: s.xreplace(self._change) for s in sorted(symbols, key=str)}
        free = list(
            dict.fromkeys(s for e in changed.values() for s in sorted(e.free_symbols, key=_age))
        )
        chance = random.Random(0)
        for attempt in range(20 * count):
            draw = {}
            for place, symbol in enumerate(free):
                # The first draws are all positive, then all negative, so both are always seen.
                negative = attempt == 1 or attempt > 1 and chance.random() < 0.5
                size = sp.Rational(chance.randrange(3001, 30000), 10007 + place)
                size *= S(10) ** chance.randint(-2, 2) if attempt > 8 else 1
                draw[symbol] = -size if negative and not symbol.is_nonnegative else size
            sample = {symbol: value.xreplace(draw) for symbol, value in changed.items()}
            if all(number_sign(known.xreplace(sample)) == 1 for known in self._positive):
                yield sample
                count -= 1
                if not count:
                    return

    def sqrt(self, expr: Expr) -> Expr:
        """A square root of a positive `expr`, with squares taken out; the positive one."""
        root, rest = S.One, S.One
        for factor in sp.Mul.make_args(sp.factor_terms(expr) if expr.is_Add else expr):
            base, power = factor.as_base_exp()
            if base.is_number and base.is_positive:
                root *= sp.sqrt(factor) if base.is_Rational else base ** (power / 2)
            elif power.is_Integer and power % 2 == 0:
                root *= (self.sign(base) * base) ** (power // 2)
            else:
                rest *= factor
        return root * sp.sqrt(rest)


def _age(symbol: Symbol) -> tuple[str, int]:
    return symbol.name, getattr(symbol, "dummy_index", 0)


def _is_monomial(term: Expr) -> bool:
    """Different products of powers of symbols and π never cancel."""
    powers = (factor.as_base_exp() for factor in sp.Mul.make_args(term) if not factor.is_Rational)
    return all((base.is_Symbol or base is S.Pi) and power.is_Integer for base, power in powers)


def _evident_sign(expr: Expr) -> int | None:
    return 1 if expr.is_positive else -1 if expr.is_negative else None


def _sides(expr: Expr) -> tuple[Expr, Expr]:
    """(a, b) with a − b a positive multiple of `expr`, and no minus sign in either."""
    terms = sp.Add.make_args(expr.as_content_primitive()[1])
    minus = [term for term in terms if term.could_extract_minus_sign()]
    return sp.Add(*[term for term in terms if term not in minus]), -sp.Add(*minus)


def _build_in(positive: Expr) -> dict[Symbol, Expr]:
    """A change of one variable that makes `positive` evidently so, and loses no other fact."""
    new = Dummy("p", positive=True)
    for symbol in sorted(positive.free_symbols, key=lambda s: (bool(s.is_positive), _age(s))):
        rest, linear = positive.as_independent(symbol, as_Add=True)
        slope = sp.Add(*[term / symbol for term in sp.Add.make_args(linear)])
        if slope.has(symbol) or _evident_sign(slope) is None:
            continue
        if not symbol.is_positive or (slope.is_positive and rest.is_nonpositive):
            return {symbol: (new - rest) / slope}
    # Of the form room − used, with `used` linear in some positive variables: shrink those.
    minus = [term for term in sp.Add.make_args(positive) if term.is_negative]
    used, room = -sp.Add(*minus), positive - sp.Add(*minus)
    inner = used.free_symbols - room.free_symbols
    linear = all(len(t.free_symbols & inner) == 1 and t.is_polynomial(*inner) for t in minus)
    if (
        room.is_positive
        and linear
        and all(s.is_positive and sp.degree(used, s) == 1 for s in inner)
    ):
        return {symbol: symbol * room / (1 + used) for symbol in inner}
    return {}
