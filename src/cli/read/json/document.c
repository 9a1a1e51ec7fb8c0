/*
 * A JSON file. Its members may come in any order, so the lists of nodes, links and features are
 * only found at first, and read once all else is known. A parsed value is many times the size of
 * its text, so they are parsed one element at a time. That also gives each its line for messages.
 *
 * NetworkX's node-link form and NetJSON's NetworkGraph have a list of nodes, each with an id, and a
 * list of links, each with a source and a target. Any other member is an attribute.
 */
#include "read/formats.h"

#include "base/text.h"
#include "read/json/geojson.h"
#include "read/json/scanner.h"

#include <math.h>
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
    attributed_graph *graph;
    bool is_netjson;
    row picks; /* by --columns: the keys of a link's ends and of a node's id */
    bool lacks_ids;
    name_set addresses; /* NetJSON's other names for a node, bound to it or to AMBIGUOUS_VERTEX */
} json_reader;

/* NetJSON keeps the user's attributes one level down. */
static attribute_table list_members(const json_reader *reader, json_object *object,
                                    const char *except) {
    attribute_table members = {0};
    json_object *properties = member_of(object, "properties");
    if (reader->is_netjson && json_object_is_type(properties, json_type_object)) {
        add_members(&members, 0, properties, "");
        json_object_object_del(object, "properties");
    }
    add_members(&members, 0, object, except);
    return members;
}

static bool take_node(json_reader *reader, json_object *object, place where) {
    attributed_graph *graph = reader->graph;
    if (!json_object_is_type(object, json_type_object)) {
        return fail_at(where, "a node must be a JSON object, such as {\"id\": \"a\"}");
    }
    const size_t node = declare_node(graph, where);
    const phrase ordinal = phrase_of("%zu", node); /* by which D3 refers to nodes that have no id */
    named_value id = {KEY_ID, ordinal.text, VALUE_INTEGER, false};
    if (member_of(object, row_field(&reader->picks, 2)) != NULL) {
        id = value_of_json(KEY_ID, member_of(object, row_field(&reader->picks, 2)));
    } else if (!reader->lacks_ids) {
        reader->lacks_ids = true;
        note_at(where, "this node has no \"id\", so links can name it only by its place in the "
                       "list, from 0");
    }
    bool good = declare_id(graph, node, id.text, id.type, where);
    const json_object *addresses = member_of(object, "local_addresses");
    for (size_t i = 0; reader->is_netjson && i < length_of(addresses); i++) {
        uint32_t *holder = names_bind(
            &reader->addresses, value_of_json("", json_object_array_get_idx(addresses, i)).text);
        *holder = *holder == NO_NAME || *holder == node ? (uint32_t)node : AMBIGUOUS_VERTEX;
    }
    attribute_table members = list_members(reader, object, "id");
    for (const attribute *item = NULL; good && attributes_next(&members, 0, &item);) {
        good = declare_value(graph, node, attribute_value(&members, item), where);
    }
    attributes_free(&members);
    return good;
}

/* An end may also be a node's address. And in JSON, 2 and 2.0 are equal. */
static bool find_end(const json_reader *reader, json_object *end, place where, uint32_t *id) {
    const named_value value = value_of_json("", end);
    size_t node = find_node(reader->graph, value.text);
    const double number = json_object_get_double(end);
    if (node == NO_NODE && is_number(end) && fabs(number) < 1e15 && floor(number) >= number) {
        const phrase other = phrase_of(value.type == VALUE_INTEGER ? "%.1f" : "%.0f", number);
        node = find_node(reader->graph, other.text);
    }
    node = node != NO_NODE ? node : names_value(&reader->addresses, value.text);
    if (node >= reader->graph->node_count) {
        return fail_at(where,
                       "the link refers to '%.80s', but no node has that as its \"%.80s\"; "
                       "--columns FROM,TO,ID picks other keys",
                       value.text, row_field(&reader->picks, 2));
    }
    *id = reader->graph->nodes[node].id;
    return true;
}

