package dev.drover.split.internal;

import dev.drover.split.EnergyDistance;
import dev.drover.split.Split;

/** What a {@link Split} tells of itself, without its rows. */
public record SplitFigures(
    int rows,
    int testRows,
    int strata,
    int cells,
    int groups,
    int twins,
    double randomTwins,
    EnergyDistance energy) {
  /** Measures a split in memory. */
  public static SplitFigures of(Split split) {
    int tested = split.testRows().length;
    return new SplitFigures(
        tested + split.trainRows().length,
        tested,
        split.strata(),
        split.cells(),
        split.groups(),
        split.twins(),
        split.randomTwins(),
        split.energyDistance());
  }
}
