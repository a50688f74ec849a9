"""What the paper asks for, where its studies stand, and how its pages are filled. The plan is tests/service_plan.py."""

from dataclasses import replace

import pytest
from documents import lines_of, sections_of, words_of
from service_plan import PLAN, PROBLEM, result_of

from rural_logistics.layers.results.basis import Basis, LeftOut
from rural_logistics.layers.results.verdict import for_result
from rural_logistics.report.content.particulars import PAPER, WHOLE
from rural_logistics.report.layout.blocks import ALERT, BODY, CHAPTER, HEIGHT_MM, Grid, Picture
from rural_logistics.report.layout.pagination import least_height, paginate
from rural_logistics.runtime import translation
from rural_logistics.solver import Firm, Pickup, Plan, TruckRoute, TruckStop, VanRoute, Village
from rural_logistics.solver.checks.simulation import simulate
from rural_logistics.solver.model.plan import TODAY, Run
from rural_logistics.solver.studies.appraisal.cash_flow import CashFlow, Item, Purchase, Year
from rural_logistics.solver.studies.appraisal.wording import describe_needless_aid
from rural_logistics.solver.studies.catalogue import kind_of
from rural_logistics.solver.studies.running import run_study
from rural_logistics.solver.updating.record import UpdateRecord, plan_digest

pytestmark = pytest.mark.usefixtures("qgis_app")

#: It moves 1,210 kg a day, and so earns 726 a day, against 934 to run and 160 of capital charges.
LOSING = replace(
    PROBLEM,
    trucks=replace(PROBLEM.trucks, income=0.1, subsidy=0.1),
    vans=replace(PROBLEM.vans, income=0.5, subsidy=0.3),
    firms=(Firm("SF", 0.6), Firm("Post", 0.4)),
)
TERMS = {"years": {"years": 3, "taper": "100,50,0", "grant": "cdc=50"}, "coverage": {"budget": 50_000}}
CHAPTERS = {
    "What is built and bought": ["sites", "safety", "stations", "service"],
    "What it costs, year by year": ["years", "growth"],
    "Who pays": ["subsidy", "joint", "coverage"],
    "How sure that is": ["sensitivity", "peak"],
}


def chapter(result, title):
    return lines_of(next(section for section in sections_of(result, PAPER) if section.title == title))[1:]


def with_studies(result, *names):
    def study(name):
        budget = {"iterations": 1500} if kind_of(name).searches else {"days": 300}
        found = run_study(name, result.problem, result.plan, TERMS.get(name, {}) | budget)
        return for_result(result, kind_of(name), found)

    return replace(result, studies={name: study(name) for name in names})


@pytest.fixture(scope="module")
def studied(qgis_app):
    return with_studies(result_of(LOSING), *(name for names in CHAPTERS.values() for name in names))


def test_an_investment_is_never_asked_for_together_with_its_capital_charge():
    page = chapter(result_of(LOSING), "What is asked for")
    assert page[:3] == [
        "Spent once | ¥390,000",
        "Subsidy a year, if the county invests | ¥62,400",
        "Subsidy a year, if the operator invests | ¥110,400",
    ]
    assert page[-2].startswith(
        "Building and buying take ¥390,000 once. If the county pays that, running needs a subsidy of ¥62,400 a year. "
        "If the operator pays it, breaking even needs a subsidy of ¥110,400 a year, or ¥0.3042 a kg."
    )
    assert chapter(result_of(LOSING), "Who pays")[2:5] == [
        "The county invests | 390,000 | 62,400 | 0 | 0",
        "The operator invests | 0 | 110,400 | 390,000 | 0",
        "The operator invests, at the subsidy rates that are set | 0 | 145,200 | 390,000 | 34,800",
    ]


def test_an_income_that_covers_only_the_running_says_so():
    result = result_of(replace(LOSING, trucks=replace(LOSING.trucks, income=0.3)))
    page = chapter(result, "What is asked for")
    assert page[1:3] == [
        "Subsidy a year, if the county invests | none",
        "Subsidy a year, if the operator invests | ¥37,800",
    ]
    assert "If the county pays that, running needs no subsidy." in page[-2]
    assert chapter(result, "Who pays")[2] == "The county invests | 390,000 | 0 | 0 | 10,200"


def test_without_prices_no_subsidy_is_asked_for():
    text = words_of(result_of(LOSING, basis=Basis(has_income=False, has_subsidy=False)), PAPER)
    assert ("Subsidy a year" in text, "Way to pay" in text, "¥217,800" in text) == (False, False, False)
    assert "the whole cost of ¥328,200 a year is still to be met" in text


