"""Links, positions, offers and events, saved in the many ways that people save them."""

import os
import random
import re
import shlex
import unicodedata
import unittest
from collections import Counter

from harness import KECM, ProgramTest, pairs
from table_shapes import Verdict, make_case, read_case

GENERATED_TABLES = 200  # compare_tables.py reads many more

NAMES = ["Alder Bay", "Zürich", "O'Hare"]
A, B, C = NAMES


def spellings(header, rows):
    """Yields one table in many forms, each with a name."""

    def join(separator, table=(header, *rows), quote=""):
        def field(text):
            mark = quote or ('"' if " " in text and separator.isspace() else "")
            return mark + text + mark

        return "".join(separator.join(map(field, row)) + "\n" for row in table)

    clean = join(",")
    for encoding in "utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "latin-1":
        yield encoding, clean.encode(encoding)
    for separator in ";", "\t", "|", ", ", " ; ", " ", "  \t":
        yield f"separator {separator!r}", join(separator)
        yield f"no header, separator {separator!r}", join(separator, rows)
    for separator in ";", "\t", " ":
        yield f"decimal comma {separator!r}", join(separator, rows).replace(".", ",")
    for end in "\r\n", "\r", "\n\n", ",\n", "\n \n,,\n":
        yield f"line end {end!r}", clean.replace("\n", end)
    yield "no last line end", clean.rstrip()
    yield "all quoted", join(",", quote='"')
    yield "typographic quotes", join(" ").replace('"Alder Bay"', "“Alder Bay”")
    yield "single quotes", join(" ").replace('"', "'")
    yield "capitals", join(",", ([title.upper() for title in header], *rows))
    yield "reversed", join(",", [row[::-1] for row in (header, *rows)])
    yield "extra column", join(",", [(*header, "note"), *((*row, "seen") for row in rows)])
    yield "title", "Network report,,\n,,\n" + clean
    yield "title, no header", "Network report\n\n" + join(",", rows)
    yield "comments", "# exported\n% today\n" + clean
    yield "fence", f"```csv\n{clean}```\n"
    yield "separator line", "sep=;\n" + join(";")
    yield "no-break space", clean.replace(" ", "\xa0")


class Links(ProgramTest):
    def test_every_spelling(self):
        rows = [(A, B, "1.5"), (B, C, "2.25"), (C, A, "3")]
        for name, content in spellings(("source", "target", "km"), rows):
            with self.subTest(name):
                self.assertEqual(
                    self.read("g.CSV", content).links, {frozenset(r[:2]) for r in rows}
                )

    def test_other_habits(self):
        for content in (
            "1 2\n2\t3\n3 1",
            "1\t\t2\n2\t3\n3\t1\n",
            "1 2 {}\n2 3 {'a': 1, 'b': 2}\n3 1 {'a': 1, 'b': 2}\n",
            "1 -- 2\n2 -> 3\n3 1 # last, for now\n",
            "1 2 0.5\n2 3\n3 1\n",
            "1,2.0\n2,3.0\n3,1E+00\n",
            "1.0e+00 2.0e+00\n2.0e+00 3.0e+00\n3.0e+00 1.0e+00\n",
            "Router;Nachbar\n1;2\n2;3\n3;1\n",
            ",from,to\n0,1,2\n1,2,3\n2,3,1\n",
            "source,target\n1,2\nsource,target\n2,3\n3,1\n",
            "# id,src,dst\n7,1,2\n8,2,3\n9,3,1\n",
            "Backbone links\n1 2\n2 3\n3 1\n",
            "3 3\n1 2\n2 3\n3 1\n",
        ):
            with self.subTest(content):
                net = self.read("g.txt", content)
                self.assertEqual((set(net.vertices), net.links), (set("123"), pairs("1-2 2-3 1-3")))

    def test_names_that_look_like_titles_are_data(self):
        for text in (
            "u-v v-w",
            "a-b x-y",
            "a-b u-v",
            "node1-node2 node3-node4",
            "source-a a-target",
            "hub-1 1-2",
        ):
            content = text.replace(" ", "\n").replace("-", " ")
            self.assertEqual(self.read("g", content).links, pairs(text))

    def test_a_blank_line_does_not_make_the_first_link_a_title(self):
        self.assertEqual(self.read("g", "a b\n\nc d\nd e\n").links, pairs("a-b c-d d-e"))

    def test_a_header_that_could_be_a_link_is_pointed_out(self):
        content = "left,right\na,b\nb,c\n"
        self.read("g", content)
        self.assertIn("--columns 'left,right'", self.stderr)
        self.assertEqual(self.read("g", content, "--columns", "Left,RIGHT").links, pairs("a-b b-c"))

    def test_likely_faults_in_cells_are_pointed_out(self):
        self.read("g", "1,2\n2,3\n3,NaN\n#N/A,1\n")
        self.assertRegex(self.stderr, "g:4: .*comments.*\n.*'NaN' as a vertex")

    def test_columns_by_number(self):
        self.assertEqual(
            self.read("g", "9 a b\n8 b c\n", "--columns", "2,3").links, pairs("a-b b-c")
        )
        for picks, message in ("1,7", "column 7"), ("1,far", "no column 'far'"), ("1,1", "twice"):
            self.refused(message, "check", "g", "--columns", picks)
        self.refused("at most 3", "repair", "g", "-k2", "--offers=g", "--offer-columns=1,2,3,4")

    def test_encodings_that_leave_no_mark(self):
        content = "Омск Томск\n".encode("cp1251")
        self.read("g", content)
        self.assertIn("--encoding", self.stderr)
        self.assertEqual(self.read("g", content, "--encoding", "cp1251").links, pairs("Омск-Томск"))
        self.assertEqual(
            self.read("g", "Hue Vinh", "--encoding", "cp1258").links, pairs("Hue-Vinh")
        )

    def test_a_character_may_straddle_two_reads(self):
        for encoding, padding in ("utf-8", 65533), ("utf-16", 32764):
            content = f"#{'x' * padding}\n😀 a\r\n".encode(encoding)
            self.assertEqual(self.read("g", content).links, pairs("😀-a"))

    @unittest.skipUnless("KECM_HAVE_UTF8PROC" in os.environ, "built without utf8proc")
    def test_accents_match_however_they_are_stored(self):
        content = f"{B} a\n{unicodedata.normalize('NFD', B)} b\n"
        self.assertEqual(self.read("g", content).links, pairs(f"{B}-a {B}-b"))

    def test_names_that_look_alike_get_a_warning(self):
        cases = [("bonn", "Bonn"), ("Bonn", "BONN"), ("Bonn", "Bonn."), ("L'Aquila", "L’Aquila")]
        if "KECM_HAVE_UTF8PROC" in os.environ:
            cases += [("Köln", "KÖLN"), ("Bonn", "Ｂｏｎｎ")]
        for one, other in cases:
            with self.subTest(other):
                links = self.read("g", f"Ulm {one}\n{other} Ulm\n").links
                self.assertEqual(links, pairs(f"Ulm-{one} Ulm-{other}"))
                self.assertIn(f"'{one}' and '{other}' as two vertices", self.stderr)
        self.read("g", "Ulm Köln\nKoln Ulm\n")
        self.assertNotIn("two vertices", self.stderr)

    def test_errors(self):
        self.all_refused(
            "g",
            [
                ("a b\r\n\r\nc\r\nb a\r\n", "g:3: .*only 'c'"),
                ("a,b\n,c\n", ":2: .*column 1"),
                ("Boston Salem\nNew York Boston\nSalem Troy\n", ":2: .*quotes"),
                ("New York Boston\nBoston Salem\nSalem Troy\n", ":1: .*quotes"),
                ("from,to\nWashington, DC,Troy\n", ":2: .*quotes"),
                ('a,b\nb,c\n"c,d\n', ":3: .*never closed"),
                ("target,cost\na,1\nb,2\n", "the header has 'target'"),
                ("a " + "b" * 1025, "limit of 1024"),
                ("a b" + " " * 2**20, "limit of 1048576"),
                ("a b" + " 1" * 4096, "limit of 4096"),
            ],
        )


