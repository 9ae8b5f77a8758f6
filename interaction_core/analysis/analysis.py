"""From a fit to its `Result`: the corners give the measures, and each measure gets an interval."""

from dataclasses import replace

import numpy as np

from interaction_core.analysis.cautions import cautions
from interaction_core.analysis.estimator import Estimator
from interaction_core.analysis.shares import attribution
from interaction_core.basics.caching import cached_property
from interaction_core.basics.formatting import format_estimate
from interaction_core.basics.measures import measures_of
from interaction_core.basics.models import COHORT, STANDARDISED
from interaction_core.errors import InputError
from interaction_core.fits.fit import Fit
from interaction_core.result import HEADLINE, Comparison, Estimate, Result, Settings


class Analysis:
    """A fit, together with the settings under which its measures are estimated.

    `analysis["RERI"]` estimates one measure, and `result` estimates them all. The app keeps the
    analysis, so that it can ask further questions without fitting the model again.
    """

    def __init__(self, fit: Fit, settings: Settings, warnings: tuple[str, ...] = ()) -> None:
        self.fit = fit
        self.settings = settings
        self.model = fit.model
        self.measures = measures_of(self.model, settings.design)
        self.warnings = warnings
        self._variants: dict[Settings, Analysis] = {}
        self._other_models: dict[str, Analysis | str] = {}

    @cached_property
    def estimate(self) -> Estimator:
        return Estimator(self.fit, self.settings)

    def __getitem__(self, key: str) -> Estimate:
        return self.estimate(self.measures[key])

    def using(self, interval: str) -> "Analysis":
        """The same fit with another interval method."""
        settings = replace(self.settings, interval=interval)
        if settings == self.settings:
            return self
        if settings not in self._variants:
            self._variants[settings] = Analysis(self.fit, settings, self.warnings)
        return self._variants[settings]

    def of_contrast(self, fit: Fit) -> "Analysis":
        """The analysis of the same model at other values of the exposures.

        There can be dozens of these, so the profile likelihood is used only where it is quick.
        """
        interval = "auto" if self.settings.interval == "profile" else self.settings.interval
        return Analysis(fit, replace(self.settings, interval=interval))

    @cached_property
    def result(self) -> Result:
        fit = self.fit
        people = fit.people_by_corner()
        with np.errstate(all="ignore"):
            return Result(
                {key: self[key] for key in self.measures} | attribution(fit, self.settings),
                ratio=self.model.ratio,
                overall_test=self.estimate.fit.overall_test(),
                warnings=self.all_warnings,
                settings=self.settings,
                names=fit.names,
                counts=fit.counts,
                by_level=tuple(self._comparison(pair) for pair in fit.level_pairs()),
                n=fit.n,
                coefficients=self._coefficients(),
                adjusted_for=fit.adjusted_for,
                group_shares=None if people is None else tuple((people / people.sum()).tolist()),
            )

    @cached_property
    def all_warnings(self) -> tuple[str, ...]:
        """The warnings of `result`, which can be had without estimating every measure."""
        with np.errstate(all="ignore"):
            return (
                *self.warnings,
                *self.fit.warnings,
                *self._standardised_instead(),
                *cautions(self.fit, self.settings),
            )

    def under(self, model: str) -> "Analysis | str":
        """The same data under another model for a yes/no outcome, or the reason there is none."""
        if model not in self._other_models:
            interval = self.settings.interval if self.settings.interval == "delta" else "auto"
            settings = replace(self.settings, model=model, interval=interval)
            try:
                with np.errstate(all="ignore"):
                    fit = self.fit.refitted(settings)
                found: Analysis | str = (
                    Analysis(fit, settings) if fit else "These data allow no other model."
                )
            except InputError as error:
                found = str(error)
            self._other_models[model] = found
        return self._other_models[model]

    @property
    def standardised_beside(self) -> "Analysis | None":
        """The standardised analysis, if this fit ended on a boundary and may be biased by that."""
        if not self.fit.on_boundary or self.settings.design != COHORT:
            return None
        other = self.under(STANDARDISED)
        return None if isinstance(other, str) else other

    def _standardised_instead(self) -> list[str]:
        if (other := self.standardised_beside) is None:
            return []
        ic, reri = (
            "{} ({})".format(*format_estimate(row.estimate, row.lower, row.upper, per))
            for row, per in ((other["IC"], 100), (other["RERI"], 1))
        )
        return [
            f"The standardised model has no such boundary. It gives an IC of {ic} per 100, and a "
            f"RERI of {reri}."
        ]

    def _coefficients(self) -> dict[str, Estimate]:
        found: dict[str, Estimate] = {}
        for term in self.estimate.fit.coefficients():
            name = term.name
            while name in found:  # a covariate can be called "intercept"
                name += "'"
            found[name] = self.estimate.coefficient(term)
        return found

    def _comparison(self, fit: Fit) -> Comparison:
        analysis = self.of_contrast(fit)
        estimates = {key: analysis[key] for key in (*HEADLINE, "product")}
        return Comparison(fit.names.a, fit.names.b, estimates)
