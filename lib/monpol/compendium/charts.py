"""Figures that a reader can turn. They are Altair charts, which `show` puts on a page."""

import base64
import json
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

import pandas as pd

from monpol.compendium.results import CHART_TYPE
from monpol.data import bundled
from monpol.data.checks import one_of
from monpol.plots.style import COLORS

if TYPE_CHECKING:  # It takes a second to import, and most notebooks draw no chart.
    import altair as alt

_WIDTH, _AXIS = 700, 70  # pixels: a page, and what a panel's axis and spacing take of it
_GREY = "#888888"  # It shows on a white page and on a dark one.
_COLORS = [COLORS[name] for name in ("blue", "red", "green", "purple", "orange")] + [_GREY]
_DASHES = [[1, 0], [6, 3], [2, 2], [8, 3, 2, 3], [1, 0], [4, 4]]


def path_chart(
    table: pd.DataFrame,
    x: str,
    *,
    choose: str | None = None,
    units: str | Mapping[str, str],
    slider: bool = False,
    start: object = None,
    spans: Mapping[str, tuple[str, str]] | None = None,
    columns: int = 2,
    height: int = 170,
) -> "alt.ConcatChart":
    """Lines and their credible intervals, with a menu or a slider.

    `table` has a row for each point: the column `x`, of dates or numbers, and `median`. It may have
    `lower` and `upper`, and names in `panel` and `line`. The reader picks a value of the column
    `choose`, at first `start`, and rows that have none are always drawn. The axes stay fixed.
    Without `choose` there is no menu. `units` labels the vertical axes, by panel if they differ.

    With `spans`, which gives each name a first and a last date, the menu `choose` picks the dates
    in view instead.

    >>> import monpol
    >>> from monpol.compendium import path_chart
    >>> rates = monpol.us_series()[["GS1", "GS10"]].to_timestamp().reset_index()
    >>> table = rates.melt("date", var_name="series", value_name="median")
    >>> chart = path_chart(table, "date", choose="series", units="percent")
    """
    import altair as alt

    table = pd.DataFrame({"panel": "", "line": "", **table.reset_index(drop=True)})
    by_rows = choose is not None and spans is None
    for column in (x, "median", choose) if by_rows else (x, "median"):
        one_of("column", column, table.columns)
    dated = pd.api.types.is_datetime64_any_dtype(table[x])
    choices, labels = pd.factorize(table[choose]) if by_rows else (-1, list(spans or ()))
    panels, lines = (list(table[name].unique()) for name in ("panel", "line"))
    if len(lines) > len(_COLORS):
        raise ValueError(f"A chart tells {len(_COLORS)} lines apart, and this has {len(lines)}.")
    values = table.filter(["median", "lower", "upper"])
    points = values.assign(
        x=table[x], choice=choices, **{k: pd.factorize(table[k])[0] for k in ("panel", "line")}
    ).dropna(subset="median")

    horizontal = _horizontal(table[x], dated, spans)
    named: dict[str, Any] = {"field": "name", "type": "nominal", "title": None}
    legend = alt.Legend(orient="bottom", symbolType="stroke", labelLimit=320)
    shown: dict[str, Any] = {"legend": legend if len(lines) > 1 else None, **named}
    color = alt.Color(scale={"domain": lines, "range": _COLORS[: len(lines)]}, **shown)
    dash = alt.StrokeDash(scale={"domain": lines, "range": _DASHES[: len(lines)]}, **shown)
    tips = [
        *[alt.Tooltip("name:N", title="line")] * (len(lines) > 1),
        alt.Tooltip("x:T", title=x, format="%b %Y") if dated else alt.Tooltip("x:Q", title=x),
        *(alt.Tooltip(f"{name}:Q", format=".3~r") for name in values),
    ]

    def panel(number: int, name: str) -> Any:
        own = values[table.panel == name]
        low, high = float(own.min(axis=None)), float(own.max(axis=None))
        vertical: dict[str, Any] = {
            "scale": alt.Scale(domain=[low, high], nice=True, zero=False, padding=3),
            "axis": alt.Axis(grid=True, tickCount=max(height // 40, 3), minExtent=30),
            "title": units if isinstance(units, str) else units[one_of("panel", name, units)],
        }
        base = (
            alt.Chart()
            .transform_filter(
                f"datum.panel == {number} && (datum.choice < 0 || datum.choice == choice)"
            )
            .transform_calculate(name=f"{json.dumps(lines)}[datum.line]")
            .encode(horizontal, alt.Y("median:Q", **vertical))
        )
        layers = [_recessions(table[x], horizontal)] if dated else []
        if low < 0 < high:
            zero = alt.Chart({"values": [{}]}).mark_rule(color=_GREY)
            layers.append(zero.encode(y=alt.datum(0)))
        if "lower" in values:
            interval = base.transform_filter("isValid(datum.lower)")
            # Its colour is no scale's, or the lines' legend would take on its pale look.
            fill = alt.ExprRef(f"{json.dumps(_COLORS)}[datum.line]")
            area = interval.mark_area(fill=fill, opacity=0.2, clip=True)
            layers.append(area.encode(alt.Y("lower:Q", **vertical), y2="upper:Q", detail="line:N"))
        layers.append(base.mark_line(strokeWidth=1.8, clip=True).encode(color, dash))
        layers.append(base.mark_circle(opacity=0, size=150, clip=True).encode(tooltip=tips))
        width = _WIDTH // min(columns, len(panels)) - _AXIS
        return alt.layer(*layers, title=name, width=width, height=height)

    views = [panel(number, name) for number, name in enumerate(panels)]
    chart = alt.concat(*views, columns=columns, data=_compact(points, dated))
    if choose is None:
        return _styled(chart.add_params(alt.param(name="choice", value=0)))
    return _with_control(chart, choose, labels, start, slider)


def comparison_chart(
    values: pd.DataFrame,
    *,
    paper: Mapping[str, float] | None = None,
    lower: pd.DataFrame | None = None,
    upper: pd.DataFrame | None = None,
) -> "alt.ConcatChart":
    """A robustness table as dots: a row for each specification, and a menu of its columns.

    A dashed line marks the first row. `paper` has the paper's value for some of the columns, and
    `lower` and `upper` have intervals for some.

    >>> import pandas as pd
    >>> from monpol.compendium import comparison_chart
    >>> values = pd.DataFrame({"peak": [0.4, 0.6]}, ["12 lags", "6 lags"])
    >>> chart = comparison_chart(values, paper={"peak": 0.5})
    """
    import altair as alt

    paper, rows = paper or {}, list(map(str, values.index))
    ends = {name: one for name, one in {"lower": lower, "upper": upper}.items() if one is not None}
    for name in [*paper, *(column for table in ends.values() for column in table)]:
        one_of("column", name, values.columns)
    points = pd.concat(
        pd.DataFrame(
            {"value": values[name].to_numpy(float), "paper": paper.get(name)}
            | {end: table[name].to_numpy(float) for end, table in ends.items() if name in table}
        ).assign(choice=choice, row=range(len(rows)))
        for choice, name in enumerate(values)
    )
    height = 34 * len(rows)
    axis: dict[str, Any] = {
        "scale": alt.Scale(zero=False, padding=12),
        "title": None,
        "axis": {"tickCount": 6},
    }
    chosen = alt.Chart().transform_filter("datum.choice == choice")
    first = chosen.transform_filter("datum.row == 0")
    base = chosen.transform_calculate(name=f"{json.dumps(rows)}[datum.row]").encode(
        alt.Y("row:O", axis=None)
    )
    tips = [alt.Tooltip("name:N", title="row"), alt.Tooltip("value:Q", format=".3~r")]
    theirs = first.transform_filter("isValid(datum.paper)").encode(alt.X("paper:Q", **axis))
    layers = [
        first.mark_rule(color=_GREY, strokeDash=[4, 3]).encode(alt.X("value:Q", **axis)),
        theirs.mark_rule(color=COLORS["red"], strokeWidth=2),
        theirs.mark_text(text="paper", color=COLORS["red"], y=-7),
        base.mark_rule(color=_GREY, opacity=0.25, yOffset=6),
        base.mark_text(align="left", x=0, dy=-7, fontSize=12).encode(text="name:N"),
        base.mark_circle(color=COLORS["blue"], size=80, opacity=1, yOffset=6).encode(
            alt.X("value:Q", **axis), tooltip=tips
        ),
    ]
    if any(not table.empty for table in ends.values()):
        interval = base.mark_rule(color=COLORS["blue"], strokeWidth=2, yOffset=6)
        layers.append(interval.encode(alt.X("lower:Q", **axis), x2="upper:Q"))
    view = alt.layer(*layers, width=_WIDTH - _AXIS, height=height)
    chart = alt.concat(view, columns=1, data=_compact(points.astype(float), dated=False))
    return _with_control(chart, "result", values.columns, None, slider=False)


def with_a_still(chart: Any) -> dict[str, Any]:
    """As a notebook's output. The picture is for a reader without JavaScript."""
    import vl_convert

    specification = chart.to_dict()
    picture = vl_convert.vegalite_to_png(specification, scale=1.5, allowed_base_urls=[])
    return {CHART_TYPE: specification, "image/png": base64.b64encode(picture).decode()}


def as_pdf(chart: Any) -> bytes:
    import vl_convert

    return vl_convert.vegalite_to_pdf(chart.to_dict(), allowed_base_urls=[])


def _horizontal(x: pd.Series, dated: bool, spans: Mapping[str, tuple[str, str]] | None) -> "alt.X":
    import altair as alt

    if not dated:
        if spans:
            raise ValueError(f"`spans` needs dates, and the column {x.name} has none.")
        scale = alt.Scale(domain=[float(x.min()), float(x.max())], nice=False)
        return alt.X("x:Q", title=x.name, scale=scale, axis=alt.Axis(grid=False, tickCount=6))
    ends = [
        [pd.Timestamp(date).value // 10**6 for date in span]
        for span in (spans or {"": (x.min(), x.max())}).values()
    ]
    domain = alt.ExprRef(f"{ends}[choice]") if spans else ends[0]
    years = alt.Axis(
        grid=False,
        tickCount=7,
        labelExpr="utcmonth(datum.value) ? '' : utcFormat(datum.value, '%Y')",
    )
    return alt.X("x:T", title=None, scale=alt.Scale(domain=domain, type="utc"), axis=years)


def _recessions(dates: pd.Series, horizontal: "alt.X") -> "alt.Chart":
    import altair as alt

    spells = [
        {"x": start.value // 10**6, "end": end.value // 10**6}
        for start, end in bundled.recessions()
        if start < dates.max() and end > dates.min()
    ]
    shading = alt.Chart({"values": spells}).mark_rect(color=_GREY, opacity=0.17, clip=True)
    return shading.encode(horizontal, x2="end:T")


def _compact(points: pd.DataFrame, dated: bool) -> "alt.InlineData":
    """As CSV with four digits, which takes a fifth of the room of JSON."""
    import altair as alt

    kinds = dict.fromkeys(points, "number") | ({"x": "date:'%Y-%m-%d'"} if dated else {})
    text = points.to_csv(index=False, float_format="%.4g", lineterminator="\n")
    return alt.InlineData(text, format=alt.CsvDataFormat(type="csv", parse=kinds))


def _with_control(
    chart: "alt.ConcatChart", title: str, choices: Sequence[Any], start: object, slider: bool
) -> "alt.ConcatChart":
    """The chart's title names the choice, since neither a slider nor a still picture does."""
    import altair as alt

    labels, name = list(map(str, choices)), f"{title[:1].upper()}{title[1:]}"
    first = 0 if start is None else labels.index(one_of(title, str(start), labels))
    control = (
        alt.binding_range(min=0, max=len(labels) - 1, step=1, name=name)
        if slider
        else alt.binding_select(options=list(range(len(labels))), labels=labels, name=name)
    )
    heading = alt.ExprRef(f"{json.dumps(f'{name}: ')} + {json.dumps(labels)}[choice]")
    chart = chart.add_params(alt.param(name="choice", value=first, bind=control))
    return _styled(chart.properties(title=alt.Title(heading, fontWeight="bold", offset=10)))


def _styled(chart: "alt.ConcatChart") -> "alt.ConcatChart":
    return (
        chart.configure_view(stroke=None)
        .configure_title(anchor="start", fontSize=13, fontWeight="normal", frame="group")
        .configure_axis(
            gridColor=_GREY,
            gridOpacity=0.2,
            labelFontSize=11,
            titleFontSize=12,
            titleFontWeight="normal",
        )
        .configure_legend(labelFontSize=12, symbolSize=500)
    )
