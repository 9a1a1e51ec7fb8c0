/*
 * Events: "+ u v" for a link that comes up, "- u v" for one that fails, and "site-up u" and
 * "site-down u" for a whole site. With link state, those between the rows "together" and "end" are
 * one step, and so is the row "improve". They may arrive live, so each step is understood without a
 * look at the next.
 */
#ifndef KECM_CLI_EVENTS_H
#define KECM_CLI_EVENTS_H

#include "read/columns.h"

#define SITE_UP_WORD "site-up"
#define SITE_DOWN_WORD "site-down"
#define TOGETHER_WORD "together"
#define END_WORD "end"
#define IMPROVE_WORD "improve"

typedef struct event {
    bool up;
    bool whole_site; /* then both ends are that site */
    bool priced;
    double cost;
    kecm_edge ends;
    place where;
} event;

typedef enum step_kind {
    STEP_EVENT,
    STEP_SET,
    STEP_IMPROVE
} step_kind;

typedef struct step {
    step_kind kind;
    const event *events; /* valid until the next step is read */
    size_t count;
} step;

typedef struct event_reader {
    source *input;
    network *net;    /* gains a vertex for each new name in a link that comes up */
    bool link_state; /* allows sets, "improve", and a cost in "+ u v"; set it after opening */
    bool failed;

    event *events;
    buffer text; /* of a row that spans lines */
    row cells;
    column_map map;
    char separator; /* that of the header, if there is one */
    size_t width;   /* likewise */
    size_t captions;
    bool started;
} event_reader;

void events_open(event_reader *reader, source *input, network *net);

/* Returns false at the end, or if `failed`. */
bool events_next(event_reader *reader, step *out);

void events_close(event_reader *reader);

#endif
