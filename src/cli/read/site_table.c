/* Tables of sites: a vertex's name in each row, usually with two or three coordinates. */
#include "read/formats.h"

#include "base/text.h"
#include "model/crs.h"
#include "read/doubts.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define LONGITUDE_TITLES "lon longitude long lng"
#define LATITUDE_TITLES "lat latitude"
#define NAME_TITLES                                                                                \
    "id nodeid name label node vertex site mac city busid bus siteid station device hostname"

enum {
    NAME,
    X,
    Y,
    Z
};

static const role name_role = {"name", NAME_TITLES, false, true};
static const role only_name_role = {"name", NAME_TITLES, false, false};
static const role x_role = {"x", LONGITUDE_TITLES " x posx xpos xcoord coordx easting", true,
                            false};
static const role y_role = {"y", LATITUDE_TITLES " y posy ypos ycoord coordy northing", true,
                            false};
static const role z_role = {"z", "z posz zpos zcoord coordz", true, true};
static bool settle_sites(table_reader *file);
static const schema position_schema = {
    {&name_role, &x_role, &y_role, &z_role}, 4, OF_SITES, settle_sites};
static const schema name_schema = {{&only_name_role}, 1, OF_SITES, settle_sites};

typedef struct site_reader {
    table_reader file;
    size_t point_column; /* with values like POINT (6.5 50), or NO_COLUMN */
    filter picking;
    size_t row_count;
    size_t flat_count; /* of rows whose z is empty */
    name_set left_out; /* the sites with links that --where leaves out */
    bool *placed;      /* by vertex: by this table */
    size_t placed_count;
} site_reader;

static bool has_fractions(const table *rows, size_t first, size_t column) {
    const profile values = table_profile(rows, first, column);
    return values.is_numeric && values.forms[FORM_FRACTION] > 0;
}

/* Whether most values of the second column are also in the first, as the ends of links are. */
static bool second_names_first(const sample *data) {
    size_t found = 0;
    for (size_t i = 0; i < data->count; i++) {
        size_t j = 0;
        while (j < data->count &&
               strcmp(row_field(&data->rows[i], 1), row_field(&data->rows[j], 0)) != 0) {
            j++;
        }
        found += j < data->count;
    }
    return 2 * found > data->count;
}

/* Reads a point in well-known text, which may start with PostGIS's "SRID=4326;". */
static bool parse_point(const char *text, point *at) {
    text += starts_with(text, "SRID=") && strchr(text, ';') != NULL ? strcspn(text, ";") + 1 : 0;
    if (!starts_with(text, "POINT") || (text = strchr(text, '(')) == NULL) {
        return false;
    }
    char *middle = NULL;
    char *end = NULL;
    at->x = strtod(text + 1, &middle);
    at->y = strtod(middle, &end);
    return end > middle && fabs(at->x) <= MAX_MAGNITUDE && fabs(at->y) <= MAX_MAGNITUDE;
}

/* Looks at the last row of the sample, which is surely no header. */
static size_t find_point_column(const table *rows) {
    const row *last = &rows->sample[rows->sample_count > 0 ? rows->sample_count - 1 : 0];
    point at = {0, 0, 0};
    for (size_t column = 0; column < last->width; column++) {
        if (parse_point(row_field(last, column), &at)) {
            return column;
        }
    }
    return NO_COLUMN;
}

static bool holds_sites_by_values(const table *rows, bool expects_positions) {
    const sample data = data_by_shape(rows);
    const size_t first = rows->sample_count - data.count;
    if (!table_profile(rows, first, 1).is_numeric || table_is_matrix(rows) ||
        has_listed_word(row_field(data.header, 0), LINK_WORDS)) {
        return false;
    }
    /* Small coordinates can look like ends by chance, so titles or words must bear the ends out. */
    const candidate ends = choose_ends(&data);
    if (data.header != NULL && ends.plausible && (ends.shares || ends.sites <= data.count + 1) &&
        (list_titled_pairs(data.header).count > 0 || (ends.words && ends.of[0] > 0))) {
        return false;
    }
    if (has_fractions(rows, first, 1) && (expects_positions || !second_names_first(&data))) {
        return rows->width > 2 || table_profile(rows, first, 0).is_numeric;
    }
    return table_profile(rows, first, 2).is_numeric && profile_column(&data, 0).is_key &&
           (expects_positions || !table_profile(rows, first, 0).is_numeric);
}

