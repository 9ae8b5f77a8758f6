"""Files of saved choices, which must open in every later release. Never change choices-*.json."""

import json
from pathlib import Path

import pytest
from driving import errors, metrics, text
from studies import ROOT
from uploading import FILES, applied, chosen_in, uploaded

from interaction_core import InputError
from interaction_lab.upload import saved_choices

VERSION_1 = Path(__file__).with_name("choices-1.json").read_bytes()
VERSION_2 = Path(__file__).with_name("choices-2.json").read_bytes()


def test_version_1_gives_rs_result():
    app = applied(uploaded("base.csv"), VERSION_1)
    assert metrics(app)["RERI"] == "3.26"
    assert all(words in text(app) for words in ("stroke", "90% CI", "delta method"))


def test_version_2_gives_rs_risks_by_a_time():
    content = (ROOT / "datasets" / "reference" / "competing.csv").read_bytes()
    assert "by 48 months was about 14.2" in text(applied(uploaded("x.csv", content), VERSION_2))


@pytest.mark.parametrize(
    ("file", "choices"),
    [
        ("base.csv", {"b": "age", "b.age.cut": 55.0, "b.age.side": "below", "cluster": "wt"}),
        ("base.csv", {"b": "age", "b.age.use": "continuous", "covariates": ["wt"]}),
        ("base.csv", {"covariates": ["wt"], "model.yes/no.cohort": "probit", "errors": "robust"}),
        ("status_012.csv", {"kind": "time", "time": "t", "outcome.y.exposed": "2"}),
        ("edu_9.csv", {"covariates": ["race"], "far.race": "missing", "enters.race": "trend"}),
        ("w_one_blank.csv", {"blank.y": "no", "name.a": "dust"}),
        ("freq.csv", {"count": "n"}),
    ],
)
def test_saved_choices_give_the_same_page(file, choices, saved):
    first = chosen_in(file, **choices)
    again = applied(uploaded(file), saved[-1])
    assert metrics(first) and (metrics(again), text(again)) == (metrics(first), text(first))
    assert len(saved[-1]) < 1000


def test_an_update_with_a_new_doubtful_code_is_asked_about_again(saved):
    chosen_in("edu_9.csv", covariates=["race"], **{"far.race": "missing", "enters.race": "trend"})
    content = (FILES / "edu_9.csv").read_bytes()
    assert "301 rows" in text(
        more := applied(uploaded("x", content + b"301,1,1,1,50,70,2,9\n"), saved[0])
    )
    assert metrics(more)
    assert not metrics(applied(uploaded("x", content + b"301,1,1,1,50,70,99,9\n"), saved[0]))


def test_a_missing_column_stops_all_of_the_choices():
    app = applied(uploaded("freq.csv"), VERSION_1)
    assert "no column “race”" in errors(app) and not metrics(app)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"format": "other"}, "not a file of saved choices"),
        ({"version": 99}, "newer Interaction Lab"),
        ({"columns": None}, "“columns”"),
        ({"options": {}}, "“kind”"),
        ({"intervals": {"level": "high"}}, "“level” is “high”"),
        ({"comparisons": {"a": {"cut": float("nan")}}}, "“cut”"),
        ({"answers": {"race": 3}}, "“race”"),
    ],
)
def test_a_damaged_file_is_refused(change, message):
    with pytest.raises(InputError, match=message):
        saved_choices.parsed(json.dumps(json.loads(VERSION_1) | change).encode())


def test_a_third_exposure_is_saved_with_its_comparison_and_name(saved):
    choices = {"c": "age", "c.age.cut": 55.0, "c.age.side": "below", "name.age < 55": "youth"}
    first = chosen_in("base.csv", **choices)
    file = json.loads(saved[-1])
    assert (file["columns"]["c"], file["comparisons"]["c"]["cut"]) == ("age", 55)
    assert "among those with youth" in text(first)
    assert text(applied(uploaded("base.csv"), saved[-1])) == text(first)
    two_way = applied(first, VERSION_1)
    assert metrics(two_way)["RERI"] == "3.26"
