"""The three input layers and their columns, declared once for the dock, Processing and the reader."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass

from ..solver.language import tr

CDC, TDS, VSP = "CDC", "TDS", "VSP"
UNUSED = "NULL"  # the expression that switches a column off, where an empty one would detect it


@dataclass(frozen=True)
class Role:
    """What a layer is for. `hints` are parts of the layer names that suggest it."""

    key: str
    label: str
    short: str
    help: str
    hints: tuple[str, ...]


@dataclass(frozen=True)
class Column:
    """`key` is its Processing parameter; `names` are the field names that suggest it, likeliest first."""

    key: str
    role: str
    label: str
    help: str
    names: str
    common: bool = False

    def detect(self, fields: Iterable[str]) -> str | None:
        by_key = {_key(field): field for field in reversed(list(fields))}
        names = self.names.split()
        names += [name.encode()[:10].decode(errors="ignore") for name in names]  # as a shapefile cuts them
        return next((by_key[key] for key in map(_key, names) if key in by_key), None)


def _key(name: str) -> str:
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKC", name).casefold())


def roles() -> list[Role]:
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


def columns() -> list[Column]:
    name_help, id_help = tr("Shown on the map and in messages."), tr("A code that tells places of one name apart.")
    return [
        Column("CDC_NAME", CDC, tr("Centre name"), name_help, "name cdc_name 名称 中心名称"),
        Column("CDC_ID", CDC, tr("Centre code"), id_help, "id code cdc_id 编号 编码 代码"),
        Column(
            "TDS_NAME", TDS, tr("Station name"), name_help, "name station township town 名称 站点名称 站名 乡镇名称"
        ),
        Column("TDS_ID", TDS, tr("Station code"), id_help, "id code station_id 编号 编码 代码"),
        Column(
            "RENT",
            TDS,
            tr("Rent a day"),
            tr("What the station costs each day that it is open. Empty means nothing."),
            "rent daily_rent rent_day 租金 日租金",
            common=True,
        ),
        Column(
            "CAPACITY",
            TDS,
            tr("Capacity, kg"),
            tr("The most that the station handles in a day, deliveries and pickups together. Empty means no limit."),
            "capacity capacity_kg cap_kg cap 容量 处理能力",
            common=True,
        ),
        Column(
            "STATUS",
            TDS,
            tr("Station status"),
            tr("“required” keeps a station open and “excluded” keeps it closed. Empty or “candidate” leaves it free."),
            "status 状态",
        ),
        Column("VSP_NAME", VSP, tr("Village name"), name_help, "name village village_name 名称 村名 村庄名称"),
        Column("VSP_ID", VSP, tr("Village code"), id_help, "id code village_id 编号 编码 代码"),
        Column(
            "DELIVERY",
            VSP,
            tr("Delivery, kg"),
            tr("What the village receives each day."),
            "delivery delivery_kg deliver deliveries demand 配送量 送货量 派件量 需求量",
            common=True,
        ),
        Column(
            "PICKUP_LOW",
            VSP,
            tr("Pickup, low"),
            tr("The least kg that the village sends in a day."),
            "pickup_low pick_low pickup_min pick_min 揽收下限 取货下限",
            common=True,
        ),
        Column(
            "PICKUP_LIKELY",
            VSP,
            tr("Pickup, likely"),
            tr("The most likely kg that the village sends in a day."),
            "pickup_likely pickup_mid pick_mid pickup pickup_kg 揽收量 取货量 揽件量",
            common=True,
        ),
        Column(
            "PICKUP_HIGH",
            VSP,
            tr("Pickup, high"),
            tr("The most kg that the village sends in a day."),
            "pickup_high pick_high pickup_max pick_max 揽收上限 取货上限",
            common=True,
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
        ),
        Column(
            "VILLAGE_CDC",
            VSP,
            tr("Village's centre"),
            tr("The name or code of the centre whose trucks must carry the village's freight. Empty means any."),
            "cdc cdc_id cdc_name 所属中心 配送中心",
        ),
    ]
