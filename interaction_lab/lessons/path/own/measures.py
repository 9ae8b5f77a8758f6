"""Lesson 2, told with a lecturer's table. Only its first figure moves away from the table."""

from dataclasses import replace
from fractions import Fraction

from interaction_lab.lessons.path.measures import (
    IC_DEFINED,
    MEASURE,
    TAKEAWAY,
    TREAT,
    TRIED,
    readings,
)
from interaction_lab.lessons.path.own.telling import NOTE, Telling, draggable, ratio
from interaction_lab.lessons.path.parts import short
from interaction_lab.lessons.player.steps import (
    Buttons,
    Cards,
    Question,
    Sentence,
    Step,
    SteppedLesson,
)


def retold(usual: SteppedLesson, own: Telling) -> SteppedLesson:
    gap, treat, reri, ap, extras, check = usual.steps
    p00, p10, p01, p11 = own.risks
    per, figure = own.per, replace(own.figure(), ghosts=("added",))
    tried, trying = draggable(figure, TRIED.name, float(p11), percent=True)
    said = readings(per) | {"PRISM": _prism(own)}
    if p11 < p00:
        said["S"] += " Here the last bar is below the background, so S is negative."

    gap = replace(
        gap,
        text=f"In your table, the background risk of {own.outcome} is {own.count(p00)} per "
        f"{per:,}. It is {own.count(p10 - p00)} higher with [{own.a}](a) alone, and "
        f"{own.count(p01 - p00)} higher with [{own.b}](b) alone, so adding predicts "
        f"{own.count(own.added)} for people with both.\n\n{IC_DEFINED} With both, your table has "
        f"{own.count(p11)}, so its IC is {own.count(own.ic)}. Drag that bar to try other risks.",
        picture=replace(trying, lit="IC", fourth="Both, as dragged"),
        panel=[
            Sentence(
                {
                    "": f"IC is <p11*{per}:g> − <added*{per}:g> = [<IC*{per}:g>](numerator) "
                    f"per {per:,}."
                }
            ),
            Sentence(
                {
                    "IC > 0": "That is an [excess](excess): more cases than adding predicts.",
                    "IC = 0": "These four risks add exactly, so there is no gap to outline.",
                    "": "That is a [shortfall](shortfall): fewer cases than adding predicts.",
                }
            ),
        ],
        note=NOTE + own.key,
    )
    reri = replace(
        reri,
        picture=replace(figure, lit="RERI"),
        panel=[Sentence({"": said["RERI"]}), *reri.panel[1:]],
        note=NOTE,
    )
    share = {
        "IC > 0": "So in this sample, about <AP*100:g>% of that group's cases are beyond what "
        "adding predicts.",
        "IC = 0": "These risks add exactly, so AP is 0 too.",
        "": "With a shortfall, AP is negative, and is no longer a share of anything.",
    }
    ap = replace(
        ap,
        text="Of all the cases in people with both exposures, what share belongs to the gap? That "
        "is **AP**, the attributable proportion. You can also get it by dividing RERI by the risk "
        "ratio for both.",
        picture=replace(figure, lit="AP"),
        panel=[Sentence({"": said["AP"]}), Sentence(share)],
        note=NOTE,
    )
    extras = replace(
        extras,
        picture={f"measure = {key}": replace(figure, lit=key) for key in said},
        panel=[
            extras.panel[0],
            Sentence({f"measure = {key}": text for key, text in said.items()}),
            Cards({f"IC per {per:,}": f"<IC*{per}:g>"} | {k: f"<{k}>" for k in list(said)[1:]}),
        ],
        note=NOTE,
    )
    steps = [gap, _treat(treat, own), reri, ap, extras, _check(check, own)]
    return replace(usual, settings=[tried, MEASURE, TREAT], steps=steps)


