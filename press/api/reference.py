"""The methods and rules, described from `rules/` itself."""

from press.prolog import entries, helper_sets


def method_listing() -> str:
    methods = dict.fromkeys(
        entry.method for entry in entries() if not any(test.startswith("asked") for test in entry.pre)
    )
    methods |= dict.fromkeys(entry.method for entry in entries())
    sets = dict.fromkeys([*(entry.action[0] for entry in entries() if entry.kind == "rules"), *helper_sets()])
    lines = [f"{method.name:18} {method.heading.replace('{}', 'x')}".replace("·", "*") for method in methods]
    return "\n".join([*lines, "", "A rule file may add to these sets of rules: " + ", ".join(sets) + "."])
