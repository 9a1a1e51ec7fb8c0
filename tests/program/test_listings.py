"""What all six tables share, and how the known network chooses columns."""

from harness import ProgramTest

GRID = "id,from,to\nA,1,2\nB,2,3\nC,3,1\nD,3,4\nE,4,5\n"
RING = "id,from,to\nL1,a,b\nL2,b,c\nL3,c,d\nL4,d,a\n"


def lines(text):
    return text.replace(" ", "\n") + "\n"


def as_saved(text):
    """The same table as people and spreadsheets save it."""
    header, _, body = text.partition("\n")
    for separator in ";", "\t", "|", " ", ", ":
        yield text.replace(",", separator)
    yield f"{header.upper()}\n{body}"
    yield f"# {text}"
    yield text.replace("\n", "\r\n\r\n")
    yield text.replace("\n", "\n,,\n")
    for title in "Critical sites\n", "Risk register 2,,\n,,\n", "Sources\n\n", "Table 1\nDraft\n":
        yield title + text
    yield "".join(f"{i - 1 if i else ''},{line}\n" for i, line in enumerate(text.splitlines()))


class Sources(ProgramTest):
    def command(self, rows):
        return "audit", self.file("g", GRID), "--sources", self.file("s", lines(rows))

    def test_the_names_show_the_column(self):
        for rows in "tag,node,kind x,2,slack", "name,bus,mw G7,2,4", ",bus 1,2", "Knoten,Art 2,Gas":
            self.assertEqual(self.report(*self.command(rows), "--strict")["sources"], ["2"], rows)

    def test_a_second_column_of_sites_is_doubted(self):
        for rows in "name,bus 4,2", "Anlage,Knoten x,2", "2,3":
            self.assertEqual(self.advised("as the name", *self.command(rows))["sources"], ["2"])
        picked = self.report(*self.command("name,bus 4,2"), "--source-columns", "name")
        self.assertEqual(picked["sources"], ["4"])

    def test_a_source_out_of_service_supplies_nothing(self):
        command = self.command("bus,status 2,active 5,retired")
        self.assertEqual(self.report(*command, "--strict")["sources"], ["2"])
        self.assertEqual(self.report(*command, "--ignore-status")["sources"], ["2", "5"])

    def test_an_unknown_name_does_not_pass_for_a_title(self):
        command = "audit", self.file("g", GRID), "--sources", "s"
        self.file("s", "site\nOld Mill\n2\n")
        self.refused(":2: .*quotes", *command)
        self.file("s", "Old Mill\n2\n")
        self.assertEqual(self.advised("names nothing", *command)["sources"], ["2"])
        self.file("s", "List of wells\n\nsite\n2\n")
        self.assertEqual(self.report(*command)["sources"], ["2"])

    def test_a_flag_under_any_title(self):
        command = self.command("node,feeds 1,no 2,yes 3,no")
        for choice, wanted in enumerate([["2"], ["1", "3"], ["1", "2", "3"]]):
            self.assertEqual(self.advised("'feeds'", *command, choice=choice)["sources"], wanted)

    def test_as_people_save_it(self):
        for content in as_saved(lines("site,kind 2,well 4,tank")):
            found = self.report("audit", self.file("g", GRID), "--sources", self.file("s", content))
            self.assertEqual(found["sources"], ["2", "4"], content)


class Critical(ProgramTest):
    def command(self, rows):
        return "audit", self.file("g", GRID), "--critical", self.file("c", lines(rows))

    def test_row_numbers_are_no_weights(self):
        for rows in ",node 0,3 1,4 2,5", "index,bus 7,3 8,4 9,5", "bus,fid 3,0 4,1 5,2":
            self.assertEqual(self.report(*self.command(rows), "--strict")["weight"], 3, rows)

    def test_a_site_that_is_listed_twice(self):
        command = self.command("bus,demand 4,7 5,1 4,7")
        self.assertEqual(self.advised("listed again", *command)["weight"], 15)
        self.assertEqual(self.advised("listed again", *command, choice=1)["weight"], 8)
        self.assertEqual(self.advised("second weight", *self.command("4,7 4,2"))["weight"], 9)

    def test_a_status_alone_drops_no_critical_site(self):
        command = self.command("bus,load,in_service 4,7,1 5,2,0")
        self.assertEqual(self.report(*command)["weight"], 9)
        self.assertEqual(self.advised("'in_service'", *command)["weight"], 7)

    def test_a_caption_between_blanks_is_no_header(self):
        for top in "Critical sites\n", "List of sites\nOrt Betten\n":
            critical = self.file("c", top + "4 20\n5 7\n")
            found = self.report("audit", self.file("g", "4 5\n5 6\n"), "--critical", critical)
            self.assertEqual(found["weight"], 27, top)

    def test_picked_columns(self):
        command = self.command("beds,staff,at 10,3,4 20,4,5")
        self.assertEqual(self.report(*command, "--critical-columns", "at,staff")["weight"], 7)
        self.refused("needs --critical", "audit", "g", "--critical-columns", "1")

    def test_as_people_save_it(self):
        for content in as_saved(lines("site,weight 4,3 5,2")):
            found = self.report(
                "audit", self.file("g", GRID), "--critical", self.file("c", content)
            )
            self.assertEqual(found["weight"], 5, content)


