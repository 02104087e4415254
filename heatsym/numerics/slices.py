"""The last resort for data such as |x − y|: an integral over slices, each a problem of its own."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
import sympy as sp
from sympy import Expr

from .. import limits
from ..algebra.pieces import Profile
from ..errors import EvaluationError
from .arithmetic import Array
from .trees import number

Slice = Callable[[Expr, Expr], tuple[Array, float]]  # place, weight → values, their error


def breaks_near(xi: Array, width: float) -> Array:
    """Where to cut [0, 1] so that a kernel of this width around each place cannot be missed."""
    if not width:
        return np.unique(xi)
    return np.unique(np.unique(np.round(xi / width))[:, None] + np.arange(-4, 5, 2)) * width


def integrated(at_slice: Slice, profile: Profile, breaks: Array) -> tuple[Array, float]:
    """∫ profile·slice, and its error. The breaks are shares of the profile's range."""
    from scipy.integrate import quad_vec

    lower = profile.pieces[0].lower
    length = profile.pieces[-1].upper - lower
    edges = np.array([number((piece.upper - lower) / length) for piece in profile.pieces[:-1]])
    breaks = np.union1d(edges, breaks[(breaks > 0) & (breaks < 1)])
    refusal = EvaluationError(
        "these data do not separate and are not smooth, so each point is costly; "
        "ask for fewer points or later times"
    )
    if len(breaks) > limits.SLICE_RANGES // 2:
        raise refusal

    def at_share(z: float) -> tuple[Array, float]:
        at = lower + length * sp.Rational(z)
        weight = profile.pieces[np.searchsorted(edges, z)].value.xreplace({profile.variable: at})
        return at_slice(at, weight * length)

    rounding = max(at_share(z)[1] for z in (0.13, 0.53, 0.89))

    values, error = quad_vec(
        lambda z: at_share(z)[0],
        0,
        1,
        epsabs=100 * rounding + 1e-300,
        epsrel=1e-11,
        norm="max",
        limit=limits.SLICE_RANGES,
        points=list(breaks),
    )
    for impulse in profile.impulses:
        own = at_slice(*impulse)
        values, error = values + own[0], error + own[1]
    return np.asarray(values), float(error)
