"""R code that fits the same model, and prints the measures with their delta intervals.

The code has three parts: it reads the data, it fits the model that the model's record names, and
it turns the coefficients `b` and their covariance `V` into the measures.
"""

from interaction_core.analysis.analysis import Analysis
from interaction_core.basics.models import BINARY, Command
from interaction_core.basics.scales import LOG
from interaction_core.fits.answers import Dataset
from interaction_lab.exports import r_designs, r_times
from interaction_lab.exports.code_measures import RISK_SCORE, PrintedMeasure, printed_measures
from interaction_lab.exports.r_curves import curve_definitions, curved_shifts, with_curves
from interaction_lab.exports.spreadsheets import DATA_FILE

STANDARDISED = """\
# Standardise: set everyone to one of the four groups, predict, and average.
design_at <- function(at_a, at_b) {
  d$A[] <- at_a; d$B[] <- at_b
  model.matrix(delete.response(terms(fit)), d)[, names(b)]
}
designs <- list(design_at(0, 0), design_at(1, 0), design_at(0, 1), design_at(1, 1))
means <- function(b) sapply(designs, function(x) weighted.mean(family$linkinv(x %*% b), d$w))"""

DELTA = """\
delta <- function(f) {
  slope <- sapply(seq_along(b), function(i) {
    h <- replace(0 * b, i, 1e-4 * sqrt(V[i, i]))
    (f(b + h) - f(b - h)) / (2 * h[i])
  })
  f(b) + c(estimate = 0, lower = -1, upper = 1) * z(slope) * sqrt(drop(slope %*% V %*% slope))
}
gap <- function(groups) sum(groups * c(1, -1, -1, 1))"""


def r_code(analysis: Analysis) -> str | None:
    """The code, or `None` if R's standard packages cannot fit this analysis."""
    data = analysis.fit.dataset()
    command = r_times.command_for(analysis, data)
    if data is None or command is None or (analysis.model.linear_odds and data.continuous):
        return None
    if command.name in ("glm", "glm.nb") and "stratum" not in data:
        fitting: str | None = _glm(analysis, data, command)
    elif command.name in r_times.COMMANDS:
        fitting = r_times.fitting(analysis, data, command, _terms(data))
    else:
        fitting = _survival(analysis, data, command)
    if fitting is None:
        return None
    measures = printed_measures(analysis)
    lines = [fitting, ""]
    if any(not measure.standardised for measure in measures):
        lines += _ratios(data, command)
    if any(measure.standardised for measure in measures):
        lines.append(STANDARDISED)
    if "imputation" in data:
        lines = r_designs.pooling(lines, measures, analysis.model.link is LOG)
    lines = [
        *_reading(analysis, data),
        *curve_definitions(data),
        *lines,
        r_designs.quantile(data, analysis.settings.level),
        DELTA,
    ]
    rows = ",\n  ".join(map(_row, measures))
    return "\n".join([*lines, f"print(rbind(\n  {rows}), digits = 6)\n"])


def glm_code(analysis: Analysis, data: Dataset, command: Command) -> tuple[str, str]:
    """The code that reads the data, and the code that fits a generalised linear model to them."""
    return "\n".join([*_reading(analysis, data), *curve_definitions(data)]), _glm(
        analysis, data, command
    )


def _reading(analysis: Analysis, data: Dataset) -> list[str]:
    """The lines that leave the data in `d`, with a weight `w` for every row."""
    robust = analysis.settings.robust
    lines = [f'd <- read.csv("{DATA_FILE}")']
    if data.inline:
        columns = ",\n".join(
            f"  {name} = c({', '.join(f'{value:.15g}' for value in values)})"
            for name, values in data.columns.items()
        )
        lines = [f"d <- data.frame(\n{columns})"]
    if "score" in data:
        lines.append(f"# {RISK_SCORE}")
    # R has no frequency weights, except in a model-based binomial or Poisson fit.
    expand = "people" in data and (robust or not data.inline or analysis.model.family == "gaussian")
    if expand:
        lines.append("d <- d[rep(seq_len(nrow(d)), d$people), ]")
    lines += [f"d${name} <- factor(d${name})" for name in data.factors]
    if "w" not in data:
        lines.append("d$w <- d$people" if "people" in data and not expand else "d$w <- 1")
    if "units" in data:
        lines.append('options(survey.lonely.psu = "adjust")  # for a stratum with one unit')
    if robust and "cluster" not in data:
        lines.append("d$cluster <- seq_len(nrow(d))")
    return lines


