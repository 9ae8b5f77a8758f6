"""A lesson on the share of one exposure's effect that removing the other would eliminate."""

from functools import cache

from interaction_core import analyze_coefficients
from interaction_core.basics.formatting import format_number
from interaction_core.basics.names import Names
from interaction_lab.charts.base import ORANGE
from interaction_lab.examples import PUBLISHED
from interaction_lab.lessons.further.parts import prediction, ratio_bars
from interaction_lab.lessons.path.intervals import interval_picture
from interaction_lab.lessons.player.steps import (
    Buttons,
    Drawing,
    Formula,
    Question,
    Sentence,
    Slider,
    Step,
    SteppedLesson,
)
from interaction_lab.lessons.scenes.drawing import Axes, Axis, Stroke, plot
from interaction_lab.ui.fields import Choice, Number

PAPER = PUBLISHED["lung_cancer"]
COEFFICIENTS = PAPER.numbers("values")
STUDY = analyze_coefficients(COEFFICIENTS)
RATIOS = [1.0, *(STUDY[f"ratio_{corner}"].estimate or 0.0 for corner in ("10", "01", "11"))]
EXPOSURES = {"gene": "the gene variant", "smoking": "smoking"}
IN_STUDY = dict(zip(EXPOSURES, PAPER.numbers("prevalence_a", "prevalence_b"), strict=True))
"""Each exposure's prevalence in the study, as a proportion."""
LIMITS = {"gene": PAPER.share_limits["b"], "smoking": PAPER.share_limits["a"]}
"""The paper's 95% interval for what removing each exposure achieves, at its own prevalence."""
PREVALENCES = {
    name: Number(name, float(round(100 * share)), 1, 99, percent=True)
    for name, share in IN_STUDY.items()
}
REMOVE = Choice("remove", "gene", EXPOSURES)
REMOVAL = Formula("removal", RATIOS)

CHECK = Question(
    "Where few people smoke, what share of the variant's cases would ending smoking prevent?",
    {
        "The same, because RERI is the same there": "RERI describes people with both exposures. "
        "This share also depends on how many such people there are.",
        "Smaller, because fewer carriers smoke": "Less of the variant's harm comes through the "
        "excess there, so ending smoking removes less of it.",
        "Larger, because each smoker counts for more": "The excess arises only in smokers. With "
        "fewer of them, there is less of it to remove.",
    },
    right=1,
)


def eliminated(removed: str, percent: float) -> float:
    """The percentage of the other exposure's effect that removing this one would eliminate.

    `percent` is the prevalence of the exposure that is removed.
    """
    result = analyze_coefficients(COEFFICIENTS, prevalence=[percent / 100] * 2)
    return 100 * (result["pAI_b" if removed == "gene" else "pAI_a"].estimate or 0.0)


def printed_interval(removed: str) -> str:
    lower, upper = LIMITS[removed]
    return f"{lower:.0f} to {upper:.0f}"


def slider(removed: str, when: str = "") -> Slider:
    return Slider(PREVALENCES[removed], f"Prevalence of {EXPOSURES[removed]} (%)", when=when)


@cache
def curve(removed: str) -> Drawing:
    """The share prevented at each prevalence, with a mark that follows the slider."""
    ticks = range(0, 101, 20)
    axes = Axes(
        Axis(slider(removed).label, 0, 100, ticks), Axis("Share prevented (%)", 0, 100, ticks)
    )
    points = [(x, eliminated(removed, x)) for x in (1, 2, 3, 5, 7, *range(10, 100, 5), 99)]
    marks = [
        axes.lines([points], Stroke(ORANGE)),
        axes.point((removed, f"{removed}_share"), ORANGE),
    ]
    alt = (
        f"The share of the effect eliminated rises from {points[0][1]:.0f}% to "
        f"{points[-1][1]:.0f}% with prevalence. At {{{removed}}}%, it is {{{removed}_rounded}}%."
    )
    return Drawing(plot(axes, marks, alt))


def reading(removed: str) -> str:
    """The sentence that describes the mark on the curve."""
    action, kept = {
        "gene": ("carry the variant, switching it off", "smoking"),
        "smoking": ("smoke, ending smoking", "the gene variant"),
    }[removed]
    return (
        f"If <{removed}:g> in 100 people {action} would prevent about **<{removed}_rounded:g> of "
        f"every 100** cases that {kept} causes. That is uncertain: at the study's own prevalence "
        f"of {PREVALENCES[removed].default:g}%, the 95% interval is {printed_interval(removed)}."
    )


