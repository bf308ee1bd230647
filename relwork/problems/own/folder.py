"""The files that an own chapter names: its theory and its pictures. They come only from the course's folder."""

import base64
import html
import io
import os
import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from urllib.parse import quote, unquote

from relwork.drawing.canvas import Picture
from relwork.drawing.marks import Drawing
from relwork.errors import nearest
from relwork.i18n import _
from relwork.problems.own.fields import Place
from relwork.problems.own.latex import MATHS, evened
from relwork.problems.toml_files import short
from relwork.tables import decode

_LARGEST_MB = 5
_PICTURES = (".png", ".jpg", ".jpeg", ".gif", ".svg")
_KINDS = {rb"\x89PNG": "png", rb"\xff\xd8\xff": "jpeg", rb"GIF8": "gif", rb"(?s).{0,2000}?<svg\b": "svg+xml"}
_WIDEST, _TALLEST = 900, 700  # pixels, on paper
_IMAGE = re.compile(  # the name may have spaces and brackets, as Windows gives them: схема (2).png
    r"""!\[([^\]\n]{0,500})\]\( ?<?((?:[^()\n<>]|\(\w*\)){1,300}?)>?(?: ["'][^\n)]{0,300}["'])? ?\)"""
)
_IMAGE_TAG = re.compile(r"""(?i)<img\s[^<>]*?src=["']([^"'<>]+)["'][^<>]*>""")
_TAG = re.compile(r"(?i)<(?!/?(?:sub|sup|br|b|i|details|summary) ?/?>|https?://[\w./%?=&#~+-]+>)(?=[a-z/!?])")


@dataclass(frozen=True, repr=False)
class PictureFile(Picture):
    """A lecturer's picture. It is always shown as an image, in which an SVG's scripts and links are dead."""

    content: bytes
    kind: str  # of its MIME type
    place: Place

    @property
    def file(self) -> tuple[str, bytes]:
        return (self.kind, self.content) if self.kind == "svg+xml" else ("png", self.png)

    @cached_property
    def png(self) -> bytes:
        """Of any kind but SVG; upright, and no larger than print needs."""
        from PIL import Image, ImageOps

        try:
            image = ImageOps.exif_transpose(Image.open(io.BytesIO(self.content))).convert("RGBA")
        except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
            raise self.place.error(_("the picture is damaged: save it again as PNG.")) from None
        image.thumbnail((2 * _WIDEST, 2 * _TALLEST))
        image.save(png := io.BytesIO(), "png")
        return png.getvalue()

    @cached_property
    def svg(self) -> str:
        source = f"data:image/{self.kind};base64,{base64.b64encode(self.content).decode()}"
        style = "max-width:min(100%,560px);max-height:480px;background:#fff"
        return f'<img src="{source}" alt="{html.escape(self.caption)}" style="{style}">'

    @property
    def width(self) -> int:
        if self.kind == "svg+xml":
            return _TALLEST
        width, height = int.from_bytes(self.png[16:20]), int.from_bytes(self.png[20:24])
        return min(width, _WIDEST, _TALLEST * width // height)

    def html(self) -> str:
        return self.svg

    def _repr_png_(self) -> None:  # type: ignore[override]
        return None

    _repr_html_ = html


class Folder:
    """`files` gathers what has been read, under its path within the course's folder."""

    def __init__(self, root: Path) -> None:
        self.root = root.resolve()
        self.files: dict[str, bytes] = {}

    def path(self, name: str, beside: Path, place: Place) -> Path:
        """The file that another one names."""
        with suppress(OSError, ValueError, RuntimeError):
            path = Path(os.path.normpath(beside.parent / name.replace("\\", "/")))
            is_inside = path.is_relative_to(self.root) and path.resolve().is_relative_to(self.root)
            if is_inside and ":" not in name and len(name.encode()) < 250:
                return path
        message = _("“{name}” is outside the course's folder: copy the file there, and give its name alone.")
        raise place.error(message, name=short(name))

    def existing(self, name: str, beside: Path, place: Place, suffixes: Sequence[str]) -> Path:
        path = self.path(name, beside, place)
        if not path.is_file():
            others = [each.name for each in path.parent.glob("*") if each.suffix.lower() in (*suffixes, ".txt")]
            if near := nearest(path.name, others):
                raise place.error(_("there is no file “{name}”: did you mean {nearest}?"), name=name, nearest=near)
            raise place.error(_("there is no file “{name}”: put it in the course's folder."), name=name)
        if path.suffix.lower() not in suffixes or path.stat().st_size > _LARGEST_MB * 2**20:
            message = _("“{name}” cannot be used: save it as {kinds}, no larger than {most} MB.")
            raise place.error(message, name=name, kinds=", ".join(suffixes), most=_LARGEST_MB)
        return path

    def name(self, path: Path) -> str:
        return path.relative_to(self.root).as_posix()

    def picture(self, name: str, beside: Path, place: Place, caption: str) -> PictureFile:
        path = self.existing(name, beside, place, _PICTURES)
        self.files[self.name(path)] = content = path.read_bytes()
        place = place.then(name)
        if kind := next((kind for start, kind in _KINDS.items() if re.match(start, content)), None):
            return PictureFile(Drawing(0, 0, []), caption, content, kind, place)
        raise place.error(_("the picture is damaged: save it again as PNG."))

    def theory(self, name: str, beside: Path, place: Place) -> str:
        """Markdown with its pictures named from the course's folder, no comments, and any other HTML as text."""
        path = self.existing(name, beside, place, (".md", ".txt", ".markdown"))
        text = re.sub(r"(?s)<!--.*?(-->|\Z)", "", decode(path.read_bytes()).replace("\r\n", "\n"))
        self.files[self.name(path)] = text.encode()

        def moved(name: str) -> str:
            self.picture(name, path, Place(path.name), "")
            return self.name(self.path(name, path, place))

        text = _IMAGE_TAG.sub(r"![](\1)", evened(text))
        if other := re.search(r"!\[[^\]\n]{0,500}\][(\[].{0,30}", _IMAGE.sub("", text)):
            message = _("“{text}” is not read as a picture: write ![caption](file.png), with a file of this folder.")
            raise Place(path.name).error(message, text=short(other[0]))
        text = with_pictures(text, moved)
        text = re.sub(r"!(?=\[)", lambda mark: "!" if _IMAGE.match(text, mark.start()) else "!\u2060", text)
        pieces = enumerate(MATHS.split(text))
        return "".join(re.sub("<(?! )", "< ", piece) if at % 2 else _TAG.sub("<\u2060", piece) for at, piece in pieces)


def with_pictures(markdown: str, rename: Callable[[str], str]) -> str:
    return _IMAGE.sub(lambda image: f"![{image[1]}]({quote(rename(unquote(image[2].strip())))})", markdown)


def picture_names(markdown: str) -> list[str]:
    return [unquote(name.strip()) for _text, name in _IMAGE.findall(_IMAGE_TAG.sub(r"![](\1)", markdown))]
