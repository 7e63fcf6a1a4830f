"""Least squares and Poisson regression with one set of effects, which are absorbed rather than estimated.

The results are those of statsmodels with a dummy for each group, for a small part of its time.
"""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy.special import stdtr, stdtrit

from epi_inequality.errors import InputError, SolverError
from epi_inequality.numerics.within import COLLINEAR

Array = NDArray[np.float64]
Codes = NDArray[np.intp]
# Newton's method has converged when a step moves no fitted mean by more than this share.
TOLERANCE, MOST_STEPS, MOST_HALVINGS = 1e-9, 60, 40


@dataclass(frozen=True)
class Fit:
    """The slopes and their covariance. Tests and intervals use the t distribution with `degrees`."""

    terms: list[str]
    estimates: Array
    covariance: Array
    observations: int
    degrees: float

    def table(self, sums: Mapping[str, list[str]] | None = None) -> pd.DataFrame:
        """A row for each term, and for each named sum of terms, with the 95% interval from `low` to `high`."""
        parts = {term: [term] for term in self.terms} | dict(sums or {})
        weights = np.array([[term in added for term in self.terms] for added in parts.values()], dtype=float)
        estimates = weights @ self.estimates
        errors = np.sqrt(((weights @ self.covariance) * weights).sum(axis=1).clip(0))
        return inference(list(parts), estimates, errors, self.observations, self.degrees)


def inference(terms: list[str], estimates: Array, errors: Array, observations: int, degrees: float) -> pd.DataFrame:
    """term, estimate, std_error, p_value, low, high and observations."""
    reach = stdtrit(degrees, 0.975) * errors
    with np.errstate(divide="ignore", invalid="ignore"):
        p_values = 2 * stdtr(degrees, -np.abs(estimates / errors))
    columns = {"estimate": estimates, "std_error": errors, "p_value": p_values}
    limits = {"low": estimates - reach, "high": estimates + reach}
    return pd.DataFrame({"term": terms, **columns, **limits, "observations": observations})


def least_squares(
    outcome: pd.Series, regressors: pd.DataFrame, effects: pd.Series | None = None, clusters: pd.Series | None = None
) -> Fit:
    """With an effect for each group in `effects`, or else a constant. All arguments have the same rows.

    Errors are HC1, or clustered with the factor G/(G-1) (N-1)/(N-K), where K counts the effects. Their tests have
    N-K and G-1 degrees of freedom. Raises InputError, with the reason, if the regression cannot be estimated.
    """
    y, x, groups = _checked(outcome, regressors, effects)
    ones = np.ones(len(y))
    net, net_y = _demeaned(x, groups, ones), _demeaned(y[:, None], groups, ones)[:, 0]
    q, r = np.linalg.qr(net)
    influence = q @ np.linalg.inv(r).T
    estimates = net_y @ influence
    scores = influence * (net_y - net @ estimates)[:, None]
    free = len(y) - x.shape[1] - int(groups.max()) - 1
    covariance, degrees = (
        (scores.T @ scores * len(y) / free, free) if clusters is None else _clustered(scores, clusters, free)
    )
    return Fit(list(regressors), estimates, covariance, len(y), degrees)


def poisson(
    counts: pd.Series,
    regressors: pd.DataFrame,
    exposure: pd.Series,
    effects: pd.Series | None = None,
    clusters: pd.Series | None = None,
) -> Fit:
    """The mean count is `exposure` times the exponential of the index. Only that mean has to be right.

    Errors are HC0 with normal tests, or clustered as in `least_squares`. A group whose counts are all zero says
    nothing of the slopes and is left out. Raises SolverError if no finite estimate exists.
    """
    if (counts < 0).any() or not (np.isfinite(exposure) & (exposure > 0)).all():
        raise InputError("a count is negative, or a population is not positive")
    totals = counts.groupby(_codes(effects, len(counts))).transform("sum")
    kept = ((totals > 0) | counts.isna()).to_numpy()
    y, x, groups = _checked(counts[kept], regressors[kept], None if effects is None else effects[kept])
    estimates, means = _maximised(y, x, np.log(exposure.to_numpy(float)[kept]), groups)
    net = _demeaned(x, groups, means)
    scores = np.linalg.solve((net.T * means) @ net, net.T * (y - means)).T.astype(np.float64)
    free = len(y) - x.shape[1] - int(groups.max()) - 1
    covariance, degrees = (scores.T @ scores, np.inf) if clusters is None else _clustered(scores, clusters[kept], free)
    return Fit(list(regressors), estimates, covariance, len(y), degrees)


