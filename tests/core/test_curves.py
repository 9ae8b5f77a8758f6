"""Restricted cubic splines. Their values are held against R in datasets/reference."""

import numpy as np
import pandas as pd
import pytest
import statsmodels.formula.api as smf
from pytest import approx
from scipy import stats
from studies import analysis_of_rows, numbers

from interaction_core import Exposure, InputError, analyze
from interaction_core.basics.models import MODELS
from interaction_core.questions.continuous import interaction_curves
from interaction_core.rows.prepare import prepare
from interaction_core.rows.roles import Roles

KNOTS = (20.0, 25.0, 31.0)
BMI = Exposure("bmi", reference=22, exposed=30, knots=KNOTS)


def bend(x):
    """The one term that a restricted cubic spline with three knots adds to a straight line."""
    first, second, third = (np.maximum(x - knot, 0) ** 3 for knot in KNOTS)
    return (first - second * 11 / 6 + third * 5 / 6) / 121


def knots_of(frame, exposure, **roles):
    return prepare(frame, Roles("died", "A", exposure, **roles), MODELS["logistic"]).b.knots


def test_knots_go_at_quantiles_of_the_people_analysed(nhefs):
    frame = nhefs.assign(n=1 + nhefs.B * 2)
    kept = frame.dropna(subset=["bmi", "cholesterol"])
    found = knots_of(frame, Exposure("bmi", knots=4), covariates=("cholesterol",), count="n")
    assert found == approx(np.quantile(kept.bmi.repeat(kept.n), [0.05, 0.35, 0.65, 0.95]))


def test_the_places_of_the_knots_give_the_same_result(nhefs):
    by_number = Exposure("bmi", knots=5)
    by_place = Exposure("bmi", knots=np.array(knots_of(nhefs, by_number)))
    assert analyze(nhefs, "died", "A", by_number) == analyze(nhefs, "died", "A", by_place)


def test_knots_stay_apart_when_most_people_share_a_value(nhefs):
    frame = nhefs.assign(excess=(nhefs.cigarettes - 20).clip(0))
    assert np.diff(knots_of(frame, Exposure("excess", knots=4))).min() > 0


@pytest.mark.parametrize(
    ("exposure", "message"),
    [
        (Exposure("bmi", knots=2), "whole number of knots from 3 to 7"),
        (Exposure("bmi", knots=True), "whole number of knots"),
        (Exposure("bmi", knots="four"), "whole number of knots"),
        (Exposure("bmi", knots=[20, 30]), "at least 3 places"),
        (Exposure("bmi", knots=[20, np.nan, 30]), "must be a number"),
        (Exposure("bmi", knots=[20, 20, 30]), "at the same place"),
        (Exposure("bmi", knots=[30, 20, 25]), "from the lowest to the highest"),
        (Exposure("bmi", knots=[20, 25, 90]), "knot at 90 is outside the data"),
        (Exposure("bmi", knots=3, cut=25), "a cut point or knots"),
        (Exposure("exercise", knots=3), "used as categories"),
        (Exposure("few", knots=4), "only 4 different values"),
        (Exposure("B", knots=3), "only 2 different values"),
    ],
)
def test_bad_knots_are_explained(nhefs, exposure, message):
    frame = nhefs.assign(few=nhefs.age % 4)
    with pytest.raises(InputError, match=message):
        analyze(frame, "died", "A", exposure)
    with pytest.raises(InputError, match=message):
        analyze(frame, "died", "A", Exposure("age"), covariates=[exposure])


def test_a_group_that_lies_beyond_the_knots_is_explained(nhefs):
    frame = nhefs.assign(A=nhefs.A * (nhefs.bmi > 31))
    with pytest.raises(InputError, match="fewer knots"):
        analyze(frame, "died", "A", BMI)


def test_coefficients_compare_each_knot_with_the_first(nhefs):
    frame = nhefs.assign(bend=bend(nhefs.bmi))
    fit = smf.logit("died ~ A * B + bmi + bend", frame).fit(disp=0)
    result = analyze(nhefs, "died", "A", "B", covariates=[BMI], model="logistic")
    expected = fit.t_test(f"11 * bmi + {bend(31.0)} * bend")
    found = result.coefficients["bmi = 31"]
    assert (found.estimate, found.se) == approx((expected.effect[0], expected.sd[0, 0]), rel=1e-5)
    assert result.adjusted_for == ("bmi (restricted cubic spline with knots at 20, 25 and 31)",)


