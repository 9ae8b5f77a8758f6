"""A lesson on how often three kinds of interval miss the true RERI, and on which side."""

from functools import cache

from interaction_core.basics.formatting import format_number
from interaction_core.teaching.repeated_studies import repeat
from interaction_lab.lessons.further.many_intervals import (
    MAX_DRAWN,
    SIZES,
    WORLD,
    facts_of_studies,
    panels_of,
)
from interaction_lab.lessons.further.parts import prediction
from interaction_lab.lessons.path.intervals import interval_picture
from interaction_lab.lessons.player.steps import (
    Again,
    Buttons,
    Drawing,
    Question,
    Sentence,
    Served,
    Slider,
    Step,
    SteppedLesson,
)
from interaction_lab.lessons.scenes.drawing import Axis
from interaction_lab.ui.fields import Choice, Number

SMALLEST = sum(SIZES)
PEOPLE = Number("people", SMALLEST, SMALLEST, 8 * SMALLEST)
COUNTS = {"1": "One study", "100": "100", "1000": "1,000"}
STUDIES = Choice("studies", "1", COUNTS)
SEED = Number("seed", 1, 0, 999_999)
SIMULATION = Served(
    facts_of_studies, [STUDIES, SEED], Slider(PEOPLE, "People in each study", step=SMALLEST)
)
TRUTH = WORLD.measure("RERI") or 0.0
SIMULATED = "These studies are simulated by the computer."

GUESS = prediction(
    "When the delta interval misses the truth, where do you think it lies?",
    {
        "Almost always too high": "High estimates are common, but their intervals are so wide "
        "that they still reach the truth.",
        "Evenly on the two sides": "Even misses are what it promises, and what its even shape "
        "suggests.",
        "Almost always too low": "A low estimate comes with a narrow interval, which can fall "
        "short of the truth.",
    },
    answer=2,
)
CHECK = Question(
    "A delta interval ends at 4.5, so the authors rule out any larger RERI. What would you tell "
    "them?",
    {
        "That limit may be too low, so try profile likelihood": "With few cases, the delta "
        "interval tends to stop short on the high side. The profile interval usually reaches "
        "further up.",
        "That limit is safe, because the interval is even in shape": "The delta interval is "
        "always even in shape, whatever the data. Its misses are not even: they mostly leave the "
        "truth above the upper limit.",
        "The interval holds 0, so the two effects simply add": "The interval holds 0, but it "
        "holds large values too. The study cannot tell them apart.",
    },
    right=0,
)


def first_study(labels: dict[str, str]) -> Drawing:
    """The first simulated study's interval by some methods. `labels` gives each one's label."""
    runs, rows = repeat(WORLD, SIZES, 1, 1), []
    for method, label in labels.items():
        found = runs[method].estimates[0]
        span = found.estimate or 0.0, found.lower or 0.0, found.upper or 0.0
        estimate, lower, upper = map(format_number, span)
        rows.append((f"{label} {estimate} ({lower} to {upper})", span))
    alt = f"{'. '.join(label for label, _ in rows)}. The truth is {format_number(TRUTH)}."
    return interval_picture(rows, Axis("RERI", -5, 20, range(-5, 21, 5)), TRUTH, alt)


def repeating() -> Step:
    """The step in which the learner runs the study many times."""
    said = {
        "waiting = 1": "Running the studies…",
        "studies = 1": "This study estimates RERI as **<estimate>**, and the truth is "
        f"{format_number(TRUTH)}. One study cannot show which method to trust.",
        "": "The delta interval lay too low in **<delta_low:g>** studies and too high in "
        "**<delta_high:g>**. The profile interval lay too low in **<profile_low:g>** and too high "
        "in **<profile_high:g>**.",
    }
    return Step(
        "repeat",
        "Run the study again and again",
        "Each line is one study's interval, and the three methods are given the same studies. "
        "Draw many, and look for the thick lines, which miss the truth. Then make the studies "
        "larger.\n\nAmong only 100 studies, the few misses can fall on one side by chance, so "
        "draw 1,000 to judge.",
        Drawing("{panels}"),
        [
            Buttons(STUDIES, "Draw:", COUNTS),
            SIMULATION.slider,
            Again(SEED, "Draw again"),
            Sentence(said),
        ],
        "The studies are sorted by their estimates, and long intervals are cut off at the edges. "
        f"At most {MAX_DRAWN} are drawn, but all are counted.",
        SIMULATION,
    )


@cache
def lesson() -> SteppedLesson:
    one = first_study({"delta": "One study:"})
    three = first_study({"delta": "Delta:", "mover": "MOVER:", "profile": "Profile:"})
    reported = interval_picture(
        [("2.0 (−0.5 to 4.5)", (2.0, -0.5, 4.5))],
        Axis("RERI, with its delta interval", -2, 6, range(-2, 7, 2)),
        None,
        "RERI is 2.0, with a delta interval from −0.5 to 4.5.",
    )
    steps = [
        Step(
            "interval",
            "An interval is a range of values that fit the data",
            "Imagine a town where we know the truth: for smoking, dusty work and a lasting cough, "
            f"RERI is {format_number(TRUTH)}. A study sees only {SMALLEST} of its people, so luck "
            "pushes its estimate off. The **confidence interval** is the range of true values "
            "that fit what it saw.",
            one,
            note=SIMULATED,
        ),
        Step(
            "misses",
            "A good interval misses rarely, and evenly",
            "This interval caught the truth, but another study's might not. Out of 1,000 studies, "
            "a 95% interval should miss in about 50. It should lie wholly below the truth in about "
            "25 of them, and wholly above it in the other 25.",
            one,
            note=SIMULATED,
        ),
        Step(
            "methods",
            "There is more than one way to find the limits",
            "That interval came from the **delta method**, which most software uses. It goes the "
            "same distance down and up from the estimate.\n\nTwo other methods let those distances "
            "differ. **MOVER** starts from the intervals of the three risk ratios, and combines "
            "them. **Profile likelihood** tries each possible RERI in turn, and keeps those under "
            "which the counts would not be too surprising.",
            three,
            note=SIMULATED,
        ),
        Step(
            "guess",
            "Make a guess",
            f"We repeat the study of {SMALLEST} people many times, with new people each time.",
            three,
            [GUESS],
            SIMULATED,
        ),
        repeating(),
        Step(
            "lopsided",
            "Why the delta interval's misses are lopsided",
            "RERI divides by the background risk, which here rests on a handful of cases. When "
            "luck gives a study a few more of those cases, its RERI comes out low, and the delta "
            "method also makes its interval narrow. The study is then both too low and too sure of "
            "itself.\n\nWhen luck gives it fewer, RERI comes out high, but the interval is wide "
            "enough to reach back to the truth. So the interval is even in shape, while its misses "
            "fall mostly on one side.",
            Drawing(panels_of({"delta": repeat(WORLD, SIZES, MAX_DRAWN, 1)["delta"]})),
            note=f"These are {MAX_DRAWN} simulated studies of {SMALLEST} people each.",
        ),
        Step(
            "check",
            "Try it yourself",
            "With few cases, the delta interval for RERI misses mostly on one side. Profile "
            "likelihood misses about equally on both, so ask for it when a study is small.\n\nHere "
            "is a small, invented study of two harmful exposures. It reports RERI = 2.0, with a "
            "delta interval from −0.5 to 4.5.",
            reported,
            [CHECK],
        ),
    ]
    return SteppedLesson(
        "uncertainty", "How sure can we be?", [PEOPLE, STUDIES, SEED], steps, "repeat"
    )
