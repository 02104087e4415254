"""Special functions that SymPy lacks."""

from __future__ import annotations

from typing import Any

import mpmath
import sympy as sp
from sympy import Expr


class struveh(sp.Function):
    """The Struve function H_ν(z)."""

    nargs = 2

    @classmethod
    def eval(cls, order: Expr, z: Expr) -> Expr | None:
        return sp.S.Zero if z == 0 and order.is_nonnegative else None

    def fdiff(self, argindex: int = 2) -> Expr:
        order, z = self.args
        if argindex != 2:
            return super().fdiff(argindex)
        return 2 / sp.pi - struveh(1, z) if order == 0 else struveh(order - 1, z) - order * self / z

    def _eval_evalf(self, prec: int) -> Expr | None:
        if self.free_symbols:
            return None
        context = mpmath.mp.clone()
        context.prec = prec + 20
        value = context.struveh(*(context.mpf(a._to_mpmath(prec + 20)) for a in self.args))
        return sp.Float._new(value._mpf_, prec)

    def _latex(self, printer: Any, exp: str | None = None) -> str:
        order, z = map(printer._print, self.args)
        power = f"^{{{exp}}}" if exp else ""
        return rf"\mathbf{{H}}_{{{order}}}{power}\left({z}\right)"
