/** The collector cms, which marks its old generation by scanning modified cards again. */
package dev.tricolor.collectors.internal.generations.cms;
