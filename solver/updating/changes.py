"""What an update changes for each driver and each village, as tables and in a few sentences.

A time counts as changed from 10 minutes on. A vehicle also needs a new sheet if the km or minutes between two of its
stops change, as on a detour. Where villages are no longer served, their share of the old cost is taken out, so that
lost freight does not pass for a saving.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from ..language import amount, bracketed, listed, sentences, tr
from ..model.figures import SAME_COST
from ..text.days import day_names
from ..text.summary import money
from ..text.tabular import Cell, Table, rough
from .recognition import GONE, plain_name
from .standing import TRUCK, VAN, Driver, Standing

NOTICED_MINUTES = 10  # a time that moves by less is no change
SAME_LEG_KM, SAME_LEG_MINUTES = 0.02, 0.5  # a leg that changes by less runs as it did
FEW = 5  # so many villages that are no longer served are named in the summary
TRUSTED_SAVING = 0.01  # of the cost; two searches differ by as much
ALL = 10_000  # names in a cell


class Service(NamedTuple):
    """How a village is served. `arrivals` has the minute of each day's first call, where that is known."""

    station: str
    days: tuple[int, ...]
    vans: frozenset[tuple[int, tuple[str, str | None, int]]]  # each with its day
    by: str  # its vans, line or carrier, in words
    arrivals: dict[int, float]


