/* Edge lists and CSV: the names of two vertices in each row. */
#include "read/formats.h"

#include "base/number.h"
#include "base/text.h"
#include "read/cables.h"
#include "read/doubts.h"
#include "read/numeric_rows.h"

#include <stdlib.h>
#include <string.h>

/*
 * The first two columns are the ends for want of better ones. That is surely wrong if their titles
 * are those of measures, or if a title such as "target" stands elsewhere and they make no network.
 */
static bool check_first_two(const table_reader *file, const candidate *ends) {
    const char *titles[] = {title_of(file, 0), title_of(file, 1)};
    const bool measured = (strlen(titles[0]) > 1 && is_measure_title(titles[0])) ||
                          (strlen(titles[1]) > 1 && is_measure_title(titles[1]));
    const bool wide = table_width(file->rows) > 2;
    if (measured && wide && !ends->words) {
        return fail_at(table_file(file->rows),
                       "no two columns look like ends; pick them with --columns");
    }
    return (wide && !measured && ends->plausible) || check_order(file);
}

static bool settle_ends(table_reader *file) {
    table *rows = file->rows;
    const sample data = table_data(rows);
    const candidate ends = choose_ends(&data);
    /* Once the values have spoken, a first row of strange words is a header. */
    if (rows->header == NULL && ends.of[1] > 1 && !has_numbers(data.rows) &&
        !looks_like_data(rows, data.rows)) {
        rows->header = &rows->sample[rows->next++];
    }
    const bool titled = ends.fit != FIT_NONE;
    if (!titled && !ends.linked && ends.of[1] == 1 && file->map.choice == COLUMNS_BY_ORDER &&
        !check_first_two(file, &ends)) {
        return false;
    }
    memcpy(file->map.of, ends.of, sizeof ends.of);
    file->map.choice = titled ? COLUMNS_BY_TITLE : COLUMNS_BY_ORDER;
    announce_ends(file, &ends);
    return true;
}

const schema edge_schema = {{&source_role, &target_role}, 2, OF_LINKS, settle_ends};

typedef struct edge_reader {
    table_reader file;
    intake *links;
    size_t axes[2][3]; /* the columns that place each end, such as source_lon and source_lat */
    uint16_t wanted[MAX_COLUMNS]; /* the columns whose values the intake takes */
    size_t wanted_count;
    size_t third_end; /* a column, until it has been warned of */
    cable_set cables;
    size_t repeats; /* rows that list a cable again */
} edge_reader;

static size_t find_axis(const table *rows, const char *end, const char *axis) {
    return find_title(rows->header, phrase_of("%s%s", end, axis).text);
}

static void find_end_columns(edge_reader *reader) {
    static const char *const names[][3] = {{"x", "y", "z"}, {"lon", "lat", "-"}};
    const bool titled = reader->file.map.choice == COLUMNS_BY_TITLE;
    const bool degrees = titled && find_axis(reader->file.rows, "source", "lon") != NO_COLUMN;
    for (size_t i = 0; i < 6; i++) {
        reader->axes[i / 3][i % 3] =
            titled
                ? find_axis(reader->file.rows, i < 3 ? "source" : "target", names[degrees][i % 3])
                : NO_COLUMN;
    }
    if (reader->axes[0][0] != NO_COLUMN) {
        reader->file.net->units = degrees ? UNITS_DEGREES : UNITS_PLANE;
        reader->file.net->has_heights = reader->axes[0][2] != NO_COLUMN;
    }
}

static void place_end(const row *cells, const size_t axes[3], kecm_vertex v, network *net) {
    point at = {0, 0, 0};
    if (axes[0] != NO_COLUMN && parse_real(row_field(cells, axes[0]), &at.x) &&
        parse_real(row_field(cells, axes[1]), &at.y)) {
        parse_real(row_field(cells, axes[2]), &at.z);
        network_place(net, v, at);
    }
}

static void announce_columns(edge_reader *reader) {
    filter_table(&reader->links->picking, reader->file.rows, &reader->file.map);
    for (size_t column = 0; column < reader->links->picking.titles.count; column++) {
        bool is_end = is_taken(&reader->file.map, 2, column);
        for (size_t i = 0; i < 6; i++) {
            is_end |= column == reader->axes[i / 3][i % 3];
        }
        if (intake_column(reader->links, table_title(reader->file.rows, column), column + 1,
                          is_end)) {
            reader->wanted[reader->wanted_count++] = (uint16_t)column;
        }
    }
}

static bool is_event_list(const table *rows) {
    const sample data = data_by_shape(rows);
    for (size_t i = 0; i < data.count; i++) {
        if (!is_listed(row_field(&data.rows[i], 0), "+ -")) {
            return false;
        }
    }
    return data.count > 0 && rows->width >= 3;
}

