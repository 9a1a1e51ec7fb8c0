/*
 * A JSON file. Its members may come in any order, so the lists of nodes, links and features are
 * only found at first, and read once all else is known. A parsed value is many times the size of
 * its text, so they are parsed one element at a time. That also gives each its line for messages.
 */
#include "read/formats.h"

#include "base/text.h"
#include "read/json/geojson.h"
#include "read/json/node_link.h"
#include "read/json/scanner.h"

#include <string.h>

typedef enum list_kind {
    NODE_LIST,
    LINK_LIST,
    EDGE_LIST, /* NetworkX's newer name for the links */
    FEATURE_LIST,
    NO_LIST
} list_kind;

static const char *const list_keys[NO_LIST] = {"nodes", "links", "edges", "features"};

typedef struct json_reader {
    json_parser parser;
    text_cursor lists[NO_LIST]; /* at each one's bracket, or at NULL */
    json_object *head;          /* the other members of the top object */
    size_t head_bytes;
    feature_list features;
    node_link_reader node_link;
    attributed_graph graph;
} json_reader;

static bool take_element(json_reader *reader, list_kind kind, json_object *value, place where) {
    if (kind == FEATURE_LIST) {
        return take_feature(&reader->features, value,
                            reader->graph.links->settings->keeps_attributes, where);
    }
    return kind == NO_LIST ||
           (kind == NODE_LIST ? take_json_node : take_json_link)(&reader->node_link, value, where);
}

/* With NO_LIST, it only checks the syntax. */
static bool read_list(json_reader *reader, text_cursor cursor, list_kind kind) {
    bool good = expect_mark(&cursor, '[');
    for (bool more = *cursor.at != ']'; good && more; more = take_mark(&cursor, ',')) {
        const place where = cursor.where;
        json_object *value = NULL;
        good = parse_value(&reader->parser, &cursor, MAX_JSON_BYTES, &value) &&
               take_element(reader, kind, value, where);
        json_object_put(value);
    }
    return good && expect_mark(&cursor, ']');
}

static bool add_to_head(json_reader *reader, text_cursor *cursor, const char *key) {
    const char *start = cursor->at;
    const size_t room =
        reader->head_bytes < MAX_JSON_BYTES ? MAX_JSON_BYTES - reader->head_bytes : 1;
    json_object *value = NULL;
    if (!parse_value(&reader->parser, cursor, room, &value)) {
        return false;
    }
    reader->head_bytes += (size_t)(cursor->at - start) + strlen(key);
    if (json_object_object_add(reader->head, key, value) != 0) {
        out_of_memory();
    }
    return true;
}

static bool read_member(json_reader *reader, text_cursor *cursor, const char *key) {
    list_kind kind = NODE_LIST;
    while (kind < NO_LIST && strcmp(key, list_keys[kind]) != 0) {
        kind++;
    }
    if (kind == NO_LIST || *cursor->at != '[') {
        return add_to_head(reader, cursor, key);
    }
    if (reader->lists[kind].at != NULL) {
        return fail_at(cursor->where, "this JSON has a second list \"%s\"", key);
    }
    reader->lists[kind] = *cursor;
    advance(cursor, skip_whitespace(after_value(cursor->at)));
    /* Only a fault of syntax can make the list end elsewhere than before another member. */
    return *cursor->at == ',' || *cursor->at == '}' ||
           read_list(reader, reader->lists[kind], NO_LIST);
}

static bool read_members(json_reader *reader, text_cursor cursor) {
    bool good = expect_mark(&cursor, '{');
    for (bool more = *cursor.at != '}'; good && more; more = take_mark(&cursor, ',')) {
        json_object *key = NULL;
        good = (*cursor.at == '"' || expect_mark(&cursor, '"')) &&
               parse_value(&reader->parser, &cursor, MAX_JSON_BYTES, &key) &&
               expect_mark(&cursor, ':') &&
               read_member(reader, &cursor, json_object_get_string(key));
        json_object_put(key);
    }
    good = good && expect_mark(&cursor, '}');
    if (good && *cursor.at == '{') {
        return fail_at(cursor.where, "unsupported format: this looks like JSON Lines");
    }
    return good && (*cursor.at == '\0' ||
                    fail_at(cursor.where, "this is not valid JSON: text follows its end"));
}

