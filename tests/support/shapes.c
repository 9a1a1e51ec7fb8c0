#include "shapes.h"

#include <stdlib.h>

#include "require.h"

enum {
    SPACING = 100, /* The usual distance between neighbours. */
    BLOB = 5,
    HUBS = 5,
    LONGEST_STREET = 4
};

typedef struct point {
    int32_t x, y;
} point;

static point near(point place, uint32_t spread, rng *random) {
    place.x += (int32_t)rng_below(random, spread);
    place.y += (int32_t)rng_below(random, spread);
    return place;
}

static point at(uint32_t column, uint32_t row) {
    return (point){(int32_t)(column * SPACING), (int32_t)(row * SPACING)};
}

static uint32_t square_root(uint32_t number) {
    uint32_t root = 1;
    while ((root + 1) * (root + 1) <= number)
        root++;
    return root;
}

/* Out along one row and back along another, too far away for an offer to cut across. */
static void lay_ring(shape *network, point *places, rng *random) {
    const uint32_t n = network->n;
    family_ring(&network->edges, 0, n, 1);
    for (kecm_vertex v = 0; v < n; v++)
        places[v] = near(v < n / 2 ? at(v, 0) : at(n - 1 - v, 20), SPACING, random);
}

static void lay_chain(shape *network, point *places, rng *random) {
    family_path(&network->edges, 0, network->n);
    for (kecm_vertex first = 0; first + BLOB <= network->n; first += BLOB)
        family_complete(&network->edges, first, BLOB);
    for (kecm_vertex v = 0; v < network->n; v++)
        places[v] = near(at(v / BLOB, 0), SPACING, random);
}

static void lay_road(shape *network, point *places, rng *random) {
    const uint32_t side = square_root(network->n / (2 * LONGEST_STREET));
    kecm_vertex count = 0;
    for (; count < side * side; count++)
        places[count] = at(count % side * LONGEST_STREET, count / side * LONGEST_STREET);
    edge_set streets = {0};
    family_grid(&streets, side, false);
    for (size_t i = 0; i < streets.count; i++) {
        if (rng_chance(random, 25))
            continue;
        const point from = places[streets.edges[i].u];
        const point to = places[streets.edges[i].v];
        const int32_t length = 1 + (int32_t)rng_below(random, LONGEST_STREET);
        kecm_vertex last = streets.edges[i].u;
        for (int32_t step = 1; step < length; step++, last = count++) {
            places[count] = (point){from.x + (to.x - from.x) * step / length,
                                    from.y + (to.y - from.y) * step / length};
            edge_set_add(&network->edges, edge_of(last, count));
        }
        edge_set_add(&network->edges, edge_of(last, streets.edges[i].v));
    }
    for (; count < network->n; count++) {
        const kecm_vertex parent = rng_below(random, count);
        places[count] = near(places[parent], SPACING, random);
        edge_set_add(&network->edges, edge_of(parent, count));
    }
    edge_set_free(&streets);
}

static void scatter(uint32_t n, uint32_t rows, point *places, rng *random) {
    for (kecm_vertex v = 0; v < n; v++) {
        places[v].x = (int32_t)rng_below(random, (size_t)n / rows * SPACING);
        places[v].y = (int32_t)rng_below(random, (size_t)rows * SPACING);
    }
}

static int32_t distance(point a, point b) {
    return abs(a.x - b.x) + abs(a.y - b.y);
}

static void offer_nearest(shape *network, const point *places, kecm_vertex u, uint32_t nearest) {
    bool *taken = require_memory(network->n, sizeof *taken);
    taken[u] = true;
    for (uint32_t i = 0; i < nearest; i++) {
        kecm_vertex best = u;
        for (kecm_vertex v = 0; v < network->n; v++)
            if (!taken[v] &&
                (best == u || distance(places[u], places[v]) < distance(places[u], places[best])))
                best = v;
        taken[best] = true;
        if (!edge_set_has(&network->edges, edge_of(u, best)))
            edge_set_put(&network->offers, edge_of(u, best), distance(places[u], places[best]));
    }
    free(taken);
}

/* The hubs come first. The last is too dear to be used unless it is needed. */
static void offer_hubs(shape *network, rng *random) {
    for (kecm_vertex hub = 0; hub < HUBS; hub++)
        for (kecm_vertex v = hub + 1; v < network->n; v++)
            edge_set_put(&network->offers, edge_of(hub, v),
                         hub + 1 < HUBS ? 10 + 10 * rng_chance(random, 10 + 20 * hub)
                                        : 10 * SPACING);
}

shape shape_new(shape_kind kind, uint32_t n, uint32_t nearest, rng *random) {
    REQUIRE(n >= 100 && nearest < n);
    shape network = {.n = n};
    point *places = require_memory(n, sizeof *places);
    if (kind == SHAPE_RING)
        lay_ring(&network, places, random);
    else if (kind == SHAPE_CHAIN)
        lay_chain(&network, places, random);
    else if (kind == SHAPE_ROAD)
        lay_road(&network, places, random);
    else
        scatter(n, kind == SHAPE_FIELD ? square_root(n) : 3, places, random);
    for (kecm_vertex u = 0; u < n; u++)
        offer_nearest(&network, places, u, nearest);
    if (kind == SHAPE_FABRIC)
        offer_hubs(&network, random);
    free(places);
    return network;
}

/* Offers a link from u to the nearest site below `end` to which it has none. */
static void offer_next(shape *network, const point *places, kecm_vertex u, kecm_vertex end,
                       uint32_t rate) {
    kecm_vertex best = u;
    for (kecm_vertex v = 0; v < end; v++)
        if (v != u && !edge_set_has(&network->offers, edge_of(u, v)) &&
            (best == u || distance(places[u], places[v]) < distance(places[u], places[best])))
            best = v;
    if (best != u)
        edge_set_put(&network->offers, edge_of(u, best),
                     rate * (1.0 + distance(places[u], places[best])));
}

shape shape_backbone(uint32_t n, rng *random) {
    shape network = {.n = n};
    point *places = require_memory(n, sizeof *places);
    scatter(n, square_root(n), places, random);
    for (kecm_vertex u = 1; u < n; u++)
        for (uint32_t links = rng_chance(random, 50) ? 2 : 1; links > 0; links--)
            offer_next(&network, places, u, u, 1);
    for (uint32_t i = 0; i < 2 * n; i++)
        offer_next(&network, places, i / 2, n, 10);
    free(places);
    return network;
}

void shape_free(shape *network) {
    edge_set_free(&network->edges);
    edge_set_free(&network->offers);
}
