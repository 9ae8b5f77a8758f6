import json
import re

import pytest
from driving import (
    address,
    cards,
    click,
    component_data,
    errors,
    figures,
    metrics,
    open_page,
    run,
    text,
    unfold,
)
from studies import LINKS, METHODS, random_tables

from interaction_lab.results.view import FOLDS

HAMMOND = {"cases": "6,25,7,30", "totals": "53109,20653,12816,4984"}
UTRECHT = {"cases": "79,100,153,278", "totals": "1810,681,1385,1021"}


def grid(app):
    return component_data(app, "count_grid")


def cells(app):
    return [cell["text"] for cell in grid(app)["cells"]]


def enter(app, texts, pasted=False):
    """Report edits as the grid does. `texts` maps cells, numbered along the rows, to their text."""
    data = grid(app)
    edits = [
        {"number": data["applied"] + n, "cell": cell, "text": typed, "pasted": pasted}
        for n, (cell, typed) in enumerate(texts.items(), 1)
    ]
    app.session_state["count_grid"] = {"report": {"session": data["session"], "edits": edits}}
    return run(app)


def switch(app, name, value):
    prefix = f"calculator.switch.{name}."
    return run(next(w for w in app.button_group if w.key.startswith(prefix)).set_value(value))


def test_opens_filled_in_with_its_state_in_the_address():
    app = open_page("calculator")
    assert (metrics(app)["IC"], metrics(app)["RERI"]) == ("438", "38.7")
    assert "95% CI 235 to 685 higher" in text(app) and "reconstruction" in text(app)
    assert address(app).items() >= HAMMOND.items()


def test_the_documented_link_opens_whole():
    query = {
        **HAMMOND,
        "design": "cohort",
        "model": "linear-binomial",
        "interval": "delta",
        "a": "Smoking",
        "b": "Asbestos",
    }
    app = open_page("calculator", **query)
    assert "both exposures (Smoking and Asbestos)" in text(app) and "214 to 661" in text(app)
    assert address(app).items() >= query.items()


def test_every_setting_survives_a_round_trip():
    query = {
        "cases": "3,6,8,225",
        "noncases": "20,12,18,166",
        "design": "case-control",
        "model": "logistic",
        "interval": "bca",
        "level": "0.9",
        "resamples": "2000",
        "seed": "42",
        "a": "a & b",
        "b": "",
        "outcome": "x=1",
    }
    app = open_page("calculator", **query)
    assert address(app) == query
    assert "seed 42" in text(app) and "IC" not in metrics(app)


def test_an_edit_updates_the_result_and_the_address():
    app = enter(open_page("calculator"), {6: "60"})
    assert metrics(app)["IC"] == "10.4"  # 60/4984 - 25/20653 - 7/12816 + 6/53109
    assert address(app)["cases"] == "6,25,7,60"
    assert "reconstruction" not in text(app)


def test_switching_an_example_to_noncases_keeps_its_people():
    app = switch(open_page("calculator"), "column", "noncases")
    assert address(app)["noncases"] == "53103,20628,12809,4954" and metrics(app)["IC"] == "438"


def test_an_example_is_one_click_away():
    app = switch(open_page("calculator"), "example", "oral_cancer")
    assert address(app)["noncases"] == "20,12,18,166" and address(app)["model"] == "logistic"
    assert "RERI, is 3.74" in text(app)


@pytest.mark.parametrize(
    ("value", "cause"),
    [
        ("-3", "negative"),
        ("2.5", "whole"),
        ("", "blank"),
        ("1e20", "too large"),
        ("5000", "more cases"),
        ("3O", "not a number"),
        ("1/2/3", "not a number"),
        ("120%", "above 100"),
    ],
)
def test_a_bad_count_is_named_and_stays(value, cause):
    app = enter(open_page("calculator"), {6: value})
    assert "“Both”" in errors(app) and cause in errors(app)
    assert cells(app)[6] == value and not metrics(app)


