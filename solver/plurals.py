"""English texts are written for several things. This puts one into the singular where its count turns out to be 1."""

from __future__ import annotations

import re
from functools import lru_cache

_REGULAR = (
    "barrier candidate case cell centre column day driver fault firm gap group hour kilometre layer line litre metre "
    "minute month name note parcel place plan position quarter road round route row rule sheet site station stop "
    "tonne trip truck truckload type van vehicle village visit week yard year"
)
_NOUNS = {f"{noun}s": noun for noun in _REGULAR.split()} | {"ferries": "ferry", "people": "person", "buses": "bus"}
_PLAIN_VERBS = "allow get give keep lie need repeat say serve share take work cost"
_VERBS = {"are": "is", "were": "was", "have": "has", "do": "does"} | {verb: f"{verb}s" for verb in _PLAIN_VERBS.split()}
_VERBS["match"] = "matches"
_PRONOUNS = {"they": "it", "They": "It", "their": "its", "Their": "Its", "them": "it"}
_LEADS = {"All": "The", "all": "the", "those": "that", "There are": "There is"}
_VERB = "|".join(_VERBS)
#: After a count: its noun, with what may stand before it. In "1 of 5 rows", the noun belongs to the other number.
_COUNTED = re.compile(
    r"(?P<between> (?:(?:blank|candidate|more|new|open|other|selected|simulated|working) )?"
    r"| of (?:the |its )?(?:\{\w+\} )?)"
    rf"(?P<noun>{'|'.join(_NOUNS)})\b"
    rf"(?P<acts>(?: such as \S+| between the first and the last| of the data| with [a-z ]+?)? (?:{_VERB})\b)?"
)
_BARE_VERB = re.compile(r"^( (?:more )?)(are|have|were)\b")  # as in "Of 5 villages, 1 has a station"
_AGREEING = re.compile(rf"\b(?:(and|[Tt]hey) ({_VERB})|({'|'.join(_PRONOUNS)}))\b")
_OWN_CLAUSE = re.compile(r"(?:^|[.:,;] |\band |\bso |\bbut |\b[Aa]ll |\bonly )$")


@lru_cache(1024)
def in_singular(template: str, name: str) -> str:
    """The template for a 1 in its placeholder `name`."""
    before, mark, after = template.partition(f"{{{name}}}")
    if not (found := _COUNTED.match(after)):
        return before + mark + _BARE_VERB.sub(lambda verb: f"{verb[1]}{_VERBS[verb[2]]}", after)
    noun = found["noun"] if " of " in found["between"] else _NOUNS[found["noun"]]
    acts, rest = found["acts"] or "", after[found.end() :]
    if acts and _OWN_CLAUSE.search(before):
        aside, _, verb = acts.rpartition(" ")
        acts, rest = f"{aside} {_VERBS[verb]}", _AGREEING.sub(_agreed, rest)
    before = re.sub(rf"\b({'|'.join(_LEADS)}) $", lambda lead: f"{_LEADS[lead[1]]} ", before)
    return f"{before}{mark}{found['between']}{noun}{acts}{in_singular(rest, name)}"


def _agreed(found: re.Match[str]) -> str:
    return _PRONOUNS[found[3]] if found[3] else f"{_PRONOUNS.get(found[1], found[1])} {_VERBS[found[2]]}"
