#include "commands/file_options.h"

#include "base/text.h"
#include "read/conditions.h"
#include "write/output.h"

#include <string.h>

#define FIELD(member) offsetof(file_options, member)

static bool take_format(const char *value, void *field) {
    input_format *format = field;
    *format = input_format_called(value);
    return expect_value(*format != INPUT_GUESS, "--format",
                        "edges, csv, positions, gml, graphml, json, matpower, epanet, metis or mtx",
                        value);
}

static bool take_units(const char *value, void *field) {
    *(unit_kind *)field = same_word(value, "degrees") ? UNITS_DEGREES : UNITS_PLANE;
    return expect_value(is_listed(value, "degrees plane"), "--units", "degrees or plane", value);
}

static bool take_writer(const char *value, void *field) {
    const output_format **writer = field;
    *writer = output_format_called(value);
    return expect_value(*writer != NULL, "--output-format",
                        "edges, csv, gml, graphml, json, geojson or dot", value);
}

static bool take_separator(const char *value, void *field) {
    char *separator = field;
    *separator = value[0];
    if (is_listed(value, "tab \\t space blank")) {
        *separator = is_listed(value, "space blank") ? ' ' : '\t';
        return true;
    }
    const bool good = strlen(value) == 1 && strchr("\"\n", *value) == NULL && (*value & 0x80) == 0;
    return expect_value(good, "--separator", "one character, 'tab' or 'space'", value);
}

static bool take_condition(const char *value, void *field) {
    condition_list *conditions = field;
    if (conditions->count == MAX_CONDITIONS) {
        return fail("--where is given more often than the limit of %d", MAX_CONDITIONS);
    }
    conditions->items[conditions->count++] = value;
    return expect_value(is_condition(value), "--where",
                        "COLUMN=VALUE, COLUMN!=VALUE, or a comparison with a number such as "
                        "'kv>=220', in quotes",
                        value);
}

static bool take_both_ways(const char *value, void *field) {
    *(both_ways_mode *)field = same_word(value, "one") ? BOTH_WAYS_ONE_LINK : BOTH_WAYS_TWO_LINKS;
    return expect_value(is_listed(value, "one two"), "--both-ways", "one or two", value);
}

static bool take_repeats(const char *value, void *field) {
    *(ruling *)field = same_word(value, "keep") ? KEEP : REMOVE;
    return expect_value(is_listed(value, "keep drop"), "--repeats", "keep or drop", value);
}

static bool take_one_way(const char *value, void *field) {
    *(ruling *)field = same_word(value, "keep") ? KEEP : REMOVE;
    return expect_value(is_listed(value, "keep drop"), "--one-way", "keep or drop", value);
}

static bool take_near(const char *value, void *field) {
    *(ruling *)field = same_word(value, "keep") ? KEEP : REMOVE;
    return expect_value(is_listed(value, "keep join"), "--near", "keep or join", value);
}

static bool take_strict(const char *value, void *field) {
    (void)value;
    (void)field;
    refuse_assumptions();
    return true;
}

const option_row file_option_rows[] = {
    {SECTION_INPUT, "format", "FORMAT", take_format, FIELD(reading.format),
     "such as edges, csv, positions, gml, json or epanet"},
    {SECTION_INPUT, "columns", "LIST", take_text, FIELD(reading.columns),
     "FROM,TO or NAME,X,Y[,Z], by number or title"},
    {SECTION_INPUT, "separator", "CHAR", take_separator, FIELD(reading.separator),
     "of a table's fields; also 'tab' or 'space'"},
    {SECTION_INPUT, "where", "COLUMN=VALUE", take_condition, FIELD(reading.conditions),
     "read only such links; also !=, <, <=, > and >="},
    {SECTION_INPUT, "ignore-status", NULL, take_flag, FIELD(reading.ignores_status),
     "keep what is out of service"},
    {SECTION_INPUT, "ignore-unread", NULL, take_flag, FIELD(reading.ignores_unread),
     "accept that code or unknown sections are not read"},
    {SECTION_INPUT, "circuits", "COLUMN", take_text, FIELD(reading.circuits),
     "says how many circuits each link has"},
    {SECTION_INPUT, "both-ways", "one|two", take_both_ways, FIELD(reading.both_ways),
     "how many links 'a b' and 'b a' are"},
    {SECTION_INPUT, "repeats", "keep|drop", take_repeats, FIELD(reading.repeats),
     "links with an earlier link's id or port"},
    {SECTION_INPUT, "one-way", "keep|drop", take_one_way, FIELD(reading.one_way),
     "links such as pumps and check valves"},
    {SECTION_INPUT, "near", "keep|join", take_near, FIELD(reading.near),
     "nearly equal names or line ends"},
    {SECTION_INPUT, "split-lines", NULL, take_flag, FIELD(reading.splits_lines),
     "join GeoJSON lines also where they touch inside"},
    {SECTION_INPUT, "positions", "FILE", take_text, FIELD(positions),
     "take sites and their coordinates from a table"},
    {SECTION_INPUT, "position-columns", "LIST", take_text, FIELD(position_columns),
     "NAME[,X,Y[,Z]], by number or title"},
    {SECTION_INPUT, "units", "UNITS", take_units, FIELD(units),
     "coordinates are in 'degrees' or in the 'plane'"},
    {SECTION_INPUT, "encoding", "NAME", take_text, FIELD(encoding),
     "of files without a byte-order mark (default UTF-8)"},
    {SECTION_INPUT, "strict", NULL, take_strict, 0, "refuse input that needs an assumption"},
    {SECTION_OFFERS, "offers", "FILE", take_text, FIELD(offers),
     "prefer these, by rows of 'u v cost'"},
    {SECTION_OFFERS, "offer-columns", "LIST", take_text, FIELD(offer_columns),
     "FROM,TO[,COST], by number or title"},
    {SECTION_EVENTS, "events", "FILE", take_text, FIELD(events),
     "lines '+ u v' (a link comes up), '- u v' (it fails)"},
    {SECTION_OUTPUT, "output", "FILE", take_text, FIELD(output),
     "write the network, in its extension's format"},
    {SECTION_OUTPUT, "output-format", "NAME", take_writer, FIELD(writer),
     "edges, csv, gml, graphml, json, geojson or dot"},
    {SECTION_OUTPUT, "svg", "FILE", take_text, FIELD(svg), "draw the network at its coordinates"},
    {SECTION_OUTPUT, "json", NULL, take_flag, FIELD(json), "report as one JSON object"},
    {0},
};

