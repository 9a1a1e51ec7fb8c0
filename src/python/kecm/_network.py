"""A live graph. The extension's Handle does the work, and this gives it Python's manners."""

import math
import sys
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any, Generic, Literal, TypeAlias

from . import _core
from ._input import (
    Graph,
    Site,
    checked_k,
    number_sites,
    pack,
    pack_costs,
    read_graph,
    read_offers,
    several,
)
from ._live import Live
from ._result import Result

Change: TypeAlias = (
    tuple[Literal["link_up"], Site, Site, float]
    | tuple[Literal["link_down"], Site, Site]
    | tuple[Literal["site_up", "site_down"], Site]
)


@dataclass(slots=True, repr=False)
class Switched(Result, Generic[Site]):
    """The net change of a call, beyond the link or site that the caller added or took away.

    Attributes:
        on: The links to switch on. Do these first.
        off: The links to switch off.
        degraded: Whether some pair of sites now has fewer than k paths.
    """

    on: list[tuple[Site, Site]]
    off: list[tuple[Site, Site]]
    degraded: bool


@dataclass(slots=True, repr=False)
class Improved(Switched[Site]):
    """What `Network.improve` switched, and whether it `finished` or ran out of time."""

    finished: bool


@dataclass(slots=True, repr=False)
class Cut(Result, Generic[Site]):
    """The `links` that join the sites of the smaller `side` to the others."""

    links: list[tuple[Site, Site]]  # From `cut_tree`, one may have a key too.
    side: set[Site]


