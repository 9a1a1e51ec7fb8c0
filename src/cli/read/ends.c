#include "read/ends.h"

#include "base/disjoint_sets.h"
#include "base/mix.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    SEARCHED_COLUMNS = 32, /* for a pair without titles */
    WIDEST_GAP = 3,        /* between its columns */
    HANDFUL = 5,           /* of sites, which two columns of categories may have too */
    MANY_ROWS = 240,       /* a sample that has them may be only the start of its table */
    CLOSE = 12,            /* a pair within so many points of the winner is worth a warning */
    SURE = 1000            /* points that no values can make up for */
};

/* Measures the graph that the pair would make of the sample. */
static void try_columns(const sample *data, candidate *pair) {
    name_set names = {0};
    link_set links = {0};
    link_set arcs = {0};
    uint32_t(*uses)[2] = allocate(2 * data->count, sizeof *uses); /* by site, in each column */
    uint32_t *parents = make_singletons(2 * data->count);
    size_t joins = 0;
    for (const row *cells = data->rows; cells < data->rows + data->count; cells++) {
        const uint32_t u = names_add(&names, UNPADDED(row_field(cells, pair->of[0])));
        const uint32_t v = names_add(&names, UNPADDED(row_field(cells, pair->of[1])));
        pair->shape = mix_bits(mix_bits(pair->shape + u + 1) + v + 1);
        pair->loops += u == v;
        if (u != v) {
            uses[u][0]++;
            uses[v][1]++;
            joins += join_sets(parents, u, v);
            links_add(&links, (kecm_edge){u, v});
            links_add(&arcs, (kecm_edge){2 * u, 2 * v + 1}); /* keeps the direction */
        }
    }
    for (uint32_t site = 0; site < names.count; site++) {
        pair->shares |= *names_get(&names, site) != '\0' && uses[site][0] > 0 && uses[site][1] > 0;
        pair->leaves += uses[site][0] + uses[site][1] < 2;
    }
    pair->sites = names.count;
    pair->pieces = names.count - joins;
    const bool two_way = 4 * arcs.count > 7 * links.count;
    pair->repeats = data->count - pair->loops - (two_way ? arcs : links).count;
    free(uses);
    free(parents);
    links_free(&links);
    links_free(&arcs);
    names_free(&names);
}

/* Whether a column may hold sites. One titled as ports may if it has words, as harbours do. */
static bool is_open(const sample *data, size_t column) {
    const char *title = row_field(data->header, column);
    const profile values = profile_column(data, column);
    const bool names_rows =
        data->header != NULL && values.is_key &&
        (is_row_title(title) || has_listed_word(title, "link line pipe branch cable segment") ||
         (values.counts_up && (has_listed_word(title, "id no nr") || same_word(title, "name")))) &&
        !has_listed_word(row_field(data->header, column + 1), "parent next uplink");
    const bool describes = has_listed_word(title, PORT_WORDS)
                               ? values.forms[FORM_WORD] == 0
                               : is_attribute_title(title) || has_listed_word(title, GROUP_WORDS);
    /* pandas adds _x to a title in a merge, so from_x beside to_x is no coordinate. */
    const bool is_merged = column < 2 && is_listed(title, "from_x source_x to_x target_x") &&
                           is_listed(row_field(data->header, 1), "to_x target_x");
    return !names_rows && (!describes || is_merged) && 2 * values.forms[FORM_PORT] <= data->count;
}

/*
 * Two closed columns may yet be the ends: from_port and to_port as harbours, and an id beside its
 * parent. Titles such as sub_1 and sub_2 pair up as q1 and q2 do, so their graph must be clean.
 */
static double rate_titles(const sample *data, const candidate *pair) {
    const char *title = row_field(data->header, pair->of[0]);
    const bool may_be_harbours =
        pair->ports && has_listed_word(title, "port") && pair->columns[0].forms[FORM_PORT] == 0;
    const bool has_parents = is_listed(title, "id name") && pair->of[1] == 1 && is_open(data, 1) &&
                             data->known == NULL && pair->shares &&
                             (pair->words || pair->sites <= data->count + 1) &&
                             list_titled_pairs(data->header).count == 0;
    double points = pair->is_open || may_be_harbours || has_parents ? 0 : -12;
    points += pair->fit >= FIT_LOOSE ? 4 : 0;
    points += pair->fit != FIT_NONE && !pair->ports && pair->clean && pair->sites > 3 ? 9 : 0;
    return points;
}

