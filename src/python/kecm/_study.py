"""Questions about a network at rest."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, Generic

from . import _core
from ._input import Graph, Link, Site, checked_k, pack
from ._result import Result
from ._subject import Amounts, Packed, Risks, RiskSites, Subject


@dataclass(slots=True, repr=False)
class LinkGroup(Result):
    """Links of which any two cut off a site, while none does so alone.

    Attributes:
        links: The links, in their order round a ring, or along a line between two sources.
        worst: Two of them that cut off the most.
        cut_off: The weight that those two cut off.
    """

    links: list[Link]
    worst: tuple[Link, Link]
    cut_off: float


@dataclass(slots=True, repr=False)
class Audit(Result, Generic[Site]):
    """The weak spots of a network, the worst first: by rate times weight, and then by weight.

    Attributes:
        links: For each link whose loss cuts something off, the weight that it does.
        sites: The same for sites. A failed site's own weight does not count.
        risks: The same for risks.
        groups: The pairs of links that cut something off.
        islands: The connected parts of the network.
        unsupplied: The sites that reach no source even now. Empty if there are no sources.
        link_loss: The expected loss from links: the sum of each one's rate times what it cuts off.
        site_loss: The same for sites.
        risk_loss: The same for risks.
    """

    links: dict[Link, float]
    sites: dict[Site, float]
    risks: dict[Any, float]
    groups: list[LinkGroup]
    islands: list[set[Site]]
    unsupplied: set[Site]
    link_loss: float = 0
    site_loss: float = 0
    risk_loss: float = 0


@dataclass(slots=True, repr=False)
class Outage(Result, Generic[Site]):
    """Who is cut off. A failed site is in neither set.

    Attributes:
        sites: The sites that are cut off, whatever their weight.
        cut_off: Their weight.
        unsupplied: The sites that reached no source before the failures either.
    """

    sites: set[Site]
    cut_off: float
    unsupplied: set[Site]


@dataclass(slots=True, repr=False)
class Route(Result, Generic[Site]):
    """The `sites` of a route in order, the `links` between them, and its `length`."""

    sites: list[Site]
    links: list[Link]
    length: float


@dataclass(slots=True, repr=False)
class Routes(Result, Generic[Site]):
    """Routes that share no link. `len`, `for` and an index see the routes.

    Attributes:
        routes: The shortest first.
        length: Their total length.
        shared_sites: The sites, ends apart, that are on two routes or more.
        shared_risks: The risks that would break two routes or more.
        cut_links: With fewer than k routes, the links of a smallest cut, which shows why.
        cut_sites: The sites of that cut, if the routes were to share no site.
        meets_goal: False with fewer than k routes, or if no risk-disjoint ones were found.
        proved: False if the search for risk-disjoint routes ran out of work. There may then be
            shorter ones, or some after all.
    """

    routes: list[Route[Site]]
    length: float
    shared_sites: list[Site]
    shared_risks: list[Any]
    cut_links: list[Link]
    cut_sites: list[Site]
    meets_goal: bool = True
    proved: bool = True

    def __len__(self) -> int:
        return len(self.routes)

    def __iter__(self) -> Iterator[Route[Site]]:
        return iter(self.routes)

    def __getitem__(self, index: int) -> Route[Site]:
        return self.routes[index]


def audit(
    graph: Graph[Site],
    *,
    sources: Iterable[Site] = (),
    weight: Amounts | None = None,
    risks: Risks | None = None,
    risk_sites: RiskSites | None = None,
    link_rate: Amounts | None = None,
    site_rate: Amounts | None = None,
    risk_rate: Mapping[Any, float] | None = None,
    trusted: Iterable[Site] = (),
) -> Audit[Site]:
    """Finds exactly what the loss of each link, site, risk and pair of links cuts off.

    A site is cut off if it loses its last path to a source. With no sources, it is cut off if it is
    outside the heaviest piece of its island.

    Args:
        graph: An undirected NetworkX graph or multigraph, or rows (u, v) or (u, v, key). A row may
            end in a dict of attributes. A repeated row is a parallel link.
        sources: The sites that supply the others. Any one of them will do.
        weight: What each site stands for, such as its customers: a dict, or the name of an
            attribute. Sites that have none weigh 0. By default every site weighs 1.
        risks: Links that fail together: a dict from each risk's name to its links, or the name of
            the attribute that holds a link's risk, or a list of them.
        risk_sites: Likewise the sites that fail with each risk, as in a flood.
        link_rate: How often each link fails: a dict, or the name of an attribute, such as a pipe's
            length. Links that have none have the rate 1.
        site_rate: The same for sites.
        risk_rate: The same for risks, as a dict.
        trusted: Sites that never fail by themselves, such as a lone source. Their rate is 0.
    """
    subject = Subject(graph, risks, risk_sites)
    packed = subject.packed(
        sources=sources,
        weight=weight,
        link_rate=link_rate,
        site_rate=site_rate,
        risk_rate=risk_rate,
        trusted=trusted,
    )
    return audit_of(subject, packed)


def audit_of(subject: Subject, packed: Packed) -> Audit[Any]:
    links, sites = subject.links, subject.sites
    weak_links, weak_sites, weak_risks, groups, island_of, supplied_count, losses = _core.audit(
        packed
    )
    islands = subject.sites_by_part(island_of)
    return Audit(
        links={links[i]: cut_off for i, cut_off in weak_links},
        sites={sites[i]: cut_off for i, cut_off in weak_sites},
        risks={subject.risks[i]: cut_off for i, cut_off in weak_risks},
        groups=[
            LinkGroup([links[i] for i in members], (links[first], links[second]), cut_off)
            for members, first, second, cut_off in groups
        ],
        islands=islands,
        unsupplied={site for island in islands[supplied_count:] for site in island},
        link_loss=losses[0],
        site_loss=losses[1],
        risk_loss=losses[2],
    )


def outage(
    graph: Graph[Site],
    *,
    failed_links: Iterable[Link] = (),
    failed_sites: Iterable[Site] = (),
    failed_risks: Iterable[Any] = (),
    sources: Iterable[Site] = (),
    weight: Amounts | None = None,
    risks: Risks | None = None,
    risk_sites: RiskSites | None = None,
) -> Outage[Site]:
    """Finds exactly who is cut off if some links, sites and risks fail together.

    A failed link (u, v) stands for all links between u and v, and (u, v, key) for one of them. The
    other arguments are those of `audit`.
    """
    subject = Subject(graph, risks, risk_sites)
    failed = {
        _core.FAIL_LINK: subject.find_links(failed_links),
        _core.FAIL_SITE: subject.find_sites(failed_sites, "failed_sites"),
        _core.FAIL_RISK: subject.find_risks(failed_risks, "failed_risks"),
    }
    failures = pack(x for kind, indexes in failed.items() for i in indexes for x in (kind, i))
    fates, cut_off = _core.outage(subject.packed(sources=sources, weight=weight), failures)

    def sites_that_are(wanted: int) -> set[Site]:
        return {site for site, fate in zip(subject.sites, fates, strict=True) if fate == wanted}

    return Outage(
        sites_that_are(_core.FATE_CUT_OFF), cut_off, sites_that_are(_core.FATE_UNSUPPLIED)
    )


def routes(
    graph: Graph[Site],
    start: Site,
    end: Site,
    k: int | None = 2,
    *,
    length: Amounts | None = None,
    site_disjoint: bool = False,
    risk_disjoint: bool = False,
    risks: Risks | None = None,
    risk_sites: RiskSites | None = None,
) -> Routes[Site]:
    """Finds k routes that share no link, or as many as there are, of the least total length.

    Args:
        graph: As for `audit`.
        start: Where the routes start.
        end: Where they end.
        k: The number of routes. None asks for all, and so always gives a smallest cut too.
        length: Each link's length: a dict, or the name of an attribute. By default it is 1.
            If a dict names a link twice, the later length stands.
        site_disjoint: Whether the routes must share no site but their ends.
        risk_disjoint: Whether they must share no risk, but those that alone part the ends or hold
            one. If no such routes are found, the answer is the one without this.
        risks: As for `audit`. Those that the routes share are named.
        risk_sites: As for `audit`.
    """
    more_than_any = _core.MAX_EDGES + 1
    wanted = more_than_any if k is None else checked_k(k, more_than_any)
    subject = Subject(graph, risks, risk_sites)
    links, sites = subject.links, subject.sites
    first, last = subject.find_site(start), subject.find_site(end)
    if first == last:
        raise ValueError(f"both ends are the site {start!r}")
    flags = _core.SITE_DISJOINT if site_disjoint else 0
    flags |= _core.RISK_DISJOINT if risk_disjoint else 0
    if risk_disjoint and k is None:
        raise ValueError("risk-disjoint routes need a k")
    found, total, shared, cut, meets_goal, proved = _core.routes(
        subject.packed(length=length), first, last, wanted, flags
    )
    return Routes(
        routes=[
            Route([sites[i] for i in its_sites], [links[i] for i in its_links], its_length)
            for its_sites, its_links, its_length in found
        ],
        length=total,
        shared_sites=[sites[i] for kind, i in shared if kind == _core.FAIL_SITE],
        shared_risks=[subject.risks[i] for kind, i in shared if kind == _core.FAIL_RISK],
        cut_links=[links[i] for kind, i in cut if kind == _core.FAIL_LINK],
        cut_sites=[sites[i] for kind, i in cut if kind == _core.FAIL_SITE],
        meets_goal=meets_goal or k is None,
        proved=proved,
    )
