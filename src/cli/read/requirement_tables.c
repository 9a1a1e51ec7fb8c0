#include "read/requirement_tables.h"

#include "base/limits.h"
#include "base/number.h"
#include "base/text.h"
#include "read/columns.h"

#include <stdlib.h>
#include <string.h>

#define SITE_TITLES                                                                                \
    "site name id node nodeid vertex bus busid label source critical terminal sites names nodes "  \
    "sources terminals junction station city device host hostname"

static const role site_role = {"name", SITE_TITLES, false, false};
static const role weight_role = {"weight", "weight demand load customers population", true, true};
static const role risk_role = {"risk", "risk riskid srlg duct conduit trench group name id", false,
                               false};
static const schema source_schema = {.roles = {&site_role}, .count = 1};
static const schema critical_schema = {.roles = {&site_role, &weight_role}, .count = 2};
static const schema risk_schema = {.roles = {&risk_role, &source_role, &target_role}, .count = 3};

typedef struct requirement_table {
    const schema *kind;
    table rows;
    column_map map;
    network *net;
    requirements *known;
    double *weights; /* those of the table of critical sites */
    buffer text;
    row whole; /* see as_one_name() */
} requirement_table;

static bool names_site(const requirement_table *file, const char *text) {
    char integer[INTEGER_BYTES];
    return network_find(file->net, text) != KECM_NO_VERTEX ||
           network_find(file->net, unpad_integer(text, integer)) != KECM_NO_VERTEX;
}

/* In "New York", and in "New York 20" with its weight, the first blank separates nothing. */
static const row *as_one_name(requirement_table *file, const row *cells) {
    buffer_clear(&file->text);
    buffer_append(&file->text, cells->start, strcspn(cells->start, "\n"));
    const char *last = row_field(cells, cells->width - 1);
    const bool weighed = file->kind == &critical_schema && file->rows.separator == ' ' &&
                         cells->width > 2 && parse_real(last, NULL) &&
                         !names_site(file, file->text.data);
    if (weighed) {
        buffer_clear(&file->text);
        for (size_t column = 0; column + 1 < cells->width; column++) {
            buffer_append_text(&file->text, column > 0 ? " " : "");
            buffer_append_text(&file->text, row_field(cells, column));
        }
    }
    if (cells->width < 2 || !names_site(file, file->text.data)) {
        return cells;
    }
    row_clear(&file->whole);
    row_append(&file->whole, file->text.data);
    if (weighed) {
        row_append(&file->whole, last);
    }
    file->whole.where = cells->where;
    return &file->whole;
}

/*
 * The network settles what the table alone cannot. A first row that names a site is data, even if
 * the site is called "source". One that names none, under known titles, is a header.
 */
static bool open_table(requirement_table *file, const source *input, char separator) {
    table *rows = &file->rows;
    const schema *kind = file->kind;
    if (!table_open(rows, input, separator)) {
        return false;
    }
    if (rows->sample_count == 0) {
        return fail_at(input->where, "the table has no rows");
    }
    const row *first = as_one_name(file, &rows->sample[0]);
    const bool has_ends = kind == &risk_schema;
    const bool is_data = names_site(file, row_field(first, has_ends)) &&
                         (!has_ends || names_site(file, row_field(first, 2)));
    const bool is_header =
        has_ends && !is_data && first->width == kind->count &&
        (find_title(first, risk_role.titles) == 0 || list_titled_pairs(first).surest.of[0] == 1) &&
        header_of(rows, kind) == NULL;
    if (!is_data && !is_header) {
        return choose_columns(rows, kind, NULL, file->net, &file->map);
    }
    if (first->width > kind->count) {
        warning_at(input->where, "ignored the columns after column %zu", kind->count);
    }
    file->map = (column_map){.of = {0, 1, 2}, .choice = COLUMNS_BY_ORDER};
    rows->header = is_header ? first : NULL;
    rows->next = is_header;
    rows->known = file->net;
    table_start(rows);
    return true;
}

