"""Integrals of data outside the exact integrator's class."""

from __future__ import annotations

from sympy import Expr, Symbol


def closed_form(integrand: Expr, x: Symbol, lower: Expr, upper: Expr, index: Symbol) -> Expr | None:
    """The integral for every index from 1 up, if one is found in time and quadrature confirms it."""
    return None
