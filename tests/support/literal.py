"""The value of a SymPy formula as it is written: every node, and every term of every sum."""

import itertools
import operator
from functools import reduce

import mpmath
import numpy as np
import sympy as sp
from scipy import special

from heatsym.algebra.roots import Root

TERMS = {1: 2000, 2: 120, 3: 32}  # for each index of a single, a double and a triple sum
COMPARISONS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "==": operator.eq,
    "!=": operator.ne,
}
ELEMENTARY = ["exp", "log", "sin", "cos", "tan", "sinh", "cosh", "tanh", "floor"]
RECIPROCALS = {"cot": "tan", "sec": "cos", "csc": "sin", "coth": "tanh", "sech": "cosh"}
ARRAY_FUNCTIONS = {name: getattr(np, name) for name in ELEMENTARY} | {
    "Abs": np.abs,
    "sign": np.sign,
    "atan": np.arctan,
    "Min": lambda *values: reduce(np.minimum, values),
    "Max": lambda *values: reduce(np.maximum, values),
    "And": lambda *values: reduce(np.logical_and, values),
    "Or": lambda *values: reduce(np.logical_or, values),
    "Not": np.logical_not,
    "Mod": np.mod,
    "Heaviside": np.heaviside,
    "erf": special.erf,
    "erfc": special.erfc,
    "erfi": special.erfi,
    "besselj": special.jv,
    "bessely": special.yv,
    "besseli": special.iv,
    "besselk": special.kv,
    "struveh": special.struve,
    "struvel": special.modstruve,
    "Si": lambda z: special.sici(z)[0],
    "Ci": lambda z: special.sici(z)[1],
    "Ei": special.expi,
    "fresnels": lambda z: special.fresnel(z)[0],
    "fresnelc": lambda z: special.fresnel(z)[1],
    "gamma": special.gamma,
}


class Unreadable(Exception):
    """The formula holds a node that has no rule here, such as an integral."""


def flattened(total):
    """The body of a sum and its limits, with directly nested sums merged."""
    body, limits = total.function, list(total.limits)
    while isinstance(body, sp.Sum):
        body, limits = body.function, [*body.limits, *limits]
    return body, limits


class Floats:
    """Evaluates over NumPy arrays. Infinite sums stop after `share` of the usual terms."""

    def __init__(self, values, share=1.0):
        self.seen = dict(values)
        self.values = values
        self.share = share

    def __call__(self, node):
        if node not in self.seen:
            with np.errstate(all="ignore"):
                self.seen[node] = self.compute(node)
        return self.seen[node]

    def compute(self, node):
        if node is sp.true or node is sp.false:
            return bool(node)
        if node.is_Symbol:
            raise Unreadable(f"the symbol {node} has no value")
        if not node.args:
            return self.number(node)
        if isinstance(node, Root):
            return self.root(node.xreplace(self.constants(node)), self(node.index))
        if isinstance(node, sp.Sum):
            return self.total(*flattened(node))
        if isinstance(node, sp.Piecewise):
            return self.choose(node.args)
        if isinstance(node, sp.Integral):
            raise Unreadable("an integral")
        parts = [self(part) for part in node.args]
        if node.is_Add or node.is_Mul or node.is_Pow:
            rule = operator.add if node.is_Add else operator.mul if node.is_Mul else operator.pow
            return reduce(rule, parts)
        if node.is_Relational:
            return COMPARISONS[node.rel_op](*parts)
        name = type(node).__name__
        if name in RECIPROCALS:
            return 1 / self.function(RECIPROCALS[name])(*parts)
        return self.function(name)(*parts)

    def constants(self, root):
        """Values for the symbols in a root's equation."""
        symbols = set().union(*(constant.free_symbols for constant in root.constants))
        return {symbol: sp.Rational(float(np.ravel(self(symbol))[0])) for symbol in symbols}

    def number(self, node):
        if node is sp.I:
            return np.complex128(1j)
        return np.float64("nan" if node is sp.zoo else node)

    def function(self, name):
        if name not in ARRAY_FUNCTIONS:
            raise Unreadable(f"the function {name}")
        return ARRAY_FUNCTIONS[name]

    def root(self, node, index):
        return np.reshape(node.floats(np.ravel(index).astype(int)), np.shape(index))

    def choose(self, pairs):
        value = np.nan
        for piece, condition in reversed(pairs):
            value = np.where(self(condition), self(piece), value)
        return value

    def indices(self, limits):
        depth = max(1, sum(stop is sp.oo for _, _, stop in limits))
        count = int(TERMS[depth] * self.share)
        return [range(int(a), int(a) + count if b is sp.oo else int(b) + 1) for _, a, b in limits]

    def terms(self, body, limits, values):
        """Every term, with a last array axis for each index."""
        grids = np.ix_(*(np.array(span, float) for span in self.indices(limits)))
        scope = {s: np.reshape(v, np.shape(v) + (1,) * len(grids)) for s, v in values.items()}
        scope |= {limit[0]: grid for limit, grid in zip(limits, grids, strict=True)}
        terms = Floats(scope, self.share)(body) + 0 * sum(grids)
        # sinh(ky)/sinh(kW) overflows from some index on, long after it has become negligible.
        # Such terms are dropped, but not the first: a sum that is nowhere finite is not 0.
        last = terms[(..., *[slice(-1, None)] * len(grids))]
        endless = any(stop is sp.oo for _, _, stop in limits)
        later = sum(grid - grid.min(initial=np.inf) for grid in grids) > 0
        return np.where(endless & later & ~np.isfinite(terms) & ~np.isfinite(last), 0, terms)

    def total(self, body, limits):
        return self.terms(body, limits, self.values).sum(axis=tuple(range(-len(limits), 0)))


