/**
 * @file kecm.h
 * @brief Keep a changing network k-edge-connected.
 *
 * λ(u,v) is the number of edge-disjoint paths between u and v, and λ is its minimum over all
 * pairs. A graph with two or more vertices and λ < k is **degraded**. An edge is **spare** if its
 * ends have k edge-disjoint paths without it. A cut is **weak** if fewer than k edges cross it, and
 * a repair is **complete** if every allowed link that it leaves out is spare.
 *
 * **Complexity** is given for n vertices and m edges; a handle never holds more than k(n-1) edges.
 * A **flow** is a search for up to k paths from both ends. It takes time for what it touches:
 * little when the paths are short or a small cut is near, and O(km) at worst.
 *
 * **Errors.** A negative status means that nothing changed and no event was reported; only
 * kecm_create() then writes to its outputs. Any call that takes a non-const handle returns
 * ::KECM_ERR_ARGUMENT for a NULL handle and ::KECM_ERR_BUSY from inside a callback. Any that takes
 * vertices returns ::KECM_ERR_VERTEX for one that does not exist and ::KECM_ERR_SELF_LOOP for two
 * equal ones. A call on a const handle cannot fail, and treats NULL as an empty graph.
 *
 * **Events** are the net change of a call, beyond the edge or vertex that the caller named. They
 * are reported once the call can no longer fail and the handle is consistent, so applying your own
 * calls and the events to a copy gives exactly the handle's edges. The same calls give the same
 * events on every platform.
 *
 * **Versions.** What is marked with no version has been there since 1.0.
 *
 * **Threads.** Separate handles are independent. Calls on a const handle may run at the same time
 * as each other; any other call needs the handle to itself.
 */
#ifndef KECM_KECM_H
#define KECM_KECM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/** @cond */
#if defined(KECM_STATIC)
#define KECM_API
#elif defined(_WIN32) && defined(KECM_BUILDING)
#define KECM_API __declspec(dllexport)
#elif defined(__GNUC__) && !defined(_WIN32)
#define KECM_API __attribute__((visibility("default")))
#else
#define KECM_API
#endif
/** @endcond */

