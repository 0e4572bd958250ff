package dev.drover.spark;

import dev.drover.distribution.Distribution;
import dev.drover.study.DistributionFile;
import dev.drover.study.internal.JobContext;
import dev.drover.study.internal.input.DeclaredInputs;
import dev.drover.study.internal.input.InputSpace;
import dev.drover.study.internal.input.SampledInputs;
import dev.drover.table.internal.Cells;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * Where accuracy matters, as the user of a DataFrame has said: by a distribution, by a file, by
 * rows, or not at all.
 */
record DataFrameInputs(
    @Nullable Distribution distribution,
    @Nullable DistributionFile file,
    @Nullable Dataset<Row> rows) {
  static final DataFrameInputs UNSAID = new DataFrameInputs(null, null, null);

  /**
   * Returns the inputs, which are in the order of the columns.
   *
   * @param sample the rows that stand for the distribution if there is no other
   */
  InputSpace space(List<String> names, Cells.Source sample, JobContext context) {
    context.nameInputs(names);
    InputSpace space =
        file != null
            ? declared(DeclaredInputs.IN_FILE.unwrap(file), names)
            : distribution != null
                ? InputSpace.of(names, distribution)
                : InputSpace.of(
                    SampledInputs.of(sample, "the DataFrame", names, context),
                    "the DataFrame",
                    Optional.empty());
    context.nameInputs(space.reader());
    return space;
  }

  private static InputSpace declared(DeclaredInputs declared, List<String> names) {
    if (!Set.copyOf(declared.names()).equals(Set.copyOf(names))) {
      throw new IllegalArgumentException(
          "the distribution has the inputs %s, but the columns are %s"
              .formatted(declared.names(), names));
    }
    return declared.only(names).space();
  }
}
