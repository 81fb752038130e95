package io.resolvent.bench.gate.change;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.util.Textifier;
import org.objectweb.asm.util.TraceMethodVisitor;

/** A class's methods as text, without the line numbers and places in the constant pool that any edit nearby would move. */
final class Bytecode {
    private Bytecode() {}

    /** Of the first of a class's copies, if there is one. Overloads count as one method. */
    static Map<String, String> byMethod(List<byte[]> copies) {
        Map<String, String> methods = new HashMap<>();
        if (!copies.isEmpty()) {
            ClassNode type = new ClassNode();
            new ClassReader(copies.get(0)).accept(type, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
            for (MethodNode method : type.methods) {
                Textifier text = new Textifier();
                method.accept(new TraceMethodVisitor(text));
                methods.merge(
                        type.name.replace('/', '.') + "." + method.name,
                        method.access + method.desc + text.getText(),
                        String::concat);
            }
        }
        return methods;
    }

    /** A class without its line numbers and names of variables, which a comment or a new layout changes. */
    static ByteBuffer stripped(byte[] bytes) {
        try {
            ClassWriter writer = new ClassWriter(0);
            new ClassReader(bytes).accept(writer, ClassReader.SKIP_DEBUG);
            return ByteBuffer.wrap(writer.toByteArray());
        } catch (RuntimeException unknownVersion) {
            return ByteBuffer.wrap(bytes);
        }
    }
}
