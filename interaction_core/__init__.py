"""Additive interaction between two exposures: IC, RERI, AP, S and PRISM, with intervals.

The names in `__all__` are the public interface, and keep working from release to release.
The submodules are internal.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from interaction_core.entry.coefficients import analyze_coefficients
from interaction_core.entry.counts import analyze_counts
from interaction_core.entry.subgroups import analyze_subgroups
from interaction_core.errors import InputError
from interaction_core.questions.e_value import e_value
from interaction_core.result import Estimate, Result

if TYPE_CHECKING:
    from interaction_core.entry.rows import analyze
    from interaction_core.entry.three import analyze_three
    from interaction_core.reading import Table, read_table
    from interaction_core.rows.exposure import Exposure

__all__ = [
    "Estimate",
    "Exposure",
    "InputError",
    "Result",
    "Table",
    "analyze",
    "analyze_coefficients",
    "analyze_counts",
    "analyze_subgroups",
    "analyze_three",
    "e_value",
    "read_table",
]

_NEEDING_PANDAS = {
    "analyze": "entry.rows",
    "analyze_three": "entry.three",
    "Exposure": "rows.exposure",
    "Table": "reading",
    "read_table": "reading",
}


def __getattr__(name: str) -> object:
    """A table of counts needs no pandas, so what does is imported on first use."""
    if name not in _NEEDING_PANDAS:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_NEEDING_PANDAS[name]}"), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
