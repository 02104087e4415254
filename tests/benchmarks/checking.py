"""The speed of `check`."""

import statistics
from functools import partial

import heatsym
from tests.benchmarks.baseline import seconds
from tests.benchmarks.solving import RODS, rod


def check_against_solve():
    """The median time to check a rod's answer, over the time to solve the rod; at most 5.

    Both start from text with the caches cleared, so a check includes its own solve. Each rod has a
    right answer in LaTeX, the same in SymPy's syntax, and two wrong ones.
    """
    ratios = []
    for ends, length, data, _ in RODS:
        problem = rod(data, ends, length)
        solving = seconds(lambda text=problem: heatsym.solve(text).expr)
        expr = heatsym.solve(problem).expr
        latex = heatsym.solve(problem, index="n", parity="sign").latex()
        slower = str(expr).replace("*t", "*t/2")
        for answer in (latex, str(expr), f"2*({expr})", slower):
            ratios.append(seconds(partial(heatsym.check, problem, answer)) / solving)
    return statistics.median(ratios)


if __name__ == "__main__":
    print(f"check against solve, median: {check_against_solve():.1f}×")
