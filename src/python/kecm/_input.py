"""Reads the caller's graphs, offers and numbers, and packs them for the library.

NetworkX is never imported: its graphs are known by their methods.
"""

import math
import operator
import sys
from array import array
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import chain, count
from typing import Any, Protocol, TypeAlias, TypeGuard, TypeVar

from . import _core

Site = TypeVar("Site", bound=Hashable)
Site_co = TypeVar("Site_co", bound=Hashable, covariant=True)
Item = TypeVar("Item")


class NetworkXGraph(Protocol[Site_co]):
    @property
    def nodes(self) -> Any: ...
    @property
    def edges(self) -> Any: ...
    def is_directed(self) -> bool: ...
    def is_multigraph(self) -> bool: ...
    def __iter__(self) -> Iterator[Site_co]: ...


# A link is named (u, v), or (u, v, key) where a key tells parallel links apart.
Link: TypeAlias = tuple[Any, ...]
Attributes: TypeAlias = Mapping[Any, Any]
Row: TypeAlias = tuple[Site, Site] | tuple[Site, Site, Any] | tuple[Site, Site, Any, Any]
Graph: TypeAlias = NetworkXGraph[Site] | Iterable[Row[Site]]

MAX_COST = sys.float_info.max
NO_ATTRIBUTES: Attributes = {}
ANY_MAPPING = (dict, Mapping)  # The test for a dict is far quicker, so it comes first.
ENDS = operator.itemgetter(0, 1)


@dataclass
class Links:
    """Links in the caller's order."""

    sites: Mapping[Any, Attributes]  # Those of a NetworkX graph, which may have no link.
    names: list[Link]
    data: list[Any]  # For each link its attributes, or for an offer perhaps its bare cost.

    def attributes(self) -> list[Attributes]:
        return [data if isinstance(data, ANY_MAPPING) else NO_ATTRIBUTES for data in self.data]

    def values(self, attribute: str) -> list[Any]:
        """Returns each link's value of an attribute, or the bare number that stands for it."""
        if all_are(self.data, int, float):
            return self.data
        values = []
        for name, data in zip(self.names, self.data, strict=True):
            if not isinstance(data, ANY_MAPPING):
                values.append(data)
            elif attribute in data:
                values.append(data[attribute])
            else:
                raise KeyError(f"the link {name!r} has no attribute {attribute!r}")
        return values


def all_are(items: Iterable[object], *types: type) -> bool:
    """Spots the usual kinds of input at C's speed, so that a loop in Python can be skipped."""
    return set(map(type, items)) <= set(types)


def is_networkx(graph: object) -> TypeGuard[NetworkXGraph[Any]]:
    return hasattr(graph, "is_multigraph")


def several(items: Iterable[Item], what: str) -> Iterable[Item]:
    """Refuses one name where several are due, since its letters would be taken for names."""
    if isinstance(items, str | bytes) or not isinstance(items, Iterable):
        raise TypeError(f"{what} must be a collection, such as a list, not {items!r}")
    return items


def as_rows(links: Iterable[Any], longest: int) -> list[Link]:
    """Returns each link as a tuple of its two ends and what follows them."""
    rows = list(several(links, "links"))
    if not all_are(rows, tuple):
        rows = [tuple(several(row, "a link")) for row in rows]
    for size in set(map(len, rows)):
        if not 2 <= size <= longest:
            row = next(row for row in rows if len(row) == size)
            raise ValueError(f"{row!r} is not a link, such as (u, v) or (u, v, key)")
    return rows


def read_networkx(graph: NetworkXGraph[Any]) -> Links:
    if graph.is_directed():
        raise TypeError("links have no direction: make the graph undirected first")
    view = graph.edges(keys=True, data=True) if graph.is_multigraph() else graph.edges(data=True)
    rows = list(iter(view))  # Without iter(), the view would first count its links.
    return Links(graph.nodes, [row[:-1] for row in rows], [row[-1] for row in rows])


