"""The input layers and their columns, declared once for the dock, Processing and the reader."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from ....solver.language import tr
from ...parsing.units import HEADS, KG, MINUTES, MONEY, NO_UNITS, Units
from .field_names import fields_for

CDC, TDS, VSP, ROADS = "CDC", "TDS", "VSP", "ROADS"
PLACES = (CDC, TDS, VSP)
TRUCK_TYPES, VAN_TYPES = TYPE_TABLES = "TRUCK_TYPES", "VAN_TYPES"
UNUSED = "NULL"  # the expression that switches a column off, where an empty one would detect it
MAIN, ESTIMATE, MORE, TODAY = "main", "estimate", "more", "today"  # where a column's picker stands
DRAWING_FIELD = "EntityHandle"  # by which a CAD drawing is known


@dataclass(frozen=True)
class Role:
    """What a layer is for. `hints` are parts of the layer names that suggest it."""

    key: str
    label: str
    short: str
    help: str
    hints: tuple[str, ...]

    def suggested(self, names: Iterable[str]) -> str | None:
        offered = list(names)
        return next((name for hint in self.hints for name in offered if hint in name.casefold()), None)


@dataclass(frozen=True)
class Column:
    """`key` is its Processing parameter, and its entry in the vocabulary. A quantity has `units`, if only none."""

    key: str
    role: str
    label: str
    help: str
    group: str = MORE
    units: Units | None = None

    def detect(self, fields: Iterable[str]) -> str | None:
        names = list(fields)
        if DRAWING_FIELD in names:
            return {f"{self.role}_NAME": "Text", "ROAD_CLASS": "Layer"}.get(self.key)
        return next(iter(fields_for("TYPE_NAME" if self.key.endswith("TYPES_NAME") else self.key, names)), None)


def roles() -> list[Role]:
    """The three layers of places."""
    return [
        Role(
            CDC,
            tr("County centres (CDC)"),
            tr("County centres"),
            tr("The county distribution centres, where trucks start and end."),
            ("cdc", "county cent", "depot", "配送中心", "县级"),
        ),
        Role(
            TDS,
            tr("Township stations (TDS)"),
            tr("Stations"),
            tr("The candidate stations, where freight passes from trucks to vans. The plan chooses among them."),
            ("tds", "station", "town", "配送站", "乡镇"),
        ),
        Role(
            VSP,
            tr("Villages (VSP)"),
            tr("Villages"),
            tr("The village service points. A van calls at each once a day, unless you plan a week."),
            ("vsp", "village", "服务点", "村"),
        ),
    ]


def road_role() -> Role:
    help_ = tr("Optional lines. With them, all distances and times follow the roads; without, straight lines.")
    return Role(ROADS, tr("Roads"), tr("Roads"), help_, ("road", "highway", "道路", "公路", "路网"))


def type_roles() -> list[Role]:
    """The two optional tables with a row for each type of vehicle."""
    help_ = tr(
        "An optional table with a row for each type. Its columns are id, count, capacity, fixed_cost, cost_per_km, "
        "speed, trips, range, shift, reload, back_by, cost_per_hour and home. An empty cell takes the fleet's value."
    )
    return [
        Role(VAN_TYPES, tr("Van types"), tr("Van types"), help_, ("van", "配送车")),
        Role(TRUCK_TYPES, tr("Truck types"), tr("Truck types"), help_, ("truck", "干线车")),
    ]


def _identity(role: str, name: str, code: str, x: str, y: str) -> list[Column]:
    axis_help = tr("For a table without geometry. Left empty, it is found by its name. One field may hold both.")
    return [
        Column(f"{role}_NAME", role, name, tr("Shown on the map and in messages.")),
        Column(f"{role}_ID", role, code, tr("A code that tells places of one name apart.")),
        Column(f"{role}_X", role, x, axis_help, units=NO_UNITS),
        Column(f"{role}_Y", role, y, axis_help, units=NO_UNITS),
    ]


def _station_columns() -> list[Column]:
    rent = tr("What the station costs each day that it is open. Empty means nothing.")
    capacity = tr("The most that the station handles in a day, deliveries and pickups together. Empty means no limit.")
    status = tr("“required” keeps a station open and “excluded” keeps it closed. Empty or “candidate” leaves it free.")
    return [
        *_identity(TDS, tr("Station name"), tr("Station code"), tr("Station x"), tr("Station y")),
        Column("RENT", TDS, tr("Rent a day"), rent, MAIN, MONEY),
        Column("CAPACITY", TDS, tr("Capacity, kg"), capacity, MAIN, KG),
        Column("STATUS", TDS, tr("Station status"), status),
    ]


def _village_columns() -> list[Column]:
    def kg(key: str, label: str, text: str) -> Column:
        return Column(key, VSP, label, text, MAIN, KG)

    heads = tr("What the rates per head are multiplied by, where no field gives the demand.")
    centre = tr("The name or code of the centre whose trucks must carry the village's freight. Empty means any.")
    station = tr("The only station that may serve the village: its name, its code or its township. Empty means any.")
    types = tr("The only types that may call, with commas between them. Empty means any.")
    visits = tr("On how many days of the week a van must call at least. Empty means as under Rules, or else daily.")
    carrier = tr(
        "For this much a day, a bus or the post would carry the village's freight. Empty means that none would."
    )
    return [
        *_identity(VSP, tr("Village name"), tr("Village code"), tr("Village x"), tr("Village y")),
        kg("DELIVERY", tr("Delivery, kg"), tr("What the village receives each day.")),
        kg("PICKUP_LOW", tr("Pickup, low"), tr("The least kg that the village sends in a day.")),
        kg("PICKUP_LIKELY", tr("Pickup, likely"), tr("The most likely kg that the village sends in a day.")),
        kg("PICKUP_HIGH", tr("Pickup, high"), tr("The most kg that the village sends in a day.")),
        Column("POPULATION", VSP, tr("People or households"), heads, ESTIMATE, HEADS),
        Column("EARLIEST", VSP, tr("Earliest time"), tr("The start of the village's time window, such as 08:30.")),
        Column("LATEST", VSP, tr("Latest time"), tr("The end of the village's time window, such as 12:00.")),
        Column("WINDOW", VSP, tr("Time window"), tr("Both ends in one field, such as 08:30-12:00.")),
        Column("SERVICE", VSP, tr("Stay, minutes"), tr("How long a van stays at the village."), units=MINUTES),
        Column("VILLAGE_CDC", VSP, tr("Village's centre"), centre),
        # Never detected: most files name a township, and few counties mean it as a rule.
        Column("VILLAGE_STATION", VSP, tr("Village's station"), station),
        Column("VILLAGE_VAN_TYPES", VSP, tr("Allowed van types"), types),
        Column("VISITS", VSP, tr("Visits a week"), visits),
        Column("CARRIER_COST", VSP, tr("Carrier's price a day"), carrier, units=MONEY),
        Column("TOWNSHIP", VSP, tr("Township"), tr("Costs are summed by it. Without it, they are summed by station.")),
    ]


def _road_columns() -> list[Column]:
    def road(key: str, label: str, text: str) -> Column:
        return Column(f"ROAD_{key}", ROADS, label, text, ROADS)

    one_way = tr("yes, true, 1 or F: along the line. -1 or T: against it. no, B or empty: both ways.")
    no_trucks = tr('A condition such as "width" < 4. Vans may still use these roads.')
    return [
        road("CLASS", tr("Road class"), tr("Such as “primary” or 县道. It gives a speed, and marks footways.")),
        road("SPEED", tr("Road speed"), tr("In km/h. No vehicle exceeds its own.")),
        road("ONEWAY", tr("One way"), one_way),
        road("BRIDGE", tr("Bridge"), tr("A bridge does not join the roads that it crosses.")),
        road("TUNNEL", tr("Tunnel"), tr("A tunnel does not join the roads that it crosses.")),
        road("CLOSED", tr("Closed"), tr("A condition, true for roads that no vehicle may use.")),
        road("NO_TRUCKS", tr("Closed to trucks"), no_trucks),
    ]


def today_columns() -> list[Column]:
    """The villages' columns that say what the county does now."""
    station = tr("The station that serves the village today: its name, its code or its township.")
    route = tr("The name or number of the van route that calls today. Where it is empty, the search makes routes.")
    stop = tr("The village's place on its route: 1, 2, 3. Where it is empty, the search finds the order.")
    return [
        Column("TODAY_STATION", VSP, tr("Station"), station, TODAY),
        Column("ROUTE", VSP, tr("Route"), route, TODAY),
        Column("STOP", VSP, tr("Stop number"), stop, TODAY, NO_UNITS),
    ]


def columns() -> list[Column]:
    centres = _identity(CDC, tr("Centre name"), tr("Centre code"), tr("Centre x"), tr("Centre y"))
    return [*centres, *_station_columns(), *_village_columns(), *_road_columns()]
