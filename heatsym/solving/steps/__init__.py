"""The worked solution, told from the record of the calculation."""

from __future__ import annotations

from ...steps import Step
from ..work import Work
from .outline import bounded_steps
from .telling import Telling


def derivation(work: Work) -> tuple[Step, ...]:
    """The steps between the statement of the problem and its answer."""
    if work.setting is None:
        from ..unbounded.steps import kernel_steps

        return kernel_steps(work)
    return bounded_steps(Telling(work))