#ifdef __cplusplus
extern "C" {
#endif

/**
 * @defgroup basics Version, limits and statuses
 * @{
 */

#define KECM_VERSION_MAJOR 1 /**< Major version of this header. */
#define KECM_VERSION_MINOR 3 /**< Minor version: rises when something is added. */
#define KECM_VERSION_PATCH 0 /**< Patch version: rises when something is fixed. */

/** The header's version as text. */
#define KECM_VERSION_STRING "1.3.0"

/** The header's version as one number that grows with each release; 1.2.3 is 10203. */
#define KECM_VERSION (KECM_VERSION_MAJOR * 10000 + KECM_VERSION_MINOR * 100 + KECM_VERSION_PATCH)

#define KECM_MAX_K 4095U             /**< The largest k. */
#define KECM_MAX_VERTICES 268435456U /**< The most vertices, 2^28. */
#define KECM_MAX_EDGES 1073741824U   /**< The most edges given to kecm_create(), 2^30. */
#define KECM_MAX_OFFERS 1073741824U  /**< The most offers in a handle, 2^30. */
#define KECM_NO_VERTEX 0xFFFFFFFFU   /**< Never the number of a vertex. */

/** The largest weight or length, or cost in a spanner, so that no sum overflows. @since 1.2 */
#define KECM_MAX_AMOUNT 1e200

/** The result of a call. Test for failure with `status < 0`. */
typedef enum kecm_status {
    KECM_OK = 0,             /**< Done. After an update, the graph is not degraded. */
    KECM_DEGRADED = 1,       /**< The update took effect, and the graph is degraded. Exact. */
    KECM_ERR_ARGUMENT = -1,  /**< A NULL pointer, a bad option or cost, or too short an array. */
    KECM_ERR_VERTEX = -2,    /**< No such vertex: out of range, or removed. */
    KECM_ERR_SELF_LOOP = -3, /**< Both ends are the same vertex. */
    KECM_ERR_EXISTS = -4,    /**< The edge is already there. */
    KECM_ERR_NOT_FOUND = -5, /**< No such edge, offer or cut. */
    KECM_ERR_UNDERCONNECTED = -6, /**< The input to kecm_create() is degraded. */
    KECM_ERR_NOMEM = -7,          /**< The allocator failed. The call can be tried again. */
    KECM_ERR_LIMIT = -8,          /**< k, or a count, is past its `KECM_MAX_` limit. */
    KECM_ERR_BUSY = -9,           /**< Called from inside one of the same handle's callbacks. */
    KECM_ERR_STOPPED = -10        /**< The progress callback asked to stop. @since 1.2 */
} kecm_status;

/** @return The ::KECM_VERSION of the library that is running. O(1). */
KECM_API uint32_t kecm_version(void);

/** @return The ::KECM_VERSION_STRING of the library that is running. O(1). */
KECM_API const char *kecm_version_string(void);

/** @return A short English phrase for @p status, in static storage and never NULL. O(1). */
KECM_API const char *kecm_status_string(kecm_status status);

/**
 * @}
 * @defgroup handle Creating a graph
 * @{
 */

/** A simple undirected graph, and all that keeps it k-edge-connected. Opaque. */
typedef struct kecm_graph kecm_graph;

/** A vertex: a number from 0 to kecm_vertex_count() - 1. */
typedef uint32_t kecm_vertex;

/** An undirected edge. The library takes either order, and always hands out u < v. */
typedef struct kecm_edge {
    kecm_vertex u; /**< One end. */
    kecm_vertex v; /**< The other end. */
} kecm_edge;

/**
 * Receives an event. The handle already shows the whole result of the call. Calls on the const
 * handle work; the others return ::KECM_ERR_BUSY. Like every callback it must return normally,
 * with no `longjmp` or exception.
 */
typedef void (*kecm_edge_fn)(void *user, kecm_edge edge);

/**
 * Says whether the library may add @p edge, offered or not. It is never asked about the caller's
 * own edges. It may be asked about a pair many times, and its answer may change between calls of
 * the library. If it changes within one, the repair may be poorer, but the handle stays consistent
 * and the status exact. Calls on the const handle are safe here but may show a half-made update;
 * the others return ::KECM_ERR_BUSY.
 */
typedef bool (*kecm_filter_fn)(void *user, kecm_edge edge);

/**
 * Allocates, resizes and frees, like `realloc` with the old size given. It must not use the handle.
 *
 * @param user     kecm_options::alloc_user.
 * @param block    The block to resize or free, or NULL for a new one.
 * @param old_size The size that @p block was given, or 0 for a new one.
 * @param new_size The size wanted, or 0 to free @p block.
 * @return A block aligned as by `malloc` that keeps the old contents, or NULL on failure, with
 *         @p block left as it was. Ignored when freeing.
 */
typedef void *(*kecm_alloc_fn)(void *user, void *block, size_t old_size, size_t new_size);

/** Bits of kecm_options::flags. Unknown bits are refused. */
enum kecm_flag {
    /** kecm_create() accepts degraded input. */
    KECM_ALLOW_DEGRADED = 1,
    /** kecm_create() drops loops and repeated edges, without events. */
    KECM_SIMPLIFY = 2,
    /** Repairs use only offers. Without it, they use any absent pair if offers are not enough. */
    KECM_OFFERS_ONLY = 4,
    /** A discarded edge that has no offer gets one at cost 0, also during kecm_create(). */
    KECM_KEEP_STANDBY = 8
};

/** Why kecm_create() refused its input. */
typedef struct kecm_refusal {
    /**
     * For ::KECM_ERR_VERTEX and ::KECM_ERR_SELF_LOOP, the index of the first such input edge. For
     * ::KECM_ERR_EXISTS, that of the first edge to repeat an earlier one. Otherwise `SIZE_MAX`.
     */
    size_t edge_index;
    /**
     * That edge, or for ::KECM_ERR_UNDERCONNECTED two vertices with fewer than k edge-disjoint
     * paths. Otherwise ::KECM_NO_VERTEX twice.
     */
    kecm_edge pair;
} kecm_refusal;

/**
 * Settings for kecm_create(). Start from ::KECM_OPTIONS_INIT. Every pointer may be NULL.
 *
 * The struct may grow at its end. `size` must end on a field, `k` at the earliest. Fields past it
 * take their defaults, and fields that the running library does not know must be zero.
 */
typedef struct kecm_options {
    size_t size;             /**< The caller's `sizeof(kecm_options)`, set by the macro. */
    uint32_t k;              /**< The connectivity to keep, from 1 to ::KECM_MAX_K. Default 2. */
    uint32_t flags;          /**< Bits of ::kecm_flag. Default none. */
    kecm_edge_fn on_discard; /**< Told of each edge that the library removes. */
    kecm_edge_fn on_augment; /**< Told of each edge that the library adds. */
    kecm_filter_fn may_link; /**< Limits what the library may add. Default: anything. */
    void *user;              /**< Passed to the three callbacks above. */
    kecm_alloc_fn alloc;     /**< Supplies all memory. Default: `malloc` and `free`. */
    void *alloc_user;        /**< Passed to the allocator. */
    kecm_refusal *refusal;   /**< Filled in by kecm_create(), and not used after it returns. */
} kecm_options;

/** The default options: `kecm_options options = KECM_OPTIONS_INIT;` */
#define KECM_OPTIONS_INIT                                                                          \
    { sizeof(kecm_options), 2, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL }

/**
 * Makes a handle that holds a sparse certificate of the input: at most k(n-1) of its edges, with
 * the same min(λ(u,v), k) for every pair. Every other edge is reported to `on_discard`, in input
 * order, after @p out has been set.
 *
 * **Complexity:** O(m + kn), plus a check of λ ≥ k that is near-linear on typical graphs, rings and
 * chains included, and O(k²n²) at worst. It is put off while some degree is below k. The handle
 * takes O(kn) memory, however few the edges.
 *
 * @param[out] out     The new handle, or NULL on error. Free it with kecm_destroy().
 * @param vertex_count The number of vertices; it may be 0.
 * @param edges        The edges, not used after the call. May be NULL if there are none.
 * @param edge_count   The number of edges.
 * @param options      Copied; NULL gives the defaults.
 * @retval KECM_OK                 Also for accepted degraded input: ask kecm_is_degraded().
 * @retval KECM_ERR_UNDERCONNECTED Degraded input, without ::KECM_ALLOW_DEGRADED.
 * @retval KECM_ERR_VERTEX         An edge has an end that is out of range.
 * @retval KECM_ERR_SELF_LOOP      A loop, without ::KECM_SIMPLIFY.
 * @retval KECM_ERR_EXISTS         An edge given twice, in either order, without ::KECM_SIMPLIFY.
 * @retval KECM_ERR_ARGUMENT       A NULL pointer, k = 0, a bad size, or an unknown flag or field.
 * @retval KECM_ERR_LIMIT          k, or the number of vertices or edges, is too large.
 * @retval KECM_ERR_NOMEM          Out of memory.
 */
KECM_API kecm_status kecm_create(kecm_graph **out, uint32_t vertex_count, const kecm_edge *edges,
                                 size_t edge_count, const kecm_options *options);

/** Frees @p graph. Does nothing for NULL, or from inside one of the handle's callbacks. O(1). */
KECM_API void kecm_destroy(kecm_graph *graph);

/**
 * @}
 * @defgroup updates Changing the graph
 * Each call here returns ::KECM_OK or ::KECM_DEGRADED when it takes effect, and can fail with
 * ::KECM_ERR_NOMEM or ::KECM_ERR_LIMIT. On a degraded graph, the update that mends the last known
 * weakness also runs the flows that were put off: at most one for each vertex or earlier update.
 * Repair and prune can also return ::KECM_ERR_STOPPED: see kecm_set_progress().
 * @{
 */

/**
 * Adds the edge u-v and keeps it. Discards at most one other edge, a spare one, and reports it to
 * `on_discard`. Not every spare edge is found this way: kecm_prune() finds the rest.
 *
 * **Complexity:** O(k log n) amortised.
 *
 * @return ::KECM_OK, ::KECM_DEGRADED, or ::KECM_ERR_EXISTS if the edge is there already.
 */
KECM_API kecm_status kecm_insert_edge(kecm_graph *graph, kecm_vertex u, kecm_vertex v);

/**
 * Removes the edge u-v and its offer. If λ(u,v) is now below k, adds edges that bring it back to
 * what it was, and reports them to `on_augment`. Never discards.
 *
 * If offers can do it, the repair is exactly the cheapest set of them, and of those the smallest.
 * Otherwise, unless ::KECM_OFFERS_ONLY is set, it is exactly the fewest absent pairs, preferring
 * low-degree vertices near the failure; with no filter, on a graph that was not degraded, that is
 * one or two edges. Where no allowed edges can do it, none is added. The repair never includes u-v
 * itself, but later ones may: use `may_link` or ::KECM_OFFERS_ONLY to keep a failed link out.
 *
 * **Complexity:** one flow, plus O(k log n) amortised for each added edge. Offers add a
 * shortest-path search that stops at the cost of the repair. A filter that rejects most pairs can
 * be asked O(n²) times; offers are the fast way to allow few pairs.
 *
 * @return ::KECM_OK, ::KECM_DEGRADED, or ::KECM_ERR_NOT_FOUND if there is no such edge.
 */
KECM_API kecm_status kecm_delete_edge(kecm_graph *graph, kecm_vertex u, kecm_vertex v);

/**
 * Takes any graph to λ ≥ k with few or cheap edges, reported to `on_augment`. None of them is
 * spare, and nothing is discarded.
 *
 * Uses offers if they are enough, and otherwise, unless ::KECM_OFFERS_ONLY is set, any absent pair
 * as well. Where the allowed links cannot reach k, every pair still ends with min(k, what all of
 * them together would give it). The guarantee is exact; the number and cost of the edges are
 * heuristic.
 *
 * **Complexity:** O(1) if the graph is not degraded. After an earlier repair, or if the graph has
 * been k-edge-connected, a few flows for each edge lost, offer made or vertex added since, and one
 * call of the filter for each offer that it refused when that was needed. A plan of the whole
 * graph, in near-linear time on typical graphs, is made the first time, and after many changes.
 * With a filter on any pairs, as for kecm_delete_edge().
 *
 * @return ::KECM_OK, or ::KECM_DEGRADED if the allowed links cannot reach k.
 */
KECM_API kecm_status kecm_repair(kecm_graph *graph);

/**
 * Does what kecm_repair() does, and writes a number that no complete repair can beat: a cost if the
 * repair used only offers, a number of edges if there are no offers, and otherwise 0. The bound is
 * always true, and usually near.
 *
 * **Complexity:** a plan of the whole graph, even where kecm_repair() would look only at a few
 * changes.
 *
 * @param graph            The handle.
 * @param[out] lower_bound The bound. Must not be NULL.
 * @return As kecm_repair().
 * @since 1.1
 */
KECM_API kecm_status kecm_repair_with_bound(kecm_graph *graph, double *lower_bound);

/**
 * Discards edges until none can go without lowering some min(λ(u,v), k). Offered links are tried
 * first, the dearest first. The result is minimal, though not always the smallest possible.
 *
 * **Complexity:** at most one flow for each edge, and near-linear in all on typical graphs.
 *
 * @return ::KECM_OK, or ::KECM_DEGRADED if the graph was degraded, as it then still is.
 */
KECM_API kecm_status kecm_prune(kecm_graph *graph);

/**
 * Adds a vertex with no edges; insertions or kecm_repair() attach it. It takes the most recently
 * removed number that is still free, or else the number kecm_vertex_count().
 *
 * **Complexity:** O(k) amortised.
 *
 * @param graph    The handle.
 * @param[out] out The new vertex. Must not be NULL.
 * @return ::KECM_DEGRADED, or ::KECM_OK if it is the only vertex.
 */
KECM_API kecm_status kecm_add_vertex(kecm_graph *graph, kecm_vertex *out);

/**
 * Removes @p v with its edges and offers, without events. Other vertices keep their numbers.
 *
 * Then repairs the damage with no spare edge: as far as the allowed links can, every two of its
 * neighbours get back the paths that they had, up to k. So a graph that was not degraded stays so
 * whenever that is possible. The number and cost of the new edges are heuristic. Other weakness is
 * left to kecm_repair().
 *
 * **Complexity:** typically a few flows for each neighbour of @p v and each added edge. For a hub
 * of a graph that is not degraded, a plan of the whole graph.
 *
 * @return ::KECM_OK or ::KECM_DEGRADED.
 */
KECM_API kecm_status kecm_remove_vertex(kecm_graph *graph, kecm_vertex v);

/**
 * Removes several vertices, with one repair after all have gone, so that no new edge leads to one
 * of them. All go or none does, and their numbers are freed in the order given.
 *
 * The repair is that of kecm_remove_vertex(). It serves every two remaining vertices that were
 * joined by a path of removed edges.
 *
 * **Complexity:** as kecm_remove_vertex() for one vertex with all their neighbours.
 *
 * @param graph    The handle.
 * @param vertices The vertices, not used after the call. A repeat is passed over. May be NULL if
 *                 there are none.
 * @param count    Their number.
 * @return ::KECM_OK or ::KECM_DEGRADED.
 * @since 1.3
 */
KECM_API kecm_status kecm_remove_vertices(kecm_graph *graph, const kecm_vertex *vertices,
                                          size_t count);

/**
 * @}
 * @defgroup offers Offering links at a cost
 * An offer says that a link can be switched on. It stays while its link is in the graph, so a
 * discarded link is on offer again. A handle with no offers spends no time or memory on them.
 * @{
 */

/** A link that can be switched on, and its cost. */
typedef struct kecm_offer {
    kecm_edge edge; /**< The link. */
    double cost;    /**< Finite and at least 0, in any unit. */
} kecm_offer;

/**
 * Offers the link u-v, present or not, or changes its cost. Changes no edge. O(1) expected.
 *
 * @retval KECM_OK           Done, whether or not the graph is degraded.
 * @retval KECM_ERR_ARGUMENT @p cost is negative or not finite.
 * @retval KECM_ERR_LIMIT    Too many offers.
 * @retval KECM_ERR_NOMEM    Out of memory.
 */
KECM_API kecm_status kecm_offer_edge(kecm_graph *graph, kecm_vertex u, kecm_vertex v, double cost);

/**
 * Withdraws the offer of u-v. Changes no edge. O(1) expected.
 *
 * @return ::KECM_OK, or ::KECM_ERR_NOT_FOUND if there is no such offer.
 */
KECM_API kecm_status kecm_withdraw_offer(kecm_graph *graph, kecm_vertex u, kecm_vertex v);

/** @return Whether u-v is on offer; if so, its cost goes to @p cost unless NULL. O(1) expected. */
KECM_API bool kecm_has_offer(const kecm_graph *graph, kecm_vertex u, kecm_vertex v, double *cost);

/** @return The number of offers, including those whose link is in the graph. O(1). */
KECM_API size_t kecm_offer_count(const kecm_graph *graph);

/** As kecm_copy_edges(), for the offers. O(most offers ever held). @return Their number. */
KECM_API size_t kecm_copy_offers(const kecm_graph *graph, kecm_offer *out, size_t capacity);

/**
 * @}
 * @defgroup link_state Links and sites that go up and down
 * The **available** links are the handle's edges and the offers that `may_link` allows. The caller
 * says which links are available, and the library says which to switch on. After any call here that
 * can report events:
 *
 * - Every available link that is off is spare. So each pair has min(k, what all available links
 *   would give it), and the status is ::KECM_DEGRADED exactly when those links are degraded. If
 *   other calls left the handle short of this, the call mends that too, as kecm_repair() would.
 * - Only offers were switched on, whatever the flags, beside the edges that return with a site. An
 *   edge with no offer is the caller's own, and is never switched off.
 * - Switching on was reported to `on_augment` before switching off to `on_discard`, so a caller
 *   that acts on each event in turn never has fewer paths than at the end.
 *
 * The cost of the links in use is heuristic, but with no switch cost these hold exactly:
 *
 * - For k = 1, a cheapest forest stays a cheapest forest.
 * - **An outage that ends costs nothing.** If one call takes links or sites down and the next
 *   brings them all back at their old costs, kecm_cost() is no higher than before. That is for a
 *   handle that had nothing to mend, and a filter that allows the links that were in use.
 *
 * These calls return ::KECM_OK or ::KECM_DEGRADED when they take effect, and can fail with
 * ::KECM_ERR_NOMEM. Each costs what kecm_repair() would, and what its own description adds.
 * @{
 */

/**
 * Offers the link u-v, or changes its cost. Switches it on, with an event, if it is needed or makes
 * the whole cheaper; what it displaces is switched off. When a link in use gets dearer, its
 * cheapest repair is always tried, so a very high cost drains it wherever that can be.
 *
 * **Complexity:** a few flows near the link, and one for each of its backup links. For k = 1,
 * a search of the tree between its ends.
 *
 * @retval KECM_ERR_ARGUMENT @p cost is negative or not finite.
 * @retval KECM_ERR_LIMIT    Too many offers.
 * @since 1.1
 */
KECM_API kecm_status kecm_link_up(kecm_graph *graph, kecm_vertex u, kecm_vertex v, double cost);

/**
 * Removes the link u-v and its offer, whether it was on or off, with no event for it. Switches on
 * what is now needed, and switches off what that displaces.
 *
 * **Complexity:** as kecm_delete_edge(), and a few flows near the link. If the loss touches a
 * region that stays below k, also a search of that region, or at most a few passes over the graph.
 *
 * @retval KECM_ERR_NOT_FOUND It was neither an edge nor an offer, nor a link of a site that is
 * down.
 * @since 1.1
 */
KECM_API kecm_status kecm_link_down(kecm_graph *graph, kecm_vertex u, kecm_vertex v);

/**
 * Takes the site @p v down, unless it is down already. Its links go off without events, and what is
 * now needed is switched on.
 *
 * The site keeps its number and its links, and the calls of this group still accept it. Their
 * changes apply when it returns. To every other call it is like a removed vertex, with no edges or
 * offers, and the status is that of the other sites. To remove it for good, bring it up first.
 *
 * **Complexity:** as kecm_link_down() for each of its links in use.
 *
 * @since 1.2
 */
KECM_API kecm_status kecm_site_down(kecm_graph *graph, kecm_vertex v);

/**
 * Brings the site @p v back, unless it is up already, with its links to the sites that are up. Each
 * link that goes on is reported to `on_augment`, the caller's own edges too. One of those that is
 * spare by now may find no room in the handle, and then stays off as an offer at cost 0.
 *
 * **Complexity:** as kecm_link_up() for each of its links.
 *
 * @since 1.2
 */
KECM_API kecm_status kecm_site_up(kecm_graph *graph, kecm_vertex v);

/** What a ::kecm_change does. @since 1.2 */
typedef enum kecm_change_kind {
    KECM_LINK_UP,   /**< As kecm_link_up(). */
    KECM_LINK_DOWN, /**< As kecm_link_down(). */
    KECM_SITE_UP,   /**< As kecm_site_up(). */
    KECM_SITE_DOWN  /**< As kecm_site_down(). */
} kecm_change_kind;

/** A link or a site that goes up or down. @since 1.2 */
typedef struct kecm_change {
    kecm_change_kind kind; /**< What happens. */
    kecm_edge edge;        /**< The link. A site is `edge.u`, and `edge.v` is then not read. */
    double cost;           /**< Read only for ::KECM_LINK_UP. */
} kecm_change;

/**
 * Makes changes that happen together, such as the loss of a duct. They take effect in order, and
 * then there is one repair, so no link that is down at the end is switched on. All take effect or
 * none does. What is down already, or was never known, may go down again.
 *
 * A link that any of the changes takes down, by itself or with its site, goes off without an event.
 * If a later one brings it back and it goes on again, that is reported.
 *
 * **Complexity:** at most that of the single calls, or of a plan of the whole graph if they are
 * many.
 *
 * @param graph   The handle.
 * @param changes The changes, not used after the call. May be NULL if there are none.
 * @param count   Their number.
 * @retval KECM_ERR_ARGUMENT A NULL pointer, an unknown kind, or a bad cost.
 * @retval KECM_ERR_VERTEX   A vertex is out of range or removed. A site that is down is neither.
 * @retval KECM_ERR_LIMIT    There could be too many offers.
 * @since 1.2
 */
KECM_API kecm_status kecm_apply_changes(kecm_graph *graph, const kecm_change *changes,
                                        size_t count);

/**
 * Spends more time on lowering the cost, near the vertices that changed since it last ran; the
 * first time, and after the switch cost is lowered, that is everywhere. Beyond what it has to mend,
 * it never raises the cost. When it has run to its end with no switch cost, no offered link in use
 * with a cost above 0 is spare. See kecm_set_progress() for running it in slices.
 *
 * **Complexity:** a bounded search for each of those vertices. If there were any, also a pass over
 * the graph, with a flow for each link whose ends both have more than k. For k = 1, as
 * kecm_link_up() for each of their links, or one sort of all the offers if they are many.
 *
 * @return ::KECM_OK or ::KECM_DEGRADED.
 * @since 1.1
 */
KECM_API kecm_status kecm_improve(kecm_graph *graph);

/**
 * Calms a network whose links flap: an exchange that connectivity does not need is made only if it
 * saves more than @p cost for each link that it switches. At first that is 0. O(1).
 *
 * Only at 0 may an exchange also leave the cost as it is. That is to move links from a vertex with
 * more than 4k + 32 edges to one with clearly fewer, so that equal hubs share their leaves.
 *
 * @retval KECM_OK           Done, whether or not the graph is degraded.
 * @retval KECM_ERR_ARGUMENT @p cost is negative or not finite.
 * @since 1.1
 */
KECM_API kecm_status kecm_set_switch_cost(kecm_graph *graph, double cost);

/**
 * @return The total cost of the offered links that are in use. It is summed exactly and then
 *         rounded, so it never drifts. O(1).
 * @since 1.2
 */
KECM_API double kecm_cost(const kecm_graph *graph);

/**
 * @}
 * @defgroup progress Long calls
 * @{
 */

/**
 * Is told how far a long call has come, as an estimate from 0 to 1 that never falls within a call.
 * Returns false to stop it, and is then not asked again in that call. The handle may be read as in
 * a ::kecm_filter_fn.
 *
 * @since 1.2
 */
typedef bool (*kecm_progress_fn)(void *user, double fraction);

/**
 * Has kecm_repair(), kecm_repair_with_bound(), kecm_prune() and kecm_improve() call @p progress
 * with @p user after every millisecond's worth of work or so. The work is counted, as the library
 * reads no clock, and a short call may never ask. NULL turns it off. Asking changes no event. O(1).
 *
 * A stopped kecm_improve() still mends what it has to, keeps its gains, returns as usual, and goes
 * on from there next time. If the callback never said no, it has run to its end. Any other stopped
 * call returns ::KECM_ERR_STOPPED, and has changed nothing.
 *
 * @return ::KECM_OK, whether or not the graph is degraded.
 * @since 1.2
 */
KECM_API kecm_status kecm_set_progress(kecm_graph *graph, kecm_progress_fn progress, void *user);

/**
 * @}
 * @defgroup reading Reading the graph
 * @{
 */

/** @return The k that the handle keeps. O(1). */
KECM_API uint32_t kecm_k(const kecm_graph *graph);

/** @return Whether there are two or more vertices and λ < k. Exact. O(1). */
KECM_API bool kecm_is_degraded(const kecm_graph *graph);

/**
 * @return The length of an array indexed by vertex. It counts the numbers of removed vertices too,
 *         so it never falls. O(1).
 */
KECM_API uint32_t kecm_vertex_count(const kecm_graph *graph);

/** @return kecm_vertex_count() less the vertices that are removed or down. O(1). */
KECM_API uint32_t kecm_live_vertex_count(const kecm_graph *graph);

/** @return Whether @p v is in range, and neither removed nor down. O(1). */
KECM_API bool kecm_has_vertex(const kecm_graph *graph, kecm_vertex v);

/** @return The number of edges at @p v, or 0 if there is no such vertex. O(1). */
KECM_API uint32_t kecm_degree(const kecm_graph *graph, kecm_vertex v);

/** As kecm_copy_edges(), for the neighbours of @p v. O(degree). @return The degree of @p v. */
KECM_API size_t kecm_copy_neighbors(const kecm_graph *graph, kecm_vertex v, kecm_vertex *out,
                                    size_t capacity);

/** @return Whether u-v is an edge; false for bad vertices. O(k) expected, even between hubs. */
KECM_API bool kecm_has_edge(const kecm_graph *graph, kecm_vertex u, kecm_vertex v);

/** @return The number of edges. O(1). */
KECM_API size_t kecm_edge_count(const kecm_graph *graph);

/**
 * Writes the first @p capacity edges to @p out, in no promised order, or none if @p out is NULL.
 * O(n + m).
 *
 * @return The number of edges, which may be more than were written.
 */
KECM_API size_t kecm_copy_edges(const kecm_graph *graph, kecm_edge *out, size_t capacity);

/**
 * As kecm_copy_edges(), for every link that the handle knows, so that it can be saved or copied.
 * Each comes once, with its cost, or with the cost -1 if it is the caller's own.
 *
 * The first kecm_edge_count() are the edges. Given in this order to kecm_insert_edge(), on a handle
 * with the same k and no edges, none is discarded. Then come the offers that are off, and the links
 * that wait for a site that is down.
 *
 * **Complexity:** k passes over the graph, and one over the most offers ever held.
 *
 * @return The number of those links, which may be more than were written.
 * @since 1.3
 */
KECM_API size_t kecm_copy_links(const kecm_graph *graph, kecm_offer *out, size_t capacity);

/**
 * @}
 * @defgroup questions Asking about connectivity
 * The answers are exact. These calls use the handle's scratch space, so it is not const, but they
 * change nothing that a later call can observe. They return ::KECM_OK whether or not the graph is
 * degraded, and can fail with ::KECM_ERR_NOMEM. An output pointer must not be NULL unless its
 * description says that it may.
 * @{
 */

/**
 * Writes min(λ, k) to @p out; with fewer than two vertices that is k.
 *
 * **Complexity:** O(1) if the graph is not degraded, and otherwise as the check in kecm_create().
 *
 * @return ::KECM_OK or an error.
 */
KECM_API kecm_status kecm_connectivity(kecm_graph *graph, uint32_t *out);

/**
 * Writes min(λ(u,v), k) to @p out.
 *
 * **Complexity:** O(1) if the graph is not degraded, and otherwise one flow.
 *
 * @return ::KECM_OK or an error.
 */
KECM_API kecm_status kecm_pair_connectivity(kecm_graph *graph, kecm_vertex u, kecm_vertex v,
                                            uint32_t *out);

/**
 * Receives a path as @p count distinct vertices, from one end to the other. The array lives until
 * the callback returns. The rules of ::kecm_edge_fn apply.
 */
typedef void (*kecm_path_fn)(void *user, const kecm_vertex *vertices, size_t count);

/**
 * Calls @p on_path with @p user for each of min(λ(u,v), k) paths from u to v that share no edge.
 * They need not be the shortest. @p on_path must not be NULL.
 *
 * **Complexity:** one flow.
 *
 * @return ::KECM_OK or an error.
 */
KECM_API kecm_status kecm_disjoint_paths(kecm_graph *graph, kecm_vertex u, kecm_vertex v,
                                         kecm_path_fn on_path, void *user);

/**
 * Finds a split of the vertices that the fewest of the handle's edges cross; that is always fewer
 * than 2k. Just after kecm_create(), a cut of fewer than k is also a weakest cut of the input.
 *
 * **Complexity:** as the check in kecm_create().
 *
 * @param graph         The handle.
 * @param[out] side     Indexed by vertex: true on the smaller side of the cut. May be NULL.
 * @param side_capacity The length of @p side: at least kecm_vertex_count(), unless it is NULL.
 * @param[out] edges    The first @p edge_capacity edges that cross. May be NULL.
 * @param edge_capacity The length of @p edges.
 * @param[out] count    The number of edges that cross, which is λ of the handle's graph.
 * @return ::KECM_OK, or ::KECM_ERR_NOT_FOUND with fewer than two vertices.
 */
KECM_API kecm_status kecm_weakest_cut(kecm_graph *graph, bool *side, size_t side_capacity,
                                      kecm_edge *edges, size_t edge_capacity, size_t *count);

/**
 * Sorts the vertices into k-edge-connected classes: u and v share one exactly when λ(u,v) ≥ k.
 * Classes are numbered from 0, in the order of their lowest vertices.
 *
 * **Complexity:** O(n) if the graph is not degraded, and O(n + m) for k ≤ 2. Otherwise a few local
 * flows for each vertex of degree 3 or more, which is O(k²n log n) on typical graphs.
 *
 * @param graph        The handle.
 * @param[out] classes Indexed by vertex: its class, or `UINT32_MAX` if removed. May be NULL.
 * @param capacity     The length of @p classes: at least kecm_vertex_count(), unless it is NULL.
 * @param[out] count   The number of classes.
 * @return ::KECM_OK or an error.
 */
KECM_API kecm_status kecm_classes(kecm_graph *graph, uint32_t *classes, size_t capacity,
                                  uint32_t *count);

/**
 * Finds all weak cuts at once, as a Gomory-Hu tree capped at k. For every u and v, min(λ(u,v), k)
 * is the least of @p paths on the tree path between them. Where `paths[v]` is below k, the subtree
 * of v is one side of a cut of that many edges.
 *
 * **Complexity:** as kecm_classes() on a degraded graph.
 *
 * @param graph        The handle.
 * @param[out] parents Indexed by vertex: its parent, or ::KECM_NO_VERTEX for the one root and for
 *                     removed vertices.
 * @param[out] paths   Indexed by vertex: min(λ, k) between it and its parent, or 0 if it has none.
 * @param capacity     The length of each array: at least kecm_vertex_count().
 * @return ::KECM_OK or an error.
 * @since 1.1
 */
KECM_API kecm_status kecm_cut_tree(kecm_graph *graph, kecm_vertex *parents, uint32_t *paths,
                                   size_t capacity);

/**
 * Tells what kecm_delete_edge() would add if it were called now, without doing it or reporting
 * events.
 *
 * **Complexity:** as kecm_delete_edge().
 *
 * @param graph           The handle.
 * @param u               One end of the edge.
 * @param v               The other end.
 * @param[out] added      The first @p capacity edges of the repair. May be NULL.
 * @param capacity        The length of @p added.
 * @param[out] count      The number of edges in the repair; 0 if none is needed, or none exists.
 * @param[out] repairable False if a repair is needed and no allowed edges make one.
 * @return ::KECM_OK, or ::KECM_ERR_NOT_FOUND if there is no such edge.
 */
KECM_API kecm_status kecm_preview_delete(kecm_graph *graph, kecm_vertex u, kecm_vertex v,
                                         kecm_edge *added, size_t capacity, size_t *count,
                                         bool *repairable);

/** @} */

#ifdef __cplusplus
}
#endif

#endif
