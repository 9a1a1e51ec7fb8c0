/**
 * @file spanner.h
 * @brief Keep few links that traffic can be routed on: short paths that survive links and sites.
 *
 * A spanner holds a multigraph, and says which of its links to switch on. Sites are numbered from
 * 0. A **link** is known by its index, so parallel links need no trick. It has a **cost**, which is
 * paid while it is on, and a **length**, such as a delay. It is **available** if it and both its
 * ends are up. The **plan** is the links that are on whenever they are available. A **backup** is a
 * link outside the plan that is on because something is down.
 *
 * These hold exactly, after every call:
 *
 * - **Short paths survive.** Take away any k-1 links or sites. Every two sites that are left are
 *   then at most `stretch` times as far apart over the links that are on as over all available
 *   links. So for k = 2 there is no bridge or cut site that the available links would not have. The
 *   promise is relative to what is available, so no call returns ::KECM_DEGRADED. To allow for the
 *   rounding in sums of lengths, a path may be too long by one part in 10^12.
 * - **A failure switches nothing off.** That is a call that only takes links or sites down.
 * - **An outage that ends leaves no trace.** When all that went down is up again, in any order, and
 *   nothing else has changed, the same links are on as before.
 * - **A fresh plan does not depend on the order of the links,** nor on which end comes first, but
 *   for a choice among identical links. So routers that number their sites alike get the same plan.
 *
 * The total cost is heuristic. Among equal costs, shorter links are preferred, and then sites with
 * fewer links on.
 *
 * **Events** are the net change of a call. A link that stops being available goes off with no
 * event. All switching on is reported before any switching off, once the call can no longer fail.
 * The same calls give the same events on every platform.
 *
 * **Errors.** A negative status means that nothing changed and no event was reported. Any call that
 * takes a non-const handle returns ::KECM_ERR_ARGUMENT for a NULL handle, ::KECM_ERR_BUSY from
 * inside a callback, and ::KECM_ERR_NOMEM if the allocator fails. A site that is out of range or
 * removed gives ::KECM_ERR_VERTEX, and such a link ::KECM_ERR_NOT_FOUND. A call on a const handle
 * cannot fail, and treats NULL as an empty spanner.
 *
 * **Complexity** is given for n sites and m links. A **test** of a link is about k shortest-path
 * searches between its ends, which go no further than `stretch` times its length. It costs what
 * that neighbourhood holds, whatever the size of the network. With a very large stretch the
 * neighbourhood is the whole network, and ::kecm_graph is the better handle. Each link that is off
 * keeps the **detours** that its test found, and they take most of the memory.
 *
 * **Threads.** Separate handles are independent. Calls on a const handle may run at the same time
 * as each other; any other call needs the handle to itself.
 *
 * @since 1.3
 */
#ifndef KECM_SPANNER_H
#define KECM_SPANNER_H

