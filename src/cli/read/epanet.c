/*
 * EPANET inputs, after the user manual's "Input File Format": sections under names in brackets,
 * with comments after a semicolon. Junctions, reservoirs and tanks are sites. Pipes, pumps and
 * valves are links even when closed, since controls open and close them as a simulation runs.
 */
#include "read/formats.h"

#include "base/number.h"
#include "base/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define UNREAD_SECTIONS                                                                            \
    "title tags patterns curves controls rules energy emitters leakage quality sources reactions " \
    "mixing times report options roughness vertices labels"

enum {
    MAX_RANGES = 4096, /* in [STATUS], since each looks at every link */
    PIPE_STATUS = 6    /* the first column that may hold it */
};

/* Sections may come in any order, so the file is read three times. */
typedef enum pass {
    ELEMENTS,
    DETAILS, /* of the elements */
    LINKS,   /* whose statuses are now known */
    PASS_COUNT
} pass;

typedef struct link_status {
    const char *element;
    const char *stated; /* by [STATUS], or NULL */
} link_status;

typedef struct epanet_reader {
    row cells;
    buffer word;
    name_set link_ids;
    link_status *statuses; /* by number in `link_ids` */
    size_t range_count;
    double *demands;  /* by node: the sum of its rows in [DEMANDS] */
    name_set storage; /* the ids of the reservoirs and tanks */
    attributed_graph *graph;
    const struct section *part; /* the one that is being read */
} epanet_reader;

typedef struct section {
    const char *names;
    bool (*take_line[PASS_COUNT])(epanet_reader *reader); /* NULL in a pass that skips it */
    const char *element;
    const char *titles[7]; /* of the columns after the id and the ends, up to a NULL */
} section;

/* Splits at blanks, up to a semicolon. An id with a blank in it stands in double quotes. */
static bool split_line(epanet_reader *reader, const char *line) {
    row_clear(&reader->cells);
    for (line = skip_blanks(line); strchr(";\n", *line) == NULL; line = skip_blanks(line)) {
        if (reader->cells.count == MAX_COLUMNS) {
            return fail_at(reader->cells.where, "more columns than the limit of %d", MAX_COLUMNS);
        }
        const bool quoted = *line == '"';
        const size_t length = strcspn(line + quoted, quoted ? "\"\n" : " \t;\n");
        buffer_clear(&reader->word);
        buffer_append(&reader->word, line + quoted, length);
        row_append(&reader->cells, reader->word.data);
        line += quoted + length;
        line += quoted && *line == '"';
    }
    return true;
}

static named_value value_of(const char *key, const char *text) {
    const bool lacks_zero = *text == '.' && strchr(text, ',') == NULL && parse_real(text, NULL);
    return (named_value){key, text, lacks_zero ? VALUE_REAL : type_of_text(text), false};
}

static bool take_node(epanet_reader *reader) {
    const row *cells = &reader->cells;
    const section *part = reader->part;
    const size_t node = declare_node(reader->graph, cells->where);
    const bool stores = strcmp(part->element, "junction") != 0;
    if (stores) {
        names_add(&reader->storage, row_field(cells, 0));
    }
    /* A negative demand is an inflow, as from a spring. */
    reader->graph->nodes[node].is_source = stores || strtod(row_field(cells, 2), NULL) < 0;
    keep_value(reader->graph, node, value_of("kind", part->element));
    for (size_t i = 0; part->titles[i] != NULL && i + 1 < cells->width; i++) {
        keep_value(reader->graph, node, value_of(part->titles[i], row_field(cells, i + 1)));
    }
    return declare_id(reader->graph, node, row_field(cells, 0), VALUE_TEXT, cells->where);
}

static bool ignore_line(const epanet_reader *reader) {
    intake_skip(reader->graph->links, reader->cells.where,
                "ignored lines like this one, with an unknown id or a missing value");
    return true;
}

static bool is_zero(const char *text) {
    double number = 0;
    return parse_real(text, &number) && !islessgreater(number, 0);
}

/* A number is a pump's speed or a valve's setting, and means nothing to a pipe. */
static void state_status(link_status *link, const char *word) {
    if (starts_with(word, "closed") || (is_zero(word) && strcmp(link->element, "pump") == 0)) {
        link->stated = "closed";
    } else if (starts_with(word, "open") || strcmp(link->element, "pipe") != 0) {
        link->stated = "open";
    }
}

