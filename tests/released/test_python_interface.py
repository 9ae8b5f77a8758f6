"""The Python interface as it has been released, which every later release must keep.

Add to these lists when something new is released. Never change or remove an entry.
"""

import inspect
import io
from dataclasses import fields

import pytest
from studies import UTRECHT

import interaction_core as core

REQUIRED = inspect.Parameter.empty
OPTIONS = {
    "design": "cohort",
    "model": None,
    "interval": "auto",
    "level": 0.95,
    "resamples": 10_000,
    "seed": 1,
    "robust": None,
    "prevalence": None,
}
COLUMNS = ("count", "weights", "cluster", "strata", "time", "entry", "between")

# For each callable: the arguments that may be given by position, and those given by name.
SIGNATURES = {
    "analyze_counts": (
        {"cases": REQUIRED, "totals": None},
        {"noncases": None, "person_time": None, **OPTIONS},
    ),
    "analyze": (
        {"frame": REQUIRED, "outcome": None, "a": None, "b": None},
        {"covariates": (), **dict.fromkeys(COLUMNS), "ties": "efron", **OPTIONS}
        | {"totals": None, "noncases": None, "dates": None, "covariate_effects": "auto"}
        | dict.fromkeys(("survey_strata", "subset", "imputation", "at", "shares_at")),
    ),
    "analyze_coefficients": (
        {"coefficients": REQUIRED, "covariance": None},
        {"ratio": "OR", "prevalence": None, "baseline_risk": None}
        | {"interval": "auto", "level": 0.95, "form": "product"},
    ),
    "analyze_subgroups": (
        {},
        dict.fromkeys(
            ("treated_cases", "treated_totals", "control_cases", "control_totals"), REQUIRED
        )
        | {"names": None, "desirable": False, "interval": "auto", "level": 0.95},
    ),
    "analyze_three": (
        dict.fromkeys(("frame", "outcome", "a", "b", "c"), REQUIRED),
        {name: default for name, default in OPTIONS.items() if name != "prevalence"}
        | {"covariates": (), "covariate_effects": "auto", "columns": REQUIRED},
    ),
    "e_value": ({"result": REQUIRED, "exposure": "a"}, {}),
    "read_table": (
        {"source": REQUIRED},
        {"sheet": None, "encoding": None, "decimal": None, "date_order": None},
    ),
    "Exposure": (
        {"column": REQUIRED},
        {"reference": None, "exposed": None, "cut": None, "below": False, "categorical": False}
        | {"knots": None},
    ),
    "Table": ({"frame": REQUIRED, "notes": REQUIRED, "sheets": ()}, {}),
    "Estimate": (
        dict.fromkeys(("estimate", "se", "lower", "upper", "p_value", "method"), REQUIRED)
        | {"note": ""},
        {},
    ),
}

CORNERS = ("00", "10", "01", "11")
EFFECTS = ("a_without_b", "a_with_b", "b_without_a", "b_with_a")
KEYS = {
    *("IC", "RERI", "AP", "S", "PRISM", "product"),
    *(f"risk_{corner}" for corner in CORNERS),
    *(f"ratio_{name}" for name in (*CORNERS[1:], *EFFECTS)),
    *(f"difference_{name}" for name in EFFECTS),
    *("share_a", "share_b", "share_interaction", "pAI_a", "pAI_b"),
    *(f"peril_ratio_{corner}" for corner in CORNERS[1:]),
}
FROM_RISKS = {"RERI_risk", "AP_risk", "S_risk"}
RATES = {f"rate_{corner}" for corner in CORNERS}
MEANS = {f"mean_{corner}" for corner in CORNERS}

# For each model: its ratio, the keys that it adds, and how to fit it to the NHEFS data.
DIED, TIMED = {"outcome": "died"}, {"outcome": "died", "time": "months"}
MODELS = {
    "linear-binomial": ("RR", set(), DIED),
    "log-binomial": ("RR", set(), DIED),
    "complementary-log": ("RR", set(), DIED),
    "probit": ("RR", set(), DIED),
    "complementary-log-log": ("RR", set(), DIED),
    "modified-poisson": ("RR", set(), DIED),
    "linear-poisson": ("RR", set(), DIED),
    "least-squares": ("RR", set(), DIED),
    "standardised": ("RR", set(), DIED),
    "logistic": ("OR", FROM_RISKS, DIED),
    "linear-odds": ("OR", FROM_RISKS, DIED),
    "linear": (None, MEANS, {"outcome": "bmi"}),
    "poisson": ("IRR", RATES, TIMED),
    "negative-binomial": ("IRR", RATES, {"outcome": "cigarettes"}),
    "cox": ("HR", set(), TIMED),
    "exponential": ("HR", set(), TIMED),
    "weibull": ("HR", set(), TIMED),
    "gompertz": ("HR", set(), TIMED),
    "fixed-time": ("RR", set(), TIMED | {"at": 96}),
}


