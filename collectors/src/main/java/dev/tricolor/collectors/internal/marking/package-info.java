/** Concurrent marking under any barrier's protocol, which concurrent and gencon share. */
package dev.tricolor.collectors.internal.marking;
