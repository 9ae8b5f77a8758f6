"""Adding the page `join`, and the rooms' socket, to the server."""

from starlette.requests import Request
from starlette.responses import HTMLResponse
from starlette.routing import BaseRoute, Route, WebSocketRoute

from interaction_lab.classroom.phone.page import document
from interaction_lab.classroom.rooms.rooms import Rooms
from interaction_lab.classroom.rooms.sockets import Switchboard
from interaction_lab.classroom.rooms.store import configured_store
from interaction_lab.classroom.rooms.watching import Watcher
from interaction_lab.server.routes import Reach, add_routes


def serve_rooms() -> None:
    """Make sure that this process serves rooms. Later calls do nothing."""
    add_routes(room_routes)


def room_routes(reach: Reach, rooms: Rooms | None = None) -> list[BaseRoute]:
    rooms = rooms or Rooms(configured_store())
    switchboard = Switchboard(rooms, Watcher(rooms), reach)
    return [
        Route(f"{reach.base_path}/join", _join_page),
        WebSocketRoute(f"{reach.base_path}/join/socket", switchboard.answer),
    ]


async def _join_page(_: Request) -> HTMLResponse:
    return HTMLResponse(document(), headers={"Cache-Control": "no-cache"})
