"""The sample county's hills, and the roads that find their way through them. Positions are km from the county seat."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import dijkstra
from scipy.spatial import Delaunay, cKDTree

from rural_logistics.solver.model.problem import Matrix

Point = tuple[float, float]
SPACING = 0.5  # km between the points of the mesh on which roads are laid
WEST, EAST, SOUTH, NORTH = -32, 32, -26, 26
RIDGE_KM, RIDGE_HEIGHT = 4.0, 0.45  # how far from a valley's floor the ground stops rising, and at what height in km


def _waves(random: np.random.Generator, points: Matrix, km: float) -> Matrix:
    """Smooth noise with a standard deviation of 1, whose crests lie about `km` apart."""
    headings = random.normal(0, 2 * np.pi / km / 1.4, (2, 24))
    return np.sin(points @ headings + random.uniform(0, 2 * np.pi, 24)).sum(axis=1) / np.sqrt(12)


class Hills:
    """A mesh of points over valleys and ridges. A place is one of its nodes, and a road a chain of its edges."""

    def __init__(self, random: np.random.Generator, valleys: Iterable[Sequence[Point]]) -> None:
        grid = np.mgrid[WEST:EAST:SPACING, SOUTH:NORTH:SPACING].reshape(2, -1).T
        self.points = grid + random.uniform(-0.35, 0.35, grid.shape) * SPACING
        floors = np.vstack([np.linspace(*ends, 60) for valley in valleys for ends in zip(valley, valley[1:])])
        bent = self.points + 0.7 * np.column_stack([_waves(random, self.points, 9) for _ in "xy"])
        self.km_from_valley = cKDTree(floors).query(bent)[0]
        height = RIDGE_HEIGHT * np.minimum(self.km_from_valley / RIDGE_KM, 1) + 0.04 * _waves(random, self.points, 4)
        triangles = Delaunay(self.points).simplices
        self._edges = np.unique(np.sort(np.vstack([triangles[:, [i, i - 1]] for i in range(3)])), axis=0)
        start, end = self._edges.T
        km = np.hypot(*(self.points[start] - self.points[end]).T)
        slope = (height[start] - height[end]) / km
        self._effort = km * (1 + 4 * np.maximum(height[start], 0) + (slope / 0.09) ** 2)
        self.roads: dict[tuple[int, int], str] = {}  # the class of each edge that has been built

    def node_at(self, point: Point) -> int:
        return int(np.hypot(*(self.points - point).T).argmin())

    def _graph(self, edges: Matrix, weights: Matrix) -> csr_matrix:
        return csr_matrix((weights, tuple(edges.T)), shape=(len(self.points),) * 2)

    def build(self, start: int, ends: Iterable[int], road_class: str, reuse: float = 0.4) -> None:
        """The easiest road from `start` to any of `ends`. To follow a road takes `reuse` of the effort of a new one."""
        is_built = np.array([edge in self.roads for edge in map(tuple, self._edges.tolist())])
        graph = self._graph(self._edges, self._effort * np.where(is_built, reuse, 1))
        effort, before = dijkstra(graph, directed=False, indices=start, return_predecessors=True)
        way = self._traced(before, min(ends, key=effort.__getitem__))
        for here, there in zip(way, way[1:]):
            self.roads.setdefault((min(here, there), max(here, there)), road_class)

    @staticmethod
    def _traced(before: Matrix, end: int) -> list[int]:
        way = [end]
        while before[way[-1]] >= 0:
            way.append(int(before[way[-1]]))
        return way[::-1]

    def nodes_on_roads(self) -> list[int]:
        return sorted({node for edge in self.roads for node in edge})

    def _road_graph(self) -> csr_matrix:
        edges = np.array(list(self.roads))
        return self._graph(edges, np.hypot(*(self.points[edges[:, 0]] - self.points[edges[:, 1]]).T))

    def km_by_road(self, starts: Sequence[int], ends: Sequence[int]) -> Matrix:
        return dijkstra(self._road_graph(), directed=False, indices=starts)[:, ends]

    def way(self, start: int, end: int) -> list[int]:
        """The nodes of the shortest way by road."""
        before = dijkstra(self._road_graph(), directed=False, indices=start, return_predecessors=True)[1]
        return self._traced(before, end)

    def stretches(self, places: Iterable[int]) -> Iterator[tuple[str, list[int]]]:
        """Each road's class and nodes, from one junction, place or change of class to the next."""
        around = defaultdict[int, dict[int, str]](dict)
        for (here, there), road_class in self.roads.items():
            around[here][there] = around[there][here] = road_class
        ends = {*places, *(node for node, own in around.items() if len(own) != 2 or len(set(own.values())) > 1)}
        for start in sorted(ends):
            for first, road_class in around[start].items():
                nodes = [start, first]
                while nodes[-1] not in ends:
                    nodes.append(next(node for node in around[nodes[-1]] if node != nodes[-2]))
                if nodes < nodes[::-1]:  # each is met from both ends
                    yield road_class, nodes

    def curve(self, nodes: Sequence[int]) -> Matrix:
        """The line through these nodes, with its corners cut into bends."""
        line = self.points[list(nodes)]
        cuts = np.stack([0.75 * line[:-1] + 0.25 * line[1:], 0.25 * line[:-1] + 0.75 * line[1:]], axis=1)
        return np.vstack([line[0], cuts.reshape(-1, 2)[1:-1], line[-1]])
