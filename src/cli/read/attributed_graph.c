#include "read/attributed_graph.h"

#include "base/number.h"
#include "base/text.h"
#include "model/crs.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define MISSING ((double)NAN)

node_role node_role_of(const char *key) {
    static const char *const keys[NODE_OTHER] = {
        "longitude lon long lng", "latitude lat", "x", "y", "z", "label", "name", "pos"};
    size_t i = 0;
    while (i < COUNT_OF(keys) && !is_listed(key, keys[i])) {
        i++;
    }
    return (node_role)i;
}

size_t declare_node(attributed_graph *graph, place where) {
    const attributed_node node = {.coordinates = {MISSING, MISSING, MISSING, MISSING, MISSING},
                                  .label = NO_NAME,
                                  .name = NO_NAME,
                                  .id = NO_NAME,
                                  .vertex = KECM_NO_VERTEX,
                                  .line = where.line};
    graph->pos_axis = 0;
    return APPEND(graph->nodes, graph->node_count, node);
}

/* Leaves the normalized text in the scratch buffer. */
static bool normalize(attributed_graph *graph, const char *text, place where) {
    if (strlen(text) > MAX_NAME_BYTES) {
        return fail_at(where, "a value is longer than the limit of %d bytes", MAX_NAME_BYTES);
    }
    normalize_name(&graph->scratch, text);
    return true;
}

bool mention_id(attributed_graph *graph, const char *id, place where, uint32_t *number) {
    if (!normalize(graph, id, where)) {
        return false;
    }
    const uint32_t known = graph->ids.count;
    *number = names_add(&graph->ids, graph->scratch.data);
    if (*number == known) {
        MAKE_ROOM(graph->by_id, known)[known] = (node_id){NO_NODE, where.line, false};
    }
    return true;
}

bool declare_id(attributed_graph *graph, size_t node, const char *id, value_type type,
                place where) {
    uint32_t number = 0;
    if (graph->nodes[node].id != NO_NAME) {
        return fail_at(where, "the node has two ids");
    }
    if (!mention_id(graph, id, where, &number)) {
        return false;
    }
    const size_t holder = graph->by_id[number].node;
    if (holder != NO_NODE) {
        return fail_at(where, "the node on line %zu already has the id '%.80s'",
                       graph->nodes[holder].line, id);
    }
    graph->by_id[number].node = node;
    graph->nodes[node].id = number;
    const char *normalized = names_get(&graph->ids, number);
    keep_value(
        graph, node,
        (named_value){KEY_ID, normalized, strcmp(id, normalized) == 0 ? type : VALUE_TEXT, false});
    return true;
}

size_t find_node(attributed_graph *graph, const char *id) {
    normalize_name(&graph->scratch, id);
    const uint32_t number = names_find(&graph->ids, graph->scratch.data);
    return number == NO_NAME ? NO_NODE : graph->by_id[number].node;
}

/* Takes one number of a list, or a text such as "(1.5, 2)". */
static void take_pos(attributed_graph *graph, attributed_node *node, const char *text) {
    static const char punctuation[] = "()[], !\n";
    for (text += strspn(text, punctuation); graph->pos_axis < 3;
         text += strspn(text, punctuation)) {
        char *end = NULL;
        const double value = strtod(text, &end);
        if (end == text || !(fabs(value) <= MAX_MAGNITUDE)) {
            return;
        }
        double *coordinate = &node->coordinates[NODE_X + graph->pos_axis++];
        *coordinate = isnan(*coordinate) ? value : *coordinate;
        text = end;
    }
}

bool declare_role(attributed_graph *graph, size_t node, node_role role, const char *text,
                  place where) {
    attributed_node *target = &graph->nodes[node];
    if (role == NODE_POS) {
        take_pos(graph, target, text);
    }
    if (role >= NODE_POS) {
        return true;
    }
    if (!normalize(graph, text, where)) {
        return false;
    }
    text = graph->scratch.data;
    if (role == NODE_LABEL || role == NODE_NAME) {
        *(role == NODE_LABEL ? &target->label : &target->name) =
            *text != '\0' ? names_add(&graph->labels, text) : NO_NAME;
    } else if (!parse_real(text, &target->coordinates[role])) {
        target->coordinates[role] = MISSING;
        if (*text != '\0' && !graph->warned_of_coordinate) {
            warning_at(where, "took coordinates that are not numbers, such as '%.80s', as missing",
                       text);
            graph->warned_of_coordinate = true;
        }
    }
    return true;
}

