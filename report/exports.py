"""A result as files to hand on. The suffix chooses the format, and a failure leaves earlier files as they were."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from pathlib import Path

from qgis.core import QgsCoordinateTransformContext

from ..layers.inputs.declared.parameter_names import without_parameters
from ..layers.results.bus_lines import line_table
from ..layers.results.caveats import all_notes
from ..layers.results.costs import township_table
from ..layers.results.geopackage import check_replaceable, write_result
from ..layers.results.result import Result
from ..layers.results.verdict import comparisons, scorecard_lines
from ..runtime.feedback import Host
from ..solver import InputError, Progress
from ..solver.formats.files import replacing, replacing_several
from ..solver.language import in_currency, tr
from ..solver.studies.catalogue import kind_of, study_sheet
from ..solver.studies.study import Study
from ..solver.text.room import describe_room
from ..solver.text.tabular import Table, write_csv
from .content import result_tables
from .content.assumptions import assumptions
from .content.documents import sections
from .content.investment_tables import investments
from .content.itineraries import Itineraries
from .content.particulars import PAPER, PAPER_SIZES, USUAL, WALL, WHOLE, Heading
from .content.service_keys import SINCE
from .content.wall_sheets import wall_sheets
from .content.worst_served import worst_served
from .ledger.ledger import ledger
from .pictures.ground import Ground
from .pictures.maps import Maps
from .pictures.wall_map import WallMaps
from .writers.docx_file import docx
from .writers.gdal_files import gdal_errors
from .writers.html_file import html
from .writers.layer_files import LAYERS, LINES_USED, write_layers
from .writers.pdf_file import pdf
from .writers.phone_files import PHONE_FORMATS, as_gps_has_it, write_rounds
from .writers.wall_pdf import wall_pdf
from .writers.workbook import write_workbook

#: In CSV, each is a file that is named after its function.
TABLES = (
    result_tables.summary,
    result_tables.stations,
    result_tables.routes,
    result_tables.stops,
    assumptions,
    result_tables.vehicles,
    result_tables.villages,
)


@dataclass(frozen=True)
class ReportOptions:
    heading: Heading = field(default_factory=Heading)
    contents: str = USUAL
    ground: Ground = field(default_factory=Ground)
    paper: str = PAPER_SIZES[0]


def document_formats(contents: str = USUAL) -> dict[str, str]:
    if contents == WALL:
        return {".pdf": "PDF"}
    return {".docx": tr("Word or WPS document"), ".pdf": tr("Report, PDF"), ".html": tr("Report, web page")}


def report_formats() -> dict[str, str]:
    """PDF comes first, and so is the format of Processing's temporary files."""
    return {".pdf": tr("Report, PDF")} | document_formats() | {".xlsx": tr("Excel workbook")}


def export_formats() -> dict[str, str]:
    return {
        ".xlsx": tr("Excel workbook"),
        ".csv": tr("CSV tables"),
        ".gpkg": "GeoPackage",
        ".shp": "Shapefile",
        ".geojson": "GeoJSON",
        ".kml": "KML",
        ".gpx": "GPX",
        ".zip": tr("For drivers' phones: a GPX and a KML for each round"),
    }


def file_filter(formats: dict[str, str]) -> str:
    return ";;".join(f"{name} (*{suffix})" for suffix, name in formats.items())


def targets_of(path: Path, has_lines: bool = True) -> list[Path]:
    """The files that an export to `path` may write. Some formats hold one table only.

    That of the lines in use comes last. A plan without any writes it only over an earlier one, which would mislead.
    """
    suffix = path.suffix.lower()
    if suffix not in (known := report_formats() | export_formats()):
        raise InputError(tr("{path} must end in one of: {suffixes}.", path=path, suffixes=tr(", ").join(known)))
    parts = {".csv": tuple(table.__name__ for table in TABLES), ".shp": LAYERS, ".geojson": LAYERS}
    if suffix not in parts:
        return [path]
    *targets, lines = (path.with_name(f"{path.stem}_{part}{suffix}") for part in (*parts[suffix], LINES_USED))
    return [*targets, lines] if has_lines or lines.exists() else targets


