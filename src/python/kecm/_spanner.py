"""A live spanner. The extension works in indexes, and this holds the names and the lock."""

import sys
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import wraps
from threading import RLock
from typing import Any, Generic, TypeVar, cast

from . import _core
from ._input import Graph, Link, Site, checked_amounts, checked_k, pack, several
from ._live import Live
from ._result import Result
from ._spanner_names import LINK, ChangeSet, Names
from ._subject import Amounts, Subject

Method = TypeVar("Method", bound=Callable[..., Any])


@dataclass(slots=True, repr=False)
class SwitchedLinks(Result):
    """The net change of a Spanner's call. A link that stops being available is in neither list.

    Attributes:
        on: The links to switch on, named as they were given. Do these first.
        off: The links to switch off.
    """

    on: list[Link]
    off: list[Link]


@dataclass(slots=True, repr=False)
class SpannerLink(Result):
    """A link's `cost` and `length`, and whether it is `on`, itself `down`, and `always_on`."""

    cost: float
    length: float
    on: bool
    down: bool
    always_on: bool


def in_turn(method: Method) -> Method:
    """Other threads wait. A signal handler or a __hash__ cannot, and would see half a change."""

    @wraps(method)
    def locked(self: "Spanner[Any]", /, *arguments: Any, **keywords: Any) -> Any:
        with self._lock:
            if self._is_busy:
                raise RuntimeError("the spanner is used from inside one of its own calls")
            try:
                self._is_busy = True
                return method(self, *arguments, **keywords)
            finally:
                self._is_busy = False

    return cast(Method, locked)


