"""One problem of each class, for tests of how solutions are shown."""

BOUNDED = {
    "polynomial": "u_t = 9u_xx; u(0,t) = 0; u(2,t) = 8; u(x,0) = 2x^2",
    "piecewise": "u_t = u_xx; u(0,t) = u(3,t) = 0; u(x,0) = {x^2 if x < 1, 3 - x otherwise}",
    "resonant": "u_t = u_xx; u(0,t) = u(pi,t) = 0; u(x,0) = x sin x",
    "finite": "u_t = u_xx; u(0,t) = u(pi,t) = 0; u(x,0) = sin 2x - sin 4x",
    "conditional": "u_t = u_xx; u(0,t) = u(pi,t) = 0; u(x,0) = sin(a x)",
    "insulated": "u_t = u_xx; u_x(0,t) = u_x(pi,t) = 0; u(x,0) = A x",
    "growing": "u_t = u_xx; u_x(0,t) = 0; u_x(1,t) = 2; u(x,0) = 0",
    "mixed": "u_t = 3u_xx; u(0,t) = T0; u_x(2,t) = 0; u(x,0) = x",
    "ring": "u_t = u_xx; u(-pi,t) = u(pi,t); u_x(-pi,t) = u_x(pi,t); u(x,0) = x + x^2",
    "robin": "u_t = u_xx; u(0,t) = 0; u_x(1,t) = 2u(1,t); u(x,0) = 1",
    "source": "u_t = u_xx + x e^(-4t); u(0,t) = u(pi,t) = 0; u(x,0) = 0",
    "switched": "u_t = u_xx; u(0,t) = 0; u(1,t) = Heaviside(t - 1); u(x,0) = sin(pi x)",
    "drift": "u_t = u_xx + 2u_x - u; u(0,t) = 0; u(1,t) = 1; u(x,0) = 0",
    "plate": "u_t = u_xx + u_yy; u_x(0,y,t) = u_x(2,y,t) = u(x,0,t) = u(x,1,t) = 0; u(x,y,0) = x y",
    "steady": "u_xx + u_yy = 0; u(0,y) = u(1,y) = u(x,2) = 0; u(x,0) = x(1 - x)",
    "disk": "u_t = u_rr + u_r/r; 0 < r < 1; u(1,t) = 0; u(r,0) = 1",
    "annulus": "u_t = u_rr + u_r/r; 1 < r < 2; u(1,t) = 0; u(2,t) = 1; u(r,0) = 0",
}
GENERAL = {
    "general rod": "u_t = k u_xx; u(0,t) = U_1; u(L,t) = U_2; u(x,0) = f(x)",
    "general source": "u_t = u_xx + q(x,t); u(0,t) = u(1,t) = 0; u(x,0) = 0",
    "general plate": (
        "u_t = k(u_xx + u_yy); u_x(0,y,t) = u_x(L,y,t) = 0; u(x,0,t) = u(x,W,t) = 0; "
        "u(x,y,0) = f(x,y)"
    ),
}
UNBOUNDED = {
    "line": "u_t = u_xx; -oo < x < oo; u(x,0) = {1 if -1 < x < 1, 0 otherwise}",
    "half line": "u_t = 2u_xx; 0 < x < oo; u(0,t) = 1; u(x,0) = 0",
}
