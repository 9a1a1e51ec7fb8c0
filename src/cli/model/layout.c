#include "model/layout.h"

#include "model/geometry.h"

#include <math.h>
#include <stdlib.h>

enum {
    SIDE_MARGIN = 110, /* room for labels */
    TOP_MARGIN = 30,
    SITES_TO_A_FAR_ONE = 16, /* on each side of the map, at most one in so many is far */
    GUESSING_ROUNDS = 16     /* a vertex further from any placed one goes below the map */
};

typedef struct bounds {
    pixel low;
    pixel high;
} bounds;

static int by_value(const void *first, const void *second) {
    const double a = *(const double *)first;
    const double b = *(const double *)second;
    return (a > b) - (a < b);
}

/* The box round the placed vertices, but for the `few` that lie furthest out on each side. */
static bounds find_bounds(const network *net, const pixel *at, size_t few) {
    const size_t count = net->placed_count;
    double *xs = allocate(2 * count, sizeof *xs);
    double *ys = xs + count;
    for (size_t v = 0, i = 0; i < count; v++) {
        xs[i] = at[v].x;
        ys[i] = at[v].y;
        i += network_point(net, (kecm_vertex)v) != NULL;
    }
    qsort(xs, count, sizeof *xs, by_value);
    qsort(ys, count, sizeof *ys, by_value);
    const bounds box = {{xs[few], ys[few]}, {xs[count - 1 - few], ys[count - 1 - few]}};
    free(xs);
    return box;
}

static double east_of_greenwich(double longitude) {
    return fmod(fmod(longitude, 360) + 360, 360);
}

/* A meridian in the widest stretch without vertices, so that a Pacific network stays whole. */
static double find_seam(const network *net) {
    bool used[360] = {false};
    for (kecm_vertex v = 0; v < network_size(net); v++) {
        const point *at = network_point(net, v);
        if (at != NULL) {
            used[(int)east_of_greenwich(at->x) % 360] = true;
        }
    }
    int seam = 180;
    int widest = 0;
    for (int degree = 0, width = 0; degree < 720; degree++) {
        width = used[degree % 360] ? 0 : width + 1;
        if (width > widest) {
            widest = width;
            seam = degree % 360;
        }
    }
    return seam;
}

/* Equirectangular, in km, true at the middle latitude. Returns whether one scale nearly holds. */
static bool project(const network *net, pixel *at) {
    const double seam = find_seam(net);
    const bounds box = find_bounds(net, at, 0);
    const double km_per_degree = EARTH_RADIUS_KM * RADIANS_PER_DEGREE;
    const double squeeze = fmax(cos((box.low.y + box.high.y) / 2 * RADIANS_PER_DEGREE), 0.1);
    for (kecm_vertex v = 0; v < network_size(net); v++) {
        at[v].x = east_of_greenwich(at[v].x - seam) * km_per_degree * squeeze;
        at[v].y *= km_per_degree;
    }
    return box.high.y - box.low.y <= 15;
}

static double extent_of(bounds box) {
    return fmax(box.high.x - box.low.x, box.high.y - box.low.y);
}

/* A value beyond the range ends less than `rim` outside it, and further ones stay further. */
static double draw_in(double value, double low, double high, double rim) {
    const double nearest = fmin(fmax(value, low), high);
    return nearest + rim * (value - nearest) / (rim + fabs(value - nearest));
}

/*
 * The map is the core, and whatever lies within half the core's extent of it. If the other vertices
 * would shrink that to less than two thirds, they move to a rim round it.
 */
static void draw_in_far_sites(const network *net, layout *map) {
    const bounds core = find_bounds(net, map->at, net->placed_count / SITES_TO_A_FAR_ONE);
    const double reach = extent_of(core) / 2;
    bounds near = core;
    size_t count = 0;
    for (kecm_vertex v = 0; v < network_size(net); v++) {
        const pixel at = map->at[v];
        const bool is_far = fmax(fmax(core.low.x - at.x, at.x - core.high.x),
                                 fmax(core.low.y - at.y, at.y - core.high.y)) > reach;
        count += is_far && network_point(net, v) != NULL;
        if (!is_far && network_point(net, v) != NULL) {
            near.low = (pixel){fmin(near.low.x, at.x), fmin(near.low.y, at.y)};
            near.high = (pixel){fmax(near.high.x, at.x), fmax(near.high.y, at.y)};
        }
    }
    if (reach > 0 && extent_of(find_bounds(net, map->at, 0)) > 1.5 * extent_of(near)) {
        const double rim = extent_of(near) / 12;
        for (kecm_vertex v = 0; v < network_size(net); v++) {
            map->at[v] = (pixel){draw_in(map->at[v].x, near.low.x, near.high.x, rim),
                                 draw_in(map->at[v].y, near.low.y, near.high.y, rim)};
        }
        map->far_count = count;
    }
}

