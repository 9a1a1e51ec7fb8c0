"""Deliberate faults in the solver and its plans."""

from fault import Fault

FAULTS: list[Fault] = [
    Fault(
        "the search for weak cuts leaves a node untested",
        "planning/separation.c",
        "size_t i = 0; ok && i < problem->tested.count; i++) { ok = give_paths",
        "size_t i = 1; ok && i < problem->tested.count; i++) { ok = give_paths",
        test="api_repair",
    ),
    Fault(
        "the lower bound is 1% too high",
        "planning/pricing.c",
        "(double)best * p->sums.tick",
        "(double)best * p->sums.tick * 1.01",
        test="api_repair_cost",
    ),
    Fault(
        "a site that fails with its risk counts as a shortfall",
        "planning/survival.c",
        "holds = failure == problem->node_count + risks.items[i];",
        "holds = failure < risks.items[i];",
        test="api_study_plan",
    ),
    Fault(
        "a plan guards against the loss of a trusted site",
        "planning/survival.c",
        "site] == 0.0",
        "site] < 0.0",
        test="api_study_plan",
    ),
    Fault(
        "branching never tries a column as banned",
        "planning/branching.c",
        "return b->depth > 0;",
        "return false;",
        test="small_thresholds_study_plan",
    ),
    Fault(
        "a branch's bound ignores negative reduced costs",
        "planning/branching.c",
        "bound += b->reduced_costs[column];",
        "bound += 0.0;",
        test="small_thresholds_study_plan",
    ),
    Fault(
        "branching lacks the candidates that could help",
        "planning/pricing.c",
        "least <= cost_to_beat",
        "least <= 0.0",
        test="unit_cut_solver",
    ),
    Fault(
        "a dual sum counts the rows that the link does not survive",
        "planning/dual_sums.c",
        "return lost;",
        "return lost / 2;",
        test="unit_cut_solver",
    ),
    Fault(
        "a link that only its direction needs stays in the plan",
        "planning/best_plan.c",
        "master->problem->is_one_way = false;",
        "",
        test="small_thresholds_study_plan",
    ),
    Fault(
        "any risk makes a tree's columns two-way",
        "planning/plan.c",
        "threatened <= problem->candidates.count / 2",
        "threatened == 0",
        test="api_study_plan",
    ),
    Fault(
        "a path cannot take back the flow of an earlier one",
        "planning/search.c",
        "*kecm_sender(search, arc.link) != from",
        "*kecm_sender(search, arc.link) == KECM_NONE",
        test="api_study_plan",
    ),
]
