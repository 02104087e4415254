"""The answer as it is printed: u = lift + series, and what must be said with it."""

from __future__ import annotations

from itertools import combinations, count

import sympy as sp
from sympy import Expr, S

from ..algebra.flat import size
from ..printing.nodes import Factors, Quotient, SteppedSum, Terms
from ..printing.order import negative, ordered_terms
from ..series import Family, Series, Stage, Style, Term
from ..steps import Block, Chain, Formulas, Phrase, Sentence, phrase
from .coefficients import (
    coefficient_blocks,
    coefficient_symbol,
    hull,
    overlap,
    uncovered,
    unrolled_index,
)

_LONG = 40  # nodes in a coefficient that is better named than written into the series
_MERGED_TERMS = 30  # the most terms that are compared with each other to make one sum


def unknown_of(series: Series, name: str | None = None, timeless: bool = False) -> Expr:
    """u(x,t), or another function of the same variables."""
    problem = series.problem
    variables = [axis.variable for axis in problem.axes] if timeless else problem.variables
    return sp.Function(name or problem.unknown)(*variables)


def unused_name(series: Series, *wishes: str) -> str:
    """The first of these names that means nothing else in the problem or its solution."""
    taken = {symbol.name for symbol in (*series.problem.parameters, *series.problem.variables)}
    taken |= {series.problem.unknown, *(f.name for s in series.stages for f in s.families)}
    spare = (f"{wishes[0]}_{number}" for number in count(1))
    return next(name for names in (wishes, spare) for name in names if name not in taken)


def answer_formula(series: Series) -> tuple[Expr, list[Family]]:
    """The right side of u = …, and the families whose coefficients it names."""
    names = [family.name for stage in series.stages for family in stage.families]
    shared = {name for name in names if names.count(name) > 1}
    parts: list[Expr] = []
    named: list[Family] = []
    for stage in series.stages:
        terms = _lift_terms(stage.lift)
        for family in stage.families:
            short = None if family.name in shared else _by_name(family, series.style)
            terms += short or [_written(term, series.style) for term in family.terms]
            named += [family] * bool(short)
        if stage is series.stages[0]:
            parts += terms
        elif terms:
            parts.append(Factors(_switch(series, stage), Terms(*terms)))
    return Terms(*parts) if parts else S.Zero, named


def _lift_terms(lift: Expr) -> list[Expr]:
    return ordered_terms(lift.args) if lift.is_Add else [lift] * (lift != 0)


def _switch(series: Series, stage: Stage) -> Expr:
    since = series.problem.time - stage.onset
    if unused_name(series, "H") == "H":
        return sp.Heaviside(since, evaluate=False)
    return sp.Function("Heaviside")(since)


def _written(term: Term, style: Style, name: Expr | None = None) -> Expr:
    """Σ coefficient · decay · mode, with `name` for the coefficient if one is given."""
    if style.parity == "2n-1":
        term = term.unrolled()
    coefficient = term.coefficient if name is None else name
    if term.running or name is not None or coefficient.is_Add or size(coefficient) > _LONG / 4:
        body = _product(coefficient, term.factor, term.mode)
    else:
        body = _product(coefficient * term.factor, term.mode)
    for span in reversed(term.running):
        stop = S.Infinity if span.stop is None else span.stop
        body = SteppedSum(body, span.index, span.start, stop, span.step)
    return body


def _product(*parts: Expr) -> Expr:
    """The parts in this order, with one sign in front."""
    flips = [negative(part) for part in parts]
    first, *rest = (-part if flip else part for part, flip in zip(parts, flips, strict=True))
    if sum(flips) % 2 == 0:
        return Factors(first, *rest)
    return Factors(S.NegativeOne, first, *rest) if first.is_Add else Factors(-first, *rest)


def _is_mean(term: Term) -> bool:
    return len(term.spans) == 1 and term.spans[0].stop == 0 and term.mode == 1


