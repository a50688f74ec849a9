"""Which rows of a sheet are places, and why each of the others is not."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence

from qgis.core import QgsExpression, QgsSpatialIndex

from ....runtime import compat
from ....solver.language import amount, listed, tr
from ...parsing.cells import folded, is_empty, text_of
from ...parsing.files.headers import MEASURES
from ...parsing.files.table import BANNER, HIDDEN, REPEATED
from ...parsing.numbers import read_numbers
from ...parsing.units import units_in_title
from ...parsing.vocabulary import plain
from ..declared.columns import DRAWING_FIELD, LINES, PLACES, VSP, roles
from .levels import level_of
from .sheet import Row, Sheet

ROW_KEYS = ("fid", "objectid", "序号")
_TOTAL = re.compile(r"(合 ?计|总 ?计|小 ?计|共 ?计|平均值?|average|(grand |sub ?)?totals?|sum)[ :]*")
_NAMED_TOTAL = re.compile(r"[合总小共] ?计|汇总|^全[县市区镇乡]$|^平均|^其中|\b(sub ?-?)?(totals?|totaux)\b|^average$")
_REMARK = re.compile(
    r"#|\*|(注|备注|说明|数据来源|来源|notes?|sources?|(prepared|checked|approved) by|date|signature)[^:]{0,3}:|"
    r"(制表|填表|填报|审核|审批|复核|经办|联系|负责|报送|报出|单位负责|统计负责|分管|日期|电话).{0,8}(:|$)|"
    r".*(签字|签名|盖章|公章)|\d{4} ?年 ?\d+ ?月 ?(\d+ ?日)?$|第 ?\d+ ?页|以下空白"
)
_EXAMPLE = re.compile(r"\(?(填?写?示例|样例|例如?|example)([:) ]|$)")
_NUMBERED = re.compile(r"[一二三四五六七八九十]+[、. ]|\([一二三四五六七八九十]+\)")
_TOWNSHIP = re.compile(r".+(镇|乡|街道|街道办事处|片区|县|township|district) ?(\(.*\))?:?")


def read_rows(sheet: Sheet, position_fields: Sequence[str], is_shared: bool, check_cancel: Callable[[], None]) -> None:
    """`is_shared` says that another of the three layers was given the same rows."""
    source, choices, marks = sheet.source, sheet.source.choices, {}
    keys = [i for i, name in enumerate(sheet.names) if name.casefold() in ROW_KEYS]
    for part, number, feature in source.rows():
        check_cancel()
        row = Row(number, feature, [compat.plain(value) for value in feature.attributes()], source.name_of(part))
        own = [row.attributes[sheet.names.index(name)] for name in part.fields.names()] if row.part else row.attributes
        # A blank row may still be numbered.
        if not feature.geometry().isEmpty() or any(
            not is_empty(t) and not (i in keys and t.isdigit()) for i, t in enumerate(map(text_of, own))
        ):
            sheet.rows.append(row)
            mark = part.table.marked.get(number) if part.table else None
            marks[row] = None if mark == HIDDEN and source.shows_hidden else mark
    placed = [sheet.names.index(name) for name in position_fields]
    guessed = dict([*_not_places(sheet, marks, placed), *_drawing_extras(sheet)])
    leave_out(sheet, {row: why for row, why in guessed.items() if row.text not in choices.keep})
    for row in (row for row, why in sheet.left_out.items() if why == tr("a heading")):
        if any(unit.measure in MEASURES for unit in units_in_title(row.text)) and row.text not in choices.leave_out:
            advice = tr(
                "{place} names a unit for the rows below it. "
                "Give them a sheet of their own, or write it in their cells.",
                place=row.label,
            )
            sheet.fault(advice, row)
    if choices.leave_out:
        leave_out(sheet, {row: tr("unticked in Preview") for row in sheet.rows if row.text in choices.leave_out})
    if choices.filter:
        _apply_filter(sheet, choices.filter)
    elif is_shared:
        _split_by_type(sheet)
    if not sheet.rows and source.ids is not None:
        sheet.fault(tr("nothing is selected. Select some features, or untick “Selected only”."))
    elif not sheet.rows:
        sheet.fault(tr("the layer is empty. At least one feature is needed."))


def is_total(text: str) -> bool:
    """Whether a cell that should hold a name, a date or a firm says that its row is a sum."""
    return plain(text) != "sum" and bool(
        _NAMED_TOTAL.search(plain(text)) or plain(text) in ("全年", "全月", "全部", "所有", "all")
    )


def total_reason() -> str:
    return tr("a total")


def leave_out(sheet: Sheet, reasons: dict[Row, str]) -> None:
    sheet.rows = [row for row in sheet.rows if row not in reasons]
    sheet.left_out |= reasons
    groups = defaultdict(list)
    for row, reason in reasons.items():
        groups[reason].append(row)
    for reason, rows in groups.items():
        most = 4  # `listed` may name one more, and only counts the rest
        shown = [tr("{place} “{text}”", place=row.label, text=_quoted(row)) for row in rows[: most + 1]]
        names = listed([*shown, *[""] * (len(rows) - len(shown))], most)
        sheet.note(tr("rows left out ({reason}): {rows}.", reason=reason, rows=names))


def _quoted(row: Row) -> str:
    """The row's first words. Of a signature only the label, since a paper prints the note and it may name a person."""
    text = next((text for text in map(text_of, row.attributes) if text and not text.isdigit()), "")
    return (re.split(r"[:：]|(?<=[\u4e00-\u9fff])\s", text)[0] if _REMARK.match(plain(text)) else text)[:24]


