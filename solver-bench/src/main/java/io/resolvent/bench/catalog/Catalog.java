package io.resolvent.bench.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.resolvent.bench.formula.Algorithm;
import io.resolvent.bench.formula.FormulaFile;
import io.resolvent.bench.formula.TestProblem;
import io.resolvent.bench.formula.syntax.Lexer;
import io.resolvent.bench.posing.Kind;
import io.resolvent.bench.posing.ProblemFiles;
import io.resolvent.bench.support.Digest;
import io.resolvent.bench.support.InputException;
import io.resolvent.bench.support.Json;
import io.resolvent.bench.support.Names;
import io.resolvent.internal.WrongInput;
import io.resolvent.method.Method;
import io.resolvent.problem.Problem;
import io.resolvent.solve.Solver;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Every method and family that this JVM knows: the built-in ones, plug-ins, and the user's own problem. */
public final class Catalog {
    private static final String PROPERTY = "resolvent.catalog";
    /** Followed by a plug-in's number. It is apart from the catalogue, which the gate also hands to earlier releases. */
    private static final String CLASSES = "resolvent.classes.";

    /** The problems in files that a study's cases name. */
    private static final String STUDIED = "resolvent.studied";

    private static @Nullable Catalog current;

    record Studied(Map<String, ProblemFiles> files) {}

    /** What a forked JVM needs to rebuild the catalogue. A source file among the plug-ins has its classes in {@link #CLASSES}. */
    record Extras(
            List<String> plugins,
            @Nullable ProblemFiles files,
            @Nullable String collections) {}

    private final Map<String, NamedMethod> methods = new LinkedHashMap<>();
    private final Map<String, Family> families = new LinkedHashMap<>();
    private final List<String> problems = new ArrayList<>();
    private final Map<String, ProblemFiles> studied = new LinkedHashMap<>();
    private final Map<String, Family> studiedFamilies = new HashMap<>();
    private final List<FormulaFile> formulas = new ArrayList<>();
    private final Extras extras;
    private final List<Family> own;

    private Catalog(Extras extras) {
        this.extras = extras;
        own = extras.files() != null
                ? List.of(new FileFamily(extras.files().kind().toString(), extras.files()))
                : extras.collections() != null ? PublicCollections.in(Path.of(extras.collections())) : List.of();
        Methods.ALL.forEach(method -> methods.put(method.name(), method));
        for (String jar : extras.plugins()) {
            if (Plugins.isFormulas(Path.of(jar))) {
                addFormulas(shown(Path.of(jar)));
                continue;
            }
            String classes = System.getProperty(CLASSES + extras.plugins().indexOf(jar), jar);
            for (Object plugin : Plugins.load(Path.of(jar), Path.of(classes), problems::add)) {
                if (plugin instanceof NamedMethod method && !add(method)) {
                    problems.add("plug-in " + method.name() + " is left out: the name is taken");
                }
                if (plugin instanceof Family family
                        && (isBuiltIn(family) || families.putIfAbsent(family.name(), family) != null)) {
                    problems.add("plug-in " + family.name() + " is left out: the name is taken");
                }
            }
        }
    }

    /** A file as a message should name it: from here, if it lies below. */
    private static Path shown(Path file) {
        Path here = Path.of("").toAbsolutePath();
        return file.startsWith(here) ? here.relativize(file) : file;
    }

    /** Returns false if its name is taken. */
    private boolean add(NamedMethod method) {
        if (Methods.RIVALS.contains(method.name()) && methods.get(method.name()) instanceof BuiltIn) {
            methods.remove(method.name());
        }
        return methods.putIfAbsent(method.name(), method) == null;
    }

    private void addFormulas(Path file) {
        FormulaFile read = FormulaFile.read(file);
        formulas.add(read);
        Function<String, InputException> taken =
                name -> new InputException(file, "the name " + name + " is taken; choose another");
        for (Algorithm algorithm : read.algorithms()) {
            if (!add(new NamedFormula(algorithm))) {
                throw taken.apply(algorithm.text.name());
            }
        }
        for (TestProblem family : read.families()) {
            if (isBuiltIn(new FormulaFamily(family))
                    || Kind.names().contains(family.name)
                    || families.putIfAbsent(family.name, new FormulaFamily(family)) != null) {
                throw taken.apply(family.name);
            }
        }
    }

