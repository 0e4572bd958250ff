package dev.drover.split;

import dev.drover.Workers;
import dev.drover.kernel.internal.StationaryKernel;
import dev.drover.points.Points;
import dev.drover.points.internal.Seeds;
import dev.drover.points.internal.Tiles;
import dev.drover.select.Rule;
import dev.drover.split.internal.Categories;
import dev.drover.split.internal.RowGroups;
import dev.drover.split.internal.RowRegion;
import dev.drover.split.internal.Space;
import dev.drover.split.internal.SplitCell;
import dev.drover.split.internal.SplitMethod;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Splits a table into a training set and a test set that resembles the whole.
 *
 * <pre>{@code
 * Split split = Splitter.balanced().split(points, TestSize.fraction(0.2));
 * Points test = points.rows(split.testRows());
 * }</pre>
 *
 * <p>A table with categories or gaps is given column by column:
 *
 * <pre>{@code
 * List<Feature> inputs = List.of(Feature.numeric(ages), Feature.categorical(towns));
 * Split split =
 *     Splitter.balanced()
 *         .stratifiedBy(Feature.categorical(outcomes))
 *         .groupedBy(Feature.categorical(patients))
 *         .split(inputs, TestSize.rows(200));
 * }</pre>
 *
 * <p>To test a model, take a {@linkplain #balanced balanced} split, and leave the response out of
 * the inputs. {@linkplain #supportPoints Support points} resemble the table more closely, but they
 * are its typical rows, on which a model errs less than on new ones. No method but a plain random
 * draw gives more than their share to rows with a {@linkplain Split#twins twin}.
 *
 * <p>A table of more than 16,384 rows is first cut into spatial cells, which are split on all
 * cores, so time and memory grow linearly with the rows. The result depends on the table and the
 * settings alone. Instances are immutable.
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
  private final List<Feature> strata;
  private final @Nullable Feature groups;

  /** The points that were picked, and the number of cells that they came from. */
  private record Picks(BitSet test, int cells) {}

  private Splitter(SplitMethod method, long seed, List<Feature> strata, @Nullable Feature groups) {
    this.method = method;
    this.seed = seed;
    this.strata = strata;
    this.groups = groups;
  }

  private Splitter(SplitMethod method) {
    this(method, 0, List.of(), null);
  }

  /**
   * Returns the splitter for testing a model: a random draw by the cube method of Deville and Tillé
   * (2004). Every row has the same chance, and the test set matches the table in the means of the
   * inputs, in their spread and in how isolated the rows are.
   */
  public static Splitter balanced() {
    return new Splitter(new SplitMethod(null, true, 0));
  }

  /**
   * Returns the splitter by greedy support points, as in Section 5 of Fekhari et al. (2022). Each
   * pick is then swapped for the training row that lowers the {@link EnergyDistance} most.
   */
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
    return new Splitter(new SplitMethod(rule, false, DEFAULT_SWEEPS));
  }

  /**
   * Returns the splitter that draws at random, and swaps only if {@link #withSweeps} asks for it.
   */
  public static Splitter random() {
    return new Splitter(new SplitMethod(null, false, 0));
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
    return new Splitter(
        new SplitMethod(method.rule(), method.isBalanced(), sweeps), seed, strata, groups);
  }

  /**
   * Sets the seed, by default 0. It makes the draws, orders the swaps and chooses among rows with
   * equal inputs.
   */
  public Splitter withSeed(long seed) {
    return new Splitter(method, seed, strata, groups);
  }

  /**
   * Gives each value of a column its share of the test rows, to within one row. A numeric column
   * with more than 50 values is cut at its deciles, unless they are whole numbers with at least 5
   * rows each on average. Missing values form one stratum.
   */
  public Splitter stratifiedBy(Feature column) {
    return stratifiedBy(List.of(column));
  }

  /** Like {@link #stratifiedBy(Feature)}, for each combination of the values of several columns. */
  public Splitter stratifiedBy(List<Feature> columns) {
    return new Splitter(method, seed, List.copyOf(columns), groups);
  }

  /**
   * Keeps the rows that share a value of a column in one part, as those of a patient or a specimen
   * should be. The test set then has its size, and its share of each stratum, as nearly as
   * exchanging whole groups can make it. Missing values form one group.
   */
  public Splitter groupedBy(Feature column) {
    return new Splitter(method, seed, strata, column);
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
   * @throws IllegalArgumentException if there is no input, the columns differ in length, all rows
   *     are in one group, or the size leaves no row for training
   */
  public Split split(List<Feature> inputs, TestSize size) {
    return split(inputs, size, Workers.cores());
  }

  /** Like {@link #split(List, TestSize)}, with the cells of a large table split by the workers. */
  public Split split(List<Feature> inputs, TestSize size, Workers workers) {
    int rows = rowsOf(inputs);
    int count = size.among(rows);
    Space space = new Space(rows, inputs.stream().flatMap(input -> input.axes().stream()).toList());
    Categories copies = space.copies();
    Categories levels =
        strata.stream()
            .map(Feature::strata)
            .reduce(Categories::crossedWith)
            .or(() -> periods(inputs))
            .orElseGet(() -> Categories.single(rows));
    // With the stratum among the coordinates, each stratum's test rows resemble that stratum.
    Space joint = strata.isEmpty() || space.dimension() == 0 ? space : space.with(levels.axes());
    if (groups == null) {
      Picks picks = pick(joint, copies, levels, count, workers);
      return new Split(space, copies, picks.test, levels.count(), picks.cells, rows);
    }
    RowGroups whole = new RowGroups(groups.levels(), levels);
    Space means = whole.of(joint);
    if (means.size() < 2) {
      throw new IllegalArgumentException("all rows are in one group, which cannot be split");
    }
    double share = (double) count / rows;
    Picks picks =
        pick(
            means,
            means.copies(),
            whole.strata(),
            TestSize.fraction(share).among(means.size()),
            workers);
    BitSet test = whole.rows(picks.test, share, Seeds.generator(Seeds.derive(seed, "groups")));
    return new Split(space, copies, test, levels.count(), picks.cells, means.size());
  }

  private Optional<Categories> periods(List<Feature> inputs) {
    return method.isBalanced() && groups == null
        ? inputs.stream()
            .filter(Feature::hasInfluence)
            .flatMap(input -> input.periods().stream())
            .findFirst()
        : Optional.empty();
  }

  private Picks pick(
      Space space, Categories copies, Categories levels, int count, Workers workers) {
    int rows = space.size();
    RowRegion table = RowRegion.of(levels, count, Seeds.derive(seed, "strata"));
    BitSet test = new BitSet(rows);
    if (method.isPlainDraw() || space.dimension() == 0) {
      Arrays.stream(table.draw()).forEach(test::set);
      return new Picks(test, 1);
    }
    if (space.dimension() > StationaryKernel.MAX_DIMENSION) {
      throw new IllegalArgumentException(
          "the inputs take %s coordinates, and a split has at most %s: leave some columns out"
              .formatted(space.dimension(), StationaryKernel.MAX_DIMENSION));
    }
    List<RowRegion> regions =
        table.cut(space, copies, rows <= LARGEST_WHOLE ? 1 : (rows - 1) / CELL_ROWS + 1);
    int batch = Math.max(1, BATCH_COORDINATES / CELL_ROWS / space.dimension());
    for (int first = 0; first < regions.size(); first += batch) {
      List<SplitCell> cells =
          IntStream.range(first, Math.min(first + batch, regions.size()))
              .parallel()
              .mapToObj(i -> regions.get(i).toCell(space, copies, method, Seeds.derive(seed, i)))
              .toList();
      (cells.size() == 1 ? Workers.cores() : workers)
          .map(cells, SplitCell::testRows)
          .forEach(picked -> Arrays.stream(picked).forEach(test::set));
    }
    return new Picks(test, regions.size());
  }

  private int rowsOf(List<Feature> inputs) {
    if (inputs.isEmpty()) {
      throw new IllegalArgumentException("a split needs at least one input column");
    }
    int rows = inputs.get(0).size();
    for (int i = 1; i < inputs.size(); i++) {
      requireRows(inputs.get(i), rows, "input " + i);
    }
    strata.forEach(column -> requireRows(column, rows, "the column of strata"));
    if (groups != null) {
      requireRows(groups, rows, "the column of groups");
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
