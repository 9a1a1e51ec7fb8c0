/* The Python dictionary of attributes that NetworkX writes after each link of an edge list. */
#include "read/formats.h"

#include "base/text.h"

#include <string.h>

static bool is_quote(char c) {
    return c == '\'' || c == '"';
}

/* Returns the end of the key or value at `text`, which may hold brackets and strings. */
static const char *pass_item(const char *text) {
    size_t depth = 0;
    char quote = '\0';
    for (; *text != '\0' && *text != '\n'; text++) {
        if (quote != '\0') {
            quote = (char)(*text == quote ? '\0' : quote);
            text += *text == '\\' && (unsigned char)text[1] >= ' ';
        } else if (is_quote(*text)) {
            quote = *text;
        } else if (depth == 0 && strchr(":,)]}", *text) != NULL) {
            break;
        } else {
            depth += strchr("([{", *text) != NULL;
            depth -= strchr(")]}", *text) != NULL;
        }
    }
    return text;
}

/* Copies the item without its quotes, and returns its type. */
static value_type unquote(const char *text, const char *end, buffer *out) {
    const bool quoted = end - text >= 2 && is_quote(*text) && end[-1] == *text;
    buffer_clear(out);
    for (text += quoted; text < end - quoted; text++) {
        text += quoted && *text == '\\' && (is_quote(text[1]) || text[1] == '\\');
        buffer_append(out, text, 1);
    }
    return quoted ? VALUE_TEXT : type_of_text(out->data);
}

bool read_dictionary(const char *text, place where, intake *links) {
    buffer key = {0};
    buffer value = {0};
    bool good = true;
    while (good && (*text == '{' || *text == ',')) {
        text = skip_blanks(text + 1);
        const char *colon = pass_item(text);
        if (*colon != ':') {
            break;
        }
        unquote(text, colon, &key);
        text = pass_item(colon + 1);
        const value_type type = unquote(skip_blanks(colon + 1), text, &value);
        good = intake_value(links, (named_value){key.data, value.data, type, false}, where);
    }
    buffer_free(&key);
    buffer_free(&value);
    return good;
}
