/* What can happen in a run without link state. The library's answers go to the job's changes. */
#ifndef KECM_CLI_UPDATES_H
#define KECM_CLI_UPDATES_H

#include "commands/engine.h"
#include "commands/maintained_graph.h"

/*
 * The event concerns one circuit or one site. Returns false if it tells nothing new.
 *
 * A site's links and offers go down with it, and return once both of their ends are up. Its
 * vertices are removed, since kecm_site_down() would repair from offers only, and mend all
 * weakness.
 */
bool make_update(maintained_graph *live, const event *next);

/* For churn: one timed update. The second drops the links that the changes have left unused. */
void insert_or_delete(maintained_graph *live, driver *state);
void forget_changed_links(maintained_graph *live);

#endif
