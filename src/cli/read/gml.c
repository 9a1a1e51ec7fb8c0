/*
 * GML, after Himsolt's "GML: A portable Graph File Format": a list of keys and values, where a
 * value is a number, a string or a list in brackets. A key that is repeated makes a list of its
 * values, as NetworkX writes it. Keys are case-sensitive, so `ID` beside `id` is an attribute, but
 * some files have only capitals.
 */
#include "read/formats.h"

#include "base/text.h"
#include "read/attributed_graph.h"
#include "read/cursor.h"
#include "read/entities.h"

#include <stdlib.h>
#include <string.h>

#define OWN_KEYS "id source target directed multigraph"

typedef enum token {
    TOKEN_END,
    TOKEN_OPEN,
    TOKEN_CLOSE,
    TOKEN_WORD,
    TOKEN_STRING,
    TOKEN_UNCLOSED_STRING
} token;

typedef enum scope {
    IN_FILE,
    IN_GRAPH,
    IN_NODE,
    IN_NODE_GRAPHICS,
    IN_EDGE,
    IN_OTHER
} scope;

typedef struct open_list {
    scope kind;
    size_t line;
    const char *start; /* its bracket */
    bool scanned;
    unsigned own_keys; /* once scanned, a bit for each of OWN_KEYS that it has in lower case */
} open_list;

typedef struct gml_reader {
    text_cursor cursor;
    open_list lists[MAX_NESTING + 1];
    size_t depth;
    size_t graphs;
    size_t node;
    buffer key;
    buffer held_key; /* of the last attribute of the graph, the node or the edge */
    bool repeated;   /* that attribute had the same key as the one before */
    buffer value;
    buffer source_id;
    buffer target_id;
    attributed_graph graph;
    bool from_yed;
    bool has_stray_edge;
} gml_reader;

static token next_token(text_cursor *cursor, buffer *text) {
    advance(cursor, skip_whitespace(cursor->at));
    while (*cursor->at == '#') {
        advance(cursor, skip_whitespace(after_line(cursor->at)));
    }
    buffer_clear(text);
    const char *start = cursor->at;
    if (*start == '\0') {
        return TOKEN_END;
    }
    if (*start == '"') {
        const char *end = strchr(start + 1, '"');
        if (end == NULL) {
            return TOKEN_UNCLOSED_STRING;
        }
        append_decoded(text, start + 1, end);
        advance(cursor, end + 1);
        return TOKEN_STRING;
    }
    const bool bracket = *start == '[' || *start == ']';
    cursor->at += bracket ? 1 : strcspn(start, " \t\n[]\"");
    buffer_append(text, start, (size_t)(cursor->at - start));
    if (bracket) {
        return *start == '[' ? TOKEN_OPEN : TOKEN_CLOSE;
    }
    return TOKEN_WORD;
}

static scope scope_of_list(gml_reader *reader) {
    const scope parent = reader->lists[reader->depth].kind;
    const char *key = reader->key.data;
    if (parent == IN_FILE && same_word(key, "graph")) {
        if (++reader->graphs == 2) {
            intake_skip(reader->graph.links, reader->cursor.where,
                        "read only the first of the file's graphs");
        }
        return reader->graphs == 1 ? IN_GRAPH : IN_OTHER;
    }
    if (parent == IN_GRAPH && same_word(key, "node")) {
        reader->node = declare_node(&reader->graph, reader->cursor.where);
        return IN_NODE;
    }
    if (parent == IN_GRAPH && same_word(key, "edge")) {
        buffer_clear(&reader->source_id);
        buffer_clear(&reader->target_id);
        return IN_EDGE;
    }
    if (same_word(key, "edge") && reader->graphs <= 1 && !reader->has_stray_edge) {
        reader->has_stray_edge = true;
        intake_skip(reader->graph.links, reader->cursor.where,
                    "did not take edges such as this one as links, since they do not "
                    "stand directly inside 'graph'");
    }
    const bool drawing = (parent == IN_NODE && same_word(key, "graphics")) ||
                         (parent == IN_NODE_GRAPHICS && same_word(key, "center"));
    return drawing ? IN_NODE_GRAPHICS : IN_OTHER;
}

