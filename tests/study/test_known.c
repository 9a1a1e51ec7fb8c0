/* Budgets and risk-disjoint routes on the public networks of KECM_DATA_DIR, beside proved optima.
 */
#include <igraph.h>
#include <kecm/study.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "fixtures.h"

enum {
    MOST_SITES = 64,
    MOST_LINKS = 128,
    MOST_RISKS = 64,
    LINE_SIZE = 256
};

static FILE *open_data(const char *folder, const char *name) {
    char path[sizeof DATA_DIR + LINE_SIZE];
    REQUIRE(snprintf(path, sizeof path, "%s/%s/%s", DATA_DIR, folder, name) > 0);
    FILE *file = fopen(path, "r");
    REQUIRE(file != NULL);
    return file;
}

/* The next field of the line that `strtok` has, without the letter that starts a name such as s12.
 */
static double next_number(char *line, bool is_name) {
    const char *field = strtok(line, "\t,;\r\n");
    return field != NULL && strcmp(field, "none") != 0 ? strtod(field + is_name, NULL) : -1;
}

static double km_between(const igraph_t *graph, kecm_vertex u, kecm_vertex v) {
    const double radians = acos(-1) / 180;
    const double north[] = {VAN(graph, "Latitude", u) * radians,
                            VAN(graph, "Latitude", v) * radians};
    const double east = (VAN(graph, "Longitude", u) - VAN(graph, "Longitude", v)) * radians;
    return 2 * 6371 *
           asin(sqrt(pow(sin((north[0] - north[1]) / 2), 2) +
                     cos(north[0]) * cos(north[1]) * pow(sin(east / 2), 2)));
}

/* The first site is the source, and each pair that is not built is offered by its distance. */
static kecm_study *study_backbone(const char *name) {
    igraph_t graph;
    FILE *file = open_data("data", name);
    REQUIRE(igraph_read_graph_gml(&graph, file) == IGRAPH_SUCCESS && fclose(file) == 0);
    kecm_edge links[MOST_LINKS];
    kecm_offer offers[MOST_SITES * MOST_SITES / 2];
    kecm_study_input input = {.size = sizeof input,
                              .site_count = (size_t)igraph_vcount(&graph),
                              .links = links,
                              .offers = offers,
                              .sources = &(kecm_vertex){0},
                              .source_count = 1};
    REQUIRE(input.site_count <= MOST_SITES && igraph_ecount(&graph) <= MOST_LINKS);
    for (kecm_vertex u = 0; u < input.site_count; u++) {
        for (kecm_vertex v = u + 1; v < input.site_count; v++) {
            igraph_integer_t link = 0;
            igraph_get_eid(&graph, &link, u, v, false, false);
            if (link >= 0)
                links[input.link_count++] = (kecm_edge){u, v};
            else
                offers[input.offer_count++] =
                    (kecm_offer){{u, v}, 1 + floor(km_between(&graph, u, v))};
        }
    }
    igraph_destroy(&graph);
    kecm_study *study = NULL;
    REQUIRE_EQUAL(kecm_study_create(&study, &input), KECM_OK);
    return study;
}

TEST(budgets_have_nearly_the_most_benefit) {
    FILE *table = open_data("cases", "budget.tsv");
    char line[LINE_SIZE];
    double sum = 0;
    uint32_t count = 0;
    igraph_set_attribute_table(&igraph_cattribute_table);
    igraph_set_warning_handler(igraph_warning_handler_ignore);
    REQUIRE(fgets(line, sizeof line, table) != NULL);
    for (; fgets(line, sizeof line, table) != NULL; count++) {
        const char *name = strtok(line, "\t");
        const double money = next_number(NULL, false);
        const double before = next_number(NULL, false);
        const double least = next_number(NULL, false);
        kecm_study *study = study_backbone(name);
        const kecm_budget *budget = NULL;
        REQUIRE_EQUAL(kecm_study_budget(study, money, 0, &budget), KECM_OK);
        const double share = (before - budget->loss) / (before - least);
        REQUIRE(budget->loss_before == before && budget->cost <= money);
        REQUIRE(share >= 0.97 && share <= 1);
        sum += share;
        kecm_study_destroy(study);
    }
    REQUIRE(fclose(table) == 0 && count > 0 && sum / count >= 0.997);
}

/* A row has a link's ends, its length and its risks: s0,s1,333,r17;r27. */
static kecm_study *study_risks(const char *name) {
    FILE *file = open_data("data/risks", name);
    char line[LINE_SIZE];
    kecm_edge links[MOST_LINKS];
    double lengths[MOST_LINKS];
    uint32_t members[MOST_RISKS][MOST_LINKS];
    kecm_risk risks[MOST_RISKS] = {{NULL, 0}};
    kecm_study_input input = {.size = sizeof input,
                              .site_count = MOST_SITES,
                              .links = links,
                              .lengths = lengths,
                              .risks = risks,
                              .risk_count = MOST_RISKS};
    REQUIRE(fgets(line, sizeof line, file) != NULL);
    for (uint32_t link = 0; fgets(line, sizeof line, file) != NULL; input.link_count = ++link) {
        REQUIRE(link < MOST_LINKS);
        links[link].u = (kecm_vertex)next_number(line, true);
        links[link].v = (kecm_vertex)next_number(NULL, true);
        lengths[link] = next_number(NULL, false);
        for (int32_t risk = 0; (risk = (int32_t)next_number(NULL, true)) >= 0;) {
            REQUIRE(risk < MOST_RISKS);
            members[risk][risks[risk].link_count++] = link;
            risks[risk].links = members[risk];
        }
    }
    kecm_study *study = NULL;
    REQUIRE(fclose(file) == 0 && kecm_study_create(&study, &input) == KECM_OK);
    return study;
}

TEST(risk_disjoint_routes_are_the_shortest_and_proved) {
    FILE *table = open_data("cases", "routes.tsv");
    char line[LINE_SIZE];
    uint32_t count = 0;
    REQUIRE(fgets(line, sizeof line, table) != NULL);
    for (; fgets(line, sizeof line, table) != NULL; count++) {
        const char *name = strtok(line, "\t");
        const kecm_vertex from = (kecm_vertex)next_number(NULL, true);
        const kecm_vertex to = (kecm_vertex)next_number(NULL, true);
        const double optimum = next_number(NULL, false);
        kecm_study *study = study_risks(name);
        const kecm_routes *routes = NULL;
        REQUIRE_EQUAL(kecm_study_routes(study, from, to, 2, KECM_RISK_DISJOINT, &routes),
                      optimum < 0 ? KECM_DEGRADED : KECM_OK);
        REQUIRE(routes->is_proved && (optimum < 0 || routes->length == optimum));
        kecm_study_destroy(study);
    }
    REQUIRE(fclose(table) == 0 && count > 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(budgets_have_nearly_the_most_benefit),
        cmocka_unit_test(risk_disjoint_routes_are_the_shortest_and_proved),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
