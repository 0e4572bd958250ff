package dev.drover.study.internal.input;

import dev.drover.distribution.Distribution;
import dev.drover.distribution.internal.Distributions;
import dev.drover.distribution.internal.Encoding;
import dev.drover.distribution.internal.InputLaw;
import dev.drover.distribution.internal.JointLaw;
import dev.drover.distribution.internal.Nodes;
import dev.drover.distribution.internal.NormalCopula;
import dev.drover.distribution.internal.Transform;
import dev.drover.internal.Wrapping;
import dev.drover.linalg.internal.Matrices;
import dev.drover.points.Points;
import dev.drover.study.DistributionFile;
import dev.drover.table.internal.InputException;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a distribution file says: each input's marginal, how the inputs go together, and where they
 * can lie.
 */
public record DeclaredInputs(
    List<Declared> inputs, List<Correlation> correlations, List<Constraint> constraints) {
  /** Defined by {@link DistributionFile}. */
  public static final Wrapping<DistributionFile, DeclaredInputs> IN_FILE =
      new Wrapping<>(DistributionFile.class);

  /** Drawing from a smaller region would take too long, and it is more likely a mistake. */
  private static final double MIN_PROBABILITY = 1e-3;

  private static final int PROBES = 1 << 15;

  /** An input and its marginal, which the description gives as the file does. */
  public record Declared(Input input, InputLaw law, String description) {
    String name() {
      return input.name();
    }
  }

  /**
   * The rank correlation of two inputs.
   *
   * @param place what starts a message about it
   */
  public record Correlation(String first, String second, double spearman, String place) {}

  /** The points at which every condition holds. */
  private record Allowed(Encoding encoding, List<Constraint.Term> conditions)
      implements Transform.Region {
    @Override
    public int[] rowsOf(Points points, long first) {
      return IntStream.range(0, points.size())
          .filter(
              row -> {
                double[] values = encoding.decode(points.row(row));
                return conditions.stream().allMatch(condition -> condition.at(values) == 1);
              })
          .toArray();
    }
  }

  public List<String> names() {
    return inputs.stream().map(Declared::name).toList();
  }

  /** Returns some of the inputs, in the given order. The others are integrated out. */
  public DeclaredInputs only(List<String> kept) {
    List<String> all = names();
    return new DeclaredInputs(
        kept.stream().map(name -> inputs.get(all.indexOf(name))).toList(),
        correlations.stream()
            .filter(pair -> kept.contains(pair.first) && kept.contains(pair.second))
            .toList(),
        constraints);
  }

  /** Returns the inputs with their distribution. */
  public InputSpace space() {
    PointReader reader = PointReader.of(inputs.stream().map(Declared::input).toList());
    if (reader.encoding().dimension() == 0) {
      throw new InputException("each input has a single value, so no two points differ");
    }
    Distribution whole =
        new JointLaw(inputs.stream().map(Declared::law).toList(), copula()).distribution();
    if (constraints.isEmpty()) {
      return new InputSpace(whole, reader, Optional.empty(), Optional.empty(), description());
    }
    Allowed region =
        new Allowed(
            reader.encoding(),
            constraints.stream().map(constraint -> constraint.compile(reader.inputs())).toList());
    requireProbable(region, Nodes.of(whole).first(PROBES));
    return new InputSpace(
        Distributions.transformed(whole, region),
        reader,
        Optional.empty(),
        Optional.of(region),
        description());
  }

  private List<String> description() {
    return Stream.of(
            inputs.stream().map(input -> input.name() + ": " + input.description),
            correlations.stream()
                .map(
                    pair ->
                        "%s and %s have the rank correlation %s, by a normal copula"
                            .formatted(pair.first, pair.second, pair.spearman)),
            constraints.stream().map(constraint -> "given that " + constraint.text()))
        .flatMap(lines -> lines)
        .toList();
  }

  private NormalCopula copula() {
    if (correlations.isEmpty()) {
      return NormalCopula.NONE;
    }
    List<String> names = names();
    double[][] spearman = Matrices.identity(names.size());
    for (Correlation pair : correlations) {
      spearman[names.indexOf(pair.first)][names.indexOf(pair.second)] = pair.spearman;
      spearman[names.indexOf(pair.second)][names.indexOf(pair.first)] = pair.spearman;
    }
    try {
      return NormalCopula.ofSpearman(spearman, names::get);
    } catch (IllegalArgumentException e) {
      throw new InputException(correlations.get(0).place + e.getMessage(), e);
    }
  }

  /** Returns whether a region is that of a file's constraints, and not one that has been learnt. */
  static boolean isConstraint(Transform.Region region) {
    return region instanceof Allowed;
  }

  /** Blames the first constraint that leaves too little of what those before it leave. */
  private void requireProbable(Allowed region, Points probes) {
    Points left = probes;
    for (int k = 0; k < constraints.size(); k++) {
      left = new Allowed(region.encoding, region.conditions.subList(k, k + 1)).apply(left, 0);
      if (left.size() < MIN_PROBABILITY * PROBES) {
        throw constraints
            .get(k)
            .problem(
                "%sleaves almost no probability: it holds at %s of %s points, and must at one in %s. Narrow the marginals, or give a table of samples as the distribution"
                    .formatted(
                        k > 0 ? "with those before it " : "",
                        left.size(),
                        PROBES,
                        Math.round(1 / MIN_PROBABILITY)));
      }
    }
  }
}
