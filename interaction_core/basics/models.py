"""The models that can be fitted: one record for each, and the designs that each suits.

A record holds everything that the rest of the product knows about a model, from its link to the
way that R and Stata spell it. The pages and exports read these records, and name no model.
"""

from dataclasses import dataclass

from interaction_core.basics.scales import (
    COMPLEMENTARY_LOG,
    COMPLEMENTARY_LOG_LOG,
    LOG,
    LOG_RELATIVE,
    LOGIT,
    ODDS,
    PROBIT,
    RELATIVE,
    RISK,
    Scale,
)
from interaction_core.errors import InputError, quoted

COHORT, CASE_CONTROL = DESIGNS = ("cohort", "case-control")
STANDARDISED = "standardised"
FIXED_TIME = "fixed-time"


@dataclass(frozen=True)
class Outcome:
    """A kind of outcome, such as yes/no or a time to an event."""

    name: str
    level: str | None
    """What is estimated in each group: "risk", "rate" or "mean". A hazard model gives none."""
    ratio: str | None
    """The abbreviation for the ratio between two groups, if ratios make sense."""
    no_risks: str = ""
    """The reason that a user is given for the absence of any measure that needs risks."""


BINARY = Outcome("yes/no", "risk", "RR")
MEASUREMENT = Outcome(
    "measurement", "mean", None, "A measurement has means, not the risks this needs."
)
COUNT = Outcome(
    "count", "rate", "IRR", "Counts and person-time give rates, not the risks this needs."
)
TIME = Outcome(
    "time to event",
    None,
    "HR",
    "A proportional hazards model gives hazard ratios. This needs risks, which would depend on "
    "the length of follow-up.",
)


@dataclass(frozen=True)
class Command:
    """How another program fits a model: its command or function, and the option to give it."""

    name: str
    option: str = ""


@dataclass(frozen=True)
class Model:
    """A regression model, as it is fitted, named and exported."""

    name: str
    """The value of the `model` argument."""
    label: str
    """The model's name in a menu or a table."""
    phrase: str
    """The model's name in the middle of a sentence."""
    link: Scale
    """The scale on which the model adds effects, and so the scale of its product term."""
    family: str = "binomial"
    """The name of the likelihood, in `fits.regression.registry`."""
    outcome: Outcome = BINARY
    robust: bool = False
    """Whether errors are robust by default, because the likelihood is only a working one."""
    linear_odds: bool = False
    """Whether the exposures add on the odds, while the covariates still multiply the odds."""
    fitted_as: str = ""
    """The model that is really fitted, if this one only averages that model's predictions."""
    takes_strata: bool = False
    """Whether it can condition on matched sets, or give each stratum its own baseline."""
    alternatives: tuple[str, ...] = ()
    """Models with the same aim and fewer boundaries, to offer when this one runs into one."""
    r: Command | None = None
    """How R fits the model. Without this, no R code is offered."""
    stata: Command | None = None
    """How Stata fits the model. Without this, no Stata code is offered."""

    @property
    def fitted(self) -> "Model":
        """The model whose likelihood is maximised, and whose coefficients are reported."""
        return MODELS[self.fitted_as] if self.fitted_as else self

    @property
    def ratio_scale(self) -> Scale:
        """The scale whose ratios RERI, AP and S are computed from."""
        return {LOGIT: ODDS, LOG_RELATIVE: RELATIVE}.get(self.link, RISK)

    @property
    def ratio(self) -> str | None:
        """The abbreviation for those ratios, such as "OR"."""
        return "OR" if self.link is LOGIT else self.outcome.ratio

    @property
    def tested_scale(self) -> str:
        """The name of the scale on which product terms of 0 mean that there is no interaction."""
        if self.linear_odds:
            return ODDS.name
        if self.link is RISK and self.outcome is MEASUREMENT:
            return "mean"
        return self.link.name


R_COMPLEMENTARY_LOG = """\
local({ peril <- structure(list(
  linkfun = function(p) -log1p(-p), linkinv = function(x) -expm1(-x),
  mu.eta = function(x) exp(-x), valideta = function(x) all(x > 0)), class = "link-glm")
  binomial(peril) })"""
"""R has no complementary log link built in, so its code defines one."""

