"""Files that could make a network look safer than it is: each is read rightly, or warned of."""

import json
from itertools import permutations

from harness import SAMPLES, ProgramTest, pairs

RING = "a,b b,c c,a"


def csv(header, rows):
    return "\n".join([header, *rows.split()]) + "\n"


def node_link(nodes, rows, **head):
    links = [dict(zip(("source", "target"), row.split(","), strict=True)) for row in rows.split()]
    return json.dumps({"nodes": [{"id": v, **nodes[v]} for v in nodes], "links": links, **head})


def gml(nodes, rows):
    ids = list(nodes)
    text = "".join(f'node [ id {i} label "{v}" {nodes[v]} ]\n' for i, v in enumerate(ids))
    for row in rows.split():
        text += "edge [ source {} target {} ]\n".format(*map(ids.index, row.split(",")))
    return f"graph [\n{text}]\n"


def geojson(kind, *features):
    shapes = [({"type": kind, "coordinates": at}, values) for at, values in features]
    listed = [{"type": "Feature", "geometry": g, "properties": p} for g, p in shapes]
    return json.dumps({"type": "FeatureCollection", "features": listed})


class Circuits(ProgramTest):
    def test_a_street_that_is_marked_as_reversed_is_one_link(self):
        rows = "a,b,False b,c,False c,a,False c,d,False d,c,True"
        found = self.report("audit", self.file("g", csv("u,v,reversed", rows)), "--strict")
        self.assertEqual((found["links"], len(found["bridges"])), (4, 1))

    def test_a_bridge_that_is_listed_from_both_ends(self):
        rows = RING + " c,d d,c"
        for content in (
            csv("switch,neighbor", rows),
            node_link(dict.fromkeys("abcd", {}), rows),
            gml(dict.fromkeys("abcd", ""), rows),
        ):
            for choice, bridges in (0, 1), (1, 0):
                found = self.advised("'c' - 'd'", "audit", self.file("g", content), choice=choice)
                self.assertEqual(len(found["bridges"]), bridges)

    def test_second_circuits_that_are_stated_or_hide_no_bridge_are_not_doubted(self):
        for content in (
            csv("from,to", RING + " b,a"),
            node_link(dict.fromkeys("abcd", {}), RING + " c,d d,c", multigraph=True),
            csv("from,to,length", "a,b,1 b,c,1 c,a,1 c,d,5 d,c,8"),
            csv("id,from,to", "1,a,b 1,b,c 2,b,c"),
            csv("host,port,peer,peer_port", "a,e1,b,Eth1 b,Ethernet1,a,e1"),
            csv("host,port,peer,peer_port", "a,1.1,b,1.1 a,1.2,b,1.2"),
        ):
            self.kecm("audit", self.file("g", content), "--strict")

    def test_a_repeated_id(self):
        ends = zip("ab ab bc bc".split(), (1, 2, 3, 3), strict=True)
        links = [{"source": u, "target": v, "id": i} for (u, v), i in ends]
        for content in (
            csv("line_id,from,to,owner", "1,a,b,x 2,a,b,x 3,b,c,x 3,b,c,y"),
            json.dumps({"nodes": [{"id": v} for v in "abc"], "links": links}),
        ):
            for choice, count in (0, 3), (1, 4):
                found = self.advised("id.*'3'", "audit", self.file("g", content), choice=choice)
                self.assertEqual(found["links"], count)

    def test_a_port_takes_one_cable(self):
        for rows, links in (
            ("a,e1,b,e1 a,e2,b,e2 c,e1,a,e3 c,e1,b,e3", 3),
            ("a,e1,b,e1 a,e1,b,e2 a,e2,b,e1 a,e2,b,e2", 2),
            ("a,xe-1.5,b,xe-2.5 a,xe-1.6,b,xe-2.6", 1),
        ):
            name = self.file("g", csv("host,port,peer,peer_port", rows))
            self.assertEqual(self.advised("link's port", "audit", name)["links"], links)
            found = self.advised("link's port", "audit", name, choice=1)
            self.assertEqual(found["links"], len(rows.split()))


