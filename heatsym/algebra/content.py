"""The common factor of a flat sum."""

from __future__ import annotations

import math
from typing import Any

import sympy as sp
from sympy import Add, Expr, Mul, S

from .clock import tick
from .flat import added, canonical, flat, is_negated, multiply, times
from .roots import Root

Powers = dict[Expr, sp.Rational]


def powers(term: Expr) -> tuple[sp.Rational, Powers]:
    """A product as a rational number and rational powers; e^(2a) is the square of e^a."""
    number = S.One
    found: Powers = {}
    for factor in Mul.make_args(term):
        if factor.is_Rational:
            number = factor
            continue
        base, power = factor.as_base_exp()
        if not power.is_Rational and base is not S.NegativeOne:
            power, rest = power.as_coeff_Mul(rational=True)
            base = base**rest
        elif not power.is_Rational:
            base, power = factor, S.One
        found[base] = found.get(base, S.Zero) + power
    return number, found


def _is_exponential(base: Expr) -> bool:
    return base is S.Exp1 or isinstance(base, sp.exp)


def raised(base: Expr, exponent: sp.Rational) -> Expr:
    """base**exponent, without SymPy's slow look for infinities inside a sum."""
    if exponent.is_Integer and exponent.p in (0, 1):
        return base if exponent.p else S.One
    if exponent.is_Integer and (base.is_Add or base.is_Symbol or base is S.Pi):
        return sp.Pow(base, exponent, evaluate=False)
    if base.is_Rational and base.p and exponent is S.NegativeOne:
        return sp.Rational(base.q, base.p)
    if isinstance(base, sp.exp):  # not knowing that a is real, SymPy would leave √(e^a)
        return sp.exp(base.args[0] * exponent)
    return base**exponent


def _inverses(product: Expr) -> list[Expr]:
    # Factor by factor: SymPy would multiply 2·(a + b) out, and it would no longer cancel.
    parts = (part.args if part.is_Pow else (part, S.One) for part in Mul.make_args(product))
    return [raised(base, -exponent) for base, exponent in parts]


def common_factor(terms: tuple[Expr, ...], denominators: bool = True) -> Expr:
    """What the terms share; with `denominators`, also what clears their fractions."""
    tick()
    numbers, tables = zip(*map(powers, terms), strict=True)
    bottoms = [n.q for n in numbers]
    factors = [
        sp.Rational(
            math.gcd(*(n.p for n in numbers)),
            math.lcm(*bottoms) if denominators else math.gcd(*bottoms),
        )
    ]
    for base in dict.fromkeys(base for table in tables for base in table):
        found = [table.get(base, S.Zero) for table in tables]
        low, high = min(found), max(found)
        if low > 0 or (denominators and not _is_exponential(base)):
            factors.append(raised(base, low))
        elif high < 0:
            factors.append(raised(base, high))
    common = multiply(*factors)
    # SymPy multiplies 2·(a + b) out, and then it would not cancel against the terms.
    return Mul(*[f for f in factors if f != 1], evaluate=False) if common.is_Add else common


def divided(terms: tuple[Expr, ...], factor: Expr) -> Expr:
    inverses = _inverses(factor)
    return added(*[multiply(term, *inverses) for term in terms])


def content(expr: Expr) -> tuple[Expr, Expr]:
    """(c, p) with c·p equal to a flat sum, and p the same for all its multiples."""
    common = S.One
    while expr.is_Add:
        factor = common_factor(expr.args)
        if factor == 1:
            break
        common, rest = multiply(common, factor), divided(expr.args, factor)
        expr = flat(rest)
        if expr == rest:
            break
    if not expr.is_Add:
        return multiply(common, expr), S.One
    return (
        (multiply(S.NegativeOne, common), times(S.NegativeOne, expr))
        if _leads_negative(expr)
        else (common, expr)
    )


def _leads_negative(expr: Add) -> bool:
    """Whether −expr is the way to write a sum: k² − 4, 1 − (−1)ᵏ, π − 2."""
    if expr.is_number and not expr.has(Root, sp.Integral):
        return bool(expr.evalf(5).is_negative)
    pairs = [term.as_coeff_Mul() for term in expr.args]
    balance = sum(-1 if is_negated(number) else 1 for number, _ in pairs)
    if balance:
        return balance < 0
    return min(pairs, key=lambda pair: (*_rank(pair[1]), canonical(pair[1])))[0] < 0


def _rank(term: Expr) -> tuple[Any, ...]:
    """Lowest for the term that goes first: k² − a, L − a, b − a."""
    table = powers(term)[1]
    waves = [base for base in table if base.is_Function or base.is_Pow]
    degree = sum((table[b] for b in table if b not in waves and b.free_symbols), S.Zero)
    names = sorted(base.name for base in table if base.is_Symbol)
    return bool(waves), -degree, [(name[0].islower(), [-ord(c) for c in name]) for name in names]


def reciprocal(expr: Expr) -> Expr:
    """1/expr as one product, written alike for all multiples of a sum so that terms cancel."""
    common, rest = content(flat(expr))
    tables = [powers(term)[1] for term in Add.make_args(rest)]
    for base in {base for table in tables for base in table if _is_exponential(base)}:
        lowest = raised(base, min(table.get(base, S.Zero) for table in tables))
        common, rest = common * lowest, divided(rest.args, lowest)
    return multiply(*_inverses(common), raised(rest, S.NegativeOne))


def inverse(expr: Expr) -> Expr:
    """1/expr for a product that is to stay factored."""
    return Mul(*[reciprocal(part) if part.is_Add else 1 / part for part in Mul.make_args(expr)])


def pulled(expr: Expr) -> Expr:
    """A flat sum with its common factor in front, and its fractions left: π²(m²/L² + n²/W²)."""
    if not expr.is_Add:
        return expr
    factor = common_factor(expr.args, denominators=False)
    return factor * divided(expr.args, factor)
