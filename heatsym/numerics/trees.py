"""Values of SymPy expressions, with a running estimate of the rounding error.

`floats` works in double precision and redoes in mpmath the entries that cancel or overflow.
`precise` raises the precision until it has the digits asked for. No code is generated.
"""

from __future__ import annotations

import math
import operator
from collections.abc import Mapping
from functools import reduce
from typing import Any

import numpy as np
import sympy as sp
from sympy import Basic, Expr, Symbol
from sympy.core.function import AppliedUndef

from .. import limits
from ..algebra.facts import Facts
from ..algebra.pieces import SWITCHES, Window, split
from ..algebra.roots import Root
from ..errors import EvaluationError
from .arithmetic import FLOATS, Array, Digits, Floats

Values = Mapping[Symbol, Any]  # arrays that broadcast, or SymPy expressions in the other symbols
Pair = tuple[Any, Any]  # values, and their errors

_RELATIONS = {"==": operator.eq, "!=": operator.ne, "<": operator.lt, "<=": operator.le}
_RELATIONS |= {">": operator.gt, ">=": operator.ge}
_STEPS = (sp.sign, sp.floor, sp.ceiling)
_BLOCK = 2**18  # integrand values held at once
_ZERO = 1e-320  # below every float: a value this small counts as cancelled to nothing


