// The log must depend on the library alone. So no expression here draws two random numbers, whose
// order C leaves open, and no cost is computed.
#include "workload.h"

#include <inttypes.h>
#include <kecm/spanner.h>
#include <kecm/study.h>
#include <stdlib.h>
#include <string.h>

enum {
    MAX_VERTICES = 256,
    MAX_LISTED = 4096,
    NEAR = 6,
    RISKS = 8
};

// Sums of these tie in decimal and only nearly in binary, so rounding decides between repairs.
// The last two add up to more than 1 in a double, but to 1 by way of an 80-bit x87 register.
static const double COSTS[] = {0, 0.1, 0.2, 0.3, 0.4, 0.6, 0.7, 1e15, 1, 0x1.0000000000001p-53};

typedef struct workload {
    kecm_graph *graph;
    FILE *log;
    uint64_t random;
} workload;

static uint32_t draw(workload *run, uint32_t bound) {
    run->random = run->random * UINT64_C(6364136223846793005) + 1;
    return (uint32_t)(run->random >> 33) % bound;
}

static double draw_cost(workload *run) {
    return COSTS[draw(run, sizeof COSTS / sizeof *COSTS)];
}

// Mostly near each other, so that cuts are small. Sometimes at vertex 0, which becomes a hub.
static kecm_edge draw_pair(workload *run, uint32_t count) {
    const kecm_vertex u = draw(run, count);
    const kecm_vertex v = draw(run, 8) == 0 ? 0 : (u + 1 + draw(run, NEAR)) % count;
    return (kecm_edge){u, v};
}

// An edge of the graph, or a loop if the vertex drawn has none.
static kecm_edge draw_edge(workload *run) {
    kecm_vertex neighbors[MAX_VERTICES];
    const kecm_vertex u = draw(run, kecm_vertex_count(run->graph));
    const size_t degree = kecm_copy_neighbors(run->graph, u, neighbors, MAX_VERTICES);
    return (kecm_edge){u, degree == 0 ? u : neighbors[draw(run, (uint32_t)degree)]};
}

static void log_edge(FILE *log, const char *what, kecm_edge edge) {
    fprintf(log, "%s %" PRIu32 " %" PRIu32 "\n", what, edge.u, edge.v);
}

static void log_edges(FILE *log, const char *what, const kecm_edge *edges, size_t count) {
    for (size_t i = 0; i < count && i < MAX_LISTED; i++) {
        log_edge(log, what, edges[i]);
    }
}

static void log_value(FILE *log, const char *what, uint64_t value) {
    fprintf(log, "%s %" PRIu64 "\n", what, value);
}

static void log_bits(FILE *log, const char *what, double value) {
    uint64_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    log_value(log, what, bits);
}

static void log_status(FILE *log, const char *call, kecm_status status) {
    fprintf(log, "%s: %s\n", call, kecm_status_string(status));
}

static void log_discard(void *log, kecm_edge edge) {
    log_edge(log, "discard", edge);
}

static void log_augment(void *log, kecm_edge edge) {
    log_edge(log, "augment", edge);
}

static void log_path(void *log, const kecm_vertex *vertices, size_t count) {
    for (size_t i = 0; i < count; i++) {
        log_value(log, "path", vertices[i]);
    }
}

static bool allow_most(void *user, kecm_edge edge) {
    (void)user;
    return (edge.u + 2 * edge.v) % 5 != 0;
}

static void insert_edge(workload *run) {
    const kecm_edge pair = draw_pair(run, kecm_vertex_count(run->graph));
    log_status(run->log, "insert", kecm_insert_edge(run->graph, pair.u, pair.v));
}

static void delete_edge(workload *run) {
    const kecm_edge edge = draw_edge(run);
    log_status(run->log, "delete", kecm_delete_edge(run->graph, edge.u, edge.v));
}

