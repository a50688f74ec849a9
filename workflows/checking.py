"""Check data: everything that a run would refuse or assume, and what it would understand, without planning."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ..layers.inputs.declared.columns import CDC, LINES, ROADS, TDS, TYPE_TABLES, VAN_TYPES, VSP
from ..layers.inputs.declared.findings import FAULT, NOTE, Finding
from ..layers.inputs.reader import Inputs, Reading, read_inputs
from ..layers.inputs.sheets.leftovers import describe_unused
from ..runtime.feedback import Host
from ..runtime.supervisor import run_worker
from ..solver import Cdc, PlanningError, Problem, Progress, Station
from ..solver.formats.documents import Json
from ..solver.language import amount, labelled, listed, tr, use_currency
from ..solver.model.problem import Vehicle
from .planning import labels_job, places_job


@dataclass(frozen=True)
class Check:
    findings: list[Finding]  # faults first, and then the weightiest notes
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
    return Check(
        sorted(findings + more, key=lambda finding: (finding.level != FAULT, -finding.weight)), understood, flaws
    )


def _screened(reading: Reading, inputs: Inputs, host: Host) -> tuple[list[Finding], list[Json]]:
    """What the solver would say of the villages that could be read, if centres, stations and roads could be."""
    sheet = reading.sheets[VSP]
    faulty = {row for level, _, row in sheet.remarks if level == FAULT}
    others = [finding for key in reading.sheets.keys() - {VSP} for finding in reading.sheets[key].findings]
    rows = {row.id: row for row in sheet.rows if row.point and row not in faulty}
    if not rows or any(finding.level == FAULT for finding in others):
        return [], []
    problem = reading.problem.without_villages({village.id for village in reading.problem.villages} - rows.keys())
    places = places_job(problem, reading.roads, inputs.values, inputs.road_edits)
    answer = run_worker({"job": "check", **places, **labels_job(problem, reading)}, host)
    level = NOTE if inputs.values["LEAVE_OUT_UNSERVABLE"] else FAULT
    findings = [
        Finding(level, sheet.role.short, reading.renamed(reason), rows[village].label, rows[village].point)
        for village, reason in answer["unserved"]
    ]
    findings += [Finding(FAULT, "", reading.renamed(text)) for text in answer["faults"]]
    findings += [
        Finding(NOTE, "", reading.renamed(text), weight=answer["weights"].get(text, 0.0)) for text in answer["notes"]
    ]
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
    if key == LINES:
        yield from describe_lines(reading.problem)


def describe_lines(problem: Problem) -> Iterator[str]:
    """Each line as it was understood."""
    centres, stations, villages = (
        {place.id: place.name or place.id for place in places}
        for places in (problem.cdcs, problem.stations, problem.villages)
    )
    for line in problem.lines:
        limits = [
            f"{amount(size)} {unit}"
            for size, unit in ((line.capacity, tr("kg")), (line.volume, tr("m³")))
            if size is not None
        ]
        text = tr(
            "from {start}; {limits}; ¥{fee} a day and ¥{price} a kg; {count} villages: {names}",
            start=centres[line.cdc] if line.cdc else stations[line.station or ""],
            limits=listed(limits) or tr("no limit"),
            fee=amount(line.fixed_cost),
            price=f"{line.cost_per_kg:.4g}",
            count=amount(len(line.villages)),
            names=listed((villages[id_] for id_ in line.villages), 60),
        )
        yield labelled(line.id, text)


def _counted(vehicle: Vehicle) -> str:
    return str(vehicle.type) if vehicle.count is None else f"{amount(vehicle.count)} × {vehicle.type}"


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
        if fixed := sum(village.on_days is not None for village in problem.villages):
            yield tr("With set days: {count}", count=amount(fixed))
        if problem.settings.density:
            yield tr("Room for the deliveries: {m3} m³ a day", m3=amount(problem.delivery_m3))
        if people := sum(village.people or 0 for village in problem.villages):
            yield labelled(tr("People"), amount(people))
    elif key == LINES:
        passed = {village for line in problem.lines for village in line.villages}
        yield tr(
            "Lines: {count}. Villages that they pass: {villages}.",
            count=amount(len(problem.lines)),
            villages=amount(len(passed)),
        )
    elif key == TDS and problem.stations:
        yield tr("Rent of all: {rent} a day", rent=amount(sum(station.rent for station in problem.stations)))
        if all(station.capacity is not None for station in problem.stations):
            yield tr("Capacity in all: {kg} kg", kg=amount(sum(station.capacity or 0 for station in problem.stations)))
    elif key in TYPE_TABLES:
        fleet = problem.vans if key == VAN_TYPES else problem.trucks
        yield tr("Types: {names}", names=listed(map(_counted, fleet.vehicles if fleet.types else ())))
    elif key == ROADS and reading.roads:
        directions = reading.roads.direction[~reading.roads.closed]
        yield tr("Lines in use: {count}", count=amount(len(directions)))
        yield tr("One-way: {count}", count=amount(int((directions != 0).sum())))
    sites: dict[str, Sequence[Cdc | Station]] = {CDC: problem.cdcs, TDS: problem.stations}
    if investment := sum(site.investment for site in sites.get(key, ())):
        yield tr("Investment in all: ¥{sum}", sum=amount(investment))
