package dev.tricolor.stress.internal.scenario;

/** A reference that exists when the race begins. */
public record Link(int holder, int slot, int target) {}
