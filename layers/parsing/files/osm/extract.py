"""OpenStreetMap's XML and PBF and Overpass's JSON, in any order and with or without `out geom`.

GDAL needs every node before the ways and in rising order. Otherwise it drops ways and says nothing.
"""

from __future__ import annotations

import bz2
import gzip
import json
import math
import re
import zlib
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import groupby
from pathlib import Path
from typing import Any, NamedTuple
from xml.parsers import expat

from .....solver import InputError
from .....solver.language import tr
from ....positions import Point
from . import pbf

HEAD = 4096  # bytes that show what a file is
UNREADABLE = (OSError, EOFError, zlib.error)
DAMAGED = (*UNREADABLE, expat.ExpatError, ValueError, LookupError, TypeError, AttributeError, RecursionError)
_SIGN = re.compile(rb'<osm[\s>]|"elements"\s*:\s*\[')


class Element(NamedTuple):
    """A way, in several `parts` if some of its nodes are lacking, or a node as one part of one point."""

    id: str
    tags: dict[str, str]
    parts: list[list[Point]]


@dataclass
class Extract:
    ways: list[Element] = field(default_factory=list)
    barriers: list[Element] = field(default_factory=list)  # nodes
    incomplete: int = 0  # roads of which some nodes are not in the file
    has_nodes: bool = False
    remark: str = ""  # Overpass's, when it gave up before the end


def may_be_unsorted(path: Path) -> bool:
    """Whether it is an OpenStreetMap file that GDAL cannot be trusted with. GDAL is quicker on a sorted PBF."""
    try:
        with _opened(path) as file:
            if pbf.is_pbf(head := file.read(HEAD)):
                file.seek(0)
                return not pbf.says_it_is_sorted(file)
    except DAMAGED:
        return False
    return head.lstrip(b"\xef\xbb\xbf \t\r\n")[:1] in (b"<", b"{") and bool(_SIGN.search(head))


def read_osm(path: Path) -> Extract:
    collector = _Collector()
    try:
        with _opened(path) as file:
            is_json = (head := file.read(HEAD)).lstrip(b"\xef\xbb\xbf \t\r\n").startswith(b"{")
            file.seek(0)
            if pbf.is_pbf(head):
                for entry in pbf.entries(file):
                    collector.add(*entry)
            else:
                (collector.read_json if is_json else collector.read_xml)(file)
        return collector.extract()
    except DAMAGED as error:
        raise InputError(tr("{path} is damaged ({why}). Export it again.", path=path, why=error)) from None


def _opened(path: Path) -> Any:
    openers: dict[str, Any] = {".gz": gzip.open, ".bz2": bz2.open}
    return openers.get(path.suffix.lower(), open)(path, "rb")


def _point(entry: Any) -> Point | None:
    if not entry or "lon" not in entry:
        return None
    lon, lat = float(entry["lon"]), float(entry["lat"])
    if not (math.isfinite(lon) and math.isfinite(lat)):
        raise ValueError(tr("a position is not a number"))
    return lon, lat


class _Collector:
    """Overpass may list an element twice, once with its tags and once without."""

    def __init__(self) -> None:
        self.points: dict[str, Point] = {}
        self.barriers: dict[str, dict[str, str]] = {}
        self.way_tags: dict[str, dict[str, str]] = {}
        self.way_nodes: dict[str, list[Point | str]] = {}  # each as its position, or else its id
        self.remark = ""

    def add(self, kind: str, entry: Any, tags: dict[str, str], nodes: list[Point | str]) -> None:
        if entry.get("action") == "delete" or entry.get("visible") in ("false", False):  # in an editor's file
            return
        if kind == "node" and (point := _point(entry)):
            self.points[str(entry["id"])] = point
            if "barrier" in tags:
                self.barriers[str(entry["id"])] = tags
        elif kind == "way":
            id_ = str(entry["id"])
            self.way_tags.setdefault(id_, {}).update(tags)
            if not self.way_nodes.get(id_) or not all(isinstance(node, str) for node in nodes):
                self.way_nodes[id_] = nodes

    def read_json(self, file: Any) -> None:
        root = json.load(file)
        self.remark = str(root.get("remark", ""))
        for entry in root["elements"]:
            ids, shape = [str(id_) for id_ in entry.get("nodes", ())], entry.get("geometry")
            nodes: list[Any] = [_point(each) or "" for each in shape] if isinstance(shape, list) else ids
            self.add(entry["type"], entry, {key: str(text) for key, text in entry.get("tags", {}).items()}, nodes)

    def read_xml(self, file: Any) -> None:
        parser, entry, tags = expat.ParserCreate(), dict[str, str](), dict[str, str]()
        nodes: list[Point | str] = []

        def add_remark(text: str) -> None:
            self.remark += text

        def begin(tag: str, attributes: dict[str, str]) -> None:
            nonlocal entry, tags, nodes
            if tag == "nd":
                nodes.append(_point(attributes) or attributes.get("ref", ""))
            elif tag == "tag":
                tags[attributes["k"]] = attributes["v"]
            elif tag == "remark":
                parser.CharacterDataHandler = add_remark
            elif tag in ("node", "way", "relation", "area"):
                entry, tags, nodes = attributes, {}, []

        def end(tag: str) -> None:
            if tag in ("node", "way"):
                self.add(tag, entry, tags, nodes)
            elif tag == "remark":
                parser.CharacterDataHandler = None

        def refuse(*_: Any) -> None:
            raise ValueError(tr("it declares entities"))

        parser.StartElementHandler, parser.EndElementHandler, parser.EntityDeclHandler = begin, end, refuse
        parser.ParseFile(file)

    def extract(self) -> Extract:
        found = Extract(has_nodes=bool(self.points), remark=self.remark.strip())
        found.barriers = [Element(id_, tags, [[self.points[id_]]]) for id_, tags in self.barriers.items()]
        has_tags = any(self.way_tags.values())
        for id_, nodes in self.way_nodes.items():
            tags = self.way_tags[id_]
            is_road = "highway" in tags or tags.get("route") == "ferry" or not has_tags
            if is_road and tags.get("area") != "yes":
                points = [self.points.get(node) if isinstance(node, str) else node for node in nodes]
                found.incomplete += None in points or not points
                if parts := list(_known_stretches(points)):
                    found.ways.append(Element(id_, tags, parts))
        return found


def _known_stretches(points: list[Point | None]) -> Iterator[list[Point]]:
    """No straight line stands in for nodes that are lacking."""
    for _, run in groupby(points, bool):
        if len(stretch := [point for point in run if point]) > 1:
            yield stretch
