package dev.drover.criteria.internal;

import dev.drover.criteria.Criterion;
import dev.drover.criteria.Tuning;
import dev.drover.criteria.internal.discrepancy.CubeKernel;
import dev.drover.internal.Registry;
import dev.drover.kernel.Kernel;
import dev.drover.kernel.internal.Suitability;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * All that a {@link Criterion} is: how it is computed, what it reads, and how it is optimised.
 *
 * @param proxy the smooth loss that a search lowers
 * @param finishShare the share of a search that then anneals on the criterion itself: 0 if the
 *     proxy is the criterion or tends to it
 * @param cubeKernel the kernel of an L2 discrepancy
 */
public record Definition(
    Function<ScoredDesign, CriterionValue> formula,
    Proxy proxy,
    double finishShare,
    Set<Trait> traits,
    Set<Tuning> tunings,
    @Nullable CubeKernel cubeKernel) {
  /** The definition of each criterion. */
  public static final Registry<Criterion, Definition> CRITERIA = new Registry<>();

  /** The {@link #finishShare} of a criterion that its proxy only resembles. */
  public static final double LONG_FINISH = 0.7;

  /** The losses that the optimizer knows. A new criterion takes the one that is most like it. */
  public enum Proxy {
    /** Inverse powers of the distances: very high, those of {@link Tuning#POWER}, or low. */
    MAXIMIN,
    TUNED_MAXIMIN,
    SOFT_MAXIMIN,
    /** Powers of the distances to nodes: very high, or those of {@link Tuning#NODE_POWER}. */
    MINIMAX,
    TUNED_MINIMAX,
    CUBE_DISCREPANCY,
    ENERGY_DISTANCE,
    MMD,
    QUADRATURE,
    MAXPRO,
    IMSE,
    MAX_VARIANCE,
    ENTROPY,
    INFORMATION
  }

  /** What sets some criteria apart. */
  public enum Trait {
    /** The scorer's kernel decides the value. Either of the next two implies this. */
    USES_KERNEL,
    /** It factorises the kernel matrix, which takes n³ time and n² memory. */
    FACTORISES,
    /** It reads the nugget, as in Sections 4 and 5 of Pronzato and Müller (2012). */
    BEYOND_SPACE_FILLING,
    /** It has an unknown trend. */
    USES_TREND,
    /** It allows for estimating the length scales, and so gains from close pairs. */
    ESTIMATES_KERNEL,
    /** It is a logarithm, and has either sign. */
    LOGARITHMIC,
    /** Its time is that of the covering radius, or of a power for every pair. */
    FINDS_HOLES,
    RAISES_ALL_PAIRS,
    /** It is scored only when it is asked for. */
    ON_REQUEST
  }

  /** Returns the definition of a criterion. */
  public static Definition of(Criterion criterion) {
    return CRITERIA.of(criterion);
  }

  /** Returns a definition without tunings, whose proxy is the criterion or tends to it. */
  public static Definition of(
      Function<ScoredDesign, CriterionValue> formula, Proxy proxy, Trait... traits) {
    return new Definition(formula, proxy, 0, Set.of(traits), Set.of(), null);
  }

  /** Does the same for a criterion of a kriging model that reads the nugget and solves for it. */
  public static Definition ofKriging(
      Function<ScoredDesign, CriterionValue> formula, Proxy proxy, Trait... traits) {
    Set<Trait> all = EnumSet.of(Trait.FACTORISES, traits);
    all.add(Trait.BEYOND_SPACE_FILLING);
    return new Definition(formula, proxy, 0, all, Set.of(), null);
  }

  /** Returns the definition of the squared L2 discrepancy under a kernel. */
  public static Definition of(CubeKernel kernel, Trait... traits) {
    return new Definition(
        design -> Mmd.inCube(design, kernel),
        Proxy.CUBE_DISCREPANCY,
        0,
        Set.of(traits),
        Set.of(),
        kernel);
  }

  /** Sets the {@link #finishShare}. */
  public Definition finishing(double share) {
    return new Definition(formula, proxy, share, traits, tunings, cubeKernel);
  }

  /** Sets the tunings that decide the value. */
  public Definition tunedBy(Tuning... others) {
    return new Definition(formula, proxy, finishShare, traits, Set.of(others), cubeKernel);
  }

  /** Returns whether a criterion has a trait. */
  public static boolean has(Criterion criterion, Trait trait) {
    return of(criterion).traits.contains(trait);
  }

  /**
   * Checks that a kernel suits a criterion in so many dimensions.
   *
   * @throws IllegalArgumentException with the reason, if it does not
   */
  public static void requireSuitable(Criterion criterion, Kernel kernel, int dimension) {
    String purpose = "the criterion " + Registry.label(criterion);
    if (criterion.usesKernel()) {
      Suitability.require(
          kernel, dimension, purpose, Kernel.Property.BOUNDED, Kernel.Property.POSITIVE_DEFINITE);
    }
    if (criterion.usesKernel() && of(criterion).proxy != Proxy.MMD) {
      Suitability.require(kernel, dimension, purpose, Kernel.Property.STATIONARY);
    }
  }
}
