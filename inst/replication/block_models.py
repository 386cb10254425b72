"""Fits one of graph-tool's block models, once, on one thread.

    python block_models.py planted|nested EDGES N LABELS

EDGES has two ids from 0 on each line. LABELS gets each vertex's block, and the seconds are printed.
"""

import sys
import time

import graph_tool.all as gt
import numpy as np


def blocks_of(g: gt.Graph, model: str) -> np.ndarray:
    if model == "planted":
        return gt.minimize_blockmodel_dl(g, state=gt.PPBlockState).get_blocks().a
    return gt.minimize_nested_blockmodel_dl(g).get_bs()[0]


def main(model: str, edges: str, n: str, labels: str) -> None:
    gt.openmp_set_num_threads(1)
    gt.seed_rng(1)
    np.random.seed(1)
    g = gt.Graph(directed=False)
    g.add_vertex(int(n))
    g.add_edge_list(np.loadtxt(edges, dtype=int))
    start = time.perf_counter()
    blocks = blocks_of(g, model)
    print(time.perf_counter() - start)
    np.savetxt(labels, blocks, fmt="%d")


if __name__ == "__main__":
    main(*sys.argv[1:])
