"""The archive that a journal asks for: what goes in, what is withheld, and what it says of itself."""
