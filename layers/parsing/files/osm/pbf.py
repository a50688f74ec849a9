"""The nodes and ways of a PBF file, by the messages of OpenStreetMap's fileformat.proto and osmformat.proto."""

from __future__ import annotations

import zlib
from collections import defaultdict
from collections.abc import Iterator
from itertools import accumulate, takewhile
from typing import Any, BinaryIO

from .....solver.language import tr

Message = dict[int, list[Any]]  # by the number of each field, its whole numbers or its bytes
Entry = tuple[str, dict[str, Any], dict[str, str], list[Any]]  # "node" or "way", its id and place, tags and nodes

HEADER, SORTED = b"OSMHeader", b"Sort.Type_then_ID"
LARGEST_BLOCK = 32 << 20  # bytes, by the format
_RAW, _ZLIB = 1, 3  # the fields of a blob
_NODE, _DENSE_NODES, _WAY = 1, 2, 3  # those of a group


def is_pbf(head: bytes) -> bool:
    return head[4:15] == b"\n\t" + HEADER


def says_it_is_sorted(file: BinaryIO) -> bool:
    """Whether its header promises the nodes before the ways, each in rising order."""
    _, header = next(_blocks(file))
    return SORTED in header[5]


def entries(file: BinaryIO) -> Iterator[Entry]:
    for kind, block in _blocks(file):
        if kind == b"OSMData":
            yield from _Block(block).entries()


class _Block:
    def __init__(self, block: Message) -> None:
        self.groups = block[2]
        self.texts = [text.decode("utf-8", "replace") for text in _message(block[1][0])[1]]
        self.step = next(iter(block[17]), 100)  # in billionths of a degree, as the offsets are
        self.north, self.east = (_signed(next(iter(block[field]), 0)) for field in (19, 20))

    def entries(self) -> Iterator[Entry]:
        for group in map(_message, self.groups):
            for node in map(_message, group[_NODE]):
                yield "node", self._placed(*(_unzigzag(node[field][0]) for field in (1, 8, 9))), self._tags(node), []
            for dense in map(_message, group[_DENSE_NODES]):
                marks = iter(_packed(dense[10]))  # each node's keys and values in turn, and then a 0
                for id_, lat, lon in zip(*(_summed(dense[field]) for field in (1, 8, 9))):
                    own = [self.texts[mark] for mark in takewhile(bool, marks)]
                    yield "node", self._placed(id_, lat, lon), dict(zip(own[::2], own[1::2])), []
            for way in map(_message, group[_WAY]):
                places = [self._degrees(*at) for at in zip(_summed(way[9]), _summed(way[10]))]
                yield "way", {"id": _signed(way[1][0])}, self._tags(way), places or [*map(str, _summed(way[8]))]

    def _degrees(self, lat: int, lon: int) -> tuple[float, float]:
        return (self.east + self.step * lon) / 1e9, (self.north + self.step * lat) / 1e9

    def _placed(self, id_: int, lat: int, lon: int) -> dict[str, Any]:
        return dict(zip(("id", "lon", "lat"), (id_, *self._degrees(lat, lon))))

    def _tags(self, element: Message) -> dict[str, str]:
        return {self.texts[key]: self.texts[text] for key, text in zip(_packed(element[2]), _packed(element[3]))}


def _blocks(file: BinaryIO) -> Iterator[tuple[bytes, Message]]:
    while length := file.read(4):
        header = _message(_exactly(file, int.from_bytes(length, "big")))
        blob = _message(_exactly(file, header[3][0]))
        if not (blob[_RAW] or blob[_ZLIB]):
            raise ValueError(
                tr("it is compressed with something other than zlib")
            )  # the only compression that every reader must know
        content = blob[_RAW][0] if blob[_RAW] else zlib.decompressobj().decompress(blob[_ZLIB][0], LARGEST_BLOCK)
        yield header[1][0], _message(content)


def _exactly(file: BinaryIO, count: int) -> bytes:
    if count > LARGEST_BLOCK or len(content := file.read(count)) < count:
        raise EOFError(tr("it ends too soon"))
    return content


def _message(content: bytes) -> Message:
    fields: Message = defaultdict(list)
    at = 0
    while at < len(content):
        key, at = _varint(content, at)
        field, wire = divmod(key, 8)
        if wire in (1, 5):  # of a fixed width, which nothing that is read here has
            at += 8 if wire == 1 else 4
            continue
        number, at = _varint(content, at)
        fields[field].append(content[at : at + number] if wire == 2 else number)
        at += number if wire == 2 else 0
    return fields


def _varint(content: bytes, at: int) -> tuple[int, int]:
    """The number that starts there, and where the next thing does."""
    number = shift = 0
    while (byte := content[at]) > 127:
        number, shift, at = number | (byte & 127) << shift, shift + 7, at + 1
    return number | byte << shift, at + 1


def _packed(runs: list[bytes]) -> Iterator[int]:
    content, at = b"".join(runs), 0
    while at < len(content):
        number, at = _varint(content, at)
        yield number


def _summed(runs: list[bytes]) -> Iterator[int]:
    """Numbers that are stored as steps from the one before."""
    return accumulate(map(_unzigzag, _packed(runs)))


def _unzigzag(number: int) -> int:
    return (number >> 1) ^ -(number & 1)


def _signed(number: int) -> int:
    return number - (1 << 64) if number >> 63 else number
