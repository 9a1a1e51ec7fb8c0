/* kecm paths: separate routes between two sites, what they still share, and a smallest cut. */
#include "commands/commands.h"

#include "analysis/study_input.h"
#include "commands/files.h"
#include "commands/measures.h"
#include "commands/report.h"
#include "draw/svg.h"
#include "model/library.h"
#include "model/wording.h"

#include <inttypes.h>
#include <stdlib.h>

enum {
    USUAL_ROUTES = 2 /* one to use and one to fall back on */
};

typedef struct answer {
    kecm_edge ends;
    study_input input;
    const char *unit; /* of the lengths, after a blank; or "" */
    const kecm_routes *routes;
    connectivity_summary cut; /* its connectivity is the number of all routes */
    kecm_failure *severing;   /* the sites and links of that cut */
} answer;

/* All routes come first, for their number and the cut. The study keeps only its last answer. */
static void find_routes(const job *work, answer *found) {
    const options *given = work->given;
    const uint32_t flags = given->site_disjoint ? KECM_SITE_DISJOINT : 0;
    kecm_study *study = found->input.study;
    const kecm_routes *all = NULL;
    must(kecm_study_routes(study, found->ends.u, found->ends.v, KECM_ALL_ROUTES, flags, &all));
    found->cut = (connectivity_summary){.vertices = network_size(&work->net),
                                        .edges = found->input.circuit_count,
                                        .connectivity = (uint32_t)all->route_count,
                                        .side = allocate(network_size(&work->net), sizeof(bool))};
    for (size_t i = 0; !given->site_disjoint && i < all->side_count; i++) {
        found->cut.side[all->side[i]] = true;
        found->cut.side_size++;
    }
    found->severing = allocate(all->cut_count, sizeof *found->severing);
    for (size_t i = 0; i < all->cut_count; i++) {
        found->severing[i] = all->cut[i];
    }
    found->routes = all;
    const uint32_t wanted = given->k > 0 ? given->k : USUAL_ROUTES;
    if (given->shortest && wanted < all->route_count) {
        must(kecm_study_routes(study, found->ends.u, found->ends.v, wanted, flags, &found->routes));
    }
}

static void paint_routes(FILE *out, const job *work, const char *title, const void *subject) {
    const answer *found = subject;
    bool *used = allocate(work->net.links.count, sizeof *used);
    for (size_t i = 0; i < found->routes->route_count; i++) {
        const kecm_route *route = &found->routes->routes[i];
        for (size_t j = 0; j < route->link_count; j++) {
            used[found->input.circuits[route->links[j]].link] = true;
        }
    }
    const caption about = {.title = title,
                           .on_route = used,
                           .route_count = found->routes->route_count,
                           .ends = found->ends};
    write_svg(out, &work->net, &found->cut, &about);
    free(used);
}

static void put_routes_json(report *to, const answer *found) {
    const kecm_routes *set = found->routes;
    report_ends(to, found->ends);
    report_count(to, "connectivity", found->cut.connectivity);
    report_open(to, "paths", '[');
    for (size_t i = 0; i < set->route_count; i++) {
        report_vertices(to, NULL, set->routes[i].sites, set->routes[i].link_count + 1);
    }
    report_close(to, ']');
    report_open(to, "routes", '[');
    for (size_t i = 0; i < set->route_count; i++) {
        report_open(to, NULL, '{');
        report_amount(to, "length", set->routes[i].length);
        report_links(to, "links", found->input.circuits, set->routes[i].links,
                     set->routes[i].link_count);
        report_close(to, '}');
    }
    report_close(to, ']');
    report_amount(to, "length", set->length);
}

