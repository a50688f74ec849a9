"""The report's tables, to the last cell, for a plan whose figures were worked out by hand."""

from documents import lines_of, sections_of, words_of
from qgis.core import QgsCoordinateTransformContext

from rural_logistics.layers.results.features import result_layers
from rural_logistics.report.content import result_tables
from rural_logistics.solver.text.tabular import as_text


def lines(table):
    return [" | ".join(row) for row in as_text(table)[1:]]


def test_the_summary(result):
    assert lines(result_tables.summary(result)) == [
        "Open stations | 1",
        "Trucks | 1",
        "Vans | 1",
        "Villages served | 2",
        "Villages NOT served | 0",
        "Freight, kg | 4,275.00",
        "Rent | 100.00",
        "Truck cost | 440.00",
        "Van cost | 220.00",
        "Window penalties | 21.60",
        "Total cost | 781.60",
        "Income | 513.00",
        "Subsidy | 342.00",
        "Profit without subsidy | -268.60",
        "Profit with subsidy | 73.40",
        "Subsidy needed to break even | 268.60",
        "Not given, and so left out: buildings, buying vehicles, sorting and management. | ",
        "Distances are straight lines, not roads. | ",
    ]


def test_stations_and_routes(result):
    assert lines(result_tables.stations(result)) == ["S | 100.00 | 2 | 1 | 2,000 | 2,400 | 55 | 08:48"]
    assert lines(result_tables.routes(result)) == [
        "T1 | C | 1 | 60 | 2,400 | 440.00 | -183.50",
        "V1 | S | 2 | 20 | 2,400 | 341.60 | 256.90",
    ]


def test_stops_have_times_of_day(result):
    assert lines(result_tables.stops(result)) == [
        "T1 | 1 | S | 07:10 |  | 2,000 | 2,400 | 2,400",
        "V1 | 1 | A | 09:00 | 09:10–09:50 | 1,000 | 400 | 1,400",
        "V1 | 2 | B | 09:22 | 08:10–09:00 | 1,000 | 2,000 | 2,400",
    ]


def test_the_whole_report_has_the_days_money_and_a_drivers_sheet(result):
    assert (
        "Total cost | Income | Profit without subsidy | Subsidy | Profit with subsidy\n"
        "781.60 | 513.00 | -268.60 | 342.00 | 73.40"
    ) in words_of(result)
    assert lines_of(sections_of(result)[-1])[1] == "Leave S at 08:48 with 2,000 kg; back at 09:46 after 20 km."


def test_the_layers_have_the_same_times(result):
    layers = result_layers(result, QgsCoordinateTransformContext())
    cells = [(row["arrival"], row["minute"], row["early"], row["late"]) for row in layers["villages"].getFeatures()]
    assert cells == [("09:00", 150, 10, 0), ("09:22", 172, 0, 22)]
    assert [next(layers[name].getFeatures())["departure"] for name in ("stations", "van_routes")] == ["08:48"] * 2