class Risks(ProgramTest):
    def command(self, rows, graph=RING):
        return "audit", self.file("g", graph), "--risks", self.file("r", lines(rows))

    def harmful(self, found):
        return [risk["risk"] for risk in found["risks"]]

    def test_many_layouts(self):
        for rows in (
            "no,Gefahr,from,to 1,7,a,b 2,7,b,c",
            "risk,cable 7,L1 7,L2",
            "link_id,srlg L1,7 L2,7.0",
            "7,L1 7,b,c",
            "risk,site,other 7,a,b 7,b,c",
            "here,there,duct a,b,7 c,b,7",
            "risk,from,to,line 7,a,b, 7,,,L2",
        ):
            found = self.report(*self.command(rows), "--strict")
            self.assertEqual(self.harmful(found), ["7"], rows)

    def test_a_rate_is_no_second_end_even_if_it_is_not_asked_for(self):
        for title in "rate", "failure_rate", "Frequency":
            found = self.report(*self.command(f"risk,bus,{title} r,4,2", GRID), "--strict")
            self.assertEqual(found["risks"], [{"risk": "r", "cut_off": 1}], title)

    def test_an_id_names_one_circuit(self):
        pair = "id,from,to\nx,a,b\ny,a,b\n"
        for rows, wanted in (
            ("risk,from,to,circuit_id r,a,b,x s,b,a,y", []),
            ("r,x s,y s,x", ["s"]),
            ("risk,from,to,circuit_id r,a,b,x s,b,a,z", ["s"]),
        ):
            self.assertEqual(self.harmful(self.report(*self.command(rows, pair))), wanted, rows)

    def test_an_id_of_a_second_direction_names_its_link(self):
        streets = "id,from,to\nx,a,b\ny,b,a\n"
        self.assertEqual(self.harmful(self.report(*self.command("r,x s,y", streets))), ["r", "s"])

    def test_doubts(self):
        for rows, message, wanted in (
            ("Ford,a,b FORD,b,c", "may be one", ["Ford"]),
            ("id,cause,from,to 1,ice,a,b 2,ice,b,c", "as the risk", ["ice"]),
            ("risk,link r,L1 r,L9 r,L2", "id 'L9'", ["r"]),
        ):
            self.assertEqual(self.harmful(self.advised(message, *self.command(rows))), wanted)
        self.refused("both a site and a link", *self.command("r,1", "id,from,to\n1,1,2\n"))
        self.refused("no vertex 'z'", *self.command("risk,from,to r,z,a"))

    def test_joined_spellings_have_the_higher_rate(self):
        command = self.command("risk,from,to,often Ford,a,b,2 FORD,b,c,5")
        found = self.report(*command, "--near", "join", "--rate", "often")
        self.assertEqual([risk["rate"] for risk in found["risks"]], [5])

    def test_joined_spellings_keep_their_sites_and_rates(self):
        graph = self.file("g", "from,to,duct\na,b,ford\nb,c,\nc,d,\nd,a,\n")
        risks = "--risks", self.file("r", "risk,site,often\nFord,d,9\n"), "--risk-column", "duct"
        command = "audit", graph, *risks, "--near", "join", "--source", "a"
        self.assertEqual(self.report(*command, "--rate", "often")["risk_loss"], 18)
        for spelling in "ford", "Ford":
            self.assertEqual(self.report(*command, "--without", spelling)["outage"]["cut_off"], 2)

    def test_two_spellings_in_a_column(self):
        graph = self.file("g", "from,to,duct\na,b,Ford\nb,c,FORD\nc,a,\n"), "--risk-column", "duct"
        self.assertEqual(self.harmful(self.advised("may be one", "audit", *graph)), ["Ford"])
        self.report("repair", *graph, "-k2")
        self.assertEqual(self.stderr.count("may be one"), 1)

    def test_a_set_in_a_column(self):
        graph = self.file("g", 'from,to,srlg\na,b,"{1,2}"\nb,c,"{2.0,3}"\nc,a,{}\n')
        self.assertEqual(self.harmful(self.report("audit", graph, "--risk-column", "srlg")), ["2"])

    def test_as_people_save_it(self):
        for text in "risk,source,target r,a,b r,b,c", "risk,link_id r,L1 r,L2":
            for content in as_saved(lines(text)):
                found = self.report(
                    "audit", self.file("g", RING), "--risks", self.file("r", content)
                )
                self.assertEqual(self.harmful(found), ["r"], content)


