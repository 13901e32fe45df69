"""Drawing -> Scene: the only place that knows pixels."""
