"""The worked solution, told from the record of the calculation."""

from __future__ import annotations

from ...steps import Step
from ..work import Work


def derivation(work: Work) -> tuple[Step, ...]:
    """The steps between the statement of the problem and its answer."""
    return ()
