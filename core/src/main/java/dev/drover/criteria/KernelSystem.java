package dev.drover.criteria;

import dev.drover.kernel.internal.StationaryKernel;
import dev.drover.linalg.internal.Cholesky;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;

/** The factorised kernel matrix K of a design, in which repeated points count once. */
final class KernelSystem {
  private final Points points;
  private final StationaryKernel kernel;
  private final Cholesky factor;
  private final double[] potentials;
  private final double[] meanWeights;

  KernelSystem(Points design, Target target) {
    points = design.rows(design.distinctRows());
    kernel = target.boundKernel();
    factor = Cholesky.of(kernel.matrix(Tiles.of(points)), points.size());
    potentials = target.distribution().potential(target.kernel(), points);
    meanWeights = factor.solve(Vectors.filled(points.size(), 1));
  }

  Points points() {
    return points;
  }

  StationaryKernel kernel() {
    return kernel;
  }

  Cholesky factor() {
    return factor;
  }

  double[] potentials() {
    return potentials;
  }

  /** Returns K⁻¹ p. */
  double[] freeWeights() {
    return factor.solve(potentials);
  }

  /** Returns K⁻¹ 1. */
  double[] meanWeights() {
    return meanWeights;
  }

  /** Returns 1ᵀ K⁻¹ 1, the inverse variance of the estimated mean. */
  double meanPrecision() {
    return Vectors.sum(meanWeights);
  }

  /** Labels a variance, which jitter raises as noise in the observations would. */
  Score label(Score score) {
    return label(score, factor.jitter());
  }

  static Score label(Score score, double jitter) {
    return jitter == 0
        ? score
        : score.as(
            Score.Kind.UPPER_BOUND,
            "the kernel matrix is singular in double precision, so %s was added to its diagonal"
                .formatted(jitter));
  }
}