static void put_routes_text(report *to, const answer *found) {
    const kecm_routes *set = found->routes;
    const bool shortest = to->work->given->shortest;
    const int digits = to->work->given->length == NULL && set->length < 1e5 ? 5 : 12;
    report_count(to, "paths", set->route_count);
    for (size_t i = 0; i < set->route_count; i++) {
        const kecm_route *route = &set->routes[i];
        fputs("  path", to->out);
        report_vertices(to, NULL, route->sites, route->link_count + 1);
        fputc('\n', to->out);
        if (shortest) {
            fprintf(to->out, "    length %.*g%s", digits, route->length, found->unit);
            for (size_t j = 0; j < route->link_count; j++) {
                report_link_words(to, found->input.circuits[route->links[j]].record);
            }
            fputc('\n', to->out);
        }
    }
    if (shortest) {
        fprintf(to->out, "length: %.*g%s\n", digits, set->length, found->unit);
    }
}

/* Lists those of one kind. The text has no line for an empty list. */
static void put_failures(report *to, const char *key, const answer *found, kecm_failure_kind kind,
                         const kecm_failure *failures, size_t count) {
    bool begun = false;
    report_open(to, key, '[');
    for (size_t i = 0; i < count; i++) {
        const uint32_t index = failures[i].index;
        if (failures[i].kind != kind) {
            continue;
        }
        if (kind == KECM_FAIL_LINK) {
            report_link(to, "  link", &found->input.circuits[index], NULL);
            continue;
        }
        if (!begun && !to->as_json) {
            report_heading(to, key);
            begun = true;
        }
        if (kind == KECM_FAIL_SITE) {
            report_vertex(to, NULL, index);
        } else {
            report_name(to, NULL, names_get(&found->input.risks, index));
        }
    }
    report_close(to, ']');
    fputs(begun ? "\n" : "", to->out);
}

static void put_site_cut(report *to, const answer *found) {
    const uint32_t size = found->cut.connectivity;
    report_open(to, "smallest_cut", '{');
    if (!to->as_json) {
        report_count(to, "smallest_cut", size);
    }
    put_failures(to, to->as_json ? "sites" : "  sites", found, KECM_FAIL_SITE, found->severing,
                 size);
    put_failures(to, "links", found, KECM_FAIL_LINK, found->severing, size);
    report_close(to, '}');
}

static exit_code report_answer(job *work, const answer *found) {
    const options *given = work->given;
    const kecm_routes *set = found->routes;
    const bool degraded = found->cut.connectivity < given->k;
    if (!job_write(work, paint_routes, found)) {
        return EXIT_SYSTEM;
    }
    report to = report_begin(work);
    (to.as_json ? put_routes_json : put_routes_text)(&to, found);
    put_failures(&to, "shared_sites", found, KECM_FAIL_SITE, set->shared, set->shared_count);
    put_failures(&to, "shared_risks", found, KECM_FAIL_RISK, set->shared, set->shared_count);
    report_goal(&to, given->k, degraded);
    /* A cut explains why there are no more routes, which matters only if more were wanted. */
    if (to.as_json || !given->shortest ||
        set->route_count < (given->k > 0 ? given->k : USUAL_ROUTES)) {
        if (given->site_disjoint) {
            put_site_cut(&to, found);
        } else {
            report_cut(&to, "smallest_cut", &found->cut);
        }
    }
    report_end(&to);
    return degraded ? EXIT_DEGRADED : EXIT_DONE;
}

exit_code show_paths(job *work) {
    const options *given = work->given;
    const place file = graph_file(&given->files);
    answer found = {.input = {.net = &work->net, .known = &work->known}};
    if (!network_require(&work->net, given->ends[0], file, &found.ends.u) ||
        !network_require(&work->net, given->ends[1], file, &found.ends.v)) {
        return EXIT_BAD_INPUT;
    }
    if (found.ends.u == found.ends.v) {
        fail("both ends are the site '%.80s'", network_name(&work->net, found.ends.u));
        return EXIT_BAD_INPUT;
    }
    link_measure lengths = {.option = "--length", .name = given->length};
    exit_code code = EXIT_BAD_INPUT;
    if (!given->shortest || measure_links(work, &lengths)) {
        found.input.lengths = lengths.values;
        found.unit = lengths.unit;
        open_study(&found.input);
        find_routes(work, &found);
        code = report_answer(work, &found);
        close_study(&found.input);
        free(found.cut.side);
        free(found.severing);
    }
    free(lengths.values);
    return code;
}
