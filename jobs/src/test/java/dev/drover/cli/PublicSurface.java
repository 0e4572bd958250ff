package dev.drover.cli;

import static java.util.stream.Collectors.joining;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.drover.campaign.Experiment;
import dev.drover.campaign.internal.plan.Plan;
import dev.drover.functions.FunctionFamily;
import dev.drover.models.ModelFamily;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.Comparator;
import java.util.List;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.stream.Stream;

/** What users can rely on, one line for each thing, as the code has it now. */
final class PublicSurface {
  private static final Set<String> OF_EVERY_CLASS =
      Set.of("equals", "hashCode", "toString", "valueOf");

  private PublicSurface() {}

  static List<String> classes() {
    return new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.drover")
            .stream()
            .filter(type -> !type.getPackageName().contains(".internal"))
            .map(JavaClass::reflect)
            .filter(PublicSurface::isVisible)
            .sorted(Comparator.comparing(Class::getName))
            .flatMap(PublicSurface::describe)
            .toList();
  }

  static List<String> options() {
    Stream<String> own =
        Run.parser().getCommandSpec().optionsMap().keySet().stream().map(name -> "drover " + name);
    return Stream.concat(
            own,
            Run.parser().getSubcommands().keySet().stream()
                .flatMap(
                    command ->
                        Stream.concat(
                            Stream.of(command),
                            Run.optionNames(command).stream().map(name -> command + " " + name))))
        .sorted()
        .toList();
  }

  static List<String> keys() {
    Stream<String> parameters =
        ServiceLoader.load(Experiment.class).stream()
            .filter(provider -> provider.type().getName().contains(".internal."))
            .map(ServiceLoader.Provider::get)
            .flatMap(each -> Plan.keysOf(each).stream().map(key -> each.name() + " " + key));
    return Stream.of(
            parameters,
            FunctionFamily.all().stream()
                .filter(PublicSurface::isOurs)
                .map(family -> "function " + family.name()),
            ModelFamily.all().stream()
                .filter(PublicSurface::isOurs)
                .map(family -> "model " + family.name()))
        .flatMap(lines -> lines)
        .sorted()
        .toList();
  }

  private static boolean isOurs(Object family) {
    return family.getClass().getName().startsWith("dev.drover.");
  }

  private static boolean isVisible(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
  }

  private static Stream<String> describe(Class<?> type) {
    String name = type.getName().substring("dev.drover.".length());
    Stream<String> supertypes =
        Stream.concat(
                Stream.ofNullable(type.getGenericSuperclass()),
                Stream.of(type.getGenericInterfaces()))
            .map(Type::getTypeName)
            .filter(supertype -> !supertype.matches("java\\.lang\\.(Object|Record|Enum<.*)"))
            .map(supertype -> "is a " + supertype);
    Stream<String> members =
        Stream.<Member[]>of(
                type.getDeclaredFields(), type.getDeclaredConstructors(), type.getDeclaredMethods())
            .flatMap(Stream::of)
            .filter(member -> (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0)
            .filter(member -> !member.isSynthetic() && !isRoutine(member))
            .map(PublicSurface::signature)
            .sorted();
    return Stream.of(Stream.of(kind(type)), supertypes, members)
        .flatMap(lines -> lines)
        .map(
            line ->
                name + ": " + line.replaceAll("\\bjava\\.(lang|util)\\.|\\bdev\\.drover\\.", ""));
  }

  private static boolean isRoutine(Member member) {
    return OF_EVERY_CLASS.contains(member.getName())
        || (member.getDeclaringClass().isEnum() && member.getName().equals("values"));
  }

  /** A new abstract method breaks whoever implements an interface, so it changes this line. */
  private static String kind(Class<?> type) {
    if (!type.isInterface() || type.isSealed()) {
      return type.isEnum() ? "enum" : type.isInterface() ? "sealed interface" : "class";
    }
    return Stream.of(type.getDeclaredMethods())
        .filter(method -> Modifier.isAbstract(method.getModifiers()))
        .map(Method::getName)
        .sorted()
        .collect(joining(", ", "interface that requires ", ""));
  }

  private static String signature(Member member) {
    String prefix = Modifier.isStatic(member.getModifiers()) ? "static " : "";
    if (member instanceof Field field) {
      return field.getName() + " -> " + prefix + field.getGenericType().getTypeName();
    }
    Executable executable = (Executable) member;
    String parameters =
        Stream.of(executable.getGenericParameterTypes())
            .map(Type::getTypeName)
            .collect(joining(", ", "(", executable.isVarArgs() ? "...)" : ")"));
    return member instanceof Method method
        ? prefix
            + method.getName()
            + parameters
            + " -> "
            + method.getGenericReturnType().getTypeName()
        : "new" + parameters;
  }
}