MODELS = {
    model.name: model
    for model in (
        Model(
            "linear-binomial",
            "Linear binomial (identity link)",
            "linear binomial regression",
            RISK,
            alternatives=(STANDARDISED,),
            r=Command("glm", 'binomial("identity")'),
            stata=Command("glm", "family(binomial) link(identity)"),
        ),
        Model(
            "log-binomial",
            "Log-binomial (log link)",
            "log-binomial regression",
            LOG,
            alternatives=(STANDARDISED, "modified-poisson"),
            r=Command("glm", 'binomial("log")'),
            stata=Command("binreg"),
        ),
        Model(
            "logistic",
            "Logistic (logit link)",
            "logistic regression",
            LOGIT,
            takes_strata=True,
            r=Command("glm", "binomial()"),
            stata=Command("logistic"),
        ),
        Model(
            "complementary-log",
            "Complementary log",
            "complementary log regression",
            COMPLEMENTARY_LOG,
            alternatives=(STANDARDISED,),
            r=Command("glm", R_COMPLEMENTARY_LOG),
            stata=Command("glm", "family(binomial) link(logc)"),
        ),
        Model(
            "probit",
            "Probit",
            "probit regression",
            PROBIT,
            r=Command("glm", 'binomial("probit")'),
            stata=Command("glm", "family(binomial) link(probit)"),
        ),
        Model(
            "complementary-log-log",
            "Complementary log-log",
            "complementary log-log regression",
            COMPLEMENTARY_LOG_LOG,
            r=Command("glm", 'binomial("cloglog")'),
            stata=Command("glm", "family(binomial) link(cloglog)"),
        ),
        Model(
            "linear-odds",
            "Linear odds",
            "linear odds regression",
            LOGIT,
            linear_odds=True,
            alternatives=("logistic",),
            r=Command("glm", "binomial()"),
            stata=Command("logistic"),
        ),
        Model(
            "modified-poisson",
            "Modified Poisson (log link)",
            "modified Poisson regression",
            LOG,
            family="poisson",
            robust=True,
            r=Command("glm", "poisson()"),
            stata=Command("poisson"),
        ),
        Model(
            "linear-poisson",
            "Linear Poisson (identity link)",
            "linear Poisson regression",
            RISK,
            family="poisson",
            robust=True,
            alternatives=(STANDARDISED,),
            r=Command("glm", 'poisson("identity")'),
            stata=Command("glm", "family(poisson) link(identity)"),
        ),
        Model(
            "least-squares",
            "Least squares (identity link)",
            "least squares regression",
            RISK,
            family="gaussian",
            robust=True,
            r=Command("glm", "gaussian()"),
            stata=Command("glm", "family(gaussian)"),
        ),
        Model(
            STANDARDISED,
            "Standardised risks",
            "risks standardised from a logistic regression",
            RISK,
            fitted_as="logistic",
            r=Command("glm", "binomial()"),
            stata=Command("logistic"),
        ),
        Model(
            "linear",
            "Linear regression",
            "linear regression",
            RISK,
            family="gaussian",
            outcome=MEASUREMENT,
            r=Command("glm", "gaussian()"),
            stata=Command("glm", "family(gaussian)"),
        ),
        Model(
            "poisson",
            "Poisson",
            "Poisson regression",
            LOG,
            family="poisson",
            outcome=COUNT,
            r=Command("glm", "poisson()"),
            stata=Command("poisson"),
        ),
        Model(
            "negative-binomial",
            "Negative binomial",
            "negative binomial regression",
            LOG,
            family="negative-binomial",
            outcome=COUNT,
            r=Command("glm.nb"),
            stata=Command("nbreg"),
        ),
        Model(
            "cox",
            "Cox",
            "Cox regression",
            LOG_RELATIVE,
            family="cox",
            outcome=TIME,
            takes_strata=True,
            r=Command("coxph"),
            stata=Command("stcox"),
        ),
        Model(
            "exponential",
            "Exponential",
            "exponential regression",
            LOG_RELATIVE,
            family="exponential",
            outcome=TIME,
            takes_strata=True,
            r=Command("survreg", "exponential"),
            stata=Command("streg", "distribution(exponential)"),
        ),
        Model(
            "weibull",
            "Weibull",
            "Weibull regression",
            LOG_RELATIVE,
            family="weibull",
            outcome=TIME,
            takes_strata=True,
            r=Command("survreg", "weibull"),
            stata=Command("streg", "distribution(weibull)"),
        ),
        Model(
            "gompertz",
            "Gompertz",
            "Gompertz regression",
            LOG_RELATIVE,
            family="gompertz",
            outcome=TIME,
            takes_strata=True,
            stata=Command("streg", "distribution(gompertz)"),
        ),
        Model(  # It reads times to an event, and its fit turns them into a yes/no outcome.
            FIXED_TIME,
            "Risks by a fixed time",
            "risks by a fixed time",
            RISK,
            outcome=TIME,
            robust=True,
            fitted_as="logistic",
            r=Command("censoring-weighted"),
        ),
    )
}


def models_for(design: str, outcome: Outcome | None = None) -> list[str]:
    """The models that a design and a kind of outcome allow, in the order of a menu."""
    return [
        name
        for name, model in MODELS.items()
        if (design == COHORT or model.ratio == "OR") and outcome in (None, model.outcome)
    ]


def default_model(design: str, outcome: Outcome, adjusted: bool, matched: bool = False) -> str:
    """The model for someone who names none.

    `adjusted` says whether there are covariates or curves. With either, a model that adds risks
    often ends on a boundary, where its intervals cannot be trusted.
    """
    if outcome is BINARY and matched:
        return models_for(CASE_CONTROL)[0]
    if outcome is BINARY and design == COHORT and adjusted:
        return STANDARDISED
    return models_for(design, outcome)[0]


def checked_model(name: str | None, design: str) -> Model:
    """The model of that name, or the design's default, provided that the design allows it."""
    if design not in DESIGNS:
        raise InputError(f"The design is {quoted(design)}. Choose {' or '.join(DESIGNS)}.")
    allowed = models_for(design)
    if name is None:
        return MODELS[allowed[0]]
    if name not in list(MODELS):
        raise InputError(f"The model is {quoted(name)}. Choose one of: {', '.join(allowed)}.")
    if name not in allowed:
        raise InputError(
            f"The model {quoted(name)} needs a cohort: a case-control study gives odds ratios, "
            f"and no risks. Choose {' or '.join(allowed)}."
        )
    return MODELS[name]
