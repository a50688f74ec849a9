"""The pages of the manual, and what they refer to."""

import re

from support import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def prose_of(page):
    """The page on one line, without its blocks of code."""
    return " ".join(re.sub(r"```.*?```", "", page.read_text("utf-8"), flags=re.S).split())


def links_of(page):
    return re.findall(r"(?<!!)\[[^\[\]]+\]\(([^)]+)\)", prose_of(page))


def pictures_of(page):
    return [(page.parent / name).resolve() for name in re.findall(r"!\[[^\]]+\]\(([^)]+)\)", prose_of(page))]
