/* What all pictures share: the page, a title, the names, a legend and a scale. */
#ifndef KECM_CLI_CANVAS_H
#define KECM_CLI_CANVAS_H

#include "draw/labels.h"
#include "model/requirements.h"

#include <stdio.h>

/* Okabe and Ito's colours for colour-blind readers. No two kinds of mark differ by colour alone. */
#define INK "#1F2933"
#define MUTED "#59636E"
#define BLUE "#0072B2"
#define VERMILION "#D55E00"
#define ORANGE "#E69F00"
#define PURPLE "#CC79A7"
#define GREEN "#009E73"
#define SKY "#56B4E9"
#define YELLOW "#F0E442"

enum {
    FEW_VERTICES = 50, /* more get a wider map */
    WIDE_MAP = 1400,
    FEW_SOURCES = 10, /* which are named even on a crowded map */
    MARGIN = 28,
    HEADER_HEIGHT = 76,
    FOOTER_HEIGHT = 72,
    MOST_ENTRIES = 16, /* of a legend */
    MOST_TAGS = 40     /* more would hide what they point at */
};

typedef struct link_style {
    const char *name; /* the class of its layer */
    const char *meaning;
    const char *colour;
    double width;
    const char *dashes;
    bool is_crossed_out;
} link_style;

typedef enum mark_shape {
    DOT,
    SQUARE,
    DIAMOND
} mark_shape;

typedef struct legend_entry {
    link_style look; /* a mark has no name, and only a meaning and a colour */
    mark_shape shape;
    size_t count;
} legend_entry;

typedef struct tag {
    pixel spot;
    const char *fill;
    const char *ink;
    phrase words;
    double width;
} tag;

typedef struct canvas {
    FILE *out;
    const network *net;
    layout map;
    double weight; /* of strokes and dots: below 1 in a crowded picture */
    double mark;   /* half the width of a source or a critical site */
    double footer; /* where the legend starts */
    legend_entry legend[MOST_ENTRIES];
    size_t entry_count;
    tag tags[MOST_TAGS];
    size_t tag_count;
    kecm_vertex *favourites; /* the only sites that a crowded map names */
    size_t favourite_count;
} canvas;

/*
 * Starts the page, with `extra_height` below the legend, and room of the size of `panel` to the
 * right of the map. The caller then writes the subtitle.
 */
canvas canvas_open(FILE *out, const network *net, double width, double extra_height, pixel panel,
                   const char *title);

/* Ends the subtitle. What follows is drawn in the map's own pixels. */
void canvas_begin_map(const canvas *page);

/* Ends the map, and draws the legend of all that it got. What follows is in the page's pixels. */
void canvas_end_map(canvas *page);

void canvas_close(canvas *page);

/* The largest number up to the limit that is 1, 2 or 5 times a power of ten. */
double round_down(double limit);

/* The lines between these two calls have the style. The legend gives `count` as their number. */
void begin_layer(const canvas *page, const link_style *look, double weight);
void end_layer(canvas *page, const link_style *look, size_t count);

void draw_line(const canvas *page, pixel a, pixel b);
void draw_link(const canvas *page, const link_style *look, kecm_edge ends);

/* A dot with the vertex's name as its tooltip, or without one for KECM_NO_VERTEX. */
void draw_dot(const canvas *page, pixel at, double radius, const char *fill, kecm_vertex v);
void draw_mark(const canvas *page, mark_shape shape, pixel at, double radius, const char *fill);

/* Adds such marks to the legend, unless there are none. */
void explain_marks(canvas *page, mark_shape shape, const char *fill, const char *meaning,
                   size_t count);

/* The fill of an ordinary site's dot: white if it has no coordinates, so its place is a guess. */
const char *site_fill(const canvas *page, kecm_vertex v, const char *usual);

/* Marks the sources, and the critical sites if they are few. */
void draw_requirements(canvas *page, const requirements *known);

void draw_labels(const canvas *page, const label *labels, double font_size);

#endif
