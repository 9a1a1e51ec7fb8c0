"""kecm check, and the command line as a whole."""

import random
import re
import shutil
from itertools import combinations

from harness import ROOT, SAMPLES, ProgramTest, as_gml, random_links
from oracle import connectivity, is_three_edge_connected, links_of


class Check(ProgramTest):
    def test_connectivity_and_cut_agree_with_the_oracle(self):
        rng = random.Random(1)
        for _ in range(60):
            vertices = [f"v{i}" for i in range(rng.randint(2, 12))]
            links = random_links(rng, vertices, rng.uniform(0.2, 1))
            found = self.report("check", "-", stdin=as_gml(vertices, links))
            self.assertEqual((found["vertices"], found["edges"]), (len(vertices), len(links)))
            self.assertEqual(found["connectivity"], connectivity(vertices, links))
            self.assertEqual(found["connectivity"] >= 3, is_three_edge_connected(vertices, links))
            side = set(found["weakest_cut"]["side"])
            crossing = {link for link in links if len(link & side) == 1}
            self.assertTrue(0 < len(side) <= len(vertices) / 2)
            self.assertEqual(links_of(found["weakest_cut"]["links"]), crossing)
            self.assertEqual(len(crossing), found["connectivity"])

    def test_dense_halves_hide_no_cut_below_their_degree(self):
        rng = random.Random(2)
        for _ in range(40):
            halves = [[f"{half}{i}" for i in range(rng.randint(4, 9))] for half in "ab"]
            links = {frozenset(pair) for half in halves for pair in combinations(half, 2)}
            links |= {frozenset(map(rng.choice, halves)) for _ in range(rng.randint(1, 12))}
            vertices = halves[0] + halves[1]
            found = self.report("check", "-", stdin=as_gml(vertices, links))
            self.assertEqual(found["connectivity"], connectivity(vertices, links))

    def test_the_bridge_that_cuts_off_most_is_named(self):
        rings = "a b\nb c\nc a\nc d\nd e\ne f\nf d\nf g\ng h\nh i\ni j\nj g\n"
        found = self.report("check", "-", stdin=rings)
        self.assertEqual(found["weakest_cut"]["side"], list("ghij"))

    def test_a_bridge_between_dense_halves_is_named(self):
        halves = [*combinations("abcd", 2), *combinations("vwxyz", 2), "dv"]
        text = self.kecm("check", "-", stdin="".join(f"{u} {v}\n" for u, v in halves))
        self.assertEqual(
            text,
            "vertices: 9\nedges: 17\ncomponents: 1\nconnectivity: 1\n"
            "weakest cut: 1 link between 4 vertices and the rest\n  side a b c d\n  link d v\n",
        )

    def test_the_exit_status_says_whether_k_holds(self):
        self.assertFalse(self.report("check", SAMPLES / "backbone.gml", "-k", 2)["degraded"])
        self.assertTrue(self.report("check", SAMPLES / "backbone.gml", "-k3", status=1)["degraded"])

    def test_one_vertex_is_not_degraded(self):
        found = self.report("check", "-", "-k", 3, stdin="a a\n")
        self.assertEqual((found["vertices"], found["weakest_cut"]), (1, None))

    def test_what_was_changed_is_said(self):
        found = self.report("check", "-", stdin="a b\nb a\na b\nc c\n")
        self.assertEqual([found[key] for key in ("merged_links", "dropped_loops")], [2, 1])
        self.assertEqual(found["components"], 2)
        self.assertRegex(self.stderr, "merged 2 parallel links.*lower.*\n.*dropped 1 loop")


