"""The report's maps. QGIS renders them from layers of this thread's own, so no project or layout is touched.

A QgsLayout belongs to the main thread, and the report is made in the background.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import replace

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransformContext,
    QgsExpressionContext,
    QgsExpressionContextUtils,
    QgsFeatureRequest,
    QgsGeometry,
    QgsLabelBlockingRegion,
    QgsLabelingEngineSettings,
    QgsLayoutItemScaleBar,
    QgsMapRendererCustomPainterJob,
    QgsMapSettings,
    QgsRectangle,
    QgsRenderContext,
    QgsScaleBarRenderer,
    QgsScaleBarSettings,
    QgsSingleBoxScaleBarRenderer,
    QgsSingleSymbolRenderer,
    QgsSymbol,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QBuffer, QIODevice, QPointF, QRectF, QSize, Qt
from qgis.PyQt.QtGui import QColor, QFont, QImage, QPainter, QPen, QPolygonF

from ...layers.parsing.datums import WGS84
from ...layers.results.costs import cost_layer, unit_cost_label
from ...layers.results.drawing import styles
from ...layers.results.drawing.palette import HUES
from ...layers.results.drawing.plan_style import hues_of
from ...layers.results.drawing.route_styles import VAN_MM, Van, vans_of
from ...layers.results.drawing.scales import MOST_TRIPS, rounds_scale
from ...layers.results.features import Positions, result_layers
from ...layers.results.result import Result
from ...layers.results.schema import MAPPED, memory_layer
from ...layers.results.timetables import trip_name
from ...solver.language import tr
from ...solver.model.figures import VehicleFigures
from ..layout.blocks import WIDTH_MM
from ..layout.fonts import qt_font
from .framing import SMALLEST_M, county_core, county_crs, enclosing, frame_of
from .ground import Ground

DPI = 190
MM = DPI / 25.4
KEY_COLUMNS, KEY_ROW_MM = 4, 5.5
GROUND_OPACITY = 0.6  # so that the plan stands out
LOW_MAP_MM = 90  # a lower map spares its legend only one row of stations
KEY_POINTS = (8.5, 7.5, 6.5, 5.5)  # of a label in the legend; the smaller ones have room for two lines
FLEET_ROWS = 6  # the most that a legend has for stations and their vans
ONE_SPOT_M = 100  # a round that is no larger is shown with its surroundings
MOST_NAMED = 12  # stations in the legend, or stops on a route's map

Key = tuple[QgsSymbol, str]


class Maps:
    """Each is a PNG as wide as the page."""

    def __init__(
        self,
        result: Result,
        transforms: QgsCoordinateTransformContext,
        ground: Ground,
        check_cancel: Callable[[], None],
    ) -> None:
        self.crs, self.ground, self.check_cancel = county_crs(result), ground, check_cancel
        wkt = self.crs.toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED)
        self.result = result = replace(result, geography=replace(result.geography, crs=wkt, flaws=()))
        self.layers, self.positions = result_layers(result, transforms), Positions(result, transforms)
        self.transforms = transforms
        has_own_roads = result.geography.roads and not (ground.has_lines and result.geography.datum == WGS84)
        self.backdrop = [self.layers["road_network"]] if has_own_roads else []
        self.surroundings = self._part_of("villages", "Point", QgsFeatureRequest())
        self.surroundings.setRenderer(QgsSingleSymbolRenderer(styles.marker("circle", "#c8c8c8", 1.2)))

    @property
    def credits(self) -> list[str]:
        return [*self.ground.credits, *filter(None, [self.result.geography.shift_notice])]

    @property
    def key_colour(self) -> str:
        """In a legend, the first station's hue stands for all that is drawn in the hue of its station."""
        return next((hue.name() for hue in hues_of(self.result).values()), styles.GREY)

    def overview(self, height_mm: float) -> bytes:
        """The stations' areas and the trucks' routes, and the rounds if they are few enough to follow."""
        result, vans = self.result, vans_of(self.result, hues_of(self.result))
        shown = [name for name in MAPPED if name != "van_routes" or not rounds_scale(result)]
        self.layers["van_routes"].setScaleBasedVisibility(False)
        for name in ("villages", "truck_routes", "van_routes"):
            self.layers[name].setLabelsEnabled(name != "villages" and len(result.trips) <= MOST_TRIPS)
        keys = [(self._symbol("cdcs"), tr("County centre"))]
        if result.evaluation.trucks:
            keys.append((self._symbol("truck_routes"), tr("Truck route")))
        keys.append((styles.marker("circle", self.key_colour, 1.8), tr("Village")))
        if self.backdrop:
            keys.append((styles.road_line(), tr("Road")))
        fleet = self._fleet_keys(vans) if "van_routes" in shown else []
        if len(fleet) > KEY_COLUMNS * (FLEET_ROWS if height_mm >= LOW_MAP_MM else 1):
            fleet = []
            keys.append((styles.route_line(self.key_colour, VAN_MM), tr("Van route")))
        if not fleet:
            keys.append((styles.marker("square", self.key_colour, 4, styles.INK), tr("Open station")))
        keys.append((styles.area_fill(self.key_colour), tr("A station's area")))
        if len(result.plan.stations) < len(result.problem.stations):
            keys.append((styles.candidate_marker(), tr("Station not chosen")))
        if self.result.evaluation.lines:
            keys += [
                (styles.rider_marker(), tr("By bus or post line")),
                (styles.link_line(), tr("Its link, not a road")),
            ]
        if self.result.plan.by_carrier:
            keys.append((styles.carrier_marker(), tr("By carrier")))
        if self.result.has_unserved_points:
            keys.append((self._symbol("unserved"), tr("NOT served")))
        legend = [*keys, *[None] * (-len(keys) % KEY_COLUMNS), *fleet]
        layers, framed = [self.layers[name] for name in shown], [self.layers[name] for name in MAPPED[1:]]
        return self._render(layers, height_mm, legend, extent_of=framed, lowest=[self.layers["station_areas"]])

    def _fleet_keys(self, vans: Sequence[Van]) -> list[Key | None]:
        """Each station begins a row, and its vans follow. None is an empty cell."""
        keys: list[Key | None] = []
        for station in self.layers["stations"].renderer().categories()[:-1]:
            keys += [None] * (-len(keys) % KEY_COLUMNS)
            keys.append((station.symbol().clone(), station.label()))
            for van in (van for van in vans if van.station == station.value()):
                if len(keys) % KEY_COLUMNS == 0:
                    keys.append(None)
                keys.append((styles.route_line(van.colour.name(), VAN_MM), van.label))
        return keys

    def costs(self, height_mm: float) -> bytes:
        layer, unit = cost_layer(self.result), unit_cost_label(self.result)
        keys = [
            (each.symbol().clone(), f"{each.label()} {unit}" if each.upperValue() >= 0 else each.label())
            for each in layer.renderer().ranges()
        ]
        layers = [self.layers["cdcs"], self.layers["stations"], layer]
        return self._render(layers, height_mm, keys, extent_of=[self.layers["cdcs"], self.layers["villages"]])

    def _part_of(self, name: str, geometry: str, request: QgsFeatureRequest) -> QgsVectorLayer:
        """Not by `materialize`: off the main thread, PyQt now and then takes its layer for one that was deleted."""
        layer = memory_layer("", geometry, {}, ((row.geometry(), {}) for row in self.layers[name].getFeatures(request)))
        layer.setCrs(self.crs)
        return layer

    def _symbol(self, name: str) -> QgsSymbol:
        return self.layers[name].renderer().symbol().clone()

    def day(self, kind: str, day: VehicleFigures, height_mm: float) -> bytes:
        """A vehicle's trips in different colours, and its stops numbered through the day."""
        lines, keys = [], []
        for number, route in enumerate(day.routes):
            request = QgsFeatureRequest().setFilterExpression(f"\"route\" = '{route.name}'")
            symbol = styles.route_line(HUES[number % len(HUES)], 0.5)
            keys.append((symbol.clone(), trip_name(self.result, number + 1, route)))
            lines.append(self._part_of(f"{kind}_routes", "LineString", request))
            lines[-1].setRenderer(QgsSingleSymbolRenderer(symbol))
        positions, home = self.positions, self.result.homes[kind][day.home]
        homes, stops = (
            (positions.cdcs, positions.stations) if kind == "truck" else (positions.stations, positions.villages)
        )
        visited = [call.id for route in day.routes for call in route.calls]
        named = self.result.stops[kind] if len(visited) <= MOST_NAMED else {}
        calls = [
            (stops[stop], f"{number} {self.result.name_of(named[stop])}" if named else str(number))
            for number, stop in enumerate(visited, 1)
        ]
        layers = []
        for points, symbol, is_bold in (
            (
                [(homes[home.id], self.result.name_of(home))],
                styles.marker("star" if kind == "truck" else "square", styles.INK, 4),
                True,
            ),
            (calls, styles.marker("circle", styles.INK, 1.8), False),
        ):
            layers.append(
                memory_layer(
                    "", "Point", {"name": str}, ((QgsGeometry.fromPointXY(at), {"name": text}) for at, text in points)
                )
            )
            layers[-1].setCrs(self.crs)
            styles.name_points(layers[-1], symbol, is_bold)
        return self._render(
            [*layers, *lines], height_mm, keys if 1 < len(keys) <= len(HUES) else [], [self.surroundings]
        )

    def _render(
        self,
        layers: list[QgsVectorLayer],
        height_mm: float,
        keys: Sequence[Key | None],
        beneath: Sequence[QgsVectorLayer] = (),
        extent_of: Sequence[QgsVectorLayer] = (),
        lowest: Sequence[QgsVectorLayer] = (),
    ) -> bytes:
        """The legend takes its room from the height. With `extent_of` it is a map of the whole county."""
        self.check_cancel()
        image = blank_image(height_mm)
        legend_mm = KEY_ROW_MM * math.ceil(len(keys) / KEY_COLUMNS) + 2 if keys else 0
        view = QgsMapSettings()
        view.setDestinationCrs(self.crs)
        view.setTransformContext(self.transforms)
        view.setOutputSize(QSize(image.width(), image.height() - round(legend_mm * MM)))
        view.setOutputDpi(DPI)
        view.setLayers([*layers, *beneath, *self.backdrop, *lowest])
        if extent_of:
            box = frame_of(county_core(self.result, self.crs), extent_of, self.crs)
        else:
            box = enclosing([row.geometry().boundingBox() for layer in layers for row in layer.getFeatures()])
        view.setExtent(_extent(box, height_mm - legend_mm))
        view.setBackgroundColor(QColor("transparent"))
        context = QgsExpressionContext()
        context.appendScope(QgsExpressionContextUtils.mapSettingsScope(view))
        view.setExpressionContext(context)
        keep_labels_clear(view)
        ground, painter = self.ground.picture(view, self.check_cancel), QPainter(image)
        try:
            frame = QRectF(0, 0, view.outputSize().width(), view.outputSize().height())
            painter.setClipRect(frame)
            painter.drawImage(0, 0, _drawn(view, ground))
            painter.setClipping(False)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(QPen(QColor("#b0b0b0"), 2))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.drawRect(frame.adjusted(1, 1, -1, -1))
            draw_scale_bar(painter, view)
            draw_credits(painter, frame, self.credits)
            draw_north_arrow(painter, frame.topRight() + QPointF(-7 * MM, 7 * MM))
            _draw_legend(painter, keys, frame.bottom() + 1.5 * MM)
        finally:
            painter.end()
        return png_of(image)


