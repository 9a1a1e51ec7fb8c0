#include "read/titles.h"

#include "base/text.h"

#include <string.h>

#define NODE_WORDS "node bus vertex junction knoten"
#define NAME_WORDS "ident idx id name number num no nr index code label"
#define PLACE_WORDS                                                                                \
    "site station substation device dev router switch sw hostname host city town airport pop "     \
    "location system sys equipment manhole intersection point stop side"
#define END_WORDS NODE_WORDS " " NAME_WORDS " " PLACE_WORDS
#define MEASURE_WORDS                                                                              \
    "weight w cost price length len distance dist km timestamp time datetime date year kv "        \
    "voltage capacity cap bandwidth speed delay latency x y z latitude lat longitude long lon "    \
    "lng elevation diameter valid"

/* Two titles name a link's ends if they differ only in such a pair of markers. */
static const char *const markers[][2] = {{"source", "target"},
                                         {"src", "dst"},
                                         {"from", "to"},
                                         {"u", "v"},
                                         {"source", "destination"},
                                         {"source", "dest"},
                                         {"src", "dest"},
                                         {"src", "tgt"},
                                         {"origin", "destination"},
                                         {"origin", "dest"},
                                         {"tail", "head"},
                                         {"start", "end"},
                                         {"begin", "end"},
                                         {"local", "remote"},
                                         {"local", "peer"},
                                         {"local", "neighbor"},
                                         {"parent", "child"},
                                         {"von", "nach"},
                                         {"upstream", "downstream"},
                                         {"up", "down"},
                                         {"us", "ds"},
                                         {"inlet", "outlet"},
                                         {"hv", "lv"},
                                         {"0", "1"},
                                         {"1", "2"},
                                         {"a", "b"},
                                         {"a", "z"},
                                         {"i", "j"},
                                         {"f", "t"},
                                         {"", "remote"},
                                         {"", "peer"},
                                         {"", "neighbor"},
                                         {"", "neighbour"}};

static size_t find_squashed(const row *header, const char *titles, const char *stops) {
    size_t best = NO_COLUMN;
    size_t best_rank = SIZE_MAX;
    for (size_t column = 0; header != NULL && column < header->width; column++) {
        const squashed word = squash(row_field(header, column), stops);
        const size_t rank = rank_in_list(word.text, titles);
        if (rank < best_rank) {
            best = column;
            best_rank = rank;
        }
    }
    return best;
}

/* Tries whole titles without their units, as in "Cost (EUR)", and then their first words. */
size_t find_title(const row *header, const char *titles) {
    const size_t column = find_squashed(header, titles, "([");
    return column != NO_COLUMN ? column : find_squashed(header, titles, " _");
}

bool has_title(const char *title, const char *titles) {
    return is_listed(squash(title, "([").text, titles) ||
           is_listed(squash(title, " _").text, titles);
}

bool is_measure_title(const char *title) {
    return has_listed_word(title, MEASURE_WORDS) && !has_listed_word(title, END_WORDS);
}

bool is_row_title(const char *title) {
    return *title == '\0' ||
           is_listed(squash(title, "").text, "id no nr row index idx fid objectid unnamed0");
}

/* A single letter, such as the z of a and z, says nothing. */
bool is_attribute_title(const char *title) {
    return strlen(title) > 1 &&
           (is_measure_title(title) || has_listed_word(title, PORT_WORDS) ||
            is_listed(title,
                      "status type kind color colour description comment comments note notes"));
}

/* Whether the text is a run of the listed words. A word must be listed before its own prefixes. */
static bool is_made_of(const char *text, const char *words) {
    for (const char *word = words; *text != '\0' && *word != '\0';) {
        const size_t length = strcspn(word, " ");
        const bool found = strncmp(text, word, length) == 0;
        text += found ? length : 0;
        word = found ? words : skip_blanks(word + length);
    }
    return *text == '\0';
}

