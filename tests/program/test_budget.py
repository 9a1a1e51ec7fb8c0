"""kecm repair --budget, rates, trusted sources, and risks that hold sites."""

import random
import xml.etree.ElementTree as ElementTree
from itertools import combinations

from harness import SAMPLES, ProgramTest, pairs
from oracle import links_of, pieces
from study_cases import random_case

SVG = "{http://www.w3.org/2000/svg}"
TOWN = SAMPLES / "town.inp", "--sources", "declared", "--weight", "demand"
RING = "s a\na b\nb c\nc s\n"


class Rated:
    """A random network with sources, rates, and risks that hold sites."""

    def __init__(self, rng):
        case = random_case(rng, 8, 1.3)
        self.case = case._replace(sources=case.sources or {case.sites[0]})
        self.link_rates = [rng.randint(1, 9) for _ in case.links]
        self.site_rates = {v: rng.choice([0, 1, 5]) for v in case.sites}
        self.floods = {risk: rng.sample(case.sites, rng.randint(0, 2)) for risk in case.risks}
        every = [frozenset(pair) for pair in combinations(case.sites, 2)]
        self.prices = {pair: rng.randint(1, 9) for pair in rng.sample(every, 6)}
        self.supplied = self.reached(case.sites, case.links)

    def options(self, test):
        case = self.case
        nodes = (f'node [ id {v[1:]} label "{v}" down {self.site_rates[v]} ]' for v in case.sites)
        edges = (
            f"edge [ source {min(link)[1:]} target {max(link)[1:]} down {rate} ]"
            for link, rate in zip(case.links, self.link_rates, strict=True)
        )
        words = [*case.options(test), "--rate", "down", "--parallel", "count"]
        test.file("g.gml", "graph [\n" + "\n".join([*nodes, *edges]) + "\n]\n")
        if case.risks:
            rows = "".join(f"{risk},{v},\n" for risk, sites in self.floods.items() for v in sites)
            test.file("risks.csv", test.text_of("risks.csv") + rows)
        return words

    def reached(self, sites, links):
        return set().union(*(part for part in pieces(sites, links) if part & self.case.sources))

    def lost(self, bought, sites=(), links=(), risks=()):
        alive = set(self.case.sites) - set(sites)
        left = self.case.with_links(bought).left(sites, links, risks)
        return self.case.weigh(self.supplied & alive - self.reached(alive, left))

    def losses(self, bought=()):
        """The expected loss from each link, each site and each risk."""
        return (
            [rate * self.lost(bought, links=[i]) for i, rate in enumerate(self.link_rates)],
            [rate * self.lost(bought, sites=[v]) for v, rate in self.site_rates.items()],
            [self.lost(bought, sites, risks=[risk]) for risk, sites in self.floods.items()],
        )

    def loss(self, bought, sites_fail):
        links, sites, risks = map(sum, self.losses(bought))
        return links + risks + sites * sites_fail


