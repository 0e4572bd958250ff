package dev.drover.campaign.internal;

import dev.drover.campaign.internal.Work.Batch;
import dev.drover.campaign.internal.Work.Order;
import dev.drover.campaign.internal.folder.CampaignException;
import dev.drover.spark.internal.BackEnd;
import java.io.Serializable;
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
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;

/**
 * Keeps the executors supplied with the replications of any number of campaigns.
 *
 * <p>Tasks go out in many small Spark jobs, and whichever ends first is replaced first, so no core
 * waits for a slow one. The driver does the storing, which lets a campaign on a cluster write to a
 * folder that only the driver can reach.
 */
final class Runner implements AutoCloseable {
  /** A core has a task to run and one to follow, which also covers the driver's pauses. */
  private static final int TASKS_PER_CORE = 2;

  /** Beyond this many cores a job has several tasks, to spare Spark's scheduler. */
  private static final int MAX_CORES_ALONE = 32;

  private static final long PATIENCE_MILLISECONDS = 200;

  private record Reply(Batch batch, BackEnd backEnd) implements Serializable {}

  private record Job(Campaign campaign, List<List<Order>> tasks) {}

  private record Task(Broadcast<Work> work) implements Function<List<Order>, Reply> {
    @Override
    public Reply call(List<Order> orders) {
      return new Reply(work.value().run(orders), BackEnd.here());
    }
  }

  private final JavaSparkContext context;
  private final int tasksAtOnce;
  private final int tasksInJob;
  private final Map<Campaign, Task> work = new HashMap<>();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final CompletionService<List<Reply>> jobs = new ExecutorCompletionService<>(threads);
  private final IdentityHashMap<Future<List<Reply>>, Job> underWay = new IdentityHashMap<>();

  Runner(JavaSparkContext context, int cores) {
    this.context = context;
    this.tasksAtOnce = TASKS_PER_CORE * cores;
    this.tasksInJob = 1 + (cores - 1) / MAX_CORES_ALONE;
  }

  /** Sends out what there is room for, waits a moment for a job to end, and fills its place. */
  void advance(List<Campaign> campaigns) {
    supply(campaigns);
    if (underWay.isEmpty()) {
      return;
    }
    try {
      Future<List<Reply>> ended = jobs.poll(PATIENCE_MILLISECONDS, TimeUnit.MILLISECONDS);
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

  private void supply(List<Campaign> campaigns) {
    for (Optional<Campaign> next = next(campaigns);
        next.isPresent() && underWay.size() * tasksInJob < tasksAtOnce;
        next = next(campaigns)) {
      submit(next.get());
    }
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

  private void submit(Campaign campaign) {
    List<List<Order>> tasks = new ArrayList<>();
    while (tasks.size() < tasksInJob && campaign.queue().nextNumber() < Integer.MAX_VALUE) {
      tasks.add(campaign.queue().take(tasksAtOnce));
    }
    Task task = work.computeIfAbsent(campaign, c -> new Task(context.broadcast(Work.of(c.plan()))));
    Future<List<Reply>> replies = context.parallelize(tasks, tasks.size()).map(task).collectAsync();
    underWay.put(jobs.submit(replies::get), new Job(campaign, tasks));
  }

  private static void deliver(Job job, List<Reply> replies) {
    for (int i = 0; i < job.tasks.size(); i++) {
      Reply reply = replies.get(i);
      job.campaign.accept(job.tasks.get(i), reply.batch, reply.backEnd);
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
