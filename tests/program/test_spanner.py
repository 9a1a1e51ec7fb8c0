"""kecm spanner, with its promise recounted by brute force over the failures."""

import math
import random
import re
import xml.etree.ElementTree as ElementTree
from collections import Counter
from itertools import combinations

from harness import SAMPLES, ProgramTest, pairs, random_circuits
from oracle import circuits_of, links_of, stretch_of, worst_stretch

SVG = "{http://www.w3.org/2000/svg}"


def as_csv(circuits):
    rows = (f"{u},{v},L{i},{km},{rent}\n" for i, (u, v, km, rent) in enumerate(circuits))
    return "source,target,id,km,rent\n" + "".join(rows)


class Thinning(ProgramTest):
    def test_short_paths_survive_and_the_report_is_true(self):
        rng = random.Random(26)
        for _ in range(30):
            k, stretch = rng.randint(1, 3), rng.choice([1, 2, 3.5])
            ends = random_circuits(rng, list("abcdef"), rng.randint(6, 16))
            circuits = [(*sorted(link), rng.randint(1, 9), rng.randint(0, 9)) for link in ends]
            graph = self.file("g.csv", as_csv(circuits))
            measures = ("--length", "km", "--cost", "rent", "-o", "thin.csv")
            found = self.report("spanner", graph, "-k", k, "--stretch", stretch, *measures)
            on = sorted(int(link["id"][1:]) for link in found["added"])
            off = [int(link["id"][1:]) for link in found["discarded"]]
            self.assertEqual(sorted(on + off), list(range(len(circuits))))
            self.assertEqual(sorted(map(int, re.findall(r",L(\d+)", self.text_of("thin.csv")))), on)
            available = [circuit[:3] for circuit in circuits]
            self.assertLessEqual(worst_stretch(available, on, k), stretch)
            self.assertAlmostEqual(found["stretch"], stretch_of(available, on))
            degrees = Counter(end for i in on for end in circuits[i][:2])
            self.assertEqual(
                [found[key] for key in ("edges", "cost", "available_edges", "available_cost")],
                [
                    len(on),
                    sum(circuits[i][3] for i in on),
                    len(circuits),
                    sum(circuit[3] for circuit in circuits),
                ],
            )
            self.assertEqual(found["largest_degree"], max(degrees.values()))

    def test_positions_and_a_radius_are_enough(self):
        command = ("spanner", SAMPLES / "sensors.csv", "--radius", 24, "--stretch", 3)
        found = self.report(*command, "--svg", "mesh.svg")
        places = {name: (at["x"], at["y"]) for name, at in self.network(*command).vertices.items()}
        near = [
            (u, v, math.dist(places[u], places[v]))
            for u, v in combinations(places, 2)
            if math.dist(places[u], places[v]) <= 24
        ]
        chosen = links_of(found["added"])
        on = [i for i, (u, v, _) in enumerate(near) if {u, v} in chosen]
        self.assertEqual((found["available_edges"], found["discarded"]), (len(near), []))
        self.assertAlmostEqual(found["cost"], sum(near[i][2] for i in on))
        self.assertAlmostEqual(found["stretch"], stretch_of(near, on))
        self.assertEqual(self.network(*command).links, chosen)
        drawn = {
            group.get("class"): len(group)
            for group in ElementTree.fromstring(self.text_of("mesh.svg")).iter(SVG + "g")
        }
        self.assertEqual((drawn["on"], drawn["off"]), (len(on), len(near) - len(on)))

    def test_a_column_that_an_option_takes_is_not_called_ignored(self):
        graph = self.file("g", "a b 4\nb c 1\nc a 7\n")
        self.assertEqual(self.report("spanner", graph, "--length", "column_3")["cost"], 12)
        self.assertEqual(self.stderr, "")
        self.kecm("spanner", graph)
        self.assertIn("ignored the rest", self.stderr)

    def test_the_length_is_distance_or_hops_unless_a_column_is_named(self):
        graph = SAMPLES / "backbone.gml"
        self.assertRegex(self.kecm("spanner", graph), r"cost: [\d.]+ km\n(?s:.*)by distance")
        found = self.report("spanner", graph, "--length", "hops")
        self.assertEqual(found["cost"], found["edges"])
        self.assertRegex(
            self.kecm("spanner", graph, "--length", "hops", "--cost", "distance"),
            r"cost: [\d.]+ km\n(?s:.*)by hops",
        )
        named = self.file("g.csv", "source,target,hops\na,b,7\n")
        self.assertEqual(self.report("spanner", named, "--length", "hops")["cost"], 7)

    def test_a_second_circuit_counts_unless_merged(self):
        graph = self.file("g", "a b\nb c\nc a\nc d\nc d\n")
        self.assertEqual(self.report("spanner", graph)["edges"], 5)
        merged = self.report("spanner", graph, "--parallel", "merge")
        self.assertEqual((merged["edges"], merged["degraded"]), (4, True))

    def test_refusals(self):
        graph = self.file("g.csv", "source,target,km\na,b,1\nb,c,-2\n")
        for message, *options in [
            ("--stretch takes a plain number of at least 1", "--stretch", "0.9"),
            ("--stretch takes", "--stretch", "inf"),
            ("--cost: the link 'a' - 'b' has no 'rent'; it has km", "--cost", "rent"),
            ("--length: the link 'b' - 'c' has the 'km' '-2'", "--length", "km"),
            ("an end without coordinates", "--length", "distance"),
            ("no vertex has coordinates", "--radius", 5),
            ("either --events FILE or --churn N", "--events", graph, "--churn", 1),
            ("spanner has no option --offers", "--offers", graph),
        ]:
            with self.subTest(message):
                self.refused(message, "spanner", graph, *options, "-o", "out.txt")
                self.assertFalse((self.folder / "out.txt").exists())
        self.refused("--cost takes 'distance'", "repair", graph, "-k2", "--cost", "km")
        self.refused("--churn needs a link", "spanner", self.file("h", "a a\n"), "--churn", 1)


