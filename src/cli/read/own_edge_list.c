/*
 * The edge lists that the program writes. Nothing in them is guessed, and comments of the form
 * "#vertex NAME [lon X lat Y | x X y Y [z Z]]" carry positions and vertices without links.
 * "#source NAME" declares a source.
 */
#include "read/formats.h"

#include "base/text.h"

#include <string.h>

static bool read_vertex(const row *cells, bool supplies, network *net) {
    kecm_vertex v = 0;
    if (!row_vertex(cells, 0, net, true, &v)) {
        return false;
    }
    if (supplies) {
        names_add(&net->declared_sources, network_name(net, v));
    }
    if (cells->width == 1) {
        return true;
    }
    point at = {0, 0, 0};
    if (!table_number(cells, 2, "coordinate", &at.x) ||
        !table_number(cells, 4, "coordinate", &at.y) ||
        (cells->width > 5 && !table_number(cells, 6, "coordinate", &at.z))) {
        return false;
    }
    net->units = same_word(row_field(cells, 1), "lon") ? UNITS_DEGREES : UNITS_PLANE;
    net->has_heights |= cells->width > 5;
    network_place(net, v, at);
    return true;
}

static bool read_link(const row *cells, network *net) {
    kecm_edge ends;
    if (cells->width != 2) {
        return fail_at(cells->where, "expected the names of two vertices, but found %zu field%s",
                       cells->width, plural(cells->width));
    }
    if (!row_vertex(cells, 0, net, true, &ends.u) || !row_vertex(cells, 1, net, true, &ends.v)) {
        return false;
    }
    records_add(net, ends, 1, UNDIRECTED);
    return true;
}

bool read_own_edge_list(const source *input, intake *links) {
    network *net = links->net;
    row cells = {.where = input->where};
    bool good = true;
    for (const char *line = input->text.data; good && *line != '\0'; line = after_line(line)) {
        cells.where.line++;
        const bool supplies = starts_with(line, "#source ");
        const bool is_vertex = supplies || starts_with(line, "#vertex ");
        if (!is_vertex && (is_blank_line(line) || is_comment_line(line))) {
            continue;
        }
        const char *problem = row_split(&cells, is_vertex ? strchr(line, ' ') : line, ' ');
        if (problem != NULL) {
            good = fail_at(cells.where, "%s", problem);
        } else {
            good = is_vertex ? read_vertex(&cells, supplies, net) : read_link(&cells, net);
        }
    }
    row_free(&cells);
    return good;
}
