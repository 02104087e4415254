"""Expressions as tidy ASCII on one line, such as 2x^2, which the reader reads back exactly."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable
from itertools import pairwise

import sympy as sp
from sympy import Basic, Expr, S, Symbol
from sympy.core.function import AppliedUndef

from .names import GREEK

_CONSTANTS = {S.Pi: "pi", S.Exp1: "e", S.ImaginaryUnit: "sqrt(-1)"}
_NAMES = {"log": "ln", "Min": "min", "Max": "max", "Abs": "abs"}
_USUAL_VARIABLES = ("x", "y", "z", "r", "t")


def plain(expr: Basic) -> str:
    return _Printer(_USUAL_VARIABLES, ()).text(expr)


def plain_statements(statements: list[Basic], variables: Iterable[Symbol]) -> list[str]:
    """A problem's statements, with quotes round each name that would be read as something else."""
    order = [variable.name for variable in variables]
    names = {symbol.name for statement in statements for symbol in statement.atoms(Symbol)}
    names |= {call.name for statement in statements for call in statement.atoms(AppliedUndef)}
    return [_Printer(order, names).text(statement) for statement in statements]


class _Printer:
    def __init__(self, variables: Iterable[str], names: Collection[str]) -> None:
        self.variables = list(variables)
        self.names = names

    def text(self, expr: Basic) -> str:
        if expr.is_Symbol:
            return self.name(expr.name)
        if expr.is_Rational:
            return str(expr)
        if expr in _CONSTANTS:
            return _CONSTANTS[expr]
        if expr.is_Add:
            return self.sum(expr)
        if expr.is_Mul or (expr.is_Pow and expr.exp.is_Rational and expr.exp.p < 0):
            return self.product(expr)
        if expr.is_Pow:
            return self.power(expr.base, expr.exp)
        if isinstance(expr, sp.Piecewise):
            return self.cases(expr)
        if isinstance(expr, sp.Rel | sp.And | sp.Or):
            return self.condition(expr)
        if isinstance(expr, AppliedUndef):
            return f"{self.name(expr.name)}({','.join(map(self.text, expr.args))})"
        if isinstance(expr, sp.Abs) and not expr.args[0].has(sp.Abs):
            return f"|{self.text(expr.args[0])}|"
        if isinstance(expr, sp.Function | sp.Min | sp.Max | sp.Not):
            usual = isinstance(expr, sp.Heaviside) and expr.args[1] == S.Half
            arguments = ", ".join(map(self.text, expr.args[: 1 if usual else None]))
            return f"{_NAMES.get(type(expr).__name__, type(expr).__name__)}({arguments})"
        return str(expr)

    def name(self, name: str) -> str:
        return name if not self.names or self.reads_back(name) else f'"{name}"'

    def reads_back(self, name: str) -> bool:
        """Whether the reader is sure to take a name whole, and for no constant, word or power."""
        stem = re.split(r"[_\d]", name)[0]
        if not re.fullmatch(r"\d*|_([A-Za-z]+|\d+)", name[len(stem) :]) or name in ("e", "pi"):
            return False
        if len(stem) == 1:
            return stem not in self.variables or not re.fullmatch("[2-9]", name[1:])
        if stem in GREEK or name == "Bi":
            return True
        active = any(letter in self.variables or self.is_unknown(letter) for letter in name)
        product = all(letter in self.names for letter in name)
        return bool(re.fullmatch("T[A-Za-z]", name)) and not active and not product

    def is_unknown(self, name: str) -> bool:
        """Whether a name is u or one of its derivatives."""
        letter, _, below = name.partition("_")
        derivative = any(below in ("", variable, 2 * variable) for variable in self.variables)
        return derivative and f"{letter}_{self.variables[0] * 2}" in self.names

    def rank(self, factor: Expr) -> tuple[int, int, str]:
        """Constants, parameters, variables, brackets, functions, and last the unknown."""
        base = factor.base if factor.is_Pow else factor
        name = getattr(base, "name", "")
        if base.is_number:
            return 0, base is S.Pi, ""
        if name in self.variables:
            return 2, self.variables.index(name), ""
        if self.is_unknown(name):
            return 6, 0, name
        if base.is_Symbol:
            return 1, 0, name
        if base.is_Add:
            return (3 if self.degree(base) else 1), 1, self.text(base)
        return (4 if isinstance(base, sp.exp) else 5), 0, self.text(base)

    def degree(self, term: Expr) -> float:
        if term.is_Symbol:
            return term.name in self.variables
        if term.is_Pow and term.exp.is_Rational:
            return self.degree(term.base) * abs(term.exp.p) / term.exp.q
        degrees = [self.degree(part) for part in term.args]
        return sum(degrees) if term.is_Mul else max(degrees, default=0)

    def sum(self, expr: Expr) -> str:
        if any(self.is_unknown(atom.name) for atom in expr.atoms(Symbol, AppliedUndef)):
            terms = [self.text(term) for term in expr.args]  # an equation keeps its order
        else:
            keyed = [(-self.degree(t), t.is_number, self.text(t)) for t in expr.args]
            keyed.sort(key=lambda key: (*key[:2], key[2].lstrip("-0123456789 ")))
            terms = [key[2] for key in keyed]
            if terms[0][0] == "-" and terms[-1][0] != "-":  # 1 - x, not -x + 1
                terms.reverse()
        rest = (f" - {term[1:]}" if term[0] == "-" else f" + {term}" for term in terms[1:])
        return terms[0] + "".join(rest)

    def product(self, expr: Expr) -> str:
        factors = sp.Mul.make_args(expr)
        number = sp.Mul(*[factor for factor in factors if factor.is_Rational])
        above = [str(abs(number.p))] if abs(number.p) != 1 else []
        below = [str(number.q)] if number.q != 1 else []
        for factor in sorted((f for f in factors if not f.is_Rational), key=self.rank):
            if factor.is_Pow and factor.exp.is_Rational and factor.exp.p < 0:
                below.append(self.power(factor.base, -factor.exp))
            else:
                above.append(f"({self.text(factor)})" if factor.is_Add else self.text(factor))
        text = ("-" if number < 0 else "") + (self.joined(above) or "1")
        if not below:
            return text
        return f"{text}/{below[0]}" if len(below) == 1 else f"{text}/({self.joined(below)})"

    def joined(self, factors: list[str]) -> str:
        text = factors[0] if factors else ""
        for last, factor in pairwise(factors):
            if factor[0].isdigit() or (factor[0] == "(" and self.callable(last)):
                text += "*"
            elif factor[0] == "(" and "^" not in last or last.isdigit() and self.tight(factor):
                text += ""
            else:
                text += " "
            text += factor
        return text

    def callable(self, last: str) -> bool:
        """Whether a name before a bracket might be read as a function."""
        name = re.fullmatch(r'[A-Za-z]\w*|".*"', last)
        return bool(name) and last not in (*self.variables, *"kabcAL", "pi", "kappa", "alpha")

    @staticmethod
    def tight(factor: str) -> bool:
        """2x and 9u_xx, but 2 sin(x) and 2 e."""
        return bool(re.match(r"(?:[a-df-zA-DF-Z]|pi)(?![A-Za-z])", factor))

    def power(self, base: Expr, exponent: Expr) -> str:
        if exponent == S.Half:
            return f"sqrt({self.text(base)})"
        simple = base.is_Symbol or base.is_Function or base in (S.Pi, S.Exp1)
        simple = simple or (base.is_Integer and base.p >= 0)
        text = self.text(base) if simple else f"({self.text(base)})"
        if exponent == 1:
            return text
        bare = exponent.is_Integer and exponent.p > 0
        return f"{text}^{exponent}" if bare else f"{text}^({self.text(exponent)})"

    def cases(self, expr: sp.Piecewise) -> str:
        """Commas part cases that exclude one another; "else" says that the first to hold counts."""
        bounds = [self.interval(c) for _, c in expr.args if c is not S.true]
        apart = len(bounds) == 1 or all(
            first and second and first[1] == second[1] and first[2] == second[0] is not None
            for first, second in pairwise(bounds)
        )
        text = ""
        for value, condition in expr.args:
            if condition is S.true:
                text += f", {self.text(value)} otherwise"
            else:
                text += (", " if apart else " else ") if text else ""
                text += f"{self.text(value)} if {self.condition(condition)}"
        return f"{{{text}}}"

    def oriented(self, relation: sp.Rel) -> sp.Rel:
        """x > L rather than L < x."""
        left, right = relation.args
        backwards = self.degree(right) > self.degree(left) or left.is_number
        return relation.reversed if backwards and relation.rel_op != "==" else relation

    def interval(self, condition: Basic) -> tuple[Expr | None, Expr, Expr | None] | None:
        """(a, x, b) for a < x < b, with None for a side that is left open."""
        parts = condition.args if isinstance(condition, sp.And) else (condition,)
        if not all(isinstance(part, sp.Rel) and part.rel_op[0] in "<>" for part in parts):
            return None
        sides = {part.rel_op[0]: part for part in map(self.oriented, parts)}
        middles = {part.lhs for part in sides.values()}
        if len(sides) != len(parts) or len(middles) != 1:
            return None
        low, high = (sides[sign].rhs if sign in sides else None for sign in "><")
        return low, middles.pop(), high

    def condition(self, expr: Basic) -> str:
        if isinstance(expr, sp.Rel):
            left, right = (self.text(side) for side in self.oriented(expr).args)
            return f"{left} {self.oriented(expr).rel_op.replace('==', '=')} {right}"
        if isinstance(expr, sp.And) and len(expr.args) == 2 and self.interval(expr):
            high, low = sorted(map(self.oriented, expr.args), key=lambda part: part.rel_op)
            start = f"{self.text(low.rhs)} {low.rel_op.replace('>', '<')} "
            return start + self.condition(high)
        if not isinstance(expr, sp.And | sp.Or):
            return self.text(expr)
        if isinstance(expr, sp.And) and all(isinstance(part, sp.Rel) for part in expr.args):
            groups: dict[Expr, list[Basic]] = {}  # 0 < x < 1 and 0 < y < 1
            for part in expr.args:
                groups.setdefault(self.oriented(part).lhs, []).append(part)
            if len(groups) > 1:
                joined = (
                    sp.And(*group, evaluate=False) if group[1:] else group[0]
                    for group in groups.values()
                )
                return " and ".join(sorted(map(self.condition, joined)))
        parts = [
            self.condition(p) if not isinstance(p, sp.Or) else f"({self.condition(p)})"
            for p in expr.args
        ]
        return (" and " if isinstance(expr, sp.And) else " or ").join(sorted(parts))
