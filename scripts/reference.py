"""Writes docs/reference.md from the declarations of keys, columns, Processing parameters and result fields.

Every public name is listed. What several algorithms share is listed once, and a label is left out where it would only
restate the name.
"""

from __future__ import annotations

import datetime
import json
import re
import tempfile
from collections.abc import Iterable, Iterator, Sequence

from qgis.core import QgsApplication, QgsProcessingAlgorithm, QgsProcessingParameterDefinition

from rural_logistics.algorithms.provider import Provider
from rural_logistics.layers.inputs.declared.columns import (
    VSP,
    columns,
    demand_keys,
    line_role,
    road_role,
    roles,
    today_columns,
)
from rural_logistics.layers.inputs.declared.options import options
from rural_logistics.layers.parsing.vocabulary import entries, words
from rural_logistics.layers.results.schema import LAYOUT, PARCEL_FIELDS, declared_fields, fields_of
from rural_logistics.solver.budget import DEFAULT_SECONDS
from rural_logistics.solver.formats.documents import as_raw
from rural_logistics.solver.model.keys import FIRMS, FLEETS, LINES, PLACES, SETTINGS, TRUCKS, VANS, Key, Kind, keys
from rural_logistics.solver.studies.catalogue import kinds

from .make_zip import ROOT

PAGE = ROOT / "docs" / "reference.md"
HEAD = """# Reference

`make reference` writes this page from the code. Every name on it is public.
"""
COLUMNS = """## Input columns

These are the likeliest headings. `resources/vocabulary.json` has all, also French and Spanish ones.
"""
KEYS = """## Keys of problem.json

[The model](model.md) says how they work together. A limit of `null` is none. Of two defaults, the first is the trucks'.
v2 and v3 mark the first file version that has a key.
"""
PROCESSING = """## Processing

The dialog and `qgis_process help` explain each parameter. One without a default in brackets is empty, off or 0, which
for a limit means none.
"""
FIELDS = """## Fields of a result

A field is explained where it first appears. Those for features that a plan does not use are absent.
"""
#: The kinds of key whose form shows neither in the default nor in the meaning.
SHAPED = (Kind.INTERVAL, Kind.PAIR, Kind.SHARES, Kind.TRIANGLE, Kind.MATRIX, Kind.IDS, Kind.CLOCK)
#: The words of a label that tell nothing beyond the name beside it.
FILLERS = {
    "a",
    "of",
    "the",
    "by",
    "its",
    "to",
    "number",
    "kg",
    "km",
    "m³",
    "day",
    "county",
    "centre",
    "length",
    "duration",
}
#: The starts of parameters' names that only say whose they are.
OWNERS = {"truck", "van", "road", "line", "cdc", "tds", "vsp", "second", "size"}
#: The row in which each group of options stands. The rest are inputs.
TOPICS = {
    **dict.fromkeys(("main", "method", "search"), "Search"),
    **dict.fromkeys(("TRUCK", "VAN", "parcels"), "By the parcel"),
    **dict.fromkeys(("rules", "working day", "week", "slow days"), "Service"),
    **dict.fromkeys(("estimate", "bulk"), "Freight"),
    **dict.fromkeys(("ROADS", "LINES"), "Roads and lines"),
    **dict.fromkeys(("report", "map"), "Report and map"),
    "accounts": "Money",
}
AS_PLAN = "As `plan`"


def _table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "".join(f"| {' | '.join(line)} |\n" for line in [header, ["---"] * len(header), *rows])


def _names(names: Iterable[str]) -> str:
    return ", ".join(f"`{name}`" for name in names)


def _noted(name: str, *notes: str) -> str:
    said = "; ".join(filter(None, notes))
    return f"`{name}` ({said})" if said else f"`{name}`"


def _words_of(text: str) -> set[str]:
    return {word.removesuffix("s") for word in re.findall(r"[a-z0-9³]+", text.lower().replace("₂", "2"))}


def _found_as(key: str) -> str:
    """The likeliest heading in English and in Chinese. A position is found by the name of its axis."""
    axis = {"X": "longitude", "Y": "latitude"}.get(key.rpartition("_")[2])
    headings = words("axes", axis) if axis else words("columns", key)
    english = [f"`{word}`" for word in headings[:1] if word.isascii()]
    return ", ".join([*english, *[word for word in headings if not word.isascii()][:1]])


