"""An answer against a problem → a verdict and findings."""

from .report import Finding, Report, Verdict
from .verdict import check

__all__ = ["Finding", "Report", "Verdict", "check"]
