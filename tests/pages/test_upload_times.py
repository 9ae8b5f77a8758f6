"""Risks by a fixed time on the upload page."""

import json

import numpy as np
import pandas as pd
import pytest
from driving import metrics, run, text, unfold
from studies import NHEFS, ROOT
from uploading import applied, choose, uploaded

CONTENT = (ROOT / "datasets" / "reference" / "competing.csv").read_bytes()
HAZARDS = {"kind": "time", "outcome": "status", "time": "months", "a": "A", "b": "B"}


def test_hazards_that_cross_bring_a_button_for_risks_by_a_time():
    rng = np.random.default_rng(1)
    a, b = rng.integers(2, size=(2, 800))
    months = 10 * rng.weibull(np.where(a, 3, 0.7))
    rows = {"A": a, "B": b, "months": months.clip(0.01, 15), "status": (months < 15) * 1}
    content = pd.DataFrame(rows).round(2).to_csv(index=False).encode()
    app = choose(uploaded("crossing.csv", content), **HAZARDS)
    next(button for button in app.button if "by a fixed time" in button.label).click()
    assert "The results appear once" in text(run(app))
    assert app.session_state["fold.options"]
    assert "by 8 months was about" in text(choose(app, at=8.0))
    assert not any("by a fixed time" in button.label for button in app.button)


def test_the_time_and_the_censoring_code_are_asked_for_and_saved(saved):
    app = choose(uploaded("competing.csv", CONTENT), **HAZARDS, **{"outcome.status.exposed": "1"})
    assert "hazard ratio" in text(app)
    assert not any("this time" in box.label for box in app.text_input)
    choose(app, **{"model.time to event.cohort": "fixed-time"})
    assert any("this time" in box.label for box in app.text_input) and not app.error
    assert "The results appear once" in text(choose(app, at=48.0))
    assert "by 48 months was about" in text(choose(app, **{"outcome.status.censored": "0"}))
    assert json.loads(saved[-1])["options"]["at"] == 48

    assert "PRISM says nothing about mechanism" in text(unfold(app, "mechanism"))

    assert "by 48 months was about" in text(applied(uploaded("competing.csv", CONTENT), saved[-1]))


@pytest.mark.parametrize(
    ("first", "then", "words"),
    [
        ({"kind": "time", "strata": "exercise"}, "binary", "per 100"),
        ({"kind": "binary", "matched": "exercise"}, "time", "hazard ratio"),
    ],
)
def test_strata_and_matched_sets_never_become_each_other(first, then, words, saved):
    choices = {"outcome": "died", "time": "months", "a": "sex", "a.sex.exposed": "male", "b": "age"}
    with_groups, plain = (uploaded("nhefs.csv", NHEFS.read_bytes()) for _ in range(2))
    before, file = metrics(choose(with_groups, **choices, **first)), saved[-1]
    assert json.loads(file)["columns"]["strata"] == "exercise"
    assert words in text(choose(with_groups, kind=then))
    assert "strata" not in json.loads(saved[-1])["columns"]
    assert metrics(with_groups) == metrics(choose(plain, **choices, kind=then))
    assert metrics(applied(plain, file)) == before
