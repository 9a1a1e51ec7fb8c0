/* What a table's titles say, before any value is looked at. A header may be NULL. */
#ifndef KECM_CLI_TITLES_H
#define KECM_CLI_TITLES_H

#include "read/row.h"

/* Any title of the first list goes with any of the second. The likeliest come first. */
#define SOURCE_TITLES                                                                              \
    "source src from fromnodeid fromnode sourceid origin start tail u node1 nodea "                \
    "vertex1 site1 sitea city1 citya router1 routera host1 end1 enda aend id1 node vertex site "   \
    "router host hostname device switch"
#define TARGET_TITLES                                                                              \
    "target dst to tonodeid tonode targetid destination dest end head v node2 nodeb "              \
    "vertex2 site2 siteb city2 cityb router2 routerb host2 end2 endb bend zend id2 neighbor "      \
    "neighbour peer"
/* Those that refer to a site come before a row's own name. */
#define SITE_TITLES                                                                                \
    "site node nodeid vertex bus busid junction name id label source critical terminal sites "     \
    "names nodes sources terminals station city device host hostname"
#define LENGTH_TITLES "weight distance dist length km"
#define LINK_WORDS "link line edge"
/* Things that many sites share, and the sockets at which links enter a device. */
#define GROUP_WORDS                                                                                \
    "country land nation state region zone area district tier owner operator carrier vendor "      \
    "company firm vlan"
#define PORT_WORDS "port interface intf intrfce iface ifname ifindex if termination slot nic"

enum {
    MAX_TITLED_PAIRS = 32
};

/* How surely two titles name the ends of a link, the surest last. */
typedef enum title_fit {
    FIT_NONE,
    FIT_PORTS, /* port_a, port_b */
    FIT_FAINT, /* they differ in one letter or digit, as Ort1 and Ort2 do, and so may two names */
    FIT_LOOSE, /* from_zone, to_zone */
    FIT_MIXED, /* node, neighbour */
    FIT_PLACE, /* StartDevice, EndDevice; titles are **sure** from here on */
    FIT_NODE,  /* bus0, bus1 */
    FIT_BARE   /* from, to */
} title_fit;

typedef struct titled_pair {
    size_t of[2];
    title_fit fit;
} titled_pair;

typedef struct pair_list {
    titled_pair items[MAX_TITLED_PAIRS];
    size_t count;
    titled_pair surest; /* of those that show their row to be a header */
} pair_list;

/* The column with the likeliest of these titles, or NO_COLUMN. */
size_t find_title(const row *header, const char *titles);

/* Whether find_title() would take this one. */
bool has_title(const char *title, const char *titles);

/* The pairs of columns that may hold a link's ends: the likeliest titles, then from the left. */
pair_list list_titled_pairs(const row *header);

/* Whether the title is that of a quantity, such as a length or a time, and so names no vertex. */
bool is_measure_title(const char *title);

/* Whether it is one that row numbers have, such as "id" or none at all. */
bool is_row_title(const char *title);

/* Whether it is that of a quantity or a port, or describes the link, as "status" does. */
bool is_attribute_title(const char *title);

#endif
