"""The results of three exposures as CSV, and Python and R code that reproduces them.

A user's text enters the code only through `repr`, so it can never become code.
"""

import csv
import io
from dataclasses import astuple, fields
from textwrap import indent

from interaction_core.analysis.analysis import Analysis
from interaction_core.analysis.three import ThreeAnalysis
from interaction_core.basics.models import Command
from interaction_core.basics.scales import COMPLEMENTARY_LOG, LOG
from interaction_core.fits.answers import Dataset
from interaction_core.result import Estimate, ThreeResult
from interaction_lab.exports.python_code import Upload, python_code
from interaction_lab.exports.r_code import DELTA, glm_code
from interaction_lab.exports.r_designs import POOLING, quantile
from interaction_lab.exports.spreadsheets import inert

ORDER = "# The groups run: neither, A only, B only, both; first without C, and then with it."
STANDARDISED = """\
# B is 0 for neither B nor C, 1 for B only, 2 for C only, and 3 for both.
# Standardise: set everyone to one of the eight groups, predict, and average.
designs <- Map(function(at_a, at_b) {
  d$A[] <- at_a; d$B[] <- at_b
  model.matrix(delete.response(terms(fit)), d)[, names(b)]
}, rep(0:1, 4), rep(0:3, each = 2))
risks <- function(b) sapply(designs, function(x) weighted.mean(family$linkinv(x %*% b), d$w))
predictors <- function(b) sapply(designs, function(x) sum(x[1, ] * b))"""
MEASURES = """\
three <- function(x) gap(x[5:8]) - gap(x[1:4])
total <- function(x) x[8] - x[2] - x[3] - x[5] + 2 * x[1]"""


def three_csv(result: ThreeResult) -> bytes:
    """A row for each estimate, at full precision. The byte-order mark tells Excel it is UTF-8."""
    names, settings = result.names, result.settings
    about = {"level": settings.level, "model": settings.model, "ratio": result.ratio}
    about |= {"a": names.a, "b": names.b, "c": names.c, "outcome": names.outcome}
    writer = csv.writer(text := io.StringIO())
    writer.writerow(["key", *(field.name for field in fields(Estimate)), *about])
    writer.writerows(map(inert, (key, *astuple(result[key]), *about.values())) for key in result)
    return text.getvalue().encode("utf-8-sig")


def three_python(analysis: ThreeAnalysis, upload: Upload | None = None) -> str | None:
    """A script that prints the result, from the uploaded file or else from the counts."""
    if upload:
        return python_code(analysis.base, upload)
    counts, settings = analysis.counts, analysis.base.settings
    return f"""\
import pandas as pd

import interaction_core as core

{ORDER}
frame = pd.DataFrame({{
    "A": [0, 1] * 4,
    "B": [0, 0, 1, 1] * 2,
    "C": [0] * 4 + [1] * 4,
    "cases": {list(counts.cases)},
    "noncases": {list(counts.noncases)},
}})
result = core.analyze_three(
    frame, "cases", "A", "B", "C", noncases="noncases",
    design={settings.design!r}, interval={settings.interval!r}, level={settings.level!r},
)
print(result)
"""


def three_r(analysis: ThreeAnalysis) -> str | None:
    """R code that prints the measures with their delta intervals, if R can fit the model."""
    base, model = analysis.base, analysis.base.model
    log_perils, data = "-log1p(-risks(b))", base.fit.dataset()
    if base.fit.is_saturated:
        fitting, odds = _observed_risks(analysis), "risks(b) / (1 - risks(b))"
        data = Dataset({})
    elif data and model.r:
        fitting, odds = _regression(base, data, model.r), "exp(predictors(b))"
        if model.link is COMPLEMENTARY_LOG:
            log_perils = "predictors(b)"
    else:
        return None
    rows = [
        "RERI3 = delta(function(b) three(compared(b)) / compared(b)[1])",
        "RERI_total = delta(function(b) total(compared(b)) / compared(b)[1])",
    ]
    if analysis.has_risks:
        rows += [
            "IC_without_c = delta(function(b) gap(risks(b)[1:4]))",
            "IC_with_c = delta(function(b) gap(risks(b)[5:8]))",
            "IC3 = delta(function(b) three(risks(b)))",
            f"PRISM3 = exp(delta(function(b) three({log_perils})))",
        ]
    lines = [
        fitting,
        f"compared <- function(b) {odds if model.ratio == 'OR' else 'risks(b)'}",
        quantile(data, base.settings.level),
        DELTA,
        MEASURES,
        "print(rbind(\n  {}), digits = 6)\n".format(",\n  ".join(rows)),
    ]
    return "\n".join(lines)


def _regression(base: Analysis, data: Dataset, command: Command) -> str:
    """Code that leaves `b`, `V`, and the eight `risks` and `predictors` as functions of `b`."""
    reading, fitting = glm_code(base, data, command)
    fitting += f"\n\n{STANDARDISED}"
    if "imputation" not in data:
        return f"{reading}\n{fitting}"
    there, back = ("log", "exp") if base.model.link is LOG else ("", "")
    to_pool = f"{there}(risks(b)), predictors(b)[-1] - predictors(b)[1]"
    return (
        f"{reading}\n{POOLING.format(fitting=indent(fitting, '  '), to_pool=to_pool)}\n"
        f"risks <- function(b) {back}(b[1:8])\npredictors <- function(b) c(0, b[9:15])"
    )


def _observed_risks(analysis: ThreeAnalysis) -> str:
    """Code that leaves a table's eight proportions in `b`, and their covariance in `V`."""
    counts = analysis.counts
    factor = " * sum(n) / (sum(n) - 1)" if analysis.base.settings.robust else ""
    return (
        f"{ORDER}\ncases <- c{counts.cases}\nn <- c{counts.totals}\n"
        f"b <- cases / n; V <- diag(b * (1 - b) / n){factor}\nrisks <- function(b) b"
    )
