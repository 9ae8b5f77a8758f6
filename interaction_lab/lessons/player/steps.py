"""The records in which a lesson is written. A lesson is plain data, so tests can read all of it.

Text can hold three kinds of markup:

- `<RERI>` is a setting, a quantity from `live/arithmetic.js` or one of the step's own `facts`, to
  three significant figures. `<IC*100>` multiplies it first, `<|IC|*100>` drops its sign, and
  `<p11*100:g>` leaves out trailing zeros.
- `**bold**` is bold. A term is bold where it is first explained.
- `[words](part)` ties words to a part of the picture: `background`, `a`, `b`, `excess`,
  `shortfall`, `numerator` or `denominator`.

A condition compares a quantity or a setting with a number or a word, using `<`, `=` or `>`, as in
`"IC > 0"` and `"measure = RERI"`. An undefined quantity equals `none`. Join several with `and`.
Where conditions are the keys of a mapping, the first that holds is used, and "" always holds.

Pass any text that a user typed through `markup.literal` first.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from zlib import crc32

from interaction_lab.lessons.live.figure import Figure
from interaction_lab.ui.fields import Choice, Field, Flag, Number


@dataclass(frozen=True)
class Drawing:
    """A picture or a table that the server has drawn beforehand, as HTML.

    In a step that has `facts`, the browser replaces `{name}` with that fact. `scenes/drawing.py`
    writes such gaps for the marks that move.
    """

    html: str


@dataclass(frozen=True)
class Sentence:
    """Live text, by condition. Consecutive sentences make one paragraph."""

    texts: Mapping[str, str]


@dataclass(frozen=True)
class Cards:
    """A row of large live values. `values` maps each label to a text, or to a `Sentence`."""

    values: Mapping[str, str | Sentence]


@dataclass(frozen=True)
class Buttons:
    """A row of buttons for a setting. `options` gives each value's label.

    An option in `from_link` is shown only while it is selected, as a link can make it.
    """

    setting: Choice
    label: str
    options: Mapping[str, str]
    from_link: Sequence[str] = ()


@dataclass(frozen=True)
class Again:
    """A button that moves a whole-number setting on by one, and round to its minimum."""

    setting: Number
    label: str


@dataclass(frozen=True)
class Slider:
    """A slider over the whole range of a setting. It is shown while the condition `when` holds."""

    setting: Number
    label: str
    step: int = 1
    when: str = ""


@dataclass(frozen=True)
class Switches:
    """A row of switches. `options` gives each setting's label, and the HTML of a small picture."""

    label: str
    options: Mapping[Flag, tuple[str, str]]


@dataclass(frozen=True)
class Scenarios:
    """A row of buttons that each change several settings. `options` maps a label to its values."""

    label: str
    options: Mapping[str, Mapping[str, bool | float]]


@dataclass(frozen=True)
class Question:
    """A question. `answers` maps each option to its feedback, and `right` indexes the correct one.

    A guess, which nothing so far could have told the learner, has no `right` and is never marked.
    """

    prompt: str
    answers: Mapping[str, str]
    right: int | None


@dataclass(frozen=True)
class Link:
    """A link to a page of the app, given as its address with any query."""

    label: str
    address: str


@dataclass(frozen=True)
class Formula:
    """Facts that the browser works out from the settings, by a function of `formulas.js`.

    If they include `risks`, a live figure shows those in place of its own.
    """

    name: str
    constants: Sequence[object]


@dataclass(frozen=True)
class Served:
    """Facts that only the core can work out, at too many settings to send beforehand.

    `compute` takes the values of `settings` and of the slider, by name. The browser asks for the
    facts on show, and then for those at each other position of the slider. The fact `waiting` is 1
    until the first have come. The lesson's page must call `serving.serve_facts`.
    """

    compute: Callable[..., Mapping[str, str | float]]
    settings: Sequence[Field]
    slider: Slider


Picture = Figure | Drawing
Block = Sentence | Cards | Buttons | Again | Slider | Switches | Scenarios | Question | Link


@dataclass(frozen=True)
class Step:
    """One idea, one thing to do, and a sentence that responds.

    Attributes:
        name: What the address calls it. A released name never changes.
        text: The idea, in paragraphs that blank lines separate.
        picture: The picture, or one for each of several conditions on the settings.
        panel: What the learner does, and what responds.
        note: Small print under the picture.
        facts: Where any further facts for its picture and its panel come from.
    """

    name: str
    title: str
    text: str
    picture: Picture | Mapping[str, Picture]
    panel: Sequence[Block] = ()
    note: str = ""
    facts: Formula | Served | None = None

    @property
    def pictures(self) -> Mapping[str, Picture]:
        return self.picture if isinstance(self.picture, Mapping) else {"": self.picture}


@dataclass(frozen=True)
class SteppedLesson:
    """A lesson of the course.

    Attributes:
        page: Its address.
        question: Its title.
        settings: The fields of its address that its steps use.
        main: The step that a link with `reveal=1` and `present=1` opens.
        source: The query from which `lesson_at` builds this lesson again, if it needs one.
    """

    page: str
    question: str
    settings: Sequence[Field]
    steps: Sequence[Step]
    main: str
    source: str = ""

    @property
    def identity(self) -> str:
        """A short name that differs between a page's lessons, so that a new one is drawn afresh."""
        return f"{self.page}_{crc32(self.source.encode())}"
