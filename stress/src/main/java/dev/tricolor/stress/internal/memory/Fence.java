package dev.tricolor.stress.internal.memory;

/** The fences of {@link InterceptedMemory}. */
public enum Fence {
  STORE_LOAD,
  STORE_STORE,
  LOAD_LOAD
}
