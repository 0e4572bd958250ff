package dev.drover.campaign.internal;

import dev.drover.campaign.internal.folder.Manifest;
import dev.drover.campaign.internal.page.Digest;
import dev.drover.campaign.internal.page.ReportPage;
import dev.drover.campaign.internal.results.ResultRows;
import dev.drover.campaign.internal.results.Sheet;
import dev.drover.campaign.internal.results.Tables;
import dev.drover.campaign.internal.results.Tally;
import dev.drover.report.internal.Json;
import dev.drover.table.internal.Location;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/**
 * What a run of a campaign did.
 *
 * @param computed the number of replications that it ran
 * @param reused the number that it found in the folder
 * @param phases the seconds inside replications, added up over all cores
 * @param errors why the run is not a success, if it is not
 * @param summary the rows of {@code summary.csv}
 */
public record Outcome(
    Location folder,
    long computed,
    long reused,
    long failed,
    int cellsShortOfTarget,
    Phases phases,
    Digest digest,
    List<String> errors,
    Sheet summary) {

  static Outcome of(
      Location folder, ResultRows results, long computed, Phases phases, Digest digest) {
    long failed = results.tallies().stream().mapToLong(Tally::failed).sum();
    List<String> errors = new ArrayList<>();
    results.tallies().stream()
        .flatMap(tally -> tally.firstFailure().stream())
        .findFirst()
        .ifPresent(
            first ->
                errors.add(
                    "%s replications failed and are not in the figures; %s lists them. The first, with %s and seed %s: %s"
                        .formatted(
                            failed,
                            folder.child(Tables.FAILURES),
                            first.cell(),
                            first.seed(),
                            first.failure())));
    if (!digest.fault().isEmpty()) {
      errors.add(
          "the tables in %s are whole, but its report is not: %s"
              .formatted(folder, digest.fault()));
    }
    long reused = results.tallies().stream().mapToLong(Tally::count).sum() - computed;
    return new Outcome(
        folder,
        computed,
        reused,
        failed,
        results.cellsShortOfTarget(),
        phases,
        digest,
        errors,
        new Tables(results).summary());
  }

  public String status() {
    return status(List.of(this));
  }

  /** Returns the status of several campaigns together. */
  public static String status(Collection<Outcome> outcomes) {
    return outcomes.stream().allMatch(one -> one.errors.isEmpty())
        ? Manifest.COMPLETE
        : "complete with failures";
  }

  public Location report() {
    return folder.child(ReportPage.NAME);
  }

  /** Returns the counts of replications. */
  public Json replications() {
    return new Json()
        .with("computed", computed)
        .with("reused", reused)
        .with("failed", failed)
        .with("cellsShortOfTarget", cellsShortOfTarget);
  }
}
