"""Tells from a sheet's name, or from a cell of a type column, whether it means centres, stations or villages."""

from __future__ import annotations

import re
from functools import lru_cache

from ...parsing.vocabulary import meanings, pattern_of, plain
from ..declared.columns import CDC, TDS, VSP

_BRIEF = re.compile(r"[\W\d]*(?:候选|各)?([县乡镇村])(?:[网站]?点|中心|仓|站|名单|表|数据|信息|坐标|位置|[\W\d_])*")
_BY_CHARACTER = {"县": CDC, "乡": TDS, "镇": TDS, "村": VSP}
_TOWNSHIP_NAME = re.compile(
    r"(?!candidate)[a-z' ]+ (?:township|town)|(?!农村|城市)..+(?<![乡各])(?:镇|乡|街道|社区|片区)"
)


@lru_cache(4096)
def level_of(text: str) -> str | None:
    """None for any other text, such as the name of a township: 柳村镇 holds no 村."""
    text = plain(text)
    if brief := _BRIEF.fullmatch(text):
        return _BY_CHARACTER[brief[1]]
    for section in () if _TOWNSHIP_NAME.fullmatch(text) else ("levels", "facilities"):
        if found := re.findall(pattern_of(meanings(section)), text):
            return meanings(section)[found[-1]]
    return CDC if text == "中心" else None
