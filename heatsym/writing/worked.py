"""What `Solution.steps` gives: steps that show themselves in a notebook or a terminal."""

from __future__ import annotations

from typing import Any

from ..steps import Step
from .to_markdown import markdown_steps
from .to_text import Screen


class WorkedSolution(tuple[Step, ...]):
    """The steps in order. A slice is a worked solution too, so `steps[2:4]` displays."""

    def __getitem__(self, place: Any) -> Any:
        found = super().__getitem__(place)
        return WorkedSolution(found) if isinstance(place, slice) else found

    def __repr__(self) -> str:
        return Screen().steps(self)

    def _repr_markdown_(self) -> str:
        return markdown_steps(self, level=4)

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(repr(self))
