/*
 * GraphML, through Expat. A <key> says which attribute its <data> elements hold, and may give a
 * default. Nested graphs are flattened, and ports are ignored. The labels and positions that yEd
 * keeps inside <data> are read too.
 */
#include "read/formats.h"

#include "base/number.h"
#include "base/text.h"

#include <expat.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    PIECE_BYTES = 1 << 26 /* Expat counts in int */
};

typedef enum scope {
    IN_DOCUMENT,
    IN_GRAPHML,
    IN_KEY,
    IN_GRAPH,
    IN_NODE,
    IN_EDGE,
    IN_DRAWING, /* markup inside a node's data */
    IN_OTHER,

    /* The text of these is gathered. */
    IN_DEFAULT,
    IN_DATA,
    IN_NODE_LABEL
} scope;

typedef struct element {
    scope kind;
    scope owner; /* the innermost graph, node or edge */
    size_t node;
    uint32_t key;
    bool directed; /* the edge, or by default the graph's edges */
} element;

typedef struct data_key {
    uint32_t name;     /* in `texts` */
    uint32_t fallback; /* likewise, or NO_NAME */
    value_type type;
    bool for_nodes;
    bool for_edges;
    size_t last_edge; /* the number of the last edge that had a value for it */
} data_key;

typedef struct graphml_reader {
    XML_Parser parser;
    place start; /* of the text that Expat sees */
    bool failed;
    element open[MAX_NESTING + 1];
    size_t depth;
    size_t graphs;
    bool nested;
    name_set key_ids;
    data_key *keys; /* by number in `key_ids` */
    name_set texts;
    size_t default_bytes;
    buffer text;

    size_t edges;
    place edge; /* of the one that is open, or line 0 */
    uint32_t ends[2];
    attributed_graph *graph;
} graphml_reader;

static place here(const graphml_reader *reader) {
    return (place){reader->start.file,
                   reader->start.line + (size_t)XML_GetCurrentLineNumber(reader->parser)};
}

static void stop_unless(graphml_reader *reader, bool good) {
    if (!good) {
        reader->failed = true;
        XML_StopParser(reader->parser, XML_FALSE);
    }
}

static const char *value_of(const char **attributes, const char *name, const char *fallback) {
    for (; *attributes != NULL; attributes += 2) {
        if (same_word(attributes[0], name)) {
            return attributes[1];
        }
    }
    return fallback;
}

static value_type type_called(const char *name) {
    if (is_listed(name, "float double")) {
        return VALUE_REAL;
    }
    if (is_listed(name, "int long integer")) {
        return VALUE_INTEGER;
    }
    return same_word(name, "boolean") ? VALUE_BOOLEAN : VALUE_TEXT;
}

static bool start_key(graphml_reader *reader, const char **attributes, element *opened) {
    const char *id = value_of(attributes, "id", "");
    const char *owners = value_of(attributes, "for", "all");
    const uint32_t known = reader->key_ids.count;
    opened->kind = IN_KEY;
    opened->key = names_add(&reader->key_ids, id);
    if (opened->key == known) {
        MAKE_ROOM(reader->keys, known)[known] = (data_key){.fallback = NO_NAME};
    }
    /* Some writers declare one id for nodes and again for edges. */
    data_key *key = &reader->keys[opened->key];
    if (!key->for_nodes) {
        const char *name = value_of(attributes, "attr.name", id);
        key->name = names_add(&reader->texts, *name != '\0' ? name : "data");
        key->type = type_called(value_of(attributes, "attr.type", ""));
    }
    key->for_nodes |= is_listed(owners, "node all");
    key->for_edges |= is_listed(owners, "edge all");
    return known < MAX_COLUMNS ||
           fail_at(here(reader), "more keys than the limit of %d", MAX_COLUMNS);
}

/* A value that is not of its key's type is kept as text. Without a text it is the default. */
static named_value typed_value(const graphml_reader *reader, const data_key *key,
                               const char *text) {
    text = text != NULL ? text : names_get(&reader->texts, key->fallback);
    if (key->type == VALUE_BOOLEAN && is_listed(text, "0 1")) {
        text = *text == '1' ? "true" : "false";
    }
    char *end = NULL;
    (void)strtod(text, &end);
    const bool fits =
        key->type == VALUE_REAL ? end > text && *end == '\0' : type_of_text(text) == key->type;
    return (named_value){names_get(&reader->texts, key->name), text, fits ? key->type : VALUE_TEXT,
                         false};
}

