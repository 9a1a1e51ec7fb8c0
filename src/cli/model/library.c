#include "model/library.h"

#include "base/memory.h"
#include "base/messages.h"

#include <stdlib.h>

void edge_list_add(edge_list *list, kecm_vertex u, kecm_vertex v) {
    must(list->count < KECM_MAX_EDGES ? KECM_OK : KECM_ERR_LIMIT);
    APPEND(list->items, list->count, (kecm_edge){u, v});
}

kecm_status must(kecm_status status) {
    if (status < 0) {
        fail("%s", kecm_status_string(status));
        exit(status == KECM_ERR_LIMIT ? EXIT_BAD_INPUT : EXIT_SYSTEM);
    }
    return status;
}

kecm_study *create_study(uint32_t site_count, edge_list links) {
    kecm_study_input input = KECM_STUDY_INPUT_INIT;
    input.site_count = site_count;
    input.links = links.items;
    input.link_count = links.count;
    kecm_study *study = NULL;
    must(kecm_study_create(&study, &input));
    free(links.items);
    return study;
}
