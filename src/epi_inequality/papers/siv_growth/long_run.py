"""Every steady state, its stability, and the vaccination rate that stops an outbreak."""

from typing import NamedTuple

import numpy as np

from epi_inequality.papers.siv_growth import equations
from epi_inequality.papers.siv_growth.equations import Values
from epi_inequality.papers.siv_growth.parameters import Parameters

# A root with less infection than this is the disease-free state, as it is when Rv is 1 to rounding error.
LEAST_PREVALENCE = 1e-12


class SteadyState(NamedTuple):
    """Group sizes, the `state` of `equations.motion`, and the price of good 2."""

    sizes: Values
    state: Values
    price: Values

    @property
    def infected(self) -> Values:
        return self.sizes * self.state[:2]

    @property
    def labour(self) -> Values:
        return self.sizes * (1 - self.state[:2])


def steady_state(p: Parameters, prevalence: Values = 0.0) -> SteadyState:
    """The steady state with this prevalence, which is zero or one of `endemic_prevalences`."""
    state = equations.resting_state(p, prevalence)
    sizes = group_sizes(p, state)
    if p.group_1_size is None:
        return SteadyState(sizes, state, p.relative_price)
    labour = sizes * (1 - state[:2])
    return SteadyState(sizes, state, equations.labour_ratio(p, 1.0) * labour[0] / labour[1])


def group_sizes(p: Parameters, state: Values) -> Values:
    """Those that are given, or else those at which the healthy supply the labour that (44) asks for."""
    if p.group_1_size is not None:
        return _weights(p)
    sizes = _weights(p) / (1 - state[:2])
    return sizes / sizes.sum(axis=0)


def endemic_prevalences(p: Parameters) -> Values:
    """The prevalence among contacts of every endemic state, highest first, along a first axis padded with zeros.

    They are the roots of a polynomial, so none is missed, however close two of them lie.
    """
    return prevalences_at_roots(_endemic_polynomial(p))


def prevalences_at_roots(polynomial: Values) -> Values:
    """Each x between 0 and 1 at which a polynomial in the odds x/(1 - x) is zero, as `endemic_prevalences` has them."""
    coefficients = np.moveaxis(polynomial, 0, -1)
    degree = coefficients.shape[-1] - 1
    companion = np.zeros((*coefficients.shape[:-1], degree, degree)) + np.eye(degree, k=-1)
    companion[..., -1] = -coefficients[..., :-1] / coefficients[..., -1:]
    roots = np.linalg.eigvals(companion)
    odds = np.where((roots.imag == 0) & (roots.real > LEAST_PREVALENCE), roots.real, 0.0)
    return np.moveaxis(np.sort(odds / (1 + odds), axis=-1), -1, 0)[::-1]


def endemic_states(p: Parameters) -> Values:
    return (endemic_prevalences(p) > 0).sum(axis=0)


def most_infected_state(p: Parameters) -> SteadyState:
    return steady_state(p, endemic_prevalences(p)[0])


def is_stable(p: Parameters, steady: SteadyState) -> Values:
    """Whether (6)-(7) return to this state after a small push.

    Group sizes follow `group_sizes`, as they do in finding the state. Frozen, they would belong to another economy,
    in which the state that divides two stable ones can itself be stable.
    """
    step = 1e-20
    pushes = 1j * step * np.eye(4).reshape(4, 4, *[1] * (steady.state.ndim - 1))
    # A complex step gives each column of the Jacobian to machine precision.
    pushed = (steady.state + push for push in pushes)
    columns = np.array([equations.motion(p, group_sizes(p, state), state).imag / step for state in pushed])
    return np.linalg.eigvals(np.moveaxis(columns, (1, 0), (-2, -1))).real.max(axis=-1) < 0


def critical_vaccination_rate(p: Parameters) -> float | None:
    """The rate above which Rv is below 1 in the disease-free economy, or None if no rate is enough."""
    basic = float(equations.basic_reproduction(p, steady_state(p).sizes))
    if basic <= 1:
        return 0.0
    leak = p.residual_susceptibility * basic
    return p.waning_rate * (basic - 1) / (1 - leak) if leak < 1 else None


def _weights(p: Parameters) -> Values:
    """What is given: the groups' sizes, or else their shares of labour, which (44) fixes whatever the disease."""
    if p.group_1_size is not None:
        return np.array([p.group_1_size, 1 - p.group_1_size])
    ratio = equations.labour_ratio(p, p.relative_price)
    return np.array([1 / (1 + ratio), ratio / (1 + ratio)])


def _endemic_polynomial(p: Parameters) -> Values:
    """(9)-(10) summed and divided by prevalence x, as coefficients of rising powers of the odds x/(1 - x).

    In group i there are x top/bottom infected for each healthy member, with top and bottom linear in x.
    Written in the odds, the leading coefficient is the value at x = 1, which is never zero.
    """
    sigma, phi, theta = p.residual_susceptibility, p.vaccination_rate, equations.waning(p)
    of_heads = p.group_1_size is not None or p.force_of_infection == "by_group"
    tops, bottoms = [], []
    for beta, weight in zip(equations.exposures(p), equations.contacts(p, _weights(p)), strict=True):
        top = beta * np.array([theta + sigma * phi, theta + sigma * (phi + beta)])
        bottom = p.recovery_rate * np.array([theta + phi, theta + phi + sigma * beta])
        if of_heads:
            # The weights are heads, not workers, so the infected join the healthy below the line.
            bottom = times(bottom, [1, 1]) + times(top, [0, 1])
            top = times(top, [1, 1])
        tops.append(weight * top)
        bottoms.append(bottom)
    cases = times(tops[0], bottoms[1]) + times(tops[1], bottoms[0])
    if of_heads:
        return cases - times(*bottoms)
    return times(cases, [1, 0]) - times(times(*bottoms), [1, 1])


def times(first: Values, second: Values) -> Values:
    """The product of two polynomials, with their coefficients along the first axis."""
    product = np.zeros((len(first) + len(second) - 1, *first.shape[1:]))
    for power, coefficient in enumerate(second):
        product[power : power + len(first)] += coefficient * first
    return product
