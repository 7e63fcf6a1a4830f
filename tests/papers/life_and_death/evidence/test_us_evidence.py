from datetime import date

import numpy as np
import pandas as pd
import pytest

from epi_inequality import InputError
from epi_inequality.data import registry
from epi_inequality.data.file_format import FileFormat
from epi_inequality.data.tidy import read_source
from epi_inequality.papers.life_and_death.evidence import claims, estimates, sample, tables, tidy
from epi_inequality.papers.life_and_death.evidence.declines import declines
from epi_inequality.papers.life_and_death.evidence.settings import UsStates
from tests.shared import REFERENCE, real_file

SLOPES = {"gini": 7.0, "income": 1.5, "age_65_plus": 1.0, "urban": 0.5, "physicians": -1.0}
END, WAVE = date(2021, 6, 13), date(2020, 6, 30)


@pytest.fixture
def parts():
    """Made-up states whose deaths follow SLOPES exactly, and are a fifth as many in the first wave."""
    codes = ["NY", "DC", *(f"S{number}" for number in range(18))]
    values = pd.DataFrame(np.random.default_rng(2).uniform(1, 2, (20, 5)), columns=list(SLOPES))
    values = values.assign(state=codes, population=2e6, year=2019)
    total = 2 * np.exp(np.log(values[list(SLOPES)]) @ pd.Series(SLOPES))
    days = {"2020-06-24": 0.1, "2020-06-30": 0.2, "2021-06-13": 1.0}
    deaths = [
        pd.DataFrame({"state": codes, "date": pd.Timestamp(day), "deaths": total * part}) for day, part in days.items()
    ]
    return {
        **{name: values[["state", name]] for name in ("gini", "urban", "physicians")},
        "profile": values[["state", "population", "age_65_plus"]],
        "income": values[["state", "year", "income"]],
        "deaths": pd.concat(deaths, ignore_index=True),
    }


def states(parts, end=END, wave=WAVE):
    return tidy.state_table(**parts, full_sample_end=end, first_wave_end=wave)


@pytest.mark.parametrize(("name", "absent"), [("paper", {"NY"}), ("fifty_states", {"DC"}), ("all", set())])
def test_each_sample_recovers_known_elasticities(parts, name, absent):
    results = estimates.baseline(states(parts), name)
    assert {"NY", "DC"} - set(results["scatter"]["state"]) == absent
    assert results["estimates"]["estimate"].tolist() == pytest.approx(
        [*SLOPES.values(), 0, *SLOPES.values(), np.log(0.2)], abs=1e-9
    )


def test_a_weekly_table_is_counted_on_its_last_report_and_says_so(parts):
    assert "on 2020-06-24 for the first wave" in sample.describe(states(parts, wave=date(2020, 6, 29)), "all")


@pytest.mark.parametrize(
    ("cut_offs", "message"),
    [
        ({"end": date(2021, 6, 14)}, "full_sample_end is 2021-06-14.* 2020-06-24 to 2021-06-13"),
        ({"wave": date(2020, 7, 7)}, "first_wave_end .* no report in the week"),
    ],
)
def test_a_cut_off_that_the_file_does_not_cover_is_refused(parts, cut_offs, message):
    with pytest.raises(InputError, match=message):
        states(parts, **cut_offs)


def test_zero_deaths_are_refused_by_state_but_only_inside_the_sample(parts):
    parts["deaths"].loc[(parts["deaths"]["state"] == "NY") & (parts["deaths"]["date"] < "2021"), "deaths"] = 0
    assert len(sample.select(states(parts), "paper")) == 19
    with pytest.raises(InputError, match="NY on 2020-06-30"):
        sample.select(states(parts), "all")


def test_a_state_without_a_regressor_is_left_out_and_named(parts):
    parts["gini"] = parts["gini"].query("state != 'S3'")
    assert "S3" not in sample.select(states(parts), "all").index
    assert "less S3" in sample.describe(states(parts), "all")


def test_robustness_goes_on_without_its_optional_files(parts):
    table = tables.us_robustness(estimates.robustness(states(parts), None, None, UsStates()))
    assert table.display.set_index("").loc["New York Times deaths", "First wave"] == "not run"
    assert table.data["estimate"].dropna().tolist() == pytest.approx([7.0] * 10)


def test_national_deaths_accrue_evenly_between_reports(parts):
    national = tidy.national_deaths(parts["deaths"], parts["profile"]).set_index("date")
    total = parts["deaths"].groupby("date")["deaths"].sum()
    assert national.loc["2020-06-27", "new_per_million"] == pytest.approx((total.iloc[1] - total.iloc[0]) / 6 / 40)


def test_declines_run_from_the_weekly_peak_to_the_first_waves_trough():
    days = pd.date_range("2020-02-03", "2020-12-27")
    level = pd.Series(10.0, days).mask(days.month == 4, -45.0).mask(days.month == 12, -80.0)
    daily = pd.DataFrame({"date": days, "low": level.to_numpy(), "middle": 0.0, "high": 0.0})
    fall = declines(tidy.weekly_tracker(daily, daily)).iloc[0]
    assert (fall["from_peak"], fall["from_base"]) == pytest.approx((50, 45))
    assert fall["trough_week"] == pd.Timestamp("2020-04-12")


def test_without_data_every_claim_is_not_run():
    names = ["states", "deaths", "temperature", "tracker", "estimates", "statistics", "scatter", "robustness"]
    assert {row["verdict"] for row in claims.scored(**dict.fromkeys(names))} == {"not run"}


@pytest.fixture(scope="module")
def real_states():
    ids = ["acs_gini", "acs_dp05", "bea_real_income", "census_urban", "aamc_physicians", "cdc_deaths"]
    entries = map(registry.source, ids)
    read = [read_source(entry, real_file(entry.file), FileFormat())["table"] for entry in entries]
    return tidy.state_table(*read, END, WAVE)


def test_table_2_matches_the_reference(real_states):
    reference = pd.read_csv(REFERENCE / "regressions.csv").query("table.str.startswith('life')")
    both = reference.merge(estimates.baseline(real_states, "paper")["estimates"], on=["column", "term"])
    assert len(both) == 12
    for name in ("estimate", "std_error", "observations", "r_squared"):
        assert both[f"{name}_y"].tolist() == pytest.approx(both[f"{name}_x"].tolist(), abs=1e-5)


def test_only_leaving_out_new_york_gives_the_printed_means(real_states):
    printed = {"gini": (46.3, 4.1), "age_65_plus": (16.9, 12.7), "urban": (73.8, 22), "physicians": (2.8, 25)}
    everyone = sample.select(real_states, "all")

    def matches(state):
        ours = estimates.statistics(everyone.drop(state)).set_index("variable")
        return all(
            (round(ours.loc[name, "mean"], 1), round(ours.loc[name, "log_deviation"], int(spread < 20)))
            == (mean, spread)
            for name, (mean, spread) in printed.items()
        )

    assert list(filter(matches, everyone.index)) == ["NY"]
