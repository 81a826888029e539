import json
import os
import re
import shutil
import subprocess
from html import unescape

import pytest

import farkas
from farkas.teach.pictures import plotting
from tests.support.teaching import AWKWARD, awkward_model, worked

CHROMIUM = next(
    filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None
)
FLAGS = "--headless --disable-gpu --disable-quic --no-first-run --disable-sync"
FLAGS += " --disable-background-networking --disable-component-update --window-size=1300,900"

VISITOR = """<script>
const hasWidth = (e) => e.getBoundingClientRect().width > 0;
const showing = (query) => [...document.querySelectorAll(query)].filter(hasWidth);
const seen = ACTIONS.map((action) => {
  const button = document.getElementById(action);
  if (button) button.click();
  else document.body.dispatchEvent(new KeyboardEvent("keydown", {key: action, bubbles: true}));
  const [table, picture] = ["table", "svg"].map((q) => showing(q)[0].getBoundingClientRect());
  return {
    titles: showing("h2").map((e) => e.textContent),
    rings: showing("[id^=at-]").map((e) => e.id),
    beside: picture.left > table.left && picture.top < table.bottom,
    heading: document.querySelector("h1").textContent,
    scripts: document.scripts.length,
    fetched: performance.getEntriesByType("resource").length,
  };
});
document.body.textContent = "SEEN" + JSON.stringify(seen) + "SEEN";
</script>"""


def visit(page, actions, folder):
    """What the page shows after each action, which is a button's id or a key."""
    if CHROMIUM is None:
        pytest.skip("Chromium is not on PATH")
    file = folder / "page.html"
    file.write_text(page + VISITOR.replace("ACTIONS", json.dumps(actions)), "utf-8")
    as_root = ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
    profile = f"--user-data-dir={folder / 'profile'}"
    command = [CHROMIUM, *FLAGS.split(), *as_root, profile, "--dump-dom", file.as_uri()]
    dom = subprocess.run(command, capture_output=True, check=True, timeout=180).stdout.decode()
    return json.loads(unescape(dom.split("SEEN")[1]))


def test_buttons_and_keys_step_through_the_tableaux_and_the_picture(tmp_path):
    start, first = "The model and its slack form", "Pivot 1: x1 enters, x4 leaves"
    second, end = "Pivot 2: x3 enters, x6 leaves", "Optimal"
    tour = [
        ("ArrowLeft", start, 0),
        ("next", first, 0),
        ("ArrowRight", second, 1),
        ("ArrowRight", end, 2),
        ("ArrowRight", end, 2),
        ("back", second, 1),
        ("ArrowLeft", first, 0),
        ("End", end, 2),
        ("Home", start, 0),
        ("last", end, 2),
        ("first", start, 0),
    ]
    page = farkas.steps(worked("three_rows"), form="tableau").render("html")
    seen = visit(page, [action for action, _, _ in tour], tmp_path)
    assert [(s["titles"], s["rings"]) for s in seen] == [([t], [f"at-{k}"]) for _, t, k in tour]
    assert all(state["beside"] and state["fetched"] == 0 for state in seen)


@pytest.mark.filterwarnings("ignore:Glyph")
def test_names_stay_text_in_a_browser(tmp_path):
    (state,) = visit(farkas.steps(awkward_model(2)).render("html"), ["next"], tmp_path)
    assert state["heading"].endswith(AWKWARD[0])
    assert state["scripts"] == 2  # The page's own, and the visitor.


@pytest.mark.parametrize("name", ["auxiliary", "duality"])
def test_the_page_has_a_picture_and_refers_to_nothing_outside(name):
    page = farkas.steps(worked(name)).render("html")
    assert "<svg" in page
    assert not re.search(r"""https?:|\bsrc=|href="[^#]|url\([^#]|@import""", page)


def test_without_matplotlib_the_page_says_how_to_get_a_picture(monkeypatch):
    monkeypatch.setattr(plotting, "find_spec", lambda name: None)
    assert 'pip install ".[plot]"' in farkas.steps(worked("diet")).render("html")
    with pytest.raises(farkas.FarkasError, match=r'pip install "\.\[plot]"'):
        farkas.plot(worked("diet"))
