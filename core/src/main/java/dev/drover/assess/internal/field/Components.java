package dev.drover.assess.internal.field;

import dev.drover.kriging.internal.Observations;
import dev.drover.linalg.internal.Matrices;
import dev.drover.linalg.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;

/**
 * A few curves of which the responses and the errors are mostly sums: their principal components,
 * with both given the same weight. Each has a mean square of 1 and is orthogonal to the others, so
 * the ISE of a curve is the sum of those of its scores, and of what they leave.
 *
 * @param centre the mean response
 * @param basis the components, from the largest test errors to the smallest
 */
public record Components(double[] centre, double[][] basis) {
  /** The one component of a single response, which is its own score. */
  private static final Components SINGLE = new Components(new double[1], new double[][] {{1}});

  /** Each costs an emulator. */
  private static final int MAX_COUNT = 8;

  /**
   * No more are taken once they leave less than this as the sum of their shares of the responses
   * and of the errors.
   */
  private static final double NEGLIGIBLE = 0.002;

  /** Of each kind, so many curves decide the components. */
  private static final int MAX_ROWS = 80;

  /**
   * Finds them from the responses at all runs, and the errors at the training and the test runs.
   */
  public static Components of(Curves responses, Curves trainErrors, Curves testErrors) {
    int steps = responses.steps();
    if (steps == 1) {
      return SINGLE;
    }
    double[][] rows =
        Matrices.stack(
            normalised(some(responses.centred())),
            normalised(some(trainErrors).concat(some(testErrors))));
    double[][] gram = Matrices.gram(rows);
    Matrices.mirror(gram);
    // The solver may never converge on many eigenvalues near 0, so 1 is added to all.
    EigenDecompositionSymmetric eigen =
        new EigenDecompositionSymmetric(
            MatrixUtils.createRealMatrix(gram)
                .add(MatrixUtils.createRealIdentityMatrix(gram.length)));
    List<double[]> basis = new ArrayList<>();
    double left = Matrices.trace(gram);
    while (basis.size() < Math.min(MAX_COUNT, steps) && left > NEGLIGIBLE) {
      left -= eigen.getEigenvalue(basis.size()) - 1;
      double[] curve = Matrices.combination(eigen.getEigenvector(basis.size()).toArray(), rows);
      basis.add(Vectors.scaled(1 / Math.sqrt(Vectors.meanSquare(curve)), curve));
    }
    basis.sort(Comparator.comparingDouble(curve -> -Vectors.meanSquare(scores(testErrors, curve))));
    return new Components(
        responses.mean(),
        basis.isEmpty()
            ? new double[][] {Vectors.filled(steps, 1)}
            : basis.toArray(double[][]::new));
  }

  private static Curves some(Curves curves) {
    return curves.rows(Observations.subset(curves.size(), MAX_ROWS));
  }

  private static double[][] normalised(Curves curves) {
    double norm = Vectors.norm(curves.values());
    return IntStream.range(0, curves.size())
        .mapToObj(run -> Vectors.scaled(norm > 0 ? 1 / norm : 0, curves.row(run)))
        .toArray(double[][]::new);
  }

  private static double[] scores(Curves curves, double[] component) {
    return IntStream.range(0, curves.size())
        .mapToDouble(run -> Vectors.dot(curves.row(run), component) / component.length)
        .toArray();
  }

  public int count() {
    return basis.length;
  }

  /** Returns each component's scores of some responses or predictions. */
  public double[][] scores(Curves curves) {
    if (centre.length == 1) {
      return new double[][] {curves.values()};
    }
    Curves centred = curves.minus(centre);
    return Arrays.stream(basis)
        .map(component -> scores(centred, component))
        .toArray(double[][]::new);
  }

  /** Returns some of these components. */
  public Components only(int[] kept) {
    return new Components(
        centre, Arrays.stream(kept).mapToObj(k -> basis[k]).toArray(double[][]::new));
  }

  /** Returns what the components leave of some errors, or of responses less the centre. */
  public Curves remainder(Curves curves) {
    return curves.minus(
        sums(
            Arrays.stream(basis)
                .map(component -> scores(curves, component))
                .toArray(double[][]::new)));
  }

  /** Returns the curves with these scores for each component, without the centre. */
  Curves sums(double[][] scores) {
    return new Curves(
        Matrices.flatten(Matrices.product(Matrices.transpose(scores), basis)), centre.length);
  }
}
