package dev.drover.linalg.internal;

import static dev.drover.linalg.internal.Loops.STRIP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LoopsTest {
  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void theTestsRunOnTheVectorLoops() {
    assertThat(LoopsChoice.fallbackReason()).isEmpty();
    assertThat(Loops.get().name()).startsWith("vector");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 8, 31, 33, 255, 256})
  void allImplementationsGiveTheSameBits(int count) {
    double[][] tile = {strip(1), strip(1), strip(1)};
    double[] x = strip(800);
    double[] y = strip(3);
    double[] point = {0.3, 0.9, 0.01};
    double[] rates = {1.7, 0.02, 40};
    double[] spare = new double[STRIP];
    List<BiConsumer<Loops, double[]>> operations =
        List.of(
            (loops, out) -> loops.linearFactors(tile, count, point, rates, out, spare),
            (loops, out) -> loops.linearFactors(tile, count, point, rates, spare, out),
            (loops, out) -> loops.quadraticFactors(tile, count, point, rates, 1, 0.3, out, spare),
            (loops, out) -> loops.quadraticFactors(tile, count, point, rates, 1, 0.3, spare, out),
            (loops, out) -> loops.squaredDistances(tile, count, point, rates, out),
            (loops, out) -> loops.squareRoot(x, count, out),
            (loops, out) -> loops.polynomial(0.1, -0.7, 0.3, x, count, out),
            (loops, out) -> loops.decay(y, x, count, out),
            (loops, out) -> loops.decay(x, y, count, out),
            (loops, out) -> loops.linear(0.3, x, -1.1, y, count, out),
            (loops, out) -> loops.multiply(x, y, count, out),
            (loops, out) -> loops.minimum(tile[0], y, count, out),
            (loops, out) -> loops.addProduct(x, y, count, out),
            (loops, out) -> loops.addCombination(-1, rates, 1, tile, 1, 2, count, out),
            (loops, out) ->
                loops.subtractCombinations(
                    x, 1, 2, tile, 1, 2, count, new double[][] {spare, out, spare, spare}, 0),
            (loops, out) -> Arrays.fill(out, loops.least(x, count)));
    for (BiConsumer<Loops, double[]> operation : operations) {
      double[] plain = y.clone();
      operation.accept(new PlainLoops(), plain);
      WarmUpLoops patient = new WarmUpLoops(new PlainLoops(), Loops.get(), 1);
      // The first call uses up the patience, so the second goes to the vector loops.
      for (Loops loops : List.of(Loops.get(), patient, patient)) {
        double[] result = y.clone();
        operation.accept(loops, result);
        assertThat(Arrays.copyOf(result, count)).isEqualTo(Arrays.copyOf(plain, count));
      }
      assertThat(patient.isWaiting()).isFalse();
    }
  }

  @Test
  void patientLoopsMoveOnceTheirPatienceIsSpent() {
    List<String> calls = new ArrayList<>();
    Loops loops = new WarmUpLoops(noting("plain", calls), noting("fast", calls), 2L * STRIP);
    double[] x = strip(1);
    for (int call = 0; call < 4; call++) {
      loops.multiply(x, x, STRIP, x);
    }
    assertThat(calls).containsExactly("plain", "plain", "fast", "fast");
  }

  private static Loops noting(String name, List<String> calls) {
    return (Loops)
        Proxy.newProxyInstance(
            Loops.class.getClassLoader(),
            new Class<?>[] {Loops.class},
            (proxy, method, arguments) -> calls.add(name));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 17, 255, 256})
  void aBlockOfCombinationsRoundsAsEachDoesAlone(int count) {
    double[][] tile = {strip(1), strip(1), strip(1), strip(1)};
    double[] coefficients = strip(1);
    double[] start = strip(2);
    for (Loops loops : LoopsChoice.available()) {
      double[][] sums = new double[1 + Loops.BLOCK][];
      Arrays.setAll(sums, r -> start.clone());
      loops.subtractCombinations(coefficients, 2, 7, tile, 1, 3, count, sums, 1);
      assertThat(sums[0]).isEqualTo(start);
      for (int r = 0; r < Loops.BLOCK; r++) {
        double[] alone = start.clone();
        loops.addCombination(-1, coefficients, 2 + 7 * r, tile, 1, 3, count, alone);
        assertThat(Arrays.copyOf(sums[1 + r], count)).isEqualTo(Arrays.copyOf(alone, count));
      }
    }
  }

  @Test
  void decayIsWithinOneUnitInTheLastPlaceAlsoOnceCompiled() {
    double[] ones = Vectors.filled(STRIP, 1);
    double[] vector = new double[STRIP];
    double[] plain = new double[STRIP];
    double worst = 0;
    for (int round = 0; round < 6000; round++) {
      double[] x = strip(700 * Math.pow(0.1, round % 6));
      Loops.get().decay(ones, x, STRIP, vector);
      new PlainLoops().decay(ones, x, STRIP, plain);
      assertThat(Arrays.equals(vector, plain)).isTrue();
      for (int i = 0; i < STRIP; i++) {
        double exact = StrictMath.exp(-x[i]);
        worst = Math.max(worst, Math.abs(vector[i] - exact) / Math.ulp(exact));
      }
    }
    assertThat(worst).isLessThanOrEqualTo(1);
  }

  @Test
  void decayIsExactAtZeroAndZeroFarAway() {
    double[] x = Arrays.copyOf(new double[] {0, 701, 1e300, Double.POSITIVE_INFINITY}, STRIP);
    double[] factor =
        Arrays.copyOf(new double[] {1, 5, Double.POSITIVE_INFINITY, Double.NaN}, STRIP);
    for (Loops loops : LoopsChoice.available()) {
      double[] out = new double[STRIP];
      loops.decay(factor, x, 4, out);
      assertThat(Arrays.copyOf(out, 4)).containsExactly(new double[] {1, 0, 0, 0}, within(0.0));
    }
  }

  @Test
  void leastIgnoresThePaddingAndKeepsNaN() {
    double[] x = Vectors.filled(STRIP, 2);
    x[20] = -1;
    x[40] = Double.NaN;
    for (Loops loops : LoopsChoice.available()) {
      assertThat(loops.least(x, 20)).isEqualTo(2);
      assertThat(loops.least(x, 21)).isEqualTo(-1);
      assertThat(loops.least(x, STRIP)).isNaN();
    }
  }

  private double[] strip(double bound) {
    return random.doubles(STRIP, 0, bound).toArray();
  }
}
