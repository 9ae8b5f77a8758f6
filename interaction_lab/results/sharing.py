"""The buttons beside an answer, which copy it and download its report."""

from collections.abc import Callable, Sequence
from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from interaction_core.analysis.analysis import Analysis
from interaction_lab.exports import documents, spreadsheets
from interaction_lab.exports.file_names import file_name
from interaction_lab.exports.word import word_file
from interaction_lab.report.curves import curve_figures
from interaction_lab.report.figures import scale_figures, wide_figures
from interaction_lab.report.table import report_table
from interaction_lab.server.downloads import download_button
from interaction_lab.server.jobs import in_turn, with_progress
from interaction_lab.ui.address import Address
from interaction_lab.ui.copy_button import copy_button

File = tuple[str, str, Callable[[], bytes | str]]
"""A download's label, its file name, and the function that makes it."""


def show_sharing(text: str | None, files: Callable[[], Sequence[File]]) -> DeltaGenerator:
    """Draw Copy and Download. With no `text`, Copy takes the answer as the page then shows it.

    The menu of downloads counts as a fold: it is empty while closed, opening it reruns the page,
    and so does any edit while it is open. A file therefore never belongs to earlier input.

    The buttons' row is returned, so that a page can add its own.
    """
    with (row := st.container(horizontal=True, vertical_alignment="center", gap="xsmall")):
        copy_button(text)
        menu = st.popover(
            "Download", icon=":material/download:", key="fold.download", on_change="rerun"
        )
    if menu.open:
        with menu:
            for file in files():
                offer_file(*file)
    return row


def offer_presenting(address: Address) -> None:
    """Draw the button that turns on a page's setting `present`, and so shows its slide."""
    st.button("Present", type="tertiary", on_click=address.__setitem__, args=("present", True))


def offer_file(label: str, name: str, make: Callable[[], bytes | str]) -> None:
    download_button(label, name, lambda: in_turn(make))


def files_of(analysis: Analysis) -> list[File]:
    result = with_progress(lambda: analysis.result)
    named = partial(file_name, analysis.fit.names)
    return [
        ("Table (Word)", named("table.docx"), lambda: word_file(report_table(analysis))),
        ("Report (HTML)", named("report.html"), lambda: documents.analysis_report(analysis)),
        ("Results (CSV)", named("results.csv"), lambda: spreadsheets.results_csv(result)),
        (
            "Figures (SVG and PNG)",
            named("figures.zip"),
            lambda: documents.figure_files(
                scale_figures(analysis), curve_figures(analysis) + wide_figures(analysis)
            ),
        ),
    ]
