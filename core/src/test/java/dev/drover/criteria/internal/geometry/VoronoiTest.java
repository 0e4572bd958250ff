package dev.drover.criteria.internal.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.drover.points.Points;
import dev.drover.testing.Naive;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.util.Combinations;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VoronoiTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void everyCellHasTheVerticesThatEnumerationFinds(int dimension) {
    for (int seed = 0; seed < 5; seed++) {
      Points random = Naive.uniform(1 + 2 * seed, dimension, seed);
      for (Points design : List.of(random, map(random, x -> Math.rint(3 * x) / 3))) {
        Voronoi voronoi = Voronoi.of(design);
        double radius = 0;
        for (int row : design.distinctRows()) {
          Points expected = enumerate(design, row);
          Points actual = Points.of(voronoi.vertices(row));
          assertThat(farthest(expected, actual)).isLessThan(1e-9);
          assertThat(farthest(actual, expected)).isLessThan(1e-9);
          radius = Math.max(radius, farthest(expected, design.rows(row)));
        }
        Hole hole = voronoi.largestHole();
        assertThat(hole.radius()).isCloseTo(radius, within(1e-11));
        assertThat(farthest(Points.of(hole.centre()), design)).isCloseTo(radius, within(1e-11));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 50", "2, 30", "3, 7", "4, 4"})
  void gridsAreExactAndStayCloseUnderAnyJitter(int dimension, int levels) {
    Points.Builder builder = Points.builder(dimension);
    for (int i = 0; i < Math.pow(levels, dimension); i++) {
      int index = i;
      builder.add(
          IntStream.range(0, dimension)
              .mapToDouble(j -> (index / (int) Math.pow(levels, j) % levels) / (levels - 1.0))
              .toArray());
    }
    Points grid = builder.build();
    SplittableRandom random = new SplittableRandom(1);
    for (double jitter : new double[] {0, 1e-16, 1e-15, 1e-14, 3e-14, 1e-13, 1e-10}) {
      Points moved =
          map(grid, x -> Math.max(0, Math.min(1, x + jitter * (2 * random.nextDouble() - 1))));
      for (Points design : List.of(moved, moved.concat(grid))) {
        assertThat(Voronoi.of(design).largestHole().radius())
            .isCloseTo(Math.sqrt(dimension) / 2 / (levels - 1), within(1e-13 + 2 * jitter));
      }
    }
  }

  @Test
  void pointsOnACircleLeaveTheirCentre() {
    Points.Builder circle = Points.builder(2);
    for (int i = 0; i < 500; i++) {
      circle.add((1 + Math.cos(Math.PI * i / 250)) / 2, (1 + Math.sin(Math.PI * i / 250)) / 2);
    }
    assertThat(Voronoi.of(circle.build()).largestHole().radius()).isCloseTo(0.5, within(1e-11));
  }

  @Test
  void pointsOnTheDiagonalLeaveACorner() {
    Points.Builder line = Points.builder(4);
    for (int i = 0; i <= 200; i++) {
      line.add(i / 200.0, i / 200.0, i / 200.0, i / 200.0);
    }
    assertThat(Voronoi.of(line.build()).largestHole().radius()).isCloseTo(1, within(1e-13));
  }

  @Test
  void pointsOnTheMomentCurveOfWhichAllAreNeighboursLeaveACorner() {
    Points.Builder curve = Points.builder(4);
    for (int i = 0; i <= 2000; i++) {
      double t = i / 2000.0;
      curve.add(t, t * t, t * t * t, t * t * t * t);
    }
    Points design = curve.build();
    assertThat(Voronoi.of(design).largestHole().radius())
        .isCloseTo(farthest(Points.of(new double[] {0, 0, 1, 1}), design), within(1e-13));
  }

  @Test
  void aRepeatedRowHasNoCell() {
    Voronoi voronoi = Voronoi.of(Points.of(new double[][] {{0.2, 0.2}, {0.2, 0.2}}));
    assertThat(voronoi.vertices(0).length).isEqualTo(4);
    assertThat(voronoi.vertices(1)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"2, 60", "3, 100", "4, 40", "4, 300"})
  void theSearchComesCloseFromBelow(int dimension, int size) {
    Points design = Naive.uniform(size, dimension, size);
    double exact = Voronoi.of(design).largestHole().radius();
    assertThat(HoleSearch.holes(design).get(0).radius()).isBetween(0.995 * exact, exact + 1e-14);
  }

  /** Intersects every d of the faces and bisectors, and keeps the points that lie in the cell. */
  private static Points enumerate(Points design, int row) {
    int dimension = design.dimension();
    double[] site = design.row(row);
    List<double[]> normals = new ArrayList<>();
    List<Double> bounds = new ArrayList<>();
    for (int face = 0; face < 2 * dimension; face++) {
      double[] normal = new double[dimension];
      normal[face / 2] = 2 * (face % 2) - 1;
      normals.add(normal);
      bounds.add((double) (face % 2));
    }
    for (double[] other : design.toArray()) {
      normals.add(MathArrays.ebeSubtract(other, site));
      bounds.add((Naive.dot(other, other) - Naive.dot(site, site)) / 2);
    }
    Points.Builder vertices = Points.builder(dimension);
    for (int[] planes : new Combinations(normals.size(), dimension)) {
      double[][] matrix = Arrays.stream(planes).mapToObj(normals::get).toArray(double[][]::new);
      DecompositionSolver solver =
          new LUDecomposition(new Array2DRowRealMatrix(matrix)).getSolver();
      if (solver.isNonSingular()) {
        double[] right = Arrays.stream(planes).mapToDouble(bounds::get).toArray();
        double[] x = solver.solve(new ArrayRealVector(right)).toArray();
        if (IntStream.range(0, normals.size())
            .allMatch(k -> Naive.dot(normals.get(k), x) <= bounds.get(k) + 1e-12)) {
          vertices.add(x);
        }
      }
    }
    return vertices.build();
  }

  private static double farthest(Points from, Points to) {
    double[][] targets = to.toArray();
    return Arrays.stream(from.toArray())
        .mapToDouble(
            x ->
                Arrays.stream(targets)
                    .mapToDouble(y -> MathArrays.distance(x, y))
                    .min()
                    .orElseThrow())
        .max()
        .orElseThrow();
  }

  private static Points map(Points points, DoubleUnaryOperator function) {
    return Points.of(
        Arrays.stream(points.toArray())
            .map(row -> Arrays.stream(row).map(function).toArray())
            .toArray(double[][]::new));
  }
}
