"""A numerical heat solver that uses no eigenfunctions and none of heatsym's algebra.

The data are split into products of one-variable profiles. Each profile spreads along its own axis
by that axis's heat kernel, found by inverting a Laplace transform on a contour, and Duhamel's
integral adds up the products over time.
"""

from .duhamel import Reference, reference
from .profiles import OutOfReach

__all__ = ["OutOfReach", "Reference", "reference"]
