"""The population on one day, as both the Fokker-Planck solver and the simulation report it."""

from typing import NamedTuple

import numpy as np

from epi_inequality.papers.kinetic_wealth.equations import Array

_ALL_COMPARTMENTS = np.ones(4)


class Snapshot(NamedTuple):
    """People in narrow, increasing cells of wealth.

    Attributes:
        wealth: at the centre of each cell.
        edges: the cells' bounds; one more than there are cells.
        people: shares of the population, by compartment and cell.
        efficacy: of the vaccine.
    """

    wealth: Array
    edges: Array
    people: Array
    efficacy: float

    def gini(self) -> float:
        """Of wealth over all compartments."""
        people = _ALL_COMPARTMENTS.dot(self.people)
        held = people * self.wealth
        ranked = 2 * held.dot(people.cumsum()) - held.dot(people)
        # Putting everyone at their cell's centre hides this much, to second order in its width.
        within_cells = people.dot(people * (self.edges[1:] - self.edges[:-1])) / 12
        return float((ranked + within_cells) / people.dot(self.wealth) - 1)
