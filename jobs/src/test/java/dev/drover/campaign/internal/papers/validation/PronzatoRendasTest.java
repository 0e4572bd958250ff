package dev.drover.campaign.internal.papers.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.drover.campaign.Results;
import dev.drover.campaign.internal.Reduced;
import dev.drover.distribution.Distribution;
import dev.drover.kernel.Kernel;
import dev.drover.kriging.internal.ConditionalKernel;
import dev.drover.points.Points;
import dev.drover.points.Sobol;
import dev.drover.select.Candidates;
import dev.drover.select.Herding;
import dev.drover.select.Rule;
import dev.drover.select.Selection;
import dev.drover.select.internal.rule.Objective;
import dev.drover.select.internal.rule.StepState;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PronzatoRendasTest {
  @ParameterizedTest
  @CsvSource({"HERDING, false", "MIN_NORM, false", "FREE_WEIGHTS, false", "FREE_WEIGHTS, true"})
  void theStepsAreThoseOfTheProductsHerding(Rule rule, boolean conditional) {
    Points nodes = Sobol.scrambled(2, 3).first(256);
    Distribution target = Distribution.ofSample(nodes).unscaled();
    Kernel kernel = Kernel.matern32(0.3).isotropic();
    Points train = nodes.range(0, 8);
    Herding herding = Herding.of(kernel, target).after(train).by(rule);
    Selection expected =
        (conditional ? herding.conditional() : herding).run(Candidates.of(nodes), 6);
    Objective.Discrepancy objective =
        conditional
            ? new Objective.Conditional(ConditionalKernel.of(kernel, train, target), target)
            : new Objective.Plain(kernel, target, StepState.Step.EQUAL);

    FiniteHerding steps =
        new FiniteHerding(
            rule, objective, objective.sites(nodes), train.range(0, conditional ? 0 : 8));

    for (long row : expected.rows()) {
      assertThat(steps.step()).isEqualTo(row);
    }
    assertThat(objective.energy() + FiniteHerding.excess(objective, steps.sites(), steps.weights()))
        .isCloseTo(expected.squaredMmd()[5], withinPercentage(1e-6));
  }

  /** In the middle the uniform potential is close to the kernel's whole integral, 4 L / √3. */
  @Test
  void thePotentialsBehaveAsInExample1() {
    Reduced run = Reduced.run("pronzato-rendas-2021-figures-1-3.conf", "replications=2");
    Results summary = run.results().where("part", "summary");
    Results herding = run.results().where("method", "herding");
    Results curve = herding.where("part", "curve");

    assertThat(curve.where("at", 0.5).mean("target"))
        .isCloseTo(0.4 / Math.sqrt(3), withinPercentage(0.3));
    assertThat(herding.where("part", "next").first("difference")[0])
        .isCloseTo(
            Arrays.stream(curve.first("difference")).min().orElseThrow(), withinPercentage(1));
    assertThat(summary.where("method", "min-norm").mean("spread")).isLessThan(1e-12);
    assertThat(summary.where("method", "min-norm").mean("largest")).isGreaterThan(1e-3);
    assertThat(summary.where("method", "conditional-free-weights").mean("largest"))
        .isLessThan(1e-12);
    assertThat(summary.where("method", "conditional-herding").mean("idle_picks")).isPositive();
    assertThat(run.files()).containsKey("conditional-herding-difference.svg");
  }

  @Test
  void validationDesignsNeedLessThanAllTheMass() {
    Reduced run =
        Reduced.run(
            "pronzato-rendas-2021-figures-4-7.conf",
            "dimension=2,5",
            "train-size=25",
            "test-size=16",
            "candidates=512",
            "reference-size=4096",
            "replications=2");

    for (Results cell : run.results().where("point", "").cells()) {
      Results herding = cell.where("design", "herding");
      Results weighted = cell.where("design", "herding-weighted");
      Results conditional = cell.where("design", "conditional-herding");
      assertThat(weighted.minus(herding, "delta_bar").q95()).isNegative();
      assertThat(weighted.mean("delta")).isLessThan(herding.mean("delta"));
      assertThat(weighted.mean("mass")).isBetween(0.4, 1.0);
      assertThat(conditional.mean("mass")).isBetween(0.4, 1.0);
      assertThat(conditional.mean("delta_bar")).isLessThan(herding.mean("delta_bar"));
      assertThat(herding.mean("packing")).isBetween(0.05, herding.mean("covering"));
    }
    assertThat(run.files())
        .containsKeys("designs.svg", "covering.svg", "delta-bar.svg", "mass.svg");
  }
}
