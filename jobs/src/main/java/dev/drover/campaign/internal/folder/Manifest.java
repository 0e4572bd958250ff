package dev.drover.campaign.internal.folder;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.drover.campaign.internal.plan.Lists;
import dev.drover.campaign.internal.plan.Plan;
import dev.drover.campaign.internal.plan.Plugins;
import dev.drover.campaign.internal.plan.Schema;
import dev.drover.report.internal.Build;
import dev.drover.report.internal.Json;
import dev.drover.spark.internal.BackEnd;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.hadoop.util.VersionInfo;

/** The file {@code manifest.json}, which says what a folder holds and what made it. */
public record Manifest(Location folder, JsonNode content) {
  public static final String NAME = "manifest.json";
  public static final String RUNNING = "running";
  public static final String COMPLETE = "complete";

  /** What to do about a manifest that is damaged or lost. */
  static final String RECOVERY =
      "If the folder is a campaign's or a validation's, its own command with --recover takes back what it has stored.";

  private static final int FORMAT_VERSION = 1;
  private static final String CAMPAIGNS = "campaigns";
  private static final String VALIDATION = "validation";

  /** The Spark that a campaign ran on. */
  public record Platform(String version, String master) {}

  /**
   * How a run ended.
   *
   * @param seconds the driver's, by stage
   * @param coreSeconds those inside replications, by phase
   */
  public record Ending(
      String status,
      Json replications,
      Platform spark,
      List<BackEnd> backEnds,
      Map<String, Double> seconds,
      Map<String, Double> coreSeconds) {}

  private static Json head(String status) {
    return new Json()
        .with("formatVersion", FORMAT_VERSION)
        .with("status", status)
        .with("written", Instant.now().truncatedTo(ChronoUnit.SECONDS).toString())
        .with("versions", new Json().with("drover", Build.version()));
  }

  /** Returns the manifest of a suite, whose campaigns are in the folders of the given names. */
  static Json ofSuite(String status, String title, List<String> names) {
    return head(status).with("title", title).with(CAMPAIGNS, names);
  }

  /** Returns the manifest of a validation. */
  static Json ofValidation(
      String status, Map<String, String> constants, Map<String, String> inputs) {
    return head(status).with(VALIDATION, true).with("constants", constants).with("inputs", inputs);
  }

  /** Returns the manifest of a run that has begun. */
  static Json started(Plan plan) {
    return head(RUNNING)
        .with("configuration", plan.configuration())
        .with("constants", plan.constants())
        .with("defaults", plan.defaults())
        .with("inputs", plan.inputs())
        .with("plugins", Plugins.checksums())
        .with(
            "columns",
            new Json()
                .with("parameters", plan.columns())
                .with("labels", plan.schema().labels())
                .with("values", plan.schema().values())
                .with("details", plan.schema().details()));
  }

  /** Returns the manifest of a run that has ended. */
  public static Json finished(Plan plan, Ending ending) {
    return started(plan)
        .with("status", ending.status)
        .with("replications", ending.replications)
        .with(
            "versions",
            new Json()
                .with("drover", Build.version())
                .with("java", Runtime.version().toString())
                .with("spark", ending.spark.version)
                .with("hadoop", VersionInfo.getVersion()))
        .with("master", ending.spark.master)
        .with("backEnds", ending.backEnds.stream().map(Manifest::describe).toList())
        .with("seconds", ending.seconds)
        .with("coreSeconds", ending.coreSeconds);
  }

  private static Json describe(BackEnd backEnd) {
    return new Json()
        .with("executor", backEnd.executor())
        .with("java", backEnd.java())
        .with("kernel", backEnd.kernel())
        .with("blas", backEnd.blas());
  }

  /** Reads a folder's manifest if it has one, which must be of this format. */
  public static Optional<Manifest> find(Location folder) {
    Location file = folder.child(NAME);
    if (!file.exists()) {
      return Optional.empty();
    }
    Manifest manifest;
    try {
      manifest = read(folder);
    } catch (JsonProcessingException e) {
      throw new InputException(
          "%s, line %s: is damaged, and no longer JSON. %s"
              .formatted(file, e.getLocation() == null ? 1 : e.getLocation().getLineNr(), RECOVERY),
          e);
    } catch (InputException e) {
      throw new InputException(e.getMessage() + " " + RECOVERY, e);
    }
    int version = manifest.version();
    if (version > FORMAT_VERSION) {
      throw new InputException(
          "%s has format version %s, and Drover %s reads up to version %s: use Drover %s or later"
              .formatted(
                  folder,
                  version,
                  Build.version(),
                  FORMAT_VERSION,
                  manifest.content.at("/versions/drover").asText("of a newer release")));
    }
    if (!manifest.isOfDrover()) {
      throw new InputException(
          file + " is not the manifest of a campaign: choose another folder. " + RECOVERY);
    }
    return Optional.of(manifest);
  }

