"""The printed numbers that both a figure and a claim show."""

# Section 5.3: the first-year loss of consumption, in percent, at this detection rate.
QUOTED_RATE = 20
LOSS_WITH_PROTECTION, LOSS_WITHOUT_PROTECTION = "0.3", "4"
