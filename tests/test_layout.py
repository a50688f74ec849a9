"""Imports point one way: each row of docs/architecture.md imports only from itself and the rows below it."""

import ast
import importlib.util
from collections import Counter
from graphlib import TopologicalSorter

import pytest
import tomllib

from scripts.make_zip import SHIPPED
from support import ROOT

ROWS = [
    "__init__ plugin",
    "ui algorithms",
    "ui.pages",
    "ui.scenarios ui.preview ui.packages ui.vehicles",
    "ui.steering ui.inputs",
    "ui.outcomes",
    "ui.results",
    "ui.widgets",
    "workflows report",
    "report.writers",
    "report.ledger",
    "report.content",
    "report.pictures",
    "report.layout",
    "layers.inputs",
    "layers.inputs.today layers.inputs.lines layers.inputs.vehicles",
    "layers.inputs.demand.freight layers.inputs.places layers.inputs.roads",
    "layers.inputs.positions",
    "layers.inputs.sheets",
    "layers.inputs.declared",
    "layers.results",
    "layers.parsing.files",
    "layers.parsing",
    "layers",
    "runtime",
    "solver.__main__ solver.cli solver.worker",
    "solver.studies solver.roads solver.updating",
    "solver.__init__ solver.solving solver.no_plan solver.remedies solver.public solver.today",
    "solver.search solver.insga2 solver.exact",
    "solver.search.evolve solver.search.plans",
    "solver.search.stations solver.search.runs",
    "solver.search.data",
    "solver.kernel",
    "solver.formats solver.text solver.geometry",
    "solver.checks",
    "solver.model",
    "solver.budget solver.errors solver.language solver.plurals solver.libraries solver.arguments solver.highs",
]
ROW_OF = {name: row for row, names in enumerate(ROWS) for name in names.split()}
FILES = [
    path for name in SHIPPED.split() for path in (ROOT / name, *(ROOT / name).rglob("*.py")) if path.suffix == ".py"
]


def module_of(path):
    return ".".join(path.relative_to(ROOT).with_suffix("").parts)


def row_of(module):
    return ROW_OF[max((name for name in ROW_OF if f"{module}.".startswith(f"{name}.")), key=len)]


def imports_of(path):
    """The plugin's own modules come without the package's name, and all others with a leading "/"."""
    package = ".".join(["plugin", *path.relative_to(ROOT).parts[:-1]])
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (f"/{alias.name}" for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and not node.level:
            yield f"/{node.module}"
        elif isinstance(node, ast.ImportFrom):
            parts = importlib.util.resolve_name("." * node.level + (node.module or ""), package).split(".")[1:]
            for name in (alias.name for alias in node.names if alias.name != "__version__"):
                folder = ROOT.joinpath(*parts)
                is_module = (folder / f"{name}.py").exists() or (folder / name).is_dir()
                yield ".".join([*parts, name] if is_module else [*parts, "__init__"] if folder.is_dir() else parts)


def test_imports_point_down():
    own = [(module_of(path), name) for path in FILES for name in imports_of(path) if not name.startswith("/")]
    assert len(own) > 500
    assert [(module, name) for module, name in own if row_of(name) < row_of(module)] == []


@pytest.mark.parametrize(
    ("folder", "banned"),
    [
        ("solver", ("/qgis", "/osgeo", "/PyQt")),
        ("solver.checks", ("solver.kernel", "solver.search")),
        ("solver.exact", ("solver.kernel", "solver.search")),
        ("solver.search", ("solver.insga2", "solver.exact")),
    ],
)
def test_what_must_stay_apart_does(folder, banned):
    names = [name for path in FILES if module_of(path).startswith(f"{folder}.") for name in imports_of(path)]
    assert names
    assert [name for name in names if name.startswith(banned)] == []


def test_no_modules_of_the_solver_import_each_other_in_a_circle():
    """Imports inside functions count too. A circle raises `CycleError`, which lists it."""
    graph = {module_of(path): set(imports_of(path)) for path in FILES if module_of(path).startswith("solver.")}
    order = list(TopologicalSorter(graph).static_order())
    assert order.index("solver.kernel.pointers") < order.index("solver.kernel.jit")


def test_the_wheel_has_every_package_of_the_solver():
    listed = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["setuptools"]["packages"]
    found = [f"rural_logistics.{module_of(path.parent)}" for path in (ROOT / "solver").rglob("__init__.py")]
    assert sorted(listed) == sorted(["rural_logistics", *found])


def test_no_folder_is_crowded():
    """The kernel stays flat, because its cache is named after the files of one folder."""
    counts = Counter(path.parent.relative_to(ROOT).as_posix() for path in FILES)
    assert {folder for folder, count in counts.items() if count > 18} == {"solver/kernel"}


def needs_of(path):
    """What a file of the tests imports, anywhere in it, and the arguments of its tests, which may be fixtures."""
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}" for alias in node.names)
        elif isinstance(node, ast.FunctionDef) and node.name.startswith("test_"):
            yield from (f"fixture {argument.arg}" for argument in node.args.args)


def test_the_solvers_tests_need_only_what_the_other_platforms_have():
    """scripts/test_on_platform.sh runs them, with the helpers and scripts that they import, where there is no QGIS."""
    lacking = (
        *("qgis", "osgeo", "PyQt", "matplotlib", "jinja2", "docx", "openpyxl", "tomllib"),
        *(f"rural_logistics.{name}" for name in ("algorithms", "layers", "plugin", "report", "ui", "workflows")),
        "rural_logistics.runtime.translation",
        *(f"fixture {name}" for name in ("qgis_", "project", "headless", "plugin", "warm_worker")),
    )
    needs_no_qgis = "rural_logistics.layers.parsing.cells."
    files = list((ROOT / "tests" / "solver").rglob("*.py"))
    faults = []
    for path in files:  # the list grows by the helpers that are found
        for need in needs_of(path):
            if need.startswith(lacking) and not need.startswith(needs_no_qgis):
                faults.append((module_of(path), need))
            names = need.split(".")
            helpers = ROOT / "tests" / f"{names[0]}.py", ROOT / f"{'/'.join(names[:2])}.py"
            files.extend(helper for helper in helpers if helper.exists() and helper not in files)
    assert {ROOT / "tests" / "support.py", ROOT / "scripts" / "judge.py"} <= set(files)
    assert faults == []
