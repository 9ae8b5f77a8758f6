"""The optional lessons ask fair questions, and the core bears them out."""

import itertools
import json
import re

import numpy as np
import pytest
from driving import address, click, component_data, open_page, run, text
from pytest import approx

from interaction_core import analyze_coefficients
from interaction_core.basics.scales import LOG, LOGIT, ODDS, RISK
from interaction_core.teaching.repeated_studies import repeat
from interaction_core.teaching.worlds import (
    CLASSES,
    World,
    additive_world,
    reri_along_steps,
    reri_of_steps,
)
from interaction_lab.classroom.slides.order import slides_of
from interaction_lab.lessons.further import PAGES, lesson_at
from interaction_lab.lessons.player.steps import Question

GRID = (0.01, 0.1, 0.2, 0.4, 0.6, 0.8, 0.95)


def questions_of(page):
    blocks = [block for step in lesson_at(page).steps for block in step.panel]
    return [block for block in blocks if isinstance(block, Question)]


def test_neither_position_nor_length_gives_a_check_away():
    positions, length_ranks = [], []
    for page in PAGES:
        _, check = questions_of(page)
        options = list(check.answers)
        by_length = sorted(options, key=len)
        assert len(by_length[-1]) < 1.3 * len(by_length[0])
        assert len(set(check.answers.values())) == 3
        positions.append(check.right)
        length_ranks.append(by_length.index(options[check.right]))
    assert set(positions) == set(length_ranks) == {0, 1, 2}


@pytest.mark.parametrize(
    ("page", "answer"),
    [
        ("uncertainty", "Almost always too low"),
        ("causal_pies", "It could miss them both"),
        ("attribution", "Nearly all"),
        ("continuous", "More than four times as large"),
    ],
)
def test_a_guess_is_never_marked_and_every_reply_and_its_slide_state_the_answer(page, answer):
    guess, _ = questions_of(page)
    slide = next(slide for slide in slides_of(lesson_at(page)) if slide.name == "answer")
    assert guess.right is None and len(set(guess.answers.values())) == 3
    for reply in (*guess.answers.values(), slide.panel[0].texts[""]):
        assert reply.startswith(f"The answer is “**{answer}**”.")


@pytest.mark.parametrize("page", PAGES)
def test_a_lesson_is_small_and_reset_clears_its_address(page):
    app = open_page(page, reveal="1")
    sent = json.dumps(component_data(app, "lesson_player"))
    assert len(sent) < 60_000 and not re.search(r"\b(nan|NaN|inf|None)\b", sent)
    assert address(click(app, "Reset")) == {}


@pytest.mark.parametrize(
    ("page", "name", "value", "default"),
    [
        ("continuous", "age", "90", 40),
        ("uncertainty", "people", "900.5", 450),
        ("uncertainty", "seed", "-1", 1),
        ("attribution", "remove", "dust", "gene"),
        ("causal_pies", "class_1", "yes", True),
    ],
)
def test_a_bad_lesson_link_says_so_and_uses_the_default(page, name, value, default):
    app = open_page(page, reveal="1", **{name: value})
    assert f"{name} is “{value}”" in text(app) and app.session_state[f"{page}.{name}"] == default


@pytest.mark.parametrize(
    ("query", "is_answered"),
    [
        ("people=3600&studies=100&seed=999999", True),
        ("people=451&studies=1&seed=0", True),
        ("people=450&studies=1000000&seed=1", False),
        ("people=450", False),
    ],
)
def test_studies_are_run_only_at_settings_that_a_link_could_hold(query, is_answered):
    app = open_page("uncertainty")
    app.session_state["bridge_served"] = {"query": query}
    facts = component_data(run(app), "lesson_asking")["facts"]
    assert bool(facts) == is_answered and len(json.dumps(facts)) < 15_000
    assert not re.search(r"\b(nan|NaN|inf)\b", json.dumps(facts))


def test_continuous_warns_of_odds_ratios_with_the_studys_own_numbers():
    said = " ".join(step.text for step in lesson_at("continuous").steps).replace("**", "")
    assert "RERI is 2.71 from their odds ratios, but only 1.34 from their risks" in said


def test_practice_still_opens_for_a_projector():
    app = open_page("practice", present="1")
    assert app.toggle[0].value and "Worked solution" in [fold.label for fold in app.expander]


