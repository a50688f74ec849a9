"""What is spent once, for the paper and for the workbook."""

from __future__ import annotations

from ...layers.results.result import Result
from ...solver.language import tr
from ...solver.model.keys import CDCS, STATIONS, TRUCKS, VANS
from ...solver.model.problem import Vehicle
from ...solver.text.spending import Asset
from ...solver.text.summary import large_money
from ...solver.text.tabular import Cell, Table


def _what(result: Result, asset: Asset) -> dict[str, Cell]:
    kinds = {CDCS: tr("County centre"), STATIONS: tr("Station"), TRUCKS: tr("Truck"), VANS: tr("Van")}
    name = asset.name if isinstance(asset.source, Vehicle) else result.name_of(asset.source)
    return {
        tr("Item"): name,
        tr("Kind"): kinds[asset.part],
        tr("How many"): asset.number,
        tr("Years of use"): asset.source.life,
    }


def investments(result: Result) -> Table:
    """In plain numbers."""
    rows = [
        _what(result, asset)
        | {
            tr("Investment in each"): float(asset.source.investment),
            tr("Investment"): float(asset.investment),
            tr("Capital charge a year"): asset.charge * result.days_a_year,
            tr("Capital charge a day"): asset.charge,
        }
        for asset in result.investments
    ]
    return Table.of(tr("Investments"), rows)


def stated_investments(result: Result) -> Table:
    """In the paper's large sums, and with their total."""

    def sums(assets: list[Asset]) -> dict[str, Cell]:
        return {
            tr("Spent once, ¥"): large_money(sum(asset.investment for asset in assets)),
            tr("Capital charge, ¥ a year"): large_money(sum(asset.charge for asset in assets) * result.days_a_year),
        }

    rows = [_what(result, asset) | sums([asset]) for asset in result.investments]
    return Table.of("", [*rows, {tr("Item"): tr("Total"), **sums(result.investments)}])
