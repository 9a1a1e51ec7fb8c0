#include "state/offers.h"

static uint32_t *bucket_of(const kecm_offers *offers, kecm_edge link) {
    return &offers->buckets[kecm_hash((uint64_t)link.u << 32U | link.v, offers->bucket_bits)];
}

static void enter_bucket(kecm_offers *offers, uint32_t id) {
    uint32_t *bucket = bucket_of(offers, kecm_offer_link(offers, id));
    offers->entries[id].chain = *bucket;
    *bucket = id;
}

static bool reserve_buckets(kecm_offers *offers, uint64_t count) {
    uint32_t bits = kecm_max(offers->bucket_bits, 4);
    while (UINT64_C(1) << bits < count) {
        bits++;
    }
    if (bits == offers->bucket_bits) {
        return true;
    }
    if (!kecm_reserve_filled(offers->host, &offers->buckets, (size_t)1 << bits, KECM_NONE)) {
        return false;
    }
    offers->bucket_bits = bits;
    for (uint32_t id = 0; id < offers->id_limit; id++) {
        if (offers->entries[id].ends[0] != KECM_NO_VERTEX) {
            enter_bucket(offers, id);
        }
    }
    return true;
}

bool kecm_offers_reserve(kecm_offers *offers, uint32_t vertex_count, size_t extra) {
    const uint64_t count = (uint64_t)offers->entry_count + extra;
    if (!KECM_RESERVE(offers->host, offers->entries, count) ||
        !KECM_RESERVE(offers->host, offers->lists, vertex_count)) {
        return false;
    }
    while (offers->vertex_count < vertex_count) {
        offers->lists[offers->vertex_count++] = (kecm_entry_list){KECM_NONE, 0};
    }
    return reserve_buckets(offers, count);
}

uint32_t kecm_entry_find(const kecm_offers *offers, kecm_edge link) {
    if (offers->entry_count == 0) {
        return KECM_NONE;
    }
    link = kecm_ordered(link.u, link.v);
    uint32_t id = *bucket_of(offers, link);
    while (id != KECM_NONE &&
           (offers->entries[id].ends[0] != link.u || offers->entries[id].ends[1] != link.v)) {
        id = offers->entries[id].chain;
    }
    return id;
}

/* Makes `after` follow `before` in v's list. Either may be KECM_NONE. */
static void chain_at(kecm_offers *offers, kecm_vertex v, uint32_t before, uint32_t after) {
    kecm_offer_entry *entries = offers->entries;
    if (before == KECM_NONE) {
        offers->lists[v].first = after;
    } else {
        entries[before].next[entries[before].ends[1] == v] = after;
    }
    if (after != KECM_NONE) {
        entries[after].previous[entries[after].ends[1] == v] = before;
    }
}

uint32_t kecm_entry_add(kecm_offers *offers, kecm_edge link) {
    uint32_t id = offers->first_free;
    if (id != KECM_NONE) {
        offers->first_free = offers->entries[id].chain;
    } else {
        id = offers->id_limit++;
    }
    assert(KECM_HAS_ROOM(offers->entries, offers->id_limit));
    assert(kecm_max(link.u, link.v) < offers->vertex_count);
    assert(kecm_entry_find(offers, link) == KECM_NONE);
    offers->entries[id] = (kecm_offer_entry){
        .ends = {kecm_min(link.u, link.v), kecm_max(link.u, link.v)}, .next_in_group = KECM_NONE};
    for (uint32_t end = 0; end < 2; end++) {
        const kecm_vertex at = offers->entries[id].ends[end];
        chain_at(offers, at, id, offers->lists[at].first);
        chain_at(offers, at, KECM_NONE, id);
        offers->lists[at].count++;
    }
    enter_bucket(offers, id);
    offers->entry_count++;
    return id;
}

void kecm_entry_set(kecm_offers *offers, uint32_t id, double cost, kecm_link_state state) {
    kecm_offer_entry *entry = &offers->entries[id];
    offers->up_count += (uint32_t)(state.is_up - entry->state.is_up);
    offers->count += (uint32_t)(state.is_available - entry->state.is_available);

    if (entry->state.is_in_use) {
        kecm_sum_add(&offers->cost_in_use, -entry->cost);
    }
    if (state.is_in_use) {
        kecm_sum_add(&offers->cost_in_use, cost);
    }
    entry->cost = cost;
    entry->state = state;
}

void kecm_entry_release_if_idle(kecm_offers *offers, uint32_t id) {
    kecm_offer_entry *entry = &offers->entries[id];
    if (entry->state.is_up || entry->next_in_group != KECM_NONE || entry->is_in_baseline ||
        entry->ends[0] == KECM_NO_VERTEX) {
        return;
    }
    for (uint32_t end = 0; end < 2; end++) {
        chain_at(offers, entry->ends[end], entry->previous[end], entry->next[end]);
        offers->lists[entry->ends[end]].count--;
    }
    uint32_t *before = bucket_of(offers, kecm_offer_link(offers, id));
    while (*before != id) {
        before = &offers->entries[*before].chain;
    }
    *before = entry->chain;

    entry->ends[0] = KECM_NO_VERTEX;
    entry->chain = offers->first_free;
    offers->first_free = id;
    offers->entry_count--;
}
