package dev.drover.campaign.internal.validate;

import dev.drover.Warning;
import dev.drover.Warning.Code;
import dev.drover.Workers;
import dev.drover.assess.internal.runs.RunSet;
import dev.drover.campaign.internal.Session;
import dev.drover.campaign.internal.folder.CampaignException;
import dev.drover.campaign.internal.folder.ValidationFolder;
import dev.drover.report.internal.Json;
import dev.drover.report.internal.assess.Provenance;
import dev.drover.report.internal.assess.ValidateOutput;
import dev.drover.report.internal.result.Descriptions;
import dev.drover.spark.SparkWorkers;
import dev.drover.spark.internal.Spark;
import dev.drover.study.internal.AssessJob;
import dev.drover.study.internal.JobContext;
import dev.drover.study.internal.runs.RunReader;
import dev.drover.study.internal.validate.Answer;
import dev.drover.study.internal.validate.Invocation;
import dev.drover.study.internal.validate.Launcher;
import dev.drover.study.internal.validate.PredictedPoints;
import dev.drover.study.internal.validate.SimulatorCommand;
import dev.drover.study.internal.validate.SimulatorCommand.Order;
import dev.drover.table.internal.CsvOutput;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import dev.drover.validate.internal.Look;
import dev.drover.validate.internal.Loop;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The loop of one {@code validate} command, with its progress and the files that it ends in. */
final class Validating {
  /** So many failures in a row are seldom the doing of the points. */
  private static final int SUSPECT_FAILURES = 5;

  private final ValidateJob job;
  private final AssessJob.Setup setup;
  private final RunReader.Read start;
  private final PredictedPoints pool;
  private final Continuation earlier;
  private final ValidationFolder folder;
  private final RunStore store;
  private final JobContext context;

  /** Takes the training runs and the predictions, without test runs. */
  Validating(
      ValidateJob job,
      AssessJob.Setup setup,
      RunReader.Read start,
      PredictedPoints pool,
      Continuation earlier,
      JobContext context) {
    this.job = job;
    this.setup = setup;
    this.start = start;
    this.pool = pool;
    this.earlier = earlier;
    this.folder = earlier.folder();
    this.store = earlier.store();
    this.context = context;
  }

  Ending run(Loop loop, Optional<Spark> spark, Provenance provenance) {
    StoredSimulator runs =
        new StoredSimulator(
            folder,
            store,
            pool,
            job.simulator().map(own -> (orders, first) -> simulate(own, orders, first, spark)));
    Stream.of(ValidationFolder.RESULT, ValidationFolder.REPORT)
        .forEach(name -> folder.file(name).delete());
    Workers workers =
        spark
            .<Workers>map(
                running ->
                    SparkWorkers.of(
                        running.context(), context.spark(false).orElseThrow().partitions(running)))
            .orElseGet(Workers::cores);
    context.stage("picking points");
    Loop.Outcome outcome = loop.run(runs, workers, progress());
    Json counts =
        new Json()
            .with("budget", loop.settings().budget())
            .with("done", store.count())
            .with("failed", store.failed());
    List<Order> waiting = runs.waiting();
    Location next = folder.file(ValidationFolder.NEXT);
    next.delete();
    if (!waiting.isEmpty()) {
      folder.write(Continuation.WAITING, counts, waiting.stream().map(Order::number).toList());
      next.writeText(CsvOutput.of(pool.header(), waiting.stream().map(Order::cells).toList()));
      return new Ending.Waiting(
          waiting.size(),
          next,
          folder.file(ValidationFolder.RESULTS),
          pool.truth().names(),
          store.count(),
          store.failed());
    }
    List<Answer> answers = store.answers(pool, outcome.rows());
    if (outcome.history().isEmpty()) {
      folder.write(Continuation.FAILED, counts, List.of());
      throw hopeless(answers);
    }
    warnIfBroken(answers);
    RunSet tests = pool.runs(outcome.rows(), answers, context).adaptive(job.pace().adaptive());
    ValidateOutput output =
        new ValidateOutput(
            job.assessment()
                .assess(
                    setup,
                    new RunReader.Read(start.train(), tests, start.sample(), start.steps()),
                    context),
            job.request(),
            outcome,
            runs.table(outcome.rows(), tests),
            loop.settings());
    context.stage("writing the report");
    folder
        .file(ValidationFolder.RESULT)
        .writeText(Descriptions.withWarnings(output, context).toString());
    folder
        .file(ValidationFolder.REPORT)
        .writeText(
            output.html(withOwnFiles(provenance), context.messages(), context.monitor()::warn));
    folder.complete(counts, output.decision());
    return new Ending.Done(output);
  }