/* Most tables put the ends first, after any row numbers. Later numbers are likelier weights. */
static double rate_place(const sample *data, const bool *open, candidate *pair) {
    const size_t low = pair->of[pair->of[1] < pair->of[0]];
    const size_t high = pair->of[pair->of[1] > pair->of[0]];
    size_t before = 0;
    bool has_gap = false;
    for (size_t column = 0; column < SEARCHED_COLUMNS; column++) {
        before += column < low && open[column];
        has_gap |= column > low && column < high && open[column];
    }
    pair->is_first = before == 0 && !has_gap;
    const profile *columns = pair->columns;
    const bool numbers = columns[0].texts + columns[1].texts == 0;
    double points = (before > 0 ? -6 - fmin((double)before, 6) : 0) - (has_gap ? 6 : 0);
    points -= !pair->is_first && numbers && pair->fit == FIT_NONE ? 4 : 0;
    points -= columns[0].counts_rows && low == 0 && data->width > 3 ? 4 : 0;
    return points - (columns[0].counts_rows && columns[1].counts_rows ? 12 : 0);
}

/*
 * A network hangs together, and its two ends look alike. Countries and weights do that too, but
 * with only a handful of values they soon make loops and repeats.
 */
static double rate_values(const sample *data, const candidate *pair) {
    const double rows = data->count > 0 ? (double)data->count : 1;
    const size_t *forms[] = {pair->columns[0].forms, pair->columns[1].forms};
    bool alike = false;
    for (value_form form = FORM_WHOLE; form < FORM_COUNT; form++) {
        alike |= forms[0][form] > 0 && forms[1][form] > 0;
    }
    alike &=
        (forms[0][FORM_FRACTION] > 0) == (forms[1][FORM_FRACTION] > 0); /* or one has weights */
    double points =
        (alike ? 0 : -13) - (28 * (double)pair->loops + 12 * (double)pair->repeats) / rows;
    if (forms[0][FORM_WORD] > 0 && forms[1][FORM_WORD] > 0) { /* owners and regions share none */
        points += pair->shares ? 2 : -6;
    }
    points -= forms[0][FORM_YEAR] + forms[1][FORM_YEAR] == 2 * data->count && !pair->clean ? 12 : 0;
    points += pair->clean && pair->sites > HANDFUL ? 5 : 0;
    if (data->count < MANY_ROWS) { /* the first rows of a large network are many pieces */
        points -= 10 * (double)(pair->pieces - 1) / rows;
        points += pair->leaves == 0 && pair->sites > 3 ? 8 : 0;
    }
    return points;
}

static candidate examine(const sample *data, const bool *open, titled_pair columns) {
    candidate pair = {.of = {columns.of[0], columns.of[1]}, .fit = columns.fit};
    try_columns(data, &pair);
    size_t nameless = 0;
    size_t fractions = 0;
    pair.is_open = pair.words = true;
    pair.ports = pair.fit == FIT_PORTS;
    for (size_t end = 0; end < 2; end++) {
        pair.columns[end] = profile_column(data, pair.of[end]);
        const profile *column = &pair.columns[end];
        nameless += data->known != NULL ? data->count - column->sites
                                        : column->forms[FORM_BLANK] + column->forms[FORM_TIME];
        fractions += column->forms[FORM_FRACTION];
        pair.is_open &= pair.of[end] >= SEARCHED_COLUMNS || open[pair.of[end]];
        pair.words &= column->texts > 0;
        pair.ports &= column->forms[FORM_WORD] == 0;
    }
    pair.recurs = pair.sites < 2 * data->count;
    /* Fractions such as 1.1 and 1.2 are names if they recur, or under the title that we write. */
    const bool are_names =
        pair.shares || 2 * pair.sites <= 3 * data->count || data->known != NULL ||
        (pair.fit == FIT_BARE && same_word(row_field(data->header, pair.of[0]), "source"));
    pair.named = 2 * (nameless + (are_names ? 0 : fractions)) <= data->count;
    pair.plausible = pair.named && 10 * pair.loops <= data->count &&
                     2 * (pair.loops + pair.repeats) < data->count;
    pair.linked = pair.plausible && pair.shares && 2 * fractions <= data->count;
    pair.clean = pair.pieces == 1 && pair.loops == 0 && 4 * pair.repeats < data->count;
    const double place_points = rate_place(data, open, &pair);
    pair.points = rate_titles(data, &pair) - (pair.named ? 0 : 30);
    if (pair.fit > FIT_MIXED && pair.named) {
        pair.points = SURE * (int)pair.fit + pair.plausible;
    } else if (data->known != NULL) { /* offers need not make a network, but must name its sites */
        pair.points -= (pair.is_first ? 0 : 8) +
                       28 * (double)(nameless + 2 * pair.loops) / fmax((double)data->count, 1);
    } else {
        pair.points += place_points + rate_values(data, &pair);
    }
    return pair;
}

