package dev.drover.split.internal.large;

import dev.drover.internal.Shards;
import dev.drover.points.internal.Seeds;
import dev.drover.split.internal.Categories;
import dev.drover.split.internal.Coordinate;
import dev.drover.split.internal.GroupSizes;
import dev.drover.split.internal.Space;
import dev.drover.split.internal.SplitMethod.Picks;
import dev.drover.split.internal.large.RegionSplit.Chosen;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Regions of whole groups, which go there by chance. Only their sums travel, so a group may have
 * any size.
 */
final class GroupRegions implements Regions<GroupRegions.Sums> {
  private static final long serialVersionUID = 1L;

  /**
   * Coordinates are added as whole multiples of the inverse of this, so that their order changes no
   * bit.
   */
  private static final double FIXED_POINT = 1 << 16;

  private final RegionWork work;
  private final int count;
  private final double share;
  private final Quotas quotas;

  /**
   * The groups that one block has of a region: each one's size and rarest stratum there, and then
   * its sums of coordinates.
   */
  record Sums(int shard, RowBlock groups) implements Serializable {}

  private record Group(long[] cells, BitSet shards) {}

  GroupRegions(RegionWork work, Shards<RowBlock> blocks, RowBlock sample, int rows) {
    int[] seen = Categories.of(sample.columns()[work.layout.width() - 1]).sizes();
    // Each group that the sample has once stands for those that it has missed.
    double groups =
        seen.length
            + Arrays.stream(seen).filter(size -> size == 1).count()
                * ((double) rows / sample.size() - 1);
    this.work = work;
    this.count = work.layout.regions((long) groups);
    this.share = (double) work.settings.testSize() / rows;
    this.quotas =
        work.quotas(
            blocks.reduce(
                block -> Quotas.Counts.of(work.coding.strata(block), new int[block.size()]),
                Quotas.Counts::plus));
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public Quotas quotas() {
    return quotas;
  }

  @Override
  public Map<Integer, Sums> send(int shard, RowBlock block) {
    Categories groups = Categories.of(block.columns()[work.layout.width() - 1]);
    List<Coordinate> axes = work.coding.space(block).axes();
    long[] strata = work.coding.strata(block);
    long[][] columns = new long[2 + axes.size()][groups.count()];
    for (int row = 0; row < block.size(); row++) {
      int group = groups.level(row);
      columns[1][group] =
          columns[0][group]++ == 0 ? strata[row] : rarer(columns[1][group], strata[row]);
      for (int j = 0; j < axes.size(); j++) {
        columns[2 + j][group] += Math.round(FIXED_POINT * axes.get(j).at(row));
      }
    }
    RowBlock sums =
        new RowBlock(
            IntStream.range(0, groups.count()).mapToLong(groups::labelOf).toArray(), columns);
    Map<Integer, Sums> parcels = new HashMap<>();
    RowBlock.rowsBy(
            Arrays.stream(sums.ids())
                .mapToInt(label -> Math.floorMod(Seeds.derive(0, label), count))
                .toArray())
        .forEach((region, some) -> parcels.put(region, new Sums(shard, sums.rows(some))));
    return parcels;
  }

  private long rarer(long one, long other) {
    return one == other || quotas.size(one) == quotas.size(other)
        ? Math.min(one, other)
        : quotas.size(one) < quotas.size(other) ? one : other;
  }

  @Override
  public Map<Integer, Chosen> split(int region, Stream<Sums> parcels) {
    Map<Long, Group> byLabel = new HashMap<>();
    parcels.forEach(parcel -> add(parcel, byLabel));
    long[] labels = byLabel.keySet().stream().mapToLong(label -> label).sorted().toArray();
    List<Group> groups =
        Arrays.stream(labels)
            .mapToObj(label -> Objects.requireNonNull(byLabel.get(label)))
            .toList();
    Categories strata = Categories.of(groups.stream().mapToLong(group -> group.cells[1]).toArray());
    Space means =
        new Space(
            labels.length,
            IntStream.range(2, groups.isEmpty() ? 0 : groups.get(0).cells.length)
                .<Coordinate>mapToObj(
                    j -> k -> groups.get(k).cells[j] / FIXED_POINT / groups.get(k).cells[0])
                .toList());
    Picks picks =
        new GroupSizes(groups.stream().mapToInt(group -> (int) group.cells[0]).toArray(), strata)
            .pick(
                work.joint(means, strata).axes(),
                share,
                work.settings.method(),
                work.seed(region),
                work.workers());
    Map<Integer, LongStream.Builder> tested = new HashMap<>();
    picks.test().stream()
        .forEach(
            k ->
                groups.get(k).shards.stream()
                    .forEach(
                        shard ->
                            tested
                                .computeIfAbsent(shard, none -> LongStream.builder())
                                .add(labels[k])));
    return Regions.messages(tested, picks.cells(), labels.length);
  }

  private void add(Sums parcel, Map<Long, Group> byLabel) {
    long[][] columns = parcel.groups.columns();
    for (int k = 0; k < parcel.groups.size(); k++) {
      Group group =
          byLabel.computeIfAbsent(
              parcel.groups.ids()[k], none -> new Group(new long[columns.length], new BitSet()));
      long stratum = group.cells[0] == 0 ? columns[1][k] : rarer(group.cells[1], columns[1][k]);
      for (int j = 0; j < columns.length; j++) {
        group.cells[j] = j == 1 ? stratum : group.cells[j] + columns[j][k];
      }
      group.shards.set(parcel.shard);
    }
  }
}
