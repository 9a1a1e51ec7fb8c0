"""Runs the short examples, and checks what they print by brute force.

Which links kecm picks is not promised, so no output is pinned. Usage: test_examples.py FOLDER
"""

import itertools
import math
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"

Link = frozenset[str]


def run(example: str) -> str:
    return subprocess.check_output([Path(sys.argv[1], example)], text=True)


def links_after(verb: str, text: str) -> set[Link]:
    return {frozenset(ends) for ends in re.findall(rf"{verb} (\w+)-(\w+)", text)}


def splits(vertices: set[str]) -> list[set[str]]:
    sizes = range(1, len(vertices))
    return [set(side) for size in sizes for side in itertools.combinations(vertices, size)]


def crossing(side: set[str], links: set[Link]) -> set[Link]:
    return {link for link in links if len(link & side) == 1}


def survives_any_cut(vertices: set[str], links: set[Link]) -> bool:
    return all(len(crossing(side, links)) >= 2 for side in splits(vertices))


class Examples(unittest.TestCase):
    def test_quickstart_closes_the_ring_with_two_other_links(self) -> None:
        output = run("quickstart")
        added = links_after("add", output)
        left = {frozenset(ends) for ends in ("12", "23", "30")}
        self.assertEqual(len(added), 2)
        self.assertNotIn(frozenset("01"), added)
        self.assertTrue(survives_any_cut(set("0123"), left | added))

    def test_backbone_is_at_risk_only_while_london_has_one_route(self) -> None:
        output = run("backbone")
        cities = set(re.findall(r"[A-Z]\w+", output))
        self.assertEqual(len(cities), 7)
        lit: set[Link] = set()
        protected = []
        for step in re.findall(r"^\w.*\n(?: .*\n)*", output, re.M):
            lit = (lit | links_after("light", step)) - links_after("(?:cut|darken)", step)
            protected.append(survives_any_cut(cities, lit))
            self.assertEqual(protected[-1], "at risk" not in step, step)
        self.assertEqual(protected, [True, True, True, False, True, True, True, True])
        self.assertRegex(output, r"splice .*\n(  light .*\n)+  darken")

    def test_sensors_are_protected_whenever_the_links_in_range_allow(self) -> None:
        positions: dict[str, tuple[int, int]] = {}
        awake: set[Link] = set()
        faded: set[Link] = set()
        steps = run("sensors").splitlines()
        for step in steps:
            subject = step.split()[0]
            if joined := re.search(r"joins at \((\d+), (\d+)\)", step):
                positions[subject] = (int(joined[1]), int(joined[2]))
            elif "dies" in step:
                del positions[subject]
            else:
                faded ^= {frozenset(subject.split("-"))}

            alive = set(positions)
            available = {
                frozenset((a, b))
                for a, b in itertools.combinations(alive, 2)
                if math.dist(positions[a], positions[b]) <= 50
            } - faded
            awake &= available
            for event in step.split(","):
                awake = (awake | links_after("wake", event)) - links_after("sleep", event)
            protected = step.endswith("protected")
            self.assertLessEqual(awake, available, step)
            self.assertEqual(protected, survives_any_cut(alive, available), step)
            self.assertEqual(protected, survives_any_cut(alive, awake), step)
        self.assertRegex("\n".join(steps), "fades: wake.*\n.*clears:.* sleep")
        self.assertRegex(steps[-3], "dies.* at risk")
        self.assertRegex(steps[-1], "dies.* protected")

    def test_failures_tells_who_loses_water(self) -> None:
        source = (EXAMPLES / "failures.c").read_text(encoding="utf-8").title()
        pipes = {frozenset(ends) for ends in re.findall(r"\{([A-Z][a-z]+), (\w+)\}(?!;)", source)}
        customers = {"Mill": 40, "Market": 900, "Harbour": 300, "School": 120, "Farm": 6}
        output = run("failures").replace("the bridge", "Mill-Market and Mill-Harbour")
        losses = re.findall(r"(?:losing|without) (.*?)(?: cuts off|,) (\d+)", output)
        self.assertEqual((len(pipes), len(losses)), (8, 8))
        for lost, weight in losses:
            parts = [set(part.split("-")) for part in lost.split(" and ")]
            left = {pipe for pipe in pipes if not any(part <= pipe for part in parts)}
            wet = {"Lake", "Well"}
            while reached := crossing(wet, left):
                wet = wet.union(*reached)
            dry = [site for site in customers if site not in wet and {site} not in parts]
            self.assertEqual(sum(customers[site] for site in dry), int(weight), lost)
        self.assertRegex(output, "800 m: Mill Market School\n.*1200 m: Mill Harbour School\nboth")

    def test_event_loop_answers_each_set_and_improves_while_the_feed_is_quiet(self) -> None:
        prices = {
            frozenset(ends): 1 if ends in "012340" else 9
            for ends in ("01", "12", "23", "34", "40", "02", "13", "14", "03")
        }
        sets = [
            "".join("up {} {} {}\n".format(*link, prices[link]) for link in prices),
            "down 0 1\ndown 0 2\n",
            "up 0 1 1\nup 0 2 9\n",
            "site-down 2\n",
            "site-up 2\n",
        ]
        pipe = subprocess.PIPE
        with subprocess.Popen(
            [Path(sys.argv[1], "event_loop")], stdin=pipe, stdout=pipe, text=True, bufsize=1
        ) as loop:
            assert loop.stdin and loop.stdout
            in_use: set[Link] = set()
            for changes in sets:
                loop.stdin.write(changes + "\n")
                failed = [set(ends.split()) for ends in re.findall("down (.*)", changes)]
                down = {link for link in prices if any(gone <= link for gone in failed)}
                for line in loop.stdout:
                    in_use = (in_use - down | links_after("on", line)) - links_after("off", line)
                    if line.startswith("improved"):
                        break
                cost = sum(prices[link] for link in in_use)
                self.assertEqual(line, f"improved: cost {cost}, protected\n")
                self.assertTrue(
                    survives_any_cut(set("0134" if {"2"} in failed else "01234"), in_use)
                )
                self.assertEqual(cost == 5, not failed)
        self.assertEqual(loop.returncode, 0)

    def test_a_standby_takes_over_the_flooding_topology_without_a_switch(self) -> None:
        mesh = list(itertools.combinations("01234", 2))
        with tempfile.TemporaryDirectory() as folder:

            def flood(feed: str) -> str:
                command = [Path(sys.argv[1], "flooding"), Path(folder, "state")]
                return subprocess.check_output(command, input=feed, text=True)

            plan = links_after("on", flood("".join(f"add {u} {v} 1 1\n" for u, v in mesh) + "\n"))
            self.assertTrue(survives_any_cut(set("01234"), plan))
            self.assertLess(len(plan), len(mesh))
            failed = next(i for i, ends in enumerate(mesh) if set(ends) in plan)
            backups = links_after("on", flood(f"down {failed}\n\n"))
            in_use = plan - {frozenset(mesh[failed])} | backups
            self.assertTrue(survives_any_cut(set("01234"), in_use))

            standby = flood(f"price 0 -1 1\n\nup {failed}\n\n")
            self.assertRegex(standby, rf"\Astarted: cost {len(in_use)}\nrefused: .*\(cost\)\n")
            self.assertEqual(
                in_use - links_after("off", standby) | links_after("on", standby), plan
            )

    def test_overlay_has_four_routes_that_peers_can_dial(self) -> None:
        routes = [line.split() for line in run("overlay").splitlines() if line.startswith(" ")]
        self.assertEqual([(r[0].rstrip("*"), r[-1].rstrip("*")) for r in routes], [("0", "1")] * 4)
        hops = [frozenset(hop) for route in routes for hop in zip(route, route[1:])]
        self.assertEqual(len(hops), len(set(hops)))
        self.assertFalse(any(all(peer.endswith("*") for peer in hop) for hop in hops))


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
