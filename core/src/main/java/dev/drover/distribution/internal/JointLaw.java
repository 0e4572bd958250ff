package dev.drover.distribution.internal;

import dev.drover.distribution.Distribution;
import dev.drover.distribution.Marginal;
import dev.drover.points.Points;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Inputs of any kind that may depend on each other: the map from the open unit cube to their
 * coordinates.
 */
public record JointLaw(List<InputLaw> inputs, NormalCopula copula) implements Transform {
  public Encoding encoding() {
    return new Encoding(inputs.stream().map(InputLaw::coding).toList());
  }

  /**
   * Returns the distribution of the coordinates. That of independent, continuous ones has exact
   * potentials.
   */
  public Distribution distribution() {
    List<Marginal> marginals =
        inputs.stream().flatMap(input -> input.continuous().stream()).toList();
    return marginals.size() == inputs.size() && copula.inputs().length == 0
        ? Distribution.of(marginals)
        : Distributions.transformed(Distribution.unitCube(inputs.size()), this);
  }

  @Override
  public Points apply(Points probabilities, long first) {
    Encoding encoding = encoding();
    Points.Builder points = Points.builder(encoding.dimension());
    for (int i = 0; i < probabilities.size(); i++) {
      double[] values = probabilities.row(i);
      copula.apply(values);
      Arrays.setAll(values, j -> inputs.get(j).quantile(values[j]));
      points.add(encoding.encode(values));
    }
    return points.build();
  }

  @Override
  public List<Range> bounds(Distribution cube) {
    return inputs.stream()
        .flatMap(
            input -> {
              Coding coding = input.coding();
              Range values = input.bounds();
              return IntStream.range(0, coding.width())
                  .mapToObj(
                      axis ->
                          coding.isMark(axis)
                              ? new Range(0, Coding.DISTANCE)
                              : new Range(
                                  coding.coordinate(values.low(), axis),
                                  coding.coordinate(values.high(), axis)));
            })
        .toList();
  }

  @Override
  public double[] scales(Distribution cube) {
    Encoding encoding = encoding();
    return encoding.withMarks(
        Arrays.stream(encoding.owners())
            .mapToDouble(input -> inputs.get(input).spread())
            .toArray());
  }
}
