"""Formulas in a whole-number index: cos kπ = (−1)ᵏ, odd and even, and changes of index."""

from __future__ import annotations

import math
from typing import Any

import sympy as sp
from sympy import Add, Expr, S, Symbol

from .flat import added, applied, flat, multiply, size, times


class Odd(Expr):
    """2k − 1 as one unit, so that multiplying out leaves it whole. `unfolded` removes it."""

    is_commutative = True
    is_positive = True
    is_finite = True

    def __new__(cls, index: Any) -> Expr:
        return Expr.__new__(cls, index) if index.is_Symbol else 2 * index - 1


def alternating(index: Symbol) -> Expr:
    """(−1)ᵏ."""
    return sp.Pow(S.NegativeOne, index, evaluate=False)


def unfolded(expr: Expr) -> Expr:
    """`expr` with each `Odd` written as 2k − 1."""
    if isinstance(expr, Odd):
        return added(multiply(S(2), expr.args[0]), S.NegativeOne)
    if not expr.has(Odd):
        return expr
    return _rebuilt(expr, [unfolded(arg) for arg in expr.args])


def _rebuilt(node: Expr, args: list[Expr]) -> Expr:
    if isinstance(node, sp.sinh):  # SymPy would turn sinh(L − x) into −sinh(x − L)
        return sp.sinh(*args, evaluate=False)
    if node.is_Pow and args[0].is_Add and args[1].is_Integer:
        return sp.Pow(*args, evaluate=False)
    if node.func in (sp.sin, sp.cos, sp.exp):
        return applied(node.func, *args)
    new = multiply(*args) if node.is_Mul else added(*args) if node.is_Add else node.func(*args)
    return _shortest(new) if new.is_Add else new


def _shortest(expr: Expr) -> Expr:
    """A polynomial in one index as books write it: 4k² − 1, (2k − 3)(2k + 1)."""
    if len(expr.free_symbols) != 1 or expr.has(S.Pi, sp.Function) or not expr.is_polynomial():
        return expr
    if all(term.as_coeff_Mul()[1].is_Atom for term in expr.args):
        number, rest = expr.primitive()
        return expr if number == 1 else sp.Mul(number, rest, evaluate=False)
    expanded = flat(expr)
    constant, rest = expanded.as_coeff_Add()
    if abs(constant) == 1 and not rest.is_Add and rest.as_coeff_Mul()[0] != 1:
        return expanded
    factored = _factored_quadratic(expanded) if expanded.free_symbols else expanded
    if size(expanded) <= size(expr) and len(expanded.args) < 3:
        return expanded if size(expanded) < size(factored) else factored
    plain = factored.is_Mul and abs(factored.as_coeff_Mul()[0]) == 1
    return factored if plain and size(factored) <= size(expr) + 4 else expr


def _factored_quadratic(expr: Expr) -> Expr:
    """`factor(expr)`, directly for the usual case: a quadratic with two rational roots."""
    (k,), table = expr.free_symbols, expr.as_coefficients_dict()
    a, b, c = (S(table.pop(power, 0)) for power in (k**2, k, S.One))
    if table or a == 0 or not all(n.is_Integer for n in (a, b, c)):
        return sp.factor(expr)
    square = int(b * b - 4 * a * c)
    if square <= 0 or math.isqrt(square) ** 2 != square:
        return sp.factor(expr) if square == 0 or math.gcd(a, b, c) > 1 else expr
    roots = [sp.Rational(-b + sign * math.isqrt(square), 2 * a) for sign in (1, -1)]
    factors = [added(multiply(S(root.q), k), S(-root.p)) for root in roots]
    return multiply(a / (roots[0].q * roots[1].q), *factors)


def wave(function: type, angle: Expr, index: Symbol) -> Expr:
    """sin or cos of an angle as a flat sum, with whole multiples of kπ taken out as (−1)ᵏ."""
    if not angle.has(index):
        return flat(function(angle))
    unit, angle = index * S.Pi, unfolded(angle)
    others = [factor for factor in sp.Mul.make_args(angle) if factor.free_symbols - {index}]
    if others and not any(factor.is_Add for factor in others):
        return applied(function, angle)
    terms = Add.make_args(flat(angle))
    turns = Add(*[number for number, rest in (t.as_coeff_Mul() for t in terms) if rest == unit])
    rest = Add(*[term for term in terms if term.as_coeff_Mul()[1] != unit])
    if turns == 0:
        return applied(function, angle)
    if turns.is_Integer and rest == 0:
        return S.Zero if function is sp.sin else alternating(index) if turns % 2 else S.One
    if turns.is_Integer:
        value = function(sp.factor(rest)) if rest.has(index) else flat(function(rest))
        return times(value, alternating(index) if turns % 2 else S.One)
    if not (2 * rest / S.Pi).is_Integer and not (turns.q == 2 and rest.has(index)):
        return applied(function, angle)
    turns = (turns + 1) % 2 - 1
    sine, cosine = (applied(f, turns * unit) for f in (sp.sin, sp.cos))
    if function is sp.sin:
        return times(sine, sp.cos(rest)) + times(cosine, sp.sin(rest))
    return times(cosine, sp.cos(rest)) - times(sine, sp.sin(rest))