@pytest.mark.parametrize(
    ("query", "cause"),
    [
        ({**HAMMOND, "cases": "6,x,7,30"}, "“x” is not a number"),
        ({**HAMMOND, "cases": "6,25,7"}, "needs 4 numbers"),
        ({**HAMMOND, "cases": "6,nan,7,30"}, "not a number"),
        ({"cases": "6,25,7,30"}, "exactly one"),
        ({**HAMMOND, "noncases": "1,2,3,4"}, "exactly one"),
        ({**HAMMOND, "design": "case_control"}, "design is “case_control”"),
        ({**HAMMOND, "model": "cox"}, "model is “cox”"),
        ({**HAMMOND, "design": "case-control", "model": "log-binomial"}, "needs a cohort"),
        ({**HAMMOND, "level": "95"}, "level=0.95"),
        ({**HAMMOND, "interval": "bca", "seed": "1e30"}, "seed"),
        ({**HAMMOND, "a": "x" * 500}, "longer than"),
    ],
)
def test_a_malformed_link_gives_a_message_and_no_number(query, cause):
    app = open_page("calculator", **query)
    assert cause in errors(app) and not metrics(app)
    assert not metrics(run(app))


def test_a_malformed_link_can_be_mended():
    app = open_page("calculator", **{**HAMMOND, "cases": "6,x,7,30"})
    assert metrics(enter(app, {2: "25"}))["IC"] == "438"


def test_recoding_rewords_the_names():
    app = open_page(
        "calculator", cases="20,10,50,25", totals="100,101,102,103", a="drug", b="smoking"
    )
    app = click(app, "Recode")
    assert [address(app)[name] for name in ("cases", "totals", "a", "b")] == [
        "10,20,25,50",
        "101,100,103,102",
        "no drug",
        "smoking",
    ]
    assert cells(app) == ["10", "101", "20", "100", "25", "103", "50", "102"]
    assert not app.warning
    assert "(smoking and no drug)" in text(app) and "no drug only" not in text(app)


@pytest.mark.parametrize(
    ("cases", "verdict"),
    [
        ("100,200,200,500", "The joint effect is more than additive."),
        ("300,100,100,25", "less than the sum of the two. Adding the two effects would give an"),
        ("300,250,250,50", "the joint reduction is more than the sum"),
        ("300,250,250,400", "lower with each exposure alone, but not with both"),
        ("200,100,400,500", "one of the exposures alone. With both, it is higher"),
    ],
)
def test_the_verdict_follows_the_direction_of_the_effects(cases, verdict):
    assert verdict in text(open_page("calculator", cases=cases, totals="1000,1000,1000,1000"))


def test_a_prism_at_odds_with_the_answer_is_explained():
    app = open_page("calculator", cases="200,60,260,80", totals="1000,1000,1000,1000")
    assert "compatible with additivity" in text(app) and "different verdicts" in text(app)
    assert "different verdicts" not in text(open_page("calculator"))


@pytest.mark.parametrize(
    ("cases", "sentence"),
    [
        ("10,20,20,50", "Removing the exposure “B”, at a prevalence of 50%, would eliminate 50.0%"),
        ("10,60,50,55", "would enlarge the effect of “A”"),  # 50 alone, against (50 + 5) / 2
        ("20,10,30,60", "would reverse the effect of “A”"),  # -10 alone, against (-10 + 30) / 2
        ("40,30,28,5", "Of the reduction with both exposures, 28.6%"),
    ],
)
def test_attribution_sentences_stay_true_whatever_the_signs(cases, sentence):
    app = open_page("calculator", cases=cases, totals="200,200,200,200")
    assert sentence in text(unfold(app, "effects"))


def test_clearing_blanks_the_counts_and_keeps_the_names():
    app = click(open_page("calculator", a="dust"), "Clear")
    assert cells(app) == [""] * 8 and "Type or paste" in text(app) and not metrics(app)
    assert address(app).items() >= {"cases": ",,,", "totals": ",,,", "a": "dust"}.items()
    assert (address(app)["b"], address(app)["outcome"]) == ("", "")  # Those were the example's.


def test_a_common_outcome_makes_the_risk_based_values_the_large_ones():
    app = open_page("calculator", **UTRECHT, model="logistic")
    assert metrics(app)["RERI"] == "1.34" and "from risks" in cards(app)[1][0]
    assert "From odds: 2.71" in text(app)
    rare = open_page("calculator", model="logistic")
    assert "from odds" in cards(rare)[1][0] and "From risks:" in text(rare)


def test_the_working_uses_the_counts():
    shown = text(unfold(open_page("calculator", **UTRECHT, model="logistic"), "calculation"))
    assert "278 / 1,021 = 0.27228" in shown and "(278 / 743) / (79 / 1,731) = 8.1983" in shown


