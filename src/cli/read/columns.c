#include "read/columns.h"

#include "base/limits.h"
#include "base/number.h"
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
    if (kind->has_ends) {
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
    map->choice = COLUMNS_BY_TITLE;
    return true;
}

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

/* Whether the row has a word above a column of numbers, or in a wide table above codes like L1. */
static bool heads_a_number(const table *rows, const row *cells, size_t below) {
    for (size_t column = 0; column < cells->width; column++) {
        const char *title = row_field(cells, column);
        bool heads_codes = cells->width > 2 && !has_digit(title) && below + 1 < rows->sample_count;
        for (size_t i = below; heads_codes && i < rows->sample_count; i++) {
            heads_codes = has_digit(row_field(&rows->sample[i], column));
        }
        if ((column == 0 || *title != '\0') &&
            (heads_codes || table_is_numeric(rows, below, column))) {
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
    if (wanted->optional || beyond_doubt || table_is_numeric(rows, below, column)) {
        return true;
    }
    if (below > 1 && has_full_row(rows, below - 1)) {
        return false;
    }
    return wanted->numeric ? cells->width > 2
                           : !recurs(rows, cells, column) ||
                                 (cells->width > 2 && cells->width == rows->width &&
                                  rows->separator != ' ' && heads_a_number(rows, cells, below));
}

static bool is_header(const table *rows, const row *cells, size_t below, const schema *kind,
                      column_map *map) {
    bool fits = match_titles(cells, kind, map);
    for (size_t i = 0; fits && i < kind->count; i++) {
        fits = is_title_for(rows, cells, below, kind->roles[i], map->of[i]);
    }
    return fits;
}

/* The rows that could be the header are the first few, and then the comment above them. */
static const row *possible_header(const table *rows, size_t index, size_t *below) {
    const size_t count =
        rows->sample_count <= MAX_TITLE_ROWS ? rows->sample_count : MAX_TITLE_ROWS + 1;
    *below = index < count ? index + 1 : 0;
    if (index < count) {
        return &rows->sample[index];
    }
    return index == count && rows->comment.width == rows->width ? &rows->comment : NULL;
}

static const row *find_header(const table *rows, const schema *kind, column_map *map,
                              size_t *below) {
    const row *cells = NULL;
    for (size_t i = 0; (cells = possible_header(rows, i, below)) != NULL; i++) {
        if (is_header(rows, cells, *below, kind, map) && !has_numbers(cells)) {
            break;
        }
    }
    return cells;
}

const row *header_of(const table *rows, const schema *kind) {
    column_map map;
    size_t below = 0;
    return find_header(rows, kind, &map, &below);
}

static bool looks_like_data(const table *rows, const row *cells, network *known) {
    for (size_t column = 0; column < cells->width && column < MAX_ROLES; column++) {
        const char *text = row_field(cells, column);
        const bool number = parse_real(text, NULL);
        if (number ? column < 2 && cells->width == rows->width : recurs(rows, cells, column)) {
            return true;
        }
        if (column < 2 && known != NULL && network_find(known, text) != KECM_NO_VERTEX) {
            return true;
        }
    }
    return parse_real(row_field(cells, 0), NULL);
}

/* A title has another width than the table, or its words give it away. */
static bool is_title(const table *rows, size_t index, network *known) {
    const row *cells = &rows->sample[index];
    const bool worded =
        rows->separator == ' ' && !parse_real(row_field(cells, 1), NULL) &&
        find_title(cells, "network graph topology links edges list report export exported") !=
            NO_COLUMN;
    return (cells->width != rows->width || worded) && !looks_like_data(rows, cells, known);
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
                          !table_is_numeric(rows, index + 1, 0));
}

/* A header with unknown titles shows by its words above a column of numbers. */
static bool is_header_by_shape(const table *rows, size_t index, network *known) {
    const row *cells = &rows->sample[index];
    return numbers_columns(rows, index) ||
           (!has_numbers(cells) && !looks_like_data(rows, cells, known) &&
            heads_a_number(rows, cells, index + 1));
}

static const row *find_header_by_shape(const table *rows, network *known, size_t *below) {
    size_t index = 0;
    while (index < MAX_TITLE_ROWS && 2 * (index + 1) <= rows->sample_count &&
           is_title(rows, index, known)) {
        index++;
    }
    const bool found = index < rows->sample_count && is_header_by_shape(rows, index, known);
    *below = index + found;
    if (found || index > 0) {
        return found ? &rows->sample[index] : NULL;
    }
    /* A sentence has blanks too, so between blanks a comment needs a title that is known. */
    const row *comment = &rows->comment;
    const bool fits = comment->width == rows->width && rows->width > 2 && !has_numbers(comment) &&
                      !looks_like_data(rows, comment, known) &&
                      (rows->separator != ' ' || list_titled_pairs(comment).count > 0 ||
                       find_title(comment, "id cost vlan " LENGTH_TITLES) != NO_COLUMN);
    return fits ? comment : NULL;
}

sample data_by_shape(const table *rows) {
    size_t below = 0;
    const row *header = find_header_by_shape(rows, NULL, &below);
    return table_sample(rows, header, below);
}

/* Whether the table starts only below more titles than it may have. */
static bool has_too_many_titles(const table *rows, const schema *kind, network *known) {
    if (rows->next >= MAX_TITLE_ROWS && rows->sample_count > MAX_TITLE_ROWS &&
        is_title(rows, MAX_TITLE_ROWS, known)) {
        return true;
    }
    column_map map;
    for (size_t i = 0; i < rows->sample_count; i++) {
        const row *cells = &rows->sample[i];
        if (i > MAX_TITLE_ROWS && !has_numbers(cells) && match_titles(cells, kind, &map)) {
            return true;
        }
        if (cells->width > 1 && has_full_row(rows, i + 1)) {
            break;
        }
    }
    return false;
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

static bool map_picks(table *rows, const schema *kind, const row *picks, column_map *map) {
    const place file = table_file(rows);
    size_t fewest = kind->count;
    while (fewest > 1 && kind->roles[fewest - 1]->optional) {
        fewest--;
    }
    if (picks->width < fewest || picks->width > kind->count) {
        return fail_at(file, "%s must list %zu%s column%s for this kind of table", kind->option,
                       fewest, fewest < kind->count ? " or more" : "", plural(kind->count));
    }
    *map = (column_map){{NO_COLUMN, NO_COLUMN, NO_COLUMN, NO_COLUMN}, COLUMNS_BY_USER, false};
    const char *unknown = apply_picks(picks, rows->header, map);
    for (size_t i = 0; unknown != NULL; i++) {
        rows->header = possible_header(rows, i, &rows->next);
        if (rows->header == NULL) {
            return fail_at(file, "%s: there is no column '%.80s'", kind->option, unknown);
        }
        unknown = apply_picks(picks, rows->header, map) == NULL ? NULL : unknown;
    }
    for (size_t i = 0; i < picks->width; i++) {
        if (is_taken(map, i, map->of[i])) {
            return fail_at(file, "%s lists column %zu twice", kind->option, map->of[i] + 1);
        }
    }
    return true;
}

bool pick_columns(table *rows, const schema *kind, const char *picks, column_map *map) {
    row list = {0};
    const char *problem = row_split(&list, picks, ',');
    const bool good =
        problem == NULL ? map_picks(rows, kind, &list, map) : fail("%s: %s", kind->option, problem);
    row_free(&list);
    return good;
}

/* The usual order is wrong if the header has a known title somewhere else. */
static bool assume_order(const table *rows, const schema *kind, column_map *map) {
    map->choice = COLUMNS_BY_ORDER;
    for (size_t i = 0; i < kind->count; i++) {
        map->of[i] = i < rows->width || !kind->roles[i]->optional ? i : NO_COLUMN;
        const size_t titled =
            rows->header != NULL ? find_title(rows->header, kind->roles[i]->titles) : NO_COLUMN;
        if (titled != NO_COLUMN && titled != i) {
            return fail_at(rows->header->where,
                           "the header has '%.80s', but not the other columns that go with it%s%s",
                           row_field(rows->header, titled),
                           kind->option != NULL ? "; pick them with " : "",
                           kind->option != NULL ? kind->option : "");
        }
    }
    return true;
}

/* Only a header whose titles leave no doubt is passed in silence. */
void begin_rows(table *rows, bool titled, network *known) {
    for (size_t i = 0; i < rows->next; i++) {
        const row *cells = &rows->sample[i];
        if (cells != rows->header || !titled || is_listed(row_field(cells, 0), "u v")) {
            const size_t length = strcspn(cells->start, "\n");
            warning_at(cells->where, "took '%.*s' as a %s, not as data",
                       length < 80 ? (int)length : 80, cells->start,
                       cells == rows->header ? "header" : "title");
        }
    }
    rows->known = known != NULL && network_size(known) > 0 ? known : NULL;
    table_start(rows);
}

/*
 * The first two columns are the ends for want of better ones. That is surely wrong if their titles
 * are those of measures, or if a title such as "target" stands elsewhere and they make no network.
 */
static bool check_first_two(const table *rows, const schema *kind, const candidate *ends) {
    const char *titles[] = {row_field(rows->header, 0), row_field(rows->header, 1)};
    const bool measured = (strlen(titles[0]) > 1 && is_measure_title(titles[0])) ||
                          (strlen(titles[1]) > 1 && is_measure_title(titles[1]));
    const bool wide = rows->header->width > 2;
    if (measured && wide && !ends->words) {
        return fail_at(table_file(rows), "no two columns look like ends; pick them with %s",
                       kind->option);
    }
    column_map unused;
    return (wide && !measured && ends->plausible) || assume_order(rows, kind, &unused);
}

static bool settle_ends(table *rows, const schema *kind, column_map *map) {
    sample data = table_sample(rows, rows->header, rows->next);
    const candidate ends = choose_ends(&data);
    /* Once the values have spoken, a first row of strange words is a header. */
    if (rows->header == NULL && ends.fit == FIT_NONE && !has_numbers(data.rows) &&
        !looks_like_data(rows, data.rows, NULL)) {
        rows->header = data.header = &rows->sample[rows->next++];
    }
    const bool titled = ends.fit != FIT_ORDER && ends.fit != FIT_NONE;
    if (!titled && !ends.linked && ends.of[1] == 1 && data.header != NULL &&
        map->choice == COLUMNS_BY_ORDER && !check_first_two(rows, kind, &ends)) {
        return false;
    }
    for (size_t i = 0; rows->settings != NULL && i < data.width; i++) {
        data.wanted += wants_column(rows->settings, table_title(rows, i));
    }
    *map = (column_map){{ends.of[0], ends.of[1], NO_COLUMN, NO_COLUMN},
                        titled ? COLUMNS_BY_TITLE : COLUMNS_BY_ORDER,
                        announce_ends(&data, &ends, NO_COLUMN)};
    return true;
}

bool choose_columns(table *rows, const schema *kind, const char *picks, network *known,
                    column_map *map) {
    map->contested = false;
    rows->header = find_header(rows, kind, map, &rows->next);
    const bool titled = rows->header != NULL;
    if (!titled) {
        map->choice = COLUMNS_BY_ORDER;
        rows->header = find_header_by_shape(rows, known, &rows->next);
        if (has_too_many_titles(rows, kind, known)) {
            return fail_at(
                table_file(rows),
                "more title rows than the limit of %d; delete them, or put a # before each",
                MAX_TITLE_ROWS);
        }
    }
    bool chosen = true;
    if (picks != NULL) {
        chosen = pick_columns(rows, kind, picks, map);
    } else if (kind->has_ends) {
        chosen = settle_ends(rows, kind, map);
    } else if (map->choice == COLUMNS_BY_ORDER) {
        chosen = assume_order(rows, kind, map);
    }
    if (chosen) {
        begin_rows(rows, titled || picks != NULL, known);
    }
    return chosen;
}

/* Whether the sample of the column has both yes and no, and nothing else. */
static bool holds_flags(const table *rows, size_t column) {
    size_t counts[3] = {0};
    for (size_t i = rows->next; i < rows->sample_count; i++) {
        const char *text = row_field(&rows->sample[i], column);
        counts[means_yes(text) ? 0 : means_no(text) ? 1 : 2] += *text != '\0';
    }
    return counts[0] > 0 && counts[1] > 0 && counts[2] == 0;
}

/* Sources and critical sites often come as a list of all sites, with a flag under any title. */
void filter_table(filter *picking, table *rows, const column_map *map) {
    const bool may_flag = picking->subject == OF_SOURCES || picking->subject == OF_CRITICAL;
    picking->knows_columns = true;
    for (size_t column = 0; column < table_width(rows); column++) {
        const uint32_t index = filter_find(picking, table_title(rows, column), column + 1);
        filter_column *use = &picking->columns[index];
        use->holds_codes = table_holds_codes(rows, column);
        if (is_taken(map, MAX_ROLES, column)) {
            use->service = SERVICE_UNRELATED;
        } else if (may_flag && holds_flags(rows, column) &&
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

void record_columns(const table *rows, const schema *kind, const column_map *map, network *net) {
    for (size_t i = 0; map->contested && i < kind->count; i++) {
        if (map->of[i] != NO_COLUMN) {
            network_note_column(net, table_file(rows).file, kind->roles[i]->meaning, map->of[i] + 1,
                                rows->header != NULL ? row_field(rows->header, map->of[i]) : "");
        }
    }
}
