#include "history.h"

#include <math.h>

#include "model.h"
#include "rng.h"

enum {
    MOST_CHANGES = 5
};

typedef struct history {
    const uint8_t *bytes;
    size_t size;
    trouble *met;
    uint32_t most_sites; /* few enough for brute force at this k */
    uint32_t most_links;
    uint32_t price_range;
    kecm_spanner *spanner;
    model net;
    model before_outages; /* an earlier state, since which things have only gone down and up */
    uint32_t switches[2]; /* of this call: off, and on */
    double fraction;
    tally seen;
} history;

/* Once the bytes run out, every draw gives 0. */
static uint32_t draw(history *run, size_t bound) {
    if (run->size == 0)
        return 0;
    run->size--;
    return (uint32_t)(*run->bytes++ % bound);
}

static void on_switch(void *user, uint32_t link, bool on) {
    history *run = user;
    REQUIRE((available_links(&run->net) & bit(link)) != 0);
    REQUIRE_EQUAL((run->net.on & bit(link)) != 0, !on);
    REQUIRE(!on || run->switches[0] == 0);
    REQUIRE_EQUAL(kecm_spanner_is_on(run->spanner, link), on);
    REQUIRE_EQUAL(kecm_spanner_link_down(run->spanner, link), KECM_ERR_BUSY);
    run->net.on ^= bit(link);
    run->switches[on]++;
    run->seen.digest = rng_mix(run->seen.digest + (uint64_t)link * 2 + on);
    run->seen.backups += (kecm_spanner_link(run->spanner, link).flags & KECM_SPANNER_BACKUP) != 0;
}

static bool go_on(void *user, double fraction) {
    history *run = user;
    REQUIRE(fraction >= run->fraction && fraction <= 1);
    run->fraction = fraction;
    return ++run->met->askings != run->met->stop_at;
}

static void begin_call(history *run) {
    run->switches[0] = run->switches[1] = 0;
    run->fraction = 0;
}

/* Whether the call met the trouble. It must then have changed nothing since `before`. */
static bool must_repeat(history *run, kecm_status status, const model *before) {
    if (status != KECM_ERR_NOMEM && status != KECM_ERR_STOPPED)
        return false;
    REQUIRE(status == KECM_ERR_NOMEM ? run->met->heap.failures == 1
                                     : run->met->askings == run->met->stop_at);
    REQUIRE_EQUAL(run->switches[0] + run->switches[1], 0);
    if (run->spanner != NULL)
        judge_reading(before, run->spanner);
    begin_call(run);
    return true;
}

static void judge_state(history *run) {
    judge_reading(&run->net, run->spanner);
    judge_invariants(run->spanner);
    const double stretch = judge_paths(&run->net);
    double measured = 0;
    begin_call(run);
    while (must_repeat(run, kecm_spanner_measure_stretch(run->spanner, &measured), &run->net)) {
    }
    REQUIRE(fabs(measured - stretch) <= 1e-9 * stretch);
}

/* A small range gives many ties, and 1 gives every link the same price. */
static kecm_link draw_link(history *run) {
    static const double AMOUNTS[] = {1, 2, 0, 3, 0.25, 5, 8, 1.75, 13, 1000};
    const uint32_t n = run->net.site_count;
    kecm_link link = {{draw(run, n), 0}, AMOUNTS[draw(run, run->price_range)], 0, 0};
    link.ends.v = (link.ends.u + 1 + draw(run, draw(run, 2) > 0 ? 3 : n)) % n;
    link.length = draw(run, 3) > 0 ? link.cost / 10 : AMOUNTS[draw(run, run->price_range)] / 10;
    link.flags = draw(run, 16) == 1 ? KECM_SPANNER_ALWAYS_ON : 0;
    link.flags |= draw(run, 16) == 1 ? KECM_SPANNER_DOWN : 0;
    return link;
}

