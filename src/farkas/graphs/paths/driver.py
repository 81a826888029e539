"""`farkas.shortest_path`."""

from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from time import perf_counter
from typing import Any

import numpy as np

from farkas.formats.graphs.reader import read_graph
from farkas.formats.graphs.reading import Reading
from farkas.graphs.paths import trees
from farkas.graphs.result import GraphResult
from farkas.model.errors import InputError, require_choice
from farkas.model.graph import Graph
from farkas.model.numbers import to_text
from farkas.model.result import json_number
from farkas.model.scaled import Scaled
from farkas.native.arrays import Ints, Longs
from farkas.proof.graphs.paths import verify_tree, verify_unbounded
from farkas.proof.verdict import Rejection

METHODS = ("auto", "bfs", "dijkstra", "bellman-ford")


@dataclass(frozen=True, eq=False, kw_only=True, repr=False)
class ShortestPaths(GraphResult):
    """The status is infeasible if no path leads to the target, and unbounded if the source
    reaches a negative `cycle`."""

    root: int
    goal: int | None = None
    tree: trees.Tree
    distances: Scaled | None = None
    walk: Ints | None = None
    """The way to the cycle."""

    @property
    def problem(self) -> str:
        return "shortest-path"

    @property
    def source(self) -> Any:
        return self.graph.labels[self.root]

    @property
    def target(self) -> Any:
        return None if self.goal is None else self.graph.labels[self.goal]

    @cached_property
    def solution(self) -> dict[str, dict[Any, Any]] | None:
        """The `distance` of each vertex that is reached, and the `parent` of all but the source."""
        if self.status == "unbounded":
            return None
        labels_of = self.graph.labels_of
        return self._tree(labels_of, labels_of, lambda distance: distance)

    @property
    def distance(self) -> dict[Any, Any] | None:
        return self.solution and self.solution["distance"]

    @property
    def parent(self) -> dict[Any, Any] | None:
        return self.solution and self.solution["parent"]

    @property
    def path(self) -> list[Any] | None:
        """The vertices from the source to the target."""
        return self._labels(self._path(self.goal))

    @property
    def cycle(self) -> list[Any] | None:
        return self._labels(self.tree.cycle)

    def path_to(self, vertex: Any) -> list[Any] | None:
        """The vertices of a shortest path from the source, or None if there is none."""
        return self._labels(self._path(self.graph.vertex(vertex)))

    def _certificate_keys(self) -> dict[str, Any]:
        return {
            "weighted": "weight" in self.reading.columns,
            "source": self._json_label(self.root),
            "target": self._json_label(self.goal),
            "solution": self._json_tree(to_text),
            "path": self._json_labels(self.walk),
            "cycle": self._json_labels(self.tree.cycle),
        }

    def _json_keys(self) -> dict[str, Any]:
        return {
            "solution": self._json_tree(json_number),
            "path": self._json_labels(self._path(self.goal)),
            "cycle": self._json_labels(self.tree.cycle),
        }

    def _path(self, vertex: int | None) -> Ints | None:
        if vertex is None or self.status == "unbounded":
            return None
        reached = vertex == self.root or self.tree.via[vertex] >= 0
        return self.tree.path_to(vertex) if reached else None

    def _json_tree(self, write: Any) -> dict[str, Any] | None:
        if self.status == "unbounded":
            return None
        return self._tree(self.graph.names_of, self.graph.json_labels, write)

    def _tree(self, keys: Any, values: Any, write: Any) -> dict[str, dict[Any, Any]]:
        children = np.flatnonzero(self.tree.via >= 0)
        reached: Longs = np.append(self.root, children)
        assert self.distances is not None
        distances = map(write, self.distances.take(reached).tolist())
        parents = values(self.tree.tail[self.tree.via[children]])
        return {
            "distance": dict(zip(keys(reached), distances, strict=True)),
            "parent": dict(zip(keys(children), parents, strict=True)),
        }


def shortest_path(
    graph: Any,
    source: Any = None,
    target: Any = None,
    *,
    weight: str | None = "weight",
    directed: bool | None = None,
    method: str = "auto",
) -> ShortestPaths:
    """Shortest paths from one vertex to all others, or a negative cycle that it reaches.

    Parameters
    ----------
    graph
        A NetworkX graph, a list or array of edges, a sparse matrix or a path.
    source
        The first vertex by default.
    target
        The vertex whose distance is the objective.
    weight
        The attribute or column that holds the lengths; None counts edges.
    directed
        Overrides the input. Lists of edges and matrices are directed.
    method
        "bfs" (O(m), which counts edges), "dijkstra" (O(m log n)) or "bellman-ford" (O(nm)).
        By default, the first of these that the lengths allow.

    Examples
    --------
    >>> paths = shortest_path([("a", "b", 4), ("a", "c", 1), ("c", "b", 2)], "a", "b")
    >>> paths.objective, paths.path
    (3, ['a', 'c', 'b'])
    """
    require_choice("method", method, METHODS)
    reading = Reading.of(directed, weight=None if method == "bfs" else weight)
    graph = read_graph(graph, reading).both_ways()
    source, target = terminals(graph, source, target)
    started = perf_counter()
    method = choose_method(graph, method)
    outcome = None
    if method == "dijkstra":
        arcs = graph.num_vertices, graph.tail, graph.head, graph.weights().values
        with suppress(Rejection):  # Rounding has settled a near tie the wrong way.
            outcome = verified(graph, source, target, trees.rounded_dijkstra(*arcs, source))
    outcome = outcome or verified(graph, source, target, grow(graph, source, method))
    return ShortestPaths(
        seconds=perf_counter() - started,
        method=method,
        graph=graph,
        reading=reading,
        root=source,
        goal=target,
        **outcome,
    )


def verified(graph: Graph, source: int, target: int | None, tree: trees.Tree) -> dict[str, Any]:
    """What the tree proves, as fields of the result."""
    if tree.cycle is not None:
        reach = trees.breadth_first(graph.num_vertices, graph.tail, graph.head, source)
        walk = reach.path_to(int(tree.cycle[0]))
        verify_unbounded(graph, source, walk, tree.cycle)
        return {"status": "unbounded", "tree": tree, "walk": walk}
    distances, reached = verify_tree(graph, source, tree.via)
    outcome: dict[str, Any] = {"status": "optimal", "tree": tree, "distances": distances}
    if target is not None and reached[target]:
        outcome["objective"] = outcome["bound"] = distances[target]
    elif target is not None:
        outcome["status"] = "infeasible"
    return outcome


def terminals(graph: Graph, source: Any, target: Any) -> tuple[int, int | None]:
    if not graph.num_vertices:
        raise InputError("the graph has no vertex to start from")
    return (
        0 if source is None else graph.vertex(source, "source"),
        None if target is None else graph.vertex(target, "target"),
    )


def choose_method(graph: Graph, method: str) -> str:
    if graph.weight is None:
        return "bfs" if method == "auto" else method
    negative = (
        graph.exact_weight.signs() < 0 if graph.weight.exceptions else graph.weight.values < 0
    )
    if not negative.any():
        return "dijkstra" if method == "auto" else method
    if method == "dijkstra":
        edge = graph.describe(int(negative.argmax()))
        raise InputError(f"the edge {edge} has a negative length; use the method bellman-ford")
    return "bellman-ford"


def grow(graph: Graph, source: int, method: str) -> trees.Tree:
    arcs = graph.num_vertices, graph.tail, graph.head
    if method == "bfs":
        return trees.breadth_first(*arcs, source)
    search = trees.dijkstra if method == "dijkstra" else trees.bellman_ford
    return search(*arcs, graph.exact_weight, source)
