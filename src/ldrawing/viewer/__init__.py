"""The interactive viewer: the data that it is given, its JavaScript, and what joins that up."""
