"""Numbers strings in order of first sight.

A dict does the same, but waits for memory four times a look-up once it outgrows the cache. Here
the look-ups of a batch are known in advance, so their memory is fetched ahead.
"""

from cpython.mem cimport PyMem_Calloc, PyMem_Free
from cpython.object cimport PyObject
from libc.stdint cimport INT32_MAX, int32_t, uint32_t

import numpy as np

cdef extern from *:
    """
    #if defined(__GNUC__)
    #define prefetch(address) __builtin_prefetch(address)
    #else
    #define prefetch(address) ((void) (address))
    #endif
    """
    void prefetch(const void* address)

cdef enum:
    AHEAD = 8

cdef struct Slot:
    PyObject* text  # Owned by `Numbering.texts`; NULL in a free slot.
    uint32_t code
    int32_t number


cdef class Numbering:
    cdef list texts
    cdef Slot* slots
    cdef size_t mask

    def __cinit__(self):
        self.texts = []
        self.resize(64)

    def __dealloc__(self):
        PyMem_Free(self.slots)

    def __len__(self):
        return len(self.texts)

    def seen(self):
        return self.texts.copy()

    def number(self, str text not None):
        self.reserve(1)
        return self.find(text, <uint32_t>hash(text))

    def numbers(self, list batch not None):
        cdef Py_ssize_t at, count = len(batch)
        cdef char* stored
        result = np.empty(count, dtype=np.int32)
        cdef int32_t[::1] numbers = result
        cdef uint32_t[::1] codes = np.zeros(count + 2 * AHEAD, dtype=np.uint32)
        for at in range(count):
            if type(batch[at]) is not str:
                raise TypeError("only strings are numbered")
            codes[at] = <uint32_t>hash(batch[at])
        self.reserve(count)
        for at in range(count):
            prefetch(&self.slots[codes[at + 2 * AHEAD] & self.mask])
            stored = <char*>self.slots[codes[at + AHEAD] & self.mask].text
            if stored:
                prefetch(stored)
                prefetch(stored + 48)  # Where a short string's characters lie.
            numbers[at] = self.find(batch[at], codes[at])
        return result

    cdef int32_t find(self, str text, uint32_t code) except -1:
        cdef size_t at = code & self.mask
        while self.slots[at].text:
            if self.slots[at].code == code and <str>self.slots[at].text == text:
                return self.slots[at].number
            at = (at + 1) & self.mask
        self.texts.append(text)
        self.slots[at] = Slot(<PyObject*>text, code, <int32_t>len(self.texts) - 1)
        return self.slots[at].number

    cdef int reserve(self, size_t more) except -1:
        """Keeps the table at most half full."""
        cdef size_t size = self.mask + 1, needed = <size_t>len(self.texts) + more
        if needed >= INT32_MAX:
            raise MemoryError
        while size < 2 * needed:
            size *= 2
        return self.resize(size) if size > self.mask + 1 else 0

    cdef int resize(self, size_t size) except -1:
        cdef size_t old, at
        cdef Slot* slots = <Slot*>PyMem_Calloc(size, sizeof(Slot))
        if not slots:
            raise MemoryError
        for old in range(self.mask + 1 if self.slots else 0):
            if self.slots[old].text:
                at = self.slots[old].code & (size - 1)
                while slots[at].text:
                    at = (at + 1) & (size - 1)
                slots[at] = self.slots[old]
        PyMem_Free(self.slots)
        self.slots, self.mask = slots, size - 1
        return 0
