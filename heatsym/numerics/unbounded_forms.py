"""The closed part of a solution on an unbounded rod, in a form that does not overflow."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any

import numpy as np
import sympy as sp
from sympy import Add, Expr, S

from ..algebra.facts import Facts
from ..algebra.flat import flat, times
from ..algebra.pieces import Piece
from ..solving.unbounded.data import in_order
from ..solving.unbounded.kernel import Swell, exponent_of
from .arithmetic import Digits, Floats


class erfcx(sp.Function):
    """e^(z²)·erfc(z), which stays between 0 and 1 for z ≥ 0."""

    nargs = 1


class ScaledFloats(Floats):
    def function(self, name: str) -> Callable[..., Any]:
        if name != "erfcx":
            return super().function(name)
        from scipy import special

        return special.erfcx


class ScaledDigits(Digits):
    def function(self, name: str) -> Callable[..., Any]:
        if name != "erfcx":
            return super().function(name)
        return np.frompyfunc(self._erfcx, 1, 1)

    def _erfcx(self, z: Any) -> Any:
        context = self.context
        if not context.isfinite(z):
            return context.nan
        if z * z < 4 * self.digits:
            return context.exp(context.fmul(z, z, exact=True)) * context.erfc(z)
        term = total = 1 / (z * context.sqrt(context.pi))
        for n in range(1, 4 * self.digits):  # the asymptotic series; its terms fall until n = z²
            term *= (1 - 2 * n) / (2 * z * z)
            total += term
            if abs(term) < total * self.eps:
                break
        return total


def stable(swells: Iterable[Swell], factor: Expr = S.One) -> Expr:
    """factor·Σ swells. Each 1 + erf z is 0 or 2 and a tail; the 2s are added up exactly first."""
    hyperbolic = factor.atoms(sp.sinh, sp.cosh)
    factor = flat(factor.xreplace({node: node.rewrite(sp.exp) for node in hyperbolic}))
    parts = []
    for exponent, behind, fronts in swells:
        if len(fronts) > 1 and any(front.place.free_symbols for front in fronts):
            apart = [Swell(exponent, behind), *(Swell(exponent, S.Zero, (f,)) for f in fronts)]
            parts.append(stable(apart, factor))
            continue
        by_place = {front.place: front for front in fronts}
        cases = [(_grown(exponent, behind, factor), S.true)]
        for front in (by_place[place] for place in in_order(by_place, Facts())):
            behind += 2 * front.half
            past = sp.Gt(front.argument, 0, evaluate=False)
            cases.append((_grown(exponent, behind, factor), past))
            tail = erfcx(sp.Abs(front.argument, evaluate=False))
            sign = sp.Piecewise((-1, past), (1, True), evaluate=False)
            parts.append(sign * tail * _grown(front.residue, front.half, factor))
        parts.append(sp.Piecewise(*reversed(cases), evaluate=False) if fronts else cases[0][0])
    return Add(*parts)


def in_pieces(pieces: Iterable[Piece]) -> list[Piece]:
    """The same pieces, with one exponential in each term."""
    return [Piece(p.lower, p.upper, _grown(S.Zero, p.value, S.One)) for p in pieces]


def _grown(exponent: Expr, amplitude: Expr, factor: Expr) -> Expr:
    """e^exponent·amplitude·factor, with the exponents of each term added before e is raised."""
    groups: dict[Expr, list[Expr]] = {}
    for term in Add.make_args(times(flat(amplitude), factor)):
        own, rest = exponent_of(term)
        groups.setdefault(own, []).append(rest)
    return Add(*[sp.exp(exponent + own) * Add(*terms) for own, terms in groups.items()])
