#include "write/output.h"

#include "base/messages.h"
#include "base/number.h"
#include "base/text.h"

#include <errno.h>
#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    NO_DESCRIPTOR = -1,
    MOST_LINKS = 40 /* in a chain, as on Linux */
};

static bool cannot_write(const char *path) {
    return fail_at((place){path, 0}, "cannot write: %s", strerror(errno));
}

/* The path of `name` in the folder of `path`. The caller frees it. */
static char *beside(const char *path, const char *name) {
    const char *slash = strrchr(path, '/');
    buffer joined = {0};
    buffer_printf(&joined, "%.*s%s", slash != NULL ? (int)(slash + 1 - path) : 0, path, name);
    return joined.data;
}

/* The path with its folder made canonical. The caller frees it. */
static char *in_real_folder(const char *path) {
    char *folder = beside(path, ".");
    char *real = realpath(folder, NULL);
    const char *slash = strrchr(path, '/');
    buffer joined = {0};
    buffer_printf(&joined, "%s/%s", real != NULL ? real : folder, slash != NULL ? slash + 1 : path);
    free(real);
    free(folder);
    return joined.data;
}

/* Whether the canonical path is /dev/fd/N or /proc/PID/fd/N. If it is our own, gives N. */
static bool is_descriptor_path(const char *path, int *descriptor) {
    const char *name = strrchr(path, '/') + 1;
    const phrase own = phrase_of("/proc/%ld/", (long)getpid());
    uint64_t number = 0;
    if (!(starts_with(path, "/proc/") || starts_with(path, "/dev/fd/")) ||
        !starts_with(name - 4, "/fd/") || !parse_count(name, &number) || number > INT_MAX) {
        return false;
    }
    *descriptor =
        starts_with(path, own.text) || starts_with(path, "/dev/") ? (int)number : NO_DESCRIPTOR;
    return true;
}

