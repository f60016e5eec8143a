"""The formulas of EN 1992-1-1, a function to an equation.

A formula takes traced quantities or plain numbers in N and mm, and writes nothing on a sheet.
Forces, moments and areas are per unit of width unless it says otherwise. Its docstring gives the
equation, each argument and the range, outside which it raises `OutOfRange`.
"""
