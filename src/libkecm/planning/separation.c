#include "planning/separation.h"

#include <string.h>

#include "planning/requirements.h"

/* Above any sum of the other penalties, which are 0 or 1. */
#define PROHIBITIVE_PENALTY 0x1p64

void kecm_separation_free(kecm_separation *separation, const kecm_host *host) {
    kecm_cut_search_free(&separation->search, host);
    kecm_survival_free(&separation->survival, host);
    kecm_release(host, separation->sent.items);
}

bool kecm_separation_open(kecm_separation *separation, kecm_master *master) {
    *separation = (kecm_separation){0};
    bool ok = kecm_cut_search_open(&separation->search, master);
    if (ok && kecm_has_failures(master->problem)) {
        ok = kecm_survival_open(&separation->survival, &separation->search);
    }
    return ok;
}

static bool send_along_path(kecm_separation *separation) {
    const kecm_cut_search *search = &separation->search;
    kecm_edge_list *sent = &separation->sent;
    if (!KECM_RESERVE(search->master->cover.host, sent->items, sent->count + search->reached)) {
        return false;
    }
    for (uint32_t to = search->sink; to != search->terminal; to = search->nodes[to].parent) {
        kecm_send_unit(search, search->nodes[to].parent, to);
        sent->items[sent->count++] = (kecm_edge){search->nodes[to].parent, to};
    }
    return true;
}

/* One terminal's test. The last path need only exist, so no unit is sent along it. */
static bool give_paths(kecm_separation *separation, uint32_t terminal) {
    kecm_cut_search *search = &separation->search;
    const uint32_t paths = search->master->problem->requirements[terminal].paths;
    bool ok = kecm_find_path(search, terminal);
    for (uint32_t path = 1; ok && path < paths; path++) {
        ok = send_along_path(separation) && kecm_find_path(search, terminal);
    }
    while (separation->sent.count > 0) {
        const kecm_edge step = separation->sent.items[--separation->sent.count];
        kecm_send_unit(search, step.v, step.u);
    }
    return ok;
}

/*
 * The tests run from the lowest rank up, but in reverse when buying back. A row proves a column
 * needed only if its side is all that the dropped column had joined on. Only the highest rank of
 * that side searches it whole; a lower one would stop at a higher, or buy its own small part back
 * first.
 */
static uint32_t terminal_at(const kecm_cut_search *search, size_t turn) {
    const kecm_id_list *tested = &search->master->problem->tested;
    return tested->items[search->penalties != NULL ? tested->count - 1 - turn : turn];
}

bool kecm_separate(kecm_separation *separation) {
    const kecm_problem *problem = separation->search.master->problem;
    bool ok = kecm_list_exits(&separation->search);
    for (size_t i = 0; ok && i < problem->tested.count; i++) {
        ok = give_paths(separation, terminal_at(&separation->search, i));
    }
    if (kecm_has_failures(problem)) {
        /* The flows may have swapped parallel links, whose risks differ. */
        ok = ok && kecm_list_exits(&separation->search);
        for (size_t i = 0; ok && i < problem->tested.count; i++) {
            ok = kecm_survive_failures(&separation->survival, terminal_at(&separation->search, i));
        }
    }
    return ok;
}

bool kecm_buy_back(kecm_separation *separation, const bool *whole) {
    const kecm_cover *cover = &separation->search.master->cover;
    double *penalties = NULL;
    bool ok = KECM_RESERVE(cover->host, penalties, cover->column_count);
    for (uint32_t column = 0; ok && column < cover->column_count; column++) {
        penalties[column] = whole[column] ? 0.0 : PROHIBITIVE_PENALTY;
    }
    separation->search.penalties = penalties;
    ok = ok && kecm_separate(separation);
    separation->search.penalties = NULL;
    kecm_release(cover->host, penalties);
    return ok;
}

/*
 * Makes all candidates columns for a while, buys just the forests, and lets separation mend them.
 */
bool kecm_complete_master(kecm_problem *problem) {
    const size_t count = problem->candidates.count;
    kecm_master master = {.cover.host = problem->host};
    kecm_separation separation = {0};
    uint8_t *states = NULL;
    bool ok = KECM_RESERVE(problem->host, states, count);
    if (ok) {
        memcpy(states, problem->states, count);
        memset(problem->states, KECM_IN_MASTER, count);
    }
    ok = ok && kecm_master_open(&master, problem) && kecm_separation_open(&separation, &master);
    for (uint32_t column = 0; ok && column < count; column++) {
        master.cover.bought[column] = states[master.columns.items[column]] == KECM_IN_MASTER;
    }
    ok = ok && kecm_separate(&separation);
    for (uint32_t column = 0; ok && column < count; column++) {
        problem->states[master.columns.items[column]] =
            master.cover.bought[column] ? KECM_IN_MASTER : KECM_OUTSIDE;
    }
    kecm_separation_free(&separation, problem->host);
    kecm_master_free(&master);
    kecm_release(problem->host, states);
    return ok;
}
