"""The models side by side."""