class Budget(ProgramTest):
    def test_the_audit_ranks_by_expected_loss(self):
        rng = random.Random(30)
        for _ in range(30):
            rated = Rated(rng)
            found = self.report("audit", *rated.options(self))
            kinds = ("bridges", "link_loss"), ("cut_vertices", "site_loss"), ("risks", "risk_loss")
            for (kind, total), losses in zip(kinds, rated.losses(), strict=True):
                listed = [spot["loss"] for spot in found[kind]]
                self.assertEqual(listed, sorted(filter(None, losses), reverse=True))
                self.assertEqual(listed, [spot["rate"] * spot["cut_off"] for spot in found[kind]])
                self.assertEqual(found[total], sum(losses))

    def test_every_loss_and_benefit_agrees_with_a_recount(self):
        rng = random.Random(31)
        spenders = 0
        for turn in range(40):
            rated, budget, sites_fail = Rated(rng), rng.randint(0, 15), turn % 2
            rows = "".join(f"{u},{v},{cost}\n" for (u, v), cost in rated.prices.items())
            options = ["--offers", self.file("offers.csv", rows)] + ["--survive-sites"] * sites_fail
            found = self.report("repair", *rated.options(self), *options, "--budget", budget)
            bought, loss = [], rated.loss([], sites_fail)
            self.assertEqual(found["loss_before"], loss)
            for link in found["added"]:
                bought.append(frozenset((link["u"], link["v"])))
                loss -= link["benefit"]
                self.assertEqual((link["loss"], rated.loss(bought, sites_fail)), (loss, loss))
            self.assertEqual(found["loss"], loss)
            self.assertEqual(found["cost"], sum(rated.prices[link] for link in bought))
            self.assertLessEqual(found["cost"], budget)
            spenders += bool(bought)
        self.assertGreater(spenders, 15)

    def test_all_ranks_the_whole_plan(self):
        command = "repair", *TOWN, "-k2", "--cost", "distance"
        plain, ranked = self.report(*command), self.report(*command, "--budget", "all")
        self.assertEqual(links_of(ranked["added"]), links_of(plain["added"]))
        self.assertEqual((ranked["lower_bound"], ranked["degraded"]), (plain["lower_bound"], False))
        self.assertEqual((ranked["loss_before"], ranked["loss"]), (18 + 7 + 7 + 1, 0))
        worth = [link["benefit"] / link["cost"] for link in ranked["added"]]
        self.assertEqual(worth, sorted(worth, reverse=True))

    def test_without_offers_it_joins_the_heaviest_ends(self):
        star = self.file("g", "".join(f"hub {i}\n" for i in range(1, 401)))
        weights = self.file("w", "name,weight\n" + "".join(f"{i},{i}\n" for i in range(1, 401)))
        found = self.report("repair", star, "--source", "hub", "--critical", weights, "--budget", 3)
        self.assertEqual(found["loss_before"] - found["loss"], sum(range(395, 401)))
        self.assertIn("Any new pair costs 1", self.kecm("repair", star, "--budget", 1))
        self.assertNotIn("new pair", self.kecm("repair", star, "--budget", 1, "--offers-only"))

    def test_of_offers_that_act_alike_it_takes_the_cheapest_that_does_not_fail_too(self):
        offers = self.file("o.csv", "from,to,cost\nd,s,1\nd,a,2\nd,b,3\n")
        command = "repair", self.file("g", RING + "c d\n"), "--source", "s", "--offers", offers
        self.assertEqual(links_of(self.report(*command, "--budget", 9)["added"]), pairs("d-s"))
        risks = self.file("r.csv", "risk,from,to\nduct,c,d\nduct,d,s\n")
        found = self.report(*command, "--budget", 9, "--risks", risks)
        self.assertEqual((links_of(found["added"]), found["loss"]), (pairs("d-a"), 0))

    def test_it_says_when_double_circuits_count_as_one(self):
        command = "repair", self.file("g", "s a\ns a\na b\n"), "--source", "s", "--budget", 0
        self.assertRegex(self.kecm(*command), "loss: 3 before(?s:.*)fail as one link")
        counted = self.kecm(*command, "--parallel", "count")
        self.assertIn("loss: 1 before", counted)
        self.assertNotIn("fail as one link", counted)

    def test_a_budget_that_buys_nothing_says_so(self):
        found = self.report("repair", *TOWN, "--cost", "distance", "--budget", 10)
        self.assertEqual((found["added"], found["loss"], found["degraded"]), ([], 33, True))
        self.assertIn("nothing that the budget can buy", self.stderr)

    def test_wrong_requests_are_refused(self):
        graph = self.file("g.csv", "from,to,rate,huge\na,b,-1,1e90\n")
        self.file("r.csv", "risk,site,often\nflood,a,1e90\n")
        for words, message in {
            "--budget -1": "at least 0, or 'all'",
            "--budget nan": "at least 0, or 'all'",
            "--budget inf": "at least 0, or 'all'",
            "--budget lots": "at least 0, or 'all'",
            "--budget 5 -k3": "needs -k 2",
            "--budget all -k1": "needs -k 2",
            "--budget 5 --prune": "cannot go with --prune",
            "--budget 5 --rate rate": "--rate: .*-1",
            "--budget 5 --rate huge": "--rate: .*1e90",
            "--budget 5 --rate often --risks r.csv": "rate of 'flood' is above",
            "-k2 --trust-sources": "needs --source",
        }.items():
            with self.subTest(words):
                self.refused(message, "repair", graph, *words.split())

    def test_the_picture_numbers_the_links_beside_the_curve(self):
        options = "--cost", "distance", "--risks", SAMPLES / "trenches.csv", "--svg", "p.svg"
        found = self.report("repair", *TOWN, *options, "--budget", "all")
        root = ElementTree.fromstring(self.text_of("p.svg"))
        groups = {group.get("class"): group for group in root.iter(SVG + "g")}
        numbers = [str(i + 1) for i in range(found["additions"])]
        tags = [text.text for text in groups["tags"].iter(SVG + "text")]
        self.assertEqual(tags, ["High Street", "Quayside", *numbers])
        self.assertEqual(len(groups["curve"].findall(SVG + "path")), len(numbers))
        self.assertEqual((len(groups["protected"]), len(groups["exposed"])), (4, 0))

    def test_many_offers_that_are_not_bought_are_not_drawn(self):
        sites = self.file("s.csv", "id,x,y\n" + "".join(f"{i},{i},{i * i}\n" for i in range(12)))
        line = self.file("g", "".join(f"{i} {i + 1}\n" for i in range(11)))
        for count, drawn in (10, 9), (50, 0):
            absent = [(u, v) for u, v in combinations(range(12), 2) if v > u + 1][:count]
            offers = self.file("o", "".join(f"{u} {v} 1\n" for u, v in absent))
            options = "--positions", sites, "--offers", offers, "--svg", "p.svg"
            self.kecm("repair", line, *options, "--budget", 1)
            root = ElementTree.fromstring(self.text_of("p.svg"))
            groups = {group.get("class"): group for group in root.iter(SVG + "g")}
            self.assertEqual(len(groups["offered"]), drawn)


