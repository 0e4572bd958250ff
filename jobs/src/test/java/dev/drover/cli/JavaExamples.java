package dev.drover.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.drover.cli.ManualPage.Example;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;

/**
 * The Java of one page. A whole class is saved under its name, as a reader would. All other
 * examples are statements that continue one another, and together make one program.
 */
final class JavaExamples {
  static final String PROGRAM = "Examples";

  private static final String IMPORT = "(?m)^(import .*;\n)";

  private JavaExamples() {}

  static boolean isStatements(Example example) {
    return example.is("java") && classNames(example).isEmpty();
  }

  /** Saves the sources in the first folder, and compiles them into the second. */
  static void compile(ManualPage page, Path folder, Path classes) throws IOException {
    List<Path> sources = new ArrayList<>();
    StringBuilder imports = new StringBuilder(publicImports());
    StringBuilder statements = new StringBuilder();
    for (Example example : page.examples().stream().filter(each -> each.is("java")).toList()) {
      String code = example.code();
      assertThat(code).as("%s:%s", page, example.line()).doesNotContain(".internal");
      if (isStatements(example)) {
        ManualPage.find(IMPORT, code).forEach(imports::append);
        statements.append(
            "System.setOut(new java.io.PrintStream(\"%s.out\", \"UTF-8\"));\n"
                .formatted(example.line()));
        statements.append(code.replaceAll(IMPORT, ""));
      } else {
        String source = code.startsWith("package ") ? code : publicImports() + code;
        sources.add(
            Files.writeString(folder.resolve(classNames(example).get(0) + ".java"), source));
      }
    }
    String program = "%spublic class %s {\npublic static void run() throws Exception {\n%s}}";
    sources.add(
        Files.writeString(
            folder.resolve(PROGRAM + ".java"), program.formatted(imports, PROGRAM, statements)));

    StringWriter messages = new StringWriter();
    PrintWriter writer = new PrintWriter(messages, true);
    String[] arguments =
        Run.words(
            "-proc:none -encoding UTF-8 -cp",
            Path.of(ManualClone.classPath()),
            "-d",
            classes,
            sources);
    int code = ToolProvider.findFirst("javac").orElseThrow().run(writer, writer, arguments);
    assertThat(code).as("%s: %s", page, messages).isZero();
  }

  private static List<String> classNames(Example example) {
    return ManualPage.find("(?m)^public (?:final )?(?:class|record) (\\w+)", example.code());
  }

  /** Returns the imports that the manual leaves out. */
  private static String publicImports() throws IOException {
    Set<String> packages = new TreeSet<>(List.of("java.util", "java.util.stream"));
    for (String module : List.of("core", "jobs")) {
      Path sources = Launch.ROOT.resolve(module + "/src/main/java");
      try (Stream<Path> files = Files.walk(sources)) {
        files
            .filter(Files::isRegularFile)
            .map(file -> sources.relativize(file.getParent()).toString().replace('/', '.'))
            .filter(name -> !name.contains(".internal"))
            .forEach(packages::add);
      }
    }
    return packages.stream().map("import %s.*;\n"::formatted).collect(joining());
  }
}
