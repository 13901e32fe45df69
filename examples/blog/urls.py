def address(title: str) -> str:
    return "/" + title.lower().replace(" ", "-")
