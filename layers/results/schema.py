"""The result layers and their fields, declared once, and memory layers that have them."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from typing import Any, Optional

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsGeometry,
    QgsVectorLayer,
)

from ...runtime.compat import new_field
from ...solver.language import tr

Rows = Iterable[tuple[Optional[QgsGeometry], Mapping[str, Any]]]


def layer_titles() -> dict[str, str]:
    """The layers of a result GeoPackage, from the top of the map down."""
    return {
        "unserved": tr("Villages NOT served"),
        "cdcs": tr("County centres"),
        "stations": tr("Stations"),
        "villages": tr("Villages"),
        "truck_routes": tr("Truck routes"),
        "van_routes": tr("Van routes"),
        "lines_used": tr("Bus and post lines (links, not roads)"),
        "clusters": tr("K-means clusters"),
        "road_check": tr("Road diagnosis"),
        "road_network": tr("Roads"),
        "station_areas": tr("Stations' areas"),
        "vehicles": tr("Vehicles"),
    }


def declared_fields() -> dict[str, tuple[type, str]]:
    """Every field's type and alias. Only `marginal_cost` is longer than a shapefile's ten letters."""
    return {
        "id": (str, tr("Code")),
        "name": (str, tr("Name")),
        "open": (bool, tr("Open")),
        "status": (str, tr("Status")),
        "reason": (str, tr("Reason")),
        "cdc": (str, tr("County centre")),
        "station": (str, tr("Station")),
        "route": (str, tr("Route")),
        "stop": (int, tr("Stop number")),
        "stops": (int, tr("Stops")),
        "villages": (int, tr("Villages")),
        "vans": (int, tr("Vans")),
        "trucks": (int, tr("Trucks")),
        "delivery": (float, tr("Delivery, kg")),
        "pickup": (float, tr("Planned pickup, kg")),
        "load": (float, tr("Load, kg")),
        "capacity": (float, tr("Capacity, kg")),
        "use_pct": (float, tr("Use of capacity, %")),
        "load_after": (float, tr("Load after the stop, kg")),
        "peak_load": (float, tr("Peak load, kg")),
        "departure": (str, tr("Departure")),
        "arrival": (str, tr("Arrival")),
        "minute": (float, tr("Arrival, minutes after the trucks leave")),
        "early": (float, tr("Minutes early")),
        "late": (float, tr("Minutes late")),
        "km": (float, tr("Length, km")),
        "minutes": (float, tr("Duration, minutes")),
        "vehicle": (float, tr("Vehicle cost")),
        "penalty": (float, tr("Window penalties")),
        "rent": (float, tr("Rent")),
        "cost": (float, tr("Cost, part of the day's")),
        "income": (float, tr("Share of the income")),
        "subsidy": (float, tr("Share of the subsidy")),
        "profit": (float, tr("Profit")),
        "overflows": (str, tr("Overflows")),
        "risk": (float, tr("Chance of overflow a day")),
        "risk_low": (float, tr("Chance of overflow, at least")),
        "risk_high": (float, tr("Chance of overflow, at most")),
        "extra_km": (float, tr("Expected extra km")),
        "extra_low": (float, tr("Expected extra km, at least")),
        "extra_high": (float, tr("Expected extra km, at most")),
        "extra_cost": (float, tr("Expected extra cost")),
        "kind": (str, tr("Kind")),
        "cluster": (int, tr("Cluster")),
        "driven_by": (str, tr("Vehicle")),
        "type": (str, tr("Type")),
        "types": (str, tr("Vehicles by type")),
        "trip": (int, tr("Trip of the day")),
        "round": (str, tr("Vehicle and days")),
        "trips": (int, tr("Trips")),
        "routes": (str, tr("Routes")),
        "home": (str, tr("Home")),
        "back": (str, tr("Back")),
        "hours": (float, tr("Hours")),
        "fill_pct": (float, tr("Fill, %")),
        "wait": (float, tr("Minutes waited")),
        "pinned": (bool, tr("Pinned")),
        "parcels_in": (float, tr("Delivery, parcels")),
        "parcels_up": (float, tr("Planned pickup, parcels")),
        "parcels": (float, tr("Peak load, parcels")),
        "yard_of": (str, tr("Yard of")),
        "day": (int, tr("Day of the cycle, from 0")),
        "day_name": (str, tr("Day")),
        "visits": (int, tr("Visits")),
        "timetable": (str, tr("Timetable")),
        "carrier": (bool, tr("By carrier")),
        "township": (str, tr("Township")),
        "cost_share": (float, tr("Share of the cost a day")),
        "marginal_cost": (float, tr("Saved a day without it")),
        "cost_kg": (float, tr("Cost a kg")),
        "line": (str, tr("Bus or post line")),
        "lines": (int, tr("Bus and post lines")),
        "riders": (str, tr("Its villages")),
        "room": (str, tr("Load against its room")),
        "fare": (float, tr("Paid to the line")),
        "parts": (int, tr("Parts")),
        "m3_in": (float, tr("Delivery, m³")),
        "m3_up": (float, tr("Planned pickup, m³")),
        "peak_m3": (float, tr("Peak m³")),
        "volume": (float, tr("Load space, m³")),
        "volume_pct": (float, tr("Fill by volume, %")),
        "binds": (str, tr("Binds first")),
        "returns": (bool, tr("Returns to its station")),
        "ends": (str, tr("End of its day")),
        "investment": (float, tr("Investment")),
        "capital": (float, tr("Capital charges")),
        "people": (float, tr("People")),
        "co2": (float, tr("CO₂, kg")),
        "datum": (str, tr("Positions are shifted to")),
    }


#: The layers of a printed map.
MAPPED = ("unserved", "cdcs", "stations", "villages", "truck_routes", "van_routes", "lines_used")
#: The layers that lie beneath them.
BACKDROP = ("road_network", "station_areas")
_ROUTE = "stops departure km minutes peak_load vehicle penalty rent cost income subsidy profit"
RISK_FIELDS = "overflows risk risk_low risk_high extra_km extra_low extra_high extra_cost"
#: Fields that a layer gains where the planner counts parcels, each with the field of its kg.
PARCEL_FIELDS = {"parcels_in": "delivery", "parcels_up": "pickup", "parcels": "peak_load"}
LAYOUT = {
    "unserved": ("Point", "id name reason"),
    "cdcs": ("Point", "id name trucks types"),
    "stations": (
        "Point",
        "id name open status rent villages vans delivery pickup load capacity use_pct departure types yard_of",
    ),
    "villages": (
        "Point",
        "id name station route stop arrival minute delivery pickup load_after early late driven_by wait "
        "day day_name visits timetable carrier township cost_share marginal_cost cost_kg",
    ),
    "truck_routes": ("LineString", f"route cdc {_ROUTE} driven_by type trip day day_name round"),
    "van_routes": ("LineString", f"route station {_ROUTE} {RISK_FIELDS} driven_by type trip pinned day day_name round"),
    "lines_used": (
        "MultiLineString",
        "line cdc station villages riders delivery pickup peak_load capacity fill_pct room fare rent cost",
    ),
    "clusters": ("Polygon", "cluster station villages"),
    "road_check": ("MultiLineString", "kind name km"),
    "road_network": ("MultiLineString", ""),
    "station_areas": ("MultiPolygon", "station name villages vans"),
    "vehicles": ("None", "name kind type home trips routes stops departure back hours km fill_pct cost day day_name"),
}
VOLUME, LINES, PARTS, ONE_WAY, CAPITAL, PEOPLE, CO2 = "volume", "lines", "parts", "one way", "capital", "people", "co2"
SHIFTED = "shifted"
_BY_VOLUME = "peak_m3 volume_pct binds"
#: For each thing that only some plans have, the fields that their layers gain.
EXTRA_FIELDS = {
    VOLUME: {
        "villages": "m3_in m3_up",
        "truck_routes": f"fill_pct {_BY_VOLUME}",
        "van_routes": f"fill_pct {_BY_VOLUME}",
        "lines_used": f"volume {_BY_VOLUME}",
        "vehicles": "volume_pct binds",
    },
    LINES: {"stations": "lines", "villages": "line"},
    PARTS: {"villages": "parts"},
    ONE_WAY: {"van_routes": "returns", "vehicles": "returns ends"},
    CAPITAL: {
        **dict.fromkeys(("cdcs", "stations"), "investment capital"),
        **dict.fromkeys(("truck_routes", "van_routes", "lines_used", "vehicles"), "capital"),
    },
    PEOPLE: {"villages": "people"},
    CO2: dict.fromkeys(("truck_routes", "van_routes", "vehicles"), "co2"),
    SHIFTED: {name: "datum" for name, (shape, _) in LAYOUT.items() if shape != "None"},
}


def fields_of(layer: str, extras: Collection[str] = EXTRA_FIELDS) -> list[str]:
    """Without those that count parcels."""
    gained = (fields.get(layer, "") for extra, fields in EXTRA_FIELDS.items() if extra in extras)
    return " ".join([LAYOUT[layer][1], *gained]).split()


def memory_layer(name: str, geometry: str, fields: Mapping[str, type], rows: Rows) -> QgsVectorLayer:
    layer = QgsVectorLayer(geometry, name, "memory")
    layer.dataProvider().addAttributes([new_field(field, kind) for field, kind in fields.items()])
    layer.updateFields()
    features = []
    for shape, cells in rows:
        feature = QgsFeature(layer.fields())
        feature.setAttributes([_storable(cells.get(field)) for field in fields])
        if shape is not None:
            feature.setGeometry(shape)
        features.append(feature)
    layer.dataProvider().addFeatures(features)
    return layer


def _storable(cell: Any) -> Any:
    """Half of a surrogate pair becomes a question mark, since newer QGIS refuses a text that UTF-8 cannot hold."""
    return cell.encode("utf-8", "replace").decode("utf-8") if isinstance(cell, str) else cell


def declared_layer(
    name: str, rows: Rows, crs: QgsCoordinateReferenceSystem, parcel_kg: float = 0.0, extras: Collection[str] = ()
) -> QgsVectorLayer:
    geometry, fields, declared = LAYOUT[name][0], fields_of(name, extras), declared_fields()
    counted = {field: kg for field, kg in PARCEL_FIELDS.items() if parcel_kg and kg in fields}
    rows = ((shape, {**cells, **{f: cells[kg] / parcel_kg for f, kg in counted.items()}}) for shape, cells in rows)
    layer = memory_layer(name, geometry, {field: declared[field][0] for field in (*fields, *counted)}, _rounded(rows))
    layer.setCrs(crs)
    for index, field in enumerate((*fields, *counted)):
        layer.setFieldAlias(index, declared[field][1])
    return layer


def _rounded(rows: Rows) -> Rows:
    """To four decimals, which are easy to read. Shares keep more, so that thousands still sum to the total."""
    for shape, cells in rows:
        yield (
            shape,
            {k: round(v, 8 if k == "cost_share" else 4) if isinstance(v, float) else v for k, v in cells.items()},
        )
