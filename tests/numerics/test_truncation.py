import numpy as np
import pytest
import sympy as sp

import heatsym
from heatsym.errors import EvaluationError, InputError, LimitError

x, y, t, L = sp.symbols("x y t L")
COLD = "u_t = u_xx; u(0,t) = 0; u(pi,t) = 0"


def modes(expr):
    return sorted((wave.args[0] / x for wave in expr.atoms(sp.sin)), key=sp.default_sort_key)


@pytest.mark.parametrize("parity", ["auto", "2n-1", "sign"])
def test_only_modes_that_are_present_count(parity):
    found = heatsym.solve(f"{COLD}; u(x,0) = 1", parity=parity).truncate(3)
    wanted = sum(4 * sp.exp(-(k**2) * t) * sp.sin(k * x) / (k * sp.pi) for k in (1, 3, 5))
    assert sp.expand(found - wanted) == 0


def test_special_modes_are_merged_with_the_general_ones():
    assert modes(heatsym.solve(f"{COLD}; u(x,0) = 1 - 4 sin(x)/pi").truncate(2)) == [3, 5]
    found = heatsym.solve(f"{COLD}; u(x,0) = x + sin 2x + sin 3x").truncate(3)
    assert modes(found) == [1, 3, 4]
    assert len(found.args) == 3


def test_symbols_stay_and_a_finite_sum_is_whole():
    solution = heatsym.solve("u_t = u_xx; u(0,t) = 0; u(L,t) = 0; u(x,0) = min(x, L - x)")
    assert modes(solution.truncate(2)) == [sp.pi / L, 3 * sp.pi / L]
    with pytest.raises(EvaluationError, match="L has no value"):
        solution.lambdify()
    assert modes(heatsym.solve(f"{COLD}; u(x,0) = sin 2x - sin 9x").truncate(50)) == [2, 9]


@pytest.mark.parametrize(
    "problem",
    [
        "u_t = u_xx; u(0,t) = Heaviside(t - 1/2); u_x(1,t) + u(1,t) = 0; u(x,0) = x",
        "u_t = u_xx + x sin t; u(0,t) = 0; u_x(1,t) = 0; u(x,0) = 0",
        "u_t = u_xx + u_yy; u(0,y,t) = 0; u(1,y,t) = 1; u_y(x,0,t) = 0; u(x,1,t) = 0; u(x,y,0) = y",
    ],
)
def test_the_function_is_the_truncated_formula(problem):
    solution = heatsym.solve(problem)
    formula, function = solution.truncate(2), solution.lambdify(2)
    for time in (0.1, 0.6):
        point = {v: time if v == t else 0.3 for v in solution.problem.variables}
        assert function(*point.values()) == pytest.approx(float(formula.xreplace(point)), abs=1e-12)


def test_sinh_ratios_do_not_overflow():
    solution = heatsym.solve("u_xx + u_yy = 0; u(0,y) = 0; u(1,y) = 0; u(x,0) = 0; u(x,20) = 1")
    across, depth = np.linspace(0, 1, 9), np.array([[0.01], [1], [20]])
    wanted = 2 / np.pi * np.arctan(np.sin(np.pi * across) / np.sinh(np.pi * depth))
    assert solution.lambdify(600)(across, 20 - depth) == pytest.approx(wanted, abs=1e-10)


@pytest.mark.parametrize(("terms", "error"), [(0, InputError), (10**9, LimitError)])
def test_bad_numbers_of_terms(terms, error):
    solution = heatsym.solve(f"{COLD}; u(x,0) = 1")
    for method in (solution.truncate, solution.lambdify):
        with pytest.raises(error, match="terms"):
            method(terms)
