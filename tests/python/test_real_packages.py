"""Graphs as WNTR and pandapower hand them out."""

import kecm
import pandapower.networks
import pandapower.topology
import pandas
import pytest
import wntr


def test_who_loses_water_in_net3():
    model = wntr.network.WaterNetworkModel("Net3")
    sources = model.reservoir_name_list + model.tank_name_list
    audit = kecm.audit(model.to_graph().to_undirected(), sources=sources)
    # Recounted with igraph from the EPANET file.
    assert len(sources) == 5
    assert (len(audit.links), max(audit.links.values())) == (15, 4)
    assert (len(audit.sites), max(audit.sites.values())) == (14, 4)
    assert all(name in model.link_name_list for _, _, name in audit.links)


def test_each_line_cuts_off_the_buses_that_pandapower_finds():
    grid = pandapower.networks.mv_oberrhein()
    graph = pandapower.topology.create_nxgraph(grid)
    sources = grid.ext_grid.bus
    audit = kecm.audit(graph, sources=sources)
    lines = {index: (u, v, (kind, index)) for u, v, (kind, index) in graph.edges if kind == "line"}
    assert len(lines) > 150
    for line in grid.line.index:
        grid.line.loc[line, "in_service"] = False
        expected = pandapower.topology.unsupplied_buses(grid)
        grid.line.loc[line, "in_service"] = True
        failed = [lines[line]] if line in lines else []  # The others end at an open switch.
        outage = kecm.outage(graph, failed_links=failed, sources=sources)
        assert outage.sites | outage.unsupplied == expected
        assert audit.links.get(lines.get(line), 0) == len(expected)


def test_a_pandas_series_gives_weights_unless_it_repeats_a_site():
    loads = pandas.Series([2.0, 3.0], index=["town", "town"])
    line = [("plant", "town")]
    with pytest.raises(ValueError, match="weight lists 'town' twice"):
        kecm.audit(line, weight=loads)
    audit = kecm.audit(line, sources=["plant"], weight=loads.groupby(level=0).sum())
    assert audit.links == {("plant", "town"): 5}


def test_open_switches_and_parallel_lines_as_the_manual_says():
    grid = pandapower.networks.simple_mv_open_ring_net()
    sources = grid.ext_grid.bus
    running = kecm.audit(pandapower.topology.create_nxgraph(grid), sources=sources)
    closed = pandapower.topology.create_nxgraph(grid, respect_switches=False)
    kinds = [kind for _, _, (kind, _) in running.links]
    assert kinds.count("line") == 5
    assert [kind for _, _, (kind, _) in kecm.audit(closed, sources=sources).links] == ["trafo"]
    grid.trafo["parallel"] = 2
    graph = pandapower.topology.create_nxgraph(grid, respect_switches=False)
    assert graph.number_of_edges() == closed.number_of_edges()
