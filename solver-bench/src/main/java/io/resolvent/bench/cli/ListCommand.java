package io.resolvent.bench.cli;

import io.resolvent.bench.catalog.Catalog;
import io.resolvent.bench.catalog.NamedMethod;
import io.resolvent.bench.posing.Kind;
import io.resolvent.bench.results.Table;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "list", description = "Shows the methods, their keys with the defaults, and the problems.")
final class ListCommand extends Subcommand {
    @Mixin
    PluginOption plugins;

    @Override
    public Integer call() {
        Catalog catalog = plugins.install(null);
        Table methods =
                new Table("Methods, written name:key=value,key=value", "Name", "Keys and defaults", "What it is");
        catalog.methods().forEach(method -> methods.add(method.name(), keys(catalog, method), method.description()));
        Table problems = new Table("Problems", "Name", "Sizes", "Tolerance", "What it is");
        catalog.families()
                .forEach(family -> problems.add(
                        family.name(),
                        String.join(" ", family.sizes()),
                        Table.number("%.0e", family.tolerance()),
                        family.description()));
        System.out.println(
                methods.text() + "\n" + problems.text() + "\nKinds for solve: " + String.join(", ", Kind.names()));
        return 0;
    }

    private static String keys(Catalog catalog, NamedMethod method) {
        try {
            return catalog.defaults(method).entrySet().stream()
                    .map(key -> key.getKey() + "=" + key.getValue())
                    .collect(Collectors.joining(","));
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            return "threw " + e;
        }
    }
}
