"""The course: its lessons in order, with what each gives and the terms that it introduces."""

from dataclasses import dataclass

KNOWN_TERMS = ("risk", "risk ratio")
"""The only terms that a learner is expected to bring."""
SKILLS = {
    "arithmetic": "Check the arithmetic",
    "scale": "Ask which scale was tested",
    "odds": "Distrust odds ratios of a common outcome",
    "subgroups": "Compare effects, and not their significance",
    "absence": "Read a wide interval as uncertainty",
    "many": "Count the comparisons",
    "protective": "Recode a protective exposure",
    "confounding": "Tell who is affected from what would change it",
    "mechanism": "Claim no mechanism from RERI alone",
}
"""What a referee must be able to do. The final test gives a score for each."""


@dataclass(frozen=True)
class Stop:
    """A page of the course.

    Attributes:
        page: Its address. `ui.navigation` has its title.
        gives: What the learner can do afterwards.
        introduces: The terms of the glossary that it explains. No earlier lesson may use them.
        teaches: The keys of `SKILLS` that it teaches.
    """

    page: str
    gives: str
    minutes: int
    introduces: tuple[str, ...] = ()
    teaches: tuple[str, ...] = ()


PATH = (
    Stop(
        "add_or_multiply",
        "Work out what two dangers should do together, in two ways that disagree.",
        8,
        (
            *("exposure", "outcome", "background risk", "risk difference", "interaction"),
            *("additive interaction", "multiplicative interaction"),
        ),
    ),
    Stop(
        "measures",
        "Put a number on the extra harm, and say who gains most from a treatment.",
        10,
        ("IC", "RERI", "AP", "S", "PRISM"),
        ("arithmetic",),
    ),
    Stop(
        "scales",
        "See why two honest people can disagree about the same four risks.",
        7,
        ("additive scale", "multiplicative scale", "log axis"),
    ),
    Stop(
        "odds_ratios",
        "Meet a close cousin of the risk ratio, and learn when it misleads.",
        8,
        ("odds", "odds ratio", "cohort study", "case-control study"),
        ("odds",),
    ),
    Stop(
        "hammond",
        "Follow a real analysis, and work out which question its software answered.",
        10,
        (
            *("model", "link function", "logistic regression", "product term", "p-value"),
            "confidence interval",
        ),
        ("scale",),
    ),
    Stop(
        "chance",
        "Tell a real difference between two groups from one that luck has made.",
        12,
        ("trial", "significant", "subgroup", "test of interaction"),
        ("subgroups", "absence", "many"),
    ),
    Stop(
        "preventive",
        "Say who a drug helps most, and handle something that lowers the risk.",
        8,
        ("protective", "absolute benefit", "NNT", "reference group", "recoding"),
        ("protective",),
    ),
    Stop(
        "confounding",
        "Tell “it works better in these people” from “changing this would help”.",
        10,
        (
            *("confounder", "crude", "adjusted", "effect modification", "causal interaction"),
            *("E-value", "mechanism"),
        ),
        ("confounding", "mechanism"),
    ),
    Stop("referee", "The final test: find the claim that fails in a short paper, and mend it.", 18),
)
FURTHER = (
    Stop(
        "practice",
        "Endless exercises, with worked solutions.",
        10,
        ("modified Poisson", "robust errors", "conditional logistic", "Cox model", "hazard"),
    ),
    Stop(
        "uncertainty",
        "Compare three ways to say how sure a study can be.",
        8,
        ("delta method", "MOVER", "profile likelihood"),
    ),
    Stop(
        "causal_pies",
        "See what four risks can reveal about causes working together.",
        10,
        ("sufficient cause", "monotonicity", "peril"),
    ),
    Stop(
        "attribution",
        "Work out how much removing one of two dangers would achieve.",
        7,
        ("prevalence",),
    ),
    Stop(
        "continuous",
        "Handle things that come in amounts, such as age and weight.",
        7,
        ("continuous exposure",),
    ),
)
"""Optional pages, for after the path."""
STOPS = {stop.page: stop for stop in (*PATH, *FURTHER)}


def page_after(page: str) -> str:
    """The page that comes next. After the last, that is the map of the course."""
    pages = [*STOPS, "course"]
    return pages[pages.index(page) + 1]


def place_of(page: str) -> str:
    """Where a lesson comes in the course, in words."""
    pages = [stop.page for stop in PATH]
    return f"Lesson {pages.index(page) + 1} of {len(pages)}" if page in pages else "Going further"


def lesson_for(skill: str) -> str:
    """The page of the lesson that teaches a skill."""
    return next(stop.page for stop in PATH if skill in stop.teaches)
