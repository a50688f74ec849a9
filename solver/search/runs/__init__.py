"""Single runs of the kernel, and the threads that make them."""
