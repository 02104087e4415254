"""Gauss rules that respect the data's breaks, for confirming keys."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import cache
from itertools import pairwise
from typing import Any

import numpy as np
import sympy as sp
from sympy import Expr, Symbol

from ..algebra.facts import Facts
from ..algebra.pieces import SWITCHES, split
from ..algebra.zeros import linear_parts
from ..numerics.arithmetic import Array
from ..numerics.trees import Walk

# A point source is a node of this weight, at which the data are its reciprocal.
_SLIVER = sp.Rational(1, 2**80)


class Unconfirmable(Exception):
    """Quadrature cannot judge this key. The message completes "not confirmed, because …"."""


def sampled(expr: Expr, values: Mapping[Symbol, Any] | None = None) -> Array:
    spikes = {delta: _spike(delta) for delta in expr.atoms(sp.DiracDelta)}
    return np.asarray(Walk(values or {})(expr.xreplace(spikes) if spikes else expr)[0])


def _spike(delta: Expr) -> Expr:
    _, place, slope = _impulse(delta)
    near = abs(delta.args[0] / slope) < (1 + abs(place)) / 10**14
    return sp.Piecewise((1 / (_SLIVER * abs(slope)), near), (0, True))


def _impulse(delta: Expr) -> tuple[Symbol, Expr, Expr]:
    """Its variable, its place, and the slope of its argument."""
    variable, *others = delta.free_symbols
    line = None if others or delta.args[1:] else linear_parts(delta.args[0], variable)
    if line is None:
        raise Unconfirmable("its point source is not at a fixed place")
    slope, offset = line
    return variable, -offset / slope, slope


def breaks(data: Iterable[Expr], x: Symbol, lower: Expr, upper: Expr) -> list[float]:
    """Where the data jump or bend. A wrong or missing one could only make a right key fail."""
    found = set()
    for node in {node for expr in data for node in expr.atoms(*SWITCHES) if node.has(x)}:
        profile = split(node, x, lower, upper, Facts(), node.free_symbols - {x})
        found |= {float(piece.upper) for piece in profile.pieces[:-1]}
    return sorted(found)


def impulses(data: Iterable[Expr], x: Symbol) -> list[float]:
    found = (_impulse(delta) for expr in data for delta in expr.atoms(sp.DiracDelta))
    return sorted({float(place) for variable, place, _ in found if variable == x})


@cache
def _unit_rule(count: int, fine: bool) -> tuple[Array, Array]:
    nodes, weights = np.polynomial.legendre.leggauss(count * (3 if fine else 1))
    nodes, weights = (nodes + 1) / 2, weights / 2
    if fine:  # x = sin²(πs/2) makes √x and 1/√x smooth at the ends
        return np.sin(np.pi * nodes / 2) ** 2, weights * np.pi / 2 * np.sin(np.pi * nodes)
    return nodes, weights


def rule(
    edges: Iterable[float], count: int, fine: bool, points: Iterable[float] = ()
) -> tuple[Array, Array]:
    """Nodes and weights: `count` between each two edges, and one for each point source."""
    edges, (nodes, weights) = sorted(set(edges)), _unit_rule(count, fine)
    points = [point for point in points if edges[0] <= point <= edges[-1]]
    if edges[0] in points or edges[-1] in points:
        raise Unconfirmable("it has a point source on the boundary")
    spans = list(pairwise(sorted({*edges, *points})))
    return (
        np.concatenate([*(a + (b - a) * nodes for a, b in spans), points]),
        np.concatenate([*((b - a) * weights for a, b in spans), [float(_SLIVER)] * len(points)]),
    )
