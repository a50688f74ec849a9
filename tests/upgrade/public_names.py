"""Run with a release's parent folder on the path: writes down all that a program may rely on, as flat JSON.

It uses only what every release has, and fills the working folder with each kind of file.
"""

import argparse
import csv
import dataclasses
import inspect
import json
import re
import runpy
import sys
from pathlib import Path
from unittest.mock import patch
from xml.etree import ElementTree

from osgeo import ogr
from qgis.core import QgsApplication, QgsProcessingContext, QgsProcessingFeedback

import rural_logistics
from rural_logistics import solver

SAMPLE = Path(sys.argv[1])  # that of the first release, so that each gets the same layers
EXPORTS = ("xlsx", "csv", "gpkg", "shp", "geojson", "kml", "gpx")
STUDIES = ("subsidy", "growth", "safety", "stations", "service", "peak")
WEEK = {"DAYS": 6, "LEAST_VISITS": 3, "PARCEL_KG": 1.5, "VAN_INCOME": 0.3, "TRUCK_INCOME": 0.1}


def python_names():
    for name in solver.__all__:
        thing = getattr(solver, name)
        yield f"python {name}", type(thing).__name__
        if dataclasses.is_dataclass(thing) and not isinstance(thing, type):
            yield from ((f"python {name}.{key}", repr(value)) for key, value in vars(thing).items())
        elif isinstance(thing, type) and issubclass(thing, Exception):
            yield f"python {name} is", [base.__name__ for base in thing.__mro__]
        else:
            for place, (key, each) in enumerate(inspect.signature(thing).parameters.items()):
                default = type(each.default).__name__ if dataclasses.is_dataclass(each.default) else each.default
                yield f"python {name}({key}) default", repr(default).partition(" at 0x")[0]
                if each.kind != each.KEYWORD_ONLY:
                    yield f"python {name}({key}) place", place


def command_names():
    parsers = []

    def caught(parser, *_):
        parsers.append(parser)
        raise SystemExit

    with patch.object(argparse.ArgumentParser, "parse_args", caught):
        try:
            runpy.run_module("rural_logistics.solver", run_name="__main__")
        except SystemExit:
            return list(_flags(parsers[0], "command"))
    return []


def _flags(parser, prefix):
    for place, action in enumerate(parser._actions):
        if isinstance(action.choices, dict):
            for name, inner in action.choices.items():
                yield from _flags(inner, f"{prefix} {name}")
            continue
        for flag in action.option_strings or [sum(not each.option_strings for each in parser._actions[:place])]:
            if " study " not in prefix:  # a study's defaults are those of its algorithm, which are compared below
                yield f"{prefix} {flag} default", repr(action.default)
            yield f"{prefix} {flag} takes", (action.nargs, action.required)
            yield f"{prefix} {flag} choices", list(action.choices or ())


def processing_names(provider):
    for algorithm in provider.algorithms():
        for each in algorithm.parameterDefinitions():
            prefix = f"processing {algorithm.id()} {each.name()}"
            yield f"{prefix} type", (each.type(), int(each.dataType()) if each.type() == "number" else None)
            yield f"{prefix} default", repr(each.defaultValue())
            if not each.flags() & each.FlagOptional and each.defaultValue() is None:
                yield f"needs {algorithm.id()} {each.name()}", True
            if each.type() == "enum":
                yield f"{prefix} choices", each.options()
            if each.type() == "number":
                yield f"{prefix} least", each.minimum()
                yield f"{prefix} most", each.maximum()
        yield from ((f"output {algorithm.id()} {each.name()}", each.type()) for each in algorithm.outputDefinitions())


def run(name, **parameters):
    algorithm = QgsApplication.processingRegistry().createAlgorithmById(f"rurallogistics:{name}")
    if algorithm is None:
        return {}
    return algorithm.run(parameters, QgsProcessingContext(), QgsProcessingFeedback(), catchExceptions=False)[0]


def write_files(folder, settings):
    folder.mkdir()
    layers = {role: str(SAMPLE / f"{role.lower()}.geojson") for role in ("CDC", "TDS", "VSP")}
    files = {key: str(folder / f"{key.lower()}.json") for key in ("PROBLEM_JSON", "PLAN_JSON")}
    result = str(folder / "result.gpkg")
    run("plan", **layers, **files, **settings, OUTPUT=result, ITERATIONS=300, THREADS=1)
    for suffix in EXPORTS:
        run("export", RESULT=result, OUTPUT=str(folder / f"export.{suffix}"))
    run("check", **layers, OUTPUT=str(folder / "check.gpkg"))
    run("cluster", **layers, **{key: str(folder / f"{key}.gpkg") for key in ("SITES", "VILLAGES", "OUTLINES", "CURVE")})
    for study in () if settings else STUDIES:
        table, page = (str(folder / f"{study}.{suffix}") for suffix in ("csv", "html"))
        run(study, RESULT=result, TABLE=table, OUTPUT=page, KEEP=False, SECONDS=1, MOST=3, UP_TO=1.2)


def file_names(path):
    yield f"file {path}", True
    if path.suffix == ".json":
        yield from ((f"file {path} {key}", True) for key in _keys(json.loads(path.read_text("utf-8"))))
    elif path.suffix == ".csv":
        yield f"file {path} columns", next(csv.reader(path.read_text("utf-8-sig").splitlines()))
    elif path.suffix in (".gpx", ".kml"):
        for each in ElementTree.parse(path).iter():
            if (tag := each.tag.partition("}")[2]) in ("wpt", "trk", "Folder", "Placemark"):
                yield f"file {path} {tag} {re.sub('[0-9]+', '1', each.findtext('{*}name'))}", True
    elif path.suffix in (".gpkg", ".shp", ".geojson", ".xlsx"):
        source = ogr.Open(str(path))
        for layer in source:
            prefix = f"file {path} {layer.GetName()}"
            yield f"{prefix} shape", layer.GetGeomType()
            if path.suffix != ".xlsx":
                yield from ((f"{prefix} {field.name}", field.GetTypeName()) for field in layer.schema)
            elif (header := [field.name for field in layer.schema])[0] != "Field1":
                yield f"{prefix} columns", header
            else:
                yield f"{prefix} columns", [cell for cell in layer.GetNextFeature().items().values() if cell]


def _keys(value, prefix=""):
    for key, inner in value.items() if isinstance(value, dict) else ():
        yield f"{prefix}/{key}"
        yield from _keys(inner, f"{prefix}/{key}")
    for inner in value if isinstance(value, list) else ():
        yield from _keys(inner, prefix)


def main():
    application = QgsApplication([], True)
    application.initQgis()
    plugin = rural_logistics.classFactory(None)
    plugin.initProcessing()
    provider = QgsApplication.processingRegistry().providerById("rurallogistics")
    names = dict([*python_names(), *command_names(), *processing_names(provider)])
    write_files(Path("day").absolute(), {})
    if "processing rurallogistics:plan DAYS type" in names:
        write_files(Path("week").absolute(), WEEK)
    for path in sorted(Path().glob("*/*")):
        names.update(file_names(path))
    Path("names.json").write_text(json.dumps(names))
    plugin.unload()


main()
