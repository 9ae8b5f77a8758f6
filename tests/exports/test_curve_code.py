"""The code for curves, and for shares at covariate values, runs and prints the page's numbers."""

import subprocess
from dataclasses import replace

import pytest
from exported_studies import BY_OUTCOME, LITTLE_EXERCISE
from pytest import approx
from studies import analysis_of_rows, numbers

from interaction_core import Exposure
from interaction_core.analysis.analysis import Analysis
from interaction_core.basics.models import MODELS
from interaction_core.entry.shares_at import with_shares_at
from interaction_core.rows.roles import Roles
from interaction_lab.exports import documents, spreadsheets
from interaction_lab.exports.python_code import Upload, python_code
from interaction_lab.exports.r_shares import r_code_with_shares
from interaction_lab.exports.stata_code import stata_code

BMI = Exposure("bmi", reference=30, exposed=22, knots=3)
COVARIATES = (Exposure("cholesterol", knots=[170, 220, 280]), "exercise")
AGE = Exposure("age", reference=40, exposed=60, knots=4)
STUDIES = {
    name: replace(BY_OUTCOME[model.outcome], b=BMI, covariates=COVARIATES)
    for name, model in MODELS.items()
} | {
    "standardised separate": Roles("died", "A", BMI, ("cholesterol",)),
    "logistic levels": Roles("died", LITTLE_EXERCISE, BMI, ("cholesterol",)),
    "logistic matched": Roles("died", BMI, "A", ("cholesterol",), strata="birth_state"),
    "logistic covariate": Roles("died", "A", "B", COVARIATES, weights="bmi", cluster="age"),
    "poisson person-time": Roles("died", "A", BMI, ("cholesterol",), time="months"),
    "cox two": Roles("died", AGE, BMI, ("cholesterol",), strata="exercise", time="months"),
}
# With curved covariates too, these links end on a boundary, where R's errors are not comparable.
BOUNDED = ("linear-binomial", "log-binomial", "complementary-log", "linear-poisson")
STUDIES |= dict.fromkeys(
    BOUNDED, Roles("died", "A", Exposure("cigarettes", knots=3), ("exercise",))
)
NOT_IN_R = {"gompertz", "linear-odds"}


def analysis_of(case, frame):
    options = {"at": 96} if case == "fixed-time" else {}
    analysis = analysis_of_rows(frame, STUDIES[case], case.split()[0], **options)
    held = {"exercise": "much"} if case in BOUNDED else {"cholesterol": 250}
    settings = with_shares_at(analysis.settings, held)
    return Analysis(analysis.fit, settings, analysis.warnings)


@pytest.mark.parametrize("case", STUDIES)
def test_python_code(case, nhefs, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    nhefs.to_csv("data.csv", index=False)
    analysis, scope = analysis_of(case, nhefs), {}
    exec(python_code(analysis, Upload("data.csv", {}, {}, STUDIES[case])), scope)
    assert scope["result"] == analysis.result
    assert stata_code(analysis) is None


@pytest.mark.slow
@pytest.mark.parametrize("case", sorted(STUDIES.keys() - NOT_IN_R))
def test_r_code(case, nhefs, tmp_path, need):
    analysis = analysis_of(case, nhefs)
    assert not analysis.fit.on_boundary
    (tmp_path / "analysed.csv").write_bytes(spreadsheets.analysed_csv(analysis.fit.dataset()))
    (tmp_path / "code.R").write_text(r_code_with_shares(analysis))
    run = subprocess.run([need("Rscript"), "code.R"], cwd=tmp_path, capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
    rows = [line.split() for line in run.stdout.splitlines() if "estimate" not in line]
    assert "pAI_a" in (key for key, *_ in rows)
    for key, *values in rows:
        ours = analysis.result[key]
        assert list(map(float, values)) == approx(numbers(ours)[:3], abs=0.005 * ours.se), key


@pytest.mark.slow
def test_the_report_has_the_plot_and_the_methods(nhefs):
    report = documents.analysis_report(analysis_of("logistic", nhefs))
    for words in (
        "Interaction across the range of the second exposure",
        "with bmi as a restricted cubic spline with knots at",
        "cholesterol (restricted cubic spline with knots at 170, 220 and 280)",
        "was computed for people with cholesterol = 250",
    ):
        assert words in report
