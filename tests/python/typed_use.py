"""A user's program, for mypy only. It also fails where an ignored error has gone away."""

from typing import assert_type

import kecm

network = kecm.Network([("a", "b")], k=2, offers={("a", "c"): 1.5})
assert_type(network.link_down("a", "b").on, list[tuple[str, str]])
assert_type(network.improve(seconds=0.01).finished, bool)
network.apply([("link_up", "a", "b", 2), ("site_down", "c")])
network.apply([("link_dn", "a", "b")])  # type: ignore[list-item]
network.site_down(7)  # type: ignore[arg-type]

spanner = kecm.Spanner({("a", "b"): 2.5}, stretch=3)
assert_type(spanner.link_down("a", "b", key=0), kecm.SwitchedLinks)
assert_type(spanner.sites(), list[str])
assert_type(spanner.cost, float)
spanner.site_down(7)  # type: ignore[arg-type]

assert_type(kecm.audit([(1, 2)], sources=[1]).sites, dict[int, float])
assert_type(kecm.outage([(1, 2, "cable")], failed_links=[(1, 2)]).sites, set[int])
assert_type(kecm.routes([(1, 2)], 1, 2)[0].sites, list[int])
assert_type(kecm.plan([(1, 2)], [(1, 2, 5.0)], critical=[1, 2]).cost, float)
assert_type(kecm.budget([(1, 2)], {(1, 2): 5.0}, 9, trusted=[1]).purchases[0].benefit, float)
assert_type(kecm.cut_tree([(1, 2)]).classes, list[set[int]])
near = kecm.offers_by_distance({"a": (0, 0), "b": (3, 4)}, radius=5)
assert_type(kecm.Spanner(near).sites(), list[str])
assert_type(kecm.plan([], near).cost, float)
