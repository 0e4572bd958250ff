package dev.drover.study.internal;

import dev.drover.criteria.Criterion;
import dev.drover.criteria.Score;
import dev.drover.criteria.Scorer;
import dev.drover.criteria.internal.Definition;
import dev.drover.criteria.internal.Definition.Trait;
import dev.drover.kernel.Kernel;
import dev.drover.points.Points;
import dev.drover.study.internal.input.InputSource;
import dev.drover.study.internal.input.InputSpace;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Table;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * Scores a design beside a Sobol' and a random one of its size.
 *
 * @param criteria none for those of space filling that are quick for the size
 * @param kernels gives the kernel for a number of inputs
 */
public record ScoreJob(
    Table table,
    List<Criterion> criteria,
    InputSource inputs,
    IntFunction<KernelChoice> kernels,
    TuningChoice tuning,
    long seed) {
  /** Above this size, criteria whose time grows with its cube must be asked for. */
  public static final int MAX_TO_FACTORISE = 2048;

  /** Above it, the default estimates the IMSE by kriging from so many points at a time. */
  private static final int NEIGHBOURS = 48;

  /** The scores of one design. */
  public record Scored(String name, Map<Criterion, Score> scores) {}

  /**
   * The result.
   *
   * @param designs the user's, and then those to compare it with
   * @param leftOut the criteria that the default omits for being slow
   */
  public record Outcome(
      InputSpace space,
      Points design,
      CriterionSettings used,
      List<Scored> designs,
      List<Criterion> leftOut) {}

  public Outcome run(JobContext context) {
    InputSpace space = inputs.resolve(List.of(table.columns()), context).standIn();
    Points design = space.read(table, context);
    int size = design.size();
    boolean hurried = criteria.isEmpty() && size > MAX_TO_FACTORISE;
    List<Criterion> leftOut =
        Criteria.SPACE_FILLING.stream()
            .filter(each -> hurried && factorises(each) && each != Criterion.IMSE)
            .toList();
    List<Criterion> chosen =
        criteria.isEmpty()
            ? Criteria.SPACE_FILLING.stream().filter(each -> !leftOut.contains(each)).toList()
            : criteria;
    Kernel kernel = space.kernel(kernels).forDesign(design, size);
    requireSuitable(chosen, kernel, design.dimension());
    CriterionSettings used =
        new CriterionSettings(chosen, kernel, tuning.settingsFor(chosen), size, design.dimension());
    used.warnIfKernelIsUnused(design, size, context);
    Scorer exact = used.settings().scorer(kernel, space.distribution());
    Scorer scorer = hurried ? exact.withNeighbours(NEIGHBOURS) : exact;

    context.warnIfSlow();
    Map<String, Points> designs = new LinkedHashMap<>(Map.of("design", design));
    for (PlainDesign rival : List.of(PlainDesign.SOBOL, PlainDesign.RANDOM)) {
      designs.put(Names.of(rival), rival.sequence(space.distribution(), seed).first(size));
    }
    // Large kernel matrices are made one after another.
    boolean large = size > MAX_TO_FACTORISE / 4 && criteria.stream().anyMatch(ScoreJob::factorises);
    List<Map.Entry<String, Points>> all = List.copyOf(designs.entrySet());
    List<Scored> scored =
        context.mapCounting(
            "designs",
            large ? all.stream() : all.parallelStream(),
            all.size(),
            each -> new Scored(each.getKey(), scorer.score(each.getValue(), chosen)));
    return new Outcome(space, design, used, scored, leftOut);
  }

  private static boolean factorises(Criterion criterion) {
    return Definition.has(criterion, Trait.FACTORISES);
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