/* Starts a spanner for the model, with these links and so with their flags. */
static void create(history *run, const kecm_link *links) {
    kecm_spanner_options options = KECM_SPANNER_OPTIONS_INIT;
    options.k = run->net.k;
    options.stretch = run->net.stretch;
    options.on_switch = on_switch;
    options.progress = go_on;
    options.user = run;
    options.alloc = test_heap_alloc;
    options.alloc_user = &run->met->heap;
    options.site_flags = run->net.site_flags;
    kecm_spanner_destroy(run->spanner);
    begin_call(run);
    kecm_status status = KECM_OK;
    do {
        status = kecm_spanner_create(&run->spanner, run->net.site_count, links, run->net.link_count,
                                     &options);
    } while (must_repeat(run, status, NULL));
    REQUIRE_EQUAL(status, KECM_OK);
    REQUIRE_EQUAL(run->switches[0], 0);
}

static void start(history *run) {
    static const double STRETCHES[] = {3, 1, 2, 5, 1.5, 1e300};
    static const uint32_t SITES_BY_K[] = {MOST_SITES, 12, 7, 6};
    static const uint32_t LINKS_BY_K[] = {MOST_LINKS, 48, 28, 22};
    model *net = &run->net;
    net->k = draw(run, 2) > 0 ? 1 + draw(run, 4) : 2;
    net->stretch = STRETCHES[draw(run, COUNT_OF(STRETCHES))];
    run->most_sites = SITES_BY_K[net->k - 1];
    run->most_links = LINKS_BY_K[net->k - 1];
    run->price_range = 1 + draw(run, 10);
    net->site_count = 2 + draw(run, run->most_sites - 2);
    for (uint32_t v = 0; v < net->site_count; v++)
        net->site_flags[v] = draw(run, 24) == 1 ? KECM_SPANNER_DOWN : 0;
    for (uint32_t left = run->most_links - draw(run, run->most_links); left > 0; left--) {
        const kecm_spanner_change change = {KECM_SPANNER_ADD_LINK, 0, draw_link(run)};
        uint32_t added = 0;
        size_t refused = 0;
        (void)model_apply(net, &change, 1, &added, &refused); /* A loop is left out. */
    }
    create(run, net->links);
    judge_fresh_plan(net, 1);
    run->before_outages = *net;
}

/* A standby takes over. With `is_exact` false, it is told of some other set of links being on. */
static void take_over(history *run, bool is_exact) {
    static const uint32_t STARTS[] = {0, KECM_SPANNER_PLANNED, KECM_SPANNER_BACKUP};
    model *net = &run->net;
    kecm_link links[MOST_LINKS];
    uint64_t backups = 0;
    uint64_t chosen = 0;
    for (uint32_t i = 0; i < net->link_count; i++) {
        links[i] = is_exact ? kecm_spanner_link(run->spanner, i) : net->links[i];
        links[i].flags |= is_exact ? 0 : STARTS[draw(run, COUNT_OF(STARTS))];
        backups |= (links[i].flags & KECM_SPANNER_BACKUP) != 0 ? bit(i) : 0;
        chosen |= (links[i].flags & (KECM_SPANNER_BACKUP | KECM_SPANNER_PLANNED)) != 0 ? bit(i) : 0;
    }
    net->on = chosen & available_links(net);
    create(run, links);
    for (uint32_t i = 0; is_exact && net->k <= 2 && chosen != 0 && i < net->link_count; i++) {
        REQUIRE_EQUAL(run->switches[1], 0);
        REQUIRE_EQUAL(kecm_spanner_link(run->spanner, i).flags, links[i].flags);
    }
    run->seen.takeovers_of_backups += is_exact && backups != 0;
    run->before_outages = *net;
}

static void replan(history *run) {
    begin_call(run);
    kecm_status status = KECM_OK;
    do {
        status = kecm_spanner_replan(run->spanner);
    } while (must_repeat(run, status, &run->net));
    REQUIRE_EQUAL(status, KECM_OK);
    for (uint32_t i = 0; i < run->net.link_count; i++)
        REQUIRE((kecm_spanner_link(run->spanner, i).flags & KECM_SPANNER_BACKUP) == 0);
    judge_fresh_plan(&run->net, run->size);
    run->before_outages = run->net;
}

