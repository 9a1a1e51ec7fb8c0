"""The files and pictures that the program writes."""

import csv
import io
import json
import math
import os
import re
import resource
import shutil
import subprocess
import unittest
import xml.etree.ElementTree as ElementTree

from harness import KECM, SAMPLES, ProgramTest, as_gml

SVG = "{http://www.w3.org/2000/svg}"
AWKWARD = [
    *("source", "target", "two words", 'say "hi"', "a,b;c|d", "#1", "%", "//", "{", "'q'", "“q”"),
    *("=1+1", "'=x", "@a", "-", "--", "-5", "1.0", "1", "back\\", "\\N", "&amp;", "graph ["),
    *("</text><script>", "]]>", "Zürich 😀", ",", "Total"),
]
CONTROLS = ["\x1b[31mred", "\x9b2J", "\u202eevil"]


def ring(names):
    return as_gml(names, map(frozenset, zip(names, names[1:] + names[:1])))


def placed(names):
    rows = io.StringIO()
    table = [("name", "x", "y"), *((name, 0, i) for i, name in enumerate(names))]
    csv.writer(rows, quoting=csv.QUOTE_ALL).writerows(table)
    return rows.getvalue()


class Files(ProgramTest):
    def test_round_trips_keep_names_coordinates_and_lone_vertices(self):
        for content in (
            ring(AWKWARD),
            (SAMPLES / "backbone.gml").read_text(),
            "id,x,y,z\na,0.1,1e-30,-3e22\nb,,,\nc,0.30000000000000004,2,3\n",
            "source target\na b\nc c\n",
            "source,target,w\n0,3,1\n1,0,1\n2,1,0\n",
        ):
            original = self.read("in", content)
            for name in "out.txt", "out.csv", "out.GML", "out.graphml", "out.json":
                with self.subTest(name=name, content=content[:20]):
                    self.kecm("check", "in", "-o", name)
                    self.assertEqual(self.network("check", name), original)
                    self.assertEqual(self.network("check", "-", stdin=self.text_of(name)), original)

    def test_round_trips_keep_tabs_and_line_breaks(self):
        text = "Old\r\nMill\tRoad\rEnd"
        nodes = [{"id": "a", "label": text}, {"id": "b", "label": "Quay\r"}]
        links = [{"source": "a", "target": "b", "note": text}]
        original = self.read("in", json.dumps({"nodes": nodes, "links": links}))
        for name in "out.gml", "out.graphml", "out.json":
            with self.subTest(name=name):
                self.kecm("check", "in", "-o", name)
                self.assertEqual(self.network("check", name), original)
                self.kecm("check", name, "-o", "back.json")
                self.assertEqual(json.loads(self.text_of("back.json"))["links"][0]["note"], text)

    def test_names_stay_text_in_json_and_on_the_terminal(self):
        command = ("repair", self.file("g", as_gml(AWKWARD + CONTROLS, [])), "-k1")
        added = self.report(*command)["added"]
        self.assertEqual({link[end] for link in added for end in "uv"}, {*AWKWARD, *CONTROLS})
        text = self.kecm(*command) + self.kecm(*command, "--json")
        self.refused(r"'\\x1b\[2J'", *command, "--offers", "-", stdin="\x1b[2J 1 1\n")
        self.assertTrue((text + self.stderr).replace("\n", "").isprintable())

    def test_no_csv_cell_is_a_formula(self):
        self.kecm("check", self.file("g", ring(AWKWARD)), "-o", "out.csv")
        cells = {cell for row in csv.reader(io.StringIO(self.text_of("out.csv"))) for cell in row}
        self.assertEqual({cell for cell in cells if cell[0] in "=+-@"}, {"-5"})
        self.assertIn("'=1+1", cells)
        for value in "\t=1", "\r=1", " =1", "\n@a", -math.inf:
            link = {"source": 0, "target": 1, "note": value}
            self.file("g", json.dumps({"nodes": [{}, {}], "links": [link]}))
            self.assertIn(",\"'", self.kecm("check", "g", "-o", "-", "--output-format", "csv"))

    @unittest.skipUnless(shutil.which("dot"), "needs Graphviz")
    def test_graphviz_shows_the_names_as_they_are(self):
        self.kecm("check", self.file("g", ring(AWKWARD + CONTROLS[:1])), "-o", "out.dot")
        drawn = json.loads(subprocess.check_output(["dot", "-Tjson", self.folder / "out.dot"]))
        shown = [step.get("text") for node in drawn["objects"] for step in node["_ldraw_"]]
        self.assertEqual(list(filter(None, shown)), AWKWARD + ["\\x1b[31mred"])
        self.assertEqual(len(drawn["edges"]), len(AWKWARD) + 1)

    def test_a_failed_write_leaves_every_file_as_it_was(self):
        names = [self.file("out.txt", "old"), self.file("out.svg", "old")]
        done = subprocess.run(
            [KECM, "check", SAMPLES / "backbone.gml", "-o", names[0], "--svg", names[1]],
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (3000, 3000)),
            capture_output=True,
            cwd=self.folder,
        )
        self.assertEqual(done.returncode, 3)
        self.assertIn(b"out.svg: error: cannot write", done.stderr)
        self.assertCountEqual(os.listdir(self.folder), names)
        self.assertEqual([self.text_of(name) for name in names], ["old", "old"])

    def test_replacing_keeps_the_mode_and_follows_a_link(self):
        real = self.folder / self.file("real.txt", "a b\nb c\n")
        real.chmod(0o640)
        (self.folder / "link.txt").symlink_to(real)
        self.kecm("repair", "link.txt", "-k2", "-o", "link.txt")
        self.assertEqual(self.report("check", real)["edges"], 3)
        self.assertEqual(real.stat().st_mode & 0o777, 0o640)

    @unittest.skipUnless(os.geteuid() == 0, "only root can give a file away")
    def test_replacing_keeps_the_owner(self):
        os.chown(self.folder / self.file("g", "a b\n"), 1234, 567)
        self.kecm("check", "g", "-o", "g")
        status = (self.folder / "g").stat()
        self.assertEqual((status.st_uid, status.st_gid), (1234, 567))

    def test_a_link_to_a_new_file_is_followed(self):
        (self.folder / "link").symlink_to("new")
        self.kecm("check", "-", "-o", "link", stdin="a b\n")
        self.assertTrue((self.folder / "link").is_symlink())
        self.assertIn("a b", self.text_of("new"))

    def test_a_path_to_a_descriptor_is_written_through(self):
        (self.folder / "link").symlink_to("/dev/fd/1")
        for path in "/dev/fd/1", "/dev/./stdout", "link", "log", "/dev/fd/{}", "/proc/self/fd/{}":
            with self.subTest(path), open(self.folder / self.file("log", "old\n"), "a") as log:
                subprocess.run(
                    [KECM, "check", self.file("g", "a b\n"), "-o", path.format(log.fileno())],
                    stdout=subprocess.DEVNULL if "{" in path else log,
                    stderr=subprocess.DEVNULL,
                    pass_fds=[log.fileno()],
                    cwd=self.folder,
                    check=True,
                )
                self.assertEqual(self.text_of("log"), "old\n# kecm edge list\na b\n")

    def test_two_outputs_cannot_name_one_file(self):
        (self.folder / "link").symlink_to("new")
        os.link(self.folder / self.file("old", ""), self.folder / "hard")
        for one, other in ("new", "./new"), ("new", "link"), ("old", "hard"), ("-", "/dev/fd/1"):
            self.refused("same file", "check", SAMPLES / "backbone.gml", "-o", one, "--svg", other)

    def test_a_missing_folder_is_reported(self):
        self.kecm("check", "-", "-o", "nowhere/out.gml", stdin="a b\n", status=3)
        self.assertIn("nowhere/out.gml: error: cannot write", self.stderr)

    @unittest.skipUnless(os.path.exists("/dev/full"), "needs /dev/full")
    def test_a_full_standard_output_is_an_error(self):
        with open("/dev/full", "wb") as full:
            done = subprocess.run([KECM, "--help"], stdout=full, stderr=subprocess.PIPE)
        self.assertEqual(done.returncode, 3)


