TITLES = ["Hello world"]


def publish(title: str) -> None:
    from . import feeds

    TITLES.append(title)
    print(feeds.feed())