def _by_name(family: Family, style: Style) -> list[Expr] | None:
    """The family as Σ β_k · decay · mode, if that is the clearer form."""
    terms = family.terms
    long = any(t.coefficient.has(sp.Integral, sp.Sum) or size(t.coefficient) > _LONG for t in terms)
    halved = style.half_a0 and any(map(_is_mean, terms))
    if not (long or halved) or len(terms) > _MERGED_TERMS:
        return None
    if any(overlap(a.spans, b.spans) for a, b in combinations(terms, 2)):
        return None  # then no one term holds the whole coefficient of a mode
    usual = [term for term in terms if _has_general_form(term, family)]
    if not usual:
        return None
    parts = [_written(term, style) for term in terms if term not in usual]
    if halved and (mean := next(filter(_is_mean, usual), None)):
        usual.remove(mean)
        parts.append(_written(mean, style, Quotient(coefficient_symbol(family, [0]), 2)))
    sets = [term.spans for term in usual]
    if any(term.running for term in usual) and not uncovered(sets, hull(sets)):
        usual = [Term(hull(sets), S.One, family.factor, family.mode)]
    for term in usual:
        unroll = style.parity == "2n-1"
        indices = [unrolled_index(s) if unroll or s.single else s.index for s in term.spans]
        parts.append(_written(term, style, coefficient_symbol(family, indices)))
    return parts


def _has_general_form(term: Term, family: Family) -> bool:
    """Whether its decay and mode are the family's own at its indices."""
    fixed = {span.index: span.start for span in term.spans if span.single}
    general = Term(term.spans, S.One, family.factor, family.mode).at(fixed)
    return (general.factor, general.mode) == (term.factor, term.mode)


def answer_blocks(series: Series, boxed: bool = False, define: bool = True) -> list[Block]:
    """u = …, with the coefficients that it names (unless `define` is off) and its roots."""
    formula, named = answer_formula(series)
    blocks: list[Block] = [Chain((unknown_of(series), formula), boxed=boxed)]
    if not define:
        return blocks
    definitions = [block for family in named for block in coefficient_blocks(family, series.style)]
    if definitions:
        blocks += [Sentence(("where",)), *definitions]
    return blocks + root_blocks(series, "and" if definitions else "where")


def root_equations(series: Series) -> list[sp.Basic]:
    """tan μ_k = −μ_k."""
    return [
        sp.Eq(*(side.xreplace({e.unknown: e.root}) for side in (e.left, e.right)), evaluate=False)
        for e in series.roots
    ]


def root_blocks(series: Series, opening: str = "where") -> list[Block]:
    blocks: list[Block] = []
    for equation in series.roots:
        root = equation.root
        if root.index.is_Integer:
            words = phrase(f"{opening} {{}} is the positive root of", root)
        else:
            words = phrase(f"{opening} {{}} is the {{}}th positive root of", root, root.index)
        blocks += [Sentence(words), Chain((equation.left, equation.right))]
        opening = "and"
    return blocks


def proviso_blocks(series: Series) -> list[Block]:
    """The conditions under which the formulas hold, the constants left free, and the notes."""
    blocks: list[Block] = []
    if len(series.stages) > 1 and unused_name(series, "H") == "H":
        step = phrase(
            "{} is the unit step: 0 before that time and 1 after it.",
            _switch(series, series.stages[1]),
        )
        blocks.append(Sentence(step))
    if series.constants:
        blocks.append(
            Sentence(phrase("Any value of {} gives a solution.", sp.Tuple(*series.constants)))
        )
    if series.conditions:
        provisos = tuple(condition_phrase(series, condition) for condition in series.conditions)
        blocks += [Sentence(("This holds if",)), Formulas(provisos)]
    return blocks + [Sentence((note,)) for note in series.notes]


def condition_phrase(series: Series, condition: sp.Basic) -> Phrase:
    indices = {i for stage in series.stages for family in stage.families for i in family.indices}
    running = sorted(indices & condition.free_symbols, key=str)
    return phrase("{} for every {}", condition, sp.Tuple(*running)) if running else (condition,)
