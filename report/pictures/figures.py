"""matplotlib as this plugin uses it: without pyplot or global settings, which belong to all of QGIS."""

from __future__ import annotations

import io
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Any

from ...solver.language import tr
from ...solver.libraries import optional_library
from ..layout.fonts import FAMILIES

Chart = Callable[[Any], None]  # draws on a matplotlib Axes


@dataclass(frozen=True)
class Picture:
    png: bytes
    to_pixels: Callable[[tuple[float, float]], tuple[float, float]]  # from data; counted from the top left


@cache
def _fonts() -> list[str]:
    from matplotlib.font_manager import fontManager

    installed = {font.name for font in fontManager.ttflist}
    return [*[name for name in FAMILIES if name in installed][:1], "DejaVu Sans"]


def can_draw() -> bool:
    """Some builds of QGIS have no matplotlib."""
    return all(optional_library(f"matplotlib.{part}") for part in ("figure", "backends.backend_agg"))


def describe_lack() -> str:
    return tr("The chart is left out, because this QGIS has no working matplotlib.")


def render(chart: Chart, inches: tuple[float, float] = (6.4, 3.2), dpi: float = 200, points: float = 9) -> Picture:
    from matplotlib.backends.backend_agg import FigureCanvasAgg
    from matplotlib.figure import Figure
    from matplotlib.text import Text

    figure = Figure(inches, dpi, constrained_layout=True)
    canvas, axes = FigureCanvasAgg(figure), figure.add_subplot()
    axes.grid(color="#e6e6e6", linewidth=0.6)
    axes.set_axisbelow(True)
    for side in ("top", "right"):
        axes.spines[side].set_visible(False)
    chart(axes)
    for each in figure.axes:
        each.tick_params(labelsize=points - 1, length=2)
    for text in figure.findobj(Text):
        text.set_fontfamily(_fonts())
        text.set_fontsize(min(text.get_fontsize(), points))
    png = io.BytesIO()
    canvas.print_png(png)

    def to_pixels(point: tuple[float, float]) -> tuple[float, float]:
        x, y = axes.transData.transform(point)
        return x, figure.bbox.height - y

    return Picture(png.getvalue(), to_pixels)
