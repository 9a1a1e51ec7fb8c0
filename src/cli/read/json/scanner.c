#include "read/json/scanner.h"

#include "base/limits.h"
#include "base/number.h"
#include "read/json/values.h"

#include <errno.h>
#include <string.h>

bool take_mark(text_cursor *cursor, char mark) {
    const bool found = *cursor->at == mark;
    advance(cursor, skip_whitespace(cursor->at + found));
    return found;
}

bool expect_mark(text_cursor *cursor, char mark) {
    return take_mark(cursor, mark) ||
           fail_at(cursor->where, "this is not valid JSON: expected '%c'%s", mark,
                   *cursor->at == '\0' ? ", but the file ends" : "");
}

/* A token is a string, a number, a word or any other byte. */
static const char *after_token(const char *text) {
    const char *end = text;
    if (*text == '"') {
        for (end++; *end != '"' && *end != '\0'; end++) {
            end += *end == '\\' && end[1] != '\0';
        }
        return end + (*end == '"');
    }
    end += strcspn(text, "\"[]{},: \t\n");
    return end + (end == text && *end != '\0');
}

const char *after_value(const char *text) {
    ptrdiff_t depth = 0;
    do {
        depth += (*text == '[' || *text == '{') - (*text == ']' || *text == '}');
        text = after_token(text);
        text += depth > 0 ? strcspn(text, "\"[]{}") : 0;
    } while (depth > 0 && *text != '\0');
    return text;
}

/* Copies the text, respelling what json-c would lose. */
static void respell(const char *text, const char *end, buffer *out) {
    const char *copied = text;
    buffer_clear(out);
    for (const char *next = text; text < end; text = next) {
        next = after_token(text);
        const char *digits = text + (*text == '-');
        for (const char *c = text; *text == '"' && c < next; c += 1 + (*c == '\\')) {
            if (*c == '\\' && strncmp(c, "\\u0000", strlen("\\u0000")) == 0) {
                buffer_append(out, copied, (size_t)(c - copied));
                buffer_append_text(out, "\\u2400");
                copied = c + strlen("\\u0000");
            }
        }
        if (next - digits > INTEGER_DIGITS && digits + strspn(digits, "0123456789") == next) {
            buffer_append(out, copied, (size_t)(next - copied));
            buffer_append_text(out, REAL_ENDING);
            copied = next;
        }
    }
    buffer_append(out, copied, (size_t)(end - copied));
}

bool parse_value(json_parser *parser, text_cursor *cursor, size_t most_bytes, json_object **value) {
    json_tokener_reset(parser->tokener);
    json_tokener_set_flags(parser->tokener, JSON_TOKENER_STRICT);
    const char *end = after_value(cursor->at);
    respell(cursor->at, end, &parser->text);
    const size_t length = parser->text.length + 1; /* the NUL ends a number */
    errno = 0;
    *value = json_tokener_parse_ex(parser->tokener, parser->text.data,
                                   (int)(length < most_bytes ? length : most_bytes));
    const enum json_tokener_error error = json_tokener_get_error(parser->tokener);
    if (errno == ENOMEM) { /* json-c 0.16 reports success then, and gives a part of the value */
        out_of_memory();
    }
    if (error == json_tokener_success) {
        advance(cursor, skip_whitespace(end));
        return true;
    }
    if (error == json_tokener_continue && length > most_bytes) {
        return fail_at(cursor->where, "a JSON value is longer than the limit of %d bytes",
                       MAX_JSON_BYTES);
    }
    const char *fault = parser->text.data + json_tokener_get_parse_end(parser->tokener);
    cursor->where.line += count_line_ends(parser->text.data, fault);
    if (error == json_tokener_error_depth) {
        return fail_at(cursor->where, "JSON values are nested deeper than the limit of %d",
                       MAX_NESTING);
    }
    return fail_at(cursor->where, "this is not valid JSON: %s",
                   error == json_tokener_continue ? "the file ends early"
                                                  : json_tokener_error_desc(error));
}
