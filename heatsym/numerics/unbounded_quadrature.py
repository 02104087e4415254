"""Many integrals at once, each refined where it needs it: heat kernels have peaks of any width."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from mpmath.calculus.quadrature import GaussLegendre

from .arithmetic import Array, Digits, Floats
from .tables import gauss

_FIRST_PANELS = 8
_ROUNDS = 48  # halvings, enough to close in on a jump
_MOST_PANELS = 4096  # that one integral may have open at once
_BLOCK = 2**15  # integrand values held at once


class Tally(NamedTuple):
    value: Any
    error: Any
    mass: Any  # of an integral: what it would be if nothing cancelled

    def plus(self, other: Tally) -> Tally:
        return Tally(*(a + b for a, b in zip(self, other, strict=True)))


# A node comes as its integral's row, the nearest edge, and its offset from that edge.
Integrand = Callable[[Array, Array, Array], Tally]


def integrals(integrand: Integrand, edges: Array, m: Floats) -> Tally:
    """One integral for each row of rising `edges`. It may be singular or sharp at any of them.

    Between two edges the variable is the logistic function of sinh v, which spreads out all scales
    near both; Gauss's rule is used on panels of v, halved until they agree with their halves.
    """
    rows, spans = np.nonzero(np.asarray(edges[:, 1:] > edges[:, :-1], bool))
    reach = math.ceil(math.asinh(12 * m.digits) * 4) / 4
    width = 2 * reach / _FIRST_PANELS
    starts = m.array(np.tile(np.arange(_FIRST_PANELS) * width - reach, len(rows)))
    outermost = np.tile(np.isin(np.arange(_FIRST_PANELS), (0, _FIRST_PANELS - 1)), len(rows))
    rows, spans = np.repeat(rows, _FIRST_PANELS), np.repeat(spans, _FIRST_PANELS)
    rule = _gauss(m)
    tolerance = m.eps * (1000 if isinstance(m, Digits) else 50)  # those have digits to spare

    def panels(at: Array, rule: tuple[Array, Array], chosen: Any = slice(None)) -> Tally:
        return _panels(integrand, edges, rows[chosen], spans[chosen], at[chosen], width, rule, m)

    def by_row(values: Array, chosen: Any = slice(None)) -> Array:
        total = m.array(np.zeros(len(edges)))
        np.add.at(total, rows[chosen], values[chosen])
        return total

    # What lies past the reach is about as large as the integrand there.
    rim = panels(starts + (starts > 0) * m.array(width), (m.array([0]), m.array([1])), outermost)
    found = Tally(*(m.array(np.zeros(len(edges))) for _ in range(3)))
    np.add.at(found.error, rows[outermost], abs(rim.value))
    whole = panels(starts, rule).value
    for left in range(_ROUNDS, -1, -1):
        width /= 2
        first, second = panels(starts, rule), panels(starts + width, rule)
        both = first.plus(second)
        change = abs(both.value - whole)
        allowed = (found.mass + by_row(both.mass))[rows] * tolerance + 2 * both.error
        crowded = np.bincount(rows, minlength=len(edges))[rows] > _MOST_PANELS
        again = np.asarray(change > allowed, bool) & ~crowded & (left > 0)
        settled = both._replace(error=both.error + change)
        found = found.plus(Tally(*(by_row(part, ~again) for part in settled)))
        if not again.any():
            break
        rows, spans = np.tile(rows[again], 2), np.tile(spans[again], 2)
        starts = np.concatenate([starts[again], starts[again] + width])
        whole = np.concatenate([first.value[again], second.value[again]])
    return found


def _gauss(m: Floats) -> tuple[Array, Array]:
    """Nodes and weights on [0, 1]."""
    if not isinstance(m, Digits):
        return gauss(14)
    degree = math.ceil(math.log2(m.digits / 2))
    pairs = GaussLegendre(m.context).calc_nodes(degree, m.context.prec)
    nodes, weights = m.array(np.array(pairs, object)).T
    return (nodes + 1) / 2, weights / 2


def _panels(
    integrand: Integrand,
    edges: Array,
    rows: Array,
    spans: Array,
    starts: Array,
    width: float,
    rule: tuple[Array, Array],
    m: Floats,
) -> Tally:
    nodes, weights = rule
    sums = [Tally(*(m.array(np.zeros(0)) for _ in range(3)))]
    step = max(1, _BLOCK // len(nodes))
    for block in (slice(first, first + step) for first in range(0, len(rows), step)):
        own, v = rows[block], starts[block, None] + nodes * width
        low, high = (edges[own, spans[block] + side][:, None] for side in (0, 1))
        near = m.function("exp")(-abs(m.function("sinh")(v)))
        gap, lower_half = near / (1 + near) * (high - low), np.asarray(v < 0, bool)
        anchor, offset = np.where(lower_half, low, high), np.where(lower_half, gap, -gap)
        weight = gap / (1 + near) * m.function("cosh")(v) * weights * width
        found = integrand(np.repeat(own, len(nodes)), anchor.ravel(), offset.ravel())
        parts = [np.broadcast_to(part, v.size).reshape(v.shape) * weight for part in found]
        # A node that rounds onto a singular edge is left out.
        lost = ~m.finite(parts[0] + parts[1]) & np.asarray(gap <= abs(anchor) * (8 * m.eps), bool)
        sums.append(Tally(*(np.where(lost, m.array(0), part).sum(1) for part in parts)))
    return Tally(*map(np.concatenate, zip(*sums, strict=True)))
