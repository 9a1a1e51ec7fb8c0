/* kecm paths: separate routes between two sites, what they still share, and a smallest cut. */
#include "commands/commands.h"

#include "analysis/study_input.h"
#include "base/progress.h"
#include "commands/files.h"
#include "commands/measures.h"
#include "commands/report.h"
#include "model/library.h"

#include <inttypes.h>
#include <stdlib.h>

enum {
    USUAL_ROUTES = 2 /* one to use and one to fall back on */
};

typedef struct answer {
    kecm_edge ends;
    study_input input;
    const char *unit; /* of the lengths, after a blank; or "" */
    uint32_t wanted;  /* routes */
    const kecm_routes *routes;
    bool lacks_routes; /* there are fewer than wanted, or none that share no risk */
    caption picture;

    /* Only if the report or the picture shows them: all routes. Their cut is the job's result. */
    study_input by_hops;
    const kecm_routes *all;
} answer;

static kecm_status ask(const study_input *input, kecm_edge ends, uint32_t count, uint32_t flags,
                       const kecm_routes **routes) {
    return must(kecm_study_routes(input->study, ends.u, ends.v, count, flags, routes));
}

/* Returns whether two of the routes share a risk, and has the picture show those. */
static bool note_shared_risks(answer *found) {
    bool any = false;
    for (size_t i = 0; i < found->routes->shared_count; i++) {
        if (found->routes->shared[i].kind == KECM_FAIL_RISK) {
            show_risk(&found->picture, found->routes->shared[i].index);
            any = true;
        }
    }
    return any;
}

/*
 * Two hubs may have thousands of routes. Their number and their cut do not depend on lengths, and a
 * study without lengths finds all routes of equally many hops in one search.
 */
static void find_smallest_cut(job *work, answer *found, uint32_t flags) {
    const options *given = work->given;
    if (found->routes->route_count < found->wanted) {
        found->all = found->routes;
    } else if (given->json || given->svg != NULL) {
        found->by_hops = (study_input){.net = &work->net, .known = &work->known};
        open_study(&found->by_hops);
        ask(&found->by_hops, found->ends, KECM_ALL_ROUTES, flags, &found->all);
    } else {
        return;
    }
    work->result = (connectivity_summary){.vertices = network_size(&work->net),
                                          .edges = found->input.circuit_count,
                                          .connectivity = (uint32_t)found->all->route_count,
                                          .side = allocate(network_size(&work->net), sizeof(bool))};
    for (size_t i = 0; !work->given->site_disjoint && i < found->all->side_count; i++) {
        work->result.side[found->all->side[i]] = true;
        work->result.side_size++;
    }
}

/* The shortest routes come first even with --risk-disjoint: their risks explain the detour. */
static void find_routes(job *work, answer *found) {
    const options *given = work->given;
    const uint32_t flags = given->site_disjoint ? KECM_SITE_DISJOINT : 0;
    const uint32_t count = given->k > 0 ? given->k : USUAL_ROUTES;
    found->wanted = given->shortest ? count : KECM_ALL_ROUTES;
    kecm_status status = ask(&found->input, found->ends, found->wanted, flags, &found->routes);
    if (note_shared_risks(found) && given->risk_disjoint) {
        progress_begin("searching");
        status = ask(&found->input, found->ends, count, flags | KECM_RISK_DISJOINT, &found->routes);
        progress_end();
    }
    found->lacks_routes =
        given->risk_disjoint ? status == KECM_DEGRADED : found->routes->route_count < given->k;
    find_smallest_cut(work, found, flags);
}

static void put_routes_json(report *to, const answer *found) {
    const kecm_routes *set = found->routes;
    report_ends(to, found->ends);
    report_count(to, "connectivity", to->work->result.connectivity);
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
    const uint32_t size = to->work->result.connectivity;
    report_open(to, "smallest_cut", '{');
    if (!to->as_json) {
        report_count(to, "smallest_cut", size);
    }
    put_failures(to, to->as_json ? "sites" : "  sites", found, KECM_FAIL_SITE, found->all->cut,
                 size);
    put_failures(to, "links", found, KECM_FAIL_LINK, found->all->cut, size);
    report_close(to, '}');
}

static void explain_risks(const options *given, const answer *found, bool shares_risks) {
    const bool proved = found->routes->is_proved;
    if (shares_risks && !given->risk_disjoint) {
        warning("one risk can break two of these routes; --risk-disjoint looks for routes that "
                "share none");
    } else if (shares_risks && found->lacks_routes && found->routes->route_count == found->wanted) {
        warning("%s %" PRIu32 " routes that share no risk, so these are the shortest",
                proved ? "there are no" : "the search reached its limit of work without finding",
                found->wanted);
    } else if (!proved) {
        warning("the search reached its limit of work, so there may be shorter routes that share "
                "no risk");
    }
    if (shares_risks && given->risk_disjoint && !found->lacks_routes) {
        warning(
            "no routes can avoid the shared risks: each alone parts the two ends, or holds one");
    }
}

static exit_code report_answer(job *work, answer *found) {
    const options *given = work->given;
    const kecm_routes *set = found->routes;
    const bool shares_risks = note_shared_risks(found);
    found->picture.input = &found->input;
    found->picture.routes = set;
    found->picture.ends = found->ends;
    if (!job_write(work, found->picture)) {
        return EXIT_SYSTEM;
    }
    report to = report_begin(work);
    (to.as_json ? put_routes_json : put_routes_text)(&to, found);
    put_failures(&to, "shared_sites", found, KECM_FAIL_SITE, set->shared, set->shared_count);
    put_failures(&to, "shared_risks", found, KECM_FAIL_RISK, set->shared, set->shared_count);
    report_goal(&to, given->risk_disjoint ? found->wanted : given->k, found->lacks_routes);
    if (given->risk_disjoint) {
        report_flag(&to, "proved", set->is_proved);
    }
    /* A cut explains why there are no more routes, which matters only if more were wanted. */
    if (to.as_json || set->route_count < found->wanted) {
        if (given->site_disjoint) {
            put_site_cut(&to, found);
        } else {
            report_cut(&to, "smallest_cut", &work->result);
        }
    }
    report_end(&to);
    explain_risks(given, found, shares_risks);
    return found->lacks_routes ? EXIT_DEGRADED : EXIT_DONE;
}

exit_code show_paths(job *work) {
    const options *given = work->given;
    const place file = graph_file(given);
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
    if (given->shortest && !measure_links(work, &lengths)) {
        free(lengths.values);
        return EXIT_BAD_INPUT;
    }
    found.input.lengths = lengths.values;
    found.unit = lengths.unit;
    open_study(&found.input);
    find_routes(work, &found);
    const exit_code code = report_answer(work, &found);
    close_study(&found.input);
    close_study(&found.by_hops);
    free(lengths.values);
    return code;
}
