"""Sections as a document for Word and WPS (Office Open XML, ECMA-376). QGIS ships no library that writes one.

All formatting is in named styles, so that an office can change the whole document at once.
"""

from __future__ import annotations

import io
import re
import zipfile
from collections.abc import Iterator, Sequence
from html import escape

from ...solver.language import tr
from ..layout.blocks import (
    HEIGHT_MM,
    MARGIN_MM,
    SUBHEADING,
    WIDTH_MM,
    Grid,
    Headline,
    Picture,
    Section,
    Text,
    numbers_of,
    tight,
)
from ..layout.pagination import keeps_next, picture_heights, row_keeps_next
from ..layout.typesetting import COLUMN_HEADING, FIGURE, LABEL, SHADE, SetTable, headline_widths, printable
from .docx_styles import GRID, PICTURE, SPACER, STYLE_IDS, WORD, numbering_xml, styles_xml, twips

SCHEMAS = "http://schemas.openxmlformats.org"
RELATION = f"{SCHEMAS}/officeDocument/2006/relationships"
PARTS = ("styles", "numbering", "settings", "footer")
EMU_A_MM = 36_000
SLACK_MM = 12  # left free on a page, because the reader's fonts may break lines elsewhere


def docx(sections: Sequence[Section], author: str = "") -> bytes:
    body = _Body(picture_heights(sections, HEIGHT_MM - SLACK_MM))
    content = "".join(part for each in zip(sections, numbers_of(sections)) for part in body.section(*each))
    images = {f"image{number}": png for number, png in enumerate(body.pngs, 1)}
    links = [(name, f"{RELATION}/{name}", f"{name}.xml") for name in PARTS]
    links += [(name, f"{RELATION}/image", f"media/{name}.png") for name in images]
    core = ("core", f"{SCHEMAS}/package/2006/relationships/metadata/core-properties", "docProps/core.xml")
    document = f'<w:document {WORD} xmlns:r="{RELATION}"><w:body>{content}{_page()}</w:body></w:document>'
    parts = {
        "[Content_Types].xml": _content_types(),
        "_rels/.rels": _relationships([("main", f"{RELATION}/officeDocument", "word/document.xml"), core]),
        "docProps/core.xml": _properties(sections[0].title, author),
        "word/_rels/document.xml.rels": _relationships(links),
        "word/document.xml": document,
        "word/styles.xml": styles_xml(),
        "word/numbering.xml": numbering_xml(),
        "word/settings.xml": _settings(),
        "word/footer.xml": _footer(),
    }
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as package:
        for name, xml in parts.items():
            package.writestr(name, f'<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n{xml}')
        for name, png in images.items():
            package.writestr(f"word/media/{name}.png", png, zipfile.ZIP_STORED)
    return data.getvalue()


