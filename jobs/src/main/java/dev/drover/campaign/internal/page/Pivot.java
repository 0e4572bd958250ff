package dev.drover.campaign.internal.page;

import dev.drover.campaign.Statistics;
import dev.drover.campaign.internal.plan.Lists;
import dev.drover.campaign.internal.results.ResultRows;
import dev.drover.campaign.internal.results.Sheet;
import dev.drover.study.internal.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.apache.commons.statistics.distribution.TDistribution;

/** Tables of one number, with a column for each value of a parameter or label. */
public final class Pivot {
  private static final double UPPER_LEVEL = 0.975;

  private final ResultRows results;
  private final String column;
  private final String across;

  public Pivot(ResultRows results, String column, String across) {
    this.results = results.having(column);
    this.column = column;
    this.across = across;
  }

  public Sheet means(String caption) {
    return sheet(
        caption,
        results.distinct(across),
        (row, value) -> row.where(across, value).statistics(column));
  }

  public Sheet differences(String caption, String baseline) {
    return sheet(
        caption,
        results.distinct(across).stream().filter(value -> !value.equals(baseline)).toList(),
        (row, value) ->
            interval(row.where(across, value).minus(row.where(across, baseline), column)));
  }

  /** Returns a mean with Student's 95% interval. */
  private static String interval(Statistics difference) {
    double mean = difference.mean();
    if (difference.count() < 2) {
      return Words.brief(mean);
    }
    double reach =
        difference.standardError()
            * TDistribution.of(difference.count() - 1).inverseCumulativeProbability(UPPER_LEVEL);
    return "%s [%s, %s]"
        .formatted(
            Words.rounded(mean, reach),
            Words.rounded(mean - reach, reach),
            Words.rounded(mean + reach, reach));
  }

  private Sheet sheet(
      String caption, List<String> values, BiFunction<ResultRows, String, Object> entry) {
    List<String> varying = results.varying();
    List<String> down =
        Lists.concat(results.plan().columns(), results.plan().schema().labels()).stream()
            .filter(name -> !name.equals(across))
            .filter(name -> varying.contains(name) || results.isParameter(name))
            .toList();
    List<String> header = new ArrayList<>(down);
    values.forEach(value -> header.add(Words.named(across, value)));
    List<List<Object>> rows = new ArrayList<>();
    for (ResultRows part : results.split(down)) {
      List<Object> row = new ArrayList<>(part.texts(part.lines().get(0), down));
      values.forEach(value -> row.add(entry.apply(part, value)));
      rows.add(row);
    }
    return new Sheet(caption, header, rows);
  }
}