def read_graph(graph: Any) -> Links:
    """A row is (u, v) or (u, v, key), and may end in a dict of attributes."""
    if is_networkx(graph):
        return read_networkx(graph)
    if isinstance(graph, dict):  # Its keys would pass for links, and its values be lost.
        raise TypeError("a graph is a NetworkX graph or rows such as (u, v), not a dict")
    rows = as_rows(graph, longest=4)
    if max(map(len, rows), default=2) == 2:
        return Links({}, rows, [NO_ATTRIBUTES] * len(rows))
    links = Links({}, [], [])
    for row in rows:
        has_attributes = len(row) > 2 and isinstance(row[-1], ANY_MAPPING)
        if len(row) == 4 and not has_attributes:
            raise ValueError(f"{row!r} is not a link: its last item must be a dict of attributes")
        links.names.append(row[:-1] if has_attributes else row)
        links.data.append(row[-1] if has_attributes else NO_ATTRIBUTES)
    return links


def read_offers(offers: Any) -> Links:
    """A row is (u, v) at cost 1, or a link and then its cost or its attributes."""
    if is_networkx(offers):
        return read_networkx(offers)
    if isinstance(offers, Mapping):
        return Links({}, as_rows(offers, longest=3), list(offers.values()))
    rows = as_rows(offers, longest=4)
    names = [row[:-1] if len(row) > 2 else row for row in rows]
    return Links({}, names, [row[-1] if len(row) > 2 else 1 for row in rows])


def pack(numbers: Iterable[int]) -> bytes:
    return array("I", numbers).tobytes()


def number_sites(
    sites: Iterable[Any], built: Links, offered: Links
) -> tuple[dict[Any, int], bytes, bytes]:
    """Numbers the sites as they first appear. Also returns the ends of the links and the offers."""
    numbers: dict[Any, int] = defaultdict(count().__next__)

    def pack_ends(links: Links) -> bytes:
        return pack(map(numbers.__getitem__, chain.from_iterable(map(ENDS, links.names))))

    for site in chain(sites, built.sites, offered.sites):
        numbers[site]  # Looking it up gives it a number.
    built_ends, offered_ends = pack_ends(built), pack_ends(offered)
    return dict(numbers), built_ends, offered_ends


def checked_amount(value: Any, what: str, owner: object, largest: float) -> float:
    """Takes what the extension does: any number, and no text."""
    try:
        amount: float = array("d", [value])[0]
    except OverflowError:
        amount = math.inf
    except TypeError:
        raise TypeError(f"the {what} of {owner!r} must be a number, not {value!r}") from None
    if not 0 <= amount <= largest:
        rule = "finite and at least 0" if largest == MAX_COST else f"from 0 to {largest}"
        raise ValueError(f"the {what} of {owner!r} must be {rule}, not {value!r}")
    return amount


def checked_amounts(
    values: Sequence[Any], what: str, owners: Sequence[Any], largest: float = _core.MAX_AMOUNT
) -> "array[float]":
    """For weights, lengths, rates or costs. An error names the owner of the first bad one."""
    with suppress(TypeError, OverflowError):
        amounts = array("d", values)
        # The sum catches a NaN, which min and max may pass over.
        if not amounts or (min(amounts) >= 0 and sum(amounts) <= largest):
            return amounts
    rows = zip(values, owners, strict=True)
    return array("d", [checked_amount(value, what, owner, largest) for value, owner in rows])


def pack_costs(offered: Links, attribute: str) -> bytes:
    return checked_amounts(offered.values(attribute), "cost", offered.names, MAX_COST).tobytes()


def checked_k(k: int, largest: int = _core.MAX_K) -> int:
    if not hasattr(k, "__index__"):
        raise TypeError(f"k must be an integer, not {k!r}")
    if not 1 <= k <= largest:
        raise ValueError(f"k must be from 1 to {largest}, not {k}")
    return operator.index(k)
