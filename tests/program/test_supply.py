"""kecm audit with sources, weights, risks and --without, and the user's own words in reports."""

import random
import xml.etree.ElementTree as ElementTree
from itertools import combinations

from harness import SAMPLES, ProgramTest
from oracle import circuits_of, disjoint_paths
from study_cases import random_case

SVG = "{http://www.w3.org/2000/svg}"
TOWN = SAMPLES / "town.inp", "--sources", "declared"
DUCTS = "id,from,to,duct\nL1,a,b,d1;d2\nL2,a,b,d2\nL3,b,c,d3\nL4,c,a,d3\nL5,c,d,\n"


def ranked(found, kind, key):
    return {spot[key]: spot["cut_off"] for spot in found[kind]}


def harmful(losses):
    return {key: lost for key, lost in losses.items() if lost}


class Supply(ProgramTest):
    def check_audit(self, found, case):
        links = {link: case.cut_off(links=[i]) for i, link in enumerate(case.links)}
        bridges = {frozenset((b["u"], b["v"])): b["cut_off"] for b in found["bridges"]}
        self.assertEqual(bridges, harmful(links))
        sites = {v: case.cut_off(sites=[v]) for v in case.sites}
        self.assertEqual(ranked(found, "cut_vertices", "vertex"), harmful(sites))
        risks = {risk: case.cut_off(risks=[risk]) for risk in case.risks}
        self.assertEqual(ranked(found, "risks", "risk"), harmful(risks))
        for kind in "bridges", "cut_vertices", "risks":
            order = [spot["cut_off"] for spot in found[kind]]
            self.assertEqual(order, sorted(order, reverse=True))

    def test_every_finding_agrees_with_brute_force(self):
        rng = random.Random(20)
        for _ in range(60):
            case, k = random_case(rng, 9, 2.2), rng.randint(1, 3)
            lacks = case._replace(risks={}).service(k, False)
            status = any(lacks.values())
            found = self.report("audit", *case.options(self), "-k", k, status=status)
            self.check_audit(found, case)
            if case.sources:
                short = [u for (_, _, u, _), lack in lacks.items() if lack]
                self.assertEqual(found["short_of_paths"], short)
                unreached = [u for (_, _, u, _), lack in lacks.items() if lack == -k]
                self.assertEqual(found["unreached"], unreached)

    def test_without_says_who_is_cut_off_and_audits_the_rest(self):
        rng = random.Random(21)
        for _ in range(40):
            case = random_case(rng, 9, 2.2)
            site, link, risks = rng.choice(case.sites), rng.choice(case.links), list(case.risks)[:1]
            names = [site, " - ".join(link), *risks]
            circuits = [i for i, other in enumerate(case.links) if other == link]
            found = self.report("audit", *case.options(self), *(f"--without={n}" for n in names))
            lost = case.cut_off([site], circuits, risks)
            self.assertEqual(found["outage"]["cut_off"], lost)
            self.assertEqual(case.weigh(found["outage"]["sites"]), lost)
            self.assertEqual(found["vertices"], len(case.sites) - 1)
            weights = case.weights | {site: 0}
            self.check_audit(
                found, case._replace(links=case.left([site], circuits, risks), weights=weights)
            )

    def test_the_text_shows_a_chain_once_and_names_the_pipes(self):
        options = *TOWN, "--weight", "demand", "--risks", SAMPLES / "trenches.csv", "-k2"
        self.assertEqual(
            self.kecm("audit", *options, "--without", "P11", status=1),
            "Critical sites cut off without link P11: 0\n\n"
            "What is left: 14 sites and 14 links in 2 islands; 2 sources; 11 critical sites, "
            "with demand 73\n"
            "Critical sites with fewer than 2 paths to a source: 11, with demand 73\n"
            "  Market Harbour Station Church Clinic Mill Docks School ...\n"
            "Links whose loss cuts off supply (bridges): 7\n"
            "  cuts off demand 73 (100%): Lake - Works [P1] (first of 2 in a chain)\n"
            "  cuts off demand 18 (25%): Mill - Harbour [P13] (first of 3 in a chain)\n"
            "  cuts off demand 7 (9.6%): School - Clinic [P12]\n"
            "  cuts off demand 4 (5.5%): Church - Hill [P10]\n"
            "Sites whose loss cuts off supply (cut vertices): 8\n"
            "  cuts off demand 73 (100%): Lake (a source) (first of 3 in a chain)\n"
            "  cuts off demand 18 (25%): Mill (first of 3 in a chain)\n"
            "  cuts off demand 7 (9.6%): School\n"
            "  cuts off demand 4 (5.5%): Church\n"
            "Risks whose loss cuts off supply: 2\n"
            '  cuts off demand 45 (62%): "High Street"\n'
            "  cuts off demand 7 (9.6%): Quayside\n"
            "--all lists the rest.\n",
        )
        self.assertIn("Harbour - Docks [P14]\n", self.kecm("audit", *TOWN, "--all"))
        self.kecm("audit", TOWN[0])
        self.assertIn("--sources declared", self.stderr)

    def test_a_column_gives_each_circuit_its_own_risks(self):
        graph = self.file("g.csv", DUCTS), "--source", "a", "--risk-column", "Duct"
        self.assertEqual(ranked(self.report("audit", *graph), "risks", "risk"), {"d3": 2})
        found = self.report("audit", *graph, "--without", "L4", "--without", "d1", "-o", "left.csv")
        self.assertEqual(ranked(found, "risks", "risk"), {"d2": 3, "d3": 2})
        self.assertEqual([bridge["id"] for bridge in found["bridges"]], ["L2", "L3", "L5"])
        self.assertNotIn("L1", self.text_of("left.csv"))

    def test_a_list_in_json_holds_several_risks(self):
        graph = """{"nodes": [{"id": 1}, {"id": 2}], "links": [
            {"source": 1, "target": 2, "srlg": ["North Road", 7]}]}"""
        found = self.report("audit", self.file("g.json", graph), "--risk-column", "srlg")
        self.assertEqual(ranked(found, "risks", "risk"), {"North Road": 1, "7": 1})

    def test_blanks_separate_only_what_is_plainly_a_list(self):
        rows = "from,to,duct\na,b,d1 d2\nb,c,Duct 3\nc,d,east west\nd,e,east\n"
        found = self.report("audit", "-", "--source", "a", "--risk-column", "duct", stdin=rows)
        self.assertEqual(
            ranked(found, "risks", "risk"), {"d1": 4, "d2": 4, "Duct 3": 3, "east": 2, "west": 2}
        )
        without = "audit", self.file("g.csv", rows), "--risk-column", "duct", "--without"
        self.refused("no site, link or risk 'd1 d2'", *without, "d1 d2")
        self.assertEqual(self.report(*without, "Duct 3")["outage"]["cut_off"], 2)

    def test_a_name_for_two_things_is_the_site_unless_it_says_otherwise(self):
        graph = self.file("g.csv", "id,from,to\n3,1,2\n9,2,3\n8,3,4\n"), "--source", "1"
        self.assertEqual(self.report("audit", *graph, "--without", "3")["outage"]["sites"], ["4"])
        self.assertIn("write 'link:3' for the link", self.stderr)
        self.assertEqual(self.report("audit", *graph, "--without=link:3")["outage"]["cut_off"], 3)

    def test_the_tables_in_many_shapes(self):
        graph = self.file("g.csv", "from,to\nsource,New York\nNew York,b\nb,c\n")
        for rows, sources in (
            ("source\n", ["source"]),
            ("name\nsource\nc\n", ["source", "c"]),
            ("New York\nc\n", ["New York", "c"]),
            ("\ufeffkV;Site\r\n380;b\r\n", ["b"]),
        ):
            self.assertEqual(
                self.report("audit", graph, "--sources", "-", stdin=rows)["sources"], sources
            )
        for rows, weight in (
            ("b\nc\nb\n", 2),
            ("b 2.5\nc\n", 3.5),
            ("site,beds\nb,40\nc,2\n", 42),
            ("Hospitals\n\nWeight;Name\n1,5;b\n2;c\n", 3.5),
        ):
            self.assertEqual(
                self.report("audit", graph, "--critical", "-", stdin=rows)["weight"], weight
            )
        for rows in "d b c\n", "duct,bus0,bus1\nd,c,b\n", "from,to,risk\nb,c,d\n":
            found = self.report("audit", graph, "--risks", "-", stdin=rows)
            self.assertEqual(found["risks"], [{"risk": "d", "cut_off": 1}], rows)
        self.kecm("audit", graph, "--risks", "-", stdin="d b c\nd source c\n")
        self.assertIn(":2: warning: no link or offer", self.stderr)

    def test_a_weight_may_follow_a_name_with_a_blank(self):
        graph = self.file("g.csv", "from,to\nWell,New Town\nNew Town,Mill\n")
        critical = self.file("c", "New Town 20\nMill 3\n")
        found = self.report("audit", graph, "--source", "Well", "--critical", critical)
        self.assertEqual([link["cut_off"] for link in found["bridges"]], [23, 3])

    def test_the_ends_of_a_risk_may_have_any_titles_that_pair_up(self):
        graph, risks = self.file("g", "a b\nb c\nc a\n"), "trasse,bus0,bus1\nr,a,b\nr,a,c\n"
        found = self.report("audit", graph, "--risks", self.file("r", risks))
        self.assertEqual(found["risks"], [{"risk": "r", "cut_off": 1}])

    def test_wrong_input_is_refused_with_its_line(self):
        graph = self.file("g.csv", DUCTS)
        for option, rows, message in (
            ("--sources", "a\nzz\n", ":2: error: .* no vertex 'zz'"),
            ("--sources", "zz\na\n", ":1: error: .* no vertex 'zz'"),
            ("--sources", "", "no rows"),
            ("--critical", "name,weight\na,1\nzz,2\n", ":3: error: .* no vertex 'zz'"),
            ("--critical", "a,1\nb,-2\n", ":2: error: .*negative"),
            ("--critical", "a,1\nb,many\n", ":2: error: .*many"),
            ("--critical", "a,1\na,2\n", ":2: error: a second weight"),
            ("--critical", "a,0\n", "every site weighs 0"),
            ("--risks", "risk,source,target\nd,a,zz\n", ":2: error: .* no vertex 'zz'"),
            ("--risks", "d,a,b\nd\n", ":2: error: .*two ends"),
        ):
            with self.subTest(rows):
                self.refused(message, "audit", graph, option, "-", stdin=rows)
        for options, message in {
            "--source zz": "no vertex 'zz'",
            "--sources declared": "no source is declared",
            "--weight load": "no site has the attribute 'load'",
            "--risk-column trench": "'trench'",
            "--without zz": "no site, link or risk 'zz'",
            "--sources - --risks -": "only one input",
        }.items():
            self.refused(message, "audit", graph, *options.split())

    def test_an_abbreviation_keeps_its_meaning(self):
        self.assertEqual(self.report("audit", "-", "--w", "duct=d3", stdin=DUCTS)["links"], 2)

    def test_labels_show_in_reports_and_ids_still_work(self):
        sites = "Id,Label,homes\n0,Ash,1\n1,Ash,2\n2,Cedar,4\n3,Dale,8\n"
        files = self.file("e.csv", "Source,Target,Label\n0,1,\n1,2,\n2,0,\n2,3,Long Lane\n")
        files = files, self.file("n.csv", sites)
        text = self.kecm("audit", *files, "--source", "Ash#1", "--weight", "homes")
        self.assertIn("homes 8 (53%): Cedar - Dale [Long Lane]\n", text)
        self.assertIn("link Cedar Dale [Long Lane]\n", self.kecm("check", *files))
        bridge = self.report("audit", *files)["bridges"][0]
        self.assertEqual(
            [bridge[key] for key in ("v", "v_label", "name")], ["3", "Dale", "Long Lane"]
        )
        self.assertEqual(self.report("paths", *files, "0", "Dale")["paths"], [["0", "2", "3"]])
        self.refused("several vertices have the label 'Ash'", "paths", *files, "Ash", "3")

    def picture(self, *arguments, stdin=""):
        self.kecm("audit", *arguments, "--svg", "out.svg", stdin=stdin)
        root = ElementTree.fromstring(self.text_of("out.svg"))
        groups = {group.get("class"): group for group in root.iter(SVG + "g")}
        dots = groups["vertices"].iter(SVG + "circle")
        return groups, {d[0].text: complex(float(d.get("cx")), float(d.get("cy"))) for d in dots}

    def test_the_picture_marks_sources_and_risks(self):
        groups, _ = self.picture(*TOWN, "--risks", SAMPLES / "trenches.csv")
        self.assertEqual((len(groups["sources"]), len(groups["risks"].findall("*/*"))), (2, 3))
        self.assertIn("High Street (7)", groups["key"].itertext())
        self.assertIn("Mill – Harbour [P13] (3)", groups["key"].itertext())

    def test_a_few_far_sites_do_not_squash_the_picture(self):
        rows = (
            "".join(f"s{i},{i % 6},{i // 6}\n" for i in range(36)) + "far,900,2\nfurther,2000,2\n"
        )
        _, at = self.picture("-", stdin="id,x,y\n" + rows)
        self.assertGreater(abs(at["s5"] - at["s0"]), 500)
        self.assertLess(at["s5"].real, at["far"].real)
        self.assertIn("2 far sites drawn closer", self.text_of("out.svg"))

    def test_without_coordinates_the_picture_is_a_schematic(self):
        _, at = self.picture("-", stdin="".join(f"s{i} s{(i + 1) % 30}\n" for i in range(30)))
        gaps = {(i, j): abs(at[f"s{i}"] - at[f"s{j}"]) for i, j in combinations(range(30), 2)}
        near = [gap for (i, j), gap in gaps.items() if j - i in (1, 29)]
        self.assertLess(max(near), min(gap for (i, j), gap in gaps.items() if 4 < j - i < 26))


