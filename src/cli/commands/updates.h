/*
 * What can happen in a run without link state. Each call concerns one circuit or one site, returns
 * false if it tells nothing new, and leaves the library's answer in the maintained graph's list of
 * changes.
 */
#ifndef KECM_CLI_UPDATES_H
#define KECM_CLI_UPDATES_H

#include "commands/maintained_graph.h"

bool bring_link_up(maintained_graph *live, kecm_edge ends);
bool take_link_down(maintained_graph *live, kecm_edge ends);

/*
 * A site's links and offers go down with it, and return once both of their ends are up. Its
 * vertices are removed, since kecm_site_down() would repair from offers only, and mend all
 * weakness.
 */
bool bring_site_up(maintained_graph *live, kecm_vertex number);
bool take_site_down(maintained_graph *live, kecm_vertex number);

#endif
