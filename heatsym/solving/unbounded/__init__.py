"""The line and the half line: extend the data to the whole line, then spread them by the kernel."""

from .solve import solve_unbounded

__all__ = ["solve_unbounded"]