void keep_value(attributed_graph *graph, size_t node, named_value value) {
    graph->nodes[node].is_left_out |= !intake_admits_site(graph->links, value);
    if (strcmp(value.key, KEY_SOURCE) == 0 && means_yes(value.text)) {
        graph->nodes[node].is_source = true;
    } else if (keeps_value(graph->links->settings, value.key)) {
        attributes_add(&graph->attributes, node, value);
    }
}

node_role claim_role(attributed_node *node, named_value value) {
    const node_role role = value.type <= VALUE_TEXT ? node_role_of(value.key) : NODE_OTHER;
    const uint8_t bit = (uint8_t)(1U << role);
    if (is_lower_case(value.key)) {
        node->lower_case_roles |= bit;
        return role;
    }
    return (node->lower_case_roles & bit) != 0 ? NODE_OTHER : role;
}

bool declare_value(attributed_graph *graph, size_t node, named_value value, place where) {
    const node_role role = claim_role(&graph->nodes[node], value);
    graph->pos_axis *= value.continues && role == NODE_POS;
    if (role >= NODE_LABEL || parse_real(skip_whitespace(value.text), NULL)) {
        keep_value(graph, node, value);
    }
    return declare_role(graph, node, role, value.text, where);
}

void declare_graph_value(attributed_graph *graph, named_value value) {
    if (is_listed(value.key, "crs srs epsg srid") && *value.text != '\0' &&
        !same_word(value.text, "null")) {
        buffer_set(&graph->crs, value.text);
    }
    if (graph->links->settings->keeps_attributes) {
        attributes_add(&graph->links->net->graph_attributes, 0, value);
    }
}

/* Until the graph is finished, the ends of its records are the numbers of ids. */
void declare_edge(attributed_graph *graph, const uint32_t ids[2], direction kind) {
    graph->by_id[ids[0]].has_edge = graph->by_id[ids[1]].has_edge = true;
    if (intake_admits(graph->links)) {
        intake_link(graph->links, (kecm_edge){ids[0], ids[1]}, kind);
    }
}

static bool is_vertex(const attributed_graph *graph, const attributed_node *node) {
    return !node->is_left_out && (!node->needs_link || graph->by_id[node->id].has_edge);
}

/* Gives every node a label, and returns how many vertices have each. */
static uint32_t *settle_labels(attributed_graph *graph) {
    uint32_t *uses = allocate(graph->labels.count + graph->node_count, sizeof *uses);
    for (size_t i = 0; i < graph->node_count; i++) {
        attributed_node *node = &graph->nodes[i];
        node->label = node->label != NO_NAME ? node->label : node->name;
        if (node->label == NO_NAME) {
            node->label = names_add(&graph->labels, names_get(&graph->ids, node->id));
        }
        uses[node->label] += is_vertex(graph, node);
    }
    return uses;
}

/* Leaves in the scratch buffer LABEL#ID, lengthened until it is no other's label or name. */
static void make_unique_name(attributed_graph *graph, const attributed_node *node, network *net) {
    buffer *name = &graph->scratch;
    buffer_set(name, names_get(&graph->labels, node->label));
    do {
        buffer_printf(name, "#%s", names_get(&graph->ids, node->id));
    } while (names_find(&graph->labels, name->data) != NO_NAME ||
             network_find(net, name->data) != KECM_NO_VERTEX);
}

static bool name_vertices(attributed_graph *graph, network *net) {
    const place file = graph->links->file;
    uint32_t *uses = settle_labels(graph);
    size_t renamed = 0;
    size_t example = 0;
    bool good = true;
    for (size_t i = 0; good && i < graph->node_count; i++) {
        attributed_node *node = &graph->nodes[i];
        const char *label = names_get(&graph->labels, node->label);
        const bool shared = uses[node->label] > 1;
        if (!is_vertex(graph, node)) {
            names_add(&net->unkept, "the nodes that are no sites");
            continue;
        }
        if (shared) {
            make_unique_name(graph, node, net);
            network_add_alias(net, label, AMBIGUOUS_VERTEX);
            example = renamed++ == 0 ? i : example;
        }
        good = network_add(net, shared ? graph->scratch.data : label,
                           (place){file.file, node->line}, &node->vertex);
        if (good) {
            attributes_copy(&net->site_attributes, node->vertex, &graph->attributes, i);
        }
        if (good && node->is_source) {
            names_add(&net->declared_sources, network_name(net, node->vertex));
        }
    }
    free(uses);
    if (good && renamed > 0) {
        warning_at(file, "named %zu vertices that share labels LABEL#ID, as in '%.80s'", renamed,
                   network_name(net, graph->nodes[example].vertex));
    }
    return good;
}

