#include "read/source.h"

#include "base/limits.h"
#include "base/text.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    NO_DESCRIPTOR = -1,
    CHUNK_BYTES = 1 << 16,
    MAGIC_BYTES = 6,
    DECLARATION_BYTES = 200
};

static place whole_file(const source *input) {
    return (place){input->where.file, 0};
}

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
static const char *declared_in_xml(source *input) {
    const char *text = input->raw.data;
    const char *end = starts_with(text, "<?xml") ? strstr(text, "?>") : NULL;
    const char *attribute = end != NULL ? strstr(text, "encoding") : NULL;
    const bool found =
        attribute != NULL && attribute < end &&
        sscanf(attribute, "encoding%*[ =\"']%47[A-Za-z0-9._-]", input->declared) == 1;
    return found && !starts_with(input->declared, "UTF") ? input->declared : NULL;
}

static bool choose_encoding(source *input) {
    const char *binary = match(&input->raw, binary_formats, COUNT_OF(binary_formats));
    if (binary != NULL) {
        return fail_at(whole_file(input), "unsupported format: this is %s", binary);
    }
    const char *name = match(&input->raw, byte_order_marks, COUNT_OF(byte_order_marks));
    name = name != NULL ? name : input->encoding;
    name = name != NULL ? name : unmarked_utf16(&input->raw);
    name = name != NULL ? name : declared_in_xml(input);
    input->encoding = name;
    input->converter = name != NULL && !same_word(name, "UTF-8") ? iconv_open("UTF-8", name) : NULL;
    if ((intptr_t)input->converter == -1) {
        input->converter = NULL;
        return fail_at(whole_file(input), "unknown encoding '%s'; `iconv -l` lists the known ones",
                       name);
    }
    return true;
}

/* The line that decoding has reached. */
static place last_line(const source *input) {
    const char *unread = input->text.data + input->consumed;
    return (place){input->where.file,
                   input->where.line + 1 + count_line_ends(unread, unread + strlen(unread))};
}

/* Windows-1252 is Latin-1 but for the 32 bytes from 0x80. */
static uint32_t decode_legacy_byte(source *input, unsigned char byte) {
    static const uint16_t windows[32] = {
        0x20AC, 0x81,   0x201A, 0x192,  0x201E, 0x2026, 0x2020, 0x2021, 0x2C6,  0x2030, 0x160,
        0x2039, 0x152,  0x8D,   0x17D,  0x8F,   0x90,   0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x2DC,  0x2122, 0x161,  0x203A, 0x153,  0x9D,   0x17E,  0x178};
    if (!input->has_legacy_bytes) {
        assume_at(last_line(input), "this is not UTF-8, so it was read as Windows-1252 (Latin-1); "
                                    "--encoding windows-1252 confirms that, or give another");
    }
    input->has_legacy_bytes = true;
    return byte < NO_BREAK_SPACE ? windows[byte % COUNT_OF(windows)] : byte;
}

/* Moves `bytes` to the text, but for a last character that the next read may complete. */
static bool clean(source *input, buffer *bytes) {
    const char *at = bytes->data;
    const char *end = at + bytes->length;
    for (size_t length = 0; at < end; at += length) {
        length = 0;
        while ((at[length] >= ' ' && at[length] <= '~') || at[length] == '\n' ||
               at[length] == '\t') {
            length++;
        }
        uint32_t character = 0;
        if (length > 0) {
            const size_t skipped = input->after_return && *at == '\n';
            buffer_append(&input->text, at + skipped, length - skipped);
        } else if (*at == '\0') {
            return fail_at(last_line(input), "a NUL byte: this is binary data, not text");
        } else if ((length = utf8_decode(at, &character)) == 0) {
            if (!input->ended && end - at < 4 && strchr(at, '\n') == NULL) {
                break;
            }
            character = decode_legacy_byte(input, (unsigned char)*at);
            length = 1;
        }
        input->after_return = character == '\r';
        if (character != 0 && !is_invisible(character)) {
            character = character == NO_BREAK_SPACE ? ' ' : character;
            utf8_append(&input->text, character == '\r' ? '\n' : character);
        }
    }
    buffer_drop_front(bytes, (size_t)(at - bytes->data));
    return true;
}

