package dev.drover.split;

import dev.drover.split.internal.Categories;
import dev.drover.split.internal.EnergyEstimate;
import dev.drover.split.internal.Space;
import dev.drover.split.internal.Twins;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The rows of a table, each in exactly one of two parts. Rows count from 0. */
public final class Split {
  private final int rows;
  private final Supplier<EnergyDistance> energy;

  private final BitSet test;
  private final int strata;
  private final int cells;
  private final int groups;
  private final Twins twins;

  Split(Space space, Categories copies, BitSet test, int strata, int cells, int groups) {
    this(
        space.size(),
        () -> EnergyEstimate.of(space, test).published(),
        copies,
        test,
        strata,
        cells,
        groups);
  }

  Split(
      int rows,
      Supplier<EnergyDistance> energy,
      Categories copies,
      BitSet test,
      int strata,
      int cells,
      int groups) {
    this.rows = rows;
    this.energy = energy;
    this.test = test;
    this.strata = strata;
    this.cells = cells;
    this.groups = groups;
    this.twins = new Twins(copies, test.cardinality());
    test.stream().forEach(twins::enter);
  }

  /** Returns whether a row is in the test set. */
  public boolean isTest(int row) {
    return test.get(Objects.checkIndex(row, rows));
  }

  /** Returns the rows of the test set, in ascending order. */
  public int[] testRows() {
    return test.stream().toArray();
  }

  /** Returns the other rows, in ascending order. */
  public int[] trainRows() {
    return IntStream.range(0, rows).filter(row -> !test.get(row)).toArray();
  }

  /** Returns the number of strata, which is 1 if the split is not stratified. */
  public int strata() {
    return strata;
  }

  /** Returns the number of spatial cells that were split one by one: 1 for a small table. */
  public int cells() {
    return cells;
  }

  /** Returns the number of groups, which is that of the rows if the split is not grouped. */
  public int groups() {
    return groups;
  }

  /** Returns how many test rows have a twin: a training row that is alike in every input. */
  public int twins() {
    return twins.count();
  }

  /** Returns the mean of {@link #twins} over all test sets of this size: that of a random split. */
  public double randomTwins() {
    return twins.expected();
  }

  /**
   * Computes the energy distance between the test set and the table. It is exact up to 32,768 rows,
   * and beyond that estimated from random projections.
   */
  public EnergyDistance energyDistance() {
    return energy.get();
  }
}
