package dev.drover.study.internal;

import dev.drover.Warning.Code;
import dev.drover.assess.FailedRuns;
import dev.drover.assess.internal.runs.Eligible;
import dev.drover.criteria.Criterion;
import dev.drover.distribution.Distribution;
import dev.drover.distribution.internal.Distributions;
import dev.drover.distribution.internal.Overlap;
import dev.drover.kernel.Kernel;
import dev.drover.kriging.internal.fit.ResponseFit;
import dev.drover.optimize.KrigingSequence;
import dev.drover.points.PointSequence;
import dev.drover.points.Points;
import dev.drover.points.Sobol;
import dev.drover.select.Candidates;
import dev.drover.select.Herding;
import dev.drover.select.Rule;
import dev.drover.select.Selection;
import dev.drover.select.internal.Pool;
import dev.drover.spark.internal.BackEnds;
import dev.drover.spark.internal.SelectionCost;
import dev.drover.spark.internal.Spark;
import dev.drover.table.internal.InputException;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Picks points by any method, once the training points and the distribution are known.
 *
 * @param responses those at the training points, if a rule of kriging is to fit its kernel to them
 * @param candidatesName what the user called the candidates: absent if they are the default ones,
 *     which a method may replace by others that suit it
 */
public record Designer(
    DesignMethod method,
    Distribution distribution,
    Points train,
    double @Nullable [] responses,
    KernelChoice choice,
    int size,
    long seed,
    @Nullable String candidatesName) {
  private static final int MIN_CANDIDATES_FOR_IMSE = 1 << 12;

  /** Points of discrete inputs repeat, so this many are drawn for each that is needed. */
  private static final int MAY_REPEAT = 32;

  /**
   * The picks.
   *
   * @param rows the row of each among the candidates
   * @param kriging the rule, if it is one of kriging
   */
  public record Design(Kernel kernel, Selection selection, long[] rows, @Nullable Kriged kriging) {}

  /** A rule of kriging, with its variance just before each pick. */
  public record Kriged(KrigingSequence sequence, double[] variances) {}

  public Design pick(CandidateSource source, JobContext context) {
    Kernel kernel = choice.forDesign(train, size);
    if (method.kind() instanceof Criterion criterion) {
      return byKriging(criterion, sequence(criterion, kernel, context), source, context);
    }
    if (method.kind() instanceof PlainDesign design) {
      PlainDesign.Offer offer = offer(design, source);
      Selection selection = herding(kernel).takeFirst(offer.ordered(), size);
      return new Design(kernel, selection, offer.rows(selection.points()), null);
    }
    Herding plain = herding(kernel);
    if (method.conditional() && train.size() == 0) {
      throw new InputException("--conditional needs training points: give --train FILE");
    }
    Herding herding = (method.conditional() ? plain.conditional() : plain).by((Rule) method.kind());
    Selection selection = select(herding, source, context);
    if (method.usesKernel()) {
      Overlap.ofPicks(distribution, train, selection.points()).ifPresent(context::warn);
    }
    return new Design(kernel, selection, selection.rows(), null);
  }

  /**
   * Picks among the candidates that meet the constraints. If something has been learnt of failed
   * runs, it keeps away from those, and picks for the part of the distribution where runs succeed.
   */
  public Design pick(
      Eligible allowed, Optional<FailedRuns> failures, Points failed, JobContext context) {
    Eligible eligible =
        failures.map(found -> allowed.without(found).without(failed)).orElse(allowed);
    Designer among =
        new Designer(
            method,
            failures.map(FailedRuns::succeeding).orElse(distribution),
            train,
            responses,
            choice,
            size,
            seed,
            "the part that meets the constraints and is unlikely to fail");
    Design found = among.pick(new CandidateSource.Held(eligible.points()), context);
    return new Design(
        found.kernel,
        found.selection,
        Arrays.stream(found.rows).map(row -> eligible.rows()[(int) row]).toArray(),
        found.kriging);
  }

  private Herding herding(Kernel kernel) {
    return Herding.of(kernel, distribution).after(train);
  }

  private KrigingSequence sequence(Criterion criterion, Kernel kernel, JobContext context) {
    KrigingSequence rule = KrigingSequence.of(criterion, kernel, distribution);
    rule = method.nugget() == null ? rule : rule.withNugget(method.nugget());
    if (responses == null) {
      return rule.after(train);
    }
    Optional<String> obstacle = ResponseFit.obstacle(train, responses);
    obstacle.ifPresent(
        why -> context.warn(Code.KERNEL_NOT_FITTED, "the kernel is not fitted, as " + why));
    return obstacle.isPresent() ? rule.after(train) : rule.after(train, responses);
  }

  private Design byKriging(
      Criterion criterion, KrigingSequence sequence, CandidateSource source, JobContext context) {
    if (context.spark(false).isPresent()) {
      context
          .monitor()
          .warn(
              "--method %s runs on the cores of this JVM, without Spark"
                  .formatted(Names.of(criterion)));
    }
    context.warnIfSlow();
    // The IMSE takes every candidate with every node, so by default it gets fewer of them.
    String fewer = CandidateSource.SOBOL + Math.max(MIN_CANDIDATES_FOR_IMSE, 8L * size);
    Points pool =
        candidatesName == null && Criteria.isImse(criterion)
            ? CandidateSource.sobol(fewer, distribution, seed).points()
            : source.points();
    requireEnough(pool.size());
    // Those of a sample keep the numbers that they have in its table.
    Points numbered = candidatesName == null ? distribution.sample().orElse(pool) : pool;
    try (Monitor.Meter meter = context.monitor().progress("points", size)) {
      KrigingSequence.Picks picks = sequence.run(pool, size, meter::update);
      return new Design(
          sequence.kernel(),
          herding(sequence.kernel()).takeFirst(picks.points(), size),
          new PlainDesign.Offer(numbered, pool).rows(picks.points()),
          new Kriged(sequence, picks.variances()));
    }
  }

  private PlainDesign.Offer offer(PlainDesign design, CandidateSource source) {
    if (design.isConstructed()) {
      Optional<Points> made =
          candidatesName != null
              ? Optional.empty()
              : Distributions.fromCube(
                  distribution, dimension -> design.construct(size, train.size(), dimension, seed));
      Points points =
          made.orElseThrow(
              () ->
                  new InputException(
                      "--method %s makes its own points from the marginals, so it takes no --candidates, no constraints and no table as --distribution: sobol, random and the rules do"
                          .formatted(Names.of(design))));
      if (points.distinctRows().length < size) {
        throw new InputException(
            "--method %s repeats points of these discrete inputs: sobol, random and the rules do not"
                .formatted(Names.of(design)));
      }
      return new PlainDesign.Offer(points, points);
    }
    // Points that the distribution generates need no reordering, and only a few of them are made.
    if (source instanceof CandidateSource.Generated generated
        && (candidatesName == null || design == PlainDesign.SOBOL)) {
      long limit = candidatesName == null ? Sobol.LENGTH : generated.count();
      requireEnough(limit);
      PointSequence sequence =
          design == PlainDesign.SOBOL ? generated.sequence() : design.sequence(distribution, seed);
      // Any row of a sample may repeat an earlier one, and then does not count.
      long enough =
          distribution
              .sample()
              .map(rows -> (long) rows.size())
              .orElse(
                  (distribution.marginals().isPresent() ? 2 : MAY_REPEAT)
                      * ((long) size + train.size()));
      Points points = new CandidateSource.Generated(sequence, Math.min(limit, enough)).points();
      return new PlainDesign.Offer(points, points);
    }
    Points points = source.points();
    requireEnough(points.size());
    return design.offer(points, seed);
  }

  private Selection select(Herding herding, CandidateSource source, JobContext context) {
    SparkSettings spark = context.spark(source.isLarge()).orElse(null);
    if (spark == null) {
      context.warnIfSlow();
      return select(herding, source.inProcess(), context);
    }
    try (Spark running = spark.start("design", context.monitor())) {
      int partitions = cost(source).partitions(running.executors(), spark.partitions());
      if (running.context().isLocal()) {
        context.warnIfSlow();
      } else {
        running.backEnds().forEach(new BackEnds(context.monitor()::warn)::add);
      }
      return select(herding, source.onSpark(running, partitions), context);
    }
  }

  private SelectionCost cost(CandidateSource source) {
    return new SelectionCost(
        source.count(),
        distribution.dimension() + (method.conditional() ? train.size() : 0),
        size,
        (long) size + train.size() + distribution.sample().map(Points::size).orElse(0),
        method.kind() == Rule.HERDING && !method.conditional());
  }

  private Selection select(Herding herding, Candidates candidates, JobContext context) {
    requireEnough(candidates.size());
    Pool pool = new Pool.Journalled(Pool.IN_CANDIDATES.unwrap(candidates), context.journal());
    try (Monitor.Meter meter = context.monitor().progress("points", size)) {
      return herding.run(pool.asCandidates(), size, meter::update);
    }
  }

  private void requireEnough(long count) {
    if (size > count) {
      throw new InputException(
          "--size %s is more than the %s candidates".formatted(size, count)
              + (candidatesName == null ? "; see --candidates" : " in " + candidatesName));
    }
  }
}
