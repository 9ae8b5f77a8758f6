"""Choosing the covariate values at which each total effect is divided, and reporting the choice."""

import streamlit as st

from interaction_core import InputError
from interaction_core.analysis.analysis import Analysis
from interaction_core.analysis.shares import covariates_held
from interaction_core.entry.shares_at import with_shares_at
from interaction_core.questions.continuous import has_continuous_exposure
from interaction_core.result import Settings
from interaction_lab.exports.python_code import Upload, python_code
from interaction_lab.exports.r_shares import r_code_with_shares
from interaction_lab.report.shares import method_at_covariates
from interaction_lab.ui.number_boxes import check_boxes, number_input
from interaction_lab.ui.text import escape, show_problem

CHOSEN = "upload.shares_at"
"""The key of the values chosen, by covariate, or of `None`. It is saved with the form's choices."""
ASKED = "upload.shares_at_asked"


def with_covariate_values(analysis: Analysis) -> Settings | None:
    """Offer the choice where it applies, and return settings that use it, if it has been made."""
    if not (analysis.fit.covariates and has_continuous_exposure(analysis)):
        return None
    from interaction_core.rows.covariate_values import categories_of  # it needs pandas

    state, fit = st.session_state, analysis.fit
    state[ASKED] = state.get(CHOSEN) is not None
    if not st.checkbox(
        "Give these shares for people with chosen covariate values",
        help="The other exposure may be higher in some people, such as the old, than in others.",
        key=ASKED,
        on_change=lambda: state.update({CHOSEN: {} if state[ASKED] else None}),
    ):
        return None
    typical = covariates_held(fit, with_shares_at(analysis.settings, {}))
    given, keys = {}, []
    with st.container(horizontal=True):
        for covariate, usual in zip(fit.covariates, typical, strict=True):
            name, key = covariate.column, f"{CHOSEN}.{covariate.column}"
            value, label = state[CHOSEN].get(name), escape(name)
            if categories := categories_of(covariate):
                key += ".category"
                state[key] = value if value in categories else categories[int(usual)]
                st.selectbox(
                    label, categories, key=key, on_change=_keep, args=(name, key), width=220
                )
            else:
                state[key] = None if isinstance(value, str) else value
                hint = f"{usual:.5g}, the {'commonest' if covariate.category_count else 'mean'}"
                number_input(
                    label, placeholder=hint, key=key, on_change=_keep, args=(name, key), width=220
                )
                keys.append(key)
            if state[key] is not None:
                given[name] = state[key]
    settings = with_shares_at(analysis.settings, given)
    try:
        check_boxes(keys)
        covariates_held(fit, settings)
    except InputError as error:
        show_problem(f"{error} Until then, the shares below are for everyone.")
        return None
    return settings


def show_how_to_report(analysis: Analysis, settings: Settings, upload: Upload | None) -> None:
    """Show the methods and the code for shares at covariate values, which no download holds."""
    at_values = Analysis(analysis.fit, settings)
    with st.expander("Methods and code for these shares"):
        st.markdown(escape(method_at_covariates(at_values)))
        st.caption(
            "The results CSV has the shares for everyone. The R code reads the rows as analysed, "
            "from “What do I put in a paper?”, and gives delta intervals."
        )
        codes = {"Python": python_code(at_values, upload), "R": r_code_with_shares(at_values)}
        for tab, (language, code) in zip(st.tabs(list(codes)), codes.items(), strict=True):
            if code:
                tab.code(code, language=language.lower())
            else:
                tab.caption(f"There is no {language} code for these shares.")


def _keep(name: str, key: str) -> None:
    values = (st.session_state.get(CHOSEN) or {}) | {name: st.session_state[key]}
    st.session_state[CHOSEN] = {name: value for name, value in values.items() if value is not None}
