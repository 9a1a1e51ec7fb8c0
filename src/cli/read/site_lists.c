/* Tables of sources and of critical sites: a site in each row, and for the latter perhaps a weight.
 */
#include "read/listing.h"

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
    listing file;
    double *weights;
    bool *listed;
    bool told_of_repeat;
} critical_reader;

/* The lower the likelier, and SIZE_MAX for a title that does not speak of sites. */
static size_t rank_title(const table *rows, size_t column) {
    const char *title = row_field(rows->header, column);
    const size_t rank = rank_in_list(squash(title, "([").text, SITE_TITLES);
    const size_t first_word = rank_in_list(squash(title, " _").text, SITE_TITLES);
    return rank != SIZE_MAX || first_word == SIZE_MAX ? rank : first_word + MAX_COLUMNS;
}

/* Whether some row names two different sites in these columns. */
static bool disagree(const listing *file, size_t one, size_t other) {
    const table *rows = &file->rows;
    for (const row *cells = rows->sample + rows->next; cells < rows->sample + rows->sample_count;
         cells++) {
        if (row_find_vertex(cells, one, file->net) != row_find_vertex(cells, other, file->net)) {
            return true;
        }
    }
    return false;
}

/*
 * Of the columns that name sites, the one with the likeliest title holds them, and of equals the
 * first. So in "name,bus" above "5,1" the site is bus 1. As 5 is a site too, that is in doubt.
 * Returns whether it is.
 */
static bool find_name_column(listing *file) {
    const table *rows = &file->rows;
    size_t best = NO_COLUMN;
    for (size_t column = 0; column < table_width(rows); column++) {
        const char *title = row_field(rows->header, column);
        const bool free =
            rank_title(rows, column) != SIZE_MAX || rows->header == NULL ||
            (*title != '\0' && !is_measure_title(title) && !is_listed(title, weight_role.titles));
        if (free && count_known(rows, column, file->net) > 0 &&
            (best == NO_COLUMN || rank_title(rows, column) < rank_title(rows, best))) {
            best = column;
        }
    }
    if (best == NO_COLUMN) { /* the first row's error then shows what was taken for a name */
        best = find_title(header_or_none(rows), SITE_TITLES);
        file->map.of[NAME] = best != NO_COLUMN ? best : 0;
        return false;
    }
    file->map.of[NAME] = best;
    const bool titled = rank_title(rows, best) != SIZE_MAX;
    bool in_doubt = !titled && best > 0;
    for (size_t column = 0; column < table_width(rows); column++) {
        in_doubt |=
            (titled ? rank_title(rows, column) != SIZE_MAX : column >= file->kind->columns.count) &&
            count_known(rows, column, file->net) == rows->sample_count - rows->next &&
            disagree(file, best, column);
    }
    return in_doubt;
}

static bool settle_sources(listing *file) {
    const bool in_doubt = find_name_column(file);
    if (in_doubt || file->map.of[NAME] > 0 || (file->rows.header == NULL && file->rows.width > 1)) {
        announce_column(file, NAME, in_doubt);
    }
    return true;
}

static bool take_source(listing *file, const row *cells) {
    kecm_vertex v = 0;
    if (!row_vertex(cells, file->map.of[NAME], file->net, false, &v)) {
        return false;
    }
    file->known->supplies[v] = true;
    return true;
}

bool read_sources(const source *input, const read_settings *settings, network *net,
                  requirements *known) {
    static const listing_kind kind = {
        OF_SOURCES, {{&site_role}, 1, "--source-columns", false}, settle_sources, take_source};
    listing file = {.kind = &kind, .settings = settings, .net = net, .known = known};
    return read_listing(&file, input);
}

/* The weight has a known title, or follows the name, or is all that a table of two columns has
 * left. */
static bool settle_critical(listing *file) {
    const table *rows = &file->rows;
    size_t *of = file->map.of;
    const bool in_doubt = find_name_column(file);
    const size_t other = of[NAME] == 0;
    of[WEIGHT] = rows->header != NULL ? find_title(rows->header, weight_role.titles) : of[NAME] + 1;
    const bool untitled = of[WEIGHT] == NO_COLUMN && table_width(rows) == 2 &&
                          table_is_numeric(rows, rows->next, other) &&
                          rank_title(rows, other) == SIZE_MAX &&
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

static bool take_critical(listing *file, const row *cells) {
    critical_reader *reader = (critical_reader *)file;
    kecm_vertex v = 0;
    if (!row_vertex(cells, file->map.of[NAME], file->net, false, &v)) {
        return false;
    }
    double weight = weight_of(file->known, v);
    if (*row_field(cells, file->map.of[WEIGHT]) != '\0') {
        if (!table_amount(&file->rows, cells, file->map.of[WEIGHT], "weight", &weight)) {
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

bool read_critical(const source *input, const read_settings *settings, network *net,
                   requirements *known) {
    static const listing_kind kind = {OF_CRITICAL,
                                      {{&site_role, &weight_role}, 2, "--critical-columns", false},
                                      settle_critical,
                                      take_critical};
    critical_reader reader = {
        .file = {.kind = &kind, .settings = settings, .net = net, .known = known},
        .weights = allocate(network_size(net), sizeof(double)),
        .listed = allocate(network_size(net), sizeof(bool))};
    const bool good = read_listing(&reader.file, input);
    free(known->weights);
    known->weights = reader.weights;
    free(reader.listed);
    return good;
}