class Attributes(ProgramTest):
    def test_a_link_in_use_against_its_status_gets_a_warning(self):
        graph = self.file("g.csv", "source,target,status\na,b,active\nb,c,planned\n")
        for name, left in ("out.csv", 1), ("out.json", 1), ("out.gml", 2):
            self.kecm("check", graph, "--ignore-status", "-o", name)
            self.assertEqual("read it with --ignore-status" in self.stderr, left == 1)
            self.assertEqual(self.report("check", name)["edges"], left)
            self.assertEqual(self.report("check", name, "--ignore-status")["edges"], 2)

    def test_gml_is_repaired_in_place_with_all_that_it_held(self):
        kept = [
            'Network "Fen &amp; Co"',
            'id 70 label "R" Longitude 6.5 Latitude 50.0 ports 1 ports 2 graphics [ fill "#F00" ]',
            'id -3 label "R" Internal 1',
            'source -3 target 70 id "e0" speed 2.5',
        ]
        self.file(
            "g.gml", "graph [ {} node [ {} ] node [ {} ] node [ id 5 ] edge [ {} ] ]".format(*kept)
        )
        self.kecm("repair", "g.gml", "-k1", "-o", "g.gml")
        text = " ".join(self.text_of("g.gml").split())
        for part in kept:
            self.assertIn(part.replace(" label", " original_label"), text)
        self.assertEqual(re.findall(' label "(.*?)"', text), ["R#70", "R#-3", "5"])
        self.assertEqual(text.count("added 1"), 1)

    def test_graphml_ids_are_valid_and_unique(self):
        edge = '<edge id="e" source="a" target="b"/>'
        twice = f'<graphml><graph><node id="a"/><node id="b"/>{edge}{edge}</graph></graphml>'
        for content in ring([*AWKWARD, "two_words", "0"]), twice:
            self.kecm("check", self.file("g", content), "--parallel", "count", "-o", "out.graphml")
            for kind in "node", "edge", "key":
                ids = re.findall(f'<{kind} id="(.*?)"', self.text_of("out.graphml"))
                self.assertEqual(len(ids), len(set(ids)))
                self.assertRegex("".join(ids), r"^[\w.:-]*$")
        self.assertEqual(self.text_of("out.graphml").count('"original_id">e<'), 2)

    def test_graphml_gets_its_own_ids_back(self):
        self.file("g", '<graphml><graph><node id="Old Mill"/></graph></graphml>')
        self.kecm("check", "g", "-o", "out.graphml")
        self.assertIn('<node id="Old Mill">', self.text_of("out.graphml"))

    def test_shared_labels_stay_when_a_site_is_taken_out(self):
        nodes = [{"id": "a", "label": "X"}, {"id": "b", "label": "X"}, {"id": "c"}]
        links = [{"source": "a", "target": "b"}, {"source": "a", "target": "c"}]
        graph = self.file("g.json", json.dumps({"nodes": nodes, "links": links}))
        for command in (("audit", "--without", "c"), ("spanner", "--events", "-")):
            self.kecm(*command, graph, "-o", "out.json", stdin="site-down c\n")
            written = json.loads((self.folder / "out.json").read_text())["nodes"]
            self.assertEqual([node["label"] for node in written], ["X", "X"])
            self.assertNotIn("original_label", self.stderr)

    def test_a_site_can_be_left_out_beside_a_node_that_is_no_site(self):
        nodes = "node [ id 1 ] node [ id 2 ] node [ id 3 ] node [ id 4 isGroup 1 ]"
        links = "edge [ source 1 target 2 ] edge [ source 2 target 3 ]"
        sites = self.file("p.csv", "name,x,y,kv\n1,0,0,110\n2,1,1,110\n3,2,2,20\n")
        command = ("check", "-", "--positions", sites, "--where", "sites:kv=110")
        found = self.report(*command, stdin=f"graph [ {nodes} {links} ]")
        self.assertEqual((found["vertices"], found["edges"]), (2, 1))

    def test_json_is_valid_and_keeps_long_numbers_whole(self):
        values = {"sim": 10**19 + 7, "cards": [-(10**25), 1], "deep": {"n": 2**70, "gap": math.inf}}
        self.file("g", json.dumps({"nodes": [{"id": 1, **values}], "links": []}))
        self.kecm("repair", "g", "-k1", "-o", "out.json", "--positions", self.file("p", "2 0 0\n"))
        copy = json.loads(self.text_of("out.json"), parse_constant=self.fail)
        self.assertEqual(copy["nodes"][0], {"id": 1, **values, "deep": {"n": 2**70, "gap": None}})
        self.assertEqual((copy["edges"], len(copy["links"])), (copy["links"], 1))
        self.kecm("check", "g", "-o", "out.graphml")
        self.assertIn('"sim" attr.type="string"', self.text_of("out.graphml"))

    def test_what_a_format_cannot_hold_is_named(self):
        nodes = '<node id="a1"><data key="label">R#1</data><data key="the load">3</data></node>'
        edge = '<node id="b"/><edge source="a1" target="b"><data key="source">map</data></edge>'
        keys = "".join(f'<key id="{key}"/>' for key in ("label", "the load", "source"))
        self.file("g", f"<graphml>{keys}<graph>{nodes}{edge}</graph></graphml>")
        for name, message in (
            (
                "out.txt",
                "NetworkX.*'R#1'.*\n.*sites' attributes.*: id, the load\n.*links' .*: source",
            ),
            ("out.csv", "sites' attributes.*\n.*now: source_"),
            ("out.gml", "now: the_load, source_, original_id"),
            ("out.graphml", "^$"),
        ):
            self.kecm("check", "g", "-o", name)
            self.assertRegex(self.stderr, message)

    def test_a_table_keeps_its_columns_and_the_direction_of_its_rows(self):
        self.file("g", 'from,to,code,note,in_service\na,b,007,"x,y",1\nc,a,1.50,=1,1\nb,c,,,0\n')
        self.assertEqual(
            self.kecm("repair", "g", "-k2", "-o", "-", "--output-format", "csv"),
            'source,target,code,note,in_service,added\na,b,007,"x,y",1,\nc,a,1.50,"\'=1",1,\nb,c,,,,true\n',
        )
        self.assertIn("did not write the input's 1 link", self.stderr)

    def test_geojson_holds_a_plan_and_reads_back(self):
        self.kecm("repair", SAMPLES / "backbone.gml", "-k3", "-o", "plan.geojson")
        features = json.loads(self.text_of("plan.geojson"))["features"]
        points = {f["properties"]["id"]: f["geometry"] for f in features if "id" in f["properties"]}
        lines = [f for f in features if f["geometry"]["type"] == "LineString"]
        for line in lines:
            ends = [points[line["properties"][end]]["coordinates"] for end in ("source", "target")]
            self.assertEqual(line["geometry"]["coordinates"], ends)
        self.assertEqual(sum("added" in line["properties"] for line in lines), len(lines) - 32)
        self.assertEqual(
            self.network("check", "plan.geojson"),
            self.network("repair", SAMPLES / "backbone.gml", "-k3"),
        )

    def test_geojson_keeps_bends_planes_and_sites_without_coordinates(self):
        geometry = {"type": "LineString", "coordinates": [[0, 0], [3, 1], [1, 0]]}
        line = {"type": "Feature", "properties": {"u": "a", "v": "b"}, "geometry": geometry}
        self.kecm("check", self.file("g", json.dumps({"features": [line]})), "-o", "out.geojson")
        self.assertEqual(
            json.loads(self.text_of("out.geojson"))["features"][0]["geometry"], geometry
        )
        for content in "id,x,y\na,1,2\nb,,\n", ring(AWKWARD):
            original = self.read("g", content)
            self.kecm("check", "g", "-o", "out.geojson")
            self.assertEqual(self.network("check", "out.geojson"), original)


