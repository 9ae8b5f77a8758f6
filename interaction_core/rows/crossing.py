"""Three exposures as two: B and C are crossed, to make one exposure with four levels.

A model with every product of A and that exposure has a parameter for each of the eight groups.
"""

from dataclasses import replace

import numpy as np

from interaction_core.basics.counts import Counts
from interaction_core.basics.three import ThreeNames
from interaction_core.errors import InputError, quoted
from interaction_core.rows.exposure import Coded
from interaction_core.rows.study import Study


def crossed(study: Study) -> tuple[Study, ThreeNames, Counts]:
    """The study with B and C as one exposure, its names, and the counts in its eight groups.

    With several imputations, the counts are rounded averages.

    Raises:
        InputError: If there are not three exposures with two levels each.
    """
    a, b, c = study.a, study.b, study.c
    if c is None:
        raise InputError("Name three exposures, a, b and c.")
    for exposure in (a, b, c):
        if (levels := len(exposure.levels)) != 2:
            fault, remedy = f"has {levels} levels", "Merge its levels into two in the data"
            if not levels:
                fault, remedy = "is continuous", "Give it a cut point"
            raise InputError(
                f"With three exposures, each must have two levels, and {quoted(exposure.column)} "
                f"{fault}. {remedy}, or analyse two exposures."
            )
    both = Coded(
        f"{b.column} by {c.column}",
        b.values + 2 * c.values,
        tuple(f"{of_b}, {of_c}" for of_c in c.levels for of_b in b.levels),
    )
    group = (a.values + 2 * both.values).astype(int)
    people = study.people / (len(study.imputation.sizes) if study.imputation else 1)
    cases, noncases = (
        tuple(map(round, np.bincount(group, people * y, 8))) for y in (study.y, 1 - study.y)
    )
    names = ThreeNames.adding(study.names, c.levels[1], c.levels[0])
    return replace(study, b=both, c=None), names, Counts(cases, noncases)