def _maximised(y: Array, x: Array, offset: Array, groups: Codes) -> tuple[Array, Array]:
    """Newton's method on the likelihood with the effects concentrated out, which is concave. Slopes and means."""
    x, totals = _demeaned(x, groups, np.ones(len(y))), np.bincount(groups, y)

    def log_means(slopes: Array) -> Array:
        index = offset + x @ slopes
        return index + np.log(totals / np.bincount(groups, np.exp(index)))[groups]

    slopes = np.zeros(x.shape[1])
    with np.errstate(all="ignore"):
        for _ in range(MOST_STEPS):
            means = np.exp(logs := log_means(slopes))
            net = _demeaned(x, groups, means)
            try:
                step = np.linalg.solve((net.T * means) @ net, net.T @ (y - means))
            except np.linalg.LinAlgError:
                break
            if np.abs(net @ step).max() < TOLERANCE:
                # Slopes that run off to infinity stall too, once the means of the zeros are lost in rounding.
                if (means < 1e-12 * totals[groups] * np.exp(offset - offset.max())).any():
                    break
                return slopes + step, np.exp(log_means(slopes + step))
            for _ in range(MOST_HALVINGS):
                gain = y @ (log_means(slopes + step) - logs)
                if np.isfinite(gain) and gain > -1e-12 * y.sum():
                    break
                step /= 2
            slopes = slopes + step
    raise SolverError("the Poisson regression did not converge. A regressor may single out places with no deaths")


def _checked(outcome: pd.Series, regressors: pd.DataFrame, effects: pd.Series | None) -> tuple[Array, Array, Codes]:
    y, x, groups = outcome.to_numpy(float), regressors.to_numpy(float), _codes(effects, len(outcome))
    coefficients = x.shape[1] + int(groups.max(initial=0)) + 1
    if not x.shape[1]:
        raise InputError("no regressor is left")
    if len(y) <= coefficients:
        raise InputError(f"{len(y)} observations are too few for {coefficients} coefficients")
    if not (finite := np.isfinite(np.column_stack([x, y])).all(axis=0)).all():
        raise InputError(f"{[*regressors, 'the outcome'][finite.argmin()]} has missing or infinite values")
    _, r = np.linalg.qr(_demeaned(x, groups, np.ones(len(y))))
    if (collinear := np.abs(r.diagonal()) <= COLLINEAR * np.linalg.norm(x, axis=0)).any():
        name = regressors.columns[collinear.argmax()]
        raise InputError(f"{name} does not vary apart from the effects and the other regressors")
    return y, x, groups


def _codes(groups: pd.Series | None, rows: int) -> Codes:
    return np.zeros(rows, np.intp) if groups is None else pd.factorize(groups, use_na_sentinel=False)[0]


def _sums(values: Array, groups: Codes) -> Array:
    return np.column_stack([np.bincount(groups, column) for column in values.T])


def _demeaned(values: Array, groups: Codes, weights: Array) -> Array:
    return values - (_sums(values * weights[:, None], groups) / np.bincount(groups, weights)[:, None])[groups]


def _clustered(scores: Array, clusters: pd.Series, free: int) -> tuple[Array, float]:
    sums = _sums(scores, _codes(clusters, len(scores)))
    if (count := len(sums)) < 2:
        raise InputError("errors cannot be clustered on one place")
    return sums.T @ sums * count / (count - 1) * (len(scores) - 1) / free, count - 1
