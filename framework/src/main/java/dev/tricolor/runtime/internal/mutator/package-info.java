/**
 * What a mutator does: the fast and slow paths of allocation and access, monitors, handles and
 * finalizers.
 */
package dev.tricolor.runtime.internal.mutator;