def test_the_years_grants_and_subsidy_are_the_request(studied):
    page = chapter(studied, "What is asked for")
    assert page[:3] == [
        "Grants, paid once | ¥150,000",
        "Subsidy in year 1 | ¥145,200",
        "Public money up to year 3 | ¥367,800",
    ]
    assert page[-4:-1] == [
        "Grants | 150,000 | 0 | 150,000",
        "Subsidy | 145,200 | 72,600 | 217,800",
        "Total | 295,200 | 72,600 | 367,800",
    ]
    assert "breaking even would need a subsidy of ¥110,400 a year" in page[-6]
    assert any("In the last year, running still loses" in line for line in page)


def test_a_payback_without_a_warning_is_no_alert():
    stations = tuple(replace(each, status="required", life=3) for each in LOSING.stations)
    paying = replace(
        LOSING, cdcs=(replace(LOSING.cdcs[0], life=3),), stations=stations, trucks=replace(LOSING.trucks, income=0.27)
    )
    result = with_studies(result_of(paying), "years")
    blocks = sections_of(result, PAPER)[1].blocks
    assert [each.style for each in blocks if "It pays back in year" in getattr(each, "text", "")] == [BODY]


def test_public_money_that_the_operator_does_not_need_is_an_alert():
    result = with_studies(result_of(replace(LOSING, trucks=replace(LOSING.trucks, income=1))), "years")
    npv = result.studies["years"].figures["npv"] - 367_800  # money bears no interest here
    said = f"Even without public money the net present value would be ¥{npv:,.0f}"
    assert [each.style for each in sections_of(result, PAPER)[1].blocks if said in getattr(each, "text", "")] == [ALERT]


def test_the_payers_parts_are_all_that_the_years_spend(studied):
    *parts, total = (int(line.split(" | ")[1].replace(",", "")) for line in chapter(studied, "Who pays")[2:-1])
    study = studied.studies["years"]
    spent = sum(study.figures["outlay"]) + sum(case.own["accounts"]["running"] for case in study.cases)
    assert parts[:3] == [3 * 217_800, 150_000, 217_800]
    assert [sum(parts), total] == pytest.approx([spent] * 2, abs=2)


@pytest.mark.parametrize("language", ["en", "zh_CN"])
def test_each_study_stands_in_its_chapter_in_half_a_page_and_no_page_is_half_empty(studied, language):
    titles = [(each.title, each.style) for each in sections_of(studied, PAPER)]
    for title, names in CHAPTERS.items():
        for name in names:
            before = titles[: [text for text, _ in titles].index(kind_of(name).subject)]
            assert [text for text, style in before if style == CHAPTER][-1] == title
    translation.install(language)
    try:
        sections, subjects = sections_of(studied, PAPER), [kind_of(name).subject for name in studied.studies]
        subjects.remove(kind_of("years").subject)  # a chapter of its own, in all but its heading
        for section in (each for each in sections if each.title in subjects):
            growth = sum(each.most_mm - each.least_mm for each in section.blocks if isinstance(each, Picture))
            assert least_height(section) + growth <= HEIGHT_MM / 2 + 1e-6, section.title
        assert min(page.used for page in paginate(sections, HEIGHT_MM)[:-1]) > 0.6 * HEIGHT_MM
    finally:
        translation.uninstall()


def test_a_study_appears_once_in_the_paper_only_if_it_was_run_and_without_advice(studied):
    subject = kind_of("growth").subject
    counts = [
        [each.title for each in sections_of(result, contents)].count(subject)
        for result, contents in ((result_of(LOSING), PAPER), (studied, PAPER), (studied, WHOLE))
    ]
    assert counts == [0, 1, 2]
    assert ("too small to trust" in words_of(studied, PAPER), "Search time" in words_of(studied, PAPER)) == (
        True,
        False,
    )


def test_a_table_or_chart_that_says_nothing_is_left_out(result):
    """Pickups are certain, and the income needs no subsidy."""
    villages = tuple(replace(v, pickup=Pickup(9, 9, 9), window=None) for v in result.problem.villages)
    fleets = {part: replace(getattr(result.problem, part), income=1, subsidy=0) for part in ("trucks", "vans")}
    plan = replace(result.plan, truck_routes=(TruckRoute("C", (TruckStop("S", 2000, 18),)),))
    plain = replace(result, problem=replace(result.problem, villages=villages, **fleets), plan=plan)
    sections = sections_of(with_studies(plain, "subsidy", "safety"), WHOLE)
    own = [each for each in sections if each.title in (kind_of("subsidy").subject, kind_of("safety").subject)]
    assert [[block for block in each.blocks if isinstance(block, (Grid, Picture))] for each in own] == [[], []]
    assert "No subsidy is needed" in lines_of(*own)[-1]