  /** Reads the manifest of a folder that must have one. */
  public static Manifest of(Location folder) {
    return find(folder)
        .orElseThrow(
            () ->
                new InputException(
                    folder.exists()
                        ? "%s has no %s, so it is not a campaign's folder".formatted(folder, NAME)
                        : folder + ": no such folder."));
  }

  /** Returns whether a folder has a manifest that can be read, by this release or a later one. */
  static boolean isIntact(Location folder) {
    try {
      return folder.child(NAME).exists() && read(folder).isOfDrover();
    } catch (JsonProcessingException e) {
      return false;
    } catch (InputException notText) {
      if (notText.getCause() != null) {
        throw notText;
      }
      return false;
    }
  }

  private static Manifest read(Location folder) throws JsonProcessingException {
    return new Manifest(folder, new ObjectMapper().readTree(folder.child(NAME).readText()));
  }

  private int version() {
    JsonNode version = content.path("formatVersion");
    return version.isInt() ? version.asInt() : 0;
  }

  private boolean isOfDrover() {
    return version() > FORMAT_VERSION || (version() > 0 && (isSuite() || content.has("constants")));
  }

  public boolean isSuite() {
    return content.has(CAMPAIGNS);
  }

  public boolean isValidation() {
    return content.has(VALIDATION);
  }

  /** Returns the version of Drover that last wrote it. */
  public String writer() {
    return content.at("/versions/drover").asText();
  }

  public String status() {
    return content.path("status").asText();
  }

  public long failed() {
    return content.at("/replications/failed").asLong();
  }

  public List<String> campaigns() {
    return texts("/" + CAMPAIGNS);
  }

  public List<String> files() {
    return texts("/files");
  }

  public List<String> parameters() {
    return texts("/columns/parameters");
  }

  public Schema schema() {
    return new Schema(
        texts("/columns/labels"), texts("/columns/values"), texts("/columns/details"));
  }

  /** Returns the {@link Plan#defaults}. */
  public Map<String, String> defaults() {
    return members("defaults");
  }

  /**
   * Returns the {@link Plan#constants} as text.
   *
   * @param defaults the values of parameters that the experiment has gained since
   */
  public Map<String, String> constants(Map<String, String> defaults) {
    Map<String, String> constants = new TreeMap<>(defaults);
    parameters().forEach(constants::remove);
    constants.putAll(members("constants"));
    return constants;
  }

  /** Requires that the replications of an earlier run are ones that this plan would compute. */
  void requireCompatible(Plan plan) {
    if (isValidation()) {
      throw new InputException(folder + " holds a validation: choose another --out");
    }
    if (isSuite()) {
      throw new InputException(folder + " holds a suite of campaigns: choose another --out");
    }
    List<String> differences =
        differences(constants(plan.defaults()), plan.constants(), "%s is %s there and %s here");
    if (differences.isEmpty()) {
      List<String> known =
          Lists.concat(plan.parameters(), plan.constants().keySet(), plan.schema().numbers());
      Lists.concat(members("constants").keySet(), parameters(), schema().numbers()).stream()
          .filter(name -> !known.contains(name))
          .forEach(name -> differences.add("the experiment here has no " + name));
      if (!schema().labels().equals(plan.schema().labels())) {
        differences.add("the experiment here has other labels");
      }
    }
    members("inputs")
        .forEach(
            (name, checksum) -> {
              if (!plan.inputs().getOrDefault(name, checksum).equals(checksum)) {
                differences.add(name + " has changed since");
              }
            });
    if (!differences.isEmpty()) {
      throw new InputException(
          "%s holds a campaign with another configuration: %s. Choose another --out."
              .formatted(folder, String.join("; ", differences)));
    }
  }

  /** Words each key that has two values: the key, the first, and then the second. */
  public static List<String> differences(
      Map<String, String> first, Map<String, ?> second, String wording) {
    List<String> differences = new ArrayList<>();
    first.forEach(
        (key, value) -> {
          if (second.containsKey(key) && !String.valueOf(second.get(key)).equals(value)) {
            differences.add(wording.formatted(key, value, second.get(key)));
          }
        });
    return differences;
  }

  List<String> texts(String pointer) {
    List<String> texts = new ArrayList<>();
    content.at(pointer).forEach(item -> texts.add(item.asText()));
    return texts;
  }

  Map<String, String> members(String key) {
    Map<String, String> members = new TreeMap<>();
    JsonNode object = content.path(key);
    object.fieldNames().forEachRemaining(name -> members.put(name, object.path(name).asText()));
    return members;
  }
}
