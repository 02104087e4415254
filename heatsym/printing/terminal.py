"""Formulas on one line for a terminal: −64/(k³π³) in Unicode, or -64/(k^3 pi^3) in ASCII."""

from __future__ import annotations

import unicodedata
from dataclasses import dataclass

from sympy import Basic

from . import boxes
from .boxes import Box, Call, Delimiter, Row, Script, is_kind
from .layout import layout
from .names import GREEK_NAMES, makes_a_word

_RAISED = str.maketrans("0123456789−", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
_IN_ASCII = GREEK_NAMES | {"−": "-", "–": "-", "—": "--", "≤": "<=", "≥": ">=", "≠": "!="}
_IN_ASCII |= {"→": "->", "∞": "oo", "×": "x", "·": "*", "≈": "~", "…": "...", "√": "sqrt"}
_IN_ASCII |= {"²": "^2", "³": "^3", "ᵏ": "^k", "ⁿ": "^n", "’": "'", "‘": "'", "“": '"', "”": '"'}
_IN_ASCII |= {"⌊": "floor(", "⌋": ")", "⌈": "ceiling(", "⌉": ")", "∂": "d", "∫": "int"}


def terminal(expr: Basic, ascii_only: bool = False) -> str:
    """An expression on one line."""
    return terminal_row(layout(expr, flat=True), ascii_only)


def terminal_row(row: Row, ascii_only: bool = False) -> str:
    return _Speller(ascii_only).row(row)


def needs_ascii(encoding: str | None) -> bool:
    """Whether a stream with this encoding cannot take the Unicode forms."""
    try:
        "−π³Σ∫⎧".encode(encoding or "ascii")
    except (UnicodeError, LookupError):
        return True
    return False


def in_ascii(text: str) -> str:
    """Prose with its Greek letters and signs spelt out and its accents dropped."""
    text = unicodedata.normalize("NFKD", "".join(_IN_ASCII.get(c, c) for c in text))
    return "".join(c if c.isascii() else "?" for c in text if not unicodedata.combining(c))


@dataclass(frozen=True)
class _Speller:
    ascii_only: bool

    def row(self, row: Row, tight: bool = False) -> str:
        text = ""
        for place, box in enumerate(row):
            if isinstance(box, Call) and boxes.bare(row, place):
                piece = f"{self.box(box.name)} {self.row(box.argument)}"
            else:
                piece = self.box(box)
            if is_kind(box, "operator", "relation", "times") and not tight:
                piece = f" {piece} "
            elif is_kind(box, "comma"):
                piece += " "
            elif place and not text.endswith(" ") and self._apart(row[place - 1], box, text, tight):
                piece = " " + piece
            text += piece
        return text.strip()

    def _apart(self, before: Box, box: Box, text: str, tight: bool) -> bool:
        """Whether two factors need a space between them."""
        joiners: tuple[boxes.Kind, ...] = ("mark", "sign", "operator", "relation", "times")
        if is_kind(before, *joiners) or is_kind(box, *joiners):
            return False
        if isinstance(before, boxes.Words) or isinstance(box, boxes.Words):
            return False
        closing = box.base if isinstance(box, Script) else box
        if isinstance(closing, Delimiter) and closing.mark in ")]":
            return False
        if isinstance(before, Delimiter) and before.mark in "([":
            return False
        if is_kind(before, "number") and isinstance(box, Call):
            return is_kind(box.name.base if isinstance(box.name, Script) else box.name, "name")
        if is_kind(before, "letter") and isinstance(box, Script) and box.below:
            return text[-1] != "d"
        if any(isinstance(b, Call | boxes.Large) or is_kind(b, "name") for b in (before, box)):
            return not (is_kind(before, "name") and isinstance(box, Delimiter))
        if isinstance(box, Script) and box.base == boxes.EULER:
            return not is_kind(before, "number")
        if isinstance(before, Script):
            return text[-1] not in "⁰¹²³⁴⁵⁶⁷⁸⁹" or bool(before.below)
        if isinstance(before, boxes.Radical):
            return True
        if is_kind(before, "letter") and makes_a_word(text, self.box(box)):
            return True
        if not self.ascii_only or is_kind(before, "number"):
            return False
        return text != "d" and not text.endswith(" d") and not (tight and len(text) == 1)

    def box(self, box: Box) -> str:
        match box:
            case boxes.Atom():
                return box.ascii if self.ascii_only else box.unicode
            case boxes.Words(text) | Delimiter(text):
                return self._prose(text)
            case boxes.Fraction(top, bottom):
                return f"({self.row(top)}/{self.row(bottom)})"
            case Script(base, below, above):
                lone = not isinstance(base, boxes.Fence) or base.left != "["
                return self.box(base) + self._below(below) + self._above(above, lone)
            case boxes.Fence(left, body, right):
                return self._prose(left) + self.row(body) + self._prose(right)
            case Call(name, argument):
                return f"{self.box(name)}({self.row(argument)})"
            case boxes.Radical(body):
                simple = boxes.single(body) and not self.ascii_only
                return self._prose("√") + (self.row(body) if simple else f"({self.row(body)})")
            case boxes.Large():
                return self._large(box)
            case boxes.Brace(lines):
                cases = (f"{self.row(value)} {self.row(condition)}" for value, condition in lines)
                return "{" + ", ".join(cases) + "}"

    def _prose(self, text: str) -> str:
        return in_ascii(text) if self.ascii_only else text

    def _below(self, row: Row) -> str:
        text = self.row(row, tight=True)
        return "" if not row else f"_{text}" if text.isalnum() or text == "∞" else f"_({text})"

    def _above(self, row: Row, raised: bool = True) -> str:
        text = self.row(row, tight=all(isinstance(box, boxes.Atom) for box in row) and len(row) < 4)
        if raised and not self.ascii_only and text.removeprefix("−").isdecimal():
            return text.translate(_RAISED)
        return "" if not row else f"^{text}" if boxes.single(row) else f"^({text})"

    def _large(self, box: boxes.Large) -> str:
        if box.sign == "int":
            below = self._below(box.below[0]) if box.below else ""
            return self._prose("∫") + below + self._above(box.above, raised=False)
        lines = [self.row(line, tight=True) for line in box.below]
        if box.above == (boxes.INFINITY,):
            lines[0] = lines[0].replace("=", self._prose("≥"))
        elif box.above:
            lines[0] += ".." + self.row(box.above, tight=True)
        sign = "Σ" if box.sign == "sum" and not self.ascii_only else box.sign
        return f"{sign}_{{{', '.join(lines)}}}"
