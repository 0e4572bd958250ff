package dev.drover.campaign.internal;

import dev.drover.spark.internal.BackEnd;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.FlatMapFunction;

/**
 * Spreads replications over the executors, and hands them back as they finish.
 *
 * <p>They go out in waves, each a Spark job whose tasks take about a second. Several waves are
 * under way at once, so that no core waits for the last task of one. The driver does the storing,
 * which lets a campaign on a cluster write to a folder that only the driver can reach.
 */
final class Runner {
  private static final int WAVES_UNDER_WAY = 3;
  private static final double TASK_SECONDS = 1;
  private static final int MOST_PER_TASK = 1000;

  /** A replication to run. */
  record Order(Cell cell, int number, long seed) implements Serializable {}

  /** What one task brings back. */
  record Batch(List<Replication> replications, BackEnd backEnd, Phases phases, double seconds)
      implements Serializable {}

  private final JavaSparkContext context;
  private final Experiment experiment;
  private final int tasks;

  /** Prepares to run waves of the given number of tasks. */
  Runner(JavaSparkContext context, Experiment experiment, int tasks) {
    this.context = context;
    this.experiment = experiment;
    this.tasks = tasks;
  }

  /** Runs all orders, and gives each finished wave to the receiver on the calling thread. */
  void run(List<Order> orders, Consumer<List<Batch>> receiver) {
    Deque<Future<List<Batch>>> waves = new ArrayDeque<>();
    int next = 0;
    double perTask = 1;
    try {
      while (next < orders.size() || !waves.isEmpty()) {
        while (next < orders.size() && waves.size() < WAVES_UNDER_WAY) {
          int left = orders.size() - next;
          // Waves shrink towards the end, so that all cores finish together.
          int size = (int) Math.min(left, Math.max(tasks, Math.min(perTask * tasks, left / 2.0)));
          waves.add(submit(List.copyOf(orders.subList(next, next + size))));
          next += size;
        }
        List<Batch> batches = await(waves.remove());
        receiver.accept(batches);
        perTask = Math.min(MOST_PER_TASK, Math.floor(TASK_SECONDS / secondsEach(batches)));
      }
    } finally {
      waves.forEach(wave -> wave.cancel(true));
    }
  }

  private Future<List<Batch>> submit(List<Order> orders) {
    return context
        .parallelize(orders, Math.min(tasks, orders.size()))
        .mapPartitions(new Work(experiment))
        .collectAsync();
  }

  private static List<Batch> await(Future<List<Batch>> wave) {
    try {
      return wave.get();
    } catch (ExecutionException e) {
      throw new CampaignException(
          "Spark gave up on the campaign; the same command resumes it", e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CampaignException("the campaign was interrupted; the same command resumes it", e);
    }
  }

  private static double secondsEach(List<Batch> batches) {
    return batches.stream().mapToDouble(Batch::seconds).sum()
        / batches.stream().mapToInt(batch -> batch.replications.size()).sum();
  }

  private record Work(Experiment experiment) implements FlatMapFunction<Iterator<Order>, Batch> {
    @Override
    public Iterator<Batch> call(Iterator<Order> orders) {
      long start = System.nanoTime();
      Phases phases = new Phases();
      List<Replication> done = new ArrayList<>();
      orders.forEachRemaining(
          order ->
              done.add(Replication.run(experiment, order.cell, order.number, order.seed, phases)));
      double seconds = (System.nanoTime() - start) / 1e9;
      return List.of(new Batch(done, BackEnd.here(), phases, seconds)).iterator();
    }
  }
}
