package dev.drover.criteria.internal.variance;

import static dev.drover.linalg.internal.Loops.STRIP;

import dev.drover.linalg.internal.Loops;
import dev.drover.linalg.internal.Matrices;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The kriging variance ρ² of a design, or the modified one ρ² + trace(M⁻¹ Jᵀ K J), as a function of
 * the point: (19) and (29) in Pronzato and Müller (2012). Instances are immutable.
 *
 * <p>A column of J, the derivative of the weights v in one parameter, solves the kriging equations
 * for uₖ = cₖ − Cₖ v in place of c and 0 in place of r. In standard parameters the trace is Σ uₖ ·
 * Jₖ. Differentiating that once more takes one further solution, h, for Σ Cₖ Jₖ.
 */
public final class VarianceField {
  private final ConditionedModel equations;
  private final Fisher.@Nullable Regular information;

  /** The variance at some points, and its gradient at each. */
  record Slopes(double[] values, double[][] gradients) {}

  private VarianceField(ConditionedModel equations, Fisher.@Nullable Regular information) {
    this.equations = equations;
    this.information = information;
  }

  /** Returns the variance when the kernel is known. */
  public static VarianceField of(ConditionedModel equations) {
    return new VarianceField(equations, null);
  }

  /** Returns the modified variance, unless the design cannot tell the kernel's parameters. */
  public static Optional<VarianceField> modified(ConditionedModel equations) {
    return Fisher.of(equations).regular().map(regular -> new VarianceField(equations, regular));
  }

  /** Returns the equations of the design. */
  public ConditionedModel equations() {
    return equations;
  }

  /** Returns the variance at each point. */
  public double[] at(Points points) {
    return Tiles.of(points)
        .evaluate(
            (tile, count, out) -> System.arraycopy(new Pass(tile, count).values, 0, out, 0, count));
  }

  /** Takes at most one tile of points. */
  Slopes slopes(Points points) {
    Pass pass = new Pass(Tiles.of(points).tile(0), points.size());
    double[][] sums = pass.differentiate(Vectors.filled(STRIP, 1), null);
    double[][] gradients = new double[points.size()][sums.length];
    for (int i = 0; i < gradients.length; i++) {
      for (int j = 0; j < sums.length; j++) {
        gradients[i][j] = sums[j][i];
      }
    }
    return new Slopes(pass.values, gradients);
  }

  /** Adds the gradient in the design of Σ weights · variance over some points. */
  public void addGradient(Points points, double[] weights, double[][] gradient) {
    Adjoint adjoint = new Adjoint(equations, gradient);
    int parameters = equations.sensitivity().parameters();
    double[][] products = new double[parameters][parameters];
    Tiles tiles = Tiles.of(points);
    for (int t = 0; t < tiles.tileCount(); t++) {
      Pass pass = new Pass(tiles.tile(t), tiles.count(t));
      double[] shares = Arrays.copyOfRange(weights, t * STRIP, (t + 1) * STRIP);
      pass.differentiate(shares, adjoint);
      pass.addProducts(shares, products);
    }
    if (information != null) {
      information.add(-1, products, adjoint);
    }
    adjoint.finish();
  }

  /** The kriging equations for a tile: at first whitened, as a and g, and later solved. */
  private final class Solution {
    private final double[][] right;
    private final double[][] moments;
    private final int count;
    private boolean solved;

    Solution(double[][] right, double[][] moments, int count) {
      this.right = right;
      this.moments = moments;
      this.count = count;
      equations.process().system().whiten(right, moments, count);
    }

    /** Adds sign · (|a|² − |g|²), which must come before the solution. */
    void addExplained(double sign, double[] sum) {
      Loops.get().linear(1, sum, sign, Matrices.laneProducts(right, right, count), count, sum);
      Loops.get().linear(1, sum, -sign, Matrices.laneProducts(moments, moments, count), count, sum);
    }

    Solution solved() {
      if (!solved) {
        equations.process().system().unwhiten(right, moments, count);
        solved = true;
      }
      return this;
    }
  }

  /** The work on one tile. */
  private final class Pass {
    private final double[][] tile;
    private final int count;
    private final int size = equations.design().size();
    private final double[][] correlations;
    private final Solution weights;
    private final double[] values = Vectors.filled(STRIP, 1);

    /** uₖ and its equations, for each standard parameter. */
    private final List<double[][]> sources = new ArrayList<>();

    private final List<Solution> shifts = new ArrayList<>();

    Pass(double[][] tile, int count) {
      this.tile = tile;
      this.count = count;
      correlations = equations.process().covariances(tile, count);
      weights = new Solution(Matrices.copy(correlations), equations.process().terms(tile), count);
      weights.addExplained(-1, values);
      if (information != null) {
        modify(information);
      }
      Arrays.setAll(values, i -> Math.max(0, values[i]));
    }

