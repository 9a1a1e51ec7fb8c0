/* GML, with names as labels. A list is written as its key repeated, as NetworkX does. */
#include "write/formats.h"

#include "base/number.h"
#include "base/text.h"
#include "write/escape.h"
#include "write/values.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Copies a list as it came, but in ASCII. Only a string can hold entities. */
static void put_as_ascii(FILE *out, const char *text) {
    uint32_t closing = 0; /* what ends the string or the comment that is open */
    for (bool in_word = false; *text != '\0';) {
        const uint32_t c = utf8_next(&text);
        if (c < 0x80) {
            fputc((int)c, out);
        } else {
            fprintf(out, closing == '"' ? "&#%u;" : "u%04X", (unsigned)c);
        }
        if (closing != 0) {
            closing = c == closing ? 0 : closing;
        } else if (c == '"' || (c == '#' && !in_word)) {
            closing = c == '"' ? '"' : '\n';
        }
        in_word = c >= 0x80 || strchr(" \t\n[]\"", (int)c) == NULL;
    }
}

static void put_value(FILE *out, named_value value) {
    const double real = value.type == VALUE_REAL ? strtod(value.text, NULL) : 0;
    if (value.type == VALUE_BOOLEAN) {
        fputc(means_yes(value.text) ? '1' : '0', out);
    } else if (value.type == VALUE_INTEGER || value.type == VALUE_GML) {
        put_as_ascii(out, value.text);
    } else if (value.type != VALUE_REAL) {
        put_gml_string(out, value.text);
    } else if (isfinite(real)) {
        fputs(format_real(real).text, out);
    } else if (isnan(real)) {
        fputs("NAN", out);
    } else {
        fputs(real < 0 ? "-INF" : "+INF", out);
    }
}

static void put_attributes(FILE *out, const char *indent, const sheet *page, size_t owner) {
    for (const attribute *item = NULL; attributes_next(&page->values, owner, &item);) {
        const named_value value = attribute_value(&page->values, item);
        fprintf(out, "%s%s ", indent, value.key);
        put_value(out, value);
        fputc('\n', out);
    }
}

void write_gml(FILE *out, const exported *data) {
    fprintf(out, "graph [\n  directed 0\n%s", data->has_parallels ? "  multigraph 1\n" : "");
    put_attributes(out, "  ", &data->graph, 0);
    for (kecm_vertex v = 0; v < network_size(data->net); v++) {
        fprintf(out, "  node [\n    id %s\n", id_of(data, v));
        put_attributes(out, "    ", &data->sites, v);
        fputs("  ]\n", out);
    }
    for (size_t i = 0; i < data->circuit_count; i++) {
        const kecm_edge ends = data->circuits[i].ends;
        fprintf(out, "  edge [\n    source %s\n    target %s\n", id_of(data, ends.u),
                id_of(data, ends.v));
        put_attributes(out, "    ", &data->links, i);
        fputs("  ]\n", out);
    }
    fputs("]\n", out);
}
