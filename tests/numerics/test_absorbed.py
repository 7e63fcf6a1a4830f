"""Against statsmodels with a dummy for each group."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from statsmodels.genmod.families import Poisson
from statsmodels.genmod.generalized_linear_model import GLM
from statsmodels.regression.linear_model import OLS

from epi_inequality.errors import InputError, SolverError
from epi_inequality.numerics.absorbed import least_squares, poisson


def places(seed=0, rows=90):
    random = np.random.default_rng(seed)
    group = pd.Series(random.permutation(np.arange(rows) % 7))
    x = pd.DataFrame({"a": random.normal(size=rows) + group / 4, "b": random.normal(1e3, 50, rows)})
    people = pd.Series(np.exp(random.normal(8, 1.5, rows)))
    rate = np.exp(0.7 * x["a"] - 0.01 * x["b"] + 4 - group / 5) * random.gamma(2, 0.5, rows)
    return pd.Series(random.poisson(people * rate)), x, people, group


@pytest.mark.parametrize("has_effects", [False, True])
@pytest.mark.parametrize("is_clustered", [False, True])
@settings(max_examples=3)
@given(seed=st.integers(0, 1000))
def test_both_estimators_agree_with_statsmodels(has_effects, is_clustered, seed):
    counts, x, people, group = places(seed)
    design = x.join(pd.get_dummies(group, dtype=float)) if has_effects else x.assign(constant=1.0)
    given = {"effects": group if has_effects else None, "clusters": group if is_clustered else None}
    clustered = is_clustered and {"cov_type": "cluster", "cov_kwds": {"groups": group}, "use_t": True}
    linear = OLS(np.log1p(counts), design).fit(**clustered or {"cov_type": "HC1", "use_t": True})
    counted = GLM(counts, design, Poisson(), exposure=people).fit(tol=1e-12, **clustered or {"cov_type": "HC0"})
    fits = [(least_squares(np.log1p(counts), x, **given), linear), (poisson(counts, x, people, **given), counted)]
    for ours, theirs in fits:
        table = ours.table({"both": ["a", "b"]}).set_index("term")
        expected = np.column_stack([theirs.params, theirs.bse, theirs.pvalues, theirs.conf_int()])[:2]
        assert table.iloc[:2, :5].to_numpy() == pytest.approx(expected, rel=1e-5)
        both = theirs.t_test(design.columns.isin(["a", "b"]).astype(float))
        assert table.loc["both"].tolist()[:2] == pytest.approx([both.effect.item(), both.sd.item()], rel=1e-5)


def test_poisson_with_one_dummy_gives_the_ratio_of_rates_however_large():
    counts, people = pd.Series([1, 0, 2, 40_000, 50_000]), pd.Series([1e6, 1e6, 1e6, 1e5, 2e5])
    fit = poisson(counts, pd.DataFrame({"hit": [0, 0, 0, 1, 1]}), people)
    assert fit.estimates == pytest.approx([np.log(0.3 / 1e-6)], rel=1e-10)


def test_a_group_with_no_deaths_is_left_out():
    counts, x, people, group = places()
    kept = group != 3
    ours = poisson(counts.where(kept, 0), x, people, group, group).table()
    pd.testing.assert_frame_equal(ours, poisson(counts[kept], x[kept], people[kept], group[kept], group[kept]).table())


def test_a_regressor_that_singles_out_zeros_has_no_estimate():
    counts, x, people, _ = places()
    spared = x.index < 5
    with pytest.raises(SolverError, match="did not converge"):
        poisson(counts.mask(spared, 0), x.assign(spared=spared), people)


def test_what_cannot_be_estimated_is_refused_with_the_reason():
    counts, x, people, group = places()
    faults = {
        "c does not vary": lambda: least_squares(counts, x.assign(c=group), group),
        "b has missing": lambda: least_squares(counts, x.assign(b=x["b"].mask(group == 1))),
        "the outcome has missing": lambda: poisson(counts.mask(group == 1), x, people),
        "3 observations are too few": lambda: least_squares(counts[:3], x[:3]),
        "0 observations are too few": lambda: poisson(0 * counts, x, people, group),
        "clustered on one": lambda: least_squares(counts, x, clusters=0 * group),
        "count is negative": lambda: poisson(counts - 5, x, people),
    }
    for words, estimate in faults.items():
        with pytest.raises(InputError, match=words):
            estimate()
