#include "read/json/geojson.h"

#include "base/number.h"
#include "model/crs.h"
#include "read/json/keys.h"
#include "read/json/touches.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define ANTIMERIDIAN 180.0

/* A line whose ends are named, and which may be drawn in either direction. */
typedef struct named_line {
    size_t nodes[2];
    const point *tips[2];
    uint32_t claims[2][2]; /* by node and tip: the number of the claim that it lies there */
} named_line;

typedef struct geojson_reader {
    const feature_list *features;
    feature_keys keys;
    attributed_graph *graph;
    network *net;
    place file;
    bool on_globe;
    name_set spots; /* the positions that have a site, as text, bound to its id in `ids` */
    name_set ids;
    named_line *lines;
    size_t line_count;
    touch_map touches;
    bool warned_of_touch;
} geojson_reader;

static place place_of(const geojson_reader *reader, size_t index) {
    return (place){reader->file.file, reader->features->items[index].line};
}

/* The first or the last position of a feature, or NULL. */
static const point *tip_of(const feature_list *features, size_t index, size_t end) {
    const feature *item = &features->items[index];
    if (item->piece_count == 0) {
        return NULL;
    }
    const piece *parts = &features->pieces[item->first_piece];
    return &features->positions[end == 0 ? parts[0].first : parts[item->piece_count - 1].last];
}

static bool is_on_antimeridian(const geojson_reader *reader, point at) {
    return reader->on_globe && fabs(at.x) >= ANTIMERIDIAN;
}

/* Returns the id of the site here. The first to come gives it `id`, or else its coordinates. */
static const char *claim_spot(geojson_reader *reader, point at, const char *id) {
    const double x = is_on_antimeridian(reader, at) ? ANTIMERIDIAN : at.x;
    const phrase spot = phrase_of("%s,%s", format_real(x).text, format_real(at.y).text);
    uint32_t *owner = names_bind(&reader->spots, spot.text);
    if (*owner == NO_NAME) {
        *owner = names_add(&reader->ids, id != NULL ? id : spot.text);
    }
    return names_get(&reader->ids, *owner);
}

static void place_node(attributed_node *node, const point *at) {
    node->coordinates[NODE_X] = at->x;
    node->coordinates[NODE_Y] = at->y;
}

/* Finds or declares the node with this id, and places it if it has no position yet. */
static bool ensure_node(geojson_reader *reader, named_value id, const point *at, place where,
                        size_t *node) {
    *node = find_node(reader->graph, id.text);
    if (*node == NO_NODE) {
        *node = declare_node(reader->graph, where);
        if (!declare_id(reader->graph, *node, id.text, id.type, where)) {
            return false;
        }
    }
    if (at != NULL && isnan(reader->graph->nodes[*node].coordinates[NODE_X])) {
        place_node(&reader->graph->nodes[*node], at);
    }
    return true;
}

static bool take_site(geojson_reader *reader, size_t index) {
    const attribute_table *properties = &reader->features->properties;
    const char *id_key = reader->keys.id;
    const place where = place_of(reader, index);
    const point *at = tip_of(reader->features, index, 0);
    named_value id = feature_name(&reader->keys, index, id_key);
    if (at != NULL) {
        const char *holder = claim_spot(reader, *at, id_key != NULL ? id.text : NULL);
        id.text = id_key != NULL ? id.text : holder;
    } else if (id_key == NULL) {
        return fail_at(where,
                       "this feature has neither a geometry, nor two ends, nor an id of its own");
    }
    /* Where another file's links have named the site, a label must not rename it. */
    const bool named = network_find(reader->net, id.text) != KECM_NO_VERTEX;
    size_t node = 0;
    bool good = ensure_node(reader, id, at, where, &node);
    for (const attribute *item = NULL; good && attributes_next(properties, index, &item);) {
        named_value value = attribute_value(properties, item);
        const node_role role = claim_role(&reader->graph->nodes[node], value);
        if (value.type != VALUE_GEOMETRY &&
            (id_key == NULL || strcmp(value.key, id_key) != 0 || role == NODE_NAME)) {
            value.key = *value.key != '\0' ? value.key : "feature_id";
            keep_value(reader->graph, node, value);
        }
        if (!named && (role == NODE_LABEL || role == NODE_NAME)) {
            good = declare_role(reader->graph, node, role, value.text, where);
        }
    }
    return good;
}

/* Finds the node at one end of a link. If another file has placed that site, it stays there. */
static bool find_end(geojson_reader *reader, size_t index, size_t end, const point *tip,
                     size_t *node) {
    if (reader->keys.ends[0] == NULL && tip != NULL) {
        const named_value id = {KEY_ID, claim_spot(reader, *tip, NULL), VALUE_TEXT, false};
        return ensure_node(reader, id, tip, place_of(reader, index), node);
    }
    const named_value id = feature_name(&reader->keys, index, reader->keys.ends[end]);
    const point *at = network_point(reader->net, network_find(reader->net, id.text));
    return ensure_node(reader, id, at, place_of(reader, index), node);
}

