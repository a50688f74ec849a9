"""A result as a QGIS print layout, for planners who design their own. Main thread only."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from itertools import count
from pathlib import Path

from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsCoordinateReferenceSystem,
    QgsLayerTreeLayer,
    QgsLayoutItem,
    QgsLayoutItemLabel,
    QgsLayoutItemLegend,
    QgsLayoutItemMap,
    QgsLayoutItemPicture,
    QgsLayoutItemScaleBar,
    QgsLegendRenderer,
    QgsLegendStyle,
    QgsMapLayerLegendUtils,
    QgsPrintLayout,
    QgsProject,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QRectF, Qt
from qgis.PyQt.QtGui import QFont, QTextLayout, QTextOption

from ...layers.positions import degrees
from ...layers.results.drawing.layer_tree import add_result, bring_forward, result_layer, shown_layers
from ...layers.results.drawing.styles import SERVED_BY
from ...layers.results.result import Result
from ...layers.results.schema import BACKDROP, MAPPED
from ...solver.language import in_currency, labelled, tr
from ..content.key_figures import cautions, key_figures
from ..content.particulars import Heading
from ..layout.fonts import qt_font
from ..pictures.framing import county_core, county_crs, frame_of, lies_on_earth
from ..pictures.ground import ground_layers, placed
from ..pictures.maps import MOST_NAMED, scale_bar_steps

#: On a landscape A4 page, in mm.
MAP, SIDE_LEFT, SIDE_WIDTH = QRectF(10, 30, 205, 170), 219, 70
LOWEST_MAP, POINT = 30, 25.4 / 72
LINE_HEIGHT = 1.5  # of the font's size: that of the tallest Chinese fonts


def add_layout(project: QgsProject, path: Path, result: Result, heading: Heading) -> QgsPrintLayout:
    """The result is shown, and added to the project if need be. No earlier layout is replaced."""
    if result_layer(project, path, "villages") is None:
        add_result(project, path, result)
    bring_forward(project, path)
    found = {name: result_layer(project, path, name) for name in (*MAPPED, *BACKDROP) if name in shown_layers(result)}
    layers = {name: layer for name, layer in found.items() if layer is not None}
    _restore_crs(layers.values(), result)
    layout, title = QgsPrintLayout(project), heading.full_title
    layout.initializeDefaults()
    names = (f"{title} {number}" if number > 1 else title for number in count(1))
    layout.setName(next(name for name in names if project.layoutManager().layoutByName(name) is None))
    with in_currency(result.basis.currency):
        figures = [labelled(*figure) for figure in key_figures(result)]
        warnings = [*filter(None, [result.geography.shift_notice]), *cautions(result)]
    small, bold = qt_font(8), qt_font(10, QFont.Weight.Bold)
    warnings, figures = _wrapped(warnings, small, MAP.width()), _wrapped(figures, bold, SIDE_WIDTH)
    frame = QRectF(MAP)  # it gives way to the warnings, which stand below it, out of the legend's reach
    frame.setHeight(max(MAP.height() - _height(warnings, small), LOWEST_MAP))
    view = _map(layout, result, layers, frame)
    _label(layout, "title", [title], QRectF(10, 9, 277, 11), qt_font(18, QFont.Weight.Bold))
    _label(layout, "byline", [heading.byline(title)], QRectF(10, 21, 277, 7), qt_font(10))
    side = QRectF(SIDE_LEFT, MAP.top(), SIDE_WIDTH, _height(figures, bold))
    _label(layout, "figures", figures, side, bold)
    if warnings:
        below = QRectF(MAP.left(), frame.bottom() + 2, MAP.width(), _height(warnings, small))
        _label(layout, "alerts", warnings, below, small)
    _legend(layout, view, layers, side.bottom())
    _scale_bar(layout, view, frame.bottom())
    arrow = QgsLayoutItemPicture(layout)
    arrow.setPicturePath(":/images/north_arrows/layout_default_north_arrow.svg")
    arrow.setLinkedMap(view)
    _place(layout, arrow, "north", QRectF(MAP.right() - 13, MAP.top() + 3, 10, 12))
    project.layoutManager().addLayout(layout)
    return layout


def _restore_crs(layers: Iterable[QgsVectorLayer], result: Result) -> None:
    """A layer that has lost its coordinate system looks right in a project that has the same, but not in a layout.

    A result whose own cannot be converted was written in degrees.
    """
    own = QgsCoordinateReferenceSystem.fromWkt(result.geography.crs)
    written_in = own if lies_on_earth(own) else degrees()
    for layer in layers:
        if layer.crs() != written_in:
            layer.setCrs(written_in)


def literal(text: str) -> str:
    """A layout would run what stands between [% and %], and put a date for $CURRENT_DATE."""
    return re.sub(r"\[(?=%)|\$(?=CURRENT_DATE)", r"[%'\g<0>'%]", text)


def _place(layout: QgsPrintLayout, item: QgsLayoutItem, name: str, area: QRectF) -> None:
    item.setId(name)
    layout.addLayoutItem(item)
    item.attemptSetSceneRect(area)


def _wrapped(texts: Iterable[str], font: QFont, width: float) -> list[str]:
    """The lines of these texts. QGIS would break them only at spaces, of which Chinese has none."""
    large, option, lines = QFont(font), QTextOption(), list[str]()
    large.setPixelSize(100)
    option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
    for text in (part for each in texts for part in each.splitlines()):
        block, units = QTextLayout(text, large), text.encode("utf-16-le")  # Qt counts in UTF-16
        block.setTextOption(option)
        block.beginLayout()
        while (line := block.createLine()).isValid():
            line.setLineWidth(0.97 * width * large.pixelSize() / (font.pointSizeF() * POINT))
            lines.append(units[2 * line.textStart() :][: 2 * line.textLength()].decode("utf-16-le").strip())
        block.endLayout()
    return lines


def _height(lines: Sequence[str], font: QFont) -> float:
    return len(lines) * font.pointSizeF() * POINT * LINE_HEIGHT


def _label(layout: QgsPrintLayout, name: str, lines: Sequence[str], area: QRectF, font: QFont) -> None:
    label = QgsLayoutItemLabel(layout)
    label.setText(literal("\n".join(lines)))
    label.setFont(font)
    label.setHAlign(Qt.AlignmentFlag.AlignLeft)
    _place(layout, label, name, area)


def _map(layout: QgsPrintLayout, result: Result, layers: dict[str, QgsVectorLayer], frame: QRectF) -> QgsLayoutItemMap:
    """The map's layers are locked, so that it keeps showing this result when another is chosen."""
    view, crs = QgsLayoutItemMap(layout), county_crs(result)
    framed = [layer for name, layer in layers.items() if name in MAPPED[1:]]  # unserved villages may be far off
    extent = frame_of(county_core(result, crs), framed, crs)
    _place(layout, view, "map", frame)
    view.setCrs(crs)
    view.setLayers([*layers.values(), *placed(ground_layers(layout.project(), result))])
    view.setKeepLayerSet(True)
    view.setMapFlags(QgsLayoutItemMap.MapItemFlags())  # no label is cut at the frame
    view.setFrameEnabled(True)
    view.zoomToExtent(extent.buffered(max(0.07 * extent.width(), 0.07 * extent.height(), 200)))
    return view


