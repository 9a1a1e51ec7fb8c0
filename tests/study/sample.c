#include "sample.h"

uint32_t draw(byte_stream *stream, size_t bound) {
    if (stream->size == 0)
        return 0;
    stream->size--;
    return (uint32_t)(*stream->bytes++ % bound);
}

/* Most links join near numbers, which makes chains, rings, parallel links and some loops. */
static kecm_edge draw_link(byte_stream *stream, size_t site_count, uint32_t index) {
    const uint32_t n = (uint32_t)site_count;
    const uint32_t u = draw(stream, 3) > 0 ? index % n : draw(stream, n);
    const uint32_t v = (u + (draw(stream, 3) > 0 ? 1 : draw(stream, n))) % n;
    return draw(stream, 2) > 0 ? (kecm_edge){u, v} : (kecm_edge){v, u};
}

static void draw_amounts(byte_stream *stream, sample *made) {
    static const double WEIGHTS[] = {0, 1, 0, 2, 0.25, 7, 0x1p30};
    static const uint32_t LENGTH_RANGES[] = {0, 2, 4, 100};
    const uint32_t weight_range = draw(stream, COUNT_OF(WEIGHTS) + 1);
    for (size_t v = 0; v < made->input.site_count; v++)
        made->weights[v] = weight_range > 0 ? WEIGHTS[draw(stream, weight_range)] : 1;
    made->input.weights = weight_range > 0 ? made->weights : NULL;

    const uint32_t length_range = LENGTH_RANGES[draw(stream, COUNT_OF(LENGTH_RANGES))];
    made->length_unit = length_range > 0 && draw(stream, 2) > 0 ? 0.1 : 1;
    for (size_t link = 0; link < made->input.link_count; link++) {
        made->whole_lengths[link] = length_range > 0 ? (int32_t)draw(stream, length_range) : 1;
        made->lengths[link] = made->whole_lengths[link] * made->length_unit;
    }
    made->input.lengths = length_range > 0 ? made->lengths : NULL;
}

static const double *draw_rates(byte_stream *stream, size_t count, double *rates) {
    static const double RATES[] = {1, 0, 0.5, 3};
    const bool is_given = draw(stream, 2) > 0;
    for (size_t i = 0; i < count; i++)
        rates[i] = is_given ? RATES[draw(stream, COUNT_OF(RATES))] : 1;
    return is_given ? rates : NULL;
}

static void draw_failures(byte_stream *stream, sample *made) {
    kecm_study_input *input = &made->input;
    input->risk_sites = draw(stream, 2) > 0 ? made->risk_sites : NULL;
    for (size_t risk = 0; risk < input->risk_count; risk++) {
        const size_t count = input->risk_sites != NULL ? draw(stream, 1 + draw(stream, 3)) : 0;
        for (size_t i = 0; i < count; i++)
            made->held_sites[risk][i] = draw(stream, input->site_count);
        made->risk_sites[risk] = (kecm_risk_sites){made->held_sites[risk], count};
    }
    input->link_rates = draw_rates(stream, input->link_count, made->rates[KECM_FAIL_LINK]);
    input->site_rates = draw_rates(stream, input->site_count, made->rates[KECM_FAIL_SITE]);
    input->risk_rates = draw_rates(stream, input->risk_count, made->rates[KECM_FAIL_RISK]);
}

void draw_sample(byte_stream *stream, sample *made) {
    kecm_study_input *input = &made->input;
    *input = (kecm_study_input)KECM_STUDY_INPUT_INIT;
    const size_t n = 2 + draw(stream, draw(stream, 8) > 0 ? 9 : MOST_SITES - 1);
    input->site_count = n;
    input->link_count = draw(stream, 1 + (4 * n < MOST_LINKS ? 4 * n : MOST_LINKS));
    input->offer_count = draw(stream, MOST_OFFERS + 1);
    input->source_count = draw(stream, 2) > 0 ? 1 + draw(stream, COUNT_OF(made->sources)) : 0;
    input->risk_count = draw(stream, 1 + draw(stream, MOST_RISKS + 1));
    input->links = made->links;
    input->offers = made->offers;
    input->sources = made->sources;
    input->risks = made->risks;
    for (uint32_t link = 0; link < input->link_count; link++)
        made->links[link] = draw_link(stream, n, link);
    for (uint32_t i = 0; i < input->offer_count; i++) {
        made->offers[i].edge = draw_link(stream, n, draw(stream, n));
        made->offers[i].cost = draw(stream, 10);
    }
    for (size_t i = 0; i < input->source_count; i++)
        made->sources[i] = draw(stream, n);
    const size_t all_links = input->link_count + input->offer_count;
    for (size_t risk = 0; risk < input->risk_count; risk++) {
        const size_t count = all_links > 0 ? draw(stream, MOST_IN_A_RISK + 1) : 0;
        for (size_t i = 0; i < count; i++)
            made->risk_links[risk][i] = draw(stream, all_links);
        made->risks[risk] = (kecm_risk){made->risk_links[risk], count};
    }
    draw_amounts(stream, made);
    draw_failures(stream, made);
}

static uint64_t ends_of(const sample *net, size_t link) {
    return bit(net->links[link].u) | bit(net->links[link].v);
}

uint64_t sites_lost(const sample *net, kecm_failure failure) {
    uint64_t lost = failure.kind == KECM_FAIL_SITE ? bit(failure.index) : 0;
    for (size_t i = 0;
         failure.kind == KECM_FAIL_RISK && i < net->risk_sites[failure.index].site_count; i++)
        lost |= bit(net->held_sites[failure.index][i]);
    return lost;
}

uint64_t links_lost(const sample *net, kecm_failure failure) {
    uint64_t lost = failure.kind == KECM_FAIL_LINK ? bit(failure.index) : 0;
    const uint64_t sites = sites_lost(net, failure);
    for (size_t link = 0; sites != 0 && link < net->input.link_count; link++)
        lost |= (ends_of(net, link) & sites) != 0 ? bit(link) : 0;
    for (size_t i = 0; failure.kind == KECM_FAIL_RISK && i < net->risks[failure.index].link_count;
         i++) {
        const uint32_t link = net->risks[failure.index].links[i];
        lost |= link < net->input.link_count ? bit(link) : 0;
    }
    return lost;
}

uint64_t flood(const sample *net, uint64_t sites, uint64_t lost_links) {
    for (uint64_t before = 0; sites != before;) {
        before = sites;
        for (size_t link = 0; link < net->input.link_count; link++)
            if ((lost_links & bit(link)) == 0 && (ends_of(net, link) & sites) != 0)
                sites |= ends_of(net, link);
    }
    return sites;
}

uint64_t sources_of(const sample *net) {
    uint64_t sources = 0;
    for (size_t i = 0; i < net->input.source_count; i++)
        sources |= bit(net->sources[i]);
    return sources;
}

size_t size_of(uint64_t set) {
    size_t size = 0;
    for (; set != 0; set &= set - 1)
        size++;
    return size;
}

uint64_t links_leaving(const sample *net, uint64_t sites) {
    uint64_t links = 0;
    for (size_t link = 0; link < net->input.link_count; link++)
        links |= ((sites >> net->links[link].u ^ sites >> net->links[link].v) & 1U) << link;
    return links;
}
