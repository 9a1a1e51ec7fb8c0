/**
 * @file study.h
 * @brief Ask about a network at rest: who loses supply, the shortest safe routes, what to build.
 *
 * A study holds a whole multigraph, and never changes it. Sites are numbered from 0. A **link** is
 * known by its index, so parallel links need no trick; a loop is accepted and carries nothing. A
 * link is built, or on offer at a cost. Only plans and budgets look at offers.
 *
 * - A site's **weight** is what it stands for, such as customers. A site that weighs more than 0 is
 *   **critical**. One of weight 0 may carry paths, and needs none.
 * - A **source** supplies the sites that can reach it. The sources count as one: any of them will
 *   do. A source can fail like any site.
 * - A **risk** is a set of links and sites that fail together, such as a duct or a flood. It
 *   is also known as a shared-risk link group (SRLG). A link or a site may be in several.
 * - The **rate** of a built link, a site or a risk is how often it fails. A site of rate 0 is
 *   **trusted**: no audit lists it, and no plan guards against its loss alone. It still fails with
 *   a risk that holds it.
 * - An **island** is a connected part of the built network. A failure may break it into **pieces**.
 * - With sources, a site is **cut off** if it reached one before the failure and reaches none
 *   after it. With none, it is cut off if it is outside the heaviest piece of its island; of pieces
 *   that weigh the same, that is the one with the lowest site. A failed site is never cut off, and
 *   belongs to no piece.
 * - The **expected loss** is the sum, over single failures, of the rate times the weight cut off.
 *   With rates in hours down a year and weights in customers, it is in customer-hours a year.
 *
 * **Sums of weights** are exact, and are rounded once at the end. So they do not depend on any
 * order, and are 0 exactly when no critical site is in them. Only a weight below 2^-46 of the
 * largest may first be rounded up, by less than 2^-98 of the largest.
 *
 * **Answers** belong to the study. Each lives until the study is destroyed, or the call that gave
 * it succeeds again. The structs ::kecm_audit, ::kecm_outage, ::kecm_cuts, ::kecm_routes,
 * ::kecm_plan and ::kecm_budget may grow at their ends. An empty array may be NULL. The same study
 * gives the same answers on every platform, whatever it was asked before.
 *
 * **Errors.** A negative status means that nothing changed; only kecm_study_create() then writes to
 * its outputs. Each question returns ::KECM_ERR_ARGUMENT for a NULL study or output,
 * ::KECM_ERR_BUSY from inside the study's progress callback, ::KECM_ERR_STOPPED if that callback
 * says no, and ::KECM_ERR_NOMEM if the allocator fails.
 *
 * **Complexity** is given for n sites, m links, and r links listed in all risks together. A site
 * in a risk counts as its links.
 *
 * **Threads.** Separate studies are independent. A call needs its study to itself.
 *
 * @since 1.2
 */
#ifndef KECM_STUDY_H
#define KECM_STUDY_H

