/*
 * MATPOWER cases, after its caseformat.m: a MATLAB function that assigns matrices. Each row of
 * `bus` is a site named by its number, and each row of `branch`, `dcline` or PowerModels' `switch`
 * is a link. Version 1 has plain variables where version 2 has fields of a struct. No code is run:
 * one pass finds the matrices and points out all else, and then they are read, buses first.
 */
#include "read/formats.h"

#include "base/number.h"
#include "base/text.h"
#include "read/matlab.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* Words in the names of the usual matrices that hold no links. */
#define LINKLESS_WORDS                                                                             \
    "areas coords data dclinecost gencost genfuel gentype load name names shunt storage"

typedef enum matrix_kind {
    BUS,
    BUS_NAME,
    GENERATOR,
    BRANCH,
    DC_LINE,
    SWITCH,
    MATRIX_COUNT
} matrix_kind;

enum {
    BUS_TYPE = 1, /* these are columns, from 0 */
    BUS_DEMAND = 2,
    GENERATOR_STATUS = 7,
    GENERATOR_MOST_POWER = 8,
    REFERENCE = 3, /* these are types of bus */
    ISOLATED = 4
};

static const struct {
    const char *name;
    size_t fewest_columns;  /* in a matrix of links, the last of these is the status */
    const char *titles[14]; /* of the columns that are kept, up to a NULL */
} matrices[MATRIX_COUNT] = {
    {"bus",
     2,
     {"bus_i", "type", "Pd", "Qd", "Gs", "Bs", "area", "Vm", "Va", "baseKV", "zone", "Vmax",
      "Vmin"}},
    {"bus_name", 1, {"bus_name"}},
    {"gen", 1, {NULL}},
    {"branch",
     11,
     {"fbus", "tbus", "r", "x", "b", "rateA", "rateB", "rateC", "ratio", "angle", "status",
      "angmin", "angmax"}},
    {"dcline", 3, {"fbus", "tbus", "status", "Pf", "Pt", "Qf", "Qt", "Vf", "Vt", "Pmin", "Pmax"}},
    {"switch", 7, {"fbus", "tbus", "psw", "qsw", "state", "thermal_rating", "status"}},
};

typedef struct case_reader {
    text_cursor starts[MATRIX_COUNT]; /* inside each one's bracket, or at NULL */
    buffer case_name;                 /* of the variable that holds the buses */
    buffer variable;                  /* what the current statement starts with */
    buffer field;
    bool has_code;
    row cells;
    name_set references; /* the numbers of the reference buses */
    size_t isolated_buses;
    size_t isolated_links;
    attributed_graph *graph;
} case_reader;

static bool bus_number(const char *text, char number[INTEGER_BYTES]) {
    double value = 0;
    if (!parse_real(text, &value) || value < 0 || value >= 1e15 ||
        (double)(uint64_t)value < value) {
        return false;
    }
    snprintf(number, INTEGER_BYTES, "%" PRIu64, (uint64_t)value);
    return true;
}

static bool require_bus_number(const row *cells, size_t column, char number[INTEGER_BYTES]) {
    return bus_number(row_field(cells, column), number) ||
           fail_at(cells->where, "the bus number '%.80s' is not a whole number",
                   row_field(cells, column));
}

static double number_at(const row *cells, size_t column) {
    return strtod(row_field(cells, column), NULL); /* unlike parse_real(), it reads Inf */
}

static named_value value_at(const row *cells, size_t column, const char *title) {
    const char *text = row_field(cells, column);
    return (named_value){title, text, type_of_text(text), false};
}

static bool take_bus(case_reader *reader) {
    const row *cells = &reader->cells;
    attributed_graph *graph = reader->graph;
    const size_t node = declare_node(graph, cells->where);
    for (size_t column = 1; column < cells->width && matrices[BUS].titles[column] != NULL;
         column++) {
        keep_value(graph, node, value_at(cells, column, matrices[BUS].titles[column]));
    }
    if (cells->width > BUS_DEMAND) {
        keep_value(graph, node, value_at(cells, BUS_DEMAND, "demand"));
    }
    const double type = number_at(cells, BUS_TYPE);
    if (type >= ISOLATED && type <= ISOLATED && !graph->links->settings->ignores_status) {
        graph->nodes[node].needs_link = true;
        reader->isolated_buses++;
    }
    char number[INTEGER_BYTES];
    if (!require_bus_number(cells, 0, number)) {
        return false;
    }
    if (type >= REFERENCE && type <= REFERENCE) {
        names_add(&reader->references, number);
    }
    return declare_id(graph, node, number, VALUE_INTEGER, cells->where);
}

