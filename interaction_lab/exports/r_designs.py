"""The parts of the R code that a complex survey, or stacked imputations, add."""

from collections.abc import Sequence
from textwrap import indent

from interaction_core.fits.answers import Dataset
from interaction_lab.exports.code_measures import PrintedMeasure

POOLING = """\
analyse <- function(d) {{
{fitting}
  to_pool <- function(b) c({to_pool})
  slopes <- sapply(seq_along(b), function(i) {{
    h <- replace(0 * b, i, 1e-4 * sqrt(V[i, i]))
    (to_pool(b + h) - to_pool(b - h)) / (2 * h[i])
  }})
  list(estimate = unname(to_pool(b)), variance = slopes %*% V %*% t(slopes), parameters = length(b))
}}
each <- lapply(split(d, d$imputation), analyse)
variances <- lapply(each, `[[`, "variance")
pooled <- mitools::MIcombine(lapply(each, `[[`, "estimate"), variances)
b <- coef(pooled); V <- vcov(pooled); within <- Reduce(`+`, variances) / length(each)"""

BARNARD_RUBIN = """\
z <- function(slope) {{  # on Barnard and Rubin's degrees of freedom
  missing <- 1 - drop(slope %*% within %*% slope) / drop(slope %*% V %*% slope)
  complete <- {complete}
  observed <- complete * (complete + 1) / (complete + 3) * (1 - missing)
  qt({tail}, 1 / (missing^2 / (length(each) - 1) + 1 / observed))
}}"""


def survey_variance(influences: str) -> str:
    """An expression for a survey's covariance, from one for each row's influence on the fit."""
    return (
        f'survey::svyrecvar({influences}, d["cluster"],\n'
        '  d["survey_stratum"], list(sampsize = cbind(d$units)))'
    )


def pooling(fitting: Sequence[str], measures: Sequence[PrintedMeasure], logs: bool) -> list[str]:
    """Lines that run `fitting` on each imputation, and then define its names anew for the pool.

    With `logs`, the standardised means are pooled as logs.
    """
    to_pool, after = [], []
    if any(not measure.standardised for measure in measures):
        to_pool.append("log(ratios(b))[-1]")
        after.append("ratios <- function(b) exp(c(0, b[1:3]))")
    if any(measure.standardised for measure in measures):
        to_pool.append("log(means(b))" if logs else "means(b)")
        after.append(f"means <- function(b) {'exp(tail(b, 4))' if logs else 'tail(b, 4)'}")
    body = indent("\n".join(fitting), "  ")
    return [POOLING.format(fitting=body, to_pool=", ".join(to_pool)), *after]


def quantile(data: Dataset, level: float) -> str:
    """The function `z`, which gives the normal or t quantile for a measure with some slope."""
    tail = f"{(1 + level) / 2:.12g}"
    units = (
        "length(unique(d$cluster))"
        if "cluster" in data or "imputation" not in data
        else "nrow(d) / length(each)"
    )
    design = f"{units} - length(unique(d$survey_stratum))"
    if "imputation" in data:
        residual = "nrow(d) / length(each) - each[[1]]$parameters"
        return BARNARD_RUBIN.format(tail=tail, complete=design if "units" in data else residual)
    return (
        f"z <- function(slope) {f'qt({tail}, {design})' if 'units' in data else f'qnorm({tail})'}"
    )
