"""Boxes for all that is not arithmetic: names, functions, calculus, relations and cases."""

from __future__ import annotations

from typing import Protocol

import sympy as sp
from sympy import Basic, Expr, S
from sympy.core.function import AppliedUndef
from sympy.core.relational import Relational

from ..algebra.roots import Root
from . import boxes
from .boxes import (
    COMMA,
    EQUALS,
    THIN,
    TIGHT_COMMA,
    Atom,
    Box,
    Brace,
    Call,
    Fence,
    Large,
    Row,
    Script,
    Words,
    bracketed,
    joined,
    same,
)
from .names import name_box, primed
from .nodes import ELLIPSIS, Bracketed, Evaluated, SteppedSum


class Arithmetic(Protocol):
    """Lays out the parts of a construct."""

    def row(self, expr: Basic) -> Row: ...
    def script(self, expr: Basic) -> Row: ...
    def argument(self, expr: Basic, angle: bool) -> Row: ...


_RELATIONS = {
    "==": EQUALS,
    "!=": Atom("relation", r"\ne", "≠", "!="),
    "<": same("relation", "<"),
    ">": same("relation", ">"),
    "<=": Atom("relation", r"\le", "≤", "<="),
    ">=": Atom("relation", r"\ge", "≥", ">="),
}
_TO = Atom("relation", r"\to", "→", "->")
_PARTIAL = Atom("letter", r"\partial", "∂", "d")
_STRUVE = Atom("letter", r"\mathbf{H}", "StruveH", "StruveH")
_CONSTANTS: dict[Basic, Box] = {
    S.Pi: name_box("pi"),
    S.Exp1: boxes.EULER,
    S.Infinity: boxes.INFINITY,
    S.ImaginaryUnit: same("letter", "i"),
    S.EulerGamma: name_box("gamma"),
    ELLIPSIS: boxes.DOTS,
}
_LOOSE = {name: name for stem in ("sin", "cos", "tan", "cot") for name in (stem, stem + "h")}
_LOOSE |= {"sec": "sec", "csc": "csc"}
_LOOSE |= {"log": "ln", "asin": "arcsin", "acos": "arccos", "atan": "arctan"}
_LETTERS = {"Heaviside": "H", "DiracDelta": "delta", "gamma": "Gamma"}
_LETTERS |= {"fresnels": "S", "fresnelc": "C"}
_ORDERED = {"besselj": "J", "bessely": "Y", "besseli": "I", "besselk": "K"}
_FENCES = {"Abs": ("|", "|"), "floor": ("⌊", "⌋"), "ceiling": ("⌈", "⌉")}


def construct(expr: Basic, inner: Arithmetic) -> Row:
    if expr in _CONSTANTS:
        return (_CONSTANTS[expr],)
    if expr.is_Symbol and not isinstance(expr, sp.Indexed):
        return (name_box(expr.name),)
    if expr.is_Float:
        return _decimal(expr)
    if expr.is_Integer:
        return (same("number", str(expr)),)
    match expr:
        case Root():
            return (_indexed(expr.letter, (expr.index,), inner),)
        case sp.Indexed():
            return (_indexed(expr.base.name, expr.indices, inner),)
        case Bracketed():
            return (bracketed(inner.row(expr.args[0])),)
        case Evaluated():
            body, _, lower, upper = expr.args
            fence = Fence("[", inner.row(body), "]")
            return (Script(fence, inner.script(lower), inner.script(upper)),)
        case sp.Integral():
            return _integral(expr, inner)
        case sp.Limit():
            body, variable, place, _ = expr.args
            below = (*inner.script(variable), _TO, *inner.script(place))
            return (Large("lim", (below,)), *_operand(body, inner))
        case sp.Derivative() | sp.Subs():
            return _derivative(expr, inner)
        case sp.Piecewise():
            return (Brace(tuple(_case(value, when, inner) for value, when in expr.args)),)
        case Relational():
            return (*inner.row(expr.lhs), _RELATIONS[expr.rel_op], *inner.row(expr.rhs))
        case sp.And():
            return joined(_chains(expr, inner), Words(" and "))
        case sp.Or():
            return joined([inner.row(part) for part in expr.args], Words(" or "))
        case sp.Tuple():
            return joined([inner.row(part) for part in expr], COMMA)
        case sp.UnevaluatedExpr():
            return _operand(expr.args[0], inner)
    return _function(expr, inner) if expr.args else (Words(str(expr)),)


def summation(expr: sp.Sum | SteppedSum, inner: Arithmetic) -> Row:
    """The signs of a sum, outermost first."""
    if isinstance(expr, SteppedSum):
        return (_sum_sign(inner, *expr.args[1:]),)
    return tuple(_sum_sign(inner, *limit) for limit in reversed(expr.limits))


def _sum_sign(inner: Arithmetic, index: Expr, start: Expr, stop: Expr, step: Expr = 1) -> Large:
    letter = inner.script(index)
    first = (*letter, EQUALS, *inner.script(start))
    if step == 1:
        return Large("sum", (first,), inner.script(stop))
    parity = (*letter, Words(" odd" if start % 2 else " even"))
    if start == 1 and stop is S.Infinity:
        return Large("sum", (parity,))
    return Large("sum", (first, parity), inner.script(stop))


def _decimal(number: sp.Float) -> Row:
    digits, _, power = sp.sstr(number, full_prec=False).partition("e")
    mantissa = same("number", digits.removesuffix(".0"))
    if not power:
        return (mantissa,)
    above = (boxes.NEGATIVE,) * (int(power) < 0) + (same("number", str(abs(int(power)))),)
    return (mantissa, boxes.CROSS, Script(same("number", "10"), above=above))


