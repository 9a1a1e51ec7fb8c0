"""The study's answers, in the caller's names, against recounts with NetworkX."""

import itertools
import math
import random

import kecm
import networkx as nx
import pytest

SEEDS = range(25)


def random_multigraph(seed):
    rng = random.Random(seed)
    graph = nx.MultiGraph()
    graph.add_nodes_from((name, {"load": rng.randint(0, 3)}) for name in rng.sample("abcdefgh", 8))
    for key in range(rng.randint(7, 13)):
        ducts = rng.sample(["north", "south", "east"], rng.randint(0, 2))
        graph.add_edge(*rng.choices("abcdefgh", k=2), f"L{key}", km=rng.randint(1, 9), duct=ducts)
    return graph


def supplied(graph, sources, links=(), sites=()):
    rest = nx.restricted_view(graph, sites, links)
    return {site for s in sources if s in rest for site in nx.node_connected_component(rest, s)}


def links_in(graph, duct):
    return [
        (u, v, key) for u, v, key, ducts in graph.edges(keys=True, data="duct") if duct in ducts
    ]


@pytest.mark.parametrize("seed", SEEDS)
def test_audit_and_outage(seed):
    graph = random_multigraph(seed)
    study = {"sources": ["a", "b"], "weight": "load", "risks": "duct"}
    before = supplied(graph, "ab")

    def lost(links=(), sites=()):
        return before - supplied(graph, "ab", links, sites) - set(sites)

    def weight(sites):
        return sum(graph.nodes[site]["load"] for site in sites)

    def harmful(losses):
        return {failure: weight(sites) for failure, sites in losses.items() if weight(sites)}

    audit = kecm.audit(graph, **study)
    assert audit.links == harmful({link: lost([link]) for link in graph.edges})
    assert audit.sites == harmful({site: lost(sites=[site]) for site in graph})
    ducts = ["north", "south", "east"]
    assert audit.risks == harmful({duct: lost(links_in(graph, duct)) for duct in ducts})
    assert list(audit.sites.values()) == sorted(audit.sites.values(), reverse=True)
    assert all(group.cut_off == weight(lost(group.worst)) for group in audit.groups)
    assert all(lost(pair) for g in audit.groups for pair in itertools.combinations(g.links, 2))
    assert sorted(map(sorted, audit.islands)) == sorted(map(sorted, nx.connected_components(graph)))
    assert audit.unsupplied == set(graph) - before

    u, v, key = list(graph.edges)[seed % 7]
    outage = kecm.outage(
        graph, failed_links=[(v, u, key)], failed_sites=["c"], failed_risks=["east"], **study
    )
    sites = lost([(u, v, key), *links_in(graph, "east")], ["c"])
    assert outage == kecm.Outage(sites, weight(sites), set(graph) - before - {"c"})


@pytest.mark.parametrize("seed", SEEDS)
def test_routes(seed):
    graph = random_multigraph(seed)
    flows = nx.MultiDiGraph(graph)
    nx.set_edge_attributes(flows, 1, "capacity")
    routes = kecm.routes(graph, "a", "b", k=None, length="km", risks="duct")
    nx.set_node_attributes(flows, {"a": -len(routes), "b": len(routes)}, "demand")
    assert routes.length == nx.network_simplex(flows, weight="km")[0]
    for route in routes:
        assert (route.sites[0], route.sites[-1]) == ("a", "b")
        assert [set(link[:2]) for link in route.links] == [
            *map(set, nx.utils.pairwise(route.sites))
        ]
        assert route.length == sum(graph.edges[link]["km"] for link in route.links)
    assert len(routes.cut_links) == len(routes)
    assert "b" not in supplied(graph, "a", routes.cut_links)
    ducts = [{d for link in route.links for d in graph.edges[link]["duct"]} for route in routes]
    shared = {duct for one, other in itertools.combinations(ducts, 2) for duct in one & other}
    assert set(routes.shared_risks) == shared


