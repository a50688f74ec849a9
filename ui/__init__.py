"""The dock. Nothing here is logic that a script would also want."""
