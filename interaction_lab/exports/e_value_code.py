"""Python and R code that reproduces an E-value."""

from interaction_core.analysis.analysis import Analysis
from interaction_core.questions.e_value import margin_of, strata_of
from interaction_core.result import Result
from interaction_lab.exports.python_code import Upload, python_code

SOLVING = """\
weight <- function(k) f + (1 - f) / k
bound <- function(k) sum(c(p0[1] - k * p1[1], p1[2] - k * p0[2]) * weight(k))
variance <- function(k) sum(
  ifelse(p1 < p0, v0 + k^2 * v1, v1 + k^2 * v0) * weight(k)^2 +
  ((pmax(p0, p1) - k * pmin(p0, p1)) * (1 - 1 / k))^2 * f * (1 - f) / n)
e_value <- function(margin) {
  left <- function(k) bound(k) - margin * sqrt(variance(k) / variance(1))
  k <- if (left(1) > 0) uniroot(left, c(1, 2), extendInt = "downX", tol = 1e-10)$root else 1
  k + sqrt(k * (k - 1))
}"""


def e_value_python(analysis: Analysis, exposure: str, upload: Upload | None) -> str | None:
    code = python_code(analysis, upload)
    return code and f"{code}print(core.e_value(result, exposure={exposure!r}))\n"


def e_value_r(result: Result, exposure: str) -> str:
    """Code that starts from the four estimated risks, and needs no package."""
    columns = zip(*strata_of(result, exposure), strict=True)
    data = [
        f"{name} <- c({first:.12g}, {second:.12g})"
        for name, (first, second) in zip(("p0", "p1", "v0", "v1", "f", "n"), columns, strict=True)
    ]
    margin = margin_of(result)
    limit = "" if margin is None else f", limit = e_value(margin = {margin:.12g})"
    lines = [
        "# At each level of the other exposure, with the smaller risk difference first:",
        "# the risks when unexposed and exposed, their variances, the share exposed, the people.",
        *data,
        SOLVING,
        "# The margin is the distance from IC to its confidence limit nearer 0.",
        f"print(c(estimate = e_value(margin = 0){limit}))\n",
    ]
    return "\n".join(lines)