def test_routes_that_share_no_site():
    bowtie = [(1, 2), (2, "hub"), (1, "hub"), ("hub", 3), (3, 4), ("hub", 4)]
    assert kecm.routes(bowtie, 1, 4).shared_sites == ["hub"]
    lengths = dict.fromkeys(bowtie, 1) | {("hub", 1): 5}
    routes = kecm.routes(bowtie, 1, 4, site_disjoint=True, length=lengths)
    assert ([route.sites for route in routes], routes.cut_sites) == ([[1, 2, "hub", 4]], ["hub"])


def test_a_pair_names_all_links_between_its_ends():
    double = [("plant", "town", "old"), ("town", "plant", "new")]
    assert kecm.audit([row[:2] for row in double]).links == {}
    for failed, lost in [(("town", "plant", "old"), set()), (("town", "plant"), {"town"})]:
        assert kecm.outage(double, failed_links=[failed], sources=["plant"]).sites == lost
        audit = kecm.audit(double, sources=["plant"], risks={"flood": [failed], "none": []})
        assert audit.risks == ({"flood": 1} if lost else {})


def test_an_empty_cell_is_no_risk():
    ducts = ["d1", None, math.nan, ""]
    star = [(0, i + 1, {"duct": duct}) for i, duct in enumerate(ducts)]
    assert kecm.audit([*star, (0, 5)], sources=[0], risks="duct").risks == {"d1": 1}


def test_plan():
    built = [("plant", "town", {"duct": "river"}), ("town", "farm")]
    offers = [
        ("plant", "town", "beside", {"cost": 1, "duct": "river"}),
        ("plant", "town", "around", {"cost": 4}),
        ("farm", "plant", 9),
    ]

    def bought(**goal):
        plan = kecm.plan(built, offers, sources=["plant"], **goal)
        assert 0 <= plan.lower_bound <= plan.cost
        return plan.links, plan.cost, plan.meets_goal

    assert bought() == ([("farm", "plant")], 9, True)
    assert bought(critical=["town"]) == ([("plant", "town", "beside")], 1, True)
    assert bought(weight={"town": 7}, risks="duct") == ([("plant", "town", "around")], 4, True)
    assert bought(critical=[]) == ([], 0, True)
    assert bought(k=3) == ([("plant", "town", "beside"), ("farm", "plant")], 10, False)
    bowtie = [(1, 2), (2, 0), (0, 1), (0, 3), (3, 4), (4, 0)]
    assert kecm.plan(bowtie, [(1, 3)]).links == []
    assert kecm.plan(bowtie, [(1, 3)], survive_sites=True).links == [(1, 3)]


def test_an_empty_graph():
    assert kecm.audit([]) == kecm.Audit({}, {}, {}, [], [], set())
    assert kecm.outage([]) == kecm.Outage(set(), 0, set())
    assert kecm.plan([], []) == kecm.Plan([], 0, 0, True)


def random_study(seed):
    """A multigraph, the arguments of a study of it, and its expected losses by brute force."""
    rng, graph = random.Random(seed), random_multigraph(seed)
    flooded = {"north": rng.sample("cdefgh", 2), "storm": ["h"]}
    rates = {
        "link_rate": "km",
        "site_rate": {site: rng.randint(0, 3) for site in "abcde"},
        "risk_rate": {"storm": 0.5},
    }
    study = {"sources": ["a"], "weight": "load", "risks": "duct", "risk_sites": flooded}
    before = supplied(graph, "a")

    def losses(network):
        def cut_off(links=(), sites=()):
            lost = before - supplied(network, "a", links, sites) - set(sites)
            return sum(graph.nodes[site]["load"] for site in lost)

        risks = {risk: 1 for risk in ["north", "south", "east"]} | rates["risk_rate"]
        return (
            sum(graph.edges[link]["km"] * cut_off([link]) for link in graph.edges),
            sum(rates["site_rate"].get(site, 1) * cut_off([], [site]) for site in "bcdefgh"),
            sum(
                rate * cut_off(links_in(network, risk), flooded.get(risk, []))
                for risk, rate in risks.items()
            ),
        )

    offers = [
        (*rng.sample("abcdefgh", 2), f"O{i}", {"cost": rng.randint(1, 5), "duct": ducts})
        for i, ducts in enumerate([[], [], [], ["north"], ["east"]])
    ]
    return graph, offers, study | {"trusted": ["a"]}, rates, losses


