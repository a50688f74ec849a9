"""What the documents say of the plan in tests/service_plan.py, and of plans that lean on lines and carriers."""

from dataclasses import replace

import pytest
from documents import lines_of, sections_of, words_of
from service_plan import BUS, HIRED, MINI, PLAN, PROBLEM, all_by_line, result_of

from rural_logistics.layers.results.basis import Basis, LeftOut
from rural_logistics.layers.results.caveats import caveats, decisive
from rural_logistics.layers.results.timetables import timetables_of
from rural_logistics.layers.results.verdict import comparisons, money_lines, scorecard_lines
from rural_logistics.report.content import result_tables
from rural_logistics.report.content.assumptions import assumptions
from rural_logistics.report.content.particulars import PAPER
from rural_logistics.report.layout.blocks import HEIGHT_MM
from rural_logistics.report.layout.pagination import paginate
from rural_logistics.runtime import translation
from rural_logistics.solver import Firm, Plan, Settings, TruckRoute, TruckStop, VanRoute, Village
from rural_logistics.solver.model.keys import keys
from rural_logistics.solver.model.plan import TODAY, Run
from rural_logistics.solver.model.weeks import repeated
from rural_logistics.solver.studies.catalogue import study_table
from rural_logistics.solver.text.outcome import summary_lines
from rural_logistics.workflows.studying import compared

pytestmark = pytest.mark.usefixtures("qgis_app")


@pytest.fixture(scope="module")
def chapters(qgis_app):
    return {section.title: lines_of(section)[1:] for section in sections_of(result_of())}


def as_today(result):
    return replace(result, plan=replace(result.plan, run=Run(TODAY, 0, 1, 1, 1.0, "time", compiled=True))).baseline


def test_the_first_page_parts_what_is_spent_once_from_what_is_spent_each_year(chapters):
    page = chapters["What is asked for"]
    assert (page[0], page[2]) == ("Spent once | ¥390,000", "Cost a year, capital included | ¥328,200")
    assert page[-1].endswith("Not given, and so left out: buying some vehicles (Trucks, hired).")
    assert "Bus and post lines serve 2. That makes 1,500 visits a year." in chapters["What it buys"][-2]
    assert chapters["What it costs each year"][0] == (
        "Building and buying take ¥390,000 once, and running takes ¥280,200 a year. The cost holds both: the "
        "investment as capital charges of ¥48,000 a year, at a discount rate of 0 %."
    )
    assert chapters["What is spent once"][1:5] == [
        "Seat | County centre | 1 | 10 | 300,000 | 30,000",
        "Market | Station | 1 | 5 | 60,000 | 12,000",
        "mini | Van | 1 | 5 | 30,000 | 6,000",
        "Total |  |  |  | 390,000 | 48,000",
    ]


def test_no_charge_is_shown_as_rent_and_every_list_sums_to_the_cost(chapters):
    assert [line.split(" | ")[:3:2] for line in chapters["What it costs each year"][2:-1]] == [
        ["Rent", "120.00"],
        ["Truck cost", "420.00"],
        ["Van cost", "200.00"],
        ["Bus and post lines", "23.00"],
        ["Overhead", "50.00"],
        ["Sorting and fees", "121.00"],
        ["Capital charges", "160.00"],
        ["Total cost", "1,094.00"],
    ]
    assert chapters["The stations"][1:] == [
        "Market | 3 | 2 | 0 | 1,090 | 08:00 | 30,000",
        "Ridge | 1 | 0 | 1 | 40 |  | 6,000",
        "Total | 4 | 2 | 1 | 1,130 |  | 36,000",
        "Freight, and money by the parcel or the weight, count deliveries and pickups together; pickups are 4.96 %. "
        "Villages that need no station, since a line or a carrier serves them: 1.",
    ]
    idle = replace(all_by_line(), plan=replace(all_by_line().plan, stations=("R",)))
    for result in (result_of(), all_by_line(), idle):
        *rows, total = result_tables.stated_routes(result).rows
        assert [sum(row[column] for row in rows) for column in (-2, -1)] == pytest.approx(total[-2:])


