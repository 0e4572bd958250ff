package dev.drover.kriging.internal;

import dev.drover.linalg.internal.Matrices;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/** The covariance that a process without a trend has left between some points, and any others. */
public final class PosteriorCovariance implements Serializable {
  private static final long serialVersionUID = 1L;
  private final GaussianProcess process;
  private final List<InputWarping> warpings;
  private final Tiles points;

  /** L⁻¹ c, with a row for each point of the design. */
  private final double[][] whitened;

  /**
   * Takes a process that the prior has {@linkplain EmulatorPrior#given given}, and its warpings.
   */
  public PosteriorCovariance(GaussianProcess process, List<InputWarping> warpings, Points points) {
    this.process = process;
    this.warpings = warpings;
    this.points = Tiles.of(InputWarping.apply(warpings, points));
    this.whitened =
        Matrices.mapColumns(
            priorFrom(process.design().toArray()),
            (strips, count) -> process.system().factor().forward(strips, 0, count));
  }

  private double[][] priorFrom(double[][] others) {
    return Arrays.stream(others)
        .map(other -> process.kernel().values(points, other))
        .toArray(double[][]::new);
  }

  /** Returns that of the same process at other points. */
  public PosteriorCovariance at(Points others) {
    return new PosteriorCovariance(process, warpings, others);
  }

  /** Returns the variance at each point. */
  public double[] variances() {
    double[] explained = Matrices.addColumnProducts(whitened, whitened, new double[points.size()]);
    return Arrays.stream(explained)
        .map(part -> Math.max(0, process.priorVariance() - part))
        .toArray();
  }

  /** Returns the covariances with other points, in a row for each of those. */
  public double[][] with(PosteriorCovariance others) {
    double[][] matrix = priorFrom(others.points.asPoints().toArray());
    Matrices.addProduct(-1, Matrices.transpose(others.whitened), whitened, matrix);
    return matrix;
  }

  /** Returns the covariance of each point with one of them. */
  public double[] with(int point) {
    return Vectors.difference(
        process.kernel().values(points, points.row(point)),
        Matrices.combination(Matrices.column(whitened, point), whitened));
  }
}
