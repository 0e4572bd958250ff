package dev.drover.campaign.internal.comparison;

import dev.drover.distribution.Distribution;
import dev.drover.distribution.Marginal;
import dev.drover.distribution.internal.Coding;
import dev.drover.distribution.internal.Encoding;
import dev.drover.functions.TestFunction;
import dev.drover.points.Points;
import dev.drover.points.internal.Seeds;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.random.RandomGenerator;

/**
 * Generated rows in place of the industrial ones in Section 5 of Fekhari et al. (2022), which are
 * not public. They share only the shape: ten independent inputs of unequal effect, and a response
 * that those do not determine, as there 43 more inputs were screened out. They model no physics.
 */
public final class GeneratedRows {
  private static final int INPUTS = 10;
  private static final double NOISE = 0.6;

  private GeneratedRows() {}

  /** Returns the first rows of a named stream, which no campaign's seed changes. */
  public static ResponseTable rows(String stream, int count) {
    long seed = Seeds.derive(0, stream);
    List<Marginal> marginals =
        IntStream.range(0, INPUTS)
            .mapToObj(j -> j % 2 == 0 ? Marginal.normal(0, 1) : Marginal.logNormal(0, 0.4))
            .toList();
    Points points = Distribution.of(marginals).randomSequence(seed).first(count);
    RandomGenerator random = Seeds.generator(Seeds.derive(seed, "noise"));
    double[] responses =
        Arrays.stream(TestFunction.of(GeneratedRows::signal).values(points))
            .map(value -> value + NOISE * random.nextGaussian())
            .toArray();
    return new ResponseTable(
        IntStream.rangeClosed(1, INPUTS).mapToObj(j -> "x" + j).toList(),
        new Encoding(Collections.nCopies(INPUTS, new Coding.Plain())),
        points,
        responses,
        List.of());
  }

  private static double signal(double[] x) {
    double main = 1.5 * StrictMath.tanh(x[0]) - 2 * StrictMath.log(x[1]) + 0.6 * x[2] * x[3];
    double kink = 0.8 * Math.max(0, x[4] + x[5] - 1);
    return main + kink + 0.4 * StrictMath.sin(1.5 * x[6]) + 0.4 / x[7] + 0.15 * x[8] - 0.3 * x[9];
  }
}
