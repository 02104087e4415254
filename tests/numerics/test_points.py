"""What may be asked for, and what comes back."""

import math
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
import sympy as sp

import heatsym
from heatsym.errors import EvaluationError, LimitError

ENDS = "u_t = u_xx; u(0,t) = 0; u(pi,t) = 1"
SOLUTION = heatsym.solve(f"{ENDS}; u(x,0) = x^2")


def test_every_kind_of_number_gives_the_same_float():
    kinds = (0.5, "1/2", Fraction(1, 2), sp.S.Half, Decimal("0.5"), np.float32(0.5), np.array(0.5))
    values = [SOLUTION(x=x, t=1) for x in kinds]
    assert {type(value) for value in values} == {float}
    assert len(set(values)) == 1


@pytest.mark.parametrize(
    ("first", "second"),
    [((3,), ()), ((2, 1, 3), (4, 1)), ((2, 3), (3,)), ((2, 3), (2, 3)), ((0,), ()), ((1, 1), (1,))],
)
def test_arrays_broadcast(first, second):
    chance = np.random.default_rng(0)
    x, t = chance.choice([0, 0.4, 3, np.pi], first), chance.choice([0, 1e-6, 1, np.inf], second)
    values = SOLUTION(x=x, t=t)
    single = np.vectorize(lambda x, t: SOLUTION(x=x, t=t), [float])(x, t)
    assert values.shape == single.shape
    assert values.flags.writeable
    assert values == pytest.approx(single, abs=1e-12)


def test_the_result_is_never_the_array_that_was_given():
    x = np.array([0.5, 1.0])
    assert not np.shares_memory(heatsym.solve(f"{ENDS}; u(x,0) = x")(x=x, t=0), x)


def test_the_start_the_ends_and_the_limit():
    assert SOLUTION(x=math.pi, t=0) == pytest.approx(math.pi**2)
    assert SOLUTION(x=math.pi, t=1e-300) == SOLUTION(x=np.nextafter(math.pi, 4), t=1) == 1
    assert SOLUTION(x=1, t=math.inf) == pytest.approx(1 / math.pi)


@pytest.mark.parametrize(
    ("initial", "x", "wanted"),
    [
        ("{1 if x <= 1, 3 otherwise}", 1, 1),
        ("{1 if 0 < x < 1, 3 if 1 < x < pi}", 1, 2),
        ("{1 if 0 < x < 1, 3 if 1 < x < pi}", math.pi, 3),
        ("sin(x)/x", 0, 1),
        ("x ln x", 0, 0),
        ("DiracDelta(x - 1)", 2, 0),
    ],
)
def test_the_start_at_awkward_points(initial, x, wanted):
    solution = heatsym.solve(f"{ENDS}; u(x,0) = {initial}")
    assert solution(x=x, t=0) == pytest.approx(wanted)


@pytest.mark.parametrize(
    ("point", "cause"),
    [
        ({"x": 3.2, "t": 1}, "outside the domain"),
        ({"x": [1, -1e-9], "t": 1}, "outside the domain"),
        ({"x": 1, "t": -1e-300}, "before the start"),
        ({"x": math.nan, "t": 1}, "not nan"),
        ({"x": 1j, "t": 1}, "real"),
        ({"x": None, "t": 1}, "real"),
        ({"x": "a", "t": 1}, "real"),
        ({"x": [[1], [1, 2]], "t": 1}, "rectangular"),
        ({"x": [1, 2], "t": [1, 2, 3]}, "broadcast"),
        ({"x": 1}, "no value is given for t"),
        ({"x": 1, "t": 1, "y": 0}, "y is not a variable"),
        ({"x": Decimal("1e999999"), "t": 1}, "limit"),
    ],
)
def test_bad_points_are_named(point, cause):
    with pytest.raises(EvaluationError, match=cause):
        SOLUTION(**point)


def test_the_limit_on_digits():
    with pytest.raises(LimitError):
        SOLUTION(x=1, t=1, digits=10**6)


@pytest.mark.parametrize(
    ("problem", "point", "cause"),
    [
        (f"{ENDS}; u(x,0) = A f(x)", {"x": 1, "t": 1}, "A, f have no value.*subs"),
        ("u_xx = 0; u_x(0) = 1; u_x(1) = 1", {"x": 1}, "C has no value"),
        (f"{ENDS}; u(x,0) = DiracDelta(x - 1/10)", {"x": 0.1, "t": 0}, "point source"),
        (f"{ENDS}; u(x,0) = ln x", {"x": 0, "t": 0}, "no finite value"),
        ("u_t = u_xx; u_x(0,t) = 0; u_x(1,t) = 1; u(x,0) = 0", {"x": 1, "t": math.inf}, "grows"),
        ("u_t = u_xx + 20u; u(0,t) = 0; u(1,t) = 0; u(x,0) = 1", {"x": 0.5, "t": 99}, "digits="),
    ],
)
def test_values_that_do_not_exist_are_named(problem, point, cause):
    with pytest.raises(EvaluationError, match=cause):
        heatsym.solve(problem)(**point)