@dataclass(frozen=True)
class Changes:
    """Both standings have the same ids. `moved` has the km by which villages lie elsewhere now."""

    before: Standing
    now: Standing
    moved: Mapping[str, float] = field(default_factory=dict)

    @cached_property
    def _services(self) -> tuple[dict[str, Service], dict[str, Service]]:
        return _services(self.before), _services(self.now)

    @cached_property
    def common(self) -> list[str]:
        """The villages that both plans serve."""
        before, now = self._services
        return [village for village in now if village in before]

    @cached_property
    def kept(self) -> list[str]:
        """The villages that keep their station, days and van, or their line or carrier."""
        before, now = self._services
        rides = self.before.rides.get, self.now.rides.get
        return [v for v in self.common if before[v][:3] == now[v][:3] and rides[0](v) == rides[1](v)]

    @cached_property
    def retimed(self) -> dict[str, float]:
        """Those of the `kept` villages that are reached at another time, each with the most minutes on any day."""
        before, now = self._services
        shifts = {
            v: max(
                (abs(minute - now[v].arrivals.get(day, minute)) for day, minute in before[v].arrivals.items()),
                default=0,
            )
            for v in self.kept
        }
        return {village: minutes for village, minutes in shifts.items() if minutes >= NOTICED_MINUTES}

    @cached_property
    def new(self) -> list[str]:
        """The villages that are served now, and were not."""
        return [village for village in self._services[1] if village not in self._services[0]]

    @cached_property
    def gone(self) -> list[str]:
        """The villages that were served, and that the list no longer has."""
        return [village for village in self._services[0] if village not in self.now.names["villages"]]

    @cached_property
    def unserved(self) -> list[str]:
        """The villages that were served, and that the plan now leaves out."""
        before, now = self._services
        return [village for village in before if village in self.now.names["villages"] and village not in now]

    @cached_property
    def renamed(self) -> dict[str, set[str]]:
        """By part, the places that have another name."""
        return {
            part: {p for p, name in own.items() if plain_name(self.before.names[part].get(p, name)) != plain_name(name)}
            for part, own in self.now.names.items()
        }

    @cached_property
    def _drivers(self) -> list[tuple[Driver | None, Driver | None]]:
        before, now = ({driver.key: driver for driver in each.drivers} for each in (self.before, self.now))
        order = sorted(before | now, key=lambda key: (key[0], key[1] or "", key[2]))
        return [(before.get(key), now.get(key)) for key in order]

    @cached_property
    def hired(self) -> list[str]:
        """The labels of the vehicles beyond the adopted fleet."""
        return [new.label for old, new in self._drivers if new and not old]

    @cached_property
    def withdrawn(self) -> list[str]:
        """The labels of the vehicles that are no longer needed."""
        return [old.label for old, new in self._drivers if old and not new]

    @cached_property
    def reprinted(self) -> list[str]:
        """The labels of the vehicles whose sheets have other stops, days, roads or times, and of the new ones."""
        return [new.label for old, new in self._drivers if new and (not old or self._what_changed(old, new))]

    def _what_changed(self, old: Driver, new: Driver) -> list[str]:
        homes, stops = ("cdcs", "stations") if new.kind == TRUCK else ("stations", "villages")
        rounds = [[(trip.day, trip.stops) for trip in each.trips] for each in (old, new)]
        pairs = [pair for one, other in zip(old.trips, new.trips) for pair in zip(one.minutes, other.minutes)]
        is_renamed = new.home in self.renamed[homes] or not self.renamed[stops].isdisjoint(new.stops)
        moved, before = self.moved.keys() if new.kind == VAN else set(), old.legs if old.home == new.home else {}
        legs = [(before[ends], leg) for ends, leg in new.legs.items() if ends in before and moved.isdisjoint(ends)]
        is_diverted = any(abs(a[0] - b[0]) >= SAME_LEG_KM for a, b in legs)
        is_retimed = rounds[0] == rounds[1] and any(abs(a - b) >= NOTICED_MINUTES for a, b in pairs)
        is_retimed |= not is_diverted and any(abs(a[1] - b[1]) >= SAME_LEG_MINUTES for a, b in legs)
        found = {
            tr("home"): old.home != new.home,
            tr("stops"): set(old.stops) != set(new.stops),
            tr("days or order"): rounds[0] != rounds[1] and set(old.stops) == set(new.stops),
            tr("takes other roads"): is_diverted,
            tr("times"): is_retimed,
            tr("names or positions"): is_renamed or not moved.isdisjoint(new.stops),
        }
        return [text for text, is_so in found.items() if is_so]

    @cached_property
    def _labels(self) -> dict[str, dict[str, str]]:
        """By part. A place whose namesake has gone keeps the name that told the two apart."""
        found = {}
        for part, own in self.now.names.items():
            was, before, now = self.before.names[part], self.before.labels.get(part, {}), self.now.labels.get(part, {})
            found[part] = was | before | own | now
            found[part] |= {p: before[p] for p in before if p in own and was[p] == own[p] == found[part][p]}
        return found

    @cached_property
    def _namesakes(self) -> dict[str, Counter[str]]:
        return {part: Counter(own.values()) for part, own in self._labels.items()}

    def name(self, part: str, place: str) -> str:
        """As on the sheets, and with its code only where nothing else tells it from another of its kind."""
        name, code = self._labels[part].get(place), place.removeprefix(GONE)
        if name and self._namesakes[part][name] == 1:
            return name
        return code if not name or code.startswith(name) else bracketed(name, code)

    def _names(self, part: str, places: Iterable[str], most: int = 12) -> str:
        return listed((self.name(part, place) for place in places), most)

    @cached_property
    def tables(self) -> tuple[Table, Table]:
        return self.driver_table(), self.village_table()

    def driver_table(self) -> Table:
        """A row for every vehicle of either plan."""
        return Table.of(tr("Changes for drivers"), [self._driver_row(old, new) for old, new in self._drivers])

    def _driver_row(self, old: Driver | None, new: Driver | None) -> dict[str, Cell]:
        pairs = [(own, each) for own, each in ((old, self.before), (new, self.now)) if own]
        last = pairs[-1][0]
        homes, stops = ("cdcs", "stations") if last.kind == TRUCK else ("stations", "villages")
        had, has = old.stops if old else [], new.stops if new else []
        if old and new:
            change = listed(self._what_changed(old, new)) or tr("unchanged")
        else:
            change = tr("new") if new else tr("no longer needed")
        row: dict[str, Cell] = {
            tr("Vehicle"): last.label,
            tr("Change"): change,
            tr("Based at"): _from_to(self.name(homes, own.home) for own, _ in pairs),
            tr("Gains"): self._names(stops, (stop for stop in has if stop not in had), ALL),
            tr("Loses"): self._names(stops, (stop for stop in had if stop not in has), ALL),
        }
        if max(self.before.days, self.now.days) > 1:
            row[tr("Days")] = _from_to(day_names([t.day for t in own.trips], each.days) for own, each in pairs)
        if self.before.cost is not None:
            row[tr("First start")] = _from_to(_clock(min(t.minutes[0] for t in own.trips)) for own, _ in pairs)
            row[tr("Last end")] = _from_to(_clock(max(t.minutes[-1] for t in own.trips)) for own, _ in pairs)
            row[tr("km a day before")] = rough(sum(t.km for t in old.trips) / self.before.days if old else None)
            row[tr("km a day now")] = rough(sum(t.km for t in new.trips) / self.now.days if new else None)
        return row

    def village_table(self) -> Table:
        """A row for each village for which something changes. Those that are no longer served come first."""
        rows = (self._village_row(village) for village in (*self.unserved, *self.new, *self.gone, *self.common))
        table = Table.of(tr("Changes for villages"), list(rows))
        return Table(table.title, table.header, [row for row in table.rows if row[1]])

    def _village_row(self, village: str) -> dict[str, Cell]:
        old, new = (each.get(village) for each in self._services)
        pairs = [(own, each) for own, each in ((old, self.before), (new, self.now)) if own]
        minutes = [min(own.arrivals.values(), default=None) for own, _ in pairs]
        if old and new and (days := sorted(old.arrivals.keys() & new.arrivals.keys())):
            day = max(days, key=lambda day: abs(old.arrivals[day] - new.arrivals[day]))
            minutes = [old.arrivals[day], new.arrivals[day]]
        row: dict[str, Cell] = {
            tr("Village"): self.name("villages", village),
            tr("Change"): listed(self._what_it_notices(village, old, new, minutes)),
            tr("Station"): _from_to(self.name("stations", own.station) for own, _ in pairs),
            tr("Served by"): _from_to(own.by for own, _ in pairs),
        }
        if max(self.before.days, self.now.days) > 1:
            row[tr("Days")] = _from_to(own.days and day_names(own.days, each.days) for own, each in pairs)
        if self.before.cost is not None:
            row[tr("Arrival")] = _from_to("" if minute is None else _clock(minute) for minute in minutes)
        return row

    def _what_it_notices(
        self, village: str, old: Service | None, new: Service | None, minutes: list[float | None]
    ) -> Iterator[str]:
        if not new:
            yield tr("no longer served") if village in self.now.names["villages"] else tr("gone from the list")
        elif not old:
            yield tr("served again") if village in self.before.names["villages"] and self.before.kg else tr("new")
        else:
            shared = set(old.days) & set(new.days)
            vans = [{van for day, van in own.vans if day in shared or not shared} for own in (old, new)]
            is_swapped = old.days == new.days and old.vans != new.vans
            found = {
                tr("station"): old.station != new.station,
                tr("days"): old.days != new.days,
                tr("vehicle"): vans[0] != vans[1] or is_swapped or (not (old.vans and new.vans) and old.by != new.by),
                tr("time"): None not in minutes and abs((minutes[0] or 0) - (minutes[1] or 0)) >= NOTICED_MINUTES,
            }
            yield from (text for text, is_so in found.items() if is_so)
        if village in self.renamed["villages"]:
            yield tr("was called {name}", name=self.before.names["villages"][village] or "—")
        if village in self.moved:
            yield tr("lies {km} km from where it was", km=f"{self.moved[village]:.1f}")

    def summary(self, name: str) -> str:
        """What stays, and what it costs against the adopted plan, which the planner calls `name`."""
        stays = tr(
            "{kept} of {villages} villages keep their station, days and van, and {changed} of {vehicles} vehicles "
            "need new sheets.",
            kept=amount(len(self.kept)),
            villages=amount(len(self.common)),
            changed=amount(len(self.reprinted)),
            vehicles=amount(len(self.now.drivers)),
        )
        hired = tr("To be hired beyond the adopted fleet: {names}.", names=listed(self.hired))
        return sentences([stays, *self._on_times(), *self._on_cost(name), *([hired] if self.hired else [])])

    def _on_times(self) -> Iterator[str]:
        if self.retimed:
            yield tr(
                "The time of arrival changes for {count} of those villages, by up to {minutes} minutes.",
                count=amount(len(self.retimed)),
                minutes=round(max(self.retimed.values())),
            )

    def _on_unserved(self, is_summary: bool) -> Iterator[str]:
        """A few are named in the summary, and more among the details."""
        if self.unserved and is_summary == (len(self.unserved) <= FEW):
            yield tr("No longer served: {names}.", names=self._names("villages", self.unserved))

    def _on_cost(self, name: str) -> Iterator[str]:
        if self.before.cost is None or self.now.cost is None:
            yield from self._on_unserved(is_summary=True)
            return
        gap = self.now.cost - self.before.cost
        if abs(gap) < SAME_COST:
            yield tr("It costs the same as “{name}”.", name=name)
        elif gap > 0:
            yield tr("It costs ¥{gap} a day more than “{name}”.", name=name, gap=money(gap))
        else:
            yield tr("It costs ¥{gap} a day less than “{name}”.", name=name, gap=money(-gap))
        if self.unserved:
            share = sum(self.before.shares.get(village, 0.0) for village in self.unserved)
            values = {
                "count": amount(len(self.unserved)),
                "kg": amount(round(sum(self.before.kg.get(village, 0.0) for village in self.unserved))),
                "share": money(share),
            }
            yield tr(
                "But some villages are no longer served: {count}, with {kg} kg a day and ¥{share} of the old cost.",
                **values,
            )
            yield from self._on_unserved(is_summary=True)
            if gap + share >= 0:
                yield tr("Serving the others costs ¥{gap} a day more than it did.", gap=money(gap + share))
            else:
                yield tr("Serving the others costs ¥{gap} a day less than it did.", gap=money(-gap - share))

    def details(self) -> Iterator[str]:
        """A sentence for each other kind of change that there is."""
        yield from self._on_unserved(is_summary=False)
        if self.withdrawn:
            yield tr("No longer needed: {names}.", names=listed(self.withdrawn))
        if names := self._names("stations", (s for s in self.now.stations if s not in self.before.stations)):
            yield tr("Stations that open: {names}.", names=names)
        if names := self._names("stations", (s for s in self.before.stations if s not in self.now.stations)):
            yield tr("Stations that close: {names}.", names=names)
        if self.new or self.gone:
            yield tr(
                "New villages: {added}. No longer planned: {dropped}.", added=len(self.new), dropped=len(self.gone)
            )
        for part in ("stations", "villages"):
            was, own = self.before.names[part], self.now.names[part]
            if names := listed(f"{was[p] or '—'} → {own[p] or '—'}" for p in own if p in self.renamed[part]):
                yield tr("These were taken to be the same places under other names: {names}.", names=names)
        if names := self._names("villages", self.moved):
            yield tr("These villages lie elsewhere than they did: {names}.", names=names)
        before, now = sum(self.before.kg.values()), sum(self.now.kg.values())
        if before and abs(now / before - 1) >= 0.0005:
            yield tr("The freight that is carried changes by {pct} %.", pct=f"{100 * (now / before - 1):+.1f}")


