"""Decoding against a brute force that knows nothing of the library: all placements of a few points."""

import itertools

import numpy as np
import pandas as pd
import pytest

import maxqcn

LABELS = ["BEFORE", "AFTER", "EQUAL", "VAGUE"]
PAIRS = list(itertools.combinations(range(4), 2))


def allowed(places, a, b):
    return [places[a] < places[b], places[a] > places[b], places[a] == places[b], True]


def best_score(scores):
    return max(
        sum(row[allowed(places, *pair)].max() for pair, row in zip(PAIRS, scores, strict=True))
        for places in itertools.product(range(4), repeat=4)
    )


def is_consistent(chosen):
    return any(
        all(allowed(places, *pair)[label] for pair, label in zip(PAIRS, chosen, strict=True))
        for places in itertools.product(range(4), repeat=4)
    )


def test_decode_finds_the_best_consistent_labels():
    scores = np.random.default_rng(1).normal(size=(12, len(PAIRS), 4)) - [0, 0, 0, 1]
    each = [maxqcn.decode(PAIRS, table, LABELS, scheme="matres") for table in scores]
    for table, chosen in zip(scores, each, strict=True):
        assert is_consistent(chosen)
        assert table[np.arange(len(PAIRS)), chosen].sum() == pytest.approx(best_score(table))
    assert any((chosen != table.argmax(1)).any() for table, chosen in zip(scores, each, strict=True))

    # The same as one batch, whose documents share their variables' names and whose rows are shuffled.
    order = np.random.default_rng(2).permutation(12 * len(PAIRS))
    batch = np.array(PAIRS * 12)[order], scores.reshape(-1, 4)[order], LABELS
    documents = np.repeat(np.arange(12), len(PAIRS))[order]
    for threads in (1, 2):
        full = maxqcn.decode_in_full(*batch, scheme="matres", documents=documents, threads=threads)
        assert (full.labels == np.concatenate(each)[order]).all()
        assert (full.status, full.scheme, full.unproved) == ("optimal", "matres", {})
        assert full.score == pytest.approx(sum(map(best_score, scores)))


def test_any_array_of_numbers_will_do():
    pairs = [("a", "b"), ("b", "c"), ("c", "a")]
    scores = np.array([[9, 1], [8, 2], [6, 4]])
    for given in (
        scores,
        scores.astype(np.float16),
        np.asfortranarray(scores / 10),
        scores.tolist(),
        np.log(scores),
    ):
        assert maxqcn.decode(pairs, given, ["before", "after"]).tolist() == [0, 0, 1]
    assert maxqcn.decode([], [], ["before", "after"]).shape == (0,)


def test_labels_are_matched_with_their_columns():
    pairs, scores = [(0, 1), (1, 2), (0, 2)], np.array([[0.9, 0.1, 0], [0.9, 0.1, 0], [0.3, 0.6, 0.1]])
    for labels in ({"vague": 2, "before": 0, "after": 1}, {2: "vague", 0: "before", 1: "after"}):
        assert maxqcn.decode(pairs, scores, labels).tolist() == [0, 0, 0]
    frame = pd.DataFrame({"after": [0.9], "before": [0.1]})
    assert maxqcn.decode([(0, 1)], frame, ["before", "after"]).tolist() == [1]


@pytest.mark.parametrize(
    ("pairs", "scores", "labels", "message"),
    [
        ([(0, 1)], [[1, 2, 3]], ["before", "after"], r"shape \(1, 2\), not \(1, 3\)"),
        ([(0, 1, 2)], [[1, 2]], ["before", "after"], "two variables in each row"),
        ([(0, 1)], [[1, np.nan]], ["before", "after"], "row 0: the score for 'after' is nan"),
        ([(0, 1.5)], [[1, 2]], ["before", "after"], "row 0: the variable 1.5"),
        ([(0, 1)], [[1, 2]], ["before", "aftr"], "aftr"),
        ([(0, 1)], [[1, 2]], [0, 1], "names of the scores' columns"),
        ([(0, 1), (1, 0)], [[0, -np.inf], [0, -np.inf]], ["before", "after"], "no consistent choice"),
        ([(0, 1), (-1, -1)], [[1, 2], [1, 2]], ["before", "after"], "row 1 pairs -1 with itself"),
        ([(0, 1)], [[1, 2]], {"before", "after"}, "in their order"),
        ([(0, 1)], [[1, 2]], {"before": 1, "after": 2}, "in their order"),
        ([(0, 1)], pd.DataFrame({"before": [1], "other": [2]}), ["before", "after"], "columns are"),
    ],
)
def test_bad_scores_are_refused(pairs, scores, labels, message):
    with pytest.raises(ValueError, match=message):
        maxqcn.decode(pairs, scores, labels)