def simple_routes(links, route, end):
    """Each as a list of sites, and of the links' indexes."""
    sites, used = route
    if sites[-1] == end:
        yield route
    for i, link in enumerate(links):
        if sites[-1] != end and sites[-1] in link and not link <= set(sites):
            yield from simple_routes(links, ([*sites, *(link - {sites[-1]})], [*used, i]), end)


class Shortest(ProgramTest):
    def test_the_routes_are_the_shortest_and_what_they_share_is_named(self):
        rng = random.Random(22)
        for turn in range(50):
            links, apart, k = random_case(rng, 6, 2.2).links, turn % 2, rng.randint(1, 3)
            lengths = [rng.randint(0, 9) for _ in links]
            rows = (f"{i},{u},{v},{lengths[i]},d{i % 4}\n" for i, (u, v) in enumerate(links))
            u, v = rng.sample(sorted(set().union(*links)), 2)
            routes = list(simple_routes(links, ([u], []), v))
            best = {}
            for size in range(k + 1):
                for chosen in combinations(routes, size):
                    used = [i for _, indexes in chosen for i in indexes]
                    inner = [site for sites, _ in chosen for site in sites[1:-1]] * apart
                    if len(set(used)) == len(used) and len(set(inner)) == len(inner):
                        best[size] = min(best.get(size, 999), sum(lengths[i] for i in used))
            options = ["--length", "km", "--risk-column", "duct", "--both-ways", "two", "-k", k]
            options += ["--shortest"] + ["--site-disjoint"] * apart
            table = "id,source,target,km,duct\n" + "".join(rows)
            found = self.report("paths", "-", u, v, *options, stdin=table, status=k not in best)
            self.assertEqual((len(found["paths"]), found["length"]), max(best.items()))
            self.check_shared(found, links, u, v, apart)

    def check_shared(self, found, links, u, v, apart):
        ducts = [{f"d{int(link['id']) % 4}" for link in r["links"]} for r in found["routes"]]
        for key, sets in ("shared_risks", ducts), ("shared_sites", map(set, found["paths"])):
            shared = set().union(*(a & b for a, b in combinations(sets, 2))) - {u, v}
            self.assertCountEqual(found[key], shared)
        cut = found["smallest_cut"]
        sites, severed = set(cut["sites"] if apart else ()), circuits_of(cut["links"])
        self.assertEqual(len(sites) + severed.total(), found["connectivity"])
        left = [link for link in links if link not in severed and not link & sites]
        self.assertEqual(disjoint_paths(left, u, v), 0)

    def test_length_is_distance_or_else_hops(self):
        graph = self.file("g", "s far\nfar t\ns a\na b\nb t\n")
        places = "--positions", self.file("p.csv", "id,x,y\ns,0,0\na,1,0\nb,2,0\nt,3,0\nfar,0,4\n")
        self.assertEqual(self.report("paths", graph, "s", "t", "--shortest", "-k1")["length"], 2)
        self.assertEqual(
            self.kecm("paths", graph, "s", "t", "--shortest", *places),
            "paths: 2\n  path s a b t\n    length 3\n  path s far t\n    length 9\nlength: 12\n",
        )
        self.refused("'s' - 'far' has no 'km'", "paths", graph, "s", "t", "--length", "km")

    def test_two_routes_are_only_asked_for_by_default(self):
        text = self.kecm("paths", "-", "a", "d", "--shortest", stdin=DUCTS)
        self.assertIn("paths: 1\n  path a c d\n    length 2 hops [L4] [L5]\n", text)
        self.assertIn("link c d [L5]\n", text)
        text = self.kecm("paths", "-", "a", "c", stdin="a b\na b\nb c\nb c\n")
        self.assertIn("shared sites: b\n", text)