static bool take_data(graphml_reader *reader, const element *data) {
    data_key *key = &reader->keys[data->key];
    const named_value value = typed_value(reader, key, reader->text.data);
    if (data->owner == IN_NODE && key->for_nodes) {
        return declare_value(reader->graph, data->node, value, here(reader));
    }
    if (data->owner == IN_EDGE && reader->edge.line > 0) {
        key->last_edge = reader->edges;
        return intake_value(reader->graph->links, value, here(reader));
    }
    if (data->owner == IN_GRAPH && reader->depth <= 2) {
        declare_graph_value(reader->graph, value);
    }
    return true;
}

static bool take_default(graphml_reader *reader, data_key *key) {
    key->fallback =
        reader->text.length > 0 ? names_add(&reader->texts, reader->text.data) : NO_NAME;
    reader->default_bytes += reader->text.length;
    return reader->default_bytes <= MAX_DEFAULT_BYTES ||
           fail_at(here(reader), "the keys' defaults are longer than the limit of %d bytes",
                   MAX_DEFAULT_BYTES);
}

/* An edge ends at its closing tag, or where a graph begins inside it. */
static bool finish_edge(graphml_reader *reader, bool directed) {
    const place where = reader->edge;
    reader->edge.line = 0;
    if (where.line == 0) { /* no edge is open */
        return true;
    }
    bool good = true;
    for (uint32_t i = 0; good && reader->default_bytes > 0 && i < reader->key_ids.count; i++) {
        const data_key *key = &reader->keys[i];
        if (key->for_edges && key->fallback != NO_NAME && key->last_edge != reader->edges) {
            good = intake_value(reader->graph->links, typed_value(reader, key, NULL), where);
        }
    }
    declare_edge(reader->graph, reader->ends, directed ? DIRECTED : UNSTATED);
    return good;
}

static bool start_graph(graphml_reader *reader, const char **attributes, element *opened) {
    const element *parent = &reader->open[reader->depth];
    const bool top = parent->kind == IN_GRAPHML;
    if (top && ++reader->graphs > 1) {
        intake_skip(reader->graph->links, here(reader), "read only the first of the file's graphs");
        return true;
    }
    const bool in_group = parent->kind == IN_NODE && reader->graph->nodes[parent->node].needs_link;
    if (!top && !in_group && !reader->nested) {
        warning_at(here(reader), "flattened the nested graphs; a node that holds one is a vertex");
        reader->nested = true;
    }
    opened->kind = opened->owner = IN_GRAPH;
    opened->directed = same_word(value_of(attributes, "edgedefault", ""), "directed");
    reader->graph->links->directed |= opened->directed;
    return finish_edge(reader, parent->directed);
}

static bool start_node(graphml_reader *reader, const char **attributes, element *opened) {
    const char *id = value_of(attributes, "id", NULL);
    const place where = here(reader);
    opened->kind = opened->owner = IN_NODE;
    opened->node = declare_node(reader->graph, where);
    reader->graph->nodes[opened->node].needs_link =
        value_of(attributes, "yfiles.foldertype", NULL) != NULL;
    bool good = id != NULL ? declare_id(reader->graph, opened->node, id, VALUE_TEXT, where)
                           : fail_at(where, "the node has no id");
    for (uint32_t i = 0; good && reader->default_bytes > 0 && i < reader->key_ids.count; i++) {
        const data_key *key = &reader->keys[i];
        if (key->for_nodes && key->fallback != NO_NAME) {
            const named_value value = typed_value(reader, key, NULL);
            const node_role meaning = node_role_of(value.key);
            good = meaning < NODE_LABEL
                       ? declare_role(reader->graph, opened->node, meaning, value.text, where)
                       : declare_value(reader->graph, opened->node, value, where);
        }
    }
    return good;
}

