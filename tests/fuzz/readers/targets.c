#include "targets.h"

#include "base/limits.h"
#include "base/text.h"
#include "read/events.h"
#include "read/formats.h"
#include "read/read.h"
#include "write/formats.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static void require(bool holds, const char *what) {
    if (!holds) {
        fprintf(stderr, "broken: %s\n", what);
        abort();
    }
}

static void check_links(const link_set *links, const network *net) {
    for (size_t i = 0; i < links->count; i++) {
        const kecm_edge ends = links->items[i].ends;
        require(ends.u < ends.v && ends.v < network_size(net), "a link joins two vertices");
        require(links_find(links, ends) == &links->items[i], "a link is listed once");
    }
}

/* Returns whether some name holds a control character. */
static bool check_vertices(network *net) {
    bool has_controls = false;
    for (kecm_vertex v = 0; v < network_size(net); v++) {
        const char *name = network_name(net, v);
        require(*name != '\0' && network_find(net, name) == v, "a name finds its vertex");
        for (size_t length = 0; *name != '\0'; name += length) {
            uint32_t character = 0;
            length = utf8_decode(name, &character);
            require(length > 0, "a name is UTF-8");
            has_controls |= is_control(character);
        }
        const point *at = network_point(net, v);
        require(at == NULL || isfinite(at->x + at->y + at->z), "coordinates are finite");
    }
    return has_controls;
}

static bool read_bytes(const char *bytes, size_t size, const read_settings *settings,
                       network *net) {
    source input;
    source_open_memory(&input, "input", bytes, size);
    const bool good = source_read_all(&input) && read_network(&input, settings, net);
    source_close(&input);
    return good;
}

/* The size picks among the settings, so that every seed stays an ordinary file. */
static read_settings settings_for(const char *reader, size_t size) {
    read_settings settings = {.format = input_format_called(reader),
                              .keeps_attributes = size % 11 != 0,
                              .splits_lines = size % 2 == 0,
                              .parallel = size % 13 < 9 ? PARALLEL_COUNT : PARALLEL_MERGE};
    if (settings.format <= INPUT_POSITIONS && size % 7 <= 1) {
        settings.expects_positions = settings.format == INPUT_POSITIONS;
        settings.format = size % 5 == 0 ? INPUT_GUESS : INPUT_TABLE;
    } else if (settings.format <= INPUT_POSITIONS && size % 7 == 2) {
        settings.columns = settings.format == INPUT_EDGES ? "2,1" : "1,2,3";
    }
    if (size % 17 == 0) { /* a column that the file lacks is then no error */
        settings.one_of_several = true;
        const size_t count = settings.format <= INPUT_POSITIONS ? 1 + size % 3 : 1;
        for (size_t i = 0; i < count; i++) {
            add_condition(&settings.conditions,
                          (const char *[]){"kind!=pump", "3>1", "kv<=380"}[i]);
        }
        settings.circuits = "circuits";
    }
    return settings;
}

static void check_round_trip(network *net, const char *format) {
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    require(out != NULL, "there is memory");
    export_network(out, "output", output_format_called(format), net);
    fclose(out);

    network copy = {0};
    const read_settings settings = {.format = input_format_called(format),
                                    .parallel = PARALLEL_COUNT,
                                    .both_ways = BOTH_WAYS_TWO_LINKS,
                                    .ignores_status = true};
    require(read_bytes(text, size, &settings, &copy), "written output can be read");
    require(network_size(&copy) == network_size(net) && copy.links.count == net->links.count &&
                copy.placed_count >= net->placed_count,
            "a round trip keeps the sizes");
    for (const link_entry *entry = NULL; network_next_link(net, &entry);) {
        const kecm_edge ends = {network_find(&copy, network_name(net, entry->ends.u)),
                                network_find(&copy, network_name(net, entry->ends.v))};
        const link_entry *found = links_find(&copy.links, ends);
        require(found != NULL && link_in_use(found) == link_in_use(entry),
                "a round trip keeps the circuits");
    }
    network_free(&copy);
    free(text);
}

static bool feed_graph(const char *reader, const char *bytes, size_t size, network *net) {
    static const char *const outputs[] = {"gml", "edges", "csv", "json", "geojson", "graphml"};
    const read_settings settings = settings_for(reader, size);
    if (!read_bytes(bytes, size, &settings, net)) {
        return false;
    }
    if (network_size(net) < 1000 && network_circuit_count(net) < 1000) {
        const bool has_controls = check_vertices(net); /* which XML cannot hold */
        check_round_trip(net, outputs[size % (COUNT_OF(outputs) - has_controls)]);
    }
    return true;
}

/* A table of offers is near enough to each of these to serve as its seed. */
static void feed_requirements(table_reader file) {
    const network *net = file.net;
    requirements *known = file.known;
    known->supplies = allocate(network_size(net), sizeof *known->supplies);
    read_sources(file);
    read_critical(file);
    read_risks(file);
    for (kecm_vertex v = 0; v < network_size(net); v++) {
        require(known->weights[v] >= 0 && known->weights[v] <= MAX_MAGNITUDE,
                "a weight is in range");
    }
}

static bool feed_offers(source *input, network *net) {
    link_set offers = {0};
    requirements known = {.risk_column = "duct"};
    const read_settings settings = {.wanted_keys[WANTED_RISKS] = known.risk_column};
    const table_reader file = {
        .settings = &settings, .net = net, .input = input, .offers = &offers, .known = &known};
    const bool is_text = source_read_all(input);
    const bool good = is_text && read_offers(file);
    if (is_text) {
        feed_requirements(file);
    }
    requirements_free(&known);
    check_links(&offers, net);
    for (size_t i = 0; i < offers.count; i++) {
        require(offers.items[i].cost >= 0 && offers.items[i].cost <= MAX_MAGNITUDE,
                "a cost is in range");
    }
    links_free(&offers);
    return good;
}

static bool feed_events(source *input, network *net) {
    event_reader reader;
    events_open(&reader, input, net);
    reader.link_state = input->raw.length % 2 == 0;
    for (step next; events_next(&reader, &next);) {
        for (size_t i = 0; i < next.count; i++) {
            if (next.events[i].ends.u != next.events[i].ends.v) {
                links_add(&net->links, next.events[i].ends);
            }
        }
    }
    events_close(&reader);
    check_vertices(net);
    return !reader.failed;
}

bool feed_reader(const char *reader, const char *bytes, size_t size) {
    mute_messages(true);
    network net = {0};
    bool good = false;
    if (is_listed(reader, "offers events")) {
        network_add_numbered(&net, 9);
        names_add(&net.names, "Alder Bay");
        network_add_alias(&net, "twin", AMBIGUOUS_VERTEX);
        source input;
        source_open_memory(&input, "input", bytes, size);
        good = (same_word(reader, "offers") ? feed_offers : feed_events)(&input, &net);
        source_close(&input);
    } else {
        good = feed_graph(reader, bytes, size, &net);
    }
    if (good) {
        check_links(&net.links, &net);
        for (uint32_t i = 0; i < net.declared_sources.count; i++) {
            require(network_find(&net, names_get(&net.declared_sources, i)) < network_size(&net),
                    "a source is a vertex");
        }
    }
    network_free(&net);
    return good;
}
