"""The order in which a textbook writes the factors of a product and the terms of a sum.

An expression comes without its problem, so symbols are told apart by their customary letters.
This decides only the order, never the value.
"""

from __future__ import annotations

from itertools import pairwise
from typing import Any

import sympy as sp
from sympy import Expr, S
from sympy.core.function import AppliedUndef

from ..algebra.roots import Root
from .nodes import Evaluated, SteppedSum

_VARIABLES = {name: place for place, name in enumerate(["x", "y", "z", "r", "xi", "s", "t", "tau"])}
_INDICES = frozenset("jkmnp")
SUMS = (sp.Sum, sp.Integral, SteppedSum, sp.Limit)

(NUMBER, PARAMETER, INDEX, PI, ROOT, SIGN, CONSTANT, VARIABLE, POLYNOMIAL) = range(9)
(CONSTANT_CALL, GENERAL, DECAY, CALL, BLOCK) = range(9, 14)


def varies(expr: Expr) -> bool:
    """Whether a space variable or time occurs in it."""
    return any(symbol.name in _VARIABLES for symbol in expr.free_symbols)


def rank(factor: Expr) -> int:
    """Where a factor stands in a product; all up to POLYNOMIAL stand on a fraction's bar."""
    base = factor.base if factor.is_Pow else factor
    if base is S.NegativeOne and factor.is_Pow:
        return SIGN
    if base.is_Number:
        return NUMBER if factor.is_number else DECAY if varies(factor) else PARAMETER
    if base is S.Pi or factor is S.Exp1:
        return PI
    if base.is_Symbol:
        if base.name in _VARIABLES:
            return VARIABLE
        if _is_derivative(base):
            return GENERAL
        return INDEX if base.name in _INDICES else PARAMETER
    if isinstance(base, Root):
        return ROOT
    if isinstance(base, sp.Indexed):
        return PARAMETER
    if isinstance(base, (*SUMS, sp.Piecewise, Evaluated)) or base.has(*SUMS):
        return BLOCK
    if base.is_Add or base.is_Mul:
        if varies(base):
            return GENERAL if base.has(sp.Function) else POLYNOMIAL
        return INDEX if _polynomial_in_index(base) else CONSTANT
    if not varies(base):
        return CONSTANT_CALL
    if isinstance(base, sp.exp):
        return DECAY
    return GENERAL if isinstance(base, AppliedUndef | sp.Derivative) else CALL


def _is_derivative(symbol: Expr) -> bool:
    """Whether it is named like u_xx."""
    name, _, below = symbol.name.partition("_")
    return name in ("u", "v", "w", "T") and bool(below) and set(below) <= set("xyzrt")


def _polynomial_in_index(expr: Expr) -> bool:
    """2k − 1, and m² + n² too: they stand where the index would."""
    return (
        not expr.has(S.Pi, sp.Function, Root)
        and all(power.exp.is_Integer for power in expr.atoms(sp.Pow))
        and any(symbol.name in _INDICES for symbol in expr.free_symbols)
    )


def ordered_factors(factors: list[Expr], angle: bool = False) -> list[Expr]:
    """Numbers, parameters, the index, π, x or t, then functions. An angle has nπL, not Lnπ."""

    def key(factor: Expr) -> tuple[Any, ...]:
        place: float = rank(factor)
        if angle and place == PARAMETER and len(_letters(factor)) == 1:
            place = ROOT + 0.5
        first = min((_VARIABLES.get(s.name, 99) for s in factor.free_symbols), default=99)
        base = factor.base if factor.is_Pow else factor
        if place == INDEX and base.has(sp.Pow) and not any(map(varies, factors)):
            place = CONSTANT  # π(k² − 1), though (k² − 1)πt and (2k − 1)π
        general = not isinstance(base, AppliedUndef)
        return place, first, general, base.is_Add, _letters(factor).swapcase()

    return sorted(factors, key=key) if len(factors) > 1 else factors


def _letters(expr: Expr) -> str:
    return " ".join(sorted(symbol.name for symbol in expr.free_symbols))


def terms_of(expr: Expr) -> list[Expr]:
    """The terms of any expression in the order of `ordered_terms`; 0 has none."""
    return ordered_terms(expr.args) if expr.is_Add else [expr] * (expr != 0)


def ordered_terms(terms: tuple[Expr, ...]) -> list[Expr]:
    """Falling powers, then functions, then series; a positive term leads if there is one."""
    keys = {term: _term_key(term) for term in terms}
    falling = sorted(terms, key=keys.__getitem__)
    powers = [term for term in falling if keys[term][0] == 0]
    if len(powers) > 1:
        # U_1 + (U_2 − U_1)x/L, and 1 − x.
        slope = any(f.is_Add and not varies(f) for f in sp.Mul.make_args(powers[0]))
        if (negative(powers[0]) and not negative(powers[-1])) or (slope and varies(powers[0])):
            falling = powers[::-1] + falling[len(powers) :]
    if negative(falling[0]):
        lead = next((t for t in falling if not negative(t) and keys[t][0] < 2), None)
        if lead is not None:
            return [lead, *(term for term in falling if term is not lead)]
    return falling


def _term_key(term: Expr) -> tuple[Any, ...]:
    group, in_variables, in_index, in_rest = 0, 0.0, 0.0, 0.0
    if not term.has(sp.Function) and any(map(_is_derivative, term.free_symbols)):
        name = max((s.name for s in term.free_symbols if _is_derivative(s)), key=len)
        return -1, not name.endswith("t"), -len(name), name  # u_t, u_xx, u_yy, u_x
    inside: list[tuple[Any, ...]] = []
    for factor in sp.Mul.make_args(term):
        place = rank(factor)
        base, power = factor.as_base_exp()
        degree = float(power) if power.is_Rational else 1.0
        if place == BLOCK:
            group = 2
        elif place == SIGN or place > POLYNOMIAL or (base.is_Add and base.has(sp.Function)):
            group = max(group, 1)
            inside.append(_function_key(factor))
        elif place in (VARIABLE, POLYNOMIAL):
            in_variables += degree
        elif place in (INDEX, ROOT):
            in_index += abs(degree) if degree > 0 else degree / 100
        elif place != NUMBER:
            in_rest += abs(degree)
    first = min((_VARIABLES.get(s.name, 99) for s in term.free_symbols), default=99)
    letters = "".join(sorted(_INDICES & {s.name for s in term.free_symbols}))
    return (
        group,
        sorted(inside),
        -in_variables,
        first,
        not letters and in_index == 0,
        -in_index,
        letters,
        -in_rest,
        _letters(term),
    )


def _function_key(factor: Expr) -> tuple[Any, ...]:
    """Slow decay before fast, low frequency before high, cosine before sine."""
    argument = factor.args[-1] if isinstance(factor, sp.Function) else S.One
    scale = argument.as_coeff_Mul()[0] if isinstance(argument, Expr) else S.One
    return varies(factor), isinstance(factor, sp.exp), abs(float(scale)), type(factor).__name__


def negative(term: Expr) -> bool:
    """Whether its leading number is negative."""
    lead = term.args[0] if term.is_Mul else term
    return bool(lead.is_Number and lead.is_extended_negative)


def unevaluated(expr: Expr) -> bool:
    """Whether a sum or product was built with evaluate=False, as far as its arguments show."""
    first, *rest = expr.args
    if first is expr.identity or any(a.is_Number or a.func is expr.func for a in rest):
        return True
    if first.func is expr.func:
        return True
    return any(a.compare(b) >= 0 for a, b in pairwise(rest if first.is_Number else expr.args))
