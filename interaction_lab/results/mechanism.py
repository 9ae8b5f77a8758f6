"""Tests for a mechanism, each with the assumptions that it needs."""

import streamlit as st

from interaction_core.analysis.analysis import Analysis
from interaction_core.basics.formatting import format_level, format_p
from interaction_core.basics.names import CORNERS
from interaction_core.intervals import METHOD_LABELS
from interaction_core.questions import mechanism
from interaction_core.questions.mechanism import OneSided
from interaction_lab.charts.stack import distinct
from interaction_lab.report.units import in_brief, p_text, ratio_word, side_of_null
from interaction_lab.results.tables import show_estimates
from interaction_lab.server.jobs import with_progress
from interaction_lab.ui.text import bold, escape, show_notes, show_table, show_warning

CLAIMS = {
    (
        "in some people the two exposures act in one sufficient cause, which needs both"
    ): mechanism.SUFFICIENT_CAUSE,
    "some people have the outcome only if they have both exposures": mechanism.EPISTATIC,
}
NOT_ABSENCE = "That is not evidence against it: the condition is sufficient, not necessary."
ON_BOUNDARY = (
    "That model's fit lies on a boundary, with some risks at 0. This PRISM may therefore be "
    "biased, and the test unreliable."
)


def show_mechanism(analysis: Analysis) -> None:
    if not analysis.model.ratio:
        st.markdown("These tests are for an outcome that either happens or does not.")
        return
    names, level = analysis.fit.names, analysis.settings.level
    st.markdown("Tick only what you know from outside these data. No study can check it.")
    assumed = [
        name
        for key, name in zip("ab", (names.a, names.b), strict=True)
        if st.checkbox(
            f"The exposure “{bold(name)}” never prevents the outcome in anyone",
            key=f"mechanism.{key}.{name}",
        )
    ]
    tests = with_progress(lambda: {t: mechanism.reri_exceeds(analysis, t) for t in (0, 1, 2)})
    assumptions = [
        "no unmeasured confounding",
        *(f"that “{bold(name)}” never prevents the outcome" for name in assumed),
    ]
    if not mechanism.reri_uses_risks(analysis):
        assumptions.append(
            f"an outcome rare enough for {ratio_word(analysis)}s to stand for risk ratios"
        )
    st.markdown(f"Assuming {', and '.join(assumptions)}:")
    for claim, thresholds in CLAIMS.items():
        threshold = thresholds[len(assumed)]
        st.markdown(f"- {_verdict(tests[threshold], claim, f'RERI > {threshold}', level)}")
    if assumed and (
        contradicted := [
            n
            for n, key in ((names.a, "a"), (names.b, "b"))
            if n in assumed and _lowers(analysis, key)
        ]
    ):
        show_warning(
            f"In these data, the risk in one group is clearly lower with "
            f"“{'”, and with “'.join(contradicted)}”, which contradicts that assumption."
        )
    _show_tests(
        "Test, on risk ratios" if mechanism.reri_uses_risks(analysis) else "Test",
        {f"RERI > {threshold}": test for threshold, test in tests.items()},
        level,
    )
    _show_prism(analysis)
    st.caption(
        f"A one-sided test counts as evidence when p is below {(1 - level) / 2:.3g}, which is when "
        f"the lower limit of the {format_level(level)} interval clears the threshold. The tests "
        "are not adjusted for being several."
    )


def _show_prism(analysis: Analysis) -> None:
    st.markdown("**The PRISM test**")
    if analysis.fit.has_competing_events:
        st.markdown("Not available. With competing events, PRISM says nothing about mechanism.")
        return
    tested, level = (
        with_progress(lambda: mechanism.for_prism_test(analysis)),
        analysis.settings.level,
    )
    if isinstance(tested, str):
        st.markdown(escape(f"Not available: it needs the complementary log model. {tested}"))
        return
    prism = with_progress(lambda: tested["PRISM"])
    if prism.p_value is None:
        st.markdown(escape(f"Not available. {prism.note}"))
        return
    if analysis.fit.adjusted_for:
        st.markdown(
            "With covariates, this test uses the complementary log model, which compares people "
            "with the same covariates. It assumes that the exposures' effects on the log peril are "
            "the same at every value of the covariates."
        )
    finding = (
        "there is evidence of at least one class of sufficient cause that involves both exposures."
        if side_of_null(prism, 1)
        else (
            f"these data do not show a sufficient cause that involves both exposures. {NOT_ABSENCE}"
        )
    )
    st.markdown(
        f"PRISM is {in_brief(prism)}, two-sided {p_text(prism, level)}. Assuming no unmeasured "
        f"confounding, and no redundancy (two sufficient causes never complete at once), {finding}"
    )
    if tested.fit.on_boundary:
        show_warning(ON_BOUNDARY)
    if analysis.fit.adjusted_for:
        st.caption(
            "Which class is present depends on the background risk, which varies with the "
            "covariates. To test the classes, analyse one stratum at a time."
        )
        return
    ratios = {
        group: analysis[f"peril_ratio_{corner}"]
        for group, corner in zip(distinct(analysis.fit.names.groups)[1:], CORNERS[1:], strict=True)
    }
    show_estimates("Peril ratio against neither", ratios, level)
    classes = with_progress(
        lambda: [mechanism.class_is_present(analysis, corner) for corner in range(4)]
    )
    labels = [" with ".join(analysis.fit.names.levels(corner)) for corner in range(4)]
    _show_tests(
        "A class of cause that needs", dict(zip(distinct(labels), classes, strict=True)), level
    )


def _verdict(test: OneSided, claim: str, condition: str, level: float) -> str:
    if test.p_value is None:
        return f"Whether {claim} cannot be tested here."
    result = f"({condition}: one-sided {_p(test, level)})"
    if test.shown:
        return f"**There is evidence** that {claim} {result}."
    return f"These data **do not show** that {claim} {result}. {NOT_ABSENCE}"


def _show_tests(heading: str, tests: dict[str, OneSided], level: float) -> None:
    rows = [
        (
            label,
            _p(test, level),
            "Yes" if test.shown else "Not shown",
            METHOD_LABELS.get(test.method, "—"),
        )
        for label, test in tests.items()
    ]
    show_table((heading, "One-sided", "Evidence", "Method"), rows, alt="One-sided tests")
    show_notes({label: test.note for label, test in tests.items()})


def _p(test: OneSided, level: float) -> str:
    return "—" if test.p_value is None else format_p(test.p_value, (1 + level) / 2)


def _lowers(analysis: Analysis, exposure: str) -> bool:
    keys = [key for key in analysis.measures if key.startswith(f"ratio_{exposure}_")]
    return any(side_of_null(analysis[key], 1) == -1 for key in keys)
