"""Rates and times to an event, against R, statsmodels and brute-force maximum likelihood."""

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from pytest import approx
from scipy import optimize, stats
from studies import METHODS, analysis_of_rows, numbers

from interaction_core import Exposure, InputError, analyze, analyze_counts
from interaction_core.fits.regression.survival.kaplan_meier import kaplan_meier
from interaction_core.fits.regression.survival.proportional_hazards import drift_p_value
from interaction_core.rows.roles import Roles

X = np.array([[1, 0, 0, 0], [1, 1, 0, 0], [1, 0, 1, 0], [1, 1, 1, 1.0]])
PERSON_TIME = np.array([1200.5, 800, 950, 410.25])
TIME_MODELS = ["cox", "exponential", "weibull", "gompertz"]


@pytest.mark.parametrize(
    ("options", "expected"),
    [  # A:B and its standard error from R's coxph; robust variances times G / (G - 1)
        (
            {"entry": "start", "covariates": ["bmi"], "strata": "education"},
            (0.13650067, 0.26749677),
        ),
        ({"covariates": ["bmi"], "ties": "breslow"}, (0.17096983, 0.26659950)),
        ({"entry": "start", "weights": "bmi"}, (0.14381897, 0.27246774)),
        ({"strata": "exercise", "cluster": "cigarettes"}, (0.16120608, 0.34967121)),
    ],
)
def test_cox_matches_r(nhefs, options, expected):
    frame = nhefs.assign(start=np.minimum(nhefs.id % 30, nhefs.months - 1))
    result = analyze(frame, "died", "A", "B", time="months", interval="delta", **options)
    assert (result["product"].estimate, result["product"].se) == approx(expected, abs=1e-5)
    assert result.ratio == "HR" and result["IC"].estimate is None and "hazard" in result["IC"].note


def test_proportional_hazards_test_matches_cox_zph(nhefs):
    regression = analysis_of_rows(
        nhefs, Roles("died", "A", "B", time="months"), "cox"
    ).fit.regression
    p = drift_p_value(
        regression.likelihood,
        regression.maximum.parameters,
        3,
        nhefs.months.to_numpy(),
        np.ones(1629),
    )
    assert p == approx(0.63400230, abs=1e-5)


