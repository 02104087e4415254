"""A formula as it is arranged on the page, before it is spelt for LaTeX or a terminal."""

from __future__ import annotations

from typing import Literal, NamedTuple, TypeAlias

Kind = Literal["number", "letter", "name", "sign", "operator", "relation", "times", "comma", "mark"]


class Atom(NamedTuple):
    """One symbol or word in its three spellings. A line may break at an operator or a relation."""

    kind: Kind
    latex: str
    unicode: str
    ascii: str


class Words(NamedTuple):
    """Prose inside a formula, with its own spaces."""

    text: str


class Fraction(NamedTuple):
    top: Row
    bottom: Row


class Script(NamedTuple):
    base: Box
    below: Row = ()
    above: Row = ()


class Fence(NamedTuple):
    left: str
    body: Row
    right: str


class Delimiter(NamedTuple):
    """One side of a fence that runs over several lines."""

    mark: str
    tall: bool


class Call(NamedTuple):
    """A function and its argument. A `loose` one may drop its brackets: sin x."""

    name: Box
    argument: Row
    loose: bool = False


class Radical(NamedTuple):
    body: Row


class Large(NamedTuple):
    """A sum, integral or limit sign; `below` may have several lines."""

    sign: Literal["sum", "int", "lim"]
    below: tuple[Row, ...] = ()
    above: Row = ()


class Brace(NamedTuple):
    """Cases: a value and its condition on each line."""

    lines: tuple[tuple[Row, Row], ...]


Box: TypeAlias = (
    Atom | Words | Fraction | Script | Fence | Delimiter | Call | Radical | Large | Brace
)
Row: TypeAlias = tuple[Box, ...]


def same(kind: Kind, text: str) -> Atom:
    return Atom(kind, text, text, text)


PLUS = same("operator", "+")
MINUS = Atom("operator", "-", "−", "-")
NEGATIVE = Atom("sign", "-", "−", "-")
EQUALS = same("relation", "=")
DOT = Atom("times", r"\cdot", "·", "*")
CROSS = Atom("times", r"\times", "×", "*")
COMMA = same("comma", ",")
TIGHT_COMMA = same("mark", ",")
SLASH = same("mark", "/")
THIN = Atom("mark", r"\,", " ", " ")
GAP = Atom("mark", r"\qquad", "   ", "   ")
INDENT = Atom("mark", r"\quad", "", "")
DOTS = Atom("letter", r"\dotsb", "…", "...")
ONE = same("number", "1")
EULER = same("letter", "e")
EXP = Atom("name", r"\exp", "exp", "exp")
INFINITY = Atom("letter", r"\infty", "∞", "oo")


def is_kind(box: Box | None, *kinds: Kind) -> bool:
    return isinstance(box, Atom) and box.kind in kinds


def joined(rows: list[Row], *between: Box) -> Row:
    return tuple(box for place, row in enumerate(rows) for box in (*(between * bool(place)), *row))


def bracketed(row: Row) -> Fence:
    return Fence("(", row, ")")


def tall(row: Row) -> bool:
    """Whether brackets around the row must grow."""
    return any(map(_tall, row))


def _tall(box: Box) -> bool:
    match box:
        case Fraction() | Large() | Brace():
            return True
        case Fence(_, body, _) | Radical(body) | Call(_, body):
            return tall(body)
        case Script(base):
            return _tall(base)
    return False


def single(row: Row) -> bool:
    """Whether the row is one letter or number, with its subscript if it has one."""
    box = row[0] if len(row) == 1 else None
    if isinstance(box, Script) and not box.above:
        box = box.base
    return is_kind(box, "letter", "number", "name")


def bare(row: Row, place: int) -> bool:
    """Whether the function at this place is unambiguous with no brackets: nothing may follow that
    could be taken for more of its argument."""
    call = row[place]
    if not (isinstance(call, Call) and call.loose) or (place and row[place - 1] == SLASH):
        return False
    argument = call.argument
    if not (single(argument) or (len(argument) == 1 and isinstance(argument[0], Fraction))):
        return False
    after = row[place + 1] if place + 1 < len(row) else None
    if isinstance(after, Call):
        return after.loose
    fence = after.base if isinstance(after, Script) else after
    if isinstance(fence, Delimiter):
        return fence.mark in ")]"
    return after in (None, THIN, GAP) or is_kind(after, "operator", "relation", "comma")
