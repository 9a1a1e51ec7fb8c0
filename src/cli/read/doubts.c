#include "read/doubts.h"

#include "base/number.h"
#include "base/text.h"

#include <stdlib.h>
#include <string.h>

enum {
    LONE_LINKS = 64, /* that are looked at for titles, which is slow */
    FEW_WORDS = 3    /* among names that are numbers, so many are more likely faults than names */
};

bool is_placeholder(const char *name) {
    return (*name == '-' || strpbrk(name, "0123456789") == NULL) &&
           (is_listed(name, "- -- ? ?? n/a n.a. #n/a \\N -1 -999 -9999 -99999 -999999") ||
            is_listed(squash(name, "").text, "na nan null nil none unknown notavailable notknown "
                                             "unnamed undefined unspecified missing nodata tbd"));
}

static const row *top_row(const table *rows) {
    const row *header = data_by_shape(rows).header;
    return header != NULL ? header : rows->sample;
}

bool is_switch_table(const table *rows) {
    const row *top = top_row(rows);
    return find_title(top, "bus") != NO_COLUMN && find_title(top, "element") != NO_COLUMN &&
           find_title(top, "et") != NO_COLUMN;
}

size_t find_drawn_lines(const table *rows) {
    const row *last = &rows->sample[rows->sample_count > 0 ? rows->sample_count - 1 : 0];
    for (size_t column = 0; column < last->width; column++) {
        const char *text = row_field(last, column);
        if (strstr(text, "LINESTRING") != NULL && strchr(text, '(') != NULL) {
            const sample data = table_sample(rows, top_row(rows), 0);
            const candidate ends = choose_ends(&data);
            return ends.linked || ends.fit >= FIT_LOOSE || ends.fit == FIT_FAINT ? NO_COLUMN
                                                                                 : column;
        }
    }
    return NO_COLUMN;
}

/* The one place in which two titles differ, or SIZE_MAX. */
static size_t only_difference(const char *a, const char *b) {
    size_t same = 0;
    while (a[same] != '\0' && a[same] == b[same]) {
        same++;
    }
    return a[same] != '\0' && b[same] != '\0' && strcmp(a + same + 1, b + same + 1) == 0 ? same
                                                                                         : SIZE_MAX;
}

size_t find_third_end(const table_reader *file) {
    const char *first = title_of(file, file->map.of[0]);
    const size_t mark = only_difference(first, title_of(file, file->map.of[1]));
    for (size_t column = 0; column < table_width(file->rows); column++) {
        const char *title = title_of(file, column);
        const bool kin =
            mark != SIZE_MAX && strlen(first) > 1 && only_difference(first, title) == mark;
        if (!is_taken(&file->map, 2, column) &&
            (kin || (has_listed_word(title, "tertiary third") && !is_attribute_title(title)))) {
            return column;
        }
    }
    return NO_COLUMN;
}

/* Without a header, a third end shows by the names of vertices, or by being in only some rows. */
static void doubt_next_column(const table *rows, size_t column, const intake *links) {
    size_t words = 0;
    size_t names = 0;
    size_t filled = 0;
    for (size_t i = rows->next; i < rows->sample_count; i++) {
        const char *text = row_field(&rows->sample[i], column);
        const bool word = *text != '\0' && !parse_real(text, NULL);
        filled += *text != '\0';
        words += word;
        names += word && network_find(links->net, text) != KECM_NO_VERTEX;
    }
    const bool ragged = rows->separator != ' ' && column >= rows->width && filled > 0;
    if (2 * names > words || ragged) {
        intake_skip(links, table_file(rows),
                    "column %zu may hold further ends, as in an adjacency list or SIF; they are "
                    "not read, so give each link a row of its own",
                    column + 1);
    }
}