static void offer_edge(workload *run) {
    const kecm_edge pair = draw_pair(run, kecm_vertex_count(run->graph));
    log_status(run->log, "offer", kecm_offer_edge(run->graph, pair.u, pair.v, draw_cost(run)));
}

static void withdraw_offer(workload *run) {
    const kecm_edge pair = draw_pair(run, kecm_vertex_count(run->graph));
    log_status(run->log, "withdraw", kecm_withdraw_offer(run->graph, pair.u, pair.v));
}

static void repair(workload *run) {
    log_status(run->log, "repair", kecm_repair(run->graph));
}

static void repair_with_bound(workload *run) {
    double bound = 0;
    log_status(run->log, "bounded repair", kecm_repair_with_bound(run->graph, &bound));
    log_bits(run->log, "bound bits", bound);
}

static void link_up(workload *run) {
    const kecm_edge pair = draw_pair(run, kecm_vertex_count(run->graph));
    log_status(run->log, "up", kecm_link_up(run->graph, pair.u, pair.v, draw_cost(run)));
}

static void link_down(workload *run) {
    const kecm_edge edge = draw_edge(run);
    log_status(run->log, "down", kecm_link_down(run->graph, edge.u, edge.v));
}

// Of the first few vertices, so that those that go down soon come back.
static void switch_site(workload *run) {
    const kecm_vertex v = draw(run, NEAR);
    if (draw(run, 3) == 0) {
        log_status(run->log, "site down", kecm_site_down(run->graph, v));
    } else {
        log_status(run->log, "site up", kecm_site_up(run->graph, v));
    }
}

// An outage of links and a site, and its end.
static void apply_changes(workload *run) {
    kecm_change changes[3] = {0};
    const size_t count = 1 + draw(run, 3);
    for (size_t i = 0; i < count; i++) {
        changes[i] = (kecm_change){i == 1 ? KECM_SITE_DOWN : KECM_LINK_DOWN, draw_edge(run), 0};
        kecm_has_offer(run->graph, changes[i].edge.u, changes[i].edge.v, &changes[i].cost);
    }
    log_status(run->log, "outage", kecm_apply_changes(run->graph, changes, count));
    for (size_t i = 0; i < count; i++) {
        changes[i].kind = i == 1 ? KECM_SITE_UP : KECM_LINK_UP;
    }
    log_status(run->log, "return", kecm_apply_changes(run->graph, changes, count));
    log_bits(run->log, "cost bits", kecm_cost(run->graph));
}

// Logging each asking shows that they fall at the same places everywhere.
static bool stop_at_times(void *user, double fraction) {
    workload *run = user;
    log_bits(run->log, "fraction bits", fraction);
    return draw(run, 4) > 0;
}

static void improve(workload *run) {
    const double cost = draw(run, 2) == 0 ? 0 : draw_cost(run);
    log_status(run->log, "switch cost", kecm_set_switch_cost(run->graph, cost));
    log_status(run->log, "improve", kecm_improve(run->graph));
}

static void prune(workload *run) {
    log_status(run->log, "prune", kecm_prune(run->graph));
}

static void add_or_remove_vertex(workload *run) {
    const uint32_t count = kecm_vertex_count(run->graph);
    kecm_vertex v = draw(run, count);
    if (count < MAX_VERTICES && draw(run, 2) == 0) {
        log_status(run->log, "add vertex", kecm_add_vertex(run->graph, &v));
    } else if (v % 4 == 0) {
        const kecm_vertex together[] = {v, draw(run, count)};
        log_status(run->log, "remove vertices", kecm_remove_vertices(run->graph, together, 2));
    } else {
        log_status(run->log, "remove vertex", kecm_remove_vertex(run->graph, v));
    }
    log_value(run->log, "vertex", v);
}

