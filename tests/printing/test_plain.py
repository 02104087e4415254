import random

import pytest
import sympy as sp
from sympy import Rational, cos, exp, pi, sin, sqrt

from heatsym.printing.plain import plain
from heatsym.reading import parse_expression

x, t, a, L = sp.symbols("x t a L")


@pytest.mark.parametrize(
    ("expr", "text"),
    [
        (2 * x**2, "2x^2"),
        (x * (1 - x), "x(1 - x)"),
        (x**2 - 4 * x + 3, "x^2 - 4x + 3"),
        (3 * sin(2 * pi * x / L) * exp(-t) / 4, "3 exp(-t) sin(2pi x/L)/4"),
        (1 / (2 * sqrt(x)), "1/(2 sqrt(x))"),
        (sp.Piecewise((x, (x > 0) & (x <= 1)), (0, True)), "{x if 0 < x <= 1, 0 otherwise}"),
    ],
)
def test_text(expr, text):
    assert plain(expr) == text


def test_random_expressions_read_back():
    chance = random.Random(1)
    leaves = [x, t, a, L, pi, sp.E, sp.Symbol("T0"), sp.Integer(2), Rational(-3, 4), sqrt(2)]

    def grown(depth):
        if depth == 0:
            return chance.choice(leaves)
        left, right = grown(depth - 1), grown(chance.randrange(depth))
        return chance.choice(
            [
                lambda: left + right,
                lambda: left - right,
                lambda: left * right,
                lambda: left / (right + 5),
                lambda: left ** chance.choice([2, 3, a]),
                lambda: chance.choice([sin, cos, sp.erf])(left),
            ]
        )()

    for _ in range(250):
        expr = grown(3)
        assert parse_expression(plain(expr)) == expr, plain(expr)