/*
 * A synchronous condenser or a dispatchable load is listed here too, but produces no power. At a
 * reference bus a power flow ignores Pmax, and takes from the generator whatever is lacking.
 */
static void take_generator(case_reader *reader) {
    const row *cells = &reader->cells;
    char number[INTEGER_BYTES];
    const size_t node =
        bus_number(row_field(cells, 0), number) ? find_node(reader->graph, number) : NO_NODE;
    if (node == NO_NODE || cells->width <= GENERATOR_MOST_POWER) {
        intake_skip(reader->graph->links, cells->where,
                    "ignored generators like this one, with an unknown bus or too few columns");
    } else if (number_at(cells, GENERATOR_STATUS) > 0 &&
               (number_at(cells, GENERATOR_MOST_POWER) > 0 ||
                names_find(&reader->references, number) != NO_NAME)) {
        reader->graph->nodes[node].is_source = true;
    }
}

/* Gives the number of the id of the bus at one end of a link. */
static bool find_bus(case_reader *reader, size_t column, uint32_t *id, bool *is_isolated) {
    char number[INTEGER_BYTES];
    if (!require_bus_number(&reader->cells, column, number) ||
        !mention_id(reader->graph, number, reader->cells.where, id)) {
        return false;
    }
    const size_t node = reader->graph->by_id[*id].node;
    *is_isolated |= node != NO_NODE && reader->graph->nodes[node].needs_link;
    return true;
}

static bool take_link(case_reader *reader, matrix_kind kind) {
    const row *cells = &reader->cells;
    const size_t status_column = matrices[kind].fewest_columns - 1;
    uint32_t ends[2] = {0, 0};
    bool is_isolated = false;
    double status = 0;
    bool good = find_bus(reader, 0, &ends[0], &is_isolated) &&
                find_bus(reader, 1, &ends[1], &is_isolated) &&
                table_number(cells, status_column, "status", &status);
    if (!good || is_isolated) {
        reader->isolated_links++;
        return good;
    }
    for (size_t column = 2; good && column < cells->width && matrices[kind].titles[column] != NULL;
         column++) {
        named_value value = value_at(cells, column, matrices[kind].titles[column]);
        if (column == status_column) {
            value = (named_value){value.key, status > 0 ? "1" : "0", VALUE_INTEGER, false};
        }
        good = intake_value(reader->graph->links, value, cells->where);
    }
    declare_edge(reader->graph, ends, UNDIRECTED);
    return good;
}

static bool read_matrix(case_reader *reader, matrix_kind kind) {
    const row *cells = &reader->cells;
    const size_t fewest = matrices[kind].fewest_columns;
    size_t width = 0;
    for (size_t count = 0; matlab_read_row(&reader->starts[kind], &reader->cells); count++) {
        if (cells->width == 0) {
            if ((kind == DC_LINE || kind == SWITCH) && count > 0) {
                note_at(reader->graph->links->file, "took the %zu row%s of '%s' as links too",
                        count, plural(count), matrices[kind].name);
            }
            return true;
        }
        if (count == 0 || kind == GENERATOR) {
            width = cells->width > fewest ? cells->width : fewest;
        }
        if (cells->width != width) {
            return fail_at(cells->where, "this row of '%s' has %zu columns, and needs %zu",
                           matrices[kind].name, cells->width, width);
        }
        if (kind == GENERATOR) {
            take_generator(reader);
        } else if (kind == BUS_NAME && count < reader->graph->node_count) {
            keep_value(reader->graph, count, row_value(cells, 0, "bus_name"));
        } else if (kind != BUS_NAME &&
                   !(kind == BUS ? take_bus(reader) : take_link(reader, kind))) {
            break;
        }
    }
    return false;
}

