"""edmc.MDS as a scikit-learn estimator."""

import numpy as np
import pytest
from scipy.spatial.distance import pdist, squareform
from sklearn.manifold import MDS
from sklearn.utils.estimator_checks import parametrize_with_checks

import edmc

POINTS = np.random.default_rng(0).random((30, 2))
DISTANCES = squareform(pdist(POINTS))


@parametrize_with_checks([edmc.MDS()])
def test_estimator_checks(estimator, check):
    check(estimator)


def test_the_stress_is_that_of_scikit_learn_and_no_worse():
    noisy = squareform(pdist(POINTS) * np.random.default_rng(1).uniform(0.9, 1.1, 435))
    ours = edmc.MDS(n_components=2, dissimilarity="precomputed", random_state=0).fit(noisy)
    theirs = MDS(n_components=2, metric="precomputed", init="classical_mds").fit(noisy)
    assert ours.stress_ == pytest.approx(((pdist(ours.embedding_) - squareform(noisy)) ** 2).sum())
    assert 0.9 * theirs.stress_ < ours.stress_ <= 1.001 * theirs.stress_


def test_gaps_and_weights():
    is_far = DISTANCES > 0.7
    with_gaps = edmc.MDS().fit_transform(np.where(is_far, np.nan, DISTANCES))
    with_weights = edmc.MDS().fit_transform(np.where(is_far, 99, DISTANCES), weights=~is_far)
    np.testing.assert_allclose(pdist(with_gaps), pdist(POINTS), atol=1e-6)
    np.testing.assert_allclose(pdist(with_weights), pdist(POINTS), atol=1e-6)


def test_coordinates_are_refused():
    with pytest.raises(ValueError, match="square"):
        edmc.MDS().fit(POINTS)
