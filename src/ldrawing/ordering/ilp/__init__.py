"""The paper's integer program, solved by HiGHS."""
