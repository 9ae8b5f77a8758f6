"""Risks by a fixed time. Their agreement with R is among the reference cases."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from studies import ROOT, numbers

from interaction_core import Exposure, InputError, analyze

EVENT = Exposure("status", reference=0, exposed=1)


@pytest.fixture
def frame():
    return pd.read_csv(ROOT / "datasets" / "reference" / "competing.csv")


def by_48(frame, outcome=EVENT, a="A", **options):
    return analyze(frame, outcome, a, "B", **{"time": "months", "at": 48} | options)


def aalen_johansen(rows, at):
    free, risk = 1.0, 0.0
    for time in np.unique(rows.months[rows.months <= at]):
        now, at_risk = rows[rows.months == time], rows.w[rows.months >= time].sum()
        risk += free * now.w[now.status == 1].sum() / at_risk
        free *= 1 - now.w[now.status > 0].sum() / at_risk
    return risk


@pytest.mark.parametrize("at", [24, 30.5, 48])
def test_weighted_risks_at_many_levels_are_aalen_johansens(frame, at):
    frame["w"] = frame.age / 60
    frame["level"] = np.where(frame.index % 3 == 0, "z", frame.A.map({0: "x", 1: "y"}))
    result = by_48(frame, a=Exposure("level", reference="x", exposed="y"), weights="w", at=at)
    for (level, b), rows in frame[frame.level != "z"].groupby(["level", "B"]):
        assert result[f"risk_{int(level == 'y')}{b}"].estimate == approx(aalen_johansen(rows, at))
    assert len(result.by_level) == 2 and result.overall_test.df == 2


def test_without_censoring_it_is_the_standardised_model(nhefs):
    nhefs = nhefs.assign(by_60=nhefs.died * (nhefs.months <= 60))
    options = {"covariates": ["age", "bmi"], "robust": True}
    timed = analyze(nhefs, "died", "A", "B", time="months", at=60, **options)
    plain = analyze(nhefs, "by_60", "A", "B", **options)
    for key in plain:
        assert numbers(timed[key]) == approx(numbers(plain[key])), key
    assert (timed.names.outcome, timed.counts, timed.ratio) == ("died by 60 months", None, "RR")


def test_counts_are_repeated_rows(frame):
    frame["n"] = 1 + frame.index % 3
    counted = by_48(frame, count="n", covariates=["age"])
    repeated = by_48(frame.loc[frame.index.repeat(frame.n)], covariates=["age"])
    assert numbers(counted["IC"]) == approx(numbers(repeated["IC"]))


def test_copies_in_one_cluster_add_no_information(frame):
    doubled = pd.concat([frame, frame]).reset_index()
    clustered = by_48(doubled, cluster="index", interval="delta")
    assert numbers(clustered["IC"]) == approx(numbers(by_48(frame, interval="delta")["IC"]))


def test_two_dates_count_in_days(frame):
    frame["start"] = pd.Timestamp("2020-01-01")
    frame["end"] = frame.start + pd.to_timedelta(frame.months, "D")
    dated = by_48(frame, time=None, dates=["start", "end"])
    assert numbers(dated["IC"]) == approx(numbers(by_48(frame)["IC"]))
    assert dated.names.outcome.endswith("by 48 days")


@pytest.mark.parametrize("interval", ["bootstrap", "bca", "mover", "profile"])
def test_other_intervals_are_close_to_the_delta_methods(frame, interval):
    delta = by_48(frame, covariates=["age"], interval="delta")["IC"]
    other = by_48(frame, covariates=["age"], interval=interval, resamples=1000)["IC"]
    assert [other.lower, other.upper] == approx([delta.lower, delta.upper], abs=0.4 * delta.se)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"at": 100}, "unknown among people with “A” and .*ends at"),
        ({"at": 0.5}, "no events by 0.5 months among people with"),
        *(({"at": at}, "one number above 0") for at in (0, -1, np.nan, "48", True, [12, 24])),
        ({"at": None, "model": "fixed-time"}, "Give the time"),
        ({"model": "cox"}, "cox model does not give risks"),
        ({"time": None}, "needs a column of follow-up time"),
        ({"entry": "age"}, "delayed entry"),
        ({"outcome": None, "time": None, "between": ["months", "age"]}, "interval-censored"),
        ({"strata": "age"}, "make it a covariate"),
        ({"robust": False}, "need robust errors"),
        ({"design": "case-control"}, "needs a cohort"),
        ({"outcome": "status"}, "which means censored"),
        ({"outcome": Exposure("status", exposed=1)}, "which means censored"),
    ],
)
def test_refusals(frame, options, message):
    with pytest.raises(InputError, match=message):
        by_48(frame, **options)


def test_warnings_come_only_when_they_apply(frame):
    (competing,) = by_48(frame, covariates=["age"]).warnings
    assert "competing event" in competing and "“status = 2”" in competing
    assert "Few remain at risk" in " ".join(by_48(frame, at=55).warnings)
    frame.loc[(frame.age > 66) & (frame.months > 10), ["months", "status"]] = 10, 0
    warnings = " ".join(by_48(frame, covariates=["age"], at=36).warnings)
    assert "Censoring clearly depends on “age”" in warnings


def test_small_studies_give_numbers_or_a_reason(frame):
    for seed in range(60):
        rows = frame.sample(30 + 2 * seed, random_state=seed)
        options = [{}, {"covariates": ["age"]}, {"a": Exposure("age", reference=55, exposed=65)}]
        try:
            result = by_48(rows, at=30, **options[seed % 3])
        except InputError:
            continue
        assert not any(value != value for key in result for value in numbers(result[key]))
