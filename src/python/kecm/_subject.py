"""The network that a study is about: its sites, links and risks, by name and by number."""

from array import array
from collections.abc import Iterable, Mapping
from functools import cached_property
from itertools import chain
from typing import TYPE_CHECKING, Any

from ._input import (
    Link,
    as_rows,
    checked_amounts,
    number_sites,
    pack,
    pack_costs,
    read_graph,
    read_offers,
    several,
)

if TYPE_CHECKING:
    from ._core import _Network

Amounts = str | Mapping[Any, float]
Risks = str | Mapping[Any, Iterable[Link]]


def as_mapping(values: Any, what: str) -> Mapping[Any, Any]:
    """Takes anything with items(), such as a pandas Series, whose index may repeat itself."""
    if not hasattr(values, "items"):
        raise TypeError(f"{what} must be the name of an attribute or a dict, not {values!r}")
    mapping = {}
    for key, value in values.items():
        if key in mapping:
            raise ValueError(f"{what} lists {key!r} twice")
        mapping[key] = value
    return mapping


def is_missing(value: object) -> bool:
    """Tables leave None, NaN or no text in an empty cell."""
    return value is None or (isinstance(value, float | str) and (value != value or value == ""))


class Subject:
    def __init__(
        self, graph: Any, risks: Risks | None = None, offers: Any = (), sites: Iterable[Any] = ()
    ) -> None:
        self.built, self.offered = read_graph(graph), read_offers(offers)
        self.numbers, self._built_ends, self._offered_ends = number_sites(
            sites, self.built, self.offered
        )
        self.sites = list(self.numbers)
        self.links = self.built.names + self.offered.names
        self._risk_links = {} if risks is None else self._read_risks(risks)
        self.risks = list(self._risk_links)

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

    def find_risks(self, risks: Iterable[Any]) -> list[int]:
        numbers = {risk: number for number, risk in enumerate(self.risks)}
        try:
            return [numbers[risk] for risk in several(risks, "failed_risks")]
        except KeyError as error:
            raise KeyError(f"there is no risk {error.args[0]!r}") from None

    def packed(
        self,
        *,
        sources: Iterable[Any] = (),
        weight: Amounts | None = None,
        length: Amounts | None = None,
        cost: str = "cost",
    ) -> "_Network":
        return (
            len(self.sites),
            b""
            if weight is None
            else checked_amounts(self._weights(weight), "weight", self.sites).tobytes(),
            self._built_ends,
            b"" if length is None else self.link_amounts(length, "length").tobytes(),
            self._offered_ends,
            pack_costs(self.offered, cost),
            pack(self.find_sites(sources, "sources")),
            pack(map(len, self._risk_links.values())),
            pack(chain.from_iterable(self._risk_links.values())),
        )

    @cached_property
    def _links_between(self) -> dict[frozenset[Any], list[int]]:
        between: dict[frozenset[Any], list[int]] = {}
        for index, link in enumerate(self.links):
            between.setdefault(frozenset(link[:2]), []).append(index)
        return between

    def _read_risks(self, risks: Risks) -> dict[Any, list[int]]:
        if not isinstance(risks, str):
            listed = as_mapping(risks, "risks")
            return {risk: self.find_links(links) for risk, links in listed.items()}
        attributes = self.built.attributes() + self.offered.attributes()
        if not any(risks in data for data in attributes):
            raise KeyError(f"no link has the attribute {risks!r}")
        links_of: dict[Any, list[int]] = {}
        for index, data in enumerate(attributes):
            value = data.get(risks)
            for risk in value if isinstance(value, list | tuple | set | frozenset) else [value]:
                if not is_missing(risk):
                    links_of.setdefault(risk, []).append(index)
        return links_of

    def _weights(self, weight: Amounts) -> list[Any]:
        if isinstance(weight, str):
            rows = chain(self.offered.sites.items(), self.built.sites.items())
            given: Mapping[Any, Any] = {site: data[weight] for site, data in rows if weight in data}
            if not given:
                raise KeyError(f"no site has the attribute {weight!r}")
        else:
            given = as_mapping(weight, "weight")
        weights = [0] * len(self.sites)
        for site, value in given.items():
            weights[self.find_site(site)] = value
        return weights

    def link_amounts(self, amounts: Amounts, what: str) -> "array[float]":
        """Returns a number for each built link. If a dict names one twice, the later stands."""
        names = self.built.names
        if isinstance(amounts, str):
            return checked_amounts(self.built.values(amounts), what, names)
        given = as_mapping(amounts, what)
        values = {i: value for link, value in given.items() for i in self.find_links([link])}
        for index, link in enumerate(names):
            if index not in values:
                raise KeyError(f"the link {link!r} has no {what}")
        return checked_amounts([values[index] for index in range(len(names))], what, names)
