"""From road lines to the quickest way between every two places. See docs/roads.md."""
