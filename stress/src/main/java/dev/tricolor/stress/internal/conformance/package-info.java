/**
 * The conformance suite: what every collector must do, tried through the mutator API on real
 * threads. Its oracle is a graph of plain Java objects, which shares nothing with the verifier.
 */
package dev.tricolor.stress.internal.conformance;
