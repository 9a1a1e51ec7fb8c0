#include "commands/files.h"

#include "base/progress.h"
#include "model/crs.h"
#include "model/geometry.h"
#include "read/read.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

place graph_file(const options *given) {
    const char *path = given->graphs[0];
    return (place){strcmp(path, "-") == 0 ? "<stdin>" : path, 0};
}

bool read_whole(const options *given, const char *path, source *input) {
    const bool opened = source_open(input, path, given->encoding);
    if (opened && input->size > 0) { /* a pipe or a terminal may simply be slow */
        progress_begin("reading");
    }
    return opened && source_read_all(input);
}

/* Of the settings for the graph, only these hold for a table of sites beside it. */
static read_settings settings_for_sites(const options *given) {
    const read_settings *graph = &given->reading;
    return (read_settings){.separator = graph->separator,
                           .conditions = graph->conditions,
                           .parallel = graph->parallel,
                           .near = graph->near,
                           .ignores_status = graph->ignores_status,
                           .ignores_unread = graph->ignores_unread,
                           .wanted_keys = {[WANTED_WEIGHT] = graph->wanted_keys[WANTED_WEIGHT],
                                           [WANTED_RATE] = graph->wanted_keys[WANTED_RATE]},
                           .keeps_attributes = graph->keeps_attributes};
}

static bool add_sites(const source *input, const read_settings *settings, network *net) {
    const uint32_t before = network_size(net);
    if (!read_sites(input, settings, net)) {
        return false;
    }
    if (before > 0 && network_size(net) > before) {
        warning_at(input->where,
                   "names that the graph lacks became vertices without links: %" PRIu32
                   ", such as '%.80s'",
                   network_size(net) - before, network_name(net, before));
    }
    return true;
}

/* Tables of sites wait until the links are read, whose names show which column names the sites. */
static bool load_graphs(const options *given, network *net) {
    read_settings for_sites = settings_for_sites(given);
    for_sites.one_of_several = true;
    source *waiting = allocate(given->graph_count, sizeof *waiting);
    size_t count = 0;
    bool good = true;
    for (size_t i = 0; good && i < given->graph_count; i++) {
        source *input = &waiting[count];
        good = read_whole(given, given->graphs[i], input);
        if (good && given->graph_count > 1 && is_site_table(input, &for_sites)) {
            count++;
        } else {
            const unit_kind units = net->placed_count > 0 ? net->units : UNITS_UNKNOWN;
            good = good && read_network(input, &given->reading, net);
            if (good && units != UNITS_UNKNOWN && units != net->units) {
                warning_at(input->where, "one file has coordinates in degrees and another in a "
                                         "plane; they are not converted");
            }
            source_close(input);
        }
    }
    for (size_t i = 0; i < count; i++) {
        good = good && add_sites(&waiting[i], &for_sites, net);
        source_close(&waiting[i]);
    }
    free(waiting);
    progress_end();
    return good;
}

static bool load_positions(const options *given, network *net) {
    read_settings settings = settings_for_sites(given);
    settings.columns = given->position_columns;
    source input;
    const bool good =
        read_whole(given, given->positions, &input) && add_sites(&input, &settings, net);
    source_close(&input);
    progress_end();
    return good;
}

/* Files have been seen to call the coordinates of a drawing lon and lat. */
static bool settle_units(const options *given, network *net) {
    const bool used = given->by_distance || given->may_use_distances || given->svg != NULL ||
                      (given->writer != NULL && given->writer->has_geometry);
    const bool guessed = used && net->placed_count > 0 && given->units == UNITS_UNKNOWN;
    net->units = given->units != UNITS_UNKNOWN ? given->units : net->units;
    if (net->units == UNITS_DEGREES && !fits_degrees(net)) {
        if (given->units == UNITS_DEGREES) {
            return fail_at(graph_file(given), "the coordinates are out of range for degrees");
        }
        net->units = UNITS_PLANE;
        warning_at(graph_file(given), "took lon and lat as plane units: they are out of range for "
                                      "degrees");
    } else if (guessed && net->units == UNITS_PLANE && net->crs.length == 0 && !net->has_heights &&
               fits_degrees(net) && looks_like_degrees(net)) {
        warning_at(graph_file(given), "coordinates are taken as plane units, but they look like "
                                      "degrees; give --units degrees or --units plane");
    } else if (guessed) {
        note_at(graph_file(given), "coordinates are taken as %s",
                net->units == UNITS_DEGREES ? "degrees, and lengths are in km" : "plane units");
    }
    net->has_heights &= net->units != UNITS_DEGREES;
    return true;
}

static bool check_coordinates(const options *given, const network *net) {
    if (!given->by_distance && given->svg == NULL) {
        return true;
    }
    if (net->placed_count == 0 && given->may_sketch) {
        note_at(graph_file(given), "no vertex has coordinates, so the picture is a schematic; give "
                                   "them with --positions, or write DOT for Graphviz with -o");
        return true;
    }
    if (net->placed_count == 0) {
        return fail_at(graph_file(given), "no vertex has coordinates, which %s",
                       given->by_distance
                           ? "--cost distance and --radius need; give them with --positions"
                           : "--svg needs; give them with --positions, or write DOT for Graphviz "
                             "with -o out.dot and run: neato -Tsvg -O out.dot");
    }
    kecm_vertex v = 0;
    while (v < network_size(net) && network_point(net, v) != NULL) {
        v++;
    }
    if (v < network_size(net)) {
        warning_at(graph_file(given),
                   "coordinates are missing for %zu of the vertices, such as '%.80s'%s%s",
                   network_size(net) - net->placed_count, network_name(net, v),
                   given->by_distance ? "; they get no offers by distance" : "",
                   given->svg != NULL ? "; they are drawn near their neighbours" : "");
    }
    return true;
}

bool check_outputs(const options *given) {
    return (given->output == NULL || check_writable(given->output)) &&
           (given->svg == NULL || check_writable(given->svg));
}

/* A site that has lost all its links is the least safe of all, so it must not just vanish. */
static void report_omitted_sites(const options *given, network *net) {
    size_t count = 0;
    const char *example = NULL;
    for (uint32_t i = 0; i < net->log.omitted_sites.count; i++) {
        const char *name = names_get(&net->log.omitted_sites, i);
        if (network_find(net, name) == KECM_NO_VERTEX && count++ == 0) {
            example = name;
        }
    }
    if (count > 0) {
        warning_at(graph_file(given),
                   "left out %zu site%s, such as '%.80s', that only left-out links name; a table "
                   "of sites beside this file keeps such sites, as cut off",
                   count, plural(count), example);
    }
}

bool load_network(const options *given, network *net) {
    if (!load_graphs(given, net) || (given->positions != NULL && !load_positions(given, net))) {
        return false;
    }
    if (network_size(net) == 0 && given->events == NULL) {
        return fail_at(graph_file(given), "the graph is empty: %s",
                       net->omitted_links > 0 ? "every link was left out"
                                              : "there are no vertices in it");
    }
    report_omitted_sites(given, net);
    return settle_units(given, net) && check_coordinates(given, net);
}

/* Of several graph files, each has already warned of a column that it lacks. */
bool check_conditions_used(const options *given, const network *net) {
    for (size_t i = 0; i < given->reading.conditions.count; i++) {
        const condition wanted = given->reading.conditions.items[i];
        if ((net->log.used_conditions >> i & 1) == 0 &&
            (given->graph_count == 1 || memchr(wanted.column, ':', wanted.length) != NULL)) {
            return fail_at(graph_file(given), "--where: there is no column '%.*s'",
                           (int)wanted.length, wanted.column);
        }
    }
    return true;
}
