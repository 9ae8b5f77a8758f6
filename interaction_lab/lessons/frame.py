"""The parts that the optional lessons and the practice page share.

A lesson opens with a picture and a few short steps, asks for a prediction, reveals a figure to
explore, and ends with a takeaway, a check question and a link to the next page.
"""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial

import streamlit as st

from interaction_core.basics.formatting import format_number
from interaction_lab.lessons import pictures
from interaction_lab.lessons.course import page_after
from interaction_lab.lessons.progress import mark_done
from interaction_lab.lessons.scenes.scene import Scene
from interaction_lab.lessons.scenes.sliders import Slider, show_sliders
from interaction_lab.lessons.terms import show_prose
from interaction_lab.ui.address import Address, Query
from interaction_lab.ui.fields import Field, Flag
from interaction_lab.ui.history import JUST_ARRIVED
from interaction_lab.ui.navigation import TITLES, link_to
from interaction_lab.ui.presenting import PRESENTING, STYLE
from interaction_lab.ui.text import show_warning


@dataclass(frozen=True)
class Question:
    """A multiple-choice question.

    `answers` maps each option to the feedback shown when it is chosen. `right` is the index of the
    correct option.
    """

    prompt: str
    answers: Mapping[str, str]
    right: int

    def respond(self, choice: str) -> None:
        """Mark an answer, and show the feedback for it."""
        show_mark(choice == list(self.answers)[self.right], self.answers[choice])

    def review(self, prediction: str) -> None:
        """Say how a prediction fared. It comes before the lesson, so it is never marked wrong."""
        right = list(self.answers)[self.right]
        guess = f"You predicted “{prediction}”. {self.answers[prediction]}"
        if prediction == right:
            show_mark(True, guess)
        else:
            st.info(
                f"{guess}\n\n**The answer is “{right}”.** {self.answers[right]}",
                icon=":material/lightbulb:",
            )


def show_mark(right: bool, why: str) -> None:
    """Say whether an answer is right, and why."""
    if right:
        st.success(f"**That's right.** {why}", icon=":material/check:")
    else:
        st.info(f"**Not quite.** {why}", icon=":material/lightbulb:")


