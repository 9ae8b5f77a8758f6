"""Charts as SVG and PNG.

The renderer runs in a process of its own: it holds on to a large JavaScript engine, and it
aborts, rather than raises, on what it cannot draw. Neither may happen in the server.
"""

import base64
import json
import re
import subprocess
import sys
from typing import Any

CONTROL = re.compile(r"[\x00-\x1f\x7f\ud800-\udfff\ufffe\uffff]")
PNG_SCALE = 3


def xml_safe(value: Any) -> Any:
    """Text, or a structure of it, without the characters that XML cannot hold."""
    if isinstance(value, dict):
        return {key: xml_safe(item) for key, item in value.items()}
    if isinstance(value, list):
        return [xml_safe(item) for item in value]
    return CONTROL.sub(" ", value) if isinstance(value, str) else value


def rendered(specs: list[dict[str, Any]], png: bool) -> list[tuple[str, bytes]]:
    """Each Vega-Lite specification's SVG and, if asked for, its PNG."""
    request = json.dumps([xml_safe(specs), png]).encode()
    reply = subprocess.check_output([sys.executable, "-P", __file__], input=request, timeout=120)
    return [(svg, base64.b64decode(image)) for svg, image in json.loads(reply)]


def _serve() -> None:
    import vl_convert

    specs, png = json.load(sys.stdin)
    svgs = [vl_convert.vegalite_to_svg(spec, allowed_base_urls=[]) for spec in specs]
    images = [vl_convert.svg_to_png(svg, scale=PNG_SCALE) if png else b"" for svg in svgs]
    json.dump(
        [(svg, base64.b64encode(image).decode()) for svg, image in zip(svgs, images, strict=True)],
        sys.stdout,
    )


if __name__ == "__main__":
    _serve()
