/* Fits the network's ids and attributes to a format, and says what does not fit. */
#include "write/formats.h"

#include "base/number.h"
#include "base/text.h"
#include "model/crs.h"
#include "read/attributed_graph.h"
#include "read/service.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    KEYS_SHOWN = 6 /* in a message, which should fit a line or two */
};

/* Keeps a value whose own key is needed for something else. */
static void add_displaced(exported *data, sheet *page, named_value value) {
    buffer key = {0};
    buffer_printf(&key, "original_%s", *value.key != '\0' ? value.key : "id");
    names_add(&data->displaced, key.data);
    value.key = key.data;
    sheet_add(page, value);
    buffer_free(&key);
}

/* The label that gives the vertex its name on reading: the name, or a shared LABEL of LABEL#ID. */
static void find_label(const exported *data, kecm_vertex v, buffer *label) {
    const network *net = data->net;
    const size_t id_length = strlen(id_of(data, v));
    const bool has_own_id = attributes_find(&net->site_attributes, v, KEY_ID).text != NULL;
    buffer_set(label, network_name(net, v));
    while (data->restores_labels && has_own_id && label->length > id_length + 1 &&
           label->data[label->length - id_length - 1] == '#' &&
           strcmp(label->data + label->length - id_length, id_of(data, v)) == 0) {
        label->length -= id_length + 1;
        label->data[label->length] = '\0';
        if (names_value(&net->aliases, label->data) == AMBIGUOUS_VERTEX) {
            return;
        }
    }
    buffer_set(label, network_name(net, v));
}

static bool is_spelling_of(const char *text, const char *name) {
    buffer spelled = {0};
    normalize_name(&spelled, text);
    const bool same = strcmp(spelled.data, name) == 0;
    buffer_free(&spelled);
    return same;
}

/* Whether the value is one of the vertex's coordinates, which are written in any case. */
static bool repeats_coordinate(const network *net, kecm_vertex v, named_value value) {
    const node_role role = node_role_of(value.key);
    const point *at = network_point(net, v);
    double number = 0;
    return at != NULL && role < NODE_LABEL && parse_real(value.text, &number) &&
           !islessgreater(number, coordinate(at, role < NODE_X ? role : role - NODE_X));
}

/* Returns the label to write, which spells `name`, or NULL if the vertex gets that without one. */
static const char *add_user_values(exported *data, kecm_vertex v, const char *name) {
    const network *net = data->net;
    const char *label = NULL;
    const char *named = id_of(data, v); /* what reading would call it without a label */
    for (const attribute *item = NULL; attributes_next(&net->site_attributes, v, &item);) {
        const named_value value = attribute_value(&net->site_attributes, item);
        const node_role role = node_role_of(value.key);
        const bool misleads =
            role <= NODE_LATITUDE && net->placed_count > 0 && net->units != UNITS_DEGREES;
        if (*value.key == '\0') {
            if (strcmp(value.text, id_of(data, v)) != 0 && strcmp(value.text, name) != 0) {
                add_displaced(data, &data->sites, value);
            }
        } else if (role == NODE_LABEL && value.type <= VALUE_TEXT &&
                   is_spelling_of(value.text, name)) {
            label = value.text;
        } else if (role == NODE_LABEL && !is_lower_case(value.key)) {
            named = ""; /* it is a plain attribute once the real label stands beside it */
            sheet_add(&data->sites, value);
        } else if (role == NODE_LABEL ? *value.text != '\0'
                                      : misleads && !repeats_coordinate(net, v, value)) {
            add_displaced(data, &data->sites, value);
        } else if (role != NODE_LABEL && !misleads) {
            named = role == NODE_NAME && strcmp(value.text, name) != 0 ? "" : named;
            sheet_add(&data->sites, value);
        }
    }
    return label != NULL || strcmp(named, name) == 0 ? label : name;
}

