/* What every command starts from and ends with: the user's files. */
#ifndef KECM_CLI_JOB_H
#define KECM_CLI_JOB_H

#include "commands/option_table.h"
#include "draw/svg.h"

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
} job;

/* Reads the network, its offers and the requirements, and opens the events. Free the job even if
 * this fails. */
bool job_load(job *work, const options *given);

/*
 * Where parallel links are merged, a row of --offers for a pair that is built cannot be bought.
 * Counts those rows and warns of them. For a repair that has bought something or fallen short.
 */
void job_note_ignored_offers(job *work);

/* Measures the network as it now is, and writes the files that were asked for. */
bool job_save(job *work);

/* Writes the files that were asked for. The picture shows the job's result, and what `about` adds.
 */
bool job_write(job *work, caption about);

void job_free(job *work);

#endif