def test_scales_two_real_effects_always_interact_on_some_scale():
    for risks in itertools.product(GRID, repeat=3):
        for scale in (RISK, LOG, LOGIT):
            world = World((*risks, 0.5))
            if 0.005 < (both := world.expected(scale)) < 0.995:
                parallel = [not world.with_both(both).gap(other) for other in (RISK, LOG, LOGIT)]
                assert parallel[(RISK, LOG, LOGIT).index(scale)]
                assert all(parallel) == (risks[0] in risks[1:])


def test_odds_ratios_invent_a_growing_reri():
    worlds = [additive_world(percent / 100, 2, 3) for percent in range(1, 21)]
    assert all(world.measure("RERI") == 0 and max(world.risks) < 1 for world in worlds)
    from_odds = [world.measure("RERI", ODDS) for world in worlds]
    assert np.all(np.diff([0, *from_odds]) > 0) and from_odds[-1] == approx(16 - 6 - 8 / 3 + 1)


def test_preventive_measures_agree_from_the_lowest_corner():
    for percent in range(7, 31):
        world = World((0.2, 0.06, 0.26, percent / 100)).recoded(1)
        assert world.risks[0] == min(world.risks)
        assert np.sign(world.measure("RERI")) == np.sign(round(world.measure("S") - 1, 12))


@pytest.mark.parametrize("size", range(1, 9))
@pytest.mark.slow
def test_uncertainty_delta_misses_low_and_profile_evenly(size):
    runs = repeat(
        World((0.04, 0.1, 0.16, 0.4)), tuple(size * n for n in (200, 100, 100, 50)), 1000, 1
    )
    assert runs["delta"].count(-1) > 2 * runs["delta"].count(1)
    assert all(10 <= runs["profile"].count(side) <= 42 for side in (-1, 1))  # 25, give or take 3 SE


def test_causal_pies_prism_leaves_one_only_through_shared_classes():
    for switches in itertools.product((0, 1), repeat=9):
        world = World.of_causes(0.1 * np.array(switches))
        net = sum(
            on * (1 if a == b else -1)
            for on, (a, b) in zip(switches, CLASSES, strict=True)
            if None not in (a, b)
        )
        assert (world.measure("PRISM") == 1) == (net == 0) and world.measure("PRISM") == approx(
            0.9**-net
        )
        assert min(world.risks) >= 0 and max(world.risks) < 1


def test_attribution_grows_with_prevalence():
    results = [
        analyze_coefficients([0.04, 1.33, 0.49], prevalence=[p / 100] * 2) for p in range(1, 100)
    ]
    for key in ("pAI_a", "pAI_b"):
        assert np.all(np.diff([0, *(result[key].estimate for result in results), 1]) > 0)


def test_continuous_reri_depends_on_steps_and_start():
    knol = [0.34, 0.33, -0.01]
    assert reri_of_steps(knol, (0, 0), (1, 1)) == approx(0.139, abs=5e-4)  # their Table 6
    asked = (40 / 5, 25 / 2)
    assert reri_of_steps(knol, asked, (2, 2)) > 4 * reri_of_steps(knol, asked, (1, 1))
    for age, bmi, years, kg in itertools.product((0, 35, 70), (0, 20, 35), (1, 5, 10), (1, 5, 10)):
        start, step = (age / 5, bmi / 2), (years / 5, kg / 2)
        reri = reri_of_steps(knol, start, step)
        assert reri_of_steps(knol, start, (2 * step[0], step[1])) > 2 * reri > 0
        assert reri < reri_of_steps(knol, (0, 0), step) or start == (0, 0)


def test_a_curve_of_reri_follows_its_definition():
    def odds(a, b):
        return np.exp(0.34 * a + 0.33 * b - 0.01 * a * b)

    steps = [0, 0.4, 1, 4]
    expected = [(odds(8 + s, 14) - odds(8 + s, 12) - odds(8, 14)) / odds(8, 12) + 1 for s in steps]
    assert reri_along_steps([0.34, 0.33, -0.01], (8, 12), steps, 2) == approx(expected)


def test_validation_agrees_throughout():
    app = open_page("validation")
    agreeing, total = re.match(r"(\d+) of (\d+)", app.success[0].value).groups()
    assert agreeing == total and "not ours to distribute" in text(app)