class _Body:
    def __init__(self, heights: Sequence[float]) -> None:
        self.heights, self.pngs = heights, list[bytes]()

    def section(self, section: Section, number: str) -> Iterator[str]:
        """Word numbers the headings itself."""
        unnumbered = '<w:numPr><w:numId w:val="0"/></w:numPr>' if section.style == SUBHEADING and not number else ""
        yield _paragraph(_run(section.title), section.style, "<w:pageBreakBefore/>" * section.new_page + unnumbered)
        for index, block in enumerate(section.blocks):
            is_kept = keeps_next(section.blocks, index)
            if isinstance(block, Text):
                yield _paragraph(_run(block.text), block.style, _keep(is_kept))
            elif isinstance(block, Picture):
                yield _paragraph(self._drawing(block), PICTURE, _keep(is_kept))
            else:
                yield _headline(block) if isinstance(block, Headline) else _grid(block, is_kept)
                yield _paragraph("", SPACER, _keep(is_kept))  # a table has no space of its own below it

    def _drawing(self, picture: Picture) -> str:
        height = self.heights[len(self.pngs)]
        self.pngs.append(picture.draw(height))
        number, drawing = len(self.pngs), f"{SCHEMAS}/drawingml/2006"
        size = f'cx="{WIDTH_MM * EMU_A_MM}" cy="{round(height * EMU_A_MM)}"'
        name = f'id="{number}" name="image{number}" descr="{_escaped(picture.description)}"'
        return (
            f'<w:r><w:drawing><wp:inline xmlns:wp="{drawing}/wordprocessingDrawing" xmlns:a="{drawing}/main" '
            f'distT="0" distB="0" distL="0" distR="0"><wp:extent {size}/><wp:docPr {name}/>'
            '<wp:cNvGraphicFramePr><a:graphicFrameLocks noChangeAspect="1"/></wp:cNvGraphicFramePr>'
            f'<a:graphic><a:graphicData uri="{drawing}/picture"><pic:pic xmlns:pic="{drawing}/picture">'
            f"<pic:nvPicPr><pic:cNvPr {name}/><pic:cNvPicPr/></pic:nvPicPr>"
            f'<pic:blipFill><a:blip r:embed="image{number}"/><a:stretch><a:fillRect/></a:stretch></pic:blipFill>'
            f'<pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext {size}/></a:xfrm>'
            '<a:prstGeom prst="rect"><a:avLst/></a:prstGeom></pic:spPr>'
            "</pic:pic></a:graphicData></a:graphic></wp:inline></w:drawing></w:r>"
        )


def _escaped(text: str) -> str:
    return escape(printable(text))


def _keep(is_kept: bool) -> str:
    return "<w:keepNext/>" if is_kept else ""


def _run(text: str, is_bold: bool = False) -> str:
    """LibreOffice breaks no line at the 、 between two Latin names, and would cut the names, so it gets a space."""
    lines = _escaped(re.sub("(?<=[A-Za-z]、)(?=[A-Za-z])", " ", text)).split("\n")
    content = "<w:br/>".join(f'<w:t xml:space="preserve">{line}</w:t>' for line in lines)
    bold = "<w:rPr><w:b/></w:rPr>" if is_bold else ""
    return f"<w:r>{bold}{content}</w:r>" if text else ""


def _paragraph(runs: str, style: str, properties: str = "") -> str:
    return f'<w:p><w:pPr><w:pStyle w:val="{STYLE_IDS[style]}"/>{properties}</w:pPr>{runs}</w:p>'


def _row(
    contents: Sequence[str],
    widths: Sequence[float],
    is_shaded: bool = False,
    repeats: bool = False,
    side: str = "center",
) -> str:
    shade = f'<w:shd w:val="clear" w:color="auto" w:fill="{SHADE[1:]}"/>' if is_shaded else ""
    cells = "".join(
        f'<w:tc><w:tcPr><w:tcW w:w="{twips(width)}" w:type="dxa"/>{shade}<w:vAlign w:val="{side}"/></w:tcPr>'
        f"{content}</w:tc>"
        for content, width in zip(contents, widths)
    )
    return f"<w:tr><w:trPr><w:cantSplit/>{'<w:tblHeader/>' * repeats}</w:trPr>{cells}</w:tr>"


def _table(rows: Sequence[str], widths: Sequence[float], style: str) -> str:
    columns = "".join(f'<w:gridCol w:w="{twips(width)}"/>' for width in widths)
    return (
        f'<w:tbl><w:tblPr><w:tblStyle w:val="{style}"/><w:tblW w:w="{twips(WIDTH_MM)}" w:type="dxa"/>'
        f'<w:jc w:val="center"/><w:tblLayout w:type="fixed"/></w:tblPr><w:tblGrid>{columns}</w:tblGrid>'
        f"{''.join(rows)}</w:tbl>"
    )


def _headline(headline: Headline) -> str:
    widths = headline_widths(headline)
    cells = [_paragraph(_run(label), LABEL) + _paragraph(_run(value), FIGURE) for label, value in headline.figures]
    return _table([_row(cells, widths, is_shaded=True, side="bottom")], widths, "TableNormal")


