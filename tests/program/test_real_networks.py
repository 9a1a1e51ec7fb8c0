"""The public networks in KECM_DATA_DIR, with igraph as the oracle."""

import csv
import gzip
import os
from pathlib import Path

import igraph
import networkx
from harness import ProgramTest
from oracle import Link, is_three_edge_connected, links_of

DATA = Path(os.environ["KECM_DATA_DIR"]) / "data"


def as_igraph(vertices, links):
    number = {name: i for i, name in enumerate(vertices)}
    return igraph.Graph(len(number), [[number[end] for end in link] for link in links])


def trace_events():
    """A link is up while its last measurement, in either direction, delivered 90% of packets."""
    up = set[Link]()
    with gzip.open(DATA / "sensors/grenoble.k7.gz", "rt") as trace:
        next(trace)
        for row in csv.DictReader(trace):
            link = frozenset((row["src"], row["dst"]))
            if len(link) == 2 and "" not in link and (float(row["pdr"]) >= 0.9) != (link in up):
                up ^= {link}
                yield "+" if link in up else "-", row["src"], row["dst"]


def priced_trace_events():
    """A link is up while it delivers 70% of packets, and costs the transmissions a packet takes."""
    costs = {}
    with gzip.open(DATA / "sensors/grenoble.k7.gz", "rt") as trace:
        next(trace)
        for row in csv.DictReader(trace):
            link = frozenset((row["src"], row["dst"]))
            if len(link) == 2 and "" not in link:
                cost = round(1 / float(row["pdr"]), 1) if float(row["pdr"]) >= 0.7 else 0
                if cost != costs.get(link, 0):
                    costs[link] = cost
                    yield "+" if cost else "-", row["src"], row["dst"], cost