static bool start_edge(graphml_reader *reader, const char **attributes, element *opened) {
    const char *source_id = value_of(attributes, "source", NULL);
    const char *target_id = value_of(attributes, "target", NULL);
    const char *id = value_of(attributes, "id", NULL);
    if (source_id == NULL || target_id == NULL) {
        return fail_at(here(reader), "the edge needs both a source and a target");
    }
    opened->kind = opened->owner = IN_EDGE;
    opened->directed =
        is_listed(value_of(attributes, "directed", opened->directed ? "1" : ""), "true 1");
    reader->graph->links->directed |= opened->directed;
    reader->edges++;
    reader->edge = here(reader);
    return mention_id(reader->graph, source_id, reader->edge, &reader->ends[0]) &&
           mention_id(reader->graph, target_id, reader->edge, &reader->ends[1]) &&
           (id == NULL || intake_value(reader->graph->links, text_value(KEY_ID, id), reader->edge));
}

/* yEd gives a box by its top left corner and its size. */
static void take_box(attributed_node *node, const char **attributes) {
    static const char *const names[][2] = {{"x", "width"}, {"y", "height"}};
    for (size_t axis = 0; axis < COUNT_OF(names); axis++) {
        double corner = 0;
        double size = 0;
        parse_real(value_of(attributes, names[axis][1], ""), &size);
        if (parse_real(value_of(attributes, names[axis][0], ""), &corner) &&
            fabs(corner + size / 2) <= MAX_MAGNITUDE) {
            node->coordinates[NODE_X + axis] = corner + size / 2;
        }
    }
}

/* Data that holds markup is a drawing's, and no value. */
static void start_drawing(graphml_reader *reader, const char *name, const char **attributes,
                          element *opened) {
    reader->open[reader->depth].kind = opened->kind = IN_DRAWING;
    names_add(&reader->graph->links->net->unkept, "the drawing's styles");
    if (opened->owner != IN_NODE) {
        return;
    }
    attributed_node *node = &reader->graph->nodes[opened->node];
    if (same_word(name, "NodeLabel") && node->name == NO_NAME) {
        opened->kind = IN_NODE_LABEL;
    } else if (same_word(name, "Geometry")) {
        reader->graph->y_points_down = true;
        take_box(node, attributes);
    }
}

static bool start_element(graphml_reader *reader, const char *name, const char **attributes,
                          element *opened) {
    const scope parent = reader->open[reader->depth].kind;
    const bool structural = parent == IN_GRAPH || parent == IN_NODE || parent == IN_EDGE;
    if (parent == IN_DOCUMENT) {
        opened->kind = IN_GRAPHML;
        return same_word(name, "graphml") ||
               fail_at(here(reader), "unsupported format: this XML is <%.80s>, not GraphML", name);
    }
    if (parent == IN_DRAWING || parent == IN_DATA) {
        start_drawing(reader, name, attributes, opened);
        return true;
    }
    if (structural && is_listed(name, "hyperedge locator")) {
        return fail_at(here(reader), "<%s> is not supported: only nodes and edges are", name);
    }
    if ((structural || parent == IN_GRAPHML) && is_listed(name, "node edge")) {
        if (parent != IN_GRAPH) {
            return fail_at(here(reader), "<%s> must stand directly inside <graph>", name);
        }
        return (same_word(name, "node") ? start_node : start_edge)(reader, attributes, opened);
    }
    if ((structural || parent == IN_GRAPHML) && same_word(name, "graph")) {
        return start_graph(reader, attributes, opened);
    }
    if (parent == IN_GRAPHML && same_word(name, "key")) {
        return start_key(reader, attributes, opened);
    }
    if (structural && same_word(name, "data")) {
        opened->key = names_find(&reader->key_ids, value_of(attributes, "key", ""));
        opened->kind = opened->key == NO_NAME ? IN_DRAWING : IN_DATA;
    } else if (parent == IN_KEY && same_word(name, "default")) {
        opened->kind = IN_DEFAULT;
    }
    return true;
}

static void XMLCALL on_start(void *user, const char *name, const char **attributes) {
    graphml_reader *reader = user;
    if (reader->depth == MAX_NESTING) {
        stop_unless(reader, fail_at(here(reader), "elements are nested deeper than the limit of %d",
                                    MAX_NESTING));
        return;
    }
    const char *colon = strrchr(name, ':');
    element opened = reader->open[reader->depth];
    opened.kind = IN_OTHER;
    stop_unless(reader,
                start_element(reader, colon != NULL ? colon + 1 : name, attributes, &opened));
    reader->open[++reader->depth] = opened;
    if (opened.kind >= IN_DEFAULT) {
        buffer_clear(&reader->text);
    }
}