def test_a_total_effect_is_averaged_over_the_curve(nhefs):
    frame = nhefs.dropna(subset="bmi").assign(bend=lambda rows: bend(rows.bmi))
    fit = smf.logit("died ~ A * (bmi + bend)", frame).fit(disp=0)

    def effect(bmi):
        rows = pd.DataFrame({"bmi": bmi, "bend": bend(bmi)})
        without, with_a = (np.exp(fit.predict(rows.assign(A=a), which="linear")) for a in (0, 1))
        return np.mean(with_a - without)

    share = analyze(frame, "died", "A", BMI, model="logistic")["pAI_a"]
    assert share.estimate == approx(1 - effect(np.array([22.0])) / effect(frame.bmi), rel=1e-3)


def test_the_profile_of_a_ratio_follows_the_curve(nhefs):
    frame = nhefs.dropna(subset="bmi")
    result = analyze(frame, "died", "A", BMI, model="logistic", interval="profile")
    # The two new terms are 0 at 22, and the second is 0 at 30 too, so A:t is the product term.
    t = (frame.bmi - 22) / 8
    frame = frame.assign(t=t, u=bend(frame.bmi) - bend(22.0) - t * (bend(30.0) - bend(22.0)))
    full = smf.logit("died ~ A * (t + u)", frame).fit(disp=0)
    a, b, product = full.params[["A", "t", "A:t"]]
    reri = np.exp(a + b + product) - np.exp(a) - np.exp(b) + 1
    assert (result["RERI"].estimate, result["RERI"].method) == (approx(reri), "profile")
    assert result["RERI"].lower < reri < result["RERI"].upper


@pytest.mark.parametrize("exposures", [("A", BMI), (BMI, "A")])
def test_a_curve_without_covariates_is_standardised_by_default(nhefs, exposures):
    assert analyze(nhefs, "died", *exposures).settings.model == "standardised"


def test_the_standardised_overall_test_has_a_degree_for_each_spline_term(nhefs):
    test = analyze(nhefs, "died", "A", Exposure("bmi", knots=4), covariates="age").overall_test
    assert (test.df, test.p_value) == (3, approx(stats.chi2.sf(test.statistic, 3)))


@pytest.mark.parametrize(("model", "key"), [("standardised", "IC"), ("cox", "RERI")])
def test_each_point_of_the_plot_is_the_analysis_at_that_value(nhefs, model, key):
    time = "months" if model == "cox" else None
    analysis = analysis_of_rows(nhefs, Roles("died", BMI, "A", ("age",), time=time), model)
    (curve,) = interaction_curves(analysis)
    value, point = curve.points[2]
    moved = Exposure("bmi", reference=22, exposed=value, knots=KNOTS)
    again = analyze(nhefs, "died", moved, "A", covariates="age", time=time, interval="delta")
    assert numbers(point) == approx(numbers(again[key]))
    assert (dict(curve.points)[22].estimate, dict(curve.points)[30]) == (0, analysis[key])


def confounded(seed, bend, confounding):
    rng = np.random.default_rng(seed)
    z = rng.normal(size=2000)
    a, b = rng.logistic(size=(2, 2000)) < confounding * (z**2 - 1)
    return pd.DataFrame({"a": a, "b": b, "z": z, "y": rng.logistic(size=2000) < bend * z**2 - 2})


def curvature_warnings(frame, covariate="z"):
    result = analyze(frame, "y", "a", "b", covariates=[covariate], interval="delta")
    return [warning for warning in result.warnings if "clearly curved" in warning]


def test_a_curved_confounder_gets_a_warning_that_a_curve_removes():
    frame = confounded(0, 0.5, 0.7)
    assert "“z”" in curvature_warnings(frame)[0]
    assert not curvature_warnings(frame, Exposure("z", knots=4))


def test_a_straight_covariate_seldom_gets_a_warning():
    assert sum(len(curvature_warnings(confounded(seed, 0, 0.7))) for seed in range(30)) <= 1


def test_a_curve_that_moves_no_effect_gets_no_warning():
    z = np.repeat(np.linspace(-2, 2, 200), 4)
    y = z**2 + np.random.default_rng(0).normal(size=800)
    frame = pd.DataFrame({"a": [0, 1] * 400, "b": [0, 0, 1, 1] * 200, "z": z, "y": y})
    assert not analyze(frame, "y", "a", "b", covariates="z", model="linear").warnings
