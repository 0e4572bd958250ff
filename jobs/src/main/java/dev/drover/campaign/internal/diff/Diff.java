package dev.drover.campaign.internal.diff;

import static java.util.stream.Collectors.joining;

import dev.drover.campaign.Statistics;
import dev.drover.campaign.internal.folder.Manifest;
import dev.drover.campaign.internal.plan.Lists;
import dev.drover.campaign.internal.plan.Plan;
import dev.drover.campaign.internal.results.ResultRows;
import dev.drover.study.internal.Words;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The means in which two runs of a campaign, or of a suite, differ beyond Monte Carlo error. Holm's
 * (1979) rule keeps the chance of any false alarm at the level, however the means depend on each
 * other.
 */
public final class Diff {
  /**
   * One mean in both runs.
   *
   * @param campaign its name in a suite, or empty
   * @param where the parameters and labels
   * @param p before allowing for the number of means
   */
  public record Pair(
      String campaign, Map<String, String> where, String value, Mean first, Mean second, double p) {
    /** Returns the cell and the labels as one text. */
    public String place() {
      return where.entrySet().stream()
          .filter(entry -> !entry.getValue().isEmpty())
          .map(entry -> Words.named(entry.getKey(), entry.getValue()))
          .collect(joining(", "));
    }

    private boolean hasFewDraws() {
      int count = Math.min(first.count(), second.count());
      return count > 1 && count < ENOUGH_DRAWS;
    }
  }

  private static final int ENOUGH_DRAWS = 10;

  private final List<Pair> pairs = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private int unjudged;
  private int unmatched;

  private Diff() {}

  /** Reads and compares two folders. */
  public static Diff of(Location first, Location second) {
    Manifest one = Finished.manifestOf(first);
    Manifest other = Finished.manifestOf(second);
    if (one.isSuite() != other.isSuite()) {
      throw new InputException(
          "%s holds a suite and %s a single campaign: name one of the suite's folders"
              .formatted(one.isSuite() ? first : second, one.isSuite() ? second : first));
    }
    Diff diff = new Diff();
    if (one.isSuite()) {
      diff.addSuites(one, other);
    } else {
      diff.new Campaigns("", one, other).add();
    }
    if (diff.pairs.isEmpty()) {
      throw new InputException(
          diff.unjudged > 0
              ? "single replications from different seeds cannot be compared: run more of them"
              : "%s and %s have no cell in common".formatted(first, second));
    }
    return diff;
  }

  private void addSuites(Manifest one, Manifest other) {
    for (String name : Lists.union(one.campaigns(), other.campaigns())) {
      if (one.campaigns().contains(name) && other.campaigns().contains(name)) {
        new Campaigns(name, member(one, name), member(other, name)).add();
      } else {
        Manifest owner = one.campaigns().contains(name) ? one : other;
        notes.add("%s is only in %s.".formatted(name, owner.folder()));
      }
    }
  }

  private static Manifest member(Manifest suite, String name) {
    return Finished.manifestOf(suite.folder().child(name));
  }

  /** One campaign in both runs. */
  private final class Campaigns {
    private final String name;
    private final Finished first;
    private final Finished second;
    private final List<String> parameters;
    private final List<String> columns;
    private final Map<List<String>, Integer> firstRows;
    private final Map<List<String>, Integer> secondRows;

    Campaigns(String name, Manifest one, Manifest other) {
      first = new Finished(one, other);
      second = new Finished(other, one);
      if (!first.constant(Plan.EXPERIMENT).equals(second.constant(Plan.EXPERIMENT))
          || !first.schema().labels().equals(second.schema().labels())) {
        throw new InputException(
            "%s and %s hold different experiments: %s by %s, and %s by %s"
                .formatted(
                    one.folder(),
                    other.folder(),
                    first.constant(Plan.EXPERIMENT),
                    first.schema().labels(),
                    second.constant(Plan.EXPERIMENT),
                    second.schema().labels()));
      }
      this.name = name;

      parameters = Lists.union(first.manifest().parameters(), second.manifest().parameters());
      columns = Lists.concat(parameters, first.schema().labels());
      firstRows = first.rows(columns);
      secondRows = second.rows(columns);
    }

    void add() {
      String prefix = name.isEmpty() ? "" : name + ": ";
      Manifest.differences(
              first.constants(),
              second.constants(),
              "%s is %s in the first run and %s in the second.")
          .forEach(difference -> notes.add(prefix + difference));
      if (!first.manifest().writer().equals(second.manifest().writer())) {
        notes.add(
            prefix
                + "The runs are from Drover %s and %s."
                    .formatted(first.manifest().writer(), second.manifest().writer()));
      }
      for (Finished run : List.of(first, second)) {
        if (run.manifest().failed() > 0) {
          notes.add(
              "%s lacks %s."
                  .formatted(
                      run.manifest().folder(),
                      Words.count(run.manifest().failed(), "failed replication")));
        }
      }
      Set<List<String>> lostInFirst = lostCells(first, firstRows);
      Set<List<String>> lostInSecond = lostCells(second, secondRows);
      for (String value : first.schema().values()) {
        if (second.schema().values().contains(value)) {
          add(value, lostInFirst, lostInSecond);
        }
      }
    }