class Lesson:
    """The frame of a lesson page. Creating one reads the address and draws the heading.

    The address holds the lesson's settings, whether its figure has been revealed, and whether it is
    in presentation mode.
    """

    def __init__(
        self,
        page: str,
        question: str,
        fields: Iterable[Field] = (),
        always_in_address: bool = False,
        opening: Query | None = None,
    ) -> None:
        """Start the lesson in the file called `page`, with `question` as its title.

        `fields` are its settings. While every setting has its default, the address has no query,
        unless `always_in_address` is set.

        `opening` holds the settings for a visitor who comes without a link's parameters. They are
        written into the address, so a parameter that a shared link leaves out keeps its default.
        """
        self.page = page
        self.settings = tuple(fields)
        self._opening = opening or {}
        presenting = Flag("present", st.session_state.get("was_presenting", False))
        self.address = address = Address(
            page, (*self.settings, Flag("reveal"), presenting), lenient=True
        )
        if st.session_state.get(JUST_ARRIVED):  # carry presentation mode over between lessons
            address["present"] = presenting.default
        problems = address.open(self._load)
        untouched = address.is_default() and not (
            address["present"] or always_in_address or opening
        )
        address.publish({} if untouched else None)
        self.presenting = st.session_state[PRESENTING] = st.session_state["was_presenting"] = (
            address["present"]
        )
        st.html(pictures.STYLE)
        if self.presenting:
            st.html(STYLE)
        self._paragraphs = 0
        self._verdict: Callable[[], None] | None = None
        heading = st.container(horizontal=True, vertical_alignment="center", gap="xsmall")
        heading.title(question, anchor=False, width="content")
        with heading.container(horizontal=True, vertical_alignment="center", width="content"):
            st.toggle(
                "Present",
                help="Show this as slides, for a projector.",
                **address.bind("present"),
            )
            st.button("Reset", on_click=self._reset, type="tertiary", icon=":material/restart_alt:")
        for problem in problems:
            show_warning(f"{problem} The usual value is used instead.")

    @property
    def shows_opening(self) -> bool:
        """Whether to draw what leads up to the prediction. Presenting hides it after Reveal."""
        return not (self.presenting and self.address["reveal"])

    def step(self, heading: str, text: str, sets_question: bool = False) -> None:
        """Draw one idea under its heading. `prose` describes the other arguments."""
        if not self.presenting:
            st.header(heading, anchor=False)
        self.prose(text, sets_question)

    def prose(self, text: str, sets_question: bool = False) -> None:
        """Draw explanatory text, which presentation mode hides.

        Pass `sets_question` for text that holds facts needed for the prediction. Presentation mode
        then shows it until the figure is revealed.
        """
        if not self.presenting or (sets_question and self.shows_opening):
            self._paragraphs += 1
            with st.container(key=f"prose_{self._paragraphs}"):
                show_prose(text)

    def picture(self, html: str) -> None:
        """Draw the picture that the lesson opens with, made by `lessons.pictures`."""
        if self.shows_opening:
            st.html(html)

    def predict(self, question: Question, **asked: float | str) -> None:
        """Ask for a prediction, and stop the page here until the learner answers or skips it.

        On later runs, this shows how the prediction fared. `asked` gives the settings that the
        question is about, by field name. Answering moves the controls to them, so that the figure
        shows the answer.
        """
        bind = self.address.bind("prediction")
        if self.address["reveal"]:
            committed = st.session_state.get(self.address.key("committed"), "")
            if committed not in question.answers:
                return
            if self.presenting:  # wait for `say`, or the verdict pushes the figure off the screen
                self._verdict = partial(question.review, committed)
            else:
                with st.container(key="prose_verdict"):
                    show_prose(question.prompt)
                    question.review(committed)
            return
        with st.container(border=True, key="prose_prediction"):
            show_prose(f"**Make a guess.** {question.prompt}")
            choice = st.radio(
                question.prompt,
                list(question.answers),
                index=None,
                label_visibility="collapsed",
                **bind,
            )
            with st.container(horizontal=True):
                st.button(
                    "Reveal",
                    disabled=choice is None,
                    on_click=self._reveal,
                    args=(choice, asked),
                )
                st.button(
                    "Skip the prediction", type="tertiary", on_click=self._reveal, args=(None, {})
                )
        st.stop()

    def say(self, sentence: str) -> None:
        """Draw the sentence that describes the figure as it now stands.

        In presentation mode, the verdict on the prediction is drawn under the first such sentence.
        """
        self._paragraphs += 1
        with st.container(key=f"lead_{self._paragraphs}"):
            show_prose(sentence)
        self._show_verdict()

    def explore(
        self,
        sliders: Sequence[Slider],
        draw: Callable[..., Scene],
        depends_on: Hashable = (),
        ready: bool = True,
    ) -> None:
        """Draw sliders over a scene that follows them in the browser while they are dragged.

        `draw` takes each slider's value, by its field's name, and is called beforehand for every
        step. Its scenes are cached for all visitors, so `depends_on` must hold whatever else it
        reads that can change, such as a choice or an axis.

        If the steps are slow to compute, pass `ready=False` to draw only the current scene. Compute
        the others at the end of the page, and then run it again.
        """
        show_sliders(self.address, sliders, draw, depends_on, ready)
        self._show_verdict()

    def _show_verdict(self) -> None:
        """Draw the verdict on the prediction, if presentation mode has held it back until now."""
        if self._verdict:
            self._verdict()
            self._verdict = None

    def derivation(self, label: str, text: str) -> None:
        """Draw optional detail, such as formulas, in a section that starts closed."""
        with st.expander(label):
            show_prose(text)

    def finish(self, takeaway: str, check: Question) -> None:
        """End the lesson with its takeaway, a check question, and a link to the next page.

        Any answer to the check question records the lesson as done.
        """
        with st.container(border=True, key="lead_takeaway"):
            show_prose(f"**Takeaway.** {takeaway}")
        st.header("Check yourself", anchor=False)
        with st.container(key="prose_check"):
            show_prose(check.prompt)
        choice = st.radio(
            check.prompt,
            list(check.answers),
            index=None,
            label_visibility="collapsed",
            **self.address.bind("check"),
        )
        if choice:
            check.respond(choice)
            mark_done(self.page)
        self.link_onwards()

    def link_onwards(self) -> None:
        """Draw a link to the next page of the course."""
        following = page_after(self.page)
        link_to(following, f"Next: {TITLES[following]}")

    def _load(self, query: Query) -> list[str]:
        """Take the settings from a link, or from `opening` if the link gives none."""
        is_shared = any(name in query for name in self.address.fields if name != "present")
        return self.address.load(query if is_shared else self._opening | query)

    def _reveal(self, choice: str | None, settings: Mapping[str, float | str]) -> None:
        for name, value in {**settings, "reveal": True}.items():
            self.address[name] = value
        st.session_state[self.address.key("committed")] = choice

    def _reset(self) -> None:
        for field in self.settings:
            opening = self._opening.get(field.name)
            self.address[field.name] = field.default if opening is None else field.read(opening)
        self.address["reveal"] = False
        for name in ("prediction", "committed", "check"):
            st.session_state[self.address.key(name)] = None


def shown(value: float | None, per: float = 1, figures: int = 3) -> str:
    """Format `value` times `per` to that many significant figures, or "undefined" for `None`."""
    return "undefined" if value is None else format_number(value * per, figures)
