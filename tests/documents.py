"""A report's sections without drawing it, and their words."""

from qgis.core import QgsCoordinateTransformContext

from rural_logistics.report.content.documents import sections
from rural_logistics.report.content.particulars import WHOLE, Heading
from rural_logistics.report.layout.blocks import Grid, Headline, Text
from rural_logistics.report.pictures.ground import Ground
from rural_logistics.report.pictures.maps import Maps
from rural_logistics.solver.text.tabular import as_text


def maps_of(result, ground=None):
    return Maps(result, QgsCoordinateTransformContext(), ground or Ground(), lambda: None)


def sections_of(result, contents=WHOLE):
    return sections(result, Heading(), contents, maps_of(result))


def lines_of(*parts):
    """Each title, paragraph, key figure and row."""
    lines = []
    for section in parts:
        lines.append(section.title)
        for block in section.blocks:
            if isinstance(block, Text):
                lines.append(block.text)
            elif isinstance(block, Headline):
                lines += [" | ".join(figure) for figure in block.figures]
            elif isinstance(block, Grid):
                lines += [" | ".join(row) for row in as_text(block.table)]
    return lines


def words_of(result, contents=WHOLE):
    return "\n".join(lines_of(*sections_of(result, contents)))