static bool has_numeric_third(const table *rows) {
    size_t i = rows->sample_count - 1;
    while (i > 0 && rows->sample[i].width < 3) {
        i--;
    }
    return parse_real(row_field(&rows->sample[i], 2), NULL);
}

/* A row of another width than the rest may be an adjacency list, or hold a name with a space. */
static bool check_row(const table *rows, const row *cells, const column_map *map) {
    if (cells->count == 1 && map->choice != COLUMNS_BY_USER) {
        return fail_at(cells->where, "a link needs two vertices, but the row has only '%.80s'",
                       row_field(cells, 0));
    }
    if (rows->header != NULL) {
        return table_check_width(rows, cells);
    }
    if (map->choice != COLUMNS_BY_USER && cells->dictionary != NULL && cells->width > 2) {
        return fail_at(cells->where, "a name with a space needs quotes; have NetworkX write "
                                     "GraphML, or give it a delimiter");
    }
    if (rows->separator != ' ' || map->choice == COLUMNS_BY_USER || cells->width == rows->width) {
        return true;
    }
    const bool optional_weight =
        cells->width <= 3 && rows->width <= 3 &&
        (cells->width == 3 ? parse_real(row_field(cells, 2), NULL) : has_numeric_third(rows));
    return optional_weight ||
           fail_at(cells->where,
                   "%zu fields, where most rows have %zu; put quotes around a name with a space, "
                   "or give --columns 1,2 to ignore the rest (adjacency lists are read only as "
                   "METIS)",
                   cells->width, rows->width);
}

/* Some files open with "n m". Where m >= n, m could not be a vertex of the rest. */
static void pass_counts(table *rows) {
    const row *first = &rows->sample[rows->next];
    uint64_t n = 0;
    uint64_t m = 0;
    if (rows->next == rows->sample_count || first->width != 2 ||
        !parse_count(row_field(first, 0), &n) || !parse_count(row_field(first, 1), &m) || m < 3) {
        return;
    }
    uint64_t lines = 0;
    for (const char *line = first->end; *line != '\0' && lines <= m; line = after_line(line)) {
        lines += !is_blank_line(line) && !is_comment_line(line);
    }
    for (size_t i = rows->next + 1; lines == m && i < rows->sample_count; i++) {
        uint64_t u = 0;
        uint64_t v = 0;
        if (!parse_count(row_field(&rows->sample[i], 0), &u) ||
            !parse_count(row_field(&rows->sample[i], 1), &v) || u > n || v > n) {
            return;
        }
    }
    if (lines == m && m >= n) {
        rows->next++;
        table_start(rows);
        warning_at(first->where, "took this row as the numbers of vertices and links");
    } else if (lines == m) {
        warning_at(first->where, "read this row as a link; if it counts the vertices and links, "
                                 "put a # before it");
    }
}

/* `ends` are the row's, which counts as a link unless its ports show it to be a repeat. */
static void add_link(edge_reader *reader, const row *cells, kecm_edge ends) {
    const cable_kind cable = cables_add(&reader->cables, cells, ends);
    if (cable == CABLE_REPEATED) {
        reader->repeats++;
        reader->links->link.circuits = 0;
    }
    if (reader->cables.reused != NULL) {
        intake_repeat(reader->links, text_value("port", reader->cables.reused));
    }
    intake_link(reader->links, ends, cable == CABLE_NEW ? UNDIRECTED : LISTED);
    place_end(cells, reader->axes[0], ends.u, reader->file.net);
    place_end(cells, reader->axes[1], ends.v, reader->file.net);
    if (*row_field(cells, reader->third_end) != '\0') {
        intake_skip(reader->links, cells->where,
                    "column %zu, '%.80s', is a third end, which is not read; give each further "
                    "link a row of its own",
                    reader->third_end + 1, row_field(reader->file.rows->header, reader->third_end));
        reader->third_end = NO_COLUMN;
    }
}

static bool hand_over_values(edge_reader *reader, const row *cells) {
    for (size_t i = 0; i < reader->wanted_count; i++) {
        const size_t column = reader->wanted[i];
        named_value value =
            text_value(table_title(reader->file.rows, column), row_field(cells, column));
        if (reader->links->settings->keeps_attributes) { /* only an output needs the type */
            value = row_value(cells, column, value.key);
        }
        if (wants_number(reader->links->settings, value.key) &&
            !table_check_mark(reader->file.rows, cells, column)) {
            return false;
        }
        if (!intake_value(reader->links, value, cells->where)) {
            return false;
        }
    }
    return cells->dictionary == NULL ||
           read_dictionary(cells->dictionary, cells->where, reader->links);
}

