package dev.drover.select.internal.block;

import static dev.drover.linalg.internal.CoarseLoop.GROUP;
import static dev.drover.linalg.internal.CoarseLoop.MAX_UPDATES;

import dev.drover.linalg.internal.CoarseLoop;
import dev.drover.linalg.internal.CoarseLoop.Batch;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/**
 * Takes one group of rows after another through the updates of a scan, and hands those near a
 * step's lowest score to the {@link Contenders}. Nearly all groups have none, and cost nothing
 * beyond the loop.
 */
final class CoarsePass {
  /**
   * A row's promise is its mean score over the steps, less so many more drifts: a row with a high
   * potential sinks fastest while no pick comes near it. That ranks the next winners several times
   * as well as a row's lowest score does.
   */
  private static final float DRIFTS_AHEAD = 3;

  private final CoarseLoop loop;
  private final CoarseSites sites;
  private final List<CoarseUpdate> updates;
  private final Batch[] batches;
  private final int settledUpdates;
  private final Contenders contenders;
  private final ErrorBound error;
  private final float[] trace = new float[MAX_UPDATES * GROUP];
  private final float[] weights;
  private final float lean;
  private final float[] promise = new float[GROUP];
  private float largest;

  /** Starts from the largest magnitude that a score has had so far. */
  CoarsePass(
      CoarseLoop loop,
      CoarseSites sites,
      List<CoarseUpdate> updates,
      Contenders contenders,
      ErrorBound error,
      float largest) {
    this.loop = loop;
    this.sites = sites;
    this.updates = updates;
    this.contenders = contenders;
    this.error = error;
    this.largest = largest;
    this.settledUpdates = (int) updates.stream().filter(update -> update.step() == 0).count();
    // Cut from the end, so that the last batch has as many steps as possible to rank rows by.
    Deque<Batch> cut = new ArrayDeque<>();
    for (int end = updates.size(); end > 0; end -= MAX_UPDATES) {
      cut.addFirst(CoarseUpdate.batch(updates.subList(Math.max(0, end - MAX_UPDATES), end), sites));
    }
    this.batches = cut.toArray(Batch[]::new);
    this.weights =
        meanOverSteps(updates.subList(updates.size() - cut.getLast().size(), updates.size()));
    this.lean = DRIFTS_AHEAD * updates.get(updates.size() - 1).drift();
  }

  private static float[] meanOverSteps(List<CoarseUpdate> updates) {
    long steps = updates.stream().filter(CoarseUpdate::endsStep).count();
    float[] weights = new float[updates.size()];
    for (int c = 0; c < weights.length; c++) {
      weights[c] = updates.get(c).endsStep() ? 1f / steps : 0;
    }
    return weights;
  }

  /** Returns the largest magnitude that a score has had. */
  float largest() {
    return largest;
  }

  /** Moves a group's settled scores on to the first step, and its guessed ones to the last. */
  void advance(int group, float[] settled, float[] guessed) {
    int first = group * GROUP;
    float[] scores = settled;
    int from = first;
    int done = 0;
    for (Batch batch : batches) {
      if (!loop.trace(sites.slab(group), sites.start(group), batch, scores, from, largest, trace)) {
        inspect(first, batch, done);
      }
      if (settledUpdates > done && settledUpdates <= done + batch.size()) {
        System.arraycopy(trace, (settledUpdates - done - 1) * GROUP, settled, first, GROUP);
      }
      scores = trace;
      from = (batch.size() - 1) * GROUP;
      done += batch.size();
    }
    if (guessed != settled) {
      System.arraycopy(trace, from, guessed, first, GROUP);
    }
  }

  /** Offers the rows of the group that has just advanced, by how likely they are to win soon. */
  void offer(int group, int rows, LowestRows lowest) {
    float[] slab = sites.slab(group);
    float bar = (float) lowest.bar();
    if (loop.blend(trace, weights, slab, sites.potentialStart(group), lean, bar, promise)) {
      lowest.offer(group * GROUP, promise, Math.min(GROUP, rows - group * GROUP));
    }
  }

  private void inspect(int firstRow, Batch batch, int firstUpdate) {
    float before = largest;
    for (int i = 0; i < batch.size() * GROUP; i++) {
      if (Math.abs(trace[i]) > largest) {
        largest = Math.abs(trace[i]);
      }
    }
    if (largest > before) {
      // The error bound has grown, so every floor must be set anew.
      for (Batch other : batches) {
        Arrays.fill(other.floors(), Float.POSITIVE_INFINITY);
      }
    }
    double slack = 2 * error.at(largest);
    for (int c = 0; c < batch.size(); c++) {
      CoarseUpdate update = updates.get(firstUpdate + c);
      batch.floors()[c] = -largest;
      if (update.endsStep()) {
        contenders.consider(update.step(), firstRow, trace, c * GROUP, slack);
        float near = Math.nextUp((float) (contenders.lowest(update.step()) + slack));
        batch.floors()[c] = Math.max(near, -largest);
      }
    }
  }
}
