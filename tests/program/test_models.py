"""The input of simulators: MATPOWER cases and EPANET models."""

import json

from harness import ProgramTest, pairs


def written(test, name, *options):
    output = ("-o", "-", "--output-format", "json", "--parallel", "count")
    return json.loads(test.kecm("check", name, *options, *output))


class Matpower(ProgramTest):
    @staticmethod
    def case(*branches, buses="1 3; 2 1; 30 1; 4 1", rest=""):
        rows = "".join(f"  {u} {v} 0.1 0.2 0 9 9 9 0 0 {on} -30 30; % ]\n" for u, v, on in branches)
        return f"% note\nfunction mpc = c\nmpc.bus = [{buses}];\nmpc.branch = [\n{rows}];\n{rest}"

    def test_sites_links_and_status(self):
        rest = "%{\nmpc.branch = [];\n%}\nmpc.ne_branch = [1 4];\nmpc.dcline = [1, ...\n 30, 1];\n"
        content = self.case((1, 2, 1), (2, 1, 1), (2, 30, 0), rest=rest)
        for text in content, content.replace("mpc.", ""):
            net = self.read("case", text)
            self.assertEqual(
                (list(net.vertices), net.links), (["1", "2", "30", "4"], pairs("1-2 1-30"))
            )
        self.assertEqual(self.report("audit", "case")["links"], 3)
        self.assertEqual(self.report("audit", "case", "--ignore-status")["links"], 4)

    def test_code_that_may_change_the_case_is_pointed_out(self):
        for code, changes in (
            ("mpc.branch(1, 11) = 0;", True),
            ("x = 1; for i = 1:2, mpc.branch(i, :) = []; end", True),
            ("x = y', mpc.bus(2, 2) = 4", True),
            ("mpc.note = '5% off'; mpc = outage(mpc);", True),
            ("mpc.('branch')(1, 11) = 0", True),
            ("eval('mpc.branch = []')", True),
            ("mpc.dcline = [1 2 1]';", True),
            ("mpc.gencost(:, 5) = 0; kv = mpc.bus(1, 10); end", False),
            ("mpc.note = 'it''s; mpc.bus(1) = 0';", False),
            ("%{\n %{\n %}\nmpc.bus(1) = 0\n%}", False),
            ("return;\nmpc.branch = [];", False),
        ):
            with self.subTest(code):
                self.kecm("check", self.file("case", self.case((1, 2, 1), rest=code)))
                self.assertRegex(self.stderr, "case:7: warning: did not run" if changes else "^$")

    def test_other_tables_of_links_are_read_or_named(self):
        rest = "mpc.switch = [2 30 0 0 1 9 1; 30 4 0 0 0 9 1];\nmpc.branchdc = [1 4 0];\n"
        net = self.read("case", self.case((1, 2, 1), rest=rest + "mpc.gencost = [2 0 0];"))
        self.assertEqual(net.links, pairs("1-2 2-30"))
        self.assertEqual(self.stderr.count("did not read"), 1)
        self.assertIn("case:8: warning: did not read the table 'branchdc'", self.stderr)

    def test_an_isolated_bus_goes_with_its_links(self):
        content = "mpc.dcline = [3 1 1];\n" + self.case(
            (1, 2, 1), (2, 3, 1), buses="1 3; 2 1; 3 4.0"
        )
        self.assertEqual(self.read("case", content), ({"1": {}, "2": {}}, pairs("1-2")))
        self.assertIn("1 isolated bus (type 4) with 2 links", self.stderr)
        self.assertEqual(len(self.read("case", content, "--ignore-status").links), 3)

    def test_names_and_demands(self):
        rest = """mpc.bus_name = {"Old ""A"" ]"; 'Kim''s % yard'};"""
        self.file("case", self.case(buses="1 3 0; 2 1 7.5", rest=rest))
        found = [(bus["bus_name"], bus["demand"]) for bus in written(self, "case")["nodes"]]
        self.assertEqual(found, [('Old "A" ]', 0), ("Kim's % yard", 7.5)])

    def test_errors(self):
        self.all_refused(
            "c.m",
            [
                (self.case((1, 5, 1)), ":5: .*'5'"),
                (self.case((1, 2, "on")), ":5: .*status"),
                (self.case((1, 2, 1), (1, 2, "")), ":6: .*12 columns"),
                (self.case(buses="1 1; 1 1"), "already"),
                (self.case(buses="1.5 1"), "whole number"),
                (self.case(buses="1 " * 4097), "limit of 4096"),
                (self.case()[:-4], "ends before"),
                ("function y = f(x)\ny = x;\n", "unsupported format"),
            ],
        )


