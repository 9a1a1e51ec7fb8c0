#include "read/listing.h"

#include "base/number.h"
#include "base/text.h"

#include <string.h>

size_t count_known(const table *rows, size_t column, network *net) {
    size_t count = 0;
    for (size_t i = rows->next; i < rows->sample_count; i++) {
        count += row_find_vertex(&rows->sample[i], column, net) != KECM_NO_VERTEX;
    }
    return count;
}

/* In "New York", and in "New York 20" with its weight, the first blank separates nothing. */
static void rejoin_name(const listing *file, row *cells) {
    if (file->kind->subject > OF_CRITICAL || cells->width < 2) {
        return;
    }
    buffer name = {0};
    buffer last = {0};
    buffer_append(&name, cells->start, strcspn(cells->start, "\n"));
    if (network_find(file->net, name.data) == KECM_NO_VERTEX && file->rows.separator == ' ' &&
        parse_real(row_field(cells, cells->width - 1), NULL)) {
        buffer_append_text(&last, row_field(cells, cells->width - 1));
        buffer_clear(&name);
        for (size_t column = 0; column + 1 < cells->width; column++) {
            buffer_append_text(&name, " ");
            buffer_append_text(&name, row_field(cells, column));
        }
    }
    if ((last.length == 0 || cells->width > 2) &&
        network_find(file->net, name.data) != KECM_NO_VERTEX) {
        row_clear(cells);
        row_append(cells, name.data);
        if (last.length > 0) {
            row_append(cells, last.data);
        }
    }
    buffer_free(&name);
    buffer_free(&last);
}

/*
 * Whether the row names what the network knows. One name is not enough in "risk,source,target",
 * since a site may be called source. Nor is it in a title such as "Table 1" above a column of
 * sites.
 */
static bool is_known_row(const listing *file, const row *cells) {
    size_t known = 0;
    for (size_t column = 0; column < cells->width; column++) {
        known += row_find_vertex(cells, column, file->net) != KECM_NO_VERTEX ||
                 names_find(&file->link_ids, row_field(cells, column)) != NO_NAME;
    }
    if (known == 1 && cells->width > file->rows.width && file->rows.separator == ' ') {
        return row_find_vertex(cells, 0, file->net) != KECM_NO_VERTEX;
    }
    return known > 1 || (known == 1 && list_titled_pairs(cells).surest.fit < FIT_UNLIKE);
}

/* The signs that a row is the header, the surest last. */
typedef enum header_fit {
    NO_HEADER,
    FULL_ROW_OF_WORDS,
    STRAY_TITLES, /* known ones, but the row is too short or stands apart, as "Critical sites" may
                   */
    KNOWN_TITLES
} header_fit;

static header_fit fit_as_header(const listing *file, const row *cells, bool stands_apart) {
    const schema *kind = &file->kind->columns;
    const table *rows = &file->rows;
    const bool full =
        rows->separator == ' ' ? cells->width == rows->width : cells->width >= rows->width;
    bool titled = list_titled_pairs(cells).surest.fit >= FIT_LOOSE;
    for (size_t i = 0; i < kind->count; i++) {
        titled |= find_title(cells, kind->roles[i]->titles) != NO_COLUMN;
    }
    if (has_numbers(cells) || cells->width < (rows->width > 1 ? 2 : 1)) {
        return NO_HEADER;
    }
    if (titled) {
        return full && !stands_apart ? KNOWN_TITLES : STRAY_TITLES;
    }
    return full && cells->width > 1 ? FULL_ROW_OF_WORDS : NO_HEADER;
}

/*
 * The header is the likeliest row above the first that the network knows, or else the comment above
 * the table. Without one, only rows that have another width or a blank line below are titles. Any
 * other is data, so that a mistyped first name is an error and does not vanish.
 */