TRIANGLE = pairs("a-b b-c a-c")


def table(header, *columns):
    """CSV from its columns, each given as words."""
    rows = zip(*(column.split() for column in columns))
    return "".join(f"{line}\n" for line in ([header] if header else []) + [*map(",".join, rows)])


class Evidence(ProgramTest):
    ENDS = ("a b c", "b c a")

    def test_titles_that_pair_up(self):
        times = ("08:00 08:10 08:20", "08:10 08:20 08:30")
        for content in (
            table("source,node1,node2", "map map scan", *self.ENDS),
            table("name,bus0,bus1", "a b c", *self.ENDS),
            table("id,fbus,tbus", "1 2 3", *self.ENDS),
            table("LocalPort,RemotePort,LocalDevice,RemoteDevice", "p q p", "q p p", *self.ENDS),
            table("Start Time,End Time,Start Stop,End Stop", *times, *self.ENDS),
            table("start,end,origin_zone,destination_zone", *times, *self.ENDS),
            table("kind,Device,Remote Device", "x x y", *self.ENDS),
            table("from_id,to_id,from_name,to_name", *self.ENDS, "P Q R", "Q R P"),
            table("from_city,to_city,from_node,to_node", "P P Q", "P Q P", *self.ENDS),
        ):
            with self.subTest(content):
                self.assertEqual(self.read("g.csv", content).links, TRIANGLE)
                self.assertNotRegex(self.stderr, "g.csv.*warning")

    def test_values_that_overlap(self):
        for content in (
            table("Kabel,Art,hier,dort", "K1 K2 K3", "Luft Erde Luft", *self.ENDS),
            table("", "7 8 9", *self.ENDS),
            table("", "a b c", "e1 e2 e3", "b c a", "e2 e3 e1"),
            table("name,host,peer_name", "x y z", *self.ENDS),
            table(",left,right", "0 1 2", *self.ENDS),
            table("km,hier,dort", "1.5 2.5 1", *self.ENDS),
            table("0,1", *self.ENDS),
            table("site_a,site_b,host_a,host_b", "P P Q", "P Q P", *self.ENDS),
            table("pc,site,end_date,km", *self.ENDS, "2020-01-01 2020-01-02 2020-01-03", "1 2 3"),
        ):
            with self.subTest(content):
                self.assertEqual(self.read("g.csv", content).links, TRIANGLE)
                self.assertRegex(self.stderr, "g.csv.*warning")
        numbered = table("link,p,q", "1 2 3 4", "1 2 3 1", "2 3 4 4")
        self.assertEqual(self.read("g.csv", numbered).links, pairs("1-2 2-3 3-4 1-4"))

    def test_weights_and_two_sided_graphs_are_no_evidence_against_the_first_columns(self):
        for content, links in (
            ("1 2 3\n2 3 1\n3 1 2\n", "1-2 2-3 1-3"),
            ("1 2 3.5\n2 1 1\n3 3 0\nx 4 100\n", "1-2 x-4"),
            ("a x 1 2\na y 2 1\nb x 1 1\nb y 2 2\n", "a-x a-y b-x b-y"),
            ("source,target,from,to\na,x,p,q\nb,x,q,r\nc,y,r,p\n", "a-x b-x c-y"),
        ):
            self.assertEqual(self.read("g", content).links, pairs(links))

    def test_titles_with_two_meanings_leave_the_first_columns_as_the_ends(self):
        sides, numbers = ("1 2 3", "5 5 6"), ("10 20 30", "20 30 10")
        for header in "left,right,cap1,cap2", "left,right,q1,q2", "edge,core,vlan,area":
            with self.subTest(header):
                found = self.read("g", table(header, *sides, *numbers))
                self.assertEqual(found.links, pairs("1-5 2-5 3-6"))
        found = self.read("g", table("from_x,to_x,vlan,area", *self.ENDS, *numbers))
        self.assertEqual(found.links, TRIANGLE)
        self.assertEqual(self.read("g", table("edge,a,b", "1 2 3", *self.ENDS)).links, TRIANGLE)

    def test_a_clean_graph_beats_one_of_loops_and_repeats(self):
        ring, zones = ("a b c d", "b c d a"), ("1 2 2 3", "2 2 3 1")
        for header, columns in (
            ("p,q,from_area,to_area", (*ring, *zones)),
            ("from_port,to_port,from_land,to_land", (*ring, "X Y Y Z", "Y Y Z X")),
            ("firm,part,tower1,tower2", ("P Q P P", "N N S N", *ring)),
            (",no,here,there", ("0 1 2 3", "1 2 3 4", *ring)),
            ("", ("0 1 2 3", "K1 K2 K3 K4", *ring, *zones)),
        ):
            self.assertEqual(
                self.read("g", table(header, *columns)).links, pairs("a-b b-c c-d d-a")
            )
        for form in "{}.5", "1/2/{}", "{}:1":
            names = [" ".join(map(form.format, column)) for column in ("1122", "3434")]
            content = table(
                "from,to,start,end", *names, "1990 1991 1992 1993", "1991 1995 1990 1999"
            )
            self.assertIn(form.format(4), self.read("g", content).vertices)

    def test_a_chance_ring_in_other_columns_does_not_beat_a_tree(self):
        tree, ring = (
            ("2 3 4 5 6", "1 1 2 2 3"),
            ("{0}1 {0}2 {0}3 {0}4 {0}5", "{0}2 {0}3 {0}4 {0}5 {0}1"),
        )
        ports, codes = ([column.format(stem) for column in ring] for stem in ("eth", "k"))
        for header, columns in (
            ("", (tree[0], ports[0], tree[1], ports[1])),
            ("", ("fibre radio radio fibre radio", *tree, *ports)),
            ("near,far,local_interface,peer_interface", (*tree, *codes)),
            ("near,far,key,vlan", (*tree, *codes)),
            ("vlan,key,near,far", (*codes, *tree)),
            ("operator,district,sub_1,sub_2", ("P Q R S T", "N N S S E", *tree)),
        ):
            found = self.read("g", table(header, *columns))
            self.assertEqual(found.links, pairs("1-2 1-3 2-4 2-5 3-6"), header)

    def test_a_blank_is_no_name(self):
        rows = "1,,a,b\n,7,b,c\n2,8,c,d\n3,9,d,e\n"
        self.report("check", self.file("g", "p,q,from,to\n" + rows), "--strict")

    def test_sure_titles_lose_if_over_a_quarter_of_their_values_are_no_names(self):
        for targets, wanted in ("08:00 08:10 r p", "p"), ("08:00 08:10 08:20 p", "a"):
            content = table("here,there,from,to", "a b c d", "b c d a", "p q r s", targets)
            self.assertIn(wanted, self.read("g", content).vertices)

    def test_addresses_are_no_times(self):
        for form in "00:00:00:00:00:0{}", "2001:47::{}":
            ends = [" ".join(map(form.format, column)) for column in ("123", "231")]
            found = self.read("g", table("here,there,src,dst", *self.ENDS, *ends))
            self.assertIn(form.format(1), found.vertices)

    def test_weights_do_not_beat_a_network_with_a_loop_or_with_repeats(self):
        rng = random.Random(3)
        for header, count, sites in [("", 40, 40), ("", 400, 30), ("here,there,n", 40, 6)] * 5:
            ends = [(rng.randrange(sites), rng.randrange(sites)) for _ in range(count)]
            rows = [f"{u},{v},{rng.randint(1, 50)}" for u, v in ends]
            wanted = {frozenset(map(str, link)) for link in ends if link[0] != link[1]}
            self.assertEqual(self.read("g", "\n".join([header, *rows])).links, wanted)

    def test_an_id_beside_its_parent_is_an_end(self):
        for title, sites, parents in ("id", "b c d e", "a a b b"), ("name", "2 3 4 5", "1 1 2 2"):
            found = self.read("g", table(f"{title},boss,age", sites, parents, "30 41 30 52"))
            self.assertEqual(found.links, set(map(frozenset, zip(sites.split(), parents.split()))))

    def test_the_advice_on_doubtful_tables(self):
        for content, message, links in (
            (table("", "7 8 9", *self.ENDS), "by their values", 3),
            ("id,from,to\n1,a,b\n2,b,\n3,,c\n", "only one end", 1),
            ("from,to,km\na,b,1\nb,c,2\n\nbus0,bus1,mva\nc,d,9\n", "second table", 3),
            ("bus0,bus1,bus2\n1,2,3\n", "third end", 1),
            ("from,to\na,b\nb,Unknown\n", "placeholder", 1),
            ("left,right\na,b\nb,c\n", "touches no other", 2),
            ("a,b;c\nd,e;f\n", "as the separator", 2),
        ):
            found = self.advised(message, "check", self.file("g", content))
            self.assertEqual(found["edges"], links, content)

    def test_a_comment_with_unknown_titles_is_the_header(self):
        graph = self.file("g", "#here,there,miles\na,b,3\nb,c,4\n")
        self.assertEqual(self.report("paths", graph, "a", "c", "--length", "miles")["length"], 7)
        sites = self.file("s", "#key,east,north,high,beds\na,0.5,1,0,2\nc,1.5,1,0,5\n")
        self.assertEqual(self.report("audit", graph, sites, "--weight", "beds")["weight"], 7)

    def test_doubt_keeps_the_rule_and_names_the_columns(self):
        other = ("p q p", "q r r")
        for content, links in (
            (table("from_site,to_site,host_a,host_b", *self.ENDS, *other), TRIANGLE),
            (table("from,to,bus0,bus1", "1 2 3", "7 8 9", *other), pairs("1-7 2-8 3-9")),
            (table("", *self.ENDS, "c a b"), TRIANGLE),
            (table("id,parent,rank", "2 3 4", "1 2 3", "2 1 4"), pairs("1-2 2-3 3-4")),
            (table("", "1 2 3 4", "2 3 1 1", "3 1 2 4"), pairs("1-2 2-3 1-3 1-4")),
        ):
            with self.subTest(content):
                self.assertEqual(self.read("g", content).links, links)
                self.assertRegex(self.stderr, "warning: read columns 1 and 2.*--columns")

    def test_the_report_has_the_columns_if_there_was_a_choice(self):
        found = self.report("check", self.file("g", table("name,bus0,bus1", "x y z", *self.ENDS)))
        self.assertRegex(self.stderr, "note: read columns 2 and 3 .'bus0' and 'bus1'")
        self.assertEqual(
            found["columns"],
            [
                {"file": "g", "role": "u", "number": 2, "title": "bus0"},
                {"file": "g", "role": "v", "number": 3, "title": "bus1"},
            ],
        )
        self.assertNotIn("columns", self.report("check", self.file("g", "from,to,km\na,b,1\n")))
        self.assertEqual(self.stderr, "")

    def test_ports_are_not_the_ends_beside_their_devices(self):
        star, ports = ("x y z", "h h h"), ("e1 e2 e3", "e2 e3 e1")
        for content in (
            table("", *star, *ports),
            table("near,far,port_a,port_b", *star, *ports),
            table("id,near,far,from_port,to_port", "1 2 3", *star, *ports),
            table("srcport,dstport,from_box,to_box", *ports, *star),
            table("hostname,LOCAL_INTERFACE,NEIGHBOR_INTERFACE,NEIGHBOR", star[0], *ports, star[1]),
        ):
            with self.subTest(content):
                self.assertEqual(self.read("g", content).links, pairs("x-h y-h z-h"))
        ships = table("ship,flag,from_port,to_port", "x x y", "p q p", *self.ENDS)
        self.assertEqual(self.read("g", ships).links, TRIANGLE)

    def test_what_is_not_read_gets_a_warning(self):
        for content, warning in (
            ("ID,Label,Port A,Port B,Status\n1,,e1,e2,up\n", "ports without their devices"),
            ("bus0,bus1,bus2\n1,2,\n2,3,4\n", "g:3: .*'bus2', is a third end"),
            ("from,to,tertiary_bus\na,b,c\n", "third end"),
            ("a,pp,b\nb,pp,c,x,y\nc,pp,a\n", "column 4 may hold further ends"),
            ('id,ref,shape\n1,x,"LINESTRING (0 0,1 1)"\n', "WKT"),
        ):
            with self.subTest(content):
                self.read("g", content)
                self.assertRegex(self.stderr, warning)

    def test_a_placeholder_can_be_left_out_as_the_warning_advises(self):
        for name in "Unknown", "N/A", "not known", "-999999":
            self.read("g", f"from,to\na,b\nb,{name}\n{name},a\n")
            advice = shlex.split(re.search("placeholder.*;(.*) leaves", self.stderr)[1])
            self.assertEqual(self.network("check", "g", *advice).links, pairs("a-b"))
            self.assertNotIn("g: warning", self.stderr)

    def test_tables_that_hold_no_ends_are_refused_with_the_cause(self):
        switches = "bus,element,et,closed\n1,7,l,True\n1,2,b,True\n"
        self.all_refused(
            "g",
            [
                (
                    table("name,kv,type", "a b c", "110 220 110", "x y x"),
                    "no two columns.*--columns",
                ),
                (table("x1,y1,x2,y2", "0 1 2", "0 0 1", "1 2 0", "0 1 0"), "--columns"),
                ("New York Los Angeles {}\n", "space"),
                ("name;geom\nx;MULTILINESTRING ((0 0,1 1))\n", "WKT.*GeoJSON"),
                (switches, "unless 'et' is b"),
            ],
        )
        self.refused("unless 'et' is b", "check", self.file("lines", "from,to\n2,3\n"), "g")
        self.assertEqual(
            self.network("check", "lines", "g", "--where=et=b").links, pairs("1-2 2-3")
        )

    def test_the_separator_splits_header_and_rows_alike(self):
        for content, options, links in (
            ("from,to,tags\na,b,x;y\nb,c,x;z\n", (), "a-b b-c"),
            ("a,b,x|y\nb,c,x|z\n", (), "a-b b-c"),
            ("a,1 b,2 5\nb,2 c,3 5\n", (), "a,1-b,2 b,2-c,3"),
            ("a,1;b,2\nb,2;c,3\n", (), "a,1-b,2 b,2-c,3"),
            ("a,b;c\nd,e;f\n", ("--separator", ","), "a-b;c d-e;f"),
            ("a:b\nb:c\n", ("--separator", ":"), "a-b b-c"),
            ("a,b\tc\n", ("--separator", "tab"), "a,b-c"),
            ("Line of a title\n" * 9 + "from,to\na,b\n", (), "a-b"),
        ):
            with self.subTest(content):
                self.assertEqual(self.read("g", content, *options).links, pairs(links))
        self.assertEqual(self.read("g", "a,b;c\nd,e;f\n").links, pairs("a,b-c d,e-f"))
        self.assertRegex(self.stderr, "warning: .*equally.*--separator")

    def test_a_row_with_a_hash_is_a_comment_unless_it_starts_with_a_name(self):
        for content, links, reading in (
            ("#made,today\nfrom,to\n#x,a\n# b,c\n#note\na,b\n", "a-b", "comments"),
            ("a b\n#x a\nb c\n", "a-b b-c", "comments"),
            ("from,to\n#x,#y\n#y,a\na,#x\n", "#x-#y #y-a a-#x", "data"),
            ("from,to\n#x,a\n" + "a,b\n" * 300 + '"#x",b\n', "#x-a a-b #x-b", "data"),
            ("id,from,to\n#1,a,b\n#2,b,c\n", "a-b b-c", "data"),
        ):
            with self.subTest(content[:40]):
                self.assertEqual(self.read("g", content).links, pairs(links))
                self.assertIn(f"rows like this one are {reading}", self.stderr)
        self.assertEqual(self.read("g", "# u,v\na,b\n# b,c\nb,d\n").links, pairs("a-b b-d"))

    def test_no_generated_table_is_misread_in_silence(self):
        verdicts = Counter()
        for seed in range(GENERATED_TABLES):
            case = make_case(seed)
            verdict = read_case(KECM, case, self.folder).verdict
            self.assertNotEqual(verdict, Verdict.SILENT, f"seed {seed}:\n{case.text}")
            verdicts[verdict] += 1
        # A program that refused everything, or warned of everything, would pass too.
        self.assertGreater(verdicts[Verdict.RIGHT], 0.8 * GENERATED_TABLES)

    def test_a_limit_is_named(self):
        self.all_refused(
            "g",
            [
                ("Report\n" * 11 + "from,to\n" + "a,b\n" * 30, "title rows than the limit of 10"),
                ("A long title\n" * 11 + "from,to\na,b\n", "title rows than the limit of 10"),
                (
                    "".join(f"{word}\n" for word in "ABCDEFGHIJK") + "1 2\n" * 30,
                    "title rows than the limit of 10",
                ),
                ("a,b" + ",1" * 4096, "columns than the limit of 4096"),
            ],
        )

    def test_numbers_read_the_same_on_the_fast_path(self):
        rows = [(u * 7 % 600, u * u % 601) for u in range(900)]
        rows[400:400] = [("007", 7), (10**17, 3), (10**19, 10**17), ("2.0", 599), (5, "x")]
        for separator in " ,\t":
            content = "".join(f"{u}{separator}{v}\n" for u, v in rows)
            links = {frozenset((str(u).removesuffix(".0"), str(v))) for u, v in rows}
            self.assertEqual(self.read("g", content).links, {x for x in links if len(x) == 2})
            self.refused(":906: ", "check", self.file("g", content + "1\n"))