def with_offers(graph, offers, links):
    network = graph.copy()
    network.add_edges_from(row for row in offers if row[:3] in links)
    return network


@pytest.mark.parametrize("seed", SEEDS)
def test_expected_loss_and_budget(seed):
    graph, offers, study, rates, losses = random_study(seed)
    audit = kecm.audit(graph, **study, **rates)
    assert (audit.link_loss, audit.site_loss, audit.risk_loss) == losses(graph)
    assert "a" not in audit.sites
    ranks = [graph.edges[link]["km"] * weight for link, weight in audit.links.items()]
    assert ranks == sorted(ranks, reverse=True)

    def loss(links, with_sites):
        from_links, from_sites, from_risks = losses(with_offers(graph, offers, links))
        return from_links + with_sites * from_sites + from_risks

    for money, sites in [(0, False), (5, False), (7, True), (10**400, False), (None, True)]:
        budget = kecm.budget(graph, offers, money, survive_sites=sites, **study, **rates)
        links, left = [], budget.loss_before
        assert left == loss([], sites)
        for purchase in budget.purchases:
            links.append(purchase.link)
            left -= purchase.benefit
            assert purchase.loss == left == loss(links, sites)
        assert (budget.cost, budget.loss) == (sum(each.cost for each in budget.purchases), left)
        if money is None:
            trusted = ["a", *(site for site, rate in rates["site_rate"].items() if rate == 0)]
            plan = kecm.plan(graph, offers, survive_sites=True, **study | {"trusted": trusted})
            assert set(links) == set(plan.links)
        else:
            assert budget.cost <= money
            assert money < 99 or left == loss([row[:3] for row in offers], sites)


def count_paths(graph, u, v):
    flows = nx.Graph(
        [(*link[:2], {"capacity": graph.number_of_edges(*link[:2])}) for link in graph.edges]
    )
    flows.add_nodes_from(graph)
    return nx.maximum_flow_value(flows, u, v)


@pytest.mark.parametrize("seed", SEEDS)
def test_what_a_plan_leaves_exposed(seed):
    graph, offers, study, _, _ = random_study(seed)
    k = 2 + seed % 3
    plan = kecm.plan(graph, offers, k, survive_sites=True, **study)
    network = with_offers(graph, offers, plan.links)
    paths = {
        site: count_paths(network, "a", site) for site in "bcdefgh" if graph.nodes[site]["load"]
    }
    assert plan.short_of_paths == {site: count for site, count in paths.items() if count < k}
    audit = kecm.audit(network, **study)
    if plan.meets_goal:
        assert (plan.exposed, audit.links, audit.sites, audit.risks) == (None, {}, {}, {})
    else:
        assert (plan.exposed.sites, plan.exposed.risks) == (audit.sites, audit.risks)
        assert {link[2] for link in plan.exposed.links} == {link[2] for link in audit.links}


def test_without_sources_paths_lead_to_the_heaviest_class():
    plan = kecm.plan([(0, 1), (1, 2), (2, 3), (4, 5)], [(1, 3)])
    assert (plan.links, plan.short_of_paths) == ([(1, 3)], {0: 1, 4: 0, 5: 0})
    assert plan.exposed.links == {(0, 1): 1, (4, 5): 1}


def test_a_flood_takes_its_site_and_a_lone_source_may_be_trusted():
    ring = nx.cycle_graph("sabc")
    ring.nodes["c"]["zone"] = "flood"
    study = {"sources": ["s"], "risk_sites": "zone"}
    assert kecm.outage(ring, failed_risks=["flood"], **study).sites == set()
    assert not kecm.plan(ring, [("a", "c")], survive_sites=True, **study).meets_goal
    plan = kecm.plan(ring, [("a", "c")], survive_sites=True, trusted=["s"], **study)
    assert plan == kecm.Plan([], 0, 0, True)


