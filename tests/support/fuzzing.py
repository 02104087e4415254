"""Seeded damage to sound texts, for the reader's fuzz test."""

import random
import re

PROBLEMS = [
    "u_t = 9u_xx; u(0,t) = 0; u(2,t) = 8; u(x,0) = 2x^2",
    "u_t = k u_xx - h u + q(x,t); u(0,t) = T0; u_x(L,t) + 2u(L,t) = sin t; u(x,0) = f(x); h > 0",
    "u_t = u_xx; u(0,t) = u(3,t) = 0; u(x,0) = {x if 0 < x < 1, |2 - x| otherwise}",
    "u_t = u_xx, 0 < x < L\nu(0,t) = u(L,t)\nu_x(0,t) = u_x(L,t)\nu(x,0) = f(x), f(x) = min(x, a)",
    "∂u/∂t = (1/r) ∂/∂r(r ∂u/∂r); |u(0,t)| < ∞; u(1,t) = 0; u(r,0) = 1/√r + ln(2 - r²)",
    "u_t = ∇²u, 0 < x, y < 1; u = 0 at x = 0, 1; u_y = 0 at y = 0, 1; u(x,y,0) = δ(x - 1/3) y",
    "u_t = u_xx; u(0,t) = 1 for t < 1, 0 for t > 1; u(x,0) = e^(-x), x > 0; u → 0 as x → ∞",
    r"\begin{cases} \frac{\partial u}{\partial t} = c^2 \partial_x^2 u & x \in (0, 1) \\ "
    r"u|_{x=0} = u_x(1,t) = 0 \\ u(x,0) = \left(1 + \sqrt[3]{x}\right)\tan x \end{cases}",
]
ANSWERS = [
    r"u(x,t) = 4x - \sum_{\substack{n=1 \\ n \text{ odd}}}^\infty \frac{64}{n^3} e^{-t}\sin nx",
    "b_n = -1^n/(n pi)^3 for odd n, 0 for even n; b_1 = 0.25; a_0/2 = 1",
    "u = Σ c_n J_0(μ_n x) e^(-μ_n² t), c_n = ∫_0^1 f(s) sin(μ_n s) ds where tan μ_n = −μ_n",
    "Sum(Piecewise((1/n, Eq(Mod(n, 2), 1)), (0, True))*Integral(s, (s, 0, L)), (n, 1, oo))",
    "steady state: T_0 x/L; λ_n = n², n = 1, 2, 3, ...; b_{2n-1} = Rational(1, 2)",
    "u = v + sum(a_mn erfc(x/sqrt(t)), m=0..oo, n=1..oo), v(x) = x",
]
_PIECE = r"\\[a-zA-Z]+|[A-Za-z]+|\d+|\s+|."
_EXTRA = "oo -oo 0 -1 1/0 99 9^99 ! ' \" \0 \n ± … I e pi sqrt(-1) max sum otherwise and or else"
_PIECES = sorted({p for text in PROBLEMS + ANSWERS for p in re.findall(_PIECE, text)})
_PIECES += _EXTRA.split(" ")


def damaged(texts, seed):
    """One of the texts, with a few pieces dropped, doubled, swapped or put in."""
    chance = random.Random(seed)
    pieces = re.findall(_PIECE, chance.choice(texts), re.DOTALL)
    for _ in range(chance.choice((1, 1, 1, 2, 2, 4))):
        here, there = (chance.randrange(len(pieces)) for _ in range(2))
        match chance.randrange(5):
            case 0:
                pieces[here] = ""
            case 1:
                pieces[here] = chance.choice(_PIECES)
            case 2:
                pieces.insert(here, chance.choice(_PIECES))
            case 3:
                pieces[here], pieces[there] = pieces[there], pieces[here]
            case _:
                pieces[here:here] = pieces[there : there + chance.randint(1, 8)]
    return "".join(pieces)
