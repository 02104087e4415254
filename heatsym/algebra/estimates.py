"""Quick floating-point values of expressions, for checks that need no more than a few digits."""

from __future__ import annotations

import cmath
import math
import operator
from collections.abc import Callable, Mapping
from typing import Any

import sympy as sp
from sympy import Basic, Symbol
from sympy.core.function import AppliedUndef

_Values = Mapping[Symbol, float]


def _reciprocal(function: Callable[[complex], complex]) -> Callable[[complex], complex]:
    return lambda z: 1 / function(z)


_FUNCTIONS: dict[str, Callable[..., Any]] = {
    **{name: getattr(cmath, name) for name in ("sin", "cos", "tan", "exp", "log")},
    **{name: getattr(cmath, name) for name in ("sinh", "cosh", "tanh", "asin", "acos", "atan")},
    **{name: getattr(cmath, name) for name in ("asinh", "acosh", "atanh")},
    "cot": _reciprocal(cmath.tan),
    "sec": _reciprocal(cmath.cos),
    "csc": _reciprocal(cmath.sin),
    "coth": _reciprocal(cmath.tanh),
    "sech": _reciprocal(cmath.cosh),
    "csch": _reciprocal(cmath.sinh),
    "erf": lambda z: math.erf(z.real),
    "erfc": lambda z: math.erfc(z.real),
    "floor": lambda z: math.floor(z.real),
    "ceiling": lambda z: math.ceil(z.real),
    "factorial": lambda z: math.gamma(z.real + 1),
    "Abs": abs,
    "sign": lambda z: (z.real > 0) - (z.real < 0),
    "Heaviside": lambda z, *_: float(z.real > 0),
    "DiracDelta": lambda *_: 0.0,
    "Min": lambda *zs: min(zs, key=lambda z: (not z.imag, z.real)),
    "Max": lambda *zs: max(zs, key=lambda z: (bool(z.imag), z.real)),
    "Mod": lambda a, b: a.real % b.real,
    "Add": lambda *zs: sum(zs),
    "Mul": lambda *zs: math.prod(zs),
    "Pow": operator.pow,
    "And": lambda *truths: all(truths),
    "Or": lambda *truths: any(truths),
    "Not": operator.not_,
    "Equality": operator.eq,
    "Unequality": operator.ne,
    "StrictLessThan": lambda a, b: a.real < b.real,
    "LessThan": lambda a, b: a.real <= b.real,
    "StrictGreaterThan": lambda a, b: a.real > b.real,
    "GreaterThan": lambda a, b: a.real >= b.real,
}
_BY_MPMATH = ("besselj", "bessely", "besseli", "besselk", "struveh", "Si", "Ci", "Ei", "erfi")


def estimator(expr: Basic) -> Callable[[_Values], Any]:
    """A function from the symbols' values to a float or complex; nan where it cannot tell.

    It raises OverflowError for a value too large, and ZeroDivisionError or ValueError at a pole.
    """
    if expr.is_Symbol:
        return lambda values: values.get(expr, math.nan)
    if not expr.args or isinstance(expr, AppliedUndef):
        constant = _constant(expr)
        return lambda _: constant
    if isinstance(expr, sp.Piecewise):
        cases = [(estimator(value), estimator(condition)) for value, condition in expr.args]
        return lambda values: next((f(values) for f, holds in cases if holds(values)), math.nan)
    name = type(expr).__name__
    function = _FUNCTIONS.get(name) or (name in _BY_MPMATH and _special(name))
    if not function:
        return lambda _: math.nan
    parts = [estimator(argument) for argument in expr.args]
    return lambda values: function(*[part(values) for part in parts])


def _constant(expr: Basic) -> Any:
    if expr.is_Rational:
        return expr.p / expr.q if expr.p.bit_length() - expr.q.bit_length() < 1000 else math.inf
    if expr in (sp.true, sp.false):
        return bool(expr)
    if isinstance(expr, AppliedUndef):
        return 0.7309  # a general function: any ordinary value
    if expr is sp.I:
        return 1j
    return float(expr) if expr.is_Number or expr.is_NumberSymbol else math.nan


def _special(name: str) -> Callable[..., Any]:
    from mpmath import fp

    function = getattr(fp, name if name[0] in "bs" else name.lower())

    def value(*arguments: complex) -> Any:
        if not all(abs(argument) < 30 for argument in arguments):
            return math.nan
        return function(*[z if z.imag else z.real for z in arguments])

    return value


def estimate(expr: Basic, values: _Values | None = None) -> Any:
    """One value: infinite on overflow, nan at a pole or where it cannot be told."""
    try:
        return estimator(expr)(values or {})
    except OverflowError:
        return math.inf
    except (ZeroDivisionError, ValueError):
        return math.nan
