"""A function of several variables as a sum of products of functions of one."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

import sympy as sp
from sympy import Add, Expr, Mul, S, Symbol

from .. import limits
from .facts import Facts
from .flat import flat, multiply, too_many_terms
from .pieces import SWITCHES, Window, split

Ranges = Mapping[Symbol, tuple[Expr, Expr]]

# f(a + b) = Σ sign·g(a)·h(b)
_ADDITION = {
    sp.sin: ((1, sp.sin, sp.cos), (1, sp.cos, sp.sin)),
    sp.cos: ((1, sp.cos, sp.cos), (-1, sp.sin, sp.sin)),
    sp.sinh: ((1, sp.sinh, sp.cosh), (1, sp.cosh, sp.sinh)),
    sp.cosh: ((1, sp.cosh, sp.cosh), (1, sp.sinh, sp.sinh)),
    sp.exp: ((1, sp.exp, sp.exp),),
}


@dataclass(frozen=True)
class Separated:
    """constant · Π factors · joint. `joint` is 1 unless the term does not separate."""

    constant: Expr
    factors: tuple[Expr, ...]  # for each variable, 1 or a function of it, maybe with a `Window`
    joint: Expr = S.One


def separate(expr: Expr, ranges: Ranges, facts: Facts) -> list[Separated]:
    """`expr` on a box, as few products as come readily."""
    variables = tuple(ranges)
    terms: list[Separated] = []
    for term in _products(expr, ranges, facts):
        parts: dict[object, list[Expr]] = {}
        for factor in Mul.make_args(term):
            held = factor.free_symbols.intersection(variables)
            parts.setdefault(held.pop() if len(held) == 1 else bool(held), []).append(factor)
        constant, joint, *factors = (
            multiply(*parts.get(key, ())) for key in (False, True, *variables)
        )
        if constant != 0:
            terms.append(Separated(constant, tuple(factors), joint))
    for place in range(len(variables)):
        terms = _merged(terms, place, variables[place])
    return terms


def _merged(terms: list[Separated], place: int, variable: Symbol) -> list[Separated]:
    """Add up the terms that differ in one factor only."""
    groups: dict[tuple[Expr, ...], list[Separated]] = {}
    for term in terms:
        key = (*term.factors[:place], *term.factors[place + 1 :], term.joint)
        groups.setdefault(key, []).append(term)
    merged = []
    for first, *more in groups.values():
        total = Add(*[term.constant * term.factors[place] for term in (first, *more)])
        constant, factor = (S.One, total) if total.has(variable) else (total, S.One)
        factors = (*first.factors[:place], factor, *first.factors[place + 1 :])
        if total != 0:
            merged.append(Separated(constant, factors, first.joint) if more else first)
    return merged


def _products(expr: Expr, ranges: Ranges, facts: Facts) -> list[Expr]:
    """Terms that add up to `expr`, each a product of factors in one variable where possible."""
    held = [variable for variable in ranges if variable in expr.free_symbols]
    if len(held) < 2:
        return [expr]
    if expr.is_Add:
        return [term for arg in expr.args for term in _products(arg, ranges, facts)]
    if expr.is_Mul:
        return _multiplied([_products(arg, ranges, facts) for arg in expr.args])
    if expr.is_Pow and expr.exp.is_Integer and expr.exp > 1:
        return _multiplied([_products(expr.base, ranges, facts)] * int(expr.exp))
    if expr.is_Pow and expr.base.is_positive and not expr.base.has(*held):
        return _products(sp.exp(flat(expr.exp * sp.log(expr.base))), ranges, facts)
    if isinstance(expr, sp.Abs) and expr.args[0].is_Mul:
        parts = [sp.Abs(factor, evaluate=False) for factor in expr.args[0].args]
        return _multiplied([_products(part, ranges, facts) for part in parts])
    if expr.func in _ADDITION:
        for variable in held:
            rest, own = flat(expr.args[0]).as_independent(variable, as_Add=True)
            if own.free_symbols.intersection(held) == {variable}:
                pairs = ((sign * g(own), h(rest)) for sign, g, h in _ADDITION[expr.func])
                return [one * term for one, two in pairs for term in _products(two, ranges, facts)]
    if expr.has(*SWITCHES):
        for variable in held:
            others = [other for other in ranges if other != variable]
            profile = split(expr, variable, *ranges[variable], facts, others)
            if not profile.impulses and profile.pieces[0].value != expr:
                whole = len(profile.pieces) == 1
                return [
                    term if whole else Window(variable, piece.lower, piece.upper) * term
                    for piece in profile.pieces
                    for term in _products(piece.value, ranges, facts)
                ]
    return [expr]


def _multiplied(sums: list[list[Expr]]) -> list[Expr]:
    result = {S.One: S.One}
    for terms in sums:
        grown: dict[Expr, Expr] = {}
        for old, count in result.items():
            for term in terms:
                number, rest = (old * term).as_coeff_Mul()
                grown[rest] = grown.get(rest, S.Zero) + count * number
        if len(grown) > limits.EXPANDED_TERMS:
            raise too_many_terms()
        result = grown
    return [count * term for term, count in result.items()]
