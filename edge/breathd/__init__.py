"""breathd measures a person's breathing without touching them."""

__version__ = "0.1.0"