def _columns() -> str:
    """A column that the centres, stations and villages all have gets one row."""
    ends = [each.key.removeprefix(VSP) for each in columns() if each.key.startswith(VSP)]
    rows = [[end[1:].capitalize(), _names(role.key + end for role in roles()), _found_as(VSP + end)] for end in ends]
    listed = {role.key + end for role in roles() for end in ends} | {"TODAY_STATION"}  # passed as VILLAGE_STATION
    for role in (*roles(), road_role(), line_role()):
        own = [each for each in (*columns(), *today_columns()) if each.role == role.key and each.key not in listed]
        rows += [[f"*{role.short}*", "", ""], *([each.label, f"`{each.key}`", _found_as(each.key)] for each in own)]
    of_a_type = (_found_as(key.name) for key in keys(VANS) if words("columns", key.name))
    return (
        f"{_table(('Column', 'In Processing', 'Found as'), rows)}\n"
        f"A demand table has the villages' headings, and the parameters {_names(demand_keys())}.\n\n"
        f"A table of vehicles has these headings: {'; '.join(of_a_type)}.\n"
    )


def _road_speeds() -> str:
    def classes(speed: str) -> str:
        english, *others = words("road speeds", speed)
        chinese = min((word for word in others if word.endswith(("道", "路"))), key=len)
        return f"`{english}` ({chinese}) {speed}"

    return f"Road classes have these speeds in km/h: {', '.join(map(classes, entries('road speeds')))}.\n"


def _key_row(same: Sequence[Key]) -> list[str]:
    key = same[0]
    shape = key.kind.value.removesuffix(" or null") if key.kind in SHAPED else ""
    form = ", ".join(f'`"{choice}"`' for choice in key.choices) or shape
    name = _noted(key.name, form, key.unit, f"v{key.since}" if key.since > 1 else "")
    values = dict.fromkeys(re.sub(r"\.0\b", "", json.dumps(as_raw(each.default))) for each in same)
    return [name, "required" if key.is_required else " and ".join(f"`{value}`" for value in values), key.meaning]


def _keys() -> str:
    """The keys under the parts of the file that have them. A key that several parts have alike is listed once."""
    alike: dict[tuple[str, str], list[Key]] = {}
    for part in (*PLACES, *FLEETS, SETTINGS, LINES, FIRMS):
        for key in keys(part):
            alike.setdefault((key.name, key.meaning), []).append(key)
    sections: dict[str, list[list[str]]] = {}
    for same in alike.values():
        sections.setdefault(", ".join(key.part for key in same), []).append(_key_row(same))
    rows = (row for parts, own in sections.items() for row in ([f"*In {parts}*", "", ""], *own))
    return _table(("Key", "Default", "Meaning"), rows)


def _label_of(name: str, label: str) -> str:
    """The label without its unit and remarks. It is empty where the name is long enough to speak, or says the same."""
    if name.count("_") > 1 or name.endswith("_CHOICES") or _words_of(name) - OWNERS <= _words_of(label):
        return ""
    return label[0].lower() + re.sub(r" \(.*|,.*", "", label[1:])


def _parameter(parameter: QgsProcessingParameterDefinition) -> str:
    name, default = parameter.name(), parameter.defaultValue()
    if hasattr(parameter, "options"):
        return f"`{name}`"
    if default == datetime.date.today().year:
        default = "this year"
    elif default is None and not parameter.flags() & parameter.Flag.FlagOptional:
        default = "required"
    shown = f"{default:g}" if isinstance(default, float) else "on" if default is True else str(default or "")
    if name == "SECONDS" and default is None:
        shown = f"{DEFAULT_SECONDS:g}"
    unit = re.search(r", (%|m|t|s|min|kg)(?: \(|$)", parameter.description())
    value = " ".join(filter(None, [shown if shown != "0" else "", unit[1] if unit else ""]))
    return _noted(name, ", ".join(filter(None, [_label_of(name, parameter.description()), value])))


def _outputs_of(algorithm: QgsProcessingAlgorithm) -> list[str]:
    return [output.name() for output in algorithm.outputDefinitions()]


def _plan(plan: QgsProcessingAlgorithm, report: QgsProcessingAlgorithm) -> str:
    as_keys = [option.key for option in options() if option.sets and not option.choices]
    of_both = [key.name.upper() for key in keys(TRUCKS) if key.entry]
    paired = {f"{fleet}_{name}" for fleet in ("TRUCK", "VAN") for name in of_both}
    unpaired = [name for name in as_keys if name not in paired]
    rows = {"Like their keys": [f"`TRUCK_…` and `VAN_…` with {_names(of_both)}; {_names(unpaired)}"]}
    groups = {option.key: option.group for option in options()}
    groups.update({each.name(): "report" for each in report.parameterDefinitions() if each.name() != "RESULT"})
    listed = {*as_keys, *(column.key for column in columns())}
    for each in plan.parameterDefinitions():
        if each.name() not in listed and not each.isDestination():
            rows.setdefault(TOPICS.get(groups.get(each.name(), ""), "Inputs"), []).append(_parameter(each))
    rows["Outputs"] = [_names(_outputs_of(plan))]
    table = _table(("Topic", "Names"), ([topic, ", ".join(names)] for topic, names in rows.items()))
    choices = (
        [f"`{each.name()}`", "; ".join(f"{number}: {choice}" for number, choice in enumerate(each.options()))]
        for each in plan.parameterDefinitions()
        if hasattr(each, "options")
    )
    head = f"`{plan.id()}` has the [input columns](#input-columns), and these:"
    return f"{head}\n\n{table}\n{_table(('Parameter', 'Choices'), choices)}"


