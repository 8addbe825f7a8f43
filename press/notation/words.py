"""What a run of letters looks like, taken alone: a word, a well-known symbol, or school algebra."""

import re

from .vocabulary import ALIASES, ARITY, GREEK, ONLY_ALONE

_FUNCTION = "|".join(name for name in (*ARITY, *ALIASES) if name not in ONLY_ALONE)
_GREEK = "|".join(name for name in GREEK if name not in ONLY_ALONE)
_ARGUMENT = rf"(?:[A-Za-z]?(?:{_GREEK})[xt]?|[A-Za-z]?[xyzt]|[A-Za-z])"
_APPLIED = re.compile(rf"[A-Za-z]{{0,2}}(?:{_GREEK})?(?:(?:{_FUNCTION}){_ARGUMENT}?){{1,4}}")
_WITH_GREEK = re.compile(rf"(?:[A-Za-z]?(?:{_GREEK})){{1,3}}[A-Za-z]{{0,2}}")
_WORD = re.compile(r"[eiou]|([A-Za-z])\1|[^aeiouxyz]a[^aeiouxyz]|[^aeiouxyz]ay")
_WITH_SUBSCRIPT = re.compile(
    r"(?!pin)[A-Za-z](in|out|max|min|avg|rms|ref|eff|tot|net|sat|amb|sys)|[A-Z](eq|th|cc|dd|ss|be|ce|gs|ds|pp|sp|oc|sc)"
    r"|(d|[Dd]elta)[A-Z]|[Dd]elta[a-z]|p(H|OH|K[abw]?)|K[abcdmpw]|[a-w]o"
)
_SCHOOL = re.compile(r"[abckmnpq]?[xyz]{1,3}|wt|[kn]pi|pi[knrx]")

# Words that could be spelt out as functions and Greek letters: cos t, tan k, s·π·n.
_DISGUISED = """cost costs sink sing using tank secs sect logs logo logit expo expr expt cosy spin pipe pint pile
    pick ping pivot chip chin psig psia api"""
_SHORT = """age amp amt area avg bid buy cap cnt cpi day dia dur emf eps fee gap gas hrs idx inc kwh len lot mol mpg mph
    net new num old pay pct pmt pop ppm qty rad rev rpm sum tax tip tmp tot val vat vel vol wgt yrs"""
_SYMBOLS = "Re Nu APR APY BMI BMR CPI EMF EMI EPS FV GDP GPE IRR KE NPV PE PMT ROE ROI RPM SNR VAT"
DISGUISED = frozenset(_DISGUISED.split())
_KNOWN = frozenset((*_SHORT.split(), *_SYMBOLS.split()))


def holds_function(run: str) -> bool:
    """`sinx`, `lnK` and `xcoswt`, but not `distance` or `cost`."""
    return len(run) < 40 and run.lower() not in DISGUISED and bool(_APPLIED.fullmatch(run))


def is_word(run: str) -> bool:
    """`mass`, `Vout` and `resistance`, but not `abcd`, `nRT` or `pirh`."""
    if len(run) < 4 or holds_function(run):
        return False
    return run.lower() in DISGUISED or bool(_WORD.search(run) and not _WITH_GREEK.fullmatch(run))


def is_known(run: str) -> bool:
    """`qty`, `Re`, `pH` and `Vin`."""
    is_listed = run in _KNOWN or (run.istitle() and run.lower() in _KNOWN)
    return is_listed or bool(_WITH_SUBSCRIPT.fullmatch(run) and not holds_function(run))


def is_school_product(run: str) -> bool:
    """`bx`, `xy` and `npi`."""
    return bool(_SCHOOL.fullmatch(run)) and len(set(run)) == len(run)
