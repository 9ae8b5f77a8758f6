"""The stepped lessons: no term before its explanation, fair questions, and claims that hold."""

import re
from collections import Counter

import pytest
from driving import address, click, open_page, text
from pytest import approx

from interaction_core.basics.scales import ODDS
from interaction_core.teaching.worlds import World, mixed
from interaction_lab.lessons.catalogue import STEPPED, lesson_at
from interaction_lab.lessons.course import KNOWN_TERMS, PATH, SKILLS, STOPS, lesson_for
from interaction_lab.lessons.live.figure import Figure
from interaction_lab.lessons.path import chance, confounding
from interaction_lab.lessons.player.markup import runs_of, without_values
from interaction_lab.lessons.player.steps import (
    Buttons,
    Cards,
    Link,
    Question,
    Scenarios,
    Sentence,
    Switches,
)
from interaction_lab.reference.glossary import TERMS, terms_in
from interaction_lab.ui.navigation import TITLES


def lesson(page):
    return lesson_at(page, {})


def words_of(block):
    match block:
        case Sentence(texts):
            return list(texts.values())
        case Cards(values):
            return [*values, *(value for value in values.values() if isinstance(value, str))]
        case Buttons(_, label, options, from_link):
            return [label, *(words for value, words in options.items() if value not in from_link)]
        case Scenarios(label, options):
            return [label, *options]
        case Switches(label, options):
            return [label, *(words for words, _ in options.values())]
        case Question(prompt, answers, _):
            return [prompt, *answers, *answers.values()]
    return [block.label]


def everything_in(step):
    pictures = [
        picture.title if isinstance(picture, Figure) else re.sub("<.*?>", " ", picture.html)
        for picture in step.pictures.values()
    ]
    panel = [words for block in step.panel for words in words_of(block)]
    return " | ".join([step.title, step.text, step.note, *pictures, *panel])


def used_in(words):
    return {term.name for term, _, _ in terms_in(without_values(words))}


def taught_before(page):
    earlier = list(STOPS.values())[: list(STOPS).index(page)]
    return {*KNOWN_TERMS, *(name for stop in earlier for name in stop.introduces)}


@pytest.mark.parametrize("page", STEPPED)
def test_no_term_comes_before_the_step_that_explains_it(page):
    known, stop = taught_before(page), STOPS[page]
    assert used_in(f"{stop.gives} {lesson(page).question}") <= known | set(stop.introduces)
    for step in lesson(page).steps:
        explained = {term for _, style, term in runs_of(step.text) if style == "bold" and term}
        explained |= {
            name for bold in re.findall(r"\*\*(.+?)\*\*", step.text) for name in used_in(bold)
        }
        known |= explained & set(stop.introduces)
        assert used_in(everything_in(step)) <= known, step.name
        assert not re.search(r"\b(A (and|or) B|[AB] only)\b", everything_in(step))
    assert known >= set(stop.introduces)


@pytest.mark.parametrize("page", STEPPED)
def test_a_meaning_uses_only_what_has_been_taught(page):
    known = taught_before(page) | set(STOPS[page].introduces)
    for name in STOPS[page].introduces:
        assert used_in(TERMS[name].meaning) <= known, name


def test_every_skill_of_the_final_test_is_taught_before_it():
    assert PATH[-1].page == "referee" and {lesson_for(skill) for skill in SKILLS} <= set(STEPPED)


def test_neither_position_nor_length_gives_an_answer_away():
    questions = [
        block
        for page in STEPPED
        for step in lesson(page).steps
        for block in step.panel
        if isinstance(block, Question) and block.right is not None
    ]
    lengths = [[len(option) for option in question.answers] for question in questions]
    ranks = [sum(n > own[q.right] for n in own) for own, q in zip(lengths, questions, strict=True)]
    for counts in (Counter(question.right for question in questions), Counter(ranks)):
        assert len(counts) >= 3 and max(counts.values()) <= len(questions) / 2


@pytest.mark.parametrize("page", STEPPED)
def test_links_lead_to_pages_that_open(page):
    steps = lesson(page).steps
    assert lesson(page).main in [step.name for step in steps]
    for link in (block for step in steps for block in step.panel if isinstance(block, Link)):
        assert link.address.partition("?")[0] in TITLES


def test_a_value_is_not_mistaken_for_a_term():
    assert runs_of("<RERI> is **RERI**") == [("<RERI> is ", "", ""), ("RERI", "bold", "RERI")]


def test_a_bad_link_says_so_and_reset_clears_the_address():
    app = open_page("odds_ratios", step="rare", baseline="0.9")
    assert "baseline is “0.9”" in text(app) and app.session_state["odds_ratios.baseline"] == 2
    assert address(click(app, "Reset")) == {}


def test_the_sums_in_the_questions():
    assert World((0.05, 0.1, 0.15, 0.35)).measure("RERI") == approx(3)
    adding = World((0.15, 0.3, 0.4, 0.55))
    assert (adding.measure("RERI"), round(adding.measure("RERI", ODDS), 1)) == (0, 1.7)


def test_age_makes_one_interaction_and_hides_another():
    made = confounding.crude_and_adjusted(confounding.ADDING, confounding.OLDER_WITH_BOTH)
    hidden = confounding.crude_and_adjusted(confounding.INTERACTING, confounding.YOUNGER_WITH_BOTH)
    # The crude IC is the true one, plus age's effect of 0.2 times the fourth group's extra share.
    assert [world.measure("IC") for world in made.values()] == approx([0.2 * 0.5, 0])
    assert [world.measure("IC") for world in hidden.values()] == approx([0, 0.08])
    assert mixed(*confounding.DRUG, confounding.BY_HAIR).measure("IC") < 0


def test_the_simulated_trials_show_what_their_steps_say():
    said = {step.name: everything_in(step) for step in chance.lesson().steps}
    assert (
        "**not significant**" in said["significant"] and "is **significant**" in said["significant"]
    )
    assert "only in men" in said["subgroups"] and "only in women" in said["subgroups"]
    assert 35 <= int(re.search(r"(\d+) times\*\*", said["test"])[1]) <= 65
    small, _, huge = map(int, re.findall(r"\*\*(\d+) of 100", said["size"]))
    assert small < 25 and huge > 70


def test_hammonds_lesson_has_the_papers_values():
    said = " ".join(" ".join(everything_in(step).split()) for step in lesson("hammond").steps)
    for published in (
        *("437.6 213.8 to 661.3", "601.9 387.2 to 816.7", "43.3 1.9 to 84.8"),
        *("p = 0.00013", "p = 0.96", "Rebuilt by Thompson and Zhao"),
    ):
        assert published in said