bool holds_sites(const table *rows, const read_settings *settings) {
    const sample links = data_by_titles(rows, &edge_schema);
    if (links.header != NULL &&
        (list_titled_pairs(links.header).surest.fit > FIT_LOOSE || choose_ends(&links).linked)) {
        return false;
    }
    if (data_by_titles(rows, &position_schema).header != NULL) {
        return true;
    }
    if (links.header != NULL || is_switch_table(rows) || find_drawn_lines(rows) != NO_COLUMN) {
        return false;
    }
    const sample names = data_by_titles(rows, &name_schema);
    return (names.header != NULL &&
            (settings->one_of_several || find_point_column(rows) != NO_COLUMN) &&
            !choose_ends(&names).linked) ||
           holds_sites_by_values(rows, settings->expects_positions);
}

static bool is_titled(const table *rows, size_t column, const char *titles) {
    return column != NO_COLUMN && find_title(rows->header, titles) == column;
}

static bool may_hold_names(const table_reader *file, size_t column) {
    return column != ((const site_reader *)file)->point_column &&
           (column == 0 || !profile_of(file, column).is_numeric);
}

static bool holds_ends_of_links(const table_reader *file, size_t column) {
    const profile values = profile_of(file, column);
    return 2 * values.sites > table_data(file->rows).count && values.is_key;
}

/* The titled column names the sites, unless the links plainly use the names in another. */
static void settle_by_titles(table_reader *file) {
    size_t *name = &file->map.of[NAME];
    match_titles(file->rows->header, file->kind, &file->map);
    *name = *name != NO_COLUMN ? *name : find_column(file, "", may_hold_names);
    const size_t used = find_column(file, "", holds_ends_of_links);
    if (*name != NO_COLUMN && profile_of(file, *name).sites == 0 && used != NO_COLUMN) {
        *name = used;
        file->map.contested = true;
        note_at(table_file(file->rows), "took the sites' names from '%.80s', as the links do",
                title_of(file, used));
    }
}

static bool settle_sites(table_reader *file) {
    const table *rows = file->rows;
    column_map *map = &file->map;
    if (map->choice == COLUMNS_BY_TITLE) {
        settle_by_titles(file);
        return true;
    }
    if (!check_order(file)) {
        return false;
    }
    const bool named =
        file->kind->count == 1 ||
        (rows->width != 2 && !(rows->width == 3 && has_fractions(rows, rows->next, 0)));
    for (size_t i = !named; i < file->kind->count && (i < Z || i - !named < rows->width); i++) {
        map->of[i] = i - !named;
    }
    map->contested = file->kind->count > 1;
    if (map->contested) {
        warning_at(table_file(rows),
                   "read the columns as positions: %sx, y%s; %s picks others, and --format edges "
                   "reads links",
                   named ? "name, " : "", map->of[Z] != NO_COLUMN ? ", z" : "", file->option);
    }
    return true;
}

/* These coordinates replace any that the network has, along with their units. */
static void settle_coordinates(site_reader *reader) {
    const table *rows = reader->file.rows;
    network *net = reader->file.net;
    size_t *of = reader->file.map.of;
    if (is_titled(rows, of[X], LATITUDE_TITLES)) {
        const size_t latitude = of[X];
        of[X] = of[Y];
        of[Y] = latitude;
    }
    if (!reader->file.settings->one_of_several) {
        net->position_count = net->placed_count = 0;
    }
    net->has_heights = false;
    net->crs.length = 0;
    net->units = is_titled(rows, of[X], LONGITUDE_TITLES) ? UNITS_DEGREES : UNITS_PLANE;
    if (net->units == UNITS_DEGREES || rows->next == rows->sample_count) {
        return;
    }
    const row *last = &rows->sample[rows->sample_count - 1];
    const char *stated = row_field(last, find_title(rows->header, "crs srid epsg"));
    const char *shape = row_field(last, reader->point_column);
    char code[INTEGER_BYTES];
    if (*stated != '\0') {
        network_state_crs(net, stated);
    } else if (starts_with(shape, "SRID=")) {
        shape += strlen("SRID=");
        snprintf(code, sizeof code, "EPSG:%.*s", (int)strcspn(shape, ";"), shape);
        network_state_crs(net, code);
    }
}

/* A coordinate of 12,345 degrees can only mean 12.345, so its mark is not ambiguous. */
static bool read_coordinate(const site_reader *reader, const row *cells, size_t column,
                            double *value) {
    return table_number(cells, column, "coordinate", value) &&
           (reader->file.net->units == UNITS_DEGREES ||
            table_check_mark(reader->file.rows, cells, column));
}

