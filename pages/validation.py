"""Published and R values beside this installation's, the misprints, and interval coverage."""

import streamlit as st

from interaction_lab.charts.miss_rates import miss_rates_plot
from interaction_lab.reference import coverage, validation
from interaction_lab.reference.texts import text_of
from interaction_lab.server.jobs import with_progress
from interaction_lab.ui.controls import INTERVAL_LABELS, choose
from interaction_lab.ui.figures import show_chart
from interaction_lab.ui.navigation import guard
from interaction_lab.ui.text import escape, show_table

guard()
st.title("Validation", anchor=False)
st.header("Against papers, Stata and R", anchor=False)
results = with_progress(lambda: list(validation.all_checks()))
rows = [
    {
        "Case": case["name"],
        "Quantity": check.quantity.replace("_", " "),
        "Reference": "absent" if check.expected is None else f"{check.expected:.7g}",
        "Computed here": "absent" if check.computed is None else f"{check.computed:.7g}",
        "Tolerance": f"{check.tolerance:.2g}",
        "Agrees": "Yes" if check.agrees else "NO",
        "Source": case["source"],
    }
    for case, checks in results
    for check in checks
]
agreeing = sum(row["Agrees"] == "Yes" for row in rows)
(st.success if agreeing == len(rows) else st.error)(
    f"{agreeing} of {len(rows)} values, in {len(results)} cases, agree when this installation "
    "computes them."
)
st.dataframe(
    sorted(rows, key=lambda row: row["Agrees"] == "Yes"),
    hide_index=True,
    height=420,
    alt="Each reference value beside the computed one",
)
for case in validation.CASES:
    if not validation.is_bundled(case):
        st.caption(
            escape(
                f"Not run here, because its data are not ours to distribute: {case['name']} "
                f"({case['source']})."
            )
        )

st.header("Do the default 95% intervals hold the truth?", anchor=False)
on_target, simulated = coverage.defaults_on_target()
st.markdown(
    "A 95% interval should lie above the true value in 2.5% of studies, and below it in another "
    "2.5%. We simulated studies of each kind, and analysed them with every option at its default. "
    "Each cell gives the lowest and highest miss rate of one side, over that kind's scenarios. "
    f"Of those {simulated} rates, {on_target} are within our target of "
    f"{coverage.percent_range(list(coverage.TARGET))}."
)
show_table(*coverage.default_ranges(), alt="Miss rates of the default intervals, by kind of study")
if on_target < simulated:
    st.markdown("**The rates that are off target**")
    show_table(*coverage.defaults_off_target(), alt="Miss rates that are off target")
st.caption(
    "“Share” is the share of the joint effect that is due to interaction. These rates come from a "
    "stored simulation, `python -m benchmarks.default_coverage`. Chance alone moves each by a few "
    "tenths of a percentage point."
)

st.markdown("**Surveys, imputations and other designs**")
show_table(*coverage.design_ranges(), alt="Miss rates of the default intervals in other designs")
st.caption(
    "An E-value has only a lower limit, so it can miss on one side only. These rates come from a "
    "stored simulation, `python -m benchmarks.design_coverage`."
)

st.header("How do the interval methods compare?", anchor=False)
choose(
    "Measure",
    {key: key for key in ("RERI", "AP", "IC", "PRISM")},
    default="RERI",
    key="validation.measure",
)
rates = coverage.miss_rates(st.session_state["validation.measure"])
show_chart(miss_rates_plot({INTERVAL_LABELS[method]: found for method, found in rates.items()}))
st.caption(
    "Each mark is one side of the interval in one scenario of small cohort or case-control "
    "tables. It should lie on the dashed line. These rates come from a stored simulation, "
    "`python -m benchmarks.coverage`, and count only the tables on which a method gave an "
    "interval."
)

st.header("Misprints in the sources", anchor=False)
st.container(key="prose").markdown(text_of("misprints"))
