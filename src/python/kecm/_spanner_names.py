"""A spanner's sites and links by name, and its changes turned into the library's indexes.

A change may name a link that an earlier one of the same set added. So the names change first, as
the set is read, and a log lets them change back if the set does not take effect.
"""

from collections.abc import Iterable
from struct import Struct
from typing import Any

from . import _core
from ._input import Link, checked_amount

LINK = Struct("@IIddI0d")  # kecm_link: the ends, cost, length and flags.
CHANGE = Struct("@iIIIddI0d")  # kecm_spanner_change: the kind, an index, and a kecm_link.
ABSENT = object()


def put(table: Any, key: Any, value: Any) -> None:
    if value is ABSENT:
        table.pop(key, None)
    else:
        table[key] = value


def taken_indexes(indexes: Iterable[int], count: int) -> bytearray:
    taken = bytearray(count)
    for index in indexes:
        taken[index] = 1
    return taken


class Names:
    """The tables. Those called `taken` hold 1 at each index that is given out, and otherwise 0."""

    def __init__(self, sites: dict[Any, int], links: dict[int, Link]) -> None:
        self.sites, self.links = sites, links
        self.taken_sites = taken_indexes(sites.values(), max(sites.values(), default=-1) + 1)
        self.taken_links = taken_indexes(links, max(links, default=-1) + 1)
        self.between: dict[int, dict[int, tuple[int, ...]]] = {site: {} for site in sites.values()}
        for index, link in links.items():
            u, v = sites[link[0]], sites[link[1]]
            self.between[u][v] = self.between[v][u] = (*self.twins_of_new(link, u, v), index)

    def find_site(self, site: Any) -> int:
        if site not in self.sites:
            raise KeyError(f"there is no site {site!r}")
        return self.sites[site]

    def find_links(self, u: Any, v: Any, key: Any) -> Iterable[int]:
        """With no key, these are all links between u and v."""
        between = self.between[self.find_site(u)].get(self.find_site(v), ())
        found = between if key is None else [i for i in between if self.links[i][2:] == (key,)]
        if not found:
            raise KeyError(f"there is no link {link_name(u, v, key)!r}")
        return found

    def twins_of_new(self, link: Link, u: int, v: int) -> tuple[int, ...]:
        """Returns the links beside a new one, from which an event must be able to tell it."""
        twins = self.between[u].get(v, ())
        for twin in twins:
            if self.links[twin][2:] in ((), link[2:]) or len(link) == 2:
                raise ValueError(
                    f"the link {link!r} repeats {self.links[twin]!r}: give each a key of its own"
                )
        return twins


def link_name(u: Any, v: Any, key: Any) -> Link:
    return (u, v) if key is None else (u, v, key)


