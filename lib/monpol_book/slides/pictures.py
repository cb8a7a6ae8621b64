"""A page's figure for the back of a room: only some of its panels, and so larger."""

import base64
import io
import json
import re
from collections.abc import Sequence
from typing import Any, TypeVar

import pandas as pd
from PIL import Image

from monpol.compendium.results import CHART_TYPE, MIME_TYPE
from monpol.data.checks import one_of

Item = TypeVar("Item")

_MARGIN = 8  # pixels
_CHART_SCALE = 2  # Its lettering is then as large as a figure's.


def picture(output: Any, panels: str = "", choice: str = "") -> str:
    """As a PNG file in base 64. `choice` is an entry of a chart's menu."""
    if CHART_TYPE in output["data"]:
        return base64.b64encode(_chart(output["data"][CHART_TYPE], panels, choice)).decode()
    if choice:
        raise ValueError("This figure has no menu. Leave out `choice`.")
    whole = "".join(output["data"]["image/png"]).strip()
    if not panels:
        return whole
    image, places = Image.open(io.BytesIO(base64.b64decode(whole))), output["metadata"][MIME_TYPE]
    parts = [_cut(image, one) for one in picked(places["panels"], panels, "panel")]
    rows: list[list[Image.Image]] = [[]]
    for part in parts:
        if rows[-1] and sum(one.width for one in [*rows[-1], part]) > 1.1 * image.width:
            rows.append([])
        rows[-1].append(part)
    _arranged(rows + [[_cut(image, one)] for one in places["legends"]]).save(
        file := io.BytesIO(), "png"
    )
    return base64.b64encode(file.getvalue()).decode()


def picked(items: Sequence[Item], numbers: str, what: str) -> list[Item]:
    """By numbers such as "1,3". Without any, all."""
    known = [str(number) for number in range(1, len(items) + 1)]
    return [items[int(one_of(what, one, known)) - 1] for one in numbers.split(",") if one] or [
        *items
    ]


def _cut(image: Image.Image, shares: list[float]) -> Image.Image:
    left, bottom, right, top = (min(max(one, 0), 1) for one in shares)
    width, height = image.size
    return image.crop((left * width, (1 - top) * height, right * width, (1 - bottom) * height))


def _arranged(rows: list[list[Image.Image]]) -> Image.Image:
    widths = [sum(one.width + 2 * _MARGIN for one in row) for row in rows]
    heights = [max(one.height for one in row) + _MARGIN for row in rows]
    sheet, top = Image.new("RGB", (max(widths), sum(heights)), "white"), 0
    for row, width, height in zip(rows, widths, heights, strict=True):
        left = (sheet.width - width) // 2 + _MARGIN
        for one in row:
            sheet.paste(one, (left, top))
            left += one.width + 2 * _MARGIN
        top += height
    return sheet


def _chart(specification: dict[str, Any], panels: str, choice: str) -> bytes:
    import vl_convert

    chart = json.loads(json.dumps(specification))
    if choice:
        # The title's expression ends with the menu's entries, which a slider has nowhere else.
        heading = chart.get("title", {}).get("text", {}).get("expr", "")
        listing = re.search(r" \+ (\[.*\])\[choice\]", heading)
        labels = json.loads(listing[1]) if listing else []
        index = labels.index(one_of("choice", choice, labels))
        next(one for one in chart["params"] if one["name"] == "choice")["value"] = index
    if panels and len(chart["concat"]) > 1:
        _keep_only_their_lines(chart, picked(range(len(chart["concat"])), panels, "panel"))
    views = chart["concat"] = picked(chart["concat"], panels, "panel")
    chart["columns"] = min(chart.get("columns", 1), len(views))
    return vl_convert.vegalite_to_png(chart, scale=_CHART_SCALE, allowed_base_urls=[])


def _keep_only_their_lines(chart: dict[str, Any], panels: list[int]) -> None:
    """In the legend of a `path_chart`, whose points number their panels and lines."""
    data = chart["data"]
    points = pd.read_csv(io.StringIO(data.get("values") or chart["datasets"][data["name"]]))
    lines = sorted(set(points.line[points.panel.isin(panels)])) if "line" in points else []
    layers = [layer for view in chart["concat"] for layer in view.get("layer", [])]
    for channel in (one for layer in layers for one in layer.get("encoding", {}).values()):
        if lines and isinstance(channel, dict) and channel.get("legend"):
            channel["legend"]["values"] = [channel["scale"]["domain"][line] for line in lines]
