"""Reads generated tables with today's program and with the releases, and lists what was lost.

Every table that a release reads rightly must be read rightly today, and at most one in 200 may be
misread with no warning.
"""

import argparse
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

from table_shapes import Verdict, make_case, read_case

ROOT = Path(__file__).resolve().parents[2]
COMMITS = {"1.0": "3b9628c", "1.1": "6eb9523", "1.2": "b2bf5b7"}
MOST_SILENT = 0.005


def build_release(commit: str, folder: Path) -> str:
    tree = folder / commit
    tree.mkdir()
    archive = subprocess.check_output(["git", "-C", ROOT, "archive", commit])
    subprocess.run(["tar", "-xC", tree], input=archive, check=True)
    for step in ["-S.", "-Bbuild"], ["--build", "build", "-j2", "--target", "kecm_cli"]:
        subprocess.run(["cmake", *step], cwd=tree, stdout=subprocess.DEVNULL, check=True)
    return str(next(path for path in tree.glob("build/*/*/kecm") if path.is_file()))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", help="today's kecm")
    parser.add_argument("--releases", nargs=3, metavar=tuple(COMMITS), help="else built from git")
    parser.add_argument("--tables", type=int, default=5000)
    parser.add_argument(
        "--first", type=int, default=0, help="seed; the rule was fitted below 40000"
    )
    given = parser.parse_args()
    verdicts: Counter[tuple[str, Verdict]] = Counter()
    lost = 0
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        releases = given.releases or [build_release(c, folder) for c in COMMITS.values()]
        programs = [str(Path(program).resolve()) for program in (given.program, *releases)]
        for seed in range(given.first, given.first + given.tables):
            case = make_case(seed)
            today, *earlier = (read_case(program, case, folder).verdict for program in programs)
            verdicts.update(zip(("today", *COMMITS), (today, *earlier)))
            is_lost = today != Verdict.RIGHT and Verdict.RIGHT in earlier
            lost += is_lost
            if is_lost or today == Verdict.SILENT:
                print(f"seed {seed}: {today.value}\n{case.text}", file=sys.stderr)
    for name in *COMMITS, "today":
        print(f"{name}: " + "; ".join(f"{verdicts[name, v]} {v.value}" for v in Verdict))
    print(f"{lost} that a release read rightly are lost")
    silent = verdicts["today", Verdict.SILENT]
    return int(lost > 0 or silent > MOST_SILENT * given.tables)


if __name__ == "__main__":
    sys.exit(main())
