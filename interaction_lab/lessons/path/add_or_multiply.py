"""Lesson 1: adding and multiplying predict different risks for people with two exposures."""

from dataclasses import replace

from interaction_core.basics.scales import LOG, RISK
from interaction_lab.lessons.live.figure import Dragged, Figure
from interaction_lab.lessons.path.parts import HAMMOND, HAMMOND_FIGURE, HAMMOND_NOTE, short
from interaction_lab.lessons.player.steps import Buttons, Question, Sentence, Step, SteppedLesson
from interaction_lab.ui.fields import Choice, Number

GUESS = Number("guess", 300.0, 5, 800)
SUM = Number("sum", 400.0, 5, 800)
PRODUCT = Number("product", 250.0, 5, 800)
ASKED = Choice("asked", "more", ("more", "times"))
NEAR = 20
"""How close, in deaths, a dragged bar must come to count as right."""
TAKEAWAY = (
    "“The effects add” and “the effects multiply” are different predictions, so you must always "
    "say which one you mean. To count the extra cases, compare with adding."
)


def deaths(risk: float) -> str:
    return short(risk, HAMMOND_FIGURE.per)


def dragging(setting: Number, label: str) -> Figure:
    """Hammond's first three groups, and a fourth bar that follows a setting."""
    risks: list[float | Dragged] = [*HAMMOND.risks[:3], Dragged(setting, step=5)]
    marked = {} if setting is GUESS else {"Your guess": GUESS.name}
    return replace(HAMMOND_FIGURE, risks=risks, plain=True, fourth=label, marked=marked)


def aiming(setting: Number, risk: float, hint: str, success: str) -> Sentence:
    """The sentence that guides a dragged bar to a risk."""
    target = risk * HAMMOND_FIGURE.per
    return Sentence(
        {
            f"{setting.name} < {target - NEAR}": f"<{setting.name}:g> is too low. {hint}",
            f"{setting.name} > {target + NEAR}": f"<{setting.name}:g> is too high. {hint}",
            "": f"**That's about right.** {success}",
        }
    )


