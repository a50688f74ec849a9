"""A PBF file gives all its roads, whatever their order."""

import zlib

import pytest
from counties import faults, reading_of
from qgis.core import QgsVectorLayer

pytestmark = pytest.mark.usefixtures("qgis_app")
NODES = {1: (109.5, 28), 2: (109.5, 28.05), 3: (109.6, 28.05), 5_000_000_000: (109.6, 28), 5: (109.55, 28)}
WAYS = {1: [1, 2, 3, 5_000_000_000], 2: [1, 5, 5_000_000_000]}
TEXTS = [b"", b"highway", b"tertiary", b"barrier", b"bollard"]


def varint(number):
    return bytes([number]) if number < 128 else bytes([number & 127 | 128]) + varint(number >> 7)


def field(number, value):
    is_whole = isinstance(value, int)
    return varint(8 * number) + varint(value) if is_whole else varint(8 * number + 2) + varint(len(value)) + value


def steps(numbers):
    gaps = (later - number for number, later in zip([0, *numbers], numbers))
    return b"".join(varint(2 * gap if gap >= 0 else -2 * gap - 1) for gap in gaps)


def blob(kind, content):
    packed = field(2, len(content)) + field(3, zlib.compress(content))
    header = field(1, kind) + field(3, len(packed))
    return len(header).to_bytes(4, "big") + header + packed


def block(group):
    return blob(b"OSMData", field(1, b"".join(field(1, text) for text in TEXTS)) + field(2, group))


def nodes(ids):
    lons, lats = ([round(1e7 * NODES[id_][axis]) for id_ in ids] for axis in (0, 1))
    tags = b"".join(bytes([3, 4, 0] if id_ == 5 else [0]) for id_ in ids)
    return block(field(2, field(1, steps(ids)) + field(8, steps(lats)) + field(9, steps(lons)) + field(10, tags)))


def ways(*ids):
    tags = field(2, b"\1") + field(3, b"\2")
    return block(b"".join(field(3, field(1, id_) + tags + field(8, steps(WAYS[id_]))) for id_ in ids))


def pbf(path, *blocks, is_sorted=False):
    header = (
        field(4, b"OsmSchema-V0.6") + field(4, b"DenseNodes") + field(5, b"Sort.Type_then_ID" if is_sorted else b"")
    )
    path.write_bytes(blob(b"OSMHeader", header) + b"".join(blocks))
    return path


def roads_in(given):
    roads = reading_of(ROADS=given).roads
    return sorted(roads.vertices.round(6).tolist()), int(roads.closed.sum())


@pytest.mark.parametrize(
    "blocks",
    [
        [ways(1, 2), nodes(sorted(NODES))],
        [nodes(sorted(NODES, reverse=True)), ways(2, 1)],
        [nodes([1, 2, 3, 5_000_000_000]), ways(1, 2), nodes([5])],
    ],
)
def test_an_unsorted_file_gives_what_gdal_finds_in_a_sorted_one(tmp_path, blocks):
    expected = roads_in(pbf(tmp_path / "sorted.osm.pbf", nodes(sorted(NODES)), ways(1, 2), is_sorted=True))
    assert ([109.6, 28.05] in expected[0], expected[1]) == (True, 1)
    path = pbf(tmp_path / "county.osm.pbf", *blocks)
    assert roads_in(path) == expected
    assert roads_in(QgsVectorLayer(f"{path}|layername=lines", "lines", "ogr")) == expected


def test_a_file_that_breaks_off_is_refused(tmp_path):
    (fault,) = faults(ROADS=pbf(tmp_path / "county.osm.pbf", nodes(sorted(NODES)), ways(1), ways(2)[:-5]))
    assert "is damaged" in fault