static bool holds_attributes(scope kind) {
    return kind == IN_GRAPH || kind == IN_NODE || kind == IN_EDGE;
}

static void hold_key(gml_reader *reader) {
    reader->repeated =
        reader->held_key.length > 0 && strcmp(reader->held_key.data, reader->key.data) == 0;
    buffer_set(&reader->held_key, reader->key.data);
}

/* Gives the value to whatever the innermost list stands for, under the held key. */
static bool take_attribute(gml_reader *reader, value_type type) {
    const named_value value = {reader->held_key.data, reader->value.data, type, reader->repeated};
    const scope owner = reader->lists[reader->depth].kind;
    if (owner == IN_GRAPH) {
        declare_graph_value(&reader->graph, value);
        return true;
    }
    return owner == IN_NODE
               ? declare_value(&reader->graph, reader->node, value, reader->cursor.where)
               : intake_value(reader->graph.links, value, reader->cursor.where);
}

static bool enter_list(gml_reader *reader) {
    if (reader->depth == MAX_NESTING) {
        return fail_at(reader->cursor.where, "lists are nested deeper than the limit of %d",
                       MAX_NESTING);
    }
    const open_list list = {scope_of_list(reader), reader->cursor.where.line, reader->cursor.at - 1,
                            false, 0};
    if (holds_attributes(list.kind)) {
        buffer_clear(&reader->held_key);
    } else if (holds_attributes(reader->lists[reader->depth].kind)) {
        hold_key(reader);
    }
    reader->lists[++reader->depth] = list;
    return true;
}

static bool leave_list(gml_reader *reader) {
    if (reader->depth == 0) {
        return fail_at(reader->cursor.where, "this ']' closes no list");
    }
    const open_list list = reader->lists[reader->depth--];
    const place start = {reader->cursor.where.file, list.line};
    if (holds_attributes(list.kind)) {
        buffer_clear(&reader->held_key);
    } else if (holds_attributes(reader->lists[reader->depth].kind)) {
        buffer_clear(&reader->value);
        buffer_append(&reader->value, list.start, (size_t)(reader->cursor.at - list.start));
        return take_attribute(reader, VALUE_GML);
    }
    if (list.kind == IN_NODE && reader->graph.nodes[reader->node].id == NO_NAME) {
        char id[32]; /* GML lets a node without edges go without one */
        snprintf(id, sizeof id, "node#%zu", reader->node + 1);
        return declare_id(&reader->graph, reader->node, id, VALUE_TEXT, start);
    }
    if (list.kind != IN_EDGE) {
        return true;
    }
    if (reader->source_id.length == 0 || reader->target_id.length == 0) {
        return fail_at(start, "the edge needs both a source and a target");
    }
    return declare_edge(&reader->graph, reader->source_id.data, reader->target_id.data, UNSTATED,
                        start);
}

static bool take_end(gml_reader *reader, buffer *id) {
    if (id->length > 0) {
        return fail_at(reader->cursor.where, "the edge has a second %s", reader->key.data);
    }
    buffer_append_text(id, reader->value.data);
    return true;
}

static value_type type_of_word(const char *word) {
    char *end = NULL;
    (void)strtod(word, &end);
    const value_type type = type_of_text(word);
    return type == VALUE_TEXT && *end == '\0' && strpbrk(word, ".nN") != NULL ? VALUE_REAL : type;
}

static unsigned bit_of_own_key(const char *key) {
    return is_listed(key, OWN_KEYS) ? 1U << rank_in_list(key, OWN_KEYS) : 0;
}

/* Whether the current key spells one of OWN_KEYS otherwise, in a list that has the real one. */
static bool is_lookalike_key(gml_reader *reader) {
    open_list *list = &reader->lists[reader->depth];
    const unsigned bit = is_lower_case(reader->key.data) ? 0 : bit_of_own_key(reader->key.data);
    if (bit != 0 && !list->scanned) {
        text_cursor ahead = {list->start + 1, reader->cursor.where};
        buffer word = {0};
        for (size_t depth = 1; depth > 0;) {
            const token next = next_token(&ahead, &word);
            if (depth == 1 && next == TOKEN_WORD && is_lower_case(word.data)) {
                list->own_keys |= bit_of_own_key(word.data);
            }
            depth += next == TOKEN_OPEN;
            depth -= next == TOKEN_CLOSE || next == TOKEN_END || next == TOKEN_UNCLOSED_STRING;
        }
        list->scanned = true;
        buffer_free(&word);
    }
    return (list->own_keys & bit) != 0;
}

