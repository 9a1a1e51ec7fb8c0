"""The NetworkX backend "kecm", which keeps NetworkX's contracts, exceptions and messages.

NetworkX takes each name here that is also one of its functions for an implementation. Raising
NotImplementedError declines a call: NetworkX then runs its own code, unless the caller asked for
this backend by name.
"""

import heapq
import math
from collections.abc import Callable, Iterator
from typing import Any, TypeVar

import networkx as nx
from networkx.algorithms import flow

from . import _core
from ._input import read_offers
from ._network import Network
from ._spanner import Spanner
from ._study import routes

Item = TypeVar("Item")
Edge = tuple[Any, Any]

# They all find the same values, so none needs to be called. The caller's own might not.
FLOW_FUNCTIONS = (
    None,
    flow.boykov_kolmogorov,
    flow.dinitz,
    flow.edmonds_karp,
    flow.preflow_push,
    flow.shortest_augmenting_path,
)


def convert_from_nx(graph: Item, **_: object) -> Item:
    """The library's form of a graph depends on k, so each function makes its own."""
    return graph


def convert_to_nx(result: Item, **_: object) -> Item:
    return result


def _accept(graph: Any, flow_func: object = None) -> None:
    # Nothing was converted, so NetworkX need not warn next time that its cache may be stale.
    cache = getattr(graph, "__networkx_cache__", None) or {}
    cache.get("backends", {}).pop("kecm", None)
    if graph.is_directed():
        raise NotImplementedError("kecm does not take directed graphs")
    if graph.is_multigraph() and any(
        len(keys) > 1 and u != v for u, others in graph.adjacency() for v, keys in others.items()
    ):
        raise NotImplementedError("NetworkX counts parallel edges once; kecm.routes counts each")
    if flow_func not in FLOW_FUNCTIONS:
        raise NotImplementedError("kecm cannot use a flow function of the caller's own")


def _degrees(graph: Any) -> list[int]:
    """A loop carries no path, so it does not count."""
    return [len(others) - (node in others) for node, others in graph.adjacency()]


def _network(graph: Any, k: float, **options: Any) -> Network[Any]:
    if k > _core.MAX_K:
        raise NotImplementedError(f"kecm counts at most {_core.MAX_K} paths")
    return Network(graph, math.ceil(k), simplify=True, **options)


def _generator(items: list[Item], error: Exception | None = None) -> Iterator[Item]:
    """NetworkX's generators raise only when they are read."""
    if error:
        raise error
    yield from items


def _buy(graph: Any, k: float, avail: Any, weight: Any) -> tuple[list[Edge], bool]:
    """Returns edges as `avail` names them, and whether they fall short."""
    # The weight of an edge that is built is never used, so it may be anything, such as None.
    unbuilt = [row for row in avail if not graph.has_edge(row[0], row[1])]
    # To NetworkX, any mapping but a dict is just its keys.
    avail = {row: avail[row] for row in unbuilt} if isinstance(avail, dict) else unbuilt
    weight = "weight" if weight is None else weight
    try:
        network = _network(graph, k, offers=avail, cost=weight)
    except ValueError as error:
        raise NotImplementedError(f"kecm cannot use avail: {error}") from error
    if len(network) > len(graph):
        raise NotImplementedError("avail has a node that is not in the graph")
    repair = network.repair()

    # An edge may be listed more than once, either way round. The cheapest was bought.
    bought = {name: edge for edge in repair.on for name in (edge, edge[::-1])}
    rows = [row for row in avail if (row[0], row[1]) in bought]
    offered = read_offers({row: avail[row] for row in rows} if isinstance(avail, dict) else rows)
    costs = offered.values(weight)
    cheapest: dict[Edge, Edge] = {}
    for i in sorted(range(len(costs)), key=costs.__getitem__):
        u, v = offered.names[i][:2]
        cheapest.setdefault(bought[u, v], (u, v))
    return list(cheapest.values()), repair.degraded


