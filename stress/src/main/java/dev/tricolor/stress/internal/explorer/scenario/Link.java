package dev.tricolor.stress.internal.explorer.scenario;

/** A reference that exists when the race begins. */
public record Link(int holder, int slot, int target) {}
