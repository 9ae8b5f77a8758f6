"""Terms are defined where they are used, and the practice page uses none before it is taught."""

import re

from driving import open_page, text

from interaction_lab.lessons.course import KNOWN_TERMS, PATH, STOPS
from interaction_lab.lessons.terms import prose_html
from interaction_lab.practice.sets import LEVELS, exercises
from interaction_lab.reference.glossary import TERMS, terms_in


def test_only_the_first_use_of_an_unknown_term_is_defined():
    html = prose_html("A risk, **odds ratios** and RERI.\n\nRERI and the odds, at p < 0.05 <i>")
    assert re.findall("<summary>(.*?)</summary>", html) == ["odds ratios", "RERI", "odds"]
    assert TERMS["RERI"].meaning in html and "<b><details" in html
    assert "p\u00a0&lt;\u00a00.05 &lt;i&gt;" in html and html.count("<div>") == 2


def everything_said_in_practice():
    """The words of the practice page, with every option of its questions and their feedback."""
    said = [text(open_page("practice", level=level)) for level in LEVELS]
    for level in LEVELS:
        for exercise in (each for seed in range(30) for each in exercises(level, seed)):
            said += [exercise.study, exercise.question, *exercise.solution]
            said += [f"{option} {why}" for option, why in exercise.feedback]
    return " ".join(said)


def test_practice_uses_the_terms_it_introduces_and_none_that_come_later():
    stop = STOPS["practice"]
    taught = {*KNOWN_TERMS, *(term for each in (*PATH, stop) for term in each.introduces)}
    said = everything_said_in_practice()
    assert set(stop.introduces) <= {term.name for term, _, _ in terms_in(said)} <= taught
    assert not re.search(r"\b(A (and|or) B|[AB] only)\b", said)


def test_the_methods_page_shows_the_whole_glossary():
    shown = text(open_page("methods"))
    assert all(term.meaning in shown for term in TERMS.values()) and "<!--" not in shown
