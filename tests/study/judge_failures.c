/* The header's definition of "cut off", tried for every failure and every pair of links. */
#include "sample.h"

double weigh(const sample *net, uint64_t sites) {
    double total = 0;
    for (size_t v = 0; v < net->input.site_count; v++)
        total += (sites & bit(v)) != 0 ? net->weights[v] : 0;
    return total;
}

static uint64_t heaviest_piece(const sample *net, uint64_t sites, uint64_t lost_links) {
    uint64_t heaviest = 0;
    while (sites != 0) {
        const uint64_t piece = flood(net, lowest_of(sites), lost_links);
        if (heaviest == 0 || weigh(net, piece) > weigh(net, heaviest))
            heaviest = piece;
        sites &= ~piece;
    }
    return heaviest;
}

static uint64_t cut_off_by(const sample *net, uint64_t lost_links, uint64_t lost_sites) {
    const uint64_t sources = sources_of(net);
    if (sources != 0)
        return flood(net, sources, 0) & ~lost_sites & ~flood(net, sources, lost_links);
    uint64_t cut_off = 0;
    for (uint64_t left = bit(net->input.site_count) - 1; left != 0;) {
        const uint64_t island = flood(net, lowest_of(left), 0);
        const uint64_t alive = island & ~lost_sites;
        cut_off |= alive & ~heaviest_piece(net, alive, lost_links);
        left &= ~island;
    }
    return cut_off;
}

void judge_outage(const sample *net, const kecm_failure *failures, size_t count,
                  const kecm_outage *outage) {
    uint64_t links = 0;
    uint64_t sites = 0;
    for (size_t i = 0; i < count; i++) {
        links |= links_lost(net, failures[i]);
        sites |= sites_lost(net, failures[i]);
    }
    const uint64_t cut_off = cut_off_by(net, links, sites);
    const uint64_t unsupplied = sources_of(net) != 0 ? ~flood(net, sources_of(net), 0) & ~sites : 0;
    size_t cut_off_count = 0;
    for (size_t v = 0; v < net->input.site_count; v++) {
        REQUIRE_EQUAL(outage->fates[v] == KECM_FATE_FAILED, (sites & bit(v)) != 0);
        REQUIRE_EQUAL(outage->fates[v] == KECM_FATE_CUT_OFF, (cut_off & bit(v)) != 0);
        REQUIRE_EQUAL(outage->fates[v] == KECM_FATE_UNSUPPLIED, (unsupplied & bit(v)) != 0);
        REQUIRE(outage->fates[v] <= KECM_FATE_UNSUPPLIED);
        cut_off_count += (cut_off & bit(v)) != 0;
    }
    REQUIRE_EQUAL(outage->cut_off_count, cut_off_count);
    REQUIRE(outage->cut_off == weigh(net, cut_off));
}

/* Returns the expected loss. */
static double judge_findings(const sample *net, kecm_failure_kind kind, size_t item_count,
                             const kecm_finding *findings, size_t count) {
    const kecm_finding *found[MOST_LINKS] = {0};
    const double *rates = net->rates[kind];
    double loss = 0;
    for (size_t i = 0; i < count; i++) {
        REQUIRE(findings[i].index < item_count && found[findings[i].index] == NULL);
        const kecm_finding last = findings[i > 0 ? i - 1 : 0];
        const double fall =
            rates[last.index] * last.cut_off - rates[findings[i].index] * findings[i].cut_off;
        REQUIRE(fall > 0 || (fall == 0 && findings[i].cut_off <= last.cut_off));
        found[findings[i].index] = &findings[i];
    }
    for (uint32_t index = 0; index < item_count; index++) {
        const kecm_failure failure = {kind, index};
        const uint64_t cut_off =
            cut_off_by(net, links_lost(net, failure), sites_lost(net, failure));
        const bool is_trusted = kind == KECM_FAIL_SITE && rates[index] == 0;
        REQUIRE_EQUAL(found[index] != NULL, weigh(net, cut_off) > 0 && !is_trusted);
        loss += rates[index] * weigh(net, cut_off);
        if (found[index] == NULL)
            continue;
        const kecm_vertex behind = found[index]->behind;
        REQUIRE(found[index]->cut_off == weigh(net, cut_off));
        if (kind == KECM_FAIL_LINK)
            REQUIRE((behind == net->links[index].u || behind == net->links[index].v) &&
                    (cut_off & bit(behind)) != 0);
        else
            REQUIRE_EQUAL(behind, KECM_NO_VERTEX);
    }
    return loss;
}