/* A member of the set, or any number up to `count` if the set is empty. */
static uint32_t draw_member(history *run, uint64_t set, uint32_t count) {
    uint32_t index = draw(run, count + 1);
    while (set != 0 && (set & bit(index % MOST_LINKS)) == 0)
        index++;
    return index % MOST_LINKS;
}

/* Outages are the commonest, and most end. `room` is how many sites and links may be added. */
static kecm_spanner_change draw_change(history *run, uint32_t room) {
    const model *net = &run->net;
    const uint32_t kind = draw(run, 3) > 0 ? draw(run, 4) : draw(run, 11);
    kecm_spanner_change change = {kind < 9 ? (kecm_spanner_change_kind)kind
                                           : (kecm_spanner_change_kind)(kind - 5),
                                  0, draw_link(run)};
    if ((change.kind == KECM_SPANNER_ADD_LINK && net->link_count + room > run->most_links) ||
        (change.kind == KECM_SPANNER_ADD_SITE && net->site_count + room > run->most_sites))
        change.kind = KECM_SPANNER_REPRICE_LINK;
    const bool is_of_site = change.kind == KECM_SPANNER_SITE_UP ||
                            change.kind == KECM_SPANNER_SITE_DOWN ||
                            change.kind == KECM_SPANNER_REMOVE_SITE;
    uint64_t likely = change.kind == KECM_SPANNER_LINK_DOWN ? net->on : 0;
    likely |= change.kind == KECM_SPANNER_LINK_UP ? links_with(net, KECM_SPANNER_DOWN) : 0;
    likely |= change.kind == KECM_SPANNER_SITE_UP ? sites_with(net, KECM_SPANNER_DOWN) : 0;
    change.index = draw_member(run, draw(run, 8) > 0 ? likely : 0,
                               is_of_site ? net->site_count : net->link_count);
    change.link.cost = draw(run, 64) == 1 ? -1 : change.link.cost;
    return change;
}

static kecm_status call_alone(kecm_spanner *spanner, const kecm_spanner_change *change,
                              uint32_t *added) {
    switch (change->kind) {
    case KECM_SPANNER_LINK_UP:
        return kecm_spanner_link_up(spanner, change->index);
    case KECM_SPANNER_LINK_DOWN:
        return kecm_spanner_link_down(spanner, change->index);
    case KECM_SPANNER_SITE_UP:
        return kecm_spanner_site_up(spanner, change->index);
    case KECM_SPANNER_SITE_DOWN:
        return kecm_spanner_site_down(spanner, change->index);
    case KECM_SPANNER_REPRICE_LINK:
        return kecm_spanner_reprice_link(spanner, change->index, change->link.cost,
                                         change->link.length);
    case KECM_SPANNER_ADD_LINK:
        return kecm_spanner_add_link(spanner, &change->link, added);
    case KECM_SPANNER_REMOVE_LINK:
        return kecm_spanner_remove_link(spanner, change->index);
    case KECM_SPANNER_ADD_SITE:
        return kecm_spanner_add_site(spanner, added);
    default:
        return kecm_spanner_remove_site(spanner, change->index);
    }
}

/* Holds the state against an earlier one, if just the same things are down again. */
static void judge_return(history *run, bool is_lasting) {
    const uint64_t links = links_with(&run->net, KECM_SPANNER_DOWN);
    const uint64_t sites = sites_with(&run->net, KECM_SPANNER_DOWN);
    const uint64_t old_links = links_with(&run->before_outages, KECM_SPANNER_DOWN);
    const uint64_t old_sites = sites_with(&run->before_outages, KECM_SPANNER_DOWN);
    if (is_lasting || (old_links & ~links) != 0 || (old_sites & ~sites) != 0) {
        run->before_outages = run->net;
    } else if (links == old_links && sites == old_sites) {
        REQUIRE_EQUAL(run->net.on, run->before_outages.on);
        run->seen.outages_ended += run->switches[0] > 0;
    }
}

