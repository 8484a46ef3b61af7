package dev.tricolor.stress.internal.explorer.narration;

/** One access to memory, with the value that it read or wrote. */
record Touch(long address, int width, boolean writes, long value) {}
