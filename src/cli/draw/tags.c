#include "draw/tags.h"

#include "write/escape.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>

enum {
    TAG_HEIGHT = 16,
    TAG_FONT_SIZE = 11,
    DIRECTIONS = 16, /* in which a tag may stand from its spot, */
    DISTANCES = 6,   /* and steps of a tag's width by which it may stand off */
    STEP_COST = 12   /* of each such step: as much as covering a few links */
};

tag make_tag(pixel spot, const char *fill, const char *ink, phrase words) {
    return (tag){spot, fill, ink, words,
                 fmax(TAG_WIDTH, TAG_FONT_SIZE * width_in_ems(words.text) + 8)};
}

void add_tag(canvas *page, tag added) {
    assert(page->tag_count < MOST_TAGS);
    page->tags[page->tag_count++] = added;
}

void draw_tag(const canvas *page, pixel middle, const tag *sign) {
    fprintf(page->out,
            "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.0f\" height=\"%d\" rx=\"4\" fill=\"%s\" "
            "stroke=\"white\"/><text x=\"%.1f\" y=\"%.1f\" text-anchor=\"middle\" font-size=\"%d\" "
            "font-weight=\"bold\" fill=\"%s\">",
            middle.x - sign->width / 2, middle.y - TAG_HEIGHT / 2.0, sign->width, TAG_HEIGHT,
            sign->fill, middle.x, middle.y + 4, TAG_FONT_SIZE, sign->ink);
    put_xml_text(page->out, sign->words.text);
    fputs("</text>\n", page->out);
}

/* Whether box `last` meets the box or the line of an earlier tag, or its line meets such a box. */
static bool collides(const canvas *page, const label *boxes, size_t last) {
    for (size_t i = 0; i < last; i++) {
        if (overlaps(&boxes[last], boxes[i].low, boxes[i].high) ||
            meets_segment(&boxes[last], page->tags[i].spot, boxes[i].at) ||
            meets_segment(&boxes[i], page->tags[last].spot, boxes[last].at)) {
            return true;
        }
    }
    return false;
}

static void place_tag(const canvas *page, const label *labels, label *boxes, size_t i) {
    const pixel spot = page->tags[i].spot;
    const pixel half = {page->tags[i].width / 2 + 2, TAG_HEIGHT / 2.0 + 2};
    label best = {0};
    int least = INT32_MAX;
    for (int step = 1; step <= DISTANCES && step * STEP_COST < least; step++) {
        for (int bearing = 0; bearing < DIRECTIONS; bearing++) {
            const double angle = 2 * M_PI * bearing / DIRECTIONS;
            const double distance = (step + 0.2) * TAG_WIDTH;
            const pixel at = {spot.x +
                                  (distance + (page->tags[i].width - TAG_WIDTH) / 2) * sin(angle),
                              spot.y - distance * cos(angle)};
            boxes[i] = (label){.at = at,
                               .low = {at.x - half.x, at.y - half.y},
                               .high = {at.x + half.x, at.y + half.y}};
            int cost = NO_ROOM;
            if (boxes[i].low.y >= 0 && boxes[i].high.y <= page->map.height &&
                !collides(page, boxes, i)) {
                cost = clutter(page->net, &page->map, labels, &boxes[i], 4.5 * page->weight);
            }
            if (cost + step * STEP_COST < least) {
                least = cost + step * STEP_COST;
                best = boxes[i];
            }
        }
    }
    boxes[i] = best;
}

static void draw_tags(const canvas *page, const label *labels) {
    label boxes[MOST_TAGS] = {0};
    fputs("<g class=\"leaders\" stroke=\"" INK
          "\" stroke-width=\"0.8\" stroke-dasharray=\"2 2\">\n",
          page->out);
    for (size_t i = 0; i < page->tag_count; i++) {
        place_tag(page, labels, boxes, i);
        draw_line(page, page->tags[i].spot, boxes[i].at);
    }
    fputs("</g>\n<g class=\"tags\">\n", page->out);
    for (size_t i = 0; i < page->tag_count; i++) {
        draw_tag(page, boxes[i].at, &page->tags[i]);
    }
    fputs("</g>\n", page->out);
}

/* A size at which the names of so many vertices leave the links in sight. */
static double font_size_for(uint32_t vertex_count) {
    if (vertex_count > MOST_LABELS) { /* only a few are shown */
        return 11;
    }
    return vertex_count <= 30 ? 14 : fmax(8, 13 - vertex_count / 40.0);
}

void draw_names(const canvas *page, const requirements *known) {
    const double font_size = font_size_for(network_size(page->net));
    const double clearance = sites_differ(known) ? page->mark + 2 : 4.5 * page->weight;
    label *labels = place_labels(page->net, &page->map, font_size, clearance, page->favourites,
                                 page->favourite_count);
    draw_tags(page, labels);
    draw_labels(page, labels, font_size);
    free(labels);
}

pixel middle_of(const canvas *page, kecm_edge ends) {
    const pixel a = page->map.at[ends.u];
    const pixel b = page->map.at[ends.v];
    return (pixel){(a.x + b.x) / 2, (a.y + b.y) / 2};
}

/* Both loops go backwards, so that the spot is the first site or else the first link. */
pixel draw_risk(const canvas *page, const study_input *input, uint32_t risk, const char *colour) {
    const buckets *links = &input->risk_links;
    const buckets *sites = &input->risk_sites;
    pixel spot = {0, 0};
    fprintf(page->out, "<g stroke=\"%s\" stroke-width=\"11\" stroke-linecap=\"round\">\n", colour);
    for (uint32_t i = links->starts[risk + 1]; i-- > links->starts[risk];) {
        if (links->items[i] < input->circuit_count) { /* the others are offers */
            const kecm_edge ends = circuit_ends(input, links->items[i]);
            draw_line(page, page->map.at[ends.u], page->map.at[ends.v]);
            spot = middle_of(page, ends);
        }
    }
    for (uint32_t i = sites->starts[risk + 1]; i-- > sites->starts[risk];) {
        spot = page->map.at[sites->items[i]];
        draw_dot(page, spot, 2 * page->mark, colour, KECM_NO_VERTEX);
    }
    fputs("</g>\n", page->out);
    return spot;
}
