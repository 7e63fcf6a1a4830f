"""The model against the paper's own evidence, and over a grid of policies. The exhibits join the comparison."""
