"""An answer given as text or as an object, and the way it is shown back."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import Any

import sympy as sp
from sympy import Basic, Expr, Symbol
from sympy.core.function import AppliedUndef

from ..errors import InputError
from ..problem import Problem, exact, general_functions
from ..reading import Answer, Assignment, parse_answer
from ..solution import Solution
from .letters import as_written, by_cases, letter_of, replaced
from .wording import shown


def as_answer(given: Any, problem: Problem) -> Answer:
    if isinstance(given, str):
        return _with_data(_with_conditions(parse_answer(given, problem)), problem)
    if isinstance(given, Solution):
        given = given.expr
    if isinstance(given, bool) or not isinstance(given, Basic | int | float):
        raise InputError(f"an answer is text or a SymPy expression, not {type(given).__name__}")
    head, value = given.args if isinstance(given, sp.Eq) else (None, given)
    decimals = tuple(str(float(number)) for number in sp.S(value).atoms(sp.Float))
    own = {symbol.name: symbol for symbol in (*problem.parameters, *problem.variables)}
    expr = exact(value)
    expr = replaced(expr, {s: own[s.name] for s in _symbols(expr) if own.get(s.name, s) != s})
    if head is not None and not isinstance(head, sp.Indexed | AppliedUndef | Symbol):
        raise InputError(f"an equation must have {problem.unknown} or a coefficient on its left")
    indices = sorted(_symbols(expr) - set(own.values()), key=str)
    coefficient = head is None and indices and not expr.free_symbols & set(problem.variables)
    if coefficient:
        head = sp.IndexedBase("b")[tuple(indices)]
    if isinstance(head, sp.Indexed):
        return Answer("", coefficients=(Assignment(head, expr),), decimals=decimals)
    return Answer("", u=expr, decimals=decimals)


def _with_conditions(answer: Answer) -> Answer:
    """A condition on an index that stands alone, as in "…; n odd", holds wherever it runs."""

    def of(indices: set[Symbol], parity: bool = False) -> list[Basic]:
        own = (c for c in answer.conditions if c.free_symbols and c.free_symbols <= indices)
        return [c for c in own if not c.has(sp.Indexed) and (c.has(sp.Mod) or not parity)]

    def narrowed(one: Assignment) -> Assignment:
        indices = sp.Tuple(*one.target.indices).free_symbols
        return replace(one, condition=sp.And(one.condition, *of(indices)))

    if not answer.conditions:
        return answer
    sums = {
        total: as_written(sp.Sum, by_cases([(total.function, sp.And(*holds))]), *total.limits)
        for total in (answer.u.atoms(sp.Sum) if answer.u is not None else ())
        if (holds := of(set(total.variables), parity=True))
    }
    return replace(
        answer,
        u=replaced(answer.u, sums) if sums else answer.u,
        coefficients=tuple(map(narrowed, answer.coefficients)),
        eigenvalues=tuple(map(narrowed, answer.eigenvalues)),
    )


def _with_data(answer: Answer, problem: Problem) -> Answer:
    """An f that the problem does not leave open is its initial data."""
    space = tuple(axis.variable for axis in problem.axes)
    known = {call.name for call in general_functions(problem)}
    values = [answer.u, answer.steady, *(one.value for one in answer.coefficients)]
    change = {}
    for call in sp.Tuple(*filter(None, values)).atoms(AppliedUndef):
        if call.name in known:
            continue
        if call.name != "f" or problem.initial is None or len(call.args) != len(space):
            raise InputError(f"{shown(call)} is used but not defined: add {shown(call)} = …")
        change[call] = replaced(problem.initial, dict(zip(space, call.args, strict=True)))
    if not change:
        return answer
    return replace(
        answer,
        u=answer.u and replaced(answer.u, change),
        steady=answer.steady and replaced(answer.steady, change),
        coefficients=tuple(
            replace(a, value=replaced(a.value, change)) for a in answer.coefficients
        ),
        implied=(*answer.implied, "the function f is taken to be the initial data"),
    )


def _symbols(expr: Basic) -> set[Symbol]:
    """The free symbols, without the letters of indexed names."""
    bases = {node.base.label for node in expr.atoms(sp.Indexed)}
    return {s for s in expr.free_symbols if isinstance(s, Symbol)} - bases


def without_strays(answer: Answer, problem: Problem) -> tuple[Answer, set[Symbol]]:
    """The answer with a symbol of its own for each letter that it leaves unexplained.

    Such a letter must never be taken for an index of the same name.
    """
    known = {*problem.parameters, *problem.variables}
    roots = {letter_of(n): n.base[1] for e in answer.root_equations for n in e.atoms(sp.Indexed)}
    strays: dict[Symbol, Symbol] = {}

    def marked(expr: Any, indices: Basic | None = None) -> Any:
        if expr is None:
            return None
        loose = _symbols(expr) - known - (indices.free_symbols if indices is not None else set())
        change = {s: roots.get(s.name) or strays.setdefault(s, sp.Dummy(s.name)) for s in loose}
        return _freely(expr, change)

    def each(assignments: tuple[Assignment, ...]) -> tuple[Assignment, ...]:
        return tuple(
            replace(a, value=marked(a.value, a.target), condition=marked(a.condition, a.target))
            for a in assignments
        )

    answer = replace(
        answer,
        u=marked(answer.u),
        steady=marked(answer.steady),
        coefficients=each(answer.coefficients),
        eigenvalues=each(answer.eigenvalues),
        eigenfunctions=each(answer.eigenfunctions),
        root_equations=tuple(
            sp.Eq(
                *(marked(side, sp.Tuple(*e.atoms(sp.Indexed))) for side in e.args), evaluate=False
            )
            for e in answer.root_equations
        ),
    )
    return answer, set(strays.values())


def _freely(expr: Basic, change: dict[Symbol, Expr]) -> Basic:
    """Replace symbols where they are free, and not where a sum or an integral binds them."""
    if not change:
        return expr
    binders = {}
    walk = sp.preorder_traversal(expr)
    for node in walk:
        if isinstance(node, sp.Sum | sp.Integral):
            inner = {s: new for s, new in change.items() if s not in node.variables}
            ranges = [
                (limit[0], *(_freely(end, inner) for end in limit[1:])) for limit in node.limits
            ]
            binders[node] = as_written(node.func, _freely(node.function, inner), *ranges)
            walk.skip()
    return replaced(expr, change | binders)


def as_read(answer: Answer, problem: Problem) -> str:
    space = ",".join(shown(axis.variable) for axis in problem.axes)
    every = ",".join(map(shown, problem.variables))
    lines = [] if answer.u is None else [f"{problem.unknown}({every}) = {shown(answer.u)}"]
    if answer.steady is not None:
        lines.append(f"steady state: {problem.unknown}({space}) = {shown(answer.steady)}")
    seen = set()
    for one in (*answer.coefficients, *answer.eigenvalues, *answer.eigenfunctions):
        rest = " otherwise" if one.target in seen else ""
        case = rest if one.condition is sp.true else f" for {shown(one.condition)}"
        lines.append(f"{shown(one.target)} = {shown(one.value)}{case}")
        seen.add(one.target)
    lines += [f"where {shown(part)}" for part in (*answer.root_equations, *answer.conditions)]
    text = re.sub(r"Mod\((\w+), 2\) = 1", r"odd \1", "\n".join(lines))
    return re.sub(r"Mod\((\w+), 2\) = 0", r"even \1", text)
