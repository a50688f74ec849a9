"""What documents and workbooks say, whatever their format."""
