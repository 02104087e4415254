"""Every zero of a smooth function on an interval, exactly, or the word that we cannot."""

from __future__ import annotations

import math
from collections.abc import Callable

import sympy as sp
from sympy import Expr, S, Symbol

from .. import limits
from ..errors import LimitError
from .facts import Facts
from .flat import factored, flat

_SAMPLES = 600


def linear_parts(expr: Expr, variable: Symbol) -> tuple[Expr, Expr] | None:
    """(a, b) if `expr` is a·x + b."""
    offset, moving = flat(expr).as_independent(variable, as_Add=True)
    slope = sp.Add(*[term / variable for term in sp.Add.make_args(moving)])
    return None if slope.has(variable) else (slope, offset)


def zeros(expr: Expr, x: Symbol, lower: Expr, upper: Expr, facts: Facts) -> list[Expr] | None:
    """Points that include every change of sign in (lower, upper); some may lie outside."""
    if not expr.has(x) or isinstance(expr, sp.exp | sp.cosh):
        return []
    if line := linear_parts(expr, x):
        return [] if line[0] == 0 else [flat(-line[1] / line[0])]
    if expr.is_Pow and not expr.base.has(x):
        return []
    if expr.is_Pow and expr.exp.is_number:
        return zeros(expr.base, x, lower, upper, facts)
    product = expr if expr.is_Mul else factored(expr)
    if product.is_Mul or product.is_Pow and product != expr:
        parts = [zeros(part, x, lower, upper, facts) for part in sp.Mul.make_args(product)]
        return None if None in parts else [point for part in parts for point in part or ()]
    for rule in (_of_polynomial, _of_one_function, _by_search):
        found = rule(flat(expr), x, lower, upper, facts)
        if found is not None:
            return found
    return None


def _of_polynomial(expr: Expr, x: Symbol, _: Expr, __: Expr, facts: Facts) -> list[Expr] | None:
    polynomial = expr.as_poly(x) if expr.is_polynomial(x) else None
    if polynomial is None or polynomial.degree() != 2:
        return None
    a, b, c = polynomial.all_coeffs()
    facts.nonzero(a)
    discriminant = flat(b**2 - 4 * a * c)
    if facts.sign(discriminant) < 0:
        return []
    return [flat((-b + side * facts.sqrt(discriminant)) / (2 * a)) for side in (-1, 1)]


def _of_one_function(
    expr: Expr, x: Symbol, lower: Expr, upper: Expr, facts: Facts
) -> list[Expr] | None:
    """Solve A·F(ax + b) + B = 0 for F = exp, log, sinh, tanh, sin or cos."""
    constant, moving = expr.as_independent(x, as_Add=True)
    scale, function = moving.as_independent(x, as_Add=False)
    line = linear_parts(function.args[0], x) if isinstance(function, sp.Function) else None
    if line is None:
        return None
    level = -constant / scale
    if isinstance(function, sp.exp):
        angles = [sp.log(level)] if facts.sign(level) > 0 else []
    elif isinstance(function, sp.log):
        angles = [sp.exp(level)]
    elif isinstance(function, sp.sinh | sp.tanh) and level == 0:
        angles = [S.Zero]
    elif isinstance(function, sp.sin | sp.cos):
        ends = [flat(line[0] * end + line[1]) for end in (lower, upper)]
        if not all(value.is_number and value.is_finite for value in (*ends, level)):
            return None
        angles = _angles(function.func, level, float(min(ends)), float(max(ends)), facts)
    else:
        return None
    return [flat((angle - line[1]) / line[0]) for angle in angles]


def _angles(function: type, level: Expr, low: float, high: float, facts: Facts) -> list[Expr]:
    if facts.sign(1 - level**2) < 0:
        return []
    if high - low > math.pi * limits.PIECES:
        raise LimitError(
            f"the data change sign more often than the limit of {limits.PIECES} pieces"
        )
    first = sp.asin(level) if function is sp.sin else sp.acos(level)
    pair = (first, S.Pi - first if function is sp.sin else -first)
    turns = range(math.floor(low / math.tau) - 1, math.ceil(high / math.tau) + 1)
    return [angle + 2 * turn * S.Pi for turn in turns for angle in pair]


def _by_search(expr: Expr, x: Symbol, lower: Expr, upper: Expr, facts: Facts) -> list[Expr] | None:
    """Locate the zeros numerically, and accept them only if each is a simple exact number."""
    if expr.free_symbols != {x} or not all(e.is_number and e.is_finite for e in (lower, upper)):
        return None
    if not _gentle(expr, x, upper - lower):
        return None
    try:
        value, slope = _floats(expr, x), _floats(expr.diff(x), x)
        low, high = float(lower), float(upper)
        inner = [(i + 0.5) / _SAMPLES for i in range(_SAMPLES)]
        grid = [low + (high - low) * part for part in (1e-12, *inner, 1 - 1e-12)]
        # Between turning points the function is monotone, so no narrow dip is missed.
        roots = _crossings(value, sorted(grid + _crossings(slope, grid)))
    except TypeError:
        return None
    found = []
    for root in roots:
        guesses = (
            sp.Rational(root / float(unit)).limit_denominator(720) * unit for unit in (S.One, S.Pi)
        )
        near = (guess for guess in guesses if abs(float(guess) - root) < 1e-13 * (high - low))
        found.append(next((g for g in near if facts.is_zero(expr.xreplace({x: g}))), None))
    return None if None in found else found


def _gentle(expr: Expr, x: Symbol, length: Expr) -> bool:
    """Whether `expr` can have no feature narrow enough to fall between two samples."""
    if expr == x or not expr.has(x):
        return True
    if expr.is_Add or expr.is_Mul or (expr.is_Pow and expr.exp.is_Integer and 0 < expr.exp <= 20):
        return all(_gentle(arg, x, length) for arg in expr.args)
    if isinstance(expr, sp.log) or (expr.is_Pow and expr.exp.is_Rational and expr.exp > 0):
        return linear_parts(expr.args[0], x) is not None
    known = isinstance(expr, sp.sin | sp.cos | sp.exp | sp.sinh | sp.cosh)
    line = linear_parts(expr.args[0], x) if known else None
    return line is not None and bool(abs(line[0] * length) <= _SAMPLES / 20)


def _floats(expr: Expr, x: Symbol) -> Callable[[float], float]:
    return lambda point: float(expr.xreplace({x: sp.Float(point, 60)}).evalf(30))


def _crossings(function: Callable[[float], float], grid: list[float]) -> list[float]:
    positive = [function(point) > 0 for point in grid]
    found = []
    for low, high, first, second in zip(grid, grid[1:], positive, positive[1:], strict=False):
        if first != second:
            for _ in range(50):
                middle = (low + high) / 2
                low, high = (middle, high) if (function(middle) > 0) == first else (low, middle)
            found.append(high)
    return found
