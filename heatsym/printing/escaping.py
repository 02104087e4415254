"""Anyone's text as text in LaTeX, for pdflatex with only the Computer Modern fonts."""

from __future__ import annotations

import re
import unicodedata

from .names import GREEK_NAMES


def _table(characters: str, spellings: str, frame: str) -> dict[str, str]:
    return {c: frame % s for c, s in zip(characters, spellings.split(), strict=True)}


_SPECIAL = {c: "\\" + c for c in "#%&"} | {
    "$": r"{\char36}",  # \$ would call for a font that small installations lack
    "_": r"\_",
    "[": "{[}",  # else it opens an optional argument after \\ or \item
    "]": "{]}",
    "^": r"\^{}",
    "~": r"\ensuremath{\sim}",
    "`": "{`}",
    '"': "''",
    "“": "``",
    "”": "''",
    "„": ",,",
    "‘": "{`}",
    "’": "'",
    "–": "--",
    "—": "---",
    "‑": "-",
    "…": r"\dots{}",
    "\u00a0": "~",
    "¡": "!`",
    "¿": "?`",
    "€": "EUR",
    "£": r"\ensuremath{\mathsterling}",
    "©": "(c)",
    "đ": "d",
    "Đ": "D",
    "ð": "dh",
    "þ": "th",
    "Þ": "Th",
}
_SPECIAL |= _table("ßæÆœŒøØłŁı", "ss ae AE oe OE o O l L i", "{\\%s}")
_SPECIAL |= _table(
    "<>|{}\\−×·±≤≥≠≈→←∞∂∫∑√∇∈°′•«»§†µς½¼¾",
    r"< > | \{ \} \backslash - \times \cdot \pm \le \ge \ne \approx \to \leftarrow \infty \partial "
    r"\int \sum \surd \nabla \in ^\circ ' \bullet \ll \gg \mathsection \dagger \mu \varsigma "
    r"\frac12 \frac14 \frac34",
    r"\ensuremath{%s}",
)
_SPECIAL |= {letter: rf"\ensuremath{{\{name}}}" for letter, name in GREEK_NAMES.items()}
_SPECIAL |= dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo", strict=True))
_STROKE = "\u0338"  # without it, ∉ would read ∈
_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0326\u0327\u0328",
        "`'^~=u.\"rHvdccc",
        strict=True,
    )
)


def escaped(text: str) -> str:
    """Text that LaTeX prints as it stands. A letter that the fonts lack shows as [U+4E2D]."""
    text = re.sub(r"[^\S\u00a0]+", " ", unicodedata.normalize("NFC", text))
    return "".join(map(_character, text))


def _character(character: str) -> str:
    if character in _SPECIAL:
        return _SPECIAL[character]
    if unicodedata.category(character) in ("Cc", "Cf"):
        return ""
    if character.isascii():
        return character
    base, *marks = list(unicodedata.normalize("NFKD", character))
    plain = all(c.isascii() or c in _SPECIAL for c in (base, *marks))
    position = unicodedata.decomposition(character).partition(" ")[0]
    if plain and position in ("<super>", "<sub>"):
        return rf"\text{position[1:-1]}script{{{escaped(base + ''.join(marks))}}}"
    if plain:
        return escaped(base + "".join(marks))
    accented = marks and all(map(unicodedata.combining, marks)) and _STROKE not in marks
    if accented and (base.isascii() or base in _SPECIAL):
        spelt = _character(base)
        for mark in marks:
            if mark in _ACCENTS and base.isascii():
                spelt = f"\\{_ACCENTS[mark]}{{{spelt}}}"
        return spelt
    return f"{{[}}U+{ord(character):04X}{{]}}\\allowbreak{{}}"
