package dev.drover.campaign.internal.results;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import dev.drover.campaign.Results;
import dev.drover.campaign.Statistics;
import dev.drover.campaign.internal.plan.Key;
import dev.drover.campaign.internal.plan.Plan;
import dev.drover.campaign.internal.results.Tally.Line;
import dev.drover.internal.Wrapping;
import dev.drover.study.internal.Words;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Some cells of a campaign, and some of their rows. A cell stays selected when it has no such row,
 * so that its parameters can still be asked for.
 */
public record ResultRows(Plan plan, List<Tally> tallies, List<Line> lines) {
  /** Defined by {@link Results}. */
  public static final Wrapping<Results, ResultRows> IN_RESULTS = new Wrapping<>(Results.class);

  public static ResultRows of(Plan plan, List<Tally> tallies) {
    return new ResultRows(
        plan, tallies, tallies.stream().flatMap(tally -> tally.lines().stream()).toList());
  }

  public ResultRows where(String column, Object... values) {
    List<String> texts = Arrays.stream(values).map(Words::exact).toList();
    if (isParameter(column)) {
      return new ResultRows(
          plan,
          tallies.stream().filter(tally -> texts.contains(tally.cell().text(column))).toList(),
          filter(line -> texts.contains(text(line, column))));
    }
    int label = label(column);
    return new ResultRows(plan, tallies, filter(line -> texts.contains(line.labels().get(label))));
  }

  /** Returns the rows in which some replication has the given number. */
  public ResultRows having(String column) {
    int number = number(column);
    return new ResultRows(plan, tallies, filter(line -> line.statistics().get(number).count() > 0));
  }

  private List<Line> filter(Predicate<Line> test) {
    return lines.stream().filter(test).toList();
  }

  /** Splits the rows by the values of some columns. Parts without rows are left out. */
  public List<ResultRows> split(List<String> columns) {
    return lines.stream()
        .collect(groupingBy(line -> texts(line, columns), LinkedHashMap::new, toList()))
        .values()
        .stream()
        .map(part -> new ResultRows(plan, part.stream().map(Line::tally).distinct().toList(), part))
        .toList();
  }

  public List<String> distinct(String column) {
    if (isParameter(column)) {
      return tallies.stream().map(tally -> tally.cell().text(column)).distinct().toList();
    }
    int label = label(column);
    return lines.stream().map(line -> line.labels().get(label)).distinct().toList();
  }

  /** Returns the parameters and labels that differ among the rows. */
  public List<String> varying() {
    return Stream.concat(plan.columns().stream(), plan.schema().labels().stream())
        .filter(column -> lines.stream().map(line -> text(line, column)).distinct().count() > 1)
        .toList();
  }

  public <T> T get(Key<T> parameter) {
    List<String> values = distinct(parameter.name());
    if (values.size() != 1) {
      throw new IllegalStateException(
          "%s has the values %s here: split the results by cells() or across(…) first"
              .formatted(parameter.name(), values));
    }
    return tallies.get(0).cell().get(parameter);
  }

  public String title(String text) {
    Stream<String> own =
        plan.columns().stream()
            .filter(column -> distinct(column).size() == 1)
            .filter(column -> plan.cells().stream().map(c -> c.text(column)).distinct().count() > 1)
            .map(column -> column + " = " + distinct(column).get(0));
    return Stream.concat(Stream.of(text), own).filter(s -> !s.isEmpty()).collect(joining(", "));
  }

  public Statistics statistics(String column) {
    return only(column).map(line -> statistics(line, column)).orElseGet(Statistics::of);
  }

  public Statistics statistics(Line line, String column) {
    return line.statistics().get(number(column));
  }

  public double[] draws(String column) {
    return only(column)
        .flatMap(
            line ->
                Series.drawsOf(List.of(line.series(number(column))), line.tally().spool())
                    .findFirst())
        .orElse(new double[0]);
  }

  /** Returns the statistics of paired differences, which are formed where the draws are. */
  public Statistics minus(ResultRows other, String column) {
    Optional<Series> theirs = other.only(column).map(line -> line.series(number(column)));
    return only(column)
        .flatMap(
            line ->
                theirs
                    .map(line.series(number(column))::minus)
                    .map(
                        series ->
                            line.tally().spool().summarise(List.of(series)).get(0).published()))
        .orElseGet(Statistics::of);
  }

  /** Returns the statistics of the differences in the replications that both have. */
  public static Statistics minus(double[] ours, double[] theirs) {
    return Statistics.of(
        IntStream.range(0, Math.min(ours.length, theirs.length))
            .mapToDouble(i -> ours[i] - theirs[i])
            .toArray());
  }

  private Optional<Line> only(String column) {
    ResultRows present = having(column);
    if (present.lines.size() > 1) {
      throw new IllegalStateException(
          "%s rows have %s: select one by %s"
              .formatted(present.lines.size(), column, present.varying()));
    }
    return present.lines.stream().findFirst();
  }

  public double[] first(String column) {
    return lines.stream()
        .filter(line -> line.tally().first().containsKey(line.labels()))
        .mapToDouble(
            line ->
                isNumber(column)
                    ? Objects.requireNonNull(line.tally().first().get(line.labels()))[
                        number(column)]
                    : Words.number(text(line, column)))
        .toArray();
  }

  public int cellsShortOfTarget() {
    return (int)
        Stopping.of(plan).stream()
            .flatMap(rule -> tallies.stream().filter(cell -> !rule.isMet(cell)))
            .count();
  }

  /** Returns the value of a parameter or a label in a row. */
  public String text(Line line, String column) {
    return isParameter(column)
        ? line.tally().cell().text(column)
        : line.labels().get(label(column));
  }

  public List<String> texts(Line line, List<String> columns) {
    return columns.stream().map(column -> text(line, column)).toList();
  }

  public boolean isParameter(String column) {
    return plan.cells().get(0).settings().containsKey(column);
  }

  public boolean isNumber(String column) {
    return plan.schema().values().contains(column) || plan.schema().details().contains(column);
  }

  private int label(String column) {
    return indexOf(column, plan.schema().labels(), "a parameter or one of the labels");
  }

  private int number(String column) {
    int value = plan.schema().values().indexOf(column);
    return value >= 0 ? value : indexOf(column, plan.schema().numbers(), "one of the numbers");
  }

  private static int indexOf(String column, List<String> names, String kind) {
    int index = names.indexOf(column);
    if (index < 0) {
      throw new IllegalArgumentException("%s is not %s %s".formatted(column, kind, names));
    }
    return index;
  }
}
