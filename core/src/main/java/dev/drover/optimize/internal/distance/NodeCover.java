package dev.drover.optimize.internal.distance;

import dev.drover.linalg.internal.Vectors;
import dev.drover.optimize.internal.local.ChangeTracker;
import dev.drover.optimize.internal.local.MutableDesign;
import dev.drover.optimize.internal.local.SmoothLoss;
import dev.drover.optimize.internal.local.Tracker;
import dev.drover.points.Points;
import dev.drover.points.internal.PointTree;
import java.util.Arrays;

/**
 * The p-norm of the distances from some nodes to the design: φ_p,q of Pronzato and Müller (2012)
 * with an infinite q. At p = 2 its minima are those of k-means, and as p grows it tends to the
 * covering radius of the nodes.
 *
 * @param power p, which is even
 */
public record NodeCover(double[][] nodes, int power) implements SmoothLoss {
  @Override
  public double evaluate(MutableDesign layout, double[][] gradient) {
    double[][] sites = layout.rows();
    int[] owners = new int[nodes.length];
    double[] squares = assign(sites, owners);
    PowerSum sum = new PowerSum(power, largest(squares));
    for (int z = 0; z < nodes.length; z++) {
      double term = sum.add(squares[z]);
      if (term > 0) {
        double weight = term / squares[z];
        double[] site = sites[owners[z]];
        for (int j = 0; j < site.length; j++) {
          gradient[owners[z]][j] += weight * (site[j] - nodes[z][j]);
        }
      }
    }
    return sum.finish(gradient);
  }

  /** Writes the nearest site of each node, and returns the squared distances to those. */
  double[] assign(double[][] sites, int[] owners) {
    PointTree tree = new PointTree(sites);
    double[] squares = new double[nodes.length];
    for (int z = 0; z < nodes.length; z++) {
      owners[z] = tree.nearest(nodes[z]);
      squares[z] = PointTree.squaredDistance(nodes[z], sites[owners[z]]);
    }
    return squares;
  }

  private static double largest(double[] squares) {
    return Arrays.stream(squares).reduce(Double.MIN_NORMAL, Math::max);
  }

  /** Tracks the norm. A trial looks for a new site only for the nodes of the rows that move. */
  public Tracker track(MutableDesign layout) {
    return new Running(layout);
  }

  private record State(int[] owners, double[] squares, double[] terms) {
    static State of(int count) {
      return new State(new int[count], new double[count], new double[count]);
    }

    void setAll(State other) {
      System.arraycopy(other.owners, 0, owners, 0, owners.length);
      System.arraycopy(other.squares, 0, squares, 0, owners.length);
      System.arraycopy(other.terms, 0, terms, 0, owners.length);
    }
  }

  private final class Running extends ChangeTracker {
    private final MutableDesign byColumn;
    private final double[] toNodes = new double[nodes.length];
    private final double[] toSites;
    private final double unit;
    private State state = State.of(nodes.length);
    private State trial = State.of(nodes.length);
    private double value;
    private double trialValue;

    Running(MutableDesign layout) {
      super(layout);
      byColumn = MutableDesign.of(Points.empty(layout.dimension()), Points.of(nodes));
      toSites = new double[layout.size()];
      int[] owners = new int[nodes.length];
      double[] squares = assign(layout.rows(), owners);
      unit = largest(squares);
      for (int z = 0; z < nodes.length; z++) {
        give(z, owners[z], squares[z]);
      }
      state.setAll(trial);
      value = norm();
    }

    private void give(int node, int owner, double square) {
      trial.owners[node] = owner;
      trial.squares[node] = square;
      trial.terms[node] = PowerSum.power(square / unit, power / 2);
    }

    private double norm() {
      return Math.sqrt(unit) * StrictMath.pow(Vectors.sum(trial.terms), 1.0 / power);
    }

    @Override
    public double value() {
      return value;
    }

    @Override
    protected double changed() {
      trial.setAll(state);
      for (int c = 0; c < change.count(); c++) {
        int row = change.row(c);
        byColumn.squaredDistances(layout.point(row), nodes.length, toNodes);
        for (int z = 0; z < nodes.length; z++) {
          if (toNodes[z] < trial.squares[z]) {
            give(z, row, toNodes[z]);
          } else if (trial.owners[z] == row) {
            rehome(z);
          }
        }
      }
      trialValue = norm();
      return trialValue;
    }

    private void rehome(int node) {
      layout.squaredDistances(nodes[node], toSites.length, toSites);
      int nearest = 0;
      for (int i = 1; i < toSites.length; i++) {
        if (toSites[i] < toSites[nearest]) {
          nearest = i;
        }
      }
      give(node, nearest, toSites[nearest]);
    }

    @Override
    protected void keep() {
      State spare = state;
      state = trial;
      trial = spare;
      value = trialValue;
    }
  }
}