def _prism(own: Telling) -> str:
    w00, w10, w01, w11 = (1 - risk for risk in own.risks)
    figures = len(str(own.per)) + 1
    apart, found = (short(float(well), own.per, figures) for well in (w10 * w01 / w00, w11))
    return (
        "**PRISM** looks at the people who stay well. If the two exposures' cuts in their number "
        f"multiplied, about {apart} in {own.per:,} with both would stay well. In your table "
        f"it is {found}. PRISM divides the first by the second, which gives **<PRISM>**."
    )


def _treat(step: Step, own: Telling) -> Step:
    """The choice of whom to treat. Risks too small for 1,000 dots are drawn as bars."""
    p00, p10, p01, p11 = own.risks
    doses, picture = own.per, replace(own.figure(), ghosts=("added",))
    if doses <= 1000 and min(own.risks) >= Fraction(1, 1000):
        doses, title = 1000, "Your table: cases in 1,000 people"
        picture = replace(picture, view="people", people=doses, title=title)

    def change(before: Fraction, after: Fraction) -> str:
        old, new, size = (short(float(r), doses) for r in (before, after, abs(before - after)))
        if before == after:
            return f"Cases stay at {old}, so you prevent **none**."
        if before < after:
            return f"Cases rise from {old} to {new}, so you cause **{size}** more."
        return f"Cases fall from {old} to {new}, so you prevent **{size}**."

    comparison = "The two choices do equally well, because IC is 0."
    if own.ic:
        comparison = (
            f"Treating people {'with' if own.ic > 0 else 'without'} {own.b} does better by "
            f"{short(float(abs(own.ic)), doses)}. That is the size of IC, in {doses:,} people."
        )
    groups = {key: f"People {key} {own.b}" for key in TREAT.options}
    return replace(
        step,
        text=f"Suppose that your table's risks are the true ones, and that each difference is "
        f"caused by the exposures. You have {doses:,} doses of a treatment that undoes all the "
        f"effect of {own.a}. Everyone you could treat has that exposure, and some also have "
        f"{own.b}.",
        picture=picture,
        panel=[
            Buttons(TREAT, "Give every dose to:", groups),
            Sentence({"treat = without": change(p10, p00), "": change(p11, p01)}),
            Sentence({"": comparison}),
        ],
        note=NOTE,
    )


def _check(step: Step, own: Telling) -> Step:
    """The question about the table, with each wrong option that is clearly not the right one.

    If the rounded risk ratios do not lead to the right option, the usual question stays.
    """
    exact = [risk / own.risks[0] for risk in own.risks[1:]]
    a, b, both = shown = [ratio(value) for value in exact]
    rr10, rr01, rr11 = (Fraction(text.replace(",", "")) for text in shown)
    reri = own.ic / own.risks[0]
    if abs(rr11 - rr10 - rr01 + 1 - reri) > Fraction(1, 10):
        return step
    replies = {reri: f"{both} − {a} − {b} + 1 is about {ratio(reri)}."}
    mistakes = [
        (reri - 1, f"That is {both} − {a} − {b}, which takes the background away twice."),
        (
            exact[2] - exact[0] * exact[1],
            f"That is {both} − {a} × {b}, which compares with multiplying.",
        ),
        (exact[2] - 1, f"That is {both} − 1, which leaves in the two separate effects."),
        (
            own.ic * own.per,
            f"That is IC, per {own.per:,} people. Divide it by the background risk.",
        ),
    ]
    for value, reply in mistakes:
        if len(replies) < 4 and all(
            abs(value - other) > Fraction(1, 3) and ratio(value) != ratio(other)
            for other in replies
        ):
            replies[value] = reply
    if len(replies) < 2:
        return step
    order = sorted(replies, reverse=own.ic < 0)  # or the right one would always be third
    answers = {f"About {ratio(value)}": replies[value] for value in order}
    prompt = f"The risk ratios are {a} and {b} for each exposure alone, and {both} for both."
    return replace(
        step,
        text=f"{TAKEAWAY} Here is your table again, without the marks.",
        picture=replace(own.figure(), plain=True),
        panel=[Question(f"{prompt} What is RERI?", answers, order.index(reri))],
        note=NOTE,
    )
