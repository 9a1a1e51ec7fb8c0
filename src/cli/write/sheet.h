/*
 * The attributes of the graph, its sites or its links, as one format will hold them: each key once
 * for an owner, and spelled as the format allows.
 */
#ifndef KECM_CLI_SHEET_H
#define KECM_CLI_SHEET_H

#include "model/attributes.h"

typedef struct key_rules {
    const char *reserved; /* the keys that the format uses itself, or NULL if it holds no others */
    bool plain;           /* only letters, digits and _, starting with a letter */
    bool has_ids;         /* KEY_ID stays as it is, and is not spelled "id" */
} key_rules;

/* Starts zeroed but for the rules. */
typedef struct sheet {
    key_rules rules;
    bool reserves_key; /* "key" is spelled otherwise too */
    attribute_table values;
    name_set taken;      /* new spellings avoid these, so it gets the user's keys first */
    name_set renamed;    /* the keys that had to be spelled otherwise, bound to that in `taken` */
    attribute_table row; /* the current owner's values */
    name_set lasts;      /* each key, bound to where its last value or list starts in `row` */
} sheet;

/* Each adds to the current row, overriding the key. Our own keys are never renamed. */
void sheet_add(sheet *page, named_value value);
void sheet_add_own(sheet *page, const char *key, const char *text, value_type type);

void sheet_end_row(sheet *page, size_t owner);

void sheet_free(sheet *page);

/* Whether the key is letters, digits and _, and starts with a letter. */
bool is_plain_key(const char *key);

#endif