static bool is_same_inode(const struct stat *a, const struct stat *b) {
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

/* Follows symbolic links by hand, since one may dangle or lead to a descriptor. */
static destination find_destination(const char *path) {
    destination found = {.path = in_real_folder(path), .descriptor = NO_DESCRIPTOR};
    bool through = strcmp(path, "-") == 0;
    found.descriptor = through ? STDOUT_FILENO : NO_DESCRIPTOR;
    for (int hops = 0; hops < MOST_LINKS && !through; hops++) {
        through = is_descriptor_path(found.path, &found.descriptor);
        char link[PATH_MAX] = "";
        if (through || readlink(found.path, link, sizeof link - 1) <= 0) {
            break;
        }
        char *next = beside(*link == '/' ? "" : found.path, link);
        free(found.path);
        found.path = in_real_folder(next);
        free(next);
    }
    found.exists = (found.descriptor != NO_DESCRIPTOR ? fstat(found.descriptor, &found.status)
                                                      : stat(path, &found.status)) == 0;
    found.error = found.exists || (errno == ENOENT && !through) ? 0 : errno;
    /* Replacing the file that standard output goes to would lose the report. */
    struct stat standard;
    if (found.exists && S_ISREG(found.status.st_mode) && fstat(STDOUT_FILENO, &standard) == 0 &&
        is_same_inode(&found.status, &standard)) {
        found.descriptor = STDOUT_FILENO;
        through = true;
    }
    found.replaced = !through && (!found.exists || S_ISREG(found.status.st_mode));
    return found;
}

bool is_standard_output(const char *path) {
    const destination found = find_destination(path);
    free(found.path);
    return found.descriptor == STDOUT_FILENO;
}

/* A device such as a terminal takes both in turn. */
bool is_same_output(const char *path, const char *other_path) {
    const destination one = find_destination(path);
    const destination other = find_destination(other_path);
    const bool same = one.exists && other.exists ? is_same_inode(&one.status, &other.status) &&
                                                       !S_ISCHR(one.status.st_mode)
                                                 : strcmp(one.path, other.path) == 0;
    free(one.path);
    free(other.path);
    return same || strcmp(path, other_path) == 0;
}

bool check_writable(const char *path) {
    destination found = find_destination(path);
    char *folder = beside(found.path, ".");
    if (found.exists && S_ISDIR(found.status.st_mode)) {
        found.error = EISDIR;
    } else if (found.error == 0 && found.descriptor == NO_DESCRIPTOR &&
               access(found.exists ? path : folder, W_OK) != 0) {
        found.error = errno;
    }
    free(folder);
    free(found.path);
    errno = found.error;
    return found.error == 0 || cannot_write(path);
}

FILE *output_begin(output *file, const char *path) {
    *file = (output){.path = path, .target = find_destination(path)};
    file->stream = open_memstream(&file->text, &file->size);
    if (file->stream == NULL) {
        out_of_memory();
    }
    return file->stream;
}

/* A terminal is shown control characters instead of being sent them. */
static bool write_in_place(const output *file) {
    const int descriptor = file->target.descriptor;
    FILE *out = stdout;
    if (descriptor != STDOUT_FILENO) {
        out = descriptor != NO_DESCRIPTOR ? fdopen(dup(descriptor), "w") : fopen(file->path, "a");
    }
    if (out == NULL) {
        return cannot_write(file->path);
    }
    const bool terminal = isatty(fileno(out)) != 0;
    for (const char *c = file->text; *c != '\0';) {
        if (terminal && *c != '\n') {
            put_visible_character(out, &c);
        } else {
            fputc(*c++, out);
        }
    }
    const bool written = fflush(out) == 0 && ferror(out) == 0;
    return ((out == stdout || fclose(out) == 0) && written) || cannot_write(file->path);
}

/* Only root can give a file away, but any member of its group can keep that. */
static void inherit_ownership(int descriptor, const output *file) {
    const struct stat *old = &file->target.status;
    const mode_t mask = umask(0);
    umask(mask);
    if (file->target.exists && fchown(descriptor, old->st_uid, old->st_gid) != 0) {
        const bool kept_group = fchown(descriptor, (uid_t)-1, old->st_gid) == 0;
        warning_at((place){file->path, 0}, "could not keep the file's %s",
                   kept_group ? "owner" : "owner and group");
    }
    /* Some file systems have no modes, so a failure is no fault. */
    fchmod(descriptor, file->target.exists ? old->st_mode & 0777 : 0666 & ~mask);
}

static bool stage(output *file) {
    char *name = beside(file->target.path, ".kecm-XXXXXX");
    const int descriptor = mkstemp(name);
    if (descriptor < 0) {
        cannot_write(file->path);
        free(name);
        return false;
    }
    file->temporary = name;
    inherit_ownership(descriptor, file);
    FILE *out = fdopen(descriptor, "w");
    if (out == NULL) {
        close(descriptor);
        return cannot_write(file->path);
    }
    const bool written = fwrite(file->text, 1, file->size, out) == file->size && fflush(out) == 0 &&
                         fsync(descriptor) == 0;
    return (fclose(out) == 0 && written) || cannot_write(file->path);
}

/* Signals wait meanwhile, so that none leaves a temporary file behind. */
static bool replace_regular_files(output *files, size_t count) {
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &before);
    bool good = true;
    for (size_t i = 0; good && i < count; i++) {
        if (files[i].target.replaced) {
            good = stage(&files[i]);
        }
    }
    for (size_t i = 0; i < count; i++) {
        if (files[i].temporary != NULL) {
            good = good && (rename(files[i].temporary, files[i].target.path) == 0 ||
                            cannot_write(files[i].path));
            if (!good) {
                unlink(files[i].temporary);
            }
        }
    }
    sigprocmask(SIG_SETMASK, &before, NULL);
    return good;
}

bool outputs_commit(output *files, size_t count) {
    bool good = true;
    for (size_t i = 0; i < count; i++) {
        if (ferror(files[i].stream) != 0 || fclose(files[i].stream) != 0) {
            out_of_memory();
        }
        if (good && !files[i].target.replaced) {
            good = write_in_place(&files[i]);
        }
    }
    good = good && replace_regular_files(files, count);
    for (size_t i = 0; i < count; i++) {
        free(files[i].text);
        free(files[i].target.path);
        free(files[i].temporary);
    }
    return good;
}
