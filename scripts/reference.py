"""Writes docs/reference.md from the declarations of keys, Processing parameters and result fields."""

from __future__ import annotations

import datetime
import json
import tempfile
from collections.abc import Iterable, Iterator, Sequence

from qgis.core import QgsApplication, QgsProcessingAlgorithm, QgsProcessingParameterDefinition

from rural_logistics.algorithms.provider import Provider
from rural_logistics.layers.results.schema import LAYOUT, PARCEL_FIELDS, declared_fields, fields_of
from rural_logistics.solver.formats.documents import as_raw
from rural_logistics.solver.model.keys import FIRMS, FLEETS, LINES, PLACES, SETTINGS, Key, keys

from .make_zip import ROOT

PAGE = ROOT / "docs" / "reference.md"
HEAD = """# Reference

`make reference` writes this page from the code. Every name on it is public.
"""


def _table(title: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    cells = ((str(cell).replace("|", "\\|").replace("\n", " ") for cell in line) for line in lines)
    return f"{title}\n\n" + "".join(f"| {' | '.join(line)} |\n" for line in cells)


def _key_rows() -> Iterator[list[object]]:
    """A key that several parts have alike gets one row."""
    alike: dict[tuple[str, str], list[Key]] = {}
    for part in (*PLACES, *FLEETS, SETTINGS, LINES, FIRMS):
        for key in keys(part):
            alike.setdefault((key.name, key.meaning), []).append(key)
    for same in alike.values():
        key = same[0]
        own = tuple(each.part for each in same)
        parts = {PLACES: "places", FLEETS: "fleets"}.get(own, ", ".join(f"`{part}`" for part in own))
        holds = ", ".join(f'`"{choice}"`' for choice in key.choices) or key.kind.value
        defaults = " and ".join(dict.fromkeys(f"`{json.dumps(as_raw(each.default))}`" for each in same))
        default = "required" if key.is_required else defaults
        yield [parts, f"`{key.name}`", holds, key.unit, default, key.since, key.meaning]


def _parameter_row(parameter: QgsProcessingParameterDefinition) -> list[object]:
    default, label = parameter.defaultValue(), parameter.description()
    if hasattr(parameter, "options"):
        label += ": " + "; ".join(f"{number} {choice}" for number, choice in enumerate(parameter.options()))
    if default == datetime.date.today().year:
        default = "this year"
    elif default is None:
        default = "" if parameter.flags() & parameter.Flag.FlagOptional else "required"
    return [f"`{parameter.name()}`", label, f"{default:g}" if isinstance(default, float) else default]


def _algorithms(algorithms: Sequence[QgsProcessingAlgorithm]) -> Iterator[str]:
    """Those that read the three layers list only what they have beyond `plan`."""
    plan = next(each for each in algorithms if each.name() == "plan")
    of_plan = {each.name() for each in (*plan.parameterDefinitions(), *plan.outputDefinitions())}
    for algorithm in [plan, *(each for each in algorithms if each is not plan)]:
        parameters = algorithm.parameterDefinitions()
        names = {parameter.name() for parameter in parameters}
        outputs = [output for output in algorithm.outputDefinitions() if output.name() not in names]
        title = f"### `{algorithm.id()}`\n\n{algorithm.displayName()}"
        if algorithm is not plan and "CDC" in names:
            title += ". It also has the inputs and settings of `plan`."
            parameters = [each for each in parameters if each.name() not in of_plan or each.isDestination()]
            outputs = [each for each in outputs if each.name() not in of_plan]
        rows = [*map(_parameter_row, parameters), *([f"`{o.name()}`", o.description(), "an output"] for o in outputs)]
        yield _table(title, ("Name", "What it is", "Default"), rows)


def _field_rows() -> Iterator[list[object]]:
    for name, (_, alias) in declared_fields().items():
        layers = [f"`{layer}`" for layer in LAYOUT if PARCEL_FIELDS.get(name, name) in fields_of(layer)]
        yield [f"`{name}`", alias, ", ".join(layers)]


def reference() -> str:
    provider = Provider()
    provider.refreshAlgorithms()
    keys_title = (
        "## Keys of problem.json\n\n[The model](model.md) says how they work together. "
        "Places are `cdcs`, `stations` and `villages`.\n"
        "Fleets are `trucks` and `vans`; of two defaults, the first is the trucks'."
    )
    fields_title = (
        "## Fields of a result\n\n[Reading the result](planning.md#reading-the-result) has more on some of them."
    )
    return "\n".join(
        [
            HEAD,
            _table(keys_title, ("In", "Key", "Holds", "Unit", "Default", "Since version", "Meaning"), _key_rows()),
            "## Processing\n\nEach parameter has its help in the dialog. See also [Scripting](scripting.md).\n",
            *_algorithms(provider.algorithms()),
            _table(fields_title, ("Field", "What it is", "In the layers"), _field_rows()),
        ]
    )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as profile:
        application = QgsApplication([], False, profile)
        application.initQgis()
        PAGE.write_text(reference(), encoding="utf-8")
        application.exitQgis()
