"""Plain text, Unicode or LaTeX → problems, answers and expressions."""

from .files import decode, read_text
from .problems import parse_problem
from .values import parse_expression

__all__ = ["decode", "parse_expression", "parse_problem", "read_text"]
