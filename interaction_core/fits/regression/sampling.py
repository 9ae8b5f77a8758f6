"""The units in which a study was sampled, on which robust errors and the bootstrap both rest."""

import math

import numpy as np
from numpy.typing import NDArray

from interaction_core.basics.caching import cached_property
from interaction_core.basics.models import CASE_CONTROL
from interaction_core.basics.scales import Array
from interaction_core.errors import InputError
from interaction_core.rows.study import Study, Survey

FEW_DEGREES_OF_FREEDOM = 8


class Sampling:
    """A study's independent units: clusters or matched sets where there are any, or else people.

    A row can stand for several identical people, so `copies` counts the units of each kind.
    `margins` lists the sets of units that were sampled separately: the controls and the cases of
    a case-control study, or else everyone together.
    """

    def __init__(self, study: Study, design: str) -> None:
        self.study = study
        self.groups = study.cluster or (study.strata if study.matched else None)
        self.copies: Array = (
            study.people if self.groups is None else np.ones(len(self.groups.sizes))
        )
        if design == CASE_CONTROL and self.groups is None:
            self.margins = [np.flatnonzero(study.y == value) for value in (0, 1)]
        else:
            self.margins = [np.arange(len(self.copies))]

    def unit_scores(self, scores: Array) -> Array:
        """The weighted score of one unit of each kind, from the unweighted scores of the rows."""
        if self.groups is None:
            return scores * (self.study.weights / self.study.people)[:, None]
        codes, weights = self.groups.codes, self.study.weights
        return np.column_stack([np.bincount(codes, weights * column) for column in scores.T])

    def sandwich(self, bread: Array, scores: Array) -> Array:
        """The robust covariance B M B, with M from `variance_of_total`.

        Outside a survey, which has its own correction, it is multiplied by G / (G - 1) for G units.
        """
        count = self.copies.sum()
        correction = 1.0 if self.study.survey else count / (count - 1)
        return bread @ self.variance_of_total(scores) @ bread * correction

    def variance_of_total(self, scores: Array) -> Array:
        """The covariance of the rows' total weighted score: the sum of U U' over the units' scores.

        In a survey this is Taylor linearisation, for units drawn with replacement. Each stratum of
        n units adds n / (n - 1) times the sum of (U - mean U)(U - mean U)', in which a unit with no
        row in the analysis has U = 0. A stratum with one unit adds U U'.
        """
        units = self.unit_scores(scores)
        if (survey := self.study.survey) is None:
            return (units.T * self.copies) @ units
        strata, n = self._unit_strata(survey), survey.units
        totals = np.column_stack([np.bincount(strata, column, len(n)) for column in units.T])
        others = np.maximum(n - 1, 1)
        return (units.T * (n / others)[strata]) @ units - (totals.T * ((n > 1) / others)) @ totals

    @cached_property
    def degrees_of_freedom(self) -> float:
        """A survey's units less its strata, among those with a row in the analysis."""
        if (survey := self.study.survey) is None:
            return math.inf
        return float(len(self.copies) - len(np.unique(survey.strata.codes)))

    def check(self) -> list[str]:
        """Refuse a survey that leaves no degrees of freedom, and warn of one that leaves few."""
        if (df := self.degrees_of_freedom) < 1:
            raise InputError(
                "No survey stratum has two sampling units among the people analysed, so there are "
                "no errors. Check that the cluster and the strata are not swapped, or the same."
            )
        if df >= FEW_DEGREES_OF_FREEDOM:
            return []
        return [
            f"The survey has only {df:.0f} more sampling units than strata among the people "
            "analysed. The intervals allow for that, but the errors are rough."
        ]

    def _unit_strata(self, survey: Survey) -> NDArray[np.intp]:
        if self.groups is None:
            return survey.strata.codes
        strata = np.empty(len(self.copies), np.intp)
        strata[self.groups.codes] = survey.strata.codes
        return strata

    def centred(self, influence: Array) -> Array:
        """The units' influences, less their mean within each margin."""
        centred = influence.copy()
        for rows in self.margins:
            centred[rows] -= np.average(influence[rows], weights=self.copies[rows])
        return centred

    def draw(self, resamples: int, rng: np.random.Generator) -> Array:
        """Draw units with replacement within each margin. Give each row's weight in each draw."""
        if self.study.survey:
            raise InputError(
                "The bootstrap cannot follow a survey's design. Choose the default intervals, "
                "which use Taylor linearisation."
            )
        drawn = np.empty((resamples, len(self.copies)))
        for rows in self.margins:
            copies, size = self.copies[rows], len(rows)
            if copies.max() == 1:  # counting picks is several times quicker than a multinomial
                picks = (
                    rng.integers(size, size=(resamples, size))
                    + size * np.arange(resamples)[:, None]
                )
                times = np.bincount(picks.ravel(), minlength=picks.size).reshape(picks.shape)
            else:
                times = rng.multinomial(int(copies.sum()), copies / copies.sum(), resamples)
            drawn[:, rows if size < len(self.copies) else np.s_[:]] = times
        if self.groups is None:
            return drawn * (self.study.weights / self.study.people)
        return drawn[:, self.groups.codes] * self.study.weights
