package dev.drover.study.internal.validate;

import dev.drover.study.internal.Words;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import dev.drover.table.internal.cell.CellText;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A user's command, which runs in a folder of its own.
 *
 * @param option the one that gave it
 * @param words as they were typed
 * @param directory where the user stood
 */
public record Program(String option, List<String> words, String directory) implements Serializable {
  private static final Set<String> OPERATORS =
      Set.of("|", "||", "&", "&&", ";", "<", ">", ">>", "2>", "2>&1");

  /** One piece of a word: in single quotes, in double quotes, after a backslash, or bare. */
  private static final Pattern PIECE =
      Pattern.compile("(?s)'([^']*+)'|\"((?:[^\"\\\\]++|\\\\.)*+)\"|\\\\(.)|([^\\s'\"\\\\]++)");

  /** Splits a command into words as a POSIX shell does, but expands nothing. */
  public static Program of(String option, String command) {
    List<String> words = new ArrayList<>();
    Matcher piece = PIECE.matcher(command);
    for (int start = 0, end = 0; start < command.length(); start = ++end) {
      StringBuilder word = new StringBuilder();
      for (; piece.region(end, command.length()).lookingAt(); end = piece.end()) {
        word.append(unquoted(piece));
      }
      if (end < command.length() && !Character.isWhitespace(command.charAt(end))) {
        throw new InputException(
            "%s has a %s at character %s that nothing completes"
                .formatted(option, command.charAt(end), end + 1));
      }
      String typed = command.substring(start, end);
      if (OPERATORS.contains(typed)) {
        throw new InputException(
            "%s runs without a shell, so %s has no meaning in it: put the command into a script"
                .formatted(option, typed));
      }
      if (!typed.replace("\\\n", "").isEmpty()) {
        words.add(word.toString());
      }
    }
    if (words.isEmpty()) {
      throw new InputException(option + " is empty");
    }
    return new Program(option, List.copyOf(words), Path.of("").toAbsolutePath().toString());
  }

  private static String unquoted(Matcher piece) {
    if (piece.group(2) != null) {
      return piece.group(2).replaceAll("\\\\(?:([$`\"\\\\])|\n)", "$1");
    }
    return piece.group(3) != null
        ? piece.group(3).replace("\n", "")
        : Objects.requireNonNullElse(piece.group(1), piece.group());
  }

  /** Refuses a program that this machine cannot start. */
  public void requireStartable() {
    String name = words.get(0);
    Stream<String> places =
        name.contains("/")
            ? Stream.of("")
            : Stream.of(System.getenv().getOrDefault("PATH", "").split(":", -1));
    if (places
        .flatMap(place -> path(place.isEmpty() ? name : place + "/" + name).stream())
        .noneMatch(file -> Files.isRegularFile(file) && Files.isExecutable(file))) {
      boolean here = path(name).filter(Files::isRegularFile).isPresent();
      throw new InputException(
          "%s: %s %s"
              .formatted(
                  option,
                  CellText.show(name),
                  name.contains("/")
                      ? (here ? "is not executable" : "does not exist")
                      : "is no program on the PATH"
                          + (here ? ". For the file here, write ./" + name : "")));
    }
  }

  /** Returns the regular files that its words name, by those names and in their order. */
  public Map<String, Location> files() {
    Map<String, Location> files = new LinkedHashMap<>();
    words.stream()
        .map(Program::value)
        .forEach(
            name ->
                path(name)
                    .filter(Files::isRegularFile)
                    .ifPresent(file -> files.put(name, Location.of(file.toString()))));
    return files;
  }

  /**
   * Returns the words with each relative path made absolute. A bare name may be meant as a mere
   * word, and stays: see {@link #links}.
   */
  List<String> resolved() {
    return IntStream.range(0, words.size())
        .mapToObj(
            k -> {
              String word = words.get(k);
              String name = value(word);
              return path(name)
                  .filter(
                      file ->
                          name.contains("/")
                              ? Files.exists(file)
                                  || Files.isDirectory(
                                      Objects.requireNonNullElse(file.getParent(), file))
                              : k > 0 && name.contains(".") && Files.exists(file))
                  .filter(file -> !name.startsWith("/"))
                  .map(
                      file ->
                          word.substring(0, word.length() - name.length())
                              + file
                              + (name.endsWith("/") ? "/" : ""))
                  .orElse(word);
            })
        .toList();
  }

  /**
   * Returns the bare names among its arguments that are also files or folders. The run's folder
   * gets a link to each.
   */
  Map<String, Path> links() {
    Map<String, Path> links = new TreeMap<>();
    words.stream()
        .skip(1)
        .map(Program::value)
        .filter(name -> name.matches("[^./]+"))
        .forEach(name -> path(name).filter(Files::exists).ifPresent(file -> links.put(name, file)));
    return links;
  }

  /** In {@code --mesh=wing.msh}, the path is what follows the sign. */
  private static String value(String word) {
    return word.replaceFirst("^[-\\w]+=(?=.)", "");
  }

  /**
   * An executor that lacks the user's directory takes its own, where Spark puts the files that were
   * submitted.
   */
  private Optional<Path> path(String name) {
    try {
      Path base =
          Files.isDirectory(Path.of(directory)) ? Path.of(directory) : Path.of("").toAbsolutePath();
      return Optional.of(base.resolve(name));
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  @Override
  public String toString() {
    return Words.forShell(words);
  }
}
