"""What each candidate site is worth: the cost of doing without an open one, or of using one that stays closed."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from ...language import amount, bracketed, listed, sentences, tr, with_and
from ...model.plan import Plan
from ...model.problem import CANDIDATE, EXCLUDED, REQUIRED, Place, Problem
from ...text.summary import large_money
from ...text.tabular import Cell, Table
from ..drawing import BLUE, GREY, ORANGE, county_map, label_places, legend_above, short_names
from ..effort import Effort
from ..kind import DESIGN, Searching
from ..precision import describe_absence, describe_margin, describe_other_routes, describe_other_stations, margin_of
from ..study import STOPPED, Case, Study
from ..terms import budget_terms
from ..weighing.site_pool import SitePool, with_status

NAMED = 3  # sites in one sentence


class Sites(Searching):
    name = "sites"
    purpose = DESIGN
    case_keys = ("station",)
    draws_map = True

    def __init__(self) -> None:
        self.title = tr("Why this site, and not that one?")
        self.subject = tr("What each site is worth")
        self.help = tr(
            "Plans again without each open station, and with each candidate that stays closed, and shows how much "
            "more that costs."
        )
        self.terms = budget_terms(90.0)

    def run(self, study: Study, problem: Problem, plan: Plan, effort: Effort) -> Study:
        pool = SitePool(problem, plan, effort)
        if pool.sites():
            pool.search()
        first = Case.of(0, problem, pool.first.plan, with_risk=False, own={"station": None})
        others = [pool.case(station, number) for number, station in enumerate(pool.sites(), 1)]
        worth = {case.own["station"]: max(case.cost - first.cost, 0.0) if case.plan else None for case in others}
        figures = {
            "worth": worth,
            "margin": margin_of([first, *others], effort, pool.last_gain),
            "days_a_year": problem.settings.days_a_year,
            "unstudied": sum(station.status == CANDIDATE for station in problem.stations) - len(others),
        }
        return replace(study, cases=(first, *others), figures=figures)

    def with_townships(self, study: Study, townships: Mapping[str, str]) -> Study:
        """A site that stands at a village is in that village's township."""
        at = {(v.x, v.y): townships[v.id] for v in study.places["villages"] if v.id in townships}
        own = {site.id: at[site.x, site.y] for site in study.places["stations"] if (site.x, site.y) in at}
        return replace(study, figures={**study.figures, "townships": own})

    def problem_of(self, problem: Problem, study: Study, case: Case) -> Problem:
        station = case.own["station"]
        return with_status(problem, station, EXCLUDED if _is_open(study, station) else REQUIRED)

    def name_of(self, study: Study, case: Case) -> str:
        if (station := case.own["station"]) is None:
            return tr("the cheapest plan")
        name = _names(study)[station]
        return tr("without {name}", name=name) if _is_open(study, station) else tr("with {name}", name=name)

    def answer(self, study: Study) -> str:
        if not (sites := _sites(study)):
            return tr("Every station is required or excluded, so there is no candidate site to weigh.")
        known = [site for site in sites if site.yearly is not None or not study.terms.get(STOPPED)]
        opened, closed = ([site for site in known if site.is_open is is_open] for is_open in (True, False))
        margin = large_money(study.figures["margin"] * study.figures["days_a_year"])
        texts = [
            describe_other_stations(study),
            _describe_open(opened, margin),
            _describe_closed(closed, margin),
            _describe_losers(closed),
        ]
        if len(known) < len(sites):
            texts.append(tr("Sites without a figure yet: {count}.", count=len(sites) - len(known)))
        return sentences(texts)

    def own_remarks(self, study: Study) -> Iterator[str]:
        yield from describe_other_routes(study)
        yield describe_margin(study)
        if count := study.figures["unstudied"]:
            yield tr("Less promising candidates that were not studied: {count}.", count=amount(count))

    def table_cases(self, study: Study) -> list[Case]:
        return [study.cases[0], *(site.case for site in _sites(study))]

    def table(self, study: Study) -> Table:
        first = study.cases[0]
        header = [tr("Case"), tr("Cost a day"), tr("Extra a day"), tr("Extra a year"), tr("Note"), tr("Open stations")]
        rows: list[list[Cell]] = [[self.name_of(study, first), first.cost, None, None, None, _open_names(study, first)]]
        for site in _sites(study):
            case, worth = site.case, study.figures["worth"][site.place.id]
            cost = case.cost if case.has_plan else None
            rows.append([self.name_of(study, case), cost, worth, site.yearly, site.note, _open_names(study, case)])
        return Table(self.title, header, rows)

    def paper_table(self, study: Study) -> Table:
        """With a year's money as the paper writes it, and the stations as changes to the first case."""
        header = [tr("Case"), tr("More, ¥ a year"), tr("Note"), tr("Also opens"), tr("Also closes")]
        names, rows = _names(study), list[list[Cell]]()
        for site in _sites(study):
            if site.yearly is None:
                rows.append([self.name_of(study, site.case), None, site.note, None, None])
                continue
            before, after = ({*_stations(case)} - {site.place.id} for case in (study.cases[0], site.case))
            changes = (
                listed(sorted(map(names.__getitem__, ids)), NAMED) or None for ids in (after - before, before - after)
            )
            rows.append([self.name_of(study, site.case), large_money(site.yearly), site.note, *changes])
        return Table(self.title, header, rows)

    def money_headings(self) -> Sequence[str]:
        return tr("Cost a day"), tr("Extra a day"), tr("Extra a year")

    def money_unit(self) -> str:
        return tr("Each case is set against the cheapest plan found.")

    def draw(self, study: Study, axes: Any) -> None:
        """A site's area grows with its worth. Filled ones are open."""
        county_map(axes, study)
        sites = _sites(study)
        most = max((site.yearly or 0 for site in sites), default=0) or 1
        for site in sites:
            size = 5 + 9 * math.sqrt(site.yearly / most) if site.yearly is not None else 9 if site.is_open else 5
            colour = GREY if site.is_close else BLUE if site.is_open else ORANGE
            shape = "x" if site.yearly is None and not site.is_open else "o"
            axes.plot(site.place.x, site.place.y, shape, markersize=size, zorder=3, **_look(colour, site.is_open))
        fixed = [p for p in study.places["stations"] if _is_open(study, p.id) and p.id not in study.figures["worth"]]
        if fixed:
            axes.plot([p.x for p in fixed], [p.y for p in fixed], "s", color=BLUE, markersize=5, label=tr("Required"))
        axes.plot([], [], "o", label=tr("Open: cost of closing it"), **_look(BLUE, True))
        axes.plot([], [], "o", label=tr("Closed: cost of using it"), **_look(ORANGE, False))
        if any(site.is_close for site in sites):
            axes.plot([], [], "o", label=tr("Grey: too close to call"), **_look(GREY, False))
        axes.text(1, 0, tr("More, ¥ a year"), transform=axes.transAxes, ha="right", color=GREY, fontsize=7)
        legend_above(axes)
        names = short_names(study.places["stations"])
        label_places(axes, [(site.place, f"{names[site.place.id]}\n{_figure(site)}") for site in sites])


