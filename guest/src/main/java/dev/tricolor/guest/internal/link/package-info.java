/**
 * What an instruction that names a class, a member or a constant does, once those are found. Both
 * engines work from the operations here: the interpreter calls them, and the translator inlines
 * them.
 */
package dev.tricolor.guest.internal.link;
