"""The manual names only what the product has. Its links are followed in tests/ui/test_help_window.py."""

import json
import re
from dataclasses import fields
from xml.etree import ElementTree

import pytest
from manual import PAGES, links_of, pictures_of, prose_of

from rural_logistics import solver
from rural_logistics.layers.inputs.sheets.choices import Choices
from rural_logistics.solver.cli.command import main
from support import ROOT

DOCS = ROOT / "docs"
GUIDES = [page for page in PAGES if "**" in prose_of(page)]


def labels(side):
    """The product's texts in one language, without a tab's number or a folding arrow."""
    messages = ElementTree.parse(ROOT / "resources" / "i18n" / "zh_CN.ts").iter("message")
    return {re.sub(r"^(\d  |▸ )", "", message.findtext(side)) for message in messages}


@pytest.mark.parametrize("page", GUIDES, ids=lambda page: page.name)
def test_every_bold_name_is_a_label_of_the_product(page):
    """Bold is kept for the plugin's own controls. QGIS's menus are in italics."""
    bold = {name for path in re.findall(r"\*\*(.+?)\*\*", prose_of(page)) for name in path.split(" → ")}
    assert bold
    assert bold - labels("translation" if ".zh" in page.suffixes else "source") == set()


def test_the_pictures_are_just_those_that_pages_show():
    assert {picture for page in PAGES for picture in pictures_of(page)} == set((DOCS / "images").resolve().iterdir())


def test_the_readme_leads_to_every_page():
    assert {ROOT / link.partition("#")[0] for link in links_of(PAGES[0])} == set(PAGES[1:])


def test_scripting_names_all_of_python_the_choices_and_the_options_of_solve(capsys):
    with pytest.raises(SystemExit):
        main(["solve", "--help"])
    flags = set(re.findall(r"--[a-z][a-z0-9-]+[a-z]", capsys.readouterr().out))
    named = set(re.findall(r"`([\w-]+)", prose_of(DOCS / "scripting.md")))
    assert "--seconds" in flags
    assert {*solver.__all__, *(each.name for each in fields(Choices)), *flags} - named == set()


def test_the_example_problem_is_whole(tmp_path):
    example = re.search(r"```json(.*?)```", (DOCS / "model.md").read_text("utf-8"), re.S)[1]
    (tmp_path / "problem.json").write_text(example, "utf-8")
    problem = solver.read_problem(tmp_path / "problem.json")
    assert [village.id for village in problem.villages] == [each["id"] for each in json.loads(example)["villages"]]
