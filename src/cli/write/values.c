#include "write/values.h"

#include "base/number.h"
#include "base/text.h"
#include "write/escape.h"

#include <math.h>
#include <stdlib.h>

bool next_key(const attribute_table *table, size_t owner, const attribute **item) {
    while (attributes_next(table, owner, item)) {
        if (!(*item)->continues) {
            return true;
        }
    }
    return false;
}

/* The next value of the list, or NULL. */
static const attribute *next_in_list(const attribute_table *table, const attribute *item) {
    return item->next != 0 && table->items[item->next - 1].continues ? &table->items[item->next - 1]
                                                                     : NULL;
}

/* JSON has no NaN or infinity. */
void put_json_scalar(FILE *out, named_value value) {
    if (value.type == VALUE_BOOLEAN) {
        fputs(means_yes(value.text) ? "true" : "false", out);
    } else if (value.type == VALUE_REAL && isfinite(strtod(value.text, NULL))) {
        fputs(format_real(strtod(value.text, NULL)).text, out);
    } else if (value.type == VALUE_TEXT || value.type == VALUE_GML) {
        put_json_string(out, value.text);
    } else {
        fputs(value.type == VALUE_REAL ? "null" : value.text, out);
    }
}

void put_json_value(FILE *out, const attribute_table *table, const attribute *item) {
    const bool list = next_in_list(table, item) != NULL;
    fputs(list ? "[" : "", out);
    for (; item != NULL; item = next_in_list(table, item)) {
        fputs(item->continues ? ", " : "", out);
        put_json_scalar(out, attribute_value(table, item));
    }
    fputs(list ? "]" : "", out);
}

named_value flat_value(const attribute_table *table, const attribute *item, buffer *scratch) {
    const named_value value = attribute_value(table, item);
    if (next_in_list(table, item) == NULL) {
        return value;
    }
    buffer_free(scratch);
    FILE *out = open_memstream(&scratch->data, &scratch->length);
    if (out != NULL) {
        put_json_value(out, table, item);
    }
    if (out == NULL || fclose(out) != 0) {
        out_of_memory();
    }
    return (named_value){value.key, scratch->data, VALUE_JSON, false};
}
