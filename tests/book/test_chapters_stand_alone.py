"""What chapters share is in book/common, so that one chapter can be changed without reading the others."""

from test_layers import PACKAGE, imports


def test_no_chapter_is_imported_from_outside_its_folder():
    borrowed = [
        (path.parent.name, path.name, name[2])
        for path in (PACKAGE / "book").rglob("*.py")
        for name in imports(path)
        if name[:2] == ["relwork", "book"] and name[2] not in ("common", path.parent.name)
    ]
    assert not borrowed
