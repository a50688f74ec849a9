"""Nothing on the print layout hides a warning, or invites a wrong sum."""

from dataclasses import replace
from itertools import combinations

import pytest
from qgis.core import QgsCoordinateTransformContext, QgsLayoutExporter, QgsLayoutUtils, QgsProject
from service_plan import PLAN, PROBLEM, result_of

from rural_logistics.layers.results.basis import Basis
from rural_logistics.layers.results.caveats import PREMISE
from rural_logistics.layers.results.geopackage import write_result
from rural_logistics.report.content.key_figures import cautions, key_figures
from rural_logistics.report.content.particulars import Heading
from rural_logistics.report.layout.fonts import qt_font
from rural_logistics.report.writers import print_layout
from rural_logistics.report.writers.print_layout import add_layout
from rural_logistics.runtime import translation
from rural_logistics.solver import Station, TruckRoute, TruckStop, VanRoute, Village

pytestmark = pytest.mark.usefixtures("qgis_app")
WARNINGS = {
    "en": "The freight of these villages was guessed from their people. ",
    "zh_CN": "𠮷村等村的货量是按人口估算的，",
}


def with_stations(count, notes):
    stations = [Station(f"S{n}", 3 * n, 5 + n, f"Station {n}") for n in range(count - 2)]
    villages = [Village(f"V{n}", 3 * n, 8 + n, delivery=10) for n in range(count - 2)]
    trucks = [TruckRoute("C", (TruckStop(station.id, 10, 0),)) for station in stations]
    vans = [VanRoute(station.id, (village.id,), station.id, "mini") for station, village in zip(stations, villages)]
    return result_of(
        replace(PROBLEM, stations=(*PROBLEM.stations, *stations), villages=(*PROBLEM.villages, *villages)),
        replace(
            PLAN,
            stations=(*PLAN.stations, *(station.id for station in stations)),
            truck_routes=(*PLAN.truck_routes, *trucks),
            van_routes=(*PLAN.van_routes, *vans),
        ),
        notes=notes,
        basis=Basis(weights=dict.fromkeys(notes, PREMISE)),
    )


@pytest.mark.parametrize(("language", "stations", "warnings"), [("en", 2, 1), ("en", 12, 6), ("zh_CN", 12, 6)])
def test_every_warning_is_whole_and_nothing_overlaps_or_leaves_the_page(tmp_path, language, stations, warnings):
    project, path = QgsProject(), tmp_path / "plan.gpkg"
    result = with_stations(stations, tuple(f"{n} {WARNINGS[language] * 7}" for n in range(warnings)))
    translation.install(language)
    try:
        write_result(path, result, QgsCoordinateTransformContext(), lambda: None)
        layout, expected = add_layout(project, path, result, Heading()), cautions(result)
    finally:
        translation.uninstall()
    QgsLayoutExporter(layout).renderPageToImage(0, dpi=90).save(str(tmp_path / "page.png"))  # it sizes the legend
    boxes = {name: layout.itemById(name).sceneBoundingRect() for name in ("map", "figures", "legend", "alerts")}
    inner = {name: box.adjusted(0.3, 0.3, -0.3, -0.3) for name, box in boxes.items()}  # without a frame's pen
    assert [(a, b) for a, b in combinations(inner, 2) if inner[a].intersects(inner[b])] == []
    assert max(box.bottom() for box in boxes.values()) < 204
    lines = layout.itemById("alerts").currentText().splitlines()
    assert len(expected) > warnings
    assert "".join(lines).replace(" ", "") == "".join(expected).replace(" ", "")
    assert max(QgsLayoutUtils.textWidthMM(qt_font(8), line) for line in lines) < boxes["alerts"].width()
    assert len(lines) * QgsLayoutUtils.fontHeightMM(qt_font(8)) < boxes["alerts"].height()


def test_a_legend_without_room_does_not_name_the_stations(tmp_path, monkeypatch):
    project, path, result = QgsProject(), tmp_path / "plan.gpkg", with_stations(12, ())
    write_result(path, result, QgsCoordinateTransformContext(), lambda: None)

    def keys(figures):
        monkeypatch.setattr(print_layout, "key_figures", lambda result: [("Cost", "1")] * figures)
        model = add_layout(project, path, result, Heading()).itemById("legend").model()
        return [key.data(0) for node in model.rootGroup().findLayers() for key in model.layerLegendNodes(node)]

    assert ("Station 9" in keys(4), "Station 9" in keys(16)) == (True, False)


def test_what_is_spent_once_is_not_to_be_added_to_the_yearly_sums():
    *_, (label, value) = key_figures(result_of())
    assert label.startswith("Spent once")
    assert value == "¥390,000. The yearly sums above already repay it: do not add it to them."
