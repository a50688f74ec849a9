"""Check data: everything that a run would refuse or assume, and what it would understand, without planning."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

from ..layers.inputs.declared.columns import ROADS, TDS, TYPE_TABLES, VAN_TYPES, VSP
from ..layers.inputs.declared.findings import FAULT, NOTE, Finding
from ..layers.inputs.reader import Inputs, Reading, read_inputs
from ..layers.inputs.sheets.leftovers import describe_unused
from ..runtime.feedback import Host
from ..runtime.supervisor import run_worker
from ..solver import PlanningError, Progress
from ..solver.formats.documents import Json
from ..solver.language import amount, listed, tr, use_currency
from .planning import places_job


@dataclass(frozen=True)
class Check:
    findings: list[Finding]  # faults first
    understood: dict[str, list[str]]  # by layer
    flaws: list[Json]  # of the roads

    @property
    def faults(self) -> int:
        return sum(finding.level == FAULT for finding in self.findings)

    @property
    def verdict(self) -> str:
        notes = len(self.findings) - self.faults
        if self.faults:
            return tr("Faults to mend before planning: {faults}. Notes: {notes}.", faults=self.faults, notes=notes)
        return tr("The data can be planned. Notes: {notes}.", notes=notes)


def check_data(inputs: Inputs, host: Host) -> Check:
    use_currency(inputs.values["CURRENCY"])
    host.report(Progress("reading"))
    reading = read_inputs(inputs, host.check_cancel)
    findings, flaws = reading.findings, list[Json]()
    try:
        more, flaws = _screened(reading, inputs, host)
    except PlanningError as error:
        more = [Finding(FAULT, "", message) for message in error.messages]
    understood = {sheet.role.short: list(_understood(reading, key)) for key, sheet in reading.sheets.items()}
    return Check(sorted(findings + more, key=lambda finding: finding.level != FAULT), understood, flaws)


def _screened(reading: Reading, inputs: Inputs, host: Host) -> tuple[list[Finding], list[Json]]:
    """What the solver would say of the villages that could be read, if centres, stations and roads could be."""
    sheet = reading.sheets[VSP]
    faulty = {row for level, _, row in sheet.remarks if level == FAULT}
    others = [finding for key in reading.sheets.keys() - {VSP} for finding in reading.sheets[key].findings]
    rows = {row.id: row for row in sheet.rows if row.point and row not in faulty}
    if not rows or any(finding.level == FAULT for finding in others):
        return [], []
    problem = replace(reading.problem, villages=tuple(v for v in reading.problem.villages if v.id in rows))
    answer = run_worker({"job": "check", **places_job(problem, reading.roads, inputs.values)}, host)
    level = NOTE if inputs.values["LEAVE_OUT_UNSERVABLE"] else FAULT
    findings = [
        Finding(level, sheet.role.short, reason, rows[village].label, rows[village].point)
        for village, reason in answer["unserved"]
    ]
    findings += [Finding(kind, "", text) for kind, key in ((FAULT, "faults"), (NOTE, "notes")) for text in answer[key]]
    return findings, answer["flaws"]


def _understood(reading: Reading, key: str) -> Iterator[str]:
    sheet = reading.sheets[key]
    yield tr("Features: {count}", count=amount(len(sheet.rows)))
    if sheet.crs.isValid():
        yield tr("CRS: {crs}", crs=sheet.crs.userFriendlyIdentifier())
    for column, text in sheet.mapping.items():
        yield f"{sheet.columns[column].label} ← {text}" + (f" [{unit}]" if (unit := sheet.units.get(column)) else "")
    yield from describe_unused(sheet)
    yield from describe_totals(reading, key)


def describe_totals(reading: Reading, key: str) -> Iterator[str]:
    problem = reading.problem
    if key == VSP:
        yield tr("Deliveries: {kg} kg a day", kg=amount(sum(village.delivery for village in problem.villages)))
        totals = (amount(sum(village.pickup[end] for village in problem.villages)) for end in range(3))
        yield tr("Pickups, low / likely / high: {kg} kg a day", kg=" / ".join(totals))
        yield tr("With a time window: {count}", count=amount(sum(bool(village.window) for village in problem.villages)))
        if fewer := sum(village.visits is not None for village in problem.villages):
            yield tr("Not visited daily: {count}", count=amount(fewer))
        if carriers := sum(village.carrier_cost is not None for village in problem.villages):
            yield tr("With a carrier's price: {count}", count=amount(carriers))
    elif key == TDS and problem.stations:
        yield tr("Rent of all: {rent} a day", rent=amount(sum(station.rent for station in problem.stations)))
        if all(station.capacity is not None for station in problem.stations):
            yield tr("Capacity in all: {kg} kg", kg=amount(sum(station.capacity or 0 for station in problem.stations)))
    elif key in TYPE_TABLES:
        fleet = problem.vans if key == VAN_TYPES else problem.trucks
        yield tr("Types: {names}", names=listed(kind.id for kind in fleet.types))
    elif key == ROADS and reading.roads:
        directions = reading.roads.direction[~reading.roads.closed]
        yield tr("Lines in use: {count}", count=amount(len(directions)))
        yield tr("One-way: {count}", count=amount(int((directions != 0).sum())))
