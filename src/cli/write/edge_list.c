/* An edge list. What a list of links cannot say goes into comments, which other tools pass over. */
#include "write/formats.h"

#include "read/formats.h"
#include "write/escape.h"

#include <stdlib.h>
#include <string.h>

/* NetworkX knows no quotes, and takes # for a comment wherever it stands. */
static void warn_of_names(const exported *data) {
    for (kecm_vertex v = 0; v < network_size(data->net); v++) {
        const char *name = network_name(data->net, v);
        if (!is_plain_name(name) || strchr(name, '#') != NULL) {
            warning_at(data->file,
                       "NetworkX and other tools will misread a name such as '%.80s' in an edge "
                       "list; they read CSV and GraphML rightly",
                       name);
            return;
        }
    }
}

void write_edge_list(FILE *out, const exported *data) {
    const network *net = data->net;
    warn_of_names(data);
    fputs(OWN_EDGE_LIST_MARK "\n", out);
    uint32_t *degrees = network_degrees(net);
    for (kecm_vertex v = 0; v < network_size(net); v++) {
        if (degrees[v] == 0 || net->placed_count > 0) {
            fputs("#vertex ", out);
            put_field(out, network_name(net, v));
            put_coordinates(out, net, v, " ", " ", "");
            fputc('\n', out);
        }
    }
    free(degrees);
    for (uint32_t i = 0; i < net->declared_sources.count; i++) {
        fputs("#source ", out);
        put_field(out, names_get(&net->declared_sources, i));
        fputc('\n', out);
    }
    for (size_t i = 0; i < data->circuit_count; i++) {
        const listed_circuit *entry = &data->circuits[i];
        put_field(out, network_name(net, entry->ends.u));
        fputc(' ', out);
        put_field(out, network_name(net, entry->ends.v));
        fputc('\n', out);
    }
}
