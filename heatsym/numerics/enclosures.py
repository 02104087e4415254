"""Safe and close bounds on a function of one variable, by interval arithmetic."""

from __future__ import annotations

import math
import operator
from functools import reduce
from typing import Any

import sympy as sp
from mpmath.ctx_iv import MPIntervalContext
from sympy import Expr, S, Symbol

_HALVINGS = 24
_MOST_CELLS = 300  # open at once
_DIGITS = 5  # of a bound that is not exact
_FUNCTIONS = (sp.exp, sp.log, sp.sin, sp.cos)


def enclosed(expr: Expr, x: Symbol, lower: Expr, upper: Expr) -> list[Expr] | None:
    """Values between the least and greatest of which `expr` stays; None if none are found.

    Where the slope keeps its sign there is no extreme, and the rest is halved until it is small.
    """
    if not (expr.free_symbols == {x} and all(e.is_number and e.is_finite for e in (lower, upper))):
        return None
    smooth = expr.rewrite([sp.sinh, sp.cosh, sp.tanh, sp.sech], sp.exp)
    slope, context = smooth.diff(x), MPIntervalContext()

    def may_turn(cell: Any) -> bool:
        return 0 in _over(slope, cell, context) or _over(smooth, cell, context).delta == context.inf

    try:
        cells = [context.mpf([_over(lower, None, context).a, _over(upper, None, context).b])]
        for _ in range(_HALVINGS):
            if len(cells) > _MOST_CELLS:
                break
            halves = (context.mpf(h) for c in cells for h in ([c.a, c.mid], [c.mid, c.b]))
            cells = [cell for cell in halves if may_turn(cell)]
        reached = [float(e) for c in cells for v in [_over(smooth, c, context)] for e in (v.a, v.b)]
    except (ArithmeticError, ValueError, TypeError):
        return None
    ends = [expr.xreplace({x: end}) for end in (lower, upper)]
    if not all(map(math.isfinite, reached)) or not all(end.is_real for end in ends):
        return None
    size = max(map(abs, [*reached, *map(float, ends)]))
    if not reached or size == 0:
        return ends
    unit = S(10) ** (math.floor(math.log10(size)) + 1 - _DIGITS)
    margin = size * 1e-15  # for the rounding of the enclosures to floats
    low, high = (sp.Rational(end) / unit for end in (min(reached) - margin, max(reached) + margin))
    return [*ends, sp.floor(low) * unit, sp.ceiling(high) * unit]


def _over(expr: Expr, cell: Any, context: Any) -> Any:
    """An interval that holds every value on the cell."""
    if expr.is_Symbol:
        return cell
    if expr.is_Rational:
        return context.mpf(expr.p) / expr.q
    if expr in (S.Pi, S.Exp1):
        return +(context.pi if expr is S.Pi else context.e)
    parts = [_over(part, cell, context) for part in expr.args]
    if expr.is_Add or expr.is_Mul:
        return reduce(operator.add if expr.is_Add else operator.mul, parts)
    if expr.is_Pow and expr.exp.is_Integer:
        return parts[0] ** int(expr.exp)
    if (expr.is_Pow or isinstance(expr, sp.log)) and parts[0].a < 0:
        return context.mpf(["-inf", "inf"])
    if expr.is_Pow:
        return context.exp(context.log(parts[0]) * parts[1])
    if isinstance(expr, _FUNCTIONS):
        return getattr(context, type(expr).__name__)(parts[0])
    raise TypeError(f"no interval rule for {expr}")
