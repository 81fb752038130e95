package io.resolvent.bench.catalog;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Type;

/** Finds a name of ours that a compiled class uses and this release lacks. The JVM would meet it only in the middle of a run. */
final class Links {
    /** The tags of the constant pool, from section 4.4 of the JVM's specification. */
    private static final int CLASS = 7;

    private static final int FIELD = 9;
    private static final int INTERFACE_METHOD = 11;

    private final ClassReader reader;
    private final ClassLoader loader;
    private final char[] buffer;

    private Links(byte[] compiled, ClassLoader loader) {
        reader = new ClassReader(compiled);
        this.loader = loader;
        buffer = new char[reader.getMaxStringLength()];
    }

    static Optional<String> firstMissing(byte[] compiled, ClassLoader loader) {
        Links links = new Links(compiled, loader);
        return IntStream.range(1, links.reader.getItemCount())
                .mapToObj(links::missingAt)
                .flatMap(Optional::stream)
                .findFirst();
    }

    private Optional<String> missingAt(int item) {
        int at = reader.getItem(item);
        // A long or a double takes two items, of which the second has no place.
        int tag = at == 0 ? 0 : reader.readByte(at - 1);
        boolean isMember = tag >= FIELD && tag <= INTERFACE_METHOD;
        if (tag != CLASS && !isMember) {
            return Optional.empty();
        }
        String owner = (isMember ? reader.readClass(at, buffer) : reader.readUTF8(at, buffer)).replace('/', '.');
        if (!owner.startsWith("io.resolvent.")) {
            return Optional.empty();
        }
        try {
            Class<?> type = Class.forName(owner, false, loader);
            if (!isMember) {
                return Optional.empty();
            }
            int member = reader.getItem(reader.readUnsignedShort(at + 2));
            String name = reader.readUTF8(member, buffer);
            return signatures(type).anyMatch((name + reader.readUTF8(member + 2, buffer))::equals)
                    ? Optional.empty()
                    : Optional.of(owner + "." + name);
        } catch (ClassNotFoundException | LinkageError gone) {
            return Optional.of(owner);
        }
    }

    /** The name and descriptor of each member that a type declares or inherits. */
    private static Stream<String> signatures(Class<?> type) {
        List<String> own = new ArrayList<>();
        for (java.lang.reflect.Method method : type.getDeclaredMethods()) {
            own.add(method.getName() + Type.getMethodDescriptor(method));
        }
        for (Constructor<?> constructor : type.getDeclaredConstructors()) {
            own.add("<init>" + Type.getConstructorDescriptor(constructor));
        }
        for (Field field : type.getDeclaredFields()) {
            own.add(field.getName() + Type.getDescriptor(field.getType()));
        }
        Stream<Class<?>> parents = Stream.concat(
                Stream.ofNullable(type.isInterface() ? Object.class : type.getSuperclass()),
                Stream.of(type.getInterfaces()));
        return Stream.concat(own.stream(), parents.flatMap(Links::signatures));
    }
}
