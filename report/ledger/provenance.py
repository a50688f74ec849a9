"""What is said beside a price or a quantity that was guessed, defaulted or never entered."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator

from ...layers.inputs.declared.examples import example_keys
from ...layers.inputs.declared.parameter_names import without_parameters
from ...layers.results.caveats import decisive
from ...layers.results.result import Result
from ...solver.language import amount, sentences, tr
from ...solver.model.keys import FLEETS, SETTINGS, STATIONS
from ...solver.text.spending import describe_omissions
from .quantities import Key, Price


def price_note(result: Result, price: Price) -> str:
    return sentences(_price_notes(result, price))


def _price_notes(result: Result, price: Price) -> Iterator[str]:
    part, id_, name = price.key
    if _is_example(result, price.key):
        yield tr("The price is an example, not the county's.")
    if part == STATIONS and not price.value:
        yield tr("No rent was assumed.")
    elif part == STATIONS and id_ in result.basis.suggested:
        yield tr("A suggested site, with an assumed rent.")
    if name == "cost_per_km" and getattr(result.problem, part).km is None:
        factor = result.problem.settings.detour
        text = tr("Distances are straight lines × {factor}, not roads.", factor=amount(factor))
        yield tr("Distances are straight lines, not roads.") if factor == 1 else text
    if price.item == "penalty":
        yield tr("This may not be money spent.")


def _is_example(result: Result, key: Key) -> bool:
    basis = result.basis
    if key.part in FLEETS:
        types = getattr(result.problem, key.part).types
        if not basis.has_example_vehicles or any(each.id == key.id and key.name in each.own_values for each in types):
            return False
    elif key.part != SETTINGS or not basis.examples:
        return False
    option = key.name if key.part == SETTINGS else f"{key.part.removesuffix('s')}_{key.name}"
    values = defaultdict(lambda: None, basis.settings.get("values") or {})  # an earlier release stored fewer
    return option.upper() in example_keys(values, basis.settings.get("given") or ())


def default_note(value: float, default: float) -> str:
    """A result does not record whether such a value was entered."""
    return tr("This equals the default.") if value == default else ""


def freight_note(result: Result) -> str:
    if not (share := result.basis.estimated_share):
        return ""
    return tr("{pct} % of it is estimated.", pct=min(math.ceil(100 * share - 1e-6), 100))


def plan_notes(result: Result) -> list[str]:
    """What all figures rest on."""
    notes = [without_parameters(caveat.text) for caveat in decisive(result)]
    if result.plan.is_today:
        notes.insert(0, tr("These are the costs of today's network, not of a new plan."))
    if result.days > 1:
        notes.append(tr("Quantities are those of the average day, of {days} that repeat.", days=result.days))
    if result.basis.unread is None and not result.basis.settings:
        notes.append(tr("Release 1.0 did not record which prices were only examples. Check them all."))
    return [*notes, *describe_omissions(result.problem, result.evaluation)]
