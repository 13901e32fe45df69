"""A graph with something of everything, to compare what ldot and dot make of it."""

import subprocess

SAMPLE = r"""digraph "G 1" {
  label=Title; class=whole; own="x y"; node [color=red]
  subgraph cluster_outer {
    label=Outer; class=k
    a [id="id_\N" class="x y" URL="a.html" own=1 pos="5,5" _draw_="e 1 1 1 1 "]
    subgraph cluster_inner { label=""; class=i; b [shape=record label="<p>x|y"] }
  }
  { rank=same; "c d"; 1.5 }
  a -> b:p [label="e l" own="say \"so\"" id=first]
  b -> { "c d" 1.5 } [dir=both]
  a -> "c d" [style=invis]; a -> "c d" [label=one]; a -> "c d" [label=two]
  "c d" -> "c d"; "node" -> 日本 [arrowhead=none]
  unseen [style=invis]; a -> unseen [style=invis label=hidden]
  html [label=<<b>x &amp; y</b>> shape=box]; "back\\" -> html
}"""
UNDIRECTED = "strict graph { id=g; a -- b; b -- a [color=blue]; b -- c:n }"


def graphviz(*command, text):
    done = subprocess.run(command, input=text.encode(), capture_output=True, check=True)
    assert not done.stderr
    return done.stdout.decode()
