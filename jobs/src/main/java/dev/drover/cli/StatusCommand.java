package dev.drover.cli;

import dev.drover.campaign.internal.folder.FolderStatus;
import dev.drover.campaign.internal.folder.Manifest;
import dev.drover.cli.internal.FormatOption;
import dev.drover.report.internal.Json;
import dev.drover.study.internal.Words;
import dev.drover.table.internal.Location;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** The {@code status} command. */
@Command(
    name = "status",
    description =
        "Tells how far a campaign or a validation is, from its folder, and exits as it did.",
    footer = {"%nExample:", "  drover status runs/2026-01-31"})
final class StatusCommand implements Callable<Integer> {
  @ParentCommand Drover drover;

  @Parameters(paramLabel = "DIR", description = "The folder.")
  Location folder;

  @Mixin FormatOption format;

  @Override
  public Integer call() {
    boolean json = format.isJson();
    FolderStatus found = FolderStatus.of(folder, StatusCommand::exitCode);
    drover
        .out()
        .print(json ? json(found).with("folder", folder.toString()).toString() : text(found));
    return found.exitCode();
  }

  private static int exitCode(String ending) {
    return switch (ending) {
      case "pass", "complete" -> 0;
      case "fail" -> Drover.FAILED;
      case "undecided" -> Drover.UNDECIDED;
      case "waiting" -> Drover.WAITING;
      default -> Failures.OTHER;
    };
  }

  private static Json json(FolderStatus found) {
    Json json =
        new Json()
            .with("status", found.status())
            .with("exitCode", found.exitCode())
            .with(found.isValidation() ? "runs" : "replications", found.counts());
    if (!found.error().isEmpty()) {
      json.with("error", found.error());
    }
    if (!found.campaigns().isEmpty()) {
      json.with(
          "campaigns",
          found.campaigns().entrySet().stream()
              .map(one -> json(one.getValue()).with("name", one.getKey()))
              .toList());
    }
    return json;
  }

  private String text(FolderStatus found) {
    StringBuilder text = new StringBuilder(line(folder.toString(), found));
    found.campaigns().forEach((name, one) -> text.append("  ").append(line(name, one)));
    if (!found.error().isEmpty()) {
      text.append(
          "It ended with exit code %s: %s\n"
              .formatted(found.exitCode(), found.error().replaceAll("\\p{Cc}", " ")));
    } else if (found.status().equals(Manifest.RUNNING)) {
      text.append("If it has been killed, the same command resumes it.\n");
    }
    return text.toString();
  }

  private static String line(String name, FolderStatus found) {
    Map<String, Long> counts = found.counts();
    long done = counts.getOrDefault(found.isValidation() ? "done" : "stored", 0L);
    long total = counts.getOrDefault("total", done);
    long failed = counts.getOrDefault("failed", 0L);
    return "%s: %s, with %s%s%s%s."
            .formatted(
                name,
                found.status().equals(Manifest.RUNNING) ? "unfinished" : found.status(),
                total > done ? done + " of " : "",
                Words.count(total, found.isValidation() ? "run" : "replication"),
                failed > 0 ? ", of which %s failed".formatted(failed) : "",
                switch (found.exitCode()) {
                  case Drover.FAILED -> ". The model fails";
                  case Drover.UNDECIDED -> ". The gate is undecided";
                  default -> "";
                })
            .replaceAll("\\p{Cc}", " ")
        + "\n";
  }
}
