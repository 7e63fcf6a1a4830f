"""The epidemic (section 3.1) and production (section 3.2).

Every function also takes a batch of parameters, whose fields are arrays. What differs by group has a first axis
of length two. The infected and the vaccinated are shares of their own group, and group sizes sum to 1.
"""

from typing import Any

import numpy as np

from epi_inequality.papers.siv_growth.parameters import Parameters

# A number, or an array of them with one for each member of a batch.
Values = Any


def exposures(p: Parameters) -> Values:
    """What multiplies the infected share of a person's contacts. By group, I1/N1 + I2/N2 is twice that share."""
    return np.array([p.exposure_1, p.exposure_2]) * (2 if p.force_of_infection == "by_group" else 1)


def contacts(p: Parameters, sizes: Values) -> Values:
    """Each group's share of anyone's contacts."""
    return np.full_like(sizes, 0.5) if p.force_of_infection == "by_group" else sizes


def waning(p: Parameters) -> Values:
    """θ. If nobody is vaccinated it plays no part, and any positive value keeps 0/0 out of the formulas."""
    return p.waning_rate + (p.waning_rate + p.vaccination_rate == 0)


def motion(p: Parameters, sizes: Values, state: Values) -> Values:
    """(6)-(7), each divided by its group's size. `state` is the two infected shares, then the two vaccinated."""
    infected, vaccinated = state[:2], state[2:]
    met = contacts(p, sizes)
    force = exposures(p) * (met[0] * infected[0] + met[1] * infected[1])
    susceptible, at_risk = 1 - infected - vaccinated, p.residual_susceptibility * vaccinated
    infection = force * (susceptible + at_risk) - p.recovery_rate * infected
    vaccination = p.vaccination_rate * susceptible - force * at_risk - waning(p) * vaccinated
    return np.concatenate([infection, vaccination])


def resting_state(p: Parameters, prevalence: Values) -> Values:
    """(8)-(10): the state at which both groups rest, if this share of anyone's contacts is infected."""
    force = exposures(p) * prevalence
    protected = p.vaccination_rate / (p.vaccination_rate + waning(p) + p.residual_susceptibility * force)
    hazard = force * (1 - (1 - p.residual_susceptibility) * protected)
    infected = hazard / (p.recovery_rate + hazard)
    return np.concatenate([infected, protected * (1 - infected)])


def basic_reproduction(p: Parameters, sizes: Values) -> Values:
    """R0 of Proposition 1, which ignores vaccination."""
    return (exposures(p) * contacts(p, sizes)).sum(axis=0) / p.recovery_rate


def vaccinated_reproduction(p: Parameters, sizes: Values) -> Values:
    """Rv. The disease-free state is stable when it is below 1."""
    vaccinated = p.vaccination_rate / (p.vaccination_rate + waning(p))
    return basic_reproduction(p, sizes) * (1 - (1 - p.residual_susceptibility) * vaccinated)


def capital_per_worker(p: Parameters) -> Values:
    """Steady K/L2, from (21)."""
    return (p.capital_share * p.technology_2 / (p.depreciation + p.discount_rate)) ** (1 / (1 - p.capital_share))


def output_per_worker(p: Parameters) -> Values:
    """Steady Y2/L2, from (15)."""
    return p.technology_2 * capital_per_worker(p) ** p.capital_share


def labour_ratio(p: Parameters, price: Values) -> Values:
    """Steady L2/L1, at which both goods markets clear: (44), or the same net of depreciation."""
    consumed = output_per_worker(p) - (p.depreciation * capital_per_worker(p) if p.accounts == "consistent" else 0)
    return (1 - p.good_1_share) * p.technology_1 / (p.good_1_share * price * consumed)


def sector_2_value(p: Parameters, price: Values) -> Values:
    """What turns sector 2's wages and capital into income. The paper's budgets leave out the price."""
    return price if p.accounts == "consistent" else 1.0


def wage_ratio(p: Parameters, price: Values) -> Values:
    """(25) in the steady state."""
    return sector_2_value(p, price) * (1 - p.capital_share) * output_per_worker(p) / p.technology_1


def utility(p: Parameters, spending: Values, price: Values) -> Values:
    """Of a person who divides `spending` between the goods by (20); undefined if it is negative."""
    eta = p.good_1_share
    basket = np.where(spending >= 0, spending, np.nan) * eta**eta * ((1 - eta) / price) ** (1 - eta)
    return (basket / (eta * (1 - eta))) ** p.curvature
