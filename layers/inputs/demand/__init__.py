"""The freight of each village: from its own row, from several rows or columns, or from a second table.

Before the villages are located, `gathering` makes one row of each. Long tables, wide ones and a second table all become
entries of one village, firm and period, which `combining` turns into the sheet's figures.
"""
