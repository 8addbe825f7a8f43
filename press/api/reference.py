"""The methods and rules, described from `rules/` itself."""

from press.prolog import entries, helper_sets


def method_listing() -> str:
    methods = dict.fromkeys(entry.method for entry in entries())
    sets = dict.fromkeys([*(entry.action[0] for entry in entries() if not entry.computes), *helper_sets()])
    lines = [f"{method.name:18} {method.aim.replace('{}', 'x')}".replace("·", "*") for method in methods]
    return "\n".join([*lines, "", "A rule file may add to these sets of rules: " + ", ".join(sets) + "."])
