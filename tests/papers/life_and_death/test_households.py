"""The equilibrium's choices against direct maximisation, which uses no first-order condition, value or multiplier."""

import numpy as np
import pytest
from scipy.optimize import minimize
from scipy.signal import lfilter

from epi_inequality.papers.life_and_death.calibration import calibrate
from epi_inequality.papers.life_and_death.equilibrium import equilibrium
from epi_inequality.papers.life_and_death.parameters import Parameters

ACTIVITIES = ("nontradable", "tradable", "hours")
NONTRADABLE, TRADABLE, HOURS = range(3)


class Household:
    """The problem of section 4.4 from `week` on, with prices and everyone else's choices as they are in equilibrium.

    A plan is indexed by member (susceptible or not), activity and week. The last week goes on for ever, so the
    epidemic must be over by then.
    """

    def __init__(self, changes, group, week):
        self.p = p = Parameters(**changes)
        calibration = calibrate(p)
        whole, person = equilibrium(calibration), getattr(calibration.steady, group)
        path = {name: series[week - p.aware_week :] for name, series in whole.aware.items()}
        self.group, self.solved, self.fatality = group, calibration.solved_values(), getattr(p, f"fatality_{group}")
        self.price, self.containment = path["price"], path["containment"]
        self.wage = person.wage * (1 if group == "high" else self.price / calibration.steady.price)
        self.plan = np.array(
            [[path[f"{who}_{activity}_{group}"] for activity in ACTIVITIES] for who in ("susceptible", "carefree")]
        )
        self.discounts = p.discount_factor ** np.arange(len(self.price))
        self.discounts[-1] /= 1 - p.discount_factor

        ill = {
            name: getattr(calibration.steady, name).population * np.exp(whole[f"log_infected_{name}"][week:])
            for name in ("high", "low")
        }
        pi, kept = calibration.transmission, 1 - path["transmission_cut"]
        bought = [sum(ill[name] * path[f"carefree_{good}_{name}"] for name in ill) for good in ACTIVITIES[:2]]
        at_work = getattr(pi, f"work_{group}") * ill[group] * self.plan[1, HOURS]
        self.risks = kept * np.array([pi.nontradable * bought[0], pi.tradable * bought[1], at_work])
        self.other_risk = kept * pi.other * sum(ill.values())
        self.first = (
            whole[f"susceptible_{group}"][week],
            ill[group][0] / person.population,
            whole[f"recovered_{group}"][week],
        )
        self.net_earnings = self.earnings_less_spending(self.plan, self.members(self.plan))

    def members(self, plan):
        """(4)-(8): the susceptible, and the infected and recovered together."""
        removal, (susceptible, infected, recovered) = self.p.removal_rate, self.first
        chance = (self.risks * plan[0]).sum(axis=0) + self.other_risk
        susceptible = susceptible * np.cumprod(np.r_[1, 1 - chance[:-1]])
        infected = lfilter([1], [1, removal - 1], np.r_[infected, (chance * susceptible)[:-1]])
        recovered = np.cumsum(np.r_[recovered, removal * (1 - self.fatality) * infected[:-1]])
        return np.array([susceptible, infected + recovered])

    def earnings_less_spending(self, plan, members):
        nontradable, tradable, hours = (members[:, None] * plan).sum(axis=0)
        return self.wage * hours - self.price * nontradable - tradable

    def lifetime_utility(self, plan):
        """Those who run no risk buy fewer or more tradables to meet the budget: weekly, or over time with bonds."""
        members, plan, share = self.members(plan), plan.copy(), self.p.tradable_share
        surplus = self.earnings_less_spending(plan, members) - self.net_earnings
        if self.group == "high":
            plan[1, TRADABLE] += (self.discounts @ surplus) / (self.discounts @ members[1])
        else:
            plan[1, TRADABLE] += surplus / members[1]
        # The floor only makes a trial that starves someone very bad.
        goods = np.maximum([plan[:, NONTRADABLE] - self.solved["subsistence"], plan[:, TRADABLE]], 1e-9)
        enjoyment = (1 - self.containment) * ((1 - share) * np.log(goods[0]) + share * np.log(goods[1]))
        effort = self.solved["labour_disutility"] / 2 * plan[:, HOURS] ** 2
        return self.discounts @ (members * (self.solved["utility_constant"] + enjoyment - effort)).sum(axis=0)

    def best_first_week(self):
        """The first week's choices that maximise lifetime utility, searched for from a plan that is 3% off."""
        free = np.ones((2, 3), dtype=bool)
        free[1, TRADABLE] = False
        free[:, HOURS] = self.group == "high" or not self.p.sticky_wages
        units, best = np.broadcast_to(self.plan[1, :, 0], (2, 3))[free], self.plan.copy()
        baseline = self.lifetime_utility(self.plan)

        def loss(multiples):
            best[:, :, 0][free] = multiples * units
            return baseline - self.lifetime_utility(best)

        start = 0.97 * self.plan[:, :, 0][free] / units + 0.005
        options = {"ftol": 0, "gtol": 1e-7, "finite_diff_rel_step": 1e-4}
        loss(minimize(loss, start, jac="3-point", bounds=[(0, 2)] * len(start), options=options).x)
        return best[:, :, 0]


@pytest.mark.parametrize(
    ("changes", "group", "week", "given_up"),
    [
        ({}, "high", 15, []),
        ({}, "low", 15, []),
        ({"sticky_wages": False}, "low", 15, []),
        ({"discount_factor": 0.96 ** (1 / 52)}, "high", 70, []),
        ({"attack_rate": 0.924}, "high", 11, [HOURS]),
        ({"attack_rate": 0.9, "sticky_wages": False, "fatality_low": 0.01, "horizon": 600}, "low", 11, [HOURS]),
        ({"attack_rate": 0.92, "subsistence": -700, "consumption_infection_share": 0.2}, "low", 11, [NONTRADABLE]),
    ],
)
def test_choices_maximise_the_households_lifetime_utility(changes, group, week, given_up):
    household = Household(changes, group, week)
    ours, best = household.plan[:, :, 0], household.best_first_week()
    assert ours == pytest.approx(best, rel=1e-4, abs=1e-6)
    assert np.flatnonzero(best[0] == 0).tolist() == given_up
    # The risk must matter here, or a wrong sign on it would pass.
    assert (ours[0, :HOURS] < 0.995 * ours[1, :HOURS]).all()
