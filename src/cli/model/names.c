#include "model/names.h"

#include "base/mix.h"
#include "base/text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#ifdef KECM_HAVE_UTF8PROC
#include <utf8proc.h>
#endif

/* The slot that holds the name, or the empty one where it belongs. */
static uint32_t *find_slot(const name_set *names, const char *name) {
    const hash_index *index = names->index;
    size_t slot = (size_t)hash_text(name) & index->mask;
    while (index->slots[slot] != 0 && strcmp(names_get(names, index->slots[slot] - 1), name) != 0) {
        slot = (slot + 1) & index->mask;
    }
    return &index->slots[slot];
}

uint32_t names_find(const name_set *names, const char *name) {
    if (names->count == 0) {
        return NO_NAME;
    }
    hash_index *index = names->index;
    hash_index_fit(index, names->count);
    for (; index->filed < names->count; index->filed++) {
        *find_slot(names, names_get(names, index->filed)) = index->filed + 1;
    }
    return *find_slot(names, name) - 1;
}

uint32_t names_append(name_set *names, const char *name, size_t length) {
    if (names->index == NULL) {
        names->index = allocate(1, sizeof *names->index);
    }
    const uint32_t number = APPEND(names->starts, names->count, names->text.length);
    buffer_append(&names->text, name, length);
    names->text.length++; /* keeps the NUL */
    return number;
}

uint32_t names_add(name_set *names, const char *name) {
    const uint32_t number = names_find(names, name);
    return number != NO_NAME ? number : names_append(names, name, strlen(name));
}

void names_add_all(name_set *names, const name_set *more) {
    for (uint32_t i = 0; i < more->count; i++) {
        names_add(names, names_get(more, i));
    }
}

uint32_t *names_bind(name_set *names, const char *name) {
    MAKE_ROOM(names->values, names->count)[names->count] = NO_NAME;
    return &names->values[names_add(names, name)];
}

uint32_t names_value(const name_set *names, const char *name) {
    const uint32_t number = names_find(names, name);
    return number != NO_NAME && names->values != NULL ? names->values[number] : NO_NAME;
}

const char *names_get(const name_set *names, uint32_t number) {
    return names->text.data + names->starts[number];
}

void names_free(name_set *names) {
    buffer_free(&names->text);
    free(names->starts);
    free(names->values);
    hash_index_destroy(names->index);
    *names = (name_set){0};
}

typedef enum spelling {
    COMPOSED,
    FOLDED /* also without letter case and width */
} spelling;

static void respell(buffer *name, spelling wanted) {
#ifdef KECM_HAVE_UTF8PROC
    const utf8proc_uint8_t *text = (const utf8proc_uint8_t *)name->data;
    char *spelled = (char *)(wanted == FOLDED ? utf8proc_NFKC_Casefold(text) : utf8proc_NFC(text));
    if (spelled == NULL) {
        out_of_memory();
    }
    buffer_set(name, spelled);
    free(spelled);
#else
    (void)name;
    (void)wanted;
#endif
}

void normalize_name(buffer *out, const char *name) {
    size_t plain = 0; /* most names are visible ASCII throughout, which needs no decoding */
    while (name[plain] > ' ' && name[plain] <= '~') {
        plain++;
    }
    out->length = 0;
    buffer_append(out, name, plain);
    name += plain;
    bool ascii = true;
    size_t spaces = 0;
    while (*name != '\0') {
        const uint32_t c = utf8_next(&name);
        if (c == ' ' || c == '\t' || c == '\n' || c == '\r' || c == NO_BREAK_SPACE) {
            spaces += out->length > 0;
        } else if (!is_invisible(c)) {
            for (; spaces > 0; spaces--) {
                utf8_append(out, ' ');
            }
            utf8_append(out, c);
            ascii = ascii && c < 0x80;
        }
    }
    if (!ascii) {
        respell(out, COMPOSED);
    }
}

#define CURLY_APOSTROPHE "\xE2\x80\x99"

static void fold_name(buffer *out, const char *name) {
    buffer_clear(out);
    bool ascii = true;
    for (const char *c = name; *c != '\0'; c++) {
        const bool curly = starts_with(c, CURLY_APOSTROPHE);
        c += curly ? strlen(CURLY_APOSTROPHE) - 1 : 0;
        const char lower = (char)(curly ? '\'' : tolower((unsigned char)*c));
        buffer_append(out, &lower, 1);
        ascii = ascii && (unsigned char)lower < 0x80;
    }
    if (!ascii) {
        respell(out, FOLDED);
    }
    if (out->length > 1 && out->data[out->length - 1] == '.') {
        out->data[--out->length] = '\0';
    }
}

/* Whether folding would leave the name alone, as it does the numbers that large files use. */
static bool is_folded(const char *name) {
    for (; *name != '\0'; name++) {
        if ((*name & 0x80) != 0 || (*name >= 'A' && *name <= 'Z') ||
            (*name == '.' && !is_digit(name[1]))) {
            return false;
        }
    }
    return true;
}

/* The first name that folds to this text. One that folding leaves alone is not among the folds. */
static uint32_t first_with_fold(const name_set *names, const name_set *folds, const char *fold) {
    const uint32_t first = names_value(folds, fold);
    return first != NO_NAME ? first : names_find(names, fold);
}

uint32_t *names_find_lookalikes(const name_set *names) {
    uint32_t *twins = allocate(names->count, sizeof *twins);
    name_set folds = {0};
    buffer text = {0};
    for (uint32_t number = 0; number < names->count; number++) {
        twins[number] = number;
        if (!is_folded(names_get(names, number))) {
            fold_name(&text, names_get(names, number));
            const uint32_t first = first_with_fold(names, &folds, text.data);
            twins[number] = *names_bind(&folds, text.data) = first != NO_NAME ? first : number;
        }
    }
    for (uint32_t fold = 0; fold < folds.count; fold++) {
        buffer_set(&text, names_get(&folds, fold));
        char *domain = strchr(text.data, '.'); /* as in core1.example.net */
        if (domain != NULL && is_letter(domain[1]) && strchr(text.data, ' ') == NULL) {
            *domain = '\0';
            const uint32_t host = first_with_fold(names, &folds, text.data);
            twins[folds.values[fold]] = host != NO_NAME ? host : folds.values[fold];
        }
    }
    /* "Core.lab" leads to "core.lab", and that to "core", which any of them may precede. */
    uint32_t *firsts = allocate(names->count, sizeof *firsts);
    for (uint32_t number = names->count; number-- > 0;) {
        twins[number] = twins[twins[number]];
        firsts[twins[number]] = number;
    }
    for (uint32_t number = 0; number < names->count; number++) {
        twins[number] = firsts[twins[number]];
    }
    free(firsts);
    buffer_free(&text);
    names_free(&folds);
    return twins;
}
