"""Writes known networks and offers as tables of many shapes, and judges how they are read."""

import json
import random
import re
import shlex
import subprocess
from enum import Enum
from itertools import combinations
from pathlib import Path
from typing import NamedTuple

Links = frozenset[frozenset[str]]
Column = tuple[str, list[str]]  # a title, and a value for each row

WORDS = "Alder Birch Cedar Dale Elm Fir Glen Holly Ivy Juniper Kale Larch Moss Nettle Oak".split()
END_TITLES = (
    "source,target from,to u,v src,dst node1,node2 bus0,bus1 from_node_id,to_node_id site_a,site_b "
    "StartDevice,EndDevice hostname,neighbor_name from_zone,to_zone SUB_1,SUB_2 "
    "a,b left,right hier,dort spine,leaf"
).split()
ODD_END_TITLES = (
    "from_port,to_port tx,rx sub_1,sub_2 west,east near,far start,end A_End,Z_End p,q Ort1,Ort2 "
    "from_tower,to_tower sender,receiver upstream,downstream"
).split()
# Columns that say something of each end, and so can pass for the ends themselves.
COUNTRY_TITLES = "from_country,to_country country_a,country_b land1,land2 src_cc,dst_cc".split()
ZONE_TITLES = "zone_from,zone_to area1,area2 source_region,target_region from_tier,to_tier".split()
YEAR_TITLES = "start,end from_year,to_year built,renewed valid_from,valid_to".split()
OWNER_TITLES = "owner,region operator,district owner_a,owner_b firm,branch".split()
PORT_TITLES = (
    "port_a,port_b src_port,dst_port LOCAL_INTERFACE,NEIGHBOR_INTERFACE port1,port2".split()
)
PRICE_TITLES = "cost", "price", "Cost (EUR/month)", "cost_eur", "capex", "BuildCost", "km", "fee"

# Those that speak of the table's columns and header, and not of loops or parallel links.
WARNING = re.compile(r"warning: (.*--(offer-)?columns|rows like|there is no column|.* a header)")


class Case(NamedTuple):
    text: str
    truth: Links | float  # the links, or for offers the cost of closing a ring
    path: str = ""  # the network that the offers are for


class Verdict(Enum):
    RIGHT = "right"
    REFUSED = "refused"
    WARNED = "wrong, with a warning"
    SILENT = "wrong, in silence"


class Reading(NamedTuple):
    verdict: Verdict
    found: Links | float | None


def make_names(rng: random.Random, count: int) -> list[str]:
    style = rng.choice(["0", "1", "100", "r", "word", "mixed"])
    if style == "mixed":
        return [*rng.sample(WORDS, 2), *map(str, range(1, count - 1))]
    if style == "word":
        return rng.sample(WORDS, count)
    return [f"r{i}" if style == "r" else str(int(style) + i) for i in range(count)]


