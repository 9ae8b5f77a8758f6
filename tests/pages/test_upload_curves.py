"""Curves and shares at covariate values on the upload page."""

from driving import metrics, run, text
from studies import NHEFS
from uploading import applied, choose, uploaded

CHOICES = {"outcome": "died", "a": "sex", "a.sex.exposed": "male", "b": "bmi"}


def nhefs_page(**choices):
    page = uploaded("nhefs.csv", NHEFS.read_bytes())
    return choose(page, **CHOICES, **{"b.bmi.use": "continuous"} | choices)


def pressed(app, words):
    next(button for button in app.button if words in button.label).click()
    return run(app)


def test_a_curve_is_offered_and_can_be_undone():
    app = choose(nhefs_page(), b="age", **{"b.age.use": "continuous"})
    straight = metrics(app)
    assert metrics(pressed(app, "Fit a curve")) != straight
    assert app.session_state["upload.model.yes/no.cohort"] == "standardised"
    assert not any("clearly curved" in warning.value for warning in app.warning)
    assert metrics(pressed(app, "Go back to a straight line")) == straight


def test_a_curve_is_dropped_while_its_column_is_cut():
    app = choose(nhefs_page(curved=["bmi"]), **{"b.bmi.use": "cut"})
    assert metrics(app) and "upload.curved_shown" not in [box.key for box in app.multiselect]


def test_curves_and_covariate_values_are_saved(saved):
    plain = metrics(nhefs_page(covariates=["age"]))
    without = saved[-1]
    held = {"shares_at": {"age": 60.0}, "curved": ["age", "bmi"], "knots": 3}
    first = nhefs_page(covariates=["age"], **held)
    again = applied(uploaded("nhefs.csv", NHEFS.read_bytes()), saved[-1])
    assert (metrics(again), text(again)) == (metrics(first), text(first))
    assert {key: again.session_state[f"upload.{key}"] for key in held} == held
    assert metrics(applied(again, without)) == plain != metrics(first)
    assert again.session_state["upload.shares_at"] is None
