"""Puts each fault into a copy of the project in turn, and requires the tests to catch it."""

from __future__ import annotations

import argparse
import json
import os
import shutil
import subprocess
import sys
import time
from collections.abc import Iterable
from pathlib import Path

from areas import live_graph, planning, spanner, study
from fault import Fault

AREAS = {
    "live_graph": live_graph.FAULTS,
    "planning": planning.FAULTS,
    "study": study.FAULTS,
    "spanner": spanner.FAULTS,
}
ROOT = Path(__file__).resolve().parents[2]
LIBRARY = Path("src", "libkecm")
COPY = ROOT / "build-mutation"  # It is kept, so that the next run builds only what has changed.
BUILD = COPY / "build"
TEST_FOLDERS = ("unit", "api", "study", "spanner")
SECONDS_FOR_A_TEST = 60


def compiles(source: str) -> bool:
    flags = ["-fsyntax-only", "-Werror=implicit-function-declaration", "-DKECM_SMALL_THRESHOLDS"]
    folders = [f"-I{ROOT / 'include'}", f"-I{ROOT / LIBRARY}"]
    command = [os.environ.get("CC", "cc"), *flags, *folders, "-xc", "-"]
    run = subprocess.run(command, input=source.encode(), capture_output=True, check=False)
    return run.returncode == 0


def misfits(area: str, faults: Iterable[Fault]) -> Iterable[str]:
    for fault in faults:
        path = ROOT / LIBRARY / fault.file
        source = path.read_text(encoding="utf-8") if path.exists() else ""
        count = len(fault.places(source))
        if count != 1:
            yield f"areas/{area}.py: '{fault.name}' fits {count} places in {fault.file}, not one"
        elif not compiles(fault.put_into(source)):
            yield f"areas/{area}.py: '{fault.name}' does not compile"


def copy_if_changed(source: str, target: str) -> None:
    if not Path(target).exists() or Path(source).read_bytes() != Path(target).read_bytes():
        shutil.copy(source, target)


def refresh_copy() -> None:
    COPY.mkdir(exist_ok=True)
    for name in ("CMakeLists.txt", "kecm.pc.in", "LICENSE"):
        copy_if_changed(str(ROOT / name), str(COPY / name))
    for name in ("include", "src", "tests"):
        shutil.copytree(ROOT / name, COPY / name, copy_function=copy_if_changed, dirs_exist_ok=True)
        for path in (COPY / name).rglob("*.*"):
            if path.is_file() and not (ROOT / path.relative_to(COPY)).exists():
                path.unlink()


def output_of(*command: str | Path) -> str:
    run = subprocess.run(command, capture_output=True, text=True, check=False)
    if run.returncode != 0:
        sys.exit(run.stdout + run.stderr)
    return run.stdout


def configure() -> list[str]:
    """Returns the tests of the library."""
    options = ["-DBUILD_TESTING=ON", "-DKECM_BUILD_EXAMPLES=OFF", "-DKECM_INSTALL=OFF"]
    output_of("cmake", "-G", "Ninja", "-S", COPY, "-B", BUILD, *options)
    return [
        test["name"]
        for folder in TEST_FOLDERS
        if (BUILD / "tests" / folder).exists()
        for test in json.loads(
            output_of("ctest", "--test-dir", BUILD / "tests" / folder, "--show-only=json-v1")
        )["tests"]
    ]


def first_failure(tests: list[str]) -> str | None:
    """Builds the tests, which must work, and runs them. One that hangs has failed."""
    output_of("ninja", "-C", BUILD, *tests)
    command = ["ctest", "--test-dir", str(BUILD), "--tests-regex", f"^({'|'.join(tests)})$"]
    command += ["--parallel", str(os.cpu_count()), "--stop-on-failure", "--no-tests=error"]
    command += ["--timeout", str(SECONDS_FOR_A_TEST)]
    stop_early = os.environ | {"CMOCKA_TEST_ABORT": "1"}
    run = subprocess.run(command, env=stop_early, capture_output=True, text=True, check=False)
    if run.returncode == 0:
        return None
    _, heading, failures = run.stdout.partition("The following tests FAILED:")
    if not heading:
        sys.exit(run.stdout + run.stderr)
    return failures.split()[2]  # A line reads "12 - api_model (Failed)".


def catcher_of(fault: Fault, other_tests: list[str]) -> str | None:
    path = COPY / LIBRARY / fault.file
    right = path.read_text(encoding="utf-8")
    path.write_text(fault.put_into(right), encoding="utf-8")
    catcher = first_failure([fault.test])
    if catcher is None and other_tests:
        catcher = first_failure(other_tests)
    path.write_text(right, encoding="utf-8")
    return catcher


def count_survivors(faults: list[Fault], named_only: bool) -> int:
    refresh_copy()
    tests = configure()
    catchers = []
    # Faults in one file follow each other, so that the file is not also built as it was.
    for fault in sorted(faults, key=lambda fault: fault.file):
        start = time.monotonic()
        catcher = catcher_of(fault, [] if named_only else tests)
        verdict = "SURVIVED" if catcher is None else f"caught by {catcher}"
        if catcher not in (None, fault.test):
            verdict += f", but not by {fault.test}"
        print(f"{fault.name}: {verdict} ({time.monotonic() - start:.0f} s)", flush=True)
        if catcher is not None:
            catchers.append(catcher)
    if catchers and (failed := first_failure(sorted(set(catchers)))):
        sys.exit(f"{failed} fails with no fault put in, so it has caught nothing")
    return len(faults) - len(catchers)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("only", nargs="?", default="", help="an area, or part of a fault's name")
    parser.add_argument("--fit", action="store_true", help="only check that each fault still fits")
    parser.add_argument("--named", action="store_true", help="try only the test that a fault names")
    options = parser.parse_args()

    if options.only in AREAS:
        chosen = {options.only: AREAS[options.only]}
    else:
        chosen = {area: [f for f in AREAS[area] if options.only in f.name] for area in AREAS}
    faults = [fault for area in chosen for fault in chosen[area]]
    if not faults:
        sys.exit(f"There is no fault for '{options.only}'. The areas are: {', '.join(AREAS)}")
    if problems := [problem for area in chosen for problem in misfits(area, chosen[area])]:
        sys.exit("\n".join(problems))
    failures = 0 if options.fit else count_survivors(faults, options.named)
    print(f"{len(faults) - failures} passed, {failures} failed")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
