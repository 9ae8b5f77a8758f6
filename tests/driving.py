"""Running pages under AppTest, and reading what they show."""

import json
import re
from html import unescape

from streamlit.testing.v1 import AppTest
from studies import ROOT


def open_page(name, **query):
    app = AppTest.from_file(str(ROOT / "app.py"), default_timeout=120)
    if name != "start":
        app.switch_page(f"pages/{name}.py")
    app.query_params.update(query)
    return run(app)


def run(app_or_widget):
    app = app_or_widget.run()
    assert not app.exception, app.exception[0].message
    return app


def unfold(app, *keys):
    for key in keys:
        app.session_state[f"fold.{key}"] = True
    return run(app)


def click(app, label):
    return run(
        next(button for button in app.button if plain(button.label).startswith(label)).click()
    )


def type_in(app, key, typed):
    """Type into the number box whose number is kept under `key`."""
    return run(app.text_input(key=f"{key}.text").set_value(typed))


def plain(markdown):
    return re.sub(r"\\(.)|\*\*|:red\[\]", lambda found: found[1] or "", markdown)


def text(app):
    kinds = (app.markdown, app.caption, app.error, app.warning, app.info, app.success)
    captions = [f"{figure['heading']} {figure['caption']}" for figure in figures(app)]
    tables = [
        " ".join(map(str, [*t.value.columns, *t.value.to_numpy().ravel()])) for t in app.table
    ]
    captions += [
        re.sub("<style>.*?</style>", "", html.proto.body, flags=re.DOTALL)
        for html in app.get("html")
        if 'class="report-table"' in html.proto.body
    ]
    tables += prose(app)
    return plain(" ".join([element.value for kind in kinds for element in kind] + tables)) + (
        " " + without_tags(" ".join([*_cards_html(app), *captions]))
    )


def prose(app):
    """The words of each text that `show_prose` drew, without the definitions of its terms."""
    bodies = [html.proto.body for html in app.get("html") if 'class="prose"' in html.proto.body]
    hidden = re.compile('<span class="meaning">.*?</span>|<.*?>')
    texts = [unescape(hidden.sub("", body.replace("</div>", " "))).strip() for body in bodies]
    return [re.sub("p\u00a0([=<])\u00a0", r"p \1 ", words) for words in texts]


def errors(app):
    return plain(" ".join(error.value for error in app.error))


def without_tags(html):
    return unescape(re.sub("<[^>]+>", " ", re.sub("</?(b|span)[^>r]*>", "", html)))


def _cards_html(app):
    return [html.proto.body for html in app.get("html") if 'class="measures"' in html.proto.body]


def cards(app):
    """The label and the value of every card, in the results view or in a lesson."""
    pattern = '<summary[^>]*>(.*?)</summary>.*?"measure-value">(.*?)</div>'
    found = re.findall(pattern, "".join(_cards_html(app)))
    return [(without_tags(label), unescape(value)) for label, value in found] + [
        (plain(metric.label), metric.value) for metric in app.metric
    ]


def metrics(app):
    """The value on every card, by the first word of its label."""
    return {label.split()[0]: value for label, value in cards(app)}


def component_data(app, name):
    """The data of the browser component with this name, or an empty dict if it is not drawn."""
    for component in app.get("bidi_component"):
        if component.proto.component_name == name:
            return json.loads(component.proto.json or component.proto.mixed.json)
    return {}


def figures(app):
    return component_data(app, "figure_panel").get("figures", [])


def address(app):
    return {
        name: value if isinstance(value, str) else value[0]
        for name, value in app.query_params.items()
    }
