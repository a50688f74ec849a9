"""From a result to charts, maps, documents and other formats."""
