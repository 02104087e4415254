"""Plain text, Unicode or LaTeX → problems, answers and expressions."""

from .answers import Answer, Assignment, parse_answer
from .files import decode, read_text
from .problems import parse_problem
from .values import parse_expression

__all__ = [
    "Answer",
    "Assignment",
    "decode",
    "parse_answer",
    "parse_expression",
    "parse_problem",
    "read_text",
]
