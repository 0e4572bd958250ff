package dev.drover.split.internal;

import dev.drover.Workers;
import dev.drover.split.internal.SplitMethod.Picks;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;

/** The groups of a table in memory, to be split as {@link GroupSizes} says. */
public final class RowGroups {

  private final int[][] members;
  private final Categories strata;

  /** Takes the group and the stratum of each row. A group belongs to the rarest stratum in it. */
  public RowGroups(Categories groups, Categories strataOfRows) {
    Comparator<Integer> rarity =
        Comparator.comparingInt(strataOfRows::size).thenComparingInt(level -> level);
    this.members = groups.rows();
    this.strata =
        Categories.of(
            Arrays.stream(members)
                .mapToLong(
                    rows ->
                        Arrays.stream(rows).mapToObj(strataOfRows::level).min(rarity).orElseThrow())
                .toArray());
  }

  private Coordinate means(Coordinate axis) {
    double[] means =
        Arrays.stream(members)
            .mapToDouble(rows -> Arrays.stream(rows).mapToDouble(axis::at).sum() / rows.length)
            .toArray();
    return group -> means[group];
  }

  /** Returns the number of groups. */
  public int count() {
    return members.length;
  }

  /** Picks the rows of some groups, which are about a share of all. */
  public Picks pick(Space rows, double share, SplitMethod method, long seed, Workers workers) {
    Picks groups =
        new GroupSizes(Arrays.stream(members).mapToInt(group -> group.length).toArray(), strata)
            .pick(rows.axes().stream().map(this::means).toList(), share, method, seed, workers);
    BitSet test = new BitSet();
    groups.test().stream().flatMap(group -> Arrays.stream(members[group])).forEach(test::set);
    return new Picks(test, groups.cells());
  }
}