def test_the_complementary_log_scale_joins_when_chosen():
    assert len(figures(open_page("calculator"))) == 4
    app = open_page("calculator", **UTRECHT, model="complementary-log")
    assert len(figures(app)) == 5
    assert "Complementary log scale ✓ chosen link" in text(app)


@pytest.mark.slow
def test_odd_tables_show_no_nan_in_any_section():
    tables = [
        ([0] * 4, [5] * 4),
        ([5] * 4, [5] * 4),
        ([10] * 4, [100] * 4),
        *random_tables(5, 17, sizes=(3, 50, 10**11)),
    ]
    for i, table in enumerate(tables):
        cases, totals = (",".join(map(str, cells)) for cells in table)
        options = {"design": "case-control"} if i % 3 == 2 else {"model": LINKS[i % 4]}
        app = open_page(
            "calculator",
            cases=cases,
            totals=totals,
            interval=METHODS[i % 5],
            a="x",
            b="x",
            **options,
        )
        app = unfold(app, *FOLDS)
        shown = text(app) + " ".join(chart.proto.spec for chart in app.get("vega_lite_chart"))
        shown += json.dumps(figures(app))
        assert metrics(app) and not re.search(r"\b(nan|NaN|inf|Infinity|None)\b", shown), table


def test_person_time_gives_a_difference_of_rates():
    app = open_page("calculator", cases="12,20,31,44", person_time="1200.5,800,950,410.25")
    app = unfold(app, *FOLDS)
    assert metrics(app)["IC"] == "5.96" and "per 100 units of person-time" in text(app)  # by hand
    assert "IRR" in cards(app)[1][0] and list(metrics(app)) == ["IC", "RERI", "AP", "S"]
    assert metrics(open_page("calculator", **address(app))) == metrics(app)


def test_a_mechanism_verdict_names_its_assumptions():
    app = unfold(open_page("calculator", **UTRECHT, a="age", b="weight"), "mechanism")
    assert "do not show" in text(app) and "not evidence against" in text(app)
    app.checkbox(key="mechanism.a.age").check()
    app = unfold(app.checkbox(key="mechanism.b.weight").check().run(), "mechanism")
    assert "There is evidence that in some" in text(app) and "that “weight” never prevents" in text(
        app
    )


def test_attribution_explains_what_needs_it():
    app = unfold(open_page("calculator", cases="10,30,30,35", totals="100,300,150,90"), "effects")
    assert "associated in these data" in text(app)
    app = unfold(open_page("calculator", cases="10,30,30,35", totals="100,100,100,100"), "effects")
    assert "−60.0%" in text(app) and "below 0 or above 100%" in text(app)
    app.radio[0].set_value(0)
    assert "from its effect on “B”" in text(unfold(app, "effects"))


def test_a_look_at_case_control_leaves_the_link_as_it_was():
    app = open_page("calculator", model="log-binomial")
    for design, model in (("case-control", "logistic"), ("cohort", "log-binomial")):
        app = switch(app, "design", design)
        assert address(app)["model"] == model


def test_shares_of_a_logistic_cohort_say_which_scale_the_downloads_use():
    app = unfold(open_page("calculator", **UTRECHT, model="logistic"), "effects")
    risks = 79 / 1810, 100 / 681, 153 / 1385, 278 / 1021

    def interaction_share(neither, a, b, both):
        return f"{100 * (both - a - b + neither) / (both - neither):.1f}%"

    assert interaction_share(*risks) in text(app) and "divide up odds ratios" in text(app)
    app.button_group(key="attribution.scale").set_value("ratio")
    shown = text(unfold(app, "effects"))
    assert interaction_share(*(p / (1 - p) for p in risks)) in shown
    assert "divide up odds ratios" not in shown


OWN = ["40", "160", "50", "120", "45", "110", "150", "100"]
OWN_RERI = "3.70"  # (150/100 - 50/120 - 45/110 + 40/160) / (40/160), as cases and controls


def with_own_counts(app):
    return enter(app, dict(enumerate(OWN)))


def test_case_control_opens_on_controls_without_the_example():
    app = switch(open_page("calculator"), "design", "case-control")
    assert grid(app)["headings"] == ["Cases", "Controls"] and cells(app) == [""] * 8
    assert not metrics(app) and not app.error
    app = with_own_counts(app)
    assert metrics(app)["RERI"] == OWN_RERI and address(app)["noncases"] == "160,120,110,100"
    assert not re.search("smoking|asbestos|lung|Hammond", text(app) + str(address(app)))


