package dev.drover.split;

import dev.drover.Workers;
import dev.drover.kernel.internal.StationaryKernel;
import dev.drover.points.Points;
import dev.drover.points.internal.Seeds;
import dev.drover.points.internal.Tiles;
import dev.drover.select.Rule;
import dev.drover.split.internal.Categories;
import dev.drover.split.internal.RowRegion;
import dev.drover.split.internal.Space;
import dev.drover.split.internal.SplitCell;
import dev.drover.split.internal.SplitMethod;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Splits a table into a training set and a test set that resembles the whole, as in Section 5 of
 * Fekhari et al. (2022).
 *
 * <pre>{@code
 * Split split = Splitter.supportPoints().split(points, TestSize.fraction(0.2));
 * Points test = points.rows(split.testRows());
 * }</pre>
 *
 * <p>A table with categories or gaps is given column by column:
 *
 * <pre>{@code
 * List<Feature> inputs = List.of(Feature.numeric(ages), Feature.categorical(towns));
 * Split split =
 *     Splitter.supportPoints()
 *         .stratifiedBy(Feature.categorical(outcomes))
 *         .split(inputs, TestSize.rows(200));
 * }</pre>
 *
 * <p>A rule picks the test rows. Then each in turn is swapped for the training row that lowers the
 * {@link EnergyDistance} most. A table of more than 16,384 rows is first cut into spatial cells,
 * which are split on all cores, so time and memory grow linearly with the rows. The result depends
 * on the table and the settings alone. Instances are immutable.
 */
public final class Splitter {
  /** The rules that suit a split, since they give all their picks the same weight. */
  static final List<Rule> RULES = Stream.of(Rule.values()).filter(Rule::keepsEqualWeights).toList();

  private static final int DEFAULT_SWEEPS = 8;
  private static final int LARGEST_WHOLE = 1 << 14;
  private static final int CELL_ROWS = 1 << 11;

  /** Bounds the coordinates that are laid out for the workers at one time. */
  private static final int BATCH_COORDINATES = 1 << 23;

  private final SplitMethod method;
  private final long seed;
  private final @Nullable Feature strata;

  private Splitter(SplitMethod method, long seed, @Nullable Feature strata) {
    this.method = method;
    this.seed = seed;
    this.strata = strata;
  }

  /** Returns the usual splitter: greedy support points, then swaps. */
  public static Splitter supportPoints() {
    return of(Rule.SUPPORT_POINTS);
  }

  /**
   * Returns the splitter that picks by the given rule, then swaps.
   *
   * @throws IllegalArgumentException unless the rule gives all its picks the same weight: support
   *     points, herding, greedy MMD, FSSF or coffee-house
   */
  public static Splitter of(Rule rule) {
    if (!RULES.contains(rule)) {
      throw new IllegalArgumentException(
          "the rule of a split must be one of %s, not %s".formatted(RULES, rule));
    }
    return new Splitter(new SplitMethod(rule, DEFAULT_SWEEPS), 0, null);
  }

  /**
   * Returns the splitter that draws at random, and swaps only if {@link #withSweeps} asks for it.
   */
  public static Splitter random() {
    return new Splitter(new SplitMethod(null, 0), 0, null);
  }

  /**
   * Goes through the test rows at most so many times to swap them. With 0 the rule's picks stand.
   *
   * @throws IllegalArgumentException if the number is negative
   */
  public Splitter withSweeps(int sweeps) {
    if (sweeps < 0) {
      throw new IllegalArgumentException("the number of sweeps must be at least 0, not " + sweeps);
    }
    return new Splitter(new SplitMethod(method.rule(), sweeps), seed, strata);
  }

  /** Sets the seed, by default 0. It orders the swaps and chooses among rows with equal inputs. */
  public Splitter withSeed(long seed) {
    return new Splitter(method, seed, strata);
  }

  /**
   * Gives each value of a column its share of the test rows, to within one row. A numeric column
   * with more than 50 values is cut at its deciles, unless they are whole numbers with at least 5
   * rows each on average. Missing values form one stratum.
   */
  public Splitter stratifiedBy(Feature column) {
    return new Splitter(method, seed, column);
  }

  /**
   * Splits points, each of whose coordinates is a {@linkplain Feature#numeric numeric} input.
   *
   * @throws IllegalArgumentException if the size leaves no row for training
   */
  public Split split(Points points, TestSize size) {
    return split(
        IntStream.range(0, points.dimension())
            .mapToObj(column -> Feature.numeric(Tiles.of(points).column(column)))
            .toList(),
        size);
  }

  /**
   * Splits the table that has the given inputs.
   *
   * @throws IllegalArgumentException if there is no input, the columns differ in length, or the
   *     size leaves no row for training
   */
  public Split split(List<Feature> inputs, TestSize size) {
    return split(inputs, size, Workers.cores());
  }

  /** Like {@link #split(List, TestSize)}, with the cells of a large table split by the workers. */
  public Split split(List<Feature> inputs, TestSize size, Workers workers) {
    int rows = rowsOf(inputs);
    Space space = new Space(rows, inputs.stream().flatMap(input -> input.axes().stream()).toList());
    Categories levels = strata == null ? Categories.single(rows) : strata.strata();
    RowRegion table = RowRegion.of(levels, size.among(rows), Seeds.derive(seed, "strata"));
    BitSet test = new BitSet(rows);
    if (method.isPlainDraw() || space.dimension() == 0) {
      Arrays.stream(table.draw()).forEach(test::set);
      return new Split(space, test, levels.count(), 1);
    }
    // With the stratum among the coordinates, each stratum's test rows resemble that stratum.
    Space joint = space.with(levels.axes());
    if (joint.dimension() > StationaryKernel.MAX_DIMENSION) {
      throw new IllegalArgumentException(
          "the inputs take %s coordinates, and a split has at most %s: leave some columns out"
              .formatted(joint.dimension(), StationaryKernel.MAX_DIMENSION));
    }
    List<RowRegion> regions =
        table.cut(joint, rows <= LARGEST_WHOLE ? 1 : (rows - 1) / CELL_ROWS + 1);
    int batch = Math.max(1, BATCH_COORDINATES / CELL_ROWS / joint.dimension());
    for (int first = 0; first < regions.size(); first += batch) {
      List<SplitCell> cells =
          IntStream.range(first, Math.min(first + batch, regions.size()))
              .parallel()
              .mapToObj(i -> regions.get(i).toCell(joint, method, Seeds.derive(seed, i)))
              .toList();
      (cells.size() == 1 ? Workers.cores() : workers)
          .map(cells, SplitCell::testRows)
          .forEach(picked -> Arrays.stream(picked).forEach(test::set));
    }
    return new Split(space, test, levels.count(), regions.size());
  }

  private int rowsOf(List<Feature> inputs) {
    if (inputs.isEmpty()) {
      throw new IllegalArgumentException("a split needs at least one input column");
    }
    int rows = inputs.get(0).size();
    for (int i = 1; i < inputs.size(); i++) {
      requireRows(inputs.get(i), rows, "input " + i);
    }
    if (strata != null) {
      requireRows(strata, rows, "the column of strata");
    }
    return rows;
  }

  private static void requireRows(Feature column, int rows, String name) {
    if (column.size() != rows) {
      throw new IllegalArgumentException(
          "%s has %s rows, but input 0 has %s".formatted(name, column.size(), rows));
    }
  }
}
