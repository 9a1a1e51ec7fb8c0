#include "planning/separation.h"

/* Bars a column when buying back, where the other penalties are 0 or 1. */
#define PROHIBITIVE_PENALTY 0x1p64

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
    kecm_id_list *sent = &separation->sent;
    if (!KECM_RESERVE(search->master->cover.host, sent->items, sent->count + search->reached)) {
        return false;
    }
    for (uint32_t to = search->sink; to != search->terminal; to = search->nodes[to].parent) {
        uint32_t *sender = kecm_sender(search, search->nodes[to].link);
        *sender = *sender == KECM_NONE ? search->nodes[to].parent : KECM_NONE;
        sent->items[sent->count++] = search->nodes[to].link;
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
        *kecm_sender(search, separation->sent.items[--separation->sent.count]) = KECM_NONE;
    }
    return ok;
}

/*
 * The tests run from the lowest rank up, but in reverse when buying back. A row proves a dropped
 * column needed only if its side is the whole part that the drop cut off. Only the highest rank of
 * that side searches it whole; a lower one would stop at a higher, or buy its own small part back
 * first.
 */
static uint32_t terminal_at(const kecm_cut_search *search, size_t turn) {
    const kecm_id_list *tested = &search->master->problem->tested;
    return tested->items[search->is_buying_back ? tested->count - 1 - turn : turn];
}

bool kecm_separate(kecm_separation *separation) {
    const kecm_problem *problem = separation->search.master->problem;
    bool ok = kecm_list_exits(&separation->search);
    for (size_t i = 0; ok && i < problem->tested.count; i++) {
        ok = give_paths(separation, terminal_at(&separation->search, i));
    }
    for (size_t i = 0; ok && kecm_has_failures(problem) && i < problem->tested.count; i++) {
        ok = kecm_survive_failures(&separation->survival, terminal_at(&separation->search, i));
    }
    return ok;
}

bool kecm_buy_back(kecm_separation *separation) {
    const kecm_cover *cover = &separation->search.master->cover;
    for (uint32_t column = 0; column < cover->column_count; column++) {
        cover->lp[column] =
            (kecm_lp_column){cover->bought[column] ? 1.0 : -PROHIBITIVE_PENALTY, 1.0, 0.0};
    }
    separation->search.is_buying_back = true;
    return kecm_cover_drop_spare(cover) && kecm_separate(separation);
}

/* Buys the forests, makes the other candidates columns for a while, and lets separation mend. */
bool kecm_mend_forests(kecm_problem *problem) {
    const kecm_host scope = KECM_SCOPE(problem->host);
    kecm_master master;
    kecm_separation separation = {0};
    bool ok = kecm_master_open(&master, &scope, problem);
    for (uint32_t column = 0; ok && column < master.cover.column_count; column++) {
        master.cover.bought[column] = true;
    }
    for (uint32_t i = 0; ok && i < problem->candidates.count; i++) {
        if (problem->states[i] == KECM_OUTSIDE) {
            ok = kecm_master_add_column(&master, i, 0.0) && kecm_count_work(problem->host, 1);
        }
    }
    ok = ok && kecm_master_rebuild(&master) && kecm_separation_open(&separation, &master) &&
         kecm_separate(&separation);
    for (uint32_t column = 0; ok && column < master.cover.column_count; column++) {
        problem->states[master.columns.items[column]] =
            master.cover.bought[column] ? KECM_IN_MASTER : KECM_OUTSIDE;
    }
    return kecm_close_scope(&scope, ok);
}
