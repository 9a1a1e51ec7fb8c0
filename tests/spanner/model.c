#include "model.h"

uint64_t links_with(const model *net, uint32_t flags) {
    uint64_t set = 0;
    for (uint32_t i = 0; i < net->link_count; i++)
        set |= (net->links[i].flags & flags) != 0 ? bit(i) : 0;
    return set;
}

uint64_t sites_with(const model *net, uint32_t flags) {
    uint64_t set = 0;
    for (uint32_t v = 0; v < net->site_count; v++)
        set |= (net->site_flags[v] & flags) != 0 ? bit(v) : 0;
    return set;
}

uint64_t available_links(const model *net) {
    uint64_t set = 0;
    for (uint32_t i = 0; i < net->link_count; i++) {
        const kecm_link *link = &net->links[i];
        const uint32_t flags =
            link->flags | net->site_flags[link->ends.u] | net->site_flags[link->ends.v];
        set |= (flags & (KECM_SPANNER_DOWN | KECM_SPANNER_REMOVED)) == 0 ? bit(i) : 0;
    }
    return set;
}

static bool has_site(const model *net, uint32_t v) {
    return v < net->site_count && net->site_flags[v] != KECM_SPANNER_REMOVED;
}

static bool has_good_price(const kecm_link *link) {
    return link->cost >= 0 && link->length >= 0;
}

static kecm_status check_change(const model *net, const kecm_spanner_change *change) {
    const kecm_link *link = &change->link;
    switch (change->kind) {
    case KECM_SPANNER_ADD_SITE:
        return KECM_OK;
    case KECM_SPANNER_ADD_LINK:
        if (!has_site(net, link->ends.u) || !has_site(net, link->ends.v))
            return KECM_ERR_VERTEX;
        if (link->ends.u == link->ends.v)
            return KECM_ERR_SELF_LOOP;
        return has_good_price(link) ? KECM_OK : KECM_ERR_ARGUMENT;
    case KECM_SPANNER_SITE_UP:
    case KECM_SPANNER_SITE_DOWN:
    case KECM_SPANNER_REMOVE_SITE:
        return has_site(net, change->index) ? KECM_OK : KECM_ERR_VERTEX;
    default:
        if (change->index >= net->link_count ||
            net->links[change->index].flags == KECM_SPANNER_REMOVED)
            return KECM_ERR_NOT_FOUND;
        return change->kind != KECM_SPANNER_REPRICE_LINK || has_good_price(link)
                   ? KECM_OK
                   : KECM_ERR_ARGUMENT;
    }
}

/* The lowest index that was free when the call began, or else a new one. */
static uint32_t take_index(uint64_t *free_set, uint32_t *count) {
    for (uint32_t i = 0; i < *count; i++) {
        if ((*free_set & bit(i)) != 0) {
            *free_set ^= bit(i);
            return i;
        }
    }
    return (*count)++;
}

static void remove_site(model *net, uint32_t v) {
    net->site_flags[v] = KECM_SPANNER_REMOVED;
    for (uint32_t i = 0; i < net->link_count; i++)
        if (net->links[i].ends.u == v || net->links[i].ends.v == v)
            net->links[i] = (kecm_link){.flags = KECM_SPANNER_REMOVED};
}

kecm_status model_apply(model *net, const kecm_spanner_change *changes, size_t count,
                        uint32_t *added, size_t *refused) {
    uint64_t free_links = links_with(net, KECM_SPANNER_REMOVED);
    uint64_t free_sites = sites_with(net, KECM_SPANNER_REMOVED);
    for (size_t i = 0; i < count; i++) {
        const kecm_status status = check_change(net, &changes[i]);
        if (status != KECM_OK) {
            *refused = i;
            return status;
        }
        const uint32_t index = changes[i].index;
        kecm_link link = changes[i].link;
        switch (changes[i].kind) {
        case KECM_SPANNER_LINK_UP:
            net->links[index].flags &= ~(uint32_t)KECM_SPANNER_DOWN;
            break;
        case KECM_SPANNER_LINK_DOWN:
            net->links[index].flags |= KECM_SPANNER_DOWN;
            break;
        case KECM_SPANNER_SITE_UP:
            net->site_flags[index] = 0;
            break;
        case KECM_SPANNER_SITE_DOWN:
            net->site_flags[index] = KECM_SPANNER_DOWN;
            break;
        case KECM_SPANNER_REPRICE_LINK:
            net->links[index].cost = link.cost;
            net->links[index].length = link.length;
            break;
        case KECM_SPANNER_ADD_LINK:
            link.ends =
                link.ends.u < link.ends.v ? link.ends : (kecm_edge){link.ends.v, link.ends.u};
            *added = take_index(&free_links, &net->link_count);
            net->links[*added++] = link;
            break;
        case KECM_SPANNER_REMOVE_LINK:
            net->links[index] = (kecm_link){.flags = KECM_SPANNER_REMOVED};
            break;
        case KECM_SPANNER_ADD_SITE:
            *added = take_index(&free_sites, &net->site_count);
            net->site_flags[*added++] = 0;
            break;
        case KECM_SPANNER_REMOVE_SITE:
            remove_site(net, index);
            break;
        }
        net->on &= available_links(net);
    }
    return KECM_OK;
}

void judge_reading(const model *net, const kecm_spanner *spanner) {
    REQUIRE_EQUAL(kecm_spanner_k(spanner), net->k);
    REQUIRE(kecm_spanner_stretch(spanner) == net->stretch);
    REQUIRE_EQUAL(kecm_spanner_site_count(spanner), net->site_count);
    REQUIRE_EQUAL(kecm_spanner_link_count(spanner), net->link_count);
    for (uint32_t v = 0; v < net->site_count; v++)
        REQUIRE_EQUAL(kecm_spanner_site_flags(spanner, v), net->site_flags[v]);
    const uint64_t available = available_links(net);
    const uint32_t chosen = KECM_SPANNER_PLANNED | KECM_SPANNER_BACKUP;
    double cost = 0; /* The tests' costs are multiples of a quarter, so this is exact. */
    uint32_t on_count = 0;
    for (uint32_t i = 0; i < net->link_count; i++) {
        const kecm_link read = kecm_spanner_link(spanner, i);
        const kecm_link *link = &net->links[i];
        const bool is_on = (net->on & bit(i)) != 0;
        const bool is_available = (available & bit(i)) != 0;
        REQUIRE(read.ends.u == link->ends.u && read.ends.v == link->ends.v);
        REQUIRE(read.cost == link->cost && read.length == link->length);
        REQUIRE_EQUAL(read.flags & ~chosen, link->flags);
        REQUIRE_EQUAL(kecm_spanner_is_on(spanner, i), is_on);
        REQUIRE_EQUAL(is_available && (read.flags & chosen) != 0, is_on);
        REQUIRE(is_on || !is_available || (link->flags & KECM_SPANNER_ALWAYS_ON) == 0);
        cost += is_on ? link->cost : 0;
        on_count += is_on;
    }
    REQUIRE(kecm_spanner_cost(spanner) == cost);
    REQUIRE_EQUAL(kecm_spanner_on_count(spanner), on_count);
}