static kecm_vertex vertex_of(const attributed_graph *graph, uint32_t id) {
    return graph->nodes[graph->by_id[id].node].vertex;
}

/* Ids name vertices too, unless one of them could be taken for another vertex's name. */
static void add_ids_as_aliases(const attributed_graph *graph, network *net) {
    for (uint32_t id = 0; id < graph->ids.count; id++) {
        const kecm_vertex named = network_find(net, names_get(&graph->ids, id));
        if (named != KECM_NO_VERTEX && named != vertex_of(graph, id)) {
            return;
        }
    }
    for (uint32_t id = 0; id < graph->ids.count; id++) {
        network_add_alias(net, names_get(&graph->ids, id), vertex_of(graph, id));
    }
}

/* Turns a drawing upright within its own bounds. */
static void flip_y(attributed_graph *graph) {
    double low = HUGE_VAL;
    double high = -HUGE_VAL;
    for (size_t i = 0; i < graph->node_count; i++) {
        low = fmin(low, graph->nodes[i].coordinates[NODE_Y]);
        high = fmax(high, graph->nodes[i].coordinates[NODE_Y]);
    }
    for (size_t i = 0; i < graph->node_count; i++) {
        double *y = &graph->nodes[i].coordinates[NODE_Y];
        *y = low + (high - *y);
    }
}

/* `first` is the role of the first coordinate. Returns whether any vertex has both. */
static bool place_vertices(const attributed_graph *graph, node_role first, network *net) {
    bool placed = false;
    for (size_t i = 0; i < graph->node_count; i++) {
        const double *all = graph->nodes[i].coordinates;
        const bool has_height = first == NODE_X && !isnan(all[NODE_Z]);
        if (graph->nodes[i].vertex != KECM_NO_VERTEX && !isnan(all[first]) &&
            !isnan(all[first + 1])) {
            network_place(net, graph->nodes[i].vertex,
                          (point){all[first], all[first + 1], has_height ? all[NODE_Z] : 0});
            net->has_heights |= has_height;
            placed = true;
        }
    }
    return placed;
}

static void settle_positions(attributed_graph *graph, network *net) {
    if (graph->y_points_down) {
        flip_y(graph);
    }
    if (place_vertices(graph, NODE_LONGITUDE, net)) {
        net->units = UNITS_DEGREES;
    } else if (place_vertices(graph, NODE_X, net)) {
        net->units = graph->units != UNITS_UNKNOWN ? graph->units : UNITS_PLANE;
        if (graph->crs.length > 0) {
            network_state_crs(net, graph->crs.data);
        }
    }
}

static bool check_ids(const attributed_graph *graph) {
    for (uint32_t id = 0; id < graph->ids.count; id++) {
        if (graph->by_id[id].node == NO_NODE) {
            return fail_at((place){graph->links->file.file, graph->by_id[id].first_line},
                           "the edge refers to '%.80s', but no node has that id",
                           names_get(&graph->ids, id));
        }
    }
    return true;
}

bool attributed_graph_finish(attributed_graph *graph) {
    network *net = graph->links->net;
    if (!check_ids(graph) || !name_vertices(graph, net)) {
        return false;
    }
    add_ids_as_aliases(graph, net);
    settle_positions(graph, net);
    for (size_t i = net->settled_count; i < net->record_count; i++) {
        kecm_edge *ends = &net->records[i].ends;
        *ends = (kecm_edge){vertex_of(graph, ends->u), vertex_of(graph, ends->v)};
        if (ends->u == KECM_NO_VERTEX || ends->v == KECM_NO_VERTEX) {
            records_omit(net, i);
        }
    }
    return true;
}

void attributed_graph_free(attributed_graph *graph) {
    free(graph->nodes);
    attributes_free(&graph->attributes);
    names_free(&graph->ids);
    free(graph->by_id);
    names_free(&graph->labels);
    buffer_free(&graph->crs);
    buffer_free(&graph->scratch);
}