#include <kecm/kecm.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * @defgroup spanner Creating a spanner
 * @since 1.3
 * @{
 */

/** A multigraph, and the links of it that are switched on. Opaque. */
typedef struct kecm_spanner kecm_spanner;

/** Bits of kecm_link::flags, and no others. A site may have only one of the last two. */
enum kecm_spanner_flag {
    /** The operator's own link: it is on whenever it is available, needed or not. */
    KECM_SPANNER_ALWAYS_ON = 1,
    /** In the plan. Given to kecm_spanner_create(), it is on at the start if it is available. */
    KECM_SPANNER_PLANNED = 2,
    /** A backup. As ::KECM_SPANNER_PLANNED at the start. Once fewer things are down than then, one
     * pass over the links lets it go off. Given with nothing down, it joins the plan. */
    KECM_SPANNER_BACKUP = 4,
    /** The link or site itself is down. A link does not have this for an end that is down. */
    KECM_SPANNER_DOWN = 8,
    /** No link or site has this index. Nothing else about it is read. */
    KECM_SPANNER_REMOVED = 16
};

/** A link that can be switched on. */
typedef struct kecm_link {
    kecm_edge ends; /**< Two different sites, in either order. They are read back with u < v. */
    double cost;    /**< From 0 to ::KECM_MAX_AMOUNT, in any unit. */
    double length;  /**< From 0 to ::KECM_MAX_AMOUNT, in any unit. */
    uint32_t flags; /**< Bits of ::kecm_spanner_flag; 0 for an ordinary link that is up. */
} kecm_link;

/**
 * Receives an event: switch @p link on or off. The handle already shows the whole result of the
 * call. Calls on the const handle work; the others return ::KECM_ERR_BUSY. Like every callback it
 * must return normally, with no `longjmp` or exception.
 */
typedef void (*kecm_switch_fn)(void *user, uint32_t link, bool on);

/** What a call refused, such as the `cost` of item 7. */
typedef struct kecm_spanner_refusal {
    const char *field; /**< The name of the bad field or parameter, in static storage, or "". */
    size_t index;      /**< The first bad link, site or change, or else `SIZE_MAX`. */
} kecm_spanner_refusal;

/**
 * Settings for kecm_spanner_create(). Start from ::KECM_SPANNER_OPTIONS_INIT. Every pointer may be
 * NULL.
 *
 * The struct may grow at its end. Fields that the running library does not know must be zero.
 */
typedef struct kecm_spanner_options {
    size_t size;              /**< The caller's `sizeof(kecm_spanner_options)`, set by the macro. */
    uint32_t k;               /**< One more than the failures to survive; up to ::KECM_MAX_K. */
    double stretch;           /**< How many times longer a path may be. Finite and at least 1. */
    kecm_switch_fn on_switch; /**< Told of each link to switch on or off. */
    void *user;               /**< Passed to `on_switch` and `progress`. */
    kecm_alloc_fn alloc;      /**< Supplies all memory. Default: `malloc` and `free`. */
    void *alloc_user;         /**< Passed to the allocator. */
    /**
     * Asked by kecm_spanner_create() and kecm_spanner_replan() after every millisecond's worth of
     * work or so. Asking changes no event.
     */
    kecm_progress_fn progress;
    kecm_spanner_refusal *refusal; /**< Filled in by kecm_spanner_create(), and not used later. */
    /**
     * By site: 0, ::KECM_SPANNER_DOWN or ::KECM_SPANNER_REMOVED. Read by kecm_spanner_create(), and
     * not used later. Default: all are up.
     */
    const uint32_t *site_flags;
} kecm_spanner_options;

/** The defaults, k = 2 and stretch 5: `kecm_spanner_options o = KECM_SPANNER_OPTIONS_INIT;` */
#define KECM_SPANNER_OPTIONS_INIT                                                                  \
    { sizeof(kecm_spanner_options), 2, 5.0, NULL, NULL, NULL, NULL, NULL, NULL, NULL }

/**
 * Makes a spanner, plans for the links that are available, and reports the plan's links as switched
 * on, after @p out has been set.
 *
 * **Taking over.** Links with ::KECM_SPANNER_PLANNED or ::KECM_SPANNER_BACKUP are on already, and
 * get no event. Such a start switches nothing off. For k ≤ 2 it also switches nothing on, provided
 * that short paths survive already and that the backups, if there are any, come from another
 * spanner. So a standby passes what kecm_spanner_link() and kecm_spanner_site_flags() say of every
 * index. It then has the same indexes and, for k ≤ 2, the same links on, and returns to the same
 * plan when the outages end.
 *
 * **Complexity:** a sort, and a few tests for each link.
 *
 * @param[out] out   The new handle, or NULL on error. Free it with kecm_spanner_destroy().
 * @param site_count The number of sites; it may be 0.
 * @param links      Link i gets the index i. Copied. May be NULL if there are none.
 * @param link_count Their number.
 * @param options    Copied; NULL gives the defaults.
 * @retval KECM_OK            Done.
 * @retval KECM_ERR_VERTEX    A link has an end that is out of range or removed.
 * @retval KECM_ERR_SELF_LOOP A link has the same site at both ends.
 * @retval KECM_ERR_ARGUMENT  A NULL pointer, k = 0, a bad size, stretch, cost or length, or an
 *                            unknown flag or field.
 * @retval KECM_ERR_LIMIT     k is too large, or there are more than ::KECM_MAX_VERTICES sites or
 *                            ::KECM_MAX_EDGES links.
 * @retval KECM_ERR_NOMEM     Out of memory.
 * @retval KECM_ERR_STOPPED   The progress callback said no.
 */
KECM_API kecm_status kecm_spanner_create(kecm_spanner **out, uint32_t site_count,
                                         const kecm_link *links, size_t link_count,
                                         const kecm_spanner_options *options);

/** Frees @p spanner. Does nothing for NULL, or from inside one of its callbacks. O(n). */
KECM_API void kecm_spanner_destroy(kecm_spanner *spanner);

/**
 * Plans afresh for what is available now, and reports only the difference. The links that are then
 * on are those that kecm_spanner_create() would choose from the available links. No backup is left,
 * so what is down now may not go on again when it returns.
 *
 * **Complexity:** as kecm_spanner_create(). The old plan is held until the new one is whole.
 *
 * @return ::KECM_OK, or ::KECM_ERR_STOPPED if the progress callback said no.
 */
KECM_API kecm_status kecm_spanner_replan(kecm_spanner *spanner);

/**
 * @}
 * @defgroup spanner_outages Links and sites that go down and up
 * What is down keeps its index and its place in the plan. Going down twice, or up twice, does no
 * harm. Each call returns ::KECM_OK or an error.
 * @since 1.3
 * @{
 */

/**
 * Takes @p link down, and switches on the backups that are now needed.
 *
 * **Complexity:** a test for each link whose detours passed it; O(1) if it was off.
 */
KECM_API kecm_status kecm_spanner_link_down(kecm_spanner *spanner, uint32_t link);

/**
 * Brings @p link back, with an event if it goes on. Backups that no other outage needs go off.
 *
 * **Complexity:** linear in the detours that pass it. Near other outages, also some tests.
 */
KECM_API kecm_status kecm_spanner_link_up(kecm_spanner *spanner, uint32_t link);

/** Takes @p site down. **Complexity:** as kecm_spanner_link_down() for each of its links. */
KECM_API kecm_status kecm_spanner_site_down(kecm_spanner *spanner, kecm_vertex site);

/** Brings @p site back. **Complexity:** as kecm_spanner_link_up() for each of its links. */
KECM_API kecm_status kecm_spanner_site_up(kecm_spanner *spanner, kecm_vertex site);

/**
 * @}
 * @defgroup spanner_changes Lasting changes
 * These change the plan near the link or site, whether or not it is up. A new link or site takes
 * the lowest index that is free, so the handle does not grow while links come and go. Each call
 * returns ::KECM_OK or an error.
 * @since 1.3
 * @{
 */

/**
 * Gives @p link a new cost and length. Giving it those that it has changes nothing.
 *
 * **Complexity:** a test for each link whose detours pass it, and a bounded search for savings.
 *
 * @retval KECM_ERR_ARGUMENT @p cost or @p length is not from 0 to ::KECM_MAX_AMOUNT.
 */
KECM_API kecm_status kecm_spanner_reprice_link(kecm_spanner *spanner, uint32_t link, double cost,
                                               double length);

/**
 * Adds a link. It is switched on, with an event, if it is needed or makes the whole cheaper.
 *
 * **Complexity:** a test, and a bounded search for savings.
 *
 * @param spanner  The handle.
 * @param link     Copied. Its flags may be ::KECM_SPANNER_ALWAYS_ON and ::KECM_SPANNER_DOWN.
 * @param[out] out Its index, written before any event. May be NULL.
 * @retval KECM_ERR_SELF_LOOP Both ends are the same site.
 * @retval KECM_ERR_ARGUMENT  A NULL link, a bad cost or length, or another flag.
 * @retval KECM_ERR_LIMIT     Too many links.
 */
KECM_API kecm_status kecm_spanner_add_link(kecm_spanner *spanner, const kecm_link *link,
                                           uint32_t *out);

/**
 * Removes @p link for good, with no event for it. Its index is refused until it is given out again.
 *
 * **Complexity:** as kecm_spanner_reprice_link().
 */
KECM_API kecm_status kecm_spanner_remove_link(kecm_spanner *spanner, uint32_t link);

/**
 * Adds a site that is up and has no links, and writes its number to @p out unless that is NULL.
 *
 * **Complexity:** O(log n) amortised.
 *
 * @retval KECM_ERR_LIMIT Too many sites.
 */
KECM_API kecm_status kecm_spanner_add_site(kecm_spanner *spanner, kecm_vertex *out);

/**
 * Removes @p site and its links for good, with no events for them. Other sites keep their numbers.
 *
 * **Complexity:** as kecm_spanner_remove_link() for each of its links.
 */
KECM_API kecm_status kecm_spanner_remove_site(kecm_spanner *spanner, kecm_vertex site);

/**
 * @}
 * @defgroup spanner_sets Many changes at once
 * @since 1.3
 * @{
 */

/** What a ::kecm_spanner_change does. */
typedef enum kecm_spanner_change_kind {
    KECM_SPANNER_LINK_UP,      /**< As kecm_spanner_link_up(). */
    KECM_SPANNER_LINK_DOWN,    /**< As kecm_spanner_link_down(). */
    KECM_SPANNER_SITE_UP,      /**< As kecm_spanner_site_up(). */
    KECM_SPANNER_SITE_DOWN,    /**< As kecm_spanner_site_down(). */
    KECM_SPANNER_REPRICE_LINK, /**< As kecm_spanner_reprice_link(). */
    KECM_SPANNER_ADD_LINK,     /**< As kecm_spanner_add_link(). */
    KECM_SPANNER_REMOVE_LINK,  /**< As kecm_spanner_remove_link(). */
    KECM_SPANNER_ADD_SITE,     /**< As kecm_spanner_add_site(). */
    KECM_SPANNER_REMOVE_SITE   /**< As kecm_spanner_remove_site(). */
} kecm_spanner_change_kind;

/** One change of a link or a site. */
typedef struct kecm_spanner_change {
    kecm_spanner_change_kind kind; /**< What happens. */
    uint32_t index;                /**< To which link or site. Not read when one is added. */
    kecm_link link; /**< The link to add, or the new `cost` and `length`. Otherwise not read. */
} kecm_spanner_change;

/**
 * Makes changes that happen together, such as the loss of a duct. They take effect in order, and
 * then there is one repair, so no link that is down at the end is switched on. All take effect or
 * none does. A change may name a link or site that an earlier one added. An index that one of them
 * frees is not given out before the call ends.
 *
 * A link that any of the changes takes down or removes, by itself or with its site, goes off
 * without an event. If a later one brings it back and it goes on again, that is reported.
 *
 * **Complexity:** at most that of the single calls.
 *
 * @param spanner      The handle.
 * @param changes      Not used after the call. May be NULL if there are none.
 * @param count        Their number.
 * @param[out] added   The index of each link or site that was added, in the order of the changes.
 *                     It is written before any event, and only on success. May be NULL.
 * @param[out] refusal Which change was refused, and which field of it. May be NULL.
 * @return ::KECM_OK, the error of the single call, or ::KECM_ERR_ARGUMENT for an unknown kind.
 */
KECM_API kecm_status kecm_spanner_apply_changes(kecm_spanner *spanner,
                                                const kecm_spanner_change *changes, size_t count,
                                                uint32_t *added, kecm_spanner_refusal *refusal);

/**
 * @}
 * @defgroup spanner_reading Reading a spanner
 * Each call on a const handle takes O(1) time.
 * @since 1.3
 * @{
 */

/** @return Whether @p link is switched on; false if there is no such link. */
KECM_API bool kecm_spanner_is_on(const kecm_spanner *spanner, uint32_t link);

/** @return The number of links that are on. */
KECM_API uint32_t kecm_spanner_on_count(const kecm_spanner *spanner);

/** @return The total cost of the links that are on, summed exactly and then rounded. */
KECM_API double kecm_spanner_cost(const kecm_spanner *spanner);

/** @return The k that the handle keeps. */
KECM_API uint32_t kecm_spanner_k(const kecm_spanner *spanner);

/** @return The stretch that the handle keeps. */
KECM_API double kecm_spanner_stretch(const kecm_spanner *spanner);

/** @return The length of an array indexed by site. It counts removed sites, so it never falls. */
KECM_API uint32_t kecm_spanner_site_count(const kecm_spanner *spanner);

/** @return The length of an array indexed by link. It counts removed links, so it never falls. */
KECM_API uint32_t kecm_spanner_link_count(const kecm_spanner *spanner);

/** @return 0 if @p site is up, ::KECM_SPANNER_DOWN, or ::KECM_SPANNER_REMOVED if there is none. */
KECM_API uint32_t kecm_spanner_site_flags(const kecm_spanner *spanner, kecm_vertex site);

/**
 * @return @p link as it is now, with all its flags. It is on if it is available and has
 *         ::KECM_SPANNER_PLANNED or ::KECM_SPANNER_BACKUP. If there is no such link, the flags are
 *         ::KECM_SPANNER_REMOVED and all else is 0.
 */
KECM_API kecm_link kecm_spanner_link(const kecm_spanner *spanner, uint32_t link);

/**
 * Writes how much longer paths really are now, with nothing more taken away: the largest ratio, for
 * any two sites, of their distance over the links that are on to that over all available links. It
 * is from 1 to kecm_spanner_stretch(), but for rounding. The call uses the handle's scratch space,
 * so that is not const, but it changes nothing that a later call can observe.
 *
 * **Complexity:** about one search for each link that is off.
 *
 * @return ::KECM_OK, or ::KECM_ERR_ARGUMENT if @p out is NULL.
 */
KECM_API kecm_status kecm_spanner_measure_stretch(kecm_spanner *spanner, double *out);

/** @} */

#ifdef __cplusplus
}
#endif

#endif
