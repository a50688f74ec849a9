"""The text that heads a result in the dock."""

from __future__ import annotations

from collections.abc import Sequence
from html import escape
from pathlib import Path

from ..layers.results.costs import describe_dearest
from ..layers.results.result import Result
from ..layers.results.verdict import comparisons, headline, money_lines
from ..solver.language import amount, tr
from ..solver.text.summary import (
    describe_confidence,
    describe_ending,
    describe_fleet,
    describe_risk,
    describe_service,
    describe_settling,
    describe_strains,
    money,
)
from .widgets import ALERT, paragraphs

INSTALL, NOTES = "install", "notes"  # what its links lead to


def _link(target: str, text: str) -> str:
    return f'<p style="margin: 2px 0"><a href="{target}">{escape(text)}</a></p>'


def failure_html(messages: Sequence[str], offer_packages: bool, has_earlier: bool) -> str:
    text = ALERT.format(f"<b>{escape(tr('No plan was made.'))}</b>") + paragraphs(messages)
    text += _link(INSTALL, tr("Install solver packages")) if offer_packages else ""
    return text + (f"<hr>{paragraphs([tr('The plan before it:')])}" if has_earlier else "")


def result_html(path: Path, result: Result) -> str:
    """However small the dock, its first lines say that there are notes."""
    totals, plan, risk = result.evaluation.totals, result.plan, result.plan.risk
    details = [
        *(row.reason for row in plan.unserved),
        tr("Freight: {kg} kg a day.", kg=amount(round(totals.freight))),
        *([describe_confidence(risk.total, risk.draws)] if risk and risk.total.probability.value else []),
        *([describe_ending(plan.run)] if plan.run else []),
        tr("Saved as {path}", path=path),
    ]
    notes = (
        tr("⚠ Notes: {count}. Examples are in use.", count=len(result.warnings))
        if result.basis.examples
        else tr("⚠ Notes: {count}", count=len(result.warnings))
    )
    return (
        "".join(ALERT.format(f"<b>{escape(warning)}</b>") for warning in result.alerts)
        + (_link(INSTALL, tr("Install solver packages")) if plan.run and not plan.run.compiled else "")
        + f'<h3 style="margin: 2px 0">{escape(headline(result))}</h3>'
        + (_link(NOTES, notes) if result.warnings else "")
        + (f"<b>{paragraphs(comparisons(result))}</b>" + paragraphs(money_lines(result)))
        + _money_table(result)
        + paragraphs(describe_settling(plan.run, totals.cost))
        + (ALERT.format(paragraphs(result.caveats)) if result.caveats else "")
        + paragraphs(
            [*describe_fleet(result.evaluation), *describe_service(plan, result.evaluation), *describe_dearest(result)]
        )
        + paragraphs([describe_risk(risk), *describe_strains(risk)] if risk else [])
        + (ALERT.format(paragraphs(result.remarks)) if result.remarks else "")
        + paragraphs(details)
    )


def _money_table(result: Result) -> str:
    totals, plan, basis = result.evaluation.totals, result.plan, result.basis
    cells = [
        [
            (tr("Stations ({count})", count=len(plan.stations)), totals.rent),
            (tr("Trucks ({count})", count=len(plan.trucks)), totals.trucks),
        ],
        [(tr("Vans ({count})", count=len(plan.vans)), totals.vans), (tr("Early or late"), totals.penalty)],
    ]
    if plan.by_carrier:
        cells.append([(tr("Carriers ({count})", count=len(plan.by_carrier)), totals.carriers)])
    if basis.has_income:
        cells.append([(tr("Cost"), totals.cost), (tr("Income"), totals.income)])
    if basis.has_income and basis.has_subsidy and totals.subsidy:
        cells.append([(tr("Subsidy"), totals.subsidy)])
    rows = ('<td width="14"></td>'.join(_figure(*cell) for cell in row) for row in cells)
    return f'<table width="100%" cellspacing="1">{"".join(f"<tr>{row}</tr>" for row in rows)}</table>'


def _figure(label: str, value: float) -> str:
    cell = '<td align="{}" style="white-space: pre">{}</td>'
    return cell.format("left", escape(label)) + cell.format("right", money(value))