def test_a_joint_study_that_was_too_short_for_shares_has_no_empty_chart(studied):
    study = studied.studies["joint"]
    short = replace(study, cases=tuple(replace(case, own=case.own | {"rough": True}) for case in study.cases))
    sections = sections_of(replace(studied, studies={"joint": short}), PAPER)
    (section,) = (each for each in sections if each.title == kind_of("joint").subject)
    assert ("too briefly" in lines_of(section)[1], any(isinstance(each, Picture) for each in section.blocks)) == (
        True,
        False,
    )


def test_the_annex_names_every_village_once_with_its_station_and_days():
    villages = tuple(Village(f"v{n}", 30, 0, f"Hamlet {n}", delivery=0, visits=1) for n in range(90))
    problem = replace(PROBLEM, villages=villages, lines=(), settings=replace(PROBLEM.settings, days=6))
    ids = [village.id for village in villages]
    routes = [VanRoute("S", tuple(own), "m", "mini", day=day) for day, own in ((0, ids), (3, ids[:5]))]
    unread = tuple(LeftOut(f"Lost {n}", "no position", 1) for n in range(70))
    basis = Basis(townships={id_: "West" if n < 85 else "East" for n, id_ in enumerate(ids)}, unread=unread)
    result = result_of(problem, Plan(("S",), (), tuple(routes)), basis=basis)
    rows = [line.split(" | ") for line in chapter(result, "Annex 1: The villages")[2:]]
    assert [row[:4] for row in rows] == [
        ["West", "Market", "Mon, Thu", "5"],
        ["West", "Market", "Mon", "40"],
        ["West", "Market", "Mon", "40"],
        ["East", "Market", "Mon", "5"],
    ]
    assert [name for row in rows for name in row[4].split(", ")] == [village.name for village in villages]
    lost = [name for line in chapter(result, "Villages NOT served")[1:] for name in line.split(" | ")[2].split(", ")]
    assert lost == [village.name for village in unread]
    assert "Visits to each a week | 1 to 2" in chapter(result, "What it buys")


def test_a_station_loses_its_code_in_a_studys_text_as_in_the_papers_tables():
    def coded(id_):
        return {"S": "433123101", "R": "433123102"}[id_]

    problem = replace(
        LOSING,
        stations=tuple(replace(each, id=coded(each.id)) for each in LOSING.stations),
        lines=tuple(replace(each, station=each.station and coded(each.station)) for each in LOSING.lines),
    )
    trucks = (TruckRoute("C", tuple(replace(s, station=coded(s.station)) for s in PLAN.truck_routes[0].stops)),)
    vans = tuple(replace(each, station=coded(each.station)) for each in PLAN.van_routes)
    plan = replace(PLAN, stations=tuple(map(coded, PLAN.stations)), truck_routes=trucks, van_routes=vans)
    result = with_studies(result_of(problem, plan), "sites")
    assert ("Market" in chapter(result, kind_of("sites").subject)[0], "4331231" in words_of(result, PAPER)) == (
        True,
        False,
    )


def test_an_update_asks_once_only_for_what_the_adopted_plan_lacked():
    result = result_of(LOSING)
    standing = result.standing
    adopted = standing._replace(drivers=tuple(each for each in standing.drivers if each.type != "mini"))
    update = replace(result, basis=Basis(update=UpdateRecord("Plan 1", adopted, plan_digest(result.plan))))
    page = chapter(update, "What is asked for")
    assert page[0] == "Spent once, beyond the adopted plan | ¥30,000"
    assert page[4].endswith("Of the investments of ¥390,000, ¥30,000 is new, if added vehicles are bought.")
    assert chapter(update, "How sure that is")[0].startswith("The plan keeps close to the adopted one")


def test_todays_paper_asks_for_nothing_and_says_that_its_capital_charges_are_not_spent():
    today = result_of(LOSING, replace(PLAN, run=Run(TODAY, 0, 1, 1, 1.0, "time", compiled=True)))
    text = words_of(today, PAPER)
    assert (text.startswith("Today's rural logistics\n"), "asked for" in text) == (True, False)
    assert "These sums hold ¥48,000 a year of capital charges, as if all were new." in text


def test_pickups_without_a_range_give_no_assurance():
    risk = simulate(LOSING, PLAN)
    text = "\n".join(chapter(result_of(LOSING, replace(PLAN, risk=risk)), "How sure that is"))
    assert ("given without a range" in text, "highest pickups" in text) == (True, False)


def test_over_twice_the_public_money_that_is_needed_is_an_alert():
    def said(grant):
        item = Item("stations", "S", "S", 1000, 1, grant)
        return describe_needless_aid(CashFlow((Year((Purchase(item, 1, 0),), 900, 0, 0),), 0))

    assert said(200) == ""
    assert said(201).startswith("In present value the public gives ¥201, where on these figures ¥100 would let")