def describe_fresh(cost: float, fresh_cost: float) -> str:
    """What a plan would save that was made with no regard for changes."""
    saving, caution = cost - fresh_cost, tr("That search was short, and a full run may save more.")
    if saving < SAME_COST:
        return sentences([tr("No cheaper fresh plan was found."), caution])
    values = {"saving": money(saving), "pct": f"{100 * saving / cost:.1f}"}
    if saving < TRUSTED_SAVING * cost:
        text = tr("A fresh plan would save ¥{saving} a day ({pct} %), which is too little to trust.", **values)
    else:
        text = tr("A fresh plan would save ¥{saving} a day ({pct} %).", **values)
    return sentences([text, caution])


def _services(standing: Standing) -> dict[str, Service]:
    calls = defaultdict[str, list[tuple[int, Driver, "float | None"]]](list)
    for driver in (driver for driver in standing.drivers if driver.kind == VAN):
        for trip in driver.trips:
            for place, stop in enumerate(trip.stops, 1):
                calls[stop].append((trip.day, driver, trip.minutes[place] if trip.minutes else None))
    found = {
        village: Service(
            own[0][1].home,
            tuple(sorted({day for day, _, _ in own})),
            frozenset((day, driver.key) for day, driver, _ in own),
            listed(dict.fromkeys(driver.label for _, driver, _ in sorted(own, key=lambda call: call[0]))),
            dict(sorted(((day, minute) for day, _, minute in own if minute is not None), reverse=True)),
        )
        for village, own in calls.items()
    }
    return found | {v: Service("", (), frozenset(), line or tr("Carrier"), {}) for v, line in standing.rides.items()}


def _from_to(values: Iterable[object]) -> str:
    """Such as "Mon → Tue", or the one value where both are alike."""
    return " → ".join(dict.fromkeys(str(value or "—") for value in values))


def _clock(minute: float) -> str:
    return f"{round(minute) // 60:02}:{round(minute) % 60:02}"
