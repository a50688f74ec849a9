"""A narrow column hides nothing for good."""

from rural_logistics.solver.text.tabular import Table
from rural_logistics.ui.widgets.table_window import WIDEST_COLUMN, FiguresTable


def test_a_long_text_among_numbers_is_cut_with_a_tooltip_and_no_number_is(qgis_app):
    table, text = FiguresTable(), "Willow Market Bridge"
    font = table.font()
    font.setPixelSize(20)
    table.setFont(font)
    table.show_table(Table("", ["a", "b"], [[text, 1], [1, 123_456_789.25]]))
    width_of = table.fontMetrics().horizontalAdvance
    assert (table.columnWidth(0) < width_of(text), text in table.item(0, 0).toolTip()) == (True, True)
    assert table.columnWidth(1) > width_of("123,456,789.25") > WIDEST_COLUMN // 2
