"""Seeded random problems of every class, aimed at the places where a solver goes wrong."""

from .cases import KINDS, Case, draw

__all__ = ["KINDS", "Case", "draw"]
