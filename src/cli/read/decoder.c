#include "read/decoder.h"

#include "base/text.h"

#include <errno.h>
#include <string.h>

enum {
    MAGIC_BYTES = 6,
    DECLARATION_BYTES = 200
};

typedef struct signature {
    const char *bytes;
    size_t length;
    const char *meaning;
} signature;

#define SIGNATURE(bytes, meaning)                                                                  \
    { bytes, sizeof(bytes) - 1, meaning }

static const signature byte_order_marks[] = {
    SIGNATURE("\xEF\xBB\xBF", "UTF-8"),    SIGNATURE("\xFF\xFE\0\0", "UTF-32LE"),
    SIGNATURE("\0\0\xFE\xFF", "UTF-32BE"), SIGNATURE("\xFF\xFE", "UTF-16LE"),
    SIGNATURE("\xFE\xFF", "UTF-16BE"),
};

static const signature binary_formats[] = {
    SIGNATURE("\x1F\x8B", "compressed with gzip; try: zcat FILE | kecm COMMAND -"),
    SIGNATURE("BZh91A", "compressed with bzip2; try: bzcat FILE | kecm COMMAND -"),
    SIGNATURE("\xFD\x37zXZ", "compressed with xz; try: xzcat FILE | kecm COMMAND -"),
    SIGNATURE("\x28\xB5\x2F\xFD", "compressed with zstd; try: zstdcat FILE | kecm COMMAND -"),
    SIGNATURE("PK\x03\x04", "a ZIP archive or a spreadsheet; unpack it, or save it as CSV"),
    SIGNATURE("\xD0\xCF\x11\xE0", "an Excel or Word document; save it as CSV"),
    SIGNATURE("SQLite format 3\0",
              "a GeoPackage or another SQLite database; export it as GeoJSON or CSV"),
    SIGNATURE("\0\0\x27\x0A", "a shapefile; try: ogr2ogr OUT.geojson FILE"),
    SIGNATURE("MATLAB 5.0 MAT", "a MAT-file; save the case as an M-file"),
    SIGNATURE("PAR1\x15", "a Parquet file; save it as CSV"),
    SIGNATURE("\x93NUMPY", "a NumPy array; save it as text"),
    SIGNATURE("\x89HDF", "an HDF5 or netCDF file; export it as CSV"),
    SIGNATURE("\x80\x04\x95", "a Python pickle"),
    SIGNATURE("\x80\x05\x95", "a Python pickle"),
    SIGNATURE("%PDF-", "a PDF document"),
    SIGNATURE("\x89PNG", "a PNG image"),
};

static const char *match(const buffer *raw, const signature *signatures, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (raw->length >= signatures[i].length &&
            memcmp(raw->data, signatures[i].bytes, signatures[i].length) == 0) {
            return signatures[i].meaning;
        }
    }
    return NULL;
}

static const char *unmarked_utf16(const buffer *raw) {
    const char *b = raw->data;
    if (raw->length < 4 || (b[0] == 0) == (b[1] == 0) || (b[0] == 0) != (b[2] == 0) ||
        (b[1] == 0) != (b[3] == 0)) {
        return NULL;
    }
    return b[0] == 0 ? "UTF-16BE" : "UTF-16LE";
}

/* A declaration that can be read as ASCII is wrong if it says UTF-16, so UTF is left out. */
static const char *declared_in_xml(decoder *state) {
    const char *text = state->raw.data;
    const char *end = starts_with(text, "<?xml") ? strstr(text, "?>") : NULL;
    const char *attribute = end != NULL ? strstr(text, "encoding") : NULL;
    const bool found =
        attribute != NULL && attribute < end &&
        sscanf(attribute, "encoding%*[ =\"']%47[A-Za-z0-9._-]", state->declared) == 1;
    return found && !starts_with(state->declared, "UTF") ? state->declared : NULL;
}

static bool open_converter(converter *to_utf8, const char *encoding) {
    to_utf8->handle = iconv_open("UTF-8", encoding);
    to_utf8->open = (intptr_t)to_utf8->handle != -1;
    return to_utf8->open;
}

static bool choose_encoding(decoder *state) {
    const place file = {state->where.file, 0};
    const char *binary = match(&state->raw, binary_formats, COUNT_OF(binary_formats));
    if (binary != NULL) {
        return fail_at(file, "unsupported format: this is %s", binary);
    }
    const char *name = match(&state->raw, byte_order_marks, COUNT_OF(byte_order_marks));
    name = name != NULL ? name : state->encoding;
    name = name != NULL ? name : unmarked_utf16(&state->raw);
    name = name != NULL ? name : declared_in_xml(state);
    state->encoding = name;
    return name == NULL || same_word(name, "UTF-8") ||
           open_converter(&state->from_encoding, name) ||
           fail_at(file, "unknown encoding '%s'; `iconv -l` lists the known ones", name);
}

