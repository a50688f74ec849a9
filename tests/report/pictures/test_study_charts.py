"""Every study can be drawn, and its chart claims no more than its answer."""

from dataclasses import replace

import pytest
from matplotlib.figure import Figure
from service_plan import result_of
from sweeps import sweep

import study_cases
from rural_logistics.report.content.study_sections import cash_flow_finding, evidence, finding, whole_study
from rural_logistics.report.layout.blocks import Grid, Picture
from rural_logistics.report.pictures import charts, figures
from rural_logistics.solver.studies.catalogue import CATALOGUE, kind_of
from support import seeds

pytestmark = pytest.mark.usefixtures("qgis_app")


def picture(study):
    return figures.render(charts.of_study(study), dpi=30).png


def drawn(name, study):
    figure = Figure()
    kind_of(name).draw(study, figure.add_subplot())
    return figure.axes


def views_in(section):
    return sum(isinstance(block, (Grid, Picture)) for block in section.blocks)


@pytest.fixture(scope="module")
def blank():
    return figures.render(lambda axes: None, dpi=30).png


@pytest.mark.parametrize("name", CATALOGUE)
def test_every_kind_has_a_chart_and_a_place_in_the_paper(name, blank):
    study = study_cases.study_of(name)
    if name == "joint":  # its short search would have a notice in place of the chart
        study = study_cases.with_rough(study, lambda case: False)
    assert picture(study) != blank
    result = result_of(*study_cases.shared_county())
    in_paper = (cash_flow_finding if name == "years" else finding)(result, study)
    assert in_paper.blocks
    assert views_in(in_paper) + views_in(evidence(result, study)) == views_in(whole_study(study))
    assert views_in(in_paper) or name == "safety"  # this county's plan is the same at every level, so nothing is shown


@pytest.mark.parametrize("seed", seeds(60, 1))
def test_joint_delivery_is_drawn_with_any_of_the_models_keys(seed, blank):
    assert picture(study_cases.random_joint(seed)[1]) != blank


@pytest.mark.parametrize("seed", seeds(60, 1))
def test_coverage_is_drawn_with_any_of_the_models_keys(seed, blank):
    assert picture(study_cases.random_coverage(seed)[1]) != blank


@pytest.mark.parametrize("name", ["sites", "sensitivity"])
@pytest.mark.parametrize("seed", seeds(40, 1))
def test_differences_are_drawn_with_any_of_the_models_keys(name, seed, blank):
    assert picture(study_cases.random_differences(name, seed)[1]) != blank


@pytest.mark.parametrize("growth", sweep([-99, 500], quick=[500]))
def test_the_widest_terms_of_the_years_give_a_chart(growth, blank):
    assert picture(study_cases.of_twenty_years(growth)[1]) != blank


def test_a_firm_without_a_plan_of_its_own_leaves_a_chart(blank):
    assert picture(study_cases.of_a_firm_without_a_plan()) != blank


def test_firms_get_no_bars_from_searches_that_were_short_or_stopped():
    short = study_cases.of_eight_firms(is_stopped=False)
    partly_rough = study_cases.with_rough(short, lambda case: 1 < len(case.own["firms"]) < 8)
    stopped_late = replace(partly_rough, terms={**short.terms, "stopped": 1})
    for study in (short, stopped_late, study_cases.of_eight_firms(is_stopped=True)):
        assert not drawn("joint", study)[0].patches


@pytest.mark.parametrize("budget", [1e6, 80_000])
def test_the_coverage_of_a_part_of_the_county_says_so(budget):
    axes = drawn("coverage", study_cases.of_a_part("coverage", {"budget": budget}))
    assert "2 of 3 villages" in axes[-1].get_xlabel() + axes[0].get_xlabel()
