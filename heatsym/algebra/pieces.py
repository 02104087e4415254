"""Data with cases, |…|, min, max, steps and point sources, cut into smooth pieces."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cmp_to_key
from itertools import combinations, pairwise

import sympy as sp
from sympy import Expr, S, Symbol
from sympy.core.relational import Relational

from .. import limits
from ..errors import InputError, LimitError, UnsupportedError
from .facts import Facts
from .flat import flat
from .zeros import linear_parts, zeros


class Window(sp.Function):
    """Window(x, a, b) is 1 for a < x < b, and 0 elsewhere."""

    nargs = 3


SWITCHES = (sp.Piecewise, sp.Abs, sp.sign, sp.Heaviside, sp.Min, sp.Max, Window)


@dataclass(frozen=True)
class Piece:
    """`value` on (lower, upper): nan where no case covers it.

    It still holds a switch only where that changes at a point we cannot name exactly.
    """

    lower: Expr
    upper: Expr
    value: Expr


@dataclass(frozen=True)
class Profile:
    """A function of one variable: pieces that tile an interval, and point sources inside it."""

    variable: Symbol
    pieces: tuple[Piece, ...]
    impulses: tuple[tuple[Expr, Expr], ...] = ()  # (place, weight)

    @property
    def is_zero(self) -> bool:
        return not self.impulses and all(piece.value == 0 for piece in self.pieces)

    def as_expr(self) -> Expr:
        x = self.variable
        *first, last = self.pieces
        cases = [(piece.value, sp.Le(x, piece.upper, evaluate=False)) for piece in first]
        smooth = sp.Piecewise(*cases, (last.value, True), evaluate=False) if first else last.value
        return sp.Add(smooth, *[weight * sp.DiracDelta(x - at) for at, weight in self.impulses])


def split(
    expr: Expr, x: Symbol, lower: Expr, upper: Expr, facts: Facts, others: Iterable[Symbol] = ()
) -> Profile:
    """`expr` on (lower, upper) as pieces. A switch that also holds one of `others` is left."""
    cutter = _Cutter(x, facts, frozenset(others))
    deltas = sorted((d for d in expr.atoms(sp.DiracDelta) if d.has(x)), key=sp.default_sort_key)
    impulses = [i for delta in deltas for i in _impulse(expr, delta, cutter, lower, upper)]
    moduli = {
        node: sp.Abs(node.base.base, evaluate=False) ** (node.base.exp * node.exp)
        for node in expr.atoms(sp.Pow)
        if node.base.is_Pow and node.base.exp.is_even and node.has(x)  # √(g²) = |g|
    }
    smooth = expr.xreplace(dict.fromkeys(deltas, S.Zero) | moduli)
    return Profile(x, tuple(_joined(cutter.cut(smooth, lower, upper))), tuple(impulses))


def _impulse(
    expr: Expr, delta: Expr, cutter: _Cutter, lower: Expr, upper: Expr
) -> list[tuple[Expr, Expr]]:
    x, facts = cutter.x, cutter.facts
    line = linear_parts(delta.args[0], x)
    mark = sp.Dummy()
    weight = expr.xreplace({delta: mark}).diff(mark)
    if line is None or len(delta.args) > 1 or delta.free_symbols & cutter.others:
        raise UnsupportedError(f"a point source must have the form δ({x} − a), unlike {delta}")
    if weight.has(mark) or any(other.has(x) for other in weight.atoms(sp.DiracDelta)):
        raise InputError(
            f"{delta} is not integrable inside a power, a product of two, or a function"
        )
    place = flat(-line[1] / line[0])
    sides = (cutter.order(lower, place), cutter.order(place, upper))
    if 0 in sides:
        raise InputError(
            f"the point source {delta} sits on the end {x} = {place}, so it is ambiguous how much "
            "of it counts; move it inside"
        )
    if 1 in sides:
        return []
    values = {
        flat(piece.value.xreplace({x: place}))
        for piece in cutter.cut(weight, lower, upper)
        if cutter.order(piece.lower, place) <= 0 and cutter.order(place, piece.upper) <= 0
    }
    if len(values) > 1:
        raise InputError(f"{delta} is multiplied by a function that jumps at {x} = {place}")
    return [(place, values.pop() / (facts.sign(line[0]) * line[0]))]


def _joined(pieces: list[Piece]) -> list[Piece]:
    joined = pieces[:1]
    for piece in pieces[1:]:
        if piece.value == joined[-1].value:
            joined[-1] = Piece(joined[-1].lower, piece.upper, piece.value)
        else:
            joined.append(piece)
    return joined


def _middle(lower: Expr, upper: Expr) -> Expr:
    """A point inside; off centre, where a function that only touches zero is unlikely to."""
    if lower is S.NegativeInfinity:
        return sp.Rational(3, 71) if upper is S.Infinity else upper - sp.Rational(73, 71)
    return lower + sp.Rational(73, 71) if upper is S.Infinity else (37 * lower + 34 * upper) / 71


@dataclass(frozen=True)
class _Cutter:
    x: Symbol
    facts: Facts
    others: frozenset[Symbol]

    def order(self, first: Expr, second: Expr) -> int:
        """−1, 0 or 1 as first is below, at or above second; below, if that is open."""
        if first == second:
            return 0
        if first is S.NegativeInfinity or second is S.Infinity:
            return -1
        if first is S.Infinity or second is S.NegativeInfinity:
            return 1
        return -self.facts.sign(second - first)

    def grid(
        self, points: Iterable[Expr], lower: Expr, upper: Expr
    ) -> tuple[list[Expr], dict[Expr, int]]:
        """The distinct points in order from lower to upper, and each point's place among them."""
        inside, places = [], {}
        for point in dict.fromkeys(points):
            if self.order(lower, point) >= 0:
                places[point] = 0
            elif self.order(point, upper) >= 0:
                places[point] = -1
            else:
                inside.append(point)
        if len(inside) >= limits.PIECES:
            raise LimitError(f"the data have more than the limit of {limits.PIECES} pieces")
        if any(point.free_symbols for point in inside):
            inside.sort(key=str)  # where the order is open, a < b is what a reader expects
        grid = [lower]
        for point in sorted(inside, key=cmp_to_key(lambda a, b: -self.order(b, a))):
            if self.order(grid[-1], point):
                grid.append(point)
            places[point] = len(grid) - 1
        return [*grid, upper], {p: len(grid) if at < 0 else at for p, at in places.items()}

    def cut(self, expr: Expr, lower: Expr, upper: Expr) -> list[Piece]:
        if not (expr.args and expr.has(*SWITCHES) and expr.has(self.x)):
            return [Piece(lower, upper, expr)]
        if isinstance(expr, sp.Piecewise):
            return self._cases(expr, lower, upper)
        if isinstance(expr, Window):
            grid, places = self.grid(expr.args[1:], lower, upper)
            covered = range(places[expr.args[1]], places[expr.args[2]])
            return [Piece(a, b, S(int(i in covered))) for i, (a, b) in enumerate(pairwise(grid))]
        found = []
        for low, high, args in self._aligned(expr.args, lower, upper):
            if isinstance(expr, SWITCHES):
                found += self._switch(expr.func, args, low, high)
            else:
                found.append(Piece(low, high, expr.func(*args)))
        return found

    def _aligned(
        self, parts: Iterable[Expr], lower: Expr, upper: Expr
    ) -> list[tuple[Expr, Expr, list[Expr]]]:
        """The intervals on which all of `parts` are smooth, with their values there."""
        cuts = [self.cut(part, lower, upper) for part in parts]
        grid, places = self.grid((p.upper for cut in cuts for p in cut), lower, upper)
        rows: list[list[Expr]] = [[] for _ in grid[1:]]
        for cut in cuts:
            start = 0
            for piece in cut:
                for row in rows[start : places[piece.upper]]:
                    row.append(piece.value)
                start = places[piece.upper]
        return [(a, b, row) for (a, b), row in zip(pairwise(grid), rows, strict=True)]

    def _switch(self, function: type, args: list[Expr], lower: Expr, upper: Expr) -> list[Piece]:
        extreme = function in (sp.Min, sp.Max)
        tests = [a - b for a, b in combinations(args, 2)] if extreme else args[:1]
        points = self._zeros(tests, lower, upper)
        if points is None:
            return [Piece(lower, upper, function(*args))]
        found = []
        for low, high in pairwise(self.grid(points, lower, upper)[0]):
            if extreme:
                value, wanted = args[0], 1 if function is sp.Max else -1
                for other in args[1:]:
                    value = other if self._sign(other - value, low, high) == wanted else value
            else:
                sign = S(self._sign(args[0], low, high))
                value = sign * args[0] if function is sp.Abs else function(sign, *args[1:])
            found.append(Piece(low, high, value))
        return found

    def _zeros(self, tests: list[Expr], lower: Expr, upper: Expr) -> list[Expr] | None:
        points: list[Expr] = []
        for test in tests:
            if test.has(S.NaN, *self.others) or any(s.has(self.x) for s in test.atoms(*SWITCHES)):
                return None
            found = zeros(test, self.x, lower, upper, self.facts)
            if found is None:
                return None
            points += found
        return points

    def _sign(self, expr: Expr, lower: Expr, upper: Expr) -> int:
        """The sign on an interval where it does not change."""
        if expr.is_Mul:
            return int(sp.prod([self._sign(factor, lower, upper) for factor in expr.args]))
        middle = _middle(lower, upper)
        sign = self.facts.sign(flat(expr.xreplace({self.x: middle})))
        if sign == 0 and not self.facts.is_zero(expr):
            return self._sign(expr, lower, middle)
        return sign

    def _cases(self, expr: sp.Piecewise, lower: Expr, upper: Expr) -> list[Piece]:
        """Each interval takes the first case that holds there; cases in other variables stay."""
        signs: dict[Relational, list[Piece]] = {}
        for _, condition in expr.args:
            self._expect_nonempty(condition)
            for relation in sorted(condition.atoms(Relational), key=_by_sides):
                if relation.has(self.x) and relation not in signs:
                    signs[relation] = self._signs(relation, lower, upper)
        if any(piece.value.has(self.x) for cut in signs.values() for piece in cut):
            return [Piece(lower, upper, expr)]
        grid, places = self.grid((p.upper for cut in signs.values() for p in cut), lower, upper)
        everywhere = (1 << (len(grid) - 1)) - 1

        def holds(relation: Relational) -> int:
            """The intervals on which a relation holds, one bit each."""
            bits = start = 0
            for piece in signs[relation]:
                if relation.func(piece.value, 0):
                    bits |= (1 << places[piece.upper]) - (1 << start)
                start = places[piece.upper]
            return bits

        rows: list[list[tuple[Expr, Expr]]] = [[] for _ in grid[1:]]
        open_rows = everywhere
        for value, condition in expr.args:
            own = {
                relation: holds(relation) for relation in condition.atoms(Relational) & signs.keys()
            }
            rest = len(own) < len(condition.atoms(Relational))
            bits = open_rows if rest else open_rows & _truth(condition, own.__getitem__, everywhere)
            open_rows &= everywhere if rest else ~bits
            while bits:
                row = (bits & -bits).bit_length() - 1
                bits &= bits - 1
                known = {relation: S(bool(mask >> row & 1)) for relation, mask in own.items()}
                rows[row].append((value, condition.xreplace(known) if rest else S.true))
        found = []
        for (low, high), cases in zip(pairwise(grid), rows, strict=True):
            for a, b, values in self._aligned([value for value, _ in cases], low, high):
                found.append(Piece(a, b, _first_of(values, [condition for _, condition in cases])))
        return found

    def _signs(self, relation: Relational, lower: Expr, upper: Expr) -> list[Piece]:
        """The sign of left side minus right side."""
        left, right = relation.args
        if self.x not in (left, right) or left.has(*self.others) or right.has(*self.others):
            return self.cut(sp.sign(left - right, evaluate=False), lower, upper)
        bound, above = (right, S.One) if left == self.x else (left, S.NegativeOne)
        if bound.has(self.x):
            return self.cut(sp.sign(left - right, evaluate=False), lower, upper)
        grid, places = self.grid([bound], lower, upper)
        pairs = enumerate(pairwise(grid))
        return [Piece(a, b, above if i >= places[bound] else -above) for i, (a, b) in pairs]

    def _expect_nonempty(self, condition: Expr) -> None:
        """Whoever writes a < x < b means a < b."""
        if isinstance(condition, sp.And):
            bounds = [r for r in condition.args if hasattr(r, "lts") and not r.has(*self.others)]
            for low in (r.lts for r in bounds if r.gts == self.x):
                for high in (r.gts for r in bounds if r.lts == self.x):
                    if (low.free_symbols or high.free_symbols) and not (low + high).has(self.x):
                        self.order(low, high)


def _by_sides(relation: Relational) -> str:
    return str(relation) if len(relation.free_symbols) > 1 else ""


def _truth(condition: Expr, holds: Callable[[Relational], int], everywhere: int) -> int:
    if isinstance(condition, Relational):
        return holds(condition)
    if condition in (S.true, S.false):
        return everywhere if condition else 0
    if isinstance(condition, sp.Not):
        return everywhere & ~_truth(condition.args[0], holds, everywhere)
    if not isinstance(condition, sp.And | sp.Or):
        return _truth(condition.to_nnf(), holds, everywhere)
    bits = everywhere if isinstance(condition, sp.And) else 0
    for part in condition.args:
        mask = _truth(part, holds, everywhere)
        bits = bits & mask if isinstance(condition, sp.And) else bits | mask
    return bits


def _first_of(values: list[Expr], conditions: list[Expr]) -> Expr:
    cases = [(v, c) for v, c in zip(values, conditions, strict=True) if c is not S.false]
    if not cases:
        return S.NaN
    return cases[0][0] if cases[0][1] is S.true else sp.Piecewise(*cases)
