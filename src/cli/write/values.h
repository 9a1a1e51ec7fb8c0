/* Spells attributes' values, which the model holds as the input had them. */
#ifndef KECM_CLI_WRITE_VALUES_H
#define KECM_CLI_WRITE_VALUES_H

#include "model/attributes.h"
#include "read/service.h"

#include <stdio.h>

/* Steps through an owner's keys, from a NULL item, stopping at the first value of each list. */
bool next_key(const attribute_table *table, size_t owner, const attribute **item);

void put_json_scalar(FILE *out, named_value value);

/* Writes the value at `item`, or the list that starts there. */
void put_json_value(FILE *out, const attribute_table *table, const attribute *item);

/* The value, or a list as JSON text in `scratch`, for a format without lists. */
named_value flat_value(const attribute_table *table, const attribute *item, buffer *scratch);

#endif
