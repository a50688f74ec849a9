"""A layer or file as rows of cells with their units.

`opening` turns a file into parts (sheets, layers, folders), and `parts` chooses among them. A part is first a `Grid` of
text with its merges and hidden rows, in which a `Table` is found. `rows` decides which rows are places, `sheet_reader`
fills the columns, and `quantities` reads their figures in the `column_units`. Each guess leaves a note or a fault on
the `Sheet`, and `Choices` overrule it. The preview shows that same `Sheet`.
"""