def export(
    result: Result,
    path: Path,
    transforms: QgsCoordinateTransformContext,
    host: Host,
    options: ReportOptions | None = None,
) -> list[Path]:
    targets = targets_of(path, bool(result.evaluation.lines))
    if options and options.contents == WALL and path.suffix.lower() != ".pdf":
        raise InputError(tr("{path} must end in one of: {suffixes}.", path=path, suffixes=".pdf"))
    host.report(Progress("reporting"))
    with in_currency(result.basis.currency):
        if path.suffix.lower() in document_formats():
            _write_document(result, path, transforms, host, options or ReportOptions())
        else:
            _write_data(result, targets, transforms, host)
    return targets


def _write_document(
    result: Result, path: Path, transforms: QgsCoordinateTransformContext, host: Host, options: ReportOptions
) -> None:
    maps = Maps(result, transforms, options.ground, host.check_cancel)
    if options.contents == WALL:
        data = wall_pdf(wall_sheets(result, options.heading), WallMaps(maps), options.paper)
    else:
        data = _report(result, path.suffix.lower(), maps, options)
    host.check_cancel()
    with replacing(path) as draft:
        draft.write_bytes(data)


def _report(result: Result, suffix: str, maps: Maps, options: ReportOptions) -> bytes:
    usual = PAPER if suffix == ".docx" else WHOLE
    parts = sections(result, options.heading, usual if options.contents == USUAL else options.contents, maps)
    return docx(parts, options.heading.office) if suffix == ".docx" else pdf(parts) if suffix == ".pdf" else html(parts)


def _write_data(result: Result, targets: list[Path], transforms: QgsCoordinateTransformContext, host: Host) -> None:
    path, suffix = targets[0], targets[0].suffix.lower()
    if suffix == ".gpkg":
        check_replaceable(path)
        write_result(path, result, transforms, host.check_cancel)
    else:
        with replacing_several(path.parent) as folder, gdal_errors():
            drafts = [folder / target.name for target in targets]
            if suffix == ".xlsx":
                write_workbook(drafts[0], [*_tables(result), *_further_tables(result)], ledger(result))
            elif suffix == ".csv":
                for draft, table in zip(drafts, [*_tables(result), line_table(result)]):
                    write_csv(draft, table)
            elif suffix == ".zip":
                write_rounds(drafts[0], result, host.check_cancel)
            elif suffix in PHONE_FORMATS:
                drafts[0].write_bytes(PHONE_FORMATS[suffix](Itineraries(as_gps_has_it(result)).of_plan(path.stem)))
            else:
                write_layers(drafts, result, transforms)
            host.check_cancel()


def _tables(result: Result) -> list[Table]:
    return [result_tables.for_file(result, table(result)) for table in TABLES]


def _study_sheet(study: Study) -> Table:
    """A question may be too long for a sheet's name, but the studies of releases 1.0 and 1.1 must keep theirs."""
    kind, table = kind_of(study.kind), study_sheet(study)
    return replace(table, title=kind.subject) if kind.first_version >= SINCE else table


def _further_tables(result: Result) -> list[Table]:
    room = describe_room(result.served, result.evaluation)
    notes = Table(
        tr("Notes"),
        [tr("Warnings and notes on the data")],
        [
            [without_parameters(text)]
            for text in (*all_notes(result), *comparisons(result), *scorecard_lines(result), *room)
        ],
    )
    tables = [
        result_tables.risk(result),
        result_tables.unserved(result),
        notes,
        *map(_study_sheet, result.studies.values()),
    ]
    tables += result.changes.tables if result.changes else []
    tables += [result_tables.fleet(result)] if result.has_vehicles else []
    tables += [township_table(result), line_table(result), investments(result), worst_served(result)]
    return [table for table in tables if table.rows]
