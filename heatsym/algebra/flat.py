"""Sums of products, kept multiplied out.

SymPy's `expand` also rewrites the insides of functions and denominators, and is many times slower
than these few loops.
"""

from __future__ import annotations

from collections.abc import Iterable

from sympy import Add, Expr, Mul, S

from .. import limits
from ..errors import LimitError


def times(left: Expr, right: Expr) -> Expr:
    """The product of two flat sums, flat."""
    if left is S.One or right is S.Zero:
        return right
    if right is S.One or left is S.Zero:
        return left
    if not (left.is_Add or right.is_Add):
        return left * right
    lefts, rights = Add.make_args(left), Add.make_args(right)
    if len(lefts) * len(rights) > 10 * limits.EXPANDED_TERMS:
        raise too_many_terms()
    return Add(*[a * b for a in lefts for b in rights])


def product(factors: Iterable[Expr]) -> Expr:
    result = S.One
    for factor in factors:
        result = times(result, factor)
    return result


def flat(expr: Expr) -> Expr:
    """`expr` with products and whole positive powers of sums multiplied out."""
    if expr.is_Add:
        return Add(*map(flat, expr.args))
    if expr.is_Mul:
        sums = [factor for factor in expr.args if _is_sum(factor)]
        if not sums:
            return expr
        return product([Mul(*[f for f in expr.args if not _is_sum(f)]), *map(flat, sums)])
    if _is_sum(expr):
        return product([flat(expr.base)] * int(expr.exp))
    return expr


def _is_sum(expr: Expr) -> bool:
    return expr.is_Add or (
        expr.is_Pow and expr.base.is_Add and expr.exp.is_Integer and expr.exp.p > 0
    )


def size(expr: Expr) -> int:
    """The number of nodes: our measure of how long a formula is."""
    return 1 + sum(map(size, expr.args))


def too_many_terms() -> LimitError:
    return LimitError(
        f"multiplied out, the data pass the limit of {limits.EXPANDED_TERMS} terms; "
        "lower the powers, or give some of the symbols values"
    )
