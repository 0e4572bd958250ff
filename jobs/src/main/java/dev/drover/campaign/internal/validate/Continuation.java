package dev.drover.campaign.internal.validate;

import dev.drover.campaign.internal.folder.ValidationFolder;
import dev.drover.campaign.internal.folder.ValidationFolder.Identity;
import dev.drover.campaign.internal.plan.Lists;
import dev.drover.study.internal.AssessJob;
import dev.drover.study.internal.JobContext;
import dev.drover.study.internal.input.InputSource;
import dev.drover.study.internal.validate.ModelCommand;
import dev.drover.study.internal.validate.PredictedPoints;
import dev.drover.study.internal.validate.Program;
import dev.drover.study.internal.validate.SimulatorCommand;
import dev.drover.table.internal.Checksum;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a validation takes over from its folder, which must be of the same simulator, model,
 * training runs and distribution.
 */
final class Continuation {
  static final String FAILED = "failed";
  static final String WAITING = "waiting";

  private final ValidateJob job;
  private final ValidationFolder folder;
  private final RunStore store;
  private final JobContext context;
  private final Identity identity;
  private boolean anew;

  /**
   * Refuses a folder that belongs to something else. One in which no run was begun, or all have
   * failed, has nothing to lose, and starts again.
   */
  Continuation(
      ValidateJob job, AssessJob.Setup setup, ValidationFolder folder, JobContext context) {
    this.job = job;
    this.folder = folder;
    this.context = context;
    this.store = new RunStore(folder, context.monitor()::warn);
    this.identity = identity(setup);
    this.anew = job.recover();
    List<String> differences = folder.differences(identity);
    if (!differences.isEmpty()
        || (folder.earlierStatus().equals(FAILED) && job.simulator().isPresent())) {
      changed(differences);
    }
    if (job.pace().retriesFailed()) {
      store.forgetFailed();
    }
    if (folder.earlierStatus().isEmpty()) {
      folder.start(identity, true);
    }
  }

  private void changed(List<String> differences) {
    boolean isEmpty = store.planned().length == 0 || folder.earlierStatus().equals(FAILED);
    if (isEmpty && store.count() == store.failed()) {
      store.clear();
      anew = true;
    } else if (!job.recover()) {
      throw new InputException(
          "%s holds the runs of another validation: %s. Choose another --out, or add --recover if those runs still hold"
              .formatted(folder.location(), String.join("; ", differences)));
    }
  }

  private Identity identity(AssessJob.Setup setup) {
    InputSource inputs = job.assessment().inputs();
    Map<String, String> constants = new TreeMap<>();
    Map<String, String> checksums = new TreeMap<>();
    constants.put("the list of inputs", String.join(",", setup.space().names()));
    constants.put("--observed", String.join(",", setup.observed()));
    constants.put(
        "--predicted",
        String.join(",", Lists.concat(inputs.roles().predicted(), inputs.roles().deviations())));
    constants.put("--along", Objects.requireNonNullElse(inputs.roles().along(), "absent"));
    constants.put("--method", job.pace().adaptive() ? "adaptive" : "herding");
    constants.put("--seed", Long.toString(job.pace().seed()));
    constants.put("--model", job.model().map(Program::toString).orElse("absent"));
    job.simulator().ifPresent(own -> constants.put("--simulator", own.program().toString()));
    Location distribution = inputs.distribution();
    List<String> lines =
        setup.space().sample().isPresent() ? List.of("a table") : setup.space().description();
    IntStream.range(0, lines.size())
        .forEach(
            k ->
                constants.put(
                    "line %s of the distribution".formatted(k + 1), '"' + lines.get(k) + '"'));
    Stream.ofNullable(distribution)
        .forEach(file -> checksums.put("the file of --distribution", checksum(file)));
    Stream.ofNullable(job.predictions())
        .forEach(file -> checksums.put("the file of --predictions", checksum(file)));
    checksums.put("the file of --train", checksum(job.assessment().train().location()));
    checksums.putAll(checksums(job.model()));
    checksums.putAll(checksums(job.simulator().map(SimulatorCommand::program)));
    return new Identity(constants, checksums);
  }

  private static String checksum(Location file) {
    if (file.isStream()) {
      throw new InputException(
          file + " is a pipe, but a validation must be able to read it again: give a file");
    }
    return Checksum.of(file);
  }

  /** Returns those of the files that a program's words name, each after its option. */
  private static Map<String, String> checksums(Optional<Program> program) {
    Map<String, String> checksums = new TreeMap<>();
    program.ifPresent(
        own ->
            own.files()
                .forEach(
                    (name, file) -> checksums.put(own.option() + " " + name, Checksum.of(file))));
    return checksums;
  }

  /**
   * Returns the model's predictions on a sample: the stored ones, if the model still gives those.
   */
  PredictedPoints predictions(ModelCommand model, Function<Location, PredictedPoints> reader) {
    Location file = folder.file(ValidationFolder.PREDICTIONS);
    if (file.exists() && !anew) {
      PredictedPoints stored = reader.apply(file);
      if (!model.hasChanged(stored)) {
        return stored;
      }
      changed(List.of("--model now predicts other values"));
    }
    // Until they are known to suit the runs, new ones must not replace those that do.
    Location draft = folder.file(ValidationFolder.PROCESSES).child(ValidationFolder.PREDICTIONS);
    if (store.planned().length > 0) {
      model.writeSample(draft, job.pace().seed(), context);
      try {
        requireSuits(reader.apply(draft));
      } finally {
        draft.delete();
      }
    }
    model.writeSample(file, job.pace().seed(), context);
    return reader.apply(file);
  }

  /** Marks the folder as in use. */
  void start(PredictedPoints pool) {
    requireSuits(pool);
    folder.start(identity, anew);
  }

  private void requireSuits(PredictedPoints pool) {
    if (!store.suits(pool)) {
      throw new InputException(
          "%s holds runs at other points, or of other responses, than this command has: choose another --out"
              .formatted(folder.location()));
    }
  }

  /**
   * A file that changes while a program first runs is its own, such as a log, and no part of it.
   * The first file is the program itself.
   */
  void forgetOwnFiles(Optional<Program> program) {
    Map<String, String> checksums = checksums(program);
    program.ifPresent(
        own ->
            own.files().keySet().stream()
                .findFirst()
                .ifPresent(name -> checksums.remove(own.option() + " " + name)));
    folder
        .forgetChanged(checksums)
        .forEach(
            file ->
                context
                    .monitor()
                    .note(
                        "The file of %s has changed during a run, so it is taken for the program's own output."
                            .formatted(file)));
  }

  ValidationFolder folder() {
    return folder;
  }

  RunStore store() {
    return store;
  }
}
