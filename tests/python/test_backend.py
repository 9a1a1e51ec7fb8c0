"""The backend beside NetworkX's own code, on seeded random graphs and on odd arguments."""

import itertools
import math
import random
import subprocess
import sys
import warnings
from collections.abc import Iterator

import networkx as nx
import pytest
from kecm import _networkx as backend
from networkx.algorithms import flow

SEEDS = range(60)


def random_graph(seed):
    rng = random.Random(seed)
    count = rng.randint(0, 9)
    graph = nx.gnp_random_graph(count, rng.choice([0.15, 0.4, 0.8]), seed)
    return rng, nx.relabel_nodes(graph, dict(enumerate(rng.sample("abcdefghij", count))))


def outcome(function, *args, **kwargs):
    """The result, or the kind of exception and whether it waited for a generator to be read."""
    stage = "call"
    try:
        result = function(*args, **kwargs)
        stage = "reading"
        return list(result) if isinstance(result, Iterator) else result
    except (nx.NetworkXException, ValueError) as error:
        return type(error), stage


def both(function, *args, **kwargs):
    return outcome(function, *args, **kwargs, backend="kecm"), outcome(function, *args, **kwargs)


def with_edges(graph, edges):
    return nx.compose(graph, nx.Graph(list(edges)))


@pytest.mark.parametrize("seed", SEEDS)
def test_connectivity_and_components(seed):
    rng, graph = random_graph(seed)
    for k in [0, 1, 2, 2.5, 3, 10**6]:
        ours, theirs = both(nx.is_k_edge_connected, graph, k)
        assert ours == theirs
        ours, theirs = both(nx.k_edge_components, graph, k)
        if len(graph) == 1 and k > 2:
            theirs = [set(graph)]  # NetworkX loses the only node.
        assert ours == theirs or sorted(map(sorted, ours)) == sorted(map(sorted, theirs))
    ends = [(), ("a",), (None, "a"), *(rng.choices([*graph, "z"], k=2) for _ in range(3))]
    for pair, cutoff in itertools.product(ends, [None, 0, 1.5, 2, math.inf]):
        flow_func = rng.choice([None, flow.preflow_push])
        ours, theirs = both(nx.edge_connectivity, graph, *pair, flow_func=flow_func, cutoff=cutoff)
        assert ours == theirs
    for pair in ends:
        ours, theirs = both(nx.minimum_edge_cut, graph, *pair)
        if isinstance(theirs, set) and theirs:
            assert len(ours) == len(theirs)
            rest = nx.restricted_view(graph, [], ours)
            side = nx.node_connected_component(rest, pair[0] if pair else min(ours)[0])
            assert ours == set(nx.edge_boundary(graph, side))
            assert not pair or pair[1] not in side
        else:
            assert ours == theirs


@pytest.mark.parametrize("seed", SEEDS)
def test_augmentation_with_any_pair(seed):
    _, graph = random_graph(seed)
    for k, partial in [(0, False), (1, False), (2, False), (3, False), (4, True), (10**6, True)]:
        ours, theirs = both(nx.k_edge_augmentation, graph, k, partial=partial)
        if isinstance(theirs, tuple):
            assert ours == theirs
        elif len(graph) <= k:
            assert set(ours) == set(theirs)
        else:
            assert len(ours) <= len(theirs)
            assert nx.is_k_edge_connected(with_edges(graph, ours), k)


@pytest.mark.parametrize("seed", SEEDS)
def test_augmentation_with_costs(seed):
    rng, graph = random_graph(seed)
    share = rng.choice([0, 0.4, 0.8, 1])
    pairs = [rng.choice([pair, pair[::-1]]) for pair in itertools.combinations(graph, 2)]
    avail = {pair: rng.randint(0, 20) for pair in pairs if rng.random() < share}
    for k in [1, 2, 3]:
        ours, theirs = both(nx.k_edge_augmentation, graph, k, avail)
        if isinstance(theirs, tuple):
            assert ours == theirs
            ours = list(nx.k_edge_augmentation(graph, k, avail, partial=True, backend="kecm"))
        else:
            # NetworkX promises the optimum for k=1, and otherwise at best twice that.
            assert sum(map(avail.get, ours)) <= min(k, 2) * sum(map(avail.get, theirs))
        assert all(edge in avail and not graph.has_edge(*edge) for edge in ours)
        for level in range(1, k + 1):
            got, possible = (
                sorted(map(sorted, nx.k_edge_components(with_edges(graph, edges), level)))
                for edges in (ours, avail)
            )
            assert got == possible


