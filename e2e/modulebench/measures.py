"""How well found sets agree with known ones. Sets of fewer than three vertices count on neither side."""

from collections.abc import Sequence

import numpy as np
from scipy.optimize import linear_sum_assignment
from scipy.sparse import csr_array

Sets = Sequence[frozenset[str]]

# A known set counts as found if some module overlaps it this much (Nepusz, Yu and Paccanaro, 2012).
FOUND = 0.25


def agreement(found: Sets, known: Sets) -> tuple[float, float]:
    """Returns the measures `matched` and `composite` of docs/modules.md."""
    found = [s for s in found if len(s) >= 3]
    if not found:
        return 0.0, 0.0
    number = {v: i for i, v in enumerate(frozenset().union(*found, *known))}

    def incidence(sets: Sets) -> csr_array:
        cells = np.array([(i, number[v]) for i, s in enumerate(sets) for v in s])
        return csr_array((np.ones(len(cells)), tuple(cells.T)), shape=(len(sets), len(number)))

    theirs, ours = incidence(known), incidence(found)
    common = (theirs @ ours.T).toarray()
    overlap = common * common / theirs.sum(axis=1)[:, None] / ours.sum(axis=1)
    matching = overlap[linear_sum_assignment(-overlap)].sum()
    sensitivity = common.max(axis=1).sum() / theirs.sum()
    predictive_value = common.max(axis=0).sum() / max(1, common.sum())
    share_found = np.mean(overlap.max(axis=1) >= FOUND)
    composite = share_found + np.sqrt(sensitivity * predictive_value) + matching / len(known)
    return float(matching / np.mean([len(known), len(found)])), float(composite)


def mean_f1(found: Sets, known: Sets) -> float:
    """Compares each found set with the known one at its place."""
    return float(np.mean([2 * len(a & b) / (len(a) + len(b)) for a, b in zip(found, known, strict=True)]))