class Filters(ProgramTest):
    def test_a_condition_is_for_the_links_if_they_have_its_column(self):
        graph = self.file("g", "from,to,kv\na,b,1\nb,c,1\nc,a,2\n")
        command = "audit", graph, "--sources", self.file("s", "bus,kv,fuel\na,1,gas\nb,2,sun\n")
        for condition, links, sources in (
            ("kv=1", 2, ["a", "b"]),
            ("sources:kv=1", 3, ["a"]),
            ("fuel=sun", 3, ["b"]),
        ):
            found = self.report(*command, "--where", condition)
            self.assertEqual((found["links"], found["sources"]), (links, sources))
        self.refused("no column 'risks:kv'", *command, "--where", "risks:kv=1")

    def test_offers_and_risks(self):
        offers = self.file(
            "o", "from,to,cost,status,available\na,c,1,planned,no\na,c,5,planned,yes\n"
        )
        command = "repair", self.file("g", "a b\nb c\n"), "-k2", "--offers", offers
        self.assertEqual(self.advised("'available'", *command)["cost"], 5)
        risks = self.file("r", "risk,link,depth\nr,L1,1\nr,L2,3\n")
        for bound, count in (0, 1), (2, 0):
            found = self.report(
                "audit", self.file("g", RING), "--risks", risks, f"--where=depth>{bound}"
            )
            self.assertEqual(len(found["risks"]), count)

    def test_the_advice_on_the_columns_of_offers(self):
        command = "repair", self.file("g", "a b\nb c\n"), "-k2", "--offers", "o"
        for rows, message in (
            ("x,a,c,4 y,c,a,6 z,a,c,7", "link's ends"),
            ("from,to,price_a,price_b a,c,4,9", "as the cost"),
        ):
            self.file("o", lines(rows))
            self.assertEqual(self.advised(message, *command)["cost"], 4)

    def test_a_site_goes_with_its_links(self):
        sites = self.file("s", "name,in_service\na,1\nb,0\nc,1\nd,1\ne,0\n")
        found = self.advised("kept 1 site", "audit", self.file("g", RING), sites)
        self.assertEqual((found["vertices"], found["links"]), (3, 2))

    def test_the_advice_on_a_status_leaves_out_just_what_does_not_count(self):
        for titles, good, bad in (
            ("status", "connected", "unplugged"),
            ("state", "active", "staged planned failed"),
            ("status_a,status_b", "1,1", "1,0"),
            ("is_available", "yes", "no"),
            ("circuits", "1", "0"),
            ("cost,reverse_cost", "2,-1", "-1,-1"),
            ("closed", "true", "false"),
            ("normally_open", "0", "1"),
        ):
            rows = [f"a,b,{good}", f"b,c,{good}", *(f"c,a,{value}" for value in bad.split())]
            name = self.file("g", "\n".join([f"from,to,{titles}", *rows]))
            self.assertEqual(self.advised("may not count", "audit", name)["links"], 2, titles)
            self.assertEqual(
                self.report(
                    "audit", self.file("g", "\n".join([f"from,to,{titles}", *rows[:2]])), "--strict"
                )["links"],
                2,
            )
        self.kecm("audit", self.file("g", "from,to,state\na,b,Ohio\nb,c,Utah\n"), "--strict")

    def test_a_mark_means_the_same_in_every_table(self):
        graph = self.file("g", "from;to;km\na;b;2.500\nb;c;0,5\n")
        self.refused(":2: .*ambiguous", "paths", graph, "a", "c", "--length", "km")
        sites = self.file("s", "name;x;y;load\na;0,5;0;2.500\n")
        self.refused(":2: .*ambiguous", "audit", graph, sites, "--weight", "load")
        self.refused(
            ":1: .*ambiguous", "audit", graph, "--critical", self.file("c", "a;2.500\nb;0,5\n")
        )
        self.kecm("audit", graph, sites)
