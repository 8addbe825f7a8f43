"""Print terms in the notation of rule files."""

from press.terms import FALSE, TRUE, Term

from .printer import NEGATIVE, Piece, Plain, without_minus


class RuleNotation(Plain):
    def sign(self, op: str) -> str:
        return {"!=": "\\=", "<=": "=<"}.get(op, op)

    def piece(self, term: Term) -> Piece:
        positive = without_minus(term)
        if positive and positive.op != "num" and any(part.op == "pow" for part in positive.parts("mul")[:1]):
            return Piece(f"-({self(positive)})", NEGATIVE)  # Prolog reads -2^U as (-2)^U
        return super().piece(term)

    def formula(self, term: Term) -> Piece:
        """Prolog has no chains of relations."""
        if term in (TRUE, FALSE):
            return super().formula(term)
        return Piece(
            f" {term.op} ".join(self.within(part, 1 + (term.op == "and")) for part in term.args), term.op == "and"
        )

    def function(self, term: Term) -> Piece:
        return self.call("lambertw", *term.args) if term.op == "lambertw" else super().function(term)


rule_notation = RuleNotation()
