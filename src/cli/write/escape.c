#include "write/escape.h"

#include "base/number.h"
#include "base/text.h"
#include "read/row.h"

#include <inttypes.h>
#include <string.h>

bool is_plain_name(const char *name) {
    for (const char *c = name; *c != '\0'; c++) {
        const bool wordlike = is_word_byte(*c) || (*c & 0x80) != 0;
        if (!wordlike && (c == name || strchr("-.:#/", *c) == NULL)) {
            return false;
        }
    }
    return !starts_with(name, "\xE2\x80\x9C") && !(strchr(name, '.') && parse_real(name, NULL));
}

typedef enum control_form {
    AS_IT_IS,
    MADE_VISIBLE,
    BEHIND_BACKSLASH, /* made visible, where a backslash needs another */
    AS_JSON,
    AS_ENTITY /* and so is all that is not ASCII */
} control_form;

/* Writes each byte that is in `special` as the spelling in the same place. */
static void put_escaped(FILE *out, const char *quote, const char *text, control_form controls,
                        const char *special, const char *const *spellings) {
    fputs(quote, out);
    for (const char *after = text; *text != '\0'; text = after) {
        const uint32_t c = utf8_next(&after);
        if (strchr(special, *text) != NULL) {
            fputs(spellings[strchr(special, *text) - special], out);
        } else if (controls == AS_JSON && is_control(c)) {
            fprintf(out, "\\u%04" PRIx32, c);
        } else if (controls == AS_ENTITY && (c < ' ' || c > '~')) {
            fprintf(out, "&#%" PRIu32 ";", c);
        } else if (controls == AS_IT_IS) {
            fwrite(text, 1, (size_t)(after - text), out);
        } else {
            fputs(controls == BEHIND_BACKSLASH && is_control(c) ? "\\" : "", out);
            put_visible_character(out, &text);
        }
    }
    fputs(*quote != '\0' ? "\"" : "", out);
}

static const char *const doubled[] = {"\"\""};
static const char *const backslashed[] = {"\\\"", "\\\\", "&amp;"};
static const char *const entities[] = {"&quot;", "&amp;", "&lt;", "&gt;", "&#9;", "&#10;", "&#13;"};

void put_field(FILE *out, const char *name) {
    put_escaped(out, is_plain_name(name) ? "" : "\"", name, AS_IT_IS, "\"", doubled);
}

/* A bare "source" could make the row pass for a repeat of the header. */
void put_csv_field(FILE *out, const char *name) {
    const char *quote = is_plain_name(name) && strcmp(name, "source") != 0 ? "" : "\"";
    put_escaped(out, looks_like_formula(name) ? "\"'" : quote, name, AS_IT_IS, "\"", doubled);
}

void put_shown_name(FILE *out, const char *name) {
    put_escaped(out, is_plain_name(name) ? "" : "\"", name, MADE_VISIBLE, "\"", doubled);
}

void put_json_string(FILE *out, const char *text) {
    put_escaped(out, "\"", text, AS_JSON, "\"\\", backslashed);
}

void put_gml_string(FILE *out, const char *text) {
    put_escaped(out, "\"", text, AS_ENTITY, "\"&", entities);
}

/* In a label Graphviz obeys both backslashes and entities. */
void put_dot_string(FILE *out, const char *text) {
    put_escaped(out, "\"", text, BEHIND_BACKSLASH, "\"\\&", backslashed);
}

void put_xml_text(FILE *out, const char *text) {
    put_escaped(out, "", text, MADE_VISIBLE, "\"&<>\t\n\r", entities);
}
