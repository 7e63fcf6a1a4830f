from functools import cache

import numpy as np
import pytest

from epi_inequality import formats
from epi_inequality.papers.kinetic_wealth import claims, runs, scenarios, theory
from epi_inequality.papers.kinetic_wealth.parameters import Parameters
from tests.shared import compute

EXHIBITS = {
    "figures": [f"figure_{number}" for number in range(1, 9)],
    "extra_figures": ["sources_of_inequality", "where_test_3_effects_appear", "theorem_checks"],
    "tables": ["inequality_by_test", "distance_to_equilibrium", "equilibria", "four_views"],
}
# What fails at the paper's parameters. Claims that rest on the simulation's sample size are left out.
DIFFERING = {
    *("mean_equations", "second_moments", "sufficient_condition", "scaling", "modes"),
    *("vaccinated_share_at_caption_rate", "epidemic_causes_the_rise"),
    *("secondary_peaks", "decay_sharpens_inequality", "endemic_equilibrium", "second_wave", "mild_efficacy_dissipates"),
}
SAMPLED = {"converges_to_equilibrium", "equilibrium_by_day_300"}


@pytest.fixture(scope="module")
def solve_all(tmp_path_factory):
    """The inputs of the exhibits, written and read back as in the workflow, with fewer counterfactuals."""
    file = tmp_path_factory.mktemp("kinetic") / "stored"

    def stored(value, write, read):
        file.write_bytes(write(value))
        return read(file)

    def solve(p):
        simulated = {batch: runs.simulated_runs(p, batch) for batch in scenarios.BATCHES}
        return {
            "simulated": {
                name: stored(batch, formats.runs_bytes, formats.read_runs) for name, batch in simulated.items()
            },
            "limit": stored(runs.limit_runs(p), formats.runs_bytes, formats.read_runs),
            "theory": stored(theory.theory(p), formats.json_bytes, formats.read_json),
        }

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(scenarios, "ENDEMIC_DAYS", 1000)
        for check in ("contraction", "steady_state"):  # these do not depend on the settings
            patch.setattr(theory, check, cache(getattr(theory, check)))
        yield solve


@pytest.fixture(scope="module")
def paper(solve_all):
    return solve_all(Parameters(agents=500))


@pytest.fixture(scope="module")
def changed(solve_all):
    changes = {"vaccination_rate": 0, "initial_recovered": 0, "market_risk": 0.03, "initial_pareto_index": 1.8}
    return solve_all(Parameters(agents=301, horizon=2, efficacy=0.4, **changes))


def test_verdicts_at_the_papers_parameters(paper):
    rows = {row["id"]: row for row in claims.scored(**paper) if row["id"] not in SAMPLED}
    assert {name for name, row in rows.items() if row["verdict"] == "differs"} == DIFFERING
    assert not any("No cause is known" in row["reason"] for row in rows.values())
    assert rows["theorem_1"]["verdict"] == rows["theorem_2"]["verdict"] == "reproduced"


def test_the_effects_of_test_3_appear_at_the_changed_parameters(paper):
    swaps = {"test_3a": "secondary_peak", "test_3b_low_efficacy": "endemic"}
    swaps["test_3b_low_efficacy, prolonged"] = "endemic, prolonged"
    limit = paper["limit"] | {stated: paper["limit"][other] for stated, other in swaps.items()}
    verdicts = {row["id"]: row["verdict"] for row in claims.scored(**paper | {"limit": limit})}
    for claim in ("secondary_peaks", "endemic_equilibrium", "second_wave", "mild_efficacy_dissipates"):
        assert verdicts[claim] == "reproduced"


def test_a_distance_above_the_bound_fails_theorem_1(paper):
    case = paper["theory"]["contraction"]["test_1_i"]
    slow = case | {"distance": np.exp(-0.5 * (1 - case["nu"]) * np.array(case["days"])).tolist()}
    tampered = paper["theory"] | {"contraction": paper["theory"]["contraction"] | {"test_1_i": slow}}
    verdicts = {row["id"]: row["verdict"] for row in claims.scored(**paper | {"theory": tampered})}
    assert verdicts["theorem_1"] == "differs"


def test_claims_follow_changed_parameters(changed):
    rows = {row["id"]: row for row in claims.scored(**changed)}
    assert len(rows) == len(claims.CLAIMS)
    assert rows["vaccinated_share"]["value"] == 0
    assert rows["two_peaks"]["verdict"] == "differs"


@pytest.mark.parametrize("module", EXHIBITS)
def test_exhibits_are_built_at_changed_parameters(changed, module):
    for name, exhibit in compute(f"papers.kinetic_wealth.{module}", EXHIBITS[module], changed, {}).items():
        assert len(exhibit.data) > 1, name
        assert exhibit.title.startswith(f"Figure {name[-1]}. ") == (module == "figures")
        assert b",_" not in exhibit.encode(".csv")
