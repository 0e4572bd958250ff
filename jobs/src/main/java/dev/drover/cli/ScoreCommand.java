package dev.drover.cli;

import dev.drover.criteria.Criterion;
import dev.drover.criteria.Scorer;
import dev.drover.criteria.internal.Definition;
import dev.drover.distribution.Distribution;
import dev.drover.kernel.Kernel;
import dev.drover.points.Points;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import dev.drover.table.internal.Table;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** The {@code score} command. */
@Command(
    name = "score",
    description = "Tells how well a design fills its space, beside a Sobol' and a random one.",
    footer = {
      "%nExamples:",
      "  drover score conf/examples/train.csv --report design.html",
      "  drover score conf/examples/train.csv --criteria covering-radius,phi-q --power 20",
      "  drover score conf/examples/train.csv --criteria kriging --form isotropic"
    })
final class ScoreCommand implements Runnable {
  private static final List<PlainDesign> RIVALS = List.of(PlainDesign.SOBOL, PlainDesign.RANDOM);

  @ParentCommand Drover drover;

  @Parameters(paramLabel = "FILE", description = "The design: a table with one point in each row.")
  Location file;

  @Mixin CriteriaOptions criteria;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Draws the Sobol' and the random design. Default: 1.")
  long seed = 1;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "A page that draws the design and its projections.")
  @Nullable Location report;

  @Mixin InputOptions inputs;
  @Mixin KernelOptions kernels;
  @Mixin TuningOptions tuning;
  @Mixin FormatOption format;

  @Override
  public void run() {
    boolean json = format.isJson();
    new Outputs()
        .reading("the design", file)
        .reading("--distribution", inputs.distributionFile())
        .writing("--report", report);
    Table table = Table.read(file);
    if (table.rowCount() == 0) {
      throw new InputException(file + " has no rows");
    }
    InputSpace space = inputs.resolve(table.columns(), List.of());
    Points design = space.read(table);
    int size = design.size();
    List<Criterion> chosen = criteria.chosen(size);
    Kernel kernel = kernels.toDesign(design, size);
    requireSuitable(chosen, kernel, design.dimension());
    CriterionSettings used =
        new CriterionSettings(chosen, kernel, tuning.settingsFor(chosen), size, design.dimension());
    used.unusedKernel(new KernelOptions().toDesign(design, size)).ifPresent(drover.console()::warn);
    Scorer scorer = criteria.hurried(used.settings().scorer(kernel, space.distribution()), size);
    drover.warnIfSlow();
    ScoreOutput output =
        new ScoreOutput(
            space,
            design,
            used,
            score(scorer, chosen, design, space.distribution()),
            criteria.leftOut(size));
    if (report != null) {
      report.writeText(new ScoreReport(output).html(drover.console()::warn));
    }
    drover.out().print(json ? output.toJson().toString() : output.toText());
  }

  private List<ScoreColumn> score(
      Scorer scorer, List<Criterion> chosen, Points design, Distribution distribution) {
    Map<String, Points> designs = new LinkedHashMap<>(Map.of("design", design));
    RIVALS.forEach(
        plain ->
            designs.put(Names.of(plain), plain.sequence(distribution, seed).first(design.size())));
    List<String> names = List.copyOf(designs.keySet());
    return new ReportingWorkers(drover.console(), "designs")
        .map(
            criteria.needsMuchMemory(design.size()) ? names.stream() : names.parallelStream(),
            names.size(),
            name ->
                new ScoreColumn(
                    name, scorer.score(Objects.requireNonNull(designs.get(name)), chosen)));
  }

  private static void requireSuitable(List<Criterion> chosen, Kernel kernel, int dimension) {
    try {
      chosen.forEach(criterion -> Definition.requireSuitable(criterion, kernel, dimension));
    } catch (IllegalArgumentException e) {
      throw new InputException(
          e.getMessage() + ": choose another --kernel, or other --criteria", e);
    }
  }
}
