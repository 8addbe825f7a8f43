"""import-linter finds circles among siblings. This also finds one that runs through a package's own `__init__.py`."""

from graphlib import TopologicalSorter

import grimp


def test_no_import_circle():
    graph = grimp.build_graph("press", cache_dir=None)
    imports = {module: graph.find_modules_directly_imported_by(module) for module in graph.modules}

    order = list(TopologicalSorter(imports).static_order())  # a circle raises CycleError, which lists it

    assert order.index("press.terms") < order.index("press.solver.search") < order.index("press")
