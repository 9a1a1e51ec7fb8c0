#include "base/text.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdarg.h>
#include <string.h>
#include <strings.h>

phrase phrase_of(const char *format, ...) {
    phrase result;
    va_list values;
    va_start(values, format);
    vsnprintf(result.text, sizeof result.text, format, values);
    va_end(values);
    return result;
}

bool is_character(uint32_t number) {
    return number > 0 && number <= LAST_CHARACTER && (number < 0xD800 || number > 0xDFFF);
}

size_t utf8_decode(const char *text, uint32_t *character) {
    static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    const uint32_t lead = (unsigned char)text[0];
    *character = lead;
    if (lead < 0x80) {
        return 1;
    }
    if (lead < 0xC0 || lead > 0xF4) {
        return 0;
    }
    const size_t length = 2U + (lead >= 0xE0) + (lead >= 0xF0);
    uint32_t value = lead & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        const uint32_t byte = (unsigned char)text[i];
        if ((byte & 0xC0) != 0x80) {
            return 0;
        }
        value = value << 6 | (byte & 0x3F);
    }
    *character = value;
    return value >= smallest[length] && is_character(value) ? length : 0;
}

uint32_t utf8_next(const char **text) {
    uint32_t character = 0;
    const size_t length = utf8_decode(*text, &character);
    *text += length > 0 ? length : 1;
    return length > 0 ? character : REPLACEMENT_CHARACTER;
}

void utf8_append(buffer *text, uint32_t character) {
    static const uint32_t lead[] = {0, 0, 0xC0, 0xE0, 0xF0};
    const size_t length = 1U + (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
    char bytes[4];
    for (size_t i = length - 1; i > 0; i--) {
        bytes[i] = (char)(0x80 | (character & 0x3F));
        character >>= 6;
    }
    bytes[0] = (char)(lead[length] | character);
    buffer_append(text, bytes, length);
}

bool is_control(uint32_t character) {
    const bool changes_layout = (character >= 0x2028 && character <= 0x202E) ||
                                (character >= 0x2066 && character <= 0x2069);
    const bool barred_from_xml = character == 0xFFFE || character == 0xFFFF;
    return character < 0x20 || (character >= 0x7F && character < 0xA0) || changes_layout ||
           barred_from_xml;
}

bool is_invisible(uint32_t character) {
    return character == 0xFEFF || character == 0x200B || character == 0x1A;
}

void put_visible_character(FILE *out, const char **text) {
    const char *start = *text;
    const uint32_t character = utf8_next(text);
    if (character == REPLACEMENT_CHARACTER) {
        fputs("\xEF\xBF\xBD", out);
    } else if (!is_control(character)) {
        fwrite(start, 1, (size_t)(*text - start), out);
    } else if (character < 0x100) {
        fprintf(out, "\\x%02" PRIx32, character);
    } else {
        fprintf(out, "\\u%04" PRIx32, character);
    }
}

void put_visible(FILE *out, const char *text) {
    while (*text != '\0') {
        put_visible_character(out, &text);
    }
}

bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

bool has_digit(const char *text) {
    return strpbrk(text, "0123456789") != NULL;
}

bool is_letter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

bool is_word_byte(char c) {
    return is_letter(c) || is_digit(c) || c == '_';
}

bool is_lower_case(const char *text) {
    return strpbrk(text, "ABCDEFGHIJKLMNOPQRSTUVWXYZ") == NULL;
}

const char *skip_blanks(const char *text) {
    return text + strspn(text, " \t");
}

const char *skip_whitespace(const char *text) {
    return text + strspn(text, " \t\n");
}

const char *after_line(const char *text) {
    text += strcspn(text, "\n");
    return *text == '\n' ? text + 1 : text;
}

size_t count_line_ends(const char *text, const char *end) {
    size_t count = 0;
    for (; text < end; text++) {
        count += *text == '\n';
    }
    return count;
}

bool same_word(const char *a, const char *b) {
    return strcasecmp(a, b) == 0;
}

bool starts_with(const char *text, const char *prefix) {
    return strncasecmp(text, prefix, strlen(prefix)) == 0;
}

size_t rank_in_list(const char *word, const char *list) {
    const size_t length = strlen(word);
    for (size_t rank = 0; *list != '\0'; rank++) {
        const size_t listed = strcspn(list, " ");
        if (listed == length && strncasecmp(word, list, length) == 0) {
            return rank;
        }
        list = skip_blanks(list + listed);
    }
    return SIZE_MAX;
}

bool is_listed(const char *word, const char *list) {
    return rank_in_list(word, list) != SIZE_MAX;
}

squashed squash(const char *title, const char *stops) {
    squashed out = {{0}};
    size_t length = 0;
    for (; *title != '\0' && strchr(stops, *title) == NULL && length + 1 < sizeof out.text;
         title++) {
        if (is_letter(*title) || is_digit(*title) || (unsigned char)*title >= 0x80) {
            out.text[length++] = (char)tolower((unsigned char)*title);
        }
    }
    return out;
}

bool has_listed_word(const char *title, const char *list) {
    while (*title != '\0') {
        size_t length = 0;
        while (is_letter(title[length]) &&
               (length == 0 || title[length] >= 'a' || title[length - 1] < 'a')) {
            length++;
        }
        char word[24] = "";
        if (length > 0 && length < sizeof word && is_listed(memcpy(word, title, length), list)) {
            return true;
        }
        title += length > 0 ? length : 1;
    }
    return false;
}

const char *extension_of(const char *path) {
    const char *dot = strrchr(path, '.');
    return dot == NULL || strchr(dot, '/') != NULL ? "" : dot + 1;
}
