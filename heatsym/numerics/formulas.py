"""Closed formulas on arrays: a lift, and the data themselves at the start and on fixed sides."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import sympy as sp
from sympy import Add, Expr, Mul, Symbol

from ..errors import EvaluationError
from ..printing.plain import plain
from ..problem import Problem
from .arithmetic import Array
from .grids import contracted, filled, in_blocks, shape_of
from .points import exact_number, range_of
from .trees import Walk, estimates, precise

_TOLERANCE = 2e-11


def formula_values(
    expr: Expr, variables: Sequence[Symbol], arrays: Sequence[Array]
) -> tuple[Array, float]:
    """Values that broadcast with the arrays, and a bound on their errors."""
    used = {v: a for v, a in zip(variables, arrays, strict=True) if expr.has(v)}
    used = used or {variables[0]: np.zeros([1] * arrays[0].ndim)}
    if np.prod(shape_of(list(used.values()))) > 4 * sum(a.size for a in used.values()):
        found = _by_products(expr, used)
        if found is not None:
            return found
    errors = []

    def block(*parts: Array) -> Array:
        values, error = estimates(expr, dict(zip(used, parts, strict=True)), 0, _TOLERANCE)
        errors.append(float(np.max(error)))
        return np.array(np.broadcast_to(values, shape_of(parts)))

    return in_blocks(block, list(used.values()), 2**15), max(errors)


def _by_products(expr: Expr, used: Mapping[Symbol, Array]) -> tuple[Array, float] | None:
    """On a grid, a sum of products needs each factor along its own axis only."""
    columns: list[list[Array]] = [[] for _ in used]
    error = 0.0
    for term in Add.make_args(expr):
        own: list[list[Expr]] = [[] for _ in used]
        for factor in Mul.make_args(term):
            held = [i for i, variable in enumerate(used) if factor.has(variable)] or [0]
            if len(held) > 1:
                return None
            own[held[0]].append(factor)
        size, share = 1.0, 2.0**-52
        for column, factors, (variable, array) in zip(columns, own, used.items(), strict=True):
            values, slack = formula_values(Mul(*factors), [variable], [array])
            column.append(np.broadcast_to(values, array.shape))
            height = float(np.abs(values).max())
            size, share = size * height, share + slack / (height or 1)
        error += size * share
    values = contracted([np.stack(column, axis=-1) for column in columns])
    return (values, error) if error <= _TOLERANCE * sampled_size(values) < np.inf else None


def sampled_size(values: Array) -> float:
    """The largest size among a few thousand of the values."""
    steps = (
        slice(None, None, 1 + length // int(4000 ** (1 / values.ndim))) for length in values.shape
    )
    return float(np.abs(values[tuple(steps)]).max())


def data_values(expr: Expr, problem: Problem, arrays: Sequence[Array]) -> Array:
    """Data as they were typed; see `exact_data` for the points that they leave out."""

    def block(*parts: Array) -> Array:
        shape, point = shape_of(parts), dict(zip(problem.variables, parts, strict=True))
        values, error = Walk(point)(expr)
        values = filled(np.array(values), shape)
        gaps = ~np.isfinite(values)
        if not np.all(gaps | (error <= _TOLERANCE * np.abs(values).max(where=~gaps, initial=0))):
            values = filled(formula_values(expr, problem.variables, parts)[0], shape)
        for index in zip(*np.nonzero(gaps), strict=True):
            at = {v: _named(problem, v, np.broadcast_to(a, shape)[index]) for v, a in point.items()}
            values[index] = float(exact_data(expr, problem, at, 16))
        return values

    return in_blocks(block, arrays, 2**15)


def _named(problem: Problem, variable: Symbol, value: float) -> Expr:
    """The number that a float stands for: an end of the range, or its decimal."""
    ends = (end for end in range_of(problem, variable) if float(end) == value)
    return next(ends, exact_number(value))


def exact_data(expr: Expr, problem: Problem, point: Mapping[Symbol, Expr], digits: int) -> Any:
    """Data at a point. Where the formula gives no value, the mean of the limits from each side."""
    where = ", ".join(f"{v} = {plain(at)}" for v, at in point.items() if expr.has(v))
    for spike in expr.atoms(sp.DiracDelta):
        gap, size = spike.args[0].xreplace(point), max(abs(point[v]) for v in spike.free_symbols)
        if abs(gap) <= size / 10 ** (digits - 1):
            raise EvaluationError(f"u is infinite at the point source at {where}")
    value = precise(expr.xreplace(point), {}, digits).item()
    if value == value:
        return value

    def beside(power: int) -> Any:
        sides = []
        for sign in (-1, 1):
            moved = {}
            for turn, (variable, at) in enumerate(point.items()):
                lower, upper = range_of(problem, variable)
                step = (
                    (upper - lower if (upper - lower).is_finite else 1)
                    * (1 + turn)
                    / 10 ** sp.S(power)
                )
                moved[variable] = at + (1 if at == lower else -1 if at == upper else sign) * step
            sides.append(precise(expr, moved, digits).item())
        return sum(sides) / 2, sum(map(abs, sides))

    (near, size), (nearer, smaller) = beside(4 * digits), beside(8 * digits)
    if smaller <= size / 10 ** (digits // 2):
        return 0 * nearer
    if not abs(near - nearer) + abs(size - smaller) <= size / 10 ** (digits - 2):
        raise EvaluationError(f"{plain(expr)} has no finite value at {where}")
    return nearer
