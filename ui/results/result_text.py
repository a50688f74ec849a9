"""The text that heads a result in the dock."""

from __future__ import annotations

from collections.abc import Sequence
from html import escape
from itertools import takewhile
from pathlib import Path

from ...layers.results.caveats import WRONG, all_notes, decisive, describe_reasons, further
from ...layers.results.costs import describe_dearest
from ...layers.results.result import Result
from ...layers.results.verdict import (
    against_today,
    comparisons,
    describe_freight,
    headline,
    money_lines,
    offer,
    scorecard_lines,
)
from ...solver.language import tr
from ...solver.text.outcome import describe_transport
from ...solver.text.spending import CAPITAL, SORTING, describe_omissions
from ...solver.text.summary import (
    describe_confidence,
    describe_ending,
    describe_risk,
    describe_settling,
    describe_slow_mode,
    describe_stations,
    describe_strains,
    money,
)
from ..widgets.basics import ALERT, paragraphs
from ..widgets.links import LEAVE_OUT, Linker, link
from .key_figures import Figure, key_figures

INSTALL, NOTES, CHEAPER, MORE, FAULTS = "install", "notes", "cheaper", "more", "faults"  # what its own links lead to
WORST = "worst"
FRESH = "fresh"
MOST_FAULTS = 6  # a window has all of them
GREY = "#777777"


def _link(target: str, text: str) -> str:
    return f'<p style="margin: 4px 0">{link(target, text)}</p>'


def failure_html(messages: Sequence[str], offer_packages: bool, has_earlier: bool) -> str:
    """An empty message parts the faults from the notes that may explain them."""
    linker, faults = Linker(), list(takewhile(bool, messages))
    text = ALERT.format(f"<b>{escape(tr('No plan was made.'))}</b>")
    if linker.could_leave_out(faults):
        text += _link(LEAVE_OUT, tr("Leave out villages that cannot be served"))
    text += linker.paragraphs(faults[:MOST_FAULTS])
    text += _link(FAULTS, tr("All faults: {count}", count=len(faults))) if len(faults) > MOST_FAULTS else ""
    text += f'<div style="color: {GREY}">{linker.paragraphs(messages[len(faults) + 1 :])}</div>'
    text += _link(INSTALL, tr("Install solver packages")) if offer_packages else ""
    return text + (f"<hr>{paragraphs([tr('The plan before it:')])}" if has_earlier else "")


def result_html(path: Path, result: Result, is_unfolded: bool) -> str:
    """A few figures, and what could change the decision. All else is unfolded on request."""
    linker, run, count = Linker(), result.plan.run, len(all_notes(result))
    wrong = [str(caveat) for caveat in decisive(result) if caveat.weight >= WRONG]
    first = [
        str(caveat) if tr("join the gap") in caveat.advice else caveat.text  # whose link shows the gap on the map
        for caveat in decisive(result)
        if caveat.weight < WRONG
    ]
    is_slow = run is not None and not run.compiled
    links = [link(MORE, tr("▾ Less") if is_unfolded else tr("▸ More about this plan"))]
    links += [link(NOTES, tr("⚠ Notes: {count}", count=count))] if count else []
    return (
        "".join(ALERT.format(f"<b>{linker.linked(text)}</b>") for text in wrong)
        + f'<h3 style="margin: 2px 0">{escape(headline(result))}</h3>'
        + _tiles(key_figures(result))
        + f'<div style="color: {GREY}">{paragraphs(describe_omissions(result.problem, result.evaluation))}</div>'
        + linker.paragraphs(_first_comparisons(result))
        + (_link(FRESH, tr("Open the fresh plan")) if result.update and result.update.fresh else "")
        + (ALERT.format(linker.paragraphs(first)) if first else "")
        + (_link(CHEAPER, offer(result)) if result.offered_case else "")
        + (paragraphs([describe_slow_mode()]) + _link(INSTALL, tr("Install solver packages")) if is_slow else "")
        + f'<p style="margin: 6px 0">{"&nbsp; &nbsp; &nbsp;".join(links)}</p>'
        + (_particulars(path, result, linker) if is_unfolded else "")
    )


