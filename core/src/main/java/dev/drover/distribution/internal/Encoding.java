package dev.drover.distribution.internal;

import dev.drover.distribution.Distribution;
import dev.drover.points.Points;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The coordinates of some inputs: those of each one's {@link Coding}, side by side. */
public final class Encoding implements Serializable {
  private static final long serialVersionUID = 1L;

  private final List<Coding> codings;

  /** The first coordinate of each input, and last the number of all. */
  private final int[] starts;

  /** Takes a coding for each input. */
  public Encoding(List<? extends Coding> codings) {
    this.codings = List.copyOf(codings);
    this.starts = new int[codings.size() + 1];
    for (int input = 0; input < codings.size(); input++) {
      starts[input + 1] = starts[input] + codings.get(input).width();
    }
  }

  /** Returns the number of coordinates. */
  public int dimension() {
    return starts[codings.size()];
  }

  /** Returns the coordinates of one input. */
  public int[] axes(int input) {
    return IntStream.range(starts[input], starts[input + 1]).toArray();
  }

  /** Returns the input that each coordinate belongs to. */
  public int[] owners() {
    return IntStream.range(0, codings.size())
        .flatMap(input -> Arrays.stream(axes(input)).map(axis -> input))
        .toArray();
  }

  /** Returns the point that has these values of the inputs. Any further values are left out. */
  public double[] encode(double[] values) {
    double[] point = new double[dimension()];
    for (int input = 0; input < codings.size(); input++) {
      for (int j = starts[input]; j < starts[input + 1]; j++) {
        point[j] = codings.get(input).coordinate(values[input], j - starts[input]);
      }
    }
    return point;
  }

  /** Returns the values of the inputs at a point. */
  public double[] decode(double[] point) {
    double[] values = new double[codings.size()];
    Arrays.setAll(values, input -> value(point, input));
    return values;
  }

  /** Returns the value of one input at a point. */
  public double value(double[] point, int input) {
    return codings.get(input).value(point, starts[input]);
  }

  /**
   * Returns the distribution of some encoded rows. A rare category is no further off than another.
   */
  public Distribution sampleOf(Points rows) {
    Distribution sample = Distribution.ofSample(rows);
    return Distributions.withScales(sample, withMarks(sample.scales()));
  }

  /** Returns these scales of the coordinates, but √12 standard deviations for every mark. */
  double[] withMarks(double[] scales) {
    int[] owners = owners();
    return IntStream.range(0, scales.length)
        .mapToDouble(
            j -> codings.get(owners[j]).isMark(j - starts[owners[j]]) ? Math.sqrt(12) : scales[j])
        .toArray();
  }
}
