/* Tables of risks: in each row a risk, and a pair of sites, a link's id or a site that it holds. */
#include "read/read.h"

#include "base/buckets.h"
#include "base/text.h"
#include "model/wording.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define RISK_TITLES "risk riskid srlg duct conduit trench hazard riskname riskgroup"
#define RATE_WORDS "rate frequency probability likelihood"
#define SITE_WORDS "site node bus vertex junction"
#define LINK_ID_WORDS LINK_WORDS " pipe cable circuit span branch offer"

/* Without a second end, FIRST holds a site or an id. */
enum {
    RISK,
    FIRST,
    SECOND,
    LINK_ID
};

static const role risk_role = {"risk", RISK_TITLES " group name id", false, false};
static const role first_role = {"u", SITE_TITLES, false, false};
static const role second_role = {"v", TARGET_TITLES, false, true};
static const role id_role = {"id", LINK_ID_WORDS, false, true};

typedef struct risk_reader {
    table_reader file;
    name_set ids;    /* of the links and offers */
    buckets holders; /* by id: twice the number of each record or offer, plus 1 for a name */
    buffer text;
    bool told_of_id;
} risk_reader;

/* A link goes by its id and name, which stretches of a line share. Offers follow the records. */
static void index_links(risk_reader *reader) {
    const table_reader *file = &reader->file;
    const size_t records = file->net->record_count;
    const size_t count = 2 * (records + file->known->offer_values.owner_count);
    uint32_t *ids = allocate(count, sizeof *ids);
    for (size_t i = 0; i < count; i++) {
        const link_words words = i / 2 < records
                                     ? words_for_link(&file->net->record_attributes, i / 2)
                                     : words_for_link(&file->known->offer_values, i / 2 - records);
        const char *word = i % 2 == 0 ? words.id : words.name;
        ids[i] = word != NULL ? names_add(&reader->ids, UNPADDED(word)) : NO_NAME;
    }
    reader->holders = sort_into_buckets(ids, count, reader->ids.count);
    free(ids);
}

static uint32_t find_id(const table_reader *file, const row *cells, size_t column) {
    return names_find(file->rows->link_ids, UNPADDED(row_field(cells, column)));
}

static bool holds_ids(const table_reader *file, size_t column) {
    const sample data = table_data(file->rows);
    for (size_t i = 0; i < data.count; i++) {
        if (find_id(file, &data.rows[i], column) != NO_NAME) {
            return true;
        }
    }
    return false;
}

static bool holds_titled_ids(const table_reader *file, size_t column) {
    return has_listed_word(title_of(file, column), LINK_ID_WORDS) &&
           !is_attribute_title(title_of(file, column)) && holds_ids(file, column);
}

/* A column cannot name anything if it is a measure, or counts the rows as 1 and 2 under "id" do. */
static bool may_name(const table_reader *file, size_t column) {
    const char *title = title_of(file, column);
    const profile values = profile_of(file, column);
    const char *rate = file->known->rate_column;
    const bool counts_rows =
        file->rows->header != NULL && is_row_title(title) && values.is_numeric && values.is_key;
    const bool holds_rates = (rate != NULL && same_word(title, rate)) ||
                             (values.is_numeric && has_listed_word(title, RATE_WORDS));
    return !counts_rows && !is_attribute_title(title) && !holds_rates;
}

/*
 * The ends have titles that pair up, or else are the last two columns that name sites: a risk comes
 * before its links, and may be a number that is a site as well. Ids need a title beside the ends.
 * Returns whether the second end could be some other number, as in "risk,site,severity".
 */
