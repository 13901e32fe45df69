from . import feeds, views

PAGES = {"/": views.front_page, "/feed": feeds.feed}
