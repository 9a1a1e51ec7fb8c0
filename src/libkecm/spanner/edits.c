#include "spanner/edits.h"

#include "base/heap.h"

/* Returns false if the edit must not be made. */
static bool record(kecm_topology *topology, kecm_edit edit) {
    if (!kecm_goes_on(topology,
                      KECM_RESERVE(topology->host, topology->journal, topology->edit_count + 1))) {
        return false;
    }
    topology->journal[topology->edit_count++] = edit;
    return true;
}

/* 1 if only `after` has any of the bits, -1 if only `before` has, and otherwise 0. */
static int gain(uint32_t before, uint32_t after, uint32_t bits) {
    return ((after & bits) != 0) - ((before & bits) != 0);
}

/* Swaps the link's arc at one of its ends with the arc in `slot`. */
static void move_arc(kecm_topology *topology, kecm_link_record *link, size_t end, uint32_t slot) {
    const kecm_vertex site = link->ends[end];
    kecm_site_arc *from = &topology->sites[site].arcs[link->slots[end]];
    kecm_site_arc *to = &topology->sites[site].arcs[slot];
    const kecm_site_arc other = *to;
    *to = *from;
    *from = other;
    topology->links[other.link].slots[other.head < site] = link->slots[end];
    link->slots[end] = slot;
}

/* Brings one end of a link in step with its new state. */
static void update_end(kecm_topology *topology, uint32_t id, size_t end, uint32_t old) {
    kecm_link_record *link = &topology->links[id];
    kecm_site_record *site = &topology->sites[link->ends[end]];
    const int removal = gain(old, link->state, KECM_SPANNER_REMOVED);
    const int choice = gain(old, link->state, KECM_SELECTED);
    assert(removal == 0 || choice == 0); /* two moves could not be undone by one */
    if (removal < 0) {
        assert(KECM_HAS_ROOM(site->arcs, site->arc_count + 1));
        link->slots[end] = site->arc_count++;
        site->arcs[link->slots[end]] =
            (kecm_site_arc){link->length, id, link->ends[1 - end] % KECM_MAX_VERTICES, 0};
    } else if (removal > 0) {
        move_arc(topology, link, end, --site->arc_count);
    } else if (choice != 0) {
        move_arc(topology, link, end, choice > 0 ? site->selected_count++ : --site->selected_count);
    }
    const bool is_planned = (link->state & KECM_SPANNER_PLANNED) != 0;
    const bool is_on = kecm_state_is_on(link->state);
    site->degree[KECM_IN_PLAN] += (uint32_t)gain(old, link->state, KECM_SPANNER_PLANNED);
    site->degree[KECM_IN_SERVICE] += (uint32_t)(is_on - kecm_state_is_on(old));
    site->arcs[link->slots[end]].levels = ((is_planned ? 1U : 0U) | (is_on ? 2U : 0U)) & 3U;
}

static void write_state(kecm_topology *topology, uint32_t id, uint32_t state) {
    kecm_link_record *link = &topology->links[id];
    const uint32_t old = link->state;
    link->state = (uint16_t)state;
    update_end(topology, id, 0, old);
    update_end(topology, id, 1, old);
    topology->outages += (uint32_t)gain(old, state, KECM_SPANNER_DOWN);
    if (kecm_state_is_on(old) != kecm_state_is_on(state)) {
        kecm_sum_add(&topology->cost, kecm_state_is_on(state) ? link->cost : -link->cost);
        topology->on_count += kecm_state_is_on(state) ? 1 : UINT32_MAX;
    }
    const int mended = gain(old, state, KECM_AVAILABLE);
    for (uint32_t cell = link->first_use; mended != 0 && cell != KECM_NONE;) {
        const kecm_use *use = kecm_use_at(topology, cell);
        kecm_witness_at(topology, use->witness)->broken -= (uint32_t)mended;
        cell = use->next;
    }
}

void kecm_edit_state(kecm_topology *topology, uint32_t link, uint32_t set, uint32_t clear) {
    const kecm_link_record *old = &topology->links[link];
    uint32_t state = (old->state & ~clear) | set;
    if ((state & KECM_AVAILABLE) == 0) {
        state &= ~(uint32_t)KECM_REPORTED;
    }
    const kecm_edit edit = {KECM_EDIT_STATE, link,
                            .old = {old->state, {old->slots[0], old->slots[1]}}};
    if (state != old->state && record(topology, edit)) {
        write_state(topology, link, state);
    }
}

static void write_price(kecm_topology *topology, uint32_t id, double cost, double length) {
    kecm_link_record *link = &topology->links[id];
    if (kecm_state_is_on(link->state)) {
        kecm_sum_add(&topology->cost, -link->cost);
        kecm_sum_add(&topology->cost, cost);
    }
    link->cost = cost;
    link->length = length;
    topology->sites[link->ends[0]].arcs[link->slots[0]].length = length;
    topology->sites[link->ends[1]].arcs[link->slots[1]].length = length;
}