#include <kecm/kecm.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * @defgroup study Creating a study
 * @since 1.2
 * @{
 */

/** The largest rate, so that no expected loss overflows. @since 1.3 */
#define KECM_MAX_RATE 1e80

/** A network at rest, and the answers about it. Opaque. */
typedef struct kecm_study kecm_study;

/** Links that fail together. */
typedef struct kecm_risk {
    const uint32_t *links; /**< Their indexes, in any order. A repeat does no harm. */
    size_t link_count;     /**< Their number; it may be 0. */
} kecm_risk;

/** The sites that fail with a risk. @since 1.3 */
typedef struct kecm_risk_sites {
    const kecm_vertex *sites; /**< In any order. A repeat does no harm. */
    size_t site_count;        /**< Their number; it may be 0. */
} kecm_risk_sites;

/** What kecm_study_create() refused, such as `weights[7]`. */
typedef struct kecm_study_refusal {
    const char *field; /**< The name of a field of ::kecm_study_input, in static storage, or "". */
    size_t index;      /**< The first bad item of that array, or `SIZE_MAX` if it is no one item. */
} kecm_study_refusal;

/**
 * A network, for kecm_study_create(). Start from ::KECM_STUDY_INPUT_INIT, and set what you have. An
 * array may be NULL if its count is 0.
 *
 * The struct may grow at its end. Fields that the running library does not know must be zero.
 */
typedef struct kecm_study_input {
    size_t size;                 /**< The caller's `sizeof(kecm_study_input)`, set by the macro. */
    size_t site_count;           /**< The number of sites; it may be 0. */
    const double *weights;       /**< By site, from 0 to ::KECM_MAX_AMOUNT. NULL: 1 each. */
    const kecm_edge *links;      /**< The built links. */
    size_t link_count;           /**< Their number. */
    const double *lengths;       /**< By built link, from 0 to ::KECM_MAX_AMOUNT. NULL: 1 each. */
    const kecm_offer *offers;    /**< In a risk, offer i is the link `link_count + i`. */
    size_t offer_count;          /**< Their number. */
    const kecm_vertex *sources;  /**< In any order. A repeat does no harm. */
    size_t source_count;         /**< Their number. */
    const kecm_risk *risks;      /**< Each is known by its index. */
    size_t risk_count;           /**< Their number. */
    kecm_alloc_fn alloc;         /**< Supplies all memory. NULL: `malloc` and `free`. */
    void *alloc_user;            /**< Passed to the allocator. */
    kecm_study_refusal *refusal; /**< Filled in, unless `size` or `out` is bad. May be NULL. */
    /** By risk: the sites that it holds. NULL: none. @since 1.3 */
    const kecm_risk_sites *risk_sites;
    const double *link_rates; /**< By built link, to ::KECM_MAX_RATE. NULL: 1 each. @since 1.3 */
    const double *site_rates; /**< By site, likewise. @since 1.3 */
    const double *risk_rates; /**< By risk, likewise. @since 1.3 */
} kecm_study_input;

/** An empty network: `kecm_study_input input = KECM_STUDY_INPUT_INIT;` */
#define KECM_STUDY_INPUT_INIT                                                                      \
    {                                                                                              \
        sizeof(kecm_study_input), 0, NULL, NULL, 0, NULL, NULL, 0, NULL, 0, NULL, 0, NULL, NULL,   \
            NULL, NULL, NULL, NULL, NULL                                                           \
    }

/**
 * Makes a study of a network.
 *
 * **Complexity:** O(n + m + r) time and memory.
 *
 * @param[out] out The new study, or NULL on error. Free it with kecm_study_destroy().
 * @param input    Copied, with all its arrays.
 * @retval KECM_OK           Done.
 * @retval KECM_ERR_VERTEX   A source, a site of a risk, or an end of a link or an offer, is out of
 *                           range.
 * @retval KECM_ERR_ARGUMENT A NULL pointer, a bad size, an unknown field, a bad weight, length,
 *                           rate or cost, or a risk with a link that is out of range.
 * @retval KECM_ERR_LIMIT    More than ::KECM_MAX_VERTICES sites; or more than ::KECM_MAX_EDGES
 *                           links and offers together, sources, risks, or links and sites listed
 *                           in all risks.
 * @retval KECM_ERR_NOMEM    Out of memory.
 */
KECM_API kecm_status kecm_study_create(kecm_study **out, const kecm_study_input *input);

/** Frees @p study and its answers. Does nothing for NULL, or from inside its callback. O(1). */
KECM_API void kecm_study_destroy(kecm_study *study);

/**
 * Has the questions call @p progress with @p user, as kecm_set_progress() does for a live graph.
 * NULL turns it off. Asking changes no answer. O(1).
 *
 * @return ::KECM_OK or an error.
 */
KECM_API kecm_status kecm_study_set_progress(kecm_study *study, kecm_progress_fn progress,
                                             void *user);

/**
 * @}
 * @defgroup study_failures Who is cut off
 * @since 1.2
 * @{
 */

/** What can fail. */
typedef enum kecm_failure_kind {
    KECM_FAIL_LINK, /**< A built link. */
    KECM_FAIL_SITE, /**< A site, with its links. */
    KECM_FAIL_RISK  /**< All links and sites of a risk. */
} kecm_failure_kind;

/** One link, site or risk. */
typedef struct kecm_failure {
    kecm_failure_kind kind; /**< Which of the three it is. */
    uint32_t index;         /**< Its index among those. */
} kecm_failure;

/** A link, site or risk whose loss alone cuts off a critical site. */
typedef struct kecm_finding {
    uint32_t index;     /**< Its index. */
    kecm_vertex behind; /**< For a link, its end that is cut off. Otherwise ::KECM_NO_VERTEX. */
    double cut_off;     /**< The weight that is cut off; above 0. */
} kecm_finding;

/**
 * Links of which any two cut off a site, while none does so alone: a ring, or a line between two
 * sources. Every such pair that cuts off a critical site is in exactly one group. Other pairs of
 * that group may cut off only sites of weight 0.
 */
typedef struct kecm_link_group {
    const uint32_t *links; /**< In their order round the ring. */
    size_t link_count;     /**< At least 2. */
    uint32_t worst[2];     /**< Two of them that cut off the most. */
    double cut_off;        /**< The weight that those two cut off; above 0. */
} kecm_link_group;

/**
 * The weak spots of a network. Each list of findings has the greatest rate times weight first, and
 * among equals the most weight. The groups have the most weight first.
 */
typedef struct kecm_audit {
    const kecm_finding *links;     /**< The links that cut something off. */
    size_t link_count;             /**< Their number. */
    const kecm_finding *sites;     /**< The sites that do. */
    size_t site_count;             /**< Their number. */
    const kecm_finding *risks;     /**< The risks that do. */
    size_t risk_count;             /**< Their number. */
    const kecm_link_group *groups; /**< The pairs of links that do. */
    size_t group_count;            /**< The number of groups. */
    /** By site: its island. Those with a source come first; otherwise, by their lowest sites. */
    const uint32_t *island_of;
    size_t island_count;          /**< The number of islands. */
    size_t supplied_island_count; /**< Those with a source; all of them if there is no source. */
    double link_loss;             /**< The expected loss from the failures of links. @since 1.3 */
    double site_loss;             /**< That from the failures of sites. @since 1.3 */
    double risk_loss;             /**< That from risks. @since 1.3 */
} kecm_audit;

/**
 * Finds what each link, each site, each risk and each pair of links cuts off. Exact.
 *
 * **Complexity:** near-linear: O((n + m) log n + r log² r) at worst.
 *
 * @return ::KECM_OK or an error.
 */
KECM_API kecm_status kecm_study_audit(kecm_study *study, const kecm_audit **out);

/** What an outage does to a site. */
typedef enum kecm_fate {
    KECM_FATE_SERVED,    /**< None of the below. */
    KECM_FATE_CUT_OFF,   /**< It is cut off, whatever its weight. */
    KECM_FATE_FAILED,    /**< It is one of the failures, or in a risk that is. */
    KECM_FATE_UNSUPPLIED /**< It has not failed, but its island never had any of the sources. */
} kecm_fate;

/** Who is cut off by some failures. */
typedef struct kecm_outage {
    const kecm_fate *fates; /**< By site. */
    size_t cut_off_count;   /**< The number of sites that are cut off. */
    double cut_off;         /**< Their weight. */
} kecm_outage;

/**
 * Finds who is cut off if all of @p failures happen together. Exact.
 *
 * **Complexity:** near-linear in n + m and the sizes of the failed risks.
 *
 * @param study    The study.
 * @param failures May be NULL if there are none. A repeat does no harm.
 * @param count    Their number.
 * @param[out] out The answer.
 * @retval KECM_OK            Done, whether or not anything is cut off.
 * @retval KECM_ERR_ARGUMENT  An unknown kind.
 * @retval KECM_ERR_VERTEX    No such site.
 * @retval KECM_ERR_NOT_FOUND No such built link, or no such risk.
 */
KECM_API kecm_status kecm_study_outage(kecm_study *study, const kecm_failure *failures,
                                       size_t count, const kecm_outage **out);

/**
 * @}
 * @defgroup study_cuts How many paths there are
 * @since 1.3
 * @{
 */

/** A k for kecm_study_cut_tree() that is just enough for the connectivity and a weakest cut. */
#define KECM_LEAST_DEGREE 0U

/**
 * All cuts of fewer than k links. Here λ(u,v) is the most paths between u and v that share no link.
 * The sources count as one site, so between two of them it is unlimited.
 */
typedef struct kecm_cuts {
    /** By site: its parent in the tree, or ::KECM_NO_VERTEX for the one root. */
    const kecm_vertex *parents;
    /**
     * By site: min(λ, k) between it and its parent, or 0 for the root. For any two sites, min(λ, k)
     * is the least of these on the tree path between them. Where it is below k, the site's subtree
     * is one side of a cut of that many links.
     */
    const uint32_t *paths;
    const uint32_t *link_paths; /**< By built link: min(λ, k) between its ends. */
    /** By site: its class, numbered by lowest sites. Two share one exactly when λ ≥ k. */
    const uint32_t *class_of;
    size_t class_count;    /**< The number of classes. */
    size_t island_count;   /**< The number of islands, those with a source counting as one. */
    uint32_t connectivity; /**< The least min(λ, k) of any two sites; 0 if there is no cut. */
    /**
     * By site: true on the smaller side of a weakest cut. Of several islands that is a smallest.
     * Otherwise it is one site if that will do, and else the most even such cut in the tree.
     */
    const bool *side;
    /** The sites on that side. 0 if no cut has fewer than k links, and no site has exactly k. */
    size_t side_count;
} kecm_cuts;

/**
 * Finds a Gomory-Hu tree of the built links, capped at @p k, as kecm_cut_tree() does for a live
 * graph. Parallel links count. Weights and risks play no part. Exact.
 *
 * **Complexity:** near-linear for k ≤ 2. Otherwise as kecm_classes().
 *
 * @param study    The study.
 * @param k        Any number; `UINT32_MAX` caps nothing. ::KECM_LEAST_DEGREE stands for the fewest
 *                 links that any site has, or 1 if that is 0.
 * @param[out] out The answer.
 * @return ::KECM_OK or an error.
 */
KECM_API kecm_status kecm_study_cut_tree(kecm_study *study, uint32_t k, const kecm_cuts **out);

/**
 * @}
 * @defgroup study_routes The shortest separate routes
 * @since 1.2
 * @{
 */

/** A k for kecm_study_routes() that asks for as many routes as there are. */
#define KECM_ALL_ROUTES 0xFFFFFFFFU

/** Bits of the flags of kecm_study_routes(). Unknown bits are refused. */
enum kecm_route_flag {
    KECM_SITE_DISJOINT = 1, /**< The routes share no site but their ends. */
    /** The routes share no risk, but those that alone part the ends or hold one. @since 1.3 */
    KECM_RISK_DISJOINT = 2
};

/** A way from one site to another, which passes no site twice. */
typedef struct kecm_route {
    const kecm_vertex *sites; /**< In order, with both ends: one more than the links. */
    const uint32_t *links;    /**< Link i joins the sites i and i + 1. */
    size_t link_count;        /**< At least 1. */
    double length;            /**< The sum of their lengths. */
} kecm_route;

/** Routes that share no link. With fewer than were asked for, a smallest cut shows why. */
typedef struct kecm_routes {
    const kecm_route *routes; /**< The shortest first. */
    size_t route_count;       /**< Their number. */
    double length;            /**< Their total length. */
    /** The sites, ends apart, and then the risks that would break two routes or more. */
    const kecm_failure *shared;
    size_t shared_count; /**< Their number. */
    /**
     * Links that together part the ends, one for each route. With ::KECM_SITE_DISJOINT they are
     * sites, but for links that join the two ends.
     */
    const kecm_failure *cut;
    size_t cut_count; /**< `route_count`, or 0 if all k routes were found. */
    /**
     * The sites that the cut leaves with one of the ends, which comes first. For a cut of links,
     * no smallest cut leaves fewer with either end.
     */
    const kecm_vertex *side;
    size_t side_count; /**< Their number, or 0 if all k routes were found. */
    /**
     * False if the search for risk-disjoint routes ran out of work. Then there may be shorter ones
     * or, after ::KECM_DEGRADED, some after all. Otherwise true. @since 1.3
     */
    bool is_proved;
} kecm_routes;

/**
 * Finds @p k routes that share no link, or as many as there are, of the least total length. That is
 * exact but for the rounding in sums of lengths. Sources and weights play no part.
 *
 * With ::KECM_RISK_DISJOINT the problem is NP-hard. The search ends after a limited amount of work,
 * and kecm_routes::is_proved says whether it was done by then. If it finds no such routes, the
 * answer is the one without that flag, and its `shared` shows what is in the way.
 *
 * **Complexity:** for each route, a shortest-path search from both ends that stops where they meet:
 * O(m log n) at worst, and little if the ends are near. The first call also takes O(n + m).
 *
 * @param study    The study.
 * @param from     Where the routes start.
 * @param to       Where they end.
 * @param k        At least 1. ::KECM_ALL_ROUTES always gives a smallest cut too.
 * @param flags    Bits of ::kecm_route_flag.
 * @param[out] out The answer.
 * @retval KECM_OK            There are k routes.
 * @retval KECM_DEGRADED      There are fewer, as always for ::KECM_ALL_ROUTES. The answer has them.
 *                            Or there are k, but no risk-disjoint ones were found.
 * @retval KECM_ERR_VERTEX    No such site.
 * @retval KECM_ERR_SELF_LOOP Both ends are the same site.
 * @retval KECM_ERR_ARGUMENT  k = 0, or an unknown flag.
 */
KECM_API kecm_status kecm_study_routes(kecm_study *study, kecm_vertex from, kecm_vertex to,
                                       uint32_t k, uint32_t flags, const kecm_routes **out);

/**
 * @}
 * @defgroup study_plan What to build
 * @since 1.2
 * @{
 */

/** Bits of the flags of plans and budgets. Unknown bits are refused. */
enum kecm_plan_flag {
    KECM_SURVIVE_SITES = 1 /**< Any one site may fail too, unless it is trusted. */
};

/** The offers to buy. */
typedef struct kecm_plan {
    const uint32_t *offers; /**< Their indexes in kecm_study_input::offers, rising. */
    size_t offer_count;     /**< Their number. */
    double cost;            /**< Their total cost. */
    double lower_bound;     /**< No plan that does as much costs less. */
} kecm_plan;

/**
 * Chooses cheap offers that, with the built links, meet this goal. It is for each critical site and
 * the sources, or with no sources for each pair of critical sites:
 *
 * - They have @p k paths that share no link.
 * - They still have a path after the loss of any one risk, unless it holds that site.
 * - With ::KECM_SURVIVE_SITES, they still have one after the loss of any one other site that is
 *   not trusted. That may be a source.
 *
 * Where all offers together fall short, each site or pair gets what they would give it. No bought
 * link can be left out. That much is exact, and the bound is always true. With up to 16 offers the
 * plan is the cheapest, and the bound is its cost, but for rounding if costs are not whole. With
 * more, the cost is heuristic.
 *
 * The study stays as it was: to audit the result, make one in which those links are built.
 *
 * **Complexity:** near-linear on typical networks.
 *
 * @param study    The study.
 * @param k        From 1 to ::KECM_MAX_K.
 * @param flags    Bits of ::kecm_plan_flag.
 * @param[out] out The answer.
 * @retval KECM_OK           The plan meets the goal.
 * @retval KECM_DEGRADED     The offers cannot meet it. The answer has what helps.
 * @retval KECM_ERR_ARGUMENT k = 0, or an unknown flag.
 * @retval KECM_ERR_LIMIT    k is too large.
 */
KECM_API kecm_status kecm_study_plan(kecm_study *study, uint32_t k, uint32_t flags,
                                     const kecm_plan **out);

/** An offer to build, and what it buys. @since 1.3 */
typedef struct kecm_purchase {
    uint32_t offer; /**< Its index in kecm_study_input::offers. */
    double benefit; /**< By how much it lowers the expected loss, after those before it. */
    double loss;    /**< The expected loss that is then left. */
} kecm_purchase;

/**
 * Offers in the order to build them. The expected loss is that from the built links and the risks,
 * and with ::KECM_SURVIVE_SITES from the sites too. Sites that have no supply today do not count.
 * With no sources, each of today's islands is judged by its own heaviest piece.
 *
 * @since 1.3
 */
typedef struct kecm_budget {
    const kecm_purchase *purchases; /**< Each has the most benefit for its cost, of those left. */
    size_t purchase_count;          /**< Their number. */
    double cost;                    /**< Their total cost. */
    double loss_before;             /**< The expected loss with none of them. */
    double loss;                    /**< That with all of them. */
} kecm_budget;

/**
 * Chooses offers that cost at most @p budget and lower the expected loss the most. The losses and
 * benefits are exact but for rounding; the choice is heuristic.
 *
 * **Complexity:** near-linear in the network, and in the pairs of an offer and a failure that it
 * helps against.
 *
 * @param study    The study.
 * @param budget   0 or more; it may be infinite.
 * @param flags    Bits of ::kecm_plan_flag.
 * @param[out] out The answer.
 * @retval KECM_OK           Done, whether or not any loss is left.
 * @retval KECM_ERR_ARGUMENT A budget that is negative or no number, or an unknown flag.
 * @since 1.3
 */
KECM_API kecm_status kecm_study_budget(kecm_study *study, double budget, uint32_t flags,
                                       const kecm_budget **out);

/**
 * Puts the given offers, such as those of a whole plan, in the order to build them. All are in the
 * answer, even those with no benefit.
 *
 * **Complexity:** as kecm_study_budget().
 *
 * @param study    The study.
 * @param offers   Indexes in kecm_study_input::offers. May be NULL if there are none. A repeat does
 *                 no harm.
 * @param count    Their number.
 * @param flags    Bits of ::kecm_plan_flag.
 * @param[out] out The answer.
 * @retval KECM_OK            Done.
 * @retval KECM_ERR_NOT_FOUND No such offer.
 * @retval KECM_ERR_ARGUMENT  An unknown flag.
 * @since 1.3
 */
KECM_API kecm_status kecm_study_rank(kecm_study *study, const uint32_t *offers, size_t count,
                                     uint32_t flags, const kecm_budget **out);

/** @} */

#ifdef __cplusplus
}
#endif

#endif
