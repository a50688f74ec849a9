"""Workbooks as a reviewer meets them: edited, and computed afresh by LibreOffice."""

import re
import subprocess
import zipfile

import openpyxl
from qgis.core import QgsCoordinateTransformContext

from rural_logistics.report.exports import export
from rural_logistics.runtime.feedback import Host


def exported(result, path):
    export(result, path, QgsCoordinateTransformContext(), Host(lambda _: None, lambda: False))
    return path


def inputs_of(sheet):
    """The cells that are marked for changing."""
    return [cell for row in sheet for cell in row if cell.fill.fgColor.rgb == "FFFFF9C4"]


def recomputed(paths, folder):
    """Each workbook's values, from one run of LibreOffice over copies that store no result of any formula."""
    (bare := folder / "bare").mkdir()
    for path in paths:
        with zipfile.ZipFile(path) as book, zipfile.ZipFile(bare / path.name, "w") as copy:
            for name in book.namelist():
                copy.writestr(name, re.sub(rb"</f><v>[^<]*</v>", b"</f>", book.read(name)))
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", folder / "fresh"]
    subprocess.run([*command, *(bare / path.name for path in paths)], check=True, capture_output=True, timeout=900)
    return [values_of(folder / "fresh" / path.name) for path in paths]


def values_of(path):
    """The rows of stored values of each sheet of formulas."""
    book = openpyxl.load_workbook(path, data_only=True, read_only=True)
    try:
        return {sheet.title: [*sheet.values] for sheet in book if sheet.title in ("Costs", "Cash flow")}
    finally:
        book.close()


def row_of(rows, label):
    """The first row with that label, by the headings of a sheet of formulas."""
    return dict(zip(rows[3], next(row for row in rows[4:] if row[0] == label and any(c is not None for c in row[1:]))))