class Sites(ProgramTest):
    def test_nearly_equal_names(self):
        for one, other in ("a", "a.lab.org"), ("a.lab.org", "A"), ("Oak", "oak"):
            rows = f"{one},b b,c c,{other}"
            for content in (
                csv("from,to", rows),
                node_link({one: {}, "b": {}, "c": {}, other: {}}, rows),
            ):
                for choice, wanted in (0, (3, 2)), (1, (4, 1)):
                    name = self.file("g", content)
                    found = self.advised("may be one site", "check", name, choice=choice)
                    self.assertEqual((found["vertices"], found["connectivity"]), wanted)
        self.kecm("check", self.file("g", csv("from,to", "a.x.org,a.y.org 1,1.5")), "--strict")

    def test_three_spellings_are_joined_in_any_order(self):
        for names in permutations(["a", "a.lab.org", "A.lab.org"]):
            name = self.file("g", csv("from,to", "{},x {},y {},z".format(*names)))
            self.assertEqual(self.report("check", name, "--near", "join")["vertices"], 4, names)

    def test_a_file_of_sites_with_another_spelling(self):
        graph = self.file("g", csv("from,to", RING))
        table = self.file("s", csv("name,x,y", "A,1,2"))
        points = self.file("p", geojson("Point", ([1, 2], {"name": "A"})))
        for sites in [table], ["--positions", table], ["--positions", points]:
            for choice, vertices in (0, 3), (1, 4):
                found = self.advised("may be one site", "check", graph, *sites, choice=choice)
                self.assertEqual(found["vertices"], vertices, sites)

    def test_positions_with_a_feature_that_is_not_read(self):
        content = json.loads(geojson("Point", ([1, 2], {"name": "a"}), ([3, 4], {})))
        content["features"][1]["geometry"] = {
            "type": "Polygon",
            "coordinates": [[[0, 0], [1, 0], [0, 1]]],
        }
        files = (
            self.file("g", csv("from,to", RING)),
            "--positions",
            self.file("p", json.dumps(content)),
        )
        self.assertEqual(self.advised("neither a point", "check", *files)["vertices"], 3)

    def test_declared_nodes_are_doubted_only_for_a_missing_domain(self):
        name = self.file("g", gml({"a": "", "b": "", "a.lab.org": ""}, "a,b b,a.lab.org"))
        self.assertEqual(self.advised("may be one site", "check", name)["vertices"], 2)
        self.kecm("check", self.file("g", gml({"FI": "", "Fi": ""}, "FI,Fi")), "--strict")

    def test_line_ends_that_nearly_meet(self):
        for x, y, gap, message in (8, 50, 5e-8, "under 1 cm"), (4e5, 5e6, 0.02, "may be one"):
            corners = [[x, y], [x + 1, y], [x, y + 1], [x - gap, y]]
            name = self.file(
                "g", geojson("LineString", *((corners[i : i + 2], {}) for i in range(3)))
            )
            self.assertEqual(self.advised(message, "check", name)["connectivity"], 2)
            self.assertEqual(self.advised(message, "check", name, choice=1)["connectivity"], 1)

    def test_a_declared_site_that_is_out_of_service(self):
        for content in (
            node_link({"a": {}, "b": {}, "c": {"status": "retired"}}, RING),
            gml({"a": "", "b": "in_service 1", "c": "in_service 0"}, RING),
        ):
            for choice, links in (0, 1), (1, 3):
                found = self.advised(
                    "1 site not in", "audit", self.file("g", content), choice=choice
                )
                self.assertEqual(found["links"], links)

    def test_other_keys_for_ends_and_ids(self):
        content = {"nodes": [{"key": "x"}, {"key": "y"}], "edges": [{"near": "x", "far": "y"}]}
        self.refused("--columns FROM,TO,ID", "check", self.file("g", json.dumps(content)))
        self.assertEqual(
            self.network("check", "g", "--columns", "near,far,key").links, pairs("x-y")
        )

    def test_the_origin_of_a_point_is_no_end(self):
        points = (
            ([i, 0], {"name": f"p{i}", "source": "gps", "target": 2040 + i}) for i in range(3)
        )
        name = self.file("g", geojson("Point", *points))
        found = self.advised("did not take 'source'", "check", name, choice=1)
        self.assertEqual((found["vertices"], found["edges"]), (3, 0))
        self.assertEqual(self.advised("did not take 'source'", "check", name)["edges"], 3)


