/* Tells a graph file's format by its content, and failing that by its extension. */
#include "read/formats.h"

#include "base/text.h"

#include <regex.h>
#include <string.h>

enum {
    HEAD_BYTES = 2048 /* every known format shows within this much */
};

#define SPACE "[ \t\n]"
#define LINE_START "(^|\n)[ \t]*"
#define GML_PATTERN "(" LINE_START "|^(creator|version) .*)graph" SPACE "*\\["
#define TUPLE "\\([^\n()]*,[^\n()]*\\)"

/* The patterns see the head of the file, below any comments. */
static const struct {
    const char *names;
    const char *extensions;
    const char *pattern; /* which settles it; or NULL */
} formats[] = {
    [INPUT_TABLE] = {"csv", "csv tsv", NULL},
    [INPUT_EDGES] = {"edges edgelist", "edges edgelist el ncol", NULL},
    [INPUT_POSITIONS] = {"positions", "xy xyz", NULL},
    [INPUT_GML] = {"gml", "gml", NULL},
    [INPUT_GRAPHML] = {"graphml", "graphml", NULL},
    [INPUT_METIS] = {"metis", "graph metis", NULL},
    [INPUT_MATRIX_MARKET] = {"mtx", "mtx mm", NULL},
    [INPUT_JSON] = {"json geojson netjson", "json geojson",
                    "^(\\{" SPACE "*[\"}]|\\[" SPACE "*[][{\"0-9])"},
    [INPUT_MATPOWER] = {"matpower", "",
                        "^function[ \t[][^\n]*=|" LINE_START
                        "[a-z_0-9]+\\.(version|baseMVA|bus)[ \t]*="},
    [INPUT_EPANET] = {"epanet", "",
                      LINE_START
                      "\\[(TITLE|JUNCTIONS|RESERVOIRS|TANKS|PIPES|OPTIONS)\\][ \t]*[;\n]"},
};

static const struct {
    const char *name;
    const char *extensions;
    const char *pattern;
} unsupported[] = {
    {"NetworkX's adjacency list", "", "^#[^\n]*\n# GMT [^\n]*\n#"},
    {"LGL, an adjacency list", "",
     "^# [^ \n]+\n(# [^ \n]+\n)*([^ \t,;|#\n]+( [0-9]*\\.[0-9]+)?\n)+# [^ \n]+\n"},
    {"Graphviz DOT", "dot gv",
     "^(/\\*.*\\*/" SPACE "*)?(strict" SPACE "+)?(di)?graph(" SPACE
     "+(\"[^\"]*\"|[^[ \t\n{]+))?" SPACE "*\\{"},
    {"YAML", "yaml yml", "^(---|(nodes|edges|links|graph):)[ \t]*\n"},
    {"Pajek", "paj", "^\\*(vertices|network|edges|arcs)"},
    {"DIMACS", "dimacs col clq", LINE_START "p +[a-z]+ +[0-9]+ +[0-9]+[ \t]*\n"},
    {"LEMON's LGF", "lgf", "^@(nodes|arcs|edges)"},
    {"LEDA", "gw", "^LEDA\\.GRAPH"},
    {"Tulip", "tlp", "^\\(tlp"},
    {"UCINET DL", "dl", "^dl[ ,\n]+n *="},
    {"GDF", "gdf", "^nodedef>"},
    {"SNDlib's native format", "", "^\\?SNDlib"},
    {"TSPLIB", "tsp", LINE_START "(NODE_COORD_SECTION|EDGE_WEIGHT_TYPE)"},
    {"Mermaid", "mmd", "^(graph|flowchart) +(TD|TB|BT|LR|RL);?\n"},
    {"graph6", "g6 s6", "^>>(graph|sparse)6<<"},
    {"Trivial Graph Format", "tgf", "^1 [^\n#]*\n2 [^\n#]*\n([0-9]+ [^\n#]*\n)*#\n[0-9]+ [0-9]"},
    {"an adjacency list", "adjlist adj lgl", "^[^ \t\n,;]+ ?:( [^\n]*)?\n[^ \t\n,;]+ ?:[ \n]"},
    {"a list of tuples", "",
     "^" TUPLE "(,[ \n]*|[ \t]*\n[ \n]*|"
     " *" TUPLE " *)\\("},
    {"a multiline adjacency list", "", "^[^\n{]+ [0-9]+\n([^ \n{]+|" TUPLE ") \\{"},
    {"a Rocketfuel map", "cch", "^-?[0-9]+ @[^\n]*->"},
    {"REPETITA", "", "^NODES [0-9]+\nlabel "},
    {"BRITE", "brite", "^Topology: *\\("},
    {"TNTP", "tntp", "^<NUMBER OF [A-Z]+>"},
    {"SteinLib's STP", "stp", "^33D32945"},
    {"a PSS/E case", "",
     "^(@![^\n]*\n)? *[01] *, *[0-9.]+ *, *[23][0-9] *,[^\n]*/|END OF BUS DATA"},
    {"the IEEE Common Data Format", "", "\nBUS DATA FOLLOWS"},
    {"an OpenDSS script", "dss", LINE_START "new +(object=)?\"?(circuit|line)\\."},
    {"a Python program", "py", LINE_START "def [a-z_0-9]+\\([^\n]*\\):"},
    {"an Abaqus input", "", "^(\\*\\*[^\n]*\n)*\\*(heading|node)[ ,\n]"},
    {"VNA", "vna", "^\\*(node|tie) data"},
    {"Rich Text", "rtf", "^\\{\\\\rtf"},
};

