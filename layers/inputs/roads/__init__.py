"""A road layer as lines with their speeds and rules."""