def _inputs_of(algorithm: QgsProcessingAlgorithm) -> dict[str, str]:
    return {each.name(): _parameter(each) for each in algorithm.parameterDefinitions() if not each.isDestination()}


def _searching_studies(studies: Sequence[QgsProcessingAlgorithm]) -> str:
    inputs = [_inputs_of(study) for study in studies]
    shared = [text for text in inputs[0].values() if all(text in own.values() for own in inputs)]
    outputs = [name for name in _outputs_of(studies[0]) if all(name in _outputs_of(each) for each in studies)]
    rows = []
    for study, own in zip(studies, inputs):
        more = [*own.values(), *(f"`{name}` (output)" for name in _outputs_of(study) if name not in outputs)]
        rows.append([f"`{study.name()}`", ", ".join(text for text in more if text not in shared)])
    head = f"The studies that plan again take {', '.join(shared)}, and give {_names(outputs)}."
    return f"{head}\n\n{_table(('`rurallogistics:`', 'Also takes'), rows)}"


def _other_row(algorithm: QgsProcessingAlgorithm, plan: QgsProcessingAlgorithm) -> list[str]:
    """What the algorithm has as `plan` has it is only named, or summed up if it has all of that."""
    inputs, of_plan = _inputs_of(algorithm), _inputs_of(plan)
    takes = [f"`{name}`" if of_plan.get(name) == text or name == "RESULT" else text for name, text in inputs.items()]
    if "CDC" in inputs:
        takes = [AS_PLAN, *(text for name, text in inputs.items() if name not in of_plan)]
    outputs = _outputs_of(algorithm)
    gives = _names(outputs)
    if "COST" in outputs:
        gives = f"{AS_PLAN}, {_names(name for name in outputs if name not in _outputs_of(plan))}"
    return [f"`{algorithm.name()}`", ", ".join(takes), gives]


def _algorithms(algorithms: Sequence[QgsProcessingAlgorithm]) -> Iterator[str]:
    by_name = {algorithm.name(): algorithm for algorithm in algorithms}
    plan = by_name.pop("plan")
    yield _plan(plan, by_name["report"])
    yield _searching_studies([by_name.pop(kind.algorithm or kind.name) for kind in kinds() if kind.searches])
    rows = (_other_row(algorithm, plan) for algorithm in by_name.values())
    yield f"The other algorithms are:\n\n{_table(('`rurallogistics:`', 'Takes', 'Gives'), rows)}"


def _fields() -> str:
    labels = {name: label for name, (_, label) in declared_fields().items()}

    def explained(name: str) -> str:
        label = labels.pop(name, "")
        tells_more = _words_of(label) - _words_of(" ".join(FILLERS)) - _words_of(name)
        return _noted(name, label[0].lower() + label[1:] if tells_more else "")

    def names_in(layer: str) -> list[str]:
        own = fields_of(layer)
        return [*own, *(name for name, in_kg in PARCEL_FIELDS.items() if in_kg in own)]

    rows = []
    for layer in LAYOUT:
        names, base = names_in(layer), []
        if layer == "van_routes":
            of_trucks = names_in("truck_routes")
            base = [f"Those of `truck_routes` but {_names(name for name in of_trucks if name not in names)}"]
            names = [name for name in names if name not in of_trucks]
        rows.append([f"`{layer}`", "; ".join([*base, ", ".join(map(explained, names))])])
    return _table(("Layer", "Fields"), rows)


def reference() -> str:
    provider = Provider()
    provider.refreshAlgorithms()
    processing = _algorithms(provider.algorithms())
    return "\n".join(
        [HEAD, COLUMNS, _columns(), _road_speeds(), KEYS, _keys(), PROCESSING, *processing, FIELDS, _fields()]
    )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as profile:
        application = QgsApplication([], False, profile)
        application.initQgis()
        PAGE.write_text(reference(), encoding="utf-8")
        application.exitQgis()
