#include "model/network.h"

#include "base/limits.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

_Static_assert(NO_NAME == KECM_NO_VERTEX, "a name that is not found gives no vertex");

uint32_t network_size(const network *net) {
    return net->names.count;
}

const char *network_name(const network *net, kecm_vertex v) {
    return names_get(&net->names, v);
}

/* Leaves the normalized name in the scratch buffer. */
kecm_vertex network_find(network *net, const char *name) {
    if (strlen(name) > MAX_NAME_BYTES) {
        return KECM_NO_VERTEX;
    }
    normalize_name(&net->scratch, name);
    const uint32_t v = names_find(&net->names, net->scratch.data);
    return v != NO_NAME ? v : names_value(&net->aliases, net->scratch.data);
}

bool network_require(network *net, const char *name, place where, kecm_vertex *v) {
    *v = network_find(net, name);
    if (*v == AMBIGUOUS_VERTEX) {
        return fail_at(where, "several vertices have the label '%.80s'; write LABEL#ID", name);
    }
    return *v != KECM_NO_VERTEX || fail_at(where, "the network has no vertex '%.80s'", name);
}

bool network_add(network *net, const char *name, place where, kecm_vertex *v) {
    *v = network_find(net, name);
    if (*v != KECM_NO_VERTEX) {
        return *v != AMBIGUOUS_VERTEX || network_require(net, name, where, v);
    }
    if (strlen(name) > MAX_NAME_BYTES || net->scratch.length > MAX_NAME_BYTES) {
        return fail_at(where, "a name is longer than the limit of %d bytes", MAX_NAME_BYTES);
    }
    if (net->scratch.length == 0) {
        return fail_at(where, "a vertex's name is empty");
    }
    if (network_size(net) == KECM_MAX_VERTICES) {
        return fail_at(where, "more vertices than the limit of %u", KECM_MAX_VERTICES);
    }
    *v = names_add(&net->names, net->scratch.data);
    return true;
}

void network_add_numbered(network *net, uint32_t count) {
    for (uint32_t v = 0; v < count; v++) {
        char name[16];
        snprintf(name, sizeof name, "%" PRIu32, v + 1);
        names_append(&net->names, name, strlen(name));
    }
}

void network_add_alias(network *net, const char *alias, kecm_vertex v) {
    *names_bind(&net->aliases, alias) = v;
}

void network_place(network *net, kecm_vertex v, point at) {
    while (net->position_count <= v) {
        APPEND(net->positions, net->position_count, (point){.x = (double)NAN});
    }
    net->placed_count += network_point(net, v) == NULL;
    net->positions[v] = at;
}

const point *network_point(const network *net, kecm_vertex v) {
    return v < net->position_count && !isnan(net->positions[v].x) ? &net->positions[v] : NULL;
}

bool network_next_link(const network *net, const link_entry **entry) {
    for (size_t i = *entry == NULL ? 0 : (size_t)(*entry - net->links.items) + 1;
         i < net->links.count; i++) {
        if (link_in_use(&net->links.items[i]) > 0) {
            *entry = &net->links.items[i];
            return true;
        }
    }
    return false;
}

uint32_t *network_degrees(const network *net) {
    uint32_t *degrees = allocate(network_size(net), sizeof *degrees);
    for (size_t i = 0; i < net->links.count; i++) {
        const link_entry *entry = &net->links.items[i];
        degrees[entry->ends.u] += link_in_use(entry);
        degrees[entry->ends.v] += link_in_use(entry);
    }
    return degrees;
}

size_t network_circuit_count(const network *net) {
    size_t count = 0;
    for (size_t i = 0; i < net->links.count; i++) {
        count += link_in_use(&net->links.items[i]);
    }
    return count;
}

void network_free(network *net) {
    names_free(&net->names);
    links_free(&net->links);
    free(net->records);
    names_free(&net->unkept);
    buffer_free(&net->crs);
    attributes_free(&net->graph_attributes);
    attributes_free(&net->site_attributes);
    attributes_free(&net->record_attributes);
    attributes_free(&net->link_attributes);
    names_free(&net->aliases);
    names_free(&net->declared_sources);
    free(net->label_of);
    free(net->positions);
    names_free(&net->log.omitted_sites);
    attributes_free(&net->log.columns);
    buffer_free(&net->scratch);
    *net = (network){0};
}
