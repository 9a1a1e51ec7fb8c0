"""What a Network adds to the library: names, options, questions and errors."""

import contextlib
import copy
import itertools
import math
import pickle
import random
import sys
from decimal import Decimal
from fractions import Fraction

import kecm
import networkx as nx
import pytest

SQUARE = {("a", "b"): 1, ("b", "c"): 1, ("c", "d"): 1, ("d", "a"): 1, ("a", "c"): 5, ("b", "d"): 5}


def unordered(links):
    return {frozenset(link) for link in links}


def state(network):
    return network.sites(), network.down_sites(), sorted(network.links()), network.offers()


def test_any_hashable_value_is_a_site():
    sites = [None, (0, 1), frozenset("x"), 2.5, "", object()]
    network = kecm.Network(itertools.pairwise(sites))
    assert network.repair().on == [(None, sites[-1])]
    assert list(network) == sites
    network.remove_site(None)
    assert None not in network
    assert network.add_site("new").degraded
    assert all("new" in link for link in network.repair().on)
    assert len(network) == 6


@pytest.mark.parametrize(
    "offers",
    [
        SQUARE,
        [(u, v, cost) for (u, v), cost in SQUARE.items()],
        ([u, v, {"km": cost}] for (u, v), cost in SQUARE.items()),
        nx.Graph([(u, v, {"km": cost}) for (u, v), cost in SQUARE.items()]),
        nx.MultiGraph([(u, v, {"km": cost}) for (u, v), cost in SQUARE.items()]),
        nx.Graph([(u, v, {"km": cost}) for (u, v), cost in SQUARE.items()]).edges,
    ],
)
def test_each_form_of_offers(offers):
    network = kecm.Network(offers=offers, cost="km")
    assert unordered(network.repair().on) == unordered(["ab", "bc", "cd", "da"])
    assert network.cost == 4
    assert network.offers()["a", "c"] == 5


def test_offers_are_all_that_a_repair_may_use_unless_told_otherwise():
    path = [(1, 2), (2, 3)]
    assert kecm.Network(path, offers=[]).repair() == kecm.Switched([], [], True)
    assert kecm.Network(path, offers=[], offers_only=False).repair().on == [(1, 3)]
    assert kecm.Network(path, offers_only=True).preview_removal(1, 2) is None


def test_links_that_are_left_out_are_named():
    graph = nx.complete_graph(6)
    network = kecm.Network(graph, k=2, keep_standby=True)
    assert sorted(network.links() + network.discarded) == list(graph.edges)
    assert network.discarded
    assert network.offers() == dict.fromkeys(network.discarded, 0)


def test_simplify_drops_loops_and_keeps_the_cheapest_offer():
    offers = [(1, 3, 9), (3, 1, 4), (1, 3, 6), (2, 2, 0)]
    network = kecm.Network([(1, 2), (2, 1), (3, 3)], offers=offers, simplify=True)
    assert (network.links(), network.offers()) == ([(1, 2)], {(1, 3): 4})


def test_a_site_that_is_down_is_still_known():
    network = kecm.Network(offers=SQUARE)
    network.repair()
    assert network.site_down("a").on == [("b", "d")]
    assert ("a" in network, network.down_sites(), network.neighbors("a")) == (True, ["a"], [])
    assert network.classes() == [set("bcd")]
    network.apply([["site_up", "a"]])
    assert (network.down_sites(), network.cost) == ([], 4)


def test_improve_in_slices_reports_every_switch():
    rng = random.Random(1)
    network = kecm.Network(sites=range(1500), offers_only=True)
    for u, step in itertools.product(range(1500), [1, 2, 3, 5]):
        network.offer(u, (u + step) % 1500, rng.random())
    links, before = set(network.repair().on), network.cost
    slices = []
    while not slices or not slices[-1].finished:
        slices.append(network.improve(seconds=0))
        links = (links | set(slices[-1].on)) - set(slices[-1].off)
    assert len(slices) > 1
    assert links == set(network.links())
    assert network.cost <= before