static bool refuse_kind(json_reader *reader) {
    for (list_kind kind = NODE_LIST; kind < NO_LIST; kind++) {
        if (reader->lists[kind].at != NULL && !read_list(reader, reader->lists[kind], NO_LIST)) {
            return false;
        }
    }
    const char *type = string_member(reader->head, "type");
    const char *name =
        member_of(reader->head, "elements") != NULL ? "Cytoscape's form" : "another kind";
    name = member_of(reader->head, "adjacency") != NULL ? "NetworkX's adjacency form" : name;
    return fail_at(reader->graph.links->file,
                   "unsupported format: this JSON is %s%.80s; kecm reads node-link and NetJSON's "
                   "NetworkGraph, with \"nodes\" and \"links\", and GeoJSON's FeatureCollection",
                   *type != '\0' ? "a " : "", *type != '\0' ? type : name);
}

/* Lists that belong to the other kind of file, such as a GeoJSON service's "links" to its pages. */
static bool add_lists_to_head(json_reader *reader, list_kind first, list_kind last) {
    bool good = true;
    for (list_kind kind = first; good && kind <= last; kind++) {
        if (reader->lists[kind].at != NULL) {
            good = add_to_head(reader, &reader->lists[kind], list_keys[kind]);
        }
    }
    return good;
}

static bool is_same_value(const char *one, const char *other) {
    return strncmp(one, other, (size_t)(after_value(one) - one)) == 0;
}

static bool read_document(json_reader *reader, text_cursor cursor) {
    const intake *links = reader->graph.links;
    const text_cursor *lists = reader->lists;
    advance(&cursor, skip_whitespace(cursor.at));
    if (!(*cursor.at == '[' ? refuse_kind(reader) : read_members(reader, cursor))) {
        return false;
    }
    const text_cursor edges = lists[lists[EDGE_LIST].at != NULL ? EDGE_LIST : LINK_LIST];
    const bool is_node_link = lists[NODE_LIST].at != NULL && edges.at != NULL &&
                              strcmp(string_member(reader->head, "type"), "FeatureCollection") != 0;
    if (!is_node_link) {
        return lists[FEATURE_LIST].at == NULL
                   ? refuse_kind(reader)
                   : add_lists_to_head(reader, NODE_LIST, EDGE_LIST) &&
                         read_list(reader, lists[FEATURE_LIST], FEATURE_LIST) &&
                         finish_geojson(&reader->features, reader->head, &reader->graph);
    }
    if (lists[LINK_LIST].at != NULL && !is_same_value(edges.at, lists[LINK_LIST].at)) {
        return fail_at(lists[LINK_LIST].where,
                       "the lists \"links\" and \"edges\" differ; remove the one that is stale");
    }
    const char *columns = links->settings->columns;
    row *picks = &reader->node_link.picks;
    if (row_split(picks, columns != NULL ? columns : "source,target", ',') != NULL ||
        picks->width < 2 || picks->width > 3) {
        return fail_at(links->file, "--columns takes the keys FROM,TO[,ID] here, not '%.80s'",
                       columns);
    }
    if (picks->width == 2) {
        row_append(picks, "id");
    }
    return add_lists_to_head(reader, FEATURE_LIST, FEATURE_LIST) &&
           read_list(reader, lists[NODE_LIST], NODE_LIST) && read_list(reader, edges, LINK_LIST) &&
           finish_node_link(&reader->node_link);
}

bool read_json(const source *input, intake *links) {
    json_reader reader = {.head = json_object_new_object(), .graph.links = links};
    if (reader.head == NULL) {
        out_of_memory();
    }
    reader.node_link = (node_link_reader){.graph = &reader.graph, .head = reader.head};
    const bool good =
        read_document(&reader, (text_cursor){input->text.data, {links->file.file, 1}});
    parser_free(&reader.parser);
    json_object_put(reader.head);
    features_free(&reader.features);
    node_link_free(&reader.node_link);
    attributed_graph_free(&reader.graph);
    return good;
}