/* Takes a feature, or the stretch of a line between these two of its positions. */
static bool take_link(geojson_reader *reader, size_t index, const point *from, const point *to) {
    const feature_list *features = reader->features;
    const char *const *keys = reader->keys.ends;
    const bool whole = from == tip_of(features, index, 0) && to == tip_of(features, index, 1);
    intake *links = reader->graph->links;
    bool good = true;
    for (const attribute *item = NULL;
         good && attributes_next(&features->properties, index, &item);) {
        const named_value value = attribute_value(&features->properties, item);
        if (value.type == VALUE_GEOMETRY && !whole) {
            names_add(&reader->net->unkept, "the bends of the lines that became several links");
        } else if (keys[0] == NULL ||
                   (strcmp(value.key, keys[0]) != 0 && strcmp(value.key, keys[1]) != 0)) {
            good = intake_value(links, value, place_of(reader, index));
        }
    }
    if (!good || !intake_admits(links)) {
        for (size_t end = 0; keys[0] != NULL && end < 2; end++) {
            names_add(&reader->net->log.omitted_sites,
                      feature_name(&reader->keys, index, keys[end]).text);
        }
        return good;
    }
    named_line line = {.tips = {from, to}};
    uint32_t ids[2] = {0, 0};
    for (size_t end = 0; end < 2; end++) {
        if (!find_end(reader, index, end, line.tips[end], &line.nodes[end])) {
            return false;
        }
        ids[end] = reader->graph->nodes[line.nodes[end]].id;
        reader->graph->by_id[ids[end]].has_edge = true;
    }
    if (keys[0] != NULL && features->items[index].kind == SHAPE_LINE) {
        reader->lines[reader->line_count++] = line;
    }
    intake_link(links, (kecm_edge){ids[0], ids[1]}, LISTED);
    return true;
}

/* RFC 7946 has a line cut in two where it crosses the antimeridian. It is still one line. */
static bool crosses_antimeridian(const geojson_reader *reader, const waypoint *end,
                                 const waypoint *next) {
    return is_on_antimeridian(reader, end->at) && !islessgreater(end->at.x, -next->at.x) &&
           !islessgreater(end->at.y, next->at.y) && end->visits == 1 && next->visits == 1;
}

/* Each part of a line is a link, or with --split-lines, each stretch between two touches. */
static bool take_line_by_position(geojson_reader *reader, size_t index) {
    const feature_list *features = reader->features;
    const feature *item = &features->items[index];
    const point *from = tip_of(features, index, 0);
    bool good = true;
    const size_t last_piece = item->first_piece + item->piece_count - 1;
    for (size_t i = item->first_piece; good && i <= last_piece; i++) {
        const point *end = &features->positions[features->pieces[i].last];
        const path_step *step = &reader->touches.steps[reader->touches.starts[i] + 1];
        const path_step *last = &reader->touches.steps[reader->touches.starts[i + 1] - 1];
        for (; good && step < last; step++) {
            const waypoint *inside = step->to;
            if (inside->visits > 1 && reader->graph->links->settings->splits_lines) {
                good = take_link(reader, index, from, &inside->at);
                from = &inside->at;
            } else if (inside->visits > 1 && !reader->warned_of_touch &&
                       reader->graph->links->settings->near != KEEP) {
                reader->warned_of_touch = true;
                assume_at(place_of(reader, index),
                          "lines touch others or points inside, as at (%.10g, %.10g), and are not "
                          "joined there; --split-lines joins them, and --near keep does not",
                          inside->at.x, inside->at.y);
            }
        }
        if (i == last_piece || !crosses_antimeridian(reader, last[0].to, last[1].to)) {
            good = good && take_link(reader, index, from, end);
            from = end + 1; /* where the next part starts */
        }
    }
    return good;
}

/* Counts a vote for the claim that the node lies at the position, and returns the claim. */
static uint32_t vote(name_set *claims, size_t *votes, size_t node, const point *at) {
    const uint32_t claim = names_add(claims, phrase_of("%zu %a %a", node, at->x, at->y).text);
    votes[claim]++;
    return claim;
}

