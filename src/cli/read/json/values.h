/* Turns what json-c has parsed into the model's values. */
#ifndef KECM_CLI_JSON_VALUES_H
#define KECM_CLI_JSON_VALUES_H

#include "read/attributed_graph.h"

#include <json-c/json.h>

/* Makes a long whole number a real, whose text json-c keeps. value_of_json() takes it off. */
#define REAL_ENDING "E-000"

/* NULL if it is missing or null, or if `object` is no object. */
json_object *member_of(const json_object *object, const char *key);

/* "" unless the member is a string. */
const char *string_member(const json_object *object, const char *key);

/* 0 unless it is an array. */
size_t length_of(const json_object *array);

bool is_number(const json_object *value);

/* The text lasts as long as the value does. */
named_value value_of_json(const char *key, json_object *value);

/* Adds the object's members but those listed. An array of plain values becomes a list. */
void add_members(attribute_table *table, size_t owner, json_object *object, const char *except);

/* Likewise, as values of the graph. */
void declare_graph_members(attributed_graph *graph, json_object *object, const char *except);

#endif
