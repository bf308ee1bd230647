"""Whose answers each submission holds. Two people are never made one on a guess, and every guess is noted."""

from collections import defaultdict
from collections.abc import Container, Iterator, Sequence

from relwork.classroom.grading.match_names import Words, are_near, group_key, name_key
from relwork.classroom.grading.register import Register
from relwork.classroom.grading.sign_uploads import origin, sign
from relwork.classroom.grading.submission import Evidence, Notice, Submission, some
from relwork.classroom.grading.tell_apart import Claim, Score, submissions_of, tell_apart
from relwork.classroom.roster import Enrolment
from relwork.i18n import _

Claims = dict[Enrolment, list[Claim]]


def by_owner(
    submissions: Sequence[Submission], register: Register, score: Score, notices: list[Notice]
) -> dict[Enrolment, list[Submission]]:
    """Each student's submissions. A student who is not on the roster gets an enrolment with only a name and group."""
    sign(submissions, register, notices)
    hands = defaultdict(list)
    for each in submissions:
        hands[origin(each), each.student, each.group, each.email, each.id].append(each)
    remarks: dict[Claim, str] = {}
    enrolled, unknown = _on_the_roster([Claim(own) for own in hands.values()], register, remarks)
    strangers, owned = _by_name(unknown), dict[Enrolment, list[Submission]]()
    taken = {*register.roster}

    def add(person: Enrolment, claims: list[Claim]) -> Enrolment:
        """Under a name that nobody else has, on the roster or off it."""
        names = (f"{person.student} ({claims[0].label}{f' {n}' * (n > 1)})" for n in range(1, len(taken) + 2))
        while person in taken:
            person = Enrolment(next(names), person.group)
        taken.add(person)
        owned[person] = submissions_of(claims)
        return person

    for is_enrolled, claimed in ((True, enrolled), (False, strangers)):
        for person, claims in claimed.items():
            own, *others = tell_apart(person, claims, is_enrolled, score)
            if is_enrolled:
                owned[person] = submissions_of(own)
            else:
                person = add(person, own)
            for apart in others:
                taken.add(Enrolment(person.student, person.group))
                name = person.student if name_key(apart[0].name) == name_key(person.student) else apart[0].name
                message = _(
                    "{file} goes under the name “{name}”, but may be by somebody other than {student} ({other}): "
                    "it is graded apart, as “{apart}”."
                )
                other = add(Enrolment(name, person.group if name == person.student else apart[0].group), apart)
                fields = {"student": _who(person.student, person.group), "other": own[0].label, "apart": other.student}
                remarks |= dict.fromkeys(apart, "") | {apart[0]: _about(apart[0], message, **fields)}
    said = {claim.first: text for claim, text in remarks.items() if text}
    once = {text.removeprefix(first.file): Notice(first.file, text) for first, text in reversed(said.items())}
    notices += reversed(once.values())
    notices += _shared_emails(owned)
    return owned


def _shared_emails(owned: dict[Enrolment, list[Submission]]) -> Iterator[Notice]:
    """One may have lent an account to another, or have written the name in two ways."""
    users: dict[str, dict[Enrolment, str]] = defaultdict(dict)
    for person, own in owned.items():
        for each in (each for each in own if each.email):
            users[each.email.casefold()][person] = each.file
    for email, files in users.items():
        if len(files) > 1:
            message = _("{file}: {email} is given under several names, which are graded apart: {students}.")
            file, students = max(files.values()), some(person.student for person in files)
            yield Notice(file, message.format(file=file, email=email, students=students))


