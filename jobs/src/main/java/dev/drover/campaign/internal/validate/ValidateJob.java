package dev.drover.campaign.internal.validate;

import dev.drover.assess.internal.runs.Pairing;
import dev.drover.campaign.internal.folder.ValidationFolder;
import dev.drover.report.internal.assess.Provenance;
import dev.drover.spark.internal.Spark;
import dev.drover.study.internal.AssessJob;
import dev.drover.study.internal.JobContext;
import dev.drover.study.internal.SparkSettings;
import dev.drover.study.internal.input.ColumnRoles;
import dev.drover.study.internal.input.PointTable;
import dev.drover.study.internal.runs.Request;
import dev.drover.study.internal.runs.RunReader;
import dev.drover.study.internal.validate.AnswerReader;
import dev.drover.study.internal.validate.ModelCommand;
import dev.drover.study.internal.validate.PredictedPoints;
import dev.drover.study.internal.validate.Program;
import dev.drover.study.internal.validate.SimulatorCommand;
import dev.drover.table.internal.Columns;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import dev.drover.validate.internal.Loop;
import dev.drover.validate.internal.Question;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Validates a model, or goes on with a validation that its folder holds.
 *
 * @param assessment says how the runs are read and assessed
 * @param simulator absent if the user makes the runs
 * @param model a program, or else there are predictions
 * @param recover whether to take the folder's runs although its manifest is lost, or says that
 *     something has changed
 */
public record ValidateJob(
    AssessJob assessment,
    Optional<SimulatorCommand> simulator,
    Optional<Program> model,
    @Nullable Location predictions,
    Request request,
    Pace pace,
    Location out,
    boolean recover) {
  /**
   * How the points are picked, and for how long.
   *
   * @param budget absent for the usual one, as is the batch
   * @param width that of the interval which is enough, or 0
   */
  public record Pace(
      @Nullable Integer budget,
      @Nullable Integer batch,
      boolean adaptive,
      double width,
      long seed,
      boolean retriesFailed) {}

  /** Returns the settings of the loop. */
  Loop.Settings settings() {
    Loop.Settings usual = Loop.Settings.USUAL;
    int budget = Objects.requireNonNullElse(pace.budget, usual.budget());
    return new Loop.Settings(
        budget,
        Objects.requireNonNullElse(pace.batch, usual.batch()),
        pace.adaptive,
        request.level(),
        pace.width);
  }

  /** Runs the job. Nothing is written until the options and the training runs have been checked. */
  public Ending run(Provenance provenance, JobContext context) {
    Loop.Settings settings = settings();
    Optional<SparkSettings> spark = context.spark(false);
    model.ifPresent(Program::requireStartable);
    simulator.filter(any -> spark.isEmpty()).ifPresent(own -> own.program().requireStartable());
    Optional<PointTable> given = Optional.ofNullable(predictions).map(assessment.inputs()::open);
    AssessJob.Setup setup =
        assessment.setUp(null, given.stream().map(PointTable::columns).toList(), context);
    List<Question> questions = request.questions(setup.reader().pairings());
    if (questions.size() > setup.observed().size()) {
      throw new InputException("validate takes one model of each response: assess ranks several");
    }
    RunReader.Read read = assessment.read(setup, null, Optional.empty(), context);
    Loop.requireEnough(read.train().points(), read.train().name());
    Optional<PredictedPoints> stored =
        given.map(table -> pool(table, table.columns().file().toString(), setup, read, context));
    try (ValidationFolder folder =
        new ValidationFolder(out, List.copyOf(provenance.files().values()), recover)) {
      Continuation earlier = new Continuation(this, setup, folder, context);
      Optional<ModelCommand> predictor =
          model.map(
              program ->
                  new ModelCommand(
                      program,
                      new AnswerReader(setup.space(), predicted(setup), read.steps()),
                      folder.file(ValidationFolder.PROCESSES).child("model")));
      PredictedPoints pool =
          stored.orElseGet(
              () ->
                  earlier.predictions(
                      predictor.orElseThrow(),
                      file ->
                          pool(
                              PointTable.open(file),
                              "the model's predictions",
                              setup,
                              read,
                              context)));
      earlier.start(pool);
      if (predictor.isEmpty()) {
        setup
            .reader()
            .pairings()
            .forEach(pair -> assessment.checkTraining(pair, setup.choice(), context));
      }
      RunReader.Read start =
          new RunReader.Read(
              predictor
                  .map(own -> own.atTraining(assessment.train(), read.train(), context))
                  .orElse(read.train()),
              read.test().adaptive(pace.adaptive),
              pool.predictions(),
              read.steps());
      earlier.forgetOwnFiles(model);
      try (Spark running =
          spark.map(wanted -> wanted.start("validate", context.monitor())).orElse(null)) {
        return new Validating(this, setup, start, pool, earlier, context)
            .run(
                new Loop(setup.evidence(start), questions, settings),
                Optional.ofNullable(running),
                provenance);
      }
    }
  }

  private static List<String> predicted(AssessJob.Setup setup) {
    List<Pairing> pairings = setup.reader().pairings();
    return Stream.concat(
            pairings.stream().map(Pairing::predicted),
            pairings.stream().flatMap(pair -> Stream.ofNullable(pair.deviations())))
        .toList();
  }

  /** Any column that is neither an input nor a response goes with its point. */
  private PredictedPoints pool(
      PointTable table,
      String name,
      AssessJob.Setup setup,
      RunReader.Read read,
      JobContext context) {
    Columns columns = table.columns();
    context.stage("reading " + columns.file());
    setup.reader().pairings().forEach(pair -> columns.column(pair.predicted(), "--predicted"));
    ColumnRoles roles = assessment.inputs().roles();
    List<String> others = roles.withIgnored(List.of()).remaining(columns);
    return new PredictedPoints(
        setup
            .reader()
            .sample(
                new RunReader.Named(table, name, any -> true),
                predicted(setup),
                read.steps(),
                context),
        table,
        others.stream()
            .filter(
                other ->
                    setup.space().names().stream()
                        .noneMatch(input -> columns.column(input) == columns.column(other)))
            .toList(),
        new AnswerReader(setup.space(), setup.observed(), read.steps()));
  }
}
