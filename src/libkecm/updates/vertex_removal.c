/*
 * Removing vertices for good.
 *
 * Only cuts that split the ends of the lost edges become weaker. So the repair gives every two
 * vertices that a path of lost edges joined the paths that they had, as far as the allowed links
 * can. For one removed vertex, those are its neighbours.
 *
 * If the graph was k-connected, that is just a complete repair. So when many edges are lost, the
 * whole graph is planned, as it is when a hub goes down.
 */
#include "base/tuning.h"
#include "exchanges/augmenting_links.h"
#include "exchanges/spare_links.h"
#include "updates/availability.h"
#include "updates/completion.h"
#include "updates/updates.h"

enum {
    /* So many terminals are served pair by pair in less time than any plan of the whole takes. */
    FEW_TERMINALS = KECM_THRESHOLD(64, 2)
};

/*
 * The terminals are the ends of the lost edges, and are named by their positions in the list.
 *
 * They are compared as in Gusfield's flow tree (1990), with one flow each. Terminals with the same
 * label have not been told apart, and each is tested against its label's leader. If they have the
 * paths, it joins the leader's class. If not, the cut between them splits the label in two.
 */
typedef struct removal {
    kecm_workspace *workspace;
    kecm_network *network;
    const kecm_host *scope;
    kecm_ranking terminals;
    uint32_t count;
    kecm_marks *class_of; /* for each terminal's vertex: the position of the first of its class */

    /* Two terminals had as many paths as the least key on the way between them. Sorted. */
    kecm_ranking flow_tree;
    kecm_sets owed;       /* terminals that had at least the present level of paths */
    uint32_t *labels;     /* for each class */
    kecm_vertex *leaders; /* for each label, or KECM_NO_VERTEX */
    uint32_t label_count;
    bool met_weak_cut;
} removal;

static kecm_vertex vertex_at(const removal *r, uint32_t position) {
    return r->terminals.items[position].id;
}

static uint32_t class_of(const removal *r, kecm_vertex v) {
    return kecm_mark_value(r->class_of, v);
}

/* The key scrambles the numbers. Linking a hub's neighbours in order would make long paths. */
static bool add_terminal(removal *r, kecm_vertex v) {
    if (kecm_marked(r->class_of, v)) {
        return true;
    }
    kecm_mark(r->class_of, v, 0);
    return kecm_push_ranked(r->scope, &r->terminals, (kecm_ranked){kecm_scramble(v), {.id = v}});
}

/* Makes each terminal a class of its own, which is owed nothing. */
static bool separate_terminals(removal *r) {
    for (uint32_t position = 0; position < r->count; position++) {
        kecm_mark(r->class_of, vertex_at(r, position), position);
    }
    return kecm_sets_reset(&r->owed, r->scope, r->count);
}

/* In a k-connected graph, the lost edges themselves serve as the flow tree. */
static bool list_terminals(removal *r, const kecm_vertex *vertices, size_t count) {
    const kecm_host *host = r->scope;
    bool ok = kecm_marks_fit(r->class_of, &r->network->host, r->network->graph.vertex_count);
    for (size_t i = 0; ok && i < count; i++) {
        const kecm_arcs arcs = kecm_arcs_of(&r->network->graph, vertices[i]);
        for (uint32_t slot = 0; ok && slot < arcs.count; slot++) {
            const kecm_edge lost = {vertices[i], kecm_arc_head(arcs.at[slot])};
            ok =
                add_terminal(r, lost.u) && add_terminal(r, lost.v) &&
                kecm_push_ranked(host, &r->flow_tree, (kecm_ranked){r->network->k, {.edge = lost}});
        }
    }
    r->count = (uint32_t)r->terminals.count;
    return ok && kecm_network_reserve_losses(r->network, r->flow_tree.count) &&
           kecm_sort(host, &r->terminals) && KECM_RESERVE(host, r->labels, r->count) &&
           KECM_RESERVE(host, r->leaders, 2 * (uint64_t)r->count) && separate_terminals(r);
}