static bool take_link(json_reader *reader, json_object *link, place where) {
    const char *const keys[] = {row_field(&reader->picks, 0), row_field(&reader->picks, 1)};
    if (member_of(link, keys[0]) == NULL || member_of(link, keys[1]) == NULL) {
        return fail_at(where,
                       "a link must be a JSON object with a \"%.80s\" and a \"%.80s\"; --columns "
                       "FROM,TO,ID picks other keys for its ends and a node's id",
                       keys[0], keys[1]);
    }
    uint32_t ends[2] = {0, 0};
    bool good = find_end(reader, member_of(link, keys[0]), where, &ends[0]) &&
                find_end(reader, member_of(link, keys[1]), where, &ends[1]);
    attribute_table members = list_members(reader, link, "source target");
    for (const attribute *item = NULL; good && attributes_next(&members, 0, &item);) {
        good = intake_value(reader->graph->links, attribute_value(&members, item), where);
    }
    attributes_free(&members);
    if (good) {
        const bool is_multigraph = json_object_get_boolean(member_of(reader->head, "multigraph"));
        declare_edge(reader->graph, ends, is_multigraph ? UNDIRECTED : UNSTATED);
    }
    return good;
}

static bool take_element(json_reader *reader, list_kind kind, json_object *value, place where) {
    if (kind == FEATURE_LIST) {
        return take_feature(&reader->features, value,
                            reader->graph->links->settings->keeps_attributes, where);
    }
    return kind == NO_LIST || (kind == NODE_LIST ? take_node : take_link)(reader, value, where);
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
    return fail_at(reader->graph->links->file,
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

static bool read_node_link(json_reader *reader, text_cursor edges) {
    intake *links = reader->graph->links;
    json_object *head = reader->head;
    const text_cursor old = reader->lists[LINK_LIST];
    if (old.at != NULL &&
        strncmp(edges.at, old.at, (size_t)(after_value(edges.at) - edges.at)) != 0) {
        return fail_at(old.where,
                       "the lists \"links\" and \"edges\" differ; remove the one that is stale");
    }
    const char *columns = links->settings->columns;
    if (row_split(&reader->picks, columns != NULL ? columns : "source,target", ',') != NULL ||
        reader->picks.width < 2 || reader->picks.width > 3) {
        return fail_at(links->file, "--columns takes the keys FROM,TO[,ID] here, not '%.80s'",
                       columns);
    }
    row_append(&reader->picks, "id"); /* the third, unless the user gave one */
    /* It is known by "protocol" and "metric" too, so that a misspelt "type" loses no properties. */
    reader->is_netjson =
        strcmp(squash(string_member(head, "type"), "").text, "networkgraph") == 0 ||
        (member_of(head, "protocol") != NULL && json_object_object_get_ex(head, "metric", NULL));
    const bool good = add_lists_to_head(reader, FEATURE_LIST, FEATURE_LIST) &&
                      read_list(reader, reader->lists[NODE_LIST], NODE_LIST) &&
                      read_list(reader, edges, LINK_LIST);
    declare_graph_members(reader->graph, head,
                          reader->is_netjson ? "type" : "directed multigraph graph");
    declare_graph_members(reader->graph, member_of(head, "graph"), "");
    /* A routing protocol may report a link from each of its ends. */
    links->directed = json_object_get_boolean(member_of(head, "directed")) != 0;
    if (links->directed || reader->is_netjson) {
        records_direct(links->net, DIRECTED);
    }
    return good;
}

static bool read_document(json_reader *reader, text_cursor cursor) {
    const text_cursor *lists = reader->lists;
    advance(&cursor, skip_whitespace(cursor.at));
    if (*cursor.at != '[' && !read_members(reader, cursor)) {
        return false;
    }
    const text_cursor edges = lists[lists[EDGE_LIST].at != NULL ? EDGE_LIST : LINK_LIST];
    if (lists[NODE_LIST].at != NULL && edges.at != NULL &&
        strcmp(string_member(reader->head, "type"), "FeatureCollection") != 0) {
        return read_node_link(reader, edges);
    }
    if (lists[FEATURE_LIST].at == NULL) {
        return refuse_kind(reader);
    }
    return add_lists_to_head(reader, NODE_LIST, EDGE_LIST) &&
           read_list(reader, lists[FEATURE_LIST], FEATURE_LIST) &&
           finish_geojson(&reader->features, reader->head, reader->graph);
}

bool read_json(const source *input, attributed_graph *graph) {
    json_reader reader = {.parser.tokener = json_tokener_new_ex(MAX_NESTING),
                          .head = json_object_new_object(),
                          .graph = graph};
    if (reader.parser.tokener == NULL || reader.head == NULL) {
        out_of_memory();
    }
    const bool good =
        read_document(&reader, (text_cursor){input->text.data, {input->where.file, 1}});
    json_tokener_free(reader.parser.tokener);
    buffer_free(&reader.parser.text);
    json_object_put(reader.head);
    features_free(&reader.features);
    names_free(&reader.addresses);
    row_free(&reader.picks);
    return good;
}
