#include "read/conditions.h"

#include "base/number.h"
#include "base/text.h"
#include "model/attributes.h"
#include "read/service.h"

#include <math.h>
#include <string.h>
#include <strings.h>

/* The first = marks the sign if there is one, so a title or a value beside it may hold < or >. */
bool add_condition(condition_list *list, const char *text) {
    const size_t last = strcspn(text, strchr(text, '=') != NULL ? "=" : "<>");
    const bool two_marks = text[last] == '=' && last > 0 && strchr("!<>", text[last - 1]) != NULL;
    const char mark = text[last - two_marks];
    condition parsed = {text, last - two_marks, mark == '!' ? DIFFERS : EQUALS,
                        skip_blanks(text + last + (text[last] != '\0'))};
    if (mark == '<') {
        parsed.sign = two_marks ? AT_MOST : BELOW;
    } else if (mark == '>') {
        parsed.sign = two_marks ? AT_LEAST : ABOVE;
    }
    while (parsed.length > 0 && text[parsed.length - 1] == ' ') {
        parsed.length--;
    }
    list->comparisons |= (uint32_t)(parsed.sign > DIFFERS) << list->count;
    list->items[list->count++] = parsed;
    return parsed.length > 0 && strpbrk(text, "=<>") != NULL &&
           (parsed.sign <= DIFFERS || parse_plain_real(parsed.value, NULL));
}

bool picks_column(const char *pick, size_t length, const char *title, size_t number) {
    uint64_t picked = 0;
    const char *end = pick;
    return (strlen(title) == length && strncasecmp(pick, title, length) == 0) ||
           (number > 0 && scan_count(&end, &picked) && end == pick + length && picked == number);
}

uint32_t conditions_on(const condition_list *list, const char *title, size_t number) {
    uint32_t found = 0;
    for (size_t i = 0; i < list->count; i++) {
        found |= (uint32_t)picks_column(list->items[i].column, list->items[i].length, title, number)
                 << i;
    }
    return found;
}

/* 380 equals 380.0, and True equals 1. */
static bool same_value(const char *a, const char *b) {
    double x = 0;
    double y = 0;
    if (parse_real(a, &x) && parse_real(b, &y)) {
        return !islessgreater(x, y);
    }
    const bool boolean = type_of_text(a) == VALUE_BOOLEAN || type_of_text(b) == VALUE_BOOLEAN;
    return same_word(a, b) ||
           (boolean && ((means_yes(a) && means_yes(b)) || (means_no(a) && means_no(b))));
}

static bool matches_value(condition wanted, const char *text) {
    if (wanted.sign <= DIFFERS) {
        return same_value(text, wanted.value);
    }
    double value = 0;
    double bound = 0;
    if (!parse_plain_real(text, &value) || !parse_real(wanted.value, &bound)) {
        return false;
    }
    const bool holds[] = {[BELOW] = (value < bound),
                          [AT_MOST] = (value <= bound),
                          [ABOVE] = (value > bound),
                          [AT_LEAST] = (value >= bound)};
    return holds[wanted.sign];
}

uint32_t match_conditions(const condition_list *list, uint32_t asked, const char *value) {
    uint32_t matches = 0;
    for (size_t i = 0; i < list->count; i++) {
        matches |= (uint32_t)((asked >> i & 1) != 0 && matches_value(list->items[i], value)) << i;
    }
    return matches;
}

bool meets_conditions(const condition_list *list, uint32_t asked, uint32_t matches) {
    for (size_t i = 0; i < list->count; i++) {
        const condition wanted = list->items[i];
        bool met = ((matches >> i & 1) != 0) != (wanted.sign == DIFFERS);
        for (size_t j = 0; wanted.sign == EQUALS && j < list->count; j++) {
            const condition other = list->items[j];
            met |= other.sign == EQUALS && (matches >> j & 1) != 0 &&
                   other.length == wanted.length &&
                   strncasecmp(other.column, wanted.column, wanted.length) == 0;
        }
        if (!met && (asked >> i & 1) != 0) {
            return false;
        }
    }
    return true;
}