static void ask_about_edge(workload *run) {
    const kecm_edge edge = draw_edge(run);
    uint32_t paths = 0;
    log_status(run->log, "pair", kecm_pair_connectivity(run->graph, edge.u, edge.v, &paths));
    log_value(run->log, "paths", paths);
    log_status(run->log, "paths",
               kecm_disjoint_paths(run->graph, edge.u, edge.v, log_path, run->log));

    kecm_edge added[MAX_LISTED];
    size_t count = 0;
    bool repairable = false;
    log_status(
        run->log, "preview",
        kecm_preview_delete(run->graph, edge.u, edge.v, added, MAX_LISTED, &count, &repairable));
    log_edges(run->log, "would add", added, count);
    log_value(run->log, "repairable", repairable);
}

static void ask_about_graph(workload *run) {
    uint32_t value = 0;
    log_status(run->log, "connectivity", kecm_connectivity(run->graph, &value));
    log_value(run->log, "lambda", value);

    uint32_t classes[MAX_VERTICES] = {0};
    log_status(run->log, "classes", kecm_classes(run->graph, classes, MAX_VERTICES, &value));
    for (kecm_vertex v = 0; v < kecm_vertex_count(run->graph); v++) {
        log_value(run->log, "class", classes[v]);
    }

    kecm_vertex parents[MAX_VERTICES] = {0};
    uint32_t paths[MAX_VERTICES] = {0};
    log_status(run->log, "cut tree", kecm_cut_tree(run->graph, parents, paths, MAX_VERTICES));
    for (kecm_vertex v = 0; v < kecm_vertex_count(run->graph); v++) {
        log_value(run->log, "parent", parents[v]);
        log_value(run->log, "paths to it", paths[v]);
    }

    kecm_edge cut[MAX_LISTED];
    size_t count = 0;
    log_status(run->log, "cut", kecm_weakest_cut(run->graph, NULL, 0, cut, MAX_LISTED, &count));
    log_edges(run->log, "crossing", cut, count);
}

static void step(workload *run, bool with_offers) {
    static const struct {
        void (*call)(workload *run);
        uint32_t percent;
    } MIX[] = {{offer_edge, 17},
               {withdraw_offer, 3},
               {insert_edge, 15},
               {delete_edge, 19},
               {add_or_remove_vertex, 4},
               {repair, 3},
               {repair_with_bound, 2},
               {link_up, 12},
               {link_down, 9},
               {switch_site, 3},
               {apply_changes, 3},
               {improve, 2},
               {ask_about_edge, 5},
               {ask_about_graph, 1},
               {prune, 2}};
    size_t choice = 0;
    for (uint32_t left = draw(run, 100); left >= MIX[choice].percent; choice++) {
        left -= MIX[choice].percent;
    }
    void (*const call)(workload *) = MIX[choice].call;
    if (with_offers || (call != offer_edge && call != link_up && call != apply_changes)) {
        call(run);
    }
}

static void create(workload *run, uint32_t seed) {
    kecm_options options = KECM_OPTIONS_INIT;
    options.k = 1 + seed % 5;
    options.flags = KECM_ALLOW_DEGRADED | KECM_SIMPLIFY;
    options.flags |= seed % 4 == 1 ? (uint32_t)KECM_OFFERS_ONLY : 0;
    options.flags |= seed % 4 == 2 ? (uint32_t)KECM_KEEP_STANDBY : 0;
    options.may_link = seed % 3 == 0 ? allow_most : NULL;
    options.on_discard = log_discard;
    options.on_augment = log_augment;
    options.user = run->log;

    kecm_edge edges[MAX_LISTED];
    const uint32_t count = 8 + draw(run, 200);
    const uint32_t edge_count = draw(run, 2 * options.k * count);
    for (uint32_t i = 0; i < edge_count; i++) {
        edges[i] = draw_pair(run, count);
    }
    const kecm_status status = kecm_create(&run->graph, count, edges, edge_count, &options);
    if (status != KECM_OK) {
        log_status(stderr, "create", status);
        exit(EXIT_FAILURE);
    }
}

static void log_findings(FILE *log, const char *what, const kecm_finding *found, size_t count) {
    for (size_t i = 0; i < count; i++) {
        log_value(log, what, found[i].index);
        log_bits(log, "cut off bits", found[i].cut_off);
    }
}

