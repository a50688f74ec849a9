"""The running cost of vehicles whose table gives only the fuel that they use."""

from __future__ import annotations

import re

from ....solver.language import YUAN, amount, listed, tr
from ...parsing.numbers import read_numbers
from ...parsing.vocabulary import plain
from ...results.caveats import PREMISE
from ..declared.findings import ASSUMED
from ..sheets.leftovers import unused_fields
from ..sheets.sheet import Row, Sheet
from .type_columns import HUNDRED_KM

USUAL_PRICE = 7.5  # yuan a litre, of petrol or diesel
LIKELY_LITRES = 1, 60  # for 100 km
LIKELY_YUAN = 3, 20  # a litre
UNREAD_WEIGHT = 0.4  # an example in place of the county's own figure outranks a mere doubt
_USE = re.compile(r"油耗|耗油|燃油消耗|fuel.?(?:use|consumption|economy)|consumption|fuel.*100|l(?:itres?)?[/_ ]100")
_NOT_LITRES = re.compile(r"元|¥|费|电|气|kwh|度|kg|cost|mpg")
_PRICE = re.compile(r"油价|(?:燃油|汽油|柴油|油料)(?:单价|价格)|(?:fuel|diesel|petrol).?price|price.*lit(?:re|er)")
_FUEL = re.compile(r"油耗|耗油|油费|燃油费|燃料费|燃油消耗|加油|电耗|耗电|电费|气耗|fuel|consumption")
_LITRES = dict.fromkeys(("l", "升", "l/100km", "升/百公里", "升/100公里"), 1.0)


def fuel_costs(sheet: Sheet, currency: str, is_example: bool) -> dict[Row, float]:
    """The cost of a km for each row that gives litres for 100 km.

    A usual price of fuel is assumed only in yuan, and only if the fleet's own running cost `is_example`.
    """
    if "cost_per_km" in sheet.columns or "cost_per_km" in sheet.source.choices.columns:
        return {}
    fields = {name: plain(name) for name in unused_fields(sheet) if any(_numbers(sheet, name).values())}
    uses = (name for name, text in fields.items() if _USE.search(text) and not _NOT_LITRES.search(text))
    use = next(
        (name for name in uses if HUNDRED_KM.search(fields[name]) and _is_within(sheet, name, LIKELY_LITRES)), ""
    )
    price = next((name for name, text in fields.items() if _PRICE.search(text)), "")
    price = price if price and (currency != YUAN or _is_within(sheet, price, LIKELY_YUAN)) else ""
    if not (use and (price or (is_example and currency == YUAN))):
        _note_unread(sheet, [name for name, text in fields.items() if _FUEL.search(text)], is_example)
        return {}
    sheet.used.update(filter(None, [use, price]))
    if price:
        prices = _numbers(sheet, price)
        text = tr("“Running cost” is “{field}” times “{price}”, without wear or tolls.", field=use, price=price)
    else:
        prices = dict.fromkeys(sheet.rows, USUAL_PRICE)
        text = tr(
            "“Running cost” is “{field}” at an assumed ¥{price} a litre, without wear or tolls. "
            "To change that, add a column called fuel_price or 油价, or type the cost under Service.",
            field=use,
            price=amount(USUAL_PRICE),
        )
    sheet.note_on_money(text, weight=ASSUMED if price else PREMISE)
    costs = {row: (litres or 0) * (prices[row] or 0) / 100 for row, litres in _numbers(sheet, use).items()}
    return {row: round(cost, 6) for row, cost in costs.items() if cost}


def _numbers(sheet: Sheet, field: str) -> dict[Row, float | None]:
    return dict(zip(sheet.rows, read_numbers(sheet.field(field), _LITRES, elsewhere=sheet.marks).values))


def _is_within(sheet: Sheet, field: str, span: tuple[float, float]) -> bool:
    return all(span[0] <= number <= span[1] for number in _numbers(sheet, field).values() if number)


def _note_unread(sheet: Sheet, fields: list[str], is_example: bool) -> None:
    if fields and is_example:
        text = tr(
            "the fuel in {names} could not be read as a cost a km, so the example's running cost was used. "
            "Enter “Running cost” under Service.",
            names=listed(fields),
        )
        sheet.note_on_money(text, weight=UNREAD_WEIGHT)
