package dev.drover.split;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/** The definitions, with every pair of rows written out. */
final class Pairs {
  private Pairs() {}

  /** Returns skewed, dependent columns of very different scales. */
  static double[][] table(int rows, int columns, long seed) {
    Random random = new Random(seed);
    double[][] table = new double[rows][columns];
    for (double[] row : table) {
      double common = random.nextGaussian();
      Arrays.setAll(row, j -> Math.pow(10, j) * Math.exp((common + random.nextGaussian()) / 3));
    }
    return table;
  }

  static double[][] standardScores(double[][] table) {
    double[][] scores = new double[table.length][table[0].length];
    for (int j = 0; j < table[0].length; j++) {
      int column = j;
      double[] values = Arrays.stream(table).mapToDouble(row -> row[column]).toArray();
      double mean = Arrays.stream(values).average().orElseThrow();
      double variance = Arrays.stream(values).map(x -> (x - mean) * (x - mean)).sum();
      for (int i = 0; i < table.length; i++) {
        scores[i][j] = (values[i] - mean) / Math.sqrt(variance / table.length);
      }
    }
    return scores;
  }

  static double energyDistance(double[][] points, int[] test) {
    int[] all = IntStream.range(0, points.length).toArray();
    return 2 * mean(points, test, all) - mean(points, test, test) - mean(points, all, all);
  }

  static double mean(double[][] points, int[] from, int[] to) {
    double sum = 0;
    for (int a : from) {
      for (int b : to) {
        double square = 0;
        for (int j = 0; j < points[a].length; j++) {
          square += (points[a][j] - points[b][j]) * (points[a][j] - points[b][j]);
        }
        sum += Math.sqrt(square);
      }
    }
    return sum / from.length / to.length;
  }
}