class Network(Live[Switched[Site]], Generic[Site]):
    """A changing network that is kept k-edge-connected: it survives the loss of any k-1 links.

    It holds the links that should be on. Tell it what happened, and it returns what to switch. It
    starts as it is given, even if degraded, so call `repair` first.

    An unknown site or link raises KeyError, and other bad input ValueError or TypeError. The
    network is then unchanged. Threads may share a network: their calls take turns. A copy or a
    pickle has the same sites, links, offers and settings, with what is down.

    Args:
        graph: The links that are on. Those with no offer are your own, and link state never
            switches them off. At most k(n-1) links are held: see `discarded`.
        k: The number of paths without a common link that each pair of sites should have.
        offers: The links that may be switched on, as {(u, v): cost}, as rows (u, v, cost), or as a
            NetworkX graph. A bare pair costs 1.
        cost: The attribute that holds an offer's cost, where offers have attributes.
        sites: Sites beside those of `graph` and `offers`.
        offers_only: Whether a repair may use only offers, or any pair when they are not enough. By
            default it is true if `offers` is given.
        keep_standby: Whether a discarded link becomes an offer at cost 0.
        simplify: Whether to drop loops and repeated links, which are otherwise refused. Of repeated
            offers the cheapest stands.
    """

    __slots__ = ("_discarded", "_flags", "_handle", "_k")

    def __init__(
        self,
        graph: Graph[Site] = (),
        k: int = 2,
        *,
        offers: Graph[Site] | None = None,
        cost: str = "cost",
        sites: Iterable[Site] = (),
        offers_only: bool | None = None,
        keep_standby: bool = False,
        simplify: bool = False,
    ) -> None:
        super().__init__()
        self._k = checked_k(k)
        if offers_only is None:
            offers_only = offers is not None
        self._flags = (
            _core.ALLOW_DEGRADED
            | (_core.OFFERS_ONLY if offers_only else 0)
            | (_core.KEEP_STANDBY if keep_standby else 0)
            | (_core.SIMPLIFY if simplify else 0)
        )
        offered = read_offers(() if offers is None else offers)
        numbers, links, ends = number_sites(several(sites, "sites"), read_graph(graph), offered)
        packed = links, ends, pack_costs(offered, cost)
        self._handle = _core.Handle(list(numbers), numbers, *packed, self._k, self._flags)
        self._discarded = self._update(self._handle.first_events).off

    def _update(self, method: Callable[..., object], *arguments: object) -> Switched[Site]:
        outbox: list[Any] = []
        try:
            method(*arguments, outbox)
            return Switched(*outbox[0])
        except BaseException:
            self._unreported += [Switched(*events) for events in outbox]
            raise

    # Link state. After each call, every pair of sites has as many paths, up to k, as all the
    # available links would give it.

    def link_up(self, u: Site, v: Site, cost: float) -> Switched[Site]:
        """Says that a link is available, or has a new cost. It goes on if needed, or cheaper."""
        return self._update(self._handle.link_up, u, v, cost)

    def link_down(self, u: Site, v: Site) -> Switched[Site]:
        """Says that a link has failed, whether it was on or off. Its offer goes with it."""
        return self._update(self._handle.link_down, u, v)

    def site_up(self, site: Site) -> Switched[Site]:
        """Brings a site back. Each of its links that goes on is reported, your own too."""
        return self._update(self._handle.site_up, site)

    def site_down(self, site: Site) -> Switched[Site]:
        """Says that a site has failed. Its links go off unreported, and are kept for its return."""
        return self._update(self._handle.site_down, site)

    def apply(self, changes: Iterable[Change[Site]]) -> Switched[Site]:
        """Makes changes that happen together, in order, and then one repair. All or none count.

        Each is the name of a method and its arguments: ("link_up", u, v, cost),
        ("link_down", u, v), ("site_up", site) or ("site_down", site). A link that is down already
        may go down again.
        """
        rows: list[object] = [tuple(row) if isinstance(row, list) else row for row in changes]
        return self._update(self._handle.apply, tuple(rows))

    def improve(self, seconds: float | None = None) -> Improved[Site]:
        """Lowers the cost, for about `seconds` at most. The next call goes on where it stopped.

        Ctrl-C keeps the gains so far, and `unreported` then has their events.
        """
        if seconds is not None and not seconds >= 0:
            raise ValueError(f"seconds must be at least 0, not {seconds!r}")
        limit = math.inf if seconds is None else min(seconds, sys.float_info.max)
        outbox: list[Any] = []
        try:
            finished = self._handle.improve(limit, outbox)
            on, off, degraded = outbox[0]
            return Improved(on, off, degraded, finished)
        except BaseException:
            self._unreported += [Switched(*events) for events in outbox]
            raise

    def set_switch_cost(self, cost: float) -> None:
        """Has an exchange made only if it saves more than `cost` for each link that it switches."""
        self._handle.set_switch_cost(cost)

    # Updates.

    def add_link(self, u: Site, v: Site) -> Switched[Site]:
        """Adds a link of your own. One other link may go off, if that made it spare."""
        return self._update(self._handle.add_link, u, v)

    def remove_link(self, u: Site, v: Site) -> Switched[Site]:
        """Removes a link that is on, with its offer, and switches on the cheapest repair."""
        return self._update(self._handle.remove_link, u, v)

    def add_site(self, site: Site) -> Switched[Site]:
        """Adds a site with no links."""
        return self._update(self._handle.add_site, site)

    def remove_site(self, site: Site) -> Switched[Site]:
        """Removes a site that is up for good, with its links and offers, and repairs the damage."""
        return self._update(self._handle.remove_sites, (site,))

    def remove_sites(self, sites: Iterable[Site]) -> Switched[Site]:
        """Removes several, all or none, with one repair. So no new link leads to one of them."""
        each_once = tuple(dict.fromkeys(several(sites, "sites")))
        return self._update(self._handle.remove_sites, each_once)

    def repair(self) -> Switched[Site]:
        """Switches on few or cheap links that give each pair k paths, or as many as it can have."""
        return self._update(self._handle.repair)

    def prune(self) -> Switched[Site]:
        """Switches off spare links, your own too, until none is left."""
        return self._update(self._handle.prune)

    def offer(self, u: Site, v: Site, cost: float) -> None:
        """Offers a link, or changes its cost, and switches nothing."""
        self._handle.offer(u, v, cost)

    def withdraw(self, u: Site, v: Site) -> None:
        """Withdraws an offer, and switches nothing. If the link is on, it becomes your own."""
        self._handle.withdraw(u, v)

    # Reading.

    @property
    def k(self) -> int:
        """The connectivity that is kept."""
        return self._k

    @property
    def discarded(self) -> list[tuple[Site, Site]]:
        """The spare links of the first graph that were left out, and should be switched off."""
        return self._discarded

    @property
    def degraded(self) -> bool:
        """Whether some pair of the sites that are up has fewer than k paths."""
        return self._handle.totals()[3]

    @property
    def cost(self) -> float:
        """The total cost of the offered links that are on."""
        return self._handle.totals()[2]

    def sites(self) -> list[Site]:
        """Returns the sites, up or down. `len`, `in` and `for` see the same."""
        return self._handle.sites()

    def down_sites(self) -> list[Site]:
        """Returns the sites that are down."""
        return self._handle.down_sites()

    def links(self) -> list[tuple[Site, Site]]:
        """Returns the links that are on."""
        return self._handle.links()

    def offers(self) -> dict[tuple[Site, Site], float]:
        """Returns the cost of each offer between sites that are up, whether it is on or off."""
        return dict(self._handle.offers())

    def neighbors(self, site: Site) -> list[Site]:
        """Returns the other ends of a site's links that are on."""
        return self._handle.neighbors(site)

    def has_link(self, u: Site, v: Site) -> bool:
        """Returns whether a link is on. For unknown sites, it is not."""
        return self._handle.has_link(u, v)

    def __len__(self) -> int:
        return self._handle.totals()[0]

    def __contains__(self, site: object) -> bool:
        return self._handle.has_site(site)

    def __iter__(self) -> Iterator[Site]:
        return iter(self.sites())

    def __repr__(self) -> str:
        sites, links, cost, degraded = self._handle.totals()
        state = ", degraded" if degraded else ""
        return f"<Network: k={self._k}, {sites} sites, {links} links on, cost {cost:g}{state}>"

    def _save(self) -> dict[str, Any]:
        numbers, down, links, on_count, switch_cost = self._handle.state()
        # Removed sites leave gaps. The order is kept, as it says which end of a link comes first.
        closed_up = {old: new for new, old in enumerate(sorted(numbers.values()))}
        links = [(closed_up[u], closed_up[v], cost) for u, v, cost in links]
        return {
            "k": self._k,
            "flags": self._flags,
            "switch_cost": switch_cost,
            "discarded": list(self._discarded),
            "sites": [(site, closed_up[number]) for site, number in numbers.items()],
            "down": down,
            "on": links[:on_count],  # Rows (u, v, cost). A link of the caller's own costs -1.
            "off": links[on_count:],
        }

    def _restore(self, state: dict[str, Any]) -> None:
        """Sites go down while there is no offer to switch on. Only then is the rest put in."""
        self._k, self._flags, self._discarded = state["k"], state["flags"], state["discarded"]
        numbers = dict(state["sites"])
        sites = sorted(numbers, key=numbers.__getitem__)
        down = {numbers[site] for site in state["down"]}
        self._handle = _core.Handle(list(sites), numbers, b"", b"", b"", self._k, self._flags)

        # Own links wait for a site that they went down with. One site's links are a star, of which
        # none is spare, so the sites take turns. A link goes with the first of its ends to do so.
        stars: dict[int, list[int]] = {}
        for u, v, cost in state["off"]:
            if cost < 0:
                stars.setdefault(u if u in down else v, []).extend((u, v))
        for centre in sorted(stars):
            self._update(self._handle.add_links, pack(stars[centre]))
            self.site_down(sites[centre])

        changes: list[Change[Site]] = [("site_down", site) for site in state["down"]]
        offers = []
        for u, v, cost in state["on"] + state["off"]:
            if cost >= 0 and (u in down or v in down):
                changes.append(("link_up", sites[u], sites[v], cost))
            elif cost >= 0:
                offers.append((sites[u], sites[v], cost))
        if changes:
            self.apply(changes)
        self._update(self._handle.add_links, pack(end for row in state["on"] for end in row[:2]))
        for offer in offers:
            self.offer(*offer)
        self.set_switch_cost(state["switch_cost"])

    # Questions, about the links that are on. The answers are exact.

    def connectivity(self) -> int:
        """Returns the fewest paths that any pair of sites has, or k if that is less."""
        return self._handle.connectivity()

    def pair_connectivity(self, u: Site, v: Site) -> int:
        """Returns the number of paths from u to v that share no link, or k if that is less."""
        return self._handle.pair_connectivity(u, v)

    def disjoint_paths(self, u: Site, v: Site) -> list[list[Site]]:
        """Returns up to k paths from u to v that share no link. For the shortest, see `routes`."""
        return self._handle.disjoint_paths(u, v)

    def weakest_cut(self) -> Cut[Site] | None:
        """Returns the fewest links that split the network, or None with under two sites up."""
        cut = self._handle.weakest_cut()
        return None if cut is None else Cut(links=cut[1], side=set(cut[0]))

    def classes(self) -> list[set[Site]]:
        """Returns the k-edge-connected classes: the largest sets whose pairs all have k paths."""
        classes: dict[int, set[Site]] = {}
        for site, number in self._handle.classes():
            classes.setdefault(number, set()).add(site)
        return list(classes.values())

    def cut_tree(self) -> list[tuple[Site, Site, int]]:
        """Returns a Gomory-Hu tree capped at k, as rows (site, parent, paths).

        The `pair_connectivity` of any two sites is the least `paths` between them in the tree.
        """
        return self._handle.cut_tree()

    def preview_removal(self, u: Site, v: Site) -> list[tuple[Site, Site]] | None:
        """Returns what `remove_link` would switch on, or None if no allowed repair exists."""
        return self._handle.preview_removal(u, v)
