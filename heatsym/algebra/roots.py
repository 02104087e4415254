"""Roots of an eigenvalue equation as SymPy expressions that evaluate to any precision."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import sympy as sp
from sympy import Expr, Symbol
from sympy.core.symbol import Str

if TYPE_CHECKING:
    import numpy as np


class Root(Expr):
    """The index-th positive root of an equation, printed as a letter with that index: μ_k.

    The arguments are the index, the letter and the equation's constants. A subclass for each
    kind of equation brackets and refines the roots.
    """

    is_commutative = True
    is_positive = True
    is_finite = True

    def __new__(cls, index: Any, letter: Any, *constants: Any) -> Root:
        letter = Str(letter) if isinstance(letter, str) else letter
        return Expr.__new__(cls, sp.S(index), letter, *map(sp.S, constants))

    @property
    def index(self) -> Expr:
        return self.args[0]

    @property
    def letter(self) -> str:
        """A SymPy symbol name, such as "mu"."""
        return self.args[1].name

    @property
    def constants(self) -> tuple[Expr, ...]:
        return self.args[2:]

    @property
    def is_number(self) -> bool:
        return not self.free_symbols

    def at(self, index: Any) -> Root:
        return self.func(index, *self.args[1:])

    def precise(self, index: int, context: Any) -> Any:
        """The root at `index`, to the precision of an mpmath context."""
        raise NotImplementedError

    def floats(self, indices: np.ndarray) -> np.ndarray:
        """The roots at many indices, to machine precision."""
        raise NotImplementedError

    def _eval_derivative(self, symbol: Symbol) -> Expr | None:
        return None if symbol in self.free_symbols else sp.S.Zero

    def _sympystr(self, printer: Any) -> str:
        index = printer._print(self.index)
        return f"{self.letter}_{index}" if self.index.is_Atom else f"{self.letter}_({index})"

    def _latex(self, printer: Any) -> str:
        return f"{printer._print(Symbol(self.letter))}_{{{printer._print(self.index)}}}"

    def _pretty(self, printer: Any) -> Any:
        return printer._print(Symbol(f"{self.letter}_{self.index}"))


@dataclass(frozen=True)
class RootEquation:
    """`root` runs through the positive solutions of left = right, an equation in `unknown`."""

    root: Root  # at a general index, or at its own where it stands alone
    unknown: Symbol
    left: Expr
    right: Expr
