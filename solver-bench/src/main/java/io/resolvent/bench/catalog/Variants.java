package io.resolvent.bench.catalog;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** The settings that stand beside a given one in a comparison: its twin, which has no inertia, and its self-tuning form. */
public record Variants(Catalog catalog) {
    private static final String ALPHA = "alpha";

    /** The keys that turn a method's own inertia off. */
    private Map<String, String> off(NamedMethod named) {
        return named instanceof BuiltIn entry
                ? entry.inertiaOff(catalog, Setting.parseKeys(entry.published()))
                : Setting.parseKeys(named.withoutInertia());
    }

    /** The same method without inertia, unless it has none to lose. */
    public Optional<Setting> twin(Setting setting) {
        NamedMethod named = catalog.named(setting.name());
        Map<String, String> keys = new LinkedHashMap<>(setting.keys());
        if (named instanceof BuiltIn entry && entry.otherTwin() != null) {
            return Optional.of(entry.otherTwin().apply(keys));
        }
        boolean wrapped = keys.containsKey(ALPHA) && (Inertia.isAdded(catalog, named) || setting.tunesItself());
        String alpha = wrapped ? keys.remove(ALPHA) : "0";
        Map<String, String> off = new LinkedHashMap<>(off(named));
        if (named instanceof BuiltIn entry) {
            off.putAll(entry.inertiaOff(catalog, keys));
            if (entry.role() == BuiltIn.Role.WRAPPER && !off.isEmpty()) {
                off.putAll(offInTheBase(setting));
            }
            // A wrapper's beta follows its alpha unless it is given.
            off.keySet().removeIf(key -> key.equals("beta") && !keys.containsKey(key));
        }
        Setting rest = new Setting(setting.name(), keys);
        return "0".equals(alpha) && spelledOut(rest).keys().entrySet().containsAll(off.entrySet())
                ? Optional.empty()
                : Optional.of(rest.with(off));
    }

    /** The keys that turn off the inertia which a wrapper's base has of its own, by its keys or by default. */
    private Map<String, String> offInTheBase(Setting wrapper) {
        NamedMethod base = catalog.named(spelledOut(wrapper).keys().getOrDefault("base", ""));
        Map<String, String> own =
                spelledOut(new Setting(base.name(), wrapper.keys())).keys();
        Map<String, String> off = new LinkedHashMap<>(off(base));
        off.entrySet().removeAll(own.entrySet());
        off.remove(ALPHA);
        return off;
    }

    /** The one of some settings that is this one's twin, however it is written. */
    public Optional<Setting> twinAmong(Collection<Setting> settings, Setting setting) {
        return twin(setting).map(this::spelledOut).flatMap(twin -> settings.stream()
                .filter(other ->
                        other.name().equals(twin.name()) && spelledOut(other).equals(twin))
                .findFirst());
    }

    /** With every default, so that two ways to write one setting are equal. A broken plug-in has none, and its solves will say why. */
    public Setting spelledOut(Setting setting) {
        try {
            return new Setting(setting.name(), catalog.defaults(catalog.named(setting.name()))).with(setting.keys());
        } catch (RuntimeException broken) {
            return setting;
        }
    }

    /** The setting that a comparison starts from: the published one, or for a plug-in that has no inertia, a little. */
    public Setting usual(NamedMethod named) {
        Setting published = Catalog.published(named);
        return !Catalog.isBuiltIn(named) && hasNoInertiaOfItsOwn(named) ? published.with(ALPHA, "0.2") : published;
    }

    /** A setting as it is, or for a bare name the usual one. */
    public Setting orUsual(Setting setting) {
        return setting.keys().isEmpty() ? usual(catalog.named(setting.name())) : setting;
    }

    private boolean hasNoInertiaOfItsOwn(NamedMethod named) {
        return off(named).isEmpty() && Inertia.isAdded(catalog, named);
    }

    /** A setting with self-tuning inertia in place of its own, if the method is a step that can take it. */
    public Optional<Setting> selfTuning(Setting setting) {
        NamedMethod named = catalog.named(setting.name());
        Map<String, String> off = off(named);
        // A formula's own alpha may be no inertia. It then keeps its default.
        boolean isFree = Inertia.isAdded(catalog, named)
                || off.containsKey(ALPHA)
                || (named instanceof NamedFormula && !setting.keys().containsKey(ALPHA));
        if (!Inertia.isStep(named) || !isFree) {
            return Optional.empty();
        }
        // Only the keys whose default has inertia need to be written.
        Map<String, String> keys = new LinkedHashMap<>(setting.with(off).keys());
        Map<String, String> defaults =
                spelledOut(new Setting(setting.name(), Map.of())).keys();
        keys.entrySet()
                .removeIf(key -> off.containsKey(key.getKey()) && key.getValue().equals(defaults.get(key.getKey())));
        return Optional.of(new Setting(setting.name(), keys).with(ALPHA, "auto"));
    }

    /** What {@code tune} may search for a method, or for its twin. */
    public Map<String, String> ranges(NamedMethod named, boolean ofTwin) {
        Map<String, String> ranges = Setting.parseKeys(named.ranges());
        if (ofTwin) {
            ranges.keySet().removeAll(off(named).keySet());
        } else if (hasNoInertiaOfItsOwn(named)) {
            ranges.put(ALPHA, "0..0.95");
        }
        return ranges;
    }
}
