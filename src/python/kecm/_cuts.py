"""How many paths every two sites have, in a network at rest."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Generic

from . import _core
from ._input import Graph, Site, checked_k
from ._network import Cut
from ._result import Result
from ._subject import Packed, Subject

NO_LIMIT = NO_PARENT = 2**32 - 1


@dataclass(slots=True, repr=False)
class CutTree(Result, Generic[Site]):
    """All cuts of fewer than k links. Paths share no link, and are counted up to k.

    Attributes:
        connectivity: The fewest paths that any two sites have; 0 if there are no two.
        weakest_cut: A cut of that many links. None if there is none of fewer than k links, nor a
            site with just k.
        classes: The largest sets of sites whose pairs all have k paths.
        tree: A Gomory-Hu tree, as rows (site, parent, paths). Any two sites have the least `paths`
            between them in the tree. With no k, that is infinite between two sources.
    """

    connectivity: int
    weakest_cut: Cut[Site] | None
    classes: list[set[Site]]
    tree: list[tuple[Site, Site, float]]

    def paths_from(self, site: Site) -> dict[Site, float]:
        """Returns the number of paths from a site to each of the others."""
        if not any(site in members for members in self.classes):
            raise KeyError(f"there is no site {site!r}")
        branches: dict[Site, list[tuple[Site, float]]] = {site: []}
        for child, parent, paths in self.tree:
            branches.setdefault(child, []).append((parent, paths))
            branches.setdefault(parent, []).append((child, paths))
        reached, waiting = {site: math.inf}, [site]
        while waiting:
            near = waiting.pop()
            for far, paths in branches[near]:
                if far not in reached:
                    reached[far] = min(reached[near], paths)
                    waiting.append(far)
        del reached[site]
        return reached


def cut_tree(
    graph: Graph[Site], k: int | None = None, *, sources: Iterable[Site] = ()
) -> CutTree[Site]:
    """Finds exactly how many paths every two sites have. Parallel links count.

    Args:
        graph: As for `audit`.
        k: The most paths to count; a low one is quicker. By default all are counted.
        sources: Sites that count as one.
    """
    limit = NO_LIMIT if k is None else checked_k(k, _core.MAX_EDGES)
    subject = Subject(graph)
    return cut_tree_of(subject, subject.packed(sources=sources), limit)


def cut_tree_of(subject: Subject, packed: Packed, limit: int) -> CutTree[Any]:
    sites = subject.sites
    parents, counts, class_of, connectivity, on_side = _core.cut_tree(packed, limit)
    cut = None
    if on_side:
        side = {site for site, inside in zip(sites, on_side, strict=True) if inside}
        cut = Cut([link for link in subject.links if (link[0] in side) != (link[1] in side)], side)
    tree = [
        (site, sites[parent], math.inf if paths == NO_LIMIT else paths)
        for site, parent, paths in zip(sites, parents, counts, strict=True)
        if parent != NO_PARENT
    ]
    return CutTree(connectivity, cut, subject.sites_by_part(class_of), tree)
