"""The lessons, retold with a lecturer's table. Every expected value is worked from the counts."""

import random
import re
from fractions import Fraction
from urllib.parse import parse_qsl

import pytest

from interaction_lab.classroom.rooms.polls import Guess, poll_at
from interaction_lab.classroom.slides.order import slides_of
from interaction_lab.lessons.path import RETOLD, lesson_at, why_not_retold
from interaction_lab.lessons.player.markup import runs_of
from interaction_lab.lessons.player.steps import Question

TABLE = {"cases": "20,80,100,60", "totals": "1000,1000,1000,1000"}


def tables():
    """Tables of every size of risk, of which many add or multiply exactly, or very nearly."""
    draw = random.Random(17)
    for _ in range(400):
        total = draw.choice([40, 100, 1000, 54_321, 10**6, 10**10])
        k00 = draw.randint(0, draw.choice([5, 30, total // 4]))
        k10, k01 = (k00 * draw.randint(1, 4) + draw.randint(-2, 9) for _ in range(2))
        k11 = draw.choice([k10 + k01 - k00, k10 * k01 // (k00 or 1), draw.randint(0, 9 * k00)])
        cases = [min(total, max(0, k)) for k in (k00, k10, k01, k11 + draw.choice([0, 0, 1]))]
        totals = [total + draw.randint(0, total) * (k00 % 3 == 0) for _ in cases]
        query = {"cases": ",".join(map(str, cases)), "totals": ",".join(map(str, totals))}
        yield query, list(map(Fraction, cases, totals))


def retellings(page):
    lessons = [(lesson_at(page, query), risks) for query, risks in tables()]
    retold = [(lesson, risks) for lesson, risks in lessons if lesson.source]
    assert len(retold) > 100
    return retold


def right_option(lesson):
    """The right option of the last question, or `None` if that is the usual lesson's."""
    (question,) = lesson.steps[-1].panel
    assert isinstance(question, Question)
    assert len(question.answers) > 1
    (usual,) = lesson_at(lesson.page, {}).steps[-1].panel
    if question == usual:
        return None
    assert not question.answers.keys() & usual.answers.keys()  # a stored answer is its text
    return list(question.answers)[question.right]


def number(text):
    return float(text.removeprefix("About ").replace(",", "").replace("−", "-"))


def test_the_right_answer_places_the_risk_among_the_predictions():
    seen = set()
    for lesson, (p00, p10, p01, p11) in retellings("add_or_multiply"):
        ic, cross = p11 - p10 - p01 + p00, p11 * p00 - p10 * p01
        word = (
            "Equal" if ic * cross == 0 else "Below" if ic < 0 else "Above" if cross > 0 else "Betw"
        )
        if option := right_option(lesson):
            assert option.startswith(word)
            seen.add(word)
        truth = lesson.steps[3].text
        assert ("(excess)" in truth, "(shortfall)" in truth) == (ic > 0, ic < 0)
        assert ("impossible" in truth) == (p10 * p01 / p00 > 1)
    assert len(seen) == 4


def test_only_the_right_option_is_reri():
    for lesson, (p00, p10, p01, p11) in retellings("measures"):
        reri = float((p11 - p10 - p01 + p00) / p00)
        if option := right_option(lesson):
            assert number(option) == pytest.approx(reri, rel=0.006)
            others = set(lesson.steps[-1].panel[0].answers) - {option}
            assert all(abs(number(other) - reri) > 0.1 for other in others)
        better = lesson.steps[1].panel[-1].texts[""]
        assert ("people with " in better) == (p01 - p11 < p00 - p10)
        assert ("equally" in better) == (reri == 0)


def test_the_right_answer_names_the_measures_that_are_higher():
    for lesson, (p00, p10, p01, p11) in retellings("scales"):
        if option := right_option(lesson):
            assert (p11 - p01 > p10 - p00) == bool(re.search("difference|Both", option))
            assert (p11 / p01 > p10 / p00) == bool(re.search("ratio|Both", option))


@pytest.mark.parametrize(
    ("page", "adding", "multiplying"), [("add_or_multiply", 1, 2), ("scales", 0, 1)]
)
def test_a_drag_can_reach_each_possible_prediction(page, adding, multiplying):
    for lesson, (p00, p10, p01, _) in retellings(page):
        for position, target in ((adding, p10 + p01 - p00), (multiplying, p10 * p01 / p00)):
            figure, texts = lesson.steps[position].picture, lesson.steps[position].panel[-1].texts
            if target > 1:
                assert "cannot" in texts[""]
                continue
            low, high = (float(condition.split()[-1]) for condition in texts if condition)
            bar = figure.risks[3]
            unit = bar.times / figure.per
            nearest = round(target / unit / bar.step) * bar.step
            assert (low + high) / 2 == pytest.approx(float(target))
            assert low <= min(max(nearest, bar.setting.minimum), bar.setting.maximum) * unit <= high


@pytest.mark.parametrize("page", RETOLD)
def test_a_table_is_either_used_or_refused_with_a_reason(page):
    for query, (p00, p10, p01, p11) in tables():
        lesson = lesson_at(page, query)
        assert bool(lesson.source) != bool(why_not_retold(page, query))
        if min(p10, p01) <= p00 or min(p00, p11) == 0 or p10 + p01 - p00 > 1:
            assert lesson == lesson_at(page, {})
        for setting in lesson.settings:
            setting.read(setting.write(setting.default))
        assert not re.search(r"\b(nan|inf)\b|∞", repr(lesson.steps))


@pytest.mark.parametrize(
    "change",
    [{"design": "case-control"}, {"person_time": "1,2,3,4"}, {"cases": "1,x"}, {"totals": ""}],
)
def test_a_table_without_risks_is_refused(change):
    assert lesson_at("measures", TABLE | change) == lesson_at("measures", {})
    assert why_not_retold("measures", TABLE | change).endswith(".")


@pytest.mark.parametrize("page", RETOLD)
@pytest.mark.parametrize("name", ["**é** <IC> [x](a)", "長" * 80])
def test_names_stay_text_and_the_source_rebuilds_the_lesson(page, name):
    lesson = lesson_at(page, TABLE | {"a": name, "b": "tea", "step": "check"})
    assert lesson.source.isascii()
    assert lesson_at(page, dict(parse_qsl(lesson.source))) == lesson
    runs = [run for slide in slides_of(lesson) for run in runs_of(slide.text + slide.note)]
    assert name in "".join(words for words, _, _ in runs).replace("\u2060", "")


def test_a_room_guesses_on_the_lecturers_figure():
    poll = poll_at("add_or_multiply", lesson_at("add_or_multiply", TABLE).source, "guess")
    assert isinstance(poll, Guess)
    assert list(poll.figure.risks[:3]) == [20 / 1000, 80 / 1000, 100 / 1000]
