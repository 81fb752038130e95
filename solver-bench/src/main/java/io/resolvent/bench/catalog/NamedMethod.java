package io.resolvent.bench.catalog;

import io.resolvent.method.Method;

/** A method with a name and keys. A plug-in is a public class that implements this, with a no-argument constructor. */
public interface NamedMethod {
    /** The name, without colons or commas. */
    String name();

    /** Builds the method. The keys that it asks for are the ones that it has. */
    Method create(Keys keys);

    default String description() {
        return "a plug-in";
    }

    /** The published inertial setting, as {@code key=value,…}. */
    default String published() {
        return "";
    }

    /** The keys that turn inertia off, such as {@code alpha=0}; empty if the method has no twin. */
    default String withoutInertia() {
        return "";
    }

    /** What {@code tune} may search, as {@code key=low..high,…}. A range of steps may end in {@code /L}. */
    default String ranges() {
        return "";
    }
}
