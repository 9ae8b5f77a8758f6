"""The exports of risks by a fixed time, and of parametric models with strata."""

from dataclasses import replace

import pandas as pd
import pytest
from exported_studies import BETWEEN
from studies import ROOT, analysis_of_rows
from test_code import assert_r_agrees, executed

from interaction_core import Exposure
from interaction_core.rows.roles import Roles
from interaction_lab.exports import documents
from interaction_lab.exports.python_code import Upload, python_code
from interaction_lab.exports.stata_code import stata_code
from interaction_lab.report.answer import answer

COMPETING = ROOT / "datasets" / "reference" / "competing.csv"
PLAIN = Roles(Exposure("status", reference=0, exposed=1), "A", "B", time="months")
STRATIFIED = Roles("died", "A", "B", ("bmi", "education"), strata="exercise", time="months")


@pytest.mark.slow
@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"covariates": ("age", "site"), "count": "n"},
        {"weights": "n", "cluster": "age"},
        {"a": Exposure("age", reference=55, exposed=65)},
        {"b": Exposure("site", reference="x", exposed="y")},
    ],
    ids=["plain", "covariates", "weighted", "continuous", "levels"],
)
def test_r_code_for_risks(changes, tmp_path, need):
    frame = pd.read_csv(COMPETING).assign(n=[1, 2] * 300, site=list("xyz") * 200)
    analysis = analysis_of_rows(frame, replace(PLAIN, **changes), "fixed-time", at=36)
    assert_r_agrees(analysis, need("Rscript"), tmp_path)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("model", "changes"),
    [
        ("exponential", {"strata": "birth_state"}),
        ("weibull", {"entry": "start", "cluster": "cigarettes"}),
        ("gompertz", {"weights": "age"}),
        ("weibull", {"outcome": None, "time": None, "between": BETWEEN}),
    ],
)
def test_r_and_stata_code_for_strata(model, changes, nhefs, tmp_path, need):
    frame = nhefs.assign(start=nhefs.months * (nhefs.id % 3) / 4)
    analysis = analysis_of_rows(frame, replace(STRATIFIED, **changes), model)
    assert_r_agrees(analysis, need("Rscript"), tmp_path)
    assert "strata(stratum)" in stata_code(analysis)
    assert "with a separate intercept" in analysis.fit.description()


def test_the_words_and_the_python_code_for_risks():
    analysis = analysis_of_rows(pd.read_csv(COMPETING), PLAIN, "fixed-time", at=48)
    assert "the risk of “status = 1” by 48 months was" in answer(analysis)
    report = documents.analysis_report(analysis)
    assert "Aalen-Johansen" in report and "Events by 48 months / people" in report
    assert executed(python_code(analysis, Upload(str(COMPETING), {}, {}, PLAIN))) == analysis.result
    assert stata_code(analysis) is None
