package dev.drover.split.internal.large;

import dev.drover.points.internal.Seeds;
import dev.drover.split.internal.Space;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.hipparchus.util.MathArrays;

/** A k-d tree that is grown on a sample, and cuts a table into regions of about equal size. */
sealed interface RegionTree extends Serializable {
  /**
   * A point that the sample has so often may fill more than a region, so its copies may be parted.
   */
  int MANY_COPIES = 4;

  /** Returns the region of a row, given the hash of its point and its id. */
  int region(Space space, int row, long point, long id);

  /** One region. */
  record Leaf(int number) implements RegionTree {
    @Override
    public int region(Space space, int row, long point, long id) {
      return number;
    }
  }

  /**
   * A place along an axis. Equal coordinates go by their points, so that copies stay together, and
   * then by a draw.
   */
  record Place(double value, long point, long draw) implements Serializable {
    static final Comparator<Place> ORDER =
        Comparator.comparingDouble(Place::value)
            .thenComparingLong(Place::point)
            .thenComparingLong(Place::draw);

    static Place of(double value, long point, long id) {
      return new Place(value + 0.0, point, Seeds.derive(point, id));
    }
  }

  /** The rows before a place, and the others. */
  record Cut(int axis, Place place, RegionTree lower, RegionTree upper) implements RegionTree {
    @Override
    public int region(Space space, int row, long point, long id) {
      double value = space.axes().get(axis).at(row);
      boolean isLower =
          value == place.value
              ? Place.ORDER.compare(Place.of(value, point, id), place) < 0
              : value < place.value;
      return (isLower ? lower : upper).region(space, row, point, id);
    }
  }

  /** Returns the tree of so many regions. The sample must have an axis. */
  static RegionTree of(Space sample, long[] ids, int count) {
    return grow(sample, sample.hashes(), ids, MathArrays.natural(ids.length), 0, count);
  }

  private static RegionTree grow(
      Space sample, long[] points, long[] ids, int[] rows, int first, int count) {
    if (count == 1 || rows.length == 0) {
      return new Leaf(first);
    }
    int axis = sample.widest(rows);
    Function<Integer, Place> placeOf =
        row -> Place.of(sample.axes().get(axis).at(row), points[row], ids[row]);
    List<Place> places = Arrays.stream(rows).boxed().map(placeOf).sorted(Place.ORDER).toList();
    Place middle = places.get((int) ((long) rows.length * (count / 2) / count));
    Place place =
        places.stream().filter(other -> other.point == middle.point).count() >= MANY_COPIES
            ? middle
            : new Place(middle.value, middle.point, Long.MIN_VALUE);
    IntPredicate isLower = row -> Place.ORDER.compare(placeOf.apply(row), place) < 0;
    return new Cut(
        axis,
        place,
        grow(sample, points, ids, Arrays.stream(rows).filter(isLower).toArray(), first, count / 2),
        grow(
            sample,
            points,
            ids,
            Arrays.stream(rows).filter(isLower.negate()).toArray(),
            first + count / 2,
            count - count / 2));
  }
}
