"""--parallel count, for check and repair."""

import random
from collections import Counter
from itertools import combinations

from harness import ProgramTest, as_gml, random_circuits
from oracle import circuits_of, connectivity, disjoint_paths

COUNT = ("--parallel", "count")


def pair_paths(vertices, circuits, k):
    links = list(circuits.elements())
    return [min(k, disjoint_paths(links, *pair)) for pair in combinations(vertices, 2)]


class Counting(ProgramTest):
    def test_check_agrees_with_the_oracle(self):
        rng = random.Random(10)
        for _ in range(100):
            vertices = [f"v{i}" for i in range(rng.randint(2, 8))]
            links = random_circuits(rng, vertices, rng.randint(1, 6 * len(vertices)))
            found = self.report("check", "-", *COUNT, stdin=as_gml(vertices, links))
            self.assertEqual(found["edges"], len(links))
            self.assertEqual(found["connectivity"], connectivity(vertices, links))
            side = set(found["weakest_cut"]["side"])
            self.assertTrue(0 < len(side) <= len(vertices) / 2)
            crossing = Counter(link for link in links if len(link & side) == 1)
            self.assertEqual(circuits_of(found["weakest_cut"]["links"]), crossing)
            self.assertEqual(crossing.total(), found["connectivity"])

    def test_repair_gives_all_that_it_can_and_nothing_spare(self):
        rng = random.Random(11)
        for case in range(160):
            vertices = [f"v{i}" for i in range(rng.randint(5, 8))]
            own = Counter(random_circuits(rng, vertices, rng.randint(0, 16)))
            k, prune, priced = rng.randint(1, 4), case % 2, case % 4 // 2
            pairs = list(map(frozenset, combinations(vertices, 2)))
            allowed = Counter(rng.sample(pairs, 9) if priced else set(pairs) - set(own))
            offers = "".join("{} {} {}\n".format(*sorted(p), rng.randint(0, 9)) for p in allowed)
            options = ["--prune"] * prune + ["--offers-only", "--offers", "-"] * priced
            best = pair_paths(vertices, own + allowed, k)
            graph = self.file("g", as_gml(vertices, own.elements()))
            command = ("repair", graph, "-k", k, *COUNT, *options, "-o", "out.gml")
            found = self.report(*command, stdin=offers, status=min(best) < k)
            added, discarded = circuits_of(found["added"]), circuits_of(found["discarded"])
            self.assertFalse(added - allowed or discarded - own)
            self.assertTrue(prune or not discarded)
            result = own + added - discarded
            self.assertEqual(pair_paths(vertices, result, k), best)
            self.assertEqual(self.report("check", "out.gml", *COUNT)["edges"], result.total())
            for link in result if prune else added:
                self.assertLessEqual(disjoint_paths(result.elements(), *link), k)

    def test_an_offer_on_a_route_is_a_second_circuit(self):
        graph = self.file("g", "a b\nb c\nc a\nc spur\n")
        command = ("repair", graph, "-k2", "--offers", self.file("o", "c spur 5\na spur 90\n"))
        self.assertEqual(self.report(*command, *COUNT)["cost"], 5)
        self.assertEqual(self.report(*command)["cost"], 90)

    def test_the_released_commands_merge_and_name_the_option(self):
        self.assertEqual(self.report("check", "-", stdin="a b\na b\n")["connectivity"], 1)
        self.assertIn("--parallel count", self.stderr)

    def test_circuits_count_where_all_files_are_tables_of_sites(self):
        sites = (self.file("w.csv", "name,x,y\na,0,0\n"), self.file("e.csv", "name,x,y\nb,1,1\n"))
        found = self.report("run", *sites, "-k2", *COUNT, "--events", "-", stdin="+ a b\n+ a b\n")
        self.assertEqual((found["edges"], found["connectivity"]), (2, 2))

    def test_a_failure_takes_one_circuit(self):
        command = ("run", self.file("g", "a b\na b\n"), "-k2", *COUNT, "--events", "-")
        steps = self.report(*command, stdin="- a b\n- a b\n- a b\n+ a b\n+ a b\n")["events"]
        self.assertEqual([step["edges"] for step in steps], [1, 0, 0, 1, 2])
        self.assertEqual([step["degraded"] for step in steps], [True] * 4 + [False])
