/* Tables of offers: two vertices in each row, and a cost unless every link costs 1. */
#include "read/read.h"

#include "base/text.h"

#include <string.h>

#define PRICE_WORDS "cost price capex costs investment budget kosten preis eur usd gbp chf"
/* Beside a word for a price, these make a title that of something else, as in cost_center. */
#define NO_PRICE_WORDS                                                                             \
    "center centre code id no nr number account class type category group band rank year date"
#define LENGTH_UNITS "km m metre meter kilometre kilometer mi mile ft foot length unit"

enum {
    COST = 2 /* the role after the two ends */
};

typedef struct offer_reader {
    table_reader file;
    link_set read; /* those of this file, whose cost replaces any that they had */
    size_t loops;
    size_t repeats;
} offer_reader;

static bool take_offer(table_reader *file, const row *cells) {
    offer_reader *reader = (offer_reader *)file;
    const size_t *of = file->map.of;
    kecm_edge ends;
    double cost = 1;
    if (!row_vertex(cells, of[0], file->net, false, &ends.u) ||
        !row_vertex(cells, of[1], file->net, false, &ends.v) ||
        (of[COST] != NO_COLUMN && !table_amount(file->rows, cells, of[COST], "cost", &cost))) {
        return false;
    }
    const link_entry *earlier = links_find(&reader->read, ends);
    reader->loops += ends.u == ends.v;
    reader->repeats += earlier != NULL;
    if (ends.u == ends.v || (earlier != NULL && earlier->cost <= cost)) {
        return true;
    }
    links_add(&reader->read, ends)->cost = cost;
    link_entry *offer = links_add(file->offers, ends);
    const size_t number = (size_t)(offer - file->offers->items);
    offer->cost = cost;
    attributes_clear(&file->known->offer_values, number);
    return keep_values(file, cells, &file->known->offer_values, number);
}

/* A price per month is one, but a price per km is not. "$1,200" is to be refused, not passed by. */
static bool holds_prices(const table_reader *file, size_t column) {
    const char *title = title_of(file, column);
    const bool is_rate = has_listed_word(title, "per") || strchr(title, '/') != NULL;
    const profile values = profile_of(file, column);
    const bool is_filled =
        has_title(title, "cost price") ||
        values.forms[FORM_BLANK] + values.forms[FORM_WORD] < table_data(file->rows).count;
    return is_filled && has_listed_word(title, PRICE_WORDS) &&
           !has_listed_word(title, is_rate ? LENGTH_UNITS : NO_PRICE_WORDS);
}

static bool holds_lengths(const table_reader *file, size_t column) {
    return has_title(title_of(file, column), LENGTH_TITLES);
}

/* Without titles, any value after the ends is taken, so that a cost such as "12 km" is refused. */
static bool holds_numbers(const table_reader *file, size_t column) {
    const table *rows = file->rows;
    const bool follows =
        column > file->map.of[0] && column > file->map.of[1] && column < rows->width;
    return has_title(title_of(file, column), "cost price") ||
           (follows &&
            (file->map.choice == COLUMNS_BY_ORDER || profile_of(file, column).is_numeric));
}

/*
 * The cost is a price, or else a length, or else some number. Of two prices, cost_usd outranks an
 * earlier capex, but not in a comment, which may never have been meant to be read.
 */
static bool settle_offers(table_reader *file) {
    const table *rows = file->rows;
    size_t *of = file->map.of;
    const sample data = table_data(rows);
    const candidate ends = choose_ends(&data);
    memcpy(of, ends.of, sizeof ends.of);
    const size_t titled = find_title(rows->header, "cost price");
    const bool outranks =
        rows->header != &rows->comment || is_listed(title_of(file, titled), "cost price");
    const bool is_plain =
        outranks && !is_taken(&file->map, COST, titled) && holds_prices(file, titled);
    of[COST] = is_plain ? titled : find_column(file, "", holds_prices);
    bool in_doubt = find_column(file, "", holds_prices) != NO_COLUMN;
    if (of[COST] == NO_COLUMN) {
        of[COST] = find_column(file, LENGTH_TITLES, holds_lengths);
        in_doubt = titled != NO_COLUMN;
    }
    if (of[COST] == NO_COLUMN) {
        of[COST] = find_column(file, "cost price", holds_numbers);
        in_doubt = rows->header != NULL || rows->width > 3;
    }
    announce_ends(file, &ends);
    if (of[COST] != NO_COLUMN && (in_doubt || data.width > 3)) {
        announce_column(file, COST, in_doubt);
    }
    return true;
}

static void report_assumptions(const offer_reader *reader, place file) {
    if (reader->read.count == 0) {
        warning_at(file, "there are no offers in this file");
    } else if (reader->file.map.of[COST] == NO_COLUMN) {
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

bool read_offers(table_reader file) {
    static const schema kind = {
        {&source_role, &target_role, &cost_role}, 3, OF_OFFERS, settle_offers};
    file.option = "--offer-columns";
    offer_reader reader = {.file = file};
    const bool good = read_listing(&reader.file, &kind, take_offer, NULL);
    if (good) {
        report_assumptions(&reader, file.input->where);
    }
    links_free(&reader.read);
    return good;
}
