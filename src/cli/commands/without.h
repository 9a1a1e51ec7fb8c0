/* audit --without: what the names stand for, and who is cut off once all of that is gone. */
#ifndef KECM_CLI_WITHOUT_H
#define KECM_CLI_WITHOUT_H

#include "analysis/study_input.h"
#include "commands/job.h"

typedef struct outage {
    buffer cause;       /* as in "site A, link P7" */
    kecm_vertex *sites; /* the critical ones that are cut off */
    size_t count;
    double cut_off;
} outage;

/* Takes those sites, links and risks out of the job's network. Reports a name that is none. */
bool take_out(job *work, outage *lost);

void outage_free(outage *lost);

#endif
