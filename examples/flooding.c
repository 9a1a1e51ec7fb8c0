// A daemon that keeps a flooding topology from a feed, and the standby that takes over from it.
//
//     flooding STATE < FEED
//
// It prints the links to switch, and saves its state after each set of changes. A standby is the
// same program, started when the first has died: it finds the state, and goes on without a switch.
//
// Routers and links are numbered from 0. A new link takes the lowest free number. In the feed, an
// empty line ends a set of changes that happen together:
//
//     add 0 1 2.5 1     a link between routers 0 and 1, with its cost and its length
//     price 4 3 1       link 4 has a new cost and length
//     down 4            also: up, remove
//     router-down 7     also: router-up
#include <errno.h>
#include <kecm/spanner.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    MAX_ROUTERS = 1000000,
    MAX_LINE = 256
};

typedef struct flooder {
    kecm_spanner *topology;
    uint32_t router_count;        // With those that the set will add.
    kecm_spanner_change *changes; // The set that is being read.
    size_t count;
} flooder;

static void require(bool holds, const char *problem) {
    if (!holds) {
        fprintf(stderr, "flooding: %s\n", problem);
        exit(EXIT_FAILURE);
    }
}

static void *resize(void *array, size_t count, size_t size) {
    array = realloc(array, (count + 1) * size);
    require(array != NULL, "out of memory");
    return array;
}

static double read_number(char **text) {
    const char *first = *text;
    const double number = strtod(first, text);
    require(*text != first, "a number is missing");
    return number;
}

static uint32_t read_index(char **text) {
    const double number = read_number(text);
    require(number >= 0 && number <= UINT32_MAX, "a number is out of range");
    return (uint32_t)number;
}

static void read_price(char **text, kecm_link *link) {
    link->cost = read_number(text);
    link->length = read_number(text);
}

static kecm_link read_link(char **text) {
    kecm_link link = {0};
    link.ends.u = read_index(text);
    link.ends.v = read_index(text);
    read_price(text, &link);
    return link;
}

// Links go on before others go off, so flooding reaches every router all the while.
static void switch_link(void *user, uint32_t link, bool on) {
    const flooder *self = user;
    const kecm_edge ends = kecm_spanner_link(self->topology, link).ends;
    printf("%s %u-%u\n", on ? "on" : "off", ends.u, ends.v);
}

// The flags say what is down and what is on, which is all that a standby needs. The new file takes
// the place of the old at once, so a daemon that dies here leaves a whole state behind.
static void save_state(const kecm_spanner *topology, const char *path) {
    char draft[FILENAME_MAX];
    snprintf(draft, sizeof draft, "%s.new", path);
    FILE *state = fopen(draft, "w");
    require(state != NULL, "cannot write the state");
    for (kecm_vertex router = 0; router < kecm_spanner_site_count(topology); router++) {
        fprintf(state, "r %u\n", kecm_spanner_site_flags(topology, router));
    }
    for (uint32_t i = 0; i < kecm_spanner_link_count(topology); i++) {
        const kecm_link link = kecm_spanner_link(topology, i);
        fprintf(state, "l %u %u %.17g %.17g %u\n", link.ends.u, link.ends.v, link.cost, link.length,
                link.flags);
    }
    require(fclose(state) == 0 && rename(draft, path) == 0, "cannot write the state");
}

// Without a saved state, it starts from no routers.
static void start(flooder *self, const char *path) {
    uint32_t *router_flags = NULL;
    kecm_link *links = NULL;
    size_t link_count = 0;
    FILE *state = fopen(path, "r");
    require(state != NULL || errno == ENOENT, "cannot read the state");
    for (char line[MAX_LINE]; state != NULL && fgets(line, sizeof line, state) != NULL;) {
        char *rest = line + 1;
        if (line[0] == 'r') {
            router_flags = resize(router_flags, self->router_count, sizeof *router_flags);
            router_flags[self->router_count++] = read_index(&rest);
        } else {
            links = resize(links, link_count, sizeof *links);
            links[link_count] = read_link(&rest);
            links[link_count++].flags = read_index(&rest);
        }
    }
    require(state == NULL || fclose(state) == 0, "cannot read the state");

    kecm_spanner_options options = KECM_SPANNER_OPTIONS_INIT;
    options.k = 2;       // Survive the loss of any one link or router,
    options.stretch = 3; // with paths at most three times as long as they must be.
    options.on_switch = switch_link;
    options.user = self;
    options.site_flags = router_flags;
    const kecm_status status =
        kecm_spanner_create(&self->topology, self->router_count, links, link_count, &options);
    require(status == KECM_OK, kecm_status_string(status));
    free(router_flags);
    free(links);
}

static void collect(flooder *self, kecm_spanner_change change) {
    self->changes = resize(self->changes, self->count, sizeof change);
    self->changes[self->count++] = change;
}

static void read_change(flooder *self, char *line) {
    static const char *const words[] = {
        [KECM_SPANNER_LINK_UP] = "up ",         [KECM_SPANNER_LINK_DOWN] = "down ",
        [KECM_SPANNER_SITE_UP] = "router-up ",  [KECM_SPANNER_SITE_DOWN] = "router-down ",
        [KECM_SPANNER_REPRICE_LINK] = "price ", [KECM_SPANNER_ADD_LINK] = "add ",
        [KECM_SPANNER_REMOVE_LINK] = "remove "};
    kecm_spanner_change change = {.kind = KECM_SPANNER_LINK_UP};
    while (strncmp(line, words[change.kind], strlen(words[change.kind])) != 0) {
        require(change.kind++ < KECM_SPANNER_REMOVE_LINK, "a line starts with an unknown word");
    }
    line += strlen(words[change.kind]);
    if (change.kind == KECM_SPANNER_ADD_LINK) {
        change.link = read_link(&line);
    } else {
        change.index = read_index(&line);
    }
    if (change.kind == KECM_SPANNER_REPRICE_LINK) {
        read_price(&line, &change.link);
    }
    const kecm_edge ends = change.link.ends;
    require(ends.u < MAX_ROUTERS && ends.v < MAX_ROUTERS, "too many routers");
    for (; self->router_count <= ends.u || self->router_count <= ends.v; self->router_count++) {
        collect(self, (kecm_spanner_change){.kind = KECM_SPANNER_ADD_SITE});
    }
    collect(self, change);
}

// A set that is refused changes nothing, so the daemon can report it and go on.
static void apply_changes(flooder *self, const char *path) {
    kecm_spanner_refusal refusal;
    const kecm_status status =
        kecm_spanner_apply_changes(self->topology, self->changes, self->count, NULL, &refusal);
    if (status == KECM_OK) {
        save_state(self->topology, path);
        printf("changed: cost %g\n", kecm_spanner_cost(self->topology));
    } else {
        printf("refused: %s (%s)\n", kecm_status_string(status), refusal.field);
    }
    self->count = 0;
    self->router_count = kecm_spanner_site_count(self->topology);
}

int main(int count, char **arguments) {
    require(count == 2, "usage: flooding STATE < FEED");
    setvbuf(stdout, NULL, _IOLBF, 0);
    flooder self = {0};
    start(&self, arguments[1]);
    printf("started: cost %g\n", kecm_spanner_cost(self.topology));
    for (char line[MAX_LINE]; fgets(line, sizeof line, stdin) != NULL;) {
        if (line[0] == '\n') {
            apply_changes(&self, arguments[1]);
        } else {
            read_change(&self, line);
        }
    }
    require(self.count == 0, "the feed ended inside a set of changes");
    kecm_spanner_destroy(self.topology);
    free(self.changes);
    return EXIT_SUCCESS;
}
