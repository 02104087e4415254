"""Exact projection of data on a basis."""

from .projection import Spectrum, project, wall_spectrum

__all__ = ["Spectrum", "project", "wall_spectrum"]
