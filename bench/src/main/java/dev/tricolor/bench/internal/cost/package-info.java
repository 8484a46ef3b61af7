/** Times what barriers add to a store, with JMH, in scenarios that are staged on a real heap. */
package dev.tricolor.bench.internal.cost;
