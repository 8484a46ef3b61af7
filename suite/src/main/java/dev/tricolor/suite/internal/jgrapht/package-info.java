/** Graph algorithms with JGraphT, and the road network that they share. */
package dev.tricolor.suite.internal.jgrapht;
