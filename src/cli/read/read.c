#include "read/read.h"

#include "base/text.h"
#include "model/geometry.h"
#include "model/kd_tree.h"
#include "read/formats.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Two picked columns are a link's ends, and more are a name with coordinates. */
static bool is_of_sites(const table *rows, input_format format, const read_settings *settings) {
    if (format != INPUT_TABLE || settings->columns == NULL) {
        return format == INPUT_POSITIONS || (format == INPUT_TABLE && holds_sites(rows, settings));
    }
    row picks = {0};
    row_split(&picks, settings->columns, ',');
    const bool more_than_two = picks.width > 2;
    row_free(&picks);
    return more_than_two;
}

static bool read_table(const source *input, input_format format, intake *links) {
    const read_settings *settings = links->settings;
    if (format != INPUT_POSITIONS && settings->columns == NULL &&
        starts_with(skip_whitespace(input->text.data), OWN_EDGE_LIST_MARK)) {
        return read_own_edge_list(input, links);
    }
    table rows;
    bool good = table_open(&rows, input, settings->separator);
    if (good && is_of_sites(&rows, format, settings)) {
        good = read_site_table(&rows, settings, "--columns", links->net);
    } else if (good) {
        good = read_edge_table(&rows, links);
    }
    table_close(&rows);
    return good;
}

#ifndef KECM_HAVE_JSON_C
bool read_json(const source *input, attributed_graph *graph) {
    (void)graph;
    return fail_at(input->where, "unsupported format: this kecm was built without json-c, which "
                                 "it needs to read JSON");
}
#endif

static bool read_format(const source *input, input_format format, intake *links) {
    static bool (*const readers[])(const source *,
                                   attributed_graph *) = {[INPUT_GML] = read_gml,
                                                          [INPUT_GRAPHML] = read_graphml,
                                                          [INPUT_JSON] = read_json,
                                                          [INPUT_MATPOWER] = read_matpower,
                                                          [INPUT_EPANET] = read_epanet};
    if (format <= INPUT_POSITIONS) {
        return read_table(input, format, links);
    }
    if (links->settings->columns != NULL && format != INPUT_JSON) {
        return fail_at(input->where, "--columns is for tables and JSON, and this is neither");
    }
    if (format == INPUT_METIS || format == INPUT_MATRIX_MARKET) {
        return network_size(links->net) == 0
                   ? (format == INPUT_METIS ? read_metis : read_matrix_market)(input, links)
                   : fail_at(input->where,
                             "this format numbers its vertices, so it must be the first file");
    }
    attributed_graph graph = {.links = links};
    const bool good = readers[format](input, &graph) && attributed_graph_finish(&graph);
    attributed_graph_free(&graph);
    return good;
}

static void report_links(const intake *links, settlement found) {
    const place file = links->file;
    const network *net = links->net;
    if (links->directed && links->settings->has_sources && links->settings->one_way == UNDECIDED) {
        assume_at(file, "ignored the direction of the links, so supply may run against it; "
                        "--one-way keep accepts that");
    } else if (links->directed) {
        warning_at(file, "ignored the direction of the links");
    }
    if (net->parallel == PARALLEL_MERGE && found.parallels > 0) {
        const size_t merged = found.parallels + found.reverses;
        warning_at(file,
                   "merged %zu parallel link%s (the same pair again, in either direction), which "
                   "can lower the connectivity; --parallel count keeps parallel circuits",
                   merged, plural(merged));
    } else if (net->parallel == PARALLEL_MERGE && found.reverses > 0) {
        warning_at(file,
                   "merged %zu parallel link%s: the two directions are one link, also with "
                   "--parallel count",
                   found.reverses, plural(found.reverses));
    } else if (found.reverses > 0) {
        note_at(file,
                "took the two directions as one link, for %zu link%s listed both ways; --both-ways "
                "two counts both",
                found.reverses, plural(found.reverses));
    }
    if (net->parallel == PARALLEL_COUNT && found.parallels > 0) {
        note_at(file,
                "counted %zu parallel link%s (the same pair again) as more circuits; --parallel "
                "merge does not",
                found.parallels, plural(found.parallels));
    }
    if (found.doubtful.u != found.doubtful.v) {
        assume_at(file,
                  "counted '%.80s' - '%.80s' as two circuits, since it is listed both ways; if it "
                  "is one link, it may be a bridge: give --both-ways one or --both-ways two",
                  network_name(net, found.doubtful.u), network_name(net, found.doubtful.v));
    }
    if (found.loops > 0) {
        warning_at(file, "dropped %zu loop%s", found.loops, plural(found.loops));
    }
}

/* A GeoJSON line's end that is at no point is named by its coordinates. Such ends come last. */
static bool is_loose_end(const network *net, kecm_vertex v) {
    const char *name = network_name(net, v);
    return strchr(name, ',') != NULL && name[strspn(name, "0123456789-.,e")] == '\0';
}

/*
 * Gives each vertex an earlier one that it may have been meant to be, or else itself: by a slip in
 * its name, or in drawing a line. The caller frees the array.
 */
