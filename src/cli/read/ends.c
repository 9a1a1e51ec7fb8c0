#include "read/ends.h"

#include "base/disjoint_sets.h"
#include "base/mix.h"
#include "base/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    SEARCHED_COLUMNS = 24, /* for a pair without titles */
    WIDEST_GAP = 3,        /* between its columns */
    HANDFUL = 5,           /* of sites, which two columns of categories may have too */
    MANY_ROWS = 240,       /* a sample that has them may be only the start of its table */
    CLOSE = 12,            /* a pair within so many points of the winner is worth a warning */
    SURE = 1000            /* points that no values can make up for */
};

/* What the values of a column look like. The two ends of a link look alike. */
enum {
    WHOLE_NUMBERS = 1,
    FRACTIONS = 2,
    CODES = 4, /* such as eth0 */
    WORDS = 8
};

/* The graph that two columns would make of the sample. */
typedef struct trial {
    size_t sites;
    size_t shared; /* sites that stand in both columns */
    size_t leaves; /* sites with one link */
    size_t pieces;
    size_t loops;
    size_t repeats;
    size_t nameless; /* values that are empty or times, or that the known network lacks */
    size_t fractions;
    size_t years;
    unsigned forms[2];
    uint64_t shape;
} trial;

/* The columns whose titles leave them free to hold an end. */
typedef struct open_columns {
    size_t of[SEARCHED_COLUMNS];
    size_t count;
} open_columns;

/* Whether the text is like 08:30, 2024-01-31 or 31/01/24. A name such as 1/1/2 or 3:1 is not. */
static bool is_time(const char *text) {
    const char *colon = strchr(text, ':');
    size_t colons =
        0; /* an address such as 00:00:00:00:00:01 or 2001:470::1 has more, or two in a row */
    for (const char *c = colon; c != NULL; c = strchr(c + 1, ':')) {
        colons += c[1] == ':' ? 4 : 1;
    }
    const bool clock = colon != NULL && colons < 4 && is_digit(colon[1]) && is_digit(colon[2]) &&
                       strcspn(text, ":") < strcspn(text, ".");
    const bool date = strlen(text) >= 8 &&
                      (strchr(text, '/') != strrchr(text, '/') ||
                       (strspn(text, "0123456789") == 4 && text[4] == '-' && text[7] == '-'));
    return is_digit(*text) && text[strspn(text, "0123456789:/-+. TZAPM")] == '\0' &&
           (clock || date);
}

bool is_key_column(const sample *data, size_t column) {
    name_set seen = {0};
    for (size_t i = 0; i < data->count; i++) {
        names_add(&seen, row_field(&data->rows[i], column));
    }
    const bool distinct = seen.count == data->count;
    names_free(&seen);
    return distinct;
}

/* Whether the values go up by one, as 1, 2, 3 and L1, L2, L3 do. */
static bool counts_up(const sample *data, size_t column) {
    uint64_t last = 0;
    for (size_t i = 0; i < data->count; i++) {
        const char *text = row_field(&data->rows[i], column);
        uint64_t number = 0;
        if (!parse_count(text + strcspn(text, "0123456789"), &number) ||
            (i > 0 && number != last + 1)) {
            return false;
        }
        last = number;
    }
    return data->count > 2;
}

static void note_value(const sample *data, const char *text, size_t end, trial *graph) {
    double value = 0;
    const bool number = parse_real(text, &value);
    const bool fraction = number && floor(value) < value;
    graph->fractions += fraction;
    graph->years += value >= 1900 && value <= 2100;
    graph->forms[end] |= *text == '\0'     ? 0
                         : fraction        ? FRACTIONS
                         : number          ? WHOLE_NUMBERS
                         : has_digit(text) ? CODES
                                           : WORDS;
    graph->nameless += data->known != NULL ? network_find(data->known, text) == KECM_NO_VERTEX
                                           : *text == '\0' || is_time(text);
}

static trial try_columns(const sample *data, const size_t of[2]) {
    trial graph = {0};
    name_set names = {0};
    link_set links = {0};
    uint32_t(*uses)[2] = allocate(2 * data->count, sizeof *uses); /* by site, in each column */
    uint32_t *parents = make_singletons(2 * data->count);
    size_t joins = 0;
    for (size_t i = 0; i < data->count; i++) {
        uint32_t ends[2];
        for (size_t end = 0; end < 2; end++) {
            char integer[INTEGER_BYTES];
            const char *text = unpad_integer(row_field(&data->rows[i], of[end]), integer);
            note_value(data, text, end, &graph);
            ends[end] = names_add(&names, text);
            graph.shape = mix_bits(graph.shape + ends[end] + 1);
        }
        if (ends[0] == ends[1]) {
            graph.loops++;
            continue;
        }
        uses[ends[0]][0]++;
        uses[ends[1]][1]++;
        joins += join_sets(parents, ends[0], ends[1]);
        links_add(&links, (kecm_edge){2 * ends[0], 2 * ends[1] + 1}); /* keeps the direction */
    }
    for (uint32_t site = 0; site < names.count; site++) {
        graph.shared += *names_get(&names, site) != '\0' && uses[site][0] > 0 && uses[site][1] > 0;
        graph.leaves += uses[site][0] + uses[site][1] < 2;
    }
    graph.sites = names.count;
    graph.pieces = names.count - joins;
    graph.repeats = data->count - graph.loops - links.count;
    free(uses);
    free(parents);
    links_free(&links);
    names_free(&names);
    return graph;
}