static void XMLCALL on_text(void *user, const char *text, int length) {
    graphml_reader *reader = user;
    if (reader->open[reader->depth].kind >= IN_DEFAULT) {
        buffer_append(&reader->text, text, (size_t)length);
    }
}

static void XMLCALL on_end(void *user, const char *name) {
    (void)name;
    graphml_reader *reader = user;
    if (reader->failed) {
        return;
    }
    const element closed = reader->open[reader->depth--];
    if (closed.kind == IN_DATA) {
        stop_unless(reader, take_data(reader, &closed));
    } else if (closed.kind == IN_NODE_LABEL) {
        stop_unless(reader, declare_role(reader->graph, closed.node, NODE_NAME, reader->text.data,
                                         here(reader)));
    } else if (closed.kind == IN_DEFAULT) {
        stop_unless(reader, take_default(reader, &reader->keys[closed.key]));
    } else if (closed.kind == IN_EDGE) {
        stop_unless(reader, finish_edge(reader, closed.directed));
    }
}

/* Entities and default attributes declared there could make a small file huge. */
static void XMLCALL on_doctype(void *user, const char *name, const char *system_id,
                               const char *public_id, int has_internal_subset) {
    (void)name;
    (void)public_id;
    graphml_reader *reader = user;
    stop_unless(reader, (!has_internal_subset && system_id == NULL) ||
                            fail_at(here(reader), "a DOCTYPE that declares entities or anything "
                                                  "else of its own is not supported"));
}

static bool parse(graphml_reader *reader, const char *text, const char *end, bool last) {
    do {
        const size_t piece = end - text < PIECE_BYTES ? (size_t)(end - text) : PIECE_BYTES;
        if (XML_Parse(reader->parser, text, (int)piece, last && text + piece == end) !=
            XML_STATUS_OK) {
            if (XML_GetErrorCode(reader->parser) == XML_ERROR_NO_MEMORY) {
                out_of_memory();
            }
            return !reader->failed && fail_at(here(reader), "this is not well-formed XML: %s",
                                              XML_ErrorString(XML_GetErrorCode(reader->parser)));
        }
        text += piece;
    } while (text < end);
    return true;
}

/*
 * Expat drops an unknown entity in silence if an external DTD might define it. Leaving out a
 * DOCTYPE that only names a DTD makes such an entity an error.
 */
static bool parse_document(graphml_reader *reader, const char *text, const char *end) {
    const char *doctype = strstr(text, "<!DOCTYPE");
    const char *closing = doctype != NULL ? doctype + strcspn(doctype, "[>") : "";
    if (*closing == '>') {
        if (!parse(reader, text, doctype, false)) {
            return false;
        }
        if (reader->depth == 0) {
            reader->start.line += count_line_ends(doctype, closing);
        }
        text = reader->depth == 0 ? closing + 1 : doctype;
    }
    return parse(reader, text, end, true) &&
           (reader->graphs > 0 ||
            fail_at((place){reader->start.file, 0}, "there is no <graph> in this GraphML file"));
}

bool read_graphml(const source *input, attributed_graph *graph) {
    graphml_reader reader = {.start = input->where, .graph = graph};
    graph->links->picking.only_warns = true;
    graph->links->net->has_graphml_ids = true;
    reader.parser = XML_ParserCreate("UTF-8"); /* whatever it declares, it has been decoded */
    if (reader.parser == NULL) {
        out_of_memory();
    }
    XML_SetUserData(reader.parser, &reader);
    XML_SetElementHandler(reader.parser, on_start, on_end);
    XML_SetCharacterDataHandler(reader.parser, on_text);
    XML_SetStartDoctypeDeclHandler(reader.parser, on_doctype);

    /* XML allows nothing before its declaration, but pasted text often has blank lines there. */
    const char *text = skip_whitespace(input->text.data);
    reader.start.line += count_line_ends(input->text.data, text);
    const bool good = parse_document(&reader, text, input->text.data + input->text.length);

    XML_ParserFree(reader.parser);
    names_free(&reader.texts);
    names_free(&reader.key_ids);
    free(reader.keys);
    buffer_free(&reader.text);
    return good;
}
