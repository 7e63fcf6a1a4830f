"""What the paper prints, where both the exhibits and the checks need it."""

from typing import NamedTuple


class Sign(NamedTuple):
    """What section 4.3.2 says that an epidemic among children and adults does to a column of the paths."""

    part: str
    kind: int
    column: str
    period: int
    rises: bool

    @property
    def name(self) -> str:
        """The claim's id. Those on the number of juniors were released under the name of their share."""
        return f"kind_{self.kind}_{'junior_share' if self.column == 'juniors' else self.column}_{self.period}"


SIGNS = (
    Sign("a", 1, "population", 1, rises=False),
    Sign("a", 2, "population", 1, rises=False),
    Sign("a", 1, "population", 2, rises=True),
    Sign("a", 2, "population", 2, rises=False),
    Sign("b", 1, "junior_share", 1, rises=False),
    Sign("b", 2, "junior_share", 1, rises=False),
    Sign("b", 1, "juniors", 2, rises=True),
    Sign("b", 2, "juniors", 2, rises=False),
    Sign("c", 1, "output_per_capita", 1, rises=False),
    Sign("c", 2, "output_per_worker", 1, rises=False),
    Sign("c", 1, "output_per_worker", 2, rises=False),
    Sign("c", 2, "output_per_worker", 2, rises=False),
    Sign("d", 2, "unskilled_share", 1, rises=True),
    Sign("d", 1, "unskilled_share", 2, rises=True),
    Sign("d", 2, "unskilled_share", 2, rises=True),
)
WORDS = {
    "population": "population",
    "juniors": "the number of juniors",
    "junior_share": "juniors' share of the population",
    "output_per_capita": "output per head",
    "output_per_worker": "output per worker",
    "unskilled_share": "the unskilled share of juniors",
}
KINDS = {1: "first kind", 2: "second kind", 3: "third kind"}
ILLUSTRATION = "This is an illustration: the paper gives no parameter values."
