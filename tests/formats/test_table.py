from hypothesis import given
from hypothesis import strategies as st

from farkas.formats.table import Table
from farkas.formats.text import Source


@given(st.lists(st.from_regex(r"-?[0-9]{1,18}", fullmatch=True), min_size=1, max_size=4))
def test_whole_numbers_of_any_length_are_read_exactly(cells):
    numbers = Table.cut(Source("cells", "\n".join(cells).encode())).column(0).numbers()
    assert [numbers.exact(k) for k in range(len(cells))] == [int(cell) for cell in cells]