void kecm_edit_price(kecm_topology *topology, uint32_t link, double cost, double length) {
    const kecm_link_record *old = &topology->links[link];
    const kecm_edit edit = {KECM_EDIT_PRICE, link, .old_price = {old->cost, old->length}};
    if ((cost != old->cost || length != old->length) && record(topology, edit)) {
        write_price(topology, link, cost, length);
    }
}

static void write_site_flags(kecm_topology *topology, kecm_vertex site, uint32_t flags) {
    topology->outages += (uint32_t)gain(topology->sites[site].flags, flags, KECM_SPANNER_DOWN);
    topology->sites[site].flags = flags;
}

void kecm_edit_site_flags(kecm_topology *topology, kecm_vertex site, uint32_t flags) {
    if (record(topology, (kecm_edit){KECM_EDIT_SITE_FLAGS, site,
                                     .old = {.state = topology->sites[site].flags}})) {
        write_site_flags(topology, site, flags);
    }
}

/* The field that points to the witness of an edit, while that is in its owner's stack. */
static uint32_t *holder_of(const kecm_topology *topology, const kecm_edit *edit) {
    if (edit->stack.newer != KECM_NONE) {
        return &kecm_witness_at(topology, edit->stack.newer)->older;
    }
    const uint32_t owner = kecm_witness_at(topology, edit->subject)->owner;
    return &topology->links[owner].witness[edit->stack.level];
}

/* Makes the neighbours of a use point forward to `forward`, and back to `back`. */
static void join_neighbours(kecm_topology *topology, kecm_use use, uint32_t forward,
                            uint32_t back) {
    if (use.previous == KECM_NONE) {
        topology->links[use.link].first_use = forward;
    } else {
        kecm_use_at(topology, use.previous)->next = forward;
    }
    if (use.next != KECM_NONE) {
        kecm_use_at(topology, use.next)->previous = back;
    }
}

/* Each use keeps its own pointers, as in Knuth's dancing links, so relink_witness() undoes this. */
static void unlink_witness(kecm_topology *topology, const kecm_edit *edit) {
    const kecm_witness *witness = kecm_witness_at(topology, edit->subject);
    *holder_of(topology, edit) = witness->older;
    for (uint32_t cell = edit->subject + witness->use_count; cell > edit->subject; cell--) {
        const kecm_use use = *kecm_use_at(topology, cell);
        join_neighbours(topology, use, use.next, use.previous);
    }
}

static void relink_witness(kecm_topology *topology, const kecm_edit *edit) {
    const uint32_t last = edit->subject + kecm_witness_at(topology, edit->subject)->use_count;
    *holder_of(topology, edit) = edit->subject;
    for (uint32_t cell = edit->subject + 1; cell <= last; cell++) {
        join_neighbours(topology, *kecm_use_at(topology, cell), cell, cell);
    }
}

void kecm_add_witness(kecm_topology *topology, uint32_t owner, kecm_level level) {
    const kecm_id_list *detours = &topology->scratch.detours;
    const uint32_t count = (uint32_t)detours->count;
    const uint32_t block = kecm_pool_take(&topology->pool, topology->host, count + 1);
    if (!kecm_goes_on(topology, block != KECM_NONE) ||
        !record(topology,
                (kecm_edit){KECM_EDIT_WITNESS_ADDED, block, .stack = {level, KECM_NONE}})) {
        if (block != KECM_NONE) {
            kecm_pool_give_back(&topology->pool, block, count + 1);
        }
        return;
    }
    kecm_witness witness = {owner, topology->links[owner].witness[level], count, 0};
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t link = detours->items[i];
        const kecm_use use = {link, block, KECM_NONE, topology->links[link].first_use};
        *kecm_use_at(topology, block + 1 + i) = use;
        join_neighbours(topology, use, block + 1 + i, block + 1 + i);
        witness.broken += !kecm_link_has(topology, link, KECM_AVAILABLE);
    }
    *kecm_witness_at(topology, block) = witness;
    topology->links[owner].witness[level] = block;
}

void kecm_drop_witness(kecm_topology *topology, uint32_t witness) {
    const kecm_link_record *owner = &topology->links[kecm_witness_at(topology, witness)->owner];
    const kecm_level level =
        owner->witness[KECM_IN_PLAN] == witness ? KECM_IN_PLAN : KECM_IN_SERVICE;
    kecm_edit edit = {KECM_EDIT_WITNESS_DROPPED, witness, .stack = {level, KECM_NONE}};
    while (*holder_of(topology, &edit) != witness) {
        edit.stack.newer = *holder_of(topology, &edit);
        assert(edit.stack.newer != KECM_NONE);
    }
    if (record(topology, edit)) {
        unlink_witness(topology, &edit);
    }
}

void kecm_drop_witnesses(kecm_topology *topology, uint32_t owner, kecm_level level, uint32_t kept) {
    while (topology->links[owner].witness[level] != kept && !topology->has_failed) {
        kecm_drop_witness(topology, topology->links[owner].witness[level]);
    }
}

