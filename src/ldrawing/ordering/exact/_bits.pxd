from libc.stdint cimport uint64_t

cdef enum:
    SHARE_UNIT = 720720  # Divisible by 1 to 16, so that most shares of a net are exact.


cdef inline Py_ssize_t count_bits(uint64_t bits) noexcept nogil:
    bits -= bits >> 1 & 0x5555555555555555ULL
    bits = (bits & 0x3333333333333333ULL) + (bits >> 2 & 0x3333333333333333ULL)
    return ((bits + (bits >> 4)) & 0x0F0F0F0F0F0F0F0FULL) * 0x0101010101010101ULL >> 56


cdef inline Py_ssize_t lowest_bit(uint64_t bits) noexcept nogil:
    return count_bits(~bits & (bits - 1))
