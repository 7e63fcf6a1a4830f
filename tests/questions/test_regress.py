"""On made-up analysis tables, against statsmodels and linearmodels called directly."""

from functools import cache

import numpy as np
import pandas as pd
import pytest
import statsmodels.formula.api as smf
from linearmodels import PanelOLS
from statsmodels.genmod.families import Poisson

from epi_inequality import InputError, regress
from epi_inequality.data.counties import state_of_digits
from epi_inequality.data.countries import _table
from epi_inequality.errors import collected_warnings
from epi_inequality.papers.detection.evidence.country_years import CONTROLS
from epi_inequality.papers.detection.evidence.variables import QUARTERS
from epi_inequality.settings import Settings

STATES = "life_and_death/table_2"
REGRESSORS = ["gini", "income", "age_65_plus", "urban", "physicians"]
COUNTRIES = [row["ISO3"] for row in _table()[:30]]


def noise(size, seed=1):
    return np.random.default_rng(seed).uniform(1, 9, size)


@cache
def made_up(name):
    random, deaths = np.random.default_rng(0), ["wave1", "rest", "paper", "after", "all"]
    fips = [f"{state}{county}" for state in list(state_of_digits())[:8] for county in range(101, 111)]
    quarterly = ["testing_rate", "growth_quarterly", "lagged_growth_quarterly", "lagged_gdp", "investment", *CONTROLS]
    keys, columns = {
        "us_states": ({"state": sorted(state_of_digits().values())}, [*REGRESSORS, "full_sample", "first_wave"]),
        "counties": ({"fips": fips}, [*REGRESSORS, "minority", "poverty", *deaths]),
        "country_years": (
            {"iso3": COUNTRIES, "year": range(2017, 2021)},
            ["growth", "growth_per_capita", "gini", "top_10_wealth", *CONTROLS],
        ),
        "country_quarters": ({"iso3": COUNTRIES, "quarter": QUARTERS[1:]}, quarterly),
    }[name]
    table = pd.MultiIndex.from_product(keys.values(), names=list(keys)).to_frame(index=False)
    table = table.assign(**{column: random.integers(10, 90, len(table)) * 1.0 for column in [*columns, "population"]})
    states = {"state": table["fips"].str[:2].map(state_of_digits())} if "fips" in table else {}
    return table.assign(follows_testing=True, remark="text", **states)