/* Takes the rows if the table is `good` so far, and closes it. */
static bool take_rows(requirement_table *file, bool good,
                      bool (*take)(requirement_table *, const row *)) {
    size_t count = 0;
    for (const row *cells = NULL; good && (cells = table_next(&file->rows)) != NULL; count++) {
        cells = as_one_name(file, cells);
        good = (cells->width <= file->kind->count || table_check_width(&file->rows, cells)) &&
               take(file, cells);
    }
    good = good && !file->rows.failed &&
           (count > 0 || fail_at(table_file(&file->rows), "the table has no rows"));
    table_close(&file->rows);
    buffer_free(&file->text);
    row_free(&file->whole);
    return good;
}

static bool take_source(requirement_table *file, const row *cells) {
    kecm_vertex v = 0;
    if (!row_vertex(cells, file->map.of[0], file->net, false, &v)) {
        return false;
    }
    file->known->supplies[v] = true;
    return true;
}

bool read_sources(const source *input, char separator, network *net, requirements *known) {
    requirement_table file = {.kind = &source_schema, .net = net, .known = known};
    return take_rows(&file, open_table(&file, input, separator), take_source);
}

static bool take_critical(requirement_table *file, const row *cells) {
    const size_t column = file->map.of[1];
    kecm_vertex v = 0;
    if (!row_vertex(cells, file->map.of[0], file->net, false, &v)) {
        return false;
    }
    double weight = weight_of(file->known, v);
    if (*row_field(cells, column) != '\0') {
        if (!table_number(cells, column, "weight", &weight) ||
            !table_check_mark(&file->rows, cells, column,
                              table_has_decimal_commas(&file->rows, column))) {
            return false;
        }
        file->known->measure = file->known->measure != NULL ? file->known->measure : "weight";
    }
    if (weight < 0) {
        return fail_at(cells->where, "the weight %.80s is negative", row_field(cells, column));
    }
    if (file->weights[v] > 0 && (file->weights[v] < weight || file->weights[v] > weight)) {
        return fail_at(cells->where, "a second weight for '%.80s'", network_name(file->net, v));
    }
    file->weights[v] = weight;
    return true;
}

bool read_critical(const source *input, char separator, network *net, requirements *known) {
    requirement_table file = {.kind = &critical_schema,
                              .net = net,
                              .known = known,
                              .weights = allocate(network_size(net), sizeof(double))};
    const table *rows = &file.rows;
    bool good = open_table(&file, input, separator);
    const size_t other = file.map.of[0] == 0;
    if (good && rows->header != NULL && file.map.of[1] == NO_COLUMN && rows->width == 2 &&
        table_is_numeric(rows, rows->next, other)) {
        file.map.of[1] = other;
        note_at(rows->header->where, "took '%.80s' as the weight", row_field(rows->header, other));
    }
    good = take_rows(&file, good, take_critical);
    free(known->weights);
    known->weights = file.weights;
    return good;
}

static bool take_risk(requirement_table *file, const row *cells) {
    requirements *known = file->known;
    risk_row next = {.line = cells->where.line};
    normalize_name(&file->text, row_field(cells, file->map.of[0]));
    if (cells->width < 2 || file->text.length == 0) {
        return fail_at(cells->where, "a row needs a risk, and a site or the two ends of a link");
    }
    next.member = *row_field(cells, file->map.of[2]) == '\0' ? MEMBER_SITE : MEMBER_PAIR;
    if (!row_vertex(cells, file->map.of[1], file->net, false, &next.ends.u) ||
        !row_vertex(cells, file->map.of[next.member == MEMBER_SITE ? 1 : 2], file->net, false,
                    &next.ends.v)) {
        return false;
    }
    next.risk = names_add(&known->risks, file->text.data);
    known->rows = reserve(known->rows, &known->row_capacity, known->row_count + 1, sizeof next);
    known->rows[known->row_count++] = next;
    return true;
}

bool read_risks(const source *input, char separator, network *net, requirements *known) {
    requirement_table file = {.kind = &risk_schema, .net = net, .known = known};
    return take_rows(&file, open_table(&file, input, separator), take_risk);
}
