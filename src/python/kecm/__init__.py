"""Keep a changing network k-edge-connected, and find who a failure cuts off.

A site is any hashable value. A graph is an undirected NetworkX graph, or an iterable of pairs.

`Network` keeps the cheapest links that stay connected, and `Spanner` links with short paths too.
The functions study a network at rest. NetworkX users can also pass `backend="kecm"` to its
functions for edge connectivity, and to `spanner`.
"""

from . import _core
from ._cuts import CutTree, cut_tree
from ._distance import offers_by_distance
from ._network import Cut, Improved, Network, Switched
from ._planning import Budget, Plan, Purchase, budget, plan
from ._spanner import Spanner, SpannerLink, SwitchedLinks
from ._study import Audit, LinkGroup, Outage, Route, Routes, audit, outage, routes

__version__: str = _core.VERSION

__all__ = [
    "Audit",
    "Budget",
    "Cut",
    "CutTree",
    "Improved",
    "LinkGroup",
    "Network",
    "Outage",
    "Plan",
    "Purchase",
    "Route",
    "Routes",
    "Spanner",
    "SpannerLink",
    "Switched",
    "SwitchedLinks",
    "audit",
    "budget",
    "cut_tree",
    "offers_by_distance",
    "outage",
    "plan",
    "routes",
]
