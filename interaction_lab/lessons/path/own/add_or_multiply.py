"""Lesson 1, told with a lecturer's table."""

from dataclasses import replace
from fractions import Fraction

from interaction_lab.lessons.path.add_or_multiply import ASKED, GUESS, PRODUCT, SUM, TAKEAWAY
from interaction_lab.lessons.path.own.telling import NOTE, Telling, draggable, ratio, worked
from interaction_lab.lessons.player.steps import Buttons, Sentence, Step, SteppedLesson

MARKED = {"Your guess": GUESS.name}


def retold(usual: SteppedLesson, own: Telling) -> SteppedLesson:
    guess, add, multiply, truth, worse, check = usual.steps
    p00, p10, p01, _ = own.risks
    neither, with_a, with_b, _ = map(own.count, own.risks)
    by_a, by_b = own.count(p10 - p00), own.count(p01 - p00)
    times_a, times_b = ratio(p10 / p00), ratio(p01 / p00)
    plain = replace(own.figure(own.multiplied), plain=True, marked=MARKED)
    guessed, guessing = draggable(plain, GUESS.name, plain.top / 2)
    summed, adding = draggable(plain, SUM.name, own.start(plain))
    product, multiplying = draggable(plain, PRODUCT.name, own.start(plain))

    guess = replace(
        guess,
        text=f"Your table compares four groups of people, by {own.a} and by {own.b}. We call each "
        "of these an **exposure**. What the table counts is the **outcome**"
        + ("." if own.outcome == "the outcome" else f", which here is {own.outcome}.")
        + "\n\nThe first three bars show what the study found. What would you expect in the "
        "people with both exposures? Drag the ring on the last bar to your guess.",
        picture=replace(guessing, fourth="Both, your guess", marked={}),
        panel=[
            Sentence(
                {
                    "": f"You expect a risk of **<guess:g> per {own.per:,}** with both. Any guess "
                    "is fine. It will stay in the picture."
                }
            )
        ],
        note=NOTE + own.key,
    )
    add = replace(
        add,
        text=f"With neither exposure, the risk of {own.outcome} was {neither} per {own.per:,}. "
        f"That is the **background risk**. With {own.a} alone it was {with_a}, which is {by_a} "
        f"more. That gap is a **risk difference**. With {own.b} alone it was {with_b}, which is "
        f"{by_b} more.\n\nSuppose that each exposure brings its own extra cases, whatever the "
        "other does. Drag the last bar to where it would then be.",
        picture=replace(adding, fourth="Both, if they add"),
        panel=[
            own.aiming(
                plain,
                own.added,
                f"Start from {neither}, and add {by_a} and then {by_b}.",
                f"{neither} + {by_a} + {by_b} comes to about **{own.count(own.added)}**.",
            )
        ],
        note=NOTE,
    )
    idea = (
        f"Adding predicts {own.count(own.added)}. But you could also describe the same bars with "
        f"risk ratios. The risk was {times_a} times the background with {own.a} alone, and "
        f"{times_b} times with {own.b} alone.\n\nSuppose that each exposure multiplies whatever "
        "risk a person already has."
    )
    working = f"{neither} × {times_a} × {times_b} comes to about **{own.count(own.multiplied)}**."
    hint = f"Start from {neither}, and multiply by {times_a} and then by {times_b}."
    multiply = replace(
        multiply,
        text=f"{idea} Drag the last bar to where it would then be.",
        picture=replace(multiplying, fourth="Both, if they multiply", ghosts=("added",)),
        panel=[own.aiming(plain, own.multiplied, hint, working)],
        note=NOTE,
    )
    if own.multiplied > 1:
        impossible = (
            f"{working} No risk can pass {own.per:,} per {own.per:,}, so these two risk ratios "
            "cannot multiply."
        )
        multiply = replace(
            multiply,
            text=f"{idea} Could the last bar go high enough?",
            panel=[Sentence({"": impossible})],
        )
    steps = [guess, add, multiply, _truth(truth, own), _worse(worse, own), _check(check, own)]
    return replace(usual, settings=[guessed, summed, product, ASKED], steps=steps)


