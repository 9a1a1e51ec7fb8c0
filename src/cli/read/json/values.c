#include "read/json/values.h"

#include "base/text.h"

#include <json-c/json_visit.h>
#include <math.h>
#include <string.h>

json_object *member_of(const json_object *object, const char *key) {
    json_object *value = NULL;
    json_object_object_get_ex(object, key, &value);
    return value;
}

const char *string_member(const json_object *object, const char *key) {
    json_object *value = member_of(object, key);
    return json_object_is_type(value, json_type_string) ? json_object_get_string(value) : "";
}

size_t length_of(const json_object *array) {
    return json_object_is_type(array, json_type_array) ? json_object_array_length(array) : 0;
}

bool is_number(const json_object *value) {
    return json_object_is_type(value, json_type_double) ||
           json_object_is_type(value, json_type_int);
}

/* The text of an array or an object is written as it is, and JSON has no NaN or infinity. */
/* cppcheck-suppress constParameter ; json-c sets the type */
static int spell_as_json(json_object *value, int flags, json_object *parent, const char *key,
                         size_t *index, void *user) { /* NOLINT(readability-non-const-parameter) */
    (void)flags, (void)key, (void)index, (void)user;
    char *text =
        json_object_is_type(value, json_type_double) ? json_object_get_userdata(value) : NULL;
    char *ending = text != NULL ? strchr(text, 'E') : NULL;
    if (ending != NULL && strcmp(ending, REAL_ENDING) == 0) {
        *ending = '\0';
    }
    if (parent != NULL && is_number(value) && !isfinite(json_object_get_double(value))) {
        static char null[] = "null";
        json_object_set_serializer(value, json_object_userdata_to_json_string, null, NULL);
    }
    return JSON_C_VISIT_RETURN_CONTINUE;
}

named_value value_of_json(const char *key, json_object *value) {
    static const value_type types[] = {
        [json_type_null] = VALUE_JSON,   [json_type_boolean] = VALUE_BOOLEAN,
        [json_type_double] = VALUE_REAL, [json_type_int] = VALUE_INTEGER,
        [json_type_object] = VALUE_JSON, [json_type_array] = VALUE_JSON,
        [json_type_string] = VALUE_TEXT};
    const value_type type = types[json_object_get_type(value)];
    json_c_visit(value, 0, spell_as_json, NULL);
    const char *text = type == VALUE_TEXT
                           ? json_object_get_string(value)
                           : json_object_to_json_string_ext(value, JSON_C_TO_STRING_NOSLASHESCAPE);
    if (text == NULL) {
        out_of_memory();
    }
    const bool whole = type == VALUE_REAL && text[strspn(text, "-0123456789")] == '\0';
    return (named_value){key, text, whole ? VALUE_INTEGER : type, false};
}

static bool is_plain_list(const json_object *value) {
    for (size_t i = 0; i < length_of(value); i++) {
        if (value_of_json("", json_object_array_get_idx(value, i)).type > VALUE_TEXT) {
            return false;
        }
    }
    return length_of(value) > 1;
}

void add_members(attribute_table *table, size_t owner, json_object *object, const char *except) {
    if (!json_object_is_type(object, json_type_object)) {
        return;
    }
    const struct json_object_iterator end = json_object_iter_end(object);
    for (struct json_object_iterator at = json_object_iter_begin(object);
         !json_object_iter_equal(&at, &end); json_object_iter_next(&at)) {
        const char *key = json_object_iter_peek_name(&at);
        json_object *value = json_object_iter_peek_value(&at);
        /* Keys are case-sensitive, and those to be left out are in lower case. */
        if (value == NULL || (is_listed(key, except) && is_lower_case(key))) {
            continue;
        }
        key = *key != '\0' ? key : "data";
        const size_t listed = is_plain_list(value) ? length_of(value) : 0;
        for (size_t i = 0; i < listed; i++) {
            named_value item = value_of_json(key, json_object_array_get_idx(value, i));
            item.continues = i > 0;
            attributes_add(table, owner, item);
        }
        if (listed == 0) {
            attributes_add(table, owner, value_of_json(key, value));
        }
    }
}

void declare_graph_members(attributed_graph *graph, json_object *object, const char *except) {
    attribute_table members = {0};
    add_members(&members, 0, object, except);
    for (const attribute *item = NULL; attributes_next(&members, 0, &item);) {
        declare_graph_value(graph, attribute_value(&members, item));
    }
    attributes_free(&members);
}
