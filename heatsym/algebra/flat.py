"""Sums of products, kept multiplied out.

SymPy's `expand` also rewrites the insides of functions and denominators, and is many times slower
than these few loops.
"""

from __future__ import annotations

import operator
from collections.abc import Iterable
from functools import cmp_to_key

from sympy import Add, Basic, Dummy, Expr, Function, Mul, Pow, S, exp
from sympy import factor as factor_polynomial

from .. import limits
from ..errors import LimitError
from .clock import tick

canonical = cmp_to_key(Basic.compare)


def multiply(*factors: Expr) -> Expr:
    """`Mul(*factors)`, built directly where no more than whole powers have to be added up.

    SymPy evaluates every power in a product afresh, which takes most of the time of a solve.
    """
    table: dict[Expr, tuple[Expr, Expr]] = {}  # for each base, its exponent and its power
    number, kinds = S.One, set()
    for factor in [part for one in factors for part in (one.args if one.is_Mul else (one,))]:
        if factor.is_Rational:
            number = factor if number is S.One else number * factor
            continue
        base, exponent = factor.args if factor.is_Pow else (factor, S.One)
        if base is S.Exp1 or isinstance(base, exp) or base.is_Number or not exponent.is_Integer:
            kind = base is S.NegativeOne and not exponent.is_number
            if kind in kinds or not (kind or factor is S.Exp1 or isinstance(factor, exp)):
                return Mul(*factors)
            kinds.add(kind)
            base, exponent = factor, S.One
        elif base in table:
            if not (base.is_Symbol or base.is_Add or base is S.Pi):
                return Mul(*factors)
            exponent += table[base][0]
            factor = Pow(base, exponent, evaluate=False) if exponent != 1 else base
        elif base.is_Atom and not base.is_Symbol and base is not S.Pi:
            return Mul(*factors)
        table[base] = (exponent, factor)
    parts = [factor for exponent, factor in table.values() if exponent is not S.Zero]
    parts.sort(key=canonical)
    if number is S.Zero or not parts:
        return number
    if len(parts) == 1 and (number is S.One or parts[0].is_Add):
        return parts[0] if number is S.One else number * parts[0]
    return Mul._from_args(parts if number is S.One else [number, *parts], is_commutative=True)


def added(*terms: Expr) -> Expr:
    """`Add(*terms)`, built directly: SymPy asks of every coefficient whether it is zero."""
    table: dict[tuple[Expr, ...], tuple[Expr, Expr | None]] = {}  # a coefficient, and the term
    for term in [part for one in terms for part in (one.args if one.is_Add else (one,))]:
        factors = term.args if term.is_Mul else (term,)
        number, key = (factors[0], factors[1:]) if factors[0].is_Rational else (S.One, factors)
        if key and (
            key[0].is_Number or key[0] is S.ComplexInfinity or key[0].is_Add and not key[1:]
        ):
            return Add(*terms)
        table[key] = (table[key][0] + number, None) if key in table else (number, term)
    constant = table.pop((), (S.Zero, None))[0]
    parts = [
        multiply(number, *key) if term is None else term
        for key, (number, term) in table.items()
        if number is not S.Zero
    ]
    parts.sort(key=canonical)
    return Add._from_args(parts if constant is S.Zero else [constant, *parts], is_commutative=True)


def minus(left: Expr, right: Expr) -> Expr:
    """`left - right`."""
    return added(left, times(S.NegativeOne, right))


def is_negated(expr: Expr) -> bool:
    """Whether a product opens with a minus sign."""
    first = expr.args[0] if expr.is_Mul else expr
    return first.is_Rational and first.p < 0


def times(left: Expr, right: Expr) -> Expr:
    """The product of two flat sums, flat."""
    if left is S.One or right is S.Zero:
        return right
    if right is S.One or left is S.Zero:
        return left
    if not (left.is_Add or right.is_Add):
        return multiply(left, right)
    tick()
    lefts, rights = Add.make_args(left), Add.make_args(right)
    if len(lefts) * len(rights) > 10 * limits.EXPANDED_TERMS:
        raise too_many_terms()
    return added(*[multiply(a, b) for a in lefts for b in rights])


def product(factors: Iterable[Expr]) -> Expr:
    result = S.One
    for factor in factors:
        result = times(result, factor)
    return result


def flat(expr: Expr) -> Expr:
    """`expr` with products and whole positive powers of sums multiplied out."""
    if expr.is_Add:
        terms = tuple(map(flat, expr.args))
        return expr if all(map(operator.is_, terms, expr.args)) else added(*terms)
    if expr.is_Mul:
        sums = [factor for factor in expr.args if _is_sum(factor)]
        if not sums:
            return expr
        return product([multiply(*[f for f in expr.args if not _is_sum(f)]), *map(flat, sums)])
    if _is_sum(expr):
        return product([flat(expr.base)] * int(expr.exp))
    return expr


def _is_sum(expr: Expr) -> bool:
    return expr.is_Add or (
        expr.is_Pow and expr.base.is_Add and expr.exp.is_Integer and expr.exp.p > 0
    )


def applied(function: type, argument: Expr) -> Expr:
    """sin, cos or exp of an argument, sparing SymPy's slow search for a value where none is."""
    plain = argument.is_Symbol or (argument.is_Mul and bool(argument.free_symbols))
    if plain and (function is exp or not is_negated(argument)):
        return function(argument, evaluate=False)
    return function(argument)


def factored(expr: Expr) -> Expr:
    """SymPy's `factor`, kept out of functions: it would take e^(10⁹x) for a power of e^x."""
    opaque = [
        node for node in expr.atoms(Function, Pow) if not (node.is_Pow and node.exp.is_Integer)
    ]
    masks = {node: Dummy() for node in sorted(opaque, key=canonical)}
    return factor_polynomial(expr.xreplace(masks)).xreplace(
        {mask: node for node, mask in masks.items()}
    )


def size(expr: Expr) -> int:
    """The number of nodes: our measure of how long a formula is."""
    return 1 + sum(map(size, expr.args))


def too_many_terms() -> LimitError:
    return LimitError(
        f"multiplied out, the data pass the limit of {limits.EXPANDED_TERMS} terms; "
        "lower the powers, or give some of the symbols values"
    )
