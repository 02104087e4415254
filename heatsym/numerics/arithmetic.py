"""Two kinds of real arithmetic on NumPy arrays: floats, and mpmath numbers of any precision.

Both give nan where a function has no real value, so that an unused branch does no harm.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any

import mpmath
import numpy as np
from numpy.typing import NDArray

from ..algebra.roots import Root
from ..errors import EvaluationError

Array = NDArray[Any]

# By SymPy's names.
_NUMPY = {name: name for name in ("sin", "cos", "tan", "sinh", "cosh", "tanh", "exp", "log")}
_NUMPY |= {f"a{name}": f"arc{name}" for name in ("sin", "cos", "tan", "sinh", "cosh", "tanh")}
_NUMPY |= {"floor": "floor", "ceiling": "ceil", "sign": "sign", "Pow": "power", "Mod": "mod"}
_SCIPY = {name: name for name in ("erf", "erfc", "erfi", "gamma")}
_SCIPY |= {"Ei": "expi", "struveh": "struve", "besseli": "iv", "besselk": "kv"}
_SCIPY_PAIRS = {"Si": ("sici", 0), "Ci": ("sici", 1), "Shi": ("shichi", 0), "Chi": ("shichi", 1)}
_SCIPY_PAIRS |= {"fresnels": ("fresnel", 0), "fresnelc": ("fresnel", 1)}
_RECIPROCALS = {"cot": "tan", "sec": "cos", "csc": "sin"}
_RECIPROCALS |= {"coth": "tanh", "sech": "cosh", "csch": "sinh"}
_MPMATH = {"Pow": "power", "Mod": "fmod", "ceiling": "ceil", "uppergamma": "gammainc"}


class Floats:
    """Double precision."""

    eps: Any = 2.0**-53
    tiny: Any = 1e-307  # what underflow may lose
    digits = 16
    nan: Any = math.nan

    def array(self, values: Any) -> Any:
        return np.asarray(values, float)

    def fraction(self, p: int, q: int) -> Any:
        try:
            return np.float64(p / q)
        except OverflowError:
            return np.float64(math.inf if p > 0 else -math.inf)

    def constant(self, number: Any) -> Any:
        return np.float64(float(number))

    def finite(self, values: Any) -> Any:
        return np.isfinite(values)

    def roots(self, root: Root, indices: Any) -> Any:
        return root.floats(np.asarray(indices))

    def function(self, name: str) -> Callable[..., Any]:
        if name in _NUMPY:
            return getattr(np, _NUMPY[name])
        if name in _RECIPROCALS:
            return lambda z: 1 / getattr(np, _RECIPROCALS[name])(z)
        from scipy import special

        if name in _SCIPY:
            return getattr(special, _SCIPY[name])
        if name in _SCIPY_PAIRS:
            pair, place = _SCIPY_PAIRS[name]
            return lambda z: getattr(special, pair)(z)[place]
        if name in ("besselj", "bessely"):

            def bessel(order: Any, z: Any) -> Any:
                if np.ndim(order) == 0 and order in (0, 1):  # several times as fast
                    return getattr(special, f"{name[-1]}{int(order)}")(z)
                return getattr(special, f"{name[-1]}v")(order, z)

            return bessel
        precise = Digits(20)
        return lambda *args: self.array(precise.function(name)(*map(precise.array, args)))


class Digits(Floats):
    """Arrays of mpmath numbers, in a context of their own."""

    def __init__(self, digits: int) -> None:
        self.context = context = mpmath.mp.clone()
        context.dps = self.digits = digits
        self.eps, self.tiny, self.nan = +context.eps, context.zero, context.nan

    def array(self, values: Any) -> Any:
        return np.frompyfunc(self.context.mpf, 1, 1)(np.asarray(values).astype(object))

    def fraction(self, p: int, q: int) -> Any:
        return self.context.mpf(p) / q

    def constant(self, number: Any) -> Any:
        if number.is_infinite:
            return self.context.mpf(float(number))
        return self.context.mpf(number._as_mpf_val(self.context.prec))

    def finite(self, values: Any) -> Any:
        return np.asarray(np.frompyfunc(self.context.isfinite, 1, 1)(values), bool)

    def roots(self, root: Root, indices: Any) -> Any:
        return np.frompyfunc(lambda k: root.precise(int(k), self.context), 1, 1)(indices)

    def function(self, name: str) -> Callable[..., Any]:
        context = self.context
        own = {"lowergamma": lambda a, z: context.gammainc(a, 0, z)}
        function = own.get(name) or getattr(context, _MPMATH.get(name, name.lower()), None)
        if function is None:
            raise EvaluationError(f"no numerical method is known for {name}")

        def real(*args: Any) -> Any:
            if any(map(context.isnan, args)):
                return context.nan
            try:
                value = context.convert(function(*args))
            except (ArithmeticError, ValueError, mpmath.libmp.NoConvergence):
                return context.nan
            return context.nan if value.imag else value.real

        return lambda *args: np.frompyfunc(real, len(args), 1)(*args)


FLOATS = Floats()


class Rounded(mpmath.mpf):
    """An mpmath number that shows its own digits, whatever mpmath's precision is."""

    _digits: int

    def __str__(self) -> str:
        return mpmath.libmp.to_str(self._mpf_, self._digits)

    def __repr__(self) -> str:
        return f"mpf('{self}')"

    def __reduce__(self) -> tuple[Any, ...]:
        return _rounded, (self._mpf_, self._digits)


def rounded(value: Any, digits: int) -> Rounded:
    if not mpmath.isfinite(value):
        raise EvaluationError("u has no finite value here")
    return _rounded(Digits(digits + 1).context.mpf(value)._mpf_, digits)


def _rounded(raw: tuple[int, ...], digits: int) -> Rounded:
    number = object.__new__(Rounded)
    number._mpf_, number._digits = raw, digits
    return number
