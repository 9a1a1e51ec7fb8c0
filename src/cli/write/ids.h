/* Chooses ids that the format allows, and that keep sites and circuits apart in other tools. */
#ifndef KECM_CLI_IDS_H
#define KECM_CLI_IDS_H

#include "write/formats.h"

void choose_ids(exported *data, const output_format *format);

/* NetworkX tells parallel circuits apart by one attribute, and numbers those that lack it. */
bool key_would_merge_circuits(const exported *data, const char *key);

/* Whether the circuits' ids can be GraphML's: name tokens, each used once. */
bool link_ids_are_valid(const exported *data);

#endif
