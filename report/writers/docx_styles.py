"""The styles and the numbering of headings in a Word document. Chinese has the typefaces of an office's papers."""

from __future__ import annotations

from ...solver.language import is_chinese
from ..layout.blocks import ALERT, BODY, BYLINE, CHAPTER, LINE, PART, REMARK, SUBHEADING, TITLE
from ..layout.typesetting import (
    ALERT_SHADE,
    CELL,
    COLUMN_HEADING,
    DENSE_CELL,
    FIGURE,
    LABEL,
    PADDING_MM,
    RULE,
    Style,
    styles,
)

WORD = 'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"'
PICTURE, SPACER, GRID = "picture", "spacer", "TableGrid"
#: Word knows the first five, and shows them in its own language.
NAMES = {
    TITLE: "Title",
    BYLINE: "Subtitle",
    CHAPTER: "heading 1",
    SUBHEADING: "heading 2",
    BODY: "Body Text",
    PART: "Heading Unnumbered",
    LINE: "Line",
    ALERT: "Alert",
    REMARK: "Remark",
    CELL: "Table Text",
    DENSE_CELL: "Table Text Dense",
    COLUMN_HEADING: "Table Heading",
    LABEL: "Label",
    FIGURE: "Key Figure",
    PICTURE: "Picture",
    SPACER: "After Table",
}
STYLE_IDS = {style: name.title().replace(" ", "") for style, name in NAMES.items()}
CHINESE_FONTS = {
    BYLINE: "楷体",
    CHAPTER: "黑体",
    PART: "黑体",
    SUBHEADING: "楷体",
    BODY: "仿宋",
}  # the others have 宋体
LEVELS = {CHAPTER: 0, PART: 0, SUBHEADING: 1}


def twips(mm: float) -> int:
    return round(mm * 1440 / 25.4)


def styles_xml() -> str:
    latin, language, hint = ("Times New Roman", "en-US", "eastAsia") if is_chinese() else ("Arial", "en-GB", "default")
    fonts = f'<w:rFonts w:hint="{hint}" w:ascii="{latin}" w:hAnsi="{latin}" w:eastAsia="宋体" w:cs="{latin}"/>'
    defaults = f'<w:rPr>{fonts}<w:sz w:val="21"/><w:lang w:val="{language}" w:eastAsia="zh-CN"/></w:rPr>'
    own = styles() | {PICTURE: Style(9, 0, 3, 5), SPACER: Style(2, 5)}
    return (
        f"<w:styles {WORD}><w:docDefaults><w:rPrDefault>{defaults}</w:rPrDefault></w:docDefaults>"
        '<w:style w:type="paragraph" w:default="1" w:styleId="Normal"><w:name w:val="Normal"/><w:qFormat/>'
        "<w:pPr><w:widowControl/></w:pPr></w:style>"
        f"{''.join(_paragraph_style(name, style) for name, style in own.items())}{_table_styles()}</w:styles>"
    )


def _paragraph_style(name: str, style: Style) -> str:
    """The schema fixes the order of the properties."""
    numbering = f'<w:numPr><w:ilvl w:val="{LEVELS.get(name)}"/><w:numId w:val="1"/></w:numPr>'
    leading = f' w:line="{round(20 * style.leading)}" w:lineRule="exact"' if style.leading else ""
    paragraph = [
        "<w:keepNext/>" if name in LEVELS or name == TITLE else "",
        numbering if name in (CHAPTER, SUBHEADING) else "",
        f'<w:shd w:val="clear" w:color="auto" w:fill="{ALERT_SHADE[1:]}"/>' if name == ALERT else "",
        '<w:autoSpaceDE w:val="0"/><w:autoSpaceDN w:val="0"/>',
        f'<w:spacing w:before="{round(20 * style.before)}" w:after="{round(20 * style.after)}"{leading}/>',
        f'<w:ind w:firstLineChars="200" w:firstLine="{round(20 * style.indent)}"/>' if style.indent else "",
        '<w:jc w:val="center"/>' if style.is_centred else "",
        '<w:jc w:val="both"/>' if style.indent else "",
        f'<w:outlineLvl w:val="{LEVELS.get(name)}"/>' if name in LEVELS else "",
    ]
    font = CHINESE_FONTS.get(name) if is_chinese() else None
    letters = [
        f'<w:rFonts w:eastAsia="{font}"/>' if font else "",
        "<w:b/>" if style.is_bold and font != "黑体" else "",  # which is heavy by itself
        f'<w:sz w:val="{round(2 * style.size)}"/>',
    ]
    following = f'<w:next w:val="{STYLE_IDS[BODY]}"/>' if name in LEVELS else ""
    return (
        f'<w:style w:type="paragraph" w:styleId="{STYLE_IDS[name]}"><w:name w:val="{NAMES[name]}"/>'
        f'<w:basedOn w:val="Normal"/>{following}<w:qFormat/>'
        f"<w:pPr>{''.join(paragraph)}</w:pPr><w:rPr>{''.join(letters)}</w:rPr></w:style>"
    )


def _table_styles() -> str:
    margins = "".join(f'<w:{side} w:w="{twips(PADDING_MM)}" w:type="dxa"/>' for side in ("left", "right"))
    borders = "".join(
        f'<w:{side} w:val="single" w:sz="4" w:space="0" w:color="{RULE[1:]}"/>'
        for side in ("top", "left", "bottom", "right", "insideH", "insideV")
    )
    return (
        '<w:style w:type="table" w:default="1" w:styleId="TableNormal"><w:name w:val="Normal Table"/></w:style>'
        f'<w:style w:type="table" w:styleId="{GRID}"><w:name w:val="Table Grid"/><w:basedOn w:val="TableNormal"/>'
        f"<w:tblPr><w:tblBorders>{borders}</w:tblBorders><w:tblCellMar>{margins}</w:tblCellMar></w:tblPr></w:style>"
    )


def numbering_xml() -> str:
    """As `blocks.numbers_of` numbers the other formats."""
    form, gap, texts = (
        ("chineseCounting", "nothing", ("%1、", "（%2）")) if is_chinese() else ("decimal", "space", ("%1", "%1.%2"))
    )
    levels = "".join(
        f'<w:lvl w:ilvl="{level}"><w:start w:val="1"/><w:numFmt w:val="{form}"/><w:pStyle w:val="{STYLE_IDS[style]}"/>'
        f'<w:suff w:val="{gap}"/><w:lvlText w:val="{text}"/><w:lvlJc w:val="left"/></w:lvl>'
        for level, (style, text) in enumerate(zip((CHAPTER, SUBHEADING), texts))
    )
    return (
        f'<w:numbering {WORD}><w:abstractNum w:abstractNumId="0"><w:multiLevelType w:val="multilevel"/>{levels}'
        '</w:abstractNum><w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num></w:numbering>'
    )
