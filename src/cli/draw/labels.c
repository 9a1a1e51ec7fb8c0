#include "draw/labels.h"

#include "model/wording.h"

#include <math.h>
#include <string.h>

enum {
    SLICES = 6,
    ALWAYS_LABELLED = 100 /* vertices */
};

/* What it costs a label, or for links a slice of it, to cover each thing. */
enum {
    OVER_LINK = 2,
    OVER_CHANGED_LINK = 3,
    OVER_VERTEX = 30
};

static double width_of(uint32_t character) {
    if (character >= 0x2E80) {
        return 1.05;
    }
    if (character < 0x80 && strchr("fijlrt .,-I", (int)character) != NULL) {
        return 0.36;
    }
    return character == 'm' || character == 'w' || (character >= 'A' && character <= 'Z') ? 0.8
                                                                                          : 0.62;
}

double width_in_ems(const char *text) {
    double width = 0;
    while (*text != '\0') {
        width += width_of(utf8_next(&text));
    }
    return width;
}

phrase shorten(const char *text, size_t limit) {
    const char *last = text;
    const char *end = text;
    for (size_t count = 0; count < limit && *end != '\0'; count++) {
        last = end;
        utf8_next(&end);
    }
    return *end == '\0' ? phrase_of("%s", text) : phrase_of("%.*s…", (int)(last - text), text);
}

bool overlaps(const label *box, pixel low, pixel high) {
    return box->low.x < high.x && low.x < box->high.x && box->low.y < high.y && low.y < box->high.y;
}

/* A segment meets a box if their extents overlap and the corners are not all on one side of it. */
bool meets_segment(const label *box, pixel a, pixel b) {
    const pixel middle = {(box->low.x + box->high.x) / 2, (box->low.y + box->high.y) / 2};
    const pixel along = {b.x - a.x, b.y - a.y};
    const double offset = along.x * (middle.y - a.y) - along.y * (middle.x - a.x);
    const double reach =
        fabs(along.x) * (middle.y - box->low.y) + fabs(along.y) * (middle.x - box->low.x);
    return fabs(offset) <= reach && overlaps(box, (pixel){fmin(a.x, b.x), fmin(a.y, b.y)},
                                             (pixel){fmax(a.x, b.x), fmax(a.y, b.y)});
}

/* A link that runs along a name does more harm than one that cuts across it. */
static int slices_met(const label *box, pixel a, pixel b) {
    if (!meets_segment(box, a, b)) {
        return 0;
    }
    const double width = (box->high.x - box->low.x) / SLICES;
    label slice = *box;
    int count = 0;
    for (int i = 0; i < SLICES; i++) {
        slice.low.x = box->low.x + i * width;
        slice.high.x = slice.low.x + width;
        count += meets_segment(&slice, a, b);
    }
    return count;
}

int clutter(const network *net, const layout *map, const label *labels, const label *tried,
            double dot_radius) {
    int cost = tried->low.x < 0 || tried->high.x > map->width ? 2 * OVER_VERTEX : 0;
    for (kecm_vertex v = 0; v < network_size(net); v++) {
        if (labels[v].shown && overlaps(tried, labels[v].low, labels[v].high)) {
            return NO_ROOM;
        }
        const pixel at = map->at[v];
        if (cost < NO_ROOM / 2 && overlaps(tried, (pixel){at.x - dot_radius, at.y - dot_radius},
                                           (pixel){at.x + dot_radius, at.y + dot_radius})) {
            cost += OVER_VERTEX;
        }
    }
    for (size_t i = 0; i < net->links.count && cost < NO_ROOM / 2; i++) {
        const link_entry *entry = &net->links.items[i];
        cost += slices_met(tried, map->at[entry->ends.u], map->at[entry->ends.v]) *
                (entry->circuits[LINK_KEPT] > 0 ? OVER_LINK : OVER_CHANGED_LINK);
    }
    return cost;
}

/* `side` has -1, 0 or 1 on each axis. */
static label label_beside(pixel vertex, const int *side, pixel size, double gap) {
    static const char *const anchors[] = {"end", "middle", "start"};
    gap *= side[0] != 0 && side[1] != 0 ? 0.8 : 1;
    const pixel middle = {vertex.x + side[0] * (gap + size.x / 2),
                          vertex.y + side[1] * (gap + size.y / 2)};
    return (label){.shown = true,
                   .at = {vertex.x + side[0] * gap, middle.y + 0.35 * size.y},
                   .anchor = anchors[side[0] + 1],
                   .low = {middle.x - size.x / 2, middle.y - size.y / 2},
                   .high = {middle.x + size.x / 2, middle.y + size.y / 2}};
}

/* Puts the name on the side that covers least, and returns what that costs. */
static int place_label(const network *net, const layout *map, label *labels, kecm_vertex v,
                       double font_size, double dot_radius) {
    static const int sides[][2] = {{1, 0},  {-1, 0}, {0, -1},  {0, 1},
                                   {1, -1}, {1, 1},  {-1, -1}, {-1, 1}};
    const double ems = width_in_ems(shorten(network_label(net, v), LABEL_CHARACTERS).text);
    label best = {0};
    int least = NO_ROOM;
    labels[v].shown = false;
    for (size_t i = 0; i < COUNT_OF(sides) && least > 0; i++) {
        const label tried =
            label_beside(map->at[v], sides[i], (pixel){ems * font_size, font_size}, dot_radius + 4);
        const int cost = clutter(net, map, labels, &tried, dot_radius);
        if (cost < least) {
            least = cost;
            best = tried;
        }
    }
    labels[v] = best;
    return least;
}

/* Greedy; a second round lets each label move now that it sees all the others. */
label *place_labels(const network *net, const layout *map, double font_size, double dot_radius,
                    const kecm_vertex *favourites, size_t favourite_count) {
    const uint32_t n = network_size(net);
    label *labels = allocate(n, sizeof *labels);
    uint32_t crowded = n > MOST_LABELS ? n : 0;
    for (uint32_t step = 0; n <= MOST_LABELS && step < 2 * n; step++) {
        const int cost =
            place_label(net, map, labels, step < n ? step : step - n, font_size, dot_radius);
        crowded += step >= n && cost >= OVER_VERTEX;
    }
    if (n > ALWAYS_LABELLED && crowded > n / 4) {
        memset(labels, 0, n * sizeof *labels);
        for (size_t i = 0; i < favourite_count; i++) {
            place_label(net, map, labels, favourites[i], font_size, dot_radius);
        }
    }
    return labels;
}
