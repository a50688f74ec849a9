"""All shipped code can be read by the Python 3.9 of older QGIS installers."""

import parso

from scripts.make_zip import SHIPPED
from support import ROOT


def errors_in(source):
    grammar = parso.load_grammar(version="3.9")
    return [error.start_pos[0] for error in grammar.iter_errors(grammar.parse(source))]


def test_the_parser_knows_what_python_39_lacks():
    assert errors_in("loads[village := 1]\n") == [1]


def test_no_file_uses_later_syntax():
    files = [path for name in SHIPPED.split() for path in (ROOT / name, *(ROOT / name).rglob("*.py"))]
    errors = {path.name: errors_in(path.read_text("utf-8")) for path in files if path.suffix == ".py"}
    assert {name: lines for name, lines in errors.items() if lines} == {}
