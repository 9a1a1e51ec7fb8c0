/* Graphviz's DOT. `neato -n` draws it at its coordinates, and `neato` or `sfdp` without them. */
#include "write/formats.h"

#include "model/layout.h"
#include "write/escape.h"

#include <inttypes.h>
#include <stdlib.h>

void write_dot(FILE *out, const exported *data) {
    const network *net = data->net;
    const layout map = net->placed_count > 0 ? lay_out_across(net, MAP_WIDTH) : (layout){0};
    fputs("graph kecm {\n"
          "  node [shape=box, style=\"rounded,filled\", fillcolor=white, fontname=\"sans-serif\",\n"
          "        fontsize=10, width=0, height=0, margin=0.04];\n"
          "  outputorder=edgesfirst;\n",
          out);
    fputs(map.at == NULL ? "  overlap=false;\n" : "", out);
    for (kecm_vertex v = 0; v < network_size(net); v++) {
        fprintf(out, "  n%" PRIu32 " [label=", v);
        put_dot_string(out, network_name(net, v));
        put_coordinates(out, net, v, ", ", "=\"", "\"");
        if (map.at != NULL) {
            fprintf(out, ", pos=\"%.1f,%.1f\"", map.at[v].x, map.height - map.at[v].y);
        }
        fputs("];\n", out);
    }
    for (size_t i = 0; i < data->circuit_count; i++) {
        const listed_circuit *entry = &data->circuits[i];
        fprintf(out, "  n%" PRIu32 " -- n%" PRIu32 "%s;\n", entry->ends.u, entry->ends.v,
                entry->added ? " [color=\"#0072B2\", penwidth=3]" : "");
    }
    fputs("}\n", out);
    free(map.at);
}