class WhichLinksCount(ProgramTest):
    def circuits(self, content, *options):
        return self.report("audit", self.file("g", content), *options)["links"]

    def test_status(self):
        for title, values in (
            ("in_service", "True TRUE false"),
            ("isActive", "1 1 0"),
            ("Under construction", "f f t"),
            ("status", "operational up Planned"),
        ):
            with self.subTest(title):
                content = table(f"from,to,{title}", "a b c", "b c d", values)
                self.assertEqual(
                    self.read("g", content), (dict.fromkeys("abc", {}), pairs("a-b b-c"))
                )
                self.assertRegex(self.stderr, "left out 1 link.*--ignore-status")
                self.assertEqual(self.circuits(content, "--ignore-status"), 3)

    def test_a_doubtful_status_is_kept_with_a_warning(self):
        for title, values in ("status", "open open closed"), ("active", "12.5 3 0"):
            content = table(f"from,to,{title}", "a b c", "b c d", values)
            self.assertEqual(self.circuits(content), 3)
            self.assertRegex(self.stderr, f"kept 1 link.*--where '{title}!=")

    def test_where(self):
        self.file(
            "g", table("from,to,kv,live", "a b c d", "b c d e", "110 220.0 380 380", "1 1 1 0")
        )
        for conditions, links in (
            ("KV=220", "b-c"),
            ("kv=110 kv=380", "a-b c-d d-e"),
            ("kv!=110 live=true", "b-c c-d"),
            ("3=110", "a-b"),
            ("kv>110 kv<380", "b-c"),
            ("kv>=220 kv<=380 live>-0.5 to!=d", "b-c d-e"),
        ):
            options = [f"--where={condition}" for condition in conditions.split()]
            self.assertEqual(self.network("check", "g", *options).links, pairs(links))
        self.refused("no column 'volts'", "check", "g", "--where", "volts=1")
        self.refused("every link was left out", "check", "g", "--where", "kv=1")
        for condition in "kv", "kv>high", "<5", "kv>1,250":
            self.refused("COLUMN=VALUE", "check", "g", "--where", condition)
        self.assertEqual(self.circuits("from,to,kv\na,b,1\nb,a,10k\n", "--where", "kv>0"), 1)
        self.assertRegex(self.stderr, "no plain number.*'10k'")

    def test_a_site_does_not_vanish_with_its_rows_in_silence(self):
        content = "from,to,duct\na,b,x\nb,c,y\nc,a,x\n"
        self.assertEqual(self.circuits(content, "--where", "duct!=x"), 1)
        self.assertIn("warning: left out 1 site, such as 'a'", self.stderr)
        found = self.report("check", "g", self.file("sites", "name\na\n"), "--where", "duct!=x")
        self.assertEqual(found["components"], 2)
        self.assertNotIn("left out 1 site", self.stderr)

    def test_ports_tell_a_cable_from_its_repeat(self):
        for rows, circuits in (
            ("a,e1,b,e2 b,e2,a,e1 a,e2,c,e1 a,e3,d,e1", 3),
            ("a,e1,b,e2 a,e1,b,e2", 1),
            ("a,e1,b,e1 b,e2,a,e2", 2),
            ("a,e1,b,e1 b,e1,a,e1 b,e2,a,e2 a,e3,b,e3", 3),
            ("a,Gi1,b,Gigabit2 b,Gi2,a,Gigabit1", 1),
        ):
            for header in "local_host,local_port,peer_host,peer_port", "host,interface,peer,port":
                with self.subTest(rows):
                    content = "\n".join([header, *rows.split()])
                    self.assertEqual(self.circuits(content), circuits)
        self.assertEqual(self.circuits(content, "--both-ways", "two"), 2)

    def test_a_column_of_circuits(self):
        content = "from,to,circuits\na,b,3\nb,c,2.0\nc,d,\nd,a,0\n"
        self.assertEqual(self.circuits(content), 4)
        self.assertIn("--circuits 'circuits'", self.stderr)
        self.assertEqual(self.circuits(content, "--circuits", "circuits", "-o", "out.csv"), 6)
        self.assertEqual(self.circuits(self.text_of("out.csv"), "--circuits", "circuits"), 6)
        self.refused("needs --parallel count", "check", "g", "--circuits", "3")
        self.refused("g:1: .*'1.5'", "audit", self.file("g", "a b 1.5\n"), "--circuits", "3")

    def test_the_advice_to_count_circuits_works(self):
        content = "from,to,num_parallel\na,b,2.7\nb,c,0.3\n"
        self.assertEqual(self.circuits(content), 2)
        self.assertIn("--circuits 'num_parallel'", self.stderr)
        self.assertEqual(self.circuits(content, "--circuits", "num_parallel"), 3)
        self.assertIn("rounded 2 fractions", self.stderr)
        self.assertEqual(self.circuits(content + "c,d,1;2\n"), 3)
        self.assertRegex(self.stderr, "not all its values are numbers of circuits\n")

    def test_both_ways(self):
        mostly = "a b\nb a\nb c\nc b\nb c\nc d\n"
        self.assertEqual(self.circuits(mostly), 4)
        self.assertIn("two directions as one link", self.stderr)
        self.assertEqual(self.circuits(mostly, "--both-ways", "two"), 6)
        seldom = "a b\nb a\nb c\nc d\n"
        self.assertEqual(self.circuits(seldom), 4)
        self.assertEqual(self.circuits(seldom, "--both-ways", "one"), 3)
        self.assertEqual(
            self.circuits(table("from,to,directed", "a b b c", "b a c d", "1 1 0 0")), 3
        )
        edges = "node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ] edge [ source 2 target 1 ]"
        self.assertEqual(self.circuits(f"graph [ {edges} ]"), 2)
        self.assertEqual(self.circuits(f"graph [ {edges} directed 1 ]"), 1)
        self.kecm("check", self.file("g", seldom))
        self.assertRegex(self.stderr, "merged 1 parallel link.*--parallel count")


