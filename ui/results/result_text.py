"""The text that heads a result in the dock."""

from __future__ import annotations

from collections.abc import Sequence
from html import escape
from pathlib import Path

from ...layers.results.caveats import WRONG, all_notes, decisive, describe_reasons, further
from ...layers.results.costs import describe_dearest
from ...layers.results.result import Result
from ...layers.results.verdict import comparisons, describe_freight, headline, money_lines, offer, scorecard_lines
from ...solver.language import tr
from ...solver.text.outcome import describe_transport
from ...solver.text.spending import CAPITAL, SORTING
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

INSTALL, NOTES, CHEAPER = "install", "notes", "cheaper"  # what its links lead to


def _link(target: str, text: str) -> str:
    return f'<p style="margin: 2px 0"><a href="{target}">{escape(text)}</a></p>'


def failure_html(messages: Sequence[str], offer_packages: bool, has_earlier: bool) -> str:
    text = ALERT.format(f"<b>{escape(tr('No plan was made.'))}</b>") + paragraphs(messages)
    text += _link(INSTALL, tr("Install solver packages")) if offer_packages else ""
    return text + (f"<hr>{paragraphs([tr('The plan before it:')])}" if has_earlier else "")


def result_html(path: Path, result: Result) -> str:
    """What could change the decision comes straight after the headline."""
    plan, risk = result.plan, result.plan.risk
    wrong = [str(caveat) for caveat in decisive(result) if caveat.weight >= WRONG]
    first = [caveat for caveat in decisive(result) if caveat.weight < WRONG]
    others, count = [*map(str, further(result))], len(all_notes(result))
    is_slow = plan.run is not None and not plan.run.compiled
    details = [
        *describe_reasons(result),
        *([describe_confidence(risk.total, risk.draws)] if risk and risk.total.probability.value else []),
        *([describe_ending(plan.run)] if plan.run else []),
        *describe_settling(plan.run),
        tr("Saved as {path}", path=path),
    ]
    return (
        "".join(
            ALERT.format(f"<b>{escape(text)}</b>") for text in (*wrong, *([describe_slow_mode()] if is_slow else []))
        )
        + (_link(INSTALL, tr("Install solver packages")) if is_slow else "")
        + f'<h3 style="margin: 2px 0">{escape(headline(result))}</h3>'
        + (_link(NOTES, tr("⚠ Notes: {count}", count=count)) if count else "")
        + (ALERT.format(paragraphs([caveat.text for caveat in first])) if first else "")
        + (_link(CHEAPER, offer(result)) if result.cheaper_case else "")
        + f"<b>{paragraphs(comparisons(result))}</b>"
        + paragraphs(money_lines(result))
        + _money_table(result)
        + paragraphs([str(caveat) for caveat in first if caveat.advice])
        + paragraphs([describe_freight(result), *describe_transport(result.served, plan, result.evaluation)])
        + paragraphs([*scorecard_lines(result), *describe_dearest(result)])
        + paragraphs([describe_risk(risk), *describe_strains(risk)] if risk else [])
        + paragraphs([text for text in others if text != describe_slow_mode()])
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
