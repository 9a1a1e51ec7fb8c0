// The headers as a C++ program uses them: C linkage, the macros, flags, lambdas as callbacks.
#include <kecm/kecm.h>
#include <kecm/spanner.h>
#include <kecm/study.h>

#include <memory>
#include <vector>

int main() {
    using edge_list = std::vector<kecm_edge>;
    const edge_list path{{0, 1}, {1, 2}, {2, 3}};
    edge_list added;

    kecm_options options = KECM_OPTIONS_INIT;
    options.flags = KECM_ALLOW_DEGRADED | KECM_SIMPLIFY;
    options.user = &added;
    options.on_augment = [](void *user, kecm_edge edge) {
        static_cast<edge_list *>(user)->push_back(edge);
    };

    kecm_graph *handle = nullptr;
    kecm_create(&handle, 4, path.data(), path.size(), &options);
    const std::unique_ptr<kecm_graph, decltype(&kecm_destroy)> graph(handle, kecm_destroy);

    kecm_study_input input = KECM_STUDY_INPUT_INIT;
    kecm_study *study = nullptr;
    if (kecm_study_create(&study, &input) != KECM_OK) {
        return 1;
    }
    kecm_study_destroy(study);

    const kecm_spanner_options settings = KECM_SPANNER_OPTIONS_INIT;
    kecm_spanner *spanner = nullptr;
    if (kecm_spanner_create(&spanner, 0, nullptr, 0, &settings) != KECM_OK) {
        return 1;
    }
    kecm_spanner_destroy(spanner);

    const bool repaired = kecm_repair(graph.get()) == KECM_OK;
    return repaired && added.size() == 1 && added[0].u == 0 && added[0].v == 3 ? 0 : 1;
}
