#include "study/risks.h"

#include "base/progress.h"
#include "base/union_find.h"

/* A link as one risk holds it. No other risk from `alone_from` up to `alone_to` does. */
typedef struct kecm_held_link {
    uint32_t ends[2]; /* parts */
    uint32_t alone_from;
    uint32_t alone_to;
} held_link;

static void join_safe_links(const kecm_layout *graph, kecm_sets *sets) {
    const uint32_t *first_risk = graph->risks_of_link.first;
    for (uint32_t link = 0; link < graph->built_count; link++) {
        if (first_risk[link] == first_risk[link + 1]) {
            kecm_sets_join(sets, graph->links[link].u, graph->links[link].v);
        }
    }
    for (kecm_vertex v = 0; v < graph->site_count; v++) {
        if (graph->is_source[v]) {
            kecm_sets_join(sets, v, graph->site_count);
        }
    }
}

/* Parts are numbered as the risks meet them, so that a range of risks stays within the cache. */
static uint32_t part_at(kecm_halving *h, kecm_sets *safe, uint32_t site) {
    uint32_t *number = &h->part_of[kecm_sets_find(safe, site)];
    if (*number == KECM_NONE) {
        *number = h->part_count++;
        h->parts[*number] = (kecm_part){*number, 1, 0, KECM_NONE, KECM_NO_WEIGHT};
    }
    return *number;
}

/* Leaves out the links that can cut nothing off. `seen` counts, by link, the risks gone by. */
static void list_held_links(kecm_halving *h, kecm_sets *safe, uint32_t *seen) {
    const kecm_layout *graph = h->graph;
    const kecm_id_table *links = &graph->links_of_risk;
    const kecm_id_table *risks = &graph->risks_of_link;
    uint32_t count = 0;
    for (uint32_t risk = 0; risk < graph->risk_count; risk++) {
        for (uint32_t i = links->first[risk]; i < links->first[risk + 1]; i++) {
            const uint32_t link = links->items[i];
            const kecm_edge ends = graph->links[link];
            if (link >= graph->built_count || kecm_sets_together(safe, ends.u, ends.v)) {
                continue;
            }
            const uint32_t at = risks->first[link] + seen[link]++;
            held_link *held = &h->held[count++];
            held->ends[0] = part_at(h, safe, ends.u);
            held->ends[1] = part_at(h, safe, ends.v);
            held->alone_from = at > risks->first[link] ? risks->items[at - 1] + 1 : 0;
            held->alone_to = at + 1 < risks->first[link + 1] ? risks->items[at + 1] : KECM_NONE;
        }
        h->first_held[risk + 1] = count;
    }
}

static void weigh_parts(kecm_halving *h, kecm_sets *safe, const kecm_audit *islands) {
    const kecm_layout *graph = h->graph;
    for (kecm_vertex v = 0; v <= graph->site_count; v++) {
        h->part_of[v] = part_at(h, safe, v);
        if (v < graph->site_count && islands->island_of[v] < islands->supplied_island_count) {
            kecm_part *own = &h->parts[h->part_of[v]];
            own->weight = kecm_plus(own->weight, kecm_weight_of(graph, v));
            own->island = graph->has_sources ? 0 : islands->island_of[v];
        }
    }
}

bool kecm_halving_init(kecm_halving *h, const kecm_layout *graph, const kecm_audit *islands) {
    const kecm_host *host = graph->host;
    const uint32_t size = graph->site_count + 1;
    *h = (kecm_halving){.graph = graph};
    while (1U << h->top_level < graph->risk_count) {
        h->top_level++;
    }
    kecm_sets safe = {0}; /* the sites that links of no risk hold together */
    uint32_t *seen = NULL;
    const bool ok = KECM_RESERVE(host, h->parts, size) && KECM_RESERVE(host, h->joined, size) &&
                    KECM_RESERVE(host, h->pieces.items, size) &&
                    KECM_RESERVE(host, h->held, graph->links_of_risk.first[graph->risk_count]) &&
                    kecm_reserve_filled(host, &h->first_held, graph->risk_count + 1, 0) &&
                    kecm_reserve_filled(host, &h->part_of, size, KECM_NONE) &&
                    kecm_sets_reset(&safe, host, size) &&
                    kecm_reserve_filled(host, &seen, graph->built_count, 0);
    if (ok) {
        join_safe_links(graph, &safe);
        list_held_links(h, &safe, seen);
        weigh_parts(h, &safe, islands);
    }
    return ok;
}

