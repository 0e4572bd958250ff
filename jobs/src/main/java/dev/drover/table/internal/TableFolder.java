package dev.drover.table.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.drover.table.internal.file.Head;
import java.io.IOException;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the files of a table, which may be a folder as Spark, Hive and pandas write one. */
final class TableFolder {
  private static final Pattern PARTITION = Pattern.compile("([^=]+)=(.*)", Pattern.DOTALL);
  private static final Pattern ESCAPES = Pattern.compile("(%\\p{XDigit}{2})++");
  private static final String NULL_PARTITION = "__HIVE_DEFAULT_PARTITION__";

  /**
   * A file of a table.
   *
   * @param partition the value that each folder above it gives to a column, from the outermost
   */
  record Entry(Location file, Map<String, String> partition) {
    DataFile open(Head head) throws IOException {
      return PartitionedFile.of(DataFile.of(head), partition);
    }
  }

  private TableFolder() {}

  /** The location itself, or the data files of a folder and its partitions in name order. */
  static List<Entry> entries(Location table) {
    if (!table.isFolder()) {
      return List.of(new Entry(table, Map.of()));
    }
    refuseVersioned(table, table);
    List<Entry> entries = new ArrayList<>();
    collect(table, Map.of(), entries);
    if (entries.isEmpty()) {
      throw new InputException(table + ": is a folder with no data files.");
    }
    return entries;
  }

  private static void collect(Location folder, Map<String, String> partition, List<Entry> entries) {
    for (Location child : folder.children()) {
      if (child.isHidden()) {
        continue;
      }
      if (child.isFolder()) {
        collect(child, partitionOf(child, partition), entries);
      } else if (child.length() > 0 || child.isStream()) {
        // Spark leaves a file of no bytes where a task had no rows.
        entries.add(new Entry(child, partition));
      }
    }
  }

  private static Map<String, String> partitionOf(Location folder, Map<String, String> outer) {
    Matcher name = PARTITION.matcher(folder.name());
    if (!name.matches()) {
      throw new InputException(
          folder
              + ": is a folder, but a table's folder holds only files, and partitions named column=value.");
    }
    Map<String, String> partition = new LinkedHashMap<>(outer);
    String value = name.group(2).equals(NULL_PARTITION) ? "" : unescaped(name.group(2));
    if (partition.put(unescaped(name.group(1)), value) != null) {
      throw new InputException(folder + ": is inside another partition of the same column.");
    }
    return partition;
  }

  private static String unescaped(String name) {
    return ESCAPES
        .matcher(name)
        .replaceAll(run -> Matcher.quoteReplacement(URLDecoder.decode(run.group(), UTF_8)));
  }

  /** Such a table keeps the files of its old versions, and only its log tells which are current. */
  private static void refuseVersioned(Location table, Location folder) {
    Optional<String> format = versionedFormat(folder);
    if (format.isPresent()) {
      throw new InputException(
          "%s: is %s%s table, whose folder also holds removed rows. Read it with Spark, and save it as plain Parquet."
              .formatted(table, folder.equals(table) ? "" : "a part of ", format.get()));
    }
    if (folder.name().equals("data") || PARTITION.matcher(folder.name()).matches()) {
      folder.parent().ifPresent(outer -> refuseVersioned(table, outer));
    }
  }

  private static Optional<String> versionedFormat(Location folder) {
    if (folder.child("_delta_log").exists()) {
      return Optional.of("a Delta Lake");
    }
    if (folder.child(".hoodie").exists() || folder.child(".hoodie_partition_metadata").exists()) {
      return Optional.of("an Apache Hudi");
    }
    return folder.child("metadata").children().stream()
        .filter(file -> file.name().contains(".metadata.json"))
        .findAny()
        .map(file -> "an Apache Iceberg");
  }
}