def test_a_comparison_has_every_part_of_the_cost():
    study = compared("vans", result_of(), "bus", all_by_line())
    rows = {row[0]: row[1] for row in study_table(study).rows}
    parts = [
        f"{label}, with capital charges"
        for label in ("Rent", "Vehicle cost", "Overhead, sorting and any county centre's building")
    ]
    assert [rows[label] for label in (*parts, "Bus and post lines", "Cost")] == pytest.approx([160, 640, 271, 23, 1094])
    assert (study.base.idle, study.notes[0].startswith("bus: No limit is set")) == ((), True)


def test_the_lines_have_their_loads_and_villages(chapters):
    lines = chapters["Bus and post lines"]
    assert lines[2:4] == [
        f"{BUS} | Seat | 1 | 60 | 100 | 0.60 | 0.80 | volume | 5,400",
        "Post | Ridge | 1 | 40 | no limit | 0.40 | no limit |  | 1,500",
    ]
    assert chapters["Annex 1: The villages"][2:] == [
        "Market | 3 | Ash, Birch, Dale",
        f"By line {BUS} | 1 | Elm",
        "By line Post (Ridge) | 1 | Fell",
    ]
    assert chapters["Vehicles and their day"][1] == (
        "A day's deliveries take 11.5 m³. Volume binds before weight on 2 of 3 van trips, 1 of 1 truck trips and "
        "1 of 2 bus and post lines. No load space was given for: Post."
    )


@pytest.mark.parametrize("litres", [0, 10])
def test_m3_that_only_stand_for_parcels_say_so(litres):
    result = result_of(parcel_kg=1, basis=Basis(settings={"values": {"DENSITY": 0, "PARCEL_VOLUME": litres}}))
    scale = "take 11.5 m³. Room was given in parcels, so these m³ are only a scale, of 10 litres a parcel."
    assert (scale in words_of(result, PAPER)) == (not litres)


def test_a_drivers_sheet_has_times_of_day_lunch_and_one_stop_for_parts_in_a_row(chapters):
    sheet = chapters["mini 1"]
    assert sheet[0] == "Trip 1 (V1): Leave Market at 08:00 with 600 kg; back at 09:10 after 10 km."
    assert [row.split(" | ")[1:5] for row in sheet[4:-1]] == [
        ["1", "Ash (parts 1, 2 of 3)", "08:10", ""],
        ["", "Lunch", "08:30–09:00", ""],
        ["2", "Ash (part 3 of 3)", "09:40", ""],
        ["3", "Birch", "10:00", "09:20–10:20"],
    ]
    assert chapters["hired 1"][0] == "Leave Market at 08:00 with 50 kg; the day ends in Dale at 08:30 after 10 km."
    assert not any("unch" in line for line in (*chapters["hired 1"], *chapters["Truck T1"]))
    assert chapters["Truck T1"][1] == "The truck stays 10 minutes at each stop."


def test_a_week_counts_a_split_village_once_and_names_market_days():
    villages = tuple(replace(v, on_days=(0, 1)) if v.id == "D" else v for v in PROBLEM.villages)
    problem = replace(PROBLEM, villages=villages, settings=replace(PROBLEM.settings, days=2))
    result = result_of(problem, repeated(PLAN, 1, 2))
    assert timetables_of(result)["D"] == "Daily, about 08:20 (set days)"
    assert [day["S"].villages for day in result.evaluation.station_days] == [3, 3]
    assert "A van calls at 3 on every working day. It calls at 1 only on set days." in words_of(result, PAPER)


def test_partial_people_and_emissions_say_so_and_are_not_set_against_today():
    result = result_of(basis=Basis(today=as_today(result_of())))
    assert scorecard_lines(result) == [
        "People served: at least 1,234; none were given for 1 of 5 villages.",
        "The vehicles emit 10.8 t of CO₂ a year. That is only a part: no rate was given for hired. "
        "What lines and carriers emit is not counted. It cannot be compared with today's.",
    ]


