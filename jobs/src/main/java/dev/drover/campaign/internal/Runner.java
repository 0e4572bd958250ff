package dev.drover.campaign.internal;

import dev.drover.campaign.internal.Work.Batch;
import dev.drover.campaign.internal.Work.Order;
import dev.drover.campaign.internal.folder.CampaignException;
import dev.drover.spark.internal.BackEnd;
import dev.drover.spark.internal.Executors;
import dev.drover.spark.internal.JobName;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the executors supplied with the replications of any number of campaigns.
 *
 * <p>Tasks go out in many small Spark jobs, and whichever ends first is replaced first, so no core
 * waits for a slow one. Their number follows the executors as those come and go.
 */
final class Runner implements AutoCloseable {
  /**
   * Dynamic allocation is asked for a core for every so many seconds of work, and for at most so
   * many more than there are.
   */
  private static final double SECONDS_PER_CORE = 10;

  private static final int MAX_CORES_AWAITED = 4096;

  /** Beyond this many cores a job has several tasks, to spare Spark's scheduler. */
  private static final int MAX_CORES_ALONE = 32;

  private static final long PATIENCE_MILLISECONDS = 200;

  private record Job(Campaign campaign, List<List<Order>> tasks) {}

  private record Task(Broadcast<Work> work, @Nullable Broadcast<Shelf> shelf, double seconds)
      implements Function<long[], Batch> {
    @Override
    public Batch call(long[] orders) {
      if (shelf != null) {
        // An executor that does not see the folder should say so before it has worked.
        shelf.value().folder().enter();
      }
      Batch batch = work.value().run(Order.unpacked(orders), seconds, BackEnd.here());
      return shelf == null ? batch : shelf.value().store(batch);
    }
  }

  private final JavaSparkContext context;
  private final @Nullable Integer givenCores;
  private final Map<Campaign, Broadcast<Work>> work = new HashMap<>();
  private final ExecutorService threads = java.util.concurrent.Executors.newCachedThreadPool();
  private final CompletionService<List<Batch>> jobs = new ExecutorCompletionService<>(threads);
  private final IdentityHashMap<Future<List<Batch>>, Job> underWay = new IdentityHashMap<>();

  /** Takes the number of cores to plan for, if the user has given one. */
  Runner(JavaSparkContext context, @Nullable Integer givenCores) {
    this.context = context;
    this.givenCores = givenCores;
  }

  /** Sends out what there is room for, waits a moment for a job to end, and fills its place. */
  void advance(List<Campaign> campaigns) {
    supply(campaigns);
    if (underWay.isEmpty()) {
      return;
    }
    try {
      Future<List<Batch>> ended = jobs.poll(PATIENCE_MILLISECONDS, TimeUnit.MILLISECONDS);
      for (; ended != null; ended = jobs.poll()) {
        deliver(Objects.requireNonNull(underWay.remove(ended)), ended.get());
      }
    } catch (ExecutionException e) {
      throw new CampaignException(
          "Spark gave up on the campaign; the same command resumes it", e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CampaignException("the campaign was interrupted; the same command resumes it", e);
    }
    supply(campaigns);
  }

  /**
   * A core has a task to run and one to follow, which also covers the driver's pauses. A core that
   * is still wanted has one that waits for it.
   */
  private void supply(List<Campaign> campaigns) {
    int cores = givenCores != null ? givenCores : new Executors(context).cores();
    int tasksAtOnce = cores + (givenCores != null ? cores : wantedCores(campaigns, cores));
    int tasksInJob = 1 + (tasksAtOnce - 1) / (2 * MAX_CORES_ALONE);
    int tasks = underWay.values().stream().mapToInt(job -> job.tasks.size()).sum();
    for (Optional<Campaign> next = next(campaigns);
        next.isPresent() && tasks < tasksAtOnce;
        next = next(campaigns)) {
      tasks += submit(next.get(), tasksInJob, tasksAtOnce);
    }
  }

  private int wantedCores(List<Campaign> campaigns, int present) {
    Executors executors = new Executors(context);
    double needed =
        campaigns.stream().mapToDouble(campaign -> campaign.queue().secondsLeft()).sum()
            / SECONDS_PER_CORE;
    return executors.areDynamic()
        ? (int)
            Math.max(
                present,
                Math.min(needed, Math.min(executors.mostCores(), present + MAX_CORES_AWAITED)))
        : present;
  }

  /**
   * First replications go first: they may be long and the only ones, while the later ones can fill
   * any gap. Otherwise the campaigns run in their order.
   */
  private static Optional<Campaign> next(List<Campaign> campaigns) {
    return campaigns.stream()
        .filter(campaign -> campaign.queue().nextNumber() < Integer.MAX_VALUE)
        .min(Comparator.comparing(campaign -> campaign.queue().nextNumber() > 1));
  }

  /** Returns the number of tasks that have gone out. */
  private int submit(Campaign campaign, int tasksInJob, int tasksAtOnce) {
    List<List<Order>> tasks = new ArrayList<>();
    while (tasks.size() < tasksInJob && campaign.queue().nextNumber() < Integer.MAX_VALUE) {
      tasks.add(campaign.queue().take(tasksAtOnce));
    }
    Task task =
        new Task(
            work.computeIfAbsent(campaign, c -> context.broadcast(Work.of(c.plan()))),
            campaign.storage().shelf().orElse(null),
            campaign.taskSeconds());
    List<long[]> packed =
        tasks.stream().map(orders -> orders.stream().mapToLong(Order::packed).toArray()).toList();
    Future<List<Batch>> batches =
        JobName.during(
            context,
            "%s, replications from %s"
                .formatted(campaign.plan().experiment().name(), tasks.get(0).get(0).number()),
            () -> context.parallelize(packed, packed.size()).map(task).collectAsync());
    underWay.put(jobs.submit(batches::get), new Job(campaign, tasks));
    return tasks.size();
  }

  private static void deliver(Job job, List<Batch> batches) {
    for (int i = 0; i < job.tasks.size(); i++) {
      job.campaign.accept(job.tasks.get(i), batches.get(i));
    }
  }

  @Override
  public void close() {
    threads.shutdownNow();
    if (!underWay.isEmpty() && !context.sc().isStopped()) {
      context.cancelAllJobs();
    }
  }
}
