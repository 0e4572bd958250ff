package dev.drover.table.internal;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What the user says of a table, where its content cannot tell.
 *
 * @param sheet that of a workbook: absent for the only one that holds a table
 * @param noHeader whether the first row of text or of a sheet is data, whatever it looks like
 */
public record TableOptions(@Nullable String sheet, boolean noHeader) implements Serializable {
  public static final TableOptions NONE = new TableOptions(null, false);
}
