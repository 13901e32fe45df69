from . import posts, urls


def front_page() -> str:
    return "\n".join(f"{title}: {urls.address(title)}" for title in posts.TITLES)
