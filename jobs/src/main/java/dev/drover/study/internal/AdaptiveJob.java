package dev.drover.study.internal;

import dev.drover.assess.internal.runs.RunSet;
import dev.drover.kernel.Kernel;
import dev.drover.points.Points;
import dev.drover.select.Herding;
import dev.drover.select.Selection;
import dev.drover.study.internal.input.InputSource;
import dev.drover.study.internal.input.InputSpace;
import dev.drover.study.internal.input.PointTable;
import dev.drover.study.internal.runs.Request;
import dev.drover.study.internal.runs.RunReader;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import dev.drover.table.internal.Table;
import dev.drover.validate.internal.AdaptiveDesign;
import dev.drover.validate.internal.Knowledge;
import dev.drover.validate.internal.Loop;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Picks the next test points from what the runs so far and the model's predictions say.
 *
 * @param assessment the one that the points are for
 * @param test the test runs so far, if there are any
 * @param candidates a table or {@code sobol:N}: absent for the points of the predictions
 */
public record AdaptiveJob(
    AssessJob assessment,
    @Nullable Location test,
    Location predictions,
    @Nullable String candidates,
    Request request,
    int size,
    boolean keepsColumns,
    long seed) {
  /** Refuses a size out of range. */
  public AdaptiveJob {
    DesignJob.requireSize(size);
    if (size > Loop.Settings.MAX_BATCH) {
      throw new InputException(
          "--method adaptive picks at most %s points at once, not %s"
              .formatted(Loop.Settings.MAX_BATCH, size));
    }
  }

  /** Runs the job. The check may refuse the names of the inputs before any long work. */
  public DesignJob.Outcome run(Consumer<List<String>> check, JobContext context) {
    InputSource inputs = assessment.inputs();
    PointTable sample = inputs.open(predictions);
    Optional<PointTable> pool =
        candidates == null
            ? Optional.of(sample)
            : Optional.ofNullable(CandidateSource.file(candidates)).map(inputs::open);
    Table tests =
        Optional.ofNullable(inputs.readIfGiven(test))
            .filter(table -> table.rowCount() > 0)
            .orElse(null);
    AssessJob.Setup setup =
        assessment.setUp(
            tests,
            Stream.concat(Stream.of(sample), pool.stream()).map(PointTable::columns).toList(),
            context);
    InputSpace space = setup.space();
    check.accept(space.names());
    if (keepsColumns && pool.or(space::sample).isEmpty()) {
      throw new InputException(
          "--keep-columns needs a table to pick from: give one as --candidates, or leave that out");
    }
    setup.observed().forEach(name -> assessment.train().columns().column(name, "--observed"));
    setup
        .reader()
        .pairings()
        .forEach(pair -> assessment.checkTraining(pair, setup.choice(), context));
    RunReader.Read runs = assessment.read(setup, tests, Optional.of(sample), context);
    Loop.requireEnough(runs.train().points(), runs.train().name());
    Knowledge known = learn(setup, runs, context);
    context.stage("picking points");
    AdaptiveDesign design = new AdaptiveDesign(known, request.level());
    RunSet predicted = Objects.requireNonNull(runs.sample());
    Points all =
        candidates == null
            ? predicted.points()
            : pool.map(table -> CandidateSource.of(table, space))
                .orElseGet(() -> CandidateSource.sobol(candidates, space.distribution(), seed))
                .points();
    int[] rows =
        context.onWorkers(
            "design",
            "blocks of candidates",
            workers ->
                candidates == null
                    ? design.amongPredictions(all, size, workers)
                    : design.among(all, space.allowed(all, context).rows(), size, workers));
    if (rows.length < size) {
      throw new InputException(
          "--size %s is more than the %s candidates that are new and unlikely to fail"
              .formatted(size, rows.length));
    }
    Kernel kernel = KernelChoice.USUAL.forDesign(runs.train().points(), size);
    Selection picks =
        Herding.of(kernel, space.distribution())
            .after(runs.train().points().concat(runs.test().points()))
            .takeFirst(all.rows(rows), size);
    int[] inTable =
        candidates == null ? predicted.firstRows() : IntStream.range(0, all.size()).toArray();
    return DesignJob.Outcome.of(
        space,
        new DesignMethod(DesignMethod.Adaptive.ADAPTIVE, false, null),
        new Designer.Design(
            kernel, picks, Arrays.stream(rows).mapToLong(row -> inTable[row]).toArray(), null),
        pool,
        keepsColumns,
        known.failures());
  }

  private Knowledge learn(AssessJob.Setup setup, RunReader.Read runs, JobContext context) {
    context.stage("fitting an emulator");
    Knowledge known =
        Knowledge.of(
            setup.evidence(runs).with(runs.test().adaptive(true)),
            request.questions(setup.reader().pairings()));
    known.warnings().forEach(context::warn);
    return known;
  }
}
