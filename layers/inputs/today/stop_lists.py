"""Villages that are listed route by route, as a driver's sheet has them, turned into a plain row for each."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace

from ....solver import Cdc
from ....solver.language import amount, listed, tr
from ...parsing.cells import folded, is_empty, text_of
from ...parsing.numbers import read_numbers
from ...parsing.numerals import with_digits
from ...parsing.vocabulary import plain
from ..declared.columns import CDC, TDS, UNUSED, VSP, columns, today_columns
from ..declared.field_names import fields_for
from ..declared.findings import ASSUMED, DOUBTFUL
from ..places.place_names import PlaceNames
from ..sheets.rows import leave_out
from ..sheets.sheet import Row, Sheet
from ..sheets.sheet_reader import give_ids, read_column
from .route_cells import Chain, ChainReader

STATION, ROUTE, STOP = "VILLAGE_STATION", "ROUTE", "STOP"
FIRST_STOP, LAST_STOP = 0, 1_000_000
_DEMAND = ("DELIVERY", "PICKUP_LOW", "PICKUP_LIKELY", "PICKUP_HIGH", "POPULATION")
_ORDINAL = re.compile(r"(?:第|no\.?|stop|#|\()? ?(\d+) ?(?:个?(?:站点?|点|村|位)|个|号|stop|[.、)])?")
_TOWNSHIP = re.compile("(?:[镇乡]|街道)$")
_START = re.compile("起点站?|始发站?|首站|出发|start|origin")
_END = re.compile("终点站?|末站|返回|回站|end|last|finish|return")


def read_stop_list(sheets: Mapping[str, Sheet], expressions: Mapping[str, str], is_today: bool) -> None:
    """Fill in each village's route, stop and station, and leave out the rows that are stations.

    A plan must have the same villages and visits as today, so it reads the routes too, but keeps nothing else of them.
    """
    sheet = sheets[VSP]
    own = sheet if is_today else replace(sheet, columns={}, mapping={}, used=set(), remarks=[], weights={})
    _name_stops(sheet, expressions)
    fields = [name for name in sheet.names if name != sheet.mapping.get("VSP_NAME")]
    for column in today_columns()[1:]:
        found = column.detect(fields)
        found = None if found and column.key == STOP and _holds_no_stops(sheet, found) else found
        if (text := expressions.get(column.key, "").strip() or found or UNUSED) != UNUSED:
            read_column(own, column, text)
    for row in sheet.rows if STOP in own.columns else ():
        row.cells[STOP] = _stop_number(row.cells.get(STOP))
    sites = _Sites(sheets)
    stations = _read_chains(own, sites) if ROUTE in own.columns else {}
    if heads := _written_once(own, ROUTE):
        _fill(own, ROUTE, heads)
        if not any(_text(row, "VISITS") for row in heads):
            _fill(sheet, "VISITS", heads)
    below_stations = _written_once(sheet, STATION) if is_today else {}
    if ROUTE in own.columns or STOP in own.columns:
        stations |= _without_stations(sheet, sites)
    if is_today:
        _fill(sheet, STATION, {row: head for row, head in below_stations.items() if row not in stations})
        _set_stations(sheet, stations)


class _Sites:
    """The stations and centres, by their names."""

    def __init__(self, sheets: Mapping[str, Sheet]) -> None:
        self._stations, self._centres = (
            PlaceNames([Cdc(row.id, 0.0, 0.0, row.name) for row in (sheets[key].rows if key in sheets else ())])
            for key in (TDS, CDC)
        )

    def is_station(self, text: str) -> bool:
        return not text.isdigit() and bool(self._stations.meant_by(text))

    def has(self, text: str) -> bool:
        return self.is_station(text) or (not text.isdigit() and bool(self._centres.meant_by(text)))


def _text(row: Row, key: str) -> str:
    return "" if is_empty(cell := row.cells.get(key)) else folded(cell)


def _name_stops(sheet: Sheet, expressions: Mapping[str, str]) -> None:
    """In a list of stops, 站点 is each stop's name, and not its station."""
    if "VSP_NAME" in sheet.columns or expressions.get("VSP_NAME") or not fields_for(ROUTE, sheet.names):
        return
    for name in (name for name in sheet.names if plain(name) in ("站点", "stop")):
        texts = {text for text in map(text_of, sheet.field(name)) if not text.isdigit()}
        if 2 * len(texts) > len(sheet.rows):
            read_column(sheet, next(column for column in columns() if column.key == "VSP_NAME"), name)
            give_ids(sheet)
            if sheet.mapping.get(STATION) == name:
                del sheet.columns[STATION], sheet.mapping[STATION]
                for row in sheet.rows:
                    del row.cells[STATION]