  private Loop.Progress progress() {
    return new Loop.Progress() {
      @Override
      public void warn(Warning warning) {
        context.warn(warning);
      }

      @Override
      public void looked(Look look) {
        context.monitor().note(ValidateOutput.line(look, setup.observed()) + ".");
      }
    };
  }

  /** The report goes with its folder, and so names the files there as they are in it. */
  private Provenance withOwnFiles(Provenance given) {
    Map<String, Location> files = new LinkedHashMap<>(given.files());
    files.put("the test runs,", folder.file(ValidationFolder.RUNS).called(ValidationFolder.RUNS));
    job.model()
        .ifPresent(
            any ->
                files.put(
                    "the model's",
                    folder
                        .file(ValidationFolder.PREDICTIONS)
                        .called(ValidationFolder.PREDICTIONS)));
    return new Provenance(files, given.arguments());
  }

  /**
   * Runs share a process by their places in the batch, so that a resumed one finds its processes.
   */
  private void simulate(
      SimulatorCommand simulator, List<Order> orders, int first, Optional<Spark> spark) {
    int size = simulator.pointsPerProcess();
    List<List<Order>> groups =
        List.copyOf(
            orders.stream()
                .collect(
                    Collectors.groupingBy(
                        order -> (order.number() - first) / size,
                        TreeMap::new,
                        Collectors.toList()))
                .values());
    showRuns();
    simulator
        .new Session(
            pool,
            spark.map(Launcher::on).orElseGet(Launcher::local),
            folder.file(ValidationFolder.PROCESSES),
            this::store)
        .run(groups, spark.isPresent() ? groups.size() : 1);
    context.stage("assessing, and picking points");
  }

  private synchronized void store(List<Order> orders, List<Answer> answers) {
    if (store.count() == 0) {
      earlier.forgetOwnFiles(job.simulator().map(SimulatorCommand::program));
    }
    store.store(pool, orders, answers);
    IntStream.range(0, orders.size())
        .filter(k -> answers.get(k).hasFailed())
        .forEach(
            k ->
                context
                    .monitor()
                    .note(
                        "Run %s has failed: %s."
                            .formatted(orders.get(k).number(), answers.get(k).failure())));
    showRuns();
  }

  private void showRuns() {
    context.stage(
        "simulating, with %s of at most %s runs done and %s failed"
            .formatted(store.count(), job.settings().budget(), store.failed()));
  }

  private void warnIfBroken(List<Answer> answers) {
    long failed =
        IntStream.iterate(
                answers.size() - 1, run -> run >= 0 && answers.get(run).hasFailed(), run -> run - 1)
            .count();
    if (failed >= SUSPECT_FAILURES) {
      context.warn(
          Code.FAILED_RUNS,
          "the last %s runs have all failed, and the result leaves out the region around them. If the simulator has broken down, mend it and add --retry-failed"
              .formatted(failed));
    }
  }

  private RuntimeException hopeless(List<Answer> answers) {
    if (answers.isEmpty()) {
      return new InputException(
          "no point of the predictions is new and unlikely to fail, so there is nothing to run");
    }
    return new CampaignException(
        "%s, so the validation stops. Run 1: %s.%s"
            .formatted(
                answers.size() == 1
                    ? "the only run has failed"
                    : "the first %s runs have all failed".formatted(answers.size()),
                answers.get(0).failure(),
                Invocation.lastErrors(
                    SimulatorCommand.folderOf(folder.file(ValidationFolder.PROCESSES), 1, 1))));
  }
}