def _indexed(letter: str, indices: tuple[Expr, ...], inner: Arithmetic) -> Box:
    rows = [inner.script(index) for index in indices]
    letters = all(index.is_Symbol for index in indices)
    return _subscripted(name_box(letter), joined(rows, *[TIGHT_COMMA] * (not letters)))


def _subscripted(name: Box, below: Row) -> Script:
    if isinstance(name, Script):
        return name._replace(below=(*name.below, TIGHT_COMMA, *below))
    return Script(name, below)


def _arguments(values: tuple[Basic, ...], inner: Arithmetic) -> Row:
    """As in u(0,t) and u(π/2,t)."""
    return joined([inner.script(value) for value in values], TIGHT_COMMA)


def _function(call: Basic, inner: Arithmetic) -> Row:
    name, arguments = type(call).__name__, call.args
    if isinstance(call, AppliedUndef):
        return (Call(name_box(name), _arguments(arguments, inner)),)
    if name == "exp":
        return (_exponential(arguments[0], inner),)
    if name in _FENCES:
        left, right = _FENCES[name]
        return (Fence(left, inner.row(arguments[0]), right),)
    if name in _LOOSE:
        word = _LOOSE[name]
        head: Box = Atom("name", "\\" + word, word, word)
        return (Call(head, inner.argument(arguments[0], angle=True), loose=True),)
    if name in _ORDERED or name == "struveh":
        letter = name_box(_ORDERED[name]) if name in _ORDERED else _STRUVE
        head = Script(letter, inner.script(arguments[0]))
        return (Call(head, inner.argument(arguments[1], angle=True)),)
    if name == "Heaviside":
        arguments = arguments[:1]
    if name == "DiracDelta" and len(arguments) > 1:
        return (Call(primed(name_box("delta"), int(arguments[1])), inner.row(arguments[0])),)
    rows = joined([inner.row(argument) for argument in arguments], COMMA)
    return (Call(_function_name(name), rows),)


def _function_name(name: str) -> Box:
    if name in _LETTERS:
        return name_box(_LETTERS[name])
    if name in ("Min", "Max"):
        return Atom("name", "\\" + name.lower(), name.lower(), name.lower())
    word = "".join(c for c in {"sign": "sgn"}.get(name, name) if c.isascii() and c.isalnum())
    return Atom("name", rf"\operatorname{{{word}}}", word, word)


def _exponential(power: Expr, inner: Arithmetic) -> Box:
    if power.has(sp.Integral, sp.Sum, sp.Piecewise):
        return Call(boxes.EXP, inner.row(power))
    return Script(boxes.EULER, above=inner.script(power))


def _operand(body: Basic, inner: Arithmetic) -> Row:
    """What follows an integral sign or d/dx: a sum or a negative term needs brackets."""
    row = inner.row(body)
    return (bracketed(row),) if any(boxes.is_kind(b, "operator", "sign") for b in row) else row


def _integral(expr: sp.Integral, inner: Arithmetic) -> Row:
    signs: list[Box] = []
    differentials: list[Box] = []
    for variable, *ends in expr.limits:
        rows = [inner.script(end) for end in ends]
        signs.insert(0, Large("int", tuple(rows[:-1]), rows[-1] if rows else ()))
        differentials += [THIN, same("letter", "d"), *inner.row(variable)]
    body = () if expr.function is S.One else _operand(expr.function, inner)
    return (*signs, *body, *differentials)


def _derivative(expr: sp.Derivative | sp.Subs, inner: Arithmetic) -> Row:
    places = dict(zip(expr.variables, expr.point, strict=True)) if isinstance(expr, sp.Subs) else {}
    derivative = expr.expr if places else expr
    function = derivative.expr if isinstance(derivative, sp.Derivative) else None
    if isinstance(function, AppliedUndef) and all(a.is_Atom for a in function.args):
        name, letters = name_box(function.name), derivative.variables
        if len(function.args) == 1:
            head = primed(name, len(letters))
        else:
            head = _subscripted(name, joined([inner.script(letter) for letter in letters]))
        return (Call(head, _arguments(tuple(places.get(a, a) for a in function.args), inner)),)
    if places:
        below = joined(
            [inner.script(sp.Eq(*pair, evaluate=False)) for pair in places.items()], COMMA
        )
        return (Script(Fence("[", inner.row(derivative), "]"), below),)
    operators = [
        boxes.Fraction((_PARTIAL,), (_PARTIAL, *inner.row(letter))) for letter in expr.variables
    ]
    return (*operators, bracketed(inner.row(expr.expr)))


def _case(value: Expr, condition: Basic, inner: Arithmetic) -> tuple[Row, Row]:
    if condition is S.true:
        return inner.row(value), (Words("otherwise"),)
    return inner.row(value), (Words("if "), *inner.script(condition))


def _chains(conditions: sp.And, inner: Arithmetic) -> list[Row]:
    """0 < x and x < 1 as 0 < x < 1."""
    rows: list[Row] = []
    left = list(conditions.args)
    while left:
        first = left.pop(0)
        for second in left:
            if chain := _chain(first, second, inner) or _chain(second, first, inner):
                left.remove(second)
                rows.append(chain)
                break
        else:
            row = inner.row(first)
            rows.append((bracketed(row),) if isinstance(first, sp.Or) else row)
    return rows


def _chain(low: Basic, high: Basic, inner: Arithmetic) -> Row:
    if not (hasattr(low, "gts") and hasattr(high, "lts")):
        return ()
    if low.gts != high.lts or low.gts.is_number:
        return ()
    first, second = (_RELATIONS[side.rel_op.replace(">", "<")] for side in (low, high))
    return (*inner.row(low.lts), first, *inner.row(low.gts), second, *inner.row(high.gts))
