/*
 * A depth-first tree of the built network, with Hopcroft and Tarjan's low points, in linear time.
 *
 * Node 0 is the super-source, which stands for all sources. The sites are the nodes from 1 on, in
 * the order of their discovery, so each subtree is a range. Each island hangs from node 0, by a
 * source if it has one. Every source also has a source edge to node 0, which cannot fail. So a
 * subtree that holds a source is never cut off.
 */
#ifndef KECM_STUDY_DEPTH_FIRST_H
#define KECM_STUDY_DEPTH_FIRST_H

#include "study/layout.h"

#define KECM_SUPER_SOURCE 0U

typedef struct kecm_tree_node {
    kecm_vertex site;
    uint32_t parent;
    uint32_t link; /* to the parent, or KECM_NONE if that is the super-source */
    uint32_t end;  /* the first node after its subtree */
    uint32_t low;  /* the first node that the subtree reaches without `link` */
} kecm_tree_node;

/* A link outside the tree, or a source edge. It spans the tree's path between its nodes. */
typedef struct kecm_chord {
    uint32_t link; /* KECM_NONE for a source edge */
    uint32_t bottom;
    uint32_t top;
} kecm_chord;

typedef struct kecm_search_tree {
    const kecm_layout *graph;
    kecm_tree_node *nodes;
    kecm_weight *below;    /* by node: the weight of its subtree */
    uint32_t supplied_end; /* the nodes from here on are in islands that have no supply */
    kecm_chord *chords;    /* of two that span one link, the one whose top is nearer comes first */
    uint32_t chord_count;
} kecm_search_tree;

bool kecm_search_tree_init(kecm_search_tree *tree, const kecm_layout *graph);

#endif