def _grid(grid: Grid, is_kept: bool) -> str:
    table = SetTable(grid)
    headings = [_paragraph(_run(text), COLUMN_HEADING, _keep(True)) for text in table.header]
    rows = [_row(headings, table.widths, is_shaded=True, repeats=True)]
    for number, texts in enumerate(table.rows):
        is_last = number == len(table.rows) - 1
        keep = _keep(is_kept if is_last else row_keeps_next(number, len(table.rows)))
        cells = [
            _paragraph(
                _run(text, is_last and table.has_total),
                table.style,
                keep + ('<w:jc w:val="right"/>' if is_number else ""),
            )
            for text, is_number in zip(texts, table.is_numeric)
        ]
        rows.append(_row(cells, table.widths))
    return _table(rows, table.widths, GRID)


def _page() -> str:
    margin, bottom = twips(MARGIN_MM), twips(297 - MARGIN_MM - HEIGHT_MM)
    return (
        '<w:sectPr><w:footerReference w:type="default" r:id="footer"/><w:pgSz w:w="11906" w:h="16838"/>'
        f'<w:pgMar w:top="{margin}" w:right="{margin}" w:bottom="{bottom}" w:left="{margin}" '
        f'w:header="{twips(10)}" w:footer="{twips(10)}" w:gutter="0"/></w:sectPr>'
    )


def _footer() -> str:
    """The numbers are fields, which follow the document as it is edited."""
    words = re.split("(PAGE|NUMPAGES)", tr("Page {number} of {pages}", number="PAGE", pages="NUMPAGES"))
    runs = (
        f'<w:fldSimple w:instr=" {word} ">{_run("1")}</w:fldSimple>' if odd % 2 else _run(tight(word))
        for odd, word in enumerate(words)
    )
    return f"<w:ftr {WORD}>{_paragraph(''.join(runs), LABEL)}</w:ftr>"


def _settings() -> str:
    """Without the mode, Word opens the file as one of Word 2007."""
    mode = '<w:compatSetting w:name="compatibilityMode" w:uri="http://schemas.microsoft.com/office/word" w:val="15"/>'
    return f"<w:settings {WORD}><w:compat>{mode}</w:compat></w:settings>"


def _properties(title: str, author: str) -> str:
    return (
        f'<cp:coreProperties xmlns:cp="{SCHEMAS}/package/2006/metadata/core-properties" '
        f'xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:title>{_escaped(title)}</dc:title>'
        f"<dc:creator>{_escaped(author)}</dc:creator></cp:coreProperties>"
    )


def _relationships(links: Sequence[tuple[str, str, str]]) -> str:
    entries = "".join(f'<Relationship Id="{name}" Type="{kind}" Target="{target}"/>' for name, kind, target in links)
    return f'<Relationships xmlns="{SCHEMAS}/package/2006/relationships">{entries}</Relationships>'


def _content_types() -> str:
    word, package = (
        "application/vnd.openxmlformats-officedocument.wordprocessingml",
        "application/vnd.openxmlformats-package",
    )
    by_ending = {"rels": f"{package}.relationships+xml", "xml": "application/xml", "png": "image/png"}
    by_name = {f"/word/{name}.xml": f"{word}.{name}+xml" for name in PARTS}
    by_name |= {
        "/word/document.xml": f"{word}.document.main+xml",
        "/docProps/core.xml": f"{package}.core-properties+xml",
    }
    entries = [f'<Default Extension="{ending}" ContentType="{kind}"/>' for ending, kind in by_ending.items()]
    entries += [f'<Override PartName="{name}" ContentType="{kind}"/>' for name, kind in by_name.items()]
    return f'<Types xmlns="{SCHEMAS}/package/2006/content-types">{"".join(entries)}</Types>'
