"""The tokens of an answer: its indices, its differentials, and its labels in words."""

from __future__ import annotations

import re

from ..problem import Problem, general_functions
from .names import Names, with_names
from .nodes import Node, at, closing
from .scanner import scan
from .words import with_limits, with_words

_USUAL_INDICES = "nmkjp"
_LABELS = (
    (r"\b(?:steady(?:[- _]state)?|equilibrium)(?: solution| temperature)?", "u_s"),
    (r"\beigenvalues?", "λ"),
    (r"\beigenfunctions?", "X_n"),
)
_BEFORE_A_BARE_VALUE = r"\}?\s*(?:=|(?::|\bis\b|\bare\b)\}?(?=[^=,;\n]+(?:[,;\n]|\bfor\b|$)))"
_FROM = r"\bfrom (\w ?= ?\d+ to \w+|\w ?= ?\d+ to ∞)(?: of\b)?"
_ORDINAL = r"(?:\$?\b[a-z]\$?(?:-|\^)?(?:th|\{th\})\s+)?(?:positive\s+)?\b(?:zeros?|roots?)\b"


def answer_tokens(text: str, problem: Problem) -> tuple[list[Node], Names]:
    own = {symbol.name for symbol in problem.parameters}
    variables = {variable.name for variable in problem.variables}
    tokens = with_words(_with_braced_starts(scan(_labelled(text))), own)
    tokens = _with_bracketed_indices(tokens, own | variables)
    tokens, dummies = _with_differentials(_with_mixed_subscripts(tokens))
    indices = (set(_USUAL_INDICES) - own | _stated_indices(tokens)) - variables - dummies
    declared = {
        token.value
        for position, token in enumerate(tokens)
        if token.type == "LETTERS"
        and at(tokens, position - 1).type in ("SEP", "NOTHING")
        and at(tokens, position + 1).means("RELATION", "=")
        and len(token.value) > 1
    }
    names = Names(
        unknown=problem.unknown,
        variables=variables | (dummies - own),
        indices=indices,
        declared=own | declared,
        functions={call.name for call in general_functions(problem)},
        typeset=True,  # the problem has told us every longer name
        answer=True,
    )
    return with_limits(with_names(tokens, names)), names


def _labelled(text: str) -> str:
    """Words as notation of the same length: `steady state: 4x` becomes `u_s = 4x`."""
    for words, name in _LABELS:
        for match in re.finditer(rf"(?i)(?:\\text\{{)?{words}{_BEFORE_A_BARE_VALUE}", text):
            text = text[: match.start()] + f";{name}=".ljust(len(match[0])) + text[match.end() :]
    text = re.sub(_FROM, lambda match: f"({match[1]})".ljust(len(match[0])), text)
    if "zero" in text or "root" in text:
        text = re.sub(_ORDINAL, lambda match: "root".rjust(len(match[0])), text)
    return re.sub(r"(?<=\bfor )every other \}? ?[a-z]\b", _as_otherwise, text)


def _as_otherwise(match: re.Match[str]) -> str:
    return ("otherwise" + "}" * ("}" in match[0])).ljust(len(match[0]))


def _with_braced_starts(tokens: list[Node]) -> list[Node]:
    """Σ_n=1 as Σ_{n=1}."""
    found: list[Node] = []
    for token in tokens:
        found.append(token)
        if token.type == "NUMBER" and len(found) > 4:
            sign, mark, index, equals = found[-5:-1]
            if (sign.type == "SUM" or sign.value == "sum") and (mark.value, equals.value) == (
                "_",
                "=",
            ):
                found[-3:] = [index.recast("OPEN", "{"), *found[-3:], token.recast("CLOSE", "}")]
    return found


def _with_bracketed_indices(tokens: list[Node], taken: set[str]) -> list[Node]:
    """SymPy's b[n] as b_n."""
    found: list[Node] = []
    position = 0
    while position < len(tokens):
        token, last = tokens[position], at(found, len(found) - 1)
        named = last.type in ("LETTERS", "NAME") and last.value not in taken and not token.gap
        inside = at(tokens, position + 1)
        simple = inside.type == "NUMBER" or inside.means("LETTERS", *_USUAL_INDICES)
        if (
            token.means("OPEN", "[")
            and named
            and simple
            and closing(tokens, position) == position + 2
        ):
            position += 2
            token = Node("SUBSCRIPT", ((inside.value,), True), token.start, tokens[position].end)
        found.append(token)
        position += 1
    return found


def _with_mixed_subscripts(tokens: list[Node]) -> list[Node]:
    """b_2n and a_0n are b_{2n} and a_{0n} in an answer that defines them."""

    def spelled(position: int) -> tuple[str, ...] | None:
        below, index = tokens[position], at(tokens, position + 1)
        if below.type != "SUBSCRIPT" or below.value[1] or index.gap:
            return None
        lettered = index.means("LETTERS", *_USUAL_INDICES)
        return (tokens[position - 1].value, *below.value[0], index.value) if lettered else None

    positions = range(len(tokens))
    defined = {spelled(p) for p in positions if at(tokens, p + 2).means("RELATION", "=")} - {None}
    joined = {position for position in positions if spelled(position) in defined}
    for position in joined:
        below, index = tokens[position : position + 2]
        below.value, below.end = ((*below.value[0], index.value), True), index.end
    return [token for position, token in enumerate(tokens) if position - 1 not in joined]


def _with_differentials(tokens: list[Node]) -> tuple[list[Node], set[str]]:
    """Each integral sign's dx as a DIFFERENTIAL token; also the letters integrated over."""
    found: list[Node] = []
    dummies = set()
    waiting = position = 0
    while position < len(tokens):
        token, following = tokens[position], at(tokens, position + 1)
        position += 1
        if token.type == "INTEGRAL" and following.means("OPEN", "("):
            token = token.recast("FUNCTION", "Integral")
        waiting += token.type == "INTEGRAL"
        match = (
            waiting
            and token.type == "LETTERS"
            and re.fullmatch("(.*?)((?:d[^d])*)(d?)", token.value)
        )
        if not match or not (match[2] or (match[3] and following.type in ("LETTERS", "NAME"))):
            found.append(token)
            continue
        if match[1]:
            found.append(
                Node("LETTERS", match[1], token.start, token.start + len(match[1]), token.gap)
            )
        letters = list(match[2][1::2])
        if match[3] and following.type in ("LETTERS", "NAME"):
            letters.append(following.value)
            position += 1
        found += [token.recast("DIFFERENTIAL", letter) for letter in letters]
        dummies.update(letters)
        waiting = max(0, waiting - len(letters))
    return found, dummies


def _stated_indices(tokens: list[Node]) -> set[str]:
    """Letters that a sum runs over, or that index a name being defined."""
    found = set()
    for position, token in enumerate(tokens):
        following = at(tokens, position + 1)
        if token.type == "SUBSCRIPT" and following.means("RELATION", "="):
            below = "".join(token.value[0])
            found |= set(below) if set(below) <= set("nmkjpli") else set()
        elif token.type == "LETTERS" and len(token.value) == 1:
            before = [at(tokens, position - back) for back in (1, 2, 3)]
            under = before[2].type == "SUM" and before[0].type == "OPEN"
            ranged = following.means("RELATION", "=") and at(tokens, position + 3).value == ".."
            if under or (ranged and not any(one.value == "Integral" for one in tokens)):
                found.add(token.value)
            elif (
                token.value == "i" and before[0].type in ("OPEN", "SEP") and following.value == ","
            ):
                found.add("i")
    return found
