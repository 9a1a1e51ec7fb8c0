#include "read/columns.h"

#include "base/text.h"

#include <string.h>

const role source_role = {.meaning = "u", .titles = SOURCE_TITLES};
const role target_role = {.meaning = "v", .titles = TARGET_TITLES};
const role cost_role = {"cost", "cost price " LENGTH_TITLES, true, true};

bool is_taken(const column_map *map, size_t roles, size_t column) {
    for (size_t i = 0; i < roles; i++) {
        if (map->of[i] == column) {
            return true;
        }
    }
    return false;
}

bool match_titles(const row *header, const schema *kind, column_map *map) {
    size_t i = 0;
    if (kind->roles[0] == &source_role) {
        const titled_pair ends = list_titled_pairs(header).surest;
        if (ends.fit == FIT_NONE) {
            return false;
        }
        map->of[i++] = ends.of[0];
        map->of[i++] = ends.of[1];
    }
    for (; i < kind->count; i++) {
        const size_t column = find_title(header, kind->roles[i]->titles);
        map->of[i] = is_taken(map, i, column) ? NO_COLUMN : column;
        if (map->of[i] == NO_COLUMN && !kind->roles[i]->optional) {
            return false;
        }
    }
    return true;
}

size_t find_column(const table_reader *file, const char *titles, column_test suits) {
    size_t first = NO_COLUMN;
    row open = {0};
    for (size_t column = 0; column < table_width(file->rows); column++) {
        const bool is_free = !is_taken(&file->map, MAX_ROLES, column) && suits(file, column);
        row_append(&open, is_free ? title_of(file, column) : "");
        first = is_free && first == NO_COLUMN ? column : first;
    }
    const size_t titled = find_title(&open, titles);
    row_free(&open);
    return titled != NO_COLUMN ? titled : first;
}

/* Looks up the picks, which are numbers from 1 or titles. Returns one that is neither, or NULL. */
static const char *apply_picks(const row *picks, const row *header, column_map *map) {
    for (size_t i = 0; i < picks->width; i++) {
        const char *pick = row_field(picks, i);
        uint64_t number = 0;
        if (!parse_count(pick, &number)) {
            for (size_t column = header != NULL ? header->width : 0; column > 0; column--) {
                number = same_word(row_field(header, column - 1), pick) ? column : number;
            }
        }
        if (number == 0 || number > MAX_COLUMNS) {
            return pick;
        }
        map->of[i] = (size_t)number - 1;
    }
    return NULL;
}

/* Titles that the header lacks may stand in one of the first rows, or in the comment above them. */
static bool map_picks(table_reader *file, const row *picks) {
    table *rows = file->rows;
    const schema *kind = file->kind;
    size_t fewest = kind->count;
    while (fewest > 1 && kind->roles[fewest - 1]->optional) {
        fewest--;
    }
    if (picks->width < fewest || picks->width > kind->count) {
        const size_t limit = picks->width < fewest ? fewest : kind->count;
        return fail_at(table_file(rows), "%s must list at %s %zu column%s for this kind of table",
                       file->option, picks->width < fewest ? "least" : "most", limit,
                       plural(limit));
    }
    const char *unknown = apply_picks(picks, rows->header, &file->map);
    for (size_t i = 0; unknown != NULL; i++) {
        const bool is_row = i < rows->sample_count && i <= MAX_CAPTIONS;
        rows->header = is_row ? &rows->sample[i] : &rows->comment;
        rows->next = is_row ? i + 1 : 0;
        if (apply_picks(picks, rows->header, &file->map) == NULL) {
            unknown = NULL;
        } else if (!is_row) {
            return fail_at(table_file(rows), "%s: there is no column '%.80s'", file->option,
                           unknown);
        }
    }
    for (size_t i = 0; i < picks->width; i++) {
        if (is_taken(&file->map, i, file->map.of[i])) {
            return fail_at(table_file(rows), "%s lists column %zu twice", file->option,
                           file->map.of[i] + 1);
        }
    }
    return true;
}

static bool pick_columns(table_reader *file) {
    row picks = {0};
    const char *problem = row_split(&picks, file->settings->columns, ',');
    const bool good =
        problem == NULL ? map_picks(file, &picks) : fail("%s: %s", file->option, problem);
    row_free(&picks);
    file->map.choice = COLUMNS_BY_USER;
    return good;
}

bool check_order(const table_reader *file) {
    const row *header = file->rows->header;
    for (size_t i = 0; i < file->kind->count; i++) {
        const size_t titled = find_title(header, file->kind->roles[i]->titles);
        if (titled != NO_COLUMN && titled != i) {
            return fail_at(header->where,
                           "the header has '%.80s', but not the other columns that go with it; "
                           "pick them with %s",
                           row_field(header, titled), file->option);
        }
    }
    return true;
}