/* Ids are compared as numbers if both bounds are positive ones, and otherwise as text. */
static bool is_in_range(const char *id, const char *first, const char *last) {
    const long long low = strtoll(first, NULL, 10);
    const long long high = strtoll(last, NULL, 10);
    const long long number = strtoll(id, NULL, 10);
    return low > 0 && high > 0 ? low <= number && number <= high
                               : strcmp(first, id) <= 0 && strcmp(id, last) <= 0;
}

/* A line holds a link, or the first and last of a range, and then the status. */
static bool take_status(epanet_reader *reader) {
    const row *cells = &reader->cells;
    const char *word = row_field(cells, cells->width - 1);
    if (cells->width <= 2) {
        const uint32_t link = names_find(&reader->link_ids, row_field(cells, 0));
        if (link == NO_NAME || cells->width < 2) {
            return ignore_line(reader);
        }
        state_status(&reader->statuses[link], word);
        return true;
    }
    for (uint32_t link = 0; link < reader->link_ids.count; link++) {
        if (is_in_range(names_get(&reader->link_ids, link), row_field(cells, 0),
                        row_field(cells, 1))) {
            state_status(&reader->statuses[link], word);
        }
    }
    return ++reader->range_count <= MAX_RANGES ||
           fail_at(cells->where, "more ranges of links than the limit of %d", MAX_RANGES);
}

/* [STATUS] overrides what a link's own line says, but cannot change a check valve. */
static const char *status_of(const epanet_reader *reader, const section *part) {
    const row *cells = &reader->cells;
    const bool is_pipe = strcmp(part->element, "pipe") == 0 && cells->width > PIPE_STATUS;
    const bool has_loss = parse_real(row_field(cells, PIPE_STATUS), NULL); /* then it comes first */
    const char *word = is_pipe ? row_field(cells, PIPE_STATUS + has_loss) : "";
    bool closed = starts_with(word, "closed");
    for (size_t i = 3; strcmp(part->element, "pump") == 0 && i < cells->width; i += 2) {
        closed |= same_word(row_field(cells, i), "speed") && is_zero(row_field(cells, i + 1));
    }
    const char *stated =
        reader->statuses[names_find(&reader->link_ids, row_field(cells, 0))].stated;
    if (starts_with(word, "cv")) {
        return "cv";
    }
    if (stated != NULL) {
        return stated;
    }
    return closed ? "closed" : "open";
}

static bool take_link(epanet_reader *reader) {
    const section *part = reader->part;
    const row *cells = &reader->cells;
    intake *links = reader->graph->links;
    if (cells->width < 3) {
        return fail_at(cells->where, "a %s needs an id and two nodes", part->element);
    }
    bool good = intake_value(links, text_value("id", row_field(cells, 0)), cells->where) &&
                intake_value(links, value_of("kind", part->element), cells->where) &&
                intake_value(links, value_of("status", status_of(reader, part)), cells->where);
    for (size_t i = 0; good && part->titles[i] != NULL && i + 3 < cells->width; i++) {
        const char *text = row_field(cells, i + 3);
        if (!is_listed(text,
                       "open closed cv")) { /* a status may stand in place of the minor loss */
            good = intake_value(links, value_of(part->titles[i], text), cells->where);
        }
    }
    uint32_t ends[2] = {0, 0};
    good = good && mention_id(reader->graph, row_field(cells, 1), cells->where, &ends[0]) &&
           mention_id(reader->graph, row_field(cells, 2), cells->where, &ends[1]);
    if (good) {
        declare_edge(reader->graph, ends, UNDIRECTED);
    }
    return good;
}

/* The rows of [DEMANDS] add up, and replace the demand on a junction's own line. */
static bool take_demand(epanet_reader *reader) {
    const size_t node = find_node(reader->graph, row_field(&reader->cells, 0));
    double demand = 0;
    if (node == NO_NODE || !parse_real(row_field(&reader->cells, 1), &demand)) {
        return ignore_line(reader);
    }
    reader->demands[node] += demand;
    if (names_find(&reader->storage, row_field(&reader->cells, 0)) == NO_NAME) {
        reader->graph->nodes[node].is_source = reader->demands[node] < 0;
        keep_value(reader->graph, node,
                   value_of("demand", format_real(reader->demands[node]).text));
    }
    return true;
}

