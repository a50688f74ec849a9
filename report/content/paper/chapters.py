"""The chapters of the decision paper, in the order in which a finance office reads them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ....layers.results.drawing.scales import MOST_TRIPS
from ....layers.results.result import Result
from ....solver.language import tr
from ....solver.studies.catalogue import kind_of
from ....solver.studies.kind import DESIGN, FUNDING, TESTING
from ....solver.studies.study import Study
from ...layout.blocks import REMARK, Picture, Section, paragraphs
from ...pictures.maps import Maps
from ..study_sections import finding
from .certainty import certainty
from .network import network
from .payers import payers
from .request import request
from .service import service
from .years import OVER_TIME, years

MAP_MM = 85, 145  # a lower map cannot be read


def chapters(result: Result, studies: Sequence[Study], maps: Maps) -> Iterator[Section]:
    """A study stands in the chapter whose question it answers."""

    def made_for(purpose: str) -> list[Study]:
        return [each for each in studies if kind_of(each.kind).purpose == purpose and each.kind not in OVER_TIME]

    yield request(result)
    yield service(result)
    yield _map(result, maps)
    yield from network(result)
    yield from (finding(result, study) for study in made_for(DESIGN))
    yield from years(result, [study for study in studies if study.kind in OVER_TIME])
    yield from payers(result, made_for(FUNDING))
    yield certainty(result)
    yield from (finding(result, study) for study in made_for(TESTING))


def _map(result: Result, maps: Maps) -> Section:
    """In a week its lines are labelled with their vehicles, which the legend has."""
    has_numbers = result.days == 1 and 0 < len(result.trips) <= MOST_TRIPS
    key = tr("A number after T or V is that of a trip by truck or by van.") if has_numbers else ""
    picture = Picture(tr("Map of the stations and routes"), maps.overview, *MAP_MM)
    return Section(tr("The map"), [picture, *paragraphs([key], REMARK)])
