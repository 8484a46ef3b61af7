/** What a young collection starts from: the card table, the remembered set and sticky ages. */
package dev.tricolor.gc.remembered;