static void audit(kecm_study *study, FILE *log) {
    const kecm_audit *found = NULL;
    log_status(log, "audit", kecm_study_audit(study, &found));
    if (found != NULL) {
        log_bits(log, "loss bits", found->link_loss + found->risk_loss);
        log_findings(log, "link", found->links, found->link_count);
        log_findings(log, "site", found->sites, found->site_count);
        log_findings(log, "risk", found->risks, found->risk_count);
        for (size_t i = 0; i < found->group_count; i++) {
            log_edge(log, "pair",
                     (kecm_edge){found->groups[i].worst[0], found->groups[i].worst[1]});
        }
    }
    const kecm_failure failures[] = {{KECM_FAIL_SITE, 0}, {KECM_FAIL_RISK, 1}};
    const kecm_outage *outage = NULL;
    log_status(log, "outage", kecm_study_outage(study, failures, 2, &outage));
    log_bits(log, "cut off bits", outage != NULL ? outage->cut_off : -1);
}

static void find_cuts(kecm_study *study, size_t site_count, FILE *log) {
    const kecm_cuts *cuts = NULL;
    log_status(log, "cuts", kecm_study_cut_tree(study, 3, &cuts));
    if (cuts != NULL) {
        log_path(log, cuts->parents, site_count);
        log_path(log, cuts->paths, site_count);
    }
}

static void log_purchases(FILE *log, const kecm_budget *budget) {
    for (size_t i = 0; budget != NULL && i < budget->purchase_count; i++) {
        log_value(log, "purchase", budget->purchases[i].offer);
        log_bits(log, "benefit bits", budget->purchases[i].benefit);
    }
}

static void route_and_plan(kecm_study *study, uint32_t k, bool by_sites, FILE *log) {
    const kecm_routes *found = NULL;
    log_status(log, "routes",
               kecm_study_routes(study, 1, 7, k,
                                 (by_sites ? KECM_SITE_DISJOINT : 0) | KECM_RISK_DISJOINT, &found));
    for (size_t i = 0; found != NULL && i < found->route_count; i++) {
        log_path(log, found->routes[i].sites, found->routes[i].link_count + 1);
        log_bits(log, "length bits", found->routes[i].length);
    }
    const kecm_plan *plan = NULL;
    log_status(log, "plan", kecm_study_plan(study, k, by_sites ? KECM_SURVIVE_SITES : 0, &plan));
    if (plan != NULL) {
        log_path(log, plan->offers, plan->offer_count);
        log_bits(log, "cost bits", plan->cost);
        log_bits(log, "bound bits", plan->lower_bound);
        const kecm_budget *ranking = NULL;
        log_status(log, "rank",
                   kecm_study_rank(study, plan->offers, plan->offer_count, 0, &ranking));
        log_purchases(log, ranking);
    }
    const kecm_budget *budget = NULL;
    const double money = plan != NULL ? plan->cost / 3 : 1;
    log_status(log, "budget",
               kecm_study_budget(study, money, by_sites ? KECM_SURVIVE_SITES : 0, &budget));
    log_purchases(log, budget);
}