class Spanner(Live[SwitchedLinks], Generic[Site]):
    """Few links that traffic can be routed on, kept up while links and sites fail.

    Take away any k-1 links or sites. Every two sites that are left are then at most `stretch` times
    as far apart over the links that are on as over all available links. That is exact; the cost is
    heuristic. It plans at once, and `links` tells what to switch on first.

    A link is (u, v), or (u, v, key) where links are parallel. Either end may come first, and a call
    with no key is for all links between the ends. Errors, threads and copies are as for `Network`.

    Args:
        graph: The links that can be switched on, as for `audit`, or as {link: length}. Loops are
            left out.
        k: One more than the number of failures to survive.
        stretch: How many times longer a path may be.
        length: Each link's length: a dict, or the name of an attribute. By default it is 1.
        cost: Likewise, what a link costs while it is on. By default it is its length.
        sites: Sites beside those of `graph`. They come first, and given the same sites in the same
            order, the plan does not depend on the order of the links.
        always_on: Your own links, which are on whenever they are available.
        on: Links that are on already. The plan starts from them, and adds what it needs.
    """

    __slots__ = ("_handle", "_is_busy", "_k", "_lock", "_names", "_stretch")

    def __init__(
        self,
        graph: Graph[Site]
        | Mapping[tuple[Site, Site], float]
        | Mapping[tuple[Site, Site, Any], float] = (),
        k: int = 2,
        stretch: float = 5,
        *,
        length: Amounts | None = None,
        cost: Amounts | None = None,
        sites: Iterable[Site] = (),
        always_on: Iterable[Link] = (),
        on: Iterable[Link] = (),
    ) -> None:
        super().__init__()
        k = checked_k(k)
        if not 1 <= stretch <= sys.float_info.max:
            raise ValueError(f"stretch must be finite and at least 1, not {stretch!r}")
        is_dict = isinstance(graph, dict)
        subject = Subject(list(graph) if is_dict else graph, sites=several(sites, "sites"))
        count = len(subject.links)
        if length is not None:
            lengths = subject.link_amounts(length, "length")
        else:
            values = list(graph.values()) if isinstance(graph, dict) else [1] * count
            lengths = checked_amounts(values, "length", subject.links)
        costs = lengths if cost is None else subject.link_amounts(cost, "cost")
        flags = [0] * count
        for flag, flagged in [(_core.SPANNER_ALWAYS_ON, always_on), (_core.SPANNER_PLANNED, on)]:
            for index in subject.find_links(flagged):
                flags[index] |= flag
        ends = subject.built_ends
        rows = zip(ends[::2], ends[1::2], costs, lengths, flags, strict=True)
        links = [
            (name, row) for name, row in zip(subject.links, rows, strict=True) if row[0] != row[1]
        ]
        self._start(k, float(stretch), subject.numbers, [0] * len(subject.sites), links)

    def _start(
        self,
        k: int,
        stretch: float,
        sites: dict[Any, int],
        site_flags: list[int],
        links: list[tuple[Link, tuple[Any, ...]]],
    ) -> SwitchedLinks:
        """Each link comes as its name, or () if it is removed, and the fields of a kecm_link."""
        self._k, self._stretch, self._lock, self._is_busy = k, stretch, RLock(), False
        self._names = Names(sites, {index: name for index, (name, _) in enumerate(links) if name})
        outbox: list[Any] = []
        packed = b"".join(LINK.pack(*row) for _, row in links)
        self._handle = _core.SpannerHandle(pack(site_flags), packed, k, stretch, outbox)
        return self._named(*outbox[0])

    def _named(self, on: list[int], off: list[int]) -> SwitchedLinks:
        name = self._names.links.__getitem__
        return SwitchedLinks(list(map(name, on)), list(map(name, off)))

    @in_turn
    def _update(self, changes: list[Any] | None, results: list[SwitchedLinks]) -> None:
        """Makes the changes, or for None a fresh plan. Appends the result if they took effect."""
        outbox: list[Any] = []
        change_set = ChangeSet(self._names, self._handle)
        try:
            if changes is None:
                self._handle.replan(outbox)
            else:
                for change in changes:
                    change_set.read(change)
                self._handle.apply(change_set.finish(), outbox)
            results += [self._named(*outbox[0])]
        except BaseException:
            results[:] = [self._named(*events) for events in outbox]
            if not outbox:
                change_set.undo()
            raise

    def _change(self, changes: list[Any] | None) -> SwitchedLinks:
        results: list[SwitchedLinks] = []
        try:
            self._update(changes, results)
            return results[0]
        except BaseException:
            self._unreported += results
            raise

    # Outages. What is down keeps its place in the plan. Going down or up twice does no harm.

    def link_down(self, u: Site, v: Site, key: Hashable = None) -> SwitchedLinks:
        """Says that a link has failed. Backups go on, and nothing goes off."""
        return self._change([("link_down", u, v, key, {})])

    def link_up(self, u: Site, v: Site, key: Hashable = None) -> SwitchedLinks:
        """Brings a link back. When all is back, in any order, the same links are on as before."""
        return self._change([("link_up", u, v, key, {})])

    def site_down(self, site: Site) -> SwitchedLinks:
        """Says that a site has failed, with its links."""
        return self._change([("site_down", site, {})])

    def site_up(self, site: Site) -> SwitchedLinks:
        """Brings a site back."""
        return self._change([("site_up", site, {})])

    # Lasting changes, which change the plan near the link or site.

    def reprice_link(
        self,
        u: Site,
        v: Site,
        key: Hashable = None,
        *,
        cost: float | None = None,
        length: float | None = None,
    ) -> SwitchedLinks:
        """Gives a link a new cost, a new length or both. What is not given stays."""
        return self._change([("reprice_link", u, v, key, {"cost": cost, "length": length})])

    def add_link(
        self,
        u: Site,
        v: Site,
        key: Hashable = None,
        *,
        cost: float | None = None,
        length: float = 1,
        always_on: bool = False,
    ) -> SwitchedLinks:
        """Adds a link, which by default costs its length. If it goes on, that is reported."""
        keywords = {"cost": cost, "length": length, "always_on": always_on}
        return self._change([("add_link", u, v, key, keywords)])

    def remove_link(self, u: Site, v: Site, key: Hashable = None) -> SwitchedLinks:
        """Removes a link for good."""
        return self._change([("remove_link", u, v, key, {})])

    def add_site(self, site: Site) -> SwitchedLinks:
        """Adds a site with no links."""
        return self._change([("add_site", site, {})])

    def remove_site(self, site: Site) -> SwitchedLinks:
        """Removes a site and its links for good, whether it is up or down."""
        return self._change([("remove_site", site, {})])

    def apply(self, changes: Iterable[tuple[Any, ...]]) -> SwitchedLinks:
        """Makes changes that happen together, in order, and then one repair. All or none count.

        Each is the name of a method above and its arguments, with the keywords in a dict at the
        end: ("link_down", u, v), ("add_link", u, v, key, {"cost": 2}).
        """
        return self._change(list(changes))

    def replan(self) -> SwitchedLinks:
        """Plans afresh for what is available now, and reports only the difference."""
        return self._change(None)

    # Reading.

    @property
    def k(self) -> int:
        """One more than the number of failures that short paths survive."""
        return self._k

    @property
    def stretch(self) -> float:
        """How many times longer a path may be."""
        return self._stretch

    @property
    @in_turn
    def cost(self) -> float:
        """The total cost of the links that are on."""
        return self._handle.totals()[1]

    @in_turn
    def measure_stretch(self) -> float:
        """Returns the largest ratio of any pair's distances as it is now, with no more failures."""
        return self._handle.measure_stretch()

    def _sites(self) -> list[Site]:
        return sorted(self._names.sites, key=self._names.sites.__getitem__)

    @in_turn
    def sites(self) -> list[Site]:
        """Returns the sites, up or down. `len`, `in` and `for` see the same."""
        return self._sites()

    @in_turn
    def down_sites(self) -> list[Site]:
        """Returns the sites that are down."""
        return [site for site in self._sites() if self._handle.site_flags(self._names.sites[site])]

    @in_turn
    def links(self) -> list[Link]:
        """Returns the links that are on."""
        names = self._names.links
        return [names[index] for index in sorted(filter(self._handle.is_on, names))]

    @in_turn
    def all_links(self) -> dict[Link, SpannerLink]:
        """Returns the state of every link, on or off."""
        states = {}
        for index, name in sorted(self._names.links.items()):
            _, _, cost, length, flags = self._handle.link(index)
            down, always_on = flags & _core.SPANNER_DOWN, flags & _core.SPANNER_ALWAYS_ON
            on = self._handle.is_on(index)
            states[name] = SpannerLink(cost, length, on, bool(down), bool(always_on))
        return states

    @in_turn
    def links_at(self, site: Site) -> list[Link]:
        """Returns the links of a site that are on."""
        between = self._names.between[self._names.find_site(site)]
        indexes = sorted(index for links in between.values() for index in links)
        return [self._names.links[index] for index in indexes if self._handle.is_on(index)]

    @in_turn
    def has_link(self, u: Site, v: Site, key: Hashable = None) -> bool:
        """Returns whether a link is on; with no key, whether any is. An unknown one is not."""
        try:
            return any(map(self._handle.is_on, self._names.find_links(u, v, key)))
        except KeyError:
            return False

    @in_turn
    def __len__(self) -> int:
        return len(self._names.sites)

    @in_turn
    def __contains__(self, site: object) -> bool:
        return site in self._names.sites

    def __iter__(self) -> Iterator[Site]:
        return iter(self.sites())

    @in_turn
    def __repr__(self) -> str:
        on_count, cost = self._handle.totals()
        names = self._names
        return (
            f"<Spanner: k={self._k}, stretch {self._stretch:g}, {len(names.sites)} sites, "
            f"{on_count} of {len(names.links)} links on, cost {cost:g}>"
        )

    @in_turn
    def _save(self) -> dict[str, Any]:
        names, handle = self._names, self._handle
        return {
            "k": self._k,
            "stretch": self._stretch,
            "sites": list(names.sites.items()),
            "site_flags": list(map(handle.site_flags, range(len(names.taken_sites)))),
            "links": [
                (names.links.get(i, ()), handle.link(i)) for i in range(len(names.taken_links))
            ],
        }

    def _restore(self, state: dict[str, Any]) -> None:
        sites = dict(state["sites"])
        added = self._start(
            state["k"], state["stretch"], sites, state["site_flags"], state["links"]
        )
        if added.on:  # Only for k of 3 or more.
            self._unreported.append(added)