class Pictures(ProgramTest):
    def groups(self, name):
        root = ElementTree.fromstring(self.text_of(name))
        return {group.get("class"): group for group in root.iter(SVG + "g")}

    def test_each_kind_of_link_is_drawn_apart_and_in_the_legend(self):
        events = ("--events", SAMPLES / "backbone.events", "--cost", "distance")
        found = self.report("run", SAMPLES / "backbone.gml", "-k2", *events, "--svg", "out.svg")
        groups = self.groups("out.svg")
        kinds = "kept", "added", "discarded", "failed", "cut"
        counts = {kind: len(groups[kind].findall(SVG + "line")) for kind in kinds}
        self.assertEqual(counts["kept"] + counts["added"], found["edges"])
        self.assertEqual((counts["cut"], counts["failed"]), (found["connectivity"], 3))
        shapes = {(groups[k].get("stroke-width"), groups[k].get("stroke-dasharray")) for k in kinds}
        self.assertEqual(len(shapes), len(kinds))
        for kind in kinds:
            self.assertIn(f"{kind} ({counts[kind]})", "".join(groups["legend"].itertext()))
        self.assertEqual(len(groups["labels"]), found["vertices"])

    def test_names_stay_text(self):
        names = ["</text><script>", "a & b", "\x1b[0m"]
        self.kecm("check", self.file("<&>.csv", placed(names)), "--svg", "out.svg")
        labels = [text.text for text in self.groups("out.svg")["labels"]]
        self.assertEqual(labels, names[:2] + ["\\x1b[0m"])

    def test_north_is_up_and_the_pacific_stays_whole(self):
        self.kecm("check", "-", "--svg", "out.svg", stdin="id,lon,lat\nw,179,0\ne,-179,1\n")
        west, east = (dot.attrib for dot in self.groups("out.svg")["vertices"])
        self.assertLess(float(west["cx"]), float(east["cx"]))
        self.assertGreater(float(west["cy"]), float(east["cy"]))

    def test_degenerate_positions_stay_on_the_page(self):
        for rows in (
            "a,1,1\n",
            "a,1,1\nb,1,1\nc,,\n",
            "a,-1e100,0\nb,1e100,0\n",
            "a,0,0\nb,1e-300,0\n",
        ):
            self.kecm("check", "-", "--svg", "out.svg", stdin="id,x,y\n" + rows)
            for dot in self.groups("out.svg")["vertices"]:
                self.assertTrue(0 < float(dot.get("cx")) < 900 and 0 < float(dot.get("cy")) < 1000)

    def test_without_coordinates_it_points_to_graphviz(self):
        self.refused("DOT for Graphviz", "check", "-", "--svg", "out.svg", stdin="a b\n")
        self.assertEqual(os.listdir(self.folder), [])