static uint32_t strongest_left(const removal *r) {
    const kecm_ranking *tree = &r->flow_tree;
    return tree->count > 0 ? (uint32_t)tree->items[tree->count - 1].key : 0;
}

/* Takes in the strongest edges of the flow tree, and gives one label to all that they join. */
static void begin_level(removal *r) {
    for (const uint32_t level = strongest_left(r); level > 0 && strongest_left(r) == level;) {
        const kecm_edge ends = r->flow_tree.items[--r->flow_tree.count].edge;
        kecm_sets_join(&r->owed, class_of(r, ends.u), class_of(r, ends.v));
    }
    for (uint32_t position = 0; position < r->count; position++) {
        r->labels[position] = kecm_sets_find(&r->owed, position);
        r->leaders[position] = KECM_NO_VERTEX;
    }
    r->label_count = r->count;
}

/* Gives a new label to those of the pair's label that are on the side of the plan's cut. */
static void split_label(removal *r, kecm_edge pair) {
    const kecm_id_list *side = &r->workspace->plan.cut_side;
    const uint32_t label = r->labels[class_of(r, pair.u)];
    for (size_t i = 0; i < side->count; i++) {
        const kecm_vertex v = side->items[i];
        if (kecm_marked(r->class_of, v) && r->labels[class_of(r, v)] == label) {
            r->labels[class_of(r, v)] = r->label_count;
        }
    }
    r->leaders[r->labels[class_of(r, pair.u)]] = pair.u;
    r->leaders[r->labels[class_of(r, pair.v)]] = pair.v;
    r->label_count++;
    r->met_weak_cut = true;
}

/*
 * Whether u has the paths to v's class as a whole, which is as good as having them to v. The
 * terminals come in random order, so the nearest of a large class is close even if v is far away.
 */
static bool reaches_class(const removal *r, kecm_edge pair, uint32_t level) {
    const kecm_sinks sinks = {.labels = r->class_of->stamps, .label = r->class_of->stamps[pair.v]};
    return kecm_count_paths_towards(&r->network->flow, pair.u, &sinks, level, KECM_NO_BUDGET) ==
           level;
}

/* Writes the pair's paths, up to `level`. If they are fewer, the plan holds a cut between them. */
typedef bool (*pair_test)(removal *r, kecm_edge pair, uint32_t level, uint32_t *paths);

static bool count_old_paths(removal *r, kecm_edge pair, uint32_t level, uint32_t *paths) {
    kecm_flow *flow = &r->network->flow;
    *paths = kecm_count_paths(flow, pair.u, pair.v, level);
    return *paths < level ? kecm_flow_list_closed(flow, &r->workspace->plan.cut_side) : true;
}

static bool buy_paths(removal *r, kecm_edge pair, uint32_t level, uint32_t *paths) {
    return kecm_connect_pair(r->workspace, &r->network->rules, pair, level, paths);
}

/* Tests each live class against its leader. The pairs go to `tree`, unless that is NULL. */
static bool compare_classes(removal *r, uint32_t level, pair_test test, kecm_ranking *tree) {
    for (uint32_t position = 0; position < r->count; position++) {
        kecm_vertex *leader = &r->leaders[r->labels[position]];
        const kecm_edge pair = {vertex_at(r, position), *leader};
        if (class_of(r, pair.u) != position || !kecm_is_live(&r->network->graph, pair.u)) {
            continue;
        }
        /* The latest takes the lead, so that new links do not gather round one vertex. */
        *leader = pair.u;
        if (pair.v == KECM_NO_VERTEX) {
            continue;
        }
        uint32_t paths = level;
        const bool is_known = position > FEW_TERMINALS && reaches_class(r, pair, level);
        if (!is_known && !test(r, pair, level, &paths)) {
            return false;
        }
        if (paths == level) {
            kecm_mark(r->class_of, pair.u, class_of(r, pair.v));
        } else {
            split_label(r, pair);
        }
        if (tree != NULL &&
            !kecm_push_ranked(r->scope, tree, (kecm_ranked){paths, {.edge = pair}})) {
            return false;
        }
    }
    return true;
}

