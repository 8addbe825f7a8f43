"""The switches, and the named groups and states in which they are stored and restored."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from press.terms import InputError

FLAGS = {
    "gcd": (True, "cancel the common factors of numerator and denominator"),
    "mcd": (True, "print a sum over one denominator"),
    "div": (False, "divide the simple factors of a denominator into each term"),
    "nat": (True, "print as a textbook does; when off, in plain notation that reads back in"),
    "float": (False, "print numbers as decimals"),
    "list": (False, "print each term on a line of its own"),
    "stats": (False, "report the terms and the time of each statement"),
    "steps": (False, "show the working of solve"),
    "report": (False, "report each change of these switches"),
}
LIMITS = {
    "seconds": (60, "the time that one statement may take"),
    "steps": (100_000, "the turns of a while loop; rules get one pass for every 50"),
    "digits": (10, "the significant digits in decimals"),
}
_MOST = {"seconds": 10**7, "steps": 10**12, "digits": 10_000}
_TEMPORARY = ""


@dataclass(frozen=True)
class Settings:
    flags: Mapping[str, bool] = field(default_factory=lambda: {name: on for name, (on, _) in FLAGS.items()})
    limits: Mapping[str, int] = field(default_factory=lambda: {name: n for name, (n, _) in LIMITS.items()})
    labels: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    states: Mapping[str, Mapping[str, bool]] = field(default_factory=dict)

    def _members(self, word: str) -> Sequence[str]:
        found = FLAGS if word == "all" else [word] if word in FLAGS else self.labels.get(word, self.states.get(word))
        if found is None:
            raise InputError(f"{word[:40]} is no switch, group or state: the switches are {', '.join(FLAGS)}")
        return list(found)

    def chosen(self, words: Sequence[str]) -> list[str]:
        """The flags in `a, b except c`."""
        cut = words.index("except") if "except" in words else len(words)
        if not cut:
            raise InputError(f"name a switch, a group or `all`: the switches are {', '.join(FLAGS)}")
        without = {flag for word in words[cut + 1 :] for flag in self._members(word)}
        return [*dict.fromkeys(flag for word in words[:cut] for flag in self._members(word) if flag not in without)]

    def status(self, flags: Sequence[str]) -> str:
        return ", ".join(f"{flag} {'on' if self.flags[flag] else 'off'}" for flag in flags)

    def _set(self, values: Mapping[str, bool]) -> "Settings":
        return replace(self, flags={**self.flags, **values})

    def _named(self, kind: str, words: Sequence[str]) -> tuple[str, Sequence[str]]:
        if len(words) < 3 or words[1] != ":":
            raise InputError(
                f"write a name and a colon first, as in `{kind} mine: {'on ' * (kind == 'state')}div, float`"
            )
        if words[0] in (*FLAGS, "all", "on", "off") or words[0] in (self.states if kind == "label" else self.labels):
            raise InputError(f"{words[0]} is the name of a switch, a group or a state already")
        return words[0], words[2:]

    def _stated(self, words: Sequence[str]) -> dict[str, bool]:
        clauses: list[tuple[bool, list[str]]] = [] if words[0] in ("on", "off") else [(True, [])]
        for word in words:
            if word in ("on", "off"):
                clauses.append((word == "on", []))
            else:
                clauses[-1][1].append(word)
        return {flag: on for on, names in clauses for flag in self.chosen(names)}

    def _restored(self, words: Sequence[str]) -> dict[str, bool]:
        wanted, values = self.chosen(words), {}
        for word in words[: words.index("except") if "except" in words else len(words)]:
            stored = self.states.get(word, self.states.get(_TEMPORARY, {}))
            for flag in (flag for flag in self._members(word) if flag in wanted):
                if flag not in stored:
                    raise InputError(f"nothing was stored for {flag}: `store {word}` does that")
                values[flag] = stored[flag]
        return values

    def _limited(self, words: Sequence[str]) -> "Settings":
        if len(words) != 2 or words[0] not in LIMITS or not words[1].isdigit() or len(words[1]) > 15:
            raise InputError(f"write `limit NAME NUMBER`, where the name is one of {', '.join(LIMITS)}")
        if not 1 <= int(words[1]) <= _MOST[words[0]]:
            raise InputError(f"the limit on {words[0]} runs from 1 to {_MOST[words[0]]:,}")
        return replace(self, limits={**self.limits, words[0]: int(words[1])})

    def after(self, kind: str, words: Sequence[str]) -> "Settings":
        """The settings after one of the statements that change them."""
        if kind == "limit":
            return self._limited(words)
        if kind in ("on", "off"):
            return self._set(dict.fromkeys(self.chosen(words), kind == "on"))
        if kind == "idle":
            return self._set({flag: FLAGS[flag][0] for flag in self.chosen(words)})
        if kind == "restore":
            return self._set(self._restored(words))
        name, rest = (_TEMPORARY, words) if kind == "store" and ":" not in words else self._named(kind, words)
        if kind == "label":
            return replace(self, labels={**self.labels, name: tuple(self.chosen(rest))})
        values = self._stated(rest) if kind == "state" else {flag: self.flags[flag] for flag in self.chosen(rest)}
        kept = self.states.get(name, {}) if name == _TEMPORARY else {}
        return replace(self, states={**self.states, name: {**kept, **values}})

    def statements(self) -> list[str]:
        """What leads from the defaults to these settings."""

        def switches(values: Mapping[str, bool]) -> list[str]:
            groups = {word: [f for f, on in values.items() if on == (word == "on")] for word in ("on", "off")}
            return [f"{word} {', '.join(flags)}" for word, flags in groups.items() if flags]

        lines = [f"label {name}: {', '.join(flags) or 'all except all'}" for name, flags in self.labels.items()]
        for name, values in self.states.items():
            if name != _TEMPORARY:
                lines.append(f"state {name}: {' '.join(switches(values)) or 'all except all'}")
            elif values:
                lines += [*switches(values), f"store {', '.join(values)}", "idle all"]
        lines += switches({flag: on for flag, on in self.flags.items() if on != FLAGS[flag][0]})
        return lines + [f"limit {name} {value}" for name, value in self.limits.items() if value != LIMITS[name][0]]
