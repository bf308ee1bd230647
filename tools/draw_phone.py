"""The README's picture of the site on a phone: `python tools/draw_phone.py EXPORTED_FOLDER`."""

import base64
import io
import shutil
import sys
from pathlib import Path

from PIL import Image
from playwright.sync_api import Page, sync_playwright

IMAGES = Path(__file__).parents[1] / "docs" / "images"
# Variant 7: the failure rate is right, the repair times are averaged without weights, and that is carried forward.
ANSWERS = {"omega": "0.595", "T_repair": "69", "Q": "4.69·10^-3"}
PHONE = "width:390px; margin:10px; border:10px solid #23282e; border-radius:36px"


def screens(page: Page, index: str, language: str) -> list[bytes]:
    """A worked example, a live example and the form."""

    def shot(selector: str, above: int) -> bytes:
        page.locator(selector).first.evaluate("(it, y) => scrollBy(0, it.getBoundingClientRect().top - y)", above)
        return page.screenshot()

    page.goto(f"{index}#problem=3.1&variant=7&lang={language}")
    page.locator("button[data-event*=adopt][data-event*='7']").click()
    for key, text in ANSWERS.items():
        page.fill(f"input[name='3.1 {key}']", text.replace(".", ",") if language == "ru" else text)
        page.keyboard.press("Enter")
    page.wait_for_selector("[data-verdict=carried]")
    page.evaluate("document.activeElement.blur()")
    form = ".screen:has(.rw-field) .rw-picture"
    return [shot(".worked .rw-picture", 62), shot(".screen:has([type=range])", 62), shot(form, 58)]


def main() -> None:
    index = Path(sys.argv[1], "index.html").resolve().as_uri()
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        for language in ("ru", "en"):
            page = browser.new_page(viewport={"width": 390, "height": 780}, device_scale_factor=1.5)
            page.set_default_timeout(180_000)
            sources = (base64.b64encode(each).decode() for each in screens(page, index, language))
            images = "".join(f'<img style="{PHONE}" src="data:image/png;base64,{each}">' for each in sources)
            page.goto("about:blank")
            page.set_viewport_size({"width": 1290, "height": 820})
            page.set_content(f'<body style="margin:0; display:flex; align-items:start">{images}')
            picture = Image.open(io.BytesIO(page.screenshot())).convert("RGB")
            picture.quantize(dither=Image.Dither.NONE).save(IMAGES / f"phone.{language}.png", optimize=True)
            page.close()


if __name__ == "__main__":
    main()
