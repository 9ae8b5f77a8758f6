"""Lesson 3, told with a lecturer's table. The puzzle near its end keeps its round numbers."""

from dataclasses import replace

from interaction_lab.lessons.path.own.telling import (
    NOTE,
    Telling,
    Unsuitable,
    draggable,
    ratio,
    worked,
)
from interaction_lab.lessons.path.scales import (
    AXES,
    AXIS,
    LOG_AXIS_DEFINED,
    RATIOS,
    RISKS,
    SCALES_DEFINED,
    SNAP,
    TRIED,
)
from interaction_lab.lessons.player.steps import Cards, Sentence, Step, SteppedLesson

LOG_AXIS_SPAN = 200
"""The live figure's log axis reaches down to its top divided by this."""


def retold(usual: SteppedLesson, own: Telling) -> SteppedLesson:
    lines, ratios, log, explore, check = usual.steps
    p00, p10, p01, p11 = own.risks
    per, found = own.per, replace(own.figure(), view="probability")
    if min(own.risks) < found.top / LOG_AXIS_SPAN:
        raise Unsuitable("Your risks lie too far apart to fit on its log axis.")
    ratios_if_added = {ratio(p10 / p00), ratio(own.added / p01)}
    differences_if_multiplied = {own.count(p10 - p00), own.count(own.multiplied - p01)}
    if len(ratios_if_added) == 1 or len(differences_if_multiplied) == 1:
        raise Unsuitable("In your table, adding and multiplying predict almost the same risk.")
    tall = replace(own.figure(own.multiplied), view="probability")
    tried, trying = draggable(tall, TRIED.name, 0.9 * tall.top, percent=True)
    trying = replace(trying, title=f"Your table, with one point moved: risk per {per:,}")
    differences = f"<a_without_b*{per}:g> and <a_with_b*{per}:g>"
    effects = Cards({"Risk differences": differences, "Risk ratios": RATIOS})
    by_a, times_a = own.count(p10 - p00), ratio(p10 / p00)

    lines = replace(
        lines,
        text=f"Each line shows the risk of {own.outcome}, first without {own.a} and then "
        f"with it. One line is for people without {own.b}, and one for people with it.\n\n"
        "Three points come from your table, and the ring is yours to move. Drag it until the "
        "two lines rise by the same amount.",
        picture=trying,
        panel=[
            effects,
            own.aiming(
                tall,
                own.added,
                f"Start from {own.count(p01)}, and add {by_a}.",
                f"At {own.count(own.added)} the lines are parallel, and the effects add. But the "
                f"risk ratios there are not equal: {times_a} and {ratio(own.added / p01)}.",
            ),
        ],
        note=NOTE + own.key,
    )
    task = "Drag the ring until the other line has the same ratio."
    reply = own.aiming(
        tall,
        own.multiplied,
        f"Start from {own.count(p01)}, and multiply by {times_a}.",
        f"At {own.count(own.multiplied)} the effects multiply. But the risk differences there are "
        f"not equal: {by_a} and {own.count(own.multiplied - p01)}.",
    )
    if own.multiplied > 1:
        task = "Can the other line have the same ratio?"
        needed = f"{own.count(p01)} × {times_a} is about {own.count(own.multiplied)} per {per:,}"
        reply = Sentence({"": f"It cannot: {needed}, which is an impossible risk."})
    ratios = replace(
        ratios,
        text=f"{SCALES_DEFINED}\n\nIn people without {own.b}, the risk ratio for {own.a} is "
        f"{times_a}. {task}",
        picture=trying,
        panel=[effects, reply],
        note=NOTE,
    )
    on_log = f"On this axis, the risk with both is off by ×{ratio(p11 / own.multiplied)}."
    if p11 == own.multiplied:
        on_log = "On this axis the lines are parallel: these risks multiply exactly."
    on_ordinary = "On this axis the lines are parallel: these risks add exactly."
    if own.ic:
        gap = "an [excess](excess)" if own.ic > 0 else "a [shortfall](shortfall)"
        on_ordinary = f"On this axis, the sample has {gap} of {own.count(abs(own.ic))} per {per:,}."
    log = replace(
        log,
        text=f"Now all four points are your table's. The risk goes from {own.count(p00)} to "
        f"{own.count(p10)} on one line, and from {own.count(p01)} to {own.count(p11)} on the "
        f"other. An ordinary axis shows these as differences.\n\n{LOG_AXIS_DEFINED}",
        picture={f"axis = {view}": replace(found, view=view) for view in AXES},
        panel=[log.panel[0], Sentence({"axis = log": on_log, "": on_ordinary})],
        note=NOTE,
    )
    explore = replace(
        explore,
        text="This puzzle needs round numbers, so it leaves your table for an invented study of "
        f"stress, poor sleep and headaches. {explore.text}",
    )
    steps = [lines, ratios, log, explore, _check(check, own)]
    return replace(usual, settings=[*RISKS, SNAP, AXIS, tried], steps=steps, main=log.name)


def _check(step: Step, own: Telling) -> Step:
    """The question about the table. If rounding would hide its answer, the usual one stays."""
    p00, p10, p01, p11 = own.risks
    differences = own.count(p11 - p01), own.count(p10 - p00)
    ratios = ratio(p11 / p01), ratio(p10 / p00)
    if (own.ic and len(set(differences)) == 1) or (p11 != own.multiplied and len(set(ratios)) == 1):
        return step
    higher = (own.ic > 0, p11 > own.multiplied)
    options = {
        "Only the risk difference": higher == (True, False),
        "Only the risk ratio": higher == (False, True),
        "Both of the measures": higher == (True, True),
        "Neither of the measures": higher == (False, False),
    }
    question = worked(
        f"In your table, which measure for {own.a} is higher in people with {own.b} than in people "
        "without?",
        options,
        f"With {own.b}, the risk difference is {differences[0]}, against {differences[1]} "
        f"without. The risk ratio is {ratios[0]}, against {ratios[1]}.",
    )
    return replace(step, picture=replace(own.figure(), plain=True), panel=[question], note=NOTE)
