"""Fonts that have both Chinese and Latin letters, on Windows, macOS and Linux."""

from __future__ import annotations

from qgis.PyQt.QtGui import QFont

FAMILIES = (
    "Microsoft YaHei",
    "PingFang SC",
    "Hiragino Sans GB",
    "Noto Sans CJK SC",
    "Noto Sans CJK JP",
    "WenQuanYi Micro Hei",
    "SimHei",
    "Arial Unicode MS",
)


def qt_font(points: float, weight: QFont.Weight = QFont.Weight.Normal) -> QFont:
    font = QFont(next((name for name in FAMILIES if QFont(name).exactMatch()), QFont().family()))
    font.setPointSizeF(points)
    font.setWeight(weight)
    return font
