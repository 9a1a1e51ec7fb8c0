#include "model/records.h"

#include "base/buckets.h"
#include "base/disjoint_sets.h"

#include <stdlib.h>
#include <string.h>

/* The circuits that one file lists on a link in each direction. */
typedef struct traffic {
    uint32_t up; /* from the lower vertex to the higher */
    uint32_t down;
    uint8_t lengths; /* their hashes, of which equal ones cancel out */
} traffic;

size_t records_add(network *net, kecm_edge ends, uint16_t circuits, direction kind) {
    return APPEND(net->records, net->record_count, (link_record){ends, circuits, 0, (uint8_t)kind});
}

void records_direct(network *net, direction kind) {
    for (size_t i = net->settled_count; i < net->record_count; i++) {
        net->records[i].kind = (uint8_t)kind;
    }
}

void records_omit(network *net, size_t record) {
    net->omitted_links += net->records[record].circuits;
    net->records[record] = (link_record){.kind = UNDIRECTED}; /* settling passes over a loop */
}

/*
 * Gives each record the number of the first record on the same pair. Sorting the records by their
 * lower end and marking the higher ones is linear, and several times faster than hashing the pairs.
 */
static void find_firsts(const link_record *records, uint32_t count, uint32_t vertex_count,
                        uint32_t *first_of) {
    for (uint32_t i = 0; i < count; i++) {
        first_of[i] = ordered(records[i].ends).u;
    }
    buckets sorted = sort_into_buckets(first_of, count, vertex_count);
    uint32_t *marks = allocate(vertex_count, sizeof *marks); /* places in `sorted` from 1, or 0 */
    for (uint32_t turn = 0; turn < count; turn++) {
        const uint32_t i = sorted.items[turn];
        const kecm_vertex low = ordered(records[i].ends).u;
        uint32_t *mark = &marks[ordered(records[i].ends).v];
        *mark = *mark > sorted.starts[low] ? *mark : turn + 1;
        first_of[i] = sorted.items[*mark - 1];
    }
    buckets_free(&sorted);
    free(marks);
}

/* Finds or adds each record's link, with no circuit yet. Returns the number of loops. */
static size_t find_links(network *net, link_record *records, size_t count, uint32_t *link_of) {
    link_set *links = &net->links;
    const bool first_file = links->count == 0;
    size_t loops = 0;
    find_firsts(records, (uint32_t)count, network_size(net), link_of);
    for (size_t i = 0; i < count; i++) {
        if (records[i].ends.u == records[i].ends.v) {
            loops += records[i].circuits > 0;
            link_of[i] = records[i].circuits = 0;
        } else if (link_of[i] != i) {
            link_of[i] = link_of[link_of[i]];
        } else {
            const link_entry *entry =
                (first_file ? links_append : links_add)(links, records[i].ends);
            link_of[i] = (uint32_t)(entry - links->items);
        }
    }
    return loops;
}

static bool lists_most_both_ways(const traffic *listed, size_t link_count) {
    size_t one_way = 0;
    size_t both_ways = 0;
    for (size_t i = 0; i < link_count; i++) {
        both_ways += listed[i].up > 0 && listed[i].down > 0;
        one_way += (listed[i].up > 0) != (listed[i].down > 0);
    }
    return both_ways > one_way;
}

/* By link, the circuits of the records of these two kinds. The caller frees them. */
static traffic *count_traffic(const link_record *records, size_t count, const uint32_t *link_of,
                              size_t link_count, direction kind, direction other_kind) {
    traffic *listed = allocate(link_count, sizeof *listed);
    for (size_t i = 0; i < count; i++) {
        if (records[i].kind == kind || records[i].kind == other_kind) {
            traffic *link = &listed[link_of[i]];
            link->lengths ^= records[i].length_hash;
            *(records[i].ends.u < records[i].ends.v ? &link->up : &link->down) +=
                records[i].circuits;
        }
    }
    return listed;
}

/* A link has as many circuits as its busier direction, so the other direction's records go. */
static size_t drop_reverses(link_record *records, size_t count, const uint32_t *link_of,
                            size_t link_count) {
    traffic *listed = count_traffic(records, count, link_of, link_count, LISTED, DIRECTED);
    const bool two_way_table = lists_most_both_ways(listed, link_count);
    size_t reverses = 0;
    for (size_t i = 0; i < count; i++) {
        link_record *record = &records[i];
        const traffic link = listed[link_of[i]];
        const bool directed = record->kind == DIRECTED || (record->kind == LISTED && two_way_table);
        if (directed && (record->ends.u < record->ends.v) == (link.up < link.down)) {
            reverses += record->circuits;
            record->circuits = 0;
        }
    }
    free(listed);
    return reverses;
}