@pytest.fixture(autouse=True)
def _no_workflow(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("epi_inequality.questions.regress.load", made_up)


def assert_same(result, column, terms, estimates, errors, observations, prefix=""):
    rows = result[result["column"] == column].set_index("term").loc[list(terms)]
    assert rows[f"{prefix}estimate"].tolist() == pytest.approx(estimates[list(terms.values())].tolist(), rel=1e-6)
    assert rows[f"{prefix}std_error"].tolist() == pytest.approx(errors[list(terms.values())].tolist(), rel=1e-6)
    assert set(rows[f"{prefix}observations"]) == {observations}


def test_states_from_a_file_beside_the_original_on_the_same_and_the_whole_sample(tmp_path):
    states = made_up("us_states").assign(obesity=noise(51))
    mine = states.loc[states["state"] != "TX", ["state", "obesity"]].replace({"OH": "Ohio"}).rename(columns=str.title)
    mine.to_csv("mine.csv", sep=";", decimal=",", index=False, encoding="utf-16")
    with collected_warnings() as sentences:
        result = regress(STATES, ["obesity"], ["urban"], "mine.csv", ["District of Columbia"])
    assert "for want of obesity: TX." in " ".join(sentences)
    assert result.attrs["unmatched"] == ["TX"]
    assert "urban" not in set(result["term"])
    original = "np.log(first_wave) ~ " + " + ".join(f"np.log({name})" for name in REGRESSORS)
    for prefix, formula, without in (
        ("", original.replace("np.log(urban)", "obesity"), ["NY", "TX", "DC"]),
        ("original_", original, ["NY", "TX", "DC"]),
        ("whole_sample_", original, ["NY"]),
    ):
        direct = smf.ols(formula, states[~states["state"].isin(without)]).fit(cov_type="HC1")
        terms = {"gini": "np.log(gini)", "constant": "Intercept"} | ({} if prefix else {"obesity": "obesity"})
        assert_same(result, "first_wave", terms, direct.params, direct.bse, direct.nobs, prefix)


def test_the_yearly_panel_under_the_folder_s_settings(tmp_path):
    (tmp_path / "config").mkdir()
    (tmp_path / "config/config.yaml").write_text("evidence: {countries: {errors: conventional}}")
    panel = made_up("country_years").assign(trade=noise(120))
    result = regress("detection/table_1", "trade", data=panel[["iso3", "year", "trade"]][1:], leave_out=COUNTRIES[5])
    rows = panel[1:].query(f"iso3 != '{COUNTRIES[5]}'").assign(late=lambda rows: rows["gini"] * (rows["year"] == 2020))
    formula = f"growth ~ 1 + gini + late + np.log(population) + {' + '.join(CONTROLS)} + trade"
    direct = PanelOLS.from_formula(f"{formula} + EntityEffects + TimeEffects", rows.set_index(["iso3", "year"])).fit()
    terms = {"inequality_x_pandemic": "late", "trade": "trade"}
    assert_same(result, "v", terms, direct.params, direct.std_errors, direct.nobs)
    assert result.attrs["partly_matched"] == [COUNTRIES[0]]


def test_a_year_s_value_serves_each_of_its_quarters():
    yearly = pd.DataFrame({"iso3": np.repeat(COUNTRIES, 2), "year": [2020, 2021] * 30, "debt": noise(60)})
    result = regress("detection/table_2", ["debt"], ["cpi", "population", "investment"], yearly)
    panel = made_up("country_quarters").assign(year=lambda rows: rows["quarter"].str[:4].astype(int)).merge(yearly)
    formula = "growth_quarterly ~ I(testing_rate / 1000) + consumption + government + lagged_growth_quarterly"
    direct = smf.ols(f"{formula} + lagged_gdp + debt + C(iso3) + C(quarter)", panel).fit(cov_type="HC1")
    assert_same(result, "v", {"testing": "I(testing_rate / 1000)", "debt": "debt"}, direct.params, direct.bse, 210)


def test_counties_without_a_state_and_a_county():
    counties = made_up("counties").assign(smokers=noise(80))
    mine = counties[["fips", "smokers"]].astype({"fips": int})
    result = regress("hold_up/counties", ["smokers"], ["urban", "physicians"], mine, ["Alaska", 1101])
    rows = counties.query("state != 'AK' and fips != '01101'")
    formula = "wave1 ~ np.log(gini) + np.log(income) + np.log(age_65_plus) + smokers + C(state)"
    direct = smf.glm(formula, rows, family=Poisson(), exposure=rows["population"]).fit(
        cov_type="cluster", cov_kwds={"groups": pd.factorize(rows["state"])[0]}, tol=1e-12
    )
    assert_same(
        result, "wave1_poisson_fe", {"gini": "np.log(gini)", "smokers": "smokers"}, direct.params, direct.bse, 69
    )


def test_a_control_that_the_effects_absorb_costs_only_their_columns():
    with collected_warnings() as sentences:
        result = regress("detection/table_1", ["area"], data=pd.Series(noise(30), COUNTRIES, name="area"))
    assert list(result["column"].unique()) == ["i", "ii", "iii", "iv"]
    assert "area is constant within each country" in " ".join(sentences)


@pytest.mark.parametrize(
    ("mine", "options", "message"),
    [
        (lambda states: 2 * np.log(states["gini"]) - np.log(states["urban"]), {}, "mine is collinear with gini, urban"),
        (3.0, {}, "mine is constant"),
        ("high", {}, "column 'mine': 'high' is not a number"),
        (np.nan, {}, "column mine is empty"),
        (1.0, {"add": ["mien"]}, "no column 'mien'. Columns found: state, mine"),
        (1.0, {"add": []}, "`add` names none"),
        (None, {"add": ["remark"]}, "remark is text"),
        (None, {"add": ["gini"]}, "gini is already a term"),
        (None, {"add": ["populaton"]}, "Did you mean 'population'"),
        (None, {"drop": ["urbn"]}, "Did you mean 'urban'"),
        (None, {"drop": REGRESSORS}, "no regressor is left"),
        (None, {"leave_out": ["Narnia"]}, "no state is called 'Narnia'"),
        (None, {"leave_out": sorted(state_of_digits().values())[4:]}, "4 observations are too few"),
        (None, {"add": ["mine"], "data": "absent.csv"}, "no file at absent.csv"),
    ],
)
def test_what_cannot_be_estimated_is_refused_by_name(mine, options, message):
    data = {} if mine is None else {"add": ["mine"], "data": made_up("us_states").assign(mine=mine)[["state", "mine"]]}
    with pytest.raises(InputError, match=message):
        regress(STATES, **data | options)


def test_entries_are_checked_with_the_settings_and_listed():
    fit = {"model": "detection", "free": "markup", "deaths": "ITA"}
    entries = Settings.create({"regressions": {"a": {"like": STATES}}, "fits": {"b": fit}}).named_entries()
    assert (entries["regressions"], entries["fits"]) == (["a"], ["b"])
    with pytest.raises(InputError, match=r"regressions\.a: unknown regression table"):
        Settings.create({"regressions": {"a": {"like": "table_9"}}})
    with pytest.raises(InputError, match=r"fits\.b\.set\.markup"):
        Settings.create({"fits": {"b": fit | {"set": {"markup": 0}}}})
    with pytest.raises(InputError, match="cannot name a fit"):
        Settings.create({"fits": {"../b": fit}})
