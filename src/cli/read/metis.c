/*
 * METIS graph files: a header "n m [fmt [ncon]]", then a line for each vertex that lists its
 * neighbours, counting from 1. The digits of fmt say whether there are vertex sizes, vertex weights
 * and edge weights. Comments start with %, and a blank line is a vertex without neighbours.
 */
#include "read/formats.h"

#include "base/number.h"
#include "base/text.h"

#include <inttypes.h>
#include <stdlib.h>

typedef struct metis_reader {
    const char *at;
    place where;
    uint64_t vertices;
    uint64_t edges;
    uint64_t leading; /* numbers before a vertex's neighbours */
    bool edge_weights;
    bool skip_blank_lines;
    uint64_t arcs;
    uint64_t loops;
    link_set listed;
} metis_reader;

static bool at_line_end(metis_reader *reader) {
    reader->at = skip_blanks(reader->at);
    return *reader->at == '\n' || *reader->at == '\0';
}

static void pass_comments(metis_reader *reader) {
    while (*reader->at != '\0' &&
           (at_line_end(reader) ? reader->skip_blank_lines : *reader->at == '%')) {
        reader->at = after_line(reader->at);
        reader->where.line++;
    }
}

/* Without `value` it passes a weight, which other tools write with decimals too. */
static bool read_number(metis_reader *reader, const char *meaning, uint64_t *value) {
    if (at_line_end(reader)) {
        return fail_at(reader->where, "the line ends where METIS needs %s", meaning);
    }
    if (value == NULL) {
        char *end = NULL;
        (void)strtod(reader->at, &end);
        reader->at = end;
    }
    return ((value == NULL || scan_count(&reader->at, value)) &&
            (unsigned char)*reader->at <= ' ') ||
           fail_at(reader->where, "METIS needs %s here, as a %snumber", meaning,
                   value != NULL ? "whole " : "");
}

static bool read_header(metis_reader *reader) {
    uint64_t format = 0;
    uint64_t weights = 1;
    reader->skip_blank_lines = true;
    pass_comments(reader);
    if (!read_number(reader, "the number of vertices", &reader->vertices) ||
        !read_number(reader, "the number of edges", &reader->edges) ||
        (!at_line_end(reader) && !read_number(reader, "a format code", &format)) ||
        (!at_line_end(reader) && !read_number(reader, "a number of weights", &weights))) {
        return false;
    }
    if (!at_line_end(reader) || format > 111 || format / 10 % 10 > 1 || format % 10 > 1) {
        return fail_at(reader->where, "a METIS header is 'n m [fmt [ncon]]', with up to three "
                                      "digits 0 or 1 in fmt");
    }
    if (reader->vertices > KECM_MAX_VERTICES || reader->edges > KECM_MAX_EDGES ||
        weights > UINT32_MAX) {
        return fail_at(reader->where, "the header is past the limit of %u vertices and %u edges",
                       KECM_MAX_VERTICES, KECM_MAX_EDGES);
    }
    reader->leading = format / 100 + format / 10 % 10 * (weights > 0 ? weights : 1);
    reader->edge_weights = format % 10 == 1;
    return true;
}

/* Holds the header to its word before anything is allocated, and sees what blank lines mean. */
static bool count_lines(metis_reader *reader) {
    uint64_t filled = 0;
    uint64_t lines = 0;
    uint64_t last_filled = 0;
    for (const char *line = after_line(reader->at); *line != '\0' && filled <= reader->vertices;
         line = after_line(line)) {
        const char first = *skip_blanks(line);
        lines += first != '%';
        if (first != '%' && first != '\n' && first != '\0') {
            filled++;
            last_filled = lines;
        }
    }
    reader->skip_blank_lines = filled == reader->vertices;
    /* An empty last line that lacks its line end leaves no trace. */
    if (reader->skip_blank_lines ||
        (last_filled <= reader->vertices && reader->vertices <= lines + 1)) {
        return true;
    }
    return fail_at(reader->where,
                   "the METIS header promises %" PRIu64 " vertices, but %s%" PRIu64
                   " lines follow, where a blank one is a vertex too; for an edge list, give "
                   "--format edges",
                   reader->vertices, filled > reader->vertices ? "at least " : "",
                   last_filled > reader->vertices ? last_filled : lines);
}

static bool read_neighbours(metis_reader *reader, kecm_vertex v, network *net) {
    uint64_t number = 0;
    for (uint64_t i = 0; i < reader->leading; i++) {
        if (!read_number(reader, "a vertex's size or weight", NULL)) {
            return false;
        }
    }
    while (!at_line_end(reader)) {
        if (!read_number(reader, "a neighbour", &number)) {
            return false;
        }
        if (number < 1 || number > reader->vertices) {
            return fail_at(reader->where, "neighbour %" PRIu64 " is not between 1 and %" PRIu64,
                           number, reader->vertices);
        }
        const kecm_edge ends = {v, (kecm_vertex)number - 1};
        links_add(&reader->listed, ends)->lines[ends.v < v] = (uint32_t)reader->where.line;
        if (ends.v >= v) {
            records_add(net, ends, 1, UNDIRECTED);
        }
        reader->loops += ends.v == v;
        reader->arcs += ends.v != v;
        if (reader->edge_weights && !read_number(reader, "an edge's weight", NULL)) {
            return false;
        }
    }
    return true;
}

static bool read_vertices(metis_reader *reader, network *net) {
    const place header = reader->where;
    for (kecm_vertex v = 0; v < reader->vertices; v++) {
        reader->at = after_line(reader->at);
        reader->where.line++;
        pass_comments(reader);
        if (!read_neighbours(reader, v, net)) {
            return false;
        }
    }
    for (size_t i = 0; i < reader->listed.count; i++) {
        const link_entry *entry = &reader->listed.items[i];
        const kecm_vertex ends[] = {entry->ends.u + 1, entry->ends.v + 1};
        const size_t lister = entry->lines[0] == 0;
        if (ends[0] != ends[1] && entry->lines[1 - lister] == 0) {
            return fail_at((place){header.file, entry->lines[lister]},
                           "vertex %" PRIu32 " lists %" PRIu32 ", which does not list it in turn",
                           ends[lister], ends[1 - lister]);
        }
    }
    /* Writers differ on whether a loop counts. */
    if (reader->edges < reader->arcs / 2 || reader->edges > reader->arcs / 2 + reader->loops) {
        return fail_at(header,
                       "the METIS header promises %" PRIu64 " edges, but there are %" PRIu64,
                       reader->edges, reader->arcs / 2);
    }
    if (reader->leading > 0 || reader->edge_weights) {
        warning_at(header, "ignored the weights");
        names_add(&net->unkept, "the weights");
    }
    network_add_numbered(net, (uint32_t)reader->vertices);
    return true;
}

bool read_metis(const source *input, intake *links) {
    metis_reader reader = {.at = input->text.data, .where = {input->where.file, 1}};
    const bool good =
        read_header(&reader) && count_lines(&reader) && read_vertices(&reader, links->net);
    links_free(&reader.listed);
    return good;
}
