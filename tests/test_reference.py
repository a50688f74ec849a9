from scripts.reference import PAGE, reference


def test_the_manuals_tables_follow_the_declarations(qgis_app):
    assert PAGE.read_text("utf-8") == reference(), "run `make reference`"
