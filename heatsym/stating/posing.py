"""A problem as displays: the equation with its ranges, the ends, the initial data."""

from __future__ import annotations

import sympy as sp

from ..problem import Problem, statements
from ..steps import Block, Formulas


def problem_blocks(problem: Problem) -> list[Block]:
    """One display for the equation, one for each axis's ends, and one for the initial data."""
    found = statements(problem)
    later = [] if problem.time is None else [sp.Gt(problem.time, 0, evaluate=False)]
    place = 1 + len(problem.axes)
    groups = [[*found[:place], *later]]
    for count in (
        *(2 if a.periodic else len(a.ends) for a in problem.axes),
        len(later),
        len(found),
    ):
        groups.append(found[place : place + count])
        place += count
    return [Formulas(tuple(group)) for group in groups if group]