static kecm_vertex *find_twins(const network *net) {
    kecm_vertex *twins = names_find_lookalikes(&net->names);
    link_set pairs = {0};
    if (net->placed_count > 0 && is_loose_end(net, network_size(net) - 1)) {
        network map = *net;
        map.units = fits_degrees(net) ? UNITS_DEGREES : UNITS_PLANE;
        /* This is 10 cm, if a plane's unit is the metre. */
        find_pairs_within(&map, map.units == UNITS_DEGREES ? 1e-4 : 0.1, 8 * net->placed_count,
                          &pairs);
    }
    for (size_t i = 0; i < pairs.count; i++) {
        const kecm_edge ends = pairs.items[i].ends;
        if (is_loose_end(net, ends.v)) {
            twins[ends.v] = ends.u;
        }
    }
    links_free(&pairs);
    return twins;
}

/*
 * The vertices from `first` on are this file's. GML and GraphML declare their nodes, and real maps
 * have FI beside Fi on purpose. So there only a missing domain is doubted within one file.
 */
static void report_twins(place file, const network *net, kecm_vertex first, bool declared) {
    kecm_vertex *twins = find_twins(net);
    for (kecm_vertex v = 0; v < network_size(net); v++) {
        const size_t lengths[] = {strlen(network_name(net, v)),
                                  strlen(network_name(net, twins[v]))};
        const bool meant = declared && twins[v] >= first && lengths[0] < lengths[1] + 3 &&
                           lengths[1] < lengths[0] + 3;
        if (twins[v] != v && v >= first && !meant) {
            char gap[48] = "";
            double km = 0;
            if (net->units == UNITS_DEGREES && link_length(net, (kecm_edge){v, twins[v]}, &km) &&
                km < 1e-3) {
                snprintf(gap, sizeof gap, "are under %.0f cm apart and ", floor(km * 1e5) + 1);
            }
            assume_at(file,
                      "took '%s' and '%s' as two vertices, but they %smay be one site; give --near "
                      "join or --near keep",
                      network_name(net, twins[v]), network_name(net, v), gap);
            break;
        }
    }
    free(twins);
}

/* Reads the file on trial to learn its names, and makes the later of two twins an alias. */
static void join_twins(const source *input, input_format format, const read_settings *settings,
                       network *net) {
    const bool was_muted = mute_messages(true);
    network trial = network_without(net, NULL);
    names_free(&trial.aliases);
    intake links;
    intake_open(&links, input->where.file, settings, &trial);
    read_format(input, format, &links);
    intake_close(&links);
    kecm_vertex *twins = find_twins(&trial);
    for (kecm_vertex v = 0; v < network_size(&trial); v++) {
        kecm_vertex kept = 0;
        if (twins[v] != v &&
            network_add(net, network_name(&trial, twins[v]), input->where, &kept)) {
            network_add_alias(net, network_name(&trial, v), kept);
        }
    }
    free(twins);
    network_free(&trial);
    mute_messages(was_muted);
}

bool read_network(const source *input, const read_settings *settings, network *net) {
    input_format format = settings->format;
    if (format == INPUT_GUESS && !detect_format(input, &format)) {
        return false;
    }
    const kecm_vertex first = network_size(net);
    if (settings->near == REMOVE) {
        join_twins(input, format, settings, net);
    }
    intake links;
    intake_open(&links, input->where.file, settings, net);
    const bool good = read_format(input, format, &links) && intake_finish(&links);
    if (good) {
        report_links(&links, records_settle(net, settings->parallel, settings->both_ways));
    }
    if (good && settings->near == UNDECIDED && format != INPUT_METIS &&
        format != INPUT_MATRIX_MARKET && net->links.count > 0) {
        report_twins(input->where, net, first, format == INPUT_GML || format == INPUT_GRAPHML);
    }
    intake_close(&links);
    return good;
}

bool read_sites(const source *input, const read_settings *settings, network *net) {
    if (*skip_whitespace(input->text.data) == '{') {
        const size_t circuits = network_circuit_count(net) + net->merged_links;
        return read_network(input, settings, net) &&
               (network_circuit_count(net) + net->merged_links == circuits ||
                fail_at(input->where,
                        "this file has links; name it beside the graph, not as --positions"));
    }
    const kecm_vertex first = network_size(net);
    if (settings->near == REMOVE) {
        join_twins(input, INPUT_POSITIONS, settings, net);
    }
    table rows;
    const bool good = table_open(&rows, input, settings->separator) &&
                      read_site_table(&rows, settings, "--position-columns", net);
    table_close(&rows);
    if (good && settings->near == UNDECIDED && network_size(net) > first) {
        report_twins(input->where, net, first, false);
    }
    return good;
}

bool is_site_table(const source *input, const read_settings *settings) {
    const bool was_muted = mute_messages(true);
    input_format format = INPUT_GUESS;
    bool sites = detect_format(input, &format) && format == INPUT_POSITIONS;
    if (format == INPUT_TABLE) {
        table rows;
        sites = table_open(&rows, input, settings->separator) && holds_sites(&rows, settings);
        table_close(&rows);
    }
    mute_messages(was_muted);
    return sites;
}
