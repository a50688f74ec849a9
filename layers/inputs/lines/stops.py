"""The villages that the rows of a table of lines list, with an account of every name that was not plain."""

from __future__ import annotations

import re
from collections import defaultdict

from ....solver import Problem
from ....solver.language import amount, bracketed, listed, tr
from ....solver.model.problem import Place
from ...parsing.cells import is_empty, text_of
from ..declared.field_names import fields_for
from ..declared.findings import DOUBTFUL
from ..places.place_names import is_exact
from ..places.service_rules import SAME_SITE_KM
from ..positions.outliers import km_between
from ..sheets.sheet import Row, Sheet
from .drawn_lines import points_of
from .starts import Starts
from .village_lists import names_in
from .village_names import Known, Match, VillageNames

KEY = "LINE_VILLAGES"
_NUMBER = re.compile(r"[ _#]*(?:\d+|[一二三四五六七八九十]+)$")


def _stand_together(villages: list[Known]) -> bool:
    """Whether a line that passes one of them passes all, as where one village has two rows."""
    points = [village.row.point for village in villages if village.row.point]
    return len(villages) == 1 or (len(points) == len(villages) and km_between(points, points[0]).max() <= SAME_SITE_KM)


class Stops:
    def __init__(self, sheet: Sheet, problem: Problem, names: VillageNames, starts: Starts) -> None:
        self.sheet, self.names, self.starts, self.stations = sheet, names, starts, problem.stations
        self._numbered = self._numbered_fields()
        self._ends = fields_for("LINE_END", self._free_fields()) if self.has_lists else []
        sheet.used.update(self._numbered, self._ends)
        self._guesses: dict[str, str] = {}
        self._unknown = defaultdict[str, list[str]](list)  # each with the lines that list it
        self._homes: set[str] = set()
        self._left_out: set[str] = set()
        self._found: set[str] = set()

    def _free_fields(self) -> list[str]:
        return [name for name in self.sheet.names if name not in self.sheet.used]

    def _numbered_fields(self) -> list[str]:
        """The columns 途经村1, 途经村2 and so on, and those without a name that follow the villages' own."""
        found: list[str] = []
        for before, name in zip(["", *self.sheet.names], self.sheet.names):
            stem = _NUMBER.sub("", name)
            continues = not stem and before in (*found, self.sheet.mapping.get(KEY))
            if name not in self.sheet.used and (continues or (stem != name and fields_for(KEY, [stem]))):
                found.append(name)
        return found

    @property
    def has_lists(self) -> bool:
        return KEY in self.sheet.columns or bool(self._numbered)

    def _names_of(self, row: Row, fields: list[str], first: object = None) -> list[str]:
        cells = [first, *(row.attributes[self.sheet.names.index(name)] for name in fields)]
        return [name for cell in cells if not is_empty(cell) for name in names_in(cell, self._is_known)]

    def _is_known(self, text: str) -> bool:
        return bool(text) and bool(self.names.meant_by(text).villages or self.starts.meant_by(text))

    def listed_in(self, row: Row) -> list[str]:
        """The names in a row, and then its terminus."""
        own = self._names_of(row, self._numbered, row.cells.get(KEY))
        return own + self._names_of(row, self._ends) if own else []

    def home_called(self, name: str, township: str = "") -> Place | None:
        """The centre or station that a listed name means, unless it more plainly means a village."""
        match, homes = self.names.meant_by(name, township), self.starts.meant_by(name)
        is_village = bool(match.villages) and (match.is_exact or not any(is_exact(name, home) for home in homes))
        return homes[0] if homes and not is_village else None

    def villages_of(self, row: Row, line: str) -> list[str]:
        """The ids of the planned villages that a row lists."""
        ids, township = [], "" if is_empty(cell := row.cells.get("LINE_TOWNSHIP")) else text_of(cell)
        for name in dict.fromkeys(self.listed_in(row)):
            match = self.names.meant_by(name, township)
            if self.home_called(name, township):
                self._homes.add(name)
            elif not match.villages:
                self._unknown[name].append(line)
            elif all(village.id is None for village in match.villages):
                self._left_out.add(name)
            elif not _stand_together(match.villages):
                self._refuse(row, name, match)
            else:
                ids += [village.id for village in match.villages if village.id]
                self._found.add(name)
                if not match.is_exact or len(match.villages) > 1:
                    self._guesses[name] = " + ".join(village.label for village in match.villages)
        return ids

    def _refuse(self, row: Row, name: str, match: Match) -> None:
        self._found.add(name)
        text = tr(
            "{place} lists “{name}”, which could be any of: {villages}. "
            "Write its code or number as it is shown here, or its township before its name.",
            place=row.label,
            name=name,
            villages=listed(map(self._described, match.villages), 6),
        )
        self.sheet.fault(text, row)

    def _described(self, village: Known) -> str:
        if village.township or not (village.row.point and self.stations):
            return village.label
        nearest = self.stations[int(km_between(points_of(self.stations), village.row.point).argmin())]
        return bracketed(village.label, tr("near {place}", place=nearest.name or nearest.id))

    def report(self) -> None:
        sheet = self.sheet
        if self._unknown and not (self._found or self._left_out or self.names.is_narrowed):
            text = tr(
                "it lists {texts}, but the villages are called {names}. Choose another field for “Villages passed”.",
                texts=listed(self._unknown, 3),
                names=listed((row.name or row.id for row in self.names.planned), 3),
            )
            sheet.fault(text)
        elif self._unknown:
            names = (bracketed(name, listed(dict.fromkeys(lines), 3)) for name, lines in self._unknown.items())
            text = tr(
                "{count} names match no village, and were left out: {names}.",
                count=amount(len(self._unknown)),
                names=listed(names, 30),
            )
            sheet.note(text, weight=DOUBTFUL)
        if self._guesses:
            guesses = (f"{name} → {label}" for name, label in self._guesses.items())
            sheet.note(tr("these were taken to name villages: {names}.", names=listed(guesses, 40)))
        if self._homes:
            sheet.note(
                tr("these stops are centres or stations, and no villages: {names}.", names=listed(sorted(self._homes)))
            )
        if self._left_out:
            sheet.note(
                tr("these stops are villages that are not planned: {names}.", names=listed(sorted(self._left_out)))
            )