class Walk:
    """Evaluates expressions at one set of values, each distinct node once."""

    def __init__(self, values: Values, arithmetic: Floats = FLOATS) -> None:
        self.values, self.arithmetic = values, arithmetic
        self.known: dict[Basic, Pair] = {}
        self.zero = arithmetic.fraction(0, 1)

    def __call__(self, node: Basic) -> Pair:
        with np.errstate(all="ignore"):
            return self._pair(node)

    def _pair(self, node: Basic) -> Pair:
        if node not in self.known:
            self.known[node] = self._atom(node) if node.is_Atom else self._compound(node)
        return self.known[node]

    def _atom(self, node: Basic) -> Pair:
        m = self.arithmetic
        if node.is_Symbol:
            if node not in self.values:
                raise EvaluationError(f"{node} has no value; give it one with subs")
            given = self.values[node]
            return self._pair(given) if isinstance(given, Basic) else (m.array(given), self.zero)
        if node.is_Rational:
            value = m.fraction(node.p, node.q)
            exact = abs(node.p) < 2**53 and node.q in (1, 2, 4)
            return value, self.zero if exact else abs(value) * m.eps + m.tiny
        if node is sp.nan or not (node.is_Number or node.is_NumberSymbol):
            return m.array(m.nan), self.zero
        value = m.constant(node)
        return value, self.zero if node.is_infinite else abs(value) * m.eps

    def _compound(self, node: Basic) -> Pair:
        m = self.arithmetic
        if node.is_Add or node.is_Mul:  # arrays of one shape go first, so that few steps broadcast
            join = self._sum if node.is_Add else self._product
            alike: dict[tuple[int, ...], Pair] = {}
            for pair in map(self._pair, node.args):
                shape = getattr(pair[0], "shape", ())
                alike[shape] = join(alike[shape], pair) if shape in alike else pair
            return reduce(join, (alike[shape] for shape in sorted(alike, key=math.prod)))
        if isinstance(node, Root):
            value = m.roots(node, self._pair(node.index)[0])
            return value, value * (4 * m.eps)
        if isinstance(node, sp.Piecewise):
            value, error = m.array(m.nan), self.zero
            for branch, condition in reversed(node.args):
                holds = self._truth(condition)
                if np.any(holds):
                    own = self._pair(branch)
                    value, error = np.where(holds, own[0], value), np.where(holds, own[1], error)
            return value, error
        if isinstance(node, sp.Integral):
            return self._integral(node)
        if isinstance(node, AppliedUndef):
            raise EvaluationError(f"{node} has no value; give it one with subs")
        if not isinstance(node, sp.Function | sp.Pow | sp.Min | sp.Max):
            raise EvaluationError(f"no numerical method is known for {type(node).__name__}")
        return self._function(node, [self._pair(arg) for arg in node.args])

    def _sum(self, first: Pair, second: Pair) -> Pair:
        value = first[0] + second[0]
        return value, first[1] + second[1] + abs(value) * self.arithmetic.eps

    def _product(self, first: Pair, second: Pair) -> Pair:
        (a, da), (b, db), m = first, second, self.arithmetic
        size = abs(b)
        error = abs(a) * (db + size * m.eps) + m.tiny
        return a * b, error if da is self.zero else error + da * (size + db)

    def _function(self, node: Expr, args: list[Pair]) -> Pair:
        m, (x, dx) = self.arithmetic, args[0]
        if isinstance(node, sp.Abs):
            return abs(x), dx
        if isinstance(node, sp.Min | sp.Max):
            pick = np.minimum if isinstance(node, sp.Min) else np.maximum
            return reduce(pick, [a for a, _ in args]), sum(error for _, error in args)
        if isinstance(node, sp.Heaviside):
            return m.array(np.where(x == 0, args[1][0], np.where(x > 0, 1, 0))), self.zero
        if isinstance(node, sp.DiracDelta):
            return m.array(np.where(abs(x) <= dx, math.inf, 0)), self.zero
        if isinstance(node, Window):
            return m.array(np.where((args[1][0] < x) & (x <= args[2][0]), 1, 0)), self.zero
        function, points = m.function(type(node).__name__), [a for a, _ in args]
        if node.is_Pow and node.base is sp.S.NegativeOne or isinstance(node, _STEPS):
            return function(*points), self.zero
        if node.is_Pow and not node.exp.is_Integer:  # a root of what is zero but for rounding
            points[0] = np.where(abs(x) <= dx, abs(x), x)
        value = function(*points)
        error = abs(value) * (2 * m.eps) + m.tiny
        if isinstance(node, sp.sin | sp.cos):
            return value, error + dx
        if isinstance(node, sp.exp) and np.all(dx < 1):
            return value, error + value * (2 * dx)
        if node.is_Pow and node.exp.is_Integer:
            size, times = abs(x), abs(int(node.exp))
            if np.all(dx * (2 * times) < size):
                return value, error + abs(value) * dx / size * (2 * times)
        for place, (point, (_, slack)) in enumerate(zip(points, args, strict=True)):
            if np.any(slack != 0):  # move the argument by its error, but by enough to register
                step = np.maximum(slack, abs(point) * (16 * m.eps))
                moved = function(*points[:place], point + step, *points[place + 1 :])
                share = slack / np.where(step == 0, 1, step)
                error = error + np.where(slack == 0, self.zero, abs(moved - value) * share)
        if node.is_Pow and node.exp.is_negative:
            error = np.where(abs(x) <= 2 * dx, m.array(math.inf), error)
        return value, error

    def _truth(self, node: Basic) -> Any:
        if node.is_Relational:
            left, right = (self._pair(side)[0] for side in node.args)
            return np.asarray(_RELATIONS[node.rel_op](left, right), bool)
        if isinstance(node, sp.And | sp.Or):
            join = np.logical_and if isinstance(node, sp.And) else np.logical_or
            return reduce(join, map(self._truth, node.args))
        if isinstance(node, sp.Not):
            return np.logical_not(self._truth(node.args[0]))
        return bool(node) if node.is_Atom else self._truth(node.to_nnf())

    def _integral(self, node: sp.Integral) -> Pair:
        *inner, (x, lower, upper) = node.limits
        body = sp.Integral(node.function, *inner) if inner else node.function
        outer = {symbol: self._pair(symbol) for symbol in body.free_symbols - {x}}
        ends = self._pair(lower)[0], self._pair(upper)[0]
        kinks = sorted(
            (self._pair(place)[0] for place in _kinks(body, x, lower, upper)), key=np.max
        )
        edges = [ends[0], *(np.minimum(np.maximum(k, ends[0]), ends[1]) for k in kinks), ends[1]]
        last = len(edges) - 2
        parts = (
            self._tanh_sinh(
                body,
                x,
                outer,
                a,
                b,
                (i == 0 and lower.is_infinite, i == last and upper.is_infinite),
            )
            for i, (a, b) in enumerate(zip(edges, edges[1:], strict=False))
        )
        return reduce(self._sum, parts)

    def _tanh_sinh(
        self, body: Expr, x: Symbol, outer: dict[Symbol, Pair], a: Any, b: Any, open_: Pair
    ) -> Pair:
        """The trapezoid rule after a change of variable that makes the ends vanish doubly fast."""
        m = self.arithmetic
        shape = np.broadcast_shapes(*map(np.shape, (a, b, *(v for v, _ in outer.values()))))
        reach = math.asinh(6 * m.digits)
        total = size = slack = last = self.zero
        for level in range(2, limits.QUADRATURE_LEVELS + 1):
            top = int(reach * 2**level)
            steps = np.arange(-top, top + 1)
            steps = (steps if level == 2 else steps[steps % 2 == 1]) / 2**level
            if m is not FLOATS and len(steps) * math.prod(shape) > limits.PRECISE_TERMS:
                raise EvaluationError(
                    "a kept integral does not settle to that many digits within the limit of "
                    f"{limits.PRECISE_TERMS} values; ask for fewer, or for a float"
                )
            blocks = min(len(steps), 1 + len(steps) * math.prod(shape) // _BLOCK)
            for block in np.array_split(steps, blocks):
                u = block.reshape(-1, *[1] * len(shape))
                place, weight = _stretched(m.array(u), a, b, open_, m)
                walk = Walk({}, m)
                walk.known = {**outer, x: (place, abs(place) * m.eps)}
                value, error = walk._pair(body)
                # A node that rounds onto a singular end is left out.
                keep = m.finite(error * weight) & m.finite(value * weight) | (abs(u) < 2)
                value, error = (np.where(keep, v * weight, self.zero) for v in (value, error))
                total, size = total + value.sum(0), size + abs(value).sum(0)
                slack = slack + abs(error).sum(0)
            change, last = abs(total - 2 * last), total
            if level > 3 and not np.any(change > size * (8 * m.eps) + 2 * slack):
                break
        return total / 2**level, (change + slack + size * m.eps) / 2**level


def _stretched(u: Any, a: Any, b: Any, open_: Pair, m: Floats) -> Pair:
    """The nodes and weights for a range that is finite, or open at one end or both."""
    y, slope = m.function("exp")(m.function("sinh")(u)), m.function("cosh")(u)
    if all(open_):
        return y - 1 / y, (y + 1 / y) * slope
    if any(open_):
        return (-y + b if open_[0] else y + a), y * slope
    near = np.minimum(y, 1 / y)
    gap = near / (1 + near) * (b - a)
    return np.where(u < 0, gap + a, -gap + b), gap / (1 + near) * slope


def _kinks(body: Expr, x: Symbol, lower: Expr, upper: Expr) -> set[Expr]:
    """The places between two limits at which an integrand may switch."""
    if not body.has(*SWITCHES):
        return set()
    low = sp.S.NegativeInfinity if lower.free_symbols else lower
    high = sp.S.Infinity if upper.free_symbols else upper
    found = set()
    for node in body.atoms(*SWITCHES):
        if node.has(x) and not (node.free_symbols - body.free_symbols - {x}):
            found |= {piece.upper for piece in split(node, x, low, high, Facts()).pieces[:-1]}
    return found


def floats(expr: Expr, values: Values, size: float = 0.0, tolerance: float = 1e-13) -> Array:
    """`expr` to `tolerance` of its largest value, or of `size` if that is larger.

    The result has the broadcast shape of the arrays that `expr` uses. It is nan where there is no
    real value, and infinite past the range of floats.
    """
    return estimates(expr, values, size, tolerance)[0]


def number(expr: Expr) -> float:
    """A constant, to rounding error."""
    return float(floats(expr, {}, tolerance=1e-14 if expr.has(Root) else 2e-15))


def estimates(expr: Expr, values: Values, size: float, tolerance: float) -> Pair:
    """What `floats` gives, and the errors that are left."""
    value, error = Walk(values)(expr)
    with np.errstate(all="ignore"):
        sure = np.abs(value) - error
        size = max(size, float(np.max(sure, where=np.isfinite(sure), initial=0.0)))
        bad = ~((error <= tolerance * size) & np.isfinite(value))
    if not bad.any():
        return np.asarray(value), error
    result = np.array(np.broadcast_to(value, bad.shape))
    picked = {
        symbol: given if isinstance(given, Basic) else np.broadcast_to(given, bad.shape)[bad]
        for symbol, given in _used(expr, values).items()
    }
    result[bad] = np.asarray(precise(expr, picked, FLOATS.digits, size), float)
    return result, np.where(bad, FLOATS.eps * np.fmax(abs(result), size), error)


def _used(expr: Expr, values: Values) -> dict[Symbol, Any]:
    used = {symbol: values[symbol] for symbol in expr.free_symbols if symbol in values}
    for given in list(used.values()):
        used |= _used(given, values) if isinstance(given, Basic) else {}
    return used


def precise(expr: Expr, values: Values, digits: int, size: Any = 0) -> Array:
    """An array of mpmath numbers, each to `digits` of itself, or of `size` if that is larger.

    Values may be exact SymPy numbers. At a removable singularity, such as r = 0 in sin(r)/r, this
    gives the limit; where there is no real value, nan.
    """
    found = _settled(expr, values, digits, size)
    m = Digits(2 * digits + 80)
    gaps = ~m.finite(found)
    if gaps.any() and expr.free_symbols:
        near = []
        for power in (digits + 30, 2 * digits + 60):
            step = sp.Rational(1, 10**power)
            moved = {symbol: sp.Dummy() for symbol in expr.free_symbols}
            shifted = {new: old + step for old, new in moved.items()}
            near.append(_settled(expr.xreplace(moved), {**values, **shifted}, digits, size))
        allowed = (abs(near[0]) + size) * m.fraction(1, 10 ** (digits - 1))
        allowed = allowed + m.fraction(1, 10 ** (digits + 10))
        found = np.where(gaps & (abs(near[0] - near[1]) <= allowed), near[1], found)
    return found


def _settled(expr: Expr, values: Values, digits: int, size: Any) -> Array:
    guard, stalled = 12, None
    while True:
        m = Digits(digits + guard)
        value, error = (np.asarray(part, object) for part in Walk(values, m)(expr))
        allowed = np.maximum(abs(value), m.array(size)) * m.fraction(1, 10**digits)
        # An infinite error may only mean that a divisor has cancelled at this precision.
        settled = np.asarray(error <= allowed, bool) & m.finite(value)
        lost = ~(m.finite(value) & m.finite(error))
        nothing = np.asarray(abs(value) + error < m.fraction(1, 10**digits) * _ZERO, bool)
        nothing &= np.asarray(abs(value) <= error, bool)
        if np.all(settled | nothing | (lost & (guard > limits.NUMBER_DIGITS))):
            return np.where(nothing, m.fraction(0, 1), np.where(lost & ~settled, m.nan, value))
        worst = np.max(np.where(settled | nothing | lost, 0, error))
        if guard > limits.GUARD_DIGITS or (stalled and worst > stalled / 10**6):
            raise EvaluationError(
                f"{digits} digits cannot be reached: an integral does not settle, or the terms "
                f"cancel to more than {limits.GUARD_DIGITS} digits"
            )
        guard, stalled = 3 * guard + 4, worst
