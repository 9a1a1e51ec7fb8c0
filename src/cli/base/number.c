#include "base/number.h"

#include "base/limits.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

bool scan_count(const char **text, uint64_t *value) {
    const char *start = *text;
    for (*value = 0; is_digit(**text); ++*text) {
        const uint64_t digit = (uint64_t)(**text - '0');
        if (*value > (UINT64_MAX - digit) / 10) {
            return false;
        }
        *value = *value * 10 + digit;
    }
    return *text > start;
}

bool parse_count(const char *text, uint64_t *value) {
    uint64_t ignored = 0;
    return scan_count(&text, value != NULL ? value : &ignored) && *text == '\0';
}

bool parse_real(const char *text, double *value) {
    static const char typographic_minus[] = "\xE2\x88\x92";
    char plain[128];
    size_t length = 0;
    if (starts_with(text, typographic_minus)) {
        plain[length++] = '-';
        text += strlen(typographic_minus);
    }
    for (; *text != '\0'; text++) {
        if (length + 1 == sizeof plain || strchr("0123456789+-.,eE", *text) == NULL) {
            return false;
        }
        plain[length++] = (char)(*text == ',' ? '.' : *text);
    }
    plain[length] = '\0';
    char *end = NULL;
    const double number = strtod(plain, &end);
    if (length == 0 || *end != '\0' || fabs(number) > MAX_MAGNITUDE) {
        return false;
    }
    if (value != NULL) {
        *value = number;
    }
    return true;
}

bool could_be_thousands(const char *number, char mark) {
    number += *number == '-';
    const size_t lead = strspn(number, "0123456789");
    return lead >= 1 && lead <= 3 && number[0] != '0' && number[lead] == mark &&
           strlen(number + lead + 1) == 3 && parse_count(number + lead + 1, NULL);
}

bool parse_plain_real(const char *text, double *value) {
    return parse_real(text, value) && !could_be_thousands(text, ',');
}

const char *unpad_integer(const char *text, char integer[INTEGER_BYTES]) {
    const char *mark = strpbrk(text, ".,+");
    double value = 0;
    if (mark == NULL || mark == text || !parse_real(text, &value) || value < 0 || value >= 1e15 ||
        floor(value) < value || (strcmp(mark + 1, "0") != 0 && strpbrk(text, "eE") == NULL)) {
        return text;
    }
    snprintf(integer, INTEGER_BYTES, "%.0f", value);
    return integer;
}

phrase format_real(double value) {
    char text[32];
    for (int digits = DBL_DIG; digits <= DBL_DECIMAL_DIG; digits++) {
        snprintf(text, sizeof text, "%.*g", digits, value);
        if (!islessgreater(strtod(text, NULL), value)) {
            break;
        }
    }
    const size_t mantissa = strcspn(text, "e");
    return phrase_of("%.*s%s%.6s", (int)mantissa, text, strchr(text, '.') == NULL ? ".0" : "",
                     text + mantissa);
}
