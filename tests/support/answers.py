"""Tables of problems with their answers."""

import press


def cases(text, *arguments, **options):
    answer = press.solve(text, *arguments, **options)
    assert answer.status == "solved", answer.message
    return " | ".join(map(str, answer.solutions))


def table(text):
    return [tuple(part.strip() for part in line.split("=>")) for line in text.strip().splitlines()]
