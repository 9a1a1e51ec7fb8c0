#include "suites/recorder.hpp"

#include "checks.hpp"
#include "common/memory.hpp"

namespace bench {
namespace {

// Summed over a set of edges, it tells that set from others whatever their order.
uint64_t scrambled(uint64_t key) {
    constexpr uint64_t odd = 0x9E3779B97F4A7C15;
    key = (key ^ key >> 32U) * odd;
    return (key ^ key >> 29U) * odd;
}

uint64_t digest_of(const Edges &edges) {
    uint64_t digest = 0;
    for (const kecm_edge edge : edges) {
        digest += scrambled(key_of(edge));
    }
    return digest;
}

kecm_status apply(kecm_graph *graph, const Update &update) {
    const auto [u, v] = update.edge;
    return checked(update.is_insertion ? kecm_insert_edge(graph, u, v)
                                       : kecm_delete_edge(graph, u, v));
}

Samples replay_once(const Workload &workload, const Recording &recording) {
    // Any real caller listens to events, so the timed handle has callbacks too.
    kecm_options options = options_for(workload.k, workload.flags);
    options.on_augment = options.on_discard = [](void *, kecm_edge) {};
    const Handle handle = create(workload.graph, options, workload.offers);
    for (size_t i = 0; i < recording.first_timed; i++) {
        apply(handle.get(), recording.updates[i]);
    }
    const Update *timed = recording.updates.data() + recording.first_timed;
    Samples pass{time_each(recording.updates.size() - recording.first_timed,
                           [&](size_t i) { apply(handle.get(), timed[i]); })};
    require(digest_of(graph_of(handle.get()).edges) == recording.final_digest,
            "the same updates gave different graphs");
    return pass;
}

UpdateTimes split_by_kind(const Recording &recording, const Samples &pass) {
    UpdateTimes times;
    for (size_t i = 0; i < pass.seconds.size(); i++) {
        const bool is_insertion = recording.updates[recording.first_timed + i].is_insertion;
        (is_insertion ? times.insertions : times.deletions).seconds.push_back(pass.seconds[i]);
    }
    return times;
}

} // namespace

Recorder::Recorder(const Workload &subject)
    : workload(subject), graph(create(subject.graph, mirrored_options(), subject.offers)) {
    listed = graph_of(handle()).edges;
    is_mirroring = true;
}

kecm_options Recorder::mirrored_options() {
    kecm_options options = options_for(workload.k, workload.flags);
    options.on_augment = [](void *user, kecm_edge edge) {
        static_cast<Recorder *>(user)->repair.push_back(edge);
    };
    options.on_discard = [](void *user, kecm_edge edge) {
        if (auto *self = static_cast<Recorder *>(user); self->is_mirroring) {
            self->gone.insert(key_of(edge));
        }
    };
    options.user = this;
    options.alloc = counting_alloc;
    options.alloc_user = &bytes;
    return options;
}

void Recorder::mirror_addition(kecm_edge edge) {
    if (gone.erase(key_of(edge)) == 0) {
        listed.push_back(edge);
    }
}

kecm_edge Recorder::random_present_edge() {
    for (;;) {
        require(!listed.empty(), "no edge is left to delete");
        kecm_edge &drawn = listed[random.below(listed.size())];
        if (gone.erase(key_of(drawn)) == 0) {
            return drawn;
        }
        drawn = listed.back();
        listed.pop_back();
    }
}

void Recorder::insert_random() {
    kecm_edge pair = workload.draw_pair(random);
    while (kecm_has_edge(handle(), pair.u, pair.v)) {
        pair = workload.draw_pair(random);
    }
    mirror_addition(pair);
    apply(handle(), recording.updates.emplace_back(Update{pair, true}));
}

void Recorder::delete_random() {
    const kecm_edge edge = random_present_edge();
    gone.insert(key_of(edge));
    repair.clear();
    apply(handle(), recording.updates.emplace_back(Update{edge, false}));
    for (const kecm_edge added : repair) {
        mirror_addition(added);
    }
}

void Recorder::churn_until(size_t count) {
    while (update_count() < count) {
        insert_random();
        delete_random();
    }
}

void Recorder::start_timing() {
    recording.first_timed = update_count();
    recording.bytes = bytes;
}

Recording Recorder::finish() const {
    const Graph held = graph_of(handle());
    Recording finished = recording;
    finished.final_digest = digest_of(held.edges);

    uint64_t mirror_digest = digest_of(listed);
    for (const uint64_t key : gone) {
        mirror_digest -= scrambled(key);
    }
    require(mirror_digest == finished.final_digest, "the events do not add up to the graph");

    require_status(held, workload.k, kecm_is_degraded(handle()));
    return finished;
}

size_t Recorder::update_count() const {
    return recording.updates.size();
}

kecm_graph *Recorder::handle() const {
    return graph.get();
}

UpdateTimes replay(const Workload &workload, const Recording &recording, size_t most,
                   double budget) {
    const double deadline = processor_time() + budget;
    std::vector<Samples> passes;
    do {
        passes.push_back(replay_once(workload, recording));
    } while (passes.size() < most && processor_time() < deadline);
    std::sort(passes.begin(), passes.end(),
              [](const Samples &a, const Samples &b) { return a.total() < b.total(); });
    return split_by_kind(recording, passes[passes.size() / 2]);
}

} // namespace bench