static void fill_sites(exported *data) {
    const network *net = data->net;
    buffer name = {0};
    names_add_all(&data->sites.taken, &net->site_attributes.keys);
    for (kecm_vertex v = 0; v < network_size(net); v++) {
        find_label(data, v, &name);
        const char *label = add_user_values(data, v, name.data);
        if (label != NULL || data->format->always_labels) {
            sheet_add_own(&data->sites, "label", label != NULL ? label : name.data, VALUE_TEXT);
        }
        if (names_find(&net->declared_sources, network_name(net, v)) != NO_NAME) {
            sheet_add_own(&data->sites, KEY_SOURCE, "true", VALUE_BOOLEAN);
        }
        const point *at = network_point(net, v);
        for (size_t axis = 0; at != NULL && !data->format->has_geometry && axis < axis_count(net);
             axis++) {
            const phrase value = format_real(coordinate(at, axis));
            sheet_add_own(&data->sites, axis_name(net, axis), value.text, VALUE_REAL);
        }
        sheet_end_row(&data->sites, v);
    }
    buffer_free(&name);
}

static void add_link_values(exported *data, const attribute_table *table, size_t owner,
                            bool renumbers) {
    for (const attribute *item = NULL; attributes_next(table, owner, &item);) {
        const named_value value = attribute_value(table, item);
        if (*value.key == '\0' && renumbers) {
            add_displaced(data, &data->links, value);
        } else {
            sheet_add(&data->links, value);
        }
    }
}

/* A table with no other columns stays as plain as it is, without one that marks additions. */
static void fill_links(exported *data) {
    const network *net = data->net;
    const bool marks = data->format->site_keys.reserved != NULL ||
                       net->record_attributes.count + net->link_attributes.count > 0;
    const bool renumbers = data->format->link_keys.has_ids && !link_ids_are_valid(data);
    data->links.reserves_key = !data->format->has_geometry &&
                               data->format->site_keys.reserved != NULL &&
                               key_would_merge_circuits(data, "key");
    names_add_all(&data->links.taken, &net->record_attributes.keys);
    names_add_all(&data->links.taken, &net->link_attributes.keys);
    for (size_t i = 0; i < data->circuit_count; i++) {
        add_link_values(data, &net->record_attributes, data->circuits[i].record, renumbers);
        add_link_values(data, &net->link_attributes, data->circuits[i].link, false);
        if (renumbers) {
            sheet_add_own(&data->links, KEY_ID, phrase_of("e%zu", i).text, VALUE_TEXT);
        }
        if (marks && data->circuits[i].added) {
            sheet_add_own(&data->links, "added", "true", VALUE_BOOLEAN);
        }
        sheet_end_row(&data->links, i);
    }
}

static void fill_graph(exported *data) {
    const network *net = data->net;
    names_add_all(&data->graph.taken, &net->graph_attributes.keys);
    for (const attribute *item = NULL; attributes_next(&net->graph_attributes, 0, &item);) {
        const named_value value = attribute_value(&net->graph_attributes, item);
        if (strcmp(value.key, "crs") != 0 || !is_listed("crs", data->graph.rules.reserved)) {
            sheet_add(&data->graph, value);
        }
    }
    if (net->crs.length > 0 && units_of_crs(net->crs.data) == net->units &&
        !is_listed("crs", data->graph.rules.reserved)) {
        sheet_add_own(&data->graph, "crs", net->crs.data, VALUE_TEXT);
    }
    sheet_end_row(&data->graph, 0);
}

/* Warns of the problem, with the first few keys, if there are any. */
static void report_keys(const exported *data, const char *problem, const name_set *keys) {
    phrase list = {""};
    for (uint32_t i = 0; i < keys->count && i < KEYS_SHOWN; i++) {
        list = phrase_of("%s%s%.50s", list.text, i > 0 ? ", " : "",
                         *names_get(keys, i) != '\0' ? names_get(keys, i) : "id");
    }
    if (keys->count > 0) {
        warning_at(data->file, "%s %s: %s%s", data->format->title, problem, list.text,
                   keys->count > KEYS_SHOWN ? ", ..." : "");
    }
}

/* Names and coordinates are written in every format. */
static void list_site_losses(const network *net, name_set *lost) {
    for (kecm_vertex v = 0; v < network_size(net); v++) {
        for (const attribute *item = NULL; attributes_next(&net->site_attributes, v, &item);) {
            const named_value value = attribute_value(&net->site_attributes, item);
            const node_role role = node_role_of(value.key);
            const bool names_it = role == NODE_LABEL || role == NODE_NAME || *value.key == '\0';
            if (names_it ? strcmp(value.text, network_name(net, v)) != 0
                         : !repeats_coordinate(net, v, value)) {
                names_add(lost, value.key);
            }
        }
    }
}

