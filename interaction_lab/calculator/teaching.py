"""The button that opens the course with the calculator's table as its example."""

import streamlit as st

from interaction_core.analysis.analysis import Analysis
from interaction_core.basics.models import COHORT
from interaction_core.basics.names import Names
from interaction_lab.ui.fields import LONGEST_NAME
from interaction_lab.ui.navigation import go_to


def offer_teaching(analysis: Analysis) -> None:
    """Draw the button, if the table gives risks.

    It is not a link, because a click reruns the page, and so takes the table as it then stands.
    """
    if analysis.fit.counts is None or analysis.settings.design != COHORT:
        return
    if st.button("Teach with this table", type="tertiary", key="teach"):
        counts, names, unnamed = analysis.fit.counts, analysis.fit.names, Names.of()
        query = {
            "cases": ",".join(map(str, counts.cases)),
            "totals": ",".join(map(str, counts.totals)),
        }
        for key in ("a", "b", "outcome"):
            if (name := getattr(names, key)) != getattr(unnamed, key):
                query[key] = name[:LONGEST_NAME]
        go_to("add_or_multiply", query)
