"""Of all the work that bears one student's name, which is that student's.

Work that is known to come from two people is never joined. Work that only may be one person's is joined unless that
would lower the score, so nobody loses by somebody else's file.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from relwork.classroom.grading.match_names import are_alike, are_near, group_key, name_key
from relwork.classroom.grading.read_paths import moodle_sender, name_from_path
from relwork.classroom.grading.register import may_be_in
from relwork.classroom.grading.submission import Evidence, Submission
from relwork.classroom.roster import Enrolment
from relwork.i18n import _

Score = Callable[[Enrolment, list[Submission]], float]
_MOST_TRIED = 40  # ways of joining one name's doubtful files


@dataclass(eq=False)
class Claim:
    """What came from one hand under one name."""

    submissions: list[Submission]
    is_ambiguous: bool = False  # several people are known to have this name

    def __post_init__(self) -> None:
        self.first = max(self.submissions, key=lambda each: each.evidence)
        self.name, self.group, self.evidence = self.first.student, self.first.group, self.first.evidence
        self.variants = {each.variant for each in self.submissions if each.variant}
        self.sender = moodle_sender(self.first.parts)
        number = self.sender.number if self.sender else ""
        known = {"email": self.first.email.casefold(), "id": self.first.id.lstrip("0"), "moodle": number}
        self.accounts = {kind: value for kind, value in known.items() if value}

    @property
    def label(self) -> str:
        """What tells it from others of its name."""
        if self.sender:
            return self.sender.label if self.sender.is_anonymous else f"Moodle {self.sender.number}"
        if self.first.email or self.first.id:
            return self.first.email or self.first.id
        if self.first.line:
            return _("{file}, row {line}").format(file=self.first.parts[-1], line=self.first.line)
        label = name_from_path(self.first.parts)
        return self.first.file if are_alike(label, self.name) else label

    def shares_account(self, other: "Claim") -> bool:
        return bool(self.accounts.items() & other.accounts.items())

    def differs_in(self, other: "Claim") -> set[str]:
        kinds = {kind for kind, value in self.accounts.items() if other.accounts.get(kind, value) != value}
        return kinds | (
            {"variant"} if self.variants and other.variants and not self.variants & other.variants else set()
        )


def submissions_of(claims: Iterable[Claim]) -> list[Submission]:
    return [submission for claim in claims for submission in claim.submissions]


def tell_apart(person: Enrolment, claims: Sequence[Claim], is_enrolled: bool, score: Score) -> list[list[Claim]]:
    """The claims of each person who goes by this name, those of the one with most right to it first."""
    if len(claims) == 1:
        return [list(claims)]
    people: list[list[Claim]] = []
    for claim in sorted(claims, key=lambda claim: (-claim.evidence, not claim.accounts)):
        fitting = [own for own in people if not any(_are_two(claim, each, is_enrolled) for each in own[:_MOST_TRIED])]
        for is_closer in (claim.shares_account, lambda each, claim=claim: claim.variants & each.variants):
            fitting = [own for own in fitting if any(map(is_closer, own))] or fitting
        if len(fitting) == 1:
            fitting[0].append(claim)
        else:
            people.append([claim])
    people = [kept for own in people for kept in _without_harm(person, own, score)]

    def right_to_name(own: list[Claim]) -> tuple[object, ...]:
        is_in_group = any(may_be_in(person, each.group) for each in own)
        has_variant = any(person.variant in each.variants for each in own)
        return max(each.evidence for each in own), is_in_group, score(person, submissions_of(own)), has_variant

    return sorted(people, key=right_to_name, reverse=True) if len(people) > 1 else people


def _are_two(one: Claim, other: Claim, is_enrolled: bool) -> bool:
    """Whether something shows them to be different people. A student on the roster may have two e-mails."""
    differences = one.differs_in(other)
    if one.sender and other.sender and one.sender.download == other.sender.download:
        return "moodle" in differences
    if one.shares_account(other):  # an e-mail may be lent, but a nickname or a name in Latin letters shows nothing
        is_lent = not one.sender and all(" " in each.name for each in (one, other))
        return is_lent and one.name.isascii() == other.name.isascii() and not are_near(one.name, other.name)
    if one.is_ambiguous or other.is_ambiguous or "id" in differences or ("email" in differences and not is_enrolled):
        return True
    is_guessed = Evidence.GUESS in (one.evidence, other.evidence)
    if is_guessed and not are_alike(one.name, other.name):
        return True
    is_named_in_full = is_enrolled or bool(one.group and other.group and len(name_key(one.name)) > 1)
    return "variant" in differences and (is_guessed or not is_named_in_full)


def _are_surely_one(one: Claim, other: Claim) -> bool:
    is_sure = Evidence.GUESS not in (one.evidence, other.evidence)
    is_signed_alike = (
        one.first.is_signed
        and other.first.is_signed
        and (one.evidence, name_key(one.name)) == (other.evidence, name_key(other.name))
        and group_key(one.group) == group_key(other.group)
    )
    return (is_sure or is_signed_alike) and (one.shares_account(other) or not one.differs_in(other))


def _without_harm(person: Enrolment, claims: list[Claim], score: Score) -> list[list[Claim]]:
    """All as one person's, unless the surest part scores more without some of the rest."""
    parts: list[list[Claim]] = []
    for claim in claims:
        if own := next((own for own in parts if _are_surely_one(own[0], claim)), None):
            own.append(claim)
        else:
            parts.append([claim])
    if len(parts) == 1:
        return parts
    surest = [own for own in parts if own[0].evidence == parts[0][0].evidence]
    pairs = [own + other for own in surest[:_MOST_TRIED] for other in parts if other is not own][:_MOST_TRIED]
    kept = max([claims, *pairs, *surest], key=lambda own: round(score(person, submissions_of(own)), 9))
    left = [own for own in parts if own[0] not in kept]
    return [kept, *left]
