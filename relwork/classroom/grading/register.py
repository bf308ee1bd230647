"""A roster, searched by e-mail, by id and by name."""

from collections import defaultdict
from collections.abc import Sequence

from relwork.classroom.grading.match_names import Words, are_alike, group_key, name_key, readings
from relwork.classroom.roster import Enrolment


class Register:
    def __init__(self, roster: Sequence[Enrolment]) -> None:
        self.roster = roster
        self.groups = {group_key(group): group for each in roster for group in groups_of(each)}
        self._by_email: dict[str, list[Enrolment]] = defaultdict(list)
        self._by_id: dict[str, list[Enrolment]] = defaultdict(list)
        self._by_name: dict[Words, list[Enrolment]] = defaultdict(list)
        self._by_surname: dict[str, list[Enrolment]] = defaultdict(list)
        for each in roster:
            self._by_email[each.email.casefold()].append(each)
            self._by_id[each.id.lstrip("0")].append(each)
            self._by_name[name_key(each.student)].append(each)
            for surname in {reading[0] for reading in readings(each.student)}:
                self._by_surname[surname].append(each)

    def mailed(self, email: str) -> Enrolment | None:
        """The one student with this address. One that several share tells nothing."""
        found = self._by_email.get(email.casefold(), []) if "@" in email else []
        return found[0] if len(found) == 1 else None

    def numbered(self, id: str) -> list[Enrolment]:
        """Those with this id, whether or not a spreadsheet has kept its zeros."""
        return self._by_id.get(id.lstrip("0"), []) if id else []

    def exactly(self, name: str, group: str = "") -> list[Enrolment]:
        """Those with this name in this group."""
        return [each for each in self._by_name.get(name_key(name), ()) if may_be_in(each, group)]

    def roughly(self, name: str, group: str = "") -> list[Enrolment]:
        """Those whom the name may mean, by initials or without a patronymic. A file's name may hold the group too."""
        if inside := [each for each in self.groups.values() if each in name.replace("_", " ").split()]:
            name, group = name.replace(inside[0], " "), group or inside[0]
        near = (each for reading in readings(name) for each in self._by_surname.get(reading[0], ()))
        return [each for each in dict.fromkeys(near) if are_alike(name, each.student) and may_be_in(each, group)]

    def named(self, name: str, group: str = "") -> list[Enrolment]:
        return self.exactly(name, group) or self.roughly(name, group)

    def only(self, name: str) -> Enrolment | None:
        """The one student whom the name can mean."""
        return found[0] if len(found := self.named(name)) == 1 else None


def groups_of(enrolment: Enrolment) -> list[str]:
    """Moodle lists all of a student's groups in one cell."""
    return [group.strip() for group in enrolment.group.split(",") if group.strip()]


def may_be_in(enrolment: Enrolment, group: str) -> bool:
    groups = [enrolment.group, *groups_of(enrolment)]
    return not group or not enrolment.group or group_key(group) in map(group_key, groups)