static void rehearse(history *run, const kecm_spanner_change *changes, size_t count) {
    kecm_spanner_change doomed[MOST_CHANGES + 1];
    for (size_t i = 0; i < count; i++)
        doomed[i] = changes[i];
    doomed[count] = (kecm_spanner_change){.kind = KECM_SPANNER_LINK_UP, .index = UINT32_MAX};
    REQUIRE(kecm_spanner_apply_changes(run->spanner, doomed, count + 1, NULL, NULL) < 0);
}

static void change(history *run, const kecm_spanner_change *changes, size_t count) {
    if (run->met->rehearses)
        rehearse(run, changes, count);
    const model before = run->net;
    uint32_t expected[MOST_CHANGES] = {0};
    uint32_t added[MOST_CHANGES] = {0};
    size_t refused = SIZE_MAX;
    const kecm_status owed = model_apply(&run->net, changes, count, expected, &refused);
    kecm_spanner_refusal refusal = {"", refused};
    kecm_status status = KECM_OK;
    begin_call(run);
    do {
        status = count == 1
                     ? call_alone(run->spanner, changes, added)
                     : kecm_spanner_apply_changes(run->spanner, changes, count, added, &refusal);
    } while (must_repeat(run, status, &before));
    REQUIRE_EQUAL(status, owed);
    REQUIRE_EQUAL(refusal.index, refused);
    if (owed != KECM_OK) {
        REQUIRE_EQUAL(run->switches[0] + run->switches[1], 0);
        run->net = before;
        return;
    }
    bool only_fails = true;
    bool is_lasting = false;
    for (size_t i = 0; i < count; i++) {
        const kecm_spanner_change_kind kind = changes[i].kind;
        REQUIRE_EQUAL(added[i], expected[i]);
        only_fails &= kind == KECM_SPANNER_LINK_DOWN || kind == KECM_SPANNER_SITE_DOWN;
        is_lasting |= kind > KECM_SPANNER_SITE_DOWN;
    }
    REQUIRE(!only_fails || run->switches[0] == 0);
    judge_return(run, is_lasting);
}

/* Brings back one of the things that have gone down since the earlier state, if there is any. */
static bool end_an_outage(history *run) {
    const model *net = &run->net;
    const uint64_t links =
        links_with(net, KECM_SPANNER_DOWN) & ~links_with(&run->before_outages, KECM_SPANNER_DOWN);
    const uint64_t sites =
        sites_with(net, KECM_SPANNER_DOWN) & ~sites_with(&run->before_outages, KECM_SPANNER_DOWN);
    if ((links | sites) == 0)
        return false;
    const bool is_site = links == 0 || (sites != 0 && draw(run, 2) > 0);
    const kecm_spanner_change up = {.kind = is_site ? KECM_SPANNER_SITE_UP : KECM_SPANNER_LINK_UP,
                                    .index = draw_member(run, is_site ? sites : links, MOST_LINKS)};
    change(run, &up, 1);
    return true;
}

static void step(history *run) {
    const uint32_t choice = draw(run, 32);
    if (choice == 1) {
        replan(run);
    } else if (choice == 2 || choice == 3) {
        take_over(run, draw(run, 4) > 0);
    } else if (choice > 3 && choice < 7) {
        while (end_an_outage(run))
            judge_state(run);
    } else {
        kecm_spanner_change changes[MOST_CHANGES];
        const uint32_t count = choice < 12 ? draw(run, MOST_CHANGES + 1) : 1;
        for (uint32_t i = 0; i < count; i++)
            changes[i] = draw_change(run, i + 1);
        change(run, changes, count);
    }
    judge_state(run);
}

tally play_history(const uint8_t *bytes, size_t size, trouble *met) {
    history run = {.bytes = bytes, .size = size, .met = met};
    start(&run);
    judge_state(&run);
    while (run.size > 0)
        step(&run);
    judge_routes(&run.net);
    kecm_spanner_destroy(run.spanner);
    REQUIRE_EQUAL(met->heap.bytes, 0);
    return run.seen;
}
