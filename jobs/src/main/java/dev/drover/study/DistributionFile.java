package dev.drover.study;

import dev.drover.distribution.Distribution;
import dev.drover.distribution.Marginal;
import dev.drover.study.internal.input.MarginalsFile;
import dev.drover.table.internal.Location;
import java.util.List;
import java.util.Map;

/** The named marginals of a {@code .conf} file, as {@code --distribution} takes it. */
public final class DistributionFile {
  private final Map<String, Marginal> marginals;

  private DistributionFile(Map<String, Marginal> marginals) {
    this.marginals = marginals;
  }

  /**
   * Reads a file.
   *
   * @param location a path, or a URI such as {@code hdfs://…}
   * @throws IllegalArgumentException with the line, if it cannot be read or is wrong
   */
  public static DistributionFile read(String location) {
    return new DistributionFile(Study.checked(() -> MarginalsFile.read(Location.of(location))));
  }

  /** Returns the names of the inputs, in the order of the file. */
  public List<String> inputs() {
    return List.copyOf(marginals.keySet());
  }

  /** Returns their distribution. */
  public Distribution distribution() {
    return Distribution.of(List.copyOf(marginals.values()));
  }
}
