import re
import tomllib

from studies import ROOT


def test_the_python_examples_run(monkeypatch, capsys):
    monkeypatch.chdir(ROOT)
    for name in ("README.md", "docs/python.md", "docs/designs.md"):
        blocks = re.findall(r"```python\n(.*?)```", (ROOT / name).read_text(), flags=re.DOTALL)
        exec("".join(blocks), {})
        assert "RERI" in capsys.readouterr().out


def test_links_between_the_docs_lead_somewhere():
    for page in (ROOT / "README.md", *ROOT.glob("docs/*.md")):
        for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)", page.read_text()):
            linked = page.parent / target if target else page
            assert linked.exists(), (page.name, target)
            if anchor:
                headings = re.findall(r"^#+ (.*)", linked.read_text().lower(), flags=re.MULTILINE)
                assert anchor in [re.sub(r"[^\w -]", "", h).replace(" ", "-") for h in headings]


def test_the_architecture_page_lists_every_folder_in_the_order_that_is_enforced():
    page = (ROOT / "docs" / "architecture.md").read_text()
    contracts = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["importlinter"]
    layered = [contract for contract in contracts["contracts"] if "containers" in contract]
    assert len(layered) == 2
    for contract in layered:
        section = page.split(f": `{contract['containers'][0]}`")[1].split("\n## ")[0]
        cells = re.findall(r"^\| (`.*?) \|", section, flags=re.MULTILINE)
        listed = [" | ".join(re.findall(r"`(\w+)", cell)) for cell in cells]
        assert listed == [layer for layer in contract["layers"] if layer != "__main__"]
