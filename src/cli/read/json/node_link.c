#include "read/json/node_link.h"

#include "base/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* NetJSON is known by "protocol" and "metric" too, so that a misspelt "type" loses no properties.
 */
static bool is_netjson(const json_object *head) {
    const squashed type = squash(string_member(head, "type"), "");
    return strcmp(type.text, "networkgraph") == 0 ||
           (member_of(head, "protocol") != NULL && json_object_object_get_ex(head, "metric", NULL));
}

/* NetJSON keeps the user's attributes one level down. */
static attribute_table list_members(const json_object *head, json_object *object,
                                    const char *except) {
    attribute_table members = {0};
    if (is_netjson(head) &&
        json_object_is_type(member_of(object, "properties"), json_type_object)) {
        add_members(&members, 0, member_of(object, "properties"), "");
        json_object_object_del(object, "properties");
    }
    add_members(&members, 0, object, except);
    return members;
}

static void add_addresses(node_link_reader *reader, size_t node, const json_object *addresses) {
    for (size_t i = 0; i < length_of(addresses); i++) {
        const uint32_t known = reader->addresses.count;
        const uint32_t address = names_add(
            &reader->addresses, value_of_json("", json_object_array_get_idx(addresses, i)).text);
        reader->holders =
            reserve(reader->holders, &reader->holder_capacity, known + 1U, sizeof *reader->holders);
        reader->holders[address] =
            address == known || reader->holders[address] == node ? node : NO_NODE;
    }
}

bool take_json_node(node_link_reader *reader, json_object *node, place where) {
    attributed_graph *graph = reader->graph;
    if (!json_object_is_type(node, json_type_object)) {
        return fail_at(where, "a node must be a JSON object, such as {\"id\": \"a\"}");
    }
    const size_t index = declare_node(graph, where);
    char ordinal[24]; /* by which D3 refers to nodes that have no id */
    snprintf(ordinal, sizeof ordinal, "%zu", index);
    json_object *id = member_of(node, row_field(&reader->picks, 2));
    if (id == NULL && !reader->lacks_ids) {
        reader->lacks_ids = true;
        note_at(where, "this node has no \"id\", so links can name it only by its place in the "
                       "list, from 0");
    }
    if (is_netjson(reader->head)) {
        add_addresses(reader, index, member_of(node, "local_addresses"));
    }
    const named_value stated = id != NULL ? value_of_json(KEY_ID, id)
                                          : (named_value){KEY_ID, ordinal, VALUE_INTEGER, false};
    bool good = declare_id(graph, index, stated.text, stated.type, where);
    attribute_table members = list_members(reader->head, node, "id");
    for (const attribute *item = NULL; good && attributes_next(&members, 0, &item);) {
        good = declare_value(graph, index, attribute_value(&members, item), where);
    }
    attributes_free(&members);
    return good;
}

/* The node that an end means though it is not its id, or NO_NODE. In JSON, 2 and 2.0 are equal. */
static size_t node_meant_by(const node_link_reader *reader, json_object *end) {
    const named_value value = value_of_json("", end);
    const double number = json_object_get_double(end);
    if (is_number(end) && fabs(number) < 1e15 && floor(number) >= number) {
        char other[32];
        snprintf(other, sizeof other, value.type == VALUE_INTEGER ? "%.1f" : "%.0f", number);
        return find_node(reader->graph, other);
    }
    const uint32_t address = names_find(&reader->addresses, value.text);
    return address != NO_NAME ? reader->holders[address] : NO_NODE;
}

static bool find_end(const node_link_reader *reader, json_object *end, place where, size_t *node) {
    const char *text = value_of_json("", end).text;
    *node = find_node(reader->graph, text);
    *node = *node != NO_NODE ? *node : node_meant_by(reader, end);
    return *node != NO_NODE || fail_at(where,
                                       "the link refers to '%.80s', but no node has that as its "
                                       "\"%.80s\"; --columns FROM,TO,ID picks other keys",
                                       text, row_field(&reader->picks, 2));
}

bool take_json_link(node_link_reader *reader, json_object *link, place where) {
    attributed_graph *graph = reader->graph;
    json_object *source_id = member_of(link, row_field(&reader->picks, 0));
    json_object *target_id = member_of(link, row_field(&reader->picks, 1));
    if (source_id == NULL || target_id == NULL) {
        return fail_at(where,
                       "a link must be a JSON object with a \"%.80s\" and a \"%.80s\"; --columns "
                       "FROM,TO,ID picks other keys for its ends and a node's id",
                       row_field(&reader->picks, 0), row_field(&reader->picks, 1));
    }
    size_t ends[2] = {0, 0};
    bool good = find_end(reader, source_id, where, &ends[0]) &&
                find_end(reader, target_id, where, &ends[1]);
    attribute_table members = list_members(reader->head, link, "source target");
    for (const attribute *item = NULL; good && attributes_next(&members, 0, &item);) {
        good = intake_value(graph->links, attribute_value(&members, item), where);
    }
    attributes_free(&members);
    if (good && intake_admits(graph->links)) {
        intake_link(graph->links, (kecm_edge){graph->nodes[ends[0]].id, graph->nodes[ends[1]].id},
                    json_object_get_boolean(member_of(reader->head, "multigraph")) ? UNDIRECTED
                                                                                   : UNSTATED);
    }
    return good;
}

bool finish_node_link(const node_link_reader *reader) {
    attributed_graph *graph = reader->graph;
    json_object *head = reader->head;
    attribute_table members = {0};
    add_members(&members, 0, head, is_netjson(head) ? "type" : "directed multigraph graph");
    add_members(&members, 0, member_of(head, "graph"), "");
    for (const attribute *item = NULL; attributes_next(&members, 0, &item);) {
        declare_graph_value(graph, attribute_value(&members, item));
    }
    attributes_free(&members);

    /* A routing protocol may report a link from each of its ends. */
    graph->links->directed = json_object_get_boolean(member_of(head, "directed")) != 0;
    if (graph->links->directed || is_netjson(head)) {
        records_direct(graph->links->net, DIRECTED);
    }
    return attributed_graph_finish(graph);
}

void node_link_free(node_link_reader *reader) {
    names_free(&reader->addresses);
    free(reader->holders);
    row_free(&reader->picks);
}