class SeveralFiles(ProgramTest):
    def setUp(self):
        super().setUp()
        self.file("lines", "name,bus0,bus1,kv\n1,a,b,380\n2,b,c,220\n")
        self.file("trafos", "hv_bus;lv_bus\nb;a\nc;d\n")

    def test_link_tables_and_a_table_of_sites_in_any_order(self):
        self.file("buses", "id,name,x,y\n1,a,0,0\n2,b,1,0\n3,lone,2,5\n")
        for files in "lines trafos buses", "buses trafos lines":
            net = self.network("check", *files.split())
            self.assertEqual(
                (net.links, net.vertices["lone"]), (pairs("a-b b-c c-d"), {"x": 2, "y": 5})
            )
            found = self.report("audit", *files.split())
            self.assertEqual((found["vertices"], found["links"]), (5, 4))

    def test_sites_need_no_coordinates(self):
        for content in "name,kv,in_service\na,1,1\nlone,2,1\nlater,3,0\n", "name\nlone\n":
            net = self.network("check", "lines", self.file("buses", content))
            self.assertEqual(net.vertices, dict.fromkeys(["a", "b", "c", "lone"], {}))
        self.assertIn(
            "lone",
            self.network("check", "lines", "--positions", self.file("p", "a\nlone\n")).vertices,
        )

    def test_a_condition_spares_a_table_without_its_column(self):
        self.assertEqual(
            self.network("check", "lines", "trafos", "--where", "kv=380").links, pairs("a-b c-d")
        )
        self.assertIn("trafos: warning: --where does not apply", self.stderr)

    def test_a_file_counts_once(self):
        self.refused("twice", "audit", "lines", "./lines")


