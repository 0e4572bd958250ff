package dev.drover.study.internal.runs;

import dev.drover.Warning;
import dev.drover.assess.Assessment;
import dev.drover.internal.Wrapping;
import dev.drover.study.Findings;
import dev.drover.study.internal.input.InputSpace;
import java.util.List;

/** The content of some {@link Findings}. */
public record Found(
    InputSpace space, Assessor.Outcome outcome, RunReader.Read runs, List<Warning> warnings) {
  /** Defined by {@link Findings}; use {@link #published}. */
  public static final Wrapping<Findings, Found> IN_FINDINGS = new Wrapping<>(Findings.class);

  public Findings published() {
    return IN_FINDINGS.wrap(this);
  }

  /** Returns the assessment of the one response. */
  public Assessment only() {
    if (outcome.responses().size() > 1) {
      throw new IllegalArgumentException(
          "there are several responses: assessAll gives the assessment of each");
    }
    return outcome.best().get(0).result();
  }
}
