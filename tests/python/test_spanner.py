"""A Spanner beside a plain model of its links, judged by NetworkX's shortest paths."""

import copy
import itertools
import math
import pickle
import random

import kecm
import networkx as nx
import pytest

RING = {(0, 1): 1, (1, 2): 1, (2, 3): 1, (3, 4): 1, (4, 0): 1}
PENTAGON = RING | {(0, 2): 2, (1, 3): 2, (2, 4): 2, (3, 0): 2, (4, 1): 2}


class Model:
    """What the caller knows from its own calls and their events."""

    def __init__(self, rng):
        self.rng, self.keys = rng, itertools.count()
        self.sites, self.down, self.on = set("abcde"), set(), set()
        self.links = {self.new_link(): self.price() for _ in range(12)}

    def new_link(self):
        return (*self.rng.sample(sorted(self.sites), 2), next(self.keys))

    def price(self):
        return {"cost": self.rng.randint(0, 4), "length": self.rng.randint(0, 4)}

    def available(self):
        return {link for link in self.links if not self.down & {link, *link[:2]}}

    def draw_change(self):
        """Makes a change in the model, and returns it as a row."""
        rng = self.rng
        site = rng.choice("abcdefg")
        kind = rng.choice(["up", "up", "down", "remove", "reprice", "add", "add"])
        if site not in self.sites:
            self.sites.add(site)
            return "add_site", site
        if kind == "add" or not self.links:
            link = self.new_link()
            self.links[link] = self.price()
            return "add_link", *link, self.links[link]
        u, v, key = link = rng.choice(list(self.links))
        if kind == "reprice":
            new = dict([rng.choice(list(self.price().items()))])
            self.links[link] = self.links[link] | new
            return "reprice_link", v, u, key, new
        if rng.random() < 0.25 and len(self.sites) > 2:
            row, named = (f"site_{kind}" if kind != "remove" else "remove_site", site), {site}
        else:
            name = f"link_{kind}" if kind != "remove" else "remove_link"
            twins = {each for each in self.links if {u, v} == set(each[:2])}
            row, named = rng.choice([((name, v, u, key), {link}), ((name, u, v), twins)])
        self.down = self.down | named if kind == "down" else self.down - named
        if kind == "remove":
            self.sites -= named
            self.links = {
                each: price for each, price in self.links.items() if not named & {each, *each[:2]}
            }
            self.down &= self.sites | set(self.links)
        self.on &= self.available()
        return row

    def distances(self, links, failed):
        graph = nx.MultiGraph()
        graph.add_edges_from(
            (*link, self.links[link]) for link in links if not failed & {link, *link[:2]}
        )
        return dict(nx.all_pairs_dijkstra_path_length(graph, weight="length"))

    def worst_ratio(self, failed):
        short, long = self.distances(self.available(), failed), self.distances(self.on, failed)
        pairs = [(long[u][v], best) for u in short for v, best in short[u].items() if u != v]
        return max((got / best if best else math.inf for got, best in pairs if got), default=1)

    def judge(self, spanner, switched):
        assert not self.on & set(switched.on) and self.on >= set(switched.off)
        self.on = (self.on | set(switched.on)) - set(switched.off)
        assert self.on == set(spanner.links()) <= self.available()
        assert (set(spanner), set(spanner.down_sites())) == (self.sites, self.down & self.sites)
        assert spanner.all_links() == {
            link: kecm.SpannerLink(
                **price, on=link in self.on, down=link in self.down, always_on=False
            )
            for link, price in self.links.items()
        }
        assert spanner.cost == sum(self.links[link]["cost"] for link in self.on)
        assert spanner.measure_stretch() == pytest.approx(self.worst_ratio(set()))
        for site in self.sites:
            assert set(spanner.links_at(site)) == {link for link in self.on if site in link[:2]}
        assert all(spanner.has_link(*link) == (link in self.on) for link in self.links)


@pytest.mark.parametrize("seed", range(18))
def test_short_paths_survive_a_history(seed):
    rng = random.Random(seed)
    model = Model(rng)
    k, stretch = 1 + seed % 3, rng.choice([1, 1.5, 3])
    rows = [(*link, price) for link, price in model.links.items()]
    spanner = kecm.Spanner(
        rows, k, stretch, length="length", cost="cost", sites="a b c d e".split()
    )
    model.judge(spanner, kecm.SwitchedLinks(spanner.links(), []))
    for step in range(40):
        if step % 10 == 9:
            spanner = pickle.loads(pickle.dumps(spanner))
            added = spanner.unreported()
            assert k > 2 or not added
            switched = added[0] if added else kecm.SwitchedLinks([], [])
        elif step % 17 == 16:
            switched = spanner.replan()
        elif step % 2:
            changes = [model.draw_change() for _ in range(rng.randrange(7))]
            with pytest.raises(KeyError, match="no site 'x'"):
                spanner.apply([*changes, ("site_up", "x")])
            switched = spanner.apply(changes)
        else:
            name, *arguments = model.draw_change()
            keywords = arguments.pop() if isinstance(arguments[-1], dict) else {}
            switched = getattr(spanner, name)(*arguments, **keywords)
        model.judge(spanner, switched)
        failures = list(itertools.combinations([*sorted(model.sites), *sorted(model.on)], k - 1))
        for failed in rng.sample(failures, min(len(failures), 6)):
            assert model.worst_ratio(set(failed)) <= stretch


