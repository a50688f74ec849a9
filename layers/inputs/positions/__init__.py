"""Where each row lies on the earth."""
