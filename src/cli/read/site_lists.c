/* Tables of sources and of critical sites: a site in each row, the latter perhaps weighted. */
#include "read/read.h"

#include "base/text.h"

#include <math.h>
#include <stdlib.h>

enum {
    NAME,
    WEIGHT
};

static const role site_role = {"name", SITE_TITLES, false, false};
static const role weight_role = {"weight", "weight demand load customers population", true, true};

typedef struct critical_reader {
    table_reader file;
    double *weights;
    bool *listed;
    bool told_of_repeat;
} critical_reader;

static bool holds_sites(const table_reader *file, size_t column) {
    const char *title = title_of(file, column);
    const bool is_free =
        file->rows->header == NULL || has_title(title, SITE_TITLES) ||
        (*title != '\0' && !is_measure_title(title) && !is_listed(title, weight_role.titles));
    return is_free && profile_of(file, column).sites > 0;
}

/* Whether each row has a site in the column, and some row another one than its name's. */
static bool holds_other_sites(const table_reader *file, size_t column) {
    const sample data = table_data(file->rows);
    const size_t name = file->map.of[NAME];
    bool differs = false;
    for (const row *cells = data.rows; cells < data.rows + data.count; cells++) {
        differs |=
            row_find_vertex(cells, column, file->net) != row_find_vertex(cells, name, file->net);
    }
    return differs && profile_of(file, column).sites == data.count &&
           (has_title(title_of(file, name), SITE_TITLES)
                ? has_title(title_of(file, column), SITE_TITLES)
                : column >= file->kind->count);
}

/* Returns whether it is in doubt: in "name,bus" above "5,1" the site is 1, but 5 is one too. */
static bool find_name_column(table_reader *file) {
    size_t *name = &file->map.of[NAME];
    *name = find_column(file, SITE_TITLES, holds_sites);
    if (*name == NO_COLUMN) { /* the first row's error then shows what was taken for a name */
        const size_t titled = find_title(file->rows->header, SITE_TITLES);
        *name = titled != NO_COLUMN ? titled : 0;
        return false;
    }
    return (*name > 0 && !has_title(title_of(file, *name), SITE_TITLES)) ||
           find_column(file, "", holds_other_sites) != NO_COLUMN;
}

static bool settle_sources(table_reader *file) {
    const bool in_doubt = find_name_column(file);
    if (in_doubt || file->map.of[NAME] > 0 ||
        (file->rows->header == NULL && file->rows->width > 1)) {
        announce_column(file, NAME, in_doubt);
    }
    return true;
}

static bool take_source(table_reader *file, const row *cells) {
    kecm_vertex v = 0;
    if (!row_vertex(cells, file->map.of[NAME], file->net, false, &v)) {
        return false;
    }
    file->known->supplies[v] = true;
    return true;
}

bool read_sources(table_reader file) {
    static const schema kind = {{&site_role}, 1, OF_SOURCES, settle_sources};
    file.option = "--source-columns";
    return read_listing(&file, &kind, take_source, NULL);
}

/* The weight has a known title, or follows an untitled name, or is the other of two columns. */
static bool settle_critical(table_reader *file) {
    const table *rows = file->rows;
    size_t *of = file->map.of;
    const bool in_doubt = find_name_column(file);
    const size_t other = of[NAME] == 0;
    of[WEIGHT] = rows->header != NULL ? find_title(rows->header, weight_role.titles) : of[NAME] + 1;
    const bool in_order = file->map.choice == COLUMNS_BY_ORDER && of[NAME] == 0;
    const bool untitled = of[WEIGHT] == NO_COLUMN && (table_width(rows) == 2 || in_order) &&
                          profile_of(file, other).is_numeric &&
                          !has_title(title_of(file, other), SITE_TITLES) &&
                          !is_row_title(row_field(rows->header, other));
    of[WEIGHT] = untitled ? other : of[WEIGHT];
    if (in_doubt || untitled || (rows->header == NULL && rows->width > 2)) {
        announce_column(file, in_doubt ? NAME : WEIGHT, in_doubt);
    }
    return true;
}

/* Two rows of one site may be two loads there, or one row that was copied. */
static bool take_repeat(critical_reader *reader, const row *cells, kecm_vertex v, double weight) {
    const ruling repeats = reader->file.settings->repeats;
    const char *name = network_name(reader->file.net, v);
    const char *advice =
        "give --repeats keep to add a site's weights up, or --repeats drop to take the first";
    if (repeats == KEEP || (repeats == UNDECIDED && !(reader->weights[v] > 0))) {
        reader->weights[v] = fmin(reader->weights[v] + weight, MAX_MAGNITUDE);
    } else if (repeats == UNDECIDED && islessgreater(reader->weights[v], weight)) {
        return fail_at(cells->where, "a second weight for '%.80s'; %s", name, advice);
    } else if (repeats == UNDECIDED && !reader->told_of_repeat) {
        reader->told_of_repeat = true;
        assume_at(cells->where, "counted '%.80s' once, though it is listed again; %s", name,
                  advice);
    }
    return true;
}

static bool take_critical(table_reader *file, const row *cells) {
    critical_reader *reader = (critical_reader *)file;
    kecm_vertex v = 0;
    if (!row_vertex(cells, file->map.of[NAME], file->net, false, &v)) {
        return false;
    }
    double weight = weight_of(file->known, v);
    if (*row_field(cells, file->map.of[WEIGHT]) != '\0') {
        if (!table_amount(file->rows, cells, file->map.of[WEIGHT], "weight", &weight)) {
            return false;
        }
        file->known->measure = file->known->measure != NULL ? file->known->measure : "weight";
        if (reader->listed[v]) {
            return take_repeat(reader, cells, v, weight);
        }
    }
    if (!reader->listed[v]) {
        reader->weights[v] = weight;
    }
    reader->listed[v] = true;
    return true;
}

bool read_critical(table_reader file) {
    static const schema kind = {{&site_role, &weight_role}, 2, OF_CRITICAL, settle_critical};
    file.option = "--critical-columns";
    critical_reader reader = {.file = file,
                              .weights = allocate(network_size(file.net), sizeof(double)),
                              .listed = allocate(network_size(file.net), sizeof(bool))};
    const bool good = read_listing(&reader.file, &kind, take_critical, NULL);
    free(file.known->weights);
    file.known->weights = reader.weights;
    free(reader.listed);
    return good;
}
