"""A name for every submission: the one in it, unless its place among the uploads says better."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from itertools import chain, islice

from relwork.classroom.grading import read_paths as paths
from relwork.classroom.grading.find_uploads import UNSAVED
from relwork.classroom.grading.match_names import Words, are_alike, name_key
from relwork.classroom.grading.register import Register
from relwork.classroom.grading.submission import Evidence, Notice, Submission
from relwork.i18n import _
from relwork.tables import fold


def sign(submissions: Sequence[Submission], register: Register, notices: list[Notice]) -> None:
    _join_unsaved(submissions)
    sent = defaultdict(list)
    for each in submissions:
        sent[paths.moodle_sender(each.parts)].append(each)
    loose, nameless = sent.pop(None, []), [each for each in submissions if not each.student]
    _heed_folders([each for each in loose if each.student and not each.form], chain(*sent.values()), register, notices)
    _name_the_nameless(loose, register)
    _heed_moodle({sender: own for sender, own in sent.items() if sender}, register, notices)
    for each in nameless:
        message = _("{file} has no name in it: “{name}” is taken from the file's name or its folder.")
        notices.append(Notice(each.file, message.format(file=each.file, name=each.student)))


def is_unsaved(submission: Submission) -> bool:
    return UNSAVED in submission.parts[-1]


def origin(submission: Submission) -> tuple[object, ...]:
    """The same for what surely came from one hand: a workbook's own files, one worksheet, or one row of a form."""
    name = submission.parts[-1].replace(UNSAVED, "")
    is_whole = not submission.line and submission.file.endswith(submission.parts[-1])
    if is_whole and (name == "answers.csv" or (submission.is_notebook and paths.is_anybodys(name))):
        return paths.home(submission.parts)
    return (*submission.parts[:-1], submission.file.replace(UNSAVED, ""), submission.line)


def _join_unsaved(submissions: Sequence[Submission]) -> None:
    """answers-unsaved.csv is newer than the answers.csv beside it, whatever copying has done to their dates."""
    saved_at = {each.parts: each.time for each in submissions}
    for each in filter(is_unsaved, submissions):
        sheet = (*each.parts[:-1], each.parts[-1].replace(UNSAVED, ""))
        each.time = max(each.time, saved_at.get(sheet, 0) + 1)


def _shown_labels(submission: Submission) -> Words:
    """Those at or below the path that the lecturer gave: the folders above it say nothing about a student."""
    return paths.labels(submission.parts[-1 - submission.file.count("/") :])


def _name_the_nameless(submissions: Sequence[Submission], register: Register) -> None:
    signers: dict[Words, set[tuple[str, str]]] = defaultdict(set)
    for each in submissions:
        if each.student and paths.is_anybodys(each.parts[-1]):
            signers[paths.home(each.parts)].add((each.student, each.group))
    nameless = [each for each in submissions if not each.student]
    suggested = paths.names_from_paths([each.parts for each in nameless])
    for each in nameless:
        beside = signers[paths.home(each.parts)] if paths.is_anybodys(each.parts[-1]) else set()
        each.is_signed, each.evidence = False, Evidence.GUESS
        if len(beside) == 1:
            ((each.student, each.group),) = beside
            continue
        each.student, each.group = suggested[each.parts], each.group or paths.group_from_path(each.parts)
        if not paths.looks_personal(each.student):
            each.student = next(filter(register.named, _shown_labels(each)), each.student)


def _place(submission: Submission) -> str:
    """The nearest part of the path that may name somebody. A folder's number may, unless it is in a person's."""
    labels = _shown_labels(submission)
    place = next((each for each in labels if paths.is_login(each) or not paths.is_occasion(each)), "")
    is_numbered = paths.is_anybodys(submission.parts[-1]) and re.fullmatch(r"\d{1,4}", labels[0])
    is_in_a_persons = paths.is_login(place) or paths.looks_personal(place) or _may_name(place, submission.student)
    return labels[0] if is_numbered and not is_in_a_persons else place


