"""R code for the analyses of times that no function of R's survival package fits.

Like the rest of the R code, each piece finds the data in `d`, and leaves `fit`, the coefficients
`b` and their covariance `V`.
"""

from interaction_core.analysis.analysis import Analysis
from interaction_core.basics.models import Command
from interaction_core.fits.answers import Dataset
from interaction_lab.exports.r_designs import survey_variance

SANDWICH = """\
units <- rowsum(d$w * scores, d$cluster)
V <- V %*% crossprod(units) %*% V * nrow(units) / (nrow(units) - 1)"""

CENSORING_WEIGHTED = """\
# y is the event by the fixed time, and time stops there. Those censored earlier pass their weight
# on within their group. Without covariates, this gives the Kaplan-Meier or Aalen-Johansen risks.
groups <- lapply(split(seq_len(nrow(d)), {groups}), function(i) {{
  times <- sort(unique(d$time[i][d$censored[i] == 1]))
  beyond <- outer(d$time[i], times, ">")
  lost <- outer(d$time[i], times, "==") * d$censored[i]
  n <- colSums(d$w[i] * beyond)
  list(i = i, beyond = beyond, lost = lost, n = n, odds = colSums(d$w[i] * lost) / n)
}})
d$ipcw <- 1 - d$censored
for (g in groups) d$ipcw[g$i] <- d$ipcw[g$i] * exp(drop(g$beyond %*% log1p(g$odds)))
family <- quasibinomial()
fit <- glm(y ~ {terms}, family, d, weights = w * ipcw, epsilon = 1e-8, maxit = 500)
b <- coef(fit, complete = FALSE); x <- model.matrix(fit)[, names(b)]; p <- plogis(drop(x %*% b))
V <- solve(crossprod(x, d$w * d$ipcw * p * (1 - p) * x))
# The scores allow for the censoring weights having been estimated.
scores <- d$ipcw * (d$y - p) * x
for (g in groups) {{
  later <- crossprod(g$beyond, d$w[g$i] * scores[g$i, ]) / g$n
  residuals <- g$lost - sweep(g$beyond + g$lost, 2, g$odds / (1 + g$odds), "*")
  scores[g$i, ] <- scores[g$i, ] + residuals %*% later
}}"""

STRATIFIED = """\
# Each stratum has its own baseline, and the hazard ratios are shared. survreg's strata() would
# share the ratios of times instead, so the likelihood is written out.
d <- d[ave(d$y, d$stratum) > 0, ]  # a stratum with no events says nothing
k <- as.integer(factor(d$stratum)); unit <- max(d$time)
x <- model.matrix(~ {terms}, droplevels(d))[, -1]
rest <- grep("^x", colnames(x)); x[, rest] <- scale(x[, rest])
x <- cbind(x, diag(max(k))[k, , drop = FALSE])
H <- function(t, s) {cumulative}  # the cumulative baseline hazard, with the shape s
log_h <- function(t, s) {log_hazard}
log_likelihoods <- function(b) {{
  eta <- drop(x %*% b[seq_len(ncol(x))]); s <- {shapes}; t <- d$time / unit
  event <- {event}
  ifelse(d$y == 1, event, 0) - exp(eta) * {survived}
}}
slopes <- function(b) sapply(seq_along(b), function(i) {{
  h <- replace(0 * b, i, 1e-5)
  (log_likelihoods(b + h) - log_likelihoods(b - h)) / 2e-5
}})
start <- c(setNames(rep(0, ncol(x)), colnames(x)){start})
fit <- optim(start, function(b) -sum(d$w * log_likelihoods(b)),
  function(b) -colSums(d$w * slopes(b)), method = "BFGS", hessian = TRUE,
  control = list(fnscale = sum(d$w), reltol = 1e-14, maxit = 5000))
stopifnot(fit$convergence == 0)
b <- fit$par; V <- solve(fit$hessian)"""

BASELINES = {
    "exponential": ("t", "0"),
    "weibull": ("t^exp(s)", "s + expm1(s) * log(t)"),
    "gompertz": ("expm1(s * t) / s", "s * t"),
}
"""For each family, the cumulative baseline hazard and the log baseline hazard."""
COMMANDS = ("censoring-weighted", "optim")
"""The names of the commands that `fitting` writes out."""


def command_for(analysis: Analysis, data: Dataset | None) -> Command | None:
    """The model's own command, unless it is a parametric model with strata."""
    family = analysis.model.family
    if data and "stratum" in data and family in BASELINES:
        return Command("optim", family)
    return analysis.model.r


def fitting(analysis: Analysis, data: Dataset, command: Command, terms: str) -> str:
    """Code that fits one of `COMMANDS`, with `terms` as the right side of its formula."""
    robust = SANDWICH
    if "units" in data:
        robust = f"V <- {survey_variance('(d$w * scores) %*% V')}"
    if command.name == "optim":
        code = _stratified(data, command.option, terms.removesuffix(" + strata(stratum)"))
        return f"{code}\nscores <- slopes(b)\n{robust}" if analysis.settings.robust else code
    levels = ", ".join(f"d${name}" for name in "AB" if name not in data.continuous)
    groups = f"paste({levels})" if levels else "1"
    return f"{CENSORING_WEIGHTED.format(groups=groups, terms=terms)}\n{robust}"


def _stratified(data: Dataset, family: str, terms: str) -> str:
    cumulative, log_hazard = BASELINES[family]
    event = "eta + log_h(t, s)"
    if "upper" in data:
        within = "log(-expm1(-exp(eta) * (H(d$upper / unit, s) - H(t, s))))"
        event = f"ifelse(d$upper == d$time, {event},\n    {within})"
    has_shape = family != "exponential"
    return STRATIFIED.format(
        terms=terms,
        cumulative=cumulative,
        log_hazard=log_hazard,
        shapes="b[ncol(x) + k]" if has_shape else "0",
        event=event,
        survived="(H(t, s) - H(d$entry / unit, s))" if "entry" in data else "H(t, s)",
        start=", shape = rep(0.1, max(k))" if has_shape else "",
    )
