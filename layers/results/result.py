"""A finished run: all that is needed to show it again."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from functools import cached_property

from ...solver.checks.evaluation import evaluate
from ...solver.checks.village_costs import cost_shares, freight_of
from ...solver.formats.documents import Json
from ...solver.language import tr
from ...solver.model.capital import has_investments, without_investments
from ...solver.model.figures import Evaluation, RouteFigures, VehicleFigures
from ...solver.model.keys import PLACES
from ...solver.model.problem import Settings, Station, Village
from ...solver.model.weeks import usual_year
from ...solver.studies.differences import assumptions_of
from ...solver.studies.improvements import cheaper_case
from ...solver.studies.precision import is_worth_telling
from ...solver.studies.study import Case, Study
from ...solver.text.room import has_density
from ...solver.text.scorecard import co2_of, people_of
from ...solver.text.spending import Asset, CostItem, cost_items, investments_of
from ...solver.updating.changes import Changes, describe_fresh
from ...solver.updating.record import UpdateRecord, plan_digest
from ...solver.updating.standing import Standing, standing_of
from ..parsing.vocabulary import pattern_of, plain, words
from .basis import Baseline, KeyFigures, LeftOut
from .facets.geography import Geography
from .facets.names import Names
from .facets.times import Times
from .facets.vehicles import LONG_DAY, Vehicles
from .likeness import own_assumptions

__all__ = ["LONG_DAY", "Geography", "Result"]

MUCH_DOUBT = 0.25  # the weight of a note from which money is marked as an estimate


@dataclass(frozen=True)
class Result(Times, Names, Vehicles):
    """What is stored, with whom it serves, what it costs, and how it compares with other plans."""

    def parcels(self, kg: float) -> float | None:
        return kg / self.parcel_kg if self.parcel_kg else None

    @cached_property
    def key_figures(self) -> KeyFigures:
        return KeyFigures.of(self.evaluation)

    @cached_property
    def assumptions(self) -> Json:
        """Places are compared on the earth, since the plane moves with every place that is added."""
        parts: Json = {}
        for part in PLACES:
            points = dict(zip((place.id for place in getattr(self.problem, part)), getattr(self.geography, part)))
            places = getattr(self.served, part)
            parts[part] = tuple(replace(place, x=points[place.id][0], y=points[place.id][1]) for place in places)
        own = own_assumptions(self.basis, self.stated_time(0), self.days_a_year)
        return assumptions_of(replace(self.served, **parts)) | own

    @property
    def baseline(self) -> Baseline | None:
        """Today's network, for the plans that follow from this one."""
        if self.plan.is_today:
            faults, penalty = len(self.evaluation.faults), self.evaluation.totals.penalty
            people, co2 = people_of(self.served).whole, co2_of(self.evaluation).whole
            priced = self.key_figures, self.assumptions, faults, self.basis.made_up
            return Baseline(*priced, penalty, people, co2, self.capital_charges)
        return self.basis.today

    @cached_property
    def standing(self) -> Standing:
        labels = {
            part: {p.id: self.name_of(p) for p in getattr(self.problem, part) if p.name and self.name_of(p) != p.name}
            for part in PLACES
        }
        return standing_of(self.problem, self.plan, self.by_parts, self.start)._replace(labels=labels)

    @cached_property
    def update(self) -> UpdateRecord | None:
        """What it keeps of an adopted plan, if it is an update. Another plan that was made from one is none."""
        record = self.basis.update
        return record if record and record.of_plan == plan_digest(self.plan) else None

    @cached_property
    def changes(self) -> Changes | None:
        """Against the adopted plan, if it is an update."""
        return Changes(self.update.adopted, self.standing, self.update.moved) if self.update else None

    def describe_update(self) -> list[str]:
        """All that is said of an update beside its summary: what a fresh plan would save, and the other changes."""
        if not (self.update and self.changes):
            return []
        cost, fresh = self.key_figures.cost, self.update.fresh
        fresh_cost = evaluate(self.served, fresh).totals.cost if fresh else cost
        return [*([describe_fresh(cost, fresh_cost)] if self.update.was_sought else []), *self.changes.details()]

    @cached_property
    def left_out(self) -> list[LeftOut]:
        """Every village of the input that is not served, however that came about."""
        kg, villages = freight_of(self.problem), self.stops["van"]
        unservable = (LeftOut(self.name_of(villages[r.village]), r.reason, kg[r.village]) for r in self.plan.unserved)
        return [*unservable, *(self.basis.unread or ())]

    @property
    def has_unserved_points(self) -> bool:
        return bool(self.plan.unserved) or any(village.point for village in self.basis.unread or ())

    @property
    def village_count(self) -> int:
        """The number of villages that are served, with those that are left out."""
        return len(self.served.villages) + len(self.left_out)

    @property
    def left_out_share(self) -> float:
        """The share of all the input's freight that is not served."""
        kg = sum(village.kg or 0 for village in self.left_out)
        return kg / (kg + self.evaluation.totals.freight) if kg else 0.0

    @cached_property
    def at_townships(self) -> list[str]:
        """The ids of the served villages that were put at their township, for want of a position."""
        put = set(self.basis.at_townships)
        return [village.id for village in self.served.villages if village.id in put]

    @property
    def at_townships_share(self) -> float:
        """Their share of all the input's freight."""
        kg = freight_of(self.served)
        share = sum(kg[village] for village in self.at_townships) / (sum(kg.values()) or 1)
        return share * (1 - self.left_out_share)

    @property
    def is_estimate(self) -> bool:
        """Whether its money rests on estimated or doubtful input, on example vehicles, or on a made-up today."""
        basis = self.basis
        is_doubtful = basis.estimated_share > 0 or max(basis.weights.values(), default=0) >= MUCH_DOUBT
        is_doubtful |= self.at_townships_share >= MUCH_DOUBT
        return is_doubtful or basis.has_example_vehicles or (self.plan.is_today and basis.made_up != 0)

    @cached_property
    def township_stations(self) -> list[Station]:
        """The open stations, without the centres' own yards."""
        return [s for s in self.problem.stations if s.id in self.plan.stations and s.yard_of is None]

    @cached_property
    def yards(self) -> list[Station]:
        """The centres' own yards that are open."""
        return [s for s in self.problem.stations if s.id in self.plan.stations and s.yard_of is not None]

    @cached_property
    def cheaper_case(self) -> tuple[Study, Case] | None:
        """The cheapest plan of any study that keeps this result's own rules, if it is cheaper than this one."""
        return cheaper_case(self.served, self.plan, self.evaluation.totals.cost, self.studies.values())

    @property
    def offered_case(self) -> tuple[Study, Case] | None:
        """The cheaper case, if it saves enough to be brought to the planner's notice."""
        found, cost = self.cheaper_case, self.evaluation.totals.cost
        return found if found and is_worth_telling(cost - found[1].cost, cost, self.days_a_year) else None

    @cached_property
    def cost_shares(self) -> dict[str, float]:
        return cost_shares(self.served, self.plan, self.by_parts)

    @cached_property
    def investments(self) -> list[Asset]:
        return investments_of(self.problem, self.evaluation)

    @property
    def spent_once(self) -> float:
        return sum((asset.investment for asset in self.investments), 0.0)

    @property
    def capital_charges(self) -> float:
        """A day's, which the cost holds."""
        return sum((asset.charge for asset in self.investments), 0.0)

    @cached_property
    def cost_items(self) -> list[CostItem]:
        return cost_items(self.problem, self.evaluation)

    @cached_property
    def running(self) -> Evaluation:
        """The plan priced without investments, so that rents and vehicle costs hold no capital charge."""
        return evaluate(without_investments(self.problem), self.plan) if self.investments else self.evaluation

    @cached_property
    def running_routes(self) -> dict[str, RouteFigures]:
        """The routes of `running`, by name."""
        return {route.name: route for route in (*self.running.trucks, *self.running.vans)}

    def running_cost(self, day: VehicleFigures) -> float:
        """What a vehicle's day costs without its capital charge."""
        return sum(self.running_routes[route.name].vehicle_cost for route in day.routes)

    @cached_property
    def has_pickups(self) -> bool:
        return any(village.pickup.high for village in self.served.villages)

    def has_markets(self, village: Village) -> bool:
        """Whether its set days are market days: they come from a field that is called so, and not from its visits."""
        field = plain((self.basis.settings.get("fields") or {}).get("ON_DAYS", ""))
        return bool(village.on_days and village.visits is None and re.search(pattern_of(words("markets")), field))

    @cached_property
    def has_volume(self) -> bool:
        return has_density(self.served)

    @property
    def is_volume_notional(self) -> bool:
        """Whether room was counted in parcels of no stated size, for which the reader then chose one."""
        values = self.basis.settings.get("values") or {}
        is_unstated = values.get("DENSITY") == 0 and values.get("PARCEL_VOLUME") == 0
        return is_unstated and self.has_volume and not any(village.density for village in self.problem.villages)

    def use_of(self, station: Station) -> float | None:
        """The per cent of its capacity that its busiest day takes."""
        load = max(day[station.id].load for day in self.evaluation.station_days)
        return 100 * load / station.capacity if station.capacity else None

    @cached_property
    def days_a_year(self) -> float:
        """The problem's own, where it states them or its capital charges rest on them."""
        own = self.problem.settings.days_a_year
        if own != Settings.days_a_year or has_investments(self.problem):
            return own if own % 1 else int(own)
        return self.basis.days_a_year or usual_year(self.days)

    @property
    def doubts(self) -> list[str]:
        """Why none of its figures can be trusted, if that is so."""
        if self.geography.roads is None or not self.geography.roads.is_misjoined:
            return []
        return [
            tr(
                "Plan this again: release 1.0 made it on a computer where it measured roads wrongly, "
                "so its distances, times and costs cannot be trusted."
            )
        ]
