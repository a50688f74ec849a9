"""What several pages are made of, and the task that runs behind them."""