/* Finds a link listed once each way with one length, whose ends only such links join. */
static kecm_edge find_doubtful_link(const network *net, const traffic *listed) {
    uint32_t *parents = make_singletons(network_size(net));
    kecm_edge found = {0, 0};
    for (int pass = 0; pass < 2; pass++) {
        for (size_t i = 0; i < net->links.count && found.u == found.v; i++) {
            const kecm_edge ends = net->links.items[i].ends;
            if (listed[i].up != 1 || listed[i].down != 1 || listed[i].lengths != 0) {
                join_sets(parents, ends.u, ends.v);
            } else if (pass == 1 && join_sets(parents, ends.u, ends.v)) {
                found = ends;
            }
        }
    }
    free(parents);
    return found;
}

settlement records_settle(network *net, parallel_mode parallel, both_ways_mode both_ways) {
    settlement found = {0};
    const size_t count = net->record_count - net->settled_count;
    net->parallel = parallel;
    if (count == 0) {
        return found;
    }
    link_record *records = &net->records[net->settled_count];
    uint32_t *link_of = allocate(count, sizeof *link_of);
    const size_t links_before = net->links.count;
    found.loops = find_links(net, records, count, link_of);
    if (both_ways != BOTH_WAYS_GUESS) {
        records_direct(net, both_ways == BOTH_WAYS_ONE_LINK ? DIRECTED : UNDIRECTED);
    }
    if (found.loops + (net->links.count - links_before) < count) { /* some pair is repeated */
        found.reverses = drop_reverses(records, count, link_of, net->links.count);
    }
    for (size_t i = 0; i < count; i++) {
        if (records[i].circuits > 0) {
            uint32_t *kept = &net->links.items[link_of[i]].circuits[LINK_KEPT];
            const uint16_t first = *kept == 0;
            found.parallels += (size_t)records[i].circuits - first;
            records[i].circuits = parallel == PARALLEL_COUNT ? records[i].circuits : first;
            *kept += records[i].circuits;
        }
    }
    if (parallel == PARALLEL_COUNT && found.parallels > 0) {
        traffic *listed =
            count_traffic(records, count, link_of, net->links.count, LISTED, UNSTATED);
        found.doubtful = find_doubtful_link(net, listed);
        free(listed);
    }
    free(link_of);
    if (net->record_attributes.count == 0) { /* records only lead from a circuit to its values */
        free(net->records);
        net->records = NULL;
        net->record_count = 0;
    }
    net->settled_count = net->record_count;
    net->merged_links += found.reverses + (parallel == PARALLEL_MERGE ? found.parallels : 0);
    net->dropped_loops += found.loops;
    return found;
}

static bool crosses(const bool *side, kecm_edge ends) {
    return side == NULL || side[ends.u] != side[ends.v];
}

/*
 * Hands a link's records to its circuits in order: the kept ones, the failed ones, which are not
 * written, and the added ones, since the library may have brought a discarded circuit back.
 */
static void attach_records(const network *net, const bool *side, const size_t *starts,
                           listed_circuit *circuits) {
    uint32_t *handed = allocate(net->links.count, sizeof *handed);
    for (size_t i = 0; i < net->settled_count; i++) {
        const link_record *record = &net->records[i];
        const link_entry *entry =
            crosses(side, record->ends) ? links_find(&net->links, record->ends) : NULL;
        for (uint32_t copy = 0; entry != NULL && copy < record->circuits; copy++) {
            const size_t link = (size_t)(entry - net->links.items);
            const uint32_t kept = entry->circuits[LINK_KEPT];
            const uint32_t failed = entry->circuits[LINK_FAILED];
            const uint32_t turn = handed[link]++;
            if (turn < kept || (turn >= kept + failed && turn - failed < link_in_use(entry))) {
                listed_circuit *holder =
                    &circuits[starts[link] + (turn < kept ? turn : turn - failed)];
                holder->record = i;
                holder->ends = record->ends;
            }
        }
    }
    free(handed);
}

bool circuits_look_two_way(const network *net, const listed_circuit *circuits, size_t count) {
    traffic *listed = allocate(net->links.count, sizeof *listed);
    for (size_t i = 0; i < count; i++) {
        traffic *link = &listed[circuits[i].link];
        ++*(circuits[i].ends.u < circuits[i].ends.v ? &link->up : &link->down);
    }
    const bool two_way = lists_most_both_ways(listed, net->links.count);
    free(listed);
    return two_way;
}