    /** What sampling shows to be false of the families that formulas define. */
    public List<String> falseClaims() {
        return formulas.stream()
                .flatMap(file -> file.families().stream())
                .flatMap(family -> family.sizes.stream().flatMap(n -> family.falsehoods(n).stream()
                        .map(falsehood -> "the family " + family.name + " is not as it claims: " + falsehood
                                + (family.isVouchedFor(n) ? "" : "; no setting is labelled proved on it"))))
                .distinct()
                .toList();
    }

    /** A method's formula: its own, or the one that a built-in method carries. */
    public Optional<Algorithm> formula(String name) {
        NamedMethod named = named(name);
        return named instanceof NamedFormula own
                ? Optional.of(own.algorithm())
                : named instanceof BuiltIn ? Shipped.named(name) : Optional.empty();
    }

    /** The formulas of the user's own that some settings run. */
    public List<Algorithm.Text> formulasOf(Stream<Setting> settings) {
        return settings.flatMap(
                        setting -> Stream.of(setting.name(), setting.keys().getOrDefault("base", "")))
                .distinct()
                .map(methods::get)
                .flatMap(named -> named instanceof NamedFormula own ? Stream.of(own.algorithm().text) : Stream.of())
                .toList();
    }

    public boolean hasPlugins() {
        return !extras.plugins().isEmpty();
    }

    /** Changes with the formulas, and not with the rest of a study file that holds them. */
    public List<String> digests() {
        return formulas.stream().map(FormulaFile::digest).toList();
    }

    private static boolean isBuiltIn(Family family) {
        return Families.ALL.stream().anyMatch(other -> other.name().equals(family.name()));
    }

    /** This JVM's own, for where none can be passed in: a benchmark that JMH builds, and a child process. */
    public static synchronized Catalog current() {
        if (current == null) {
            String encoded = System.getProperty(PROPERTY);
            current = new Catalog(encoded == null ? new Extras(List.of(), null, null) : decode(encoded, Extras.class));
            String files = System.getProperty(STUDIED);
            if (files != null) {
                decode(files, Studied.class).files.forEach(current::add);
            }
        }
        return current;
    }

    /** Makes this JVM's catalogue, and that of the JVMs given {@link #jvmArgs}. */
    public static synchronized Catalog install(List<Path> plugins, @Nullable ProblemFiles files) {
        for (int i = 0; i < plugins.size(); i++) {
            System.setProperty(
                    CLASSES + i,
                    Plugins.classesOf(plugins.get(i)).toAbsolutePath().toString());
        }
        current = new Catalog(new Extras(
                plugins.stream().map(jar -> jar.toAbsolutePath().toString()).toList(), files, null));
        return current;
    }

    /** Adds the public collections in a folder to the families of this JVM's catalogue. */
    public static synchronized Catalog installCollections(Path folder) {
        current = new Catalog(new Extras(
                current().extras.plugins(), null, folder.toAbsolutePath().toString()));
        return current;
    }

    private static String encode(Object value) {
        return Base64.getUrlEncoder()
                .withoutPadding()
                .encodeToString(Json.line(value).getBytes(UTF_8));
    }

    private static <T> T decode(String encoded, Class<T> type) {
        return Json.fromLine(new String(Base64.getUrlDecoder().decode(encoded), UTF_8), type);
    }

    public List<String> jvmArgs() {
        List<String> arguments = new ArrayList<>(identity());
        IntStream.range(0, extras.plugins().size())
                .forEach(i -> arguments.add("-D" + CLASSES + i + "=" + System.getProperty(CLASSES + i)));
        if (!studied.isEmpty()) {
            arguments.add("-D" + STUDIED + "=" + encode(new Studied(studied)));
        }
        return arguments;
    }

    /** The arguments on which every result depends. */
    public List<String> identity() {
        boolean isBare = extras.plugins().isEmpty() && extras.files() == null && extras.collections() == null;
        return isBare ? List.of() : List.of("-D" + PROPERTY + "=" + encode(extras));
    }

