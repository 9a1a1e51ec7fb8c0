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
    SAMPLE_WIDTH = 34 /* of a mark in the legend */
};

typedef struct canvas {
    FILE *out;
    const network *net;
    layout map;
    double weight; /* of strokes and dots: below 1 in a crowded picture */
    double mark;   /* half the width of a source or a critical site */
    double footer; /* where the legend starts */
    buffer text;
} canvas;

/*
 * Starts the page, with `extra_height` below the legend, and room of the size of `panel` to the
 * right of the map. The caller then writes the subtitle.
 */
canvas canvas_open(FILE *out, const network *net, double width, double extra_height, pixel panel,
                   const char *title);

/* Ends the subtitle. What follows is drawn in the map's own pixels. */
void canvas_begin_map(const canvas *page);

/* Ends the map. What follows is drawn in the page's pixels. */
void canvas_begin_legend(const canvas *page);

void canvas_close(canvas *page);

/* The largest number up to the limit that is 1, 2 or 5 times a power of ten. */
double round_down(double limit);

void draw_line(const canvas *page, pixel a, pixel b);

/* A dot with the vertex's name as its tooltip, or without one for KECM_NO_VERTEX. */
void draw_dot(const canvas *page, pixel at, double radius, const char *fill, kecm_vertex v);

void draw_labels(canvas *page, const label *labels, double font_size);

/* A size at which the names of so many vertices leave the links in sight. */
double font_size_for(uint32_t vertex_count);

/* Writes the text beside a legend's sample at `at`, and moves `at` to the next entry. */
void draw_entry_text(canvas *page, pixel *at, const char *name, size_t count);

/* An entry for dots of this colour, unless there are none. */
void draw_dot_entry(canvas *page, pixel *at, const char *fill, const char *name, size_t count);

/* Whether the vertex is drawn near its neighbours for want of coordinates, and the entry for that.
 */
bool is_guessed(const canvas *page, kecm_vertex v);
void draw_guess_entry(canvas *page, pixel *at);

/* Marks the sources, and the critical sites if they are few. The second adds their entries. */
void draw_requirements(const canvas *page, const requirements *known);
void draw_requirement_entries(canvas *page, pixel *at, const requirements *known);

/* Writes the sources if there are at most FEW_SOURCES, and returns how many it wrote. */
size_t list_few_sources(const canvas *page, const requirements *known, kecm_vertex *sites);

#endif
