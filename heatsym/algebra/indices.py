"""Formulas in a whole-number index: cos kπ = (−1)ᵏ, and changes of index."""

from __future__ import annotations

import sympy as sp
from sympy import Expr, S, Symbol

from .flat import flat


def alternating(index: Symbol) -> Expr:
    """(−1)ᵏ."""
    return sp.Pow(S.NegativeOne, index, evaluate=False)


def wave(function: type, angle: Expr, index: Symbol) -> Expr:
    """sin or cos of an angle, with whole multiples of kπ taken out as (−1)ᵏ."""
    if not angle.has(index):
        return function(angle)
    rest, moving = flat(angle).as_independent(index, as_Add=True)
    turns = moving / (index * S.Pi)
    if turns.is_Integer:
        return function(rest) * (alternating(index) if turns % 2 else S.One)
    if turns.is_Rational and (2 * rest / S.Pi).is_Integer:
        return function(moving + rest)
    return function(angle)


def reindex(expr: Expr, index: Symbol, scale: int, shift: int) -> Expr:
    """`expr` with k replaced by scale·k + shift; scale 0 puts a number in."""
    if scale == 0:
        return expr.xreplace({index: sp.Integer(shift)})
    new = scale * index + shift

    def walk(node: Expr) -> Expr:
        if node == index:
            return new
        if not node.args or not node.has(index):
            return node
        if node.is_Pow and node.base is S.NegativeOne:
            rest, moving = flat(walk(node.exp)).as_independent(index, as_Add=True)
            if (moving / index).is_Integer:
                return (-1) ** rest * (alternating(index) if (moving / index) % 2 else S.One)
        if isinstance(node, sp.sin | sp.cos):
            return wave(node.func, walk(node.args[0]), index)
        if node.is_Add and node.free_symbols == {index} and node.is_polynomial(index):
            return sp.factor(node.xreplace({index: new}))
        return node.func(*map(walk, node.args))

    return walk(expr)