def test_a_copy_returns_to_the_plan_when_the_outage_ends():
    spanner = kecm.Spanner(list(PENTAGON), stretch=3, cost=PENTAGON)
    assert spanner.links() == list(RING)
    assert spanner.site_down(2) == kecm.SwitchedLinks([(1, 3)], [])
    standby = copy.copy(spanner)
    assert standby.site_up(2) == kecm.SwitchedLinks([(1, 2), (2, 3)], [(1, 3)])
    assert (standby.links(), spanner.down_sites()) == (list(RING), [2])
    assert (standby.k, standby.stretch, len(standby), 2 in standby) == (2, 3, 5, True)


def test_links_that_are_on_from_the_start():
    spanner = kecm.Spanner(PENTAGON, 1, 9, always_on=[(2, 0)], on=[(1, 3)])
    assert {(0, 2), (1, 3)} < set(spanner.links())
    assert (1, 3) in spanner.replan().off
    assert spanner.add_site(5) == kecm.SwitchedLinks([], [])
    spanner.add_link(5, 0)
    assert spanner.add_link(5, 1, length=99, always_on=True).on == [(5, 1)]
    assert spanner.has_link(0, 2) and spanner.all_links()[5, 1].cost == 99


def test_routers_that_list_the_sites_alike_agree():
    links = list(nx.circulant_graph(30, [1, 2, 5]).edges)
    backwards = [link[::-1] for link in reversed(links)]
    plans = [kecm.Spanner(rows, sites=range(30)).links() for rows in (links, backwards)]
    assert set(map(frozenset, plans[0])) == set(map(frozenset, plans[1]))


def test_a_multigraph_keeps_its_keys_and_loses_its_loops():
    spanner = kecm.Spanner(nx.MultiGraph([(0, 1), (0, 1), (1, 1)]))
    assert list(spanner.all_links()) == spanner.links() == [(0, 1, 0), (0, 1, 1)]
    assert not spanner.has_link(0, 7)
    assert (kecm.Spanner().links(), kecm.Spanner().replan().on) == ([], [])


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda s: s.link_down(0, "x"), KeyError, "no site 'x'"),
        (lambda s: s.link_down(0, 1, "b"), KeyError, r"no link \(0, 1, 'b'\)"),
        (lambda s: s.site_down([]), TypeError, "unhashable"),
        (lambda s: s.add_site(1), ValueError, "a site 1 already"),
        (lambda s: s.add_link(1, 1), ValueError, "both ends"),
        (lambda s: s.add_link(1, 0, "b"), ValueError, r"repeats \(0, 1\)"),
        (lambda s: s.add_link(0, 2, length=-1), ValueError, r"length of \(0, 2\)"),
        (lambda s: s.add_link(0, 2, []), TypeError, "unhashable"),
        (lambda s: s.reprice_link(0, 1, cost=10**400), ValueError, r"cost of \(0, 1\)"),
        (lambda s: s.reprice_link(0, 1, cost="1"), TypeError, "must be a number"),
        (lambda s: s.apply([("remove_site", 0), ("link_up", 0, 1)]), KeyError, "no site 0"),
        (lambda s: s.apply([("remove_site", 0), ("undo",)]), ValueError, "a change is"),
        (lambda s: s.apply(("site_down", 0)), ValueError, "not 'site_down'"),
        (lambda s: s.apply([("link_up", 0, 1, {"cost": 1})]), TypeError, "cost"),
        (lambda _: kecm.Spanner(RING, 0), ValueError, "k must be"),
        (lambda _: kecm.Spanner(RING, 2, 0.5), ValueError, "stretch"),
        (lambda _: kecm.Spanner(RING, 2, math.nan), ValueError, "stretch"),
        (lambda _: kecm.Spanner([(0, 1), (1, 0)]), ValueError, "a key of its own"),
        (lambda _: kecm.Spanner(RING, cost={(0, 1): 1}), KeyError, r"\(1, 2\) has no cost"),
        (lambda _: kecm.Spanner(RING, always_on=[(0, 2)]), KeyError, "no link"),
        (lambda _: kecm.Spanner(nx.DiGraph([(0, 1)])), TypeError, "undirected"),
    ],
)
def test_a_bad_call_says_why_and_changes_nothing(call, error, message):
    spanner = kecm.Spanner(RING)
    before = spanner.sites(), spanner.all_links()
    with pytest.raises(error, match=message):
        call(spanner)
    assert (spanner.sites(), spanner.all_links(), spanner.unreported()) == (*before, [])
    assert spanner.add_link(0, 2, length=0.1).on == [(0, 2)]
