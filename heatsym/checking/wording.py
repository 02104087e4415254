"""Formulas and numbers as they stand in a finding."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any

import mpmath
import sympy as sp
from sympy import Expr, Symbol

from ..algebra.flat import flat, size
from ..algebra.tidy import compact
from ..errors import HeatsymError
from ..printing.terminal import terminal
from .exact.forms import Form
from .exact.values import as_expr

_LONGEST = 70  # characters in a formula that is still worth reading in a sentence


def shown(expr: Any) -> str:
    """On one line; a symbol that stands for the answer's own shows under its name."""
    return terminal(expr.xreplace({d: Symbol(d.name) for d in expr.atoms(sp.Dummy)}))


def formula(form: Form) -> str | None:
    """A form as a real formula, if that is short."""
    if len(form) > 24:
        return None
    expr = as_expr(form)
    if expr.has(sp.I):
        turns = {node: _in_waves(node.args[0]) for node in expr.atoms(sp.exp) if node.has(sp.I)}
        expr = flat(expr.xreplace(turns))
    if expr.has(sp.I, sp.Integral) or size(expr) > 300:
        return None
    try:
        text = shown(compact(expr))
    except HeatsymError:
        return None
    return text if len(text) <= _LONGEST else None


def _in_waves(exponent: Expr) -> Expr:
    real, imaginary = flat(exponent).as_independent(sp.I, as_Add=True)
    angle = flat(imaginary / sp.I)
    return sp.exp(real) * (sp.cos(angle) + sp.I * sp.sin(angle))


def decimal(value: Any, digits: int = 6) -> str:
    if isinstance(value, Expr):
        value = float(value)
    if abs(value.imag) <= abs(value.real) / 10**12:
        value = value.real
    text = (
        f"{value:.{digits}g}"
        if isinstance(value, float | complex | int)
        else mpmath.nstr(value, digits)
    )
    return text.removesuffix(".0").replace(".0e", "e")


def apart(first: Any, second: Any) -> tuple[str, str]:
    """Two numbers with enough digits to tell them apart, as far as that is readable."""
    for digits in (6, 10, 16, 24):
        if decimal(first, digits - 1) != decimal(second, digits - 1):
            break
    return decimal(first, digits), decimal(second, digits)


def assigned(values: Mapping[Symbol, Any], symbols: Iterable[Symbol]) -> str:
    return ", ".join(f"{shown(s)} = {decimal(values[s])}" for s in symbols if s in values)


def listed(items: Iterable[str], most: int = 4) -> str:
    *first, last = items
    if len(first) >= most:
        return f"{', '.join(first[:most])}, …"
    return f"{', '.join(first)} and {last}" if first else last
