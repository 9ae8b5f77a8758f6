"""The analysis of three exposures from a table of eight groups."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from interaction_core.analysis.analysis import Analysis
from interaction_core.analysis.three import ThreeAnalysis
from interaction_core.basics.counts import Counts, checked_count
from interaction_core.basics.models import CASE_CONTROL
from interaction_core.basics.three import ThreeNames
from interaction_core.errors import InputError, quoted
from interaction_core.fits.table import TableFit
from interaction_core.result import Settings

LONGEST_LABEL = 200


def eight_counts(
    names: ThreeNames, cases: Sequence[object], others: Sequence[object], design: str
) -> Counts:
    """Check typed counts. `others` holds a cohort's totals, or a case-control study's controls."""
    second = "Controls" if design == CASE_CONTROL else "Total"
    found = []
    for group, k, other in zip(names.groups, cases, others, strict=True):
        label = quoted(group, LONGEST_LABEL)
        events = checked_count(k, f"Cases for {label}")
        rest = checked_count(other, f"{second} for {label}")
        if design != CASE_CONTROL and events > rest:
            raise InputError(
                f"The group {label} has more cases ({events:,}) than people ({rest:,}). "
                "Its total must count cases and non-cases together."
            )
        found.append((events, rest if design == CASE_CONTROL else rest - events))
    return Counts(*zip(*found, strict=True))


def check_eight_groups(names: ThreeNames, counts: Counts) -> None:
    """Refuse a table in which a group is empty, or in which everyone has the same outcome."""
    if empty := [name for name, n in zip(names.groups, counts.totals, strict=True) if not n]:
        listed = " or ".join(quoted(name, LONGEST_LABEL) for name in empty)
        raise InputError(
            f"There is nobody in the group {listed}. Three exposures make eight groups, and each "
            "needs at least one person. Move a cut point, or analyse two exposures."
        )
    if not (any(counts.cases) and any(counts.noncases)):
        raise InputError(
            f"{'Everyone' if any(counts.cases) else 'Nobody'} in the table has the outcome, so "
            "there is nothing to compare."
        )


def check_interval(settings: Settings, is_table: bool) -> None:
    """Refuse the interval methods that are worked out only for four groups."""
    can_profile = is_table and not settings.robust
    if settings.interval == "mover" or (settings.interval == "profile" and not can_profile):
        raise InputError(
            "With three exposures there are no MOVER intervals, and profile likelihood needs a "
            "plain table, without covariates or robust errors. Choose the default intervals."
        )


def analysis_of_eight_counts(
    settings: Settings, names: ThreeNames, counts: Counts, warnings: tuple[str, ...] = ()
) -> ThreeAnalysis:
    """The analysis of a table, whose fit and profile likelihood are those of any other table."""
    check_eight_groups(names, counts)
    check_interval(settings, is_table=True)
    fit = TableFit(np.array([counts.cases, counts.noncases], dtype=float), names, settings)

    def under(model: str) -> ThreeAnalysis:
        return analysis_of_eight_counts(replace(settings, model=model), names, counts, warnings)

    return ThreeAnalysis(Analysis(fit, settings, warnings), names, counts, under)
