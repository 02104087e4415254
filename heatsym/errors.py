"""The errors that heatsym raises on purpose."""

from __future__ import annotations


class HeatsymError(Exception):
    """Base of every error raised on purpose. The message names the cause and the place."""


class InputError(HeatsymError):
    """Text or objects that do not state a well-posed problem, answer or worksheet."""


class UnsupportedError(HeatsymError):
    """A sound problem outside the classes that heatsym solves."""


class LimitError(HeatsymError):
    """Input past one of the limits in `heatsym.limits`."""


class EvaluationError(HeatsymError):
    """A number was asked for that does not exist or cannot be given to the stated accuracy."""


class OutputError(HeatsymError):
    """A file could not be written."""
