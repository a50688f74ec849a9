"""The villages that the input has and the problem lacks: filtered out, not selected, unticked or hidden.

Rows that are centres or stations, that repeat a village, or that a field puts in another county, do not count. A filter
or selection on a layer of over 20,000 rows is not counted, and the report then says that coverage is not recorded.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Hashable, Mapping

import numpy as np
from qgis.core import QgsCoordinateTransformContext

from ....solver.language import tr
from ....solver.model.problem import Matrix
from ...parsing.cells import is_empty, text_of
from ...parsing.vocabulary import plain, words
from ...positions import Point
from ...results.basis import LeftOut
from ..declared.columns import CDC, TDS, VSP
from ..declared.option_values import datum_of
from ..declared.options import Values
from ..demand.freight import demands
from ..positions.coordinates import locate
from ..positions.outliers import km_between
from ..sheets.dittos import continue_townships
from ..sheets.sheet import Row, Sheet
from ..sheets.sheet_reader import read_whole
from .plausibility import FAR_KM


def unread_villages(
    sheets: Mapping[str, Sheet],
    values: Values,
    transforms: QgsCoordinateTransformContext,
    check_cancel: Callable[[], None],
) -> tuple[LeftOut, ...] | None:
    """None if there may be some, but they cannot be counted."""
    sheet = sheets[VSP]
    source = sheet.source
    if (unread := unread_rows(sheets, values, transforms, check_cancel)) is None:
        return None
    whole, rows = unread
    if not rows:
        return ()
    points = np.array([row.point for row in sheet.rows if row.point])
    reasons = {row.text: reason for row, reason in sheet.left_out.items()}
    if source.narrowed_by == tr("filtered out or not selected"):  # which covers the plugin's own filter too
        reasons = {text: reason for text, reason in reasons.items() if reason != tr("filtered out")}
    deliveries, pickups = demands(whole, values)
    kg = {row: delivery + pickup.expected for row, delivery, pickup in zip(whole.rows, deliveries, pickups)}
    return tuple(
        LeftOut(
            row.name or row.id, reason, kg[row] if kg[row] or _has_delivery(whole, row) else None, _point(row, points)
        )
        for row in rows
        if (reason := reasons.get(row.text, source.narrowed_by)) in _choices(sheet)
    )


def unread_rows(
    sheets: Mapping[str, Sheet],
    values: Values,
    transforms: QgsCoordinateTransformContext,
    check_cancel: Callable[[], None],
) -> tuple[Sheet, list[Row]] | None:
    """The sheet of all the villages, and those of its rows that the problem lacks. None if it cannot be read."""
    sheet = sheets[VSP]
    source = sheet.source
    if source.narrowed_by and (source.whole is None or source.whole.error):
        return None
    if not (source.narrowed_by or sheet.left_out):
        return sheet, []
    whole = read_whole(sheet, check_cancel)
    whole.convert_by(values)
    if sheet.gather:
        sheet.gather(whole)
    locate(whole, sheet.crs, transforms, datum_of(values))
    continue_townships(whole)
    rows = _lacking(whole.rows, sheet.rows)
    if len(whole.rows) - len(rows) < len(sheet.rows) / 2:  # without its filter, the layer was read in another way
        return None
    # One that was to be planned, and only lacks its position, is of the county whatever a field says.
    unplaced = {row.text for row in sheet.unplaced}
    own = set(_of_the_county(_without_other_places(rows, sheets), whole))
    return whole, _without_repeats([row for row in rows if row in own or row.text in unplaced], sheet.rows)


def _choices(sheet: Sheet) -> tuple[str, ...]:
    """The reasons for which a row that is a village can be left out."""
    reasons = tr("hidden"), tr("unticked in Preview"), tr("filtered out"), tr("no position")
    return (*reasons, *filter(None, [sheet.source.narrowed_by]))


def _lacking(rows: list[Row], kept: list[Row]) -> list[Row]:
    """The `rows` that are not `kept`. One that has been edited since it was saved is known by its code and name."""
    marks: tuple[Callable[[Row], Hashable], ...] = (
        lambda row: row.text,
        lambda row: (text_of(row.cells.get(f"{VSP}_ID")), row.name),
    )
    for mark in marks:
        rows, kept = _unmatched(rows, kept, mark), _unmatched(kept, rows, mark)
    return rows


def _unmatched(rows: list[Row], others: list[Row], mark: Callable[[Row], Hashable]) -> list[Row]:
    spare, unmatched = Counter(map(mark, others)), []
    for row in rows:
        if spare[mark(row)]:
            spare[mark(row)] -= 1
        else:
            unmatched.append(row)
    return unmatched


def _without_other_places(rows: list[Row], sheets: Mapping[str, Sheet]) -> list[Row]:
    """Where filters part one file into three layers, its centres and stations are no villages."""
    villages, others = {row.text for row in sheets[VSP].rows}, set[str]()
    for key in (CDC, TDS):
        texts = {row.text for row in sheets[key].rows}
        if sheets[key].source.path == sheets[VSP].source.path and texts.isdisjoint(villages):
            others |= texts
    return [row for row in rows if row.text not in others]


def _of_the_county(rows: list[Row], whole: Sheet) -> list[Row]:
    """Without the rows that a field such as 县 puts in a county of which no village is planned."""
    lacking = set(rows)
    for index, name in enumerate(whole.names):
        if plain(name) in words("counties"):
            planned = {text_of(row.attributes[index]) for row in whole.rows if row not in lacking}
            rows = [r for r in rows if is_empty(r.attributes[index]) or text_of(r.attributes[index]) in planned]
    return rows


def _without_repeats(rows: list[Row], kept: list[Row]) -> list[Row]:
    """A village may have several rows, as one for each year. It is known by its code, or by its name and position."""

    def village(row: Row) -> Hashable:
        if code := text_of(row.cells.get(f"{VSP}_ID")):
            return code, row.name
        return (row.name, round(row.point[0], 5), round(row.point[1], 5)) if row.name and row.point else row

    served = set(map(village, kept))
    return [row for key, row in {village(row): row for row in rows}.items() if key not in served]


def _point(row: Row, points: Matrix) -> Point | None:
    """None if it is far from the `points`, since a row may have been left out for its wrong position."""
    return row.point if row.point and len(points) and km_between(points, row.point).min() < FAR_KM else None


def _has_delivery(sheet: Sheet, row: Row) -> bool:
    return not is_empty(
        sheet.figures["DELIVERY"].get(row) if "DELIVERY" in sheet.figures else row.cells.get("DELIVERY")
    )
