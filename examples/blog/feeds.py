from . import posts, urls


def feed() -> str:
    return "\n".join(map(urls.address, posts.TITLES))
