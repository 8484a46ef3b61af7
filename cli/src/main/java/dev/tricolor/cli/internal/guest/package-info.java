/** What a command line says to a Java program, and the JVM that such a program needs. */
package dev.tricolor.cli.internal.guest;
