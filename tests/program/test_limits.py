"""The limits that docs/formats.md states, and the limit of memory."""

import os
import resource
import subprocess

from harness import KECM, ProgramTest

MIB = 1 << 20


def node_link(member):
    return f'{{"nodes": [{{"id": "a", {member}}}], "links": []}}'


def graphml(keys="", attribute=""):
    return f'<graphml>{keys}<graph><node id="a" {attribute}/></graph></graphml>'


class Limits(ProgramTest):
    def test_each_is_accepted_and_one_more_is_refused(self):
        for limit, content in (
            (1024, lambda n: "a " + "b" * n),
            (1024, lambda n: node_link(f'"label": "{"b" * n}"')),
            (1024, lambda n: "[JUNCTIONS]\n" + "b" * n),
            (64, lambda n: node_link('"v": ' + "[" * (n - 1) + "]" * (n - 1))),
            (64, lambda n: "graph [ node [ id 1 ] " + "v [ " * (n - 1) + "] " * n),
            (64, lambda n: graphml("<v>" * (n - 1) + "</v>" * (n - 1))),
            (4096, lambda n: graphml("".join(f'<key id="{i}"/>' for i in range(n)))),
            (4096, lambda n: "[JUNCTIONS]\na\n[STATUS]\n" + "1 2 Open\n" * n),
        ):
            with self.subTest(content(2)):
                self.kecm("check", self.file("g", content(limit)))
                self.refused(f"limit of {limit}", "check", self.file("g", content(limit + 1)))

    def test_sizes(self):
        half = "x" * 9 * MIB
        default = f'<key id="k" for="node"><default>{half[:65537]}</default></key>'
        self.all_refused(
            "g",
            [
                ("1 2\n" * 200 + "1" + " " * MIB + "3\n", f"limit of {MIB}"),
                (node_link(f'"v": "{half}{half}"'), f"limit of {16 * MIB}"),
                (f'{{"v": "{half}", "w": "{half}"}}', f"limit of {16 * MIB}"),
                (graphml(default), "limit of 65536"),
            ],
        )
        os.truncate(self.folder / "g", 1024 * MIB + 1)
        self.refused(f"limit of {1024 * MIB}", "check", "g")
        self.refused("limit of 64", "check", *range(65))
        self.refused("limit of 32", "check", "g", *["--where", "a=b"] * 33)

    def check_within(self, megabytes, name):
        def limit():
            resource.setrlimit(resource.RLIMIT_AS, (megabytes * MIB,) * 2)

        command = [KECM, "check", self.folder / name]
        return subprocess.run(command, capture_output=True, text=True, preexec_fn=limit)

    def test_a_parser_that_runs_out_of_memory_does_not_blame_the_file(self):
        if self.check_within(24, self.file("g", "a b\n")).returncode != 0:
            self.skipTest("this build, as one with a sanitizer does, needs more memory to start")
        for content in (
            graphml(attribute=f'v="{"x" * 10 * MIB}"'),
            node_link('"v": [' + "{}," * 300_000 + "1]"),
        ):
            for megabytes in 24, 32, 40:
                done = self.check_within(megabytes, self.file("g", content))
                self.assertEqual(
                    (done.returncode, done.stderr), (3, "kecm: error: out of memory\n")
                )