static void free_witness(kecm_topology *topology, uint32_t witness) {
    kecm_pool_give_back(&topology->pool, witness,
                        kecm_witness_at(topology, witness)->use_count + 1);
}

static kecm_indexes *indexes_of(kecm_topology *topology, bool is_site) {
    return is_site ? &topology->site_indexes : &topology->link_indexes;
}

uint32_t kecm_take_index(kecm_topology *topology, bool is_site) {
    kecm_indexes *indexes = indexes_of(topology, is_site);
    const bool is_new = indexes->free.count == 0;
    const uint32_t index = is_new ? indexes->count : indexes->free.items[0].id;
    const bool has_room = is_site ? KECM_RESERVE(topology->host, topology->sites, index + 1)
                                  : KECM_RESERVE(topology->host, topology->links, index + 1);
    const uint32_t limit = is_site ? KECM_MAX_VERTICES : KECM_MAX_EDGES;
    if (!kecm_require(topology, index < limit, KECM_ERR_LIMIT, "kind") ||
        !kecm_goes_on(topology, has_room) ||
        !record(topology, (kecm_edit){KECM_EDIT_INDEX_TAKEN, index, .index = {is_site, is_new}})) {
        return KECM_NONE;
    }
    if (is_new) {
        indexes->count++;
    } else {
        (void)kecm_heap_pop(&indexes->free);
    }
    if (is_site) {
        topology->sites[index] = (kecm_site_record){0};
    } else {
        topology->links[index] = (kecm_link_record){.first_use = KECM_NONE,
                                                    .state = KECM_SPANNER_REMOVED,
                                                    .witness = {KECM_NONE, KECM_NONE}};
    }
    return index;
}

void kecm_retire_index(kecm_topology *topology, bool is_site, uint32_t index) {
    kecm_ranking *heap = &indexes_of(topology, is_site)->free;
    const size_t most = heap->count + topology->edit_count + 1; /* if every edit retired one */
    if (kecm_goes_on(topology, KECM_RESERVE(topology->host, heap->items, most))) {
        (void)record(topology,
                     (kecm_edit){KECM_EDIT_INDEX_RETIRED, index, .index = {is_site, false}});
    }
}

/* Frees the index that an edit took or retired. The heap has room for it. */
static void free_index(kecm_topology *topology, const kecm_edit *edit) {
    kecm_indexes *indexes = indexes_of(topology, edit->index.is_site);
    if (edit->index.is_site) {
        kecm_release(topology->host, topology->sites[edit->subject].arcs);
        topology->sites[edit->subject] = (kecm_site_record){.flags = KECM_SPANNER_REMOVED};
    }
    if (edit->index.is_new) {
        indexes->count--;
    } else {
        kecm_heap_lift(indexes->free.items, indexes->free.count++,
                       (kecm_ranked){.key = edit->subject, .id = edit->subject});
    }
}

static void undo_state(kecm_topology *topology, const kecm_edit *edit) {
    write_state(topology, edit->subject, edit->old.state);
    if ((edit->old.state & KECM_SPANNER_REMOVED) == 0) {
        move_arc(topology, &topology->links[edit->subject], 0, edit->old.slots[0]);
        move_arc(topology, &topology->links[edit->subject], 1, edit->old.slots[1]);
    }
}

void kecm_undo_edits(kecm_topology *topology, size_t savepoint) {
    while (topology->edit_count > savepoint) {
        const kecm_edit *edit = &topology->journal[--topology->edit_count];
        switch (edit->kind) {
        case KECM_EDIT_STATE:
            undo_state(topology, edit);
            break;
        case KECM_EDIT_PRICE:
            write_price(topology, edit->subject, edit->old_price.cost, edit->old_price.length);
            break;
        case KECM_EDIT_SITE_FLAGS:
            write_site_flags(topology, edit->subject, edit->old.state);
            break;
        case KECM_EDIT_WITNESS_ADDED:
            unlink_witness(topology, edit);
            free_witness(topology, edit->subject);
            break;
        case KECM_EDIT_WITNESS_DROPPED:
            relink_witness(topology, edit);
            break;
        case KECM_EDIT_INDEX_TAKEN:
            free_index(topology, edit);
            break;
        case KECM_EDIT_INDEX_RETIRED:
            break;
        }
    }
}

void kecm_commit_edits(kecm_topology *topology) {
    for (size_t i = 0; i < topology->edit_count; i++) {
        const kecm_edit *edit = &topology->journal[i];
        if (edit->kind == KECM_EDIT_WITNESS_DROPPED) {
            free_witness(topology, edit->subject);
        } else if (edit->kind == KECM_EDIT_INDEX_RETIRED) {
            free_index(topology, edit);
        }
    }
    topology->edit_count = 0;
    if (topology->outages < topology->inherited_outages) {
        topology->inherited_outages = 0;
    }
}