def blank_image(height_mm: float) -> QImage:
    """As wide as the page."""
    image = QImage(round(WIDTH_MM * MM), round(height_mm * MM), QImage.Format.Format_RGB32)
    image.setDotsPerMeterX(round(1000 * MM))
    image.setDotsPerMeterY(round(1000 * MM))
    image.fill(QColor("white"))
    return image


def png_of(image: QImage) -> bytes:
    png = QBuffer()
    png.open(QIODevice.OpenModeFlag.WriteOnly)
    image.save(png, "PNG")
    return bytes(png.data())


def keep_labels_clear(view: QgsMapSettings) -> None:
    """Keep labels off the frame, the north arrow and the scale bar."""
    engine = view.labelingEngineSettings()
    engine.setFlag(QgsLabelingEngineSettings.Flag.UsePartialCandidates, False)
    view.setLabelingEngineSettings(engine)
    seen, mm = view.visibleExtent(), view.mapUnitsPerPixel() * MM
    arrow = QgsRectangle(seen.xMaximum() - 11 * mm, seen.yMaximum() - 16 * mm, seen.xMaximum(), seen.yMaximum())
    bar = QgsRectangle(seen.xMinimum(), seen.yMinimum(), seen.xMinimum() + 55 * mm, seen.yMinimum() + 9 * mm)
    view.setLabelBlockingRegions([QgsLabelBlockingRegion(QgsGeometry.fromRect(each)) for each in (arrow, bar)])
    view.setLabelBoundaryGeometry(QgsGeometry.fromRect(seen.buffered(-mm)))