class ChangeSet:
    """Has a method for each kind of change, with the arguments of the Spanner's."""

    __slots__ = ("_freed", "_handle", "_log", "_names", "_packed", "_prices")

    def __init__(self, names: Names, handle: _core.SpannerHandle) -> None:
        self._names, self._handle = names, handle
        self._packed: list[bytes] = []
        self._log: list[tuple[Any, Any, Any]] = []  # A table, a key, and what was there.
        self._freed: list[tuple[bytearray, int]] = []
        self._prices: dict[int, tuple[float, float]] = {}  # Those that the handle has not seen.

    def finish(self) -> bytes:
        """Like the library, this gives out no index again within the set that freed it."""
        for taken, index in self._freed:
            self._log.append((taken, index, 1))
            taken[index] = 0
        return b"".join(self._packed)

    def undo(self) -> None:
        for entry in reversed(self._log):
            put(*entry)

    def _put(self, table: dict[Any, Any], key: Any, value: Any) -> None:
        self._log.append((table, key, table.get(key, ABSENT)))
        put(table, key, value)

    def _take_index(self, taken: bytearray) -> int:
        """The library gives out the lowest that is free."""
        index = taken.find(0)
        if index < 0:
            index = len(taken)
            taken.append(0)
        self._log.append((taken, index, 0))
        taken[index] = 1
        return index

    def _add(self, kind: int, indexes: Iterable[int]) -> None:
        self._packed += [CHANGE.pack(kind, index, 0, 0, 0, 0, 0) for index in indexes]

    def _set_between(self, u: int, v: int, links: tuple[int, ...]) -> None:
        self._put(self._names.between[u], v, links or ABSENT)
        self._put(self._names.between[v], u, links or ABSENT)

    def _forget_links(self, u: int, v: int, gone: Iterable[int]) -> None:
        for index in gone:
            self._put(self._names.links, index, ABSENT)
            self._freed.append((self._names.taken_links, index))
        self._set_between(u, v, tuple(i for i in self._names.between[u][v] if i not in gone))

    def _price(self, index: int, cost: Any, length: Any) -> tuple[float, float]:
        link = self._names.links[index]
        length = checked_amount(length, "length", link, _core.MAX_AMOUNT)
        self._prices[index] = checked_amount(cost, "cost", link, _core.MAX_AMOUNT), length
        return self._prices[index]

    def link_up(self, u: Any, v: Any, key: Any = None) -> None:
        self._add(_core.SPANNER_LINK_UP, self._names.find_links(u, v, key))

    def link_down(self, u: Any, v: Any, key: Any = None) -> None:
        self._add(_core.SPANNER_LINK_DOWN, self._names.find_links(u, v, key))

    def site_up(self, site: Any) -> None:
        self._add(_core.SPANNER_SITE_UP, [self._names.find_site(site)])

    def site_down(self, site: Any) -> None:
        self._add(_core.SPANNER_SITE_DOWN, [self._names.find_site(site)])

    def reprice_link(
        self, u: Any, v: Any, key: Any = None, *, cost: Any = None, length: Any = None
    ) -> None:
        for index in self._names.find_links(u, v, key):
            old = self._prices.get(index) or self._handle.link(index)[2:4]
            new = old[0] if cost is None else cost, old[1] if length is None else length
            price = self._price(index, *new)
            self._packed.append(CHANGE.pack(_core.SPANNER_REPRICE_LINK, index, 0, 0, *price, 0))

    def add_link(
        self,
        u: Any,
        v: Any,
        key: Any = None,
        *,
        cost: Any = None,
        length: Any = 1,
        always_on: bool = False,
    ) -> None:
        names, link = self._names, link_name(u, v, key)
        ends = names.find_site(u), names.find_site(v)
        if ends[0] == ends[1]:
            raise ValueError(f"both ends are the site {u!r}")
        hash(key)  # A link's name must be fit for a set or a dict.
        twins = names.twins_of_new(link, *ends)
        index = self._take_index(names.taken_links)
        self._put(names.links, index, link)
        self._set_between(*ends, (*twins, index))
        price = self._price(index, length if cost is None else cost, length)
        flags = _core.SPANNER_ALWAYS_ON if always_on else 0
        self._packed.append(CHANGE.pack(_core.SPANNER_ADD_LINK, 0, *ends, *price, flags))

    def remove_link(self, u: Any, v: Any, key: Any = None) -> None:
        gone = self._names.find_links(u, v, key)
        self._forget_links(self._names.sites[u], self._names.sites[v], gone)
        self._add(_core.SPANNER_REMOVE_LINK, gone)

    def add_site(self, site: Any) -> None:
        names = self._names
        if site in names.sites:
            raise ValueError(f"there is a site {site!r} already")
        number = self._take_index(names.taken_sites)
        self._put(names.sites, site, number)
        self._put(names.between, number, {})
        self._add(_core.SPANNER_ADD_SITE, [0])

    def remove_site(self, site: Any) -> None:
        names = self._names
        number = names.find_site(site)
        for other, links in list(names.between[number].items()):
            self._forget_links(number, other, links)
        self._put(names.sites, site, ABSENT)
        self._put(names.between, number, ABSENT)
        self._freed.append((names.taken_sites, number))
        self._add(_core.SPANNER_REMOVE_SITE, [number])

    def read(self, change: Any) -> None:
        """Takes the name of a method, its arguments, and perhaps a dict of keywords."""
        row: Any = change if isinstance(change, tuple | list) and change else [None]
        kind, *arguments = row
        if kind not in KINDS:
            raise ValueError(f"a change is a tuple that starts with one of {KINDS}, not {change!r}")
        keywords = arguments.pop() if arguments and isinstance(arguments[-1], dict) else {}
        getattr(self, kind)(*arguments, **keywords)


KINDS = (
    "link_up",
    "link_down",
    "site_up",
    "site_down",
    "reprice_link",
    "add_link",
    "remove_link",
    "add_site",
    "remove_site",
)