class CommandLine(ProgramTest):
    def test_version(self):
        self.assertRegex(self.kecm("--version"), r"^kecm \d+\.\d+\.\d+\n$")

    def test_every_option_is_in_the_help_the_manual_page_and_the_docs(self):
        options = set(re.findall(r"--([a-z-]+)", self.kecm("--help")))
        self.assertIn("offers-only", options)
        manual = (ROOT / "src/cli/kecm.1").read_text()
        self.assertEqual(set(re.findall(r"(?:Fl|Fl \w ,) -([a-z-]+)", manual)), options)
        pages = (
            page for page in ROOT.glob("docs/*.md") if page.stem in ("program", "formats", "tables")
        )
        docs = "".join(page.read_text() for page in pages)
        self.assertEqual(set(re.findall(r"--([a-z][a-z-]+)", docs)), options)

    def test_a_command_shows_the_options_that_it_takes_and_examples_that_run(self):
        overview = self.kecm("--help")
        everything = set(re.findall(r"--[a-z-]+", overview))
        shutil.copytree(SAMPLES, self.folder, dirs_exist_ok=True)
        for command in set(re.findall(r"kecm (\w+) GRAPH", overview)):
            text = self.kecm(command, "--help")
            self.assertEqual(self.kecm("help", command), text)
            self.assertLessEqual(max(map(len, (overview + text).splitlines())), 80)
            for option in everything - {"--help", "--version"}:
                self.kecm(command, option, "1", "--frob", status=2)
                shown = re.search(rf"^  (-., )?{option} ", text, re.MULTILINE)
                self.assertEqual("has no option" in self.stderr, not shown, (command, option))
            examples = re.findall(rf"^  kecm ({command} .*)", text, re.MULTILINE)
            self.assertTrue(examples)
            for line in examples:
                self.kecm(*line.split())

    def test_an_abbreviation_prefers_the_older_option(self):
        graph, places = self.file("g", "a b\n"), self.file("p", "a 0 0\nb 0 1\n")
        self.assertEqual(self.network("check", graph, "--po", places).vertices["b"]["y"], 1)
        self.kecm("run", graph, "-k1", "--ch", 5, "--se", 2, "--link")
        self.refused("unknown option '--s'", "run", graph, "-k1", "--ch", 5, "--s", 2)

    def test_mistakes_are_named(self):
        self.file("g", "a b\n")
        for line, message in {
            "": "name a command",
            "mend g": "'mend' is not check",
            "check": "name a graph",
            "check g g": "one file too many",
            "check missing": "missing: error: cannot open",
            "check .": "cannot read",
            "check g --frob": "unknown option '--frob'",
            "check g -x": "unknown option '-x'",
            "check g -k": "-k needs a value",
            "check g -k 0": "from 1 to 4095",
            "check g -k 4096": "from 1 to 4095",
            "check g -k 2x": "not '2x'",
            "check g --prune": "check has no option --prune",
            "check g --format xls": "--format takes",
            "check g --encoding none": "unknown encoding",
            "check g -o out.png": "cannot write '.png'",
            "check g -o - --json": "standard output",
            "check g -o x.gml --svg x.gml": "same file",
            "repair g": "with -k",
            "repair g -k 2 --radius -1": "above 0",
            "repair g -k 2 --radius nan": "above 0",
            "repair g -k 2 --cost distance": "no vertex has coordinates",
            "run g -k 1": "either --events",
            "run g -k 1 --churn 1 --events g": "either --events",
            "run g -k 1 --churn 99999999999999999999": "whole number",
            "run g -k 1 --events g --seed 1": "--seed needs --churn",
            "run g -k 1 --events g --switch-cost 1": "needs --link-state",
            "run g -k 1 --events g --link-state --switch-cost -1": "at least 0",
            "run g -k 1 --churn 1 --site-failures 2": "needs --churn",
            "check g --parallel both": "count or merge",
            "check g --all": "check has no option --all",
            "audit g --offers g": "audit has no option --offers",
            "paths g a": "two of its sites",
            "paths g a z": "no vertex 'z'",
            "paths g a a": "both ends",
            "run - -k 1 --events -": "only one input",
        }.items():
            with self.subTest(line):
                self.refused(message, *line.split())
