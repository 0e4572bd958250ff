package dev.drover.select.internal.block;

import static dev.drover.linalg.internal.Loops.STRIP;

import dev.drover.points.internal.Tiles;
import dev.drover.select.internal.rule.Objective;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * The most promising rows of a block, in ascending order, on which the driver guesses the next
 * picks. Flat arrays make it quick to send.
 *
 * @param columns those of the sites, and then the running sums
 * @param terms how many terms those sums hold
 */
public record Shortlist(long[] rows, double[][] columns, int terms) implements Serializable {
  /** Returns one shortlist of some rows with their sites and sums, or none if there is no row. */
  static List<Shortlist> of(int[] rows, Tiles sites, double[] sums, int terms) {
    double[][] columns = new double[sites.width() + 1][];
    Arrays.setAll(columns, j -> j < sites.width() ? sites.column(j) : sums);
    long[] numbers = Arrays.stream(rows).asLongStream().toArray();
    return rows.length == 0 ? List.of() : List.of(new Shortlist(numbers, columns, terms));
  }

  Shortlist offset(long firstRow) {
    return new Shortlist(Arrays.stream(rows).map(row -> row + firstRow).toArray(), columns, terms);
  }

  /** Returns one block with the rows of all the shortlists of a round, in order. */
  public static Block toBlock(Objective objective, List<Shortlist> lists) {
    int width = objective.width();
    Tiles sites = Tiles.allocate(width, lists.stream().mapToInt(list -> list.rows.length).sum());
    double[][] sums = new double[sites.tileCount()][STRIP];
    int next = 0;
    for (Shortlist list : lists) {
      for (int done = 0; done < list.rows.length; ) {
        int count = Math.min(list.rows.length - done, STRIP - next % STRIP);
        for (int j = 0; j <= width; j++) {
          double[] strip = j < width ? sites.tile(next / STRIP)[j] : sums[next / STRIP];
          System.arraycopy(list.columns[j], done, strip, next % STRIP, count);
        }
        done += count;
        next += count;
      }
    }
    return Block.withSums(objective, sites, sums, lists.get(0).terms);
  }
}
