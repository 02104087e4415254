"""A product's factors regrouped as a person writes them, where SymPy has its own ways."""

from __future__ import annotations

import sympy as sp
from sympy import Expr, S

from . import order


def content(product: Expr) -> tuple[Expr, list[Expr]]:
    """The number in a product, and its other factors. SymPy multiplies numbers into sums, turning
    (2k − 1)/2 into k − 1/2; this takes them out again."""
    number, rest = product.as_coeff_Mul()
    factors = [factor for factor in sp.Mul.make_args(rest) if factor is not S.One]
    for place, factor in enumerate(factors):
        base, power = factor.args if factor.is_Pow else (factor, S.One)
        if not (base.is_Add and power.is_Integer) or order.unevaluated(base):
            continue
        if one_denominator(base) or not order.varies(base):
            common, whole = base.primitive()
            if common != 1:
                number *= common**power
                factors[place] = whole if power == 1 else sp.Pow(whole, power, evaluate=False)
    return _roots_below(number, _exponentials_joined(factors))


def _roots_below(number: Expr, factors: list[Expr]) -> tuple[Expr, list[Expr]]:
    """√2/(4√t) is 1/(2√(2t))."""
    factors = list(factors)
    if number.is_Rational and any(f.is_Pow and f.exp == -S.Half for f in factors):
        for place, root in enumerate(factors):
            if (
                root.is_Pow
                and root.exp is S.Half
                and root.base.is_Integer
                and number.q % root.base == 0
            ):
                number, factors[place] = (
                    number * root.base,
                    sp.Pow(root.base, -S.Half, evaluate=False),
                )
    return number, factors


def _exponentials_joined(factors: list[Expr]) -> list[Expr]:
    """e·e^(−x) is e^(1 − x)."""
    powers = [f for f in factors if f is S.Exp1 or isinstance(f, sp.exp)]
    fixed = [power for power in powers if not order.varies(power)]
    if len(powers) > 1 and fixed:
        joined = fixed + order.ordered_factors([p for p in powers if p not in fixed])[:1]
        total = sp.Add(*(power.as_base_exp()[1] for power in joined))
        factors = [*(f for f in factors if f not in joined), sp.exp(total, evaluate=False)]
    return factors


def one_denominator(total: Expr) -> bool:
    """Whether it is like a/2 + b/2."""
    numbers = [term.as_coeff_Mul(rational=True)[0] for term in total.args]
    if numbers[0].q == 1 or any(number.q != numbers[0].q for number in numbers):
        return False
    divided = any(order.negative(power.exp) for power in total.atoms(sp.Pow))
    return not (divided or total.has(sp.Function, *order.SUMS) or order.unevaluated(total))


def signs(number: Expr, factors: list[Expr], absorb: bool) -> tuple[bool, list[Expr]]:
    """The sign of a product and its factors, with minus signs moved to where books put them."""
    minus = bool(number.is_extended_negative)
    factors = list(factors)
    for place, factor in enumerate(factors):
        if factor.is_Add and all(map(order.negative, factor.args)):
            minus, factors[place] = not minus, -factor
    for place, factor in enumerate(factors):
        if minus and _reversed_distance(factor):
            minus, factors[place] = False, -factor
        elif minus and absorb and factor.is_Pow and factor.base is S.NegativeOne:
            shift = -1 if factor.exp.as_coeff_Add()[0] > 0 else 1
            minus, factors[place] = False, sp.Pow(-1, factor.exp + shift, evaluate=False)
    return minus, factors


def _reversed_distance(factor: Expr) -> bool:
    """x − L, which takes a minus sign in: −x(x − L) is x(L − x)."""
    if not factor.is_Add or len(factor.args) != 2 or factor.has(sp.Function):
        return False
    fixed, moving = sorted(factor.args, key=order.varies)
    in_space = any(symbol.name in ("x", "y", "z", "r") for symbol in moving.free_symbols)
    return in_space and order.negative(fixed) and not order.varies(fixed)