static void announce_choice(table_reader *file, const char *choice, bool in_doubt) {
    const size_t *of = file->map.of;
    file->map.contested = true;
    if (!in_doubt) {
        note_at(table_file(file->rows), "%s; %s picks others", choice, file->option);
        return;
    }
    char picks[MAX_ROLES * INTEGER_BYTES] = "";
    for (size_t i = 0, length = 0; i < MAX_ROLES && of[i] != NO_COLUMN; i++) {
        length += (size_t)snprintf(picks + length, INTEGER_BYTES, ",%zu", of[i] + 1);
    }
    assume_at(table_file(file->rows), "%s; give %s %s to confirm that, or other columns", choice,
              file->option, picks + 1);
}

void announce_column(table_reader *file, size_t index, bool in_doubt) {
    const phrase choice =
        phrase_of("took column %zu, '%.80s', as the %s", file->map.of[index] + 1,
                  table_title(file->rows, file->map.of[index]), file->kind->roles[index]->meaning);
    announce_choice(file, choice.text, in_doubt);
}

void announce_ends(table_reader *file, const candidate *ends) {
    const phrase titles = phrase_of(" ('%.80s' and '%.80s')", title_of(file, ends->of[0]),
                                    title_of(file, ends->of[1]));
    const phrase choice = phrase_of(
        "read columns %zu and %zu%s as a link's ends%s", ends->of[0] + 1, ends->of[1] + 1,
        file->rows->header != NULL ? titles.text : "", ends->doubt != NULL ? ends->doubt : "");
    size_t unused = 0;
    for (size_t column = 0; column < table_width(file->rows); column++) {
        unused += !is_taken(&file->map, MAX_ROLES, column) &&
                  !wants_column(file->settings, table_title(file->rows, column));
    }
    if (ends->doubt == NULL && ends->fit < FIT_LOOSE && ends->fit != FIT_PORTS && unused > 0) {
        file->map.contested = true;
        warning_at(table_file(file->rows), "%s and ignored the rest; %s picks others", choice.text,
                   file->option);
    } else if (ends->doubt != NULL || ends->contested) {
        announce_choice(file, choice.text, ends->doubt != NULL);
    }
}

/* Only a header whose titles leave no doubt is passed in silence. */
static void report_skipped_rows(const table_reader *file, bool titled) {
    const table *rows = file->rows;
    for (size_t i = 0; i < rows->next; i++) {
        const row *cells = &rows->sample[i];
        const bool is_header = rows->header != NULL && i + 1 == rows->next;
        if (!is_header || !titled || is_listed(row_field(cells, 0), "u v")) {
            const size_t length = strcspn(cells->start, "\n");
            warning_at(cells->where, "took '%.*s' as a %s, not as data",
                       length < 80 ? (int)length : 80, cells->start,
                       is_header ? "header" : "title");
        }
    }
    if (rows->is_listing && rows->next > 0 && rows->header == NULL &&
        !file->settings->ignores_unread) {
        assume_at(rows->sample->where,
                  "this row names nothing in the network; if it is a title, give --ignore-unread");
    }
}

static void log_column(const table_reader *file, size_t index) {
    attribute_table *log = &file->net->log.columns;
    const size_t entry = log->owner_count;
    const phrase number = phrase_of("%zu", file->map.of[index] + 1);
    attributes_add(log, entry, text_value("file", table_file(file->rows).file));
    attributes_add(log, entry, text_value("role", file->kind->roles[index]->meaning));
    attributes_add(log, entry, (named_value){"number", number.text, VALUE_INTEGER, false});
    attributes_add(log, entry, text_value("title", title_of(file, file->map.of[index])));
}

bool choose_columns(table_reader *file) {
    table *rows = file->rows;
    sample data = data_by_titles(rows, file->kind);
    const bool titled = data.header != NULL;
    data = titled ? data : data_by_shape(rows);
    rows->header = data.header;
    rows->next = rows->sample_count - data.count;
    if (rows->next > (size_t)MAX_CAPTIONS + (data.header != NULL)) {
        return fail_at(table_file(rows),
                       "more title rows than the limit of %d; delete them, or put a # before each",
                       MAX_CAPTIONS);
    }
    if (data.count == 0 && rows->is_listing && file->kind->subject != OF_OFFERS) {
        return fail_at(table_file(rows), "the table has no rows");
    }
    column_map *map = &file->map;
    *map = (column_map){{NO_COLUMN, NO_COLUMN, NO_COLUMN, NO_COLUMN},
                        titled ? COLUMNS_BY_TITLE : COLUMNS_BY_ORDER,
                        false};
    if (!(file->settings->columns != NULL ? pick_columns(file) : file->kind->settle(file))) {
        return false;
    }
    report_skipped_rows(file, titled || map->choice == COLUMNS_BY_USER);
    for (size_t i = 0; map->contested && i < MAX_ROLES; i++) {
        if (map->of[i] != NO_COLUMN) {
            log_column(file, i);
        }
    }
    table_start(rows);
    return true;
}

