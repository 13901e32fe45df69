site_name: ldrawing
site_description: Draw directed graphs as L-drawings, which stay unambiguous however dense or cyclic
site_dir: build/site
# With this, the site can be read from a folder as well as from a server.
use_directory_urls: false

strict: true
validation:
  omitted_files: warn
  unrecognized_links: warn
  anchors: warn

theme:
  name: readthedocs
  navigation_depth: 2
  hljs_languages: [yaml]
extra_css: [site.css]

markdown_extensions:
  - toc:
      permalink: true

not_in_nav: index.md
nav:
  - Getting started:
      - tutorial.md
      - gallery.md
      - recipes.md
  - What you can draw:
      - Graph files and tables: input.md
      - dependencies.md
      - diagrams.md
      - Python code: codebases.md
      - Graphs that change: online.md
  - Pictures:
      - levels.md
      - compact.md
      - Filters, groups and diffs: views.md
      - Reading, colours and fonts: picture.md
      - viewer.md
      - export.md
  - Reference:
      - cli.md
      - api.md
      - ldot.md
      - formats.md
  - Background:
      - algorithms.md
      - performance.md
      - study.md
      - architecture.md
      - contributing.md
