"""From the tables of trucks and vans to the types of each fleet."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping

from ....solver import VehicleType
from ....solver.language import listed, tr
from ....solver.model.limits import MOST_TYPES
from ...parsing.cells import is_empty, text_of
from ..declared.columns import TYPE_TABLES, UNUSED, Role
from ..declared.examples import example_keys
from ..declared.findings import ASSUMED, DOUBTFUL
from ..declared.option_values import start_of
from ..sheets.leftovers import note_unknown_columns, unused_fields
from ..sheets.rows import ROW_KEYS
from ..sheets.sheet import Sheet
from ..sheets.sheet_reader import read_sheet
from ..sheets.sources import Source
from .figures import Setting, figures_of
from .fleet_rows import keep_own_rows, speaks_of_idle
from .fuel import fuel_costs
from .ledger import Group, fill_dittos, find_plates, grouped
from .type_columns import KEYS, OPTIONAL_KEYS, PLATE, cost_fields, is_a_cost, type_columns, type_labels, with_brackets
from .typed import typed_row, typed_source


def read_types(
    role: Role,
    sources: Mapping[str, Source],
    setting: Setting,
    given: Collection[str],
    check_cancel: Callable[[], None],
) -> tuple[Sheet, tuple[VehicleType, ...]]:
    """`sources` go by role, and `given` are the options that the planner has entered."""
    sheet = _sheet(role, sources[role.key], setting, check_cancel)
    if not sheet.is_typed:
        fill_dittos(sheet)
        identities = [sources[key].identity for key in TYPE_TABLES if key in sources]
        keep_own_rows(sheet, bool(sheet.source.identity) and identities.count(sheet.source.identity) > 1)
        find_plates(sheet)
    if not sheet.rows:
        return sheet, ()
    if sheet.columns.keys().isdisjoint((f"{role.key}_NAME", PLATE)):
        sheet.fault(tr("no column names the types. Add one called id or 车型."))
        return sheet, ()
    figures, fleet = figures_of(sheet, setting), role.key.removesuffix("_TYPES")
    examples = example_keys(setting.values, given)
    for row, cost in fuel_costs(sheet, setting.values["CURRENCY"], f"{fleet}_COST_PER_KM" in examples).items():
        figures[row]["cost_per_km"] = cost
    groups = grouped(sheet, figures)
    if len(groups) > MOST_TYPES:
        text = tr(
            "it has {count} types; at most {most} can be planned. If like vehicles differ only in a column such as "
            "their price, take its role away in Preview.",
            count=len(groups),
            most=MOST_TYPES,
        )
        sheet.fault(text)
        return sheet, ()
    if not sheet.is_typed:  # the dock shows what an empty cell stands for
        _amend(sheet, groups, setting)
        if f"{fleet}_CAPACITY" in examples and not _is_written_in_keys(sheet):
            _require_capacities(sheet, groups)
        _note_what_is_not_given(sheet, groups)
    types = tuple(VehicleType(group.name, **group.figures) for group in groups)
    sheet.types = [typed_row(kind, sheet, start_of(setting.values)) for kind in types]
    return sheet, types


def _sheet(role: Role, source: Source, setting: Setting, check_cancel: Callable[[], None]) -> Sheet:
    chosen = {f"{role.key}_NAME" if key == "id" else key: name for key, name in source.choices.columns.items()}
    free = [name for name in source.fields.names() if name not in chosen.values()]
    declared = type_columns(role.key)
    plainer = {with_brackets(name): name for name in free}
    fields = {column.key: column.detect(free) or plainer.get(column.detect(plainer) or "") for column in declared}
    fields |= cost_fields(free) | chosen
    expressions = {
        key: "" if key in source.unsought - chosen.keys() else name or UNUSED for key, name in fields.items()
    }
    sheet = read_sheet(role, source, expressions, check_cancel, declared)
    if unknown := sorted(chosen.keys() - {column.key for column in declared}):
        known = listed(["id", *(column.key for column in declared[1:])], 30)
        sheet.fault(tr("{path} has “{key}”. Its keys are: {keys}.", path="columns", key=unknown[0], keys=known))
    sheet.convert_by(setting.values)
    return sheet


def _amend(sheet: Sheet, groups: list[Group], setting: Setting) -> None:
    """Put in the figures that the planner has typed over the file's."""
    typed, by_name = sheet.source.choices.figures, {group.name: group for group in groups}
    if lost := sorted(typed.keys() - by_name.keys()):
        text = tr("figures were typed for {names}, which the table no longer has.", names=listed(lost))
        sheet.note(text, weight=ASSUMED)
    if not (rows := [{**cells, "id": name} for name, cells in typed.items() if name in by_name]):
        return
    own, labels = _sheet(sheet.role, typed_source(rows), setting, lambda: None), type_labels(sheet.role.key)
    for row, figures in figures_of(own, setting).items():
        by_name[row.name].figures.update(figures)
        names = listed(labels[key] for key in figures)
        sheet.note(tr("for {type}, these were typed and not read from the table: {names}.", type=row.name, names=names))
    sheet.remarks += [(level, text, None) for level, text, _ in own.remarks]
    sheet.measures["volume"] = sheet.measures.get("volume", set()) | own.measures["volume"]


def _is_written_in_keys(sheet: Sheet) -> bool:
    """Whether its headings are all keys of a type, as a script writes them. Its empty capacity is then meant so."""
    filled = {name.casefold() for name in sheet.names if any(map(text_of, sheet.field(name)))}
    return filled <= {"id", "type", "name", *ROW_KEYS, *KEYS}


def _require_capacities(sheet: Sheet, groups: list[Group]) -> None:
    """The fleet's capacity is only an example, which must not stand in for that of a real vehicle."""
    lacking = [group for group in groups if "capacity" not in group.figures and group.figures.get("count") != 0]
    if lacking and "capacity" not in sheet.columns:
        text = tr(
            "no column gives what the vehicles carry. Add one called capacity or 载重, or give a field the role "
            "“Capacity” in Preview. The fields are: {fields}.",
            fields=sheet.listed_fields,
        )
        sheet.fault(text)
        return
    for row in (row for group in lacking for row in group.rows if is_empty(row.cells.get("capacity"))):
        sheet.fault(
            tr("{place} has no “Capacity”. Enter what it carries, or untick it in Preview.", place=row.label), row
        )


def _note_what_is_not_given(sheet: Sheet, groups: list[Group]) -> None:
    weighty = [name for name in unused_fields(sheet) if is_a_cost(name) or speaks_of_idle(name)]
    note_unknown_columns(sheet, DOUBTFUL if any(any(sheet.field(name)) for name in weighty) else 0.0)
    labels = type_labels(sheet.role.key)
    expected = [key for key in labels if key in sheet.columns or key not in OPTIONAL_KEYS]
    if inherited := [labels[key] for key in expected if any(key not in group.figures for group in groups)]:
        text = tr("where a type gives none, the fleet's value was used for: {names}.", names=listed(inherited, 20))
        sheet.note(text, weight=DOUBTFUL if labels["capacity"] in inherited else 0.0)
    uncounted = [group.name for group in groups if "count" not in group.figures]
    if uncounted and "count" in sheet.columns and not sheet.refused["count"]:
        text = tr("“How many” is empty for {names}, so the fleet's number holds, or no limit.", names=listed(uncounted))
        sheet.note(text, weight=ASSUMED)
