#include "read/cables.h"

#include "base/text.h"

#include <inttypes.h>
#include <string.h>

void cables_open(cable_set *cables, const row *header) {
    const pair_list pairs = list_titled_pairs(header);
    for (size_t i = 0; i < pairs.count; i++) {
        if (pairs.items[i].fit == FIT_PORTS) {
            cables->ports[cables->pair_count++] = pairs.items[i];
        }
    }
    size_t count = 0;
    for (size_t column = 0; cables->pair_count == 0 && column < header->width; column++) {
        if (has_listed_word(row_field(header, column),
                            PORT_WORDS)) { /* such as interface and peer_port */
            cables->ports->of[count++ > 0] = column;
        }
    }
    cables->pair_count += count == 2;
}

/* Spells one end as its vertex and its port. */
static const char *spell_end(cable_set *cables, const row *cells, size_t side, kecm_vertex v) {
    buffer *end = &cables->ends[side];
    buffer_clear(end);
    buffer_printf(end, "\n%" PRIu32, v);
    for (size_t i = 0; i < cables->pair_count; i++) {
        buffer_printf(end, "\t%s", row_field(cells, cables->ports[i].of[side]));
    }
    return end->data;
}

/*
 * Gives the row's two ports their cable, unless one has another. The same peer seen from the other
 * side is no other cable: the peer may only spell its own port differently.
 */
static void take_ports(cable_set *cables, const row *cells, kecm_edge ends) {
    const kecm_vertex sites[] = {ends.u, ends.v};
    for (uint32_t side = 0; side < 2; side++) {
        const char *own = row_field(cells, cables->ports->of[side]);
        const char *port = spell_end(cables, cells, side, sites[side]);
        char *dot = strrchr(port, '.');
        if (dot != NULL && is_digit(dot[1]) && is_letter(*own)) {
            *dot = '\0'; /* eth0.10 is a VLAN on eth0 */
        }
        const uint32_t use = names_value(&cables->taken, port);
        if (use != NO_NAME && use != 2 * sites[1 - side] + 1 - side) {
            cables->reused = own;
            return;
        }
    }
    for (uint32_t side = 0; side < 2; side++) {
        *names_bind(&cables->taken, cables->ends[side].data) = 2 * sites[1 - side] + side;
    }
}

cable_kind cables_add(cable_set *cables, const row *cells, kecm_edge ends) {
    cables->reused = NULL;
    if (cables->pair_count == 0) {
        return CABLE_UNKNOWN;
    }
    const char *near = row_field(cells, cables->ports->of[0]);
    const char *far = row_field(cells, cables->ports->of[1]);
    const size_t stem = strcspn(near, "0123456789");
    if (near[stem] == '\0' || strpbrk(far, "0123456789") == NULL) {
        return CABLE_UNKNOWN;
    }
    const size_t low =
        strcmp(spell_end(cables, cells, 0, ends.u), spell_end(cables, cells, 1, ends.v)) > 0;
    buffer_append_text(&cables->ends[low], cables->ends[!low].data);
    const uint32_t known = cables->seen.count;
    if (names_add(&cables->seen, cables->ends[low].data) < known) {
        return CABLE_REPEATED;
    }
    take_ports(cables, cells, ends);
    /* One end may say Gi0/1 where the other says GigabitEthernet0/1, or gives an index. */
    const bool alike = stem > 0 && strncmp(near, far, stem) == 0 && is_digit(far[stem]);
    return alike && cables->pair_count == 1 ? CABLE_NEW : CABLE_UNKNOWN;
}

void cables_close(cable_set *cables) {
    names_free(&cables->seen);
    names_free(&cables->taken);
    buffer_free(&cables->ends[0]);
    buffer_free(&cables->ends[1]);
}