static bool read_link(edge_reader *reader, const row *cells) {
    if (!check_row(reader->file.rows, cells, &reader->file.map) ||
        !hand_over_values(reader, cells)) {
        return false;
    }
    if (!intake_admits(reader->links)) {
        for (size_t end = 0; end < 2; end++) {
            const char *name = UNPADDED(row_field(cells, reader->file.map.of[end]));
            if (*name != '\0' && !is_placeholder(name)) {
                names_add(&reader->file.net->log.omitted_sites, name);
            }
        }
        return true;
    }
    kecm_edge ends = {0, 0};
    const bool has_end[] = {*row_field(cells, reader->file.map.of[0]) != '\0',
                            *row_field(cells, reader->file.map.of[1]) != '\0'};
    /* A circuit to a provider has only one end. */
    if (has_end[0] != has_end[1] && reader->file.rows->header != NULL) {
        intake_skip(reader->links, cells->where,
                    "rows like this one have only one end, and so are no links");
        intake_drop(reader->links);
        return row_vertex(cells, reader->file.map.of[has_end[1]], reader->file.net, true, &ends.u);
    }
    if (!row_vertex(cells, reader->file.map.of[0], reader->file.net, true, &ends.u) ||
        !row_vertex(cells, reader->file.map.of[1], reader->file.net, true, &ends.v)) {
        return false;
    }
    add_link(reader, cells, ends);
    return true;
}

static bool read_rows(edge_reader *reader) {
    table *rows = reader->file.rows;
    const bool plain = reader->wanted_count == 0 && reader->file.map.of[0] == 0 &&
                       reader->file.map.of[1] == 1 && reader->axes[0][0] == NO_COLUMN &&
                       reader->third_end == NO_COLUMN && reader->cables.pair_count == 0 &&
                       reader->links->settings->conditions.count == 0;
    number_cache known = {0};
    bool good = true;
    while (good) {
        if (plain) {
            read_numeric_rows(rows, &known, reader->file.net);
        }
        const row *cells = table_next(rows);
        if (cells == NULL) {
            break;
        }
        good = read_link(reader, cells);
    }
    free(known.vertices);
    return good && !rows->failed;
}

static bool check_kind(const table *rows, const read_settings *settings) {
    const place file = table_file(rows);
    if (table_is_matrix(rows)) {
        return fail_at(file,
                       "unsupported format: this looks like an adjacency matrix; save it as Matrix "
                       "Market, or give --columns 1,2 if it is an edge list");
    }
    if (is_switch_table(rows) && conditions_on(&settings->conditions, "et", 0) == 0) {
        return fail_at(file, "these are pandapower's switches, whose 'element' is a line or a "
                             "transformer unless 'et' is b; --where et=b --where closed=true reads "
                             "those that join two buses");
    }
    const size_t drawn = find_drawn_lines(rows);
    if (drawn != NO_COLUMN) {
        warning_at(file,
                   "column %zu draws lines in WKT, whose geometry is not read; to join lines "
                   "where they meet, save them as GeoJSON",
                   drawn + 1);
    }
    if (drawn < 2) {
        return fail_at(file, "no two columns name the ends of the lines; pick them with --columns");
    }
    return !is_event_list(rows) ||
           fail_at(file, "these are events, not a graph; give them to `kecm run` as --events");
}

bool read_edge_table(table *rows, intake *links) {
    const read_settings *settings = links->settings;
    const uint32_t before = network_size(links->net);
    edge_reader reader = {{settings, links->net, .kind = &edge_schema, "--columns", rows},
                          .links = links};
    if ((settings->columns == NULL && !check_kind(rows, settings)) ||
        !choose_columns(&reader.file)) {
        return false;
    }
    if (reader.file.map.choice == COLUMNS_BY_ORDER) {
        pass_counts(rows);
    }
    find_end_columns(&reader);
    announce_columns(&reader);
    reader.third_end = find_third_end(&reader.file);
    if (rows->header != NULL && settings->both_ways == BOTH_WAYS_GUESS) {
        cables_open(&reader.cables, rows->header);
    }
    const bool good = read_rows(&reader);
    if (good) {
        report_doubts(&reader.file, links, before);
    }
    if (good && reader.repeats > 0) {
        reader.file.net->merged_links += reader.repeats;
        note_at(table_file(rows),
                "merged %zu row%s whose ports show a cable listed before; --both-ways two counts "
                "every row",
                reader.repeats, plural(reader.repeats));
    }
    cables_close(&reader.cables);
    return good;
}
