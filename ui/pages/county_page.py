"""The first page: the villages, the centre, the candidate stations and the roads."""

from __future__ import annotations

from html import escape

from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtGui import QDragEnterEvent, QDropEvent, QHideEvent, QShowEvent

from ...layers.inputs.declared.columns import CDC, DEMAND, ROADS, TDS, VSP
from ...layers.inputs.declared.findings import FAULT
from ...layers.inputs.sample import is_sample
from ...solver.language import amount, sentences, tr
from ...workflows.county import ADDED, SUGGESTED
from ..inputs.survey import Survey
from ..widgets.basics import ALERT, button
from ..widgets.links import CHECK, FORGET_CANDIDATES, FORGET_ROAD_EDITS, Linker, link
from .form import CENTRE, CRS, EDIT_CANDIDATES, EDIT_ROADS, PRICE_TODAY, SUGGESTED_RENT, WITHOUT_LAYER, Form
from .page import Page

SUGGESTED_INVESTMENT = f"{WITHOUT_LAYER}INVESTMENT"
#: The rows that stand below the villages where their data needs them.
NEEDS = (CRS, "MISSING_POSITIONS", "DELIVERY", "PARCEL_KG", "DELIVERY_RATE", "PICKUP_RATE", DEMAND)
MOST_FAULTS, LONGEST_FAULT = 2, 260  # Check data has all of them, in full


class CountyPage(Page):
    seen = pyqtSignal(bool)

    def __init__(self, form: Form, survey: Survey) -> None:
        super().__init__(form)
        self.survey, self.linker = survey, Linker()
        self.sample = button(tr("Load sample county"), tr("Add a made-up county to try."))
        self.add_shelf([VSP])
        self.villages = self.add_text()
        self.add_shelf(NEEDS)
        self.faults = self.add_text()
        for keys in ([CDC, CENTRE, "YARDS"], [TDS, SUGGESTED_RENT, SUGGESTED_INVESTMENT]):
            self.column.addSpacing(6)
            self.add_shelf(keys)
        self.candidates = self.add_text()
        self.add_shelf([EDIT_CANDIDATES])
        self.column.addSpacing(6)
        self.add_shelf([ROADS, EDIT_ROADS])
        self.roads = self.add_text()
        self.add_shelf(["WITH_TODAY", PRICE_TODAY])
        self.column.addStretch()
        self.column.addWidget(self.sample)
        self.setAcceptDrops(True)
        survey.answered.connect(form.follow)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self.seen.emit(True)

    def hideEvent(self, _: QHideEvent) -> None:
        self.seen.emit(False)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()[:1]):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        self.form.data.pickers[VSP].set_file(event.mimeData().urls()[0].toLocalFile())

    def wanted(self) -> set[str]:
        data, county = self.form.data, self.survey.county
        keys = {VSP, *(key for key in (CDC, TDS, ROADS, DEMAND) if data.has(key))}
        if not data.has(VSP):
            return keys
        keys |= {CDC, CENTRE, "YARDS", TDS, SUGGESTED_RENT, SUGGESTED_INVESTMENT, ROADS, EDIT_ROADS, *county.needs}
        if county.villages and not county.delivery_kg and "PARCEL_KG" not in county.needs:
            keys |= {DEMAND, "DELIVERY"}
        keys |= {"DELIVERY"} if data.is_own_field("DELIVERY") else set()
        keys |= {EDIT_CANDIDATES} if not data.has(TDS) or data.sites.added or data.sites.edit.isChecked() else set()
        knows_today = data.field_of("ROUTE") or data.field_of("TODAY_STATION") not in ("", data.field_of("TOWNSHIP"))
        if self.form.controls.values()["WITH_TODAY"] or knows_today:
            keys |= {"WITH_TODAY", PRICE_TODAY}
        return keys

    def arrange(self) -> None:
        super().arrange()
        faults = [str(finding) for finding in self.survey.county.findings if finding.level == FAULT]
        asked = self._asked_for(faults)
        asked |= set() if self.form.data.sites.figures.values()["RENT"] else {SUGGESTED_RENT}
        for key in self.shown():
            self.form.rows[key].set_lacking(key in asked)
        others = [fault for fault in faults if not self._asked_for([fault])]
        for label, text in (
            (self.villages, self._describe_villages()),
            (self.faults, self._describe_faults(others)),
            (self.candidates, self._describe_candidates()),
            (self.roads, self._describe_roads()),
        ):
            label.setText(text)
            label.setVisible(bool(text))
        self.sample.setVisible(not self.form.data.has(VSP))

    def _asked_for(self, faults: list[str]) -> set[str]:
        """The empty rows of this page that the faults name. Each is marked, in place of its fault's words."""
        values, named = self.form.controls.values(), {key for fault in faults for key in self.linker.targets(fault)}
        return {key for key in named & self.shown() if key == CENTRE or (key in values and not values[key])}

    def _describe_villages(self) -> str:
        county = self.survey.county
        if not self.form.data.has(VSP):
            text = tr(
                "Start with the list of villages that you have: a workbook, a CSV file or a layer, with their "
                "positions and their parcels, freight or people. You can also drop the file here."
            )
            return escape(text)
        if not county.villages:
            return escape(tr("Reading the layers")) if self.survey.is_stale else ""
        texts = [tr("Villages to plan: {count}.", count=amount(len(county.villages)))]
        if county.unplaced:
            texts.append(tr("Without a position: {count}.", count=amount(len(county.unplaced))))
        if kg := county.delivery_kg:
            parcel = self.form.controls.values()["PARCEL_KG"]
            freight = (
                tr("{count} parcels", count=amount(round(kg / parcel)))
                if parcel
                else tr("{kg} kg", kg=amount(round(kg)))
            )
            if self.form.controls.values()["DAYS"] > 1:
                texts.append(tr("Deliveries a working day: {freight}.", freight=freight))
            else:
                texts.append(tr("Deliveries a day: {freight}.", freight=freight))
        notes = [finding for finding in county.findings if finding.level != FAULT]
        count = tr("⚠ Notes: {count}", count=len(notes))
        if is_sample(self.form.data.pickers[VSP].box.currentLayer(), VSP):
            texts.append(tr("All of it is made up."))
            count = count if any(note.weight for note in notes) else tr("How it was read")
        return escape(sentences(texts)) + (" " + link(CHECK, count.replace(" ", "\xa0")) if notes else "")

    def _describe_faults(self, faults: list[str]) -> str:
        brief = [text if len(text) <= LONGEST_FAULT else text[:LONGEST_FAULT] + "…" for text in faults[:MOST_FAULTS]]
        more = "" if brief == faults else link(CHECK, tr("All faults: {count}", count=len(faults)))
        return ALERT.format(self.linker.paragraphs(brief) + more) if faults else ""

    def _describe_roads(self) -> str:
        text = self.form.data.roads.describe()
        return f"{escape(text)} {link(FORGET_ROAD_EDITS, tr('Undo'))}" if text else ""

    def _describe_candidates(self) -> str:
        data, origins = self.form.data, [candidate.origin for candidate in self.survey.county.candidates]
        struck = 0 if data.has(TDS) else len(data.sites.struck)
        texts = (
            [tr("Suggested, as blue squares: {count}.", count=origins.count(SUGGESTED))] if SUGGESTED in origins else []
        )
        texts += [tr("Added: {count}.", count=origins.count(ADDED))] if ADDED in origins else []
        texts += [tr("Struck: {count}.", count=struck)] if struck else []
        undo = " " + link(FORGET_CANDIDATES, tr("Undo")) if struck or data.sites.added else ""
        return escape(sentences(texts)) + undo