static bool place_site(site_reader *reader, const row *cells, kecm_vertex v) {
    const size_t *of = reader->file.map.of;
    const bool has_place = *row_field(cells, of[X]) != '\0' || *row_field(cells, of[Y]) != '\0';
    const bool has_height = has_place && *row_field(cells, of[Z]) != '\0';
    point at = {0, 0, 0};
    if (has_place && (!read_coordinate(reader, cells, of[X], &at.x) ||
                      !read_coordinate(reader, cells, of[Y], &at.y) ||
                      (has_height && !read_coordinate(reader, cells, of[Z], &at.z)))) {
        return false;
    }
    while (reader->placed_count <= v) {
        APPEND(reader->placed, reader->placed_count, false);
    }
    if (reader->placed[v]) {
        return fail_at(cells->where, "a second position for '%.80s'",
                       network_name(reader->file.net, v));
    }
    if (has_place ||
        (of[X] == NO_COLUMN && parse_point(row_field(cells, reader->point_column), &at))) {
        network_place(reader->file.net, v, at);
        reader->placed[v] = true;
        reader->file.net->has_heights |= has_height;
        reader->flat_count += of[Z] != NO_COLUMN && !has_height;
    }
    return true;
}

static bool read_site(site_reader *reader, const row *cells) {
    network *net = reader->file.net;
    const size_t name = reader->file.map.of[NAME];
    const phrase number = phrase_of("%zu", ++reader->row_count);
    if (reader->row_count > 1 && is_listed(row_field(cells, name), "total sum") &&
        *skip_whitespace(cells->end) == '\0') {
        warning_at(cells->where, "took the last row as totals, not as a vertex");
        return true;
    }
    /* The links say that their site exists, so its status alone cannot take it away. */
    const kecm_vertex linked =
        name == NO_COLUMN ? network_find(net, number.text) : row_find_vertex(cells, name, net);
    reader->picking.only_warns = linked != KECM_NO_VERTEX;
    if (!filter_row(&reader->picking, cells)) {
        if (linked < network_size(net)) {
            names_add(&reader->left_out, network_name(net, linked));
        }
        return true;
    }
    kecm_vertex v = 0;
    if (!(name == NO_COLUMN ? network_add(net, number.text, cells->where, &v)
                            : row_vertex(cells, name, net, true, &v))) {
        return false;
    }
    return keep_values(&reader->file, cells, &net->site_attributes, v) &&
           place_site(reader, cells, v);
}

/* Without titles for coordinates, the second and third columns hold them if they are numbers. */
static bool has_only_names(const table *rows, const read_settings *settings) {
    if (settings->columns != NULL) {
        return strchr(settings->columns, ',') == NULL;
    }
    const size_t first = rows->sample_count - data_by_shape(rows).count;
    const bool numbers = table_profile(rows, first, 1).is_numeric &&
                         table_profile(rows, first, rows->width == 2 ? 0 : 2).is_numeric;
    return data_by_titles(rows, &position_schema).header == NULL &&
           (rows->width == 1 ||
            (data_by_titles(rows, &name_schema).header != NULL &&
             (!numbers || settings->one_of_several || find_point_column(rows) != NO_COLUMN)));
}

static bool read_site_rows(site_reader *reader) {
    table *rows = reader->file.rows;
    if (reader->file.map.of[NAME] == NO_COLUMN) {
        note_at(table_file(rows), "no column has names, so vertices are numbered from 1");
    }
    if (reader->file.kind->count > 1 || reader->point_column != NO_COLUMN) {
        settle_coordinates(reader);
    }
    filter_table(&reader->picking, rows, &reader->file.map);
    for (const row *cells = NULL; (cells = table_next(rows)) != NULL;) {
        if (!table_check_width(rows, cells) || !read_site(reader, cells)) {
            return false;
        }
    }
    filter_report(&reader->picking);
    if (reader->flat_count > 0 && reader->file.net->has_heights) {
        warning_at(table_file(rows), "took z as 0 in the %zu row%s where it is empty",
                   reader->flat_count, plural(reader->flat_count));
    }
    return !rows->failed;
}

bool read_site_table(table *rows, const read_settings *settings, const char *option, network *net) {
    const schema *kind = has_only_names(rows, settings) ? &name_schema : &position_schema;
    rows->known = network_size(net) > 0 ? net : NULL;
    site_reader reader = {.file = {settings, net, .kind = kind, option, rows},
                          .point_column = find_point_column(rows)};
    filter_open(&reader.picking, OF_SITES, table_file(rows), settings, net);
    const bool good = choose_columns(&reader.file) && read_site_rows(&reader);
    if (reader.left_out.count > 0) {
        network_remove(net, &reader.left_out);
    }
    names_free(&reader.left_out);
    filter_close(&reader.picking);
    free(reader.placed);
    return good;
}