def test_counts_typed_before_case_control_is_chosen_are_kept():
    app = switch(with_own_counts(open_page("calculator")), "design", "case-control")
    assert cells(app) == OWN and metrics(app)["RERI"] == OWN_RERI  # 100 is no total for 150 cases.


@pytest.mark.parametrize(("answer", "column"), [("Controls", "noncases"), ("Totals", "totals")])
def test_totals_that_could_be_controls_are_asked_about(answer, column):
    app = open_page("calculator", cases="3,6,8,25", totals="23,18,26,91")
    typed = cells(app)
    app = switch(app, "design", "case-control")
    assert "controls or totals?" in text(app) and not metrics(app)
    assert not metrics(open_page("calculator", **address(app)))
    app = click(app, answer)
    assert cells(app) == typed and address(app)[column] == "23,18,26,91" and metrics(app)


def test_a_look_at_case_control_leaves_a_cohort_as_it_was():
    app = open_page("calculator", cases="3,6,8,25", totals="23,18,26,91")
    before = address(app), metrics(app)
    app = switch(switch(app, "design", "case-control"), "design", "cohort")
    assert (address(app), metrics(app)) == before


def test_a_switch_of_column_never_rewrites_what_was_typed():
    app = with_own_counts(open_page("calculator"))
    for column in ("noncases", "person_time", "totals"):
        app = switch(app, "column", column)
        assert cells(app) == OWN and address(app)[column] == "160,120,110,100"


@pytest.mark.parametrize("change", [("design", "case-control"), ("column", "person_time")])
def test_an_examples_counts_never_take_another_meaning(change):
    app = switch(enter(open_page("calculator"), {0: "12", 1: "300"}), *change)
    assert cells(app) == ["12", "300", *[""] * 6] and not metrics(app)


def test_an_edit_drops_the_examples_names_and_marks_its_other_counts():
    app = run(open_page("calculator").text_input(key="calculator.b").set_value("radon"))
    assert "These counts are from the Hammond example" in text(app)
    app = enter(app, {6: "60"})
    assert [address(app)[name] for name in ("a", "b", "outcome")] == ["", "radon", ""]
    assert "7 counts, in italics, are still from the Hammond example" in text(app)
    assert [cell["leftOver"] for cell in grid(app)["cells"]] == [*[True] * 6, False, True]


def test_a_percentage_stays_in_its_cell_and_its_count_goes_in_the_address():
    app = enter(open_page("calculator", **UTRECHT), {6: "27% of 1,021"})
    assert cells(app)[6:] == ["27%", "1,021"] and "275.67, rounded to 276" in text(app)
    assert address(app).items() >= {**UTRECHT, "cases": "79,100,153,276"}.items() and metrics(app)


def test_person_time_with_two_readings_waits_for_an_answer():
    app = open_page("calculator", cases="12,20,31,44", person_time="1.125,800,950,410.25")
    assert metrics(app) and address(app)["person_time"] == "1.125,800,950,410.25"
    app = enter(app, {1: "1,200"})
    assert "Which number is that?" in text(app) and not metrics(app)
    app = click(app, "1200")
    assert address(app)["person_time"] == "1200,800,950,410.25" and cells(app)[1] == "1,200"


def test_an_unclear_paste_gives_no_result_until_it_is_answered_or_discarded():
    block = "g1 79 1810\ng2 153 1385\ng3 100 681\ng4 278 1021"
    app = enter(open_page("calculator"), {0: block}, pasted=True)
    assert not metrics(app) and app.code[0].value == block
    assert metrics(click(app, "Discard"))["IC"] == "438"
    app = click(enter(app, {0: block}, pasted=True), "Neither: “g1”; A only: “g3”")
    assert address(app).items() >= UTRECHT.items() and metrics(app)


def test_a_pasted_heading_of_controls_sets_the_design():
    block = "Cases\tControls\n40\t160\n50\t120\n45\t110\n150\t100"
    app = enter(open_page("calculator"), {3: block}, pasted=True)
    assert metrics(app)["RERI"] == OWN_RERI and "design is now case-control" in text(app)


def test_a_report_is_applied_once_and_only_in_its_own_session():
    app = enter(open_page("calculator"), {6: "60"})
    report = {"session": grid(app)["session"], "edits": [{"number": 1, "cell": 6, "text": "60"}]}
    for target in (switch(app, "example", "hammond"), open_page("calculator")):
        target.session_state["count_grid"] = {"report": report}
        assert cells(run(target))[6] == "30"