def _drawn(view: QgsMapSettings, ground: QImage | None) -> QImage:
    """A job may clear what it draws on, so the ground is put beneath afterwards."""
    image = blank_image(view.outputSize().height() / MM).convertToFormat(QImage.Format.Format_ARGB32_Premultiplied)
    image.fill(Qt.GlobalColor.transparent)
    painter = QPainter(image)
    try:
        QgsMapRendererCustomPainterJob(view, painter).renderSynchronously()
        if ground is not None:
            painter.setCompositionMode(QPainter.CompositionMode.CompositionMode_DestinationOver)
            painter.setOpacity(GROUND_OPACITY)
            painter.drawImage(0, 0, ground)
    finally:
        painter.end()
    return image


def draw_credits(painter: QPainter, frame: QRectF, notices: Sequence[str]) -> None:
    """Base maps may be copied only with them."""
    painter.setFont(qt_font(6))
    painter.setPen(QColor(styles.INK))
    corner = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignBottom
    painter.drawText(frame.adjusted(60 * MM, 0, -MM, -MM), corner, "\n".join(dict.fromkeys(notices)))


def _extent(box: QgsRectangle, height_mm: float) -> QgsRectangle:
    """With a margin for labels, and a free strip at the foot for the scale bar."""
    box = box if max(box.width(), box.height()) > ONE_SPOT_M else box.buffered(SMALLEST_M)
    west, south, east, north = box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum()
    metres = max((east - west) / (WIDTH_MM - 30), (north - south) / (height_mm - 20), 3)  # to a mm
    return QgsRectangle(west - 15 * metres, south - 13 * metres, east + 15 * metres, north + 7 * metres)


