"""Files that a release wrote must always open whole. Never write them again with a later one."""

import json

from harness import ROOT, ProgramTest

ALL = "txt csv gml graphml json geojson"
EXTENSIONS = {"1_0": "txt csv gml graphml", "1_1": ALL, "1_2": ALL}


def released_files():
    for release, extensions in EXTENSIONS.items():
        folder = ROOT / "tests" / "program" / f"written_by_{release}"
        for name, net in json.loads((folder / "expected.json").read_text(encoding="utf-8")).items():
            yield from ((folder / f"{name}.{extension}", net) for extension in extensions.split())


class ReleasedFiles(ProgramTest):
    def test_each_opens_whole_by_name_and_from_a_pipe(self):
        for path, net in released_files():
            whole = (net["vertices"], set(map(frozenset, net["links"])))
            with self.subTest(path):
                self.assertEqual(self.network("check", path), whole)
                text = path.read_text(encoding="utf-8")
                self.assertEqual(self.network("check", "-", stdin=text), whole)
                self.assertEqual(self.report("audit", path)["links"], len(net["links"]))

    def test_attributes_come_back_where_the_format_holds_them(self):
        for path, net in released_files():
            if "of links" not in net or path.suffix == ".txt":
                continue
            self.kecm("check", path, "--parallel", "count", "-o", "out.json")
            copy = json.loads(self.text_of("out.json"))
            of_sites = net.get("of sites", {}) if path.suffix != ".csv" else {}
            for owners, wanted in ("edges", net["of links"]), ("nodes", of_sites):
                found = {key: [o[key] for o in copy[owners] if key in o] for key in wanted}
                self.assertEqual(found, wanted, path)
