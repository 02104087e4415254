"""The likely slip in the time factors of an incorrect answer's first modes."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from .profiles import Pair, Profiles
from .report import Remark
from .witnesses import mode_numbers
from .wording import decimal

SOLVE_AGAIN = "solve its ODE in t again."


def decay_slips(profiles: Profiles, waves: Sequence[Pair]) -> Iterator[Remark]:
    both = (pair for pair in waves if pair.own.start and pair.true.start)
    wrong = [pair for pair in both if not same_rates(profiles, pair)]
    if not wrong:
        yield from _driven(profiles, waves)
        return
    lone = [pair for pair in wrong if len(pair.own.rates) == len(pair.true.rates) == 1]
    ratios = [pair.own.rates[0] / pair.true.rates[0] for pair in lone]
    message = (
        f"The time factor of {mode_numbers(wrong)} is wrong. A mode with eigenvalue λ decays "
        "as e^(−kλt): check the diffusivity k, and that all of the frequency is squared."
    )
    secret = ""
    if ratios and all(profiles.close(ratio, -1) for ratio in ratios):
        message = "The exponent of the time factor has the wrong sign."
    elif ratios and all(profiles.close(ratio, ratios[0]) for ratio in ratios):
        secret = f"Your rates are {decimal(ratios[0])} times the right ones." * (
            not profiles.frame.problem.parameters
        )
    yield Remark("decay", message, secret)


def _driven(profiles: Profiles, waves: Sequence[Pair]) -> Iterator[Remark]:
    """Modes that start right and then go wrong, as those that a source drives from zero."""
    settled = [p for p in waves if profiles.close(p.own.start, p.true.start)]
    if not (moved := [p for p in settled if not profiles.close(p.own.later, p.true.later)]):
        return
    where = mode_numbers(moved)
    if not any(pair.own.form for pair in moved):
        yield Remark("missing-mode", f"Your answer lacks {where}, which the data drive from 0.")
    elif not any(pair.true.form for pair in moved):
        yield Remark("extra-mode", f"The solution has nothing in {where}, but your answer has.")
    elif all(profiles.close(pair.own.later, -pair.true.later) for pair in moved):
        yield Remark("sign", f"The sign is wrong in {where}.")
    elif not any(pair.true.start for pair in moved) and all(
        _is_multiple(profiles, p) for p in moved
    ):
        yield Remark("factor", f"The amplitude of {where} is off by a constant factor.")
    else:
        yield Remark("decay", f"The time factor of {where} is wrong: {SOLVE_AGAIN}")


def _is_multiple(profiles: Profiles, pair: Pair) -> bool:
    point = profiles.witness.point
    own, true = (profiles.value(side.changing, point) for side in (pair.own, pair.true))
    return bool(own and true) and profiles.close(own * pair.true.later, true * pair.own.later)


def same_rates(profiles: Profiles, pair: Pair) -> bool:
    own, true = pair.own.rates, pair.true.rates
    sides = ((own, true), (true, own))
    return all(any(profiles.close(a, b) for b in second) for first, second in sides for a in first)