class _Site(NamedTuple):
    place: Place
    name: str
    case: Case
    is_open: bool
    yearly: float | None  # its worth
    is_close: bool  # that is within the margin, as both are shown
    note: str | None


def _sites(study: Study) -> list[_Site]:
    """The open ones from the most valuable down, and then the closed ones from the nearest miss on."""
    places, names = {place.id: place for place in study.places["stations"]}, _names(study)
    margin, sites = study.figures["margin"] * study.figures["days_a_year"], []
    for case in study.cases[1:]:
        station = case.own["station"]
        worth = study.figures["worth"][station]
        yearly = None if worth is None else worth * study.figures["days_a_year"]
        is_close = yearly is not None and (yearly < margin or large_money(yearly) == large_money(margin))
        note = describe_absence(study) if worth is None else tr("too close to call") if is_close else None
        sites.append(_Site(places[station], names[station], case, _is_open(study, station), yearly, is_close, note))

    def order(site: _Site) -> tuple[bool, float]:
        yearly = math.inf if site.yearly is None else site.yearly
        return not site.is_open, -yearly if site.is_open else yearly

    return sorted(sites, key=order)


def _names(study: Study) -> dict[str, str]:
    """By id, each site's name with its township. Where that is not known the id stands in, which often is one."""
    short, townships = short_names(study.places["stations"]), study.figures.get("townships", {})
    names = {place.id: place.label for place in study.places["stations"]}
    for station, township in townships.items():
        names[station] = short[station] if township in short[station] else bracketed(short[station], township)
    return names


