"""The address and the QR code by which students join a room.

The address comes from the server's configuration or from the lecturer's own request. Nothing is
looked up.
"""

from ipaddress import ip_address
from typing import Any
from urllib.parse import urlsplit

import segno

from interaction_lab.server.routes import Reach


def invitation(code: str, origin: str, reach: Reach) -> dict[str, Any]:
    """An `Invitation` of slides/types.js. `origin` is where the lecturer found the app."""
    if is_local(urlsplit(origin).hostname):
        origin = reach.public_origin or origin
    address = f"{origin}{reach.base_path}/join"
    if is_local(urlsplit(origin).hostname):
        return {"code": code, "address": address, "qr": "", "problem": _advice(reach)}
    qr = segno.make_qr(f"{address}?room={code}", error="m").svg_data_uri(light="#fff", scale=8)
    return {"code": code, "address": address, "qr": qr, "problem": []}


def is_local(host: str | None) -> bool:
    """Whether a host's name or address means "this computer" to whoever uses it."""
    try:
        address = ip_address(host or "")
    except ValueError:
        return not host or host.rpartition(".")[2] == "localhost"
    return address.is_loopback or address.is_unspecified


def _advice(reach: Reach) -> list[str]:
    """What the lecturer must do so that phones can reach the room."""
    use = (
        f"the slides at http://ADDRESS:{reach.port}{reach.base_path}, where ADDRESS is this "
        "computer's address on the students' network. The app prints that as its Network URL."
    )
    if reach.host not in ("", "0.0.0.0", "::"):
        return [
            "The app listens only to this computer. Start it again with the flag "
            "--server.address 0.0.0.0",
            f"Then open {use}",
        ]
    return [f"You opened the app at an address that works only on this computer. Open {use}"]