def _not_places(sheet: Sheet, marks: dict[Row, str | None], placed: list[int]) -> Iterator[tuple[Row, str]]:
    """A row that merely lacks its position is not among them: that is a fault."""
    has_place = [
        not row.feature.geometry().isEmpty() or any(re.search(r"\d", text_of(row.attributes[i])) for i in placed)
        for row in sheet.rows
    ]
    is_after_remark = False
    for index, row in enumerate(sheet.rows):
        if marks[row] in (HIDDEN, REPEATED):
            yield row, tr("hidden") if marks[row] == HIDDEN else tr("a repeated header")
        elif row.feature.geometry().isEmpty():
            cells = row.attributes[:-1] if row.part else row.attributes
            texts = [plain(cell) for cell in cells if not is_empty(cell)]
            words = [text for text in texts[:3] if not text.isdigit()][:2]
            is_remark = bool(texts) and bool(_REMARK.match(texts[0]) or (is_after_remark and len(texts) == 1))
            if is_remark and re.match(r"\d{4} ?年", texts[0]) and any(re.fullmatch(r"[\d.,]+", t) for t in texts[1:]):
                is_remark = False  # a dated row of figures
            if sheet.role.key == LINES and len(texts) > 1 and texts[0].startswith(("#", "*")):  # a line called #1
                is_remark = False
            # A village may be called Sum.
            if any(_TOTAL.fullmatch(word) and not (has_place[index] and word == "sum") for word in words):
                yield row, total_reason()
            elif any(_EXAMPLE.match(word) for word in words):
                yield row, tr("an example")
            elif is_remark and (len(texts) < 3 or not _is_numeric(row, placed)):
                yield row, tr("a remark or signature")
            elif has_place[index] and marks[row] != BANNER:
                is_remark = False
            elif any(_NAMED_TOTAL.search(word) for word in words):
                yield row, total_reason()
            elif sheet.role.key in PLACES and _is_heading(sheet, words, marks[row] == BANNER, len(texts)):
                yield row, tr("a heading")
            elif placed and not any(word.endswith("村") for word in words) and is_sum(sheet, index, has_place):
                yield row, total_reason()
            is_after_remark = is_remark


def _is_numeric(row: Row, indices: list[int]) -> bool:
    return bool(indices) and all(re.fullmatch(r"[-\d.,° ]+", folded(row.attributes[i])) for i in indices)


def _is_heading(sheet: Sheet, words: list[str], is_banner: bool, cells: int) -> bool:
    """Among stations, a township's name alone is a station that lacks its position."""
    is_township = sheet.role.key == VSP and any(_TOWNSHIP.fullmatch(word) for word in words)
    return is_banner or (cells <= len(words) and (is_township or bool(_NUMBERED.match(" ".join(words) + " "))))


def is_sum(sheet: Sheet, index: int, has_place: list[bool]) -> bool:
    """Whether a row's numbers add up the places just above it, just below it, or all of them."""
    own = read_numbers(sheet.rows[index].attributes).values
    fields = [i for i, value in enumerate(own) if value and sheet.names[i].casefold() not in ROW_KEYS]
    start = max((i + 1 for i in range(index) if not has_place[i]), default=0)
    end = next((i for i in range(index + 1, len(has_place)) if not has_place[i]), len(has_place))
    everywhere = (
        [row for row, is_placed in zip(sheet.rows, has_place) if is_placed] if index in (0, len(has_place) - 1) else []
    )
    for rows in (sheet.rows[start:index], sheet.rows[index + 1 : end], everywhere):
        sums = [sum(filter(None, read_numbers([row.attributes[i] for row in rows]).values)) for i in fields]
        if len(rows) > 1 and fields and all(abs(total / (own[i] or 1) - 1) < 1e-3 for i, total in zip(fields, sums)):
            return True
    return False