const char graph_help[] =
    "GRAPH is one or more files: an edge list, CSV, GML, GraphML, node-link JSON,\n"
    "NetJSON, GeoJSON, MATPOWER, EPANET, METIS, Matrix Market, or a table of sites.\n"
    "Any one input may be '-', standard input.\n";

bool take_graph(const char *path, file_options *out) {
    if (out->graph_count == MAX_GRAPH_FILES) {
        return fail("more files than the limit of %d", MAX_GRAPH_FILES);
    }
    out->graphs[out->graph_count++] = path;
    return true;
}

static int reads_stdin(const char *path) {
    return path != NULL && strcmp(path, "-") == 0;
}

static int writes_stdout(const char *path) {
    return path != NULL && is_standard_output(path);
}

static bool is_same_file(const char *path, const char *other_path) {
    struct stat one;
    struct stat other;
    return stat(path, &one) == 0 && stat(other_path, &other) == 0 && one.st_dev == other.st_dev &&
           one.st_ino == other.st_ino;
}

static bool settle_inputs(file_options *given) {
    given->reading.parallel = given->counts_parallel ? PARALLEL_COUNT : PARALLEL_MERGE;
    given->reading.keeps_attributes = given->output != NULL;
    given->reading.one_of_several = given->graph_count > 1;
    given->reading.expects_positions = given->positions == NULL && given->graph_count == 1 &&
                                       (given->needs_distances || given->svg != NULL);
    if (given->offer_columns != NULL && given->offers == NULL) {
        return fail("--offer-columns needs --offers");
    }
    if (given->position_columns != NULL && given->positions == NULL) {
        return fail("--position-columns needs --positions");
    }
    if (given->reading.circuits != NULL && !given->counts_parallel) {
        return fail("--circuits needs --parallel count");
    }
    int readers = given->other_stdin_readers + reads_stdin(given->positions) +
                  reads_stdin(given->offers) + reads_stdin(given->events);
    for (size_t i = 0; i < given->graph_count; i++) {
        readers += reads_stdin(given->graphs[i]);
        for (size_t earlier = 0; earlier < i; earlier++) {
            if (is_same_file(given->graphs[earlier], given->graphs[i])) {
                return fail("'%.80s' is one file too many: it is given twice", given->graphs[i]);
            }
        }
    }
    return readers <= 1 || fail("only one input can be '-', standard input");
}

static bool settle_outputs(file_options *given) {
    if (given->output == NULL && given->writer != NULL) {
        return fail("--output-format needs -o");
    }
    if (given->output != NULL && given->writer == NULL) {
        const char *extension = extension_of(given->output);
        given->writer = output_format_called(*extension != '\0' ? extension : "edges");
        if (given->writer == NULL) {
            return fail("cannot write '.%.80s': name the file .txt, .csv, .gml, .graphml, .json, "
                        ".geojson or .dot, "
                        "or give --output-format; --svg makes a picture",
                        extension);
        }
    }
    if (given->output != NULL && given->svg != NULL && is_same_output(given->output, given->svg)) {
        return fail("-o and --svg name the same file");
    }
    const int writers = given->json + writes_stdout(given->output) + writes_stdout(given->svg);
    return writers <= 1 || fail("only one of --json, -o and --svg can use standard output");
}

bool settle_file_options(file_options *given) {
    return settle_inputs(given) && settle_outputs(given);
}

bool uses_standard_output(const file_options *given) {
    return writes_stdout(given->output) || writes_stdout(given->svg);
}
