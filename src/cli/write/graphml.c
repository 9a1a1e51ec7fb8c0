/* GraphML, with names as labels. */
#include "write/formats.h"

#include "base/text.h"
#include "write/escape.h"
#include "write/values.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>

/* The attributes of the nodes, of the edges or of the graph, with the <key> of each. */
typedef struct domain {
    const attribute_table *values;
    value_type *types;  /* by key: the narrowest that holds all its values */
    uint32_t first_key; /* in the ids of all keys */
} domain;

static value_type *find_types(const attribute_table *values) {
    value_type *types = allocate(values->keys.count, sizeof *types);
    for (size_t i = 0; i < values->count; i++) {
        const named_value value = attribute_value(values, &values->items[i]);
        errno = 0;
        const bool too_long =
            value.type == VALUE_INTEGER && strtoll(value.text, NULL, 10) != 0 && errno != 0;
        const value_type type =
            value.continues || too_long || value.type > VALUE_TEXT ? VALUE_TEXT : value.type;
        value_type *widest = &types[values->items[i].key];
        *widest = type > *widest ? type : *widest;
    }
    return types;
}

static void put_xml_attribute(FILE *out, const char *before, const char *text) {
    fprintf(out, "%s=\"", before);
    put_xml_text(out, text);
    fputc('"', out);
}

/* A key's id is its name, unless that is no valid id or an earlier domain has it. */
static domain put_keys(FILE *out, const char *owner, const attribute_table *values, name_set *ids) {
    static const char *const type_names[VALUE_TEXT + 1] = {"boolean", "long", "double", "string"};
    const domain keys = {values, find_types(values), ids->count};
    for (uint32_t key = 0; key < values->keys.count; key++) {
        const char *name = names_get(&values->keys, key);
        const phrase spare = phrase_of("%s.%" PRIu32, owner, key);
        const char *id = is_plain_key(name) && names_find(ids, name) == NO_NAME ? name : spare.text;
        names_add(ids, id);
        if (*name != '\0') {
            fprintf(out, "  <key id=\"%s\" for=\"%s\"", id, owner);
            put_xml_attribute(out, " attr.name", name);
            fprintf(out, " attr.type=\"%s\"/>\n", type_names[keys.types[key]]);
        }
    }
    return keys;
}

static void put_data(FILE *out, const name_set *ids, const domain *keys, size_t owner) {
    buffer scratch = {0};
    for (const attribute *item = NULL; next_key(keys->values, owner, &item);) {
        named_value value = flat_value(keys->values, item, &scratch);
        if (value.type == VALUE_BOOLEAN && keys->types[item->key] < VALUE_TEXT) {
            static const char *const words[][2] = {{"0", "1"}, {"false", "true"}};
            value.text = words[keys->types[item->key] == VALUE_BOOLEAN][means_yes(value.text)];
        }
        if (*value.key != '\0') {
            fprintf(out, "<data key=\"%s\">", names_get(ids, keys->first_key + item->key));
            put_xml_text(out, value.text);
            fputs("</data>", out);
        }
    }
    buffer_free(&scratch);
}

void write_graphml(FILE *out, const exported *data) {
    fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
          "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n",
          out);
    name_set ids = {0};
    const domain nodes = put_keys(out, "node", &data->sites.values, &ids);
    const domain edges = put_keys(out, "edge", &data->links.values, &ids);
    const domain graph = put_keys(out, "graph", &data->graph.values, &ids);
    fputs("  <graph edgedefault=\"undirected\">", out);
    put_data(out, &ids, &graph, 0);
    fputc('\n', out);
    for (kecm_vertex v = 0; v < network_size(data->net); v++) {
        put_xml_attribute(out, "    <node id", id_of(data, v));
        fputc('>', out);
        put_data(out, &ids, &nodes, v);
        fputs("</node>\n", out);
    }
    for (size_t i = 0; i < data->circuit_count; i++) {
        const char *id = attributes_find(edges.values, i, KEY_ID).text;
        fputs("    <edge", out);
        if (id != NULL) {
            put_xml_attribute(out, " id", id);
        }
        put_xml_attribute(out, " source", id_of(data, data->circuits[i].ends.u));
        put_xml_attribute(out, " target", id_of(data, data->circuits[i].ends.v));
        const bool empty = !attributes_next(edges.values, i, &(const attribute *){NULL});
        fputs(empty ? "/>\n" : ">", out);
        put_data(out, &ids, &edges, i);
        fputs(empty ? "" : "</edge>\n", out);
    }
    fputs("  </graph>\n</graphml>\n", out);
    names_free(&ids);
    free(nodes.types);
    free(edges.types);
    free(graph.types);
}
