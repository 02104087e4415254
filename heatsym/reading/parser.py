"""Tokens → a tree, by the grammar in grammar.lark."""

from __future__ import annotations

import os
from collections.abc import Callable
from functools import cache
from typing import Any

from ..errors import InputError
from .layout import laid_out
from .nodes import Node, at, branch, fault

_FLAT = ("relation", "sum", "product", "factor")


class _Builder:
    """Lark calls these as it reduces each rule."""

    def __getattr__(self, rule: str) -> Callable[[list[Node]], Node]:
        if rule.startswith("_") or not rule.islower():
            raise AttributeError(rule)

        def build(parts: list[Any]) -> Node:
            first = parts[0]
            if rule in _FLAT and first.type == rule:  # a + b + c is one sum, however long
                first.parts.extend(parts[1:])
                first.end = parts[-1].end
                return first
            return branch(str(rule), parts)

        return build


@cache
def _parser() -> Any:
    from lark import Lark
    from lark.lexer import Lexer

    class Fed(Lexer):
        """Tokens are fed to the parser ready made."""

        def __init__(self, configuration: object) -> None:
            pass

        def lex(self, *_: object) -> Any:
            return iter(())

    with open(os.path.join(os.path.dirname(__file__), "grammar.lark"), encoding="utf-8") as file:
        grammar = file.read()
    builder: Any = _Builder()
    return Lark(grammar, start="sequence", parser="lalr", lexer=Fed, transformer=builder)


def parse(tokens: list[Node]) -> Node:
    """The tree of a whole text: a sequence of phrases with SEP tokens between them."""
    from lark import UnexpectedToken

    tokens = laid_out(tokens)
    if not tokens:
        raise InputError("there is nothing to read: the text is empty, or holds no mathematics")
    for position, token in enumerate(tokens):
        place = (
            at(tokens, position - 1).type == "RELATION"
            and at(tokens, position - 2).type == "VARIABLE"
        )
        if token.value == "±" and not place:
            raise fault("± is read only in a place, as in x = ±1; write each sign out", token)
    state = _parser().parse_interactive("")
    position = 0
    try:
        for position, token in enumerate(tokens):  # noqa: B007
            state.feed_token(token)
        position += 1
        return state.feed_token(tokens[-1].recast("$END"))
    except UnexpectedToken as error:
        raise _unexpected(tokens, position, error.expected) from None


def _unexpected(tokens: list[Node], position: int, expected: set[str]) -> Exception:
    token, last = at(tokens, position), at(tokens, position - 1)
    integrals = [one for one in tokens[:position] if one.type == "INTEGRAL"]
    if len(integrals) > sum(one.type == "DIFFERENTIAL" for one in tokens[:position]):
        return fault("an integral needs both limits and its dx: \\int_0^L f(x) dx", integrals[-1])
    if token.type == "CLOSE" and last.type == "OPEN":
        return fault("these brackets are empty", last)
    if token.type in ("SEP", "CLOSE", "NOTHING") and "NUMBER" in expected:
        return fault("a term is missing after this", last)
    if token.type in ("TIMES", "RELATION", "SCRIPT", "SIGN", "POSTFIX"):
        return fault(f"a term is missing before this '{token.value}'", token)
    return fault("cannot read this here", token if token.type != "NOTHING" else last)
