"""Prints the hardware and software of this machine. The argument is CMake's toolchain.txt."""

import os
import platform
import re
import sys
from importlib.metadata import version
from pathlib import Path


def processor() -> str:
    info = Path("/proc/cpuinfo")
    name = re.search(r"model name\s*: (.+)", info.read_text()) if info.exists() else None
    return name[1] if name else platform.machine()


def caches() -> list[str]:
    found = []
    for cache in sorted(Path("/sys/devices/system/cpu/cpu0/cache").glob("index[2-9]")):
        mebibytes = int((cache / "size").read_text().strip("K\n")) / 1024
        found.append(f"{mebibytes:g} MiB L{(cache / 'level').read_text().strip()}")
    return found


def main() -> None:
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 2**30
    hardware = [processor(), f"{os.cpu_count()} CPUs", *caches(), f"{memory:.0f} GiB of memory"]
    toolchain = Path(sys.argv[1]).read_text().strip()
    print(f"{', '.join(hardware)}.")
    print(f"{platform.system()}, {toolchain}.")
    peers = f"NetworkX {version('networkx')} and igraph {version('igraph')}"
    print(f"Python {platform.python_version()}, with {peers}.")


if __name__ == "__main__":
    main()