@pytest.mark.parametrize(("rate", "ending"), [(1, "Today's vehicles emit 13.8 t."), (2, "compared with today's.")])
def test_whole_ones_are_set_against_a_today_with_the_same_rates(rate, ending):
    def with_rate(co2):
        vans = replace(PROBLEM.vans, types=(PROBLEM.vans.types[0], replace(HIRED, co2_per_km=co2)))
        return result_of(replace(PROBLEM, vans=vans, villages=tuple(replace(v, people=7) for v in PROBLEM.villages)))

    people, co2 = scorecard_lines(replace(with_rate(1), basis=Basis(today=as_today(with_rate(rate)))))
    assert (people, co2.endswith(ending)) == ("People served: 35. Today's network serves 35.", True)


def test_a_saving_in_todays_capital_charges_is_told_from_one_in_running():
    today = as_today(result_of())
    today = today._replace(figures=today.figures._replace(cost=1094 + 30), capital=160 + 40)
    saving, basis = comparisons(result_of(basis=Basis(today=today)))
    assert saving.startswith("It saves ¥30.00 a day")
    assert basis.endswith("as if all were new. In running alone, the plan costs ¥3,000 a year more.")


def test_a_line_without_a_limit_stands_beside_the_verdict_however_many_doubts_there_are():
    doubts = {f"Doubt {number}.": 0.9 for number in range(5)}
    result = replace(all_by_line(), notes=tuple(doubts), parcel_kg=2, basis=Basis(weights=doubts))
    warning = "No limit is set for bus and post lines (Bus), which take 605 parcels a day, 100 % of the freight."
    proviso = "That assumes room for 100 % of the freight where no limit is set."
    assert decisive(result)[0].text.startswith(warning)
    assert money_lines(result)[0] == f"No subsidy is needed: without one the profit is ¥818.00 a day. {proviso}"
    assert f"No subsidy is needed: the profit is ¥245,400 a year. {proviso}" in words_of(result)
    assert lines_of(next(each for each in sections_of(result) if each.title == "The subsidy"))[-1].startswith(warning)
    assert any("which take 1,210 kg" in line for line in summary_lines(result.problem, result.plan, result.evaluation))


def test_carriers_get_that_caveat_from_a_tenth_of_the_freight_and_a_line_with_a_limit_never():
    def is_warned(result):
        return any(caveat.text.startswith("No limit is set") for caveat in decisive(result))

    def with_carrier(kg):
        villages = (
            replace(PROBLEM.villages[2], delivery=90),
            replace(PROBLEM.villages[4], delivery=kg, carrier_cost=1),
        )
        yard = replace(PROBLEM.stations[0], yard_of="C")
        plan = Plan(("S",), (), (VanRoute("S", ("D",), type="hired"),), by_carrier=("F",))
        return result_of(replace(PROBLEM, stations=(yard,), villages=villages, lines=()), plan)

    assert [is_warned(with_carrier(kg)) for kg in (9, 11)] == [False, True]
    assert [is_warned(all_by_line(**limit)) for limit in ({"capacity": 2000}, {"volume": 20})] == [False, False]


def test_the_assumptions_list_every_new_key_that_is_in_use_and_none_that_is_not(result):
    own = {"density": (90, 300), "on_days": (0,), "shares": {"SF": 1}}
    villages = (*PROBLEM.villages[:-1], replace(PROBLEM.villages[-1], **own))
    problem = replace(PROBLEM, villages=villages, firms=(Firm("SF", 1, today=70),))
    full = replace(result_of(), problem=problem)
    plain = replace(result, problem=replace(result.problem, settings=Settings(split_villages=True, discount=0.1)))
    labels = {key.label for key in keys() if key.since == 3 and key.name not in ("days_a_year", "share")}
    for text in (str(assumptions(full).rows), words_of(full, PAPER).rpartition("\nAnnex 2: Assumptions\n")[2]):
        assert [label for label in labels if label not in text] == []
        assert ("08:30–09:00" in text, "SF (100 %)" in text) == (True, True)
    assert (assumptions(plain), words_of(plain)) == (assumptions(result), words_of(result))
    assert [label for label in labels if f"{label} |" in words_of(plain) or label in str(assumptions(plain))] == []