class Positions(ProgramTest):
    def test_every_spelling(self):
        rows = [(A, "-3.5", "48.25"), (B, "8.125", "47"), (C, "2", "4.5e1")]
        for name, content in spellings(("name", "x", "y"), rows):
            with self.subTest(name):
                expected = {v: {"x": float(x), "y": float(y)} for v, x, y in rows}
                self.assertEqual(self.read("p.txt", content), (expected, set()))

    def test_layouts(self):
        for content, options, expected in (
            ("Latitude (°),Site,Longitude (°)\n1,a,−2\n", (), {"a": {"lon": -2, "lat": 1}}),
            ("mac,x,y,z\na,1,2,3\nb,,,\n", (), {"a": {"x": 1, "y": 2, "z": 3}, "b": {}}),
            ("# id lat lon\n7 1 2\n", (), {"7": {"lon": 2, "lat": 1}}),
            ("0.5 1.5\n", (), {"1": {"x": 0.5, "y": 1.5}}),
            ("n,x,y\na,1,2\nTotal,1,2\n", (), {"a": {"x": 1, "y": 2}}),
            ("a 1 2\n", (), {"a": {"x": 1, "y": 2}}),
            ("7 1 2\n", ("--format", "positions"), {"7": {"x": 1, "y": 2}}),
            ("7 1 2\n", ("--svg", "p.svg"), {"7": {"x": 1, "y": 2}}),
            ("1 2 a\n", ("--columns", "3,2,1", "--units", "degrees"), {"a": {"lon": 2, "lat": 1}}),
        ):
            with self.subTest(content):
                self.assertEqual(self.read("p", content, *options).vertices, expected)

    def test_more_layouts(self):
        for content, expected in (
            ("node_id,name,x_coord,y_coord,z_coord\na,,1,2,\n", {"x": 1, "y": 2}),
            ("name,x,y,crs\na,1,2,EPSG:4326\n", {"lon": 1, "lat": 2}),
            ("name,x,y,srid\na,1,2,25832\n", {"x": 1, "y": 2}),
            ("name,shape\na,SRID=4326;POINT(1 2)\n", {"lon": 1, "lat": 2}),
            ("name\tlon\tlat\na\t1,250\t2,500\n", {"lon": 1.25, "lat": 2.5}),
        ):
            with self.subTest(content):
                self.assertEqual(self.read("p", content).vertices, {"a": expected})

    def test_their_columns_can_be_picked(self):
        options = (
            "--positions",
            self.file("p", "n,e,key\n2,1,a\n"),
            "--position-columns",
            "key,e,n",
        )
        self.assertEqual(self.read("g", "a b\n", *options).vertices["a"], {"x": 1, "y": 2})

    def test_plane_coordinates_that_look_like_degrees(self):
        for rows, warned in ("a,9.5,52.3\nb,11.1,48.2\n", True), ("a,0.5,2.5\nb,40,31.5\n", False):
            self.kecm("repair", self.file("p", "id,x,y\n" + rows), "-k1", "--cost", "distance")
            self.assertEqual("look like degrees" in self.stderr, warned)

    def test_they_can_place_an_edge_list(self):
        net = self.read("g", "a b\n", "--positions", self.file("p", "b 1 2\nc 3 4\n"))
        self.assertEqual(net.vertices, {"a": {}, "b": {"x": 1, "y": 2}, "c": {"x": 3, "y": 4}})
        self.assertIn("such as 'c'", self.stderr)

    def test_errors(self):
        self.all_refused(
            "p",
            [
                ("id,x,y\na,1,2\nb,NaN,2\n", ":3: .*'NaN'"),
                ('id,x,y\na,7,0\nb,"2,500",0\n', ":3: .*ambiguous"),
                ("id,x,y\na,1,\n", ":2: .*missing"),
                ("id,x,y\na,1,2\na,3,4\n", ":3: .*second position"),
                ("id,x,y\na,1,5,2,5\n", ":2: .*5 fields"),
            ],
        )


