package dev.drover.relaxation.internal;

import static dev.drover.linalg.internal.Loops.STRIP;

import dev.drover.kernel.Kernel;
import dev.drover.kernel.internal.Expansions;
import dev.drover.kernel.internal.TileKernel;
import dev.drover.kriging.internal.KrigingBasis;
import dev.drover.kriging.internal.KrigingSystem;
import dev.drover.kriging.internal.TrendBasis;
import dev.drover.linalg.internal.Matrices;
import dev.drover.linalg.internal.ScaledCholesky;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import dev.drover.relaxation.Measure;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A correlation kernel plus a term of finite rank, K(x, y) + u(x)ᵀ S u(y). Conditioning, reduction
 * and augmentation all have that form.
 *
 * @param features gives u at some points, a row for each component
 * @param coupling multiplies a matrix by the symmetric S
 */
public record Covariance(
    Kernel kernel, Function<Points, double[][]> features, UnaryOperator<double[][]> coupling) {
  /** Returns the kernel itself. */
  public static Covariance of(Kernel kernel) {
    return new Covariance(kernel, points -> new double[0][], rows -> rows);
  }

  /** Returns the covariance of the error of kriging from some sites. */
  public static Covariance given(KrigingBasis sites) {
    KrigingSystem system = sites.process(0).system();
    return new Covariance(
        sites.kernel(),
        sites::at,
        rows ->
            Arrays.stream(system.solve(rows))
                .map(row -> Vectors.scaled(-1, row))
                .toArray(double[][]::new));
  }

  /** Returns the augmented kernel (6.11), K + gᵀ A g. */
  public static Covariance augmented(Kernel kernel, TrendBasis terms) {
    return new Covariance(kernel, terms::at, ScaledCholesky.of(terms.precision())::solve);
  }

  /**
   * Returns the reduced kernel (6.13), K + gᵀ S g − bᵀ g − gᵀ b, plus a constant.
   *
   * @throws IllegalArgumentException if the terms are linearly dependent on the nodes
   */
  public static Covariance reduced(
      Kernel kernel, TrendBasis terms, Measure measure, double constant) {
    Points nodes = measure.points();
    double[][] weighted = Matrices.scaleColumns(terms.at(nodes), measure.weights());
    double[][] gram = Matrices.product(weighted, Matrices.transpose(terms.at(nodes)));
    if (terms.estimableFrom(nodes).count() < terms.count()) {
      throw new IllegalArgumentException("the terms of the trend are dependent on the quadrature");
    }
    double[][] projector = ScaledCholesky.of(gram).solve(weighted);
    Covariance plain = of(kernel);
    double[][] energy =
        Matrices.product(plain.expand(projector, nodes, nodes), Matrices.transpose(projector));
    int count = terms.count();
    double[][] coupling = new double[2 * count][2 * count];
    for (int i = 0; i < count; i++) {
      System.arraycopy(energy[i], 0, coupling[i], 0, count);
      coupling[i][count + i] = -1;
      coupling[count + i][i] = -1;
    }
    coupling[0][0] += constant;
    return new Covariance(
        kernel,
        points -> Matrices.stack(terms.at(points), plain.expand(projector, nodes, points)),
        rows -> Matrices.product(coupling, rows));
  }

  /** Returns the covariances between all pairs of points. */
  double[][] matrix(Points points) {
    double[][] matrix = new KrigingBasis(kernel, TrendBasis.NONE, points).at(points);
    double[][] values = features.apply(points);
    if (values.length > 0) {
      Matrices.addProduct(1, Matrices.transpose(values), coupling.apply(values), matrix);
    }
    return matrix;
  }

  /** Returns the variance at each point. */
  double[] variances(Points points) {
    double[] variances = new double[points.size()];
    for (int first = 0; first < points.size(); first += STRIP) {
      int count = Math.min(STRIP, points.size() - first);
      double[][] values = features.apply(points.range(first, count));
      double[] strip =
          Matrices.addColumnProducts(values, coupling.apply(values), Vectors.filled(count, 1));
      System.arraycopy(strip, 0, variances, first, count);
    }
    return variances;
  }

  /** Returns, for each row w of the weights, Σ wᵢ times the covariance with centre i. */
  double[][] expand(double[][] weights, Points centres, Points points) {
    return operator(centres, points).apply(weights);
  }

  /** Prepares {@link #expand} for any weights, without ever storing the kernel's values. */
  UnaryOperator<double[][]> operator(Points centres, Points points) {
    double[][] from = features.apply(centres);
    if (from.length == 0) {
      return weights -> expandKernel(weights, centres, points);
    }
    double[][] coupled = Matrices.transpose(coupling.apply(from));
    double[][] to = features.apply(points);
    return weights -> {
      double[][] sums = expandKernel(weights, centres, points);
      Matrices.addProduct(1, Matrices.product(weights, coupled), to, sums);
      return sums;
    };
  }

  private double[][] expandKernel(double[][] weights, Points centres, Points points) {
    TileKernel bound = TileKernel.of(kernel, points.dimension());
    Tiles tiles = Tiles.of(points);
    double[][] sums = new double[weights.length][points.size()];
    IntStream.range(0, tiles.tileCount())
        .parallel()
        .forEach(
            t -> {
              double[][] strips =
                  new Expansions(bound, Tiles.of(centres), weights)
                      .at(tiles.tile(t), tiles.count(t));
              for (int e = 0; e < sums.length; e++) {
                System.arraycopy(strips[e], 0, sums[e], t * STRIP, tiles.count(t));
              }
            });
    return sums;
  }
}
