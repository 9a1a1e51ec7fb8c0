#include "read/ends.h"

#include "base/disjoint_sets.h"
#include "base/mix.h"
#include "base/number.h"
#include "base/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    SEARCHED_COLUMNS = 24, /* for a pair without titles */
    WIDEST_GAP = 3,        /* between its columns */
    HANDFUL = 5,           /* of sites, which two columns of categories may have too */
    WHOLE_TABLE = 240,     /* a sample with fewer rows of data is all that there is */
    SURE = 100             /* points that no values can make up for */
};

/* A rival within this many points of the winner is worth a warning. */
#define CLOSE 12.0

/* Whether the text is like 08:30, 2024-01-31 or 31/01/24. A name such as 1/1/2 or 3:1 is not. */
static bool is_time(const char *text) {
    const char *colon = strchr(text, ':');
    const bool clock = colon != NULL && is_digit(colon[1]) && is_digit(colon[2]) &&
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

/* What the values of a column look like. The two ends of a link look alike. */
typedef enum form {
    WHOLE_NUMBERS = 1,
    FRACTIONS = 2,
    CODES = 4, /* such as eth0 */
    WORDS = 8
} form;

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

static void note_value(const sample *data, const char *text, size_t end, trial *graph) {
    double value = 0;
    const bool number = parse_real(text, &value);
    const bool fraction = number && floor(value) < value;
    graph->fractions += fraction;
    graph->years += value >= 1900 && value <= 2100;
    graph->forms[end] |= fraction          ? FRACTIONS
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
        graph.shared += uses[site][0] > 0 && uses[site][1] > 0;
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

/*
 * A network hangs together, and its sites stand in both columns. Two columns of countries or of
 * port numbers do that too, but with only a handful of values they soon make loops and repeats.
 */
static double rate_values(const sample *data, const candidate *pair, const trial *graph) {
    const double rows = data->count > 0 ? (double)data->count : 1;
    double points = pair->named ? 0 : -20;
    points -=
        20 * (double)graph->loops / rows + (graph->loops > 0 && data->count < WHOLE_TABLE ? 4 : 0);
    if (data->known != NULL) { /* offers need not make a network, but must name its sites */
        return points - 20 * (double)graph->nameless / rows - (graph->nameless > 0 ? 3 : 0);
    }
    points -= 20 * (double)graph->repeats / rows;
    points -= pair->alike ? 0 : 5;
    points += pair->shares && (graph->forms[0] & graph->forms[1] & WORDS) != 0 ? 5 : 0;
    if (data->count >= WHOLE_TABLE) { /* the first rows of a large network are many pieces */
        return points;
    }
    points -= 11 * (double)(graph->pieces - 1) / rows;
    points -= graph->pieces > 1 && graph->years == 2 * data->count ? 7 : 0;
    points += graph->pieces == 1 && pair->shares && graph->sites > HANDFUL ? 4 : 0;
    points += graph->leaves == 0 && graph->sites > 2 ? 3 : 0;
    return points;
}

/*
 * Titles such as sub_1 and sub_2 pair up as port1 and port2 do, and say little by themselves. They
 * count once their columns make a clean network of more than a triangle.
 */
static double rate_titles(const sample *data, const candidate *pair, const trial *graph) {
    const bool ports = pair->fit == FIT_PORTS && pair->digits; /* a ship's ports have no digits */
    const bool clean = pair->clean && graph->sites > (pair->fit == FIT_PORTS ? 4 : 3);
    double points = ports ? -6 : pair->fit >= FIT_LOOSE || pair->fit == FIT_PORTS ? 5 : 0;
    points += clean && pair->fit != FIT_NONE && pair->fit != FIT_ORDER ? 7 : 0;
    points -= is_group_title(row_field(data->header, pair->of[0])) ||
                      is_group_title(row_field(data->header, pair->of[1]))
                  ? 7
                  : 0;
    return points;
}

static candidate examine(const sample *data, size_t first, size_t second, title_fit fit) {
    candidate pair = {.of = {first, second}, .fit = fit};
    const trial graph = try_columns(data, pair.of);
    pair.shape = graph.shape;
    pair.sites = graph.sites;
    pair.loops = graph.loops;
    pair.alike = (graph.forms[0] & graph.forms[1]) != 0;
    pair.shares = graph.shared > 0;
    pair.digits = (graph.forms[0] | graph.forms[1]) != WORDS;
    pair.words = ((graph.forms[0] & graph.forms[1]) & (WORDS | CODES)) != 0;
    /* Fractions such as 1.1 and 1.2 are names if they recur. */
    const bool recur = pair.shares || 2 * graph.sites <= 3 * data->count || data->known != NULL;
    pair.named = 2 * (graph.nameless + (recur ? 0 : graph.fractions)) <= data->count;
    pair.plausible = pair.named && 10 * graph.loops <= data->count &&
                     2 * (graph.loops + graph.repeats) < data->count;
    pair.linked = pair.plausible && pair.shares && 2 * graph.fractions <= data->count;
    pair.clean = graph.pieces == 1 && graph.loops == 0 && 4 * graph.repeats < data->count;
    pair.points = fit > FIT_UNLIKE && pair.named
                      ? SURE * (int)fit + pair.plausible
                      : rate_titles(data, &pair, &graph) + rate_values(data, &pair, &graph);
    return pair;
}

/* How many of the two columns belong to one pair of titles: 0, 1 or 2. */
static int count_titled(const pair_list *titled, size_t first, size_t second) {
    int most = 0;
    for (const titled_pair *pair = titled->items; pair < titled->items + titled->count; pair++) {
        const int common = (pair->of[0] == first || pair->of[1] == first) +
                           (pair->of[0] == second || pair->of[1] == second);
        most = common > most ? common : most;
    }
    return most;
}

/*
 * Whether a column only names the rows: its values never repeat, and its title says so. One called
 * id or name may instead hold sites beside their parents, and then the two share names. Row numbers
 * can be the numbers of sites by chance, so for numbers the next two columns have their say.
 */
static bool names_rows(const sample *data, size_t column) {
    const char *title = row_field(data->header, column);
    const bool sure = has_listed_word(title, "link line pipe branch cable segment") ||
                      (is_row_title(title) && !has_listed_word(title, "id no nr"));
    const bool likely =
        is_row_title(title) || ((has_listed_word(title, "id no nr") || same_word(title, "name")) &&
                                counts_up(data, column));
    if (data->header == NULL || !(sure || likely) || !is_key_column(data, column) ||
        has_listed_word(row_field(data->header, column + 1), "parent next uplink")) {
        return false;
    }
    const candidate own = examine(data, column, column + 1, FIT_NONE);
    const candidate next = examine(data, column + 1, column + 2, FIT_NONE);
    if (!own.shares || own.words) {
        return !own.shares;
    }
    const pair_list titled = list_titled_pairs(data->header);
    return sure || (next.clean && next.shares) ||
           count_titled(&titled, column + 1, column + 2) == 2 ||
           (next.linked && !same_word(title, "name") &&
            (!own.clean || data->count >= WHOLE_TABLE)) ||
           own.loops > 0;
}

/* The columns whose titles leave them free to hold an end. */
typedef struct open_columns {
    size_t of[SEARCHED_COLUMNS];
    size_t count;
} open_columns;

static open_columns list_open_columns(const sample *data) {
    open_columns open = {.count = 0};
    /* Titles such as from_x and to_x may be those of measures, or of the ends. */
    const candidate first = examine(data, 0, 1, FIT_NONE);
    const bool leads = data->width <= 2 ||
                       (data->header != NULL && find_title(data->header, "from source src") == 0 &&
                        find_title(data->header, "to target dst") == 1 && first.linked &&
                        (first.words || first.clean || data->count >= WHOLE_TABLE));
    for (size_t i = 0; !data->unordered && i < data->width && open.count < SEARCHED_COLUMNS; i++) {
        if ((leads && i < 2) || ((open.count > 0 || !names_rows(data, i)) &&
                                 !is_attribute_title(row_field(data->header, i)))) {
            open.of[open.count++] = i;
        }
    }
    return open;
}

/* Whether a first column such as L1, L2, L3 counts up beside names of another kind. */
static bool counts_beside(const sample *data, const candidate *pair) {
    const char *own = row_field(data->rows, pair->of[0]);
    const char *other = row_field(data->rows, pair->of[1]);
    const size_t stem = strcspn(own, "0123456789");
    return !pair->shares && counts_up(data, pair->of[0]) &&
           !(strncmp(own, other, stem) == 0 && is_digit(other[stem]));
}

/*
 * Most tables put the ends first. So a pair loses points if an open column stands before it or
 * between its two. Without titles it must also share names to be taken over the first two.
 */
static double rate_place(const sample *data, const open_columns *open, const candidate *pair) {
    const size_t low = pair->of[0] < pair->of[1] ? pair->of[0] : pair->of[1];
    const size_t high = pair->of[0] + pair->of[1] - low;
    double before = 0;
    double between = 0;
    for (size_t i = 0; i < open->count && open->of[i] < high; i++) {
        const bool counter = counts_up(data, open->of[i]);
        before += open->of[i] >= low ? 0 : counter ? 0.1 : 1;
        between += open->of[i] <= low ? 0 : counter ? 8 : 1;
    }
    /* In "a eth1 b eth2", shared names show that the column between them is no end. */
    const bool excused = !(before > 0) && pair->words && pair->shares;
    double points = before + between > 0 ? (excused ? -3 : -6) - fmin(before, 4) - between : 0;
    if (data->known == NULL) {
        points -= pair->fit == FIT_NONE && !pair->shares ? 15 : 0;
        points -= counts_beside(data, pair) ? 4 : 0;
    }
    return points;
}

/*
 * Weights and other small numbers make some graph with any column, and by chance a better one than
 * a real network that has a loop or two. So untitled numbers are tried against the first two
 * columns only if those are suspect: they are unlike, or titled as owners or zones, or count the
 * rows and make loops, or have only a handful of sites while the numbers make a clean graph.
 */
static bool may_overrule(const sample *data, const candidate *first, const candidate *other) {
    return other->words || data->known != NULL ||
           is_group_title(row_field(data->header, first->of[0])) || !first->named ||
           !first->alike || (first->loops > 0 && counts_up(data, first->of[0])) ||
           (other->clean && !first->clean && first->sites <= HANDFUL &&
            other->of[0] > first->of[1]);
}

/*
 * Lists the pairs of titles, and then the open columns that stand near each other. Beside sure
 * titles only the first two are listed, to see whether they deserve a warning.
 */
static size_t list_candidates(const sample *data, candidate *list) {
    const pair_list titled =
        data->header != NULL ? list_titled_pairs(data->header) : (pair_list){.count = 0};
    const open_columns open = list_open_columns(data);
    size_t count = 0;
    bool sure = false;
    for (; count < titled.count; count++) {
        list[count] = examine(data, titled.items[count].of[0], titled.items[count].of[1],
                              titled.items[count].fit);
        sure |= list[count].points >= SURE;
    }
    for (size_t i = 0; i < open.count; i++) {
        for (size_t j = i + 1; j < open.count && j <= i + WIDEST_GAP; j++) {
            if ((j == 1 || (!sure && data->count > 2)) &&
                count_titled(&titled, open.of[i], open.of[j]) < 2 - sure) {
                list[count++] =
                    examine(data, open.of[i], open.of[j], j == 1 ? FIT_ORDER : FIT_NONE);
            }
        }
    }
    const candidate first = open.count > 1 ? examine(data, open.of[0], open.of[1], FIT_NONE)
                                           : (candidate){.named = false};
    for (candidate *pair = list; pair < list + count; pair++) {
        pair->points += pair->points < SURE ? rate_place(data, &open, pair) : 0;
        pair->is_barred = pair->fit == FIT_PORTS
                              ? pair->digits && first.clean && first.sites > pair->sites &&
                                    pair->of[0] > first.of[0]
                              : pair->fit == FIT_NONE && !may_overrule(data, &first, pair);
    }
    return count;
}

/* Whether the other candidate gives another network, and has enough for it to deserve a warning. */
static bool is_rival(const candidate *taken, const candidate *other) {
    if (other->shape == taken->shape || !other->named) {
        return false;
    }
    const bool close = other->points + CLOSE >= taken->points && taken->points < SURE;
    if (taken->fit < FIT_LOOSE) {
        return close || other->linked;
    }
    if (other->fit == FIT_NONE) {
        const bool apart = other->of[0] > taken->of[1] || other->of[1] < taken->of[0];
        return close || (apart && other->plausible && !taken->clean && taken->fit < FIT_PLACE);
    }
    if (other->fit == FIT_PORTS) { /* beside their devices, ports are the usual thing */
        return close && other->clean && other->sites > taken->sites;
    }
    return (close || other->fit >= taken->fit ||
            (taken->points < SURE ? other->plausible : other->linked));
}

candidate choose_ends(const sample *data) {
    candidate list[MAX_TITLED_PAIRS + SEARCHED_COLUMNS * WIDEST_GAP] = {0};
    const size_t count = list_candidates(data, list);
    candidate taken = count > 0 ? list[0] : examine(data, 0, 1, FIT_ORDER);
    for (const candidate *other = list; other < list + count; other++) {
        taken =
            (other->points > taken.points || taken.is_barred) && !other->is_barred ? *other : taken;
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
    if (taken.fit == FIT_PORTS && taken.digits) {
        taken.doubt =
            ", though they are ports without their devices: ports of one name become one site";
    } else if (taken.fit == FIT_NONE) {
        taken.doubt = ", judging by their values";
    }
    return taken;
}