/* Whether the column seems to name the rows: its title says so, and its values never repeat. */
static bool seems_row_names(const sample *data, size_t column) {
    const char *title = row_field(data->header, column);
    const bool numbered =
        (has_listed_word(title, "id no nr") || same_word(title, "name")) && counts_up(data, column);
    return data->header != NULL &&
           (numbered || is_row_title(title) ||
            has_listed_word(title, "link line pipe branch cable segment")) &&
           !has_listed_word(row_field(data->header, column + 1), "parent next uplink") &&
           is_key_column(data, column);
}

/* It may instead hold sites beside their parents, if the two share words, or numbers under "id". */
static bool holds_row_names(const sample *data, size_t column) {
    if (!seems_row_names(data, column)) {
        return false;
    }
    const trial graph = try_columns(data, (size_t[]){column, column + 1});
    return graph.shared == 0 ||
           (graph.forms[0] < CODES && !is_listed(row_field(data->header, column), "id no nr name"));
}

static open_columns list_open_columns(const sample *data) {
    open_columns open = {.count = 0};
    /* Titles such as from_x and to_x may be those of measures, or of the ends. */
    const bool leads =
        data->width <= 2 || (has_title(row_field(data->header, 0), "from source src") &&
                             has_title(row_field(data->header, 1), "to target dst"));
    for (size_t i = 0; !data->unordered && i < data->width && open.count < SEARCHED_COLUMNS; i++) {
        if ((leads && i < 2) || ((open.count > 0 || !holds_row_names(data, i)) &&
                                 !is_attribute_title(row_field(data->header, i)))) {
            open.of[open.count++] = i;
        }
    }
    return open;
}

/* Titles such as sub_1 and sub_2 pair up as port1 and port2 do, so they count only over a network.
 */
static double rate_titles(const sample *data, const candidate *pair, const trial *graph) {
    const bool titled = pair->fit != FIT_NONE && pair->fit != FIT_ORDER;
    const bool groups = is_group_title(row_field(data->header, pair->of[0])) ||
                        is_group_title(row_field(data->header, pair->of[1]));
    double points = titled && pair->clean && graph->sites > 3 ? 8 : 0;
    points -= pair->fit == FIT_NONE ? 8 : 0;
    points -= pair->ports ? 10 : 0;
    points -= groups ? 9 : 0;
    points -= seems_row_names(data, pair->of[0]) ? 8 : 0;
    return points;
}

/* Most tables put the ends first. Later numbers are likelier weights, and later codes ports. */
static double rate_place(const sample *data, const open_columns *open, const candidate *pair,
                         const trial *graph) {
    const size_t *of = pair->of;
    bool is_late = false; /* an open column stands before it, and does not just count the rows */
    bool has_gap = false;
    for (const size_t *other = open->of; other < open->of + open->count; other++) {
        is_late = is_late || (*other < of[0] && *other < of[1] && !counts_up(data, *other));
        has_gap |= (*other > of[0] && *other < of[1]) || (*other > of[1] && *other < of[0]);
    }
    if ((is_late || has_gap) && !pair->words && pair->fit < FIT_LOOSE) {
        return -9;
    }
    return is_late && graph->forms[0] == CODES && graph->forms[1] == CODES ? -8 : 0;
}

/*
 * A network hangs together, and its sites stand in both columns. Countries and weights do that too,
 * but with only a handful of values they soon make loops and repeats.
 */
static double rate_values(const sample *data, const candidate *pair, const trial *graph) {
    const double rows = data->count > 0 ? (double)data->count : 1;
    double points = (pair->named ? 0 : -30) - 68 * (double)graph->loops / rows;
    if (data->known != NULL) { /* offers need not make a network, but must name its sites */
        return points - 28 * (double)graph->nameless / rows;
    }
    const unsigned common_forms = graph->forms[0] & graph->forms[1];
    points -= common_forms == 0 ? 15 : 0;
    points -= (common_forms & WORDS) != 0 && !pair->shares ? 9 : 0; /* owners and regions */
    points -= graph->years == 2 * data->count ? 5 : 0;
    points -= 28 * (double)graph->repeats / rows;
    points += pair->clean && graph->sites > HANDFUL ? 6 : 0;
    if (data->count < MANY_ROWS) { /* the first rows of a large network are many pieces */
        points -= 24 * (double)(graph->pieces - 1) / rows;
        points += graph->leaves == 0 && graph->sites > 3 ? 9 : 0;
    }
    return points;
}

