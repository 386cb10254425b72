"""Temporal Leiden, as leidenalg runs it.

python3 temporal.py EDGES OUT COUPLING ...

EDGES is a CSV file of from, to and layer, with layers numbered from 1. OUT gets a row
for each coupling, layer and vertex with an edge. The seconds of each run are printed. If
MAX_SECONDS is set, a run that takes longer ends the process with SIGALRM.
"""

import csv
import os
import signal
import sys
import time
from collections import defaultdict

import igraph
import leidenalg


def read_layers(path: str) -> dict[int, igraph.Graph]:
    edges: dict[int, list[tuple[int, int]]] = defaultdict(list)
    with open(path, newline="", encoding="utf-8") as file:
        for row in csv.DictReader(file):
            edges[int(row["layer"])].append((int(row["from"]), int(row["to"])))
    layers = {k: igraph.Graph.TupleList(edges[k], vertex_name_attr="id") for k in sorted(edges)}
    for graph in layers.values():
        graph.es["weight"] = 1
    return layers


def main(path: str, out: str, *couplings: str) -> None:
    layers = read_layers(path)
    with open(out, "w", newline="", encoding="utf-8") as file:
        rows = csv.writer(file)
        rows.writerow(["coupling", "layer", "vertex", "community"])
        for coupling in couplings:
            if "MAX_SECONDS" in os.environ:
                signal.alarm(int(os.environ["MAX_SECONDS"]))
            start = time.perf_counter()
            memberships, _ = leidenalg.find_partition_temporal(
                list(layers.values()),
                leidenalg.RBConfigurationVertexPartition,
                interslice_weight=float(coupling),
                seed=1,
            )
            print(time.perf_counter() - start)
            for (layer, graph), labels in zip(layers.items(), memberships):
                rows.writerows([coupling, layer, u, k + 1] for u, k in zip(graph.vs["id"], labels))


if __name__ == "__main__":
    main(*sys.argv[1:])
