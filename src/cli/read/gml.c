/*
 * GML, after Himsolt's "GML: A portable Graph File Format": a list of keys and values, where a
 * value is a number, a string or a list in brackets. A key that is repeated makes a list of its
 * values, as NetworkX writes it. Keys are case-sensitive, so `ID` beside `id` is an attribute, but
 * some files have only capitals.
 */
#include "read/formats.h"

#include "base/text.h"
#include "read/cursor.h"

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
    IN_GRAPH,
    IN_NODE,
    IN_EDGE, /* these three have attributes */
    IN_FILE,
    IN_NODE_GRAPHICS,
    IN_OTHER
} scope;

typedef struct gml_list {
    scope kind;
    size_t depth;
    text_cursor start; /* just inside its bracket */
    buffer key;        /* of its current pair */
    uint32_t ends[2];  /* of an edge: the numbers of their ids, or NO_NAME */
    bool scanned;
    unsigned own_keys; /* once scanned, a bit for each of OWN_KEYS that it has in lower case */
} gml_list;

typedef struct gml_reader {
    text_cursor cursor;
    buffer value;
    size_t graphs;
    size_t node;
    attributed_graph *graph;
    bool from_yed;
} gml_reader;

/* The five of markup, and then those of ISO 8859-1 in order from the no-break space. */
static const char *const entities[] = {
    "amp",    "quot",   "lt",     "gt",     "apos",   "nbsp",   "iexcl",  "cent",   "pound",
    "curren", "yen",    "brvbar", "sect",   "uml",    "copy",   "ordf",   "laquo",  "not",
    "shy",    "reg",    "macr",   "deg",    "plusmn", "sup2",   "sup3",   "acute",  "micro",
    "para",   "middot", "cedil",  "sup1",   "ordm",   "raquo",  "frac14", "frac12", "frac34",
    "iquest", "Agrave", "Aacute", "Acirc",  "Atilde", "Auml",   "Aring",  "AElig",  "Ccedil",
    "Egrave", "Eacute", "Ecirc",  "Euml",   "Igrave", "Iacute", "Icirc",  "Iuml",   "ETH",
    "Ntilde", "Ograve", "Oacute", "Ocirc",  "Otilde", "Ouml",   "times",  "Oslash", "Ugrave",
    "Uacute", "Ucirc",  "Uuml",   "Yacute", "THORN",  "szlig",  "agrave", "aacute", "acirc",
    "atilde", "auml",   "aring",  "aelig",  "ccedil", "egrave", "eacute", "ecirc",  "euml",
    "igrave", "iacute", "icirc",  "iuml",   "eth",    "ntilde", "ograve", "oacute", "ocirc",
    "otilde", "ouml",   "divide", "oslash", "ugrave", "uacute", "ucirc",  "uuml",   "yacute",
    "thorn",  "yuml"};

/* The character for the text after an ampersand, such as "auml;" or "#228;", or else 0. */
static uint32_t character_called(const char *name) {
    if (name[0] == '#') {
        const bool hexadecimal = name[1] == 'x' || name[1] == 'X';
        char *end = NULL;
        const unsigned long number = strtoul(name + 1 + hexadecimal, &end, hexadecimal ? 16 : 10);
        const bool valid = *end == ';' && number <= LAST_CHARACTER;
        return valid && is_character((uint32_t)number) ? (uint32_t)number : 0;
    }
    for (uint32_t i = 0; i < COUNT_OF(entities); i++) {
        if (strncmp(name, entities[i], strlen(entities[i])) == 0 &&
            name[strlen(entities[i])] == ';') {
            return i < 5 ? (uint32_t) "&\"<>'"[i] : NO_BREAK_SPACE + i - 5;
        }
    }
    return 0;
}

/* An ampersand that starts no known entity stays as it is. */
static void append_decoded(buffer *out, const char *text, const char *end) {
    for (; text < end; text++) {
        const uint32_t character = *text == '&' ? character_called(text + 1) : 0;
        if (character != 0) {
            utf8_append(out, character);
            text = strchr(text, ';');
        } else {
            buffer_append(out, text, 1);
        }
    }
}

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

static scope scope_of_list(gml_reader *reader, scope parent, const char *key) {
    if (parent == IN_FILE && same_word(key, "graph")) {
        if (++reader->graphs == 2) {
            intake_skip(reader->graph->links, reader->cursor.where,
                        "read only the first of the file's graphs");
        }
        return reader->graphs == 1 ? IN_GRAPH : IN_OTHER;
    }
    if (parent == IN_GRAPH && same_word(key, "node")) {
        reader->node = declare_node(reader->graph, reader->cursor.where);
        return IN_NODE;
    }
    if (parent == IN_GRAPH && same_word(key, "edge")) {
        return IN_EDGE;
    }
    if (same_word(key, "edge") && reader->graphs <= 1) {
        intake_skip(reader->graph->links, reader->cursor.where,
                    "did not take edges such as this one as links, since they do not "
                    "stand directly inside 'graph'");
    }
    const bool drawing = (parent == IN_NODE && same_word(key, "graphics")) ||
                         (parent == IN_NODE_GRAPHICS && same_word(key, "center"));
    return drawing ? IN_NODE_GRAPHICS : IN_OTHER;
}