    /** Adds a problem in files as a family. Its name changes with its options and its data, so that no stale result is reused. */
    public Family add(ProblemFiles files) {
        String name = files.kind() + "#" + Digest.shortOf(Json.line(files), new FileFamily("", files).sources());
        add(name, files);
        return family(name);
    }

    private void add(String name, ProblemFiles files) {
        studied.put(name, files);
        studiedFamilies.computeIfAbsent(name, absent -> new FileFamily(name, files));
    }

    /** What went wrong with plug-ins. */
    public List<String> problems() {
        return List.copyOf(problems);
    }

    public List<NamedMethod> methods() {
        return List.copyOf(methods.values());
    }

    public static boolean isBuiltIn(NamedMethod method) {
        return method instanceof BuiltIn;
    }

    public List<Family> pluggedFamilies() {
        return List.copyOf(families.values());
    }

    /** All families, or the user's problem alone if there is one. */
    public List<Family> families() {
        return extras.files() != null
                ? own
                : Stream.of(Families.ALL, families.values(), own)
                        .flatMap(Collection::stream)
                        .toList();
    }

    /** The plug-ins' jars and the files of the problems, on which results depend. */
    public List<Path> sources() {
        return Stream.concat(
                        extras.plugins().stream().map(Path::of).filter(file -> !Plugins.isFormulas(file)),
                        own.stream().flatMap(family -> ((FileFamily) family).sources()))
                .toList();
    }

    public Family family(String name) {
        return Stream.concat(families().stream(), studiedFamilies.values().stream())
                .filter(family -> family.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new WrongInput(Names.unknown(
                        "problem", name, families().stream().map(Family::name).toList())));
    }

    public NamedMethod named(String name) {
        NamedMethod method = methods.get(name);
        if (method == null) {
            throw new WrongInput(Names.unknown("method", name, methods.keySet()));
        }
        return method;
    }

    public Method method(String setting) {
        return method(Setting.parse(setting));
    }

    public Method method(Setting setting) {
        Map<String, String> given = new LinkedHashMap<>();
        setting.keys()
                .forEach((key, value) ->
                        given.put(named(setting.name()) instanceof NamedFormula ? Lexer.spelt(key) : key, value));
        Keys keys = new Keys(this, given);
        Method method = Inertia.create(named(setting.name()), keys);
        for (String key : given.keySet()) {
            if (!keys.defaults().containsKey(key)) {
                throw new WrongInput(setting.name() + ": "
                        + Names.unknown("key", key, keys.listed().keySet()));
            }
        }
        return method;
    }

    /** Why a method does not apply to a problem, if it does not. A method says so by refusing to start. */
    public static Optional<String> refusal(Method method, Problem problem) {
        try {
            Solver.using(method).maxIterations(0).solve(problem);
            return Optional.empty();
        } catch (IllegalArgumentException refused) {
            return Optional.of(String.valueOf(refused.getMessage()));
        }
    }

    /** A method's keys with their defaults. */
    public Map<String, String> defaults(NamedMethod method) {
        Keys keys = new Keys(this, Map.of());
        Inertia.create(method, keys);
        return keys.listed();
    }

    public static Setting published(NamedMethod method) {
        return new Setting(method.name(), Setting.parseKeys(method.published()));
    }

    public Variants variants() {
        return new Variants(this);
    }

    /** Whether a setting runs none of the user's code, not even as its base. */
    public boolean isBuiltIn(Setting setting) {
        return Stream.of(setting.name(), setting.keys().getOrDefault("base", setting.name()))
                .allMatch(name -> methods.get(name) instanceof BuiltIn);
    }

    /** Whether a setting can be built in this JVM with no risk that it hangs or exits. */
    public boolean isSafe(Setting setting) {
        return Stream.of(setting.name(), setting.keys().getOrDefault("base", setting.name()))
                .map(methods::get)
                .allMatch(method -> method == null || method instanceof BuiltIn || method instanceof NamedFormula);
    }
}
