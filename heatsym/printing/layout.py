"""An expression as a row of boxes: where the signs, fractions and brackets go."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

import sympy as sp
from sympy import Basic, Expr, S

from . import boxes, order
from .boxes import (
    DOT,
    MINUS,
    NEGATIVE,
    ONE,
    PLUS,
    SLASH,
    Box,
    Call,
    Fence,
    Fraction,
    Radical,
    Row,
    Script,
    bracketed,
    is_kind,
)
from .constructs import construct, summation
from .nodes import Factors, Quotient, SteppedSum, Terms
from .products import content, one_denominator, signs

Signed = tuple[bool, Row]  # whether a minus sign goes before the row


@dataclass(frozen=True)
class Layout:
    """Lays out arithmetic. `flat` writes fractions with a slash, for exponents and terminals."""

    flat: bool = False
    angle: bool = False  # inside sin, cosh and the like
    on_bar: bool = False  # in a fraction, where a function's argument must not be another

    def row(self, expr: Basic) -> Row:
        return _remembered(Layout._row, self, expr)

    def _row(self, expr: Basic) -> Row:
        if expr.is_Add and one_denominator(expr) and (self.angle or not order.varies(expr)):
            minus, row = self._product(expr, absorb=True)
        elif expr.is_Add or isinstance(expr, Terms):
            return self._sum(expr)
        else:
            minus, row = self.signed(expr, absorb=True)
        return (NEGATIVE, *row) if minus else row

    def script(self, expr: Basic) -> Row:
        return Layout(flat=True).row(expr)

    def argument(self, expr: Basic, angle: bool) -> Row:
        return Layout(self.flat or self.on_bar, angle).row(expr)

    def signed(self, expr: Basic, absorb: bool = False) -> Signed:
        """One term. With `absorb`, −(−1)ᵏ becomes (−1)ᵏ⁺¹."""
        return _remembered(Layout._signed, self, expr, absorb)

    def _signed(self, expr: Basic, absorb: bool) -> Signed:
        if expr.is_Add or isinstance(expr, Terms):
            if len(expr.args) == 1:
                return self.signed(expr.args[0], absorb)
            return False, (bracketed(self._sum(expr)),)
        if isinstance(expr, Factors) or (expr.is_Mul and order.unevaluated(expr)):
            return self._given_product(expr, absorb)
        if isinstance(expr, Quotient):
            return False, self._fraction(*map(self.row, expr.args))
        if isinstance(expr, sp.Sum | SteppedSum):
            minus, body = self.signed(expr.args[0], absorb=True)
            return minus, (*summation(expr, self), *body)
        if expr.is_Mul or expr.is_Pow or expr.is_Number:
            return self._product(expr, absorb)
        return False, construct(expr, self)

    def _sum(self, expr: Expr) -> Row:
        given = isinstance(expr, Terms) or order.unevaluated(expr)
        row: list[Box] = []
        for term in expr.args if given else order.ordered_terms(expr.args):
            if term.is_Add or isinstance(term, Terms):
                inner = self._sum(term)
                minus = inner[0] == NEGATIVE
                body = inner[minus:]
            else:
                minus, body = self.signed(term)
            if row or minus:
                row.append((MINUS if minus else PLUS) if row else NEGATIVE)
            row += body
        return tuple(row) or (boxes.same("number", "0"),)

    def _given_product(self, expr: Expr, absorb: bool) -> Signed:
        parts = [part for part in expr.args if part is not S.One] or [S.One]
        minus = parts[0] is S.NegativeOne and len(parts) > 1
        rows: list[Row] = []
        for part in parts[minus:]:
            if rows and expr.is_Mul and part.is_Pow and order.negative(part.exp):
                bottom = self.row(_reciprocal(part))
                rows = [self._fraction(_unwrapped(_juxtaposed(rows)), bottom)]
                continue
            negative, row = self.signed(part, absorb and not rows)
            if negative and (rows or minus):
                row = (bracketed((NEGATIVE, *row)),)
            else:
                minus = minus or negative
            rows.append(row)
        return minus, _juxtaposed(rows)

    def _product(self, expr: Expr, absorb: bool) -> Signed:
        number, factors = content(expr)
        minus, factors = signs(number, factors, absorb)
        number = abs(number)
        over: list[Expr] = []
        under: list[Expr] = []
        for factor in factors:
            if factor.is_Pow and factor.base is not S.NegativeOne and order.negative(factor.exp):
                under.append(_reciprocal(factor))
            else:
                over.append(factor)
        top, bottom = (number.p, number.q) if number.is_Rational else (number, 1)
        over, under = (order.ordered_factors(side, self.angle) for side in (over, under))
        after = [f for f in over if self._follows(f, under, bottom != 1)]
        over = [f for f in over if f not in after]
        inner = replace(self, on_bar=True) if under or bottom != 1 else self
        numerator, denominator = inner._side(top, over), inner._side(bottom, under)
        rows = [self._factor(factor) for factor in after]
        if denominator:
            rows.insert(0, self._fraction(_unwrapped(numerator) or (ONE,), _unwrapped(denominator)))
        elif numerator:
            rows.insert(0, numerator)
        return minus, _juxtaposed(rows) or (ONE,)

    def _follows(self, factor: Expr, under: list[Expr], halved: bool) -> bool:
        """Whether a factor stands after the fraction, not on its bar."""
        place = order.rank(factor)
        if place == order.BLOCK:
            return True
        if self.flat:
            in_series = any(order.rank(f) in (order.INDEX, order.ROOT) for f in under)
            ratio = place == order.CALL and any(isinstance(f, sp.sinh | sp.cosh) for f in under)
            return (
                in_series and place >= order.DECAY and not (ratio or any(map(order.varies, under)))
            )
        if not (under or halved):
            return False
        if place in (order.CONSTANT, order.CONSTANT_CALL, order.POLYNOMIAL):
            return boxes.tall(self._factor(factor)) and not any(f.has(sp.Function) for f in under)
        if place <= order.POLYNOMIAL or factor.is_Symbol and any(map(order.varies, under)):
            return False
        shares_bar = any(f.has(sp.Function) or order.varies(f) for f in under)
        return not shares_bar or (place == order.DECAY and boxes.tall(self._factor(factor)))

    def _side(self, number: Expr | int, factors: list[Expr]) -> Row:
        rows = [self._factor(factor) for factor in factors]
        roots = [place for place, f in enumerate(factors) if f.is_Pow and f.exp is S.Half]
        if len(roots) > 1 and sum(not factors[place].base.is_positive for place in roots) <= 1:
            # √π √t is √(πt), since all but one of the bases are positive.
            rows[roots[-1]] = (Radical(self.row(_numbers_first([factors[p].base for p in roots]))),)
            rows = [row for place, row in enumerate(rows) if place not in roots[:-1]]
        if number != 1:
            rows.insert(0, construct(sp.S(number), self))
        return _juxtaposed(rows)

    def _factor(self, factor: Expr) -> Row:
        if factor.is_Pow:
            return self._power(factor.base, factor.exp)
        minus, row = self.signed(factor)
        return (bracketed((NEGATIVE, *row)),) if minus else row

    def _power(self, base: Expr, power: Expr) -> Row:
        row = self.row(base)
        if power is S.Half:
            return (Radical(row),)
        if power is S.One:
            return self._factor(base)
        above, box = self.script(power), row[0]
        if len(row) == 1 and isinstance(box, Call) and power.is_Integer and power > 0:
            if box.loose or isinstance(base, sp.besselj | sp.bessely):
                return (box._replace(name=_raised(box.name, above)),)
            return (Script(box, above=above),)
        if not (boxes.single(row) or (len(row) == 1 and isinstance(box, Fence))):
            box = bracketed(row)
        return (_raised(box, above),)

    def _fraction(self, top: Row, bottom: Row) -> Row:
        if not self.flat:
            return (Fraction(top, bottom),)
        if _open_ended(top) or any(is_kind(box, "operator", "sign") for box in top):
            top = (bracketed(top),)
        return (*top, SLASH, *(bottom if len(bottom) == 1 else (bracketed(bottom),)))


@lru_cache(maxsize=8192)
def _remembered(method: Callable[..., Any], *arguments: Hashable) -> Any:
    """A worked solution shows the same modes and factors again and again."""
    return method(*arguments)


def layout(expr: Basic, flat: bool = False) -> Row:
    return Layout(flat).row(sp.sympify(expr, strict=True))


def _numbers_first(factors: list[Expr]) -> Expr:
    """2πkt, as it stands under the heat kernel's root."""
    product = sp.Mul(*factors)
    return Factors(*product.as_independent(*product.free_symbols, as_Add=False))


