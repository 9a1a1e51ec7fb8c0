"""Leaks, threads and Ctrl-C."""

import contextlib
import copy
import ctypes
import gc
import itertools
import random
import signal
import sys
import threading
import weakref

import kecm
import networkx as nx
import pytest


def bytes_from_malloc():
    class Usage(ctypes.Structure):
        _fields_ = [("counts", ctypes.c_size_t * 10)]

    libc = ctypes.CDLL(None)
    if not hasattr(libc, "mallinfo2"):
        pytest.skip("needs glibc, to count the library's memory")
    libc.mallinfo2.restype = Usage
    counts = libc.mallinfo2().counts
    return counts[4] + counts[7]  # In mappings of their own, and in the heap.


def test_a_million_calls_leak_nothing():
    a, b, c, d, stranger = sites = [object() for _ in range(5)]
    ring = [(a, b), (b, c), (c, d), (d, a)]
    price = 1000.5
    network = kecm.Network(offers=[(u, v, price) for u, v in [*ring, (a, c), (b, d)]])
    network.repair()
    spanner = kecm.Spanner(ring)
    good = [
        (network.link_down, a, b),
        (network.link_up, a, b, price),
        (network.site_down, c),
        (network.down_sites,),
        (network.apply, [("site_up", c)]),
        (network.add_site, stranger),
        (network.offer, a, stranger, price),
        (network.withdraw, a, stranger),
        (network.add_link, a, stranger),
        (network.preview_removal, a, stranger),
        (network.remove_link, a, stranger),
        (network.remove_site, stranger),
        (network.has_link, a, stranger),
        (network.neighbors, a),
        (network.pair_connectivity, a, c),
        (network.disjoint_paths, a, c),
        *[(call,) for call in (network.sites, network.links, network.offers, network.__len__)],
    ]
    bad = [
        (network.link_down, a, stranger),
        (network.link_up, a, b, -price),
        (network.link_up, a, a, price),
        (network.add_site, a),
        (network.apply, [("link_down", a, b), ("site_up", stranger)]),
    ]
    slow = [
        *[(call,) for call in (network.repair, network.improve, network.prune, network.classes)],
        *[(call,) for call in (network.connectivity, network.weakest_cut, network.cut_tree)],
        (network.remove_sites, [a, stranger]),
        (copy.copy, network),
        (copy.copy, spanner),
        (spanner.apply, [("add_site", stranger), ("add_link", a, stranger), ("site_down", c)]),
        (spanner.apply, [("remove_site", stranger), ("site_up", c)]),
        *[(call,) for call in (spanner.replan, spanner.all_links, spanner.measure_stretch)],
        (kecm.Network, ring),
        (kecm.Network, ring * 2),
        (kecm.audit, [*ring, (a, stranger)]),
        (kecm.outage, ring),
        (kecm.cut_tree, ring),
        (kecm.budget, ring[1:], ring[:1], None),
        (kecm.routes, ring, a, c, 3),
        (kecm.plan, ring[1:], ring[:1]),
    ]

    def run(rounds):
        for i in range(rounds):
            for call, *arguments in good:
                call(*arguments)
            for call, *arguments in bad + slow if i % 40 == 0 else bad:
                with contextlib.suppress(KeyError, ValueError):
                    call(*arguments)
        gc.collect()
        references = [sys.getrefcount(item) for item in (*sites, price)]
        return references, sys.getallocatedblocks(), bytes_from_malloc()

    references, blocks, heap = run(1000)
    references_after, blocks_after, heap_after = run(1_000_000 // len(good + bad))
    assert references_after == references
    # The rarest call is made 1,000 times, so one lost block in it would pass either limit.
    assert blocks_after - blocks < 300
    assert heap_after - heap < 16_000


def test_a_site_that_holds_its_network_is_collected():
    class Router:
        pass

    router = Router()
    router.network = kecm.Network([(router, "other")])
    alive = weakref.ref(router.network)
    del router
    gc.collect()
    assert alive() is None


@pytest.mark.parametrize("kind", [kecm.Network, kecm.Spanner])
def test_a_call_from_inside_a_call_is_refused(kind):
    class Meddler:
        def __hash__(self):
            network.remove_site(1)
            return 0

    network = kind([(1, 2)])
    with pytest.raises(RuntimeError, match="inside one of its own calls"):
        network.add_site(Meddler())
    assert network.sites() == [1, 2]


def test_threads_take_turns():
    offers = {(u, (u + step) % 40): step for u in range(40) for step in (1, 2, 3, 4)}
    network = kecm.Network(offers=offers)
    balance = dict.fromkeys(network.offers(), 0)
    results = [network.repair()]

    # Dearer and cheaper again: all switching is reported, so the reports must add up.
    def work(seed):
        rng = random.Random(seed)
        for _ in range(300):
            u, v = rng.choice(list(offers))
            results.append(network.link_up(u, v, rng.randint(1, 9)))
            results.append(network.apply([("link_up", u, v, offers[u, v])]))
            results.append(network.improve(seconds=0))

    threads = [threading.Thread(target=work, args=[seed]) for seed in range(4)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert len(results) == 1 + 4 * 900
    for result in results:
        for links, change in [(result.on, 1), (result.off, -1)]:
            for link in links:
                balance[link] += change
    assert {link: n for link, n in balance.items() if n} == dict.fromkeys(network.links(), 1)
    assert nx.is_k_edge_connected(nx.Graph(network.links()), 2)


@pytest.fixture(scope="module")
def many_offers():
    """Enough that a plan takes far longer than the time between two looks for a signal."""
    rng = random.Random(0)
    count = 30_000
    steps = (1, 2, 3, 170, 171)
    return {(u, (u + step) % count): rng.random() for u in range(count) for step in steps}


@contextlib.contextmanager
def ctrl_c_during(function, ending="c_exception"):
    """Another thread sends it once the extension is in `function`, and so has released the GIL."""
    entered, events = threading.Event(), []

    def watch(_frame, event, called):
        if event.startswith("c_") and called.__name__ == function:
            events.append(event)
            entered.set()

    def interrupt():
        entered.wait()
        signal.raise_signal(signal.SIGINT)

    thread = threading.Thread(target=interrupt, daemon=True)
    thread.start()
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    interval = sys.getswitchinterval()
    sys.setswitchinterval(100)  # The other thread runs only when the GIL is given up.
    try:
        with pytest.raises(KeyboardInterrupt):
            sys.setprofile(watch)
            yield
    finally:
        sys.setprofile(None)
        sys.setswitchinterval(interval)
        signal.signal(signal.SIGINT, handler)
    assert events[:2] == ["c_call", ending]  # An exception shows that it did not run to its end.


def test_ctrl_c_stops_a_repair_and_nothing_has_changed(many_offers):
    network = kecm.Network(k=3, offers=many_offers)
    with ctrl_c_during("repair"):
        network.repair()
    assert (network.links(), network.unreported()) == ([], [])


def test_ctrl_c_stops_improve_and_the_network_is_whole(many_offers):
    network = kecm.Network(offers=many_offers)
    links = set(network.repair().on)
    with ctrl_c_during("improve"):
        network.improve()
    (gains,) = network.unreported()
    assert (links | set(gains.on)) - set(gains.off) == set(network.links())
    assert not network.degraded
    assert not network.improve(seconds=0).finished


def test_ctrl_c_stops_a_plan(many_offers):
    with ctrl_c_during("plan"):
        kecm.plan([], many_offers, k=3)


@contextlib.contextmanager
def ctrl_c_at(step):
    """Raises it where Python looks for signals: as a function starts, or one in C has returned."""
    steps = itertools.count()

    def watch(frame, event, _called):
        inside = frame.f_globals["__name__"].startswith("kecm")
        if inside and event in ("call", "c_return") and next(steps) == step:
            raise KeyboardInterrupt

    sys.setprofile(watch)
    try:
        yield
    finally:
        sys.setprofile(None)


def interrupt_everywhere(make, call):
    """Wherever the call is interrupted, either nothing has changed or its result can be had."""

    def state(live):
        return live.sites(), live.down_sites(), live.links()

    whole = make()
    before, result = state(whole), call(whole)
    assert result.on
    outcomes = set()
    for step in itertools.count():
        live = make()
        with contextlib.suppress(KeyboardInterrupt), ctrl_c_at(step):
            call(live)
            break
        results = live.unreported()
        outcomes.add(len(results))
        if not results:
            assert state(live) == before
            results = [call(live)]
        assert [(each.on, each.off) for each in results] == [(result.on, result.off)]
        assert (state(live), live.unreported()) == (state(whole), [])
    assert outcomes == {0, 1}


@pytest.mark.parametrize(
    "call",
    [
        lambda network: network.repair(),
        lambda network: network.improve(),
        lambda network: network.link_down(0, 1),
        lambda network: network.remove_sites([1, 2]),
    ],
)
def test_a_short_call_changes_nothing_or_keeps_its_events(call):
    offers = list(nx.complete_graph(6).edges)
    interrupt_everywhere(lambda: kecm.Network(nx.path_graph(6), offers=offers), call)


@pytest.mark.parametrize(
    "call",
    [
        lambda spanner: spanner.site_down(0),
        lambda spanner: spanner.apply([("remove_site", 0), ("add_site", 9), ("add_link", 9, 1)]),
        lambda spanner: spanner.replan(),
    ],
)
def test_a_spanner_changes_nothing_or_keeps_its_events(call):
    star = [(0, leaf) for leaf in range(1, 4)]
    cost = dict.fromkeys(star, 2) | {(1, 2): 1, (2, 3): 1}
    interrupt_everywhere(lambda: kecm.Spanner(cost, 1, 9, on=star), call)


def test_ctrl_c_stops_a_spanners_plan():
    spanner = kecm.Spanner(nx.random_regular_graph(8, 3000, seed=0), 2, 7)
    before = spanner.links()
    with ctrl_c_during("replan"):
        spanner.replan()
    assert (spanner.links(), spanner.unreported()) == (before, [])


def test_threads_take_turns_at_a_spanner():
    spanner = kecm.Spanner(nx.circulant_graph(40, [1, 2, 3]), stretch=3)
    before, done = spanner.links(), []

    def work(site):
        for _ in range(200):
            spanner.site_down(site)
            spanner.apply([("add_site", -site), ("add_link", -site, 0), ("remove_site", -site)])
            spanner.site_up(site)
        done.append(site)

    threads = [threading.Thread(target=work, args=[site]) for site in (1, 2, 3, 4)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert (len(done), len(spanner), len(spanner.all_links())) == (4, 40, 120)
    assert spanner.measure_stretch() <= 3
    spanner.replan()
    assert spanner.links() == before


def others_run_during(call):
    """The other thread can count only while the GIL is given up. A short call may need retries."""
    ticks, stop = [0], threading.Event()

    def count():
        while not stop.wait(0.0001):
            ticks[0] += 1

    thread = threading.Thread(target=count)
    interval = sys.getswitchinterval()
    sys.setswitchinterval(100)
    thread.start()
    try:
        before = ticks[0]
        for _ in range(200_000):
            call()
            if ticks[0] > before:
                return True
        return False
    finally:
        stop.set()
        thread.join()
        sys.setswitchinterval(interval)


@pytest.mark.parametrize(
    "call",
    [
        lambda network: network.site_up(0),
        lambda network: network.site_down(50),
        lambda network: network.link_up(0, 1, 1),
        lambda network: network.preview_removal(0, 1),
        lambda network: network.disjoint_paths(0, 25),
    ],
)
def test_a_sound_network_releases_the_gil_too(call):
    network = kecm.Network(
        offers=list(nx.circulant_graph(100, [1, 2]).edges), graph=nx.cycle_graph(100)
    )
    assert others_run_during(lambda: call(network))
    assert not network.degraded
