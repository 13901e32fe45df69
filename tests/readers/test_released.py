"""Generated tables that one release read rightly and the other did not.

scripts/compare_readers.py tries many more against the builds. The seeds hold only while
tests/readers/generated.py draws the same numbers.
"""

import pytest

from tests.readers.generated import KINDS
from tests.readers.reading import edges, read_noting

SEEDS = {
    ("edge_list", "1.0.0"): (
        "8 9 17 22 29 31 49 56 63 70 71 72 74 79 81 125 189 201 216 224 241 253 254 265 278 287 "
        "298 306 307 314 322 325 333 347 357 380 388 392 393 395 404 409 423 426 457 462 479 "
        "492 496 508 513 519 535 544 548 554 589 599 603 606 610 622 626 629 633 643 653 657 "
        "678 688 703 725 732 735 741 749 751 774 777 778 820 826 828 830 835 839 845 848 854 "
        "865 866 874 875 878 900 901 905 908 909 911 915 921 932 944 949 953 955 966 979 982 "
        "997 1001 1010 1019 1026 1040 1043 1052 1065 1103 1143 1159 1181 1191 1192 "
    ),
    ("edge_list", "1.1.0"): ("149 180 292 613 675 734 887 910 "),
    ("linked_rows", "1.1.0"): (
        "0 3 4 5 7 9 10 12 13 17 19 21 22 26 29 32 33 34 35 36 37 38 40 42 46 47 48 50 54 55 58 "
        "61 62 64 65 66 68 71 72 73 74 76 78 79 80 88 92 93 94 97 99 100 103 105 106 109 110 "
        "111 112 115 116 117 118 119 120 121 122 124 125 127 128 130 132 136 137 138 139 140 "
        "141 143 146 151 155 157 158 159 161 168 174 175 177 179 182 184 186 187 193 195 197 "
        "200 700719 "
    ),
    ("records", "1.0.0"): (
        "29 41 57 131 133 151 227 241 255 287 333 351 357 393 395 473 487 527 569 577 589 593 "
        "617 629 631 635 639 713 753 755 835 875 923 957 1101 1143 1203 1255 1257 1317 "
    ),
    ("records", "1.1.0"): (
        "0 1 2 3 4 6 10 11 12 13 14 15 16 17 18 19 20 22 23 24 26 28 30 32 33 34 36 38 39 40 42 "
        "44 45 46 52 54 55 56 58 61 "
    ),
    ("matrix", "1.0.0"): (
        "175 179 260 263 275 310 528 541 636 668 736 805 818 894 895 897 934 957 993 1020 1041 "
        "1075 1077 1110 1162 1209 1271 1350 1432 "
    ),
    ("matrix", "1.1.0"): (
        "0 5 6 7 9 13 28 46 54 55 66 74 75 77 79 82 83 85 89 90 91 94 96 98 99 101 102 108 111 "
        "115 124 125 146 147 161 162 164 169 173 186 "
    ),
}


@pytest.mark.parametrize(("kind", "release"), SEEDS)
def test_what_a_release_read_rightly_stays_so(kind, release):
    for seed in map(int, SEEDS[kind, release].split()):
        case = KINDS[kind](seed)
        graph, _ = read_noting(case.text, case.file_name, **case.options)
        assert sorted(edges(graph)) == sorted(case.edges), (seed, case.text)
