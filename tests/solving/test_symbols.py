"""Symbols that number a mode, carry assumptions, or share a name."""

import pytest
import sympy as sp
from sympy import cos, exp, pi, sin

import heatsym
from heatsym import Dirichlet, HeatsymError, Problem

x, y, t, k, m, n, L = sp.symbols("x y t k m n L")
WHOLE = sp.Symbol("j", integer=True, positive=True)


def rod(initial, variable=x, interval=(0, pi), **rest):
    ends = {variable: (Dirichlet(0), Dirichlet(0))}
    return Problem(domain={variable: interval}, ends=ends, initial=initial, **rest)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "u_t = k u_xx; u(0,t) = u(L,t) = 0; u(x,0) = sin(n pi x/L)",
            exp(-k * (n * pi / L) ** 2 * t) * sin(n * pi * x / L),
        ),
        (
            "u_t = u_xx; u_x(0,t) = u(pi/2,t) = 0; u(x,0) = cos((2n - 1)x)",
            exp(-t * (2 * n - 1) ** 2) * cos(x * (2 * n - 1)),
        ),
        (
            "u_t = u_xx + u_yy; u(0,y,t) = u(pi,y,t) = u(x,0,t) = u(x,pi,t) = 0;"
            "u(x,y,0) = sin mx sin ny",
            exp(-t * (m**2 + n**2)) * sin(m * x) * sin(n * y),
        ),
    ],
)
def test_a_numbered_mode_only_decays(text, expected):
    solution = heatsym.solve(text)
    assert sp.expand(solution.expr - expected) == 0
    assert sp.Eq(n, sp.floor(n)) in solution.conditions
    assert "n is a whole number" in str(solution.steps)


def test_a_mode_number_may_still_be_given_a_fraction():
    solution = heatsym.solve("u_t = u_xx; u(0,t) = u(pi,t) = 0; u(x,0) = sin nx")
    assert solution.subs({"n": "1/2"}).coefficient(1) == 8 / (3 * pi)


def test_an_integer_symbol_numbers_a_mode():
    solution = heatsym.solve(rod(sin(WHOLE * x)))
    assert (solution.expr, solution.conditions) == (exp(-(WHOLE**2) * t) * sin(WHOLE * x), ())


@pytest.mark.parametrize("data", [(x * sin(WHOLE * x), 0), (0, sin(WHOLE * x))])
def test_an_integer_symbol_is_never_assumed_to_miss_every_mode(data):
    with pytest.raises(HeatsymError, match="depends on the integer j"):
        heatsym.solve(rod(data[0], source=data[1]))


def test_symbols_that_would_mislead_are_refused():
    positive = sp.Symbol("x", positive=True)
    with pytest.raises(HeatsymError, match="what the symbol assumes"):
        rod(abs(positive), positive, (-1, 1))
    with pytest.raises(HeatsymError, match="two different symbols are named L"):
        rod(L - x, interval=(0, sp.Symbol("L", positive=True)))
    with pytest.raises(HeatsymError, match="inequalities"):
        rod(sp.Piecewise((1, sp.Contains(x, sp.Interval(0, 1))), (0, True)))


def test_a_name_in_latex_prints_as_its_letter():
    written = heatsym.solve(rod(sp.Symbol(r"\alpha_{\infty}") * sin(x))).latex()
    assert r"\alpha_{\infty}" in written


def test_a_function_may_be_given_in_another_letter():
    solution = heatsym.solve("u_t = u_xx; u(0,t) = u(pi,t) = 0; u(x,0) = f(x)")
    assert solution.subs({"f(s)": "sin 2s"}).expr == exp(-4 * t) * sin(2 * x)
