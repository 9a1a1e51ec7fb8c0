#include "model/attributes.h"

#include "base/number.h"
#include "base/text.h"

#include <stdlib.h>
#include <string.h>

value_type type_of_text(const char *text) {
    const char *digits = text + (*text == '-');
    if (!is_digit(digits[0]) || (digits[0] == '0' && is_digit(digits[1]))) {
        return same_word(text, "true") || same_word(text, "false") ? VALUE_BOOLEAN : VALUE_TEXT;
    }
    const size_t whole = strspn(digits, "0123456789");
    if (digits[whole] == '\0') {
        return whole <= INTEGER_DIGITS && strcmp(text, "-0") != 0 ? VALUE_INTEGER : VALUE_TEXT;
    }
    /* Without a point or a sign, 12E4 is more often a code than a number. */
    const bool real = strpbrk(digits, ".+-") != NULL && strchr(digits, ',') == NULL;
    return real && parse_real(text, NULL) ? VALUE_REAL : VALUE_TEXT;
}

void attributes_add(attribute_table *table, size_t owner, named_value value) {
    while (table->owner_count <= owner) {
        APPEND(table->owners, table->owner_count, (attribute_chain){0, 0});
    }
    attribute_chain *chain = &table->owners[owner];
    const uint32_t key = names_add(&table->keys, value.key);
    const bool continues =
        value.continues && chain->last != 0 && table->items[chain->last - 1].key == key;
    APPEND(table->items, table->count,
           (attribute){table->text.length, 0, key, value.type, continues});
    buffer_append(&table->text, value.text, strlen(value.text) + 1);
    *(chain->last == 0 ? &chain->first : &table->items[chain->last - 1].next) = table->count;
    chain->last = table->count;
}

void attributes_copy(attribute_table *table, size_t owner, const attribute_table *from,
                     size_t from_owner) {
    for (const attribute *item = NULL; attributes_next(from, from_owner, &item);) {
        attributes_add(table, owner, attribute_value(from, item));
    }
}

void attributes_clear(attribute_table *table, size_t owner) {
    if (owner < table->owner_count) {
        table->owners[owner] = (attribute_chain){0, 0};
    }
}

bool attributes_next(const attribute_table *table, size_t owner, const attribute **item) {
    if (owner >= table->owner_count) {
        return false;
    }
    const size_t next = *item == NULL ? table->owners[owner].first : (*item)->next;
    if (next != 0) {
        *item = &table->items[next - 1];
    }
    return next != 0;
}

named_value attributes_find(const attribute_table *table, size_t owner, const char *key) {
    const uint32_t number = names_find(&table->keys, key);
    named_value found = {key, NULL, VALUE_TEXT, false};
    for (const attribute *item = NULL; number != NO_NAME && attributes_next(table, owner, &item);) {
        found = item->key == number ? attribute_value(table, item) : found;
    }
    return found;
}

const char *attributes_text(const attribute_table *table, size_t owner, const char *key) {
    const char *text = "";
    for (const attribute *item = NULL; attributes_next(table, owner, &item);) {
        const named_value value = attribute_value(table, item);
        text = same_word(value.key, key) ? skip_whitespace(value.text) : text;
    }
    return text;
}

named_value attribute_value(const attribute_table *table, const attribute *item) {
    return (named_value){names_get(&table->keys, item->key), table->text.data + item->text,
                         item->type, item->continues};
}

void attributes_free(attribute_table *table) {
    names_free(&table->keys);
    buffer_free(&table->text);
    free(table->items);
    free(table->owners);
    *table = (attribute_table){0};
}