static bool take_coordinates(epanet_reader *reader) {
    const row *cells = &reader->cells;
    const size_t node = find_node(reader->graph, row_field(cells, 0));
    point at = {0, 0, 0};
    if (node == NO_NODE || !parse_real(row_field(cells, 1), &at.x) ||
        !parse_real(row_field(cells, 2), &at.y)) {
        return ignore_line(reader);
    }
    reader->graph->nodes[node].coordinates[NODE_X] = at.x;
    reader->graph->nodes[node].coordinates[NODE_Y] = at.y;
    return true;
}

static bool list_link(epanet_reader *reader) {
    MAKE_ROOM(reader->statuses, reader->link_ids.count);
    const uint32_t link = names_add(&reader->link_ids, row_field(&reader->cells, 0));
    reader->statuses[link] = (link_status){reader->part->element, NULL};
    return true;
}

static bool take_backdrop(epanet_reader *reader) {
    const row *cells = &reader->cells;
    if (same_word(row_field(cells, 0), "units") && same_word(row_field(cells, 1), "degrees")) {
        reader->graph->units = UNITS_DEGREES;
    }
    return true;
}

static const section sections[] = {
    {"junctions junction", {take_node}, "junction", {"elevation", "demand", "pattern"}},
    {"reservoirs reservoir", {take_node}, "reservoir", {"head", "pattern"}},
    {"tanks tank",
     {take_node},
     "tank",
     {"elevation", "initial_level", "min_level", "max_level", "diameter", "min_volume"}},
    {"pipes pipe",
     {list_link, NULL, take_link},
     "pipe",
     {"length", "diameter", "roughness", "minor_loss"}},
    {"pumps pump", {list_link, NULL, take_link}, "pump", {NULL}},
    {"valves valve",
     {list_link, NULL, take_link},
     "valve",
     {"diameter", "valve_type", "setting", "minor_loss"}},
    {"status", {NULL, take_status}, NULL, {NULL}},
    {"demands demand", {NULL, take_demand}, NULL, {NULL}},
    {"coordinates coordinate", {NULL, take_coordinates}, NULL, {NULL}},
    {"backdrop", {NULL, take_backdrop}, NULL, {NULL}},
};

static bool read_sections(epanet_reader *reader, const char *text, pass turn) {
    reader->cells.where = reader->graph->links->file;
    reader->part = NULL;
    for (const char *line = text; *line != '\0'; line = after_line(line)) {
        reader->cells.where.line++;
        if (*skip_blanks(line) != '[') {
            if (reader->part != NULL && reader->part->take_line[turn] != NULL &&
                (!split_line(reader, line) ||
                 (reader->cells.width > 0 && !reader->part->take_line[turn](reader)))) {
                return false;
            }
            continue;
        }
        const squashed name = squash(line, "];\n");
        if (is_listed(name.text, "end conduits subcatchments")) {
            return same_word(name.text, "end") ||
                   fail_at(reader->cells.where,
                           "unsupported format: this looks like SWMM, not EPANET");
        }
        reader->part = NULL;
        for (size_t i = 0; i < COUNT_OF(sections); i++) {
            reader->part = is_listed(name.text, sections[i].names) ? &sections[i] : reader->part;
        }
        if (reader->part == NULL && turn == ELEMENTS && !is_listed(name.text, UNREAD_SECTIONS)) {
            intake_skip(reader->graph->links, reader->cells.where,
                        "did not read the unknown section [%s]; any links in it are missing",
                        name.text);
        }
    }
    return true;
}

bool read_epanet(const source *input, attributed_graph *graph) {
    epanet_reader reader = {.graph = graph};
    bool good = read_sections(&reader, input->text.data, ELEMENTS) &&
                (graph->node_count > 0 ||
                 fail_at(input->where,
                         "unsupported format: this is no EPANET input, which has [JUNCTIONS]"));
    reader.demands = allocate(graph->node_count, sizeof *reader.demands);
    good = good && read_sections(&reader, input->text.data, DETAILS) &&
           read_sections(&reader, input->text.data, LINKS);
    names_add(&graph->links->net->unkept, "the pipes' bends and the settings of the simulation");
    row_free(&reader.cells);
    buffer_free(&reader.word);
    names_free(&reader.link_ids);
    names_free(&reader.storage);
    free(reader.statuses);
    free(reader.demands);
    return good;
}
