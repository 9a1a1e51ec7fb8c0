/*
 * Taking a problem apart where k is out of reach.
 *
 * The classes that all candidates together would give are called groups. Fewer than k links cross a
 * cut between groups, so a complete plan buys them all: they are forced. It remains to give each
 * group k paths within itself. Those paths can lead through other groups, even all the way round a
 * ring, so searching for them would take quadratic time.
 *
 * But the cuts between groups form a tree, and no other cut needs to cross them (Gomory and Hu). So
 * each group gets one new node, a port, in place of all that lies beyond each of its tree edges.
 * Say k is 3, and only a-x and b-y join the group of a and b to the rest. They become a-p and b-p,
 * and a search from a that leaves by a-p is back at b in one step.
 */
#ifndef KECM_PLANNING_DECOMPOSITION_H
#define KECM_PLANNING_DECOMPOSITION_H

#include "planning/problem.h"

/*
 * Forces the candidates between groups, and adds the ports, which have no requirements. The tree is
 * as for kecm_find_requirements(), and each of its edges leads from a child to its parent.
 */
bool kecm_decompose(kecm_problem *problem, const kecm_ranking *tree);

#endif
