"""Whose answers each submission holds. Two people are never made one on a guess, and every guess is noted."""

from collections import defaultdict
from collections.abc import Sequence

from relwork.classroom.grading import match_names as names
from relwork.classroom.grading.find_uploads import UNSAVED
from relwork.classroom.grading.match_names import Words, are_alike, group_key, name_key
from relwork.classroom.grading.read_submissions import Notice, Submission
from relwork.classroom.roster import Enrolment
from relwork.i18n import _


class Register:
    """A roster, searched by e-mail and by name."""

    def __init__(self, roster: Sequence[Enrolment]) -> None:
        self.roster = roster
        self.groups = {group_key(group): group for each in roster for group in _groups(each)}
        self._by_email = {each.email.casefold(): each for each in roster if each.email}
        self._by_name: dict[Words, list[Enrolment]] = defaultdict(list)
        self._by_surname: dict[str, list[Enrolment]] = defaultdict(list)
        for each in roster:
            self._by_name[name_key(each.student)].append(each)
            for surname in {reading[0] for reading in names.readings(each.student)}:
                self._by_surname[surname].append(each)

    def exactly(self, name: str, group: str = "", email: str = "") -> list[Enrolment]:
        """Those with this e-mail, else with this name in this group."""
        if found := self._by_email.get(email.casefold()):
            return [found]
        return [each for each in self._by_name.get(name_key(name), ()) if _may_be_in(each, group)]

    def roughly(self, name: str, group: str = "") -> list[Enrolment]:
        """Those whom the name may mean, by initials or without a patronymic. A file's name may hold the group too."""
        if inside := [each for each in self.groups.values() if each in name.replace("_", " ").split()]:
            name, group = name.replace(inside[0], " "), group or inside[0]
        near = (each for reading in names.readings(name) for each in self._by_surname.get(reading[0], ()))
        return [each for each in dict.fromkeys(near) if are_alike(name, each.student) and _may_be_in(each, group)]

    def only(self, name: str) -> Enrolment | None:
        """The one student whom the name can mean."""
        found = self.exactly(name) or self.roughly(name)
        return found[0] if len(found) == 1 else None


def _groups(enrolment: Enrolment) -> list[str]:
    """Moodle lists all of a student's groups in one cell."""
    return [group.strip() for group in enrolment.group.split(",") if group.strip()]


def _may_be_in(enrolment: Enrolment, group: str) -> bool:
    return (
        not group or not enrolment.group or group_key(group) in map(group_key, [enrolment.group, *_groups(enrolment)])
    )


def by_owner(
    submissions: Sequence[Submission], register: Register, notices: list[Notice]
) -> dict[Enrolment, list[Submission]]:
    """Each student's submissions. A student who is not on the roster gets an enrolment with only a name and group."""
    _join_unsaved(submissions)
    _name_the_nameless(submissions, notices)
    _heed_moodle(submissions, register, notices)
    signed: dict[tuple[str, str, str], list[Submission]] = defaultdict(list)
    for each in submissions:
        signed[each.student, each.group, each.email].append(each)
    owned: dict[Enrolment, list[Submission]] = defaultdict(list)
    for signature in list(signed):
        if len(found := register.exactly(*signature)) == 1:
            owned[found[0]] += signed.pop(signature)
    strangers: dict[Words, dict[str, Enrolment]] = defaultdict(dict)
    for (name, group, email), own in sorted(signed.items(), key=lambda item: not item[0][1]):
        found = register.exactly(name, group, email) or register.roughly(name, group)
        if not found and group_key(group) not in register.groups:  # a mistyped group, unless a namesake has sent work
            found = [each for each in register.exactly(name) if each not in owned]
        who = ", ".join(filter(None, [name, group]))
        if len(found) == 1 and all(are_alike(name, each.student) for each in owned.get(found[0], ())):
            owner, message = found[0], _("{file}: “{name}” is taken to be {student} of the roster.")
        else:
            namesakes = strangers[name_key(name)]
            key = next(iter(namesakes)) if not group and len(namesakes) == 1 else group_key(group)
            owner = namesakes.setdefault(key, Enrolment(name, group))
            if owner in found:  # so as not to be taken for one of the namesakes on the roster
                owner = namesakes[key] = Enrolment(f"{name} (?)", group)
            message = _("{file}: “{name}” is not on the roster: the work is graded, but left out of the Moodle file.")
            if found:
                message = _("{file}: “{name}” may be {student}: write the full name and the group in the file.")
        owned[owner] += own
        if register.roster:
            student = " / ".join(", ".join(filter(None, [each.student, each.group])) for each in found[:5])
            notices.append(Notice(own[0].file, message.format(file=own[0].file, name=who, student=student)))
    return owned


def is_unsaved(submission: Submission) -> bool:
    return UNSAVED in submission.parts[-1]


def home(parts: Words) -> Words:
    """The workbook folder that a file is in: the English notebooks are one level below it."""
    return parts[:-2] if parts[-2:-1] == ("en",) else parts[:-1]


def _join_unsaved(submissions: Sequence[Submission]) -> None:
    """answers-unsaved.csv is newer than the answers.csv beside it, whatever copying has done to their dates."""
    saved_at = {each.parts: each.time for each in submissions}
    for each in filter(is_unsaved, submissions):
        sheet = (*each.parts[:-1], each.parts[-1].replace(UNSAVED, ""))
        each.time = max(each.time, saved_at.get(sheet, 0) + 1)


def _name_the_nameless(submissions: Sequence[Submission], notices: list[Notice]) -> None:
    workbooks: dict[Words, set[tuple[str, str]]] = defaultdict(set)
    for each in submissions:
        if each.student and names.is_anybodys(each.parts[-1]):
            workbooks[home(each.parts)].add((each.student, each.group))
    for each in submissions:
        if not each.student:
            beside = workbooks[home(each.parts)] if names.is_anybodys(each.parts[-1]) else set()
            each.student, each.group = (
                min(beside) if len(beside) == 1 else (names.name_from_path(each.parts), each.group)
            )
            message = _("{file} has no name in it: “{name}” is taken from the file's name or its folder.")
            notices.append(Notice(each.file, message.format(file=each.file, name=each.student)))


def _heed_moodle(submissions: Sequence[Submission], register: Register, notices: list[Notice]) -> None:
    """A file with a friend's name left in it counts for the one who uploaded it, and never replaces the friend's."""
    uploaded: dict[str, list[Submission]] = defaultdict(list)
    senders: dict[Words, set[str]] = defaultdict(set)
    for each in submissions:
        if sender := names.moodle_sender(each.parts):
            uploaded[sender].append(each)
            senders[name_key(each.student)].add(sender)
    for sender, own in uploaded.items():
        if len({name_key(each.student) for each in own}) > 1:  # one student may upload for the whole group
            continue
        enrolled = register.only(sender)
        for each in own:
            if name_key(each.student) == name_key(sender) or are_alike(each.student, sender):
                each.student, each.group = (
                    (enrolled.student, enrolled.group) if enrolled else (each.student, each.group)
                )
                continue
            is_taken = enrolled or len(senders[name_key(each.student)]) > 1
            message = _(
                "{file} is signed “{name}” but was uploaded by {sender}: it is graded as the work of {student}."
            )
            student = (enrolled.student if enrolled else sender) if is_taken else each.student
            notices.append(
                Notice(each.file, message.format(file=each.file, name=each.student, sender=sender, student=student))
            )
            if is_taken:
                each.student, each.group, each.email = student, enrolled.group if enrolled else "", ""
