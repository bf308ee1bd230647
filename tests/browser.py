"""Driving a relwork server, started on loopback by the test itself, with the system's Chromium."""

import os
import re
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import expect, sync_playwright

PATIENCE_S = 120
expect.set_options(timeout=PATIENCE_S * 1000)


@contextmanager
def launch():
    offline = ["--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=offline)
        yield browser
        browser.close()


@contextmanager
def serving(*arguments, command=(sys.executable, "-m", "relwork"), env=os.environ, cwd=None):
    """Run `relwork ARGUMENTS --no-browser --port N`, and give the address that it prints."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    with tempfile.TemporaryDirectory() as folder, (log := Path(folder, "log")).open("wb") as output:
        call = [*command, *map(str, arguments), "--no-browser", "--port", str(port)]
        # Puts JupyterLab's commands within the test's reach, as `window.jupyterapp`.
        Path(folder, "jupyter_server_config.json").write_text('{"LabApp": {"expose_app_in_browser": true}}', "utf-8")
        env = {**env, "JUPYTER_CONFIG_DIR": folder, "JUPYTER_RUNTIME_DIR": folder}
        env.setdefault("JUPYTER_DATA_DIR", folder)  # where signatures are kept
        server = subprocess.Popen(call, stdin=subprocess.DEVNULL, stdout=output, stderr=output, env=env, cwd=cwd)
        try:
            deadline = time.monotonic() + PATIENCE_S
            while not (found := re.search(rb"http://127\.0\.0\.1:\d+/\S*token=\w+", log.read_bytes())):
                assert server.poll() is None and time.monotonic() < deadline, log.read_bytes().decode(errors="replace")
                time.sleep(0.1)
            yield found[0].decode()
        finally:
            server.terminate()
            server.wait(PATIENCE_S)


def new_page(browser, width=1280, height=900):
    page = browser.new_page(viewport={"width": width, "height": height})
    page.set_default_timeout(PATIENCE_S * 1000)
    return page


def command(page, name, **arguments):
    page.evaluate("([name, args]) => window.jupyterapp.commands.execute(name, args).then(() => 0)", [name, arguments])


def open_lab(page, address):
    page.goto(address)
    page.wait_for_function("window.jupyterapp")
    page.evaluate("window.jupyterapp.restored.then(() => 0)")


def open_notebook(page, name):
    """Open a notebook or come back to it, and wait for its kernel."""
    command(page, "docmanager:open", path=name)
    return showing(page, name)


def showing(page, name):
    """Wait until the notebook is in front and has a kernel."""
    page.wait_for_function(
        """name => { const panel = window.jupyterapp?.shell.currentWidget;
        return panel?.context?.path == name && panel.sessionContext.kernelDisplayStatus == 'idle' }""",
        arg=name,
    )
    return current_panel(page)


def current_panel(page):
    return page.locator(f"[id='{page.evaluate('window.jupyterapp.shell.currentWidget.id')}']")


def live(page, panel):
    """Wait until a notebook that runs by itself has done so, and its widgets are drawn."""
    expect(panel.locator(".rw-screen").first).to_be_attached()
    settle(page)
    expect(panel.get_by_text("Loading widget")).to_have_count(0)
    return panel


def field(panel, name):
    return panel.locator(f'input[name="{name}"]').first


def enter(panel, name, text):
    field(panel, name).fill(text)
    field(panel, name).press("Enter")


def choose_variant(page, panel, variant):
    readout = panel.locator(".widget-vbox:has(.rw-screen) .widget-readout").first
    readout.fill(str(variant))
    readout.press("Enter")
    settle(page)


def settle(page):
    """Wait until the kernel has dealt with all that was sent to it."""
    kernel = "window.jupyterapp.shell.currentWidget.sessionContext.session.kernel"
    page.evaluate(f"{kernel}.requestExecute({{code: '', silent: true}}).done.then(() => 0)")


def close_notebook(page):
    """Save the open notebook, stop its kernel and close it."""
    page.evaluate(
        """async () => { const panel = window.jupyterapp.shell.currentWidget;
        await panel.context.save(); await panel.sessionContext.shutdown(); panel.dispose() }"""
    )
