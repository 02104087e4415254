"""Values to many digits, against formulas derived by hand."""

import pickle

import mpmath
import pytest

import heatsym

mp = mpmath.mp.clone()
mp.dps = 70
TENTH = mp.mpf(1) / 10
COLD = "u_t = u_xx; u(0,t) = 0; u(1,t) = 0"


def agrees(found, wanted, digits):
    assert isinstance(found, mpmath.mpf)
    assert abs(mp.mpf(found) / wanted - 1) < mp.mpf(10) ** -digits


@pytest.mark.parametrize("t", ["0.1", "1e-9", "30"])
def test_a_uniform_rod(t):
    s = mp.mpf(t)
    modes = (mp.sinpi(k * TENTH) * mp.exp(-((k * mp.pi) ** 2) * s) / k for k in range(1, 60, 2))
    wanted = 4 / mp.pi * mp.fsum(modes) if s > 0.01 else 1
    agrees(heatsym.solve(f"{COLD}; u(x,0) = 1")(x=0.1, t=float(t), digits=40), wanted, 40)


def test_a_value_far_below_the_size_of_its_terms():
    solution = heatsym.solve("u_t = u_xx; u(0,t) = 1; u(1,t) = 0; u(x,0) = 0")
    agrees(solution(x="1/10", t="1/40000", digits=20), mp.erfc(10), 20)


def test_a_fast_wave_that_is_no_mode():
    wanted = mp.sin(100) * mp.exp(-mp.mpf(4) / 10**4)
    agrees(heatsym.solve(f"{COLD}; u(x,0) = sin(200x)")(x=0.5, t=1e-8, digits=8), wanted, 8)


@pytest.mark.parametrize("x", [0, 0.5])
def test_a_forced_series_inside_and_at_an_end(x):
    solution = heatsym.solve("u_t = u_xx; u_x(0,t) = cos t; u(1,t) = 0; u(x,0) = 0")
    q = mp.sqrt(1j)
    wanted = (mp.expj(40) * mp.sinh(q * (x - 1)) / (q * mp.cosh(q))).real
    agrees(solution(x=x, t=40, digits=25), wanted, 25)


def test_a_steady_plate():
    solution = heatsym.solve("u_xx + u_yy = 0; u(0,y) = 0; u(1,y) = 0; u(x,0) = 1; u(x,1) = 0")
    agrees(solution(x=0.5, y=0.5, digits=50), mp.mpf(1) / 4, 50)


def test_the_centre_of_a_sphere():
    solution = heatsym.solve("u_t = u_rr + 2u_r/r; u(1,t) = 0; u(r,0) = 1")
    agrees(solution(r=0, t=0.1, digits=30), 1 - mp.jtheta(4, 0, mp.exp(-(mp.pi**2) / 10)), 30)


def test_the_result_shows_its_digits_and_pickles():
    values = heatsym.solve(f"{COLD}; u(x,0) = x/3")(x=[0.1, 1], t=0, digits=25)
    assert str(pickle.loads(pickle.dumps(values[0]))) == "0.0" + "3" * 25
    agrees(values[1], mp.mpf(1) / 3, 25)
