"""Control questions are whole in both languages, and check themselves."""

import re
from pathlib import Path

import pytest

import relwork
from relwork import book, markup
from relwork.study.questions import questions_markdown, read_questions

CHAPTERS = [int(path.parent.name[-2:]) for path in sorted(Path(book.__file__).parent.glob("*/questions.toml"))]


@pytest.mark.parametrize("chapter", CHAPTERS)
@pytest.mark.parametrize("language", ["ru", "en"])
def test_each_question_has_one_right_choice_and_each_wrong_one_its_own_reply(chapter, language):
    relwork.set_language(language)
    found, page = read_questions(chapter), markup.to_html(questions_markdown(chapter))
    assert 5 <= len(found["question"]) <= 8 and len(found["definition"]) >= 4
    for question in found["question"]:
        texts, replies = zip(*(choice[language] for choice in question["choice"]), strict=True)
        assert len(set(texts)) == len(set(replies)) == len(texts) >= 3
    assert page.count("✓") == len(found["question"]) and "$" not in page and "<code>" not in page
    assert bool(re.search("[А-я]", page)) == (language == "ru")


def test_the_right_choice_is_told_neither_by_its_place_nor_by_its_length():
    questions = [each["choice"] for chapter in CHAPTERS for each in read_questions(chapter)["question"]]
    longest = [max(choices, key=lambda choice: len(choice["ru"][0])) is choices[0] for choices in questions]
    assert sum(longest) <= 0.5 * len(questions)
    for page in map(questions_markdown, CHAPTERS):
        places = [re.findall("[✓✗]", each).index("✓") for each in re.split(r"\*\*\d\.\*\*", page)[1:]]
        assert max(map(places.count, places)) <= (len(places) + 1) / 2
