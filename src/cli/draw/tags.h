/* Small coloured signs that point at places on the map, such as "L1" or the name of a risk. */
#ifndef KECM_CLI_TAGS_H
#define KECM_CLI_TAGS_H

#include "analysis/study_input.h"
#include "draw/canvas.h"

enum {
    TAG_WIDTH = 24, /* unless its text needs more */
    TAG_CHARACTERS = 20,
    MOST_TAGS = 40 /* more would hide what they point at */
};

typedef struct tag {
    pixel spot;
    const char *fill;
    const char *ink;
    phrase words;
    double width;
} tag;

typedef struct tag_list {
    tag items[MOST_TAGS];
    size_t count;
} tag_list;

tag make_tag(pixel spot, const char *fill, const char *ink, phrase words);
void add_tag(tag_list *tags, tag added);

/* Only the sign, as in a key. */
void draw_tag(const canvas *page, pixel middle, const tag *sign);

/*
 * Draws the sites' names, and the tags near their spots. A crowded map names only the `count`
 * favourites, at most MOST_TAGS, and the sources if they are few.
 */
void draw_names(canvas *page, const requirements *known, const kecm_vertex *favourites,
                size_t count, const tag_list *tags);

pixel middle_of(const canvas *page, kecm_edge ends);

/* Draws a band of this colour under the risk's links and sites. Returns a spot for its tag. */
pixel draw_risk(const canvas *page, const study_input *input, uint32_t risk, const char *colour);

#endif