// A study of half of the handle's edges, with its offers. The costs serve as all its amounts.
static void study_handle(workload *run, uint32_t seed) {
    kecm_edge links[MAX_LISTED];
    kecm_offer offers[MAX_LISTED];
    double amounts[MAX_LISTED];
    uint32_t members[RISKS][3];
    kecm_risk risks[RISKS];
    const kecm_risk_sites flooded[RISKS] = {{&(const kecm_vertex){3}, 1}};
    const kecm_vertex sources[] = {2, 5};
    kecm_study_input input = KECM_STUDY_INPUT_INIT;
    input.site_count = kecm_vertex_count(run->graph);
    input.weights = input.lengths = input.link_rates = amounts;
    input.links = links;
    input.link_count = kecm_copy_edges(run->graph, links, MAX_LISTED) / 2;
    input.offers = offers;
    input.offer_count = kecm_copy_offers(run->graph, offers, MAX_LISTED);
    input.sources = sources;
    input.source_count = seed % 3;
    input.risks = risks;
    input.risk_sites = flooded;
    input.risk_count = input.link_count > 0 ? RISKS : 0;
    for (size_t i = 0; i < MAX_LISTED; i++) {
        amounts[i] = draw_cost(run);
    }
    for (size_t i = 0; i < 3 * input.risk_count; i++) {
        members[i / 3][i % 3] = draw(run, (uint32_t)(input.link_count + input.offer_count));
        risks[i / 3] = (kecm_risk){members[i / 3], 3};
    }
    kecm_study *study = NULL;
    log_status(run->log, "study", kecm_study_create(&study, &input));
    audit(study, run->log);
    find_cuts(study, input.site_count, run->log);
    route_and_plan(study, 1 + seed % 2, seed % 4 >= 2, run->log);
    kecm_study_set_progress(study, stop_at_times, run);
    route_and_plan(study, 2, true, run->log);
    kecm_study_destroy(study);
}

static void log_switch(void *log, uint32_t link, bool on) {
    log_value(log, on ? "on" : "off", link);
}

static kecm_link draw_link(workload *run, uint32_t site_count) {
    kecm_link link = {draw_pair(run, site_count), 0, 0, 0};
    link.ends.v = link.ends.u != link.ends.v ? link.ends.v : link.ends.u == 0;
    link.cost = draw_cost(run);
    link.length = draw_cost(run);
    return link;
}

// Makes the change by the call that is just for its kind.
static kecm_status change_alone(kecm_spanner *spanner, kecm_spanner_change change) {
    uint32_t added = 0;
    switch (change.kind) {
    case KECM_SPANNER_LINK_UP:
        return kecm_spanner_link_up(spanner, change.index);
    case KECM_SPANNER_LINK_DOWN:
        return kecm_spanner_link_down(spanner, change.index);
    case KECM_SPANNER_SITE_UP:
        return kecm_spanner_site_up(spanner, change.index);
    case KECM_SPANNER_SITE_DOWN:
        return kecm_spanner_site_down(spanner, change.index);
    case KECM_SPANNER_REPRICE_LINK:
        return kecm_spanner_reprice_link(spanner, change.index, change.link.cost,
                                         change.link.length);
    case KECM_SPANNER_ADD_LINK:
        return kecm_spanner_add_link(spanner, &change.link, &added);
    case KECM_SPANNER_REMOVE_LINK:
        return kecm_spanner_remove_link(spanner, change.index);
    case KECM_SPANNER_ADD_SITE:
        return kecm_spanner_add_site(spanner, &added);
    default:
        return kecm_spanner_remove_site(spanner, change.index);
    }
}

static void describe_spanner(const kecm_spanner *spanner, FILE *log) {
    log_value(log, "k", kecm_spanner_k(spanner));
    log_bits(log, "promised stretch bits", kecm_spanner_stretch(spanner));
    log_bits(log, "cost bits", kecm_spanner_cost(spanner));
    log_value(log, "links on", kecm_spanner_on_count(spanner));
    for (kecm_vertex site = 0; site < kecm_spanner_site_count(spanner); site++) {
        log_value(log, "site flags", kecm_spanner_site_flags(spanner, site));
    }
    for (uint32_t link = 0; link < kecm_spanner_link_count(spanner); link++) {
        log_value(log, kecm_spanner_is_on(spanner, link) ? "flags, on" : "flags, off",
                  kecm_spanner_link(spanner, link).flags);
    }
}