static void point_out_code(case_reader *reader, place where) {
    intake_skip(reader->graph->links, where,
                "did not run this code, which may change the case; if it does, run it in "
                "MATPOWER and save the result with savecase");
    reader->has_code = true;
}

/* The cursor is at the bracket of a matrix that is assigned to `name`. */
static bool find_matrix(case_reader *reader, text_cursor *code, const char *name,
                        matrix_kind kind) {
    text_cursor inside = {code->at + 1, code->where};
    if (kind == MATRIX_COUNT) {
        if (!has_listed_word(name, LINKLESS_WORDS) && matlab_read_row(&inside, &reader->cells) &&
            reader->cells.width > 1) {
            intake_skip(reader->graph->links, code->where,
                        "did not read the table '%.80s'; any links in it are missing", name);
        }
    } else if (reader->starts[kind].at == NULL) {
        reader->starts[kind] = inside;
    } else if (kind == GENERATOR || kind == SWITCH) {
        point_out_code(reader, code->where);
    } else {
        return fail_at(code->where,
                       "'%s' is assigned a second time; run the case and save it with savecase",
                       name);
    }
    if (kind == BUS) {
        buffer_append_text(&reader->case_name, reader->variable.data);
    }
    return matlab_skip(code, true);
}

/* Any statement may change the case, unless it assigns to something else. */
static bool scan_statement(case_reader *reader, text_cursor *code) {
    const place where = code->where;
    matlab_read_name(code, &reader->variable);
    const bool is_field = matlab_take(code, '.');
    if (is_field) {
        matlab_read_name(code, &reader->field);
    }
    const char *name = is_field ? reader->field.data : reader->variable.data;
    matrix_kind kind = BUS;
    while (kind < MATRIX_COUNT && strcmp(name, matrices[kind].name) != 0) {
        kind++;
    }
    const bool assigns = matlab_take(code, '=');
    if (assigns && *name != '\0' && (*code->at == '[' || *code->at == '{')) {
        return find_matrix(reader, code, name, kind);
    }
    if (!is_field && !reader->has_code && strcmp(name, "return") == 0) {
        code->at += strlen(code->at);
        return true;
    }
    const bool is_case = reader->case_name.length > 0 && strcmp(name, reader->case_name.data) == 0;
    if ((kind < MATRIX_COUNT || is_case || *name == '\0' || !(assigns || is_field)) &&
        !is_listed(name, "function end endfunction define_constants")) {
        point_out_code(reader, where);
    }
    return matlab_skip(code, false);
}

static bool read_case(case_reader *reader, text_cursor code) {
    intake *links = reader->graph->links;
    bool good = true;
    while (good && matlab_next_statement(&code)) {
        good = scan_statement(reader, &code);
    }
    if (good && (reader->starts[BUS].at == NULL || reader->starts[BRANCH].at == NULL)) {
        return fail_at(links->file, "unsupported format: this is no MATPOWER case, which assigns "
                                    "the matrices 'bus' and 'branch'");
    }
    for (matrix_kind kind = BUS; good && kind < MATRIX_COUNT; kind++) {
        if (reader->starts[kind].at != NULL) {
            good = read_matrix(reader, kind);
        }
    }
    if (good && reader->isolated_buses > 0) {
        note_at(links->file,
                "left out %zu isolated bus%s (type 4) with %zu link%s, as MATPOWER does; "
                "--ignore-status keeps all",
                reader->isolated_buses, reader->isolated_buses > 1 ? "es" : "",
                reader->isolated_links, plural(reader->isolated_links));
        links->net->omitted_links += reader->isolated_links;
    }
    return good;
}

bool read_matpower(const source *input, attributed_graph *graph) {
    intake *links = graph->links;
    case_reader reader = {.graph = graph};
    const bool good = read_case(&reader, (text_cursor){input->text.data, {links->file.file, 1}});
    names_add(&links->net->unkept, "the case's generators and costs");
    row_free(&reader.cells);
    names_free(&reader.references);
    buffer_free(&reader.case_name);
    buffer_free(&reader.variable);
    buffer_free(&reader.field);
    return good;
}
