import pytest

from benchmarks.browsing import click, visit
from benchmarks.visitor import Visitor, connection, in_new_loop

FOLD = "Report table and downloads"


def download(page, label):
    with page.expect_download(timeout=60_000) as started:
        click(page.get_by_role("button", name=label))
    return started.value


def test_a_cox_result_downloads_in_every_form(page, url):
    visit(page, f"{url}/upload")
    click(page.get_by_role("button", name="Use the NHEFS example"))
    click(page.get_by_role("radio", name="A time to event"))
    click(page.get_by_text(FOLD))
    for label, name, start in (
        ("Table (Word)", "interaction-table.docx", b"PK"),
        ("Report (HTML)", "interaction-report.html", b"<!doctype"),
        ("Figures", "interaction-figures.zip", b"PK"),
        ("Results (CSV)", "interaction-results.csv", b"\xef\xbb\xbfkey"),
    ):
        file = download(page, label)
        assert file.suggested_filename == name
        assert file.path().read_bytes().startswith(start)


@pytest.mark.parametrize(
    ("address", "fold", "label"),
    [("calculator", FOLD, "Results (CSV)"), ("practice", None, "Download the sheet")],
)
def test_a_file_outlasts_other_visitors_pages_but_not_its_owners(page, url, address, fold, label):
    async def someone_else():
        async with connection(url) as socket:
            for _ in range(5):
                await Visitor(socket, "calculator").run()

    def status_after_others():
        in_new_loop(someone_else())
        return page.request.get(file.url).status

    visit(page, f"{url}/{address}")
    if fold:
        click(page.get_by_text(fold))
    file = download(page, label)
    assert status_after_others() == 200
    click(page.get_by_role("link", name="Start"))
    assert status_after_others() == 404