static bool find_members(table_reader *file) {
    const table *rows = file->rows;
    size_t *of = file->map.of;
    const titled_pair ends = list_titled_pairs(rows->header).surest;
    const bool titled =
        ends.fit > FIT_LOOSE || (ends.fit == FIT_LOOSE && profile_of(file, ends.of[0]).sites > 0);
    if (titled) {
        memcpy(&of[FIRST], ends.of, sizeof ends.of);
    }
    of[LINK_ID] = find_column(file, "", holds_titled_ids);
    for (size_t column = table_width(rows); column-- > 0 && of[SECOND] == NO_COLUMN;) {
        if (!is_taken(&file->map, MAX_ROLES, column) && may_name(file, column) &&
            profile_of(file, column).sites > 0) {
            of[SECOND] = of[FIRST];
            of[FIRST] = column;
        }
    }
    if (of[FIRST] == NO_COLUMN) {
        of[LINK_ID] = NO_COLUMN;
        of[FIRST] = find_column(file, "", holds_titled_ids);
        of[FIRST] = of[FIRST] != NO_COLUMN ? of[FIRST] : find_column(file, "", holds_ids);
    }
    return !titled && profile_of(file, of[SECOND]).is_numeric &&
           (table_width(rows) > 3 || is_listed(title_of(file, of[FIRST]), SITE_WORDS));
}

/* Without a header the usual order holds, unless a column that should name a member names none. */
static bool is_in_order(const table_reader *file) {
    const table *rows = file->rows;
    return rows->header == NULL && (profile_of(file, 1).sites > 0 || holds_ids(file, 1)) &&
           (rows->width < 3 || profile_of(file, 0).sites == 0 || profile_of(file, 2).sites > 0);
}

/* The risk has a plain title, or else is the likeliest column that the members leave. */
static bool settle_risks(table_reader *file) {
    const table *rows = file->rows;
    size_t *of = file->map.of;
    bool in_doubt = rows->width > 3;
    if (is_in_order(file)) {
        file->map = (column_map){{0, 1, 2, NO_COLUMN}, COLUMNS_BY_ORDER, false};
    } else {
        of[RISK] = find_title(rows->header, RISK_TITLES);
        in_doubt = find_members(file);
    }
    if (of[RISK] == NO_COLUMN) {
        const size_t titled = find_title(rows->header, risk_role.titles);
        const size_t named = find_column(file, risk_role.titles, may_name);
        const bool is_left = !is_taken(&file->map, MAX_ROLES, titled);
        of[RISK] = named == NO_COLUMN && is_left ? titled : named;
        in_doubt |= (is_left && titled != of[RISK]) || find_column(file, "", may_name) != NO_COLUMN;
    } else if (rows->header != NULL) { /* a risk that never recurs may be the id of its row */
        const size_t other = find_column(file, risk_role.titles, may_name);
        in_doubt |= other != NO_COLUMN && profile_of(file, of[RISK]).is_key &&
                    !profile_of(file, other).is_key;
    }
    if (of[RISK] == NO_COLUMN || of[FIRST] == NO_COLUMN) {
        return fail_at(table_file(rows), "no column names %s; pick the columns with %s",
                       of[FIRST] == NO_COLUMN ? "sites or links of the network" : "the risks",
                       file->option);
    }
    if (in_doubt || of[RISK] > 0) {
        announce_column(file, RISK, in_doubt);
    }
    return true;
}

/*
 * Adds the circuits and offers with this id, and if `between` is given, only those between its
 * ends. A record that was merged into another, as a street's second direction is, stands for its
 * pair.
 */
static size_t add_holders(const risk_reader *reader, uint32_t id, const kecm_edge *between,
                          risk_row next) {
    const network *net = reader->file.net;
    const buckets *holders = &reader->holders;
    size_t added = 0;
    for (uint32_t i = 0; id != NO_NAME && i < bucket_size(holders, id); i++) {
        next.record = holders->items[holders->starts[id] + i] / 2;
        if (next.record < net->record_count) {
            next.ends = net->records[next.record].ends;
            next.member = net->records[next.record].circuits > 0 ? MEMBER_CIRCUIT : MEMBER_PAIR;
        } else {
            next.ends = reader->file.offers->items[next.record - net->record_count].ends;
            next.member = MEMBER_OFFER;
        }
        if (between == NULL || (between->u == next.ends.u && between->v == next.ends.v) ||
            (between->u == next.ends.v && between->v == next.ends.u)) {
            APPEND(reader->file.known->rows, reader->file.known->row_count, next);
            added++;
        }
    }
    return added;
}

