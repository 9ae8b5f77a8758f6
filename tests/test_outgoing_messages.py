"""What reaches the browser when a run starts before the last one's messages have been sent."""

import pytest
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from streamlit.runtime.forward_msg_queue import ForwardMsgQueue

from interaction_lab.server.outgoing import keep_finished_pages


def element(place, text, fragment=""):
    message = ForwardMsg()
    message.metadata.delta_path[:] = [0, place]
    message.delta.new_element.markdown.body, message.delta.fragment_id = text, fragment
    return message


def sent(queue):
    return [
        message.delta.new_element.markdown.body or message.script_finished
        for message in queue.flush()
    ]


@pytest.fixture
def queue():
    """A queue that holds a whole run of a page, which has a grid in a fragment."""
    keep_finished_pages()
    queue = ForwardMsgQueue()
    queue.enqueue(element(0, "title"))
    queue.enqueue(element(1, "grid", "editable"))
    queue.enqueue(ForwardMsg(script_finished=ForwardMsg.FINISHED_SUCCESSFULLY))
    return queue


def test_a_fragments_runs_spare_a_finished_page_and_replace_each_other(queue):
    for text in ("first edit", "second edit"):
        queue.clear(retain_lifecycle_msgs=True, fragment_ids_this_run=["editable"])
        queue.enqueue(element(1, text, "editable"))
    assert sent(queue) == ["title", "grid", ForwardMsg.FINISHED_SUCCESSFULLY, "second edit"]
    assert queue.is_empty()


def test_a_new_run_of_the_page_still_replaces_the_last(queue):
    queue.clear(retain_lifecycle_msgs=True)
    assert sent(queue) == [ForwardMsg.FINISHED_EARLY_FOR_RERUN]
