/**
 * Dense linear algebra, and the {@link dev.drover.linalg.internal.Loops} under it. Those use fused
 * multiply-adds in both their versions, which is what gives the same bits everywhere, and what
 * makes a processor without that instruction very slow.
 */
package dev.drover.linalg.internal;