class Offers(ProgramTest):
    def setUp(self):
        super().setUp()
        self.command = ("repair", self.file("g", f'"{A}",{B}\n{B},{C}\n'), "-k2", "--offers", "o")

    def test_every_spelling(self):
        for name, content in spellings(("from", "to", "cost"), [(A, C, "12.5"), (A, B, "1e1")]):
            with self.subTest(name):
                self.file("o", content)
                self.assertEqual(
                    self.report(*self.command)["added"], [{"u": A, "v": C, "cost": 12.5}]
                )

    def test_the_cost_column(self):
        for content, options, cost in (
            (f"{A},{C}\n", (), 1),
            (f"from,to,EUR\n{A},{C},7\n{C},{A},5\n", (), 5),
            (f"from,to,km,price\n{A},{C},7,8\n", (), 8),
            (f"from,to,length_m,BuildCost\n{A},{C},7,8\n", (), 8),
            (f"id,bus0,bus1,cost_per_km,capex\n1,{A},{C},7,8\n", (), 8),
            (f"id,from,to,fee,year\n1,{A},{C},7,8\n", (), 7),
            (f"from,to,cost_code,km\n{A},{C},7,8\n", (), 8),
            (f"from,to,km,Price (GBP/year)\n{A},{C},7,8\n", (), 8),
            (f"from,to,capex,cost_usd\n{A},{C},7,8\n", (), 8),
            (f"# bus0,bus1,capex,cost_usd\n{A},{C},7,8\n", (), 7),
            (f"1,{A},{C},7\n2,{A},{B},9\n", (), 7),
            (f"from,to,price_gbp,price_chf\n{A},{C},7,8\n", (), 7),
            (f"from,to,cost\n#{C},{A},7\n{A},{C},8\n", (), 8),
            (f"from,to,km,price\n{A},{C},7,8\n", ("--offer-columns", "1,2,km"), 7),
        ):
            self.file("o", content)
            self.assertEqual(self.report(*self.command, *options)["cost"], cost)
        self.file("o", f"from,to,km,capex\n{A},{C},7,8\n")
        taken = self.report(*self.command)["columns"][-1]
        self.assertEqual((taken["role"], taken["title"]), ("cost", "capex"))

    def test_errors(self):
        for content, message in (
            (f"{A},Nowhere,1\n", "o:1: .*no vertex 'Nowhere'"),
            (f"{A},{C},-1\n", "negative"),
            (f"{A},{C},inf\n", "'inf'"),
            (f"{A},{C},1e999\n", "'1e999'"),
            (f"{A},{C},n/a\n{A},{B},1\n", ":1: .*'n/a'"),
            (f"{A},{C},12 km\n", "no unit"),
            (f'{A},{C},"1,250"\n', "ambiguous"),
            (f"{A};{C};1.250\n{A};{B};2,5\n", "ambiguous"),
            (f"from,to,cost\n{A},{C},12,5\n", "4 fields"),
            (f'from,to,km,capex\n{A},{C},3,"1,200.5"\n', "thousands"),
        ):
            with self.subTest(content):
                self.file("o", content)
                self.refused(message, *self.command)


