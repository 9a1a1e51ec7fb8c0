// The audit of a road network: beside igraph, which finds only the single failures, and with
// sources and risks.
#include "common/igraph_graph.hpp"
#include "common/study.hpp"
#include "graphs/shapes.hpp"
#include "suites/suites.hpp"

namespace bench {
namespace {

using Numbers = std::vector<igraph_integer_t>;
using Duct = std::vector<uint32_t>;

struct Audited {
    Study study;
    const kecm_audit *audit = nullptr;

    explicit Audited(const kecm_study_input &input) : study(study_of(input)) {
        checked(kecm_study_audit(study.get(), &audit));
    }
};

Numbers sorted_indexes(const kecm_finding *findings, size_t count) {
    Numbers indexes;
    for (size_t i = 0; i < count; i++) {
        indexes.push_back(findings[i].index);
    }
    std::sort(indexes.begin(), indexes.end());
    return indexes;
}

// Adds the time of one call of `find` to `seconds`, and returns what it found.
Numbers ask_igraph(igraph_error_t (*find)(const igraph_t *, igraph_vector_int_t *),
                   const IgraphGraph &graph, double &seconds) {
    igraph_vector_int_t found;
    igraph_vector_int_init(&found, 0);
    seconds += time_once([&] { find(graph.get(), &found); });
    Numbers items(VECTOR(found), VECTOR(found) + igraph_vector_int_size(&found));
    igraph_vector_int_destroy(&found);
    std::sort(items.begin(), items.end());
    return items;
}

double time_igraph(const IgraphGraph &peer, const kecm_audit &audit) {
    double seconds = 0;
    require(ask_igraph(igraph_bridges, peer, seconds) ==
                sorted_indexes(audit.links, audit.link_count),
            "igraph finds other bridges");
    require(ask_igraph(igraph_articulation_points, peer, seconds) ==
                sorted_indexes(audit.sites, audit.site_count),
            "igraph finds other cut vertices");
    return seconds;
}

// A duct holds the links of a random walk of 2 to 8 steps. They are in no order of place.
std::vector<Duct> lay_ducts(const Graph &graph, size_t count, Random &random) {
    std::vector<Duct> links_at(graph.vertex_count);
    for (uint32_t link = 0; link < graph.edges.size(); link++) {
        links_at[graph.edges[link].u].push_back(link);
        links_at[graph.edges[link].v].push_back(link);
    }
    std::vector<Duct> ducts(count);
    for (Duct &duct : ducts) {
        kecm_vertex v = graph.edges[random.below(graph.edges.size())].u;
        for (uint32_t steps = 2 + random.below(7); steps > 0; steps--) {
            duct.push_back(links_at[v][random.below(links_at[v].size())]);
            v ^= graph.edges[duct.back()].u ^ graph.edges[duct.back()].v;
        }
    }
    return ducts;
}

// The worst risk and a few others are recounted as outages, which share no method with the audit.
void require_risks(const Audited &found) {
    require(found.audit->risk_count > 0, "no risk cuts anything off");
    for (const size_t share : {0U, 1U, 2U, 3U}) {
        const kecm_finding risk = found.audit->risks[share * (found.audit->risk_count - 1) / 3];
        const kecm_failure failure{KECM_FAIL_RISK, risk.index};
        const kecm_outage *outage = nullptr;
        checked(kecm_study_outage(found.study.get(), &failure, 1, &outage));
        require(outage->cut_off == risk.cut_off, "a risk's outage cuts off another weight");
    }
}

void compare_audit(const Graph &graph, const Settings &settings, Results &results) {
    constexpr size_t source_count = 100;
    Random random(graph.vertex_count);
    const std::vector<Duct> ducts = lay_ducts(graph, graph.vertex_count / 10, random);
    std::vector<kecm_risk> risks;
    risks.reserve(ducts.size());
    for (const Duct &duct : ducts) {
        risks.push_back({duct.data(), duct.size()});
    }
    std::vector<kecm_vertex> sources(source_count);
    std::generate(sources.begin(), sources.end(), [&] { return random.below(graph.vertex_count); });
    const kecm_study_input plain = input_of(graph);
    kecm_study_input supplied = plain;
    supplied.sources = sources.data();
    supplied.source_count = sources.size();
    supplied.risks = risks.data();
    supplied.risk_count = risks.size();
    require_risks(Audited(supplied));

    const IgraphGraph peer(graph);
    const Audited reference(plain);
    Samples study;
    Samples with_risks;
    Samples igraph;
    do {
        study.append(time_repeatedly(1, 0, [&] { return Audited(plain); }));
        with_risks.append(time_repeatedly(1, 0, [&] { return Audited(supplied); }));
        igraph.seconds.push_back(time_igraph(peer, *reference.audit));
    } while (study.seconds.size() < settings.passes && study.total() < 2 * settings.budget);
    results.add("study", "kecm", study);
    results.add("study_with_risks", "kecm", with_risks);
    results.add("study", "igraph", igraph, study.mean());
}

} // namespace

void run_audit(const Settings &settings, Results &results) {
    const uint32_t k = 3; // The audit finds the cuts of one and of two links.
    for (const uint32_t size : settings.sizes_or({1000000})) {
        results.run_case("road", size, k,
                         [&] { compare_audit(road(size, k).graph, settings, results); });
    }
}

} // namespace bench
