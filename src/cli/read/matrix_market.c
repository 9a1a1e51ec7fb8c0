/*
 * Matrix Market: the banner "%%MatrixMarket matrix FORMAT FIELD SYMMETRY", comments, the sizes, and
 * the entries. In coordinate format each entry is a link. In array format, which lists values
 * column by column, each one other than 0 is.
 */
#include "read/formats.h"

#include "base/number.h"
#include "base/text.h"

#include <inttypes.h>
#include <math.h>

typedef struct matrix_reader {
    const char *at;
    row cells;
    bool dense;
    bool general;
    bool skew;
    size_t values; /* in each entry */
    uint64_t order;
    uint64_t entries;
    kecm_edge cell; /* the row and column of an array's next value */
    size_t zeros;
} matrix_reader;

/* Passes blank lines, and comments below the banner. The row is empty at the end of the file. */
static bool next_row(matrix_reader *reader, bool below_banner) {
    while (*reader->at != '\0' &&
           (is_blank_line(reader->at) || (below_banner && is_comment_line(reader->at)))) {
        reader->at = after_line(reader->at);
        reader->cells.where.line++;
    }
    reader->cells.where.line += *reader->at != '\0';
    const char *problem = row_split(&reader->cells, reader->at, ' ');
    reader->at = reader->cells.end;
    return problem == NULL || fail_at(reader->cells.where, "%s", problem);
}

static bool read_banner(matrix_reader *reader) {
    const row *cells = &reader->cells;
    const char *kind = row_field(cells, 3);
    const char *symmetry = row_field(cells, 4);
    reader->dense = same_word(row_field(cells, 2), "array");
    reader->general = same_word(symmetry, "general");
    reader->skew = same_word(symmetry, "skew-symmetric");
    reader->values = same_word(kind, "complex") ? 2 : !same_word(kind, "pattern");
    const bool valid = is_listed(row_field(cells, 0), "%%MatrixMarket %MatrixMarket") &&
                       same_word(row_field(cells, 1), "matrix") &&
                       is_listed(row_field(cells, 2), "coordinate array") &&
                       is_listed(kind, "real double integer unsigned-integer complex pattern") &&
                       is_listed(symmetry, "general symmetric skew-symmetric hermitian") &&
                       !(reader->dense && reader->values == 0);
    return valid || fail_at(cells->where, "expected a banner such as '%%%%MatrixMarket matrix "
                                          "coordinate pattern symmetric'");
}

static bool read_sizes(matrix_reader *reader) {
    const row *cells = &reader->cells;
    uint64_t columns = 0;
    if (cells->width != (reader->dense ? 2U : 3U) ||
        !parse_count(row_field(cells, 0), &reader->order) ||
        !parse_count(row_field(cells, 1), &columns) ||
        (!reader->dense && !parse_count(row_field(cells, 2), &reader->entries))) {
        return fail_at(cells->where, "expected the numbers of rows%s columns%s",
                       reader->dense ? " and" : ",", reader->dense ? "" : " and entries");
    }
    const uint64_t n = reader->order;
    if (n != columns) {
        return fail_at(cells->where,
                       "a graph needs a square matrix, but this is %" PRIu64 " by %" PRIu64, n,
                       columns);
    }
    if (n > KECM_MAX_VERTICES) {
        return fail_at(cells->where, "more rows than the limit of %u vertices", KECM_MAX_VERTICES);
    }
    if (reader->dense) {
        reader->entries = reader->general ? n * n : n * (n + 1) / 2 - (reader->skew ? n : 0);
        reader->cell.u = reader->skew;
    }
    return n <= MAX_UNMENTIONED || (n - MAX_UNMENTIONED) / 2 <= reader->entries ||
           fail_at(cells->where,
                   "%" PRIu64 " rows with %" PRIu64 " entries are past the limit of %d rows "
                   "beyond two for each entry",
                   n, reader->entries, MAX_UNMENTIONED);
}

static bool read_index(const matrix_reader *reader, size_t column, kecm_vertex *v) {
    const char *text = row_field(&reader->cells, column);
    uint64_t index = 0;
    if (!parse_count(text, &index) || index < 1 || index > reader->order) {
        return fail_at(reader->cells.where, "the index '%.80s' is not between 1 and %" PRIu64, text,
                       reader->order);
    }
    *v = (kecm_vertex)index - 1;
    return true;
}

static bool read_entry(matrix_reader *reader, intake *links) {
    const row *cells = &reader->cells;
    const size_t indices = reader->dense ? 0 : 2;
    if (cells->width != indices + reader->values) {
        return fail_at(cells->where, "an entry of this matrix has %zu fields, not %zu",
                       indices + reader->values, cells->width);
    }
    bool zero = reader->values > 0;
    for (size_t column = indices; column < cells->width; column++) {
        double value = 1;
        if (!parse_real(row_field(cells, column), &value) && reader->dense) {
            return table_number(cells, column, "value", &value);
        }
        zero = zero && fpclassify(value) == FP_ZERO;
    }
    kecm_edge ends = reader->cell;
    if (!reader->dense && !(read_index(reader, 0, &ends.u) && read_index(reader, 1, &ends.v))) {
        return false;
    }
    /* A symmetric array holds only its lower triangle, and a skew one not even the diagonal. */
    if (++reader->cell.u == reader->order) {
        reader->cell.v++;
        reader->cell.u = reader->general ? 0 : reader->cell.v + reader->skew;
    }
    if (zero && reader->dense) {
        return true;
    }
    reader->zeros += zero && ends.u != ends.v;
    bool good = true;
    for (size_t column = indices; good && column < cells->width; column++) {
        const char *key = column == indices ? "weight" : "imaginary";
        good = intake_value(links, row_value(cells, column, key), cells->where);
    }
    if (good && intake_admits(links)) {
        intake_link(links, ends, DIRECTED);
    }
    return good;
}

static bool read_entries(matrix_reader *reader, intake *links) {
    const place sizes = reader->cells.where;
    for (uint64_t count = 0; count < reader->entries; count++) {
        if (!next_row(reader, true)) {
            return false;
        }
        if (*reader->cells.start == '\0') {
            return fail_at(sizes,
                           "%" PRIu64 " entries are promised, but the file ends after %" PRIu64,
                           reader->entries, count);
        }
        if (!read_entry(reader, links)) {
            return false;
        }
    }
    if (!next_row(reader, true) || *reader->cells.start != '\0') {
        return fail_at(reader->cells.where, "more entries than the %" PRIu64 " promised",
                       reader->entries);
    }
    if (reader->zeros > 0) {
        warning_at((place){sizes.file, 0}, "counted %zu stored zero%s among the links",
                   reader->zeros, plural(reader->zeros));
    }
    links->directed = reader->general;
    network_add_numbered(links->net, (uint32_t)reader->order);
    return true;
}

bool read_matrix_market(const source *input, intake *links) {
    matrix_reader reader = {.at = input->text.data, .cells.where = input->where};
    const bool good = next_row(&reader, false) && read_banner(&reader) && next_row(&reader, true) &&
                      read_sizes(&reader) && read_entries(&reader, links);
    row_free(&reader.cells);
    return good;
}