def lesson() -> SteppedLesson:
    neither, smoking, asbestos, both = map(deaths, HAMMOND.risks)
    parts, added, multiplied = HAMMOND.parts, HAMMOND.expected(RISK), HAMMOND.expected(LOG)
    by_smoking, by_asbestos = deaths(parts.a), deaths(parts.b)
    times_smoking, times_asbestos = map(short, HAMMOND.ratios()[1:3])
    in_smokers = HAMMOND.recoded(1)
    found = replace(HAMMOND_FIGURE, marked={"Your guess": GUESS.name})
    both_ways = replace(found, ghosts=("added", "multiplied"))
    steps = [
        Step(
            "guess",
            "Make a guess",
            "Smoking causes lung cancer. So does asbestos, a dust that builders once breathed at "
            "work. We call each of them an **exposure**, and death from lung cancer is our "
            "**outcome**.\n\nA famous study followed four groups of men. The first three bars show "
            "what it found. What would you expect in the men who smoked and also worked with "
            "asbestos? Drag the ring on the last bar to your guess.",
            dragging(GUESS, "Both, your guess"),
            [
                Sentence(
                    {
                        "": "You expect **<guess:g> deaths** a year in 100,000 men with both. Any "
                        "guess is fine. It will stay in the picture."
                    }
                )
            ],
            HAMMOND_NOTE,
        ),
        Step(
            "add",
            "One idea: the effects add",
            f"With neither exposure, {neither} men in 100,000 die of lung cancer each year. That "
            f"is the **background risk**. Smoking takes it to {smoking}, which is {by_smoking} "
            f"more. That gap is a **risk difference**. Asbestos takes it to {asbestos}, which is "
            f"{by_asbestos} more.\n\nSuppose that each exposure brings its own extra deaths, "
            "whatever the other does. Drag the last bar to where it would then be.",
            dragging(SUM, "Both, if they add"),
            [
                aiming(
                    SUM,
                    added,
                    f"Start from {neither}, and add {by_smoking} and then {by_asbestos}.",
                    f"The background of {neither}, plus {by_smoking} for smoking, plus "
                    f"{by_asbestos} for asbestos, comes to about **{deaths(added)}**.",
                )
            ],
            HAMMOND_NOTE,
        ),
        Step(
            "multiply",
            "Another idea: the effects multiply",
            f"Adding predicts {deaths(added)}. But you could also describe the same bars with risk "
            f"ratios. Smoking makes the risk {times_smoking} times as high as the background, and "
            f"asbestos makes it {times_asbestos} times as high.\n\nSuppose that each exposure "
            "multiplies whatever risk a man already has. Drag the last bar to where it would then "
            "be.",
            replace(dragging(PRODUCT, "Both, if they multiply"), ghosts=("added",)),
            [
                aiming(
                    PRODUCT,
                    multiplied,
                    f"Start from {neither}, and multiply by {times_smoking} and then by "
                    f"{times_asbestos}.",
                    f"{neither} × {times_smoking} × {times_asbestos} comes to about "
                    f"**{deaths(multiplied)}**. Two sensible ideas give very different answers.",
                )
            ],
            HAMMOND_NOTE,
        ),
        Step(
            "truth",
            "What the study found",
            f"Adding predicts {deaths(added)}, and multiplying predicts {deaths(multiplied)}. The "
            f"study found **{both}**.\n\nThe last bar is now built from its parts: the "
            "[background](background), the extra deaths from [smoking](a), and those from "
            "[asbestos](b). What is left over is the [excess](excess), which appears only when a "
            "man has both exposures.",
            both_ways,
            [
                Sentence(
                    {
                        "": "You guessed <guess:g>. Nothing could have told you the answer, "
                        "because other pairs of exposures come out differently. Here the result "
                        f"is close to multiplying, and **{deaths(parts.interaction)} deaths** "
                        "above adding."
                    }
                )
            ],
            HAMMOND_NOTE,
        ),
        Step(
            "worse",
            "So is asbestos worse for smokers?",
            "When the effect of one exposure depends on the other, we say that there is an "
            "**interaction**. It is named after the prediction that fails. If adding fails, there "
            "is **additive interaction**. If multiplying fails, there is **multiplicative "
            "interaction**. Try both questions.",
            {
                "asked = more": replace(both_ways, ghosts=("added",)),
                "": replace(both_ways, plain=True, ghosts=("multiplied",)),
            },
            [
                Buttons(
                    ASKED,
                    "Ask what asbestos does:",
                    {"more": "How many more die?", "times": "How many times as many?"},
                ),
                Sentence(
                    {
                        "asked = more": f"Asbestos adds {by_asbestos} deaths among non-smokers, "
                        f"but {deaths(in_smokers.parts.b)} among smokers ({both} − {smoking}). It "
                        "is far worse for smokers. When the risk differences do not simply add, "
                        "that is called **additive interaction**.",
                        "": "Asbestos multiplies deaths by "
                        f"{short(HAMMOND.ratios()[2], figures=2)} among non-smokers, and by "
                        f"{in_smokers.ratios()[2]:.1f} among smokers. It is about the same, so "
                        "these numbers show almost no multiplicative interaction.",
                    }
                ),
            ],
            HAMMOND_NOTE,
        ),
        Step(
            "check",
            "Try it yourself",
            f"{TAKEAWAY} Here is a new, invented study.",
            Figure(
                (0.02, 0.06, 0.08, 0.16),
                replace(HAMMOND_FIGURE.names, a="loud music", b="factory work"),
                top=0.25,
                title="Hearing loss per 100 people",
                plain=True,
            ),
            [
                Question(
                    "How does the risk with both compare with the two predictions?",
                    {
                        "It is below both of them": "Adding gives 2 + 4 + 6 = 12, and 16 is above "
                        "that. Remember to count the background only once.",
                        "It is above both of them": "Multiplying gives 2 × 3 × 4 = 24, and 16 is "
                        "below that.",
                        "It lies between the two": "Adding gives 2 + 4 + 6 = 12, and multiplying "
                        "gives 2 × 3 × 4 = 24. So 16 is more than additive, and yet less than "
                        "multiplicative.",
                    },
                    right=2,
                )
            ],
        ),
    ]
    return SteppedLesson(
        "add_or_multiply",
        "Do two dangers add, or multiply?",
        [GUESS, SUM, PRODUCT, ASKED],
        steps,
        "truth",
    )
