/*
 * CSV: a row for each circuit, with the coordinates of its ends and its attributes. A lone vertex
 * is written as a loop.
 */
#include "write/formats.h"

#include "base/number.h"
#include "write/escape.h"
#include "write/values.h"

#include <stdlib.h>

static void put_end(FILE *out, const network *net, kecm_vertex v) {
    const point *at = network_point(net, v);
    for (size_t axis = 0; axis < axis_count(net); axis++) {
        fputc(',', out);
        if (at != NULL) {
            fputs(format_real(coordinate(at, axis)).text, out);
        }
    }
}

/* `cells` has a place for each key, and is left empty. */
static void put_attributes(FILE *out, const attribute_table *values, size_t owner,
                           const attribute **cells) {
    for (const attribute *item = NULL; next_key(values, owner, &item);) {
        cells[item->key] = item;
    }
    buffer scratch = {0};
    for (uint32_t key = 0; key < values->keys.count; key++) {
        fputc(',', out);
        if (cells[key] != NULL) {
            const named_value value = flat_value(values, cells[key], &scratch);
            if (value.type < VALUE_TEXT && parse_real(value.text, NULL)) {
                fputs(value.text, out);
            } else {
                put_csv_field(out, value.text);
            }
        }
        cells[key] = NULL;
    }
    buffer_free(&scratch);
    fputc('\n', out);
}

static void put_ends(FILE *out, const network *net, kecm_edge ends) {
    put_csv_field(out, network_name(net, ends.u));
    fputc(',', out);
    put_csv_field(out, network_name(net, ends.v));
    put_end(out, net, ends.u);
    put_end(out, net, ends.v);
}

void write_csv(FILE *out, const exported *data) {
    const network *net = data->net;
    const size_t axes = axis_count(net);
    fputs("source,target", out);
    for (size_t i = 0; i < 2 * axes; i++) {
        fprintf(out, ",%s_%s", i < axes ? "source" : "target",
                axis_name(net, i < axes ? i : i - axes));
    }
    const attribute_table *values = &data->links.values;
    for (uint32_t key = 0; key < values->keys.count; key++) {
        fputc(',', out);
        put_csv_field(out, names_get(&values->keys, key));
    }
    fputc('\n', out);
    const attribute **cells = allocate(values->keys.count, sizeof(const attribute *));
    for (size_t i = 0; i < data->circuit_count; i++) {
        put_ends(out, net, data->circuits[i].ends);
        put_attributes(out, values, i, cells);
    }
    uint32_t *degrees = network_degrees(net);
    for (kecm_vertex v = 0; v < network_size(net); v++) {
        if (degrees[v] == 0) {
            put_ends(out, net, (kecm_edge){v, v});
            put_attributes(out, values, NO_RECORD, cells);
        }
    }
    free(degrees);
    free(cells);
    warn_if_two_way(data);
}
