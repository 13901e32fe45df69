"""What knows nothing of graphs: errors, options, threads, progress and guarded files."""
