/* Tables of offers: two vertices in each row, and a cost unless every link costs 1. */
#include "read/formats.h"

#include "base/text.h"

#include <stdlib.h>
#include <string.h>

#define PRICE_WORDS "cost price capex costs investment budget kosten preis eur usd gbp chf"
/* Beside a word for a price, these make a title that of something else, as in cost_center. */
#define NO_PRICE_WORDS                                                                             \
    "center centre code id no nr number account class type category group band rank year date"
#define LENGTH_UNITS "km m metre meter kilometre kilometer mi mile ft foot length unit"

static const schema offer_schema = {
    {&source_role, &target_role, &cost_role}, 3, "--offer-columns", true};

typedef struct offer_reader {
    table rows;
    column_map map;
    network *net;
    link_set read;
    size_t *kept; /* the columns of risks, ids and names */
    size_t kept_count;
    attribute_table values; /* in those, by offer in `read` */
    bool decimal_commas;
    size_t loops;
    size_t repeats;
} offer_reader;

static bool read_cost(const offer_reader *reader, const row *cells, double *cost) {
    const size_t column = reader->map.of[2];
    *cost = 1;
    return column == NO_COLUMN ||
           (table_number(cells, column, "cost", cost) &&
            table_check_mark(&reader->rows, cells, column, reader->decimal_commas) &&
            (*cost >= 0 ||
             fail_at(cells->where, "the cost %.80s is negative", row_field(cells, column))));
}

static bool read_offer(offer_reader *reader, const row *cells) {
    kecm_edge ends;
    double cost = 0;
    if (!table_check_width(&reader->rows, cells) ||
        !row_vertex(cells, reader->map.of[0], reader->net, false, &ends.u) ||
        !row_vertex(cells, reader->map.of[1], reader->net, false, &ends.v) ||
        !read_cost(reader, cells, &cost)) {
        return false;
    }
    const link_entry *earlier = links_find(&reader->read, ends);
    reader->loops += ends.u == ends.v;
    reader->repeats += earlier != NULL;
    if (ends.u != ends.v && (earlier == NULL || cost < earlier->cost)) {
        link_entry *offer = links_add(&reader->read, ends);
        const size_t index = (size_t)(offer - reader->read.items);
        offer->cost = cost;
        attributes_clear(&reader->values, index);
        for (size_t i = 0; i < reader->kept_count; i++) {
            const size_t column = reader->kept[i];
            if (*row_field(cells, column) != '\0') {
                attributes_add(&reader->values, index,
                               row_value(cells, column, row_field(reader->rows.header, column)));
            }
        }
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
static void settle_cost_column(table *rows, column_map *map) {
    const row *header = rows->header != NULL ? rows->header : &(row){0};
    const size_t next = (map->of[0] > map->of[1] ? map->of[0] : map->of[1]) + 1;
    const size_t titled[2] = {find_title(header, "cost price"), find_title(header, LENGTH_TITLES)};
    size_t counts[TITLED_COST + 1] = {0};
    cost_fit best = map->choice == COLUMNS_BY_TITLE || next >= rows->width ? NO_COST : SOME_NUMBER;
    map->of[2] = best == SOME_NUMBER ? next : NO_COLUMN;
    for (size_t i = 0; i < header->width; i++) {
        const size_t column = (next + i) % header->width;
        const bool is_end = column == map->of[0] || column == map->of[1];
        const cost_fit fit = is_end ? NO_COST : fit_as_cost(rows, column, titled);
        counts[fit]++;
        map->of[2] = fit > best ? column : map->of[2];
        best = fit > best ? fit : best;
    }
    const bool doubtful = counts[PRICE] + counts[TITLED_COST] > 1 ||
                          (best == LENGTH && titled[0] != NO_COLUMN) ||
                          (best == SOME_NUMBER && (header->width > 0 || rows->width > 3));
    if (doubtful || header->width - counts[NO_COST] > 1) {
        map->contested = true;
        (doubtful ? warning_at
                  : note_at)(table_file(rows),
                             "took column %zu, '%.80s', as the cost; --offer-columns picks another",
                             map->of[2] + 1, table_title(rows, map->of[2]));
    }
}

static void report_assumptions(const offer_reader *reader, place file) {
    if (reader->read.count == 0) {
        warning_at(file, "there are no offers in this file");
    } else if (reader->map.of[2] == NO_COLUMN) {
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
    offer_reader reader = {.net = net};
    bool good = table_open(&reader.rows, input, settings->separator) &&
                choose_columns(&reader.rows, &offer_schema, settings->columns, net, &reader.map);
    if (good && settings->columns == NULL) {
        settle_cost_column(&reader.rows, &reader.map);
        record_columns(&reader.rows, &offer_schema, &reader.map, net);
    }
    const size_t widest =
        reader.rows.header != NULL ? reader.rows.header->width : reader.rows.width;
    const read_settings keeping = {.wanted_keys = {[WANTED_RISKS] = known->risk_column}};
    reader.kept = allocate(widest, sizeof *reader.kept);
    for (size_t column = 0; good && column < widest; column++) {
        const char *title = reader.rows.header != NULL ? row_field(reader.rows.header, column) : "";
        reader.decimal_commas |= table_has_decimal_commas(&reader.rows, column);
        if (*title != '\0' && column != reader.map.of[0] && column != reader.map.of[1] &&
            keeps_value(&keeping, title)) {
            reader.kept[reader.kept_count++] = column;
        }
    }
    const row *cells = NULL;
    while (good && (cells = table_next(&reader.rows)) != NULL) {
        good = read_offer(&reader, cells);
    }
    good = good && !reader.rows.failed;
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
    free(reader.kept);
    attributes_free(&reader.values);
    table_close(&reader.rows);
    return good;
}
