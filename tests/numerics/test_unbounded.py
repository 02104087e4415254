"""Numbers on unbounded rods where floats overflow or cancel, against mpmath on known formulas."""

import mpmath
import numpy as np
import pytest

import heatsym

mp = mpmath.mp.clone()
mp.dps = 120
LINE = "u_t = u_xx; -oo < x < oo; u(x,0) = "
HALF = "u_t = u_xx; 0 < x < oo; "


def tent(x, t):
    """From e^(−|x|)."""
    return sum(mp.exp(t + s * x) * mp.erfc((2 * t + s * x) / mp.sqrt(4 * t)) for s in (1, -1)) / 2


def ramp(x, t):
    z = x / mp.sqrt(4 * t)
    return t * ((1 + 2 * z**2) * mp.erfc(z) - 2 * z * mp.exp(-(z**2)) / mp.sqrt(mp.pi))


def window(x, t):
    """From e^(3x) on (0, 1)."""
    tails = [mp.erfc((x + 6 * t - end) / mp.sqrt(4 * t)) for end in (1, 0)]
    return mp.exp(3 * x + 9 * t) * (tails[0] - tails[1]) / 2


def lorentz(x, t):
    z = (1 + 1j * x) / mp.sqrt(4 * t)
    return mp.sqrt(mp.pi / (4 * t)) * (mp.exp(z**2) * mp.erfc(z)).real


def wave(x, t):
    """From cos t at the end."""
    z, m = x / mp.sqrt(4 * t), mp.sqrt(1j)
    parts = (mp.exp(1j * t + s * m * x) * mp.erfc(z + s * m * mp.sqrt(t)) for s in (1, -1))
    return sum(parts).real / 2


def singular(x, t):
    """From |x|^(−1/2)."""
    z = x**2 / (8 * t)
    return mp.sqrt(mp.pi * abs(x) / (4 * t)) * mp.exp(-z) * mp.besseli(-0.25, z)


CASES = {
    "tent": (
        LINE + "exp(-|x|)",
        tent,
        [(0.5, 1e6), (600, 2), (-600, 2), (1e-9, 1e-18), (3e3, 1e4)],
    ),
    "ramp": (HALF + "u(0,t) = t; u(x,0) = 0", ramp, [(40, 1), (1e-12, 1), (1, 1e12)]),
    "window": (LINE + "{exp(3x) if 0 < x < 1, 0 otherwise}", window, [(0.5, 1e5), (30, 1)]),
    "lorentz": (LINE + "1/(1 + x^2)", lorentz, [(0.5, 1), (2, 1e-14), (5e3, 1e8), (-1e4, 1)]),
    "wave": (HALF + "u(0,t) = cos t; u(x,0) = 0", wave, [(1, 2), (1e-9, 3), (1e-40, 1), (2, 500)]),
    "singular": (LINE + "1/sqrt(|x|)", singular, [(0.5, 1), (1e-3, 1e-7)]),
}


@pytest.mark.parametrize("name", CASES)
def test_floats_keep_ten_digits_at_extreme_points(name):
    text, exact, points = CASES[name]
    solution = heatsym.solve(text)
    for x, t in points:
        wanted = float(exact(mp.mpf(x), mp.mpf(t)))
        assert solution(x=x, t=t) == pytest.approx(wanted, rel=1e-10, abs=0), (x, t)


@pytest.mark.parametrize("name", ["tent", "window", "lorentz", "wave"])
def test_digits(name):
    text, exact, _ = CASES[name]
    found = heatsym.solve(text)(x="1/3", t="7/5", digits=22)
    assert abs(mp.mpf(found) / exact(mp.mpf(1) / 3, mp.mpf(7) / 5) - 1) < 1e-21


@pytest.mark.parametrize("name", ["tent", "wave"])
def test_arrays_broadcast(name):
    text, exact, _ = CASES[name]
    x, t = np.array([0.1, 1, 900]), np.array([[1e-3], [2], [90]])
    wanted = [[float(exact(mp.mpf(a), mp.mpf(b))) for a in x] for b in t[:, 0]]
    np.testing.assert_allclose(heatsym.solve(text)(x=x, t=t), wanted, 0, 1e-10)


def test_the_start_and_the_end_have_their_data():
    solution = heatsym.solve(HALF + "u(0,t) = sin t; u(x,0) = 1/(1 + x)")
    assert solution(x=3, t=0) == 0.25
    assert solution(x=0, t=2) == pytest.approx(np.sin(2), abs=1e-15)


def test_a_narrow_peak_far_from_the_origin_is_not_missed():
    # Long after, all that counts is its heat, π/50.
    late = heatsym.solve(LINE + "1/cosh(50(x - 70))")(x=0, t=1e15)
    assert late == pytest.approx(np.pi / 50 / np.sqrt(4 * np.pi * 1e15), rel=1e-10)


def test_a_moving_source_is_a_still_one_with_drift():
    for shape in ("DiracDelta({})", "Heaviside({})", "exp(-({})^2)"):
        moving = f"u_t = u_xx + {shape.format('x - 2t')}; -oo < x < oo; u(x,0) = 0"
        still = f"u_t = u_xx + 2u_x + {shape.format('x')}; -oo < x < oo; u(x,0) = 0"
        wanted = heatsym.solve(still)(x=-0.5, t=0.75)
        assert heatsym.solve(moving)(x=1, t=0.75) == pytest.approx(wanted, rel=1e-10)


def test_a_double_integral_refuses_digits():
    solution = heatsym.solve("u_t = u_xx + 1/(1 + x^2); -oo < x < oo; u(x,0) = 0")
    with pytest.raises(heatsym.HeatsymError, match="floating point only"):
        solution(x=1, t=1, digits=30)
