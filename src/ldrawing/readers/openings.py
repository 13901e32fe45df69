"""How texts begin, for detection and for the readers that skip or search for those openings."""

XML_PROLOG = r"(?:\s|<\?(?s:.*?)\?>|<!--(?s:.*?)-->|<!DOCTYPE[^\[>]*+(?:\[(?s:.*?)\]\s*)?>)*+"
MERMAID_PROLOG = r"\s*+(?:---\n(?s:.*?)\n\s*---)?(?:\s|%%\{(?s:.*?)\}%%|%%.*)*+"
MERMAID_HEADER = MERMAID_PROLOG + (
    r"(?:(?:graph|flowchart(?:-elk)?)(?: +(?i:T[BD]|B[TR]|LR|RL)\b|[ \t]*[;\n])(?!\s*[{\[])"
    r"|(?:state|class|er)Diagram\b)"
)
MERMAID_COMMENT = rf"(?m)^<!--(?={MERMAID_HEADER})((?s:.*?))^[ \t]*+-->"
"""A diagram's source within a Markdown page, where eralchemy hides it above the picture."""
MERMAID_KINDS = "of Mermaid, only flowcharts and state, class and ER diagrams are read"