class Epanet(ProgramTest):
    INPUT = (
        "[TITLE]\nTown; 2 zones\n[Coordinates]\nj 6.5 50\n[PIPES]\n;ID Node1 Node2\n"
        'p1 j "old mill" 9 9 9 0 Closed\np2 t j 9 9 9 Closed ;x\n[JUNCTIONS]\nj 1\n"old mill" 2\n'
        "[TANKS]\nt 1\n[RESERVOIRS]\nr 1\nlone 1\n[PUMPS]\nu r j HEAD 1\n[VALVES]\nv j t 9 PRV 1\n"
        "[STATUS]\np2 Open\nu CLOSED\n[VERTICES]\np1 3 3\n[BACKDROP]\nUNITS Degrees\n"
        "[END]\n[TANKS]\nx\n"
    )

    def test_every_link_counts_open_or_closed(self):
        net = self.read("town", self.INPUT)
        self.assertEqual(set(net.vertices), {"j", "old mill", "t", "r", "lone"})
        self.assertEqual(net.vertices["j"], {"lon": 6.5, "lat": 50})
        self.assertIn("kept 2 links", self.stderr)
        self.assertEqual(self.report("audit", "town")["links"], 4)
        self.assertEqual(
            self.network("check", "town", "--where", "status!=closed").links, pairs("j-t")
        )

    def test_the_status_section(self):
        model = (
            "[JUNCTIONS]\na\nb\n[PIPES]\n2 a b\n9 a b 1 1 1 Closed\n10 a b\n11 a b 1 1 1 0 CV\n"
            "[PUMPS]\nu1 a b HEAD closed\nu2 a b POWER 1 SPEED 0\n[VALVES]\nv a b 1 TCV 0\n"
            "[STATUS]\n"
        )
        for lines, closed in (
            ("", "9 u2"),
            ("u1 0.0\nu2 1.5\nv 0\n2 0\n9 1", "9 u1"),
            ("2 11 Closed\n9 OPEN", "2 10 u2"),
            ("9 Open\nu v closed\nv 30", "u1 u2"),
        ):
            with self.subTest(lines):
                links = written(self, self.file("town", model + lines))["edges"]
                self.assertEqual(
                    [e["id"] for e in links if e["status"] == "closed"], closed.split()
                )

    def test_no_section_of_links_is_passed_over_in_silence(self):
        net = self.read("town", "[JUNCTIONS]\na\nb\nc\n[Pump]\nu a b\n[TAGS]\n[PIPSE]\np b c\n")
        self.assertEqual(net.links, pairs("a-b"))
        self.assertRegex(self.stderr, "^kecm: town:8: warning: .*unknown section")

    def test_demands_add_up_and_faulty_details_are_pointed_out(self):
        model = "[DEMANDS]\na 2\na .5 day\nx 1\n[JUNCTIONS]\na 0 9\nb 0 4\n[COORDINATES]\nb 1\n"
        nodes = written(self, self.file("town", model))["nodes"]
        self.assertEqual([node["demand"] for node in nodes], [2.5, 4])
        self.assertIn("town:4: warning: ignored lines like this one", self.stderr)

    def test_errors(self):
        self.all_refused(
            "t.inp",
            [
                ("[JUNCTIONS]\na\n[PIPES]\np a b\n", ":4: .*'b'"),
                ("[JUNCTIONS]\na\n[PIPES]\np a\n", ":4: .*two nodes"),
                ("[JUNCTIONS]\na\n[TANKS]\na\n", ":4: .*already"),
                ("[JUNCTIONS]\n" + "a " * 4097, "limit of 4096"),
                ("[JUNCTIONS]\na\n[CONDUITS]\n", "unsupported format.*SWMM"),
            ],
        )
