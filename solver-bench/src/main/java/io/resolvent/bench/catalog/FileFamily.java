package io.resolvent.bench.catalog;

import io.resolvent.bench.posing.Kind;
import io.resolvent.bench.posing.ProblemFiles;
import io.resolvent.bench.support.Digest;
import io.resolvent.bench.support.InputException;
import io.resolvent.bench.support.Json;
import io.resolvent.bench.support.Names;
import io.resolvent.bench.support.Require;
import io.resolvent.internal.WrongInput;
import io.resolvent.problem.Problem;
import java.io.IOException;
import java.io.InputStream;
import java.lang.ref.SoftReference;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The user's files as a family of one size. In a folder, the seeds number its problems from 1, in the order of their names. */
public final class FileFamily implements Family {
    /** The matrix of a variational inequality, whose vector is in NAME-q. */
    private static final Pattern MATRIX = Pattern.compile("(.*[-_.])M(\\..*)");

    private final String name;
    private final ProblemFiles files;
    private final List<ProblemFiles> instances;
    private final Map<Long, SoftReference<ProblemFiles.Loaded>> loaded = new HashMap<>();

    FileFamily(String name, ProblemFiles files) {
        this.name = name;
        this.files = files;
        instances = Files.isDirectory(files.file()) ? inFolder(files.file()) : List.of(files);
    }

    /** A study's problem. Its name changes with its options and its data, so that no stale result is reused. */
    public static FileFamily studied(ProblemFiles files) {
        String digest = Digest.shortOf(Json.line(files), new FileFamily("", files).sources());
        return new FileFamily(files.kind() + "#" + digest, files);
    }

    ProblemFiles files() {
        return files;
    }

    private List<ProblemFiles> inFolder(Path folder) {
        Require.that(
                !files.has("--matrix") && !files.has("--vector"), "a folder takes the place of --matrix and --vector");
        List<Path> all = entries(folder).stream().filter(Files::isRegularFile).toList();
        for (Path file : all) {
            Require.that(!Names.isUnspellable(name(file)), Names.unspellable(file.toString()));
        }
        return all.stream()
                .filter(file -> !isAboutTheOthers(file, all))
                .filter(file -> !files.kind().has(Kind.Trait.PAIRS_OF_FILES)
                        || MATRIX.matcher(name(file)).matches())
                .map(file -> instance(file, all))
                .toList();
    }

    /** In order, without those that are hidden. */
    private static List<Path> entries(Path folder) {
        try (Stream<Path> listed = Files.list(folder)) {
            return listed.filter(file -> !name(file).startsWith(".")).sorted().toList();
        } catch (IOException e) {
            throw InputException.of(folder, e);
        }
    }

    /** Collections come with notes, and with tables of their known answers, which name the other files. */
    private static boolean isAboutTheOthers(Path file, List<Path> all) {
        try (InputStream in = Files.newInputStream(file)) {
            String head = new String(in.readNBytes(4096), StandardCharsets.ISO_8859_1);
            return name(file).matches("(?i)(readme|licen[sc]e).*|.*\\.md")
                    || all.stream()
                                    .filter(other -> !other.equals(file)
                                            && name(other).matches(".+\\.\\D.*")
                                            && head.contains(name(other)))
                                    .count()
                            > 1;
        } catch (IOException unreadable) {
            // Loading it will say why.
            return false;
        }
    }

    private ProblemFiles instance(Path file, List<Path> all) {
        Map<String, String> options = new TreeMap<>(files.options());
        options.remove("--data");
        options.put(files.mainOption(), file.toString());
        if (files.kind().has(Kind.Trait.PAIRS_OF_FILES)) {
            String stem = MATRIX.matcher(name(file)).replaceFirst("$1q");
            options.put(
                    "--vector",
                    all.stream()
                            .filter(other -> name(other).startsWith(stem + "."))
                            .findFirst()
                            .orElse(file.resolveSibling(stem))
                            .toString());
            options.putIfAbsent("--set", "nonnegative");
        }
        return new ProblemFiles(files.kind(), options, files.dialect(), files.threads(), files.tolerance());
    }