@pytest.mark.parametrize("seed", range(12))
def test_questions_agree_with_networkx(seed):
    k = 1 + seed % 3
    network = kecm.Network(nx.relabel_nodes(nx.gnm_random_graph(8, 6 + seed, seed), str), k)
    graph = nx.Graph(network.links())
    graph.add_nodes_from(network)
    tree = nx.Graph([(u, v, {"paths": paths}) for u, v, paths in network.cut_tree()])
    assert network.connectivity() == min(k, nx.edge_connectivity(graph))
    assert network.degraded == (network.connectivity() < k)
    assert sorted(map(sorted, network.classes())) == sorted(
        map(sorted, nx.k_edge_components(graph, k))
    )
    cut = network.weakest_cut()
    assert unordered(cut.links) == unordered(nx.edge_boundary(graph, cut.side))
    assert len(cut.links) == nx.edge_connectivity(graph)
    for u, v in itertools.combinations("01234", 2):
        count = min(k, nx.edge_connectivity(graph, u, v))
        paths = network.disjoint_paths(u, v)
        assert network.pair_connectivity(u, v) == len(paths) == count
        assert all((p[0], p[-1]) == (u, v) and nx.is_path(graph, p) for p in paths)
        steps = itertools.pairwise(nx.shortest_path(tree, u, v))
        assert min(tree.edges[step]["paths"] for step in steps) == count
        assert network.has_link(u, v) == (v in network.neighbors(u)) == graph.has_edge(u, v)
    link = network.links()[0]
    assert network.preview_removal(*link) in (network.remove_link(*link).on, None)


def test_an_empty_network():
    network = kecm.Network()
    assert (network.weakest_cut(), network.classes(), network.cut_tree()) == (None, [], [])
    assert (network.links(), network.offers(), network.has_link(1, 2)) == ([], {}, False)
    assert network.apply([]) == network.repair() == kecm.Switched([], [], False)


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda n: n.link_down("a", "x"), KeyError, "no site 'x'"),
        (lambda n: n.link_down("a", "e"), KeyError, r"no link \('a', 'e'\)"),
        (lambda n: n.link_down("a", []), TypeError, "unhashable"),
        (lambda n: n.link_up("a", "a", 1), ValueError, "both ends are the site 'a'"),
        (lambda n: n.link_up("a", "b", -1), ValueError, "not -1"),
        (lambda n: n.link_up("a", "b", math.nan), ValueError, "not nan"),
        (lambda n: n.offer("a", "b", math.inf), ValueError, "not inf"),
        (lambda n: n.offer("a", "b", "1"), TypeError, "number"),
        (lambda n: n.withdraw("a", "e"), KeyError, r"no offer \('a', 'e'\)"),
        (lambda n: n.add_link("a", "b"), ValueError, "on already"),
        (lambda n: n.add_link("a", "down"), ValueError, "'down' is down"),
        (lambda n: n.remove_link("a", "c"), KeyError, "no link"),
        (lambda n: n.add_site("down"), ValueError, "a site 'down' already"),
        (lambda n: n.add_site({}), TypeError, "unhashable"),
        (lambda n: n.remove_site("down"), ValueError, "'down' is down"),
        (lambda n: n.disjoint_paths("down", "a"), ValueError, "'down' is down"),
        (lambda n: n.apply([("link_down", "a", "b"), ("site_up", "x")]), KeyError, "no site 'x'"),
        (lambda n: n.apply([("site_down", "a"), ("link_up", "a", "b")]), ValueError, "a change is"),
        (lambda n: n.apply(("site_down", "a")), ValueError, "not 'site_down'"),
        (lambda n: n.improve(-1), ValueError, "seconds"),
        (lambda n: n.set_switch_cost(-1), ValueError, "not -1"),
        (lambda n: n.remove_sites(["a", "x"]), KeyError, "no site 'x'"),
        (lambda n: n.remove_sites(["a", "down"]), ValueError, "'down' is down"),
        (lambda n: n.remove_sites("ab"), TypeError, "collection"),
    ],
)
def test_a_bad_call_says_why_and_changes_nothing(call, error, message):
    network = kecm.Network(offers=SQUARE, sites=["e", "down"])
    network.site_down("down")
    network.repair()
    before = state(network)
    with pytest.raises(error, match=message):
        call(network)
    assert state(network) == before
    assert network.repair().on == []


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ({"k": 0}, ValueError, "from 1 to 4095"),
        ({"k": 2**32 + 2}, ValueError, "from 1 to 4095"),
        ({"k": 2.0}, TypeError, "integer"),
        ({"graph": [(1, 2), (2, 1)]}, ValueError, r"\(1, 2\) is given twice"),
        ({"graph": [("a", "a")]}, ValueError, r"\('a', 'a'\) is a loop"),
        ({"graph": nx.DiGraph([(1, 2)])}, TypeError, "undirected"),
        ({"graph": ["ab"]}, TypeError, "not 'ab'"),
        ({"graph": [1, 2]}, TypeError, "not 1"),
        ({"graph": [(1,)]}, ValueError, r"\(1,\) is not a link"),
        ({"graph": [(1, 2, 3, 4)]}, ValueError, "is not a link"),
        ({"sites": "abc"}, TypeError, "collection"),
        ({"offers": [(1, 2, 3), (2, 1, 4)]}, ValueError, "given twice"),
        ({"offers": [(1, 1, 3)]}, ValueError, "a loop"),
        ({"offers": {(1, 2): 1, (2, 3): math.nan}}, ValueError, r"cost of \(2, 3\)"),
        ({"offers": {(1, 2): 10**400}}, ValueError, r"cost of \(1, 2\)"),
        ({"offers": {(1, 2): "3"}}, TypeError, r"cost of \(1, 2\) must be a number"),
        ({"offers": nx.path_graph(2)}, KeyError, r"\(0, 1\) has no attribute 'cost'"),
    ],
)
def test_bad_input_is_named(arguments, error, message):
    with pytest.raises(error, match=message):
        kecm.Network(**arguments)


