"""An answer that gives only coefficients, as a series in the problem's usual eigenfunctions."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import permutations, product

import sympy as sp
from sympy import Add, Expr, Mul, S

from ..algebra.indices import unfolded
from ..errors import InputError
from ..reading import Answer, Assignment
from ..series import Series, Term
from ..solving.modes import Bases
from .formulas import Claim
from .frame import Frame
from .letters import as_written, by_cases, cases_of, letter_of, written_out
from .report import Remark
from .wording import listed, shown

_SINE_LETTERS = ("b", "B", "beta", "d", "D", "s", "S")
_HALVED = Remark(
    "note", "The coefficients with index 0 were taken to be halved in the series, as in a₀/2."
)
_NO_MEAN = Remark("note", "The constant term is not given, so it was not checked.")
Letters = dict[str, list[Assignment]]


def coefficient_claims(frame: Frame, answer: Answer) -> Iterator[Claim]:
    """Each usual way to take the coefficients, the most usual first."""
    if not frame.axes:
        raise InputError("an unbounded rod has no series, so no coefficients; give u = …")
    letters = _letters(answer)
    if frame.time is None:
        yield from _steady_claims(frame, answer, letters)
        return
    t, series = frame.time, frame.work.series
    stage = series.stages[0]
    timed = any(one.value.has(t) for one in answer.coefficients)
    for families in _by_family(frame, letters):
        given = [one for _, own in families for one in own]
        zero = any(_speaks_of_zero(one, answer) for one in given)
        skipped = len(frame.axes) == 1 and not zero and _has_mean(frame) and not timed
        only_mean = len(frame.axes) == 1 and all(one.target.indices == (0,) for one in given)
        part = partial(_transient, mean=not skipped, rest=not (only_mean and _has_mean(frame)))
        for from_zero, halved in ((zero, False), (True, False), (True, True)):
            if (from_zero, halved) != (zero, False) and (skipped or not _has_mean(frame)):
                continue
            own = Add(*[_series(frame, answer, b, own, from_zero, halved) for b, own in families])
            notes = (_NO_MEAN,) if skipped else (_HALVED,) if halved else ()
            if timed:
                lifts = (answer.steady,) if answer.steady is not None else (stage.lift, S.Zero)
                yield from (Claim(lift + own, series.as_expr(), notes=notes) for lift in lifts)
            else:
                lift = stage.lift.xreplace({t: S.Zero})
                yield Claim(own, part(series), part, lift, notes)


def _transient(series: Series, mean: bool, rest: bool) -> Expr:
    """The transient at t = 0: its constant term, the rest, or both."""
    families = (family for family in series.stages[0].families if family.role == "transient")
    terms = (term for family in families for term in family.terms)
    chosen = (term for term in terms if (mean if term.spans[0].start == 0 else rest))
    return Add(*[_at_start(term, series.problem.time) for term in chosen])


def _steady_series(series: Series) -> Expr:
    terms = (term for family in series.stages[0].families for term in family.terms)
    return Add(*[term.as_expr() for term in terms if all(span.start > 0 for span in term.spans)])


def _at_start(term: Term, t: sp.Symbol) -> Expr:
    term = replace(term, factor=S.One, mode=term.mode.xreplace({t: S.Zero})).unrolled()
    ranges = [(s.index, s.start, S.Infinity if s.stop is None else s.stop) for s in term.running]
    body = term.coefficient * term.mode
    return as_written(sp.Sum, body, *ranges) if ranges else body


def _has_mean(frame: Frame) -> bool:
    return any(mode.shape == 1 for bases in frame.axes for mode in bases[0].lowest.values())


def _letters(answer: Answer) -> Letters:
    """The assignments by letter, without the letters that only help to define others."""
    letters: Letters = {}
    for one in answer.coefficients:
        letters.setdefault(letter_of(one.target), []).append(one)
    used = {
        letter_of(node)
        for one in answer.coefficients
        for node in one.value.atoms(sp.Indexed)
        if letter_of(node) != letter_of(one.target)
    }
    return {letter: own for letter, own in letters.items() if letter not in used} or letters


def _is_general(assignments: Sequence[Assignment]) -> bool:
    return any(any(i.free_symbols for i in one.target.indices) for one in assignments)


def _by_family(frame: Frame, letters: Letters) -> Iterator[list[tuple[Bases, list[Assignment]]]]:
    """Which letter goes with which eigenfunctions. On a ring, a is for cosines and b for sines."""
    for one in (one for own in letters.values() for one in own):
        if len(one.target.indices) != len(frame.axes):
            count = ("one index", "two indices", "three indices")[len(frame.axes) - 1]
            raise InputError(
                f"a coefficient of this problem has {count}, unlike {shown(one.target)}"
            )
    products = list(product(*frame.axes))
    choices = range(len(products))
    means = {
        name: own for name, own in letters.items() if all(set(a.target.indices) == {0} for a in own)
    }
    others = {name: own for name, own in letters.items() if name not in means}
    if len(others) > len(choices):
        others = {name: own for name, own in others.items() if any(a.value != 0 for a in own)}
    if len(others) > len(choices):
        if sum(map(_is_general, others.values())) > 1 and len(frame.axes) == 1:
            raise InputError(
                f"cannot tell which modes {listed(others)} multiply: write the whole "
                f"{frame.problem.unknown} = …, or give only the transient's coefficient"
            )
        others = {"": [one for own in others.values() for one in own]}
    names = sorted(others, key=str.lower)
    orders = list(permutations(choices, len(names)))
    if len(names) == 1 and names[0] in _SINE_LETTERS:
        orders.reverse()
    usual = len(choices) == 2 and set(names) <= {"a", "b", "A", "B"}
    for order in orders[: 1 if usual else 4]:
        families = {choice: list(others[name]) for choice, name in zip(order, names, strict=True)}
        families.setdefault(choices[0], [])[:0] = [one for own in means.values() for one in own]
        yield [(products[choice], own) for choice, own in families.items()]


def starts_at_zero(one: Assignment, answer: Answer) -> bool:
    """Whether n ≥ 0 was written."""
    for relation in sp.And(one.condition, *answer.conditions).atoms(sp.Ge, sp.Gt, sp.Le, sp.Lt):
        if (
            relation.gts.is_Symbol
            and relation.gts in one.target.free_symbols
            and relation.lts.is_number
        ):
            return bool(
                relation.func(*(S.Zero if side.is_Symbol else side for side in relation.args))
            )
    return False


def _speaks_of_zero(one: Assignment, answer: Answer) -> bool:
    named = any(
        0 in relation.args and relation.atoms(sp.Mod) == set()
        for relation in one.condition.atoms(sp.Eq)
    )
    return 0 in one.target.indices or named or starts_at_zero(one, answer)


def _series(
    frame: Frame,
    answer: Answer,
    bases: Bases,
    assignments: list[Assignment],
    from_zero: bool,
    halved: bool,
) -> Expr:
    letters = next(
        (one.target.indices for one in assignments if all(i.is_Symbol for i in one.target.indices)),
        None,
    )
    indices = [sp.Dummy(str(letter)) for letter in letters or frame.indices]
    counted = any(starts_at_zero(one, answer) for one in assignments)
    given = {letter_of(one.target): one.target for one in answer.eigenfunctions}
    if len(given) == len(frame.axes) == len(frame.axes[0]) == 1:
        mode = written_out(next(iter(given.values())).base[indices[0]], answer)
        body = by_cases(cases_of(assignments, indices)) * mode
        return as_written(sp.Sum, body, (indices[0], 0 if from_zero else 1, S.Infinity))
    parts = []
    for cell in product(*([*basis.lowest, None] for basis in bases)):
        places = [
            index if label is None else S(label) for index, label in zip(indices, cell, strict=True)
        ]
        low = [label for label in cell if label is not None]
        own = [
            a
            for a in assignments
            if all(
                k is None or (from_zero and k == 0) or k == i
                for k, i in zip(cell, a.target.indices, strict=True)
            )
        ]
        modes, ranges = [], []
        for basis, label, index in zip(bases, cell, indices, strict=True):
            # Where modes are odd quarter waves or roots, books count them from 0 as well as from 1.
            shift = int(
                counted and not basis.lowest and (basis.frequency / basis.index).has(basis.index)
            )
            modes.append(unfolded(basis.function(label)).xreplace({basis.index: index + shift}))
            ranges += [(index, 1 - shift, S.Infinity)] if label is None else []
        body = by_cases(cases_of(own, places)) * Mul(*modes) / 2 ** (halved * low.count(0))
        parts.append(as_written(sp.Sum, body, *ranges) if ranges and body != 0 else body)
    return Add(*parts)


def _steady_claims(frame: Frame, answer: Answer, letters: Letters) -> Iterator[Claim]:
    """Without time, coefficients alone make sense where the solution is one series."""
    families = frame.work.series.stages[0].families
    given = [one for own in letters.values() for one in own]
    if len(families) != 1 or any(len(a.target.indices) != len(families[0].indices) for a in given):
        raise InputError(
            f"this solution is not one series of such coefficients; give {frame.problem.unknown}"
            " = …"
        )
    (family,) = families
    indices = [sp.Dummy(index.name) for index in family.indices]
    true = _steady_series(frame.work.series)
    profile = family.factor.as_independent(*frame.problem.variables, as_Add=False)[1]
    for factor in dict.fromkeys((family.factor, profile)):
        shape = (factor * family.mode).xreplace(dict(zip(family.indices, indices, strict=True)))
        body = by_cases(cases_of(given, indices)) * shape
        note = Remark("note", f"The coefficients were taken to multiply {shown(shape)}.")
        yield Claim(
            as_written(sp.Sum, body, *[(i, 1, S.Infinity) for i in indices]),
            true,
            _steady_series,
            notes=(note,),
        )