/* Decodes `raw` through iconv, up to a character that is wrong or not yet whole. */
static bool convert(source *input) {
    char *in = input->raw.data;
    size_t in_left = input->raw.length;
    size_t room = 16 * in_left + 16; /* a byte can stand for four characters, as in TSCII */
    buffer converted = {allocate(room + 1, 1), 0, room + 1};
    char *out = converted.data;
    const bool valid = iconv(input->converter, &in, &in_left, &out, &room) != (size_t)-1 ||
                       (errno == EINVAL && !input->ended);
    if (input->ended) { /* some encodings hold a letter back, in case an accent follows */
        iconv(input->converter, NULL, NULL, &out, &room);
    }
    converted.length = (size_t)(out - converted.data);
    *out = '\0';
    buffer_drop_front(&input->raw, input->raw.length - in_left);
    const bool good = clean(input, &converted);
    buffer_free(&converted);
    return good && (valid || fail_at(last_line(input), "this is not valid %s", input->encoding));
}

static bool decode(source *input) {
    if (!input->started) {
        const size_t needed = input->raw.data[0] == '<' ? DECLARATION_BYTES : MAGIC_BYTES;
        if (input->raw.length < needed && !input->ended) {
            return true;
        }
        input->started = true;
        if (!choose_encoding(input)) {
            return false;
        }
    }
    return input->converter != NULL ? convert(input) : clean(input, &input->raw);
}

void source_open_memory(source *input, const char *name, const char *bytes, size_t size) {
    *input = (source){.where = {name, 0}, .descriptor = NO_DESCRIPTOR};
    buffer_append(&input->raw, bytes, size);
    buffer_clear(&input->text);
}

bool source_open(source *input, const char *path, const char *encoding) {
    const bool standard = strcmp(path, "-") == 0;
    source_open_memory(input, standard ? "<stdin>" : path, "", 0);
    input->encoding = encoding;
    input->descriptor = standard ? dup(STDIN_FILENO) : open(path, O_RDONLY);
    struct stat status;
    if (input->descriptor < 0 || fstat(input->descriptor, &status) != 0) {
        return fail_at(input->where, "cannot open: %s", strerror(errno));
    }
    input->size = S_ISREG(status.st_mode) ? (uint64_t)status.st_size : 0;
    return true;
}

/* Waits only until something has arrived. */
static bool read_more(source *input) {
    char chunk[CHUNK_BYTES];
    ssize_t count = 0;
    if (input->descriptor != NO_DESCRIPTOR) {
        do {
            count = read(input->descriptor, chunk, sizeof chunk);
        } while (count < 0 && errno == EINTR);
    }
    if (count < 0) {
        input->failed = true;
        return fail_at(whole_file(input), "cannot read: %s", strerror(errno));
    }
    input->ended = count == 0;
    input->bytes_read += (uint64_t)count;
    buffer_append(&input->raw, chunk, (size_t)count);
    input->failed = !decode(input);
    return !input->failed;
}

bool source_read_all(source *input) {
    while (input->size <= MAX_FILE_BYTES && input->bytes_read <= MAX_FILE_BYTES) {
        input->text.data =
            reserve(input->text.data, &input->text.capacity, (size_t)input->size + 1, 1);
        if (input->ended || !read_more(input)) {
            return !input->failed;
        }
    }
    return fail_at(whole_file(input), "larger than the limit of %d bytes", MAX_FILE_BYTES);
}

const char *source_read_line(source *input) {
    for (;;) {
        char *line = input->text.data + input->consumed;
        const size_t left = input->text.length - input->consumed;
        const char *end = memchr(line, '\n', left);
        const size_t length = end != NULL ? (size_t)(end - line) : left;
        if (length > MAX_LINE_BYTES) {
            input->where.line++;
            input->failed = true;
            fail_at(input->where, "the line is longer than the limit of %d bytes", MAX_LINE_BYTES);
            return NULL;
        }
        if (end != NULL || (input->ended && left > 0)) {
            line[length] = '\0';
            input->consumed += length + (end != NULL);
            input->where.line++;
            return line;
        }
        buffer_drop_front(&input->text, input->consumed);
        input->consumed = 0;
        if (input->ended || !read_more(input)) {
            return NULL;
        }
    }
}

void source_close(source *input) {
    if (input->descriptor >= 0) {
        close(input->descriptor);
    }
    if (input->converter != NULL) {
        iconv_close(input->converter);
    }
    buffer_free(&input->raw);
    buffer_free(&input->text);
}
