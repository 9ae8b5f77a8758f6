"""Serving routes of our own beside Streamlit's pages.

Streamlit's public way to do this, `st.App`, cannot listen on a Unix socket and opens no browser, so
it would change what the app's flags do.
"""

import threading
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from starlette.routing import BaseRoute
from streamlit import config
from streamlit.runtime import Runtime
from streamlit.runtime.scriptrunner import get_script_run_ctx
from streamlit.web.server.starlette import starlette_app


@dataclass(frozen=True)
class Reach:
    """What the configuration says about how the server is reached.

    Attributes:
        host, port: Where it listens. An empty host means every interface.
        base_path: What every path starts with, such as "/lab", or "".
        public_origin: The scheme, host and port that `browser.serverAddress` gives, or "".
    """

    host: str = ""
    port: int = 8501
    base_path: str = ""
    public_origin: str = ""


MakeRoutes = Callable[[Reach], list[BaseRoute]]

_added: set[MakeRoutes] = set()
_lock = threading.Lock()


def add_routes(make: MakeRoutes) -> None:
    """Put some routes before Streamlit's own, once in a process.

    The launcher calls this before the server starts. `streamlit run` gives no such chance, so a
    page can call it too, and reaches the running server through its visitor's socket.
    """
    context = get_script_run_ctx(suppress_warning=True)
    with _lock:
        if make in _added:
            return
        if context is None:
            own = starlette_app.create_streamlit_routes
            starlette_app.create_streamlit_routes = lambda runtime: make(_reach()) + own(runtime)
            _added.add(make)
        elif socket := _socket_of(context.session_id):
            socket.app.router.routes = make(_reach()) + socket.app.router.routes
            _added.add(make)


def _socket_of(session: str) -> Any:
    """A visitor's socket, or `None` if they have left or the page is running without a server."""
    client = Runtime.instance().get_client(session) if Runtime.exists() else None
    return vars(client).get("_websocket") if client else None


def _reach() -> Reach:
    base_path, origin = config.get_option("server.baseUrlPath").strip("/"), ""
    if config.is_manually_set("browser.serverAddress"):
        port = config.get_option("browser.serverPort")
        scheme = "https" if config.get_option("server.sslCertFile") or port == 443 else "http"
        origin = f"{scheme}://{config.get_option('browser.serverAddress')}"
        origin += "" if port in (80, 443) else f":{port}"
    return Reach(
        config.get_option("server.address") or "",
        config.get_option("server.port"),
        f"/{base_path}" if base_path else "",
        origin,
    )
