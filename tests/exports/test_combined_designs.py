"""Risks by a time, curves, strata and shares at covariate values, in surveys and imputations."""

import subprocess
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from studies import analysis_of_rows, numbers
from test_code import assert_r_agrees
from test_design_code import DESIGNS, frame_for

from interaction_core import Exposure, analyze
from interaction_core.analysis.analysis import Analysis
from interaction_core.entry.shares_at import with_shares_at
from interaction_core.rows.roles import Roles
from interaction_lab.exports import documents, spreadsheets
from interaction_lab.exports.r_shares import r_code_with_shares

BMI = Exposure("bmi", reference=22, exposed=30, knots=3)
AGE = Exposure("age", knots=3)
STUDIES = {
    "fixed-time": Roles("died", "A", "B", time="months"),
    "fixed-time curved": Roles("died", BMI, "B", ("age",), time="months"),
    "weibull stratified": Roles("died", "A", "B", ("age",), strata="exercise", time="months"),
    "logistic curved": Roles("died", BMI, "B", (AGE,)),
    "cox curved": Roles("died", BMI, "B", (AGE,), time="months"),
}


def analysis_of(case, design, nhefs):
    options = {"at": 96} if case.startswith("fixed-time") else {}
    roles = replace(STUDIES[case], **DESIGNS[design])
    return analysis_of_rows(frame_for(design, nhefs), roles, case.split()[0], **options)


@pytest.mark.slow
@pytest.mark.parametrize("design", ["survey", "imputed"])
@pytest.mark.parametrize("case", STUDIES)
def test_the_code_and_the_report(case, design, nhefs, need, tmp_path):
    analysis = analysis_of(case, design, nhefs)
    assert_r_agrees(analysis, need("Rscript"), tmp_path)
    report = documents.analysis_report(analysis)
    assert ("Taylor linearisation" in report) == (design == "survey")
    assert ("restricted cubic spline" in report) == ("curved" in case)
    assert ("Events by 96 months" in report) == (case == "fixed-time")


@pytest.mark.slow
def test_a_surveys_risks_by_a_time_are_those_of_rs_survey(nhefs, need, tmp_path):
    """Nobody in NHEFS is censored early, so each risk is a weighted mean."""
    frame_for("survey", nhefs).to_csv(tmp_path / "d.csv", index=False)
    code = """library(survey); options(survey.lonely.psu = "adjust"); d <- read.csv("d.csv")
        s <- svydesign(~unit, strata = ~stratum, weights = ~weight, data = d, nest = TRUE)
        fit <- svyglm(I(died * (months <= 96)) ~ A * B, subset(s, inside == 1))
        cat(coef(fit)[4], SE(fit)[4])"""
    run = subprocess.run([need("Rscript"), "-e", code], cwd=tmp_path, capture_output=True)
    ic = analysis_of("fixed-time", "survey", nhefs)["IC"]
    assert [ic.estimate, ic.se] == approx(list(map(float, run.stdout.split())), rel=1e-5)


@pytest.mark.slow
@pytest.mark.parametrize("case", ["logistic curved", "fixed-time curved"])
def test_r_code_for_a_surveys_shares(case, nhefs, need, tmp_path):
    whole = analysis_of(case, "survey", nhefs)
    analysis = Analysis(whole.fit, with_shares_at(whole.settings, {"age": 60}))
    (tmp_path / "analysed.csv").write_bytes(spreadsheets.analysed_csv(analysis.fit.dataset()))
    (tmp_path / "code.R").write_text(r_code_with_shares(analysis))
    printed = subprocess.check_output([need("Rscript"), "code.R"], cwd=tmp_path, text=True)
    for key, *values in map(str.split, printed.splitlines()[-2:]):
        ours = analysis.result[key]
        assert list(map(float, values)) == approx(numbers(ours)[:3], abs=0.005 * ours.se), key


@pytest.mark.parametrize("model", ["standardised", "logistic", "modified-poisson", "cox"])
def test_pooled_shares_at_covariates(model):
    """Identical copies add nothing, and copies that differ add the spread between them."""
    rng, n = np.random.default_rng(1), 4000
    a, x = rng.random(n) < 0.5, rng.normal(size=n)
    b = rng.normal(1 + 0.3 * x, 0.5)
    time = rng.exponential(np.exp(3 - a - 0.3 * b - 0.3 * a * b - 0.3 * x))
    whole = pd.DataFrame({"y": time < 1, "time": np.minimum(time, 1), "a": a, "b": b, "x": x})
    options = {"covariates": ["x"], "shares_at": {"x": 0.5}, "interval": "delta"}
    options |= {"model": model, "time": "time" if model == "cox" else None}

    def share(frame, **more):
        dose = Exposure("b", reference=0, exposed=1)
        return analyze(frame, "y", "a", dose, **options, **more)["pAI_a"]

    same = share(pd.concat([whole.assign(m=1), whole.assign(m=2)]), imputation="m")
    assert (same.estimate, same.se) == approx((share(whole).estimate, share(whole).se))
    copies = [whole.assign(m=m, a=a ^ (rng.random(n) < 0.05)) for m in (1, 2, 3)]
    each = [share(copy) for copy in copies]
    values = [one.estimate for one in each]
    rubin = np.sqrt(np.mean([one.se**2 for one in each]) + np.var(values, ddof=1) * 4 / 3)
    pooled = share(pd.concat(copies), imputation="m")
    # The corners are pooled, and not the share, so these agree only to first order.
    assert pooled.estimate == approx(np.mean(values), abs=0.05 * rubin)
    assert pooled.se == approx(rubin, rel=0.05)
