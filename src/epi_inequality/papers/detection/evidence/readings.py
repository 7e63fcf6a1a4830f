"""Other ways to read Tables 1 and 2, under which the claims of section 2 are scored again."""

from epi_inequality.paper import Reading

READINGS: dict[str, Reading] = {}