/* Before the edges are lost. */
static bool build_flow_tree(removal *r) {
    if (!r->network->tracker.degraded) {
        return true;
    }
    begin_level(r);
    return compare_classes(r, r->network->k, count_old_paths, &r->flow_tree) &&
           kecm_sort(r->scope, &r->flow_tree) && separate_terminals(r);
}

/* One link can serve two terminals that both lack an edge, so those are tried as couples first. */
static bool connect_couples(removal *r, uint32_t level) {
    const kecm_adjacency *graph = &r->network->graph;
    for (uint32_t position = 0; position < r->count; position++) {
        kecm_vertex *waiting = &r->leaders[r->labels[position]];
        const kecm_edge couple = {*waiting, vertex_at(r, position)};
        if (kecm_is_live(graph, couple.v) && kecm_degree_of(graph, couple.v) < level) {
            uint32_t paths = 0;
            if (couple.u != KECM_NO_VERTEX && !buy_paths(r, couple, level, &paths)) {
                return false;
            }
            *waiting = couple.u == KECM_NO_VERTEX ? couple.v : KECM_NO_VERTEX;
        }
    }
    return kecm_reserve_filled(graph->host, &r->leaders, r->count, KECM_NO_VERTEX);
}

/*
 * Goes down through the levels at which more terminals are owed paths. The pairs tried at a level
 * form a flow tree of the graph with every allowed link, so serving them serves all.
 */
static bool connect_terminals(removal *r) {
    const uint32_t top = strongest_left(r);
    for (uint32_t level = top; level > 0; level = strongest_left(r)) {
        begin_level(r);
        if (level == top && !connect_couples(r, level)) {
            return false;
        }
        if (!compare_classes(r, level, buy_paths, NULL)) {
            return false;
        }
    }
    return true;
}

static bool plan_whole_and_commit(kecm_workspace *workspace) {
    const kecm_request request = {.backlog = &(kecm_backlog){.is_everything = true},
                                  .offers_only = workspace->network->rules.offers_only};
    kecm_completion completion;
    if (!kecm_complete(workspace, &request, &completion)) {
        return false;
    }
    kecm_commit_completion(workspace, &completion);
    return true;
}

static bool commit_paths(const removal *r) {
    /* For k = 1, the commit leaves out the spare links by itself. */
    if (r->network->k > 1 && !kecm_drop_spare_proposals(r->workspace, 0)) {
        return false;
    }
    kecm_workspace_commit(r->workspace, !r->met_weak_cut);
    kecm_network_update_status(r->network);
    return true;
}

bool kecm_run_removal(kecm_workspace *workspace, const kecm_vertex *vertices, size_t count) {
    const kecm_host scope = KECM_SCOPE(&workspace->network->host);
    kecm_network *network = workspace->network;
    kecm_scratch *scratch = kecm_borrow_scratch(workspace);
    removal r = {
        .workspace = workspace, .network = network, .scope = &scope, .class_of = &scratch->marks};
    bool ok = list_terminals(&r, vertices, count) && build_flow_tree(&r);
    for (size_t i = 0; ok && i < count; i++) {
        ok = kecm_take_site_down(network, vertices[i], true);
    }
    const bool plans_whole =
        !network->tracker.degraded && r.count > FEW_TERMINALS + kecm_network_few_changes(network);
    if (ok && !plans_whole) {
        ok = connect_terminals(&r);
    }
    kecm_marks_clear(r.class_of, r.count + 1);
    if (kecm_return_scratch(scratch, ok)) {
        ok = plans_whole ? plan_whole_and_commit(workspace) : commit_paths(&r);
    }
    for (size_t i = 0; ok && i < count; i++) {
        if (!kecm_is_removed(&network->graph, vertices[i])) {
            kecm_adjacency_remove_vertex(&network->graph, vertices[i]);
        }
    }
    return kecm_close_scope(&scope, ok);
}
