"""Brings Qt's translation files up to date with the code: new texts are added empty, and unused ones dropped."""

from __future__ import annotations

import ast
import subprocess
import sys
from html import escape
from pathlib import Path

from rural_logistics.runtime.translation import CONTEXT, FOLDER, LANGUAGES, catalogue

from .make_zip import ROOT, SHIPPED

UNFINISHED = ' type="unfinished"'


def source_texts() -> list[str]:
    """The first argument of every `tr`, file by file. One that is not a literal could never be translated."""
    files = [path for name in SHIPPED.split() for path in (ROOT / name, *sorted((ROOT / name).rglob("*.py")))]
    texts = []
    for path in (path for path in files if path.suffix == ".py"):
        nodes = ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        calls = [node for node in nodes if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "tr"]
        for call in sorted(calls, key=lambda call: (call.lineno, call.col_offset)):
            if not isinstance(call.args[0], ast.Constant):
                raise ValueError(f"{path}, line {call.lineno}: tr needs a literal")
            texts.append(str(call.args[0].value))
    return list(dict.fromkeys(texts))


def write_catalogue(path: Path, translations: dict[str, str]) -> None:
    messages = (
        f"<message>\n  <source>{escape(text, False)}</source>\n"
        f"  <translation{UNFINISHED * (text not in translations)}>"
        f"{escape(translations.get(text, ''), False)}</translation>\n</message>\n"
        for text in source_texts()
    )
    head = f'<?xml version="1.0" encoding="utf-8"?>\n<!DOCTYPE TS>\n<TS version="2.1" language="{path.stem}">\n'
    path.write_text(
        f"{head}<context>\n<name>{CONTEXT}</name>\n{''.join(messages)}</context>\n</TS>\n", encoding="utf-8"
    )


def main() -> None:
    for language in LANGUAGES.values():
        path = FOLDER / f"{language}.ts"
        write_catalogue(path, catalogue(path))
        try:
            subprocess.run(["lrelease", str(path), "-qm", str(path.with_suffix(".qm"))], check=True)
        except FileNotFoundError:
            sys.exit("lrelease is missing. On Debian it is in qttools5-dev-tools.")


if __name__ == "__main__":
    main()
