package dev.drover.cli.internal;

import dev.drover.study.internal.input.ColumnRoles;
import dev.drover.table.internal.TableOptions;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how a table is read, and what its columns are. */
public final class ColumnOptions {
  @Option(
      names = "--observed",
      paramLabel = "COL",
      description =
          "The column of true responses, or several with commas between them. Default: y.")
  @Nullable String observed;

  @Option(
      names = "--predicted",
      paramLabel = "COL",
      split = ",",
      description =
          "The column of the model's predictions, or one for each model or response. Default: yhat.")
  List<String> predicted = new ArrayList<>();

  @Option(
      names = "--inputs",
      paramLabel = "COL",
      split = ",",
      description = "The input columns. Default: all that have no other role.")
  List<String> named = new ArrayList<>();

  @Option(
      names = "--ignore",
      paramLabel = "COL",
      split = ",",
      description = "Columns that are not inputs.")
  List<String> ignored = new ArrayList<>();

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "The sheet of a workbook. Default: the only one with a table.")
  @Nullable String sheet;

  @Option(
      names = "--no-header",
      description =
          "Take the first row of a table for data, and name the columns x1, x2 and so on.")
  boolean noHeader;

  public ColumnRoles roles() {
    return new ColumnRoles(named, ignored, observed, predicted, null, List.of());
  }

  public TableOptions options() {
    return new TableOptions(sheet, noHeader);
  }
}