@pytest.mark.parametrize("seed", SEEDS)
def test_risk_disjoint_routes(seed):
    graph = random_multigraph(seed)
    graph.add_edges_from([("a", "c", "X"), ("c", "b", "Y")], km=9, duct=["south"])
    ducts = {
        duct
        for duct in ["north", "south", "east"]
        if "b" in supplied(graph, "a", links_in(graph, duct))
    }

    def uses(path):
        return {link[2] for link in path} | {
            d for link in path for d in graph.edges[link]["duct"] if d in ducts
        }

    lengths = [
        sum(graph.edges[link]["km"] for link in [*one, *other])
        for one, other in itertools.combinations(nx.all_simple_edge_paths(graph, "a", "b"), 2)
        if not uses(one) & uses(other)
    ]
    routes = kecm.routes(graph, "a", "b", length="km", risks="duct", risk_disjoint=True)
    assert (routes.meets_goal, routes.proved) == (bool(lengths), True)
    assert not lengths or routes.length == min(lengths)


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("k", [None, 2])
def test_cut_tree(seed, k):
    graph = random_multigraph(seed)
    cuts = kecm.cut_tree(graph, k)
    paths = {u: cuts.paths_from(u) for u in graph}
    for u, v in itertools.combinations(graph, 2):
        assert paths[u][v] == paths[v][u] == min(count_paths(graph, u, v), k or math.inf)
        assert any({u, v} <= members for members in cuts.classes) == (paths[u][v] == k)
    assert cuts.connectivity == min(min(each.values()) for each in paths.values())
    if cuts.connectivity != k:
        assert len(cuts.weakest_cut.links) == cuts.connectivity
        assert (
            supplied(graph, cuts.weakest_cut.side, cuts.weakest_cut.links) == cuts.weakest_cut.side
        )


def test_the_sources_count_as_one():
    cuts = kecm.cut_tree(nx.path_graph(3), sources=[0, 2])
    assert (cuts.connectivity, cuts.paths_from(0)) == (2, {1: 2, 2: math.inf})
    assert kecm.cut_tree([]) == kecm.CutTree(0, None, [], [])
    assert kecm.cut_tree([(1, 1)]).paths_from(1) == {}


@pytest.mark.parametrize("seed", range(6))
def test_offers_by_distance(seed):
    rng = random.Random(seed)
    # Whole numbers give ties, sites in one place, and pairs at exactly the radius.
    corners = [(0, 0, 0), (90, 0, 0), (0, 300, 0)]
    places = {i: [x + rng.randint(0, 7) for x in corners[i % 3][: 2 + seed % 2]] for i in range(75)}
    built = [(3, 0), (1, "unplaced")]
    every = {(u, v): math.dist(places[u], places[v]) for u, v in itertools.combinations(places, 2)}
    assert kecm.offers_by_distance(places) == every
    del every[0, 3]
    near = {pair: distance for pair, distance in every.items() if distance <= 5}
    assert kecm.offers_by_distance(places, radius=5, built=built) == near
    k = 1 + seed % 3
    few = kecm.offers_by_distance(places, k=k, built=built)
    assert few.items() <= every.items() and len(few) < len(places) * (2 * k + 6)
    assert nx.is_k_edge_connected(nx.Graph([*few, (3, 0)]), k)
    for site in places:
        nearest = [sorted(d for pair, d in each.items() if site in pair) for each in (few, every)]
        assert nearest[0][: 2 * k + 6] == nearest[1][: 2 * k + 6]
    assert kecm.offers_by_distance(places, k=k, radius=5, built=built).items() <= near.items()


def test_great_circles():
    places = {"east": (179.5, 0), "west": (-179.5, 0), "pole": (0, 90)}
    degree = math.tau * 6371 / 360
    near = kecm.offers_by_distance(places, radius=89 * degree, degrees=True)
    assert near == {("east", "west"): pytest.approx(degree)}
    assert kecm.offers_by_distance(places, degrees=True)["east", "pole"] == pytest.approx(
        90 * degree
    )
    assert kecm.offers_by_distance({}) == kecm.offers_by_distance({1: (0, 0)}, k=2) == {}


