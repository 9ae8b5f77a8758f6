"""Drawing a chart on a page."""

import pyarrow as pa
import streamlit as st

from interaction_lab.charts.base import Chart, Spec


def show_chart(chart: Chart) -> None:
    """Draw a chart at the width of its container."""
    spec = chart.styled()
    if chart.live:
        # Data sent apart from the specification update a chart without rebuilding it.
        datasets = {layer["data"]["name"]: layer["data"]["values"] for layer in spec["layer"]}
        spec["datasets"] = {name: _arrow(rows) for name, rows in datasets.items()}
        spec["layer"] = [
            layer | {"data": {"name": layer["data"]["name"]}} for layer in spec["layer"]
        ]
    st.vega_lite_chart(spec=spec, width="stretch", alt=chart.alt)


def _arrow(rows: list[Spec]) -> pa.Table:
    """The rows as an Arrow table. Naming the types is many times quicker than inferring them."""
    kinds = {
        key: pa.string() if isinstance(value, str) else pa.float64()
        for key, value in rows[0].items()
    }
    return pa.Table.from_pylist(rows, pa.schema(kinds))