def _heed_folders(
    signed: Sequence[Submission], uploaded: Iterable[Submission], register: Register, notices: list[Notice]
) -> None:
    """A file that lies under one person's name, and is signed by another who has sent work too, is not the other's."""
    label_of = {each.parts: _place(each) for each in signed}
    places: dict[Words, set[str]] = defaultdict(set)
    for each in uploaded:
        places[name_key(each.student)].add("")
    for each in signed:
        places[name_key(each.student)].add(label_of[each.parts])
    holders = Counter(label for own in places.values() for label in own)
    # As when everybody's answers.csv is in a folder of their own, under a login or a number.
    in_folders = {each for each in signed if paths.is_anybodys(each.parts[-1]) and holders[label_of[each.parts]] == 1}
    is_folder_a_person = len({name_key(each.student) for each in in_folders}) > 1
    for each in signed:
        label, name = label_of[each.parts], each.student
        if not label or len(places[name_key(name)]) == 1 or _may_name(label, name):
            continue
        enrolled, is_personal = register.only(label), paths.looks_personal(label)
        if (enrolled or (is_personal and label.isascii() == name.isascii())) and holders[label] <= 1 + (
            name_key(label) in places
        ):
            notices.append(_signed_by_another(each, label, label))
            each.student, each.email, each.id, each.is_signed, each.evidence = label, "", "", False, Evidence.GUESS
            each.group = enrolled.group if enrolled else each.group
        elif (
            enrolled
            or is_personal
            or paths.is_login(label)
            or (each in in_folders and (is_folder_a_person or label[-1].isdecimal()))
            or any(_may_name(other, name) for other in islice(places[name_key(name)], 50) if other)
        ):
            each.is_signed, each.evidence = False, Evidence.GUESS


def _may_name(label: str, name: str) -> bool:
    """Whether the label holds the name or a part of it, and no other. In "Student 02" it is the number that names."""
    own = set(name_key(name.replace("-", " ")))
    if numbers := {word for word in own if word.isdecimal()}:
        return not numbers.isdisjoint(re.findall(r"\d+", label))
    words = [word for word in re.findall(r"[^\W\d_]+", paths.without_group(label)) if not paths.is_occasion(word)]
    given, joined = set(name_key(" ".join(words))), fold("".join(words))
    is_run_together = len(own) > 1 and all(word in joined for word in own)
    return bool(words) and (are_alike(" ".join(words), name) or given <= own or own <= given or is_run_together)


def _heed_moodle(uploaded: dict[paths.Sender, list[Submission]], register: Register, notices: list[Notice]) -> None:
    """A file with a friend's name left in it counts for the one who uploaded it, and never replaces the friend's."""
    namesakes = Counter((sender.download, name_key(sender.name)) for sender in uploaded)
    users: dict[Words, set[str]] = defaultdict(set)
    for sender, own in uploaded.items():
        for each in own:
            users[name_key(each.student)].add(sender.label)
    for sender, own in uploaded.items():
        is_alone = namesakes[sender.download, name_key(sender.name)] == 1
        enrolled = register.only(sender.name) if is_alone else None
        signed = [each for each in own if each.student]
        self_signed = [each for each in signed if are_alike(each.student, sender.name)]
        is_for_many = len({name_key(each.student) for each in signed}) > 1  # one may upload for the whole group
        # In a language that is not listed, anonymous marking shows as one word that names everybody.
        is_anonymous = sender.is_anonymous or (not is_alone and not self_signed and " " not in sender.name)
        model = max(self_signed or ([] if is_for_many else signed), key=lambda each: len(each.student), default=None)
        name, group = (model.student, model.group) if model else (sender.label, "")
        if model and not self_signed and not is_anonymous:
            is_taken = register.named(sender.name) or len(users[name_key(name)]) > 1
            name, group = (sender.name, "") if is_taken else (name, group)
            notices += [
                _signed_by_another(each, sender.name, enrolled.student if enrolled else name) for each in signed
            ]
        for each in own:
            if each.student and is_for_many and each not in self_signed:
                each.evidence = Evidence.GUESS
                continue
            if each.student and not are_alike(each.student, name):
                each.group = each.email = each.id = ""
            each.student, each.group = (enrolled.student, enrolled.group) if enrolled else (name, each.group or group)
            if not is_anonymous:
                each.evidence = Evidence.ACCOUNT if are_alike(name, sender.name) else Evidence.GUESS


def _signed_by_another(submission: Submission, sender: str, student: str) -> Notice:
    message = _("{file} is signed “{name}” but was uploaded by {sender}: it is graded as the work of {student}.")
    return Notice(
        submission.file, message.format(file=submission.file, name=submission.student, sender=sender, student=student)
    )