/* A field by itself is a site or an id. Where it could be either, the column's title must tell. */
static bool take_lone_member(risk_reader *reader, const row *cells, size_t column, risk_row next) {
    table_reader *file = &reader->file;
    const char *title = title_of(file, column);
    const bool of_links = column == file->map.of[LINK_ID] || has_listed_word(title, LINK_ID_WORDS);
    const uint32_t id = has_listed_word(title, SITE_WORDS) ? NO_NAME : find_id(file, cells, column);
    if (id != NO_NAME && !of_links && row_find_vertex(cells, column, file->net) != KECM_NO_VERTEX) {
        return fail_at(cells->where,
                       "'%.80s' is both a site and a link; title its column site or link_id",
                       row_field(cells, column));
    }
    if (add_holders(reader, id, NULL, next) > 0) {
        return true;
    }
    if (of_links) { /* the id may be that of a link that was left out */
        if (!reader->told_of_id && !file->settings->ignores_unread) {
            assume_at(
                cells->where,
                "no link or offer has the id '%.80s'; to pass over such rows, give --ignore-unread",
                row_field(cells, column));
        }
        reader->told_of_id = true;
        return true;
    }
    if (!row_vertex(cells, column, file->net, false, &next.ends.u)) {
        return false;
    }
    next.ends.v = next.ends.u;
    next.member = MEMBER_SITE;
    APPEND(file->known->rows, file->known->row_count, next);
    return true;
}

/* A risk has the highest rate that its rows state. */
static bool take_rate(const table_reader *file, const row *cells, uint32_t risk, bool is_new) {
    requirements *known = file->known;
    for (size_t column = 0; has_rates(known) && column < table_width(file->rows); column++) {
        double rate = -1;
        if (!same_word(title_of(file, column), known->rate_column)) {
            continue;
        }
        if (*row_field(cells, column) != '\0' &&
            !table_amount(file->rows, cells, column, "rate", &rate)) {
            return false;
        }
        MAKE_ROOM(known->risk_rates, known->risks.count - 1);
        known->risk_rates[risk] = is_new ? rate : fmax(rate, known->risk_rates[risk]);
    }
    return true;
}

static bool take_risk(table_reader *file, const row *cells) {
    risk_reader *reader = (risk_reader *)file;
    const size_t *of = file->map.of;
    normalize_name(&reader->text, UNPADDED(row_field(cells, of[RISK])));
    const size_t first = *row_field(cells, of[FIRST]) != '\0' ? of[FIRST] : of[LINK_ID];
    if (*row_field(cells, first) == '\0' || reader->text.length == 0) {
        return fail_at(cells->where, "a row needs a risk, and a site, a link's id or its two ends");
    }
    const uint32_t count = file->known->risks.count;
    risk_row next = {.risk = names_add(&file->known->risks, reader->text.data),
                     .member = MEMBER_PAIR,
                     .line = cells->where.line};
    if (!take_rate(file, cells, next.risk, next.risk == count)) {
        return false;
    }
    if (*row_field(cells, of[SECOND]) == '\0') {
        const bool has_id = *row_field(cells, of[LINK_ID]) != '\0';
        return take_lone_member(reader, cells, has_id ? of[LINK_ID] : first, next);
    }
    if (!row_vertex(cells, of[FIRST], file->net, false, &next.ends.u) ||
        !row_vertex(cells, of[SECOND], file->net, false, &next.ends.v)) {
        return false;
    }
    /* If the id singles out none of the pair's circuits, the safe reading is all of them. */
    if (add_holders(reader, find_id(file, cells, of[LINK_ID]), &next.ends, next) == 0) {
        APPEND(file->known->rows, file->known->row_count, next);
    }
    return true;
}

bool read_risks(table_reader file) {
    static const schema kind = {
        {&risk_role, &first_role, &second_role, &id_role}, 4, OF_RISKS, settle_risks};
    file.option = "--risk-table-columns";
    risk_reader reader = {.file = file};
    index_links(&reader);
    const bool good = read_listing(&reader.file, &kind, take_risk, &reader.ids);
    names_free(&reader.ids);
    buckets_free(&reader.holders);
    buffer_free(&reader.text);
    return good;
}