static bool take_value(gml_reader *reader, value_type type) {
    const scope current = reader->lists[reader->depth].kind;
    const char *key = holds_attributes(current) && is_lookalike_key(reader) ? "" : reader->key.data;
    const char *value = reader->value.data;
    attributed_graph *graph = &reader->graph;
    if (current == IN_FILE && same_word(key, "creator")) {
        reader->from_yed = starts_with(value, "yFiles");
    } else if (current == IN_GRAPH && is_listed(key, "directed multigraph")) {
        graph->links->directed |= same_word(key, "directed") && !is_listed(value, "0 false");
    } else if (current == IN_NODE && same_word(key, "id")) {
        return declare_id(graph, reader->node, value, type, reader->cursor.where);
    } else if (current == IN_NODE &&
               (same_word(key, "isGroup") || (reader->from_yed && same_word(key, "gid")))) {
        graph->nodes[reader->node].needs_link |= same_word(key, "isGroup") && means_yes(value);
    } else if (current == IN_NODE_GRAPHICS && is_listed(key, "x y z")) {
        graph->y_points_down = reader->from_yed;
        return declare_role(graph, reader->node, node_role_of(key), value, reader->cursor.where);
    } else if (current == IN_EDGE && is_listed(key, "source target")) {
        return take_end(reader, same_word(key, "source") ? &reader->source_id : &reader->target_id);
    } else if (holds_attributes(current)) {
        hold_key(reader);
        return take_attribute(reader, type);
    }
    return true;
}

static bool read_pair(gml_reader *reader, token key) {
    const char first = reader->key.data[0];
    if (key != TOKEN_WORD || !(is_letter(first) || first == '_' || (first & 0x80) != 0)) {
        return fail_at(reader->cursor.where, "expected a GML key, but found %s'%.80s'",
                       key >= TOKEN_STRING ? "the string " : "", reader->key.data);
    }
    const place where = reader->cursor.where;
    switch (next_token(&reader->cursor, &reader->value)) {
    case TOKEN_OPEN:
        return enter_list(reader);
    case TOKEN_WORD:
        return take_value(reader, type_of_word(reader->value.data));
    case TOKEN_STRING:
        return take_value(reader, VALUE_TEXT);
    case TOKEN_UNCLOSED_STRING:
        return fail_at(reader->cursor.where, "a quote is never closed");
    case TOKEN_END:
    case TOKEN_CLOSE:
        break;
    }
    return fail_at(where, "the key '%.80s' has no value", reader->key.data);
}

static bool read_lists(gml_reader *reader) {
    token next = TOKEN_END;
    while ((next = next_token(&reader->cursor, &reader->key)) != TOKEN_END) {
        if (!(next == TOKEN_CLOSE ? leave_list(reader) : read_pair(reader, next))) {
            return false;
        }
    }
    if (reader->depth > 0) {
        return fail_at((place){reader->cursor.where.file, reader->lists[reader->depth].line},
                       "the file ends before this list's ']'");
    }
    return reader->graphs > 0 ||
           fail_at((place){reader->cursor.where.file, 0}, "there is no 'graph [' in this GML file");
}

bool read_gml(const source *input, intake *links) {
    gml_reader reader = {.cursor = {input->text.data, {input->where.file, 1}},
                         .graph.links = links};
    links->picking.only_warns = true;
    const bool good = read_lists(&reader) && attributed_graph_finish(&reader.graph);
    if (links->directed) {
        records_direct(links->net, DIRECTED);
    }
    buffer_free(&reader.held_key);
    buffer_free(&reader.key);
    buffer_free(&reader.value);
    buffer_free(&reader.source_id);
    buffer_free(&reader.target_id);
    attributed_graph_free(&reader.graph);
    return good;
}
