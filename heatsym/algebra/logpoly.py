"""Sums of rᵐ·(ln r)ʲ: the data on which the Laplacian of a disk can be inverted exactly."""

from __future__ import annotations

from dataclasses import dataclass

import sympy as sp
from sympy import Add, Expr, S, Symbol

from .content import reciprocal
from .flat import flat, times


@dataclass(frozen=True)
class LogPoly:
    """The coefficient of each (m, j)."""

    variable: Symbol
    terms: dict[tuple[int, int], Expr]

    def as_expr(self) -> Expr:
        r = self.variable
        return Add(*[times(c, r**m * sp.log(r) ** j) for (m, j), c in self.terms.items()])

    def particular(self, eigenvalue: Expr) -> tuple[Expr, Expr]:
        """F and c with F″ + F′/r + λF + c/r equal to this sum.

        The Laplacian lowers the power by two: even powers run out, and odd ones end at 1/r.
        """
        rest, found = dict(self.terms), {}
        inverse = S.Zero if eigenvalue == 0 else reciprocal(eigenvalue)
        while pending := [key for key in rest if key[0] >= 0 or eigenvalue == 0]:
            m, j = max(pending)
            c = rest.pop((m, j))
            if eigenvalue == 0:
                found[m + 2, j] = c = c / (m + 2) ** 2
                lower = {(m, 0): 2 * (m + 2)} if j else {}
            else:
                found[m, j] = c = times(c, inverse)
                lower = {(m - 2, j): m * m} | ({(m - 2, 0): 2 * m} if j else {}) if m else {}
            for key, number in lower.items():
                rest[key] = rest.get(key, S.Zero) - number * c
        return LogPoly(self.variable, found).as_expr(), rest.get((-1, 0), S.Zero)


def logpoly_part(expr: Expr, r: Symbol) -> tuple[LogPoly, Expr]:
    """The terms rᵐ (m ≥ −1) and r^(2m)·ln r of `expr`, and the rest."""
    logs = {node: node.args[0].as_independent(r, as_Add=False) for node in expr.atoms(sp.log)}
    opened = {n: sp.log(c) + sp.log(r) for n, (c, inner) in logs.items() if inner == r and c != 1}
    terms: dict[tuple[int, int], Expr] = {}
    rest = []
    for term in Add.make_args(flat(expr.xreplace(opened))):
        constant, moving = term.as_independent(r, as_Add=False)
        j = int(sp.log(r) in sp.Mul.make_args(moving))
        power = moving / sp.log(r) ** j
        base, m = (r, S.Zero) if power in (0, 1) else power.as_base_exp()
        if base == r and m.is_Integer and m >= j - 1 and not (j and m % 2):
            terms[int(m), j] = terms.get((int(m), j), S.Zero) + constant
        else:
            rest.append(term)
    return LogPoly(r, terms), Add(*rest)