class Sites(ProgramTest):
    def test_a_flooded_site_needs_no_path(self):
        options = self.file("g", RING), "--source", "s", "--risks"
        found = self.report("repair", "-k2", *options, self.file("r", "flood c\n"))
        self.assertEqual(found["added"], [])
        found = self.report("audit", *options, self.file("r", "flood a\nflood c\n"))
        self.assertEqual(found["risks"], [{"risk": "flood", "cut_off": 1}])
        found = self.report("audit", *options, "r", "--without", "flood")
        self.assertEqual((found["outage"]["sites"], found["vertices"]), (["b"], 2))
        found = self.report("repair", "-k2", *options, "r")
        self.assertEqual(links_of(found["added"]), pairs("s-b"))

    def test_any_pair_leads_out_of_a_flood_that_takes_the_first_sources(self):
        links = "".join(f"{hub} s{i}\n" for hub in "abcd" for i in range(200)) + "e a\ne b\n"
        flood = self.file("r", "".join(f"flood {hub}\n" for hub in "abcd"))
        options = "--risks", flood, "--critical", self.file("c", "s7\n")
        sources = (f"--source={hub}" for hub in "abcde")
        found = self.report("repair", self.file("g", links), "-k1", *options, *sources)
        self.assertEqual(links_of(found["added"]), pairs("e-s7"))

    def test_the_advice_for_a_lone_source_can_be_followed(self):
        command = "repair", self.file("g", "s a\na b\nb s\nb c\nc d\nd b\n"), "-k2", "--source", "s"
        self.kecm(*command)
        self.assertRegex(self.stderr, "1 single site .* 'b' .*; --survive-sites --trust-sources ")
        self.kecm(*command, "--survive-sites", status=1)
        self.assertIn("--trust-sources", self.stderr)
        found = self.report(*command, "--survive-sites", "--trust-sources")
        self.assertEqual((found["additions"], found["cut_vertices"], self.stderr), (1, [], ""))
        self.kecm("repair", self.file("g", RING), "-k2", "--source", "s")
        self.assertEqual(self.stderr, "")

    def test_a_written_audit_keeps_alone_apart_from_in_a_pair(self):
        graph = self.file("g", RING + "c d\n")
        self.kecm("audit", graph, "--source", "s", "-o", "out.csv")
        header, *rows = (line.split(",") for line in self.text_of("out.csv").splitlines())
        columns = [header.index("audit_cut_off" + end) for end in ("", "_alone", "_in_pair")]
        found = {"".join(sorted(row[:2])): [int(row[i]) for i in columns] for row in rows}
        self.assertEqual((found["cd"], found["ab"]), ([1, 1, 0], [4, 0, 4]))
