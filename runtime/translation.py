"""Follows QGIS's language, through Qt's translation files.

QGIS reads the compiled .qm file, and hands the .ts file's texts to the worker, which has no Qt.
"""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QCoreApplication, QTranslator, QXmlStreamReader

from ..solver.language import use_translator

CONTEXT = "RuralLogistics"
FOLDER = Path(__file__).parents[1] / "resources" / "i18n"
LANGUAGES = {"zh": "zh_CN"}  # a reader of Traditional Chinese is better served by Simplified than by English

_installed: list[tuple[QTranslator, dict[str, str]]] = []


def install(locale: str = "") -> None:
    """QGIS's `translation` is the language that it shows, also where `--lang` has overruled its settings."""
    uninstall()
    locale = locale or QgsApplication.instance().translation() or QgsApplication.locale()
    language, translator = LANGUAGES.get(locale[:2]), QTranslator()
    if language and translator.load(str(FOLDER / f"{language}.qm")):
        QCoreApplication.installTranslator(translator)
        _installed.append((translator, catalogue(FOLDER / f"{language}.ts")))
        use_translator(lambda text: QCoreApplication.translate(CONTEXT, text))


def uninstall() -> None:
    use_translator(str)
    while _installed:
        QCoreApplication.removeTranslator(_installed.pop()[0])


def words() -> dict[str, str]:
    """The translations in use, for the worker, which has no Qt."""
    return _installed[0][1] if _installed else {}


def catalogue(path: Path) -> dict[str, str]:
    reader, found, source = QXmlStreamReader(path.read_text(encoding="utf-8")), {}, ""
    while not reader.atEnd():
        reader.readNext()
        if reader.isStartElement() and reader.name() == "source":
            source = reader.readElementText()
        elif reader.isStartElement() and reader.name() == "translation" and (text := reader.readElementText()):
            found[source] = text
    return found