def _terms(data: Dataset) -> str:
    terms = ["A * B", *data.covariates]
    if data.varying:
        terms.append(f"(A * B):({' + '.join(data.varying)})")
    if "stratum" in data:
        terms.append("strata(stratum)")
    return with_curves(" + ".join(terms), data)


def _glm(analysis: Analysis, data: Dataset, command: Command) -> str:
    """Code that fits a generalised linear model, and leaves `b` and `V`."""
    formula = f"y ~ {_terms(data)}"
    if "time" in data:
        formula += " + offset(log(time))"
    covariance = "vcov(fit)"
    if analysis.settings.robust:
        covariance = 'sandwich::vcovCL(fit, d$cluster, type = "HC0")'
    if "units" in data:
        covariance = r_designs.survey_variance(
            "sandwich::estfun(fit) %*% sandwich::bread(fit) / nrow(d)"
        )
    if command.name == "glm.nb":
        return f"fit <- MASS::glm.nb({formula}, d, weights = w)\nb <- coef(fit); V <- {covariance}"
    start, epsilon, coefficients = "", "1e-12", "coef(fit)"
    if "score" in data:  # R may alias one of its terms, which too small an epsilon would hide
        epsilon, coefficients = "1e-8", "coef(fit, complete = FALSE)"
        covariance += "[names(b), names(b)]"
    if analysis.model.outcome is BINARY and command.option not in ("binomial()", "gaussian()"):
        # Without a start inside 0 to 1, R cannot begin to fit an identity or a log link.
        zeros = f"rep(0, ncol(model.matrix(~ {_terms(data)}, d)) - 1)"
        start = f",\n  start = c(family$linkfun(weighted.mean(d$y, d$w)), {zeros})"
    return (
        f"family <- {command.option}\n"
        f"fit <- glm({formula}, family, d, weights = w, epsilon = {epsilon}, maxit = 500{start})\n"
        f"b <- {coefficients}; V <- {covariance}"
    )


def _survival(analysis: Analysis, data: Dataset, command: Command) -> str | None:
    """Code that fits matched sets or times with the survival package, and leaves `b` and `V`."""
    robust, terms = analysis.settings.robust, _terms(data)
    options, covariance, coefficients = "weights = w", "vcov(fit)", "coef(fit)"
    if robust:
        options += ", cluster = cluster"
        covariance += " * (1 + 1 / (length(unique(d$cluster)) - 1))"
    if "units" in data:
        covariance = r_designs.survey_variance('resid(fit, "dfbeta", weighted = TRUE)')
    outcome = "Surv(entry, time, y)" if "entry" in data else "Surv(time, y)"
    if command.name == "glm" and not robust:
        call = f"clogit(y ~ {terms}, d)"
    elif command.name == "coxph" and "upper" not in data:
        call = f'coxph({outcome} ~ {terms}, d, {options}, ties = "{analysis.settings.ties}")'
    elif command.name == "survreg" and "entry" not in data:
        if "upper" in data:
            outcome = 'Surv(ifelse(time == 0, NA, time), upper, type = "interval2")'
        call = f'survreg({outcome} ~ {terms}, d, {options}, dist = "{command.option}")'
        if command.option == "weibull":
            coefficients = "c(coef(fit), log_scale = log(fit$scale))"
    else:
        return None
    return f"library(survival)\nfit <- {call}\nb <- {coefficients}; V <- {covariance}"


def _ratios(data: Dataset, command: Command) -> list[str]:
    """The lines that define the four ratios against the group with neither exposure."""
    a, b = (f"{name}1" if name in data.factors else name for name in "AB")
    shifts = (
        f'shifts <- function(b) c(0, b[["{a}"]], b[["{b}"]], sum(b[c("{a}", "{b}", "{a}:{b}")]))'
    )
    log_ratios = "shifts(b)"
    if command.name == "survreg":  # its coefficients are of log times, and not of log hazards
        log_ratios = "-shifts(b)"
        if command.option == "weibull":
            log_ratios += ' / exp(b[["log_scale"]])'
    return [
        curved_shifts(data) or shifts,
        f"ratios <- function(b) exp({log_ratios})",
    ]


def _row(measure: PrintedMeasure) -> str:
    groups = "means(b)" if measure.standardised else "ratios(b)"
    divisor = "" if measure.divisor is None else f" / {groups}[{measure.divisor + 1}]"
    return f"{measure.key} = delta(function(b) gap({groups}){divisor})"
