"""Risks by a fixed time on the upload page."""

import json

import numpy as np
import pandas as pd
from driving import run, text, unfold
from studies import ROOT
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
    assert "Give the time" in text(run(app))
    assert app.session_state["fold.options"]
    assert "by 8 months was about" in text(choose(app, at=8.0))
    assert not any("by a fixed time" in button.label for button in app.button)


def test_the_time_and_the_censoring_code_are_asked_for_and_saved(saved):
    app = choose(uploaded("competing.csv", CONTENT), **HAZARDS, **{"outcome.status.exposed": "1"})
    assert "hazard ratio" in text(app)
    assert not any("what time" in box.label for box in app.text_input)
    choose(app, **{"model.time to event.cohort": "fixed-time"})
    assert "Give the time" in text(app)
    assert "The results appear once" in text(choose(app, at=48.0))
    assert "by 48 months was about" in text(choose(app, **{"outcome.status.censored": "0"}))
    assert json.loads(saved[-1])["options"]["at"] == 48

    assert "PRISM says nothing about mechanism" in text(unfold(app, "mechanism"))

    assert "by 48 months was about" in text(applied(uploaded("competing.csv", CONTENT), saved[-1]))
