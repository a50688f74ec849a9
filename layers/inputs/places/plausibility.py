"""Input that can be planned but is probably not meant. Each note says what looks wrong, and the likely cause."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping
from statistics import median

import numpy as np

from ....solver import Problem
from ....solver.language import amount, listed, sentences, tr
from ...parsing.angles import unpacked_angle
from ...parsing.cells import text_of
from ...parsing.numbers import read_numbers
from ..declared.columns import CDC, PLACES, TDS, VSP
from ..declared.findings import DOUBTFUL, LIKELY_WRONG
from ..positions.outliers import km_between
from ..sheets.choices import combine_label
from ..sheets.rows import total_reason
from ..sheets.sheet import Sheet

LIGHTEST_KG, HEAVIEST_KG = 1, 3000  # of a typical village, a day
DEAREST_RENT = 1000  # of a typical station, a day
FAR_KM = 60  # from the nearest village
FEWEST_FOR_A_PATTERN = 3  # places
FEWEST_PACKED = 12  # so many decimal positions look like minutes and seconds once in 200,000 files


def check_plausibility(sheets: Mapping[str, Sheet], problem: Problem) -> None:
    _check_freight(sheets[VSP], problem)
    rents = [station.rent for station in problem.stations if station.rent]
    if rents and median(rents) >= DEAREST_RENT:
        sheets[TDS].note_on_money(
            tr(
                "a typical rent is {rent} a day. If it is for a month or a year, choose that unit in Preview.",
                rent=amount(median(rents)),
            ),
            weight=DOUBTFUL,
        )
    _check_same_rows(sheets)
    for key in PLACES:
        _check_precision(sheets[key])
        _check_twins(sheets[key])
    if "DELIVERY" not in sheets[VSP].figures:  # combined rows have been checked as they were written
        check_totals(sheets[VSP])
    for key in (CDC, TDS):
        _check_distance(sheets[key], sheets[VSP])


def _check_freight(sheet: Sheet, problem: Problem) -> None:
    kg = [kg for village in problem.villages if (kg := max(village.delivery, village.pickup.likely))]
    if not kg and problem.villages and "DELIVERY" in sheet.columns and not sheet.refused:
        sheet.note(tr("every delivery and pickup is 0. Check that the right field is chosen."), weight=LIKELY_WRONG)
    elif 2 * len(kg) < len(problem.villages):  # the few that have freight are not typical
        return
    elif kg and median(kg) < LIGHTEST_KG:
        sheet.note(
            tr(
                "a typical village has only {kg} kg a day. If these are tonnes, choose that unit in Preview.",
                kg=f"{median(kg):.3g}",
            ),
            weight=DOUBTFUL,
        )
    elif kg and median(kg) > HEAVIEST_KG:
        sheet.note(
            tr(
                "a typical village has {kg} kg a day. If that is for a month or a year, choose that unit in Preview.",
                kg=amount(round(median(kg))),
            ),
            weight=DOUBTFUL,
        )


def _check_same_rows(sheets: Mapping[str, Sheet]) -> None:
    """Every village may well be a candidate station, but not a centre too."""
    cdcs, stations, villages = ([row.point for row in sheets[key].rows if row.point] for key in PLACES)
    if len(set(cdcs)) > 1 and cdcs == stations == villages:
        sheets[CDC].fault(
            tr(
                "the same {count} rows are given as centres, stations and villages. Give each its own layer, "
                "add a column that says 县级, 乡镇 or 村级, or set a filter in Preview.",
                count=amount(len(cdcs)),
            )
        )
    elif len(cdcs) >= FEWEST_FOR_A_PATTERN and cdcs in (stations, villages):
        other = sheets[TDS if cdcs == stations else VSP].role.short
        sheets[CDC].note(
            tr("they are the same {count} places as “{layer}”. Check the layer.", count=amount(len(cdcs)), layer=other)
        )


def _check_precision(sheet: Sheet) -> None:
    numbers = [number for row in sheet.rows if row.xy for number in row.xy]
    if not (numbers and sheet.crs.isGeographic()):
        return
    if all(float(number).is_integer() for number in numbers):
        sheet.note(
            tr(
                "all positions are whole degrees, which is up to 150 km off. "
                "Their decimals, or their minutes and seconds, may be lost."
            ),
            weight=DOUBTFUL,
        )
    elif len(numbers) >= 2 * FEWEST_FOR_A_PATTERN and all(round(number, 1) == number for number in numbers):
        sheet.note(
            tr("all positions have only one decimal, which is up to 15 km off. They may have been rounded."),
            weight=DOUBTFUL,
        )
    elif f"{sheet.role.key}_X" not in sheet.units and _look_packed(numbers):
        sheet.note(
            tr("the decimals of all positions could be minutes and seconds. If they are, choose that unit in Preview.")
        )


def _look_packed(numbers: list[float]) -> bool:
    precise = {number for number in numbers if round(number, 3) != number}
    return len(precise) >= 2 * FEWEST_PACKED and all(unpacked_angle(number) is not None for number in numbers)


def _check_twins(sheet: Sheet) -> None:
    counts = Counter((row.name, row.point) for row in sheet.rows if row.name and row.point)
    if twins := [name for (name, _), count in counts.items() if count > 1]:
        text = tr(
            "these are listed more than once at the same place, and each row counts: {names}.", names=listed(twins, 5)
        )
        if sheet.role.key == VSP and not sheet.source.choices.combine:
            advice = tr("To make one village of each, set “{label}” in Preview.", label=combine_label())
            sheet.note(sentences([text, advice]), weight=1 - len(counts) / sum(counts.values()))
        else:
            sheet.note(text)


def check_totals(sheet: Sheet) -> None:
    """The file's own totals should agree with its rows, unless the planner has left some out."""
    totals = [row for row, reason in sheet.left_out.items() if reason == total_reason()]
    name, choices = sheet.mapping.get("DELIVERY", ""), sheet.source.choices
    if not totals or name not in sheet.names or "DELIVERY" in sheet.joined or choices.filter or choices.leave_out:
        return
    cells = [row.attributes[sheet.names.index(name)] for row in totals]
    unplaced = [row.attributes[sheet.names.index(name)] for row in sheet.unplaced if row in sheet.left_out]
    numbers = read_numbers([*cells, *sheet.field(name), *unplaced], elsewhere=sheet.marks)
    stated, read = [n for n in numbers.values[: len(cells)] if n], sum(filter(None, numbers.values[len(cells) :]))
    if (
        stated
        and not numbers.unreadable
        and all(abs(total - read) > 0.005 * total for total in (max(stated), sum(stated)))
    ):
        text = text_of(cells[numbers.values.index(max(stated))])
        sheet.note(
            tr(
                "the file's total of “{field}” is {total}, but the rows that were read add up to {sum}.",
                field=name,
                total=text,
                sum=f"{read:.10g}",
            ),
            weight=min(abs(max(stated) - read) / max(stated), DOUBTFUL),
        )


def _check_distance(sheet: Sheet, villages: Sheet) -> None:
    """`find_strays` has already dealt with what is on another part of the Earth."""
    points, reported = np.array([row.point for row in villages.rows if row.point]), {row for _, _, row in sheet.remarks}
    if not len(points):
        return
    gaps = {row: float(km_between(points, row.point).min()) for row in sheet.rows[:1000] if row.point}
    far = [row for row, km in gaps.items() if km > FAR_KM and row not in reported]
    if far and (sheet.role.key == CDC or len(far) == len(gaps)):
        values = {"place": far[0].label, "km": amount(round(gaps[far[0]])), "crs": sheet.crs.userFriendlyIdentifier()}
        sheet.note(
            tr(
                "{place} lies {km} km from the nearest village. Check its position, and that its CRS is really {crs}.",
                **values,
            ),
            far[0],
            DOUBTFUL,
        )
