/** The three ways in which a run fails: bad input, an exhausted heap and a broken heap. */
package dev.tricolor.fault;
