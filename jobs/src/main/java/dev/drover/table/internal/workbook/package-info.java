/** Reads a sheet of an Excel workbook as a table. */
package dev.drover.table.internal.workbook;
