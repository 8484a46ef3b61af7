/** Order entry on the H2 database: the tables, the transactions and their mix. */
package dev.tricolor.suite.internal.h2;