input_format input_format_called(const char *name) {
    for (size_t i = INPUT_TABLE; i < COUNT_OF(formats); i++) {
        if (is_listed(name, formats[i].names)) {
            return (input_format)i;
        }
    }
    return INPUT_GUESS;
}

static bool matches(const char *head, const char *pattern) {
    regex_t compiled;
    if (regcomp(&compiled, pattern, REG_EXTENDED | REG_ICASE | REG_NOSUB) != 0) {
        out_of_memory();
    }
    const bool found = regexec(&compiled, head, 0, NULL, 0) == 0;
    regfree(&compiled);
    return found;
}

/* METIS looks like an edge list, but its counts and its symmetry do not come about by chance. */
static bool reads_as_metis(const source *input) {
    network trial = {0};
    intake links = {.net = &trial};
    const bool was_muted = mute_messages(true);
    const bool good = read_metis(input, &links) && trial.record_count > 0;
    mute_messages(was_muted);
    network_free(&trial);
    return good;
}

/* `top` is the head of the file with its comments, which a pattern sees if it starts with one. */
static const char *find_unsupported(const char *top, const char *head, const char *extension) {
    for (size_t i = 0; i < COUNT_OF(unsupported); i++) {
        const char *pattern = unsupported[i].pattern;
        if (is_listed(extension, unsupported[i].extensions) ||
            matches(starts_with(pattern, "^#") ? top : head, pattern)) {
            return unsupported[i].name;
        }
    }
    return NULL;
}

/* `start` is the first byte that is no white space. Returns INPUT_GUESS if nothing shows. */
static input_format format_by_signature(const char *start, const char *head,
                                        const char *extension) {
    if (starts_with(start, OWN_EDGE_LIST_MARK)) {
        return INPUT_EDGES;
    }
    if (starts_with(start + strspn(start, "%"), "MatrixMarket") && *start == '%') {
        return INPUT_MATRIX_MARKET;
    }
    if (*start == '<' && (matches(head, "^<([?!]|[a-z:]*graphml|[^\n]*xmlns|html|svg|gexf)") ||
                          same_word(extension, "xml"))) {
        return INPUT_GRAPHML;
    }
    for (size_t i = INPUT_TABLE; i < COUNT_OF(formats); i++) {
        if (formats[i].pattern != NULL && matches(head, formats[i].pattern)) {
            return (input_format)i;
        }
    }
    return INPUT_GUESS;
}

bool detect_format(const source *input, input_format *format) {
    const char *extension = extension_of(input->where.file);
    const char *start = skip_whitespace(input->text.data);
    const char *body = start;
    while (is_comment_line(body) || (*body == ';' && same_word(extension, "inp"))) {
        body = skip_whitespace(after_line(body));
    }
    char top[HEAD_BYTES];
    snprintf(top, sizeof top, "%.*s", HEAD_BYTES - 1, start);
    char head[HEAD_BYTES];
    snprintf(head, sizeof head, "%.*s", HEAD_BYTES - 1, body);

    *format = format_by_signature(start, head, extension);
    if (*format != INPUT_GUESS) {
        return true;
    }
    for (size_t i = INPUT_TABLE; i < COUNT_OF(formats); i++) {
        *format = is_listed(extension, formats[i].extensions) ? (input_format)i : *format;
    }
    const char *other = find_unsupported(top, head, extension);
    if (other != NULL) {
        return fail_at(input->where,
                       "unsupported format: this looks like %s; kecm reads edge lists, CSV, GML, "
                       "GraphML, JSON, MATPOWER, EPANET, METIS and Matrix Market (--format "
                       "overrides the guess)",
                       other);
    }
    if (matches(head, GML_PATTERN)) {
        *format = INPUT_GML;
    } else if (*format == INPUT_GUESS) {
        *format = reads_as_metis(input) ? INPUT_METIS : INPUT_TABLE;
    }
    return true;
}