/* Sources and critical sites often come as a list of all sites, with a flag under any title. */
void filter_table(filter *picking, table *rows, const column_map *map) {
    const bool may_flag = picking->subject == OF_SOURCES || picking->subject == OF_CRITICAL;
    picking->knows_columns = true;
    const bool is_routing =
        picking->subject == OF_LINKS && find_title(rows->header, "reversecost") != NO_COLUMN;
    size_t width = table_width(rows);
    for (size_t i = rows->next; rows->header == NULL && i < rows->sample_count; i++) {
        width = rows->sample[i].width > width ? rows->sample[i].width : width;
    }
    for (size_t column = 0; column < width; column++) {
        const uint32_t index = filter_find(picking, table_title(rows, column), column + 1);
        filter_column *use = &picking->columns[index];
        size_t counts[3] = {0}; /* of yes, no and other values */
        for (size_t i = rows->next; i < rows->sample_count; i++) {
            const char *text = row_field(&rows->sample[i], column);
            const size_t kind = means_yes(text) ? 0 : means_no(text) ? 1 : 2;
            counts[kind] += *text != '\0';
            use->holds_codes |= kind == 2 && parse_real(text, NULL);
        }
        if (is_taken(map, MAX_ROLES, column)) {
            use->service = SERVICE_UNRELATED;
        } else if (is_routing && same_word(table_title(rows, column), "cost")) {
            filter_suspect(picking, index, SERVICE_COST);
        } else if (may_flag && counts[0] > 0 && counts[1] > 0 && counts[2] == 0 &&
                   !is_row_title(row_field(rows->header, column))) {
            filter_suspect(picking, index, SERVICE_IF_CLOSED);
        }
    }
}

bool filter_row(filter *picking, const row *cells) {
    for (uint32_t column = 0; column < picking->titles.count; column++) {
        if (filter_wants(picking, column)) {
            filter_value(picking, column, row_field(cells, column));
        }
    }
    return filter_admits(picking);
}

bool keep_values(const table_reader *file, const row *cells, attribute_table *values,
                 size_t owner) {
    for (size_t column = 0; column < cells->width; column++) {
        const char *title = table_title(file->rows, column);
        if (is_taken(&file->map, MAX_ROLES, column) || *row_field(cells, column) == '\0' ||
            !keeps_value(file->settings, title)) {
            continue;
        }
        if (wants_number(file->settings, title) && !table_check_mark(file->rows, cells, column)) {
            return false;
        }
        attributes_add(values, owner, row_value(cells, column, title));
    }
    return true;
}

/* In "New York", and in "New York 20" with its weight, the first blank separates nothing. */
static void rejoin_name(const table_reader *file, row *cells) {
    if (file->kind->subject > OF_CRITICAL || cells->width < 2) {
        return;
    }
    buffer name = {0};
    buffer last = {0};
    buffer_append(&name, cells->start, strcspn(cells->start, "\n"));
    if (network_find(file->net, name.data) == KECM_NO_VERTEX && file->rows->separator == ' ' &&
        parse_real(row_field(cells, cells->width - 1), NULL)) {
        buffer_append_text(&last, row_field(cells, cells->width - 1));
        buffer_clear(&name);
        for (size_t column = 0; column + 1 < cells->width; column++) {
            buffer_printf(&name, " %s", row_field(cells, column));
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

/* An unknown name with a blank must not make a list of names look like a table of two columns. */
static void rejoin_sample(table_reader *file) {
    table *rows = file->rows;
    for (size_t i = 0; i < rows->sample_count; i++) {
        rejoin_name(file, &rows->sample[i]);
    }
    table_measure(rows);
    for (size_t i = rows->sample_count;
         i-- > 0 && rows->separator == ' ' && file->kind->subject <= OF_CRITICAL;) {
        rows->width = is_known_row(rows, &rows->sample[i]) ? rows->sample[i].width : rows->width;
    }
}

static bool take_rows(table_reader *file, filter *picking, row_taker take) {
    table *rows = file->rows;
    const bool of_offers = file->kind->subject == OF_OFFERS;
    size_t taken = 0;
    filter_table(picking, rows, &file->map);
    while (table_next(rows) != NULL) {
        row *cells = &rows->current;
        rejoin_name(file, cells);
        /* Without a header, a weight or a second end may be in only some rows. */
        const bool may_be_wider =
            rows->header == NULL && !of_offers && cells->width <= file->kind->count;
        if (!may_be_wider && !table_check_width(rows, cells)) {
            return false;
        }
        const bool counts = filter_row(picking, cells);
        if (counts && !take(file, cells)) {
            return false;
        }
        taken += counts;
    }
    if (rows->failed) {
        return false;
    }
    filter_report(picking);
    return taken > 0 || of_offers || fail_at(table_file(rows), "the table has no rows that count");
}

bool read_listing(table_reader *file, const schema *kind, row_taker take,
                  const name_set *link_ids) {
    table rows;
    filter picking;
    filter_open(&picking, kind->subject, file->input->where, file->settings, file->net);
    bool good = table_open(&rows, file->input, file->settings->separator);
    file->kind = kind;
    rows.is_listing = true;
    rows.known = file->net;
    rows.link_ids = link_ids;
    file->rows = &rows;
    if (good) {
        rejoin_sample(file);
        good = choose_columns(file) && take_rows(file, &picking, take);
    }
    file->rows = NULL;
    filter_close(&picking);
    table_close(&rows);
    return good;
}