def printed_shares() -> Drawing:
    """What removing each exposure achieves at the study's own prevalence, with its interval."""
    rows = [
        (
            f"{label}: {printed_interval(name)}",
            (eliminated(name, 100 * IN_STUDY[name]), LIMITS[name][0], LIMITS[name][1]),
        )
        for name, label in (("smoking", "No smoking"), ("gene", "No variant"))
    ]
    axis = Axis("Share prevented (%)", -10, 150, range(0, 151, 50))
    return interval_picture(rows, axis, None, ". ".join(label for label, _ in rows))


@cache
def lesson() -> SteppedLesson:
    bars = ratio_bars(RATIOS, Names.of("variant", "smoking"), 7, "Odds ratio for lung cancer")
    variant, smoking, both = map(format_number, RATIOS[1:])
    smokers = 100 * IN_STUDY["smoking"]
    guess = prediction(
        "If nobody had ever smoked, how many of the variant's cases would be prevented?",
        {
            "Almost none": "The variant would still be there, but it does little without smoking.",
            "Nearly all": f"It is about {eliminated('smoking', smokers):.0f} of every 100, because "
            "the variant does nearly all of its harm in smokers.",
            "About half": "It would be half if the variant did much more harm in people who do "
            "not smoke.",
        },
        answer=1,
    )
    steps = [
        Step(
            "study",
            "A gene that matters mostly in smokers",
            "A real study of lung cancer looked at smoking, and at a gene variant: a version of a "
            "gene that some people carry.\n\nLung cancer is rare, so you can read its odds ratios "
            "as risk ratios.",
            bars,
        ),
        Step(
            "excess",
            "The excess needs both",
            f"In people who do not smoke, the variant takes the odds ratio from 1 to {variant}. In "
            f"smokers, it takes it from {smoking} to {both}. Nearly all of that jump is "
            "[the excess](excess), whose size is RERI.\n\nWe cannot change anyone's genes. But the "
            "excess needs both exposures, so taking away either one would take it away.",
            bars,
        ),
        Step(
            "guess",
            "Make a guess",
            f"About {smokers:.0f} in 100 people in this population smoke, or used to. Think of all "
            "the cases that the variant causes.",
            bars,
            [guess],
        ),
        Step(
            "prevalence",
            "It depends on how common smoking is",
            "The share of people who have an exposure is its **prevalence**.\n\nDrag the "
            "prevalence of smoking down: fewer carriers smoke, so there is less excess to remove.",
            curve("smoking"),
            [slider("smoking"), Sentence({"": reading("smoking")})],
            PAPER.origin,
            facts=REMOVAL,
        ),
        Step(
            "remove",
            "Remove one exposure, or the other",
            "Now imagine a drug that switches the variant off. It achieves a smaller share than "
            "ending smoking does, because smoking does great harm on its own.",
            {f"remove = {name}": curve(name) for name in EXPOSURES},
            [
                Buttons(REMOVE, "Remove:", {"gene": "The variant", "smoking": "Smoking"}),
                *(slider(name, f"remove = {name}") for name in EXPOSURES),
                Sentence({f"remove = {name}": reading(name) for name in EXPOSURES}),
            ],
            facts=REMOVAL,
        ),
        Step(
            "sure",
            "How sure is that number?",
            "It is much less sure than the smooth curve suggests. For ending smoking, the paper's "
            f"95% confidence interval is **{printed_interval('smoking')}** of every 100 cases. It "
            "passes 100 because the variant might even be slightly protective in people who do not "
            f"smoke. For switching off the variant, it is **{printed_interval('gene')}**.\n\nThose "
            "intervals are for the study's own prevalences. We cannot draw one along the whole "
            "curve, because that needs to know how the errors in the three odds ratios move "
            "together, and the paper does not print it.",
            printed_shares(),
        ),
        Step(
            "formula",
            "The formula, and what it assumes",
            "The variant's whole effect has two parts. Every carrier gets [its effect alone](a), "
            "which is its odds ratio minus 1. The carriers who smoke also get "
            "[the excess](excess), which averages out as RERI × the prevalence of smoking. The "
            "second part, divided by the sum of the two, is the share that ending smoking would "
            "prevent.\n\nThis needs no confounding, a rare outcome, and exposures that are "
            "unrelated to each other. This variant may also affect how much people smoke, which is "
            "one more reason to treat the share as rough.",
            bars,
        ),
        Step(
            "check",
            "Try it yourself",
            "An exposure that cannot be changed may still be disarmed by removing its partner. How "
            "much that achieves depends on how common the partner is.\n\nIn another country the "
            "odds ratios are the same, but few people smoke. A minister there wants to quote this "
            "study's share of the variant's cases that ending smoking would prevent.",
            bars,
            [CHECK],
        ),
    ]
    question = "How much would removing one exposure achieve?"
    return SteppedLesson("attribution", question, [REMOVE, *PREVALENCES.values()], steps, "remove")