def _stop_number(cell: object) -> object:
    """The number of 第1站, "3rd" or "Stop 2". Any other cell stays as it is."""
    text = with_digits(plain(text_of(cell)))
    if number := _ORDINAL.fullmatch(text):
        return int(number[1][:9])
    return FIRST_STOP if _START.fullmatch(text) else LAST_STOP if _END.fullmatch(text) else cell


def _holds_no_stops(sheet: Sheet, field: str) -> bool:
    """Whether a field that is only called "order" has no number of a stop, and so means something else."""
    cells = [_stop_number(cell) for cell in sheet.field(field)]
    return plain(field) == "order" and all(number is None for number in read_numbers(cells).values)


def _stops(rows: Sequence[Row]) -> dict[Row, float | None]:
    return dict(zip(rows, read_numbers([row.cells.get(STOP) for row in rows]).values))


def _read_chains(sheet: Sheet, sites: _Sites) -> dict[Row, str]:
    """Number the stops of the routes that a cell spells out. Returns the stations that those cells give."""
    stations, reader = dict[Row, str](), ChainReader(sheet.rows, sites.has)
    for field in dict.fromkeys([sheet.mapping[ROUTE], *fields_for(ROUTE, sheet.names)]):
        is_route = field == sheet.mapping[ROUTE]
        cells = [row.cells.get(ROUTE) for row in sheet.rows] if is_route else sheet.field(field)
        groups, is_used = defaultdict[str, list[Row]](list), False
        for row, cell in zip(sheet.rows, cells):
            groups["" if is_empty(cell) else text_of(cell)].append(row)
        free = set(groups.pop("", ()))
        for text, rows in groups.items():
            chain = reader.read(text, set(rows).__contains__, free.__contains__)
            if not _is_a_course(chain, rows):
                continue
            station = next(filter(sites.is_station, chain.sites), "")
            seats = [row for row in rows if row not in chain.villages and sites.has(row.name)]
            order, is_used = [*seats, *chain.villages], True
            has_stops = any(_text(row, STOP) for row in order)
            for number, row in enumerate(order, 1):
                row.cells[ROUTE] = row.cells.get(ROUTE) if _text(row, ROUTE) else rows[0].cells.get(ROUTE) or text
                row.cells[STOP] = row.cells.get(STOP) if has_stops else number
            free -= set(order)
            stations |= dict.fromkeys([*rows, *order], station) if station else {}
            _note_chain(sheet, field, chain.unknown, [] if has_stops else [row for row in rows if row not in order])
        if is_used:
            sheet.used.add(field)
            sheet.note(tr("the order of the stops was read from “{field}”.", field=field))
    return stations


def _is_a_course(chain: Chain, rows: Sequence[Row]) -> bool:
    """Whether a cell lists the stops of these rows. A route may merely be called after its two ends."""
    places = len(chain.villages) + len(chain.sites)
    return (places > 1 and set(chain.villages) == set(rows)) or (places > 2 and len(chain.villages) > 1)


def _note_chain(sheet: Sheet, field: str, unknown: Sequence[str], unlisted: Sequence[Row]) -> None:
    if unknown:
        text = tr(
            "“{field}” lists stops that are not among its route's villages, and that today's cost leaves out: {names}.",
            field=field,
            names=listed(unknown),
        )
        sheet.note(text, weight=DOUBTFUL)
    if unlisted:
        text = tr(
            "“{field}” does not list these villages of its route, so the search found the order: {names}.",
            field=field,
            names=listed(row.label for row in unlisted),
        )
        sheet.note(text, unlisted[0], ASSUMED)