static double fit(const network *net, layout *map) {
    const bounds box = find_bounds(net, map->at, 0);
    const pixel size = {box.high.x - box.low.x, box.high.y - box.low.y};
    const double units_per_pixel =
        fmax(size.x / (map->width - 2 * SIDE_MARGIN), size.y / map->width);
    const double scale = units_per_pixel > 1e-100 ? 1 / units_per_pixel : 0;
    for (kecm_vertex v = 0; v < network_size(net); v++) {
        map->at[v].x = map->width / 2.0 + (map->at[v].x - box.low.x - size.x / 2) * scale;
        map->at[v].y = TOP_MARGIN + (box.high.y - map->at[v].y) * scale;
    }
    map->height = size.y * scale + 2 * TOP_MARGIN;
    return scale;
}

typedef struct guess {
    bool settled;
    pixel sum;
    double neighbours;
} guess;

/* Puts vertices amid their settled neighbours, each a step aside in a direction of its own. */
static void settle_neighbours(const network *net, guess *guesses, layout *map) {
    const double golden_angle = 2.39996;
    for (size_t i = 0; i < 2 * net->links.count; i++) {
        const kecm_edge ends = net->links.items[i / 2].ends;
        const kecm_vertex from = i % 2 == 0 ? ends.u : ends.v;
        guess *to = &guesses[i % 2 == 0 ? ends.v : ends.u];
        if (guesses[from].settled && !to->settled) {
            to->sum = (pixel){to->sum.x + map->at[from].x, to->sum.y + map->at[from].y};
            to->neighbours++;
        }
    }
    for (kecm_vertex v = 0; v < network_size(net); v++) {
        guess *own = &guesses[v];
        if (!own->settled && own->neighbours > 0) {
            const double step = own->neighbours > 1 ? 12 : 32;
            const double x = own->sum.x / own->neighbours + step * cos(v * golden_angle);
            const double y = own->sum.y / own->neighbours + step * sin(v * golden_angle);
            map->at[v] =
                (pixel){fmin(fmax(x, 20), map->width - 20), fmin(fmax(y, 10), map->height - 10)};
            own->settled = true;
        }
    }
}

/* Vertices that no placed one is near end up in a row below the map. */
static void guess_missing(const network *net, layout *map) {
    const uint32_t n = network_size(net);
    guess *guesses = allocate(n, sizeof *guesses);
    for (kecm_vertex v = 0; v < n; v++) {
        guesses[v].settled = network_point(net, v) != NULL;
    }
    for (int round = 0; round < GUESSING_ROUNDS; round++) {
        settle_neighbours(net, guesses, map);
    }
    double left_over = 0;
    for (kecm_vertex v = 0; v < n; v++) {
        left_over += !guesses[v].settled;
    }
    double seat = 0;
    for (kecm_vertex v = 0; v < n; v++) {
        if (!guesses[v].settled) {
            map->at[v] = (pixel){++seat * map->width / (left_over + 1), map->height + 10};
        }
    }
    map->height += left_over > 0 ? 40 : 0;
    free(guesses);
}

layout lay_out_across(const network *net, double width) {
    layout map = {.width = width, .at = allocate(network_size(net), sizeof *map.at)};
    for (kecm_vertex v = 0; v < network_size(net); v++) {
        const point *at = network_point(net, v);
        map.at[v] = at != NULL ? (pixel){at->x, at->y} : (pixel){0, 0};
    }
    const bool one_scale = net->units != UNITS_DEGREES || project(net, map.at);
    draw_in_far_sites(net, &map);
    const double scale = fit(net, &map);
    map.pixels_per_unit = one_scale ? scale : 0;
    if (net->placed_count < network_size(net)) {
        guess_missing(net, &map);
    }
    return map;
}
