/* Draws a spanner: the links that are on, over a faint web of those that it does without. */
#ifndef KECM_CLI_SPANNER_MAP_H
#define KECM_CLI_SPANNER_MAP_H

#include "model/network.h"

#include <stdio.h>

/* `absent` marks the sites that are down. */
void write_spanner_map(FILE *out, const network *net, const bool *absent, const char *title,
                       const char *subtitle);

#endif
