"""The report as one self-contained web page, and the figures as files."""

import io
import re
import zipfile
from collections.abc import Sequence
from html import escape
from pathlib import Path

from interaction_core.analysis.analysis import Analysis
from interaction_lab.charts.base import Spec
from interaction_lab.exports.pictures import rendered
from interaction_lab.exports.table_html import table_html
from interaction_lab.report.answer import quotation
from interaction_lab.report.curves import curve_figures
from interaction_lab.report.figures import Figure, scale_figures, wide_figures
from interaction_lab.report.layout import ReportTable
from interaction_lab.report.methods import methods_paragraph
from interaction_lab.report.table import report_table

NARROW, WIDE = 360, 700  # pixels

STYLE = Path(__file__).with_name("documents.css").read_text("utf-8")


def analysis_report(analysis: Analysis) -> str:
    figures = scale_figures(analysis), curve_figures(analysis) + wide_figures(analysis)
    table, methods = report_table(analysis), methods_paragraph(analysis)
    return html_report(table, quotation(analysis), *figures, methods)


def html_report(
    table: ReportTable, answer: str, scales: list[Figure], wide: list[Figure], methods: str = ""
) -> str:
    """A page with the answer, the table, the figures and any methods paragraph."""
    figures = []
    for figure, (svg, _) in zip((*scales, *wide), _pictures(scales, wide, png=False), strict=True):
        caption = f"<b>{escape(figure.title)}.</b> {escape(figure.caption.replace('**', ''))}"
        picture = f'<div role="img" aria-label="{escape(figure.chart.alt)}">{svg}</div>'
        figures.append(f"<figure>{picture}<figcaption>{caption}</figcaption></figure>")
    side_by_side, below = "".join(figures[: len(scales)]), "".join(figures[len(scales) :])
    paragraphs = answer.split("\n\n")
    sections = (
        f'<div class="answer">{_each("p", paragraphs)}</div>',
        table_html(table),
        f'<h2>Figures</h2><div class="figures">{side_by_side}</div>{below}',
        f"<h2>Methods</h2><p>{escape(methods)}</p>" if methods else "",
    )
    return html_page(table.title, "".join(sections))


def html_page(title: str, body: str) -> str:
    return (
        '<!doctype html><html lang="en"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>{escape(title)}</title><style>{STYLE}</style></head>"
        f"<body><h1>{escape(title)}</h1>{body}</body></html>"
    )


def html_table(header: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    head = f"<thead><tr>{_each('th', header)}</tr></thead>"
    body = "".join(f"<tr>{_each('th', row[:1])}{_each('td', row[1:])}</tr>" for row in rows)
    return f'<div class="scroll"><table>{head}<tbody>{body}</tbody></table></div>'


def figure_files(scales: list[Figure], wide: list[Figure]) -> bytes:
    """A zip of every figure as SVG and as PNG."""
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for figure, (svg, png) in zip(
            (*scales, *wide), _pictures(scales, wide, png=True), strict=True
        ):
            name = re.sub(r"[^a-z]+", "-", figure.title.lower())
            archive.writestr(f"{name}.svg", svg)
            archive.writestr(f"{name}.png", png)
    return file.getvalue()


def _pictures(scales: list[Figure], wide: list[Figure], png: bool) -> list[tuple[str, bytes]]:
    specs = []
    for width, figures in ((NARROW, scales), (WIDE, wide)):
        for figure in figures:
            spec: Spec = figure.chart.styled() | {
                "width": width,
                "autosize": "fit",
                "background": "white",
            }
            spec["config"] |= {"view": {"stroke": None}}
            specs.append(spec)
    return rendered(specs, png)


def _each(tag: str, texts: Sequence[str]) -> str:
    return "".join(f"<{tag}>{escape(text)}</{tag}>" for text in texts)
