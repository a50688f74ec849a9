"""A plan with volume, lines, a split village, lunch, a one-way van and investments, worked out on paper.

All places lie on a line. Trucks leave at 06:00 and take a minute a km; vans take 2. Lunch is from 08:30 to 09:00.
Deliveries weigh 100 kg a m³ and pickups 400. A year has 300 days, and money bears no interest.

    km        0   5   10   12   20   30   35   40
              C   E   R    F    D    S    A    B

T1 leaves 40 kg at R at 06:10, stays 10 minutes, leaves 1,050 kg at S at 06:40, and is back at 07:20.
V1 leaves S at 08:00 with two of the three parts of A, and serves them from 08:10 to 08:30. After lunch it is back at
09:10. The same van leaves as V2 at 09:30, is at A at 09:40 and at B at 10:00, and is back at 10:20.
V3 is hired, leaves at 08:00, is at D at 08:20, and ends its day there just as lunch begins.
The bus takes E from the centre, and the post takes F from R, which has no van.

    a day     rents 120, truck 420, vans 130 + 70, lines 18 + 5, overhead 50, sorting 121
    charges   the centre 100, S 40, the minivan 20                                          1,094 in all
"""

from dataclasses import replace

from qgis.core import QgsCoordinateReferenceSystem

from rural_logistics.layers.results.result import Geography, Result
from rural_logistics.solver import (
    TRUCKS,
    VANS,
    Cdc,
    Line,
    Pickup,
    Plan,
    Problem,
    Settings,
    Station,
    TruckRoute,
    TruckStop,
    VanRoute,
    VehicleType,
    Village,
)

BUS = "Bus <b>'1'"
MINI = VehicleType("mini", capacity=1000, volume=6, fixed_cost=100, investment=30_000, life=5, co2_per_km=0.2)
HIRED = VehicleType("hired", capacity=100, volume=2, fixed_cost=60, returns=False)
PROBLEM = Problem(
    (Cdc("C", 0, 0, "Seat", investment=300_000, life=10),),
    (Station("S", 30, 0, "Market", rent=100, investment=60_000, life=5), Station("R", 10, 0, "Ridge", rent=20)),
    (
        Village("A", 35, 0, "Ash", delivery=900, service=10, people=1000),
        Village("B", 40, 0, "Birch", delivery=100, pickup=Pickup(40, 40, 40), window=(200, 260), people=200),
        Village("D", 20, 0, "Dale", delivery=50, service=10),
        Village("E", 5, 0, "Elm", delivery=60, pickup=Pickup(20, 20, 20), people=30),
        Village("F", 12, 0, "Fell", delivery=40, people=4),
    ),
    replace(TRUCKS, capacity=5000, volume=20, speed=60, fixed_cost=300, cost_per_km=2, co2_per_km=0.5, income=0.5),
    replace(VANS, speed=30, income=0.5, trips=2, reload=20, types=(MINI, HIRED)),
    Settings(
        handling=0,
        density=(100, 400),
        split_villages=True,
        truck_stay=10,
        lunch=(150, 180),
        discount=0,
        days_a_year=300,
        overhead=50,
        cost_per_kg=0.1,
    ),
    (
        Line(BUS, ("E", "D"), cdc="C", capacity=100, volume=0.8, fixed_cost=10, cost_per_kg=0.1),
        Line("Post", ("F",), station="R", fixed_cost=5),
        Line("Spare", ("B", "D"), cdc="C", fixed_cost=500),
    ),
)
PLAN = Plan(
    ("S", "R"),
    (TruckRoute("C", (TruckStop("R", 40, 0), TruckStop("S", 1050, 40))),),
    (
        VanRoute("S", ("A#3", "A#2"), "m", "mini"),
        VanRoute("S", ("A#1", "B"), "m", "mini"),
        VanRoute("S", ("D",), "h", "hired"),
    ),
    by_line={BUS: ("E",), "Post": ("F",)},
    parts={"A": 3},
)


def result_of(problem=PROBLEM, plan=PLAN, **given):
    groups = (problem.cdcs, problem.stations, problem.villages)
    points = (tuple((place.x / 100, place.y / 100) for place in places) for places in groups)
    result = Result(problem, plan, Geography(QgsCoordinateReferenceSystem("EPSG:4326").toWkt(), *points), 360, ())
    assert result.evaluation.faults == []
    return replace(result, **given)


def all_by_line(**limits):
    """No van, truck or station: one line from the centre takes all."""
    villages = tuple(village.id for village in PROBLEM.villages)
    problem = replace(PROBLEM, lines=(Line("Bus", villages, cdc="C", cost_per_kg=0.1, **limits),))
    return result_of(problem, Plan((), (), (), by_line={"Bus": villages}))