def k_edge_augmentation(
    G: Any, k: float, avail: Any = None, weight: Any = None, partial: bool = False
) -> Iterator[Edge]:
    _accept(G)
    if k < 1:
        return _generator([], ValueError(f"k must be a positive integer, not {k}"))
    if len(G) < k + 1 and not partial:
        reason = f"impossible to {k} connect in graph with less than {k + 1} nodes"
        return _generator([], nx.NetworkXUnfeasible(reason))
    k = min(k, max(len(G) - 1, 1))  # No pair can have more paths.
    if avail is None:
        return _generator(_network(G, k).repair().on)
    edges, short = _buy(G, k, avail, weight)
    if short and not partial:
        reason = "not able to k-edge-connect with available edges"
        return _generator([], nx.NetworkXUnfeasible(reason if len(avail) else "no available edges"))
    return _generator(edges)


def k_edge_components(G: Any, k: float) -> Iterator[set[Any]]:
    _accept(G)
    if k < 1:
        raise ValueError("k cannot be less than 1")
    # No pair has more paths than the second largest degree.
    most_paths = min(heapq.nlargest(2, _degrees(G)), default=0)
    return _generator(_network(G, min(k, most_paths + 1)).classes())


def is_k_edge_connected(G: Any, k: float) -> bool:
    _accept(G)
    if k < 1:
        raise ValueError(f"k must be positive, not {k}")
    return min(_degrees(G), default=0) >= k and not _network(G, k).degraded


def _is_local(graph: Any, s: Any, t: Any) -> bool:
    """Checks the arguments, and says whether the question is about one pair."""
    if (s is None) != (t is None):
        raise nx.NetworkXError("Both source and target must be specified.")
    if s is None:
        if len(graph) == 0:
            raise nx.NetworkXPointlessConcept("Connectivity is undefined for the null graph.")
        return False
    for node in (s, t):
        if node not in graph:
            raise nx.NetworkXError(f"node {node} not in graph")
    if s == t:
        raise nx.NetworkXError("source and sink are the same node")
    return True


def edge_connectivity(
    G: Any,
    s: Any = None,
    t: Any = None,
    flow_func: Callable[..., Any] | None = None,
    cutoff: float | None = None,
) -> float:
    _accept(G, flow_func)
    limit = math.inf if cutoff is None else cutoff
    if _is_local(G, s, t):
        # A flow grows by whole paths until it reaches the cutoff, which preflow_push ignores.
        wanted = min(math.inf if flow_func is flow.preflow_push else limit, len(G))
        return len(routes(G, s, t, math.ceil(wanted))) if wanted > 0 else 0
    least_degree = min(_degrees(G))
    if least_degree == 0:
        return 0
    paths = _network(G, max(1, min(limit, least_degree))).connectivity()
    return min(limit, paths) if paths else 0


def minimum_edge_cut(
    G: Any, s: Any = None, t: Any = None, flow_func: Callable[..., Any] | None = None
) -> set[Edge]:
    _accept(G, flow_func)
    if _is_local(G, s, t):
        # Each edge of the cut is on one route, which gives it its direction from s to t.
        found = routes(G, s, t, None)
        links = set(found.cut_links)
        return {
            (route.sites[i], route.sites[i + 1])
            for route in found
            for i, link in enumerate(route.links)
            if link in links
        }
    # A network keeps every edge of a cut that has fewer than k.
    cut = _network(G, min(_degrees(G)) + 1).weakest_cut()
    if cut is None:
        return set()
    if not cut.links:
        raise nx.NetworkXError("Input graph is not connected")
    return {(u, v) if u in cut.side else (v, u) for u, v in cut.links}


def spanner(G: Any, stretch: float, weight: Any = None, seed: object = None) -> Any:
    _accept(G)
    if stretch < 1:
        raise ValueError("stretch must be at least 1")
    lengths = {(u, v): data[weight] if weight else 1 for u, v, data in G.edges(data=True)}
    try:
        links = Spanner(lengths, 1, stretch, sites=G).links()
    except ValueError as error:
        raise NotImplementedError(f"kecm cannot make this spanner: {error}") from error
    thinned = nx.Graph()
    thinned.add_nodes_from(G)
    thinned.add_edges_from((u, v, {weight: lengths[u, v]} if weight else {}) for u, v in links)
    return thinned