class Supply(ProgramTest):
    TOWN = "[JUNCTIONS]\na 0 1\nb 0 1\n[RESERVOIRS]\nr 9\n[PIPES]\np r a\nq a b\n"
    AUDIT = "audit", "g", "--sources", "declared"

    def test_a_one_way_link(self):
        for last in "x b r 1 1 1 0 CV", "[PUMPS]\nx b r HEAD 1", "[VALVES]\nx b r 1 PRV 1":
            self.file("g", self.TOWN + last)
            for choice, bridges in (0, 2), (1, 0):
                found = self.advised("one-way.* x from 'b'", *self.AUDIT, choice=choice)
                self.assertEqual(len(found["bridges"]), bridges)
            self.kecm("audit", "g", "--strict")
        self.file("g", self.TOWN + "[PUMPS]\nx r b HEAD 1")
        self.kecm(*self.AUDIT, "--strict")
        self.file("g", csv("from,to,oneway", "r,a,no a,b,no b,r,yes"))
        self.assertEqual(self.advised("one-way", "audit", "g", "--source", "r")["links"], 2)
        self.file("g", node_link(dict.fromkeys("abc", {}), RING, directed=True))
        self.assertEqual(self.advised("direction", "audit", "g", "--source", "a")["links"], 3)

    def test_a_status_that_another_field_follows(self):
        for fields in "0 Closed 7", "Closed":
            self.file("g", f"{self.TOWN}x b r 1 1 1 {fields}")
            self.assertEqual(self.report(*self.AUDIT, "--where", "status!=closed")["links"], 2)

    def sources(self, name):
        written = self.kecm("check", name, "-o", "-", "--output-format", "json")
        return {str(v["id"]) for v in json.loads(written)["nodes"] if v.get("declared_source")}

    def test_an_inflow_is_a_source(self):
        for rest, wanted in ("", "rs"), ("[DEMANDS]\ns 1\na -3\na 1\nr 1", "ra"):
            name = self.file("g", f"{self.TOWN}[JUNCTIONS]\ns 0 -2\n{rest}")
            self.assertEqual(self.sources(name), set(wanted))

    def test_a_reference_bus_is_a_source_whatever_its_limit(self):
        rows = ";".join(f"{bus} 0 0 0 0 1 9 {on} 0" for bus, on in ((1, 1), (2, 1), (3, 0)))
        case = f"mpc.bus = [1 3; 2 2; 3 3];\nmpc.gen = [{rows}];\nmpc.branch = [];\n"
        self.assertEqual(self.sources(self.file("g.m", case)), {"1"})

    def test_written_networks_keep_their_sources(self):
        town, declared = SAMPLES / "town.inp", ("--sources", "declared")
        wanted = self.report("audit", town, *declared)
        for extension in "txt", "gml", "graphml", "json", "geojson":
            self.kecm("check", town, "--parallel", "count", "-o", f"one.{extension}")
            self.kecm("check", f"one.{extension}", "--parallel", "count", "-o", f"two.{extension}")
            found = self.report("audit", f"two.{extension}", *declared)
            self.assertEqual(found["sources"], wanted["sources"])
        self.kecm("check", town, "-o", "one.csv")
        self.assertIn("cannot hold the declared sources", self.stderr)


class Text(ProgramTest):
    def test_a_part_that_is_not_read(self):
        case = "mpc.bus = [1 3];\nmpc.branch = [];\n"
        for content, message in (
            ("graph [ node [ id 1 ] ] graph [ ]", "only the first"),
            ('<graphml><graph><node id="a"/></graph><graph/></graphml>', "only the first"),
            ("[JUNCTIONS]\na\n[PIPSE]\n", "unknown section"),
            (case + "mpc.branchdc = [1 1];", "branchdc"),
            (case + "mpc = outage(mpc);", "did not run"),
        ):
            self.assertEqual(self.advised(message, "check", self.file("g", content))["vertices"], 1)

    def test_a_guessed_encoding(self):
        name = self.file("g", "Malmö Lund\n".encode("latin-1"))
        self.assertEqual(self.advised("not UTF-8", "check", name)["edges"], 1)
