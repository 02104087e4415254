"""How fast numbers come, as ratios within one run, and how much memory they take."""

import time
import tracemalloc

import numpy as np

import heatsym

ROD = "u_t = u_xx; u(0,t) = 0; u(1,t) = 1; u(x,0) = x^2"
TERMS = 50  # what 1e-10 needs at the grid's first positive time, 1/999


def _seconds(*functions, repeats=7):
    """The least CPU time of each function, over turns that alternate between them."""
    best = [np.inf] * len(functions)
    for _ in range(repeats):
        for place, function in enumerate(functions):
            start = time.process_time()
            function()
            best[place] = min(best[place], time.process_time() - start)
    return best


def grid_against_matrix_product(meshgrid=False):
    """A 1000 × 1000 (x, t) grid over a bare NumPy matrix product with the same terms."""
    solution = heatsym.solve(ROD)
    x = t = np.linspace(0, 1, 1000)
    frequencies = np.pi * np.arange(1, TERMS + 1)
    coefficients = -4 * (1 - (-1.0) ** np.arange(1, TERMS + 1)) / frequencies**3

    def bare():
        decays = coefficients * np.exp(-np.outer(t, frequencies**2))
        return decays @ np.sin(np.outer(frequencies, x)) + x

    places, times = np.meshgrid(x, t) if meshgrid else (x, t[:, None])
    assert np.allclose(solution(x=places, t=times)[1:], bare()[1:], rtol=0, atol=1e-10)
    ours, theirs = _seconds(lambda: solution(x=places, t=times), bare)
    return ours / theirs


def _scattered(count):
    chance = np.random.default_rng(0)
    return {"x": chance.random(count), "t": 10 ** chance.uniform(-10, -4, count)}


def ten_times_the_points():
    """The time for 10⁶ scattered points at small t over that for 10⁵."""
    solution = heatsym.solve(ROD)
    few, many = _scattered(10**5), _scattered(10**6)
    short, long = _seconds(lambda: solution(**few), lambda: solution(**many), repeats=3)
    return long / short


def peak_megabytes():
    """The most memory allocated at once for 10⁶ scattered points at small t, with the points."""
    solution = heatsym.solve(ROD)
    tracemalloc.start()
    try:
        solution(**_scattered(10**6))
        return tracemalloc.get_traced_memory()[1] / 1e6
    finally:
        tracemalloc.stop()