def _drawing_extras(sheet: Sheet) -> Iterator[tuple[Row, str]]:
    """The lines and labels of a drawing. A point without a text takes that of the label nearest to it."""
    if not (sheet.source.is_drawing and sheet.role.key in PLACES):
        return
    points = [row for row in sheet.rows if row.feature.geometry().type() == compat.POINT]
    others = (row for row in sheet.rows if row.feature.hasGeometry() and row.feature.geometry().type() != compat.POINT)
    yield from ((row, tr("a line or an area")) for row in (others if points else ()))
    if DRAWING_FIELD not in sheet.names or "Text" not in sheet.names:
        return
    text = sheet.names.index("Text")
    labels, marks = ([row for row in points if bool(row.attributes[text]) == wanted] for wanted in (True, False))
    index, spots = QgsSpatialIndex(), [row.feature.geometry() for row in marks]
    for number, spot in enumerate(spots):
        index.addFeature(number, spot.boundingBox())
    nearest = {row: index.nearestNeighbor(row.feature.geometry().centroid().asPoint(), 1)[0] for row in labels if marks}
    for row in sorted(nearest, key=lambda row: -row.feature.geometry().distance(spots[nearest[row]])):
        marks[nearest[row]].attributes[text] = row.attributes[text]
    yield from ((row, tr("a label")) for row in nearest)


def _apply_filter(sheet: Sheet, text: str) -> None:
    expression, context, others = QgsExpression(text), sheet.source.context, {}
    context.setFields(sheet.source.fields)
    unknown = [name for name in expression.referencedColumns() if sheet.source.fields.lookupField(name) < 0]
    why = tr("there is no field {name}", name=unknown[0]) if unknown else expression.parserErrorString().strip()
    for row in () if why else sheet.rows:
        context.setFeature(row.feature)
        if not compat.plain(expression.evaluate(context)):
            others[row], why = tr("filtered out"), why or expression.evalErrorString()
    if why:
        sheet.fault(tr("the filter {filter} cannot be used: {why}", filter=text, why=why))
    elif others:
        sheet.rows, sheet.left_out = [row for row in sheet.rows if row not in others], sheet.left_out | others
        values = {"filter": text, "count": amount(len(sheet.rows)), "rows": amount(len(sheet.rows) + len(others))}
        sheet.note(tr("the filter {filter} keeps {count} of {rows} rows.", **values))


def _split_by_type(sheet: Sheet) -> None:
    """Keep this layer's rows, if some column says of most rows whether they are centres, stations or villages."""

    def merit(name: str) -> tuple[int, int]:
        counts = Counter(map(text_of, sheet.field(name)))
        levels = Counter(level_of(text) for text in counts.elements())
        is_mixed = len(levels.keys() - {None}) > 1 and sheet.role.key in levels
        return len(sheet.rows) - levels[None] if is_mixed else 0, -len(counts)

    name = max(sheet.names, key=merit, default="")
    if not name or 2 * merit(name)[0] <= len(sheet.rows):
        return
    labels, texts = {role.key: role.short for role in roles()}, dict(zip(sheet.rows, map(text_of, sheet.field(name))))
    sheet.used.add(name)
    sheet.rows = [row for row, text in texts.items() if level_of(text) == sheet.role.key]
    sheet.left_out |= {
        row: labels[level] for row, text in texts.items() if (level := level_of(text)) and level != sheet.role.key
    }
    values = {"field": name, "count": amount(len(sheet.rows)), "rows": amount(len(texts))}
    own = listed(dict.fromkeys(texts[row] for row in sheet.rows), 4)
    sheet.note(tr("{count} of {rows} rows were taken, for their “{field}” is: {values}.", values=own, **values))
    unknown = {row: text for row, text in texts.items() if not level_of(text)}
    sheet.left_out |= dict.fromkeys(unknown, tr("an unknown type"))
    if unknown:
        sheet.fault(
            tr(
                "“{field}” does not say what {place} is (“{text}”). "
                "Write 县级, 乡镇 or 村级 there, or set a filter in Preview.",
                field=name,
                place=next(iter(unknown)).label,
                text=next(iter(unknown.values())),
            )
        )
