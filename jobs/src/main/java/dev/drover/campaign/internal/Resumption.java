package dev.drover.campaign.internal;

import dev.drover.campaign.internal.folder.Part;
import dev.drover.spark.internal.BackEnd;
import dev.drover.spark.internal.BackEnds;
import dev.drover.table.internal.Location;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;

/**
 * What a run takes over from its folder, and in what that may differ from what it would compute
 * now.
 */
final class Resumption {
  private final Location folder;
  private final BackEnds backEnds;
  private final Consumer<String> warnings;
  private final Set<String> lacking = new TreeSet<>();
  private boolean otherCode;
  private long found;

  Resumption(Location folder, BackEnds backEnds, Consumer<String> warnings) {
    this.folder = folder;
    this.backEnds = backEnds;
    this.warnings = warnings;
  }

  /** Notes a part from which so many replications were taken, without some numbers. */
  void took(long count, Part.Code code, List<BackEnd> computers, List<String> numbersLacking) {
    computers.forEach(backEnds::remember);
    found += count;
    if (count > 0) {
      otherCode |= !code.equals(Part.Code.current());
      lacking.addAll(numbersLacking);
    }
  }

  void damaged(Location part) {
    warnings.accept(part + " is damaged, so its replications are computed again");
  }

  /** Raises the warnings, and returns how many replications were taken. */
  long finish() {
    if (otherCode) {
      warnings.accept(
          folder
              + " has replications from another version of Drover or of a plug-in. They are"
              + " reused: if that change affects them, choose another --out");
    }
    if (!lacking.isEmpty()) {
      warnings.accept(
          "%s has replications from before the experiment gave %s. They are reused without: to have that in all, choose another --out"
              .formatted(folder, String.join(", ", lacking)));
    }
    return found;
  }
}
