#include "write/sheet.h"

#include "base/text.h"

#include <string.h>

bool is_plain_key(const char *key) {
    const char *end = key;
    while (is_word_byte(*end)) {
        end++;
    }
    return is_letter(*key) && *end == '\0';
}

/* Takes a spelling that the format allows and no other key has, and returns it in `taken`. */
static uint32_t respell(sheet *page, const char *key) {
    buffer out = {0};
    key = *key != '\0' ? key : "id";
    buffer_set(&out, page->rules.plain && !is_letter(*key) ? "key_" : "");
    for (const char *c = key; *c != '\0'; c++) {
        buffer_append(&out, !page->rules.plain || is_word_byte(*c) ? c : "_", 1);
    }
    const size_t stem = out.length;
    for (size_t number = 1;
         is_listed(out.data, page->rules.reserved) || names_find(&page->taken, out.data) != NO_NAME;
         number++) {
        out.length = stem;
        buffer_printf(&out, number == 1 ? "_" : "_%zu", number + page->renamed.count);
    }
    const uint32_t spelling = names_add(&page->taken, out.data);
    buffer_free(&out);
    return spelling;
}

void sheet_add(sheet *page, named_value value) {
    const char *key = value.key;
    const bool allowed = *key == '\0' ? page->rules.has_ids
                                      : !is_listed(key, page->rules.reserved) &&
                                            !(page->reserves_key && strcmp(key, "key") == 0) &&
                                            (!page->rules.plain || is_plain_key(key));
    if (!allowed) {
        uint32_t *spelling = names_bind(&page->renamed, key);
        *spelling = *spelling != NO_NAME ? *spelling : respell(page, key);
        value.key = names_get(&page->taken, *spelling);
    }
    attributes_add(&page->row, 0, value);
}

void sheet_add_own(sheet *page, const char *key, const char *text, value_type type) {
    attributes_add(&page->row, 0, (named_value){key, text, type, false});
}

void sheet_end_row(sheet *page, size_t owner) {
    attribute_table *row = &page->row;
    for (size_t i = 0; i < row->count; i++) {
        if (!row->items[i].continues) {
            *names_bind(&page->lasts, attribute_value(row, &row->items[i]).key) = (uint32_t)i;
        }
    }
    for (size_t i = 0; i < row->count; i++) {
        const named_value value = attribute_value(row, &row->items[i]);
        if (i >= names_value(&page->lasts, value.key)) {
            attributes_add(&page->values, owner, value);
        }
    }
    attributes_clear(row, 0);
    row->count = row->text.length = 0;
}

void sheet_free(sheet *page) {
    attributes_free(&page->values);
    attributes_free(&page->row);
    names_free(&page->renamed);
    names_free(&page->taken);
    names_free(&page->lasts);
}
