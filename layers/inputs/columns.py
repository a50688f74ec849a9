"""The input layers and their columns, declared once for the dock, Processing and the reader."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache, lru_cache

from ...solver.language import tr
from ..parsing.cells import folded
from ..parsing.numbers import HEADS, KG, MINUTES, MONEY, NO_UNITS, Units

CDC, TDS, VSP, ROADS = "CDC", "TDS", "VSP", "ROADS"
TRUCK_TYPES, VAN_TYPES = TYPE_TABLES = "TRUCK_TYPES", "VAN_TYPES"
UNUSED = "NULL"  # the expression that switches a column off, where an empty one would detect it
MAIN, ESTIMATE, MORE = "main", "estimate", "more"  # where a column's picker stands

_AXES = (
    ("longitude lon lng long 经度 东经", "latitude lat 纬度 北纬"),
    ("x point_x x_coord xcoord easting x坐标 坐标x 横坐标", "y point_y y_coord ycoord northing y坐标 坐标y 纵坐标"),
)
# In brackets, which a shapefile may have cut off, or after the name, where ArcGIS puts underscores for brackets.
_UNIT = re.compile(
    r"(.+?) ?(?:[(\[【](?:单位:)?([^()]*?)[)\]】]?|[_ /](kg|t|tons?|tonnes)_?|[_ /]?(万?吨|公斤|千克|斤|万?元|件)_?)"
)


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
    """`key` is its Processing parameter; `names` are the field names that suggest it, likeliest first.

    A quantity has `units`, if only none.
    """

    key: str
    role: str
    label: str
    help: str
    names: str = ""
    group: str = MORE
    units: Units | None = None

    def detect(self, fields: Iterable[str]) -> str | None:
        return _detect(self.names, fields)


def _detect(names: str, fields: Iterable[str]) -> str | None:
    by_key = {_key(field): field for field in reversed(list(fields))}
    return next((by_key[key] for key in _spellings(names) if key in by_key), None)


@cache
def _spellings(names: str) -> list[str]:
    """Whole, and cut to ten bytes as a shapefile does."""
    forms = (("utf-8", None), ("utf-8", 10), ("gbk", 10))
    return [_key(name.encode(codec)[:size].decode(codec, "ignore")) for name in names.split() for codec, size in forms]


@lru_cache(4096)
def _key(name: str) -> str:
    parts = _UNIT.fullmatch(folded(name))
    return re.sub(r"[\W_]+", "", parts[1] if parts else folded(name))


def unit_of(name: str) -> str:
    """The "吨" of "配送量（吨）", or the "t" of "delivery_t". It is "?" where it has been cut off."""
    parts = _UNIT.fullmatch(folded(name))
    return parts[2] or parts[3] or parts[4] or "?" if parts else ""


@cache
def _known_keys() -> set[str]:
    lists = [*(column.names for column in columns() if column.role != ROADS), *(n for pair in _AXES for n in pair)]
    return set(_spellings(" ".join(lists)))


def is_known_name(name: str) -> bool:
    return _key(name[:60]) in _known_keys()


def coordinate_fields(fields: list[str]) -> list[tuple[str, str]]:
    pairs = [(_detect(x, fields), _detect(y, fields)) for x, y in _AXES]
    return [(x, y) for x, y in pairs if x and y]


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
            tr("The village service points. One van calls at each, once a day."),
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


def _identity(role: str, name: str, code: str, x: str, y: str, names: str, codes: str) -> list[Column]:
    axis_help = tr("For a table without geometry. Left empty, the column is found by its name.")
    return [
        Column(f"{role}_NAME", role, name, tr("Shown on the map and in messages."), f"name 名称 {names}"),
        Column(
            f"{role}_ID",
            role,
            code,
            tr("A code that tells places of one name apart."),
            f"id code 编号 编码 代码 {codes}",
        ),
        Column(f"{role}_X", role, x, axis_help, units=NO_UNITS),
        Column(f"{role}_Y", role, y, axis_help, units=NO_UNITS),
    ]


def _station_columns() -> list[Column]:
    labels = tr("Station name"), tr("Station code"), tr("Station x"), tr("Station y")
    return [
        *_identity(
            TDS, *labels, "station station_name township town 站点名称 站名 乡镇名称 乡镇", "station_id 站点编号"
        ),
        Column(
            "RENT",
            TDS,
            tr("Rent a day"),
            tr("What the station costs each day that it is open. Empty means nothing."),
            "rent daily_rent rent_day 租金 日租金",
            MAIN,
            MONEY,
        ),
        Column(
            "CAPACITY",
            TDS,
            tr("Capacity, kg"),
            tr("The most that the station handles in a day, deliveries and pickups together. Empty means no limit."),
            "capacity capacity_kg cap 容量 处理能力 日处理能力 日处理量",
            MAIN,
            KG,
        ),
        Column(
            "STATUS",
            TDS,
            tr("Station status"),
            tr("“required” keeps a station open and “excluded” keeps it closed. Empty or “candidate” leaves it free."),
            "status 状态",
        ),
    ]


def _village_columns() -> list[Column]:
    def kg(key: str, label: str, text: str, names: str) -> Column:
        return Column(key, VSP, label, text, names, MAIN, KG)

    labels = tr("Village name"), tr("Village code"), tr("Village x"), tr("Village y")
    names = "village village_name hab_name vill_name 村名 村名称 村庄名称 行政村名称 行政村 村庄"
    return [
        *_identity(VSP, *labels, names, "village_id hab_id 村代码 行政区划代码"),
        kg(
            "DELIVERY",
            tr("Delivery, kg"),
            tr("What the village receives each day."),
            "delivery delivery_kg deliver deliveries demand 配送量 送货量 需求量 日配送量 日均配送量",
        ),
        kg(
            "PICKUP_LOW",
            tr("Pickup, low"),
            tr("The least kg that the village sends in a day."),
            "pickup_low pick_low pickup_min pick_min 揽收下限 取货下限 最低揽收量 最小揽收量",
        ),
        kg(
            "PICKUP_LIKELY",
            tr("Pickup, likely"),
            tr("The most likely kg that the village sends in a day."),
            "pickup_likely pickup_mid pick_mid pick_likely pickup pickup_kg pickups 揽收量 取货量 日揽收量 日均揽收量",
        ),
        kg(
            "PICKUP_HIGH",
            tr("Pickup, high"),
            tr("The most kg that the village sends in a day."),
            "pickup_high pick_high pickup_max pick_max 揽收上限 取货上限 最高揽收量 最大揽收量",
        ),
        Column(
            "POPULATION",
            VSP,
            tr("People or households"),
            tr("What the rates per head are multiplied by, where no field gives the demand."),
            "population pop tot_population total_population total_pop 人口 常住人口 总人口 人口数 户籍人口 "
            "households household 户数 总户数",
            ESTIMATE,
            HEADS,
        ),
        Column(
            "EARLIEST",
            VSP,
            tr("Earliest time"),
            tr("The start of the village's time window, such as 08:30."),
            "earliest window_start opens 最早时间",
        ),
        Column(
            "LATEST",
            VSP,
            tr("Latest time"),
            tr("The end of the village's time window, such as 12:00."),
            "latest window_end closes 最晚时间",
        ),
        Column(
            "SERVICE",
            VSP,
            tr("Stay, minutes"),
            tr("How long a van stays at the village."),
            "service service_minutes service_min service_time 服务时间 停留时间",
            units=MINUTES,
        ),
        Column(
            "VILLAGE_CDC",
            VSP,
            tr("Village's centre"),
            tr("The name or code of the centre whose trucks must carry the village's freight. Empty means any."),
            "cdc cdc_id cdc_name 所属中心 配送中心",
        ),
        # Never detected: most files name a township, and few counties mean it as a rule.
        Column(
            "VILLAGE_STATION",
            VSP,
            tr("Village's station"),
            tr("The only station that may serve the village: its name, its code or its township. Empty means any."),
        ),
        Column(
            "VILLAGE_VAN_TYPES",
            VSP,
            tr("Allowed van types"),
            tr("The only types that may call, with commas between them. Empty means any."),
            "van_types 可用车型 允许车型 限定车型",
        ),
    ]


def _road_columns() -> list[Column]:
    def road(key: str, label: str, text: str, names: str = "") -> Column:
        return Column(f"ROAD_{key}", ROADS, label, text, names, ROADS)

    return [
        road(
            "CLASS",
            tr("Road class"),
            tr("Such as “primary” or 县道. It gives a speed, and marks footways."),
            "highway fclass road_class class 道路等级 公路等级 行政等级",
        ),
        road("SPEED", tr("Road speed"), tr("In km/h. No vehicle exceeds its own."), "maxspeed speed 限速 速度 车速"),
        road(
            "ONEWAY",
            tr("One way"),
            tr("yes, true, 1 or F: along the line. -1 or T: against it. no, B or empty: both ways."),
            "oneway 单行 单行道",
        ),
        road("BRIDGE", tr("Bridge"), tr("A bridge does not join the roads that it crosses."), "bridge 桥梁"),
        road("TUNNEL", tr("Tunnel"), tr("A tunnel does not join the roads that it crosses."), "tunnel 隧道"),
        road("CLOSED", tr("Closed"), tr("A condition, true for roads that no vehicle may use.")),
        road(
            "NO_TRUCKS", tr("Closed to trucks"), tr('A condition such as "width" < 4. Vans may still use these roads.')
        ),
    ]


def columns() -> list[Column]:
    labels = tr("Centre name"), tr("Centre code"), tr("Centre x"), tr("Centre y")
    centres = _identity(CDC, *labels, "cdc_name 中心名称", "cdc_id")
    return [*centres, *_station_columns(), *_village_columns(), *_road_columns()]
