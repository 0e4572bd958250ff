/** One partition of the candidates, and how it finds its best rows. */
package dev.drover.select.internal.block;