@pytest.mark.parametrize(
    ("avail", "weight", "bought"),
    [
        ({(3, 0): 5, (0, 2): 1, (1, 3): 1}, None, {(0, 2), (1, 3)}),
        ({(3, 0), (0, 2), (1, 3)}, None, {(3, 0)}),
        ([(3, 0, {"weight": 1}), (0, 2, 1), (1, 3)], None, {(3, 0)}),
        ([(3, 0, {"km": 5}), (0, 2, {"km": 1}), (1, 3, {"km": 1})], "km", {(0, 2), (1, 3)}),
        ([(0, 3, 9), (3, 0, 1), (0, 3, 7), (0, 1, 0), (2, 2, 0), (0, 2), (1, 3)], None, {(3, 0)}),
        (nx.Graph([(3, 0, {"weight": 5}), (0, 2), (1, 3)]).edges, None, {(3, 0)}),
    ],
)
def test_each_form_of_avail(avail, weight, bought):
    ours, theirs = both(nx.k_edge_augmentation, nx.path_graph(4), 2, avail, weight)
    assert set(ours) == bought
    assert nx.is_k_edge_connected(with_edges(nx.path_graph(4), theirs), 2)


def test_a_loop_carries_no_path():
    graph = nx.complete_graph(5)
    graph.add_edges_from((v, v) for v in range(5))
    assert nx.edge_connectivity(graph, backend="kecm") == 4
    assert len(nx.minimum_edge_cut(graph, backend="kecm")) == 4
    assert nx.edge_connectivity(nx.MultiGraph(graph), 0, 1, backend="kecm") == 4
    assert list(nx.k_edge_augmentation(graph, 9, partial=True, backend="kecm")) == []


HUBS = nx.complete_bipartite_graph(2, 4100)


@pytest.mark.parametrize(
    ("function", "arguments"),
    [
        (nx.edge_connectivity, [nx.cycle_graph(3, nx.DiGraph)]),
        (nx.k_edge_components, [nx.cycle_graph(3, nx.DiGraph), 1]),
        (nx.minimum_edge_cut, [nx.MultiGraph([(0, 1), (0, 1)])]),
        (nx.edge_connectivity, [nx.path_graph(3), 0, 2, lambda *a, **k: flow.dinitz(*a, **k)]),
        (nx.k_edge_augmentation, [nx.path_graph(3), 2, {(0, 2): -1}]),
    ],
)
def test_what_is_declined_is_left_to_networkx(function, arguments):
    with pytest.raises(NotImplementedError):
        function(*arguments, backend="kecm")
    expected = outcome(function, *arguments)
    with nx.config.backend_priority(algos=["kecm"]):
        assert outcome(function, *arguments) == expected


def test_more_paths_than_the_library_counts():
    with pytest.raises(NotImplementedError):
        nx.k_edge_components(HUBS, 4096, backend="kecm")
    with pytest.raises(NotImplementedError):
        nx.k_edge_augmentation(HUBS, 4096, backend="kecm")
    assert not nx.is_k_edge_connected(HUBS, 4096, backend="kecm")
    assert len(list(nx.k_edge_components(nx.star_graph(5000), 4096, backend="kecm"))) == 5001


def test_a_changed_graph_is_seen_without_a_warning():
    graph = nx.cycle_graph(4)
    view = graph.subgraph(range(4))
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert nx.edge_connectivity(view, backend="kecm") == 2
        graph.remove_edge(0, 1)
        assert nx.edge_connectivity(view, backend="kecm") == 1


@pytest.mark.parametrize("missing", [None, math.nan, "built"])
def test_a_built_edge_needs_no_weight(missing):
    for avail in ({(1, 0): missing, (0, 2): 3}, [(0, 1, missing), (0, 2, {"weight": 3})]):
        assert both(nx.k_edge_augmentation, nx.path_graph(3), 2, avail) == ([(0, 2)], [(0, 2)])


def test_networkx_knows_what_the_backend_has():
    listed = nx.utils.backends.backend_info["kecm"]["functions"]
    assert set(listed) == {
        name for name in vars(backend) if hasattr(getattr(nx, name, 0), "backends")
    }
    assert all("kecm : " in getattr(nx, name).__doc__ for name in listed)


@pytest.mark.parametrize("seed", range(20))
@pytest.mark.parametrize("weight", [None, "km"])
def test_spanner(seed, weight):
    rng, graph = random_graph(seed)
    nx.set_edge_attributes(graph, {edge: rng.randint(0, 9) for edge in graph.edges}, "km")
    stretch = rng.choice([1, 2.5, 3, 99])
    thinned = nx.spanner(graph, stretch, weight, seed=1, backend="kecm")
    assert list(thinned) == list(graph)
    for u, v, data in thinned.edges(data=True):
        assert data == (graph[u][v] if weight else {})
    long = dict(nx.shortest_path_length(thinned, weight=weight))
    for u, short in nx.shortest_path_length(graph, weight=weight):
        assert all(long[u][v] <= stretch * best for v, best in short.items())
    assert stretch < 99 or not graph or nx.is_forest(thinned)
    assert both(nx.spanner, graph, 0.5) == ((ValueError, "call"),) * 2
    with pytest.raises(NotImplementedError):
        nx.spanner(graph, math.inf, backend="kecm")


def test_networkx_loads_the_package_only_to_use_it():
    script = "import sys, networkx; sys.exit('kecm' in sys.modules)"
    subprocess.run([sys.executable, "-W", "error", "-c", script], check=True)