static void report_losses(const exported *data) {
    const network *net = data->net;
    if (data->format->site_keys.reserved == NULL) {
        name_set lost = {0};
        list_site_losses(net, &lost);
        report_keys(data, "cannot hold the sites' attributes, as GraphML can", &lost);
        report_keys(data, "cannot hold the graph's attributes", &net->graph_attributes.keys);
        names_free(&lost);
    }
    if (data->format->site_keys.reserved == NULL && data->format->write != write_edge_list) {
        report_keys(data, "cannot hold the declared sources, as GraphML can",
                    &net->declared_sources);
    }
    if (data->format->link_keys.reserved == NULL) {
        report_keys(data, "cannot hold the links' attributes, as CSV can",
                    &net->record_attributes.keys);
        report_keys(data, "cannot hold the links' findings, as CSV can",
                    &net->link_attributes.keys);
    }
    for (uint32_t i = 0; i < net->unkept.count; i++) {
        warning_at(data->file, "did not write %s", names_get(&net->unkept, i));
    }
    const size_t missing =
        net->omitted_links + (net->record_attributes.count > 0 ? net->merged_links : 0);
    if (missing > 0) {
        warning_at(data->file,
                   "did not write the input's %zu link%s that reading left out or merged", missing,
                   plural(missing));
    }
}

/* A link can be in use against its status, which is written as it came. */
static void warn_if_out_of_service(const exported *data) {
    const attribute_table *values = &data->links.values;
    bool has_status = false;
    for (uint32_t key = 0; data->format->obeys_status && key < values->keys.count; key++) {
        has_status |= service_column_called(names_get(&values->keys, key)) != SERVICE_UNRELATED;
    }
    for (size_t i = 0; has_status && i < values->count; i++) {
        const named_value value = attribute_value(values, &values->items[i]);
        if (service_of(service_column_called(value.key), value.text, false) == OUT_OF_SERVICE) {
            warning_at(data->file,
                       "some links in use are marked as out of service, as where %.80s is '%.80s'; "
                       "read it with --ignore-status",
                       value.key, value.text);
            return;
        }
    }
}

static void report_changes(const exported *data) {
    const sheet *const pages[] = {&data->graph, &data->sites, &data->links};
    name_set renamed = {0};
    name_set flattened = {0};
    for (size_t i = 0; i < COUNT_OF(pages); i++) {
        for (uint32_t key = 0; key < pages[i]->renamed.count; key++) {
            if (*names_get(&pages[i]->renamed, key) != '\0') {
                names_add(&renamed, names_get(&pages[i]->taken, pages[i]->renamed.values[key]));
            }
        }
        for (size_t item = 0; item < pages[i]->values.count; item++) {
            const named_value value =
                attribute_value(&pages[i]->values, &pages[i]->values.items[item]);
            const value_type type = value.type == VALUE_GEOMETRY ? VALUE_JSON : value.type;
            if ((type > VALUE_TEXT && type != data->format->nested_type) ||
                (value.continues && data->format->nested_type == VALUE_TEXT)) {
                names_add(&flattened, value.key);
            }
        }
    }
    names_add_all(&renamed, &data->displaced);
    report_keys(data, "cannot hold some attributes under their own keys, so they are now",
                &renamed);
    report_keys(data, "cannot hold some lists as they are, so they are now text", &flattened);
    names_free(&renamed);
    names_free(&flattened);
}

void export_network(FILE *out, const char *path, const output_format *format, const network *net) {
    exported data = {.net = net,
                     .format = format,
                     .file = {path, 0},
                     .graph.rules = format->graph_keys,
                     .sites.rules = format->site_keys,
                     .links.rules = format->link_keys};
    data.circuits = list_circuits(net, format->link_keys.reserved != NULL, &data.circuit_count);
    for (size_t i = 1; i < data.circuit_count; i++) {
        data.has_parallels |= data.circuits[i].link == data.circuits[i - 1].link;
    }
    if (format->site_keys.reserved != NULL) {
        choose_ids(&data);
        fill_graph(&data);
        fill_sites(&data);
    }
    if (format->link_keys.reserved != NULL) {
        fill_links(&data);
    }
    format->write(out, &data);
    report_losses(&data);
    warn_if_out_of_service(&data);
    report_changes(&data);

    names_free(&data.displaced);
    free(data.circuits);
    names_free(&data.ids);
    free(data.id_of);
    free(data.id_types);
    sheet_free(&data.graph);
    sheet_free(&data.sites);
    sheet_free(&data.links);
}
