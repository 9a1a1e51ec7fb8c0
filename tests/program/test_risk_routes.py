"""kecm paths --risk-disjoint, and routes between hubs."""

import random
import xml.etree.ElementTree as ElementTree
from itertools import combinations

from harness import SAMPLES, ProgramTest

SVG = "{http://www.w3.org/2000/svg}"
DUCT = "from,to,km,duct\ns,a,1,d\na,t,1,\ns,b,2,d\nb,t,2,\ns,c,5,\nc,t,5,\n"
OPTIONS = "s", "t", "--length", "km", "--risk-column", "duct"


def routes_from(links, path):
    """Each route on to t that passes no site twice, as a set of links."""
    if path[-1] == "t":
        yield frozenset()
        return
    for link in links:
        if path[-1] in link and not (ahead := link - {path[-1]}) & set(path):
            yield from (rest | {link} for rest in routes_from(links, [*path, *ahead]))


class RiskRoutes(ProgramTest):
    def test_the_routes_are_the_shortest_of_all_that_share_no_risk(self):
        rng = random.Random(32)
        outcomes = set()
        for _ in range(40):
            every = [frozenset(pair) for pair in combinations("stabcd", 2)]
            lengths = {link: rng.randint(1, 9) for link in rng.sample(every, 12)}
            risks = {f"d{i}": set(rng.sample(list(lengths), 5)) for i in range(4)}
            routes = list(routes_from(lengths, ["s"]))
            avoidable = [risk for risk in risks.values() if not all(risk & r for r in routes)]
            totals = [
                sum(lengths[link] for link in one | other)
                for one, other in combinations(routes, 2)
                if not one & other and not any(risk & one and risk & other for risk in avoidable)
            ]
            rows = (
                f"{min(link)},{max(link)},{km},{';'.join(r for r in risks if link in risks[r])}\n"
                for link, km in lengths.items()
            )
            graph = self.file("g.csv", "from,to,km,duct\n" + "".join(rows))
            found = self.report("paths", graph, *OPTIONS, "--risk-disjoint", status=not totals)
            self.assertEqual((found["degraded"], found["proved"]), (not totals, True))
            if totals:
                self.assertEqual(found["length"], min(totals))
            outcomes.add(bool(totals))
        self.assertEqual(outcomes, {False, True})

    def test_a_shared_risk_names_the_option_that_avoids_it(self):
        command = "paths", self.file("g.csv", DUCT), *OPTIONS
        self.assertEqual(self.report(*command)["shared_risks"], ["d"])
        self.assertIn("--risk-disjoint", self.stderr)
        found = self.report(*command, "--risk-disjoint")
        self.assertEqual((found["length"], found["shared_risks"], self.stderr), (12, [], ""))
        self.assertIn("shared risks: d\n", self.kecm(*command, "--risk-disjoint", "-k3", status=1))
        self.assertIn("there are no 3 routes that share no risk", self.stderr)
        self.refused("needs --risks", "paths", "g.csv", "s", "t", "--risk-disjoint")

    def test_a_risk_that_holds_an_end_cannot_be_avoided(self):
        options = "--risks", self.file("r", "flood t\n"), "--risk-disjoint"
        found = self.report("paths", self.file("g.csv", DUCT), *OPTIONS, *options)
        self.assertEqual((found["length"], found["shared_risks"]), (12, ["flood"]))
        self.assertIn("no routes can avoid", self.stderr)

    def test_the_picture_colours_each_route_and_shows_the_risk_that_they_avoid(self):
        options = "--risks", SAMPLES / "ducts.csv", "--risk-disjoint", "--svg", "p.svg"
        found = self.report("paths", SAMPLES / "backbone.gml", "Westhaven", "Eastwick", *options)
        root = ElementTree.fromstring(self.text_of("p.svg"))
        groups = {group.get("class"): group for group in root.iter(SVG + "g")}
        colours = [line.get("stroke") for line in groups["route"]]
        counts = [colours.count(colour) for colour in dict.fromkeys(colours)]
        self.assertEqual(counts, [len(route["links"]) for route in found["routes"]])
        tags = [text.text for text in groups["tags"].iter(SVG + "text")]
        self.assertEqual(tags, ["Viaduct", "path 1", "path 2"])

    def test_the_shortest_two_between_hubs_come_with_the_number_of_all(self):
        rows = "".join(f"s,m{i},{i + 1}\nm{i},t,1\n" for i in range(3000))
        command = "paths", self.file("g.csv", "from,to,km\n" + rows), "s", "t", "--length", "km"
        self.assertTrue(self.kecm(*command).endswith("length: 5\n"))
        found = self.report(*command)
        self.assertEqual((found["connectivity"], len(found["smallest_cut"]["links"])), (3000, 3000))
