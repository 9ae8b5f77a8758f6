from driving import click, metrics, open_page, run, text


def test_the_start_page_says_that_the_counts_are_a_reconstruction():
    shown = text(open_page("start"))
    assert "438 more" in shown and "reconstruction" in shown


def test_the_answer_waits_for_a_prediction():
    app = open_page("hammond")
    assert metrics(app) == {"Neither": "11.3", "Smoking": "121.0", "Asbestos": "54.6", "Both": "?"}
    assert "601.9" not in text(app)
    app = click(run(app.radio[0].set_value(app.radio[0].options[1])), "Reveal")
    assert metrics(app)["Both"] == "601.9" and "Not quite" in text(app)


def test_it_shows_the_papers_values():
    shown = text(open_page("hammond", reveal="1"))
    for published in (
        "437.6 213.8 to 661.3",
        "601.9 387.2 to 816.7",
        "43.3 1.9 to 84.8",
        "p = 0.00013",
        "p = 0.96",
        "delta-method",
        "reconstruction",
    ):
        assert published in shown
