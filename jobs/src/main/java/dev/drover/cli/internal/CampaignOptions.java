package dev.drover.cli.internal;

import dev.drover.campaign.internal.Outcome;
import dev.drover.campaign.internal.Session;
import dev.drover.campaign.internal.plan.Plugins;
import dev.drover.campaign.internal.plan.Suite;
import dev.drover.report.internal.Console;
import dev.drover.spark.internal.Spark;
import dev.drover.study.internal.SparkSettings;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that describe a campaign and where it runs. */
public final class CampaignOptions {
  @Parameters(paramLabel = "FILE.conf", description = "The configuration of a campaign or a suite.")
  public Location file;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Overrides a key of the file. May be repeated.")
  List<String> overrides = new ArrayList<>();

  @Option(
      names = "--seed",
      paramLabel = "N|date",
      description = "Short for --set seed=N. The word date stands for a number such as 20260131.")
  @Nullable String seed;

  @Option(
      names = "--date",
      paramLabel = "YYYY-MM-DD",
      description = "The day that a seed or a folder is named after. Default: today, in UTC.")
  String date = LocalDate.now(ZoneOffset.UTC).toString();

  @Option(
      names = "--plugin",
      paramLabel = "FILE.jar",
      description = "A jar with your own experiments, functions or models. May be repeated.")
  List<Location> plugins = new ArrayList<>();

  @Mixin SparkOptions spark;

  /** Loads the plug-ins, which must stay open while the campaign is read and run. */
  public Plugins plugins() {
    return Plugins.load(plugins);
  }

  public LocalDate date() {
    try {
      return LocalDate.parse(date);
    } catch (DateTimeParseException e) {
      throw new InputException(
          "--date must be a day such as 2026-01-31, not \"%s\"".formatted(date), e);
    }
  }

  public Suite suite() {
    List<String> all = new ArrayList<>(overrides);
    if (seed != null) {
      all.add("seed=" + seed);
    }
    return Suite.read(file, all, date());
  }

  public Map<String, Outcome> run(
      Session session,
      Console console,
      Function<Throwable, Session.Failure> explainer,
      Consumer<Spark> atStart) {
    SparkSettings where = spark.settings();
    return session.run(
        () -> {
          Spark started = where.start("campaign " + file.name(), console);
          atStart.accept(started);
          return started;
        },
        where.partitions(),
        explainer);
  }
}