def in_class(expr: Expr, index: Symbol, odd: bool) -> Expr:
    """A formula as it reads for the odd, or the even, indices alone."""
    sign = S.NegativeOne if odd else S.One
    change = {alternating(index): sign}
    terms = [sp.Mul.make_args(term) for term in Add.make_args(expr)]
    for node in {f for term in terms for f in term if isinstance(f, sp.sin | sp.cos)}:
        turns = node.args[0] / (index * S.Pi)
        sine = isinstance(node, sp.sin)
        if turns == S.Half and sine != odd:
            change[node] = S.Zero
        elif turns.is_Rational and S.Half < turns < 1:
            change[node] = (-sign if sine else sign) * node.func((1 - turns) * index * S.Pi)
    return added(*[multiply(*[f.xreplace(change) for f in term]) for term in terms])


def reindex(expr: Expr, index: Symbol, scale: int, shift: int) -> Expr:
    """`expr` with k replaced by scale·k + shift; scale 0 puts a number in."""
    if scale == 0:
        return expr.xreplace({index: sp.Integer(shift)})
    new = added(multiply(S(scale), index), S(shift))

    def walk(node: Expr) -> Expr:
        if node == index:
            return new
        if not node.args or not node.has(index):
            return node
        if node.is_Pow and node.base is S.NegativeOne:
            rest, moving = flat(walk(node.exp)).as_independent(index, as_Add=True)
            if (moving / index).is_Integer:
                return (-1) ** rest * (alternating(index) if (moving / index) % 2 else S.One)
        if isinstance(node, sp.sin | sp.cos) and len(node.free_symbols) == 1:
            return wave(node.func, walk(node.args[0]), index)
        return _rebuilt(node, [walk(arg) for arg in node.args])

    return signed(walk(expr))


def centred(mode: Expr, indices: tuple[Symbol, ...]) -> Expr:
    """sin(ω(x − a)) as ±sin ωx or ±cos ωx, where ωa is a multiple of π/2 at every index."""
    change = {}
    for node in sp.Mul.make_args(mode):
        if not isinstance(node, sp.sin | sp.cos):
            continue
        factors = sp.Mul.make_args(node.args[0])
        sums = [f for f in factors if f.is_Add and not f.has(*indices)]
        if len(sums) != 1:
            continue
        scale = sp.Mul(*[factor for factor in factors if factor is not sums[0]])
        angles = [scale * term for term in sums[0].args]
        fixed = [angle for angle in angles if angle.free_symbols <= set(indices)]
        index = next((i for i in indices if scale.has(i)), sp.Dummy())
        if len(fixed) == 1:
            sine, cosine = (wave(function, fixed[0], index) for function in (sp.sin, sp.cos))
            moving = Add(*angles) - fixed[0]
            if 0 in (sine, cosine):
                weights = (cosine, sine) if isinstance(node, sp.sin) else (-sine, cosine)
                change[node] = Add(*map(times, weights, (sp.sin(moving), sp.cos(moving))))
    return mode.xreplace(change)


def signed(expr: Expr) -> Expr:
    """A product with its signs in one power: −(−1)ᵐ(−1)ⁿ·a is (−1)^(m+n+1)·a."""
    signs = [f for f in sp.Mul.make_args(expr) if f.is_Pow and f.base is S.NegativeOne]
    constant, moving = Add(*[sign.exp for sign in signs]).as_coeff_Add()
    if not signs or not constant.is_Integer:
        return expr
    moving = Add(
        *[i * (n % 2 if n.is_Integer else n) for i, n in moving.as_coefficients_dict().items()]
    )
    number, rest = multiply(*[f for f in sp.Mul.make_args(expr) if f not in signs]).as_coeff_Mul()
    power = moving + (constant + int(number.p < 0)) % 2
    return multiply(abs(number), rest, alternating(power) if moving != 0 else (-1) ** power)
