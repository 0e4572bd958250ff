package dev.drover.models;

import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Seeds;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.random.RandomGenerator;

/** The mean of 100 trees, each grown on a bootstrap sample of the rows with all the inputs. */
final class Forest implements Predictor {
  private static final int TREES = 100;

  private final Points train;
  private final Tree[] trees = new Tree[TREES];

  /** How often each tree drew each row. */
  private final int[][] draws;

  Forest(Points train, double[] responses) {
    this.train = train;
    this.draws = new int[TREES][train.size()];
    RandomGenerator random = Seeds.generator(Seeds.derive(0, "forest"));
    double[][] columns = Tree.columns(train);
    int[][] sorted = Tree.sorted(columns);
    for (int t = 0; t < TREES; t++) {
      int[] counts = draws[t];
      for (int i = 0; i < counts.length; i++) {
        counts[random.nextInt(counts.length)]++;
      }
      int[][] sample = new int[sorted.length][];
      Arrays.setAll(sample, j -> repeated(sorted[j], counts));
      trees[t] = new Tree(columns, responses, sample);
    }
  }

  private static int[] repeated(int[] rows, int[] counts) {
    int[] sample = new int[rows.length];
    int filled = 0;
    for (int row : rows) {
      Arrays.fill(sample, filled, filled + counts[row], row);
      filled += counts[row];
    }
    return sample;
  }

  @Override
  public double[] predict(Points points) {
    double[][] rows = points.toArray();
    double[] sums = new double[rows.length];
    for (Tree tree : trees) {
      for (int i = 0; i < rows.length; i++) {
        sums[i] += tree.predict(rows[i]);
      }
    }
    return Vectors.scaled(1.0 / TREES, sums);
  }

  /** The trees that did not draw a row are a forest of the other rows, of about 37 trees. */
  @Override
  public Optional<double[]> leaveOneOut() {
    double[] predictions = new double[train.size()];
    Arrays.setAll(predictions, this::predictWithout);
    return Optional.of(predictions);
  }

  private double predictWithout(int row) {
    double[] point = train.row(row);
    return IntStream.range(0, TREES)
        .filter(t -> draws[t][row] == 0)
        .mapToDouble(t -> trees[t].predict(point))
        .average()
        .orElse(Double.NaN);
  }
}
