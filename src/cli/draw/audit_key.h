/* The worst weak spots of each kind: tags on the map, and a key below it that names them. */
#ifndef KECM_CLI_AUDIT_KEY_H
#define KECM_CLI_AUDIT_KEY_H

#include "analysis/audit.h"
#include "draw/tags.h"

/* The first three are the study's kinds of failure. */
typedef enum spot_kind {
    SPOT_BRIDGE,
    SPOT_SITE,
    SPOT_RISK,
    SPOT_PAIR,
    SPOT_KINDS
} spot_kind;

enum {
    KEYED = 5 /* findings of each kind */
};

typedef struct audit_key {
    const audit *found;
    kecm_finding spots[SPOT_KINDS][KEYED]; /* a pair's index is that of its group */
    size_t counts[SPOT_KINDS];
    size_t letters;            /* of one name, at most */
    pixel corners[SPOT_KINDS]; /* of each kind's block, from the top of the key */
    double height;
} audit_key;

/* Lays it out for a page of this width. A chain stands in it once. */
audit_key key_for(const audit *found, double width);

/* Draws the bands of the risks in the key, tags all that it lists, and has its sites named. */
void tag_spots(canvas *page, const audit_key *key);

void draw_key(const canvas *page, const audit_key *key);

#endif
