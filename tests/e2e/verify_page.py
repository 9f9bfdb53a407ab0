"""verify.html as `certify` writes it, opened from a file in Chromium at a phone's width."""
import pytest

import browser

STATE = "document.body.dataset.state"


class Page:
    def __init__(self, tab, path):
        self.tab, self.path = tab, path
        self.open()

    def open(self):
        return self.tab.open(self.path, width=360)

    def start(self, give):
        self.tab.evaluate(f"{STATE} = 'ready'")
        give()
        self.tab.wait_for(f"{STATE} !== 'ready'")

    def choose(self, *paths):
        chooser = self.tab.call("Runtime.evaluate", expression="document.querySelector('input')")["result"]
        files = list(map(str, paths))
        self.start(lambda: self.tab.call("DOM.setFileInputFiles", objectId=chooser["objectId"], files=files))

    def outcome(self):
        self.tab.wait_for(f"{STATE} !== 'working'")
        return self.tab.evaluate(STATE)

    def check(self, *paths):
        self.choose(*paths)
        return self.outcome()

    def text(self):
        return self.tab.evaluate("document.body.innerText")


@pytest.fixture(scope="module", name="page")
def page_fixture(lehmer, tmp_path_factory):
    folder = tmp_path_factory.mktemp("page")
    assert lehmer("certify", 2, "--out", folder / "out").returncode == 0
    # Away from all else that was written, to show that it needs none of it.
    path = (folder / "out" / "verify.html").rename(folder / "verify.html")
    with browser.running(folder / "profile") as tab:
        yield Page(tab, path)