def _legend(layout: QgsPrintLayout, view: QgsLayoutItemMap, layers: dict[str, QgsVectorLayer], top: float) -> None:
    legend = QgsLayoutItemLegend(layout)
    legend.setAutoUpdateModel(False)
    legend.setLinkedMap(view)
    legend.setTitle(tr("Legend"))
    for part, points in (("Title", 11), ("Subgroup", 9), ("SymbolLabel", 9)):
        legend.setStyleFont(getattr(QgsLegendStyle.Style, part), qt_font(points))
    legend.setSymbolHeight(3)
    legend.setStyleMargin(QgsLegendStyle.Style.Symbol, QgsLegendStyle.Side.Top, 1.2)
    root, room = legend.model().rootGroup(), MAP.bottom() - top
    for most_named in (MOST_NAMED, 0):  # the stations' names go if the page has no room for them
        root.removeAllChildren()
        for name, layer in layers.items():
            if layer.isInScaleRange(view.scale()):
                node = root.addLayer(layer)
                _choose_keys(node, name, most_named)
                legend.model().refreshLayerLegend(node)
        if QgsLegendRenderer(legend.model(), legend.legendSettings()).minimumSize().height() <= room:
            break
    _place(layout, legend, "legend", QRectF(SIDE_LEFT - 2, top, SIDE_WIDTH, room))


def _choose_keys(node: QgsLayerTreeLayer, name: str, most_named: int) -> None:
    """Stations are named if they are few. For villages and van routes, the first colour stands for all.

    Villages on a line, and those of a carrier, have keys of their own.
    """
    items = enumerate(node.layer().renderer().legendSymbolItems())
    labels = {index: item.label() for index, item in items if item.symbol()}
    node.setCustomProperty("legend/title-style", "hidden")
    if name != "stations" or len(labels) > most_named + 1:
        kinds = [_village_key(node, index) if name == "villages" else node.layer().name() for index in labels]
        labels = {list(labels)[kinds.index(kind)]: kind for kind in kinds}
        QgsMapLayerLegendUtils.setLegendNodeOrder(node, list(labels))
    for index, label in labels.items():
        QgsMapLayerLegendUtils.setLegendNodeUserLabel(node, index, literal(label))


def _village_key(node: QgsLayerTreeLayer, index: int) -> str:
    """The planner may have given the layer another style, all of whose keys are then just villages."""
    renderer = node.layer().renderer()
    if not isinstance(renderer, QgsCategorizedSymbolRenderer) or index >= len(categories := renderer.categories()):
        return node.layer().name()
    if renderer.classAttribute() == SERVED_BY and str(categories[index].value()).startswith("line "):
        return tr("By bus or post line")
    return tr("By carrier") if categories[index].label() == tr("By carrier") else node.layer().name()


def _scale_bar(layout: QgsPrintLayout, view: QgsLayoutItemMap, bottom: float) -> None:
    bar = QgsLayoutItemScaleBar(layout)
    bar.setLinkedMap(view)
    bar.applyDefaultSettings()
    bar.setStyle("Single Box")
    scale_bar_steps(bar, view.extent().width() / MAP.width())
    text = bar.textFormat()
    text.setFont(qt_font(8))
    text.setSize(8)
    bar.setTextFormat(text)
    _place(layout, bar, "scale", QRectF(MAP.left() + 3, bottom - 11, 50, 9))
    bar.resizeToMinimumWidth()