def scale_bar_steps(bar: QgsScaleBarSettings | QgsLayoutItemScaleBar, metres_per_mm: float) -> float:
    """Give it two round steps of at most 20 mm, and return their length in metres."""
    power = 10 ** math.floor(math.log10(20 * metres_per_mm))
    metres = max(step * power for step in (1, 2, 5) if step * power <= 20 * metres_per_mm)
    bar.setNumberOfSegments(2)
    bar.setNumberOfSegmentsLeft(0)
    bar.setUnitsPerSegment(metres)
    bar.setMapUnitsPerScaleBarUnit(1000 if metres >= 1000 else 1)
    bar.setUnitLabel(tr("km") if metres >= 1000 else tr("m"))
    bar.setHeight(1.3)
    bar.setLabelBarSpace(1)
    return metres


def draw_scale_bar(painter: QPainter, view: QgsMapSettings) -> None:
    metres_per_mm = view.mapUnitsPerPixel() * MM
    settings, size = QgsScaleBarSettings(), QgsScaleBarRenderer.ScaleBarContext()
    metres = scale_bar_steps(settings, metres_per_mm)
    settings.textFormat().setFont(qt_font(8))
    settings.textFormat().setSize(8)
    size.segmentWidth, size.scale = metres / metres_per_mm, view.scale()
    context = QgsRenderContext.fromMapSettings(view)
    context.setPainter(painter)
    painter.save()
    painter.translate(3 * MM, view.outputSize().height() - 8.5 * MM)
    painter.fillRect(QRectF(-MM, 0, (2 * size.segmentWidth + 13) * MM, 7.5 * MM), QColor(255, 255, 255, 200))
    QgsSingleBoxScaleBarRenderer().draw(context, settings, size)
    painter.restore()


def draw_north_arrow(painter: QPainter, tip: QPointF) -> None:
    painter.setPen(QColor(styles.INK))
    for side, fill in ((-1, styles.INK), (1, "white")):
        painter.setBrush(QColor(fill))
        painter.drawPolygon(QPolygonF([tip, tip + QPointF(2 * side * MM, 8 * MM), tip + QPointF(0, 6.3 * MM)]))
    painter.setFont(qt_font(9, QFont.Weight.Bold))
    painter.drawText(QRectF(tip.x() - 5 * MM, tip.y() - 5 * MM, 10 * MM, 5 * MM), Qt.AlignmentFlag.AlignCenter, tr("N"))


def _draw_legend(painter: QPainter, keys: Sequence[Key | None], top: float) -> None:
    width, height = WIDTH_MM / KEY_COLUMNS * MM, KEY_ROW_MM * MM
    for number, (symbol, label) in ((number, key) for number, key in enumerate(keys) if key):
        painter.save()
        painter.translate(number % KEY_COLUMNS * width, top + number // KEY_COLUMNS * height)
        symbol.drawPreviewIcon(painter, QSize(round(8 * MM), round(0.85 * height)))
        painter.setPen(QColor(styles.INK))
        _write_within(painter, QRectF(9.5 * MM, -0.075 * height, width - 10 * MM, height), label)
        painter.restore()


def _write_within(painter: QPainter, room: QRectF, label: str) -> None:
    """A long label is set smaller and wrapped. One that is too long even then loses its middle."""
    flags = int(Qt.AlignmentFlag.AlignVCenter) | int(Qt.TextFlag.TextWordWrap)
    for points in KEY_POINTS:
        painter.setFont(qt_font(points))
        needed = painter.boundingRect(room, flags, label)
        if needed.width() <= room.width() and needed.height() <= room.height():
            break
    else:
        label = painter.fontMetrics().elidedText(label, Qt.TextElideMode.ElideMiddle, int(room.width()))
    painter.drawText(room, flags, label)
