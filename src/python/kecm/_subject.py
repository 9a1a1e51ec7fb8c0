"""The network that a study is about: its sites, links and risks, by name and by number."""

from array import array
from collections.abc import Iterable, Mapping
from functools import cached_property
from itertools import chain
from typing import Any, NamedTuple

from . import _core
from ._input import (
    Link,
    Links,
    as_rows,
    checked_amounts,
    number_sites,
    pack,
    pack_costs,
    read_graph,
    read_offers,
    several,
)

Amounts = str | Mapping[Any, float]
Risks = str | Mapping[Any, Iterable[Link]]
RiskSites = str | Mapping[Any, Iterable[Any]]


class Packed(NamedTuple):
    """The arrays of a kecm_study_input. One that is empty takes the library's default."""

    site_count: int
    weights: bytes
    links: bytes
    lengths: bytes
    offers: bytes
    costs: bytes
    sources: bytes
    risk_link_counts: bytes
    risk_links: bytes
    risk_site_counts: bytes
    risk_sites: bytes
    link_rates: bytes
    site_rates: bytes
    risk_rates: bytes


def as_mapping(
    values: Any, what: str, forms: str = "the name of an attribute or a dict"
) -> Mapping[Any, Any]:
    """Takes anything with items(), such as a pandas Series, whose index may repeat itself."""
    if not hasattr(values, "items"):
        raise TypeError(f"{what} must be {forms}, not {values!r}")
    mapping = {}
    for key, value in values.items():
        if key in mapping:
            raise ValueError(f"{what} lists {key!r} twice")
        mapping[key] = value
    return mapping


def is_missing(value: object) -> bool:
    """Tables leave None, NaN or no text in an empty cell."""
    return value is None or (isinstance(value, float | str) and (value != value or value == ""))


def values_of(attribute: str, owners: Iterable[tuple[int, Any]], kind: str) -> dict[int, Any]:
    """Returns the value of each owner that has one. If none does, the name is likely misspelt."""
    values = {index: data[attribute] for index, data in owners if attribute in data}
    if not values:
        raise KeyError(f"no {kind} has the attribute {attribute!r}")
    return values


def members_by_risk(values: dict[int, Any]) -> dict[Any, list[int]]:
    """Each value is a risk, or a list of them."""
    members: dict[Any, list[int]] = {}
    for index, value in values.items():
        for risk in value if isinstance(value, list | tuple | set | frozenset) else [value]:
            if not is_missing(risk):
                members.setdefault(risk, []).append(index)
    return members


def pack_rates(given: dict[int, Any], owners: list[Any]) -> bytes:
    """What has no rate has the rate 1."""
    rates = [given.get(index, 1) for index in range(len(owners))] if given else []
    return checked_amounts(rates, "rate", owners, _core.MAX_RATE).tobytes()


