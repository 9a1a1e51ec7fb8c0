"""kecm repair with --survive-sites, sources, critical sites and risks."""

import random
import xml.etree.ElementTree as ElementTree
from itertools import combinations

from harness import SAMPLES, ProgramTest, pairs
from oracle import circuits_of, links_of
from study_cases import random_case

SVG = "{http://www.w3.org/2000/svg}"
BOWTIE = "a b\nb hub\nhub a\nhub c\nc d\nd hub\n"


class Plan(ProgramTest):
    def test_a_plan_does_all_that_the_offers_can_and_buys_nothing_spare(self):
        rng = random.Random(23)
        for turn in range(40):
            case, k, sites = random_case(rng, 6, 1.2), rng.randint(1, 3), turn % 4 > 0
            sites |= not case.sources  # so that the study is asked
            every = [frozenset(pair) for pair in combinations(case.sites, 2)]
            options = ["-k", k, "--parallel", "count"] + ["--survive-sites"] * sites
            prices = {pair: 1 for pair in every if pair not in case.links}
            if turn % 3:
                prices = {pair: rng.randint(1, 9) for pair in rng.sample(every, len(every) - 2)}
                rows = "".join(f"{u},{v},{cost}\n" for (u, v), cost in prices.items())
                options += ["--offers", self.file("offers.csv", rows)]
            most = case.with_links(prices).service(k, sites)
            found = self.report("repair", *case.options(self), *options, status=any(most.values()))
            added = links_of(found["added"])
            self.assertEqual(case.with_links(added).service(k, sites), most)
            for link in added:
                self.assertNotEqual(case.with_links(added - {link}).service(k, sites), most)
            self.assertEqual(found["cost"], sum(prices[link] for link in added))
            self.assertLessEqual(found["lower_bound"], found["cost"])
            self.assertEqual(found["degraded"], any(most.values()))

    def test_the_warning_names_the_option_that_mends_it(self):
        self.kecm("repair", "-", "-k2", stdin=BOWTIE)
        self.assertIn("--survive-sites", self.stderr)
        found = self.report("repair", "-", "-k2", "--survive-sites", stdin=BOWTIE)
        self.assertEqual((found["additions"], found["cut_vertices"], self.stderr), (1, [], ""))
        self.assertEqual(found["bound_covers"], "all pairs")

    def test_what_the_offers_cannot_mend_is_named(self):
        graph = self.file("g", BOWTIE + "d e\ne f\n")
        options = "-k2", "--survive-sites", "--offers", self.file("o", "a c 5\nc e 2\n")
        text = self.kecm("repair", graph, *options, "-o", "out.txt", status=1)
        self.assertRegex(text, r"add a c 5\nadd c e 2\n(?s:.*)site: e - f\n.*: 1\n.*site: e\n")
        self.assertEqual(self.report("check", "out.txt")["edges"], 10)
        found = self.report("repair", graph, *options, status=1)
        self.assertEqual(
            (links_of(found["bridges"]), found["short_of_paths"]), (pairs("e-f"), ["f"])
        )

    def test_an_added_link_goes_by_its_offers_id(self):
        graph = self.file("g", "a b\nb c\n")
        offers = self.file("o.csv", "offer_id,from,to,cost\nO1,a,c,9\nO2,c,a,4\nO3,a,c,6\n")
        for goal in [], ["--survive-sites"]:
            command = "repair", graph, "-k2", "--offers", offers, *goal
            self.assertIn("add a c 4 [O2]\n", self.kecm(*command))
            added = self.report(*command)["added"]
            self.assertEqual(added, [{"u": "a", "v": "c", "cost": 4, "id": "O2"}])

    def test_an_offer_for_a_built_pair_is_not_ignored_in_silence(self):
        offers = self.file("o.csv", "s,a,1\na,b,2\ns,b,10\n")
        for goal in [], ["--source", "s", "--trust-sources"]:
            command = "repair", self.file("g", "s a\na b\n"), "-k2", "--offers", offers, *goal
            text = self.kecm(*command)
            self.assertIn("cost: 10, the cheapest possible without a second circuit\n", text)
            counted = self.advised("ignored 2 offers", *command)
            merged = self.advised("ignored 2 offers", *command, choice=1)
            self.assertEqual((counted["cost"], counted["ignored_offers"]), (3, 0))
            self.assertEqual((merged["cost"], merged["ignored_offers"]), (10, 2))
        self.kecm("repair", self.file("ring", "s a\na b\nb s\n"), "-k2", "--offers", offers)
        self.assertEqual(self.stderr, "")

    def test_an_offer_has_its_own_risks_and_keeps_them(self):
        graph = self.file("g.csv", "from,to,duct\na,b,d1\nb,c,d2\n"), "--risk-column", "duct"
        offers = self.file("o.csv", "from,to,cost,duct\na,c,1,d1\na,b,5,d3\nb,c,7,d4\n")
        options = "-k2", "--parallel", "count", "--offers", offers, "-o", "out.csv"
        found = self.report("repair", *graph, *options)
        self.assertEqual((links_of(found["added"]), found["cost"]), (pairs("a-c a-b"), 6))
        after = self.report("audit", "out.csv", "--risk-column", "duct", "--without", "d3")
        self.assertEqual(after["risks"], [{"risk": "d1", "cut_off": 1}])

    def test_the_risk_of_a_second_circuit_is_not_given_to_the_first(self):
        offers = self.file("o.csv", "from,to,cost,duct\na,b,5,d9\n")
        options = "-k2", "--parallel", "count", "--offers", offers, "--risk-column", "duct"
        self.kecm("repair", self.file("g", "a b\n"), *options, "-o", "out.csv")
        self.assertEqual(self.text_of("out.csv").splitlines()[1:], ["a,b,,", "a,b,d9,true"])

    def test_pruning_keeps_what_the_goal_needs(self):
        graph = self.file("g", BOWTIE + "a c\nd e\n"), "--critical", self.file("c", "b\nd\n")
        found = self.report("repair", *graph, "-k2", "--survive-sites", "--prune")
        self.assertEqual(set(circuits_of(found["discarded"])), pairs("a-hub hub-c d-e"))

    def test_any_pair_of_a_large_network_pairs_off_its_leaves(self):
        tree = "".join(f"{i} {(i - 1) // 3}\n" for i in range(1, 601))
        found = self.report("repair", "-", "-k2", "--survive-sites", stdin=tree)
        self.assertEqual((found["connectivity"], found["cut_vertices"]), (2, []))
        self.assertLessEqual(found["additions"], 1.05 * 201)  # it has 401 leaves
        self.assertEqual(found["bound_covers"], "offers")

    def test_any_pair_leads_out_of_a_duct_that_holds_every_link_to_the_sources(self):
        rows = "".join(f"{hub},s{i},{'d' * (i == 0)}\n" for hub in "abc" for i in range(200))
        options = "--risk-column", "duct", *(f"--source={hub}" for hub in "abc")
        found = self.report("repair", "-", "-k2", *options, stdin="from,to,duct\n" + rows)
        self.assertEqual(["s0" in link for link in links_of(found["added"])], [True])

    def test_near_pairs_lead_round_a_site_that_is_nearest_to_all(self):
        rng = random.Random(24)
        towns = [(x + rng.random(), x + rng.random()) for x in (0, 900) for _ in range(1001)]
        table = "x,y\n" + "".join(f"{x},{y}\n" for x, y in [*towns, (450, 450)])
        options = "--critical", self.file("c", "1\n2002\n"), "--cost", "distance"
        found = self.report("repair", "-", "-k2", "--survive-sites", *options, stdin=table)
        self.assertIn("only near pairs", self.stderr)
        self.assertEqual(found["cut_vertices"], [])

    def test_the_picture_marks_what_is_at_stake(self):
        options = "--sources", "declared", "--critical", SAMPLES / "critical.txt", "--svg", "p.svg"
        found = self.report("repair", SAMPLES / "town.inp", "-k2", "--cost", "distance", *options)
        root = ElementTree.fromstring(self.text_of("p.svg"))
        groups = {group.get("class"): len(group) for group in root.iter(SVG + "g")}
        self.assertEqual(
            [groups[kind] for kind in ("sources", "critical", "added", "cut")],
            [2, 3, found["additions"], 0],
        )
