"""Simulated trials in two subgroups, to show what chance alone does to a comparison."""

from functools import cache

import numpy as np

from interaction_core.entry.subgroups import analyze_subgroups
from interaction_core.result import SubgroupResult
from interaction_core.teaching.worlds import World


@cache
def trials_of(world: World, per_arm: int, trials: int, seed: int) -> tuple[SubgroupResult, ...]:
    """Simulate and analyse trials with `per_arm` people in each arm of each subgroup.

    The treatment is the world's exposure A. The first subgroup lacks B, and the second has it.
    """
    tables = np.random.default_rng(seed).binomial(per_arm, world.risks, (trials, 4)).tolist()
    return tuple(_analysed(cases, per_arm) for cases in tables)


def trial_of(world: World, per_arm: int, seed: int) -> SubgroupResult:
    """Simulate and analyse one trial, as `trials_of` does, without keeping it."""
    return _analysed(np.random.default_rng(seed).binomial(per_arm, world.risks).tolist(), per_arm)


def _analysed(cases: list[int], per_arm: int) -> SubgroupResult:
    return analyze_subgroups(
        treated_cases=cases[1::2],
        treated_totals=[per_arm] * 2,
        control_cases=cases[::2],
        control_totals=[per_arm] * 2,
        interval="delta",
    )
