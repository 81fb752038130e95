package io.resolvent.bench.catalog;

import io.resolvent.bench.formula.Algorithm;
import io.resolvent.internal.WrongInput;
import io.resolvent.method.Method;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A method as the catalogue lists it, whether it is built in, a formula or a Java plug-in. */
public final class Listed {
    enum Origin {
        BUILT_IN,
        FORMULA,
        JAVA
    }

    enum Role {
        /** A map of one point, which can be given inertia or be a wrapper's base. */
        STEP,
        /** Its step depends on earlier points or on its own number. */
        WHOLE,
        /** It runs another method. */
        WRAPPER
    }

    private final String name;
    private final String description;
    final Origin origin;
    final Role role;
    /** The keys that it asks for are the ones that it has. */
    final Function<Keys, Method> builder;

    // These are set only while an entry is being declared.
    private Twin twin = Twin.NONE;
    private String published = "";
    private String ranges = "";
    private boolean needsRuleAround;
    private @Nullable Algorithm ownFormula;

    private Listed(String name, String description, Origin origin, Role role, Function<Keys, Method> builder) {
        this.name = name;
        this.description = description;
        this.origin = origin;
        this.role = role;
        this.builder = builder;
    }

    static Listed builtIn(String name, Role role, String description, Function<Keys, Method> builder) {
        return new Listed(name, description, Origin.BUILT_IN, role, builder);
    }

    /** Its parameters are its keys. */
    static Listed of(Algorithm formula) {
        Algorithm.Text text = formula.text;
        Map<String, String> ranges = new LinkedHashMap<>();
        text.inertia().forEach(key -> ranges.put(key, "0..0.95"));
        ranges.putAll(text.ranges());
        Listed listed = new Listed(
                text.name(),
                "a formula",
                Origin.FORMULA,
                formula.isMap() ? Role.STEP : Role.WHOLE,
                keys -> formula.at(keys.texts(text.parameters()), problem -> false));
        listed.ownFormula = formula;
        return listed.twinned(
                        Twin.at(text.inertia().stream().map(key -> key + "=0").collect(Collectors.joining(","))))
                .compared("", ranges.entrySet().stream().map(String::valueOf).collect(Collectors.joining(",")));
    }

    static Listed of(NamedMethod plugin) {
        Function<Keys, Method> builder = keys -> {
            try {
                return plugin.create(keys);
            } catch (IllegalArgumentException refusedItsKeys) {
                throw new WrongInput(String.valueOf(refusedItsKeys.getMessage()), refusedItsKeys);
            }
        };
        return new Listed(plugin.name(), plugin.description(), Origin.JAVA, Role.STEP, builder)
                .twinned(Twin.at(plugin.withoutInertia()))
                .compared(plugin.published(), plugin.ranges())
                .underAnyRule();
    }

    Listed twinned(Twin declared) {
        twin = declared;
        return this;
    }

    /** Declares the setting of its paper, and what {@code tune} may search. */
    Listed compared(String setting, String searched) {
        published = setting;
        ranges = searched;
        return this;
    }

    /** Declares that it has no step rule of its own, and can be run under one. */
    Listed underAnyRule() {
        needsRuleAround = true;
        return this;
    }

    public String name() {
        return name;
    }

    public String description() {
        return description;
    }

    public Setting published() {
        return new Setting(name, Setting.parseKeys(published));
    }

    public boolean isBuiltIn() {
        return origin == Origin.BUILT_IN;
    }

    /** Its own formula, or the one that a built-in method carries. */
    public Optional<Algorithm> formula() {
        return isBuiltIn() ? Shipped.named(name) : Optional.ofNullable(ownFormula);
    }

    Twin twin() {
        return twin;
    }

    /** What {@code tune} may search, by key. */
    public Map<String, String> ranges() {
        return Setting.parseKeys(ranges);
    }

    boolean isStep() {
        return role == Role.STEP;
    }

    boolean needsRuleAround() {
        return needsRuleAround;
    }
}
