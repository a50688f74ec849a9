"""The parts of a `Result`: what is stored, and its times, names and vehicles."""