/* A country or a row number may yet be an end, but a length is none. */
static bool may_pair(const sample *data, const bool *open, size_t column) {
    return open[column] || !is_attribute_title(row_field(data->header, column));
}

/*
 * Lists the pairs of titles, and then the columns that stand near each other. Beside sure titles,
 * or in very few rows, only the first two open ones are listed.
 */
static size_t list_candidates(const sample *data, const bool *open, candidate *list) {
    const pair_list titled = list_titled_pairs(data->header);
    size_t count = 0;
    bool sure = false;
    for (; count < titled.count; count++) {
        list[count] = examine(data, open, titled.items[count]);
        sure |= list[count].points >= SURE;
    }
    const bool searches = !sure && (data->count > 2 || data->known != NULL);
    for (size_t i = 0, before = 0; !data->unordered && i < SEARCHED_COLUMNS; before += open[i++]) {
        for (size_t j = i + 1, gap = 0; j < SEARCHED_COLUMNS && j < data->width; gap += open[j++]) {
            bool is_new = (open[i] && open[j] && before + gap == 0) ||
                          (searches && j <= i + WIDEST_GAP && may_pair(data, open, i) &&
                           may_pair(data, open, j));
            for (const titled_pair *pair = titled.items; pair < titled.items + titled.count;
                 pair++) {
                const bool has[] = {pair->of[0] == i || pair->of[1] == i,
                                    pair->of[0] == j || pair->of[1] == j};
                is_new &= sure ? !has[0] && !has[1] : !has[0] || !has[1];
            }
            if (is_new) {
                list[count++] = examine(data, open, (titled_pair){{i, j}, FIT_NONE});
            }
        }
    }
    return count;
}

/* Whether its titles or its place speak for the pair, and not only its values. */
static bool is_proposed(const candidate *pair) {
    return pair->fit != FIT_NONE || (pair->is_first && pair->is_open);
}

/* Whether the other candidate gives another network, and has enough for it to deserve a warning. */
static bool is_rival(const candidate *taken, const candidate *other) {
    /* Ports beside their devices are the usual thing, and so are weights and times. */
    const bool its_ports = other->ports && taken->fit >= FIT_LOOSE;
    const bool its_numbers = !other->words && !other->shares && taken->shares;
    if (other->shape == taken->shape || !other->named || its_ports ||
        (!is_proposed(other) && (its_numbers || !other->is_open))) {
        return false;
    }
    if (other->points + CLOSE >= taken->points || (taken->fit < FIT_LOOSE && other->linked)) {
        return true;
    }
    return is_proposed(other) && other->fit != FIT_PORTS &&
           (taken->points < SURE ? other->plausible : other->linked);
}

candidate choose_ends(const sample *data) {
    bool open[SEARCHED_COLUMNS];
    for (size_t column = 0; column < SEARCHED_COLUMNS; column++) {
        open[column] = column < data->width && is_open(data, column);
    }
    candidate list[MAX_TITLED_PAIRS + SEARCHED_COLUMNS * WIDEST_GAP] = {0};
    const size_t count = list_candidates(data, open, list);
    candidate taken = count > 0 ? list[0] : examine(data, open, (titled_pair){{0, 1}, FIT_NONE});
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
        taken.contested |= is_proposed(other) && memcmp(other->of, taken.of, sizeof taken.of) != 0;
    }
    if (taken.ports) {
        taken.doubt =
            ", though they are ports without their devices: ports of one name become one site";
    } else if (taken.fit == FIT_NONE && !taken.is_first) {
        taken.doubt = ", judging by their values";
    }
    return taken;
}
