/** What the text of a cell means: a number, a date, a unit or a gap. */
package dev.drover.table.internal.cell;