class Events(ProgramTest):
    def setUp(self):
        super().setUp()
        self.command = ("run", self.file("g", f'"{A}",{B}\n{B},{C}\n'), "-k1", "--events", "e")

    def events(self, content):
        self.file("e", content)
        return [(e["event"], e["u"], e["v"]) for e in self.report(*self.command)["events"]]

    def test_every_spelling(self):
        rows = [("+", A, C), ("-", B, A), ("+", "new", B)]
        for name, content in spellings(("event", "u", "v"), rows):
            with self.subTest(name):
                self.assertEqual(self.events(content), rows)

    def test_words_times_and_comments(self):
        content = f"DOWN {B} {C} 12:30\nUp {B} {C} # mended\n− {B} {C}\n'+;{B};{C}\n"
        self.assertEqual(self.events(content), [(sign, B, C) for sign in "-+-+"])

    def test_errors(self):
        for content, message in (
            (f"* {B} {C}\n", "e:1: .*expected"),
            (f"break {B} {C}\n+ a b\n", "e:1: .*expected"),
            ("+ a b\n\nand so on\n", "e:3: .*expected"),
            ("only words here\n", "no line is an event"),
            ("1 2 1082040961\n", "expected"),
            (f"+ {B}\n", "two vertices"),
            (f"+ {A} {B}\n", "quotes"),
            (f"- {B} Nowhere\n", "no vertex 'Nowhere'"),
            ("+ a " + "b" * 2**21, "limit of 1048576"),
        ):
            with self.subTest(content[:40]):
                self.file("e", content)
                self.refused(message, *self.command)
