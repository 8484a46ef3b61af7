/** A copying young generation over any old one, with its ageing and sizing. */
package dev.tricolor.collectors.internal.generations;