    private void modify(Fisher.Regular regular) {
      double[][][] byRow = new double[size][][];
      for (int i = 0; i < size; i++) {
        double[][] derivatives =
            equations
                .sensitivity()
                .inParameters(tile, count, equations.process().row(i), correlations[i]);
        byRow[i] = regular.standardise(derivatives, count);
      }
      for (int k = 0; k < regular.derivatives().length; k++) {
        double[][] source = across(byRow, k);
        Matrices.addLaneImages(-1, regular.derivatives()[k], weights.solved().right, count, source);
        sources.add(source);
        shifts.add(homogeneous(Matrices.copy(source)));
        shifts.get(k).addExplained(1, values);
      }
    }

    private Solution homogeneous(double[][] right) {
      return new Solution(right, new double[equations.process().trend().count()][STRIP], count);
    }

    /** Returns the gradients of shares · variance by input, and tells an adjoint the rest. */
    double[][] differentiate(double[] shares, @Nullable Adjoint adjoint) {
      double[][] plain = scaled(shares, weights.solved().right);
      double[][] further = new double[size][STRIP];
      double[][][] byParameter = new double[shifts.size()][][];
      double[][][] byRow = new double[size][0][];
      double[][] furtherMoments = new double[equations.process().trend().count()][STRIP];
      if (information != null) {
        for (int k = 0; k < byParameter.length; k++) {
          byParameter[k] = scaled(shares, shifts.get(k).solved().right);
          Matrices.addLaneImages(1, information.derivatives()[k], byParameter[k], count, further);
        }
        furtherMoments = homogeneous(further).solved().moments;
        for (int i = 0; i < size; i++) {
          byRow[i] = information.restore(across(byParameter, i), count);
        }
      }
      double[][] both = sum(plain, further);
      double[][] gradients = throughCorrelations(both, byRow, adjoint);
      for (int j = 0; j < furtherMoments.length - 1; j++) {
        double[] moment = weights.moments[j + 1];
        double[] furtherMoment = furtherMoments[j + 1];
        double slope = 2 * equations.process().trend().slope(j + 1);
        for (int lane = 0; lane < count; lane++) {
          gradients[j][lane] += slope * (shares[lane] * moment[lane] + furtherMoment[lane]);
        }
        for (int i = 0; adjoint != null && i < size; i++) {
          double product =
              Vectors.dot(both[i], moment, count)
                  + Vectors.dot(weights.right[i], furtherMoment, count);
          for (int k = 0; k < byParameter.length; k++) {
            product -= Vectors.dot(byParameter[k][i], shifts.get(k).moments[j + 1], count);
          }
          adjoint.addSlope(i, j, -slope * product);
        }
      }
      if (adjoint != null) {
        Matrices.addOuter(1, sum(both, further), weights.right, count, adjoint.matrix());
        for (int k = 0; k < byParameter.length; k++) {
          Matrices.addOuter(-1, byParameter[k], shifts.get(k).right, count, adjoint.matrix());
          Matrices.addOuter(-2, across(byRow, k), weights.right, count, adjoint.sensitivity(k));
        }
      }
      return gradients;
    }

    /** Differentiates 2 Σ byRow · cₖ − 2 both · c. */
    private double[][] throughCorrelations(
        double[][] both, double[][][] byRow, @Nullable Adjoint adjoint) {
      int dimension = equations.design().dimension();
      double[][] gradients = new double[dimension][STRIP];
      double[][] slopes = new double[dimension][STRIP];
      double[] weight = new double[STRIP];
      for (int i = 0; i < size; i++) {
        Loops.get().polynomial(0, -1, 0, both[i], count, weight);
        equations
            .sensitivity()
            .inPoints(
                tile, count, equations.process().row(i), correlations[i], weight, byRow[i], slopes);
        for (int j = 0; j < dimension; j++) {
          Loops.get().linear(1, gradients[j], 2, slopes[j], count, gradients[j]);
          if (adjoint != null) {
            adjoint.addSlope(i, j, -2 * Vectors.sum(Arrays.copyOf(slopes[j], count)));
          }
        }
      }
      return gradients;
    }

    /** Adds Σ shares · uₖ · Jₗ, which is minus the derivative in Mₖₗ. */
    void addProducts(double[] shares, double[][] products) {
      for (int entry = 0; entry < shifts.size() * shifts.size(); entry++) {
        double[][] shift = shifts.get(entry % shifts.size()).solved().right;
        double[] dots = Matrices.laneProducts(sources.get(entry / shifts.size()), shift, count);
        products[entry / shifts.size()][entry % shifts.size()] += Vectors.dot(shares, dots, count);
      }
    }

    private double[][] scaled(double[] shares, double[][] strips) {
      return Arrays.stream(strips)
          .map(strip -> Vectors.product(shares, strip))
          .toArray(double[][]::new);
    }
  }

  private static double[][] sum(double[][] x, double[][] y) {
    double[][] sum = new double[x.length][];
    Arrays.setAll(sum, i -> Vectors.linear(1, x[i], 1, y[i]));
    return sum;
  }

  private static double[][] across(double[][][] strips, int index) {
    return Arrays.stream(strips).map(group -> group[index]).toArray(double[][]::new);
  }
}