def test_a_long_result_prints_short():
    text = repr(kecm.Network(nx.cycle_graph(200), k=3).repair())
    assert text.endswith("... 92 more], off=[], degraded=False)")
    assert len(text) < 200


def test_no_new_link_leads_to_a_site_that_goes_too():
    network = kecm.Network(nx.cycle_graph(12))
    switched = network.remove_sites(iter([3, 4, 5, 4, 9]))
    assert sorted(site for link in switched.on for site in link) == [2, 6, 8, 10]
    assert network.sites() == [0, 1, 2, 6, 7, 8, 10, 11]
    assert nx.is_k_edge_connected(nx.Graph(network.links()), 2)


@pytest.mark.parametrize(
    ("cost", "error"),
    [
        *[
            (cost, None)
            for cost in (0, True, 1e250, sys.float_info.max, Decimal(2), Fraction(1, 3))
        ],
        *[(cost, ValueError) for cost in (-1, math.inf, math.nan, 10**400, Decimal("NaN"))],
        *[(cost, TypeError) for cost in (None, "1", 1j, [1])],
    ],
)
def test_every_call_takes_the_same_costs(cost, error):
    network = kecm.Network(sites=[1, 2])
    for call in [
        lambda: kecm.Network(offers={(1, 2): cost}),
        lambda: kecm.plan([], {(1, 2): cost}, k=1),
        lambda: network.offer(1, 2, cost),
        lambda: network.link_up(1, 2, cost),
        lambda: network.apply([("link_up", 1, 2, cost)]),
        lambda: network.set_switch_cost(cost),
    ]:
        with pytest.raises(error) if error else contextlib.nullcontext():
            call()
    assert network.offers() == ({} if error else {(1, 2): float(cost)})


COPIERS = [copy.copy, copy.deepcopy, lambda network: pickle.loads(pickle.dumps(network, 0))]


@pytest.mark.parametrize("seed", range(60))
def test_a_copy_has_all_that_the_network_had(seed):
    rng = random.Random(seed)
    network = kecm.Network(
        nx.gnm_random_graph(9, 20, seed),
        k=1 + seed % 3,
        sites=["alone"],
        offers_only=seed % 4 > 0,
        keep_standby=seed % 5 == 0,
    )
    calls = [("add_link", 2)] * 6 + [("link_down", 2), ("withdraw", 2), ("site_down", 1)]
    calls += [("link_up", 3), ("offer", 3)] * 2 + [("site_up", 1), ("add_site", 1)]
    for step in range(60):
        call, arity = rng.choice(calls) if step % 20 else ("remove_site", 1)
        with contextlib.suppress(KeyError, ValueError):
            getattr(network, call)(*[*rng.sample(range(9), 2), rng.randint(0, 9)][:arity])
    twin = rng.choice(COPIERS)(network)
    assert sorted(twin.links(), key=str) == sorted(network.links(), key=str)
    for read in ("sites", "down_sites", "offers", "__repr__"):
        assert getattr(twin, read)() == getattr(network, read)()
    assert twin.discarded == network.discarded

    # The same links wait for the sites: they come back as offers, or as the caller's own.
    def available(each):
        each.apply([("site_up", site) for site in each.down_sites()])
        return dict.fromkeys(each.links(), 0) | each.offers()

    assert available(twin) == available(network)


class Labelled(kecm.Network):
    label = None


@pytest.mark.parametrize("copier", COPIERS)
def test_a_copy_keeps_its_settings_and_its_own_links(copier):
    network = Labelled([("a", "e"), ("e", "f")], k=1, offers=SQUARE)
    network.label = "west"
    network.repair()
    network.set_switch_cost(10)
    network.apply([("site_down", "e"), ("site_down", "f")])
    twin = copier(network)
    assert twin.label == "west"
    assert twin.link_up("a", "c", 0).on == []  # It saves less than the switch cost.
    assert (network.offers()["a", "c"], twin.offers()["a", "c"]) == (5, 0)
    twin.apply([("site_up", "e"), ("site_up", "f")])
    assert set(twin.links()) - set(twin.offers()) == {("a", "e"), ("e", "f")}
    assert twin.remove_link("e", "f").degraded  # Only offers may be used.