/* Any value continues a list, if the one before it has the same key. */
static bool take_attribute(gml_reader *reader, const gml_list *list, value_type type) {
    const named_value value = {list->key.data, reader->value.data, type, true};
    if (list->kind == IN_GRAPH) {
        declare_graph_value(reader->graph, value);
        return true;
    }
    return list->kind == IN_NODE
               ? declare_value(reader->graph, reader->node, value, reader->cursor.where)
               : intake_value(reader->graph->links, value, reader->cursor.where);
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
static bool is_lookalike_key(gml_list *list) {
    const unsigned bit = is_lower_case(list->key.data) ? 0 : bit_of_own_key(list->key.data);
    if (bit != 0 && !list->scanned) {
        text_cursor ahead = list->start;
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

static bool take_value(gml_reader *reader, gml_list *list, value_type type) {
    const scope kind = list->kind;
    const char *key = kind <= IN_EDGE && is_lookalike_key(list) ? "" : list->key.data;
    const char *value = reader->value.data;
    const place where = reader->cursor.where;
    attributed_graph *graph = reader->graph;
    if (kind == IN_FILE && same_word(key, "creator")) {
        reader->from_yed = starts_with(value, "yFiles");
    } else if (kind == IN_GRAPH && is_listed(key, "directed multigraph")) {
        graph->links->directed |= same_word(key, "directed") && !is_listed(value, "0 false");
    } else if (kind == IN_NODE && same_word(key, "id")) {
        return declare_id(graph, reader->node, value, type, where);
    } else if (kind == IN_NODE && is_listed(key, reader->from_yed ? "isGroup gid" : "isGroup")) {
        graph->nodes[reader->node].needs_link |= same_word(key, "isGroup") && means_yes(value);
    } else if (kind == IN_NODE_GRAPHICS && is_listed(key, "x y z")) {
        graph->y_points_down = reader->from_yed;
        return declare_role(graph, reader->node, node_role_of(key), value, where);
    } else if (kind == IN_EDGE && is_listed(key, "source target")) {
        uint32_t *end = &list->ends[same_word(key, "target")];
        return *end == NO_NAME ? mention_id(graph, value, where, end)
                               : fail_at(where, "the edge has a second %s", key);
    } else if (kind <= IN_EDGE) {
        return take_attribute(reader, list, type);
    }
    return true;
}

static bool finish_list(gml_reader *reader, const gml_list *list, const gml_list *parent) {
    if (list->kind == IN_NODE && reader->graph->nodes[reader->node].id == NO_NAME) {
        /* GML lets a node without edges go without an id. */
        const phrase id = phrase_of("node#%zu", reader->node + 1);
        return declare_id(reader->graph, reader->node, id.text, VALUE_TEXT, list->start.where);
    }
    if (list->kind == IN_EDGE && (list->ends[0] == NO_NAME || list->ends[1] == NO_NAME)) {
        return fail_at(list->start.where, "the edge needs both a source and a target");
    }
    if (list->kind == IN_EDGE) {
        declare_edge(reader->graph, list->ends, UNSTATED);
    } else if (list->kind > IN_EDGE && parent->kind <= IN_EDGE) {
        buffer_set(&reader->value, "[");
        buffer_append(&reader->value, list->start.at, (size_t)(reader->cursor.at - list->start.at));
        return take_attribute(reader, parent, VALUE_GML);
    }
    return true;
}

/* Reads pairs up to the list's closing bracket, or for the file, up to its end. */
static bool read_list(gml_reader *reader, gml_list *list) { // NOLINT(misc-no-recursion)
    if (list->depth > MAX_NESTING) {
        return fail_at(list->start.where, "lists are nested deeper than the limit of %d",
                       MAX_NESTING);
    }
    token key = TOKEN_END;
    bool good = true;
    while (good && (key = next_token(&reader->cursor, &list->key)) != TOKEN_END &&
           key != TOKEN_CLOSE) {
        const place where = reader->cursor.where;
        const char *name = list->key.data;
        const token value = next_token(&reader->cursor, &reader->value);
        if (key != TOKEN_WORD || !(is_letter(*name) || *name == '_' || (*name & 0x80) != 0)) {
            good = fail_at(where, "expected a GML key, but found %s'%.80s'",
                           key >= TOKEN_STRING ? "the string " : "", name);
        } else if (value == TOKEN_OPEN) {
            gml_list inner = {.kind = scope_of_list(reader, list->kind, name),
                              .depth = list->depth + 1,
                              .start = reader->cursor,
                              .ends = {NO_NAME, NO_NAME}};
            good = read_list(reader, &inner) && finish_list(reader, &inner, list);
        } else if (value == TOKEN_WORD) {
            good = take_value(reader, list, type_of_word(reader->value.data));
        } else if (value == TOKEN_STRING) {
            good = take_value(reader, list, VALUE_TEXT);
        } else if (value == TOKEN_UNCLOSED_STRING) {
            good = fail_at(reader->cursor.where, "a quote is never closed");
        } else {
            good = fail_at(where, "the key '%.80s' has no value", name);
        }
    }
    buffer_free(&list->key);
    if (good && list->depth == 0 && key == TOKEN_CLOSE) {
        return fail_at(reader->cursor.where, "this ']' closes no list");
    }
    return good && (list->depth == 0 || key == TOKEN_CLOSE ||
                    fail_at(list->start.where, "the file ends before this list's ']'"));
}

bool read_gml(const source *input, attributed_graph *graph) {
    gml_reader reader = {.cursor = {input->text.data, {input->where.file, 1}}, .graph = graph};
    graph->links->picking.only_warns = true;
    const bool good =
        read_list(&reader, &(gml_list){.kind = IN_FILE}) &&
        (reader.graphs > 0 || fail_at(input->where, "there is no 'graph [' in this GML file"));
    if (graph->links->directed) {
        records_direct(graph->links->net, DIRECTED);
    }
    buffer_free(&reader.value);
    return good;
}
