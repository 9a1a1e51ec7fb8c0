#include <kecm/kecm.h>
#include <stdio.h>

static void add_link(void *user, kecm_edge edge) {
    (void)user;
    printf("add %u-%u\n", edge.u, edge.v);
}

int main(void) {
    const kecm_edge ring[] = {{0, 1}, {1, 2}, {2, 3}, {3, 0}};
    kecm_options options = KECM_OPTIONS_INIT;
    options.k = 2; // Survive the loss of any one link.
    options.on_augment = add_link;

    kecm_graph *graph = NULL;
    kecm_status status = kecm_create(&graph, 4, ring, 4, &options);
    if (status == KECM_OK) {
        status = kecm_delete_edge(graph, 0, 1); // A link fails. Any other pair may be linked.
    }
    printf("%s, %zu links\n", kecm_status_string(status), kecm_edge_count(graph));
    kecm_destroy(graph);
    return status == KECM_OK ? 0 : 1;
}