def test_the_public_names():
    assert {*SIGNATURES, "Result", "InputError"} <= set(core.__all__)
    assert issubclass(core.InputError, ValueError)


@pytest.mark.parametrize("name", SIGNATURES)
def test_arguments_keep_their_names_places_and_defaults(name):
    positional, named = SIGNATURES[name]
    now = inspect.signature(getattr(core, name)).parameters
    by_position = [key for key, item in now.items() if item.kind is item.POSITIONAL_OR_KEYWORD]
    assert by_position[: len(positional)] == list(positional)
    assert {key: now[key].default for key in positional | named} == positional | named
    assert all(
        now[key].default is not REQUIRED for key in now.keys() - positional.keys() - named.keys()
    )


@pytest.mark.parametrize("model", MODELS)
def test_each_model_keeps_its_name_ratio_and_keys(model, nhefs):
    ratio, added, columns = MODELS[model]
    result = core.analyze(
        nhefs, a="A", b="B", covariates=["exercise"], model=model, interval="delta", **columns
    )
    assert (result.ratio, result.settings.model) == (ratio, model)
    assert KEYS | added <= set(result)


def test_tables_and_published_estimates_keep_their_keys():
    assert KEYS.issubset(core.analyze_counts(*UTRECHT))
    assert (KEYS | RATES).issubset(core.analyze_counts(UTRECHT[0], person_time=UTRECHT[1]))
    assert (KEYS | FROM_RISKS).issubset(core.analyze_coefficients([0.04, 1.33, 0.49]))


@pytest.mark.parametrize("interval", ["profile", "fieller", "mover", "delta", "bootstrap", "bca"])
def test_an_interval_method_asked_for_by_name_is_the_one_used(interval):
    assert core.analyze_counts(*UTRECHT, interval=interval)["RERI"].method == interval


def test_a_result_keeps_its_attributes(nhefs):
    exercise = core.Exposure("exercise", reference="moderate", exposed="little")
    result = core.analyze(nhefs, "died", exercise, "B")
    attributes = {
        "overall_test": {"statistic", "df", "p_value", "method", "scale", "note"},
        "counts": {"cases", "noncases", "totals"},
        "names": {"a", "b", "outcome", "not_a", "not_b"},
        "settings": {*OPTIONS, "ties"},
    }
    for name, expected in attributes.items():
        assert expected <= set(dir(getattr(result, name)))
    assert {"a", "b", "estimates"} <= set(dir(result.by_level[0]))
    assert [field.name for field in fields(core.Result)][1:8] == [
        *("ratio", "overall_test", "warnings", "settings", "names", "counts", "by_level")
    ]
    assert {"n", "coefficients", "adjusted_for"} <= set(dir(result))
    assert isinstance(result.warnings, tuple)
    frame = result.to_frame()
    assert frame.index.name == "key" and list(frame)[:7] == list(SIGNATURES["Estimate"][0])


def test_a_table_keeps_its_attributes():
    table = core.read_table(io.BytesIO(b"a;b\n1;2\n"))
    assert (table.frame.to_dict("list"), table.sheets) == ({"a": [1], "b": [2]}, ())
    assert isinstance(table.notes, tuple)


def test_three_exposures_keep_their_keys_and_attributes(nhefs):
    heavy = core.Exposure("cigarettes", cut=20)
    result = core.analyze_three(nhefs, "died", "A", "B", heavy, weights="bmi", cluster="id")
    assert {"IC3", "RERI3", "PRISM3", "RERI_total", "IC_without_c", "IC_with_c"} <= set(result)
    assert {"RERI_without_c", "RERI_with_c", "risk_000", "risk_101", "ratio_101"} <= set(result)
    attributes = {"ratio", "warnings", "settings", "names", "counts", "n", "adjusted_for"}
    assert attributes <= set(dir(result)) and result.to_frame().index.name == "key"


def test_an_e_value_keeps_its_attributes():
    assert {"estimate", "limit"} <= set(dir(core.e_value(core.analyze_counts(*UTRECHT))))