class Subject:
    def __init__(
        self,
        graph: Any,
        risks: Risks | None = None,
        risk_sites: RiskSites | None = None,
        offers: Any = (),
        sites: Iterable[Any] = (),
    ) -> None:
        self.built, self.offered = read_graph(graph), read_offers(offers)
        self.numbers, self._built_ends, self._offered_ends = number_sites(
            sites, self.built, self.offered
        )
        self.sites = list(self.numbers)
        self.links = self.built.names + self.offered.names
        self._risk_links = {} if risks is None else self._read_risk_links(risks)
        self._risk_sites = {} if risk_sites is None else self._read_risk_sites(risk_sites)
        self.risks = list(self._risk_links | self._risk_sites)

    @property
    def built_ends(self) -> "array[int]":
        return array("I", self._built_ends)

    def find_site(self, site: Any) -> int:
        if site not in self.numbers:
            raise KeyError(f"there is no site {site!r}")
        return self.numbers[site]

    def find_sites(self, sites: Iterable[Any], what: str) -> list[int]:
        return [self.find_site(site) for site in several(sites, what)]

    def find_links(self, links: Iterable[Link]) -> list[int]:
        """Either end may come first. A name with no key stands for all links between its ends."""
        found = []
        for link in as_rows(links, longest=3):
            between = self._links_between.get(frozenset(link[:2]), [])
            named = [i for i in between if len(link) == 2 or self.links[i][2:] == link[2:]]
            if not named:
                raise KeyError(f"there is no link {link!r}")
            found += named
        return found

    def find_risks(self, risks: Iterable[Any], what: str) -> list[int]:
        numbers = {risk: number for number, risk in enumerate(self.risks)}
        try:
            return [numbers[risk] for risk in several(risks, what)]
        except KeyError as error:
            raise KeyError(f"there is no risk {error.args[0]!r}") from None

    def sites_by_part(self, part_of: list[int]) -> list[set[Any]]:
        parts: list[set[Any]] = [set() for _ in range(max(part_of, default=-1) + 1)]
        for site, part in zip(self.sites, part_of, strict=True):
            parts[part].add(site)
        return parts

    def packed(
        self,
        *,
        sources: Iterable[Any] = (),
        weight: Amounts | None = None,
        length: Amounts | None = None,
        cost: str = "cost",
        link_rate: Amounts | None = None,
        site_rate: Amounts | None = None,
        risk_rate: Mapping[Any, float] | None = None,
        trusted: Iterable[Any] = (),
    ) -> Packed:
        weights = []
        if weight is not None:
            given = self._by_site(weight, "weight")
            weights = [given.get(number, 0) for number in range(len(self.sites))]
        link_rates = {} if link_rate is None else self._by_link(link_rate, "link_rate")
        site_rates = {} if site_rate is None else self._by_site(site_rate, "site_rate")
        site_rates |= dict.fromkeys(self.find_sites(trusted, "trusted"), 0)
        rated = {} if risk_rate is None else as_mapping(risk_rate, "risk_rate", "a dict")
        risk_rates = dict(zip(self.find_risks(rated, "risk_rate"), rated.values(), strict=True))
        risk_links = [self._risk_links.get(risk, []) for risk in self.risks]
        risk_sites = [self._risk_sites.get(risk, []) for risk in self.risks]
        return Packed(
            site_count=len(self.sites),
            weights=checked_amounts(weights, "weight", self.sites).tobytes(),
            links=self._built_ends,
            lengths=b"" if length is None else self.link_amounts(length, "length").tobytes(),
            offers=self._offered_ends,
            costs=pack_costs(self.offered, cost),
            sources=pack(self.find_sites(sources, "sources")),
            risk_link_counts=pack(map(len, risk_links)),
            risk_links=pack(chain.from_iterable(risk_links)),
            risk_site_counts=pack(map(len, risk_sites)),
            risk_sites=pack(chain.from_iterable(risk_sites)),
            link_rates=pack_rates(link_rates, self.built.names),
            site_rates=pack_rates(site_rates, self.sites),
            risk_rates=pack_rates(risk_rates, self.risks),
        )

    def build(self, offers: list[int]) -> None:
        """Makes these offers built links, and forgets the others."""
        built_count = len(self.built.names)
        kept = [*range(built_count), *(built_count + offer for offer in offers)]
        renumbered = {old: new for new, old in enumerate(kept)}
        self._risk_links = {
            risk: [renumbered[link] for link in links if link in renumbered]
            for risk, links in self._risk_links.items()
        }
        data = self.built.data + self.offered.data
        self.links = [self.links[link] for link in kept]
        self.built = Links(self.built.sites, self.links, [data[link] for link in kept])
        self.offered = Links(self.offered.sites, [], [])
        _, self._built_ends, self._offered_ends = number_sites(self.sites, self.built, self.offered)
        vars(self).pop("_links_between", None)

    @cached_property
    def _links_between(self) -> dict[frozenset[Any], list[int]]:
        between: dict[frozenset[Any], list[int]] = {}
        for index, link in enumerate(self.links):
            between.setdefault(frozenset(link[:2]), []).append(index)
        return between

    def _site_attribute(self, attribute: str) -> dict[int, Any]:
        rows = chain(self.offered.sites.items(), self.built.sites.items())
        return values_of(attribute, ((self.numbers[site], data) for site, data in rows), "site")

    def _read_risk_links(self, risks: Risks) -> dict[Any, list[int]]:
        if isinstance(risks, str):
            attributes = self.built.attributes() + self.offered.attributes()
            return members_by_risk(values_of(risks, enumerate(attributes), "link"))
        return {risk: self.find_links(links) for risk, links in as_mapping(risks, "risks").items()}

    def _read_risk_sites(self, risks: RiskSites) -> dict[Any, list[int]]:
        if isinstance(risks, str):
            return members_by_risk(self._site_attribute(risks))
        listed = as_mapping(risks, "risk_sites").items()
        return {risk: self.find_sites(sites, "a risk's sites") for risk, sites in listed}

    def _by_site(self, amounts: Amounts, what: str) -> dict[int, Any]:
        if isinstance(amounts, str):
            return self._site_attribute(amounts)
        return {self.find_site(site): value for site, value in as_mapping(amounts, what).items()}

    def _by_link(self, amounts: Amounts, what: str) -> dict[int, Any]:
        """If a dict names a link twice, the later value stands."""
        if isinstance(amounts, str):
            return values_of(amounts, enumerate(self.built.attributes()), "link")
        given = as_mapping(amounts, what).items()
        return {index: value for link, value in given for index in self.find_links([link])}

    def link_amounts(self, amounts: Amounts, what: str) -> "array[float]":
        """Returns a number for each built link. None may be missing."""
        names = self.built.names
        if isinstance(amounts, str):
            return checked_amounts(self.built.values(amounts), what, names)
        values = self._by_link(amounts, what)
        for index, link in enumerate(names):
            if index not in values:
                raise KeyError(f"the link {link!r} has no {what}")
        return checked_amounts([values[index] for index in range(len(names))], what, names)
