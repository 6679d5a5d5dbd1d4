package org.matfield.shell;

import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.felix.service.command.Descriptor;
import org.matfield.api.InputException;

/** Describes commands from their annotations. */
final class Usage {
  private Usage() {}

  /** A line for each command, or for some of them one for each parameter too. */
  static List<String> of(Class<?> commands, List<String> names) {
    List<Method> all =
        Stream.of(commands.getDeclaredMethods())
            .filter(method -> method.isAnnotationPresent(Descriptor.class))
            .sorted(Comparator.comparing(Method::getName))
            .toList();
    List<String> lines = new ArrayList<>();
    names.stream()
        .filter(name -> all.stream().noneMatch(method -> method.getName().equals(name)))
        .findFirst()
        .ifPresent(
            name -> {
              throw InputException.unknown(
                  "", "command", name, all.stream().map(Method::getName).toList());
            });
    for (Method method :
        all.stream().filter(each -> names.isEmpty() || names.contains(each.getName())).toList()) {
      List<java.lang.reflect.Parameter> given =
          Stream.of(method.getParameters())
              .filter(parameter -> parameter.isAnnotationPresent(Descriptor.class))
              .toList();
      lines.add(
          "matfield:"
              + method.getName()
              + given.stream()
                  .map(parameter -> " " + spelling(parameter))
                  .collect(Collectors.joining()));
      lines.add("    " + words(method));
      given.stream()
          .filter(any -> !names.isEmpty())
          .forEach(
              parameter ->
                  lines.add(
                      String.format(
                          Locale.ROOT, "    %-16s %s", spelling(parameter), words(parameter))));
    }
    return lines;
  }

  private static String words(AnnotatedElement described) {
    return Objects.requireNonNull(described.getAnnotation(Descriptor.class)).value();
  }

  private static String spelling(java.lang.reflect.Parameter parameter) {
    String name = parameter.getName().toUpperCase(Locale.ROOT);
    org.apache.felix.service.command.Parameter option =
        parameter.getAnnotation(org.apache.felix.service.command.Parameter.class);
    return option != null
        ? "[" + option.names()[0] + (parameter.getType() == boolean.class ? "" : " " + name) + "]"
        : parameter.getType().isArray() ? name + "..." : name;
  }
}
