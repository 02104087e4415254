"""A solution as plain data, for JSON. Formulas are in SymPy's syntax."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import Any

from ..series import Family, Outlook, Series
from ..solving import lookup
from ..solving.work import Work
from ..stating.answer import root_equations
from ..stating.coefficients import stated_cases
from .pasting import answer_latex
from .tables import Entry

FORMAT = 1


def solution_record(
    work: Work, outlook: Outlook, tables: Mapping[Family, list[Entry]]
) -> dict[str, Any]:
    series = work.series
    return {
        "format": FORMAT,
        "problem": str(series.problem),
        "variables": list(map(str, series.problem.variables)),
        "parameters": list(map(str, series.problem.parameters)),
        "solution": str(series.as_expr()),
        "latex": answer_latex(series),
        "steady": str(outlook.part) if outlook.kind == "settles" else None,
        "growth": None if outlook.kind == "unknown" else str(outlook.growth),
        "eigenvalue": str(lookup.eigenvalue(work, ())) if work.setting else None,
        "families": [
            _family(series, family, tables.get(family, [])) | {"onset": str(stage.onset)}
            for stage in series.stages
            for family in stage.families
        ],
        "roots": [f"{equation.lhs} = {equation.rhs}" for equation in root_equations(series.roots)],
        "conditions": list(map(str, series.conditions)),
        "constants": list(map(str, series.constants)),
        "notes": list(series.notes),
    }


def _family(series: Series, family: Family, entries: list[Entry]) -> dict[str, Any]:
    return {
        "name": family.name,
        "role": family.role,
        "indices": list(map(str, family.indices)),
        "factor": str(family.factor),
        "mode": str(family.mode),
        "cases": [
            {
                "ranges": [{"start": s.start, "stop": s.stop, "step": s.step} for s in case.spans],
                "value": str(case.value),
            }
            for case in stated_cases(family, series.style)
        ],
        "coefficients": [
            {
                "index": list(entry.indices),
                "exact": str(entry.exact),
                "value": as_float(entry.decimal),
                "decimal": entry.decimal,
            }
            for entry in entries
        ],
    }


def as_float(decimal: str | None) -> float | None:
    """None past the range of floats: JSON has no infinity."""
    return float(decimal) if decimal and math.isfinite(float(decimal)) else None
