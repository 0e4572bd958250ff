package dev.drover.study;

import dev.drover.distribution.Distribution;
import dev.drover.distribution.internal.Distributions;
import dev.drover.points.Points;
import dev.drover.study.internal.input.DeclaredInputs;
import dev.drover.study.internal.input.InputSpace;
import dev.drover.study.internal.input.MarginalsFile;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import java.util.List;

/** The named inputs of a {@code .conf} file, as {@code --distribution} takes it. */
public final class DistributionFile {
  static {
    DeclaredInputs.IN_FILE.define(DistributionFile::new, file -> file.declared);
  }

  private final DeclaredInputs declared;
  private final InputSpace space;

  private DistributionFile(DeclaredInputs declared) {
    this.declared = declared;
    this.space = declared.space();
  }

  /**
   * Reads a file.
   *
   * @param location a path, or a URI such as {@code hdfs://…}
   * @throws IllegalArgumentException with the line, if it cannot be read or is wrong
   */
  public static DistributionFile read(String location) {
    return InputException.translated(
        () -> new DistributionFile(MarginalsFile.read(Location.of(location))));
  }

  /** Returns the names of the inputs, in the order of the file. */
  public List<String> inputs() {
    return space.names();
  }

  /**
   * Returns what each coordinate of the {@link #distribution} is. A real or whole number is its own
   * coordinate. A log-uniform input has its natural logarithm, as {@code log(permeability)}, and a
   * categorical one has marks that are above 0 for a category, as {@code steel (S355)}.
   */
  public List<String> coordinates() {
    return space.reader().coordinateNames();
  }

  /** Returns the distribution of the {@link #coordinates}, with any dependence and constraints. */
  public Distribution distribution() {
    return space.distribution();
  }

  /**
   * Returns the value of each input at a point of the distribution, as the cells of a table.
   *
   * @throws IllegalArgumentException unless the points lie within the distribution's bounds
   */
  public List<List<String>> cells(Points points) {
    Distributions.requireContains(space.distribution(), points, "the points");
    return space.cells(points);
  }
}
