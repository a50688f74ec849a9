"""What a box shows is what counts, and rows and cells can be read and told apart."""

from collections import Counter

import pytest
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QFontMetrics
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QDoubleSpinBox, QStyleOptionViewItem

from rural_logistics.layers.inputs.declared.examples import basis_of
from rural_logistics.layers.inputs.reader import read_inputs


def retype(box, text):
    box.selectAll()
    QTest.keyClick(box, Qt.Key.Key_Delete)
    QTest.keyClicks(box, text)
    QTest.keyClick(box, Qt.Key.Key_Return)


@pytest.mark.parametrize("typed", ["0", "", "0.0001"])
def test_an_income_that_reads_not_given_is_none_but_a_scripts_zero_is_one(plugin, typed):
    dock = plugin.dock
    dock.load_sample()
    box = dock.controls.widgets["VAN_INCOME_PER_PARCEL"]

    def has_income(*passed):
        inputs = dock.data.inputs()
        problem = read_inputs(inputs, lambda: None, skips_roads=True).problem
        return basis_of(problem, inputs.values, inputs.given.union(passed), True, True).has_income

    assert has_income()
    retype(box, typed)
    assert (box.text(), has_income(), has_income("VAN_INCOME")) == ("not given", False, True)
    retype(box, "0.5")
    assert (box.value(), has_income()) == (0.5, True)


def test_every_box_with_a_special_text_goes_back_to_it_when_emptied_and_no_other_changes(plugin):
    widgets = [*plugin.dock.controls.widgets.values(), *plugin.dock.data.sites.figures.widgets.values()]
    for box in (widget for widget in widgets if isinstance(widget, QDoubleSpinBox)):
        box.setValue(box.maximum())
        expected = box.specialValueText() or box.text()
        retype(box, "")
        assert box.text() == expected, box.objectName()


def test_no_two_settings_of_a_section_have_the_same_label(plugin):
    form = plugin.dock.form
    for keys in form.sections.values():
        labels = Counter(form.rows[key].label.text() for key in keys if key in form.controls.options)
        assert [label for label, count in labels.items() if count > 1] == []


@pytest.mark.parametrize("name", ["Minivan", "新能源面包车", "Electric box van"])
def test_no_name_or_figure_of_a_vehicle_is_cut_off(planner, name):
    dock, grid = planner.dock, planner.dock.service.vehicles.grid
    dock.load_sample()
    tricycle, van = dock.controls.values()["VAN_TYPES"]
    dock.controls.set_values(dock.controls.values() | {"VAN_TYPES": [tricycle, van | {"id": name}]})
    dock.steps.turn_to(dock.service)
    planner.wait()
    for row in (row for row in range(grid.model().rowCount()) if not grid.isRowHidden(row)):
        for column in range(3):
            option = QStyleOptionViewItem()
            option.font = grid.font()
            grid.itemDelegate().initStyleOption(option, grid.model().index(row, column))
            assert QFontMetrics(option.font).horizontalAdvance(option.text) < grid.columnWidth(column) - 6, option.text
