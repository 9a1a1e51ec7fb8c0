/* Small coloured signs that point at places on the map, such as "L1" or the name of a risk. */
#ifndef KECM_CLI_TAGS_H
#define KECM_CLI_TAGS_H

#include "analysis/study_input.h"
#include "draw/canvas.h"

enum {
    TAG_WIDTH = 24, /* unless its text needs more */
    TAG_CHARACTERS = 20
};

tag make_tag(pixel spot, const char *fill, const char *ink, phrase words);
void add_tag(canvas *page, tag added);

/* Only the sign, as in a key. */
void draw_tag(const canvas *page, pixel middle, const tag *sign);

/* Draws the sites' names, and the page's tags near their spots. */
void draw_names(const canvas *page, const requirements *known);

pixel middle_of(const canvas *page, kecm_edge ends);

/* Draws a band of this colour under the risk's links and sites. Returns a spot for its tag. */
pixel draw_risk(const canvas *page, const study_input *input, uint32_t risk, const char *colour);

#endif