/* `stem` is what two titles share, and `marker` what the first has besides. */
static title_fit fit_of_stem(const char *stem, const char *marker) {
    const bool bare = is_listed(marker, "source src from u origin tail");
    const bool worded = bare || strlen(marker) > 2;
    if (*stem == '\0') {
        return bare ? FIT_BARE : worded ? FIT_MIXED : FIT_NONE;
    }
    if (is_made_of(stem, NAME_WORDS)) { /* beside peer_name, a bare name may be the link's own */
        return *marker != '\0' ? FIT_PLACE : FIT_LOOSE;
    }
    if (is_made_of(stem, END_WORDS " end")) {
        return is_made_of(stem, NODE_WORDS " " NAME_WORDS) ? FIT_NODE : FIT_PLACE;
    }
    if (is_made_of(stem, MEASURE_WORDS) || strpbrk(stem, "0123456789") != NULL) {
        return FIT_NONE;
    }
    return is_made_of(stem, END_WORDS " " PORT_WORDS) ? FIT_PORTS : worded ? FIT_LOOSE : FIT_FAINT;
}

/* Half of the list is kept for the surer pairs, since a wide table can have many faint ones. */
static void add_pair(pair_list *pairs, size_t first, size_t second, title_fit fit) {
    size_t i = 0;
    while (i < pairs->count &&
           (pairs->items[i].of[0] != first || pairs->items[i].of[1] != second)) {
        i++;
    }
    const size_t room =
        fit > FIT_LOOSE || i < pairs->count ? MAX_TITLED_PAIRS : MAX_TITLED_PAIRS / 2;
    if (i < room && fit > pairs->items[i].fit && first != second && first != NO_COLUMN &&
        second != NO_COLUMN) {
        pairs->items[i] = (titled_pair){{first, second}, fit};
        pairs->count += i == pairs->count;
    }
}

/* Adds the pairs that have this column first. `titles` has the squashed titles by column. */
static void add_partners(const row *header, const name_set *titles, uint32_t column,
                         pair_list *pairs) {
    const char *title = names_get(titles, column);
    for (size_t i = 0; i < COUNT_OF(markers); i++) {
        const size_t length = strlen(markers[i][0]);
        const char *at = strstr(title, markers[i][0]);
        for (; at != NULL; at = length > 0 ? strstr(at + 1, markers[i][0]) : NULL) {
            const int lead = (int)(at - title);
            const uint32_t partner = names_find(
                titles, phrase_of("%.*s%s%s", lead, title, markers[i][1], at + length).text);
            if (partner != NO_NAME) {
                const phrase stem = phrase_of("%.*s%s", lead, title, at + length);
                add_pair(pairs, column, partner,
                         has_listed_word(row_field(header, column), PORT_WORDS)
                             ? FIT_PORTS
                             : fit_of_stem(stem.text, markers[i][0]));
            }
        }
    }
}

pair_list list_titled_pairs(const row *header) {
    pair_list pairs = {.count = 0};
    name_set titles = {0};
    row open = {0};
    for (size_t column = 0; header != NULL && column < header->width; column++) {
        const char *title = row_field(header, column);
        squashed word = squash(title, "([");
        if (word.text[0] == '\0' || names_find(&titles, word.text) != NO_NAME) {
            snprintf(word.text, sizeof word.text, "%zu?%zu", column, column); /* has no partner */
        }
        names_add(&titles, word.text);
        row_append(&open, is_attribute_title(title) ? "" : title);
    }
    const size_t first = find_title(&open, SOURCE_TITLES);
    const size_t second = find_title(&open, TARGET_TITLES);
    const bool whole = first == find_squashed(&open, SOURCE_TITLES, "([") &&
                       second == find_squashed(&open, TARGET_TITLES, "([");
    add_pair(&pairs, first, second, whole ? FIT_MIXED : FIT_LOOSE);
    for (uint32_t column = 0; column < titles.count; column++) {
        add_partners(header, &titles, column, &pairs);
    }
    for (const titled_pair *pair = pairs.items; pair < pairs.items + pairs.count; pair++) {
        /* The titles of ports show a header too, but port1 and port2 may be their names. */
        const bool ports =
            pair->fit == FIT_PORTS && strpbrk(row_field(header, pair->of[0]), "01") == NULL;
        if (pair->fit > pairs.surest.fit && (pair->fit >= FIT_LOOSE || ports)) {
            pairs.surest = *pair;
        }
    }
    row_free(&open);
    names_free(&titles);
    return pairs;
}
