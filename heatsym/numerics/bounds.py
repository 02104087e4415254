"""The maximum principle: u stays between the least and the greatest of its data."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

import sympy as sp
from sympy import Expr, S
from sympy.core.function import AppliedUndef

from ..algebra.facts import Facts
from ..errors import UnsupportedError
from ..printing.plain import plain
from ..problem import Problem, known_positive
from .extremes import Extremes, NoBound


def bounds(problem: Problem, conditions: Iterable[sp.Rel] = ()) -> tuple[Expr, Expr]:
    """Lower and upper bounds on u, for all values of the parameters that meet `conditions`.

    They are the extremes of the data where those can be found exactly, and a little wider if not.
    """
    # A bound that holds for h > 0 holds in the limit, so h ≥ 0 is as good.
    stated = (r.gts - r.lts for r in (*problem.assumptions, *conditions) if hasattr(r, "gts"))
    positive = (*known_positive(problem), *stated)
    facts, extremes = Facts(positive), Extremes(positive)
    if not facts.is_zero(problem.source):
        raise _fails(f"the source {plain(problem.source)} adds or removes heat inside")
    box = {axis.variable: (axis.lower, axis.upper) for axis in problem.axes}
    box |= {} if problem.time is None else {problem.time: (S.Zero, S.Infinity)}
    found: list[Expr] = []
    for what, data in list(_data(problem, facts)):
        if data.has(sp.DiracDelta):
            raise _fails(f"{what} hold a point source, near which {problem.unknown} is unbounded")
        if calls := sorted(data.atoms(AppliedUndef), key=str):
            raise UnsupportedError(
                f"the bounds are the least and greatest values of the data, but {what} hold the "
                f"general function {plain(calls[0])}; give it a value with subs"
            )
        try:
            found += extremes.of(data, box)
        except NoBound:
            hint = "; give the parameters values, or state their signs" * bool(
                data.free_symbols - set(box)
            )
            raise UnsupportedError(f"no bound was found for {what}, {plain(data)}{hint}") from None
        if any(value.is_infinite for value in found):
            raise _fails(
                f"{what}, {plain(data)}, are unbounded, or have no bound that can be found"
            )
    if not found:
        raise _fails("with no side at a given temperature, any constant can be added to u")
    return extremes.hull(found)


def _fails(reason: str) -> UnsupportedError:
    return UnsupportedError(f"the maximum principle gives no bounds: {reason}")


def _data(problem: Problem, facts: Facts) -> Iterator[tuple[str, Expr]]:
    """Every temperature towards which u is drawn, with its name."""
    if problem.loss != 0:
        _require_positive(problem.loss, f"the term in {problem.unknown} is a gain", facts)
        yield "the surroundings", S.Zero
    if problem.initial is not None:
        yield "the initial data", problem.initial
    for axis in problem.axes:
        for outward, place, end in ((-1, axis.lower, axis.left), (1, axis.upper, axis.right)):
            if end is None:
                continue
            where = f"at {axis.variable} = {plain(place)}"
            if end.a == 0:
                if not facts.is_zero(end.value):
                    raise _fails(f"there is a flux through the end {where}")
                continue
            if end.b != 0:
                feeding = f"the end {where} takes in more heat the warmer it is"
                _require_positive(outward * end.a / end.b, feeding, facts)
            yield f"the data {where}", end.value / end.a


def _require_positive(rate: Expr, otherwise: str, facts: Facts) -> None:
    sign = facts.proven_sign(rate)
    if sign is None:
        raise _fails(
            f"{otherwise} unless {plain(rate)} > 0; state that in the problem, or give it a value"
        )
    if sign < 0:
        raise _fails(otherwise)
