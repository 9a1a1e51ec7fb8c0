/* Finds room for the names in a picture. */
#ifndef KECM_CLI_LABELS_H
#define KECM_CLI_LABELS_H

#include "base/text.h"
#include "model/layout.h"

enum {
    MOST_LABELS = 300, /* placing them takes quadratic time, and more never fit */
    LABEL_CHARACTERS = 28,
    NO_ROOM = 10000000
};

typedef struct label {
    bool shown;         /* false if there was no room */
    pixel at;           /* on the baseline */
    const char *anchor; /* SVG's text-anchor */
    pixel low;          /* the corners of the space it takes */
    pixel high;
} label;

/*
 * One for each vertex, clear of other labels and as far as possible of links. If the names would
 * hide the network, only those of the few `favourites` are shown. The caller frees the array.
 */
label *place_labels(const network *net, const layout *map, double font_size, double dot_radius,
                    const kecm_vertex *favourites, size_t favourite_count);

/* What it costs to cover a box of the map: NO_ROOM if it meets one of the labels that are shown. */
int clutter(const network *net, const layout *map, const label *labels, const label *tried,
            double dot_radius);

bool overlaps(const label *box, pixel low, pixel high);
bool meets_segment(const label *box, pixel a, pixel b);

/* The text, cut to `limit` characters, of which the last is then an ellipsis. */
phrase shorten(const char *text, size_t limit);

/* About how wide the text is. */
double width_in_ems(const char *text);

#endif
