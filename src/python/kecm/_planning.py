"""What to build: a plan that meets a goal, or the best that a budget buys."""

import math
from array import array
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from . import _core
from ._cuts import cut_tree_of
from ._input import MAX_COST, Graph, Link, Site, checked_k, several
from ._result import Result
from ._study import Audit, audit_of
from ._subject import Amounts, Packed, Risks, RiskSites, Subject


@dataclass(slots=True, repr=False)
class Plan(Result):
    """The offers to buy.

    Attributes:
        links: Those offers, named and ordered as they were given.
        cost: Their total cost.
        lower_bound: No plan that does as much costs less.
        meets_goal: False if all offers together fall short. The plan then has what helps.
        short_of_paths: If so, the critical sites that are left with fewer than k paths, and how
            many each has. They lead to the sources, or with none to the heaviest class of sites.
        exposed: If so, the audit of the network with the plan built. Otherwise None.
    """

    links: list[Link]
    cost: float
    lower_bound: float
    meets_goal: bool
    short_of_paths: dict[Any, int] = field(default_factory=dict)
    exposed: Audit[Any] | None = None


@dataclass(slots=True, repr=False)
class Purchase(Result):
    """A `link` to build at a `cost`. In its turn it lowers the loss by `benefit`, to `loss`."""

    link: Link
    cost: float
    benefit: float
    loss: float


@dataclass(slots=True, repr=False)
class Budget(Result):
    """What to build first.

    Attributes:
        purchases: In the order to build them: each has the best benefit for its cost of the rest.
        cost: Their total cost.
        loss_before: The expected loss with none of them.
        loss: That with all of them.
    """

    purchases: list[Purchase]
    cost: float
    loss_before: float
    loss: float


def plan(
    graph: Graph[Site],
    offers: Graph[Site],
    k: int = 2,
    *,
    cost: str = "cost",
    sources: Iterable[Site] = (),
    critical: Iterable[Site] | None = None,
    weight: Amounts | None = None,
    risks: Risks | None = None,
    risk_sites: RiskSites | None = None,
    survive_sites: bool = False,
    trusted: Iterable[Site] = (),
) -> Plan:
    """Chooses cheap offers that give the critical sites k paths, and one after any risk's loss.

    The paths lead to the sources, or with none to each other. No bought link can be left out. That
    much is exact, and the bound is always true; the cost is heuristic, unless the plan is small.

    Args:
        graph: The links that are built, as for `audit`.
        offers: The links that can be bought, as {link: cost}, as rows (u, v, cost) or
            (u, v, key, cost), or as a NetworkX graph. Attributes may stand in a cost's place, and
            a bare pair costs 1. An offer may run beside a built link.
        k: The number of paths without a common link.
        cost: The attribute that holds an offer's cost, where offers have attributes.
        sources: As for `audit`.
        critical: The sites that need the paths. By default, those that weigh more than 0.
        weight: As for `audit`, in place of `critical`.
        risks: As for `audit`. A risk may hold offers too.
        risk_sites: As for `audit`. A site needs no path after a risk that holds it.
        survive_sites: Whether a path must also be left after the loss of any one site.
        trusted: Sites whose loss need not be survived, such as a lone source.
    """
    k = checked_k(k)
    if critical is not None:
        if weight is not None:
            raise TypeError("give either critical or weight, not both")
        weight = dict.fromkeys(several(critical, "critical"), 1)
    subject = Subject(graph, risks, risk_sites, offers)
    packed = subject.packed(sources=sources, weight=weight, cost=cost, trusted=trusted)
    bought, total, lower_bound, meets_goal = _core.plan(packed, k, survive_sites)
    result = Plan([subject.offered.names[i] for i in bought], total, lower_bound, meets_goal)
    if not meets_goal:
        subject.build(bought)
        after = subject.packed()._replace(
            sources=packed.sources, weights=packed.weights, site_rates=packed.site_rates
        )
        result.short_of_paths = find_short_sites(subject, after, k)
        result.exposed = audit_of(subject, after)
    return result


def find_short_sites(subject: Subject, packed: Packed, k: int) -> dict[Any, int]:
    weights = array("d", packed.weights) or [1.0] * packed.site_count
    weight_of = dict(zip(subject.sites, weights, strict=True))
    cuts = cut_tree_of(subject, packed, k)
    if packed.sources:
        core = subject.sites[array("I", packed.sources)[0]]
    else:
        heaviest = max(cuts.classes, key=lambda sites: math.fsum(map(weight_of.__getitem__, sites)))
        core = next(iter(heaviest))  # Any other site has the same paths to each of them.
    paths = cuts.paths_from(core)
    return {
        site: int(paths[site])
        for site, weight in weight_of.items()
        if weight > 0 and paths.get(site, k) < k
    }


def budget(
    graph: Graph[Site],
    offers: Graph[Site],
    money: float | None,
    *,
    cost: str = "cost",
    sources: Iterable[Site] = (),
    weight: Amounts | None = None,
    risks: Risks | None = None,
    risk_sites: RiskSites | None = None,
    link_rate: Amounts | None = None,
    site_rate: Amounts | None = None,
    risk_rate: Mapping[Any, float] | None = None,
    survive_sites: bool = False,
    trusted: Iterable[Site] = (),
) -> Budget:
    """Chooses offers that cost at most `money` and lower the expected loss the most.

    The loss is that from the built links and the risks, and with `survive_sites` from the sites
    too. Sites that have no supply today do not count. The losses and benefits are exact; the choice
    is heuristic. With None for `money`, it puts the whole `plan` for k=2 in the order to build it.
    The other arguments are those of `plan` and `audit`.
    """
    if money is not None and not hasattr(money, "__float__"):
        raise TypeError(f"money must be a number or None, not {money!r}")
    if money is not None and (money != money or money < 0):
        raise ValueError(f"money must be at least 0, not {money!r}")
    subject = Subject(graph, risks, risk_sites, offers)
    packed = subject.packed(
        sources=sources,
        weight=weight,
        cost=cost,
        link_rate=link_rate,
        site_rate=site_rate,
        risk_rate=risk_rate,
        trusted=trusted,
    )
    limit = -1 if money is None else min(money, MAX_COST)
    bought, total, loss_before, loss_after = _core.budget(packed, limit, survive_sites)
    names, costs = subject.offered.names, array("d", packed.costs)
    purchases = [Purchase(names[i], costs[i], benefit, loss) for i, benefit, loss in bought]
    return Budget(purchases, total, loss_before, loss_after)
