"""How large a table may be."""

from interaction_core.errors import InputError

MOST_MEGABYTES = 100
MOST_BYTES = MOST_MEGABYTES * 2**20
MOST_ROWS = 2_000_000
MOST_COLUMNS = 2_000
MOST_UNPACKED_BYTES = 5 * MOST_BYTES
MOST_SHEET_CELLS = 30_000_000
"""A sheet is held whole, empty cells included, from its first filled cell to its last."""


def check_shape(rows: int = 0, columns: int = 0) -> None:
    if rows > MOST_ROWS:
        raise InputError(
            f"The file has more than {MOST_ROWS:,} rows, which is the limit. "
            "Group identical rows, with a column that counts the people in each."
        )
    if columns > MOST_COLUMNS:
        raise InputError(
            f"The file has {columns:,} columns, and the limit is {MOST_COLUMNS:,}. "
            "Save a copy with only the columns you need."
        )
