"""This module keeps a finished page whole on its way to the browser.

When a fragment starts to rerun, Streamlit drops that fragment's elements from the messages that it
has yet to send. On a busy server those can belong to a run of the whole page that has just ended.
The browser is still told that the run succeeded, so it removes the missing elements and builds them
afresh a moment later. A grid of counts would then lose its focus, and whatever was half typed.
"""

from functools import cache

from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from streamlit.runtime.forward_msg_queue import ForwardMsgQueue

_streamlits_clear = ForwardMsgQueue.clear


@cache
def keep_finished_pages() -> None:
    """Replace the way in which every session's queue is cleared. Later calls do nothing."""
    ForwardMsgQueue.clear = _clear  # type: ignore[method-assign]


def _clear(
    self: ForwardMsgQueue,
    retain_lifecycle_msgs: bool = False,
    fragment_ids_this_run: list[str] | None = None,
) -> None:
    """Clear the queue as Streamlit does, except that a fragment's run spares a finished page."""
    messages, spared = self._queue, 0
    if retain_lifecycle_msgs and fragment_ids_this_run is not None:
        spared = max((i + 1 for i, m in enumerate(messages) if _finishes_a_page(m)), default=0)
    self._queue = messages[spared:]
    _streamlits_clear(self, retain_lifecycle_msgs, fragment_ids_this_run)
    self._queue[:0] = messages[:spared]


def _finishes_a_page(message: ForwardMsg) -> bool:
    return (
        message.HasField("script_finished")
        and message.script_finished == ForwardMsg.FINISHED_SUCCESSFULLY
    )
