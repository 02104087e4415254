"""A limit on the processor time of one solve, for input that no limit on size foresees."""

from __future__ import annotations

import time
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from .. import limits
from ..errors import LimitError

_deadline: ContextVar[float | None] = ContextVar("deadline", default=None)


@contextmanager
def time_limit() -> Iterator[None]:
    token = _deadline.set(time.thread_time() + limits.SOLVE_SECONDS)
    try:
        yield
    finally:
        _deadline.reset(token)


def tick() -> None:
    """Called from the loops that all long calculations pass through."""
    deadline = _deadline.get()
    if deadline is not None and time.thread_time() > deadline:
        raise LimitError(
            f"the exact solution is too large: working it out passed the limit of "
            f"{limits.SOLVE_SECONDS} seconds. Lower the powers, or give some symbols values"
        )