class RealNetworks(ProgramTest):
    def test_every_file_reads_to_its_facts_and_survives_each_format(self):
        with open(DATA / "facts.tsv") as table:
            facts = list(csv.DictReader(table, delimiter="\t"))
        self.assertGreater(len(facts), 200)
        columns = {
            "vertices": "vertices",
            "edges": "simple_edges",
            "components": "components",
            "connectivity": "edge_connectivity",
            "merged_links": "duplicate_edges",
            "dropped_loops": "self_loops",
        }
        for row in facts:
            with self.subTest(row["file"]):
                found = self.report("check", DATA / row["file"])
                self.assertEqual(
                    {key: found[key] for key in columns},
                    {key: int(row[column]) for key, column in columns.items()},
                )
                original = self.network("check", DATA / row["file"])
                for name in "out.txt", "out.csv", "out.gml", "out.graphml":
                    self.kecm("check", DATA / row["file"], "-o", name)
                    advice = ["--ignore-status"] if "read it with --ignore" in self.stderr else []
                    self.assertTrue(self.network("check", name, *advice) == original, name)

    def test_germany50_survives_the_failure_of_each_of_its_links(self):
        graph = DATA / "sndlib/germany50.gml"
        links = self.network("check", graph).links
        events = "".join(sorted("- {} {}\n".format(*sorted(link)) for link in links))
        self.kecm("run", graph, "-k2", "--events", "-", "-o", "out.gml", stdin=events)
        self.assertGreaterEqual(igraph.read(str(self.folder / "out.gml")).edge_connectivity(), 2)
        self.assertFalse(self.network("check", "out.gml").links & links)

    def test_a_mesh_survives_churn(self):
        net = self.network("run", DATA / "large/4elt.graph", "-k3", "--churn", 100000)
        self.assertEqual(len(net.vertices), 15606)
        # igraph is slow on a graph of this size.
        self.assertTrue(is_three_edge_connected(list(net.vertices), net.links))

    def test_messages_as_insertions_never_pass_the_bound(self):
        with open(DATA / "large/CollegeMsg.txt") as messages:
            events = "".join("+ " + line for line in messages)
        for k in 1, 3:
            found = self.report("run", "/dev/null", "-k", k, "--events", "-", stdin=events)
            self.assertEqual(len(found["events"]), 59835)
            vertices, in_use = set(), set()
            for step in found["events"]:
                vertices |= {step["u"], step["v"]}
                in_use |= links_of([step])
                in_use -= links_of(step["discarded"])
                self.assertEqual(step["edges"], len(in_use))
                self.assertLessEqual(len(in_use), k * (len(vertices) - 1))

    def test_a_measured_trace_replays_with_exact_statuses(self):
        events = list(trace_events())
        vertices = sorted({end for _, *ends in events for end in ends})
        graph = self.file("g", "".join(f"{v} {v}\n" for v in vertices))
        lines = "".join(" ".join(event) + "\n" for event in events)
        statuses = set()
        for k in 1, 2, 3:
            command = ("run", graph, "-k", k, "--standby", "--offers-only", "--events", "-")
            steps = self.report(*command, stdin=lines)["events"]
            self.assertEqual(len(steps), len(events))
            up, in_use = set[Link](), set[Link]()
            for step in steps:
                link = links_of([step])
                up ^= link
                in_use = in_use | link if step["event"] == "+" else in_use - link
                in_use = (in_use | links_of(step["added"])) - links_of(step["discarded"])
                self.assertLessEqual(in_use, up)
                for links in in_use, up:
                    self.assertEqual(
                        step["degraded"], as_igraph(vertices, links).mincut_value() < k
                    )
                statuses.add(step["degraded"])
        self.assertEqual(statuses, {False, True})

    def test_a_measured_trace_replays_with_link_state(self):
        events = list(priced_trace_events())
        vertices = sorted({end for _, u, v, _ in events for end in (u, v)})
        graph = self.file("g", "".join(f"{v} {v}\n" for v in vertices))
        lines = "".join(f"{sign} {u} {v} {cost}\n" for sign, u, v, cost in events)
        statuses = set()
        for k in 1, 2, 3:
            found = self.report("run", graph, "-k", k, "--link-state", "--events", "-", stdin=lines)
            self.assertEqual(len(found["events"]), len(events))
            costs, in_use = {}, set[Link]()
            for step, (sign, u, v, cost) in zip(found["events"], events):
                link = frozenset((u, v))
                costs[link] = cost
                if sign == "-":
                    del costs[link]
                    in_use.discard(link)
                in_use = (in_use | links_of(step["added"])) - links_of(step["discarded"])
                self.assertLessEqual(in_use, costs.keys())
                self.assertAlmostEqual(step["cost"], sum(costs[link] for link in in_use))
                up = as_igraph(vertices, costs)
                self.assertEqual(step["degraded"], up.mincut_value() < k)
                self.assertEqual(step["degraded"], as_igraph(vertices, in_use).mincut_value() < k)
                if k == 1:
                    weights = list(costs.values())
                    tree = up.spanning_tree(weights, return_tree=False)
                    self.assertAlmostEqual(step["cost"], sum(weights[i] for i in tree))
                statuses.add(step["degraded"])
        self.assertEqual(statuses, {False, True})

    def assert_short_paths_survive(self, lengths, on, stretch):
        """Each link that is off has a short detour, and one round each part of that detour."""
        thin = networkx.Graph((*link, {"weight": lengths[link]}) for link in on)
        for link in lengths.keys() - on:
            limit = stretch * lengths[link] * (1 + 1e-9)
            _, detour = networkx.single_source_dijkstra(thin, *link, cutoff=limit)
            failures = [([site], []) for site in detour[1:-1]]
            for sites, links in [*failures, ([], [tuple(detour[:2])])]:
                left = networkx.restricted_view(thin, sites, links)
                self.assertLessEqual(networkx.bidirectional_dijkstra(left, *link)[0], limit)

    def test_a_router_map_is_thinned_with_short_paths(self):
        path = DATA / "routers/as3257.txt"
        rows = (line.split() for line in path.read_text().splitlines())
        lengths = {frozenset((u, v)): float(weight) for u, v, weight in rows}
        found = self.report("spanner", path, "--stretch", 3, "--length", "column_3")
        self.assertLess(found["edges"], len(lengths))
        self.assert_short_paths_survive(lengths, links_of(found["added"]), 3)

    def test_a_spanner_follows_a_measured_trace_as_changes_of_price(self):
        events = list(priced_trace_events())
        lines = "".join(f"{sign} {u} {v} {cost}\n" for sign, u, v, cost in events)
        command = ("spanner", "/dev/null", "--stretch", 3, "--length", "etx", "--events", "-")
        steps = self.report(*command, stdin=lines)["events"]
        costs, in_use = {}, set[Link]()
        for number, (step, (sign, u, v, cost)) in enumerate(zip(steps, events, strict=True)):
            link = frozenset((u, v))
            costs[link] = cost
            if sign == "-":
                del costs[link]
                in_use.discard(link)
                self.assertEqual(step["discarded"], [])
            in_use = (in_use | links_of(step["added"])) - links_of(step["discarded"])
            self.assertAlmostEqual(step["cost"], sum(costs[link] for link in in_use))
            if number % 200 == 0:
                self.assert_short_paths_survive(costs, in_use, 3)