listed_circuit *list_crossing(const network *net, const bool *side, bool with_records,
                              size_t *count) {
    listed_circuit *circuits = allocate(network_circuit_count(net), sizeof *circuits);
    size_t *starts = allocate(net->links.count, sizeof *starts);
    *count = 0;
    for (size_t link = 0; link < net->links.count; link++) {
        const link_entry *entry = &net->links.items[link];
        for (uint32_t i = 0; crosses(side, entry->ends) && i < link_in_use(entry); i++) {
            starts[link] = *count - i;
            circuits[(*count)++] = (listed_circuit){entry->ends, NO_RECORD, (uint32_t)link,
                                                    i >= entry->circuits[LINK_KEPT]};
        }
    }
    if (with_records && net->record_attributes.count > 0) {
        attach_records(net, side, starts, circuits);
    }
    free(starts);
    return circuits;
}

void retire_circuit(network *net, const listed_circuit *circuit, link_state state) {
    net->links.items[circuit->link].circuits[LINK_KEPT]--;
    net->links.items[circuit->link].circuits[state]++;
    if (circuit->record != NO_RECORD) {
        net->records[circuit->record].circuits--;
    }
}

static bool renumber(const kecm_vertex *numbers, kecm_edge *ends) {
    *ends = (kecm_edge){numbers[ends->u], numbers[ends->v]};
    return ends->u != KECM_NO_VERTEX && ends->v != KECM_NO_VERTEX;
}

static void copy_links(const network *net, const kecm_vertex *numbers, network *copy) {
    for (size_t i = 0; i < net->links.count; i++) {
        const link_entry *entry = &net->links.items[i];
        kecm_edge ends = entry->ends;
        if (renumber(numbers, &ends)) {
            attributes_copy(&copy->link_attributes, copy->links.count, &net->link_attributes, i);
            memcpy(links_add(&copy->links, ends)->circuits, entry->circuits,
                   sizeof entry->circuits);
        }
    }
    for (size_t i = 0; i < net->settled_count; i++) {
        link_record record = net->records[i];
        if (renumber(numbers, &record.ends)) {
            attributes_copy(&copy->record_attributes,
                            records_add(copy, record.ends, record.circuits, (direction)record.kind),
                            &net->record_attributes, i);
        }
    }
    copy->settled_count = copy->record_count;
}

network network_without(const network *net, const bool *gone) {
    network copy = {.parallel = net->parallel,
                    .units = net->units,
                    .has_heights = net->has_heights,
                    .has_graphml_ids = net->has_graphml_ids,
                    .merged_links = net->merged_links,
                    .omitted_links = net->omitted_links};
    kecm_vertex *numbers = allocate(network_size(net), sizeof *numbers);
    for (kecm_vertex v = 0; v < network_size(net); v++) {
        numbers[v] = KECM_NO_VERTEX;
        if (gone != NULL && gone[v]) {
            continue;
        }
        numbers[v] = names_add(&copy.names, network_name(net, v));
        attributes_copy(&copy.site_attributes, numbers[v], &net->site_attributes, v);
        if (names_find(&net->declared_sources, network_name(net, v)) != NO_NAME) {
            names_add(&copy.declared_sources, network_name(net, v));
        }
        if (network_point(net, v) != NULL) {
            network_place(&copy, numbers[v], *network_point(net, v));
        }
    }
    for (uint32_t i = 0; i < net->aliases.count; i++) {
        const kecm_vertex v = net->aliases.values[i]; /* it may be ambiguous, or none */
        network_add_alias(&copy, names_get(&net->aliases, i),
                          v < network_size(net) ? numbers[v] : v);
    }
    copy_links(net, numbers, &copy);
    free(numbers);
    attributes_copy(&copy.graph_attributes, 0, &net->graph_attributes, 0);
    buffer_append(&copy.crs, net->crs.data, net->crs.length);
    names_add_all(&copy.unkept, &net->unkept);
    return copy;
}

void network_remove(network *net, const name_set *names) {
    bool *gone = allocate(network_size(net), sizeof *gone);
    for (uint32_t i = 0; i < names->count; i++) {
        gone[names_find(&net->names, names_get(names, i))] = true;
    }
    network rest = network_without(net, gone);
    rest.omitted_links += network_circuit_count(net) - network_circuit_count(&rest);
    rest.dropped_loops = net->dropped_loops;
    rest.log = net->log;
    net->log = (reading_log){0};
    free(gone);
    network_free(net);
    *net = rest;
}
