"""The cubic and the quartic, derived from a guess or from an identity that is stretched to fit."""
