/** Splits a table that no one JVM holds, region by region. */
package dev.drover.split.internal.large;
