#include "read/numeric_rows.h"

#include "base/text.h"
#include "model/records.h"

#include <string.h>

enum {
    BATCH_ROWS = 256 /* parsed before any is looked up, so that the lookups overlap in memory */
};

typedef struct numeral {
    const char *text;
    size_t length;
    uint64_t value;
} numeral;

/* 007 and 7 are different names, so a leading zero is left to the general reader. */
static const char *scan_numeral(const char *text, numeral *out) {
    const char *end = text;
    uint64_t value = 0;
    for (; *end >= '0' && *end <= '9' && end - text < INTEGER_DIGITS; end++) {
        value = value * 10 + (uint64_t)(*end - '0');
    }
    *out = (numeral){text, (size_t)(end - text), value};
    return end == text || (*text == '0' && end - text > 1) ? NULL : end;
}

/* Returns the next line, or NULL unless this one is `width` numbers with one separator between. */
static const char *scan_row(const char *text, char separator, size_t width, numeral ends[2]) {
    text = scan_numeral(text, &ends[0]);
    text = text != NULL && *text == separator ? scan_numeral(text + 1, &ends[1]) : NULL;
    for (size_t column = 2; text != NULL && column < width; column++) {
        const size_t length = *text == separator ? strspn(text + 1, "0123456789.-+eE") : 0;
        text = length > 0 && length <= 2 * (size_t)INTEGER_DIGITS ? text + 1 + length : NULL;
    }
    return text != NULL && *text == '\n' ? text + 1 : NULL;
}

/* Enters the names that came another way, so that a number which the cache lacks is surely new. */
static void catch_up(number_cache *known, const network *net) {
    for (; known->vertex_count < network_size(net); known->vertex_count++) {
        numeral name;
        const char *end = scan_numeral(network_name(net, known->vertex_count), &name);
        if (end != NULL && *end == '\0' && name.value < known->limit) {
            known->vertices[name.value] = known->vertex_count + 1;
        }
    }
}

static kecm_vertex vertex_of(const numeral *name, const number_cache *known, network *net) {
    if (name->value >= known->limit) {
        char text[INTEGER_DIGITS + 1] = "";
        return names_add(&net->names, memcpy(text, name->text, name->length));
    }
    kecm_vertex *cached = &known->vertices[name->value];
    if (*cached == 0) {
        *cached = names_append(&net->names, name->text, name->length) + 1;
    }
    return *cached - 1;
}

void read_numeric_rows(table *rows, number_cache *known, network *net) {
    const size_t width = rows->header != NULL ? rows->header->width : rows->width;
    if (!is_digit(*rows->cursor.at) || width < 2 || net->aliases.count > 0 ||
        strchr(SEPARATORS, rows->separator) == NULL) {
        return;
    }
    if (known->vertices == NULL) {
        /* A file of this size cannot name more vertices. */
        known->limit = strlen(rows->cursor.at) / 2;
        known->vertices = allocate(known->limit, sizeof *known->vertices);
    }
    catch_up(known, net);
    numeral ends[BATCH_ROWS][2];
    for (size_t count = BATCH_ROWS;
         count == BATCH_ROWS && network_size(net) < KECM_MAX_VERTICES - 2 * BATCH_ROWS;) {
        const char *next = NULL;
        for (count = 0; count < BATCH_ROWS && (next = scan_row(rows->cursor.at, rows->separator,
                                                               width, ends[count])) != NULL;
             count++) {
            rows->cursor.at = next;
        }
        for (size_t i = 0; i < count; i++) {
            const kecm_vertex u = vertex_of(&ends[i][0], known, net);
            records_add(net, (kecm_edge){u, vertex_of(&ends[i][1], known, net)}, 1, LISTED);
        }
        rows->cursor.where.line += count;
    }
    known->vertex_count = network_size(net);
}