def _first_comparisons(result: Result) -> list[str]:
    """The saving against today, what changed since the plan that it was made from, and what a fresh one would save."""
    every = comparisons(result)
    first = [*against_today(result)[:1], result.basis.origin, *result.describe_update()[:1]]
    return [text for text in every if text in first]


def _tiles(figures: Sequence[Figure]) -> str:
    """Two sums of money in a row, and then three counts."""
    cell = '<td width="{}%"><span style="font-size: x-large">{}</span><br><span style="color: {}">{}</span></td>'
    tables = []
    for is_money, across in ((True, 2), (False, 3)):
        cells = [
            cell.format(
                100 // across,
                escape(each.value),
                GREY,
                link(each.mend, each.label) if each.mend else escape(each.label),
            )
            for each in figures
            if each.is_money == is_money
        ]
        rows = (f"<tr>{''.join(cells[first : first + across])}</tr>" for first in range(0, len(cells), across))
        tables.append(f'<table width="100%" cellspacing="0" cellpadding="3">{"".join(rows)}</table>')
    return "".join(tables)


def _particulars(path: Path, result: Result, linker: Linker) -> str:
    plan, risk = result.plan, result.plan.risk
    advised = [str(caveat) for caveat in decisive(result) if caveat.weight < WRONG and caveat.advice]
    compared = [text for text in comparisons(result) if text not in _first_comparisons(result)]
    details = [
        *describe_reasons(result),
        *([describe_confidence(risk.total, risk.draws)] if risk and risk.total.probability.value else []),
        *([describe_ending(plan.run)] if plan.run else []),
        *describe_settling(plan.run),
        tr("Saved as {path}", path=path),
    ]
    return (
        linker.paragraphs([*compared, *money_lines(result)])
        + _money_table(result)
        + linker.paragraphs(advised)
        + paragraphs([describe_freight(result), *describe_transport(result.served, plan, result.evaluation)])
        + paragraphs([*scorecard_lines(result), *describe_dearest(result)])
        + (_link(WORST, tr("List the worst-served villages")) if result.evaluation.vans or result.left_out else "")
        + paragraphs([describe_risk(risk, result.has_pickups), *describe_strains(risk)] if risk else [])
        + linker.paragraphs([text for text in map(str, further(result)) if text != describe_slow_mode()])
        + paragraphs(details)
    )


def _money_table(result: Result) -> str:
    totals, plan, basis = result.evaluation.totals, result.plan, result.basis
    stations = describe_stations(len(result.township_stations), len(result.yards))
    labels = {
        "rent": tr("Stations ({count})", count=stations),
        "trucks": tr("Trucks ({count})", count=len(plan.trucks)),
        "vans": tr("Vans ({count})", count=len(plan.vans)),
        "penalty": tr("Early or late"),
        "carriers": tr("Carriers ({count})", count=len(plan.by_carrier)),
        "lines": tr("Lines ({count})", count=len(result.evaluation.lines)),
        SORTING: tr("Sorting"),
        CAPITAL: tr("Capital"),
    }
    parts = [(labels.get(item.name, item.label), item.cost) for item in result.cost_items]
    cells = [parts[first : first + 2] for first in range(0, len(parts), 2)]
    if basis.has_income:
        cells.append([(tr("Cost"), totals.cost), (tr("Income"), totals.income)])
    if basis.has_income and basis.has_subsidy and totals.subsidy:
        cells.append([(tr("Subsidy"), totals.subsidy)])
    rows = ('<td width="14"></td>'.join(_figure(*cell) for cell in row) for row in cells)
    return f'<table width="100%" cellspacing="1">{"".join(f"<tr>{row}</tr>" for row in rows)}</table>'


def _figure(label: str, value: float) -> str:
    cell = '<td align="{}" style="white-space: pre">{}</td>'
    return cell.format("left", escape(label)) + cell.format("right", money(value))