def _written_once(sheet: Sheet, key: str) -> dict[Row, Row]:
    """The blank cells that stand under a name, each with the row of that name.

    A blank may also mean "not known". So it continues a name only where the table repeats no name in the next row, or
    where the stop numbers run on.
    """
    if sheet.mapping.get(key) not in sheet.names or not sheet.rows:
        return {}
    rows, stops = sheet.rows, _stops(sheet.rows)
    written = list(map(text_of, sheet.field(sheet.mapping[key])))
    is_sparing = written[0] and not any(one and one == other for one, other in zip(written, written[1:]))
    homes = {_text(row, ROUTE): _text(row, STATION) for row in rows if _text(row, ROUTE) and _text(row, STATION)}
    heads, head = dict[Row, Row](), None
    for before, row, text in zip([rows[0], *rows], rows, written):
        earlier, stop = stops[before], stops[row]
        if key == ROUTE:
            runs_on = is_sparing if earlier is None else stop == earlier + 1 or (is_sparing and (stop or 0) > earlier)
            home = _text(row, STATION)
        else:
            runs_on = is_sparing
            is_new_route = _text(row, ROUTE) != _text(before, ROUTE) and stop != 1
            home = homes.get(_text(row, ROUTE), "") if is_new_route else ""
        is_elsewhere = head is not None and home not in ("", _text(head, STATION))
        if text or not runs_on or is_elsewhere or row.part != before.part:
            head = row if text and _text(row, key) else None
        elif head and not _text(row, key):
            heads[row] = head
    return heads


def _fill(sheet: Sheet, key: str, heads: Mapping[Row, Row]) -> None:
    filled = [row for row, head in heads.items() if _text(head, key)]
    for row in filled:
        row.cells[key] = heads[row].cells[key]
    if filled:
        text = tr(
            "“{field}” is written once for several rows, so {count} blank cells took the value above them, as {place} "
            "took “{text}”.",
            field=sheet.mapping[key],
            count=amount(len(filled)),
            place=filled[0].label,
            text=text_of(filled[0].cells[key]),
        )
        sheet.note(text, filled[0], ASSUMED)


def _without_stations(sheet: Sheet, sites: _Sites) -> dict[Row, str]:
    """Leave out the rows at which routes start and end. Returns the station that they give to each other row."""
    routes, stops = defaultdict[str, list[Row]](list), _stops(sheet.rows)
    for row in sheet.rows:
        routes[_text(row, ROUTE)].append(row)
    stations, ends = dict[Row, str](), set[Row]()
    for route, rows in routes.items():
        calls = [row for row in rows if route or stops[row] is not None]
        own = [row for row in calls if row.name and _is_an_end(row, sites, calls)]
        named = [row for row in own if sites.is_station(row.name) or not sites.has(row.name)]
        station, starts = named[0].name if named else "", set(named)
        for row in calls if named else ():  # routes of one name may follow each other, from different stations
            station = row.name if row in starts and (stops[row] or FIRST_STOP) <= 1 else station
            stations[row] = station
        ends.update(own)
    if len(ends) < len(sheet.rows):
        leave_out(sheet, {row: tr("a route's station or centre") for row in sheet.rows if row in ends})
    return stations


def _is_an_end(row: Row, sites: _Sites, route: Sequence[Row]) -> bool:
    """A township's seat may have its station's name, but it has freight of its own."""
    is_loop = row.name == route[0].name == route[-1].name and row in (route[0], route[-1]) and len(route) > 2
    has_freight = any(re.search("[1-9]", text_of(row.cells.get(key))) for key in _DEMAND)
    if has_freight:
        return is_loop and sites.has(row.name)
    is_joined = not any(key in row.cells for key in _DEMAND)  # the freight is in another table
    return is_loop or (sites.has(row.name) and not (is_joined and _TOWNSHIP.search(plain(row.name))))


def _set_stations(sheet: Sheet, stations: Mapping[Row, str]) -> None:
    """A route's own station overrules a township, but not a field of stations."""
    is_township = sheet.mapping.get(STATION) == sheet.mapping.get("TOWNSHIP")
    taken = [row for row in sheet.rows if row in stations and (is_township or not _text(row, STATION))]
    for row in taken:
        row.cells[STATION] = stations[row]
    if taken:
        sheet.columns.setdefault(STATION, next(column for column in columns() if column.key == STATION))
        sheet.mapping.setdefault(STATION, sheet.mapping.get(ROUTE) or sheet.mapping[STOP])
        sheet.note(tr("today's stations were taken from the stops of the routes."))