/* Without the whole group, each link touches a piece that the one before it touches. */
static void judge_ring_order(const sample *net, const kecm_link_group *group) {
    uint64_t all = 0;
    for (size_t i = 0; i < group->link_count; i++)
        all |= bit(group->links[i]);
    const uint64_t supplied = flood(net, sources_of(net), all);
    for (size_t i = 1; i < group->link_count; i++) {
        const kecm_edge last = net->links[group->links[i - 1]];
        const kecm_edge next = net->links[group->links[i]];
        const uint64_t beside = flood(net, bit(last.u) | bit(last.v), all);
        const uint64_t near = (beside & supplied) != 0 ? beside | supplied : beside;
        REQUIRE((near & (bit(next.u) | bit(next.v))) != 0);
    }
}

/* Returns the group's links. */
static uint64_t judge_group(const sample *net, const kecm_link_group *group) {
    uint64_t links = 0;
    double most = 0;
    for (size_t i = 0; i < group->link_count; i++) {
        REQUIRE((links & bit(group->links[i])) == 0);
        REQUIRE(cut_off_by(net, bit(group->links[i]), 0) == 0);
        links |= bit(group->links[i]);
        for (size_t j = 0; j < i; j++) {
            const uint64_t cut_off =
                cut_off_by(net, bit(group->links[i]) | bit(group->links[j]), 0);
            REQUIRE(cut_off != 0);
            most = weigh(net, cut_off) > most ? weigh(net, cut_off) : most;
        }
    }
    const uint64_t worst = bit(group->worst[0]) | bit(group->worst[1]);
    REQUIRE(most > 0 && group->cut_off == most && (worst & ~links) == 0);
    REQUIRE(weigh(net, cut_off_by(net, worst, 0)) == most);
    judge_ring_order(net, group);
    return links;
}

static void judge_groups(const sample *net, const kecm_audit *audit) {
    uint64_t group_of[MOST_LINKS] = {0};
    for (size_t i = 0; i < audit->group_count; i++) {
        const kecm_link_group *group = &audit->groups[i];
        REQUIRE(i == 0 || group->cut_off <= group[-1].cut_off);
        const uint64_t links = judge_group(net, group);
        for (size_t j = 0; j < group->link_count; j++) {
            REQUIRE(group_of[group->links[j]] == 0);
            group_of[group->links[j]] = links;
        }
    }
    uint64_t bridges = 0;
    for (size_t a = 0; a < net->input.link_count; a++) {
        bridges |= cut_off_by(net, bit(a), 0) != 0 ? bit(a) : 0;
        for (size_t b = 0; b < a; b++) {
            if (((group_of[a] | bridges) & bit(b)) != 0 || (bridges & bit(a)) != 0)
                continue;
            const uint64_t cut_off = cut_off_by(net, bit(a) | bit(b), 0);
            REQUIRE(cut_off == 0 || (weigh(net, cut_off) == 0 && (group_of[a] | group_of[b]) == 0));
        }
    }
}

static void judge_islands(const sample *net, const kecm_audit *audit) {
    const uint64_t sources = sources_of(net);
    uint64_t left = bit(net->input.site_count) - 1;
    size_t count = 0;
    size_t supplied = 0;
    for (; left != 0; count++) {
        supplied += sources == 0 || (left & sources) != 0;
        const uint64_t island =
            flood(net, lowest_of((left & sources) != 0 ? left & sources : left), 0);
        for (size_t v = 0; v < net->input.site_count; v++)
            REQUIRE_EQUAL(audit->island_of[v] == count, (island & bit(v)) != 0);
        left &= ~island;
    }
    REQUIRE(audit->island_count == count && audit->supplied_island_count == supplied);
}

void judge_audit(const sample *net, const kecm_audit *audit) {
    const kecm_study_input *input = &net->input;
    REQUIRE(audit->link_loss == judge_findings(net, KECM_FAIL_LINK, input->link_count, audit->links,
                                               audit->link_count));
    REQUIRE(audit->site_loss == judge_findings(net, KECM_FAIL_SITE, input->site_count, audit->sites,
                                               audit->site_count));
    REQUIRE(audit->risk_loss == judge_findings(net, KECM_FAIL_RISK, input->risk_count, audit->risks,
                                               audit->risk_count));
    judge_groups(net, audit);
    judge_islands(net, audit);
}