def _reciprocal(power: Expr) -> Expr:
    return power.base if power.exp == -1 else sp.Pow(power.base, -power.exp, evaluate=False)


def _raised(box: Box, above: Row) -> Script:
    return box._replace(above=above) if isinstance(box, Script) else Script(box, above=above)


def _unwrapped(row: Row) -> Row:
    """A fraction's bar does the work of brackets."""
    lone = row[0] if len(row) == 1 else None
    return lone.body if isinstance(lone, Fence) and lone.left == "(" else row


def _open_ended(row: Row) -> bool:
    """Whether it holds a sum sign, which would take in whatever came next."""
    return any(isinstance(box, boxes.Large) and box.sign != "int" for box in row)


def _juxtaposed(rows: list[Row]) -> Row:
    """Factors side by side, with a dot wherever that could be misread."""
    result: list[Box] = []
    previous: Row = ()
    for place, row in enumerate(rows):
        if _open_ended(row) and place + 1 < len(rows):
            row = (bracketed(row),)
        if previous and (SLASH in previous or _needs_dot(previous[-1], row[0])):
            result.append(DOT)
        result += row
        previous = row
    return tuple(result)


def _needs_dot(before: Box, after: Box) -> bool:
    if isinstance(after, Fraction):
        return is_kind(before, "number") or isinstance(before, Fraction)
    return is_kind(after.base if isinstance(after, Script) else after, "number")
