#include "planning/requirements.h"

#include <assert.h>

#include "base/union_find.h"

enum {
    SOURCE_LEVEL = 64 /* above the logarithm of any number */
};

/*
 * Nodes are ranked by a random level: about log2(degree / U), with U uniform in (0, 1]. So a node
 * of twice the degree is twice as likely to pass any given level. Hubs then rank high, and most
 * searches end at a hub before they have to scan it.
 */
static uint32_t draw_level(uint64_t degree, uint64_t *state) {
    uint32_t level = 0;
    for (uint64_t odds = (degree << 30U) / (1 + kecm_random_below(state, 1U << 30U)); odds > 0;
         odds /= 2) {
        level++;
    }
    return level;
}

/* Within a level the nodes stay in order, which the cache prefers. Steiner nodes get no rank. */
static bool rank_nodes(const kecm_problem *problem, kecm_ranking *ranking) {
    uint64_t state = 0;
    bool ok = true;
    for (uint32_t node = 0; ok && node < problem->node_count; node++) {
        kecm_requirement *own = &problem->requirements[node];
        const uint32_t level =
            own->role == KECM_SOURCE ? SOURCE_LEVEL : draw_level(own->degree, &state);
        own->leader = node;
        ok = kecm_count_turn(problem->host, node);
        if (ok && own->role != KECM_STEINER_NODE) {
            ok = kecm_push_ranked(problem->host, ranking, (kecm_ranked){level, {.id = node}});
        }
    }
    ok = ok && kecm_sort(problem->host, ranking);
    for (uint32_t i = 0; ok && i < ranking->count; i++) {
        problem->requirements[ranking->items[i].id].rank = i + 1;
    }

    return ok;
}

/*
 * Joins classes along the tree edges, most paths first. When two classes meet at an edge of j
 * paths, the lower of their two highest terminals has met a higher one for the first time. So it
 * requires j paths, and follows that one for now.
 */
static bool join_classes(const kecm_problem *problem, const kecm_ranking *tree) {
    kecm_requirement *requirements = problem->requirements;
    kecm_sets classes = {0}; /* each is known by its highest rank */
    bool ok = kecm_sets_reset(&classes, problem->host, problem->node_count);
    for (size_t i = tree->count; ok && i-- > 0;) {
        const uint32_t a = kecm_sets_find(&classes, tree->items[i].edge.u);
        const uint32_t b = kecm_sets_find(&classes, tree->items[i].edge.v);
        const uint32_t lower = requirements[a].rank < requirements[b].rank ? a : b;
        assert(a != b);
        classes.parent[lower] = a ^ b ^ lower;
        if (requirements[lower].rank > 0) {
            requirements[lower].paths = (uint32_t)tree->items[i].key;
            requirements[lower].leader = classes.parent[lower];
        }
        ok = kecm_count_turn(problem->host, i);
    }
    kecm_release(problem->host, classes.parent);
    return ok;
}

/*
 * Gives a node its final leader. The terminal that it met first ranks higher, and so is settled
 * already. If that one requires as many paths, they are of one class, and share its leader. With
 * sources, only paths to them count: a node that met another terminal first can have just as many
 * as that one.
 */
static void settle(kecm_problem *problem, uint32_t node) {
    kecm_requirement *requirement = &problem->requirements[node];
    const kecm_requirement met = problem->requirements[requirement->leader];
    const bool has_sources = problem->source_count > 0;
    if (met.paths == requirement->paths ||
        (has_sources && requirement->leader >= problem->source_count)) {
        requirement->paths = met.paths;
        requirement->leader = met.paths > 0 ? met.leader : node;
    } else if (has_sources) {
        requirement->leader = met.leader;
    }
}

bool kecm_find_requirements(kecm_problem *problem, const kecm_ranking *tree) {
    kecm_ranking ranking = {0};
    bool ok = rank_nodes(problem, &ranking) && join_classes(problem, tree);
    for (size_t i = ranking.count; ok && i-- > 0;) {
        settle(problem, ranking.items[i].id);
    }
    /* The highest of all is a source, or has nobody to reach. */
    for (size_t i = 0; ok && i + 1 < ranking.count; i++) {
        const uint32_t node = ranking.items[i].id;
        const uint32_t paths = problem->requirements[node].paths;
        problem->falls_short = problem->falls_short || paths < problem->k;
        if (node >= problem->source_count && paths > 0) {
            ok = kecm_push_id(problem->host, &problem->tested, node);
        }
    }
    kecm_release(problem->host, ranking.items);
    return ok;
}
