"""Runs the program that the variable KECM names, in a scratch folder."""

import json
import os
import random
import re
import shlex
import subprocess
import tempfile
import unittest
import xml.etree.ElementTree as ElementTree
from collections import Counter
from collections.abc import Iterable
from itertools import combinations
from pathlib import Path
from typing import Any, NamedTuple

from oracle import Link

KECM = os.environ["KECM"]
ROOT = Path(__file__).resolve().parents[2]
SAMPLES = ROOT / "examples" / "data"
GRAPHML = "{http://graphml.graphdrawing.org/xmlns}"
AXES = ("x", "y", "z", "lon", "lat")
# An option in a message, with its value unless a joining word or punctuation follows.
OPTION = r"--[a-z-]+(?: (?:'[^']*')+| (?!(?:or|and|if|to|for)\b)[^\s;]*[^\s;,.])?"
ADVICE = rf"(?<= ){OPTION}(?: {OPTION})*"  # options that follow each other go together


class Network(NamedTuple):
    vertices: dict[str, dict[str, float]]  # each with its coordinates
    links: set[Link]


def pairs(text: str) -> set[Link]:
    """Links written as in "a-b b-c"."""
    return {frozenset(link.split("-")) for link in text.split()}


def random_links(rng: random.Random, vertices: list[str], share: float) -> set[Link]:
    return {frozenset(pair) for pair in combinations(vertices, 2) if rng.random() < share}


def random_circuits(rng: random.Random, vertices: list[str], count: int) -> list[Link]:
    """About a third of them repeat an earlier one."""
    links: list[Link] = []
    for _ in range(count):
        repeats = links and rng.random() < 0.3
        links.append(rng.choice(links) if repeats else frozenset(rng.sample(vertices, 2)))
    return links


def as_gml(vertices: list[str], links: Iterable[Link]) -> str:
    labels = ("".join(f"&#{ord(c)};" for c in name) for name in vertices)
    nodes = (f'node [ id {i} label "{label}" ]\n' for i, label in enumerate(labels))
    ends = sorted(sorted(map(vertices.index, link)) for link in links)
    edges = (f"edge [ source {u} target {v} ]\n" for u, v in ends)
    return f"graph [\n{''.join(nodes)}{''.join(edges)}]\n"


def parse_graphml(text: str) -> Network:
    """Reads what the program writes, with Python's own XML parser."""
    root = ElementTree.fromstring(text)
    names, vertices = {}, {}
    nodes = {
        node.get("id"): {item.attrib["key"]: item.text or "" for item in node}
        for node in root.iter(GRAPHML + "node")
    }
    # Labels are written back as they came, so names are made of them as the program does.
    labels = {key: data["label"].strip(" ") for key, data in nodes.items()}
    uses = Counter(labels.values())
    for key, data in nodes.items():
        name = names[key] = labels[key] if uses[labels[key]] == 1 else f"{labels[key]}#{key}"
        # Beside degrees, x and y are the user's own attributes.
        axes = [axis for axis in AXES if "lon" not in data or axis not in "xyz"]
        vertices[name] = {axis: float(data[axis]) for axis in axes if axis in data}
    edges = root.iter(GRAPHML + "edge")
    links = {frozenset((names[e.get("source")], names[e.get("target")])) for e in edges}
    return Network(vertices, links)


class ProgramTest(unittest.TestCase):
    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
        self.stderr = ""

    def file(self, name: str, content: str | bytes) -> str:
        (self.folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return name

    def text_of(self, name: str) -> str:
        return (self.folder / name).read_text(encoding="utf-8")

    def kecm(self, *arguments: object, stdin: str = "", status: int = 0) -> str:
        """Returns standard output, and leaves standard error in self.stderr."""
        done = subprocess.run(
            [KECM, *map(str, arguments)], input=stdin.encode(), capture_output=True, cwd=self.folder
        )
        self.stderr = done.stderr.decode()
        self.assertEqual(done.returncode, status, self.stderr)
        return done.stdout.decode()

    def report(self, *arguments: object, stdin: str = "", status: int = 0) -> Any:
        return json.loads(self.kecm(*arguments, "--json", stdin=stdin, status=status))

    def advised(self, message: str, *arguments: object, choice: int = 0, status: int = 0) -> Any:
        """Expects an assumption that matches, and returns the report after taking its advice.

        The advice is the option with this number among those that the warning names. --strict
        must refuse the command without it, and accept the command with it.
        """
        self.refused("error: .*" + message, *arguments, "--strict")
        line = next(line for line in self.stderr.splitlines() if re.search(message, line))
        advice = shlex.split(re.findall(ADVICE, line)[choice])
        return self.report(*arguments, *advice, "--strict", status=status)

    def network(self, *arguments: object, stdin: str = "", status: int = 0) -> Network:
        """The network that a command ends with."""
        output = ("-o", "-", "--output-format", "graphml")
        return parse_graphml(self.kecm(*arguments, *output, stdin=stdin, status=status))

    def read(self, name: str, content: str | bytes, *options: object) -> Network:
        return self.network("check", self.file(name, content), *options)

    def refused(self, message: str, *arguments: object, stdin: str = "") -> None:
        self.kecm(*arguments, stdin=stdin, status=2)
        self.assertRegex(self.stderr, message)

    def all_refused(self, name: str, cases: Iterable[tuple[str | bytes, str]]) -> None:
        """Each content, in a file of this name, must be refused with its message."""
        for content, message in cases:
            with self.subTest(content=content[:80]):
                self.refused(message, "check", self.file(name, content))
