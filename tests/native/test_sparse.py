import numpy as np
import scipy.sparse

from farkas.native.sparse import transpose


def test_transposing_columns_gives_the_rows_in_order():
    dense = np.random.default_rng(0).integers(0, 3, (7, 5)) * np.arange(7.0)[:, None]
    columns, rows = scipy.sparse.csc_array(dense), scipy.sparse.csr_array(dense)
    result = transpose(columns.indptr, columns.indices, columns.data, 7)
    assert [a.tolist() for a in result] == [
        a.tolist() for a in (rows.indptr, rows.indices, rows.data)
    ]
