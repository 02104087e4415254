"""The witness of an incorrect answer, as a sentence with both values."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from sympy import Symbol

from ..solving.modes import mode_of
from .cells import Labels
from .comparison import Witness
from .exact.forms import minus, symbols_of
from .frame import Frame
from .profiles import Pair, Profiles
from .report import Remark
from .wording import apart, assigned, decimal, formula, listed, shown


def mode_number(labels: Labels) -> str:
    return str(labels[0] if len(labels) == 1 else labels)


def mode_numbers(pairs: Sequence[Pair]) -> str:
    texts = list(map(mode_number, dict.fromkeys(pair.labels for pair in pairs)))
    return f"mode{'s' * (len(texts) > 1)} {listed(texts)}"


def _subject(pair: Pair, noun: str) -> str:
    """With the eigenfunction: the answer's own numbering of the modes may differ from ours."""
    mode = shown(mode_of(pair.bases, pair.labels))
    return f"The {noun} of {mode}" if mode != "1" and len(mode) < 45 else f"Its {noun}"


def mode_witness(profiles: Profiles, pairs: Sequence[Pair]) -> Remark | None:
    point, numbers = profiles.witness.point, profiles.frame.algebra.numbers
    for pair in (pair for pair in pairs if pair.labels == profiles.witness.labels):
        if not (gap := numbers.surely(minus(pair.own.form, pair.true.form), point)):
            continue
        forms = (pair.own.form, pair.true.form)
        subject = _subject(pair, "coefficient" if profiles.static else "amplitude")
        if pair.true.steady and profiles.close(pair.own.steady, pair.true.steady):
            changing = (pair.own.changing, pair.true.changing)
            if numbers.surely(minus(*changing), point):
                forms, subject = changing, f"{subject}, less the steady state's,"
        own, true = map(formula, forms)
        if not (own and true) or own == true:
            own, true = apart(*(numbers.value(form, point, 40) for form in forms))
            true += f" (they differ by {decimal(gap, 2)})" * (own == true)
            where = assigned(point, sorted(symbols_of([*forms[0], *forms[1]]), key=str))
            true += f", at {where}" if where else ""
        secret = f"{subject} is {own} in your answer, and should be {true}."
        name = "the constant term" if pair.is_mean else f"mode {mode_number(pair.labels)}"
        return Remark("witness", f"The first difference is in {name}.", secret)
    return None


def bare_witness(witness: Witness) -> Remark:
    """Only the difference, for when the two sides take too long to work out apart."""
    where = assigned(witness.point, sorted(witness.point, key=str))
    secret = f"At {where}, your term is off by {decimal(witness.gap)}."
    message = f"The first difference is in mode {mode_number(witness.labels)}."
    return Remark("witness", message, secret)


def point_witness(frame: Frame, point: dict[Symbol, Any], own: str, true: str) -> Remark:
    symbols = [*frame.problem.variables, *sorted(frame.algebra.parameters, key=str)]
    return Remark(
        "witness",
        f"Your answer and the solution differ at {assigned(point, symbols)}.",
        f"There it is {own}, and should be {true}.",
    )
