"""The daemon: threads, clocks and retries. It joins the other parts while running."""
