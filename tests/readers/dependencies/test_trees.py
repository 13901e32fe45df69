"""What all indented trees share: marks, direction, and trees that are not whole."""

import pytest

from tests.readers.reading import brief, read, refusal

CARGO = "app v1.0.0 (/app)\n├── left v1.4.0\n│   └── base v2.1.0\n└── base v2.1.0\n"
FORWARD = "app>left left>base app>base"


@pytest.mark.parametrize(
    "text",
    [
        CARGO.translate(str.maketrans("├└│─", "|`|-")),
        CARGO.replace("├──", "\x1b[2m├──\x1b[0m"),
        CARGO.replace("│   ", "│\xa0\xa0 "),
        CARGO.encode().decode("cp437").encode("utf-16"),
        CARGO.encode().decode("cp850"),
        CARGO.encode().decode("cp1252"),
        "".join(f"    {line}\n" for line in CARGO.splitlines()),
        "0app v1.0.0 (/app)\n1left v1.4.0\n2base v2.1.0\n1base v2.1.0\n",
    ],
)
def test_any_marks_draw_the_same_tree(text):
    assert brief(read(text)) == FORWARD


@pytest.mark.parametrize(
    "text",
    [
        "base v2.1.0\n└── left v1.4.0\n    └── app v1.0.0 (C:\\app)\n",
        "base==2.1\n└── left==1.4 [requires: base>=2]\n    └── app==1.0 [requires: left]\n",
        "base v2.1\n└── left v1.4 [requires: base *]\n    └── app v1.0 [requires: left *]\n",
        "base v2.1\n└── left v1.4 (extra: fast)\n    └── app[fast] v1.0\n",
    ],
)
def test_a_tree_that_shows_it_is_inverted_is_turned_around(text):
    assert brief(read(text, note="the tree is inverted")) == "left>base app>left"


def test_many_roots_that_lead_to_one_project_are_an_inverted_tree():
    text = "".join(f"{name} v1.0\n└── app v1.0\n" for name in "abc")
    assert brief(read(text, note="if not so, add --reverse")) == "app>a app>b app>c"


def test_gradles_insight_is_inverted():
    text = "g:base:2 (forced)\n  Variant compile:\n\n"
    text += "g:base:1 -> 2\n\\--- g:left:1\n     \\--- compile\n"
    assert brief(read(text, note="inverted")) == "g:left>g:base compile>g:left"


@pytest.mark.parametrize(
    "text",
    [
        "a v1.0\n└── b v1.0\n",
        "a v1.0.0 (/a)\n└── b v1.0.0 (/b)\n",
        "a==1.0\n  b==1.0\n",
    ],
)
def test_a_tree_that_could_run_either_way_says_so(text):
    assert brief(read(text, note="add --reverse")) == "a>b"
    assert brief(read(text, reverse=True)) == "b>a"


def test_a_patched_package_at_the_root_is_no_proof_of_direction():
    text = "base v2.1.0 (/base)\n└── left v1.4.0\n    └── app v1.0.0 (/app)\n"
    assert brief(read(text, note="add --reverse")) == "base>left left>app"


def test_a_tree_that_is_cut_off_is_read_only_on_request():
    text = CARGO.removesuffix("└── base v2.1.0\n")
    error = refusal(text)
    assert (error.line, "cut off" in error.message) == (2, True)
    assert brief(read(text, format="dependencies")) == "app>left left>base"


def test_a_tree_of_files_is_read_only_on_request():
    text = "src\n├── a\n│   └── x.py\n└── b\n    └── x.py\n"
    assert "--from dependencies" in refusal(text).message
    assert brief(read(text, format="dependencies")) == "src>a a>x.py src>b b>x.py"


def test_messages_around_a_tree_are_reported():
    assert brief(read("  Updating index\n" + CARGO, note="('Updating index')")) == FORWARD


def test_a_package_without_dependencies_is_one_vertex():
    for text in ("app v1.0.0 (/app)\n", "app@1.0.0 /app\n└── (empty)\n"):
        assert list(read(text, note="no dependencies").ids) == ["app"]


def test_mavens_short_tree_says_that_it_lacks_edges():
    text = "g:app:jar:1\n\\- g:left:jar:1:compile\n   \\- g:base:jar:1:compile\n"
    assert brief(read(text, note="-Dverbose")) == "g:app>g:left g:left>g:base"


def test_part_picks_a_gradle_configuration():
    text = "Root project 'shop'\n\nmain\n\\--- g:a:1\n\n"
    text += "test - Tests.\n\\--- project :b\n     \\--- project : (*)\n"
    assert brief(read(text, part="test")) == "shop>:b :b>shop"


@pytest.mark.parametrize(
    "text", ["base\nReverse Depends:\n  app\n |app\n", "base\n  Reverse Depends: app (>= 1)\n"]
)
def test_apts_reverse_lists_point_at_their_subject(text):
    assert brief(read(text)) == "app>base"


def test_a_tree_keeps_to_the_limits():
    assert "--max-nesting" in refusal(CARGO, max_nesting=1).message
    assert "--max-edges" in refusal(CARGO, max_edges=2).message


def test_branches_in_an_unknown_encoding_are_not_taken_for_messages():
    assert "--encoding" in refusal(CARGO.encode("gbk").decode("latin-1")).message


@pytest.mark.parametrize(
    "text",
    ["app@1.0.0\n└── left@1.4.0\n", '{"name": "app", "dependencies": {"left": {"version": "1"}}}'],
)
def test_npms_short_list_says_that_it_lacks_edges(text):
    assert brief(read(text, note="--all")) == "app>left"