/* A header of unknown words above names reads as a link, which then touches no other. */
static void doubt_first_link(const table *rows, const network *net) {
    const row *first = &rows->sample[rows->next];
    const bool from_pandas = rows->separator == ',' && starts_with(first->start, "0,1");
    if (net->record_count < net->settled_count + 3 ||
        (parse_real(row_field(first, 0), NULL) && !from_pandas)) {
        return;
    }
    const kecm_edge ends = net->records[net->settled_count].ends;
    bool touched = ends.u == ends.v || net->links.count > 0; /* perhaps another file's */
    for (size_t i = net->settled_count + 1; i < net->record_count && !touched; i++) {
        const kecm_edge other = net->records[i].ends;
        touched = other.u == ends.u || other.u == ends.v || other.v == ends.u || other.v == ends.v;
    }
    if (!touched && from_pandas) {
        warning_at(first->where, "read this row as a link, though it touches no other; if it is a "
                                 "header, put a # before it");
    } else if (!touched) {
        assume_at(first->where,
                  "read this row as a link, though it touches no other; if it is a header, give "
                  "--columns '%.80s,%.80s', or else --columns 1,2",
                  network_name(net, ends.u), network_name(net, ends.v));
    }
}

/* The advice names both columns, since either may hold the name. */
static void doubt_name(const table_reader *file, const char *name, const char *why) {
    /* A title is valid only until the next is asked for. */
    const phrase first = phrase_of("%.80s", table_title(file->rows, file->map.of[0]));
    assume_at(table_file(file->rows),
              "took '%.80s' as a vertex, though %s, and it may join what is apart; --where "
              "'%s!=%.80s' --where '%.80s!=%.80s' leaves its links out, and --near keep does not",
              name, why, first.text, name, table_title(file->rows, file->map.of[1]), name);
}

static void doubt_names(const table_reader *file, const network *net, uint32_t before) {
    uint32_t words = 0;
    kecm_vertex example = 0;
    for (kecm_vertex v = before; v < network_size(net); v++) {
        const char *name = network_name(net, v);
        if (is_placeholder(name)) {
            doubt_name(file, name, "it looks like a placeholder");
        } else if (name[strspn(name, "0123456789")] != '\0' && !parse_real(name, NULL)) {
            example = words++ == 0 ? v : example;
        }
    }
    if (words > 0 && words <= FEW_WORDS && network_size(net) - before > 3 * words) {
        doubt_name(file, network_name(net, example), "nearly all others are numbers");
    }
}

/* Where two tables share a file, the second header reads as a link between two titles. */
static void doubt_second_header(const table_reader *file, const network *net) {
    uint32_t *uses = allocate(network_size(net), sizeof *uses);
    for (size_t i = net->settled_count; i < net->record_count; i++) {
        uses[net->records[i].ends.u]++;
        uses[net->records[i].ends.v]++;
    }
    row titles = {0};
    for (size_t i = net->settled_count + 1, tried = 0; i < net->record_count && tried < LONE_LINKS;
         i++) {
        const kecm_edge ends = net->records[i].ends;
        if (uses[ends.u] + uses[ends.v] > 2 || is_digit(*network_name(net, ends.u))) {
            continue;
        }
        tried++;
        row_clear(&titles);
        row_append(&titles, network_name(net, ends.u));
        row_append(&titles, network_name(net, ends.v));
        if (list_titled_pairs(&titles).surest.fit > FIT_LOOSE ||
            find_title(&titles, "name id") == 0) {
            doubt_name(
                file, network_name(net, ends.u),
                "its row looks like the header of a second table, which needs a file of its own");
            break;
        }
    }
    row_free(&titles);
    free(uses);
}

void report_doubts(const table_reader *file, const intake *links, uint32_t before) {
    const table *rows = file->rows;
    if (rows->header == NULL && file->map.choice != COLUMNS_BY_USER &&
        rows->next < rows->sample_count) {
        doubt_first_link(rows, links->net);
        doubt_next_column(rows, file->map.of[1] + 1, links);
    }
    if (links->settings->near == KEEP) { /* the user vouches for the names */
        return;
    }
    doubt_names(file, links->net, before);
    if (rows->header != NULL) {
        doubt_second_header(file, links->net);
    }
}
