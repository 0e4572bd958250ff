package dev.drover.kriging.internal;

import dev.drover.points.Points;
import dev.drover.points.internal.PointKey;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Rows gathered into groups, each of which takes one place in a kernel matrix. */
public final class Repeats {
  private final Points points;
  private final int[] groups;
  private final int[] counts;

  private Repeats(Points points, int[] groups) {
    this.points = points;
    this.groups = groups;
    this.counts = new int[points.size()];
    Arrays.stream(groups).forEach(group -> counts[group]++);
  }

  /** Gathers the rows that are the same point. */
  public static Repeats merged(Points rows) {
    Map<PointKey, Integer> seen = new HashMap<>();
    int[] groups = new int[rows.size()];
    for (int i = 0; i < groups.length; i++) {
      int next = seen.size();
      groups[i] = seen.computeIfAbsent(new PointKey(rows.row(i), rows.dimension()), key -> next);
    }
    return new Repeats(rows.rows(rows.distinctRows()), groups);
  }

  /** Leaves every row by itself. */
  public static Repeats apart(Points rows) {
    return new Repeats(rows, IntStream.range(0, rows.size()).toArray());
  }

  /** Returns the rows that have each label, in their order of appearance. */
  public static List<int[]> members(int[] labels) {
    Map<Integer, IntStream.Builder> members = new LinkedHashMap<>();
    for (int row = 0; row < labels.length; row++) {
      members.computeIfAbsent(labels[row], label -> IntStream.builder()).add(row);
    }
    return members.values().stream().map(rows -> rows.build().toArray()).toList();
  }

  /** Returns the point of each group. */
  public Points points() {
    return points;
  }

  /** Returns the group of each row. */
  public int[] groups() {
    return groups.clone();
  }

  /** Returns the number of rows in each group. */
  public int[] counts() {
    return counts.clone();
  }

  /** Returns the mean value of each group, exactly so if its values are equal. */
  public double[] means(double[] values) {
    double[] means = new double[counts.length];
    int[] seen = new int[counts.length];
    for (int i = 0; i < groups.length; i++) {
      int group = groups[i];
      seen[group]++;
      means[group] += (values[i] - means[group]) / seen[group];
    }
    return means;
  }

  /** Returns whether the values within some group differ. */
  public boolean disagree(double[] values) {
    double[] means = means(values);
    return IntStream.range(0, groups.length).anyMatch(i -> values[i] != means[groups[i]]);
  }

  /** Divides the weight of each group equally among its rows. */
  public double[] share(double[] weights) {
    return Arrays.stream(groups).mapToDouble(group -> weights[group] / counts[group]).toArray();
  }
}
