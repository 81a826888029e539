import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from farkas.native.heap import Heap
from farkas.native.sorting import sort_by_key
from farkas.native.union_find import UnionFind


def test_the_heap_agrees_with_a_dictionary():
    random = np.random.default_rng(0)
    heap, keys = Heap(60), {}
    for action, item, key in random.integers(0, [6, 60, 30], (4000, 3)).tolist():
        if action == 0:
            heap.remove(item)
            keys.pop(item, None)
        elif action == 1 and keys:
            assert min(keys.values()) == heap.top_key() == keys.pop(heap.pop())
        else:
            heap.push(item, key)
            keys[item] = key
        assert (heap.count, heap.contains(item)) == (len(keys), item in keys)
    heap.clear()
    assert not any(map(heap.contains, range(60)))


@given(st.integers(0, 400), st.integers(1, 500), st.integers(0, 5))
def test_sorting_is_by_key_then_index_and_stays_in_its_range(size, spread, start):
    random = np.random.default_rng(size)
    key = random.integers(0, spread, size + 10).astype(float)
    order = random.permutation(size + 10).astype(np.int32)
    expected = order.tolist()
    expected[start : start + size] = sorted(order[start : start + size], key=lambda i: (key[i], i))
    sort_by_key(order, start, start + size, key)
    assert order.tolist() == expected


@given(st.lists(st.tuples(st.integers(0, 19), st.integers(0, 19))))
def test_union_find_tracks_components(pairs):
    sets, name = UnionFind(20), list(range(20))
    for u, v in pairs:
        assert sets.merge(u, v) == (name[u] != name[v])
        name = [name[u] if each == name[v] else each for each in name]
    assert len({(sets.find(v), name[v]) for v in range(20)}) == len(set(name))
