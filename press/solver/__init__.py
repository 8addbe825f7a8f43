"""From a problem to its checked answer: `driver` takes the problem, `single` one unknown, and `search` one relation."""
