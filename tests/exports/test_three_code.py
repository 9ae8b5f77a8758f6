"""The code for three exposures and for E-values runs, and prints the page's numbers."""

import subprocess

import pytest
from pytest import approx
from studies import NHEFS, UTRECHT, analysis_of_counts, numbers

from interaction_core import Exposure, e_value, read_table
from interaction_core.basics.models import BINARY, MODELS, default_model
from interaction_core.entry.options import checked_settings
from interaction_core.entry.rows import settings_for
from interaction_core.entry.three import analysis_of_three
from interaction_core.rows.prepare import prepare
from interaction_core.rows.roles import Roles
from interaction_lab.exports.e_value_code import e_value_python, e_value_r
from interaction_lab.exports.python_code import Upload
from interaction_lab.exports.spreadsheets import DATA_FILE, analysed_csv
from interaction_lab.exports.three import three_python, three_r
from interaction_lab.report.three_table import three_table
from interaction_lab.results.three import files_of

STUDIES = {
    "table": {},
    "case-control table": {"design": "case-control"},
    "separate effects": {"covariates": ("bmi",)},
    "risk score": {"covariates": ("bmi", "exercise")},
    "case-control": {"covariates": ("bmi",), "design": "case-control"},
    "complementary log": {"covariates": ("exercise",), "model": "complementary-log"},
    "modified Poisson": {"covariates": ("bmi",), "model": "modified-poisson"},
    "weights and clusters": {"weights": "bmi", "cluster": "birth_state"},
}
HEAVY, OLDER = Exposure("cigarettes", cut=20), Exposure("age", cut=50)
IMPUTED = {"file": "nhefs-imputed.csv", "a": "male", "b": "heavy", "imputation": ".imp"}
STUDIES |= {
    "survey": {"weights": "bmi", "cluster": "birth_state", "survey_strata": "education"},
    "imputed": IMPUTED,
    "imputed, logistic": IMPUTED | {"model": "logistic"},
    "imputed, log link": IMPUTED | {"model": "modified-poisson"},
}


def uploaded(design="cohort", model=None, file="nhefs.csv", interval="delta", **columns):
    exposures = {"a": Exposure("sex", exposed="male"), "b": HEAVY, "c": OLDER}
    roles, path = Roles("died", **exposures | columns), NHEFS.with_name(file)
    model = model or default_model(design, BINARY, bool(roles.covariates))
    study = prepare(read_table(path).frame, roles, MODELS[model])
    settings = settings_for(study, checked_settings(design, model, interval, 0.9), None)
    return analysis_of_three(study, settings), Upload(str(path), {}, {}, roles)


def printed_by_r(code, need, folder):
    (folder / "code.R").write_text(code)
    run = subprocess.run([need("Rscript"), "code.R"], cwd=folder, capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
    return [line.split() for line in run.stdout.splitlines()[1:]]


@pytest.mark.parametrize("study", STUDIES)
def test_python_and_r_give_the_results_of_three_exposures(study, need, tmp_path):
    analysis, upload = uploaded(**STUDIES[study])
    result, fit = analysis.result, analysis.base.fit
    for source in (upload, None) if fit.is_saturated else (upload,):
        exec(three_python(analysis, source), scope := {})
        assert all(numbers(scope["result"][key]) == numbers(result[key]) for key in result)
    if not fit.is_saturated:
        (tmp_path / DATA_FILE).write_bytes(analysed_csv(fit.dataset()))
    rows = printed_by_r(three_r(analysis), need, tmp_path)
    assert len(rows) == (6 if analysis.has_risks else 2)
    for key, *values in rows:
        expected = approx(numbers(result[key])[:3], abs=0.005 * result[key].se)
        assert list(map(float, values)) == expected, key


@pytest.mark.parametrize("study", ["risk score", "case-control", "imputed"])
def test_every_download_can_be_made(study):
    word, report, csv = (make() for _, _, make in files_of(uploaded(**STUDIES[study])[0]))
    assert word.startswith(b"PK") and report.count("<figure>") == 3 and b"RERI_total" in csv
    assert "We assessed interaction among three exposures" in report


@pytest.mark.parametrize("table", [UTRECHT, ([300, 100, 150, 20], [1000, 900, 400, 500])])
@pytest.mark.parametrize("exposure", "ab")
def test_python_and_r_give_the_e_value(table, exposure, need, tmp_path, capsys):
    analysis = analysis_of_counts(*table)
    found = e_value(analysis.result, exposure)
    exec(e_value_python(analysis, exposure, None), {})
    assert repr(found) in capsys.readouterr().out
    (row,) = printed_by_r(e_value_r(analysis.result, exposure), need, tmp_path)
    assert list(map(float, row)) == approx([found.estimate, found.limit], abs=1e-5)


@pytest.mark.parametrize(
    ("study", "words"), [("survey", "Taylor linearisation"), ("risk score", "adjusted for bmi")]
)
def test_the_table_says_how_it_was_estimated(study, words):
    table = three_table(uploaded(**STUDIES[study])[0])
    notes = " ".join(text for _, text in table.notes)
    assert words in notes and "delta method" in notes
    assert ("PRISM3" in notes) == any(row.label == "PRISM3" for row in table.rows)


@pytest.mark.parametrize(("interval", "is_corrected"), [("auto", True), ("delta", False)])
def test_the_table_names_the_correction_for_clusters_where_it_is_made(interval, is_corrected):
    table = three_table(uploaded(cluster="birth_state", interval=interval)[0])
    assert any("CR2" in text for _, text in table.notes) == is_corrected
