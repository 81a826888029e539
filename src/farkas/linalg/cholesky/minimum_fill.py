"""An elimination order that greedily keeps the fill of the factor small.

The graph that is left after some eliminations is held as a quotient graph (Amestoy, Davis and
Duff): an eliminated node becomes an *element*, which stands for the clique of its neighbours. A
*variable* lists its elements and then the variables that are adjacent to it in no element, so
its list never grows. Variables with equal lists merge, and `weight` counts their members.

`degree` is an upper bound on a variable's neighbours, and the exact size of an element. The next
pivot has the least approximate fill for its weight (Rothberg and Eisenstat): the pairs among its
neighbours, less the pairs that its newest element has joined already.
"""

import cython
import numpy as np

from farkas.native import clib
from farkas.native.arrays import Flags, Ints, View, ints, longs
from farkas.native.heap import Heap

NONE = -1
DEAD = 0
"""The `outside` of an element that another has absorbed."""


class MinimumFill:
    """Orders the graph whose node i has the neighbours `index[start[i]:start[i + 1]]`.

    Nodes that are not `included` are ignored, for the caller to put last. `flops` counts those of
    the pivots so far; `least_flops` adds what the cliques that they have made are sure to cost.
    """

    def __init__(self, start: Ints, index: Ints, included: Flags) -> None:
        size = self.size = len(included)
        self.first: View = start[:size].copy()
        self.length: View = np.diff(start)
        self.lists: View = index.copy()
        self.pool: View = ints(len(index) + 2 * size)
        self.pool_end = 0
        self.element_count: View = ints(size)
        self.weight: View = included.astype(np.int32)
        self.degree: View = ints(size)
        self.outside: View = longs(size, 1)
        self.stamp = 2
        self.next_member: View = ints(size, NONE)
        self.last_member: View = np.arange(size, dtype=np.int32)
        self.bucket_of: View = ints(size)
        self.bucket_head: View = ints(size, NONE)
        self.bucket_next: View = ints(size)
        self.pivots: View = ints(size)
        self.pivot_count = 0
        self.queue = Heap(size)
        self.remaining = np.count_nonzero(included)
        self.flops = self.least_flops = 0.0
        self.steps = 0
        with cython.nogil:
            self.queue_all()

    def run(self, steps: int) -> int:
        """Eliminate until `remaining` is 0 or about so many steps are taken; return the steps."""
        self.steps = 0
        with cython.nogil:
            while self.remaining > 0 and self.steps < steps:
                self.eliminate(self.queue.pop())
        return self.steps

    def order(self) -> Ints:
        """The nodes eliminated so far, in order."""
        order: View = ints(self.size)
        count = 0
        for k in range(self.pivot_count):
            member = self.pivots[k]
            while member != NONE:
                order[count] = member
                count += 1
                member = self.next_member[member]
        return np.asarray(order)[:count]

    def queue_all(self) -> None:
        for node in range(self.size):
            if self.weight[node] > 0:
                for k in range(self.first[node], self.first[node] + self.length[node]):
                    self.degree[node] += self.weight[self.lists[k]]
                self.enqueue(node, 0)

    def enqueue(self, node: int, joined: float) -> None:
        degree, weight = 1.0 * self.degree[node], self.weight[node]
        fill = degree * (degree - 1) - joined * (joined - 1)
        if weight > 1:  # The power 3/4 gives about a tenth fewer flops on LPs than the mean does.
            fill /= clib.sqrt(weight * clib.sqrt(weight))
        self.queue.push(node, fill)

    def eliminate(self, pivot: int) -> None:
        """While this runs, the variables of the new element have their weights negated."""
        self.weight[pivot] = -self.weight[pivot]
        self.form_element(pivot)
        begin, end = self.first[pivot], self.pool_end
        for k in range(begin, end):
            self.measure_elements(self.pool[k])
        for k in range(begin, end):
            self.prune(self.pool[k], pivot)
        self.stamp += self.size + 1
        for k in range(begin, end):
            self.merge_twins(self.bucket_of[self.pool[k]])
        self.finish_element(pivot)

    def form_element(self, pivot: int) -> None:
        """The union of the pivot's variables and of its elements, which it absorbs."""
        if self.pool_end + self.remaining > self.pool.shape[0]:
            self.compact_pool()
        begin = self.pool_end
        self.degree[pivot] = 0
        variables = self.first[pivot] + self.element_count[pivot]
        for k in range(self.first[pivot], variables):
            element = self.lists[k]
            if self.outside[element] != DEAD:
                self.outside[element] = DEAD
                for q in range(self.first[element], self.first[element] + self.length[element]):
                    self.admit(self.pool[q], pivot)
                self.steps += self.length[element]
        for k in range(variables, self.first[pivot] + self.length[pivot]):
            self.admit(self.lists[k], pivot)
        self.first[pivot] = begin

    def admit(self, node: int, pivot: int) -> None:
        if self.weight[node] > 0:
            self.degree[pivot] += self.weight[node]
            self.weight[node] = -self.weight[node]
            self.pool[self.pool_end] = node
            self.pool_end += 1

    def compact_pool(self) -> None:
        """Live elements hold no more entries than the graph did, so this always makes room."""
        self.pool_end = 0
        for k in range(self.pivot_count):
            element = self.pivots[k]
            if self.outside[element] != DEAD:
                for q in range(self.length[element]):
                    self.pool[self.pool_end + q] = self.pool[self.first[element] + q]
                self.first[element] = self.pool_end
                self.pool_end += self.length[element]

    def measure_elements(self, node: int) -> None:
        """Work towards `outside[e] - stamp`, the weight of e that is not in the new element."""
        stamp, weight = self.stamp, -self.weight[node]
        for k in range(self.first[node], self.first[node] + self.element_count[node]):
            element = self.lists[k]
            outside = self.outside[element]
            if outside != DEAD:
                whole = outside if outside >= stamp else stamp + self.degree[element]
                self.outside[element] = whole - weight

    def prune(self, node: int, pivot: int) -> None:
        """Drop from the node's list what the new element covers, and bound its other neighbours."""
        begin, stamp = self.first[node], self.stamp
        end, others, checksum = begin, 0, 0
        for k in range(begin, begin + self.element_count[node]):
            element = self.lists[k]
            if self.outside[element] > stamp:
                others += self.outside[element] - stamp
                checksum += element
                self.lists[end] = element
                end += 1
            else:
                self.outside[element] = DEAD
        variables = end
        for k in range(begin + self.element_count[node], begin + self.length[node]):
            neighbour = self.lists[k]
            if self.weight[neighbour] > 0:
                others += self.weight[neighbour]
                checksum += neighbour
                self.lists[end] = neighbour
                end += 1
        self.steps += self.length[node] + 12
        if others == 0:
            self.degree[pivot] += self.weight[node]
            self.merge(node, pivot)
            return
        self.degree[node] = min(self.degree[node], others)
        self.lists[end] = self.lists[variables]
        self.lists[variables] = pivot
        self.element_count[node] = variables - begin + 1
        self.length[node] = end - begin + 1
        bucket = checksum % self.size
        self.bucket_of[node] = bucket
        self.bucket_next[node] = self.bucket_head[bucket]
        self.bucket_head[bucket] = node

    def merge_twins(self, bucket: int) -> None:
        """Empty a bucket of variables with equal checksums, merging those with equal lists."""
        node = self.bucket_head[bucket]
        self.bucket_head[bucket] = NONE
        while node != NONE:
            other = self.bucket_next[node]
            if other != NONE and self.weight[node] != 0:
                for k in range(self.first[node], self.first[node] + self.length[node]):
                    self.outside[self.lists[k]] = self.stamp
                while other != NONE:
                    if self.weight[other] != 0 and self.is_twin(other, node):
                        self.merge(other, node)
                    other = self.bucket_next[other]
                self.stamp += 1
            node = self.bucket_next[node]

    def is_twin(self, other: int, marked: int) -> bool:
        if self.length[other] != self.length[marked]:
            return False
        for k in range(self.first[other], self.first[other] + self.length[other]):
            if self.outside[self.lists[k]] != self.stamp:
                return False
        return True

    def merge(self, node: int, into: int) -> None:
        self.weight[into] += self.weight[node]
        self.weight[node] = 0
        self.next_member[self.last_member[into]] = node
        self.last_member[into] = self.last_member[node]
        self.queue.remove(node)

    def finish_element(self, pivot: int) -> None:
        """Restore the weights, and queue the element's variables under their new scores."""
        members, size = -self.weight[pivot], self.degree[pivot]
        self.weight[pivot] = 0
        self.remaining -= members
        end = self.first[pivot]
        for k in range(self.first[pivot], self.pool_end):
            node = self.pool[k]
            weight = -self.weight[node]
            if weight > 0:
                self.weight[node] = weight
                self.degree[node] = min(self.degree[node] + size, self.remaining) - weight
                self.enqueue(node, size - weight)
                self.pool[end] = node
                end += 1
        self.length[pivot] = end - self.first[pivot]
        self.pool_end = end
        self.outside[pivot] = 1
        self.pivots[self.pivot_count] = pivot
        self.pivot_count += 1
        self.flops += members * (1.0 * size * (size + members) + members / 3.0 * members)
        self.least_flops = max(self.least_flops, self.flops + size / 3.0 * size * size)
