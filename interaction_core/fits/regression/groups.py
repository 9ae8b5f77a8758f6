"""The groups that the exposures' levels make, and whether each has the data that it needs."""

from dataclasses import dataclass
from itertools import product

import numpy as np
from numpy.typing import NDArray

from interaction_core.basics.formatting import plural
from interaction_core.basics.models import MEASUREMENT, Model
from interaction_core.basics.scales import RISK
from interaction_core.errors import FitError, InputError, quoted
from interaction_core.fits.regression.design import width
from interaction_core.rows.exposure import Coded
from interaction_core.rows.study import Study

FEW_EVENTS = 5
FEW_CLUSTERS = 6
"""A group with fewer clusters than this, or fewer events than `FEW_EVENTS`, gets a warning."""


@dataclass(frozen=True, eq=False)
class Group:
    """The people at one pair of levels. A continuous exposure does not divide them."""

    label: str
    rows: NDArray[np.intp]
    columns: NDArray[np.bool_]
    """Which of the exposures' columns describe the group, counting any that a model leaves out."""
    people: float
    events: float
    clusters: int | None
    lacking: str
    """It is "no" if the group has no events, "only" if it has nothing else, and otherwise empty."""

    def no_variance(self, study: Study) -> str:
        """The start of a sentence on why the group's variance cannot be estimated, if it cannot."""
        if self.lacking:
            return f"There are {self.lacking} events among people with {self.label}"
        if study.cluster and self.clusters == 1:
            return f"Everyone with {self.label} is in one cluster of {quoted(study.cluster.column)}"
        return ""


def groups_of(study: Study, model: Model) -> list[Group]:
    """Each pair of levels. There are none if both exposures are continuous."""
    if not (study.a.levels or study.b.levels):
        return []
    groups = []
    for (of_a, in_a, a), (of_b, in_b, b) in product(_levels(study.a), _levels(study.b)):
        rows = np.flatnonzero(in_a & in_b)
        people, events = study.people[rows].sum(), float(study.people[rows] @ study.y[rows])
        lacking = "no" if events == 0 else "only" if study.binary and events == people else ""
        groups.append(
            Group(
                " and ".join(filter(None, (of_a, of_b))),
                rows,
                np.kron(b, a),
                people,
                events,
                len(np.unique(study.cluster.codes[rows])) if study.cluster else None,
                "" if model.outcome is MEASUREMENT else lacking,
            )
        )
    return groups


def check_groups(study: Study, groups: list[Group], model: Model) -> list[str]:
    """Refuse an empty group, or one whose estimate is infinite. Warn of few events or clusters."""
    of_events, of_clusters = [], []
    for group in groups:
        if group.people == 0:
            raise InputError(
                f"There is nobody with {group.label}. Interaction compares every pair of levels, "
                "so merge some levels, move the cut point, or choose another column."
            )
        lead = f"There are {group.lacking} events of {quoted(study.outcome)} among people with"
        infinite = group.lacking == "no" or (group.lacking and model.family == "binomial")
        if infinite and model.link is not RISK:
            raise FitError(
                f"{lead} {group.label}, so the model has no finite estimate there (separation). "
                "Merge some levels, or move the cut point."
            )
        if group.lacking:
            of_events.append(
                f"{lead} {group.label}, so a regression cannot say how uncertain their risk is. "
                "Merge some levels or move the cut point. Or analyse the plain table, without "
                "covariates, weights or clusters: its intervals allow for an empty cell."
            )
        elif group.events < FEW_EVENTS and model.outcome is not MEASUREMENT:
            of_events.append(
                f"Too few events: {quoted(study.outcome)} occurs only "
                f"{plural(int(group.events), 'time')} among people with {group.label}. Intervals "
                "that rest on this group are rough."
            )
        if study.cluster and group.clusters and group.clusters < FEW_CLUSTERS:
            of_clusters.append(_few_clusters(group.label, group.clusters, study.cluster.column))
    return of_events[:3] + of_clusters[:3]


def _few_clusters(label: str, clusters: int, column: str) -> str:
    lead = f"The people with {label} are in only {plural(clusters, 'cluster')} of {quoted(column)}"
    if clusters == 1:
        return (
            f"{lead}. The effect of their exposures cannot be told from that of their cluster, so "
            "no measure that uses this group has an interval."
        )
    return f"{lead}. So few say little about how clusters vary, and the intervals are rough."


def _levels(column: Coded) -> list[tuple[str, NDArray[np.bool_], NDArray[np.bool_]]]:
    """Each level's name, its rows, and its columns of the exposure's basis."""
    if not column.levels:
        return [("", np.ones(len(column.values), dtype=bool), np.ones(width(column), dtype=bool))]
    return [
        (quoted(name), column.values == level, np.arange(width(column)) == level)
        for level, name in enumerate(column.levels)
    ]
