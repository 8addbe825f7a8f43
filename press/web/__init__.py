"""The HTTP service, the page, and the static site that runs the solver in a browser. No mathematics is done here."""
