"""The paper's experiments and its NP-hardness reduction."""