// A spanner of its own network, through every kind of change. Some name what has been removed.
static void span(workload *run, uint32_t seed, uint32_t steps) {
    const uint32_t site_count = 10 + seed % 40;
    const uint32_t link_count = NEAR * site_count;
    kecm_link links[NEAR * 50];
    for (uint32_t i = 0; i < link_count; i++) {
        links[i] = draw_link(run, site_count);
    }
    kecm_spanner_options options = KECM_SPANNER_OPTIONS_INIT;
    options.k = 1 + seed % 3;
    options.stretch = 1 + seed % 4;
    options.on_switch = log_switch;
    options.user = run->log;
    kecm_spanner *spanner = NULL;
    log_status(run->log, "span",
               kecm_spanner_create(&spanner, site_count, links, link_count, &options));
    for (uint32_t i = 0; i < steps; i++) {
        const uint32_t kinds = i % 8 == 0 ? KECM_SPANNER_REMOVE_SITE + 1 : KECM_SPANNER_ADD_SITE;
        kecm_spanner_change change = {.kind = (kecm_spanner_change_kind)draw(run, kinds)};
        change.index = draw(run, site_count);
        change.index += change.kind == KECM_SPANNER_SITE_UP ? 0 : site_count * draw(run, NEAR);
        change.link = draw_link(run, site_count);
        log_status(run->log, "change",
                   i % 3 == 0 ? kecm_spanner_apply_changes(spanner, &change, 1, NULL, NULL)
                              : change_alone(spanner, change));
    }
    double stretch = 0;
    log_status(run->log, "measure", kecm_spanner_measure_stretch(spanner, &stretch));
    log_bits(run->log, "stretch bits", stretch);
    describe_spanner(spanner, run->log);
    log_status(run->log, "replan", kecm_spanner_replan(spanner));
    kecm_spanner_destroy(spanner);
}

kecm_graph *workload_run(uint32_t seed, uint32_t steps, FILE *log) {
    workload run = {NULL, log, seed};
    create(&run, seed);
    kecm_set_progress(run.graph, stop_at_times, &run);
    const bool with_offers = seed % 4 != 0;
    for (uint32_t i = 0; with_offers && i < NEAR * kecm_vertex_count(run.graph); i++) {
        offer_edge(&run);
    }
    for (uint32_t i = 0; i < steps; i++) {
        step(&run, with_offers);
    }
    study_handle(&run, seed);
    span(&run, seed, steps / 4);
    return run.graph;
}

static void describe_vertex(const kecm_graph *graph, kecm_vertex v, FILE *log) {
    kecm_vertex first = KECM_NO_VERTEX;
    kecm_copy_neighbors(graph, v, &first, 1);
    log_value(log, "exists", kecm_has_vertex(graph, v));
    log_value(log, "degree", kecm_degree(graph, v));
    log_value(log, "first neighbor", first);
    log_value(log, "linked to 0", kecm_has_edge(graph, 0, v));
    log_value(log, "offered to 0", kecm_has_offer(graph, 0, v, NULL));
}

void workload_describe(const kecm_graph *graph, FILE *log) {
    log_value(log, kecm_version_string(), kecm_version());
    log_value(log, "k", kecm_k(graph));
    log_value(log, "degraded", kecm_is_degraded(graph));
    log_value(log, "vertices", kecm_live_vertex_count(graph));
    log_bits(log, "cost bits", kecm_cost(graph));
    log_value(log, "edges", kecm_edge_count(graph));
    log_value(log, "offers", kecm_offer_count(graph));
    for (kecm_vertex v = 0; v < kecm_vertex_count(graph); v++) {
        describe_vertex(graph, v, log);
    }

    kecm_edge edges[MAX_LISTED];
    log_edges(log, "edge", edges, kecm_copy_edges(graph, edges, MAX_LISTED));

    kecm_offer offers[MAX_LISTED];
    log_value(log, "links", kecm_copy_links(graph, offers, MAX_LISTED));
    const size_t count = kecm_copy_offers(graph, offers, MAX_LISTED);
    for (size_t i = 0; i < count && i < MAX_LISTED; i++) {
        log_edge(log, "offer", offers[i].edge);
        log_bits(log, "cost bits", offers[i].cost);
    }
}