def simulated(seed, n, shape=1.0):
    rng = np.random.default_rng(seed)
    frame = pd.DataFrame({"A": np.arange(n) % 2, "B": np.arange(n) // 2 % 2})
    rate = 0.3 * np.exp(0.4 * frame.A + 0.6 * frame.B)
    event = (rng.exponential(size=n) / rate) ** np.where(frame.A, shape, 1)
    visits = np.cumsum(rng.uniform(0.3, 1.5, (n, 3)), axis=1).round(1)
    left = np.where(visits < event.to_numpy()[:, None], visits, 0).max(axis=1)
    right = np.where(visits >= event.to_numpy()[:, None], visits, np.inf).min(axis=1)
    exact = np.arange(n) % 7 == 0
    return frame.assign(
        time=event,
        died=1,
        left=np.where(exact, event, left),
        right=np.where(exact, event, right),
        start=np.where(exact, event, left) * rng.choice([0, 0.5], n),
    )


@pytest.mark.parametrize("model", ["cox", "weibull"])
def test_crossing_hazards_are_warned_of(model):
    warned = [
        any(
            "not proportional" in w
            for w in analyze(
                simulated(1, 600, shape), "died", "A", "B", time="time", model=model
            ).warnings
        )
        for shape in (1.0, 2.5)
    ]
    assert warned == [False, True]


def test_censoring_before_the_first_event_changes_no_robust_error(nhefs):
    early = nhefs.iloc[:3].assign(months=0.5, died=0)
    before, after = (
        analyze(f, "died", "A", "B", time="months", robust=True)["product"]
        for f in (nhefs, pd.concat([early, nhefs]))
    )
    assert after.se == approx(before.se, rel=1e-5)


@pytest.mark.parametrize("model", TIME_MODELS)
def test_grouped_rows_give_what_people_do(nhefs, model):
    grouped = nhefs.value_counts(["died", "A", "B", "months"]).reset_index()
    options = {"time": "months", "model": model, "robust": True}
    assert numbers(analyze(grouped, "died", "A", "B", count="count", **options)["RERI"]) == approx(
        numbers(analyze(nhefs, "died", "A", "B", **options)["RERI"]), rel=1e-4
    )


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("entry", [None, "start"])
def test_interval_censored_cox_is_the_brute_force_maximum(seed, entry):
    frame = simulated(seed, 48)
    left, right = frame.left.to_numpy()[:, None], frame.right.to_numpy()[:, None]
    start = frame.start.to_numpy()[:, None] * (entry is not None)
    times = np.unique(
        np.r_[left.ravel(), right[np.isfinite(right)], start.ravel()]
    )  # a jump at every time
    exact, event = (left == right).ravel(), np.isfinite(right).ravel()
    survived = (times > start) & (times <= left)
    within = np.where(left == right, times == left, (times > left) & (times <= right))
    x = X[frame.A + 2 * frame.B, 1:]

    def loss(parameters):
        risk, jumps = np.exp(x @ parameters[:3]), parameters[3:]
        hazard = np.maximum(risk * (within @ jumps), 1e-300)[event]
        return (
            risk @ (survived @ jumps)
            - np.log(np.where(exact[event], hazard, -np.expm1(-hazard))).sum()
        )

    bounds = [(None, None)] * 3 + [(1e-10, None)] * len(times)
    best = optimize.minimize(
        loss,
        np.r_[0, 0, 0, np.full(len(times), 0.02)],
        bounds=bounds,
        options={"ftol": 1e-15, "maxfun": 10**6},
    )
    regression = analysis_of_rows(
        frame, Roles(None, "A", "B", entry=entry, between=("left", "right")), "cox"
    ).fit.regression
    assert -regression.maximum.value == approx(best.fun, abs=1e-3)
    assert regression.maximum.parameters[:2] == approx(best.x[:2], abs=0.02)


def test_exact_intervals_give_breslows_cox_model(nhefs):
    frame = nhefs.assign(right=nhefs.months.where(nhefs.died == 1))
    options = {"covariates": ["bmi"], "strata": "exercise", "cluster": "cigarettes"}
    bracketed = analyze(frame, a="A", b="B", between=["months", "right"], **options)
    assert numbers(bracketed["RERI"]) == approx(
        numbers(analyze(frame, "died", "A", "B", time="months", ties="breslow", **options)["RERI"]),
        rel=1e-4,
    )


@pytest.mark.parametrize("model", TIME_MODELS[1:])
def test_parametric_models_with_every_kind_of_row(model):
    frame = simulated(5, 300)
    x, exact, left, right = (
        X[frame.A + 2 * frame.B],
        frame.left == frame.right,
        frame.left,
        frame.right.clip(upper=200),
    )
    cumulative, hazard = {
        "exponential": (lambda t, s: t, lambda t, s: 1 + 0 * t),
        "weibull": (lambda t, s: t**s, lambda t, s: s * t ** (s - 1)),
        "gompertz": (
            lambda t, s: np.expm1((s - 0.9) * t) / (s - 0.9),
            lambda t, s: np.exp((s - 0.9) * t),
        ),
    }[model]

    def loss(p):
        def survival(t):
            return np.exp(-np.exp(x @ p[:4]) * cumulative(t, p[4]))

        later = np.where(np.isinf(frame.right), 0, survival(right))
        chance = np.where(
            exact,
            np.exp(x @ p[:4]) * hazard(left + ~exact, p[4]) * survival(left),
            survival(left) - later,
        )
        return (
            -np.log(chance / survival(frame.start)).sum()
            + (model == "exponential") * (p[4] - 1) ** 2
        )

    with np.errstate(all="ignore"):
        best = optimize.minimize(
            loss,
            [-1, 0.4, 0.6, 0, 1],
            method="Nelder-Mead",
            options={"xatol": 1e-5, "fatol": 1e-8, "maxfev": 3000},
        )
        se = np.sqrt(np.linalg.inv(sm.tools.numdiff.approx_hess(best.x, loss))[3, 3])
    product = analyze(frame, a="A", b="B", between=["left", "right"], entry="start", model=model)[
        "product"
    ]
    assert (product.estimate, product.se) == approx((best.x[3], se), abs=1e-3)


@pytest.mark.parametrize(
    "roles", [{"outcome": "died", "time": "time"}, {"between": ["left", "right"]}]
)
@pytest.mark.parametrize("model", TIME_MODELS)
@pytest.mark.slow
def test_the_bootstrap_is_about_as_wide_as_delta(model, roles):
    frame = simulated(2, 300)
    delta, bca = (
        analyze(frame, a="A", b="B", model=model, interval=m, resamples=150, level=0.8, **roles)[
            "product"
        ]
        for m in ("delta", "bca")
    )
    assert (
        bca.upper - bca.lower == approx(delta.upper - delta.lower, rel=0.3)
        and "gave no value" not in bca.note
    )


def test_many_levels_and_a_continuous_exposure(nhefs):
    a, b = (
        Exposure("exercise", reference="moderate", exposed="little"),
        Exposure("age", reference=40, exposed=50),
    )
    result = analyze(nhefs, "died", a, b, time="months")
    dummies = pd.get_dummies(nhefs.exercise, dtype=float)[["little", "much"]].to_numpy()
    steps = (nhefs[["age"]].to_numpy() - 40) / 10
    fit = sm.PHReg(
        nhefs.months, np.hstack([dummies, steps, dummies * steps]), nhefs.died, ties="efron"
    ).fit()
    assert [pair.estimates["product"].estimate for pair in result.by_level] == approx(
        fit.params[3:], abs=1e-5
    )


def test_kaplan_meier_matches_statsmodels(nhefs):
    study = analysis_of_rows(
        nhefs, Roles("died", "A", "B", time="months"), "cox"
    ).fit.regression.study
    both = nhefs.query("A == 1 and B == 1")
    expected = sm.SurvfuncRight(both.months, both.died)
    assert np.array(kaplan_meier(study)[3][1:-1]) == approx(
        np.column_stack([expected.surv_times, expected.surv_prob])
    )


def test_negative_binomial(nhefs):
    x = np.column_stack([X[nhefs.A + 2 * nhefs.B], nhefs.bmi / 10])
    fit = sm.NegativeBinomial(nhefs.cigarettes, x, exposure=nhefs.age).fit(method="newton", disp=0)
    result = analyze(
        nhefs, "cigarettes", "A", "B", covariates=["bmi"], time="age", model="negative-binomial"
    )
    assert (result["product"].estimate, result["product"].se) == approx(
        (fit.params.iloc[3], fit.bse.iloc[3]), abs=3e-4
    )
    flat, poisson = (
        analyze(nhefs, "died", "A", "B", model=m, robust=False, interval="delta")
        for m in ("negative-binomial", "poisson")
    )
    assert "no more than Poisson" in flat.warnings[0]
    assert numbers(flat["RERI"]) == approx(numbers(poisson["RERI"]), rel=1e-4)
    assert analyze(nhefs, "died", "A", "B", time="months", model="poisson").settings.robust


@pytest.mark.parametrize(
    "cases", [[12, 20, 31, 44], [3, 0, 5, 9], [12 * 10**8, 20 * 10**8, 31 * 10**8, 44 * 10**8]]
)
def test_rate_tables_profile_the_poisson_likelihood(cases):
    result, k = analyze_counts(cases, person_time=PERSON_TIME), np.array(cases)
    rates = k / PERSON_TIME
    assert result["IC"].estimate == approx(rates @ [1, -1, -1, 1]) and result.ratio == "IRR"
    assert result["PRISM"].estimate is None and "rates" in result["PRISM"].note
    for key in ("IC", "RERI"):
        for limit in (result[key].lower, result[key].upper):
            weights, total = (
                (np.array([1, -1, -1, 1]), limit)
                if key == "IC"
                else (np.array([1 - limit, -1, -1, 1]), 0)
            )
            # The Lagrange dual of the constrained Poisson likelihood, in closed form.
            room = -PERSON_TIME / weights
            dual = optimize.minimize_scalar(
                lambda m, w=weights, t=total: -2 * (k @ np.log1p(m * w / PERSON_TIME) - m * t),
                bounds=(room[room < 0].max(), room[room > 0].min()),
                options={"xatol": 1e-11},
            )
            assert -dual.fun == approx(stats.chi2.ppf(0.95, 1), abs=1e-3)


@pytest.mark.filterwarnings("ignore")
def test_rate_tables_match_a_poisson_glm_under_every_method():
    cases = [120, 200, 310, 440]
    fit = sm.GLM(cases, X, sm.families.Poisson(), exposure=PERSON_TIME).fit()
    delta = analyze_counts(cases, person_time=PERSON_TIME, interval="delta")
    assert numbers(delta["product"])[:3] == approx([fit.params[3], *fit.conf_int()[3]])
    assert delta["IC"].se == approx(np.sqrt(np.sum(cases / PERSON_TIME**2)))
    for interval in METHODS:
        assert numbers(analyze_counts(cases, person_time=PERSON_TIME, interval=interval)["IC"])[
            :3
        ] == approx(numbers(delta["IC"])[:3], abs=0.006)


@pytest.mark.parametrize(
    ("changes", "arguments", "message"),
    [
        ({"months": -1}, {}, "“months”, data row 3 has “-1”"),
        ({"bmi": 500}, {"entry": "bmi"}, "Data row .* no later than its entry"),
        (
            {"first_year_dead": 1},
            {"outcome": None, "time": None, "between": ["last_year_alive", "first_year_dead"]},
            "Data row 3 has “first_year_dead” before",
        ),
        ({"months": 0, "died": 1}, {"model": "weibull"}, "Data row 3 has an event at time 0"),
        (
            {"months": 0, "died": 1},
            {"model": "poisson"},
            "Data row 3 has events but no person-time",
        ),
        (
            {},
            {"outcome": "old death"},
            "no events of “old death” among people with “no A” and “no B”",
        ),
        ({}, {"model": "logistic"}, "cannot use those times"),
        ({}, {"model": "cox", "time": None}, "needs a column of follow-up"),
        ({}, {"ties": "exact"}, "efron or breslow"),
    ],
)
def test_bad_times_are_named(nhefs, changes, arguments, message):
    frame = nhefs.assign(**{"old death": nhefs.died * nhefs.B})
    for column, value in changes.items():
        frame.loc[2, column] = value
    with pytest.raises(InputError, match=message):
        analyze(frame, **{"outcome": "died", "a": "A", "b": "B", "time": "months", **arguments})


@pytest.mark.slow
def test_small_random_studies_give_a_result_or_a_message():
    results = 0
    for seed in range(64):
        frame = simulated(seed, 8 + seed % 5 * 8).assign(
            x=lambda f: np.sin(f.index), died=lambda f: (f.time < 2) * 1
        )
        roles = (
            {"between": ["left", "right"]} if seed // 4 % 2 else {"outcome": "died", "time": "time"}
        )
        try:
            result = analyze(
                frame,
                a="A",
                b="B",
                covariates=["x"],
                model=TIME_MODELS[seed % 4],
                entry="start" if seed % 3 else None,
                **roles,
            )
        except InputError:
            continue
        results += 1
        assert not np.isnan(
            [v for key in result for v in numbers(result[key]) if v is not None]
        ).any(), seed
    assert results > 35


def test_rows_of_person_time_are_averaged_over_person_time():
    cases = np.array([10.0, 20, 30, 50])
    young = pd.DataFrame({"A": X[:, 1], "B": X[:, 2], "y": cases, "t": PERSON_TIME, "old": 0})
    table = analyze_counts(cases, person_time=PERSON_TIME, interval="delta")
    rows = analyze(young, "y", "A", "B", time="t", model="poisson", interval="delta")
    for key in ("IC", "RERI", "pAI_a", "pAI_b"):
        assert numbers(rows[key]) == approx(numbers(table[key]))
    old = young.assign(t=PERSON_TIME / 4, old=1)  # a fifth of the time, at four times the rate
    both = pd.concat([young, old])
    adjusted = analyze(both, "y", "A", "B", covariates=["old"], time="t", model="poisson")
    assert adjusted["IC"].estimate == approx(table["IC"].estimate * (0.8 + 0.2 * 4))
    with pytest.raises(InputError, match="only 4 rows"):
        analyze(young, "y", "A", "B", time="t", model="poisson", robust=True)


def test_splitting_follow_up_into_rows_changes_no_share(nhefs):
    whole = nhefs.assign(start=0.0)
    older = whole[whole.B == 1]
    halves = older.assign(months=older.months / 2, died=0), older.assign(start=older.months / 2)
    split = pd.concat([whole[whole.B == 0], *halves])
    first, second = (
        analyze(frame, "died", "A", "B", time="months", entry="start") for frame in (whole, split)
    )
    assert second["pAI_a"].estimate == approx(first["pAI_a"].estimate)


def test_a_competing_event_is_censored_and_not_left_out(nhefs):
    frame = nhefs.assign(status=nhefs.died * (1 + nhefs.id % 2))
    event = Exposure("status", reference=0, exposed=1, categorical=True)
    found = analyze(frame, event, "A", "B", time="months")
    x = np.column_stack([frame.A, frame.B, frame.A * frame.B])
    expected = sm.PHReg(frame.months, x, frame.status == 1, ties="efron").fit().params[2]
    assert found["product"].estimate == approx(expected, abs=1e-5)
    assert "counts as censored" in found.warnings[0]


def test_a_shift_within_each_stratum_changes_no_cox_fit(nhefs):
    shifted = nhefs.assign(age=nhefs.age + 1000 * (nhefs.id % 3))
    first, second = (
        analyze(
            frame.assign(site=nhefs.id % 3),
            *("died", "A", "B"),
            covariates=["age"],
            time="months",
            strata="site",
        )["RERI"]
        for frame in (nhefs, shifted)
    )
    assert numbers(second) == approx(numbers(first), rel=1e-4)
