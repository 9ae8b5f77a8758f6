"""From a fit at the eight groups of three exposures to its `ThreeResult`."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from interaction_core.analysis.analysis import Analysis
from interaction_core.analysis.cautions import LEVEL_WORDS, SMALL_CELL, odds_mislead
from interaction_core.basics.caching import cached_property
from interaction_core.basics.counts import Counts
from interaction_core.basics.scales import COMPLEMENTARY_LOG
from interaction_core.basics.three import ThreeNames, measures_of
from interaction_core.errors import quoted
from interaction_core.result import ThreeResult

AVERAGED = (
    "It comes from averaged risks, so it says nothing about mechanism. The complementary log "
    "model gives that test."
)


class ThreeAnalysis:
    """The analysis of three exposures.

    Attributes:
        base: An analysis whose fit has eight corners. It supplies the estimator and the model's
            description. Its own measures, which are of four corners, do not apply.
        counts: The observed cases and non-cases in the eight groups.
        under: Analyses the same data with another model. It raises `InputError` if that fails.
    """

    def __init__(
        self,
        base: Analysis,
        names: ThreeNames,
        counts: Counts,
        under: Callable[[str], "ThreeAnalysis"],
    ) -> None:
        self.base, self.names, self.counts, self.under = base, names, counts, under
        self.measures = measures_of(base.model, base.settings.design)

    @property
    def has_risks(self) -> bool:
        return not isinstance(self.measures["IC3"], str)

    @property
    def is_imputed(self) -> bool:
        """Whether the fit is pooled over imputations, and so has no one table of its own."""
        return self.base.fit.counts is None

    @property
    def prism_is_averaged(self) -> bool:
        """Whether PRISM3 comes from standardised risks, and so is no test of a mechanism."""
        adjusted = self.has_risks and bool(self.base.fit.adjusted_for)
        return adjusted and self.base.model.link is not COMPLEMENTARY_LOG

    @cached_property
    def result(self) -> ThreeResult:
        base = self.base
        estimates = {key: base.estimate(measure) for key, measure in self.measures.items()}
        notes = dict.fromkeys(("RERI3", "RERI_total"), self._reference_note())
        notes["PRISM3"] = AVERAGED if self.prism_is_averaged else ""
        for key, note in notes.items():
            estimates[key] = replace(estimates[key], note=f"{estimates[key].note} {note}".strip())
        with np.errstate(all="ignore"):
            warnings = (*base.warnings, *base.fit.warnings, *self._cautions())
        return ThreeResult(
            estimates,
            ratio=base.model.ratio,
            warnings=warnings,
            settings=base.settings,
            names=self.names,
            counts=self.counts,
            n=base.fit.n,
            adjusted_for=base.fit.adjusted_for,
        )

    def _cautions(self) -> list[str]:
        """Warnings of a common outcome and of a small cell."""
        fit, found = self.base.fit, []
        if odds_mislead(fit, self.base.settings):
            found.append(
                "The outcome is common, so odds ratios are not close to risk ratios, and RERI from "
                "odds can show interaction where risks add exactly. Quote IC, which uses risks."
            )
        cells = np.minimum(self.counts.cases, self.counts.noncases)
        if fit.is_saturated and cells.min() < SMALL_CELL:  # a regression gives its own warning
            found.append(
                f"The group {quoted(self.names.groups[int(cells.argmin())], 200)} has fewer than "
                f"{SMALL_CELL} people with the outcome, or fewer than {SMALL_CELL} without it. "
                "Intervals that rest on so few are rough."
            )
        return found

    def _reference_note(self) -> str:
        """A sentence for when RERI's reference group does not have the lowest risk or odds."""
        model = self.base.model
        with np.errstate(all="ignore"):
            corners = self.base.fit.corners(model.ratio_scale)
        if not corners.min() < corners[0] * (1 - 1e-9):
            return ""
        lowest = quoted(self.names.groups[int(corners.argmin())], 200)
        return (
            f"The {LEVEL_WORDS[model.ratio or '']} lowest in the group {lowest}, so an exposure "
            "may be preventive. RERI's size then depends on which group is the reference."
        )