def _stations(case: Case) -> Sequence[str]:
    return case.plan.stations if case.plan else ()


def _is_open(study: Study, station: str | None) -> bool:
    return station in _stations(study.cases[0])


def _open_names(study: Study, case: Case) -> str | None:
    names = _names(study)
    return tr(", ").join(names[station] for station in _stations(case)) or None


def _describe_open(sites: list[_Site], margin: str) -> str:
    if not sites:
        return ""
    close, best = [site.name for site in sites if site.is_close], sites[0]
    if len(close) == len(sites):
        return tr(
            "Doing without {names} would cost under ¥{yearly} a year more, which is too close to call.",
            names=_either(close),
            yearly=margin,
        )
    if best.yearly is None:
        needed = [site.name for site in sites if site.yearly is None]
        return tr("No plan was found that does without {names}.", names=_either(needed))
    values = {"name": best.name, "yearly": large_money(best.yearly)}
    if len(sites) == 1:
        return tr("Doing without {name} would cost ¥{yearly} a year more.", **values)
    if close:
        return tr(
            "Doing without {name} would cost ¥{yearly} a year more, while doing without {names} is too close to call.",
            names=_either(close),
            **values,
        )
    return tr(
        "Doing without {name} would cost ¥{yearly} a year more, and without any other open candidate at least "
        "¥{yearly_least} more.",
        yearly_least=large_money(sites[-1].yearly or 0),
        **values,
    )


def _describe_closed(sites: list[_Site], margin: str) -> str:
    if not sites:
        return ""
    if close := [site.name for site in sites if site.is_close]:
        return tr(
            "Of the closed sites, using {names} would cost under ¥{yearly} a year more, which is too close to call.",
            names=_either(close),
            yearly=margin,
        )
    if sites[0].yearly is None:
        return tr("No plan was found that uses any of the closed sites.")
    values = {"name": sites[0].name, "yearly": large_money(sites[0].yearly)}
    return tr("Of the closed sites {name} comes nearest, and using it would cost ¥{yearly} a year more.", **values)


def _describe_losers(sites: list[_Site]) -> str:
    """The closed sites that clearly lose, but for the nearest if `_describe_closed` has named it."""
    losers = [(site.name, site.yearly) for site in sites[1:] if site.yearly is not None and not site.is_close]
    if not losers:
        return ""
    names = [tr("{name} by ¥{yearly}", name=name, yearly=large_money(yearly)) for name, yearly in losers]
    return tr("Clearly dearer a year: {names}.", names=listed(names, NAMED))


def _either(names: list[str]) -> str:
    named = with_and(names) if len(names) <= NAMED + 1 else listed(names, NAMED)
    return named if len(names) == 1 else tr("any one of {names}", names=named)


def _figure(site: _Site) -> str:
    return site.note or "" if site.yearly is None else "+" + large_money(site.yearly)


def _look(colour: str, is_filled: bool) -> dict[str, Any]:
    return {"color": colour, "markerfacecolor": colour if is_filled else "white", "markeredgewidth": 1.3}
