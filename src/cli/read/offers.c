/* Tables of offers: two vertices in each row, and a cost unless every link costs 1. */
#include "read/listing.h"

#include "base/text.h"

#include <stdlib.h>
#include <string.h>

#define PRICE_WORDS "cost price capex costs investment budget kosten preis eur usd gbp chf"
/* Beside a word for a price, these make a title that of something else, as in cost_center. */
#define NO_PRICE_WORDS                                                                             \
    "center centre code id no nr number account class type category group band rank year date"
#define LENGTH_UNITS "km m metre meter kilometre kilometer mi mile ft foot length unit"

typedef struct offer_reader {
    listing file;
    link_set read;
    attribute_table values; /* by offer in `read`: its risks, id and name */
    size_t loops;
    size_t repeats;
} offer_reader;

static void keep_values(offer_reader *reader, const row *cells, size_t offer) {
    const listing *file = &reader->file;
    const read_settings keeping = {.wanted_keys = {[WANTED_RISKS] = file->known->risk_column}};
    attributes_clear(&reader->values, offer);
    for (size_t column = 0; column < cells->width; column++) {
        const char *title = row_field(file->rows.header, column);
        if (*title != '\0' && !is_taken(&file->map, 2, column) &&
            *row_field(cells, column) != '\0' && keeps_value(&keeping, title)) {
            attributes_add(&reader->values, offer, row_value(cells, column, title));
        }
    }
}

static bool take_offer(listing *file, const row *cells) {
    offer_reader *reader = (offer_reader *)file;
    const size_t *of = file->map.of;
    kecm_edge ends;
    double cost = 1;
    if (!row_vertex(cells, of[0], file->net, false, &ends.u) ||
        !row_vertex(cells, of[1], file->net, false, &ends.v) ||
        (of[2] != NO_COLUMN && !table_amount(&file->rows, cells, of[2], "cost", &cost))) {
        return false;
    }
    const link_entry *earlier = links_find(&reader->read, ends);
    reader->loops += ends.u == ends.v;
    reader->repeats += earlier != NULL;
    if (ends.u != ends.v && (earlier == NULL || cost < earlier->cost)) {
        link_entry *offer = links_add(&reader->read, ends);
        offer->cost = cost;
        keep_values(reader, cells, (size_t)(offer - reader->read.items));
    }
    return true;
}

/* How surely a column holds the cost, the surest last. */
typedef enum cost_fit {
    NO_COST,
    SOME_NUMBER,
    LENGTH, /* the likeliest of LENGTH_TITLES */
    PRICE,  /* by a word of its title */
    TITLED_COST
} cost_fit;

/* A price per month is one, but a price per km is not. "$1,200" is to be refused, not passed by. */
static cost_fit fit_as_cost(const table *rows, size_t column, const size_t titled[2]) {
    const char *title = row_field(rows->header, column);
    const bool is_rate = has_listed_word(title, "per") || strchr(title, '/') != NULL;
    const bool is_price = has_listed_word(title, PRICE_WORDS) &&
                          !has_listed_word(title, is_rate ? LENGTH_UNITS : NO_PRICE_WORDS);
    if (is_price && column == titled[0]) {
        return TITLED_COST;
    }
    for (size_t i = rows->next; is_price && i < rows->sample_count; i++) {
        if (strpbrk(row_field(&rows->sample[i], column), "0123456789") != NULL) {
            return PRICE;
        }
    }
    if (column == titled[1] || column == titled[0]) {
        return titled[1] == column || titled[1] == NO_COLUMN ? LENGTH : SOME_NUMBER;
    }
    return *title != '\0' && table_is_numeric(rows, rows->next, column) ? SOME_NUMBER : NO_COST;
}

/* Of equals the first after the ends counts. */
static bool settle_offers(listing *file) {
    table *rows = &file->rows;
    column_map *map = &file->map;
    sample data = table_sample(rows, rows->header, rows->next);
    data.option = file->kind->columns.option;
    data.known = file->net;
    const candidate ends = choose_ends(&data);
    memcpy(map->of, ends.of, sizeof ends.of);
    const row *header = header_or_none(rows);
    const size_t next = (map->of[0] > map->of[1] ? map->of[0] : map->of[1]) + 1;
    const size_t titled[2] = {find_title(header, "cost price"), find_title(header, LENGTH_TITLES)};
    size_t counts[TITLED_COST + 1] = {0};
    cost_fit best = (ends.fit != FIT_ORDER && ends.fit != FIT_NONE) || next >= rows->width
                        ? NO_COST
                        : SOME_NUMBER;
    map->of[2] = best == SOME_NUMBER ? next : NO_COLUMN;
    for (size_t i = 0; i < header->width; i++) {
        const size_t column = (next + i) % header->width;
        const bool is_end = column == map->of[0] || column == map->of[1];
        const cost_fit fit = is_end ? NO_COST : fit_as_cost(rows, column, titled);
        counts[fit]++;
        map->of[2] = fit > best ? column : map->of[2];
        best = fit > best ? fit : best;
    }
    map->contested = announce_ends(&data, &ends, map->of[2]);
    const bool doubtful = counts[PRICE] + counts[TITLED_COST] > 1 ||
                          (best == LENGTH && titled[0] != NO_COLUMN) ||
                          (best == SOME_NUMBER && (header->width > 0 || rows->width > 3));
    if (best != NO_COST && (doubtful || header->width - counts[NO_COST] > 1)) {
        announce_column(file, 2, doubtful);
    }
    return true;
}

static void report_assumptions(const offer_reader *reader, place file) {
    if (reader->read.count == 0) {
        warning_at(file, "there are no offers in this file");
    } else if (reader->file.map.of[2] == NO_COLUMN) {
        warning_at(file, "there is no column of costs, so each link costs 1");
    }
    if (reader->repeats > 0) {
        warning_at(file, "merged %zu repeated offer%s, keeping the lowest cost", reader->repeats,
                   plural(reader->repeats));
    }
    if (reader->loops > 0) {
        warning_at(file, "dropped %zu loop%s", reader->loops, plural(reader->loops));
    }
}

bool read_offers(const source *input, const read_settings *settings, network *net, link_set *offers,
                 requirements *known) {
    static const listing_kind kind = {
        OF_OFFERS,
        {{&source_role, &target_role, &cost_role}, 3, "--offer-columns", true},
        settle_offers,
        take_offer};
    offer_reader reader = {
        .file = {.kind = &kind, .settings = settings, .net = net, .known = known}};
    const bool good = read_listing(&reader.file, input);
    if (good) {
        report_assumptions(&reader, input->where);
        for (size_t i = 0; i < reader.read.count; i++) {
            link_entry *offer = links_add(offers, reader.read.items[i].ends);
            offer->cost = reader.read.items[i].cost;
            attributes_copy(&known->offer_values, (size_t)(offer - offers->items), &reader.values,
                            i);
        }
    }
    links_free(&reader.read);
    attributes_free(&reader.values);
    return good;
}