static uint32_t root_of(const kecm_part *parts, uint32_t member) {
    while (parts[member].parent != member) {
        member = parts[member].parent;
    }
    return member;
}

static void join(kecm_halving *h, const held_link *link) {
    const uint32_t a = root_of(h->parts, link->ends[0]);
    const uint32_t b = root_of(h->parts, link->ends[1]);
    if (a != b) {
        const uint32_t smaller = h->parts[a].size < h->parts[b].size ? a : b;
        kecm_part *child = &h->parts[smaller];
        child->parent = a ^ b ^ smaller;
        kecm_part *root = &h->parts[child->parent];
        root->size += child->size;
        root->weight = kecm_plus(root->weight, child->weight);
        h->joined[h->joined_count++] = smaller;
    }
}

static void undo_joins(kecm_halving *h, uint32_t savepoint) {
    while (h->joined_count > savepoint) {
        const uint32_t smaller = h->joined[--h->joined_count];
        kecm_part *child = &h->parts[smaller];
        kecm_part *root = &h->parts[child->parent];
        root->size -= child->size;
        root->weight = kecm_minus(root->weight, child->weight);
        child->parent = smaller;
    }
}

/*
 * Goes into the half of `width` risks that starts at `from`, by joining the links of the other half
 * that this one does not hold. Each is joined for the risk nearest to this half that holds it.
 */
static bool enter_half(kecm_halving *h, uint32_t from, uint32_t width) {
    const uint32_t other = from ^ width;
    const uint32_t first = h->first_held[kecm_min(other, h->graph->risk_count)];
    const uint32_t last = h->first_held[kecm_min(other + width, h->graph->risk_count)];
    for (uint32_t i = first; i < last; i++) {
        if (h->held[i].alone_from <= from && h->held[i].alone_to >= from + width) {
            join(h, &h->held[i]);
        }
    }
    return kecm_count_work(h->graph->host, 1 + (uint64_t)(last - first));
}

uint32_t kecm_piece_of(const kecm_halving *h, kecm_vertex site) {
    return root_of(h->parts, h->part_of[site]);
}

/*
 * Where a risk breaks an island, each piece is at an end of one of its links. A site that fails has
 * lost all its links, so it is a set by itself, or a source within the super-source's set.
 */
static void list_pieces(kecm_halving *h, uint32_t risk) {
    const kecm_id_table *sites = &h->graph->sites_of_risk;
    h->parts[kecm_piece_of(h, h->graph->site_count)].last_risk = risk;
    for (uint32_t i = sites->first[risk]; i < sites->first[risk + 1]; i++) {
        h->parts[kecm_piece_of(h, sites->items[i])].last_risk = risk;
    }
    h->pieces.count = 0;
    for (uint32_t i = 2 * h->first_held[risk]; i < 2 * h->first_held[risk + 1]; i++) {
        const uint32_t root = root_of(h->parts, h->held[i / 2].ends[i % 2]);
        if (h->parts[root].last_risk != risk) {
            h->parts[root].last_risk = risk;
            h->pieces.items[h->pieces.count++] = root;
        }
    }
}

/* A narrower range only joins more, so a pair that is together here is so for all of its risks. */
static void keep_crossing_pairs(kecm_halving *h, uint32_t level) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < h->crossing_count[level + 1]; i++) {
        const kecm_crossing pair = h->crossing[i];
        if (root_of(h->parts, pair.parts[0]) != root_of(h->parts, pair.parts[1])) {
            h->crossing[i] = h->crossing[count];
            h->crossing[count++] = pair;
        }
    }
    h->crossing_count[level] = count;
    kecm_add_work(h->graph->host, h->crossing_count[level + 1]);
}

/* Goes up to the smallest range that has this risk and the one before it, and down from there. */
bool kecm_enter_risk(kecm_halving *h, uint32_t risk) {
    uint32_t level = risk > 0 ? 0 : h->top_level + 1;
    while (risk > 0 && risk >> level != (risk - 1) >> level) {
        level++;
    }
    undo_joins(h, h->joined_at[level]);
    while (level-- > 0) {
        if (!enter_half(h, risk, 1U << level)) {
            return false;
        }
        keep_crossing_pairs(h, level);
        h->joined_at[level] = h->joined_count;
    }
    list_pieces(h, risk);
    kecm_advance_stage(h->graph->host, (double)risk / h->graph->risk_count);
    return true;
}
