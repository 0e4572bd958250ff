package dev.drover.split.internal;

import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.random.RandomGenerator;

/**
 * What a balanced test set has in common with its table: how isolated the rows are, the means of
 * the inputs, and the mean distances to some random rows, which describe the shape of the cloud.
 *
 * <p>With p variables on n rows, a test row lowers the chance of its nearest neighbours by about p
 * / n. They would then be training rows more often than after a random split, which flatters a
 * model. So the number of variables is a small share of the rows.
 *
 * <p>Isolation is whether a row has a copy, its distance to the nearest row, and that to the
 * nearest five. The inputs count if they are at most 48 and a tenth of the rows. There is a random
 * row for every 64 rows, up to 32, and more of them stand in for inputs that are too many.
 */
final class BalancingVariables {
  private static final int NEIGHBOURS = 5;
  private static final int ROWS_PER_INPUT = 10;
  private static final int MAX_INPUTS = 48;
  private static final int ROWS_PER_LANDMARK = 64;
  private static final int MAX_LANDMARKS = 32;

  private BalancingVariables() {}

  /** Returns the variables as standard scores, the most important first. */
  static List<double[]> of(Points points, RandomGenerator random) {
    int rows = points.size();
    RowDistances distances = new RowDistances(points);
    double[][] nearest =
        IntStream.range(0, rows)
            .mapToObj(row -> distances.least(points.row(row), NEIGHBOURS + 1))
            .toArray(double[][]::new);

    List<double[]> variables = new ArrayList<>();
    int room = Math.min(rows / ROWS_PER_INPUT, MAX_INPUTS);
    int landmarks = Math.min(rows / ROWS_PER_LANDMARK, MAX_LANDMARKS);
    if (points.dimension() <= room) {
      IntStream.range(0, points.dimension())
          .mapToObj(Tiles.of(points)::column)
          .forEach(variables::add);
    } else {
      // No input is preferred to another: distances depend on them all.
      landmarks = Math.max(landmarks, room);
    }
    // The least distance is that of a row to itself.
    variables.add(Arrays.stream(nearest).mapToDouble(least -> least[1] == 0 ? 1 : 0).toArray());
    variables.add(Arrays.stream(nearest).mapToDouble(least -> least[1]).toArray());
    variables.add(Arrays.stream(nearest).mapToDouble(Vectors::sum).toArray());
    for (int k = 0; k < landmarks; k++) {
      variables.add(distances.to(points.row(random.nextInt(rows))));
    }
    return variables.stream()
        .map(Vectors::centred)
        .filter(values -> Vectors.norm(values) > 0)
        .map(values -> Vectors.scaled(1 / Math.sqrt(Vectors.meanSquare(values)), values))
        .toList();
  }
}
