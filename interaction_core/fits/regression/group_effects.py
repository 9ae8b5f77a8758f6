"""How far the standardised model lets the covariates' effects differ between the groups.

A logistic regression with shared effects assumes that a covariate multiplies the odds equally in
every group. If the risks add instead, that biases the standardised IC. Separate effects assume
nothing of the kind, but need events in every group. In between, each group can have one slope of
its own on a risk score, which is the covariates' combined effect in the shared model.

`python -m benchmarks.covariate_effects` compares these choices, and the thresholds below.
"""

import numpy as np
from numpy.typing import NDArray

from interaction_core.basics.scales import Array
from interaction_core.fits.regression.design import Design
from interaction_core.rows.exposure import Coded
from interaction_core.rows.study import Study

EVENTS_PER_SEPARATE_EFFECT = 10
"""Separate effects need this many events in every group for each of the group's coefficients."""
MIN_EVENTS_FOR_SLOPE = 5
"""A slope of its own on the risk score needs this many events, and non-events, in every group."""
MAX_SEPARATE_CELLS = 50_000_000
"""Separate effects are not chosen automatically if the design would be larger than this."""
RISK_SCORE = "the covariates' risk score"


def fewest_events(study: Study) -> float:
    """The smallest number of events, or of non-events, in any group.

    For this count, a continuous exposure is divided at its mean, or if it is curved, into the
    people nearest to each knot.
    """
    a, b = _divided(study.a), _divided(study.b)
    cells = (a * (b.max() + 1) + b) * 2 + study.y.astype(int)
    return float(np.bincount(cells, study.people, (a.max() + 1) * (b.max() + 1) * 2).min())


def _divided(column: Coded) -> NDArray[np.intp]:
    if column.levels:
        return column.values.astype(np.intp)
    knots = np.array(column.knots)
    cuts = (knots[1:] + knots[:-1]) / 2 if column.knots else [column.values.mean()]
    return np.searchsorted(cuts, column.values)


def can_afford_separate(study: Study, design: Design) -> bool:
    """Whether every group has enough events for its own effect of every covariate."""
    in_each_group = 1 + len(design.to_modifiers)
    if len(study.y) * design.exposure_columns * in_each_group > MAX_SEPARATE_CELLS:
        return False
    needed = EVENTS_PER_SEPARATE_EFFECT * in_each_group
    if in_each_group == 2:  # a single covariate is its own risk score
        needed = MIN_EVENTS_FOR_SLOPE
    return fewest_events(study) >= needed


def separate(design: Design) -> Design:
    """The design in which each group has its own effect of every covariate."""
    return design.with_group_effects(
        np.eye(len(design.to_modifiers)), design.owners[design.shared_columns]
    )


def on_risk_score(design: Design, shared_effects: Array) -> Design:
    """The design in which each group has its own slope on the covariates' combined effect."""
    spread = (design.covariates @ shared_effects).std()
    return design.with_group_effects(shared_effects[:, None] / (spread or 1.0), [RISK_SCORE])


def uses_risk_score(design: Design) -> bool:
    return design.owners[-1] == RISK_SCORE


def in_words(design: Design) -> str:
    """What was done, as a clause that can follow "the covariates"."""
    if uses_risk_score(design):
        return "which form one risk score, with a slope of its own in each group"
    if design.to_modifiers.size:
        return "whose effects are estimated separately in each group"
    return "whose effects on the odds are taken to be the same in every group"
