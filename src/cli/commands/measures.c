#include "commands/measures.h"

#include "base/number.h"
#include "commands/files.h"
#include "model/geometry.h"
#include "model/records.h"
#include "model/wording.h"

#include <stdlib.h>

/* A column that is called "distance" or "hops" comes before the meaning of that word. */
static measure_kind kind_named(const job *work, const char *name, const listed_circuit *circuits,
                               size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (*attributes_text(&work->net.record_attributes, circuits[i].record, name) != '\0') {
            return MEASURE_COLUMN;
        }
    }
    if (same_word(name, "distance")) {
        return MEASURE_DISTANCE;
    }
    return same_word(name, "hops") ? MEASURE_HOPS : MEASURE_COLUMN;
}

static measure_kind usual_kind(const job *work) {
    const network *net = &work->net;
    double length = 0;
    for (const link_entry *entry = NULL; network_next_link(net, &entry);) {
        if (!link_length(net, entry->ends, &length) && net->placed_count > 0) {
            warning_at(graph_file(work->given),
                       "counted hops, since %zu of the vertices have no coordinates; --length "
                       "takes a column",
                       network_size(net) - net->placed_count);
            return MEASURE_HOPS;
        }
    }
    return net->placed_count > 0 ? MEASURE_DISTANCE : MEASURE_HOPS;
}

static bool measure_circuit(const job *work, const link_measure *measure,
                            const listed_circuit *circuit, double *value) {
    const place file = graph_file(work->given);
    const char *u = network_label(&work->net, circuit->ends.u);
    const char *v = network_label(&work->net, circuit->ends.v);
    if (measure->kind == MEASURE_DISTANCE) {
        return link_length(&work->net, circuit->ends, value) ||
               fail_at(file,
                       "%s: the link '%.80s' - '%.80s' has no '%.80s', and an end without "
                       "coordinates",
                       measure->option, u, v, measure->name);
    }
    const attribute_table *table = &work->net.record_attributes;
    const char *text = attributes_text(table, circuit->record, measure->name);
    if (*text == '\0') {
        phrase others = {""};
        for (const attribute *item = NULL; attributes_next(table, circuit->record, &item);) {
            const char *key = attribute_value(table, item).key;
            if (*key != '\0') {
                others =
                    phrase_of(*others.text == '\0' ? "%s; it has %s" : "%s, %s", others.text, key);
            }
        }
        return fail_at(file, "%s: the link '%.80s' - '%.80s' has no '%.80s'%.200s", measure->option,
                       u, v, measure->name, others.text);
    }
    return (parse_plain_real(text, value) && *value >= 0) ||
           fail_at(file,
                   "%s: the link '%.80s' - '%.80s' has the '%.80s' '%.80s', which is no plain "
                   "number of at least 0",
                   measure->option, u, v, measure->name, text);
}

bool measure_links(const job *work, link_measure *measure) {
    size_t count = 0;
    listed_circuit *circuits = list_circuits(&work->net, true, &count);
    if (measure->name != NULL) {
        measure->kind = kind_named(work, measure->name, circuits, count);
    } else {
        measure->kind = usual_kind(work);
        measure->name = measure->kind == MEASURE_HOPS ? "hops" : "distance";
    }
    const bool in_km = measure->kind == MEASURE_DISTANCE && work->net.units == UNITS_DEGREES;
    measure->unit = in_km ? " km" : "";
    bool good = true;
    if (measure->kind == MEASURE_HOPS) {
        measure->unit = " hops";
    } else {
        measure->values = allocate(count, sizeof *measure->values);
        for (size_t i = 0; good && i < count; i++) {
            good = measure_circuit(work, measure, &circuits[i], &measure->values[i]);
        }
    }
    free(circuits);
    return good;
}
