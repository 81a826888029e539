"""The kinds of token in an LP file. A sign or a mark stands for itself, by its byte."""

END = 0
NAME = 1
NUMBER = 2
AT_MOST = ord("<")
EQUAL = ord("=")
AT_LEAST = ord(">")