def _against(own: Telling, prediction: Fraction) -> str:
    """Where the risk with both lies, in words that the name of a prediction can follow."""
    gap = own.risks[3] - prediction
    if gap == 0:
        return "**exactly**"
    return f"**{own.count(abs(gap))} {'above' if gap > 0 else 'below'}**"


def _truth(step: Step, own: Telling) -> Step:
    parts = (
        "The last bar is now set against the parts that adding predicts: the "
        f"[background](background), the extra cases with [{own.a}](a), and those with [{own.b}](b)."
    )
    if own.ic > 0:
        parts += " What is left over is the [excess](excess)."
    elif own.ic < 0:
        parts += " It does not reach their sum. What is missing is the [shortfall](shortfall)."
    else:
        parts += " Nothing is left over, and nothing is missing."
    impossible = "an impossible " if own.multiplied > 1 else ""
    verdict = (
        f"You guessed <guess:g>. In this sample, the risk with both is {_against(own, own.added)} "
        f"what adding predicts, and {_against(own, own.multiplied)} what multiplying predicts. "
        "Another sample could come out differently."
    )
    return replace(
        step,
        text=f"Adding predicts {own.count(own.added)}, and multiplying predicts {impossible}"
        f"{own.count(own.multiplied)}. The study found **{own.count(own.risks[3])}**.\n\n{parts}",
        picture=replace(own.figure(own.multiplied), marked=MARKED, ghosts=("added", "multiplied")),
        panel=[Sentence({"": verdict})],
        note=NOTE,
    )


def _worse(step: Step, own: Telling) -> Step:
    p00, p10, p01, p11 = own.risks
    figure = replace(own.figure(own.multiplied), marked=MARKED)

    def compared(measure: str, without: str, among: str, scale: str, is_equal: bool) -> str:
        verdict = f"They differ, so this sample shows {scale} interaction."
        if is_equal:
            verdict = f"They are equal, so this sample shows no {scale} interaction."
        elif without == among:
            verdict = f"They round alike, so this sample shows almost no {scale} interaction."
        return (
            f"The {measure} for {own.b} is {without} in people without {own.a}, and {among} in "
            f"people with that exposure. {verdict}"
        )

    differences = own.count(p01 - p00), own.count(p11 - p10)
    ratios = ratio(p01 / p00), ratio(p11 / p10)
    answers = {
        "asked = more": compared("risk difference", *differences, "additive", own.ic == 0),
        "": compared("risk ratio", *ratios, "multiplicative", p11 == own.multiplied),
    }
    questions = {"more": "How many more cases?", "times": "How many times as many?"}
    return replace(
        step,
        title="Does one effect depend on the other exposure?",
        picture={
            "asked = more": replace(figure, ghosts=("added",)),
            "": replace(figure, plain=True, ghosts=("multiplied",)),
        },
        panel=[Buttons(ASKED, "Ask:", questions), Sentence(answers)],
        note=NOTE,
    )


def _check(step: Step, own: Telling) -> Step:
    """The question about the table. If rounding would hide its answer, the usual one stays."""
    both, values = own.risks[3], (own.added, own.multiplied, own.risks[3])
    added, multiplied, found = shown = list(map(own.count, values))
    if len(set(shown)) < len(set(values)):
        return step
    options = {
        "Below both predictions": both < own.added,
        "Equal to one of them": both in (own.added, own.multiplied),
        "Between the two": own.added < both < own.multiplied,
        "Above both predictions": both > own.multiplied,
    }
    question = worked(
        "Where does the risk with both lie, beside the two predictions?",
        options,
        f"Adding gives {added}, and multiplying gives {multiplied}. Your table has {found}.",
    )
    return replace(
        step,
        text=f"{TAKEAWAY} Here is your table again, without the marks.",
        picture=replace(own.figure(), plain=True),
        panel=[question],
        note=NOTE,
    )
