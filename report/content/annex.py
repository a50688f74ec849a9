"""What follows the decision paper: its villages, assumptions and computation and, in the whole report, every route."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count

from ... import __version__
from ...layers.inputs.declared.parameter_names import without_parameters
from ...layers.results.caveats import further, lesser
from ...layers.results.remarks import describe_steering
from ...layers.results.result import Result
from ...layers.results.timetables import duties_of
from ...solver.language import amount, sentences, tr
from ...solver.studies.study import Study
from ...solver.text.summary import describe_confidence, describe_ending
from ...solver.text.tabular import Table
from ..layout.blocks import (
    LINE,
    PART,
    REMARK,
    SUBHEADING,
    Grid,
    Picture,
    Section,
    paragraphs,
    without_columns,
    without_empty_columns,
)
from ..pictures.maps import Maps
from ..pictures.timeline import Timeline
from . import result_tables
from .assumptions import method_of
from .driver_sheets import timetables
from .paper import premises
from .paper.villages import villages
from .study_sections import evidence


def annexes(result: Result, studies: Sequence[Study], maps: Maps, is_whole: bool) -> list[Section]:
    """They are numbered, so that a letter can cite them. The paper's keep their numbers in the whole report."""
    assumptions = Section(tr("Assumptions"), premises.blocks(result), PART)
    found = [*villages(result), assumptions, *_technical_details(result)]
    if is_whole:
        found += [*_study_details(result, studies), *_routes(result, maps)]
    numbers = count(1)

    def numbered(section: Section) -> Section:
        return replace(section, title=tr("Annex {number}: {title}", number=next(numbers), title=section.title))

    return [numbered(section) if section.style == PART else section for section in found]


def _technical_details(result: Result) -> Iterator[Section]:
    yield Section(tr("Technical details"), paragraphs([sentences(_computation(result))], LINE), PART)
    said = {*describe_steering(result), *(caveat.text for caveat in lesser(result))}
    if notes := [without_parameters(note.text) for note in further(result) if note.text not in said]:
        yield Section(tr("Warnings and notes on the data"), paragraphs(notes, LINE), SUBHEADING)


def _study_details(result: Result, studies: Sequence[Study]) -> Iterator[Section]:
    """The chart or the table of each study, whichever the paper had no room for."""
    if found := [section for study in studies if (section := evidence(result, study)).blocks]:
        yield Section(tr("More on the studies"), style=PART)
        yield from found


def _computation(result: Result) -> Iterator[str]:
    run, risk = result.plan.run, result.plan.risk
    yield tr("This report was written by Rural Logistics Planner {version}.", version=__version__)
    if run:
        yield tr(
            "Method: {method}; seed {seed}; iterations {iterations}; threads {threads}.",
            method=method_of(run),
            seed=run.seed,
            iterations=amount(run.iterations),
            threads=run.threads,
        )
        yield describe_ending(run)
    yield result.basis.origin
    if risk and risk.total.probability.value:
        yield describe_confidence(risk.total, risk.draws)


def _routes(result: Result, maps: Maps) -> Iterator[Section]:
    """The map comes last, because it can fill whatever is left of a page."""
    units = [tr("Money is in ¥ a day.")]
    if result.days > 1:
        units.append(tr("Money is each trip's part of the average day's."))
    yield Section(tr("Daily figures and routes"), paragraphs([sentences(units)], REMARK), PART)
    stations = without_columns(result_tables.stations(result), [tr("Capital charges")])  # the paper has them
    for table in (result_tables.stated_summary(result), stations):
        if table.rows:
            yield Section(table.title, [Grid(without_empty_columns(table), is_dense=True)], SUBHEADING)
    if result.has_vehicles and result.vehicles:
        yield Section(
            tr("Vehicles"),
            [Grid(without_empty_columns(result_tables.vehicles(result, is_narrow=True)), is_dense=True)],
            SUBHEADING,
        )
    if result.vehicles:
        yield Section(tr("The working day"), Timeline(result).blocks(duties_of(result)), SUBHEADING)
    shares = [tr("T is a truck and V a van. A van's cost includes its share of rent, and its window penalties.")]
    if len(result.vehicles) < len(result.driver_of):
        shares.append(tr("A vehicle's trips share its fixed and hourly cost by their durations."))
    if result.investments:
        shares.append(tr("Capital charges are included."))
    if result.basis.has_income and result.basis.has_subsidy and result.evaluation.lines:
        shares.append(tr("Each fleet's routes share what its rates earn on the vans' freight."))
    elif result.basis.has_income and result.basis.has_subsidy:
        shares.append(tr("Each fleet's routes share what its rates earn on all freight but the carriers'."))
    grid = Grid(without_empty_columns(result_tables.stated_routes(result)), has_total=True, is_dense=True)
    yield Section(tr("Routes"), [grid, *paragraphs([sentences(shares)], REMARK)], SUBHEADING)
    risks = result_tables.risk(result)
    if any(row[2] for row in risks.rows):
        header, rows = risks.header[:1] + risks.header[2:], [row[:1] + row[2:] for row in risks.rows]  # no risk twice
        yield Section(risks.title, [Grid(Table("", header, rows), is_dense=True)], SUBHEADING)
    if result.days > 1 or result.plan.by_carrier or result.plan.by_line:
        yield timetables(result, SUBHEADING)
    title = tr("What each village costs")
    yield Section(title, [Picture(title, maps.costs, 80, 240)], SUBHEADING)
