package dev.drover.split;

import dev.drover.Workers;
import dev.drover.internal.LocalShards;
import dev.drover.internal.Shards;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import dev.drover.select.Rule;
import dev.drover.split.internal.Categories;
import dev.drover.split.internal.RowGroups;
import dev.drover.split.internal.Space;
import dev.drover.split.internal.SplitMethod;
import dev.drover.split.internal.SplitMethod.Picks;
import dev.drover.split.internal.large.RegionSplit;
import dev.drover.split.internal.large.RowBlock;
import dev.drover.split.internal.large.TableLayout;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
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

  static {
    SplitMethod.IN_SPLITTER.define(null, splitter -> splitter.method);
  }

  private final SplitMethod method;
  private final long seed;
  private final List<Feature> strata;
  private final @Nullable Feature groups;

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
    if (TableLayout.isLarge(rows, layout(inputs).width())) {
      return byRegions(inputs, space, count, workers);
    }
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
      Picks picks = method.pick(joint, copies, levels, count, seed, workers);
      return new Split(space, copies, picks.test(), levels.count(), picks.cells(), rows);
    }
    RowGroups whole = new RowGroups(groups.levels(), levels);
    Picks picks = whole.pick(joint, (double) count / rows, method, seed, workers);
    return new Split(space, copies, picks.test(), levels.count(), picks.cells(), whole.count());
  }

  private TableLayout layout(List<Feature> inputs) {
    return new TableLayout(
        inputs.stream().map(Feature::kind).toList(),
        strata.stream().map(Feature::kind).toList(),
        groups != null);
  }

  /** Splits a table in memory just as one is split that stays on executors. */
  private Split byRegions(List<Feature> inputs, Space space, int count, Workers workers) {
    int rows = space.size();
    List<Feature> columns = Stream.concat(inputs.stream(), strata.stream()).toList();
    Optional<Categories> together = Optional.ofNullable(groups).map(Feature::levels);
    int step = RowBlock.usualSize(columns.size());
    Shards<RowBlock> blocks =
        new LocalShards<>(
            1,
            only ->
                IntStream.range(0, 1 + (rows - 1) / step)
                    .mapToObj(
                        block -> {
                          int from = block * step;
                          int to = (int) Math.min((long) from + step, rows);
                          return new RowBlock(
                              LongStream.range(from, to).toArray(),
                              Stream.concat(
                                      columns.stream().map(column -> column.cells(from, to)),
                                      together.stream()
                                          .map(
                                              levels ->
                                                  IntStream.range(from, to)
                                                      .mapToLong(
                                                          row -> levels.labelOf(levels.level(row)))
                                                      .toArray()))
                                  .toArray(long[][]::new));
                        }));
    RegionSplit split =
        RegionSplit.of(
            blocks, rows, layout(inputs), new RegionSplit.Settings(method, seed, count), workers);
    BitSet test =
        split
            .marked()
            .reduce(
                RegionSplit.Marked::testIds,
                (some, others) -> {
                  some.or(others);
                  return some;
                });
    return new Split(
        rows, split::energy, space.copies(), test, split.strata(), split.cells(), split.groups());
  }

  private Optional<Categories> periods(List<Feature> inputs) {
    return method.isBalanced() && groups == null
        ? inputs.stream()
            .filter(Feature::hasInfluence)
            .flatMap(input -> input.periods().stream())
            .findFirst()
        : Optional.empty();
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