PATH = nx.path_graph("abc")


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: kecm.audit(PATH, sources="ab"), TypeError, "sources must be a collection"),
        (lambda: kecm.audit(PATH, sources=["x"]), KeyError, "no site 'x'"),
        (lambda: kecm.audit(PATH, weight="laod"), KeyError, "no site has the attribute 'laod'"),
        (lambda: kecm.audit(PATH, weight={"x": 1}), KeyError, "no site 'x'"),
        (lambda: kecm.audit(PATH, weight={"b": -1}), ValueError, "weight of 'b'"),
        (lambda: kecm.audit(PATH, weight=[1, 2, 3]), TypeError, "attribute or a dict"),
        (lambda: kecm.audit(PATH, risks="dcut"), KeyError, "no link has the attribute 'dcut'"),
        (lambda: kecm.audit(PATH, risks={"r": [("a", "c")]}), KeyError, "no link"),
        (lambda: kecm.audit(PATH, risks={"r": ("a", "b")}), TypeError, "not 'a'"),
        (lambda: kecm.audit(nx.MultiDiGraph(PATH)), TypeError, "undirected"),
        (lambda: kecm.outage(PATH, failed_links=[("a", "b", 0)]), KeyError, "no link"),
        (lambda: kecm.outage(PATH, failed_risks=["flood"]), KeyError, "no risk 'flood'"),
        (lambda: kecm.routes(PATH, "a", "a"), ValueError, "both ends"),
        (lambda: kecm.routes(PATH, "a", "c", k=0), ValueError, "k must be"),
        (lambda: kecm.routes(PATH, "a", "c", length="km"), KeyError, "no attribute 'km'"),
        (lambda: kecm.routes(PATH, "a", "c", length={("a", "b"): 1}), KeyError, "has no length"),
        (lambda: kecm.audit({(0, 0): [(0, 1)], (0, 1): [(0, 0)]}), TypeError, "not a dict"),
        (lambda: kecm.plan(PATH, {("a", "c"): None}), TypeError, "must be a number"),
        (lambda: kecm.plan(PATH, [], critical=["a"], weight="w"), TypeError, "not both"),
        (lambda: kecm.audit(PATH, link_rate="km"), KeyError, "no link has the attribute 'km'"),
        (lambda: kecm.audit(PATH, link_rate={("b", "a"): -1}), ValueError, r"rate of \('a', 'b'\)"),
        (lambda: kecm.audit(PATH, site_rate={"b": math.nan}), ValueError, "rate of 'b'"),
        (lambda: kecm.audit(PATH, site_rate={"b": 1e81}), ValueError, "rate of 'b'"),
        (lambda: kecm.audit(PATH, risk_rate={"flood": 1}), KeyError, "no risk 'flood'"),
        (lambda: kecm.audit(PATH, risk_rate="rate"), TypeError, "must be a dict"),
        (lambda: kecm.audit(PATH, risk_sites={"flood": "ab"}), TypeError, "collection"),
        (lambda: kecm.audit(PATH, trusted=["x"]), KeyError, "no site 'x'"),
        (lambda: kecm.budget(PATH, [], -1), ValueError, "at least 0"),
        (lambda: kecm.budget(PATH, [], math.nan), ValueError, "not nan"),
        (lambda: kecm.budget(PATH, [], "all"), TypeError, "a number or None"),
        (lambda: kecm.routes(PATH, "a", "c", None, risk_disjoint=True), ValueError, "need a k"),
        (lambda: kecm.cut_tree(PATH, 0), ValueError, "k must be"),
        (lambda: kecm.cut_tree(PATH).paths_from("x"), KeyError, "no site 'x'"),
        (lambda: kecm.offers_by_distance({1: (0, 0)}, radius=-1), ValueError, "radius"),
        (lambda: kecm.offers_by_distance({1: (0, 0), 2: (0,)}), ValueError, "same number"),
        (lambda: kecm.offers_by_distance({1: (0, math.nan)}), ValueError, "position of 1"),
        (lambda: kecm.offers_by_distance({1: None}), TypeError, "position of 1"),
        (lambda: kecm.offers_by_distance({1: ("0", "0")}), TypeError, "must be numbers"),
        (lambda: kecm.offers_by_distance({1: (0, 91)}, degrees=True), ValueError, "latitude"),
    ],
)
def test_bad_input_is_named(call, error, message):
    with pytest.raises(error, match=message):
        call()