def test_a_year_has_the_days_on_which_the_charges_rest():
    problem = replace(PROBLEM, settings=replace(PROBLEM.settings, days=6, days_a_year=365))
    assert result_of(problem, repeated(PLAN, 1, 6), basis=Basis(days_a_year=300)).days_a_year == 365


@pytest.mark.parametrize("language", ["en", "zh_CN"])
def test_a_crowded_first_page_holds_the_request_and_breaks_no_figure(language):
    lines = (replace(PROBLEM.lines[0], capacity=None, volume=None), *PROBLEM.lines[1:])
    villages = tuple(replace(v, delivery=600) if v.id == "E" else v for v in PROBLEM.villages)
    problem = replace(PROBLEM, lines=lines, villages=villages, settings=replace(PROBLEM.settings, overhead=5000))
    translation.install(language)
    try:
        result = result_of(problem)
        unread = (LeftOut("Upland", "filtered out", 10),)
        basis = Basis(("Vans",), today=as_today(result), unread=unread, has_example_vehicles=True)
        strips = [strip for _, strip in paginate(sections_of(replace(result, basis=basis), PAPER), HEIGHT_MM)[0].strips]
    finally:
        translation.uninstall()
    figures = [strip for strip in strips if len(strip.boxes) > 1][1]
    assert [len(box.lines) for box in figures.boxes] == [1] * 5
    assert [len(strip.boxes) for strip in strips if len(strip.boxes) > 1] == [5, 5, 5, 5]  # what it buys is there too


def seat_with_three_vans(**vans):
    villages = (Village("A", 30, 0, "Seat", delivery=1050, service=6),)
    fleet = replace(PROBLEM.vans, **{"types": (), "capacity": 400, "trips": 1, "fixed_cost": 100} | vans)
    routes = tuple(VanRoute("S", (f"A#{part}",)) for part in (1, 2, 3))
    plan = Plan(("S",), (TruckRoute("C", (TruckStop("S", 1050, 0),)),), routes, parts={"A": 3})
    return result_of(replace(PROBLEM, villages=villages, vans=fleet, lines=()), plan)


def test_vans_that_stand_idle_for_want_of_trips_are_named_beside_the_cost():
    said = "Vans that work at most 6 minutes a day, because trips are limited: 3, at ¥90,000 a year. Allowing more"
    assert any(line.startswith(said) for line in lines_of(sections_of(seat_with_three_vans(), PAPER)[1]))
    for other in ({"trips": 2}, {"fixed_cost": 0}, {"shift": 20}, {"returns": False}, {"reload": 500}):
        assert not any("trips are limited" in caveat.text for caveat in caveats(seat_with_three_vans(**other)))


def test_a_van_that_leaves_during_its_trucks_stay_is_explained_once():
    early = result_of(replace(PROBLEM, settings=replace(PROBLEM.settings, handover=0)))
    counts = [words_of(result, PAPER).count("may leave before its truck's stay") for result in (early, result_of())]
    assert counts == [1, 0]


def test_a_purchase_price_of_0_was_given():
    result = result_of(replace(PROBLEM, vans=replace(PROBLEM.vans, types=(MINI, replace(HIRED, investment=0)))))
    assert "left out: buying some vehicles (Trucks)." in words_of(result, PAPER)


def test_no_timetable_is_rounded_into_lunch():
    """The van is at Dale at 08:27, and lunch begins at 08:30."""
    result = result_of(replace(PROBLEM, settings=replace(PROBLEM.settings, handover=127)))
    assert timetables_of(result)["D"] == "Daily, about 08:20"
