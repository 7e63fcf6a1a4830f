"""All that is solved before the epidemic's path: the steady state, the value of life and transmission."""

from dataclasses import dataclass

from epi_inequality.numerics.inequality import gini
from epi_inequality.papers.life_and_death.parameters import Parameters
from epi_inequality.papers.life_and_death.steady_state import SteadyState, steady_state, utility_constant, value_of_life
from epi_inequality.papers.life_and_death.transmission import Transmission, calibrate_transmission, contact_matrix

LEVELS = ("wage", "hours", "nontradable", "tradable")


@dataclass(frozen=True)
class Calibration:
    parameters: Parameters
    steady: SteadyState
    utility_constant: float
    transmission: Transmission

    def solved_values(self) -> dict[str, float]:
        """The parameters that may be null, under their own names; `transmission` is spread over five."""
        return {
            "labour_disutility": self.steady.labour_disutility,
            "productivity": self.steady.high.wage,
            "subsistence": self.steady.subsistence,
            "nontradable_price": self.steady.price,
            "utility_constant": self.utility_constant,
            **{f"transmission_{source}": value for source, value in self.transmission._asdict().items()},
        }

    def before_epidemic(self) -> dict[str, float]:
        """Facts about the steady state. Shares are in percent, and amounts are weekly and per member of the group."""
        steady = self.steady
        high, low = steady.people
        inequality = float(gini([high.income, low.income], [high.population, low.population]))
        lives = [value_of_life(self.parameters, person, self.utility_constant) for person in steady.people]
        facts = {
            "gini": inequality,
            "gini_before": inequality,
            "income_share_high_before": 100 * high.population * high.income / steady.mean("income"),
            "value_of_life_mean": high.population * lives[0] + low.population * lives[1],
            "reproduction_number": self._reproduction_number(),
        }
        for group, person, life in zip(("high", "low"), steady.people, lives, strict=True):
            facts[f"value_of_life_{group}"] = life
            facts |= {f"{name}_{group}_before": getattr(person, name) for name in LEVELS}
        return facts

    def _reproduction_number(self) -> float:
        # The larger eigenvalue of the next-generation matrix.
        (a, b), (c, d) = contact_matrix(self.steady, self.transmission).tolist()
        return ((a + d) / 2 + (((a - d) / 2) ** 2 + b * c) ** 0.5) / self.parameters.removal_rate


def calibrate(parameters: Parameters) -> Calibration:
    steady = steady_state(parameters)
    constant = utility_constant(parameters, steady)
    return Calibration(parameters, steady, constant, calibrate_transmission(parameters, steady))
