/** Class files, read only as far as they are used. */
package dev.tricolor.guest.internal.classfile;
