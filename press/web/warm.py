"""The process from which workers are forked imports this, and nothing else should."""

from .worker import warm_up

warm_up()