class Events(ProgramTest):
    def test_the_promise_holds_after_each_step(self):
        rng = random.Random(7)
        sites = list("abcdef")
        for k in 1, 2, 2, 3:
            lengths, down, steps, states = {}, set(), [], []
            for _ in range(40):
                lines = []
                for _ in range(rng.choice([1, 1, 3])):
                    named = sorted({end for link in lengths for end in link})
                    link = frozenset(rng.sample(sites, 2))
                    if named and rng.random() < 0.15:
                        site = rng.choice(named)
                        down ^= {site}
                        lines.append(f"site-{'down' if site in down else 'up'} {site}\n")
                    elif lengths.get(link) and rng.random() < 0.5:
                        lengths[link] = None
                        lines.append("- {} {}\n".format(*sorted(link)))
                    else:
                        lengths[link] = rng.randint(1, 9)
                        lines.append("+ {} {} {}\n".format(*sorted(link), lengths[link]))
                steps.append(f"together\n{''.join(lines)}end\n" if len(lines) > 1 else lines[0])
                states.append({e: km for e, km in lengths.items() if km and not e & down})
            command = ("spanner", "/dev/null", "-k", k, "--stretch", 2, "--length", "metric")
            found = self.report(*command, "--events", "-", stdin="".join(steps) + "improve\n")
            in_use = set()
            for step, state in zip(found["events"], [*states, states[-1]], strict=True):
                for change in step.get("changes", [step]):
                    if change["event"] in ("-", "site-down"):
                        gone = {change[key] for key in ("u", "v", "site") if key in change}
                        in_use = {link for link in in_use if not gone <= link}
                in_use = (in_use | links_of(step["added"])) - links_of(step["discarded"])
                self.assertLessEqual(in_use, state.keys())
                available = [(*link, km) for link, km in state.items()]
                on = [i for i, link in enumerate(state) if link in in_use]
                self.assertLessEqual(worst_stretch(available, on, k), 2)
                self.assertEqual(step["cost"], sum(state[link] for link in in_use))
                self.assertEqual(step["edges"], len(in_use))
            self.assertEqual(found["vertices"], len(sites) - len(down))

    def test_an_outage_leaves_no_trace_and_a_feed_may_repeat_itself(self):
        graph = self.file("g", "".join(f"{u} {v}\n" for u, v in combinations("abcde", 2)))
        plan = self.network("spanner", graph).links
        u, v = min(sorted(link) for link in plan)
        events = f"- {u} {v}\n- {u} {v}\nsite-down e\n+ {u} {v}\n+ {u} {v}\nsite-up e\n"
        found = self.report("spanner", graph, "--events", "-", "-o", "end.txt", stdin=events)
        self.assertTrue(found["events"][0]["added"])
        counts = [found[key] for key in ("insertions", "deletions", "site_failures", "ignored")]
        self.assertEqual(counts, [1, 1, 1, 2])
        self.assertEqual(self.network("check", "end.txt").links, plan)

    def test_of_parallel_circuits_one_that_is_on_fails_first(self):
        graph = self.file("g.csv", as_csv([("a", "b", km, 0) for km in (3, 1, 2)]))
        command = ("spanner", graph, "-k1", "--length", "km", "--events", "-")
        steps = self.report(*command, stdin="- a b\n- a b\n- a b\n+ a b\n")["events"]
        self.assertEqual([step["cost"] for step in steps[:3]], [2, 3, 0])
        self.assertEqual(circuits_of(steps[3]["added"]), Counter(pairs("a-b")))

    def test_a_price_changes_the_length_only_if_one_column_gave_both(self):
        graph = self.file("g.csv", as_csv([("a", "b", 1, 1), ("b", "c", 1, 1), ("a", "c", 1, 1)]))
        command = ("spanner", graph, "-k1", "--stretch", 1.5, "--length", "km", "--events", "-")
        self.assertEqual(self.report(*command, stdin="+ a c 9\n")["edges"], 2)
        self.assertEqual(self.report(*command, "--cost", "rent", stdin="+ a c 9\n")["cost"], 11)

    def test_a_wrong_event_ends_the_run_and_writes_nothing(self):
        command = ("spanner", self.file("g", "a b\n"), "--events", "-", "-o", "out.txt")
        found = self.report(*command, stdin="- a b\n- a nobody\n", status=2)
        self.assertEqual((len(found["events"]), found["error"]), (1, True))
        self.assertFalse((self.folder / "out.txt").exists())

    def test_a_set_that_never_ends_may_name_new_sites(self):
        events = "together\n" + "".join(f"+ a new{i}\n" for i in range(1000))
        command = ("spanner", self.file("g", "a b\n"), "--events", "-")
        self.refused("has no 'end'", *command, stdin=events)

    def test_churn_is_timed_and_repeatable(self):
        command = ("spanner", SAMPLES / "sensors.csv", "--radius", 24, "--churn", 500)
        found = self.report(*command, "--site-failures", 9)
        self.assertEqual(
            (found["insertions"] + found["deletions"], found["site_failures"]), (500, 9)
        )
        self.assertGreater(found["deletion_mean_us"], 0)
        self.assertLessEqual(found["stretch"], 5)
        self.assertEqual(self.network(*command), self.network(*command))