    private static String name(Path file) {
        return String.valueOf(file.toAbsolutePath().normalize().getFileName());
    }

    /**
     * What is there to be solved.
     *
     * @param names the file of each seed
     * @param leftOut a folder's other entries, each with the reason if it was tried
     */
    public record Survey(Map<Long, String> names, List<String> leftOut) {
        public static final Survey NO_FILES = new Survey(Map.of(), List.of());
    }

    /** Reads every file. In a folder, those that hold no problem are left out with a warning. */
    public Survey survey(Consumer<String> log) {
        Map<Long, String> names = new TreeMap<>();
        List<String> leftOut = new ArrayList<>();
        boolean folder = Files.isDirectory(files.file());
        for (int i = 0; i < instances.size(); i++) {
            String file = name(instances.get(i).file());
            try {
                instances.get(i).load(folder ? note -> {} : log);
                names.put(i + 1L, file);
            } catch (WrongInput e) {
                if (!folder) {
                    throw e;
                }
                log.accept("warning: leaving out " + file + ": " + e.getMessage());
                leftOut.add(file + " (it could not be read as " + files.kind() + ")");
            }
        }
        if (names.isEmpty()) {
            throw new InputException(
                    files.file(),
                    "it holds no problem of the kind " + files.kind()
                            + (files.kind().has(Kind.Trait.PAIRS_OF_FILES) ? ", as NAME-M and NAME-q" : ""));
        }
        if (folder) {
            Set<String> tried = sources().map(FileFamily::name).collect(Collectors.toSet());
            entries(files.file()).stream()
                    .map(FileFamily::name)
                    .filter(entry -> !tried.contains(entry))
                    .forEach(leftOut::add);
        }
        return new Survey(names, leftOut);
    }

    Stream<Path> sources() {
        return instances.stream()
                .flatMap(instance -> instance.inputs().stream())
                .map(Map.Entry::getValue)
                .distinct();
    }

    public int threads() {
        return files.threads();
    }

    /** Otherwise a seed numbers a file of a folder. */
    public boolean isOneProblem() {
        return instances.size() == 1;
    }

    private synchronized ProblemFiles.Loaded load(long seed) {
        long number = instances.size() == 1 ? 1 : seed;
        Require.that(
                number >= 1 && number <= instances.size(),
                "the seeds of " + files.file() + " are from 1 to " + instances.size());
        ProblemFiles.Loaded kept =
                loaded.containsKey(number) ? loaded.get(number).get() : null;
        kept = kept != null ? kept : instances.get((int) number - 1).load(note -> {});
        loaded.put(number, new SoftReference<>(kept));
        return kept;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public List<String> sizes() {
        return List.of(name(files.file()));
    }

    @Override
    public Problem create(String size, long seed) {
        return load(seed).problem();
    }

    @Override
    public double tolerance() {
        return files.tolerance();
    }

    @Override
    public double[] truth(String size, long seed) {
        return load(seed).truth();
    }

    @Override
    public double[] observed(String size, long seed) {
        return load(seed).observed();
    }

    /** A picture's measures are the built-in ones. */
    @Override
    public Map<String, ToDoubleFunction<double[]>> measures(String size, long seed) {
        ProblemFiles.Loaded instance = load(seed);
        Map<String, ToDoubleFunction<double[]>> measures = new TreeMap<>();
        if (instance.truth().length == 0) {
            instance.measures()
                    .apply(new double[instance.length()])
                    .keySet()
                    .forEach(measure -> measures.put(
                            measure, x -> instance.measures().apply(x).getOrDefault(measure, Double.NaN)));
        }
        return measures;
    }

    /** The options that describe the problem, with each file as it was named. */
    public Map<String, String> options() {
        Map<String, String> options = new TreeMap<>(Map.of(
                "tol",
                BigDecimal.valueOf(files.tolerance())
                        .stripTrailingZeros()
                        .toString()
                        .toLowerCase(Locale.ROOT)));
        files.options().forEach((option, value) -> options.put(option.substring(2), value));
        return options;
    }

    @Override
    public int imageWidth(String size) {
        return files.kind().has(Kind.Trait.IMAGE) && instances.size() == 1 ? load(1).width() : 0;
    }
}
