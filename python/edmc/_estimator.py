"""The scikit-learn estimator."""

from __future__ import annotations

import warnings
from numbers import Integral
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray
from sklearn.base import BaseEstimator
from sklearn.exceptions import ConvergenceWarning
from sklearn.utils import check_random_state
from sklearn.utils.validation import validate_data

from ._operations import fit


class MDS(BaseEstimator):  # type: ignore[misc]
    """Metric multidimensional scaling of precomputed distances, which may have gaps and weights.

    It minimises the same stress as `sklearn.manifold.MDS`, by `edmc.fit`, and needs no start.

    Parameters
    ----------
    n_components : the dimension of the embedding.
    metric, dissimilarity : "precomputed", under either of scikit-learn's names for it.
    noise, robust, time_limit : as for `edmc.fit`.
    n_jobs : the number of threads. None or a negative number: one for each core.
    random_state : the seed. None is seed 0, so a fit can always be repeated.

    Attributes
    ----------
    embedding_ : the points, one row each.
    stress_ : the weighted sum of squared residuals over the known pairs.
    dissimilarity_matrix_ : the distances that were given.
    result_ : the `edmc.FitResult`, with the outliers and the undetermined points.
    """

    def __init__(
        self,
        n_components: int = 2,
        *,
        metric: Literal["precomputed"] = "precomputed",
        dissimilarity: Literal["precomputed"] = "precomputed",
        noise: Literal["absolute", "relative"] = "absolute",
        robust: bool = False,
        time_limit: float | None = None,
        n_jobs: int | None = None,
        random_state: int | np.random.RandomState | None = None,
    ) -> None:
        self.n_components = n_components
        self.metric = metric
        self.dissimilarity = dissimilarity
        self.noise = noise
        self.robust = robust
        self.time_limit = time_limit
        self.n_jobs = n_jobs
        self.random_state = random_state

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        inputs = tags.input_tags
        inputs.pairwise = inputs.allow_nan = inputs.sparse = inputs.positive_only = True
        return tags

    def fit(self, X: Any, y: Any = None, *, weights: Any = None) -> MDS:
        """X is a square matrix, dense with NaN for gaps or sparse. `weights` has its shape; weight 0 makes a gap."""
        if self.metric != "precomputed" or self.dissimilarity != "precomputed":
            raise ValueError('edmc.MDS takes "precomputed" distances alone')
        X = validate_data(self, X, accept_sparse="csr", dtype=[np.float64, np.float32], ensure_all_finite="allow-nan")
        if ((X.data if hasattr(X, "tocsr") else X) < 0).any():
            raise ValueError("Negative values in data passed to edmc.MDS")
        self.result_ = fit(
            X,
            self.n_components,
            weights=weights,
            noise=self.noise,
            robust=self.robust,
            standard_deviations=False,
            time_limit=self.time_limit,
            threads=max(self.n_jobs or 0, 0),
            seed=self._seed(),
        )
        if not self.result_.converged:
            warnings.warn("the fit did not converge", ConvergenceWarning, stacklevel=2)
        self.dissimilarity_matrix_ = X
        self.embedding_ = self.result_.points
        self.stress_ = self.result_.cost
        return self

    def fit_transform(self, X: Any, y: Any = None, *, weights: Any = None) -> NDArray[np.float64]:
        return self.fit(X, weights=weights).embedding_

    def _seed(self) -> int:
        if self.random_state is None or isinstance(self.random_state, Integral):
            return int(self.random_state or 0)
        return int(check_random_state(self.random_state).randint(2**31))