/* A site without a point lies where most of its lines have a tip, whichever way they are drawn. */
static void place_named_ends(const geojson_reader *reader) {
    attributed_graph *graph = reader->graph;
    name_set claims = {0};
    size_t *votes = allocate(graph->node_count + 4 * reader->line_count, sizeof *votes);
    size_t *support = allocate(graph->node_count, sizeof *support); /* of each node's position */
    for (size_t node = 0; node < graph->node_count; node++) {
        const double *at = graph->nodes[node].coordinates;
        if (!isnan(at[NODE_X])) {
            vote(&claims, votes, node, &(point){at[NODE_X], at[NODE_Y], 0});
            support[node] = SIZE_MAX;
        }
    }
    for (named_line *line = reader->lines; line < reader->lines + reader->line_count; line++) {
        for (size_t i = 0; i < 4; i++) {
            line->claims[i / 2][i % 2] =
                vote(&claims, votes, line->nodes[i / 2], line->tips[i % 2]);
        }
    }
    for (const named_line *line = reader->lines; line < reader->lines + reader->line_count;
         line++) {
        const size_t reversed = votes[line->claims[0][1]] + votes[line->claims[1][0]] >
                                votes[line->claims[0][0]] + votes[line->claims[1][1]];
        for (size_t end = 0; end < 2; end++) {
            const size_t count = votes[line->claims[end][end ^ reversed]];
            if (count > support[line->nodes[end]]) {
                support[line->nodes[end]] = count;
                place_node(&graph->nodes[line->nodes[end]], line->tips[end ^ reversed]);
            }
        }
    }
    names_free(&claims);
    free(votes);
    free(support);
}

/* `counts` are those of the features in each role, and `sites` that of the nodes that they made. */
static void report_reading(const geojson_reader *reader, const size_t *counts, size_t sites) {
    const attributed_graph *graph = reader->graph;
    const char *const *keys = reader->keys.ends;
    size_t lone = 0;
    for (size_t node = 0; node < sites; node++) {
        lone += !graph->by_id[graph->nodes[node].id].has_edge;
    }
    if (counts[FEATURE_LINK] > 0 && keys[0] == NULL) {
        note_at(reader->file, "joined the lines where their end points are equal; --columns picks "
                              "two properties that name the ends");
    } else if (counts[FEATURE_LINK] > 0 && strcmp(keys[0], "source") != 0) {
        note_at(reader->file,
                "took '%.80s' and '%.80s' as a link's ends; --columns geometry joins lines at "
                "their end points",
                keys[0], keys[1]);
    }
    if (keys[0] != NULL && graph->links->settings->splits_lines) {
        warning_at(reader->file, "--split-lines does not apply to links whose ends are named; add "
                                 "--columns geometry");
    }
    if (lone > 0 && graph->node_count > sites) {
        warning_at(
            reader->file,
            "no line ends at %zu of the points, and %zu ends are at no point; each is a site", lone,
            graph->node_count - sites);
    }
    if (counts[FEATURE_IGNORED] > 0) {
        intake_skip(graph->links, reader->file,
                    "ignored the features that are neither a point nor a line: %zu",
                    counts[FEATURE_IGNORED]);
    }
}

static bool take_features(geojson_reader *reader) {
    const feature_list *features = reader->features;
    const bool named = reader->keys.ends[0] != NULL;
    for (kecm_vertex v = 0; v < network_size(reader->net); v++) { /* those of other files */
        if (network_point(reader->net, v) != NULL) {
            claim_spot(reader, *network_point(reader->net, v), network_name(reader->net, v));
        }
    }
    size_t counts[FEATURE_LINK + 1] = {0};
    bool good = true;
    for (size_t i = 0; good && i < features->count; i++) {
        const feature_role role = role_of_feature(&reader->keys, i);
        counts[role]++;
        if (role == FEATURE_SITE) {
            good = take_site(reader, i);
        }
    }
    const size_t sites = reader->graph->node_count;
    reader->lines = allocate(named ? features->line_count : 0, sizeof *reader->lines);
    if (!named && features->line_count > 0) {
        reader->touches = map_touches(features, reader->net);
    }
    for (size_t i = 0; good && i < features->count; i++) {
        if (role_of_feature(&reader->keys, i) == FEATURE_LINK) {
            good = named ? take_link(reader, i, tip_of(features, i, 0), tip_of(features, i, 1))
                         : take_line_by_position(reader, i);
        }
    }
    if (good && reader->line_count > 0) {
        place_named_ends(reader);
    }
    if (good) {
        report_reading(reader, counts, sites);
    }
    return good;
}

/* RFC 7946 has only degrees, but the "crs" member of the format's first edition is still common. */
bool finish_geojson(const feature_list *features, json_object *head, attributed_graph *graph) {
    const char *crs = string_member(member_of(member_of(head, "crs"), "properties"), "name");
    declare_graph_members(graph, head, *crs != '\0' ? "type bbox crs" : "type bbox");
    if (*crs != '\0') {
        declare_graph_value(graph, text_value("crs", crs));
    }
    graph->units = graph->crs.length > 0 ? units_of_crs(graph->crs.data) : UNITS_DEGREES;
    geojson_reader reader = {.features = features,
                             .graph = graph,
                             .net = graph->links->net,
                             .file = graph->links->file,
                             .on_globe =
                                 graph->units == UNITS_DEGREES && !features->exceeds_degrees};
    if (features->has_heights) {
        names_add(&reader.net->unkept, "the heights of the sites");
    }
    const bool good =
        choose_feature_keys(&reader.keys, features, graph->links) && take_features(&reader);
    names_free(&reader.spots);
    names_free(&reader.ids);
    free(reader.lines);
    touches_free(&reader.touches);
    return good;
}