def _on_the_roster(claims: list[Claim], register: Register, remarks: dict[Claim, str]) -> tuple[Claims, list[Claim]]:
    """The claims to each student of the roster, and the claims of others."""
    enrolled: Claims = defaultdict(list)
    doubtful, unknown = [], []
    for claim in claims:
        mailed = register.mailed(claim.first.email)
        found = register.numbered(claim.name) if claim.name == claim.first.id else []
        is_theirs = mailed and (claim.name == claim.first.email or are_near(claim.name, mailed.student))
        if mailed and is_theirs and mailed in (register.exactly(claim.name) or [mailed]):
            claim.evidence = Evidence.ACCOUNT
            enrolled[mailed].append(claim)
        elif not mailed and len(found := _narrowed(claim, found or register.exactly(claim.name, claim.group))) == 1:
            enrolled[found[0]].append(claim)
        else:
            doubtful.append(claim)
    present = set(enrolled)
    for claim in doubtful:
        found, message = _likeliest(claim, register, present)
        if len(found) == 1:
            claim.evidence = claim.evidence if claim.evidence == Evidence.ACCOUNT else Evidence.GUESS
            enrolled[found[0]].append(claim)
        else:
            claim.is_ambiguous = bool(found)
            unknown.append(claim)
        if register.roster:
            student = " / ".join(_who(each.student, each.group) for each in found[:5])
            remarks[claim] = _about(claim, message, student=student, email=claim.first.email)
    return enrolled, unknown


def _likeliest(claim: Claim, register: Register, present: Container[Enrolment]) -> tuple[list[Enrolment], str]:
    """Whom a claim may mean that names nobody exactly, and what to say about that."""
    found = _narrowed(claim, register.named(claim.name, claim.group))
    if not found and group_key(claim.group) not in register.groups:  # a mistyped group, unless a namesake sent work
        found = [each for each in register.exactly(claim.name) if each not in present]
    if mailed := register.mailed(claim.first.email):
        if len(found) != 1:
            return [mailed], ""
        both = _narrowed(claim, [each for each in (*found, mailed) if each not in present] or [mailed])
        return both[:1], _(
            "{file}: “{name}” came from another student's e-mail, {email}, and is taken to be {student}."
        )
    if len(found) == 1:
        return found, _("{file}: “{name}” is taken to be {student} of the roster.")
    if found:
        return found, _("{file}: “{name}” may be {student}: write the full name and the group in the file.")
    return found, _("{file}: “{name}” is not on the roster: the work is graded, but left out of the Moodle file.")


def _narrowed(claim: Claim, found: list[Enrolment]) -> list[Enrolment]:
    """An id or a variant tells apart those whose names are the same."""
    if len(found) > 1:
        found = [each for each in found if each.id.lstrip("0") == claim.accounts.get("id")] or found
        if len({name_key(each.student) for each in found}) == 1 or claim.first.email:
            found = [each for each in found if each.variant in claim.variants] or found
    return found


def _by_name(claims: list[Claim]) -> Claims:
    """Off the roster, a name in a group is one student, and so is one e-mail under spellings of one name."""
    claimed: Claims = defaultdict(list)
    groups: dict[Words, dict[str, Enrolment]] = defaultdict(dict)
    mailed: dict[str, list[Enrolment]] = defaultdict(list)
    for claim in sorted(claims, key=lambda claim: (not claim.group, claim.name == claim.first.email)):
        namesakes, key, email = groups[name_key(claim.name)], group_key(claim.group), claim.accounts.get("email", "")
        same = [each for each in mailed[email] if claim.name == claim.first.email or are_near(claim.name, each.student)]
        if email and len(same) == 1:
            claimed[same[0]].append(claim)
            continue
        if not key and len(namesakes) == 1:
            key = next(iter(namesakes))
        claim.is_ambiguous |= not key and len(namesakes) > 1
        person = namesakes.setdefault(key, Enrolment(claim.name, claim.group))
        claimed[person].append(claim)
        if email and person not in mailed[email]:
            mailed[email].append(person)
    return claimed


def _about(claim: Claim, message: str, **fields: str) -> str:
    return message.format(file=claim.first.file, name=_who(claim.name, claim.group), **fields)


def _who(name: str, group: str) -> str:
    return ", ".join(filter(None, [name, group]))
