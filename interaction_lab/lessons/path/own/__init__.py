"""The first three lessons, retold with a table that a lecturer brings from the calculator.

table.py     Reading the table from an address.
telling.py   The table's risks and names as the lessons write them, and which tables they refuse.

Each other module has a `retold` function. It keeps the usual lesson's steps, and replaces what they
say about their example. The later lessons each depend on an example made for them, and keep it.
"""