static header_fit find_header(listing *file) {
    table *rows = &file->rows;
    header_fit best = NO_HEADER;
    for (size_t i = 0; i <= MAX_TITLE_ROWS && i < rows->sample_count && best != KNOWN_TITLES; i++) {
        const row *cells = &rows->sample[i];
        if (is_known_row(file, cells)) {
            break;
        }
        const header_fit fit = fit_as_header(file, cells, is_blank_line(cells->end));
        if (fit > best || (fit == best && fit == STRAY_TITLES)) {
            best = fit;
            rows->header = cells;
            rows->next = i + 1;
        } else if (best == NO_HEADER && rows->next == i && i + 1 < rows->sample_count &&
                   i < MAX_TITLE_ROWS &&
                   (cells->width != rows->width || is_blank_line(cells->end))) {
            rows->next++;
        }
    }
    if (best == NO_HEADER && rows->comment.width == rows->width &&
        (!file->kind->columns.has_ends ||
         list_titled_pairs(&rows->comment).surest.fit >= FIT_LOOSE) &&
        fit_as_header(file, &rows->comment, false) == KNOWN_TITLES) {
        rows->header = &rows->comment;
        best = KNOWN_TITLES;
    }
    return best;
}

void announce_column(listing *file, size_t index, bool in_doubt) {
    const schema *kind = &file->kind->columns;
    const size_t column = file->map.of[index];
    char picks[4 * INTEGER_BYTES] = "";
    for (size_t i = 0, length = 0; i < kind->count && file->map.of[i] != NO_COLUMN; i++) {
        length += (size_t)snprintf(picks + length, INTEGER_BYTES, ",%zu", file->map.of[i] + 1);
    }
    file->map.contested = true;
    show_message(
        in_doubt ? MESSAGE_ASSUMPTION : MESSAGE_NOTE, table_file(&file->rows),
        "took column %zu, '%.80s', as the %s; give %s %s to confirm that, or other columns",
        column + 1, table_title(&file->rows, column), kind->roles[index]->meaning, kind->option,
        picks + 1);
}

static bool settle_columns(listing *file) {
    table *rows = &file->rows;
    const schema *kind = &file->kind->columns;
    const char *picks = file->settings->columns;
    for (size_t i = 0; i < rows->sample_count; i++) {
        rejoin_name(file, &rows->sample[i]);
    }
    table_measure(rows);
    /* An unknown name with a blank must not make a list of names look like a table of two columns.
     */
    for (size_t i = rows->sample_count;
         i-- > 0 && rows->separator == ' ' && file->kind->subject <= OF_CRITICAL;) {
        rows->width = is_known_row(file, &rows->sample[i]) ? rows->sample[i].width : rows->width;
    }
    const bool titled = find_header(file) > FULL_ROW_OF_WORDS;
    file->map = (column_map){{NO_COLUMN, NO_COLUMN, NO_COLUMN, NO_COLUMN}, COLUMNS_BY_TITLE, false};
    if (picks != NULL && !pick_columns(rows, kind, picks, &file->map)) {
        return false;
    }
    if (rows->next == rows->sample_count && file->kind->subject != OF_OFFERS) {
        return fail_at(table_file(rows), "the table has no rows");
    }
    if (rows->next > 0 && rows->header == NULL && !file->settings->ignores_unread) {
        assume_at(rows->sample->where,
                  "this row names nothing in the network; if it is a title, give --ignore-unread");
    }
    if (picks == NULL && !file->kind->settle(file)) {
        return false;
    }
    begin_rows(rows, titled || picks != NULL, file->net);
    record_columns(rows, kind, &file->map, file->net);
    return true;
}

bool read_listing(listing *file, const source *input) {
    table *rows = &file->rows;
    filter picking;
    filter_open(&picking, file->kind->subject, input->where, file->settings, file->net);
    bool good = table_open(rows, input, file->settings->separator) && settle_columns(file);
    if (good) {
        filter_table(&picking, rows, &file->map);
    }
    size_t taken = 0;
    while (good && table_next(rows) != NULL) {
        row *cells = &rows->current;
        rejoin_name(file, cells);
        /* Without a header, a weight or a second end may be in only some rows. */
        if (rows->header != NULL || file->kind->subject == OF_OFFERS ||
            cells->width > file->kind->columns.count) {
            good = table_check_width(rows, cells);
        }
        if (good && filter_row(&picking, cells)) {
            good = file->kind->take(file, cells);
            taken++;
        }
    }
    good = good && !rows->failed;
    if (good) {
        filter_report(&picking);
    }
    if (good && taken == 0 && file->kind->subject != OF_OFFERS) {
        good = fail_at(input->where, "the table has no rows that count");
    }
    filter_close(&picking);
    table_close(rows);
    return good;
}