def make_odd_names(rng: random.Random, count: int) -> list[str]:
    """Names that could pass for fractions, dates, times or years."""
    form = rng.choice(["{}.{}", "1/{}/{}", "10.0.{}.{}", "{}:{}", "20{}{}", "0{}{}", "{}-{}"])
    return [form.format(1 + i // 3, 1 + i % 3) for i in range(count)]


def make_links(rng: random.Random, count: int) -> list[tuple[int, int]]:
    kind = rng.choice(["ring", "mesh", "tree", "two sides", "star"])
    if kind == "tree":
        return [(v, rng.randrange(v)) for v in range(1, count)]
    if kind == "two sides":
        return [(u, v) for u in range(2) for v in range(2, count)]
    if kind == "star":
        inwards = rng.choice([True, False])
        return [(v, 0) if inwards else (0, v) for v in range(1, count)]
    chords = [(u, v) for u, v in combinations(range(count), 2) if 1 < v - u < count - 1]
    ring = [(v, (v + 1) % count) for v in range(count)]
    return ring + (rng.sample(chords, min(count, len(chords))) if kind == "mesh" else [])


def numbers(rng: random.Random, title: str, count: int) -> Column:
    top, scale = rng.choice([(9, 1), (500, 1), (99, 4)])
    return title, [f"{rng.randint(1, top) / scale:g}" for _ in range(count)]


def two_columns(titles: str, rows: list[tuple[str, str]]) -> list[Column]:
    return [(title, [row[i] for row in rows]) for i, title in enumerate(titles.split(","))]


def side_columns(rng: random.Random, rows: list[tuple[str, str]]) -> list[Column]:
    """Two columns of countries, zones, years or owners."""
    kind = rng.choice(["country", "zone", "year", "owner"])
    if kind == "year":
        years = [(rng.randint(1995, 2010), rng.randint(1, 9)) for _ in rows]
        return two_columns(rng.choice(YEAR_TITLES), [(str(y), str(y + age)) for y, age in years])
    if kind == "owner":
        owners = ["Acme", "Brio", "Cobalt", "Delta"]
        titles = rng.choice(OWNER_TITLES)
        others = owners if titles.endswith("_b") else ["North", "South", "East"]
        return two_columns(titles, [(rng.choice(owners), rng.choice(others)) for _ in rows])
    codes = "AA BB CC DD EE" if kind == "country" else "1 2 3 4 5"
    values = codes.split()[: rng.randint(2, 5)]
    home = {site: rng.choice(values) for row in rows for site in row}
    titles = rng.choice(COUNTRY_TITLES if kind == "country" else ZONE_TITLES)
    return two_columns(titles, [(home[u], home[v]) for u, v in rows])


def add_ports(rng: random.Random, columns: list[Column], count: int) -> None:
    stem = rng.choice(["eth", "Gi0/", "p", ""])
    for i, title in enumerate(rng.choice(PORT_TITLES).split(",")):
        columns.append((title, [f"{stem}{rng.randrange(5 + i)}" for _ in range(count)]))
    if rng.random() < 0.3:
        columns[1], columns[2] = columns[2], columns[1]


def row_numbers(rng: random.Random, count: int) -> Column:
    stem, start = rng.choice([("", 0), ("", 1), ("L", 1)])
    title = rng.choice(["id", "line_id", "link", "name", "OBJECTID"])
    return title, [f"{stem}{start + i}" for i in range(count)]


def lay_out(rng: random.Random, columns: list[Column], commented: int | None) -> str:
    """The row with the index `commented` is commented out. A title may be empty."""
    separator = rng.choice(",,;\t ")
    lines = [separator.join(row) for row in zip(*(values for _, values in columns))]
    if commented is not None:
        lines[commented] = rng.choice(["#", "#", "# "]) + lines[commented]
    titles = (title or ("index" if separator == " " else "") for title, _ in columns)
    header = separator.join(f'"{title}"' if " " in title else title for title in titles)
    return rng.choice(["", f"{header}\n", f"{header}\n", f"# {header}\n"]) + "\n".join(lines) + "\n"


def make_network(rng: random.Random) -> Case:
    names = make_names(rng, rng.randint(5, len(WORDS)))
    rows = [(names[u], names[v]) for u, v in make_links(rng, len(names))]
    columns = two_columns(rng.choice(END_TITLES), rows)
    if rng.random() < 0.35:
        add_ports(rng, columns, len(rows))
    for title in rng.sample(["weight", "length", "price", "vlan", "kv"], rng.choice([0, 0, 1, 2])):
        columns.append(numbers(rng, title, len(rows)))
    if rng.random() < 0.15:
        kinds = rng.choice(["type", "medium"]), [rng.choice(["fibre", "radio"]) for _ in rows]
        columns.insert(rng.choice([0, len(columns)]), kinds)
    if rng.random() < 0.3:
        columns.insert(0, row_numbers(rng, len(rows)))
    commented = rng.randrange(1, len(rows)) if rng.random() < 0.25 else None
    truth = frozenset(frozenset(row) for i, row in enumerate(rows) if i != commented)
    return Case(lay_out(rng, columns, commented), truth)


def make_awkward_network(rng: random.Random) -> Case:
    """Ends with odd titles or names, amid columns that resemble them, after up to two counters."""
    names = rng.choice([make_names, make_odd_names])(rng, rng.randint(4, len(WORDS)))
    rows = [(names[u], names[v]) for u, v in make_links(rng, len(names))]
    if rng.random() < 0.3:
        rng.shuffle(rows)
    if rng.random() < 0.1:
        rows.append(rng.choice(rows))  # a second circuit
    ends = two_columns(rng.choice(rng.choice([END_TITLES, ODD_END_TITLES])), rows)
    columns = list(ends)
    if rng.random() < 0.3 and "port" not in ends[0][0]:
        add_ports(rng, columns, len(rows))
    for _ in range(rng.choice([0, 1, 1, 2])):
        extra = side_columns(rng, rows)
        if all(title not in dict(columns) for title, _ in extra):
            columns = extra + columns if rng.random() < 0.25 else columns + extra
    counters = [row_numbers(rng, len(rows)), ("", [str(i) for i in range(len(rows))])]
    for counter in counters[: rng.choice([0, 0, 1, 2])]:
        columns.insert(0, counter)
    return Case(lay_out(rng, columns, None), frozenset(frozenset(row) for row in rows))


def make_offers(rng: random.Random) -> Case:
    """Of the offers for a path, the one that closes the ring is the cheapest by itself."""
    names = make_names(rng, rng.randint(5, 8))
    ring = names[0], names[-1]
    others = [(u, v) for u, v in zip(names, names[2:])]
    price = rng.randint(11, 40)
    prices = [str(price), "1", *(str(rng.randint(50, 99)) for _ in others)]
    columns = two_columns(rng.choice(END_TITLES), [ring, ring, *others])
    title = rng.choice(PRICE_TITLES)
    columns.append((title, prices))
    for other in rng.sample(["length", "cost_center", "cost_usd", "year"], rng.choice([0, 1, 2])):
        if title not in ("km", "fee") or other == "year":  # else the other would be the cost
            before = other == "length" and rng.random() < 0.5
            columns.insert(2 if before else len(columns), numbers(rng, other, len(prices)))
    if rng.random() < 0.2:
        columns.insert(0, row_numbers(rng, len(prices)))
    path = "".join(f"{u} {v}\n" for u, v in zip(names, names[1:]))
    return Case(lay_out(rng, columns, 1), price, path)


def make_case(seed: int) -> Case:
    rng = random.Random(seed)
    makers = make_offers, make_network, *[make_awkward_network] * 3
    return makers[seed % len(makers)](rng)


def read_case(program: str, case: Case, folder: Path) -> Reading:
    arguments = ["check", "-", "-o", "-"]
    if case.path:
        (folder / "path.edges").write_text(case.path)
        arguments = ["repair", "path.edges", "-k2", "--offers", "-", "--json"]
    done = subprocess.run(
        [program, *arguments], input=case.text, capture_output=True, text=True, cwd=folder
    )
    if done.returncode == 2:
        return Reading(Verdict.REFUSED, None)
    if done.returncode not in (0, 1):
        raise RuntimeError(f"{program} ended with {done.returncode} on:\n{case.text}")
    found: Links | float
    if case.path:
        found = json.loads(done.stdout).get("cost", 0)
    else:
        lines = (line for line in done.stdout.splitlines() if not line.startswith("#"))
        found = frozenset(frozenset(shlex.split(line)) for line in lines)
    if found == case.truth:
        return Reading(Verdict.RIGHT, found)
    return Reading(Verdict.WARNED if WARNING.search(done.stderr) else Verdict.SILENT, found)
