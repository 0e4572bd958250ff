/** Reads the HOCON files of campaigns and distributions, within limits. */
package dev.drover.table.internal.hocon;
