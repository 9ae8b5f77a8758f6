"""R code for the shares of the total effects at chosen covariate values.

It follows the code of `r_code`, which leaves the data in `d`, the coefficients in `b`, their
covariance in `V`, and the functions `delta` and `gap`.
"""

from interaction_core.analysis.analysis import Analysis
from interaction_core.analysis.shares import covariates_held
from interaction_core.basics.models import CASE_CONTROL, COUNT
from interaction_core.basics.scales import LOG_OF
from interaction_core.fits.answers import Dataset
from interaction_lab.exports.r_code import r_code
from interaction_lab.exports.r_curves import with_curves
from interaction_lab.exports.r_designs import survey_variance

WITHOUT_STRATA = "\nterms <- update(formula(terms), ~ . - strata(stratum))"
SHARE = """\
outcome <- list(b = b, V = V)
share <- function(focus, other) {
  g <- d[[other]]; yes_no <- !other %in% continuous
  model <- glm.fit(X, g, population, family = if (yes_no) quasibinomial() else gaussian())
  r <- g - model$fitted.values; slope <- model$family$mu.eta(model$linear.predictors)
  s2 <- weighted.mean(r^2, population)
  moves <- cbind(X %*% solve(crossprod(X, X * population * slope), x) * r,
    (r^2 - s2) / sum(population))
  own <- seq_along(outcome$b)
  b <<- c(outcome$b, centre = sum(x * model$coefficients), s2 = s2)
  V <<- diag(0, length(b)); V[own, own] <<- outcome$V
  V[-own, -own] <<- variance_of_total(moves * population)
  delta(function(b) {
    steps <- seq(-6, 6, 0.25)
    values <- if (yes_no) 0:1 else b[["centre"]] + sqrt(b[["s2"]]) * steps
    shares <- if (yes_no) dbinom(0:1, 1, plogis(b[["centre"]])) else dnorm(steps)
    average <- function(e, values, shares) {
      people <- at[rep(1, length(values)), , drop = FALSE]
      people[[focus]] <- if (is.factor(d[[focus]])) factor(e, levels(d[[focus]])) else e
      people[[other]] <- values
      rows <- model.matrix(terms, people)
      used <- intersect(colnames(rows), names(outcome$b))
      weighted.mean(level(rows[, used, drop = FALSE] %*% b[used], b), shares)
    }
    m <- c(sapply(0:1, average, 0, 1), sapply(0:1, average, values, shares))
    gap(m) / (m[4] - m[3])
  })
}"""


def r_code_with_shares(analysis: Analysis) -> str | None:
    """The R code for the analysis, and then for pAI at the covariate values in its settings.

    There is none with delayed entry, where it would have to tell which rows are one person's. Nor
    is there for imputations, or for a parametric model with strata.
    """
    code, data = r_code(analysis), analysis.fit.dataset()
    if code is None or data is None or "entry" in data or "imputation" in data:
        return None
    if "stratum" in data and analysis.fit.has_intercept:
        return None
    held = zip(data.covariates, covariates_held(analysis.fit, analysis.settings), strict=True)
    at = ", ".join(
        f"{name} = factor({value:.0f}, levels(d${name}))"
        if name in data.factors
        else f"{name} = {value:.15g}"
        for name, value in held
    )
    covariates = with_curves(" + ".join(data.covariates), data)
    continuous = ", ".join(f'"{name}"' for name in data.continuous)
    lines = [
        code,
        "# Each total effect's share due to interaction, among people with the covariates in `at`.",
        "# The other exposure is regressed on the covariates, and the effect is averaged over it.",
        f"at <- data.frame({at})",
        f"X <- model.matrix(~ {covariates}, d); x <- model.matrix(~ {covariates}, at)[1, ]",
        *(["at$time <- 1"] if "time" in data else []),
        *(["at$score <- sum(x * lm.fit(X, d$score)$coefficients)"] if "score" in data else []),
        "terms <- delete.response(terms(fit))" + (WITHOUT_STRATA if "stratum" in data else ""),
        f"continuous <- c({continuous}); population <- {_population(analysis, data)}",
        f"variance_of_total <- function(rows) {_variance_of_total(analysis, data)}",
        f"level <- function(eta, b) {_level(analysis)}",
        SHARE,
    ]
    rows = [
        f'pAI_{focus.lower()} = share("{focus}", "{other}")'
        for focus, other in ("AB", "BA")
        if other not in data.factors
    ]
    return "\n".join([*lines, f"print(rbind({', '.join(rows)}), digits = 6)\n"])


def _population(analysis: Analysis, data: Dataset) -> str:
    """Each row's weight in the source population: the controls, the person-time, or everyone."""
    if analysis.settings.design == CASE_CONTROL:
        return "d$w * (1 - d$y)"
    return "d$w * d$time" if analysis.model.outcome is COUNT and "time" in data else "d$w"


def _variance_of_total(analysis: Analysis, data: Dataset) -> str:
    """The covariance of the sum of `rows`, over a survey, clusters, matched sets or people."""
    if "units" in data:
        return survey_variance("rows")
    if "cluster" in data:
        return "crossprod(rowsum(rows, d$cluster))"
    matched = "stratum" in data and analysis.settings.design == CASE_CONTROL
    return "crossprod(rowsum(rows, d$stratum))" if matched else "crossprod(rows)"


def _level(analysis: Analysis) -> str:
    """The risk, odds, rate, hazard or mean at a linear predictor `eta`, up to a common factor."""
    command = analysis.model.r
    if command and command.name == "survreg":  # its coefficients are of log times
        return 'exp(-eta / exp(b[["log_scale"]]))' if command.option == "weibull" else "exp(-eta)"
    return "exp(eta)" if analysis.model.link in LOG_OF.values() else "family$linkinv(eta)"
