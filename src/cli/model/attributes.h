/*
 * Named values of things that are numbered from 0, such as sites or links. The program carries them
 * from the input to the output. Zeroed memory is an empty table.
 */
#ifndef KECM_CLI_ATTRIBUTES_H
#define KECM_CLI_ATTRIBUTES_H

#include "model/names.h"

/* The key of the id by which a file knows a site or a link. No attribute of the user's has it. */
#define KEY_ID ""

/* Every value is held as text. The first four types can each hold those before it. */
typedef enum value_type {
    VALUE_BOOLEAN, /* "true" or "false", in any letter case */
    VALUE_INTEGER,
    VALUE_REAL, /* whatever strtod() reads */
    VALUE_TEXT,
    VALUE_JSON,     /* a JSON array or object, or null */
    VALUE_GEOMETRY, /* a GeoJSON geometry */
    VALUE_GML       /* a GML list, with its brackets */
} value_type;

typedef struct named_value {
    const char *key;
    const char *text;
    value_type type;
    bool continues; /* it forms a list with the value before it, which has the same key */
} named_value;

static inline named_value text_value(const char *key, const char *text) {
    return (named_value){key, text, VALUE_TEXT, false};
}

typedef struct attribute {
    size_t text;  /* where it starts in the table's text */
    size_t next;  /* the index of the owner's next attribute plus one, or 0 */
    uint32_t key; /* in the table's `keys` */
    value_type type;
    bool continues;
} attribute;

typedef struct attribute_chain {
    size_t first; /* an index plus one, or 0 */
    size_t last;
} attribute_chain;

typedef struct attribute_table {
    name_set keys;
    buffer text;
    attribute *items;
    size_t count;
    attribute_chain *owners;
    size_t owner_count;
} attribute_table;

/* The narrowest of the first four types that gives the text back as it is: "007" stays text. */
value_type type_of_text(const char *text);

/* Where an owner has a key more than once, the last value or list counts. */
void attributes_add(attribute_table *table, size_t owner, named_value value);

/* Adds all that an owner has in another table. */
void attributes_copy(attribute_table *table, size_t owner, const attribute_table *from,
                     size_t from_owner);

void attributes_clear(attribute_table *table, size_t owner);

/* Steps through an owner's attributes, from a NULL item. Returns false after the last. */
bool attributes_next(const attribute_table *table, size_t owner, const attribute **item);

/* The owner's last value with this key. Its text is NULL if there is none. */
named_value attributes_find(const attribute_table *table, size_t owner, const char *key);

/* The text of the owner's last value with this key in any letter case, or "". */
const char *attributes_text(const attribute_table *table, size_t owner, const char *key);

/* Valid until the table next changes. */
named_value attribute_value(const attribute_table *table, const attribute *item);

void attributes_free(attribute_table *table);

#endif
