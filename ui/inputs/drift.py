"""Tells, above a plan, in what the dock's data and settings now differ from that plan's."""

from __future__ import annotations

from collections.abc import Callable
from html import escape

from ...layers.inputs.adopted.differences import difference_labels, differences
from ...layers.inputs.adopted.same_county import is_of_other_county
from ...layers.inputs.reader import Inputs
from ...runtime.feedback import Host
from ...solver.language import listed, tr
from ..results.result_page import ResultPage
from ..widgets.basics import ALERT
from ..widgets.links import UPDATE, link
from .sources import Sources
from .survey import Survey, Watcher


class Drift(Watcher):
    def __init__(self, data: Sources, page: ResultPage, survey: Survey) -> None:
        super().__init__(data, [])
        self.page, self.survey = page, survey
        survey.answered.connect(self._tell)
        page.changed.connect(self.forget)
        self.answered.connect(self._tell)

    def question(self) -> Callable[[Inputs, Host], list[str]] | None:
        if (result := self.page.result) is None or result.plan.is_today or not result.basis.settings:
            return None
        return lambda inputs, host: differences(inputs, result, host.check_cancel)

    def is_other_county(self) -> bool:
        """Whether the result that is shown has largely other villages than the dock."""
        return self.page.result is not None and is_of_other_county(self.page.result, self.survey.county.marks)

    def _tell(self) -> None:
        if self.is_other_county():
            text = tr("This result is of other villages than those on page 1. To plan those, press Run there.")
            self.page.banner.setText(ALERT.format(escape(text)))
            self.page.banner.show()
            return
        labels = difference_labels()
        text = tr(
            "Pages 1 and 2 now differ from this plan in: {things}.", things=listed(labels[k] for k in self.answer)
        )
        banner = ALERT.format(f"{escape(text)} {link(UPDATE, tr('Update this plan'))}")
        self.page.banner.setText(banner if self.answer else "")
        self.page.banner.setVisible(bool(self.answer))