    private Set<List<String>> lostCells(Finished run, Map<List<String>, Integer> rows) {
      Set<List<String>> cells = new HashSet<>();
      rows.forEach(
          (key, row) -> {
            if (run.isLost(row)) {
              cells.add(key.subList(0, parameters.size()));
            }
          });
      return cells;
    }

    private void add(String value, Set<List<String>> lostInFirst, Set<List<String>> lostInSecond) {
      boolean sameSeed = first.constant(Plan.SEED).equals(second.constant(Plan.SEED));
      Optional<double[][]> firstDraws = sameSeed ? first.draws(value) : Optional.empty();
      Optional<double[][]> secondDraws = sameSeed ? second.draws(value) : Optional.empty();
      Mean none = new Mean(Double.NaN, Double.NaN, 0);
      for (List<String> key : Lists.union(firstRows.keySet(), secondRows.keySet())) {
        Optional<Integer> here = Optional.ofNullable(firstRows.get(key));
        Optional<Integer> there = Optional.ofNullable(secondRows.get(key));
        Mean one = here.map(row -> first.mean(row, value)).orElse(none);
        Mean other = there.map(row -> second.mean(row, value)).orElse(none);
        if (one.count() > 0 && other.count() > 0) {
          Optional<Statistics> paired =
              firstDraws.flatMap(
                  x -> secondDraws.map(y -> ResultRows.minus(x[here.get()], y[there.get()])));
          test(one, other, paired)
              .ifPresentOrElse(p -> add(key, value, one, other, p), () -> unjudged++);
        } else if (one.count() > 0 || other.count() > 0) {
          if ((one.count() > 0 ? lostInSecond : lostInFirst)
              .contains(key.subList(0, parameters.size()))) {
            add(key, value, one, other, 0);
          } else {
            unmatched++;
          }
        }
      }
    }

    private void add(List<String> key, String value, Mean one, Mean other, double p) {
      Map<String, String> where = new LinkedHashMap<>();
      IntStream.range(0, key.size()).forEach(i -> where.put(columns.get(i), key.get(i)));
      pairs.add(new Pair(name, where, value, one, other, p));
    }
  }

  /** Runs from one seed share their draws, so that far smaller changes show. */
  private static OptionalDouble test(Mean one, Mean other, Optional<Statistics> paired) {
    if (one.isAsGoodAs(other)) {
      return OptionalDouble.of(1);
    }
    OptionalDouble unpaired = one.unpairedTest(other);
    if (paired.isEmpty()) {
      return unpaired;
    }
    Mean moved = new Mean(one.value() + paired.get().mean(), 0, 1);
    double p = one.isAsGoodAs(moved) ? 1 : Mean.pairedTest(paired.get());
    return OptionalDouble.of(Math.min(p, unpaired.orElse(1)));
  }

  /** Returns the pairs that differ, in the order of the summaries. */
  public List<Pair> differing(double significance) {
    double largest = largestRejected(pairs.stream().mapToDouble(Pair::p), significance);
    return pairs.stream().filter(pair -> pair.p <= largest).toList();
  }

  /** Returns the largest of some p-values that Holm's rule rejects, or −1 if it rejects none. */
  static double largestRejected(DoubleStream p, double level) {
    double[] sorted = p.sorted().toArray();
    int rejected = 0;
    while (rejected < sorted.length && sorted[rejected] * (sorted.length - rejected) <= level) {
      rejected++;
    }
    return rejected == 0 ? -1 : sorted[rejected - 1];
  }

  /** Returns the number of means that were tested. */
  public int compared() {
    return pairs.size();
  }

  /** Returns sentences on how the runs differ otherwise, and on what was left out. */
  public List<String> notes() {
    List<String> all = new ArrayList<>(notes);
    if (unmatched > 0) {
      all.add("Left out, as only one run has them: %s.".formatted(Words.count(unmatched, "mean")));
    }
    if (unjudged > 0) {
      all.add(
          "Left out, as a single replication shows no spread: %s."
              .formatted(Words.count(unjudged, "mean")));
    }
    if (pairs.stream().anyMatch(Pair::hasFewDraws)) {
      all.add(
          "With fewer than %s replications, even a large change may pass.".formatted(ENOUGH_DRAWS));
    }
    return all;
  }
}