/* Moves `raw` to `converted`, up to a character that is wrong or not yet whole. */
static bool convert(decoder *state, bool at_end) {
    char *in = state->raw.data;
    size_t in_left = state->raw.length;
    int problem = E2BIG;
    while (problem == E2BIG) {
        char piece[4096];
        char *out = piece;
        size_t out_left = sizeof piece;
        const size_t result = iconv(state->from_encoding.handle, &in, &in_left, &out, &out_left);
        problem = result == (size_t)-1 ? errno : 0;
        buffer_append(&state->converted, piece, sizeof piece - out_left);
    }
    if (at_end) { /* some encodings hold a letter back, in case an accent follows */
        char piece[16];
        char *out = piece;
        size_t out_left = sizeof piece;
        iconv(state->from_encoding.handle, NULL, NULL, &out, &out_left);
        buffer_append(&state->converted, piece, sizeof piece - out_left);
    }
    buffer_drop_front(&state->raw, state->raw.length - in_left);
    return problem == 0 || (problem == EINVAL && !at_end);
}

static void append_legacy_byte(decoder *state, char byte, buffer *text) {
    if (!state->from_windows.open && open_converter(&state->from_windows, "WINDOWS-1252")) {
        assume_at(state->where, "this is not UTF-8, so it was read as Windows-1252 (Latin-1); "
                                "--encoding windows-1252 confirms that, or give another");
    }
    const uint32_t latin1 = (unsigned char)byte;
    char piece[4];
    char *in = &byte;
    char *out = piece;
    size_t in_left = 1;
    size_t out_left = sizeof piece;
    if (latin1 < NO_BREAK_SPACE && state->from_windows.open &&
        iconv(state->from_windows.handle, &in, &in_left, &out, &out_left) == 0) {
        buffer_append(text, piece, sizeof piece - out_left);
    } else {
        utf8_append(text, latin1 == NO_BREAK_SPACE ? ' ' : latin1);
    }
}

static void append_character(decoder *state, uint32_t character, buffer *text) {
    if (character == '\r' || (character == '\n' && !state->after_return)) {
        utf8_append(text, '\n');
        state->where.line++;
    } else if (character != '\n' && !is_invisible(character)) {
        utf8_append(text, character == NO_BREAK_SPACE ? ' ' : character);
    }
}

/* The length of the text that needs no change, whose lines are counted. */
static size_t pass_plain(decoder *state, const char *bytes) {
    if (state->after_return && *bytes == '\n') {
        return 0;
    }
    size_t length = 0;
    size_t lines = 0;
    for (; (bytes[length] >= ' ' && bytes[length] <= '~') || bytes[length] == '\n' ||
           bytes[length] == '\t';
         length++) {
        lines += bytes[length] == '\n';
    }
    state->where.line += lines;
    return length;
}

/* Whether the next read could complete the character at `bytes`. */
static bool may_continue(const char *bytes, size_t left) {
    return left < 4 && memchr(bytes, '\n', left) == NULL;
}

static bool clean(decoder *state, buffer *bytes, bool at_end, buffer *text) {
    size_t done = 0;
    while (done < bytes->length) {
        const char *next = bytes->data + done;
        uint32_t character = ' ';
        size_t length = pass_plain(state, next);
        if (length > 0) {
            buffer_append(text, next, length);
        } else if (*next == '\0') {
            return fail_at(state->where, "a NUL byte: this is binary data, not text");
        } else {
            length = utf8_decode(next, &character);
            if (length > 0) {
                append_character(state, character, text);
            } else if (!at_end && may_continue(next, bytes->length - done)) {
                break;
            } else {
                append_legacy_byte(state, *next, text);
                length = 1;
            }
        }
        state->after_return = *next == '\r';
        done += length;
    }
    buffer_drop_front(bytes, done);
    return true;
}

bool decoder_run(decoder *state, bool at_end, buffer *text) {
    buffer_append(&state->raw, "", 0);
    buffer_append(text, "", 0);
    if (!state->started) {
        const size_t needed = state->raw.data[0] == '<' ? DECLARATION_BYTES : MAGIC_BYTES;
        if (state->raw.length < needed && !at_end) {
            return true;
        }
        state->started = true;
        if (!choose_encoding(state)) {
            return false;
        }
    }
    if (!state->from_encoding.open) {
        return clean(state, &state->raw, at_end, text);
    }
    const bool valid = convert(state, at_end);
    return clean(state, &state->converted, true, text) &&
           (valid || fail_at(state->where, "this is not valid %s", state->encoding));
}

static void close_converter(converter *to_utf8) {
    if (to_utf8->open) {
        iconv_close(to_utf8->handle);
        to_utf8->open = false;
    }
}

void decoder_free(decoder *state) {
    close_converter(&state->from_encoding);
    close_converter(&state->from_windows);
    buffer_free(&state->raw);
    buffer_free(&state->converted);
}
