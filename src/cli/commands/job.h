/* What every command starts from and ends with: the user's files. */
#ifndef KECM_CLI_JOB_H
#define KECM_CLI_JOB_H

#include "commands/option_table.h"
#include "draw/svg.h"
#include "read/source.h"

/* A circuit that is taken into use if it is `added`, and otherwise out of it. */
typedef struct change {
    listed_circuit circuit; /* its ends are a live graph's vertices until the change is applied */
    bool offered;
    bool priced;
    double cost;
} change;

typedef struct change_totals {
    uint64_t additions;
    uint64_t discards;
    uint64_t unoffered; /* additions that were not on offer */
    double cost;        /* of the additions; with link state, of the links in use */
} change_totals;

typedef struct job {
    const options *given;
    network net;
    link_set offers;
    requirements known;
    bool offers_some_pairs; /* any pair is allowed, but there are too many to offer all */
    size_t ignored_offers;  /* set by job_note_ignored_offers() */
    bool costs_are_distances;
    bool *absent;                /* by vertex, the sites that are down; or NULL */
    source events;               /* open if --events was given */
    connectivity_summary result; /* set by job_save() */

    change *changes; /* that are not yet in the totals */
    size_t change_count;
    size_t applied_count; /* of those, by maintained_apply() */
    change_totals totals;
} job;

/* Reads all files but the events, which it only opens. Free the job even if this fails. */
bool job_load(job *work, const options *given);

/*
 * Where parallel links are merged, a row of --offers for a pair that is built cannot be bought.
 * Counts those rows and warns of them. For a repair that has bought something or fallen short.
 */
void job_note_ignored_offers(job *work);

void job_list_change(job *work, change next);

/* Adds the listed changes to the totals, and empties the list. */
void job_count_changes(job *work);

/* Measures the network as it now is, and writes the files that were asked for. */
bool job_save(job *work);

/* Writes the files that were asked for. The picture has the job's result and `about`. */
bool job_write(job *work, caption about);

void job_free(job *work);

#endif
