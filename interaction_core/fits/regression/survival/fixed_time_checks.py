"""Whether a study's follow-up can support risks by a fixed time."""

from dataclasses import replace

import numpy as np
from scipy.special import chdtrc

from interaction_core.basics.formatting import format_p
from interaction_core.errors import InputError, quoted
from interaction_core.fits.regression.design import basis, covariate_basis
from interaction_core.fits.regression.groups import Group
from interaction_core.fits.regression.sampling import Sampling
from interaction_core.fits.regression.survival.censoring import Censoring
from interaction_core.fits.regression.survival.cox import Cox
from interaction_core.rows.columns import label
from interaction_core.rows.study import FollowUp, Groups, Study

FEW_AT_RISK = 10
"""A group that has lost people to censoring gets a warning if fewer than this remain at risk."""
WARNING_P_VALUE = 0.01
LITTLE_CENSORING = 0.05
"""If a smaller share of people is censored early, it matters little who they are."""


def check_follow_up(study: Study, groups: list[Group], at: float, when: str) -> list[str]:
    """Refuse a time by which some group's risk cannot be estimated, and warn if few remain at risk.

    The study's outcome is the event by the time `at`, which `when` puts in words.
    """
    assert study.follow_up is not None
    time, censored = study.follow_up.time, Censoring(study, at).censored
    members = {f"people with {group.label}": group.rows for group in groups if group.people}
    members = members or {"people in this study": np.arange(len(time))}
    shortest = min(members, key=lambda who: time[members[who]].max())
    if (longest := time[members[shortest]].max()) < at:
        raise InputError(
            f"The risk by {when} is unknown among {shortest}: their follow-up ends at "
            f"{label(longest)}, in the units of {quoted(study.follow_up.column)}. Choose a time no "
            "later than that."
        )
    warnings = []
    for who, rows in members.items():
        known = study.y[rows][~censored[rows]]
        if not known.any():
            raise InputError(
                f"There are no events by {when} among {who}, so their risk has no standard error. "
                "Choose a later time, merge some levels, or move the cut point."
            )
        if known.all():
            raise InputError(
                f"Among {who}, everyone who was not censored had the event by {when}, so their "
                "risk has no standard error. Choose an earlier time."
            )
        at_risk = study.people[rows] @ (time[rows] >= at)
        if at_risk < FEW_AT_RISK and censored[rows].any():
            warnings.append(
                f"Few remain at risk: at {when}, only {at_risk:.0f} of the {who} "
                f"{'was' if at_risk == 1 else 'were'} still followed. Their risk is unstable, and "
                "intervals that rest on it may be too narrow. Consider an earlier time."
            )
    return warnings[:3]


def check_censoring(study: Study, at: float, when: str, design: str) -> list[str]:
    """A warning if censoring clearly depends on a covariate or on a continuous exposure.

    The censoring weights assume that it does not. The test is the robust score test of a Cox model
    for the time to censoring, with a baseline for each group.
    """
    censoring = Censoring(study, at)
    columns = {c.column: covariate_basis(c, study, c.values) for c in study.covariates}
    columns |= {c.column: basis(c, c.values)[:, 1:] for c in (study.a, study.b) if not c.levels}
    share = np.average(censoring.censored, weights=study.people)
    if not columns or share < LITTLE_CENSORING:
        return []
    losses = replace(study, y=censoring.censored * 1.0, strata=Groups("", censoring.group))
    # Someone whose event came at the same time as a censoring was not at risk of that censoring.
    time = np.where(censoring.censored, censoring.time, np.nextafter(censoring.time, -np.inf))
    cox = Cox(np.hstack(list(columns.values())) * 1.0, losses, FollowUp("", time), efron=False)
    scores = cox.scores(cox.start())
    total = study.weights @ scores
    variance = Sampling(study, design).sandwich(np.eye(len(total)), scores)
    p_values, start = {}, 0
    for name, block in columns.items():
        own = np.s_[start : start + block.shape[1]]
        statistic = total[own] @ np.linalg.lstsq(variance[own, own], total[own])[0]
        p_values[name], start = float(chdtrc(block.shape[1], statistic)), own.stop
    worst = min(p_values, key=p_values.__getitem__)
    if not (p_value := p_values[worst] * len(p_values)) < WARNING_P_VALUE:  # Bonferroni's bound
        return []
    return [
        f"Censoring clearly depends on {quoted(worst)} ({format_p(p_value)}), and {share:.0%} of "
        f"people were censored before {when}. These risks assume that, within each group, it does "
        "not, so they may be biased. Choose an earlier time, or compare the Cox model, which "
        "allows for it."
    ]