class Digits(Floats):
    """Evaluates at one point with 90 digits, but for the terms of a sum after the first `head`."""

    context = mpmath.mp.clone()
    context.dps = 90

    def __init__(self, values, share=1.0, head=24, memory=None):
        super().__init__({s: self.context.mpf(v) for s, v in values.items()}, share)
        self.head = head
        self.memory = {} if memory is None else memory  # roots and heads, which are slow to find

    def number(self, node):
        if node.is_Rational:
            return self.context.mpf(node.p) / node.q
        return (
            self.context.nan
            if node is sp.zoo
            else self.context.convert(node.evalf(self.context.dps + 5))
        )

    def function(self, name):
        rules = {"Abs": abs, "Min": min, "Max": max, "Mod": operator.mod}
        if name == "Heaviside":
            return lambda z, middle: middle if z == 0 else self.context.mpf(z > 0)
        if name in ("And", "Or", "Not"):
            return ARRAY_FUNCTIONS[name]
        return (
            rules.get(name) or getattr(self.context, name.lower(), None) or super().function(name)
        )

    def root(self, node, index):
        key = node.at(int(index))
        if key not in self.memory:
            self.memory[key] = node.precise(int(index), self.context)
        return self.memory[key]

    def choose(self, pairs):
        return next((self(piece) for piece, holds in pairs if self(holds)), self.context.nan)

    def total(self, body, limits):
        count = int(self.head ** (1 / len(limits))) + 2
        key = (body, *limits, *self.values.items())
        if key not in self.memory:
            letters = [limit[0] for limit in limits]
            self.memory[key] = sum(
                type(self)(self.values | dict(zip(letters, at, strict=True)), 1, 8, self.memory)(
                    body
                )
                for at in itertools.product(*(span[:count] for span in self.indices(limits)))
            )
        terms = self.terms(body, limits, {s: np.float64(v) for s, v in self.values.items()})
        terms[(slice(count),) * len(limits)] = 0
        return self.memory[key] + self.context.convert(terms.sum().item())


class MoreDigits(Digits):
    """For exponentials that cancel; Bessel functions would take minutes."""

    context = mpmath.mp.clone()
    context.dps = 350


def summed(formula, points, head=0, share=1.0):
    """The formula at the points, and how far it still moves over the later terms of its sums.

    The first `head` terms of each sum, and all that is outside the sums, get many digits.
    """
    symbols = [s for s in formula.free_symbols if s.name in points[0]]
    memory = {}
    precise = MoreDigits if head > 100 and not formula.has(sp.besselj) else Digits

    def precisely(point, share):
        try:
            return complex(
                precise({s: point[s.name] for s in symbols}, share, head, memory)(formula)
            )
        except ZeroDivisionError:
            return np.nan

    def values(share):
        if head:
            return np.array([precisely(point, share) for point in points])
        columns = {s: np.array([point[s.name] for point in points]) for s in symbols}
        return Floats(columns, share)(formula) + np.zeros(len(points))

    whole = values(share)
    cuts = (0.73, 0.56, 0.41) if formula.has(sp.Sum) else ()
    with np.errstate(all="ignore"):
        return whole, np.max([0 * abs(whole), *(abs(values(c * share) - whole) for c in cuts)], 0)
