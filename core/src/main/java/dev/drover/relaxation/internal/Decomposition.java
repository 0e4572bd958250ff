package dev.drover.relaxation.internal;

import dev.drover.kriging.internal.TrendBasis;
import dev.drover.linalg.internal.Matrices;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import dev.drover.relaxation.Measure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * The leading eigenpairs of a covariance on a quadrature. Both may be products of one factor for
 * each input, and so then are the eigenpairs: the matrix is a Kronecker product, and never formed.
 */
public final class Decomposition {
  /** A factor's eigenvalue below this share of its first, or of 1, has no reliable function. */
  private static final double RESOLUTION = 1e-13;

  /** The eigenpairs of one input, or of all at once. */
  private record Factor(Covariance covariance, Measure measure, Eigenpairs pairs) {
    /** Returns the canonical extensions (2.1) of the first eigenfunctions. */
    double[][] functions(int count, Points points) {
      double[][] weights = new double[count][];
      Arrays.setAll(weights, k -> Vectors.scaled(1 / pairs.values()[k], pairs.vectors()[k]));
      Matrices.scaleColumns(weights, Matrices.roots(measure.weights()));
      return covariance.expand(weights, measure.points(), points);
    }

    boolean resolves(int rank) {
      double[] values = pairs.values();
      return rank < values.length && values[rank] > RESOLUTION * Math.max(1, values[0]);
    }
  }

  /** A product of eigenpairs, given by the rank of each in its factor. */
  private record Product(int[] ranks, double value) {}

  private final List<Factor> factors;
  private final List<Product> products;

  /** What is taken from the product of the covariances. */
  private final double constant;

  private Decomposition(List<Factor> factors, List<Product> products, double constant) {
    this.factors = factors;
    this.products = products;
    this.constant = constant;
  }

  /** Finds up to so many eigenpairs, from one covariance and measure or one of each per input. */
  public static Decomposition of(List<Covariance> covariances, List<Measure> measures, int count) {
    List<Factor> factors = new ArrayList<>();
    for (int j = 0; j < measures.size(); j++) {
      Covariance covariance = covariances.get(j);
      Measure measure = measures.get(j);
      factors.add(new Factor(covariance, measure, Eigenpairs.of(covariance, measure, count)));
    }
    return new Decomposition(factors, largest(factors, count), 0);
  }

  /** Each product is reached once, by raising the rank in its last raised factor or a later one. */
  private static List<Product> largest(List<Factor> factors, int count) {
    PriorityQueue<Product> next =
        new PriorityQueue<>(
            Comparator.comparingDouble((Product product) -> -product.value)
                .thenComparing(Product::ranks, Arrays::compare));
    if (factors.stream().allMatch(factor -> factor.resolves(0))) {
      next.add(product(factors, new int[factors.size()]));
    }
    List<Product> found = new ArrayList<>();
    while (found.size() < count && !next.isEmpty()) {
      Product product = next.remove();
      found.add(product);
      for (int j = factors.size() - 1; j >= 0; j--) {
        int[] ranks = product.ranks.clone();
        if (factors.get(j).resolves(++ranks[j])) {
          next.add(product(factors, ranks));
        }
        if (product.ranks[j] > 0) {
          break;
        }
      }
    }
    return found;
  }

  private static Product product(List<Factor> factors, int[] ranks) {
    double value = 1;
    for (int j = 0; j < ranks.length; j++) {
      value *= factors.get(j).pairs.values()[ranks[j]];
    }
    return new Product(ranks, value);
  }

  /** Takes the first eigenpair, whose function must be constant, out of the covariance. */
  public Decomposition withoutConstant() {
    return new Decomposition(factors, products.subList(1, products.size()), products.get(0).value);
  }

  /** Returns the number of inputs. */
  public int dimension() {
    return factors.stream().mapToInt(factor -> factor.measure.dimension()).sum();
  }

  /** Returns the eigenvalues, from the largest down. */
  public double[] values() {
    return products.stream().mapToDouble(Product::value).toArray();
  }

  /** Returns the integral τ of the variance. */
  public double trace() {
    double trace = 1;
    for (Factor factor : factors) {
      Measure measure = factor.measure;
      trace *= Vectors.dot(measure.weights(), factor.covariance.variances(measure.points()));
    }
    return trace - constant;
  }

  private Points part(Points points, int factor) {
    return factors.size() == 1 ? points : Tiles.ofColumns(Tiles.of(points).column(factor));
  }

  /** Returns a row for each of the first eigenfunctions, with its value at each point. */
  public double[][] functions(int count, Points points) {
    double[][] values = new double[count][];
    Arrays.setAll(values, k -> Vectors.filled(points.size(), 1));
    for (int j = 0; j < factors.size(); j++) {
      int[] ranks = ranks(count, j);
      int needed = Arrays.stream(ranks).max().orElse(0) + 1;
      double[][] own = factors.get(j).functions(needed, part(points, j));
      IntStream.range(0, count).forEach(k -> Matrices.multiply(values[k], own[ranks[k]]));
    }
    return values;
  }

  private int[] ranks(int count, int factor) {
    return products.stream().limit(count).mapToInt(product -> product.ranks[factor]).toArray();
  }

  /** Returns the variance at each point. */
  public double[] variances(Points points) {
    double[] variances = Vectors.filled(points.size(), 1);
    for (int j = 0; j < factors.size(); j++) {
      Matrices.multiply(variances, factors.get(j).covariance.variances(part(points, j)));
    }
    return Arrays.stream(variances).map(variance -> variance - constant).toArray();
  }

  /** Returns the covariances between all pairs of points. */
  public double[][] covariances(Points points) {
    double[][] matrix = factors.get(0).covariance.matrix(part(points, 0));
    for (int j = 1; j < factors.size(); j++) {
      Matrices.multiply(matrix, factors.get(j).covariance.matrix(part(points, j)));
    }
    Arrays.stream(matrix).forEach(row -> Arrays.setAll(row, i -> row[i] - constant));
    return matrix;
  }

  /** Returns the Gram matrix (6.10) of some terms followed by the first eigenfunctions. */
  public double[][] gram(TrendBasis terms, int count) {
    double[][] gram = new double[terms.count() + count][];
    Arrays.setAll(gram, i -> Vectors.filled(gram.length, 1));
    for (int j = 0; j < factors.size(); j++) {
      Factor factor = factors.get(j);
      double[][] trend = (factors.size() == 1 ? terms : terms.along(j)).at(factor.measure.points());
      double[][] own =
          Matrices.gram(
              Matrices.stack(
                  Matrices.scaleColumns(trend, Matrices.roots(factor.measure.weights())),
                  Arrays.stream(ranks(count, j))
                      .mapToObj(rank -> factor.pairs.vectors()[rank])
                      .toArray(double[][]::new)));
      Matrices.multiply(gram, own);
    }
    return gram;
  }
}
