/*
 * Finds where a table's data begins. The header is the first row that has the titles of the table's
 * kind, or else a row of words above numbers. Rows above it are captions. In a table that speaks of
 * a known network, the first row that names a part of it is data, whatever its words.
 */
#include "read/columns.h"

#include "base/text.h"

#include <string.h>

/* Whether the names differ at most in a number at the end, as those of vertices often do. */
static bool are_kin(const char *a, const char *b) {
    const size_t stem = strcspn(a, "0123456789");
    return strcmp(a, b) == 0 || (stem > 0 && strncmp(a, b, stem) == 0 &&
                                 parse_count(a + stem, NULL) && parse_count(b + stem, NULL));
}

/* Whether another row has the like of this field among its first, where names usually stand. */
static bool recurs(const table *rows, const row *cells, size_t column) {
    const char *text = row_field(cells, column);
    for (size_t i = 0; *text != '\0' && i < rows->sample_count; i++) {
        const row *other = &rows->sample[i];
        for (size_t j = 0; other != cells && j < MAX_ROLES; j++) {
            if (are_kin(text, row_field(other, j))) {
                return true;
            }
        }
    }
    return false;
}

/* Whether one of the first rows fills every column, with no blank line to set it apart. */
static bool has_full_row(const table *rows, size_t count) {
    for (size_t i = 0; i < count; i++) {
        const row *cells = &rows->sample[i];
        size_t filled = 0;
        while (*row_field(cells, filled) != '\0') {
            filled++;
        }
        if (filled == rows->width && !is_blank_line(cells->end)) {
            return true;
        }
    }
    return false;
}

/* Whether it has a word above numbers, or in a wide table above codes like L1, or one like zone. */
static bool heads_a_column(const table *rows, const row *cells, size_t below) {
    for (size_t column = 0; column < cells->width; column++) {
        const char *title = row_field(cells, column);
        const profile values = table_profile(rows, below, column);
        const bool heads_codes = cells->width > 2 && !has_digit(title) &&
                                 below + 1 < rows->sample_count &&
                                 values.forms[FORM_BLANK] + values.forms[FORM_WORD] == 0;
        if ((column == 0 || *title != '\0') &&
            (heads_codes || values.is_numeric ||
             (cells->width > 2 && is_listed(squash(title, "12").text, GROUP_WORDS)))) {
            return true;
        }
    }
    return false;
}

/* Vertices can be called u and v, or x and y, so the rest of the table has to agree. */
static bool is_title_for(const table *rows, const row *cells, size_t below, const role *wanted,
                         size_t column) {
    const bool beyond_doubt = rows->separator != ' ' &&
                              is_listed(row_field(cells, column), "source target src dst from to");
    if (wanted->optional || beyond_doubt || table_profile(rows, below, column).is_numeric) {
        return true;
    }
    if (below > 1 && has_full_row(rows, below - 1)) {
        return false;
    }
    return wanted->numeric ? cells->width > 2
                           : !recurs(rows, cells, column) ||
                                 (cells->width > 2 && cells->width == rows->width &&
                                  rows->separator != ' ' && heads_a_column(rows, cells, below));
}

/*
 * One name is not enough in "risk,source,target", since a site may be called source. Nor is it in a
 * caption such as "Table 1" above a column of sites.
 */
bool is_known_row(const table *rows, const row *cells) {
    size_t known = 0;
    for (size_t column = 0; column < cells->width; column++) {
        known += row_find_vertex(cells, column, rows->known) != KECM_NO_VERTEX ||
                 (rows->link_ids != NULL &&
                  names_find(rows->link_ids, row_field(cells, column)) != NO_NAME);
    }
    if (known == 1 && cells->width > rows->width && rows->separator == ' ') {
        return row_find_vertex(cells, 0, rows->known) != KECM_NO_VERTEX;
    }
    return known > 1 || (known == 1 && list_titled_pairs(cells).surest.fit < FIT_MIXED);
}

/* Between blanks, "Critical sites" has the width of a header, but the words of a caption. */
static bool has_caption_words(const table *rows, const row *cells) {
    return rows->separator == ' ' && cells->width > 1 && !parse_real(row_field(cells, 1), NULL) &&
           find_title(cells, "network graph topology links edges sites sources risks list report "
                             "export exported") != NO_COLUMN;
}

