"""A student's visit to an exported site: from a folder, or from a server that the test starts on loopback."""

import os
import subprocess
import sys
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread

from browser import PATIENCE_S, expect

PHONE, DESKTOP = {"width": 390, "height": 780}, {"width": 1280, "height": 900}


def export(*arguments, cwd=None):
    """What `relwork export` says."""
    call = [sys.executable, "-m", "relwork", "--lang", "en", "export", *map(str, arguments)]
    done = subprocess.run(call, cwd=cwd, capture_output=True, encoding="utf-8", env=os.environ | {"PYTHONUTF8": "1"})
    assert not done.returncode, done.stderr
    return done.stderr


class _Quiet(SimpleHTTPRequestHandler):
    def log_message(self, *_arguments):
        pass


@contextmanager
def served(folder):
    """The folder's address."""
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(_Quiet, directory=folder)) as server:
        Thread(target=server.serve_forever, args=[0.05], daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/"
        finally:
            server.shutdown()


@contextmanager
def visit(browser, root, viewport=PHONE, script="", **options):
    """A page in a new profile. No script of it may fail, and it may ask for nothing outside `root`."""
    context, faults = browser.new_context(viewport=viewport, reduced_motion="reduce", **options), []
    context.set_default_timeout(PATIENCE_S * 1000)
    context.add_init_script(script)
    context.on("weberror", lambda failure: faults.append(failure.error))
    context.on("request", lambda asked: asked.url.startswith((root, "data:", "blob:")) or faults.append(asked.url))
    try:
        yield context.new_page()
        assert not faults
    finally:
        context.close()


def started(page):
    expect(page.locator("html[data-python]")).to_have_attribute("data-python", "running")


def field(page, name):
    return page.locator(f'input[name="{name}"]')


def enter(page, name, text, verdict=None):
    field(page, name).fill(text)
    field(page, name).press("Enter")
    if verdict:
        expect(field(page, name)).to_have_attribute("data-verdict", verdict)


def download(page, path, button="[data-action=download]"):
    with page.expect_download() as saving:
        page.locator(button).click()
    assert saving.value.suggested_filename == "answers.csv"
    saving.value.save_as(path)
    return path