static candidate examine(const sample *data, const open_columns *open, titled_pair columns) {
    candidate pair = {.of = {columns.of[0], columns.of[1]}, .fit = columns.fit};
    const trial graph = try_columns(data, pair.of);
    pair.shape = graph.shape;
    pair.shares = graph.shared > 0;
    pair.words = graph.forms[0] >= CODES && graph.forms[1] >= CODES;
    pair.ports = pair.fit == FIT_PORTS && graph.forms[0] < WORDS && graph.forms[1] < WORDS;
    /* Fractions such as 1.1 and 1.2 are names if they recur. */
    const bool recur = pair.shares || 2 * graph.sites <= 3 * data->count || data->known != NULL;
    pair.named = 2 * (graph.nameless + (recur ? 0 : graph.fractions)) <= data->count;
    pair.plausible = pair.named && 10 * graph.loops <= data->count &&
                     2 * (graph.loops + graph.repeats) < data->count;
    pair.linked = pair.plausible && pair.shares && 2 * graph.fractions <= data->count;
    pair.clean = graph.pieces == 1 && graph.loops == 0 && 4 * graph.repeats < data->count;
    if (pair.fit > FIT_UNLIKE && pair.named) {
        pair.points = SURE * (int)pair.fit + pair.plausible;
    } else {
        pair.points = rate_titles(data, &pair, &graph) + rate_values(data, &pair, &graph) +
                      (data->known == NULL ? rate_place(data, open, &pair, &graph) : 0);
    }
    return pair;
}

/*
 * Lists the pairs of titles, and then the open columns that stand near each other. Beside sure
 * titles only the first two are listed, to see whether they deserve a warning.
 */
static size_t list_candidates(const sample *data, const open_columns *open, candidate *list) {
    const pair_list titled =
        data->header != NULL ? list_titled_pairs(data->header) : (pair_list){.count = 0};
    size_t count = 0;
    bool sure = false;
    for (; count < titled.count; count++) {
        list[count] = examine(data, open, titled.items[count]);
        sure |= list[count].points >= SURE;
    }
    for (size_t i = 0; i < open->count; i++) {
        for (size_t j = i + 1; j < open->count && j <= i + WIDEST_GAP; j++) {
            const titled_pair next = {{open->of[i], open->of[j]}, j == 1 ? FIT_ORDER : FIT_NONE};
            bool is_new = j == 1 || (!sure && data->count > 2);
            for (const titled_pair *pair = titled.items; pair < titled.items + titled.count;
                 pair++) {
                const bool has[] = {pair->of[0] == next.of[0] || pair->of[1] == next.of[0],
                                    pair->of[0] == next.of[1] || pair->of[1] == next.of[1]};
                is_new &= sure ? !has[0] && !has[1] : !has[0] || !has[1];
            }
            if (is_new) {
                list[count++] = examine(data, open, next);
            }
        }
    }
    return count;
}

/* Whether the other candidate gives another network, and has enough for it to deserve a warning. */
static bool is_rival(const candidate *taken, const candidate *other) {
    /* Ports beside their devices are the usual thing, and so are weights and times. */
    const bool its_ports = other->ports && taken->fit >= FIT_LOOSE;
    const bool its_numbers =
        other->fit == FIT_NONE && !other->words && !other->shares && taken->shares;
    if (other->shape == taken->shape || !other->named || its_ports || its_numbers) {
        return false;
    }
    if (other->points + CLOSE >= taken->points || (taken->fit < FIT_LOOSE && other->linked)) {
        return true;
    }
    return other->fit > FIT_PORTS && (taken->points < SURE ? other->plausible : other->linked);
}

candidate choose_ends(const sample *data) {
    candidate list[MAX_TITLED_PAIRS + SEARCHED_COLUMNS * WIDEST_GAP] = {0};
    const open_columns open = list_open_columns(data);
    const size_t count = list_candidates(data, &open, list);
    candidate taken = count > 0 ? list[0] : examine(data, &open, (titled_pair){{0, 1}, FIT_ORDER});
    for (const candidate *other = list; other < list + count; other++) {
        taken = other->points > taken.points ? *other : taken;
    }
    /* Where ids and names spell one network, the likeliest titles say what to call the sites. */
    if (taken.points >= SURE && taken.fit < FIT_BARE && list[0].fit >= FIT_LOOSE &&
        list[0].shares && list[0].shape == taken.shape) {
        taken = list[0];
    }
    taken.contested = taken.of[0] + taken.of[1] > 1;
    for (const candidate *other = list; other < list + count; other++) {
        taken.doubt = is_rival(&taken, other) ? ", though two others would give another network"
                                              : taken.doubt;
        taken.contested |=
            other->fit != FIT_NONE && memcmp(other->of, taken.of, sizeof taken.of) != 0;
    }
    if (taken.ports) {
        taken.doubt =
            ", though they are ports without their devices: ports of one name become one site";
    } else if (taken.fit == FIT_NONE) {
        taken.doubt = ", judging by their values";
    }
    return taken;
}