/* Where the network's names can show the other columns, one known title is enough. */
static bool has_titles(const table *rows, const row *cells, size_t below, const schema *kind) {
    column_map map;
    if (has_numbers(cells)) {
        return false;
    }
    if (rows->is_listing && kind->subject != OF_OFFERS) {
        bool titled = list_titled_pairs(cells).surest.fit >= FIT_LOOSE;
        for (size_t i = 0; i < kind->count; i++) {
            titled |= find_title(cells, kind->roles[i]->titles) != NO_COLUMN;
        }
        return titled && !has_caption_words(rows, cells) && (cells->width > 1 || rows->width == 1);
    }
    bool fits = match_titles(cells, kind, &map);
    for (size_t i = 0; fits && i < kind->count; i++) {
        fits = is_title_for(rows, cells, below, kind->roles[i], map.of[i]);
    }
    return fits;
}

/* Past the limit of captions it looks on only until the table begins, to name that limit. */
sample data_by_titles(const table *rows, const schema *kind) {
    sample data = table_sample(rows, NULL, 0);
    for (size_t i = 0; i < rows->sample_count && (i <= MAX_CAPTIONS || !has_full_row(rows, i));
         i++) {
        const row *cells = &rows->sample[i];
        const bool is_known = rows->is_listing && is_known_row(rows, cells);
        if (is_known && cells->width >= rows->width) {
            break;
        }
        if (!is_known && has_titles(rows, cells, i + 1, kind)) {
            data = table_sample(rows, cells, i + 1);
            /* The caption "Sources" is a known title too, and yields to a header below. */
            if (!rows->is_listing || (rows->separator != ' ' && cells->width >= rows->width)) {
                break;
            }
        }
    }
    const bool commented = data.header == NULL && rows->comment.width == rows->width &&
                           has_titles(rows, &rows->comment, 0, kind);
    return commented ? table_sample(rows, &rows->comment, 0) : data;
}

bool looks_like_data(const table *rows, const row *cells) {
    for (size_t column = 0; column < cells->width && column < MAX_ROLES; column++) {
        const bool number = parse_real(row_field(cells, column), NULL);
        if (number ? column < 2 && cells->width == rows->width : recurs(rows, cells, column)) {
            return true;
        }
    }
    return parse_real(row_field(cells, 0), NULL) ||
           (rows->known != NULL && is_known_row(rows, cells));
}

static bool is_caption(const table *rows, const row *cells) {
    return (cells->width != rows->width || has_caption_words(rows, cells)) &&
           !looks_like_data(rows, cells);
}

/* pandas numbers columns that have no titles from 0, after an empty one for the index. */
static bool numbers_columns(const table *rows, size_t index) {
    const row *cells = &rows->sample[index];
    const size_t first = *row_field(cells, 0) == '\0';
    for (size_t column = first; column < cells->width; column++) {
        uint64_t number = 0;
        if (!parse_count(row_field(cells, column), &number) || number != column - first) {
            return false;
        }
    }
    if (rows->separator == ' ' || cells->width < first + 2 || rows->sample_count < index + 2) {
        return false;
    }
    return first == 1 || (!recurs(rows, cells, 0) && !recurs(rows, cells, 1) &&
                          !table_profile(rows, index + 1, 0).is_numeric);
}

/* A header with unknown titles shows by its words above numbers, or above the network's names. */
static bool is_header_by_shape(const table *rows, size_t index) {
    const row *cells = &rows->sample[index];
    const bool above_names = rows->is_listing && cells->width > 1 &&
                             index + 1 < rows->sample_count && is_known_row(rows, cells + 1);
    return numbers_columns(rows, index) ||
           (!has_numbers(cells) && !looks_like_data(rows, cells) &&
            (above_names || heads_a_column(rows, cells, index + 1)));
}

sample data_by_shape(const table *rows) {
    size_t index = 0;
    while (2 * (index + 1) <= rows->sample_count && is_caption(rows, &rows->sample[index])) {
        index++;
    }
    if (index < rows->sample_count && is_header_by_shape(rows, index)) {
        return table_sample(rows, &rows->sample[index], index + 1);
    }
    /* A sentence has blanks too, so between blanks a comment needs a title that is known. */
    const row *comment = &rows->comment;
    const bool fits = index == 0 && comment->width == rows->width && rows->width > 2 &&
                      !has_numbers(comment) && !rows->is_listing &&
                      !looks_like_data(rows, comment) &&
                      (rows->separator != ' ' || list_titled_pairs(comment).count > 0 ||
                       find_title(comment, "id cost vlan " LENGTH_TITLES) != NO_COLUMN);
    return table_sample(rows, fits ? comment : NULL, index);
}
