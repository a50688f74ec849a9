from manual import PAGES, links_of
from qgis.PyQt.QtCore import QUrl
from qgis.PyQt.QtGui import QDesktopServices

from rural_logistics.ui.help_window import anchor_of


def test_help_opens_the_manual_and_follows_its_links(plugin):
    plugin.help.trigger()
    pages = plugin.help_window.pages
    assert pages.toPlainText().startswith("From one file to a plan")
    pages.anchorClicked.emit(QUrl("scenarios.md#todays-network"))
    assert pages.textCursor().block().text() == "Today's network"
    plugin.help_window.back.click()
    assert pages.toPlainText().startswith("From one file to a plan")


def test_every_link_of_the_manual_opens_its_page_at_its_heading(plugin, monkeypatch):
    monkeypatch.setattr(QDesktopServices, "openUrl", lambda address: outside.append(address.toString()))
    outside, window = [], plugin.help_window
    links = [(page, link) for page in PAGES for link in links_of(page)]
    assert len(links) > 50
    for page, link in links:
        window.open_page(QUrl.fromLocalFile(str(page)))
        window.pages.anchorClicked.emit(QUrl(link))
        assert outside == [], page.name
        if anchor := link.partition("#")[2]:
            assert anchor_of(window.pages.textCursor().block().text()) == anchor, (page.name, link)
