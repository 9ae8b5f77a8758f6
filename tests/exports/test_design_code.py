"""The Python and R code for surveys and imputations runs, and prints the page's numbers."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from exported_studies import STUDIES
from studies import analysis_of_rows
from test_code import assert_r_agrees, executed

from interaction_lab.exports import documents
from interaction_lab.exports.python_code import Upload, python_code
from interaction_lab.exports.stata_code import stata_code

SURVEY = {"weights": "weight", "cluster": "unit", "survey_strata": "stratum", "subset": "inside"}
DESIGNS = {"survey": SURVEY, "imputed": {"imputation": "m"}, "both": SURVEY | {"imputation": "m"}}
MODELS = (
    "standardised separate",
    "logistic",
    "modified-poisson",
    "linear",
    "poisson",
    "cox",
    "weibull",
)
CASES = [(model, design) for model in MODELS for design in ("survey", "imputed")]
CASES += [("logistic", "both"), ("cox", "both"), ("negative-binomial", "survey")]


def frame_for(design, nhefs):
    """NHEFS with an invented design, in which one unit is outside the subset and one is alone."""
    rng, row = np.random.default_rng(1), np.arange(len(nhefs))
    stratum, unit = row % 11, np.where(row % 11 == 0, 0, row % 3)
    inside = (rng.random(len(row)) < 0.9) & ((stratum != 1) | (unit != 1))
    frame = nhefs.assign(stratum=stratum, unit=unit, weight=1 + row % 4, inside=inside * 1)
    if design == "survey":
        return frame
    return pd.concat(
        [frame.assign(m=m, B=frame.B ^ (rng.random(len(row)) < 0.05)) for m in (1, 2, 3)]
    )


@pytest.mark.slow
@pytest.mark.parametrize(("model", "design"), CASES)
def test_the_code_and_the_report(model, design, nhefs, need, tmp_path, monkeypatch):
    frame, roles = frame_for(design, nhefs), replace(STUDIES[model], **DESIGNS[design])
    analysis = analysis_of_rows(frame, roles, model.split()[0])
    assert_r_agrees(analysis, need("Rscript"), tmp_path)
    monkeypatch.chdir(tmp_path)
    frame.to_csv("data.csv", index=False)
    assert executed(python_code(analysis, Upload("data.csv", {}, {}, roles))) == analysis.result
    assert stata_code(analysis) is None
    report = documents.analysis_report(analysis)
    assert ("Taylor linearisation" in report) == (design != "imputed")
    assert ("pooled over 3 imputations" in report) == (design != "survey")
