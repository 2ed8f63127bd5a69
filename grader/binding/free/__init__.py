"""Binding with no agreed name or signature, for a function of two variables and its descent methods.

Names and syntax only rank the guesses. What the code does on public probes decides.
"""
